/* List ranking: each element's distance to the end of its list, and prefix sums of weights. */
#include <cgm/cgm.h>
#include <cgm/tree_answers.h>

#include "sums.h"
#include "variants.h"

enum { PLAIN, WEIGHTED };

/* Takes over the places, and the suffix sums if there are any. */
static CgmAnswer answer_of(CgmMachine *machine, const CgmInput *input, CgmListPlace *places,
                           int64_t *sums)
{
    if (!sums)
        return (CgmAnswer){places, PLAIN};
    cgm_phase(machine, "prefix sums");
    cgm_suffixes_to_prefixes(machine, sums, input->queries, places, cgm_blocks(machine, input->n));
    CgmListSum *rows = cgm_new(machine, CgmListSum, cgm_len(places));
    for (size_t i = 0; i < cgm_len(places); i++)
        rows[i] = (CgmListSum){places[i], sums[i]};
    cgm_free(places);
    cgm_free(sums);
    return (CgmAnswer){rows, WEIGHTED};
}

static CgmAnswer fast(CgmMachine *machine, const CgmInput *input)
{
    cgm_phase(machine, "ruling set");
    CgmListPlace *places;
    int64_t *sums = cgm_rank_by_ruling_set(machine, input->items, input->queries,
                                           cgm_blocks(machine, input->n), &places);
    return answer_of(machine, input, places, sums);
}

/* A single walk along a shuffled list pays the latency of memory at every step. The ruling set, on
 * one processor, is many walks at once. */
static CgmAnswer sequential(CgmMachine *machine, const CgmInput *input)
{
    CgmListPlace *places = input->queries ? NULL : cgm_rank_by_walking(machine, input->items);
    return places ? (CgmAnswer){places, PLAIN} : fast(machine, input);
}

/* Runs once for the places and again for the weights, if there are any. */
static CgmAnswer solve_by(SuffixSummer *summer, CgmMachine *machine, const CgmInput *input)
{
    const CgmBlocks blocks = cgm_blocks(machine, input->n);
    const CgmIndex *successor = input->items;
    cgm_auto uint64_t *sums = cgm_new(machine, uint64_t, blocks.count);
    for (CgmIndex i = 0; i < blocks.count; i++)
        sums[i] = place_of_link(blocks.first + i, successor[i]);
    summer(machine, successor, sums, blocks);
    CgmListPlace *places = cgm_new(machine, CgmListPlace, blocks.count);
    for (CgmIndex i = 0; i < blocks.count; i++)
        places[i] = place_in(sums[i]);

    cgm_replace(sums, input->queries ? cgm_copy(machine, input->queries) : NULL);
    if (sums)
        summer(machine, successor, sums, blocks);
    return answer_of(machine, input, places, (int64_t *)g_steal_pointer(&sums));
}

static CgmAnswer paper(CgmMachine *machine, const CgmInput *input)
{
    return solve_by(cgm_sum_by_compression, machine, input);
}

static CgmAnswer pram(CgmMachine *machine, const CgmInput *input)
{
    return solve_by(cgm_sum_by_jumping, machine, input);
}

static CgmListSum row_at(const CgmAnswer *answer, size_t i)
{
    return answer->form == WEIGHTED ? ((const CgmListSum *)answer->rows)[i]
                                    : (CgmListSum){((const CgmListPlace *)answer->rows)[i], 0};
}

/* Fills in the predecessors. */
static bool check_input(const CgmIndex *successor, CgmIndex *before, GError **error)
{
    const CgmIndex n = (CgmIndex)cgm_len(successor);
    for (CgmIndex i = 0; i < n; i++) {
        if (successor[i] == CGM_NONE || successor[i] == i)
            continue;
        if (before[successor[i]] != CGM_NONE)
            return cgm_bad_input(error, "element #%u has two predecessors", successor[i]);
        before[successor[i]] = i;
    }
    return true;
}

/* Says why no answer could be right, if the element lies on a cycle. */
static bool refuse_row(const CgmIndex *before, CgmIndex element, const char *fault, GError **error)
{
    CgmIndex at = before[element];
    while (at != CGM_NONE && at != element)
        at = before[at];
    return at == element ? cgm_bad_input(error, "element #%u lies on a cycle", element)
                         : cgm_failure(error, "at #%u, %s", element, fault);
}

/* Each row must follow from its successor's and its predecessor's. */
static bool check(const CgmInput *input, const CgmAnswer *answer, GError **error)
{
    const CgmIndex *successor = input->items;
    const int64_t *weights = input->queries;
    if ((answer->form == WEIGHTED) != (weights != NULL))
        return cgm_failure(error,
                           "it must have a column of sums if and only if the input has weights");
    cgm_auto CgmIndex *before = cgm_filled(NULL, CGM_NONE, input->n);
    if (!check_input(successor, before, error))
        return false;
    for (CgmIndex i = 0; i < input->n; i++) {
        const CgmListSum row = row_at(answer, i);
        const bool ends = successor[i] == CGM_NONE || successor[i] == i;
        const CgmListPlace next = ends ? (CgmListPlace){0, i} : row_at(answer, successor[i]).place;
        if (row.place.rank != (uint64_t)next.rank + !ends || row.place.last != next.last)
            return refuse_row(before, i, "the rank or the last element does not fit the successor",
                              error);
        const int64_t earlier = before[i] == CGM_NONE ? 0 : row_at(answer, before[i]).sum;
        if (weights && (uint64_t)row.sum != (uint64_t)earlier + (uint64_t)weights[i])
            return refuse_row(before, i, "the sum does not fit the predecessor", error);
    }
    return true;
}

static void summarize(CgmMachine *machine, const CgmInput *input G_GNUC_UNUSED,
                      const CgmAnswer *answer, CgmSummary *summary)
{
    int64_t lists = 0, longest = 0;
    for (size_t i = 0; i < cgm_len(answer->rows); i++) {
        const int64_t rank = row_at(answer, i).place.rank;
        lists += rank == 0;
        longest = MAX(longest, rank + 1);
    }
    cgm_summary_int(summary, "lists", cgm_sum(machine, lists));
    cgm_summary_int(summary, "longest", cgm_max(machine, longest));
}

#define PLACE_COLUMNS                                                                             \
    {"element", CGM_COLUMN_ELEMENT, 0}, {"rank", CGM_COLUMN_INDEX, offsetof(CgmListPlace, rank)}, \
    {                                                                                             \
        "last", CGM_COLUMN_NAME, offsetof(CgmListPlace, last)                                     \
    }

static const CgmColumn PLAIN_COLUMNS[] = {PLACE_COLUMNS, {0}};
static const CgmColumn WEIGHTED_COLUMNS[] = {
    PLACE_COLUMNS, {"sum", CGM_COLUMN_WEIGHT, offsetof(CgmListSum, sum)}, {0}};

const CgmProblem cgm_list_rank_problem = {
    .name = "list-rank",
    .description = "Rank linked lists, and sum weights along them",
    .input = &cgm_lists_input,
    .variants = (const CgmVariant[]){{"fast", fast}, {"paper", paper}, {"pram", pram}, {0}},
    .sequential = sequential,
    .forms = (const CgmAnswerForm[]){{sizeof(CgmListPlace), PLAIN_COLUMNS},
                                     {sizeof(CgmListSum), WEIGHTED_COLUMNS},
                                     {0}},
    .check = check,
    .summarize = summarize,
    .footprint = 150,
};
