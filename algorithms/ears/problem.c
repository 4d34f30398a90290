/* An ear decomposition, or the reason why there is none. */
#include <cgm/io.h>

#include "../graph/check.h"
#include "ears.h"

enum { EARS, BRIDGE, DISCONNECTED };

static CgmAnswer answer_of(CgmMachine *machine, CgmEarEdge *edges, const CgmEarObstacle *obstacle)
{
    if (edges)
        return (CgmAnswer){edges, EARS};
    CgmEdge *rows = cgm_new(machine, CgmEdge, 0);
    if (cgm_self(machine) == 0)
        cgm_push(rows, obstacle->pair);
    return (CgmAnswer){rows, obstacle->disconnected ? DISCONNECTED : BRIDGE};
}

static CgmAnswer fast(CgmMachine *machine, const CgmInput *input)
{
    CgmEarObstacle obstacle;
    return answer_of(machine, cgm_ears(machine, cgm_input_graph(input), &obstacle), &obstacle);
}

static CgmAnswer sequential(CgmMachine *machine, const CgmInput *input)
{
    CgmEarObstacle obstacle;
    return answer_of(machine, cgm_ears_sequential(machine, cgm_input_graph(input), &obstacle),
                     &obstacle);
}

static bool check_obstacle(const CgmCheckGraph *graph, const CgmAnswer *answer, GError **error)
{
    const CgmEdge *pair = answer->rows;
    if (cgm_len(pair) != 1 || pair->u >= graph->n || pair->v >= graph->n)
        return cgm_failure(error, "the reason must be one pair of vertices");
    if (answer->form == BRIDGE && cgm_check_find_edge(graph, pair->u, pair->v) == CGM_NONE)
        return cgm_failure(error, "the graph has no edge from #%u to #%u", pair->u, pair->v);
    cgm_auto CgmIndex *least = cgm_check_reach(graph, answer->form == BRIDGE ? *pair : CGM_NO_EDGE);
    return least[pair->u] != least[pair->v] ||
           cgm_failure(error, "%s path leads from #%u to #%u",
                       answer->form == BRIDGE ? "another" : "a", pair->u, pair->v);
}

static bool is_biconnected(const CgmCheckGraph *graph)
{
    g_auto(CgmCheckBlocks) blocks = cgm_check_blocks_new(graph);
    CgmIndex count = 0;
    for (CgmIndex v = 0; v < graph->n; v++)
        count += blocks.block[v] == v;
    return count == 1;
}

/* Tests that the rows are paths numbered from 0, each with old ends and new inner vertices. Only
 * the first row's start is old from the beginning, so the first ear must be a cycle. */
static bool check_paths(const CgmEarEdge *rows, bool *old, size_t *closed, GError **error)
{
    const size_t len = cgm_len(rows);
    old[rows[0].from] = true;
    for (size_t first = 0, last = 0, ear = 0; first < len; first = ++last, ear++) {
        if (rows[first].ear != ear)
            return cgm_failure(error, "row %zu should begin ear %zu", first + 1, ear);
        if (!old[rows[first].from])
            return cgm_failure(error, "ear %zu does not begin in an earlier one", ear);
        while (last + 1 < len && rows[last + 1].ear == ear)
            last++;
        if (!old[rows[last].to])
            return cgm_failure(error, "ear %zu does not end in an earlier one", ear);
        for (size_t i = first; i < last; i++) {
            if (rows[i].to != rows[i + 1].from)
                return cgm_failure(error, "ear %zu breaks off at #%u", ear, rows[i].to);
            if (old[rows[i].to])
                return cgm_failure(error, "ear %zu runs through #%u again", ear, rows[i].to);
            old[rows[i].to] = true;
        }
        *closed += rows[first].from == rows[last].to;
    }
    return true;
}

static bool check(const CgmInput *input, const CgmAnswer *answer, GError **error)
{
    g_auto(CgmCheckGraph) graph = cgm_check_graph_new(input->n, input->items);
    if (answer->form != EARS)
        return check_obstacle(&graph, answer, error);

    const CgmEarEdge *rows = answer->rows;
    if (cgm_len(rows) != input->m)
        return cgm_failure(error, "there are %zu edges instead of %u", cgm_len(rows), input->m);
    cgm_auto bool *used = cgm_new0(NULL, bool, cgm_len(graph.next));
    for (CgmIndex i = 0; i < input->m; i++) {
        if (!cgm_check_use_edge(&graph, used, rows[i].from, rows[i].to, error))
            return false;
    }
    cgm_auto bool *old = cgm_new0(NULL, bool, input->n);
    size_t closed = 0;
    if (input->m > 0 && !check_paths(rows, old, &closed, error))
        return false;
    for (CgmIndex v = 0; v < input->n && input->n > 1; v++) {
        if (!old[v])
            return cgm_failure(error, "#%u is in no ear", v);
    }
    return closed <= 1 || !is_biconnected(&graph) ||
           cgm_failure(error, "the graph is biconnected, but %zu ears are closed", closed);
}

/* The steps of a closed ear add up to nothing. */
static int64_t count_closed(CgmMachine *machine, const CgmEarEdge *rows, CgmIndex count)
{
    const CgmBlocks ears = cgm_blocks(machine, count);
    cgm_auto CgmIndex *keys = cgm_member(machine, rows, ear);
    cgm_auto uint32_t *steps = cgm_new(machine, uint32_t, cgm_len(rows));
    for (size_t i = 0; i < cgm_len(rows); i++)
        steps[i] = rows[i].to - rows[i].from;
    cgm_auto uint32_t *travel = cgm_new0(machine, uint32_t, ears.count);
    cgm_combine(machine, travel, ears, keys, steps, cgm_op_sum_u32);
    int64_t closed = 0;
    for (CgmIndex i = 0; i < ears.count; i++)
        closed += travel[i] == 0;
    return cgm_sum(machine, closed);
}

static void summarize(CgmMachine *machine, const CgmInput *input G_GNUC_UNUSED,
                      const CgmAnswer *answer, CgmSummary *summary)
{
    const bool exists = answer->form == EARS;
    const CgmEarEdge *rows = answer->rows;
    int64_t count = 0;
    for (size_t i = 0; exists && i < cgm_len(rows); i++)
        count = MAX(count, (int64_t)rows[i].ear + 1);
    count = cgm_max(machine, count);
    cgm_summary_bool(summary, "exists", exists);
    cgm_summary_int(summary, "ears", count);
    cgm_summary_bool(summary, "open", exists && count_closed(machine, rows, (CgmIndex)count) <= 1);
}

static char *explain(const CgmInput *input, const CgmAnswer *answer)
{
    if (answer->form == EARS)
        return NULL;
    const CgmEdge *pair = answer->rows;
    g_autofree char *u = cgm_input_name(input, pair->u), *v = cgm_input_name(input, pair->v);
    return answer->form == BRIDGE
               ? g_strdup_printf("there are no ears: the edge from %s to %s is a bridge", u, v)
               : g_strdup_printf("there are no ears: no path leads from %s to %s", u, v);
}

static const CgmColumn BRIDGE_COLUMNS[] = CGM_EDGE_COLUMNS("bridge_u", "bridge_v");
static const CgmColumn APART_COLUMNS[] = CGM_EDGE_COLUMNS("vertex", "unreachable");
static const CgmColumn COLUMNS[] = {
    {"ear", CGM_COLUMN_INDEX, offsetof(CgmEarEdge, ear)},
    {"from", CGM_COLUMN_NAME, offsetof(CgmEarEdge, from)},
    {"to", CGM_COLUMN_NAME, offsetof(CgmEarEdge, to)},
    {0},
};

static const CgmAnswerForm FORMS[] = {
    [EARS] = {sizeof(CgmEarEdge), COLUMNS},
    [BRIDGE] = {sizeof(CgmEdge), BRIDGE_COLUMNS},
    [DISCONNECTED] = {sizeof(CgmEdge), APART_COLUMNS},
    {0},
};

const CgmProblem cgm_ears_problem = {
    .name = "ears",
    .description = "An ear decomposition, open if the graph is biconnected",
    .input = &cgm_graph_input,
    .variants = (const CgmVariant[]){{"fast", fast}, {0}},
    .sequential = sequential,
    .forms = FORMS,
    .check = check,
    .summarize = summarize,
    .generators = (const CgmGenerator[]){{"random", cgm_generate_biconnected}, {0}},
    .explain = explain,
    .footprint = 144,
};
