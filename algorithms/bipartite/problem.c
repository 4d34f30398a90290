/* The two sides of a graph, or an odd cycle. */
#include "../graph/check.h"
#include "bipartite.h"

enum { SIDES, ODD_CYCLE };

CGM_CERTIFYING_SOLVER(fast, cgm_bipartition)
CGM_CERTIFYING_SOLVER(sequential, cgm_bipartition_sequential)

static bool check(const CgmInput *input, const CgmAnswer *answer, GError **error)
{
    if (answer->form == ODD_CYCLE) {
        g_auto(CgmCheckGraph) graph = cgm_check_graph_new(input->n, input->items);
        cgm_auto CgmIndex *position = cgm_check_cycle(&graph, answer->rows, error);
        return position && (cgm_len(answer->rows) % 2 == 1 ||
                            cgm_failure(error, "the cycle has an even length"));
    }
    const bool *side = answer->rows;
    const CgmEdge *edges = input->items;
    for (CgmIndex i = 0; i < input->m; i++) {
        if (side[edges[i].u] == side[edges[i].v])
            return cgm_failure(error, "#%u and #%u are adjacent, but on one side", edges[i].u,
                               edges[i].v);
    }
    return true;
}

static void summarize(CgmMachine *machine G_GNUC_UNUSED, const CgmInput *input G_GNUC_UNUSED,
                      const CgmAnswer *answer, CgmSummary *summary)
{
    cgm_summary_bool(summary, "bipartite", answer->form == SIDES);
}

static char *explain(const CgmInput *input G_GNUC_UNUSED, const CgmAnswer *answer)
{
    return answer->form == SIDES
               ? NULL
               : g_strdup_printf("there is an odd cycle of %zu vertices", cgm_len(answer->rows));
}

static const CgmAnswerForm FORMS[] = {
    [SIDES] = {sizeof(bool),
               (const CgmColumn[]){{"vertex", CGM_COLUMN_ELEMENT}, {"side", CGM_COLUMN_FLAG}, {0}}},
    [ODD_CYCLE] = {sizeof(CgmIndex), (const CgmColumn[]){{"odd_cycle", CGM_COLUMN_NAME}, {0}}},
    {0},
};

const CgmProblem cgm_bipartite_problem = {
    .name = "bipartite",
    .description = "The two sides of a graph, or an odd cycle",
    .input = &cgm_graph_input,
    .variants = (const CgmVariant[]){{"fast", fast}, {0}},
    .sequential = sequential,
    .forms = FORMS,
    .check = check,
    .summarize = summarize,
    .explain = explain,
    .footprint = 64,
};
