/* Sorting: the toolkit's sort as a problem of its own. */
#include <stdlib.h>

#include <cgm/cgm.h>

static CgmAnswer fast(CgmMachine *machine, const CgmInput *input)
{
    cgm_phase(machine, "sort");
    return (CgmAnswer){.rows = cgm_sort(machine, input->items, CGM_KEY_OF(int64_t), NULL)};
}

static CgmAnswer sequential(CgmMachine *machine, const CgmInput *input)
{
    return (CgmAnswer){.rows = cgm_sort_local(machine, input->items, CGM_KEY_OF(int64_t))};
}

static int compare_keys(const void *a, const void *b)
{
    const int64_t x = *(const int64_t *)a, y = *(const int64_t *)b;
    return (x > y) - (x < y);
}

/* Compares with the C library's sort. */
static bool check(const CgmInput *input, const CgmAnswer *answer, GError **error)
{
    const int64_t *keys = answer->rows;
    if (cgm_len(keys) != input->n)
        return cgm_failure(error, "there are %zu keys instead of %u", cgm_len(keys), input->n);
    cgm_auto int64_t *expected = cgm_copy(NULL, input->items);
    qsort(expected, input->n, sizeof *expected, compare_keys);
    for (CgmIndex i = 0; i < input->n; i++) {
        if (keys[i] != expected[i])
            return cgm_failure(error, "key number %u is %" PRId64 " instead of %" PRId64, i + 1,
                               keys[i], expected[i]);
    }
    return true;
}

static void summarize(CgmMachine *machine, const CgmInput *input G_GNUC_UNUSED,
                      const CgmAnswer *answer, CgmSummary *summary)
{
    cgm_summary_int(summary, "count", cgm_sum(machine, (int64_t)cgm_len(answer->rows)));
}

static const CgmColumn COLUMNS[] = {{"key", CGM_COLUMN_INT64, 0}, {0}};

const CgmProblem cgm_sort_problem = {
    .name = "sort",
    .description = "Sort 64-bit integers",
    .input = &cgm_keys_input,
    .variants = (const CgmVariant[]){{"fast", fast}, {0}},
    .sequential = sequential,
    .forms = (const CgmAnswerForm[]){{sizeof(int64_t), COLUMNS}, {0}},
    .check = check,
    .summarize = summarize,
    .footprint = 64,
};
