/* The parity of the depth in a spanning forest is the only possible pair of sides. An edge within
 * one side closes an odd cycle with the forest. */
#include "graphs/edges/vertex_sets.h"
#include "graphs/spanning/spanning.h"
#include "problem.h"
#include "trees/schedule/numbers.h"

static CgmEdge edge_within_a_side(CgmMachine *machine, CgmGraph graph, const bool *side)
{
    CgmEdge found = CGM_NO_EDGE;
    if (cgm_bits_fit(machine, graph.n, cgm_count_edges(machine, graph))) {
        cgm_auto uint64_t *bits = cgm_share_bits(machine, cgm_blocks(machine, graph.n), side);
        for (size_t i = 0; i < graph.count && found.u == CGM_NONE; i++) {
            if (cgm_ends_in(bits, graph.edges[i]) != 1)
                found = graph.edges[i];
        }
    } else {
        g_autoptr(CgmPlan) ends = cgm_plan_ends(machine, graph);
        cgm_auto bool *sides = cgm_plan_read(machine, ends, side);
        for (size_t i = 0; i < graph.count && found.u == CGM_NONE; i++) {
            if (sides[2 * i] == sides[2 * i + 1])
                found = graph.edges[i];
        }
    }
    return cgm_least_edge(machine, found);
}

/* Returns as much of a tour as cgm_tree_path() needs, which spares the layout in preorder. */
static CgmTour *number_spanning_forest(CgmMachine *machine, CgmGraph graph)
{
    g_auto(CgmSpanning) forest = cgm_spanning_new(machine, graph);
    cgm_phase(machine, "root the forest");
    g_autoptr(CgmSchedule) schedule = cgm_schedule_new(machine, cgm_as_forest(forest));
    return cgm_number_vertices(machine, schedule);
}

bool *cgm_bipartition(CgmMachine *machine, CgmGraph graph, CgmIndex **odd_cycle)
{
    cgm_require_graph(machine, graph, CGM_NO_LOOPS);
    g_autoptr(CgmTour) tour = number_spanning_forest(machine, graph);

    cgm_phase(machine, "test edges");
    cgm_auto bool *side = cgm_new(machine, bool, tour->blocks.count);
    for (CgmIndex i = 0; i < tour->blocks.count; i++)
        side[i] = tour->depth[i] % 2;
    const CgmEdge odd = edge_within_a_side(machine, graph, side);
    if (odd.u == CGM_NONE)
        return g_steal_pointer(&side);

    if (odd_cycle) {
        cgm_phase(machine, "odd cycle");
        CgmIndex length;
        cgm_auto CgmIndex *position = cgm_tree_path(machine, tour, odd.u, odd.v, &length);
        *odd_cycle = cgm_line_up(machine, tour->blocks, position, length);
    }
    return NULL;
}

CgmAnswer cgm_bipartite_fast(CgmMachine *machine, const CgmInput *input)
{
    CgmIndex *cycle = NULL;
    void *rows = cgm_bipartition(machine, cgm_input_graph(input), &cycle);
    return rows ? (CgmAnswer){rows, SIDES} : (CgmAnswer){cycle, ODD_CYCLE};
}
