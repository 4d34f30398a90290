/* Maximum weight matching of a forest. */
#include <cgm/cgm.h>

#include "../forest/search.h"
#include "matching.h"

static bool has_wide_weight(const CgmWeightedEdge *edges)
{
    int64_t greatest = 0;
    for (size_t e = 0; e < cgm_len(edges); e++)
        greatest = MAX(greatest, edges[e].weight);
    return greatest > UINT32_MAX;
}

/* On one processor plucking always succeeds, and is the best sequential algorithm. */
static CgmAnswer fast(CgmMachine *machine, const CgmInput *input)
{
    cgm_phase(machine, "width of weights");
    CgmWeightedEdge *matched = cgm_any(machine, has_wide_weight(input->items))
                                   ? cgm_match_by_plucking_wide(machine, input)
                                   : cgm_match_by_plucking_narrow(machine, input);
    return (CgmAnswer){.rows = matched ? matched : cgm_match_by_contraction(machine, input)};
}

static CgmAnswer paper(CgmMachine *machine, const CgmInput *input)
{
    return (CgmAnswer){.rows = cgm_match_by_centroids(machine, input)};
}

/* The textbook recurrence: the best matching of each subtree, with and without its top. */
static int64_t optimum(const Search *search)
{
    const size_t n = cgm_len(search->order);
    cgm_auto int64_t *with = cgm_new0(NULL, int64_t, n), *without = cgm_new0(NULL, int64_t, n);
    int64_t total = 0;
    for (size_t k = n; k-- > 0;) {
        const CgmIndex v = search->order[k], up = search->at[v].parent;
        if (up == CGM_NONE) {
            total += with[v];
            continue;
        }
        with[up] = MAX(with[up] + with[v], without[up] + without[v] + search->at[v].weight);
        without[up] += with[v];
    }
    return total;
}

static bool check(const CgmInput *input, const CgmAnswer *answer, GError **error)
{
    const CgmWeightedEdge *rows = answer->rows;
    g_auto(Search) search = {0};
    if (!cgm_search_forest(&search, input, CGM_NONE, error))
        return false;
    cgm_auto bool *covered = cgm_new0(NULL, bool, input->n);
    int64_t weight = 0;
    for (size_t k = 0; k < cgm_len(rows); k++) {
        const CgmWeightedEdge row = rows[k];
        const CgmIndex child = cgm_search_edge(&search, row.u, row.v);
        if (child == CGM_NONE || search.at[child].weight != row.weight)
            return cgm_failure(error, "row %zu is no edge of that weight", k + 1);
        if (covered[row.u] || covered[row.v])
            return cgm_failure(error, "#%u is matched twice", covered[row.u] ? row.u : row.v);
        covered[row.u] = covered[row.v] = true;
        weight += row.weight;
    }
    return weight == optimum(&search) || cgm_failure(error, "there is a heavier matching");
}

static void summarize(CgmMachine *machine, const CgmInput *input G_GNUC_UNUSED,
                      const CgmAnswer *answer, CgmSummary *summary)
{
    const CgmWeightedEdge *rows = answer->rows;
    int64_t weight = 0;
    for (size_t k = 0; k < cgm_len(rows); k++)
        weight += rows[k].weight;
    cgm_summary_weight(summary, "weight", cgm_sum(machine, weight));
    cgm_summary_int(summary, "size", cgm_sum(machine, (int64_t)cgm_len(rows)));
}

static const CgmColumn COLUMNS[] = {
    {"u", CGM_COLUMN_NAME, offsetof(CgmWeightedEdge, u)},
    {"v", CGM_COLUMN_NAME, offsetof(CgmWeightedEdge, v)},
    {"weight", CGM_COLUMN_WEIGHT, offsetof(CgmWeightedEdge, weight)},
    {0},
};

const CgmProblem cgm_tree_matching_problem = {
    .name = "tree-matching",
    .description = "Find a maximum weight matching of a forest",
    .input = &cgm_forest_input,
    .variants = (const CgmVariant[]){{"fast", fast}, {"paper", paper}, {0}},
    .sequential = fast,
    .forms = (const CgmAnswerForm[]){{sizeof(CgmWeightedEdge), COLUMNS}, {0}},
    .check = check,
    .summarize = summarize,
    .footprint = 100,
};
