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

typedef struct {
    CgmIndex n;
    const void *edges; /* an array of any type that starts with a CgmEdge; of any length */
    CgmIndex root;     /* the root of its tree, or CGM_NONE */
    bool any_roots;    /* or else each other tree has its least vertex, which takes twice as long */
    bool wants_payload;
} CgmForest;

/* The rest of this file down to CgmSchedule is private to the replay. It speaks of nodes: the
 * places in a processor's arrays. The first nodes are its vertices, until a step moves them. */

/* Nodes in the order of their messages, with the p counts of these. */
typedef struct {
    CgmIndex *nodes;
    size_t *counts;
} CgmStepSide;

/* A raked leaf passes to its parent, a spliced node to its child, a moved one to its new place. */
typedef struct {
    CgmStepSide from, to;
} CgmStepPart;

/* A leaf that shares the item of a sibling, and where in the mail that stands. */
typedef struct {
    CgmIndex node, rakes_before, splices_before;
} CgmSharedRake;

typedef struct {
    enum {
        CGM_STEP_LOCAL, /* the rakes one by one, then the splices; there are no counts */
        CGM_STEP_ROUND, /* rakes and splices at once; if no processor splices, no counts for that */
        CGM_STEP_MOVE,
    } kind;
    CgmStepPart rakes, splices, moves;
    CgmSharedRake *shared;
} CgmScheduleStep;

typedef struct {
    CgmBlocks blocks;
    CgmIndex *parent; /* by vertex; CGM_NONE for a root */
    void *payload;    /* by vertex, if wanted: what follows the ends in the edge to its parent, such
                       * as the weight; zeros for a root */

    /* Private. */
    CgmScheduleStep *steps;
    CgmIndex *roots; /* the nodes that no step removes */
    CgmIndex nodes;
} CgmSchedule;

/* A cycle is rejected, naming an edge on it. */
CgmSchedule *cgm_schedule_new(CgmMachine *machine, CgmForest forest);

/* The same for a forest that has its roots: `parent` is by vertex, and CGM_NONE for a root. */
CgmSchedule *cgm_schedule_of_parents(CgmMachine *machine, const CgmIndex *parent, CgmIndex n);

void cgm_schedule_free(CgmSchedule *schedule);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CgmSchedule, cgm_schedule_free)

/* Returns the tour of the same rooted forest, for <cgm/tree.h> and <cgm/preorder.h>. It lacks
 * order.edge, which is NULL. One replay and O(1) rounds. */
CgmTour *cgm_tour_of_schedule(CgmMachine *machine, const CgmSchedule *schedule);
