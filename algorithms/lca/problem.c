/* Lowest common ancestors of a batch of pairs. */
#include <cgm/cgm.h>

#include "../forest/forest.h"
#include "../forest/search.h"
#include "sequential.h"

static CgmAnswer fast(CgmMachine *machine, const CgmInput *input)
{
    cgm_phase(machine, "Euler tour");
    CgmTour *tour = cgm_tour_of_input(machine, input, root_of(input));

    cgm_phase(machine, "labels");
    g_autoptr(CgmLcaIndex) index = cgm_lca_index(machine, tour);
    cgm_tour_free(tour);

    cgm_phase(machine, "queries");
    const CgmEdge *pairs = input->queries;
    cgm_auto CgmAncestor *found = cgm_lca(machine, index, pairs);
    CgmLcaRow *rows = cgm_new(machine, CgmLcaRow, cgm_len(pairs));
    for (size_t k = 0; k < cgm_len(pairs); k++)
        rows[k] = (CgmLcaRow){pairs[k], found[k].vertex};
    return (CgmAnswer){.rows = rows};
}

/* The top of each vertex's heavy path. A way to the root leaves at most log2 n of them. */
static CgmIndex *find_tops(const Search *search)
{
    CgmIndex *top = cgm_new(NULL, CgmIndex, cgm_len(search->order));
    for (size_t k = 0; k < cgm_len(top); k++) {
        const CgmIndex v = search->order[k], up = search->at[v].parent;
        top[v] = up != CGM_NONE && 2 * search->at[v].size > search->at[up].size ? top[up] : v;
    }
    return top;
}

static CgmIndex climb(const Found *at, const CgmIndex *top, CgmIndex u, CgmIndex v)
{
    if (at[u].root != at[v].root)
        return CGM_NONE;
    while (top[u] != top[v]) {
        if (at[top[u]].depth > at[top[v]].depth)
            u = at[top[u]].parent;
        else
            v = at[top[v]].parent;
    }
    return at[u].depth < at[v].depth ? u : v;
}

static bool check(const CgmInput *input, const CgmAnswer *answer, GError **error)
{
    const CgmEdge *pairs = input->queries;
    const CgmLcaRow *rows = answer->rows;
    g_auto(Search) search = {0};
    if (!cgm_search_forest(&search, input, root_of(input), error))
        return false;
    if (cgm_len(rows) != cgm_len(pairs))
        return cgm_failure(error, "there are %zu rows for %zu queries", cgm_len(rows),
                           cgm_len(pairs));
    cgm_auto CgmIndex *top = find_tops(&search);
    for (size_t k = 0; k < cgm_len(pairs); k++) {
        const CgmIndex u = pairs[k].u, v = pairs[k].v;
        if (rows[k].pair.u != u || rows[k].pair.v != v)
            return cgm_failure(error, "row %zu should be about #%u and #%u", k + 1, u, v);
        if (rows[k].ancestor != climb(search.at, top, u, v))
            return cgm_failure(error, "the lowest common ancestor of #%u and #%u is wrong", u, v);
    }
    return true;
}

static void summarize(CgmMachine *machine, const CgmInput *input G_GNUC_UNUSED,
                      const CgmAnswer *answer, CgmSummary *summary)
{
    cgm_summary_int(summary, "queries", cgm_sum(machine, (int64_t)cgm_len(answer->rows)));
}

static bool prepare(CgmMachine *machine, CgmInput *input, GHashTable *options, GError **error)
{
    const char *path = g_hash_table_lookup(options, "queries");
    cgm_auto CgmEdge *given = path ? cgm_read_pairs(input, path, error) : NULL;
    if (path && !given)
        return false;
    input->query_count = given ? (CgmIndex)cgm_len(given) : input->n;
    const CgmBlocks blocks = cgm_blocks(machine, input->query_count);
    CgmEdge *pairs = input->queries = cgm_new(machine, CgmEdge, blocks.count);
    for (CgmIndex k = 0; k < blocks.count; k++) {
        const uint64_t stream = cgm_random(~input->seed, blocks.first + k);
        pairs[k] = given ? given[blocks.first + k]
                         : (CgmEdge){(CgmIndex)cgm_random_below(stream, 0, input->n),
                                     (CgmIndex)cgm_random_below(stream, 1, input->n)};
    }
    return cgm_prepare_root(machine, input, options, error);
}

static const CgmColumn COLUMNS[] = {
    {"u", CGM_COLUMN_NAME, offsetof(CgmLcaRow, pair.u)},
    {"v", CGM_COLUMN_NAME, offsetof(CgmLcaRow, pair.v)},
    {"lca", CGM_COLUMN_NAME, offsetof(CgmLcaRow, ancestor)},
    {0},
};

const CgmProblem cgm_lca_problem = {
    .name = "lca",
    .description = "Find the lowest common ancestors of pairs of vertices",
    .input = &cgm_forest_input,
    .variants = (const CgmVariant[]){{"fast", fast}, {0}},
    .sequential = cgm_lca_sequential,
    .forms = (const CgmAnswerForm[]){{sizeof(CgmLcaRow), COLUMNS}, {0}},
    .check = check,
    .summarize = summarize,
    .options = (const CgmOption[]){ROOT_OPTION,
                                   {"queries", "FILE", "The pairs; by default n random ones"},
                                   {0}},
    .prepare = prepare,
    .footprint = 105,
};
