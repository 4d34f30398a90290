#include "spanning.h"

CgmTour *cgm_spanning_tour(CgmMachine *machine, CgmGraph graph, const uint32_t *priority)
{
    CgmVertexComponent *vertices = cgm_components(machine, graph);
    cgm_auto CgmEdge *forest = cgm_forest_edges(machine, vertices);
    cgm_free(vertices);
    cgm_phase(machine, "Euler tour");
    return cgm_euler_tour(machine, forest, graph.n, priority);
}

CgmSpanning cgm_spanning_new(CgmMachine *machine, CgmGraph graph)
{
    cgm_auto CgmVertexComponent *vertices = cgm_components(machine, graph);
    return (CgmSpanning){graph.n, cgm_forest_edges(machine, vertices),
                         cgm_member(machine, vertices, component)};
}

void cgm_spanning_clear(CgmSpanning *forest)
{
    cgm_replace(forest->edges, NULL);
    cgm_replace(forest->root, NULL);
}

CgmTour *cgm_root_anywhere(CgmMachine *machine, CgmSpanning *forest)
{
    cgm_phase(machine, "root the forest");
    g_autoptr(CgmSchedule) schedule = cgm_schedule_new(machine, cgm_as_forest(*forest));
    cgm_spanning_clear(forest);
    return cgm_tour_of_schedule(machine, schedule);
}

static bool is_above(const CgmTour *tour, CgmIndex i, CgmIndex preorder)
{
    return preorder - tour->preorder[i] < tour->size[i];
}

CgmIndex *cgm_tree_path(CgmMachine *machine, const CgmTour *tour, CgmIndex from, CgmIndex to,
                        CgmIndex *length)
{
    const CgmBlocks blocks = tour->blocks;
    const CgmIndex start = cgm_entry_of(machine, blocks, tour->preorder, from);
    const CgmIndex end = cgm_entry_of(machine, blocks, tour->preorder, to);
    int64_t deepest = -1;
    for (CgmIndex i = 0; i < blocks.count; i++) {
        if (is_above(tour, i, start) && is_above(tour, i, end))
            deepest = MAX(deepest, tour->depth[i]);
    }
    deepest = cgm_max(machine, deepest);
    if (deepest < 0)
        cgm_fail(machine, "no path leads from #%u to #%u", from, to);

    const CgmIndex turn = (CgmIndex)deepest;
    const CgmIndex climb = cgm_entry_of(machine, blocks, tour->depth, from) - turn;
    *length = climb + cgm_entry_of(machine, blocks, tour->depth, to) - turn + 1;
    CgmIndex *position = cgm_filled(machine, CGM_NONE, blocks.count);
    for (CgmIndex i = 0; i < blocks.count; i++) {
        if (tour->depth[i] >= turn && is_above(tour, i, start))
            position[i] = climb - (tour->depth[i] - turn);
        else if (tour->depth[i] >= turn && is_above(tour, i, end))
            position[i] = climb + (tour->depth[i] - turn);
    }
    return position;
}

CgmIndex *cgm_line_up(CgmMachine *machine, CgmBlocks blocks, const CgmIndex *position,
                      CgmIndex length)
{
    typedef struct {
        CgmIndex position, vertex;
    } Place;
    cgm_auto Place *places = cgm_new(machine, Place, 0);
    for (CgmIndex i = 0; i < blocks.count; i++) {
        if (position[i] != CGM_NONE)
            cgm_push(places, (Place){position[i], blocks.first + i});
    }
    const CgmBlocks line = cgm_blocks(machine, length);
    cgm_replace(places, cgm_route_to_owners(machine, places, offsetof(Place, position), line));
    CgmIndex *vertices = cgm_new(machine, CgmIndex, line.count);
    for (size_t i = 0; i < cgm_len(places); i++)
        vertices[places[i].position - line.first] = places[i].vertex;
    return vertices;
}
