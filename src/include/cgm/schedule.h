/* Rooting a forest by rake and compress (Miller and Reif, 1985).
 *
 * To rake is to remove a leaf. To compress is to splice a vertex of degree 2 out of its path. The
 * two shrink every forest by a constant factor in each round, and the order in which they removed
 * the vertices is the schedule. <cgm/replay.h> computes along it.
 *
 *     g_autoptr(CgmSchedule) schedule = cgm_schedule_new(machine, (CgmForest){n, edges});
 *     ... schedule->parent[i] ...
 *
 * "By vertex" is as in <cgm/tree.h>. Whatever the shape, making a schedule or replaying it takes
 * O(log p) rounds, with h and memory in O(n/p + p) with high probability. Neighbours that one
 * processor owns are contracted there, without a round. */
#pragma once

#include <cgm/tree.h>

/* This processor's share of a forest on the vertices 0 .. n - 1. */
typedef struct {
    CgmIndex n;
    const void *edges; /* an array, of any length and of any type that starts with a CgmEdge */
    CgmIndex root;     /* becomes the root of its tree; CGM_NONE means vertex 0 */

    /* Whether the other trees may be rooted anywhere. Or else their least vertices are the roots,
     * and finding those takes a contraction of its own. */
    bool any_roots;

    bool wants_payload;
} CgmForest;

typedef struct {
    CgmBlocks blocks;
    CgmIndex *parent; /* by vertex; CGM_NONE for a root */
    void *payload;    /* by vertex, if wanted: what follows the ends in the edge to its parent, such
                       * as the weight; zeros for a root */

    /* Private. */
    struct CgmScheduleStep *steps;
    CgmIndex *roots; /* the nodes that no step removes */
    CgmIndex nodes;
} CgmSchedule;

/* A cycle is rejected, naming an edge on it. */
CgmSchedule *cgm_schedule_new(CgmMachine *machine, CgmForest forest);

/* The same for a forest that has its roots: `parent` is by vertex, and CGM_NONE for a root. */
CgmSchedule *cgm_schedule_of_parents(CgmMachine *machine, const CgmIndex *parent, CgmIndex n);

void cgm_schedule_free(CgmSchedule *schedule);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CgmSchedule, cgm_schedule_free)

/* Returns the tour of the same rooted forest, for <cgm/tree.h> and <cgm/preorder.h>. Its
 * order.edge is NULL, so cgm_read_parent_edges() refuses it: use the payload. One replay and O(1)
 * rounds. */
CgmTour *cgm_tour_of_schedule(CgmMachine *machine, const CgmSchedule *schedule);
