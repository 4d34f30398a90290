/* Chan, Dehne, Bose and Latzel 2008, Algorithm 6, for all trees of a forest at once.
 *
 * The paper reverses the edges whose two ranks in the tour enclose those of the new root. Turning
 * the tour so that it starts there reverses just those edges, and also gives the new preorder,
 * depths and sizes without ranking again. */
#include "problem.h"
#include "trees/input/options.h"
#include "trees/input/rooted.h"
#include "trees/tour/visits.h"

/* Once folded over a tree: its root's time and size, and the new root with its time. */
typedef struct {
    CgmIndex start, size;
    CgmIndex vertex, time;
} Turn;

static void join_turns(void *into, const void *next)
{
    Turn *a = into;
    const Turn *b = next;
    const Turn later =
        b->vertex != CGM_NONE && (a->vertex == CGM_NONE || b->time > a->time) ? *b : *a;
    *a = (Turn){MIN(a->start, b->start), MAX(a->size, b->size), later.vertex, later.time};
}

static CgmIndex turned(Turn turn, CgmIndex time)
{
    return turn.start + time - turn.time + (time <= turn.time ? 2 * turn.size - 2 : 0);
}

CgmTour *cgm_reroot(CgmMachine *machine, const CgmTour *tour, const bool *chosen)
{
    const CgmBlocks blocks = tour->blocks;
    const CgmIndex *vertex = tour->order.vertex, *depth = tour->order.depth,
                   *size = tour->order.size;
    Turn *turns = cgm_new(machine, Turn, blocks.count);
    for (CgmIndex i = 0; i < blocks.count; i++) {
        const CgmIndex time = 2 * (blocks.first + i) - depth[i];
        turns[i] = (Turn){time, size[i], chosen[i] || depth[i] == 0 ? vertex[i] : CGM_NONE, time};
    }
    cgm_fold_trees(machine, tour, turns, join_turns);

    CgmIndex *parent = cgm_read_parents(machine, tour, vertex);
    Visit *visits = cgm_new(machine, Visit, blocks.count);
    for (CgmIndex i = 0; i < blocks.count; i++) {
        const Turn turn = turns[i];
        const CgmIndex down = 2 * (blocks.first + i) - depth[i], up = down + 2 * size[i] - 1;
        const CgmIndex edge = tour->order.edge ? tour->order.edge[i] : CGM_NONE;
        visits[i] = depth[i] == 0 ? (Visit){turn.start, turn.vertex, CGM_NONE, turn.size, CGM_NONE}
                                  : visit_over((CgmEdge){parent[i], vertex[i]}, edge,
                                               turned(turn, down), turned(turn, up));
    }
    cgm_free(turns);
    cgm_free(parent);
    CgmTour *result = cgm_tour_from_visits(machine, visits, blocks.total);
    if (!tour->order.edge)
        cgm_replace(result->order.edge, NULL);
    return result;
}

CgmAnswer cgm_reroot_paper(CgmMachine *machine, const CgmInput *input)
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
