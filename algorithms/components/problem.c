/* Connected components with a spanning forest. */
#include "../graph/check.h"
#include "components.h"

CGM_GRAPH_SOLVER(fast, cgm_components)
CGM_GRAPH_SOLVER(paper, cgm_components_paper)
CGM_GRAPH_SOLVER(pram, cgm_components_pram)
CGM_GRAPH_SOLVER(sequential, cgm_components_sequential)

/* Each vertex but a root brings one edge of its component, so if those edges connect it, they are a
 * tree. */
static bool check_forest(const CgmInput *input, const CgmVertexComponent *rows, GError **error)
{
    g_auto(CgmCheckGraph) graph = cgm_check_graph_new(input->n, input->items);
    cgm_auto bool *used = cgm_new0(NULL, bool, cgm_len(graph.next));
    cgm_auto CgmEdge *links = cgm_new(NULL, CgmEdge, 0);
    for (CgmIndex v = 0; v < input->n; v++) {
        const CgmEdge link = rows[v].link;
        if (rows[v].component == v) {
            if (link.u != CGM_NONE || link.v != CGM_NONE)
                return cgm_failure(error, "#%u names its component, so it can have no edge", v);
            continue;
        }
        if (!cgm_check_use_edge(&graph, used, link.u, link.v, error))
            return false;
        if (rows[link.u].component != rows[v].component)
            return cgm_failure(error, "the edge that #%u has is in another component", v);
        cgm_push(links, link);
    }
    g_auto(CgmCheckGraph) forest = cgm_check_graph_new(input->n, links);
    cgm_auto CgmIndex *tree = cgm_check_reach(&forest, (CgmEdge){CGM_NONE, CGM_NONE});
    for (CgmIndex v = 0; v < input->n; v++) {
        if (tree[v] != tree[rows[v].component])
            return cgm_failure(error, "the forest does not join #%u to #%u", v, rows[v].component);
    }
    return true;
}

static bool check(const CgmInput *input, const CgmAnswer *answer, GError **error)
{
    const CgmVertexComponent *rows = answer->rows;
    const CgmEdge *edges = input->items;
    for (CgmIndex v = 0; v < input->n; v++) {
        const CgmIndex root = rows[v].component;
        if (root >= input->n || rows[root].component != root)
            return cgm_failure(error, "the component of #%u is not named after a vertex in it", v);
    }
    for (CgmIndex i = 0; i < input->m; i++) {
        if (rows[edges[i].u].component != rows[edges[i].v].component)
            return cgm_failure(error, "#%u and #%u are adjacent, but in different components",
                               edges[i].u, edges[i].v);
    }
    return check_forest(input, rows, error);
}

static void summarize(CgmMachine *machine, const CgmInput *input G_GNUC_UNUSED,
                      const CgmAnswer *answer, CgmSummary *summary)
{
    const CgmVertexComponent *rows = answer->rows;
    int64_t roots = 0;
    for (size_t i = 0; i < cgm_len(rows); i++)
        roots += rows[i].link.u == CGM_NONE;
    cgm_summary_int(summary, "components", cgm_sum(machine, roots));
}

static const CgmColumn COLUMNS[] = {
    {"vertex", CGM_COLUMN_ELEMENT},
    {"component", CGM_COLUMN_NAME, offsetof(CgmVertexComponent, component)},
    {"forest_u", CGM_COLUMN_NAME, offsetof(CgmVertexComponent, link.u)},
    {"forest_v", CGM_COLUMN_NAME, offsetof(CgmVertexComponent, link.v)},
    {0},
};

const CgmProblem cgm_components_problem = {
    .name = "components",
    .description = "Connected components and a spanning forest",
    .input = &cgm_graph_input,
    .variants = (const CgmVariant[]){{"fast", fast}, {"paper", paper}, {"pram", pram}, {0}},
    .sequential = sequential,
    .forms = (const CgmAnswerForm[]){{sizeof(CgmVertexComponent), COLUMNS}, {0}},
    .check = check,
    .summarize = summarize,
    .footprint = 72,
};
