/* A matching to which no edge can be added. */
#include "../graph/check.h"
#include "matching.h"

CGM_GRAPH_SOLVER(fast, cgm_maximal_matching)
CGM_GRAPH_SOLVER(forest, cgm_match_forest)
CGM_GRAPH_SOLVER(bounded_degree, cgm_match_bounded_degree)
CGM_GRAPH_SOLVER(minor_free, cgm_match_minor_free)
CGM_GRAPH_SOLVER(oriented, cgm_match_oriented)
CGM_GRAPH_SOLVER(sequential, cgm_match_greedily)

static bool check(const CgmInput *input, const CgmAnswer *answer, GError **error)
{
    const CgmEdge *pairs = answer->rows, *edges = input->items;
    cgm_auto CgmIndex *mate = cgm_filled(NULL, CGM_NONE, input->n);
    for (size_t i = 0; i < cgm_len(pairs); i++) {
        const CgmIndex u = pairs[i].u, v = pairs[i].v;
        if (u >= input->n || v >= input->n)
            return cgm_failure(error, "row %zu is not a pair of vertices", i + 1);
        if (mate[u] != CGM_NONE || mate[v] != CGM_NONE)
            return cgm_failure(error, "#%u is matched twice", mate[u] != CGM_NONE ? u : v);
        mate[u] = v;
        mate[v] = u;
    }
    cgm_auto bool *joined = cgm_new0(NULL, bool, input->n);
    for (CgmIndex i = 0; i < input->m; i++) {
        const CgmIndex u = edges[i].u, v = edges[i].v;
        if (mate[u] == CGM_NONE && mate[v] == CGM_NONE)
            return cgm_failure(error, "the edge from #%u to #%u could be added", u, v);
        if (mate[u] == v)
            joined[u] = joined[v] = true;
    }
    for (size_t i = 0; i < cgm_len(pairs); i++) {
        if (!joined[pairs[i].u])
            return cgm_failure(error, "the graph has no edge from #%u to #%u", pairs[i].u,
                               pairs[i].v);
    }
    return true;
}

static void summarize(CgmMachine *machine, const CgmInput *input G_GNUC_UNUSED,
                      const CgmAnswer *answer, CgmSummary *summary)
{
    cgm_summary_int(summary, "size", cgm_sum(machine, (int64_t)cgm_len(answer->rows)));
}

static const CgmColumn COLUMNS[] = CGM_EDGE_COLUMNS("u", "v");

const CgmProblem cgm_maximal_matching_problem = {
    .name = "maximal-matching",
    .description = "A matching to which no edge can be added",
    .input = &cgm_graph_input,
    .variants = (const CgmVariant[]){{"fast", fast},
                                     {"forest", forest},
                                     {"bounded-degree", bounded_degree},
                                     {"minor-free", minor_free},
                                     {"oriented", oriented},
                                     {0}},
    .sequential = sequential,
    .forms = (const CgmAnswerForm[]){{sizeof(CgmEdge), COLUMNS}, {0}},
    .check = check,
    .summarize = summarize,
    .footprint = 64,
};
