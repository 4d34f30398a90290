/* The calls of <cgm/graph.h>, on plain memory that is spread unevenly. */
#include "support/graphs.h"

/* A square 0 1 2 3, the triangle 3 4 5 and the bridge 5-6. Vertex 7 is alone. */
static const CgmEdge EDGES[] = {{0, 1}, {2, 1}, {2, 3}, {0, 3}, {3, 4}, {5, 4}, {5, 3}, {6, 5}};

/* All edges are on the last processor. */
static CgmGraph first_edges(const CgmMachine *machine, CgmIndex n, size_t count)
{
    const bool last = cgm_self(machine) + 1 == cgm_procs(machine);
    return (CgmGraph){n, last ? EDGES : NULL, last ? count : 0};
}

static size_t total_length(CgmMachine *machine, const void *array)
{
    return (size_t)cgm_sum(machine, (int64_t)cgm_len(array));
}

static void call_everything(CgmMachine *machine, void *data G_GNUC_UNUSED)
{
    const CgmGraph graph = first_edges(machine, 8, 8), square = first_edges(machine, 4, 4);
    cgm_auto CgmVertexComponent *vertices = cgm_components(machine, graph);
    cgm_auto CgmEdge *forest = cgm_forest_edges(machine, vertices);
    require(cgm_len(vertices) == cgm_blocks(machine, 8).count);
    require(total_length(machine, forest) == 6);

    cgm_auto CgmIndex *odd = NULL;
    cgm_auto bool *sides = cgm_bipartition(machine, square, &odd);
    require(sides && !odd && !cgm_bipartition(machine, graph, NULL));
    require(!cgm_bipartition(machine, graph, &odd) && total_length(machine, odd) == 3);

    cgm_auto CgmIndex *hole = NULL;
    require(!cgm_elimination_order(machine, graph, NULL));
    require(!cgm_elimination_order(machine, graph, &hole) && total_length(machine, hole) == 4);

    CgmEarObstacle obstacle;
    cgm_auto CgmEarEdge *ears = cgm_ears(machine, first_edges(machine, 6, 7), NULL);
    require(cgm_len(ears) == cgm_blocks(machine, 7).count && !cgm_ears(machine, graph, NULL));
    require(!cgm_ears(machine, first_edges(machine, 7, 8), &obstacle));
    require(!obstacle.disconnected && obstacle.pair.u + obstacle.pair.v == 11);

    cgm_auto CgmEdge *arcs = cgm_orient(machine, graph);
    for (size_t i = 0; i < graph.count; i++)
        require(arcs[i].u + arcs[i].v == EDGES[i].u + EDGES[i].v);
    cgm_auto CgmEdge *pairs = cgm_maximal_matching(machine, square);
    require(total_length(machine, pairs) == 2);
}

static void label_edges(CgmMachine *machine, void *data G_GNUC_UNUSED)
{
    const CgmGraph graph = first_edges(machine, 8, 8);
    cgm_auto CgmVertexBlock *vertices = cgm_biconnected(machine, graph);
    cgm_auto CgmIndex *block = cgm_edge_blocks(machine, graph, vertices);
    static const int EXPECTED[] = {0, 0, 0, 0, 1, 1, 1, 2};
    for (size_t i = 0; i < graph.count; i++) {
        for (size_t j = 0; j < graph.count; j++)
            require(block[i] < 8 && (block[i] == block[j]) == (EXPECTED[i] == EXPECTED[j]));
    }
}

/* Every processor has the same edges, and a loop. */
static void join_a_multigraph(CgmMachine *machine, void *data G_GNUC_UNUSED)
{
    cgm_auto CgmEdge *edges = parse_edges("0-1 1-0 2-2 3-4 4-4 3-4");
    cgm_auto CgmVertexComponent *vertices = cgm_components(machine, cgm_graph(5, edges));
    cgm_auto CgmEdge *forest = cgm_forest_edges(machine, vertices);
    require(total_length(machine, forest) == 2);
}

Test(graph_library, takes_edges_wherever_they_are)
{
    FOR_EACH_P(p) {
        run_ranks(p, call_everything, NULL);
        run_ranks(p, label_edges, NULL);
        run_ranks(p, join_a_multigraph, NULL);
    }
}

typedef struct {
    int call;
    CgmEdge edge;
} Misuse;

static void misuse(CgmMachine *machine, void *data)
{
    const Misuse *wrong = data;
    const CgmGraph graph = {3, &wrong->edge, cgm_self(machine) == 0};
    cgm_free(wrong->call == 0   ? (void *)cgm_bipartition(machine, graph, NULL)
             : wrong->call == 1 ? (void *)cgm_biconnected(machine, graph)
             : wrong->call == 2 ? (void *)cgm_ears(machine, graph, NULL)
             : wrong->call == 3 ? (void *)cgm_elimination_order(machine, graph, NULL)
             : wrong->call == 4 ? (void *)cgm_orient(machine, graph)
             : wrong->call == 5 ? (void *)cgm_maximal_matching(machine, graph)
                                : (void *)cgm_components(machine, graph));
}

static void require_rejection(Misuse wrong, const char *part)
{
    for (CgmProc p = 1; p <= 3; p += 2) {
        g_autoptr(GError) error = try_ranks(p, misuse, &wrong);
        cr_assert(g_error_matches(error, CGM_ERROR, CGM_ERROR_INPUT), "call %d", wrong.call);
        assert_contains(error->message, part);
    }
}

Test(graph_library, rejects_ends_that_are_no_vertices_and_loops)
{
    for (int call = 0; call <= 6; call++) {
        require_rejection((Misuse){call, {1, 3}}, "vertex 3, but n = 3");
        require_rejection((Misuse){call, {CGM_NONE, 0}}, "but n = 3");
        if (call < 6)
            require_rejection((Misuse){call, {1, 1}}, "has a loop");
    }
}
