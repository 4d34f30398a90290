/* Moving the root of a tree. Each tree starts out rooted at its first vertex. */
#include <cgm/cgm.h>
#include <cgm/preorder.h>

#include "../forest/forest.h"
#include "../forest/peel.h"
#include "../forest/search.h"

static CgmAnswer fast(CgmMachine *machine, const CgmInput *input)
{
    cgm_phase(machine, "Euler tour");
    g_autoptr(CgmTour) tour = cgm_tour_of_input(machine, input, CGM_NONE);

    cgm_phase(machine, "turn the tour");
    cgm_auto bool *chosen = cgm_new(machine, bool, tour->blocks.count);
    for (CgmIndex i = 0; i < tour->blocks.count; i++)
        chosen[i] = tour->order.vertex[i] == root_of(input);
    g_autoptr(CgmTour) turned = cgm_reroot(machine, tour, chosen);
    return (CgmAnswer){.rows = g_steal_pointer(&turned->parent)};
}

/* The first root is of no use to a sequential algorithm, which goes straight to the second. */
static CgmAnswer sequential(CgmMachine *machine, const CgmInput *input)
{
    cgm_auto Peeled *steps = cgm_peel(machine, input->items, input->n, root_of(input));
    CgmIndex *parent = cgm_new(machine, CgmIndex, input->n);
    for (size_t k = 0; k < input->n; k++) {
        __builtin_prefetch(&parent[later_step(steps, k, input->n).vertex], 1);
        parent[steps[k].vertex] = steps[k].parent;
    }
    return (CgmAnswer){.rows = parent};
}

static bool check(const CgmInput *input, const CgmAnswer *answer, GError **error)
{
    const CgmIndex *parent = answer->rows;
    g_auto(Search) search = {0};
    if (!cgm_search_forest(&search, input, root_of(input), error))
        return false;
    for (CgmIndex v = 0; v < input->n; v++) {
        if (parent[v] != search.at[v].parent)
            return cgm_failure(error, "#%u has the wrong parent for the root #%u", v,
                               search.at[v].root);
    }
    return true;
}

static void summarize(CgmMachine *machine G_GNUC_UNUSED, const CgmInput *input,
                      const CgmAnswer *answer G_GNUC_UNUSED, CgmSummary *summary)
{
    cgm_summary_element(summary, "root", root_of(input));
}

static bool prepare(CgmMachine *machine, CgmInput *input, GHashTable *options, GError **error)
{
    if (g_hash_table_contains(options, "root"))
        return cgm_prepare_root(machine, input, options, error);
    input->parameter = input->n > 0 ? input->n - 1 : CGM_NONE;
    return true;
}

static const CgmColumn COLUMNS[] = {
    {"vertex", CGM_COLUMN_ELEMENT, 0}, {"parent", CGM_COLUMN_NAME, 0}, {0}};

const CgmProblem cgm_reroot_problem = {
    .name = "reroot",
    .description = "Move the root of a tree from its first vertex to another",
    .input = &cgm_forest_input,
    .variants = (const CgmVariant[]){{"fast", fast}, {0}},
    .sequential = sequential,
    .forms = (const CgmAnswerForm[]){{sizeof(CgmIndex), COLUMNS}, {0}},
    .check = check,
    .summarize = summarize,
    .options =
        (const CgmOption[]){{"root", "VERTEX", "The new root; by default the last vertex"}, {0}},
    .prepare = prepare,
    .footprint = 85,
};
