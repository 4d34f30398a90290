/* The inside of a CgmSchedule. Nothing here is for callers.
 *
 * A node is a place in a processor's arrays. The first nodes are its vertices, until a step moves
 * them. */
#pragma once

#include <cgm/base.h>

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

typedef struct CgmScheduleStep {
    enum {
        CGM_STEP_LOCAL, /* the rakes one by one, then the splices; there are no counts */
        CGM_STEP_ROUND, /* rakes and splices at once; if no processor splices, no counts for that */
        CGM_STEP_MOVE,
    } kind;
    CgmStepPart rakes, splices, moves;
    CgmSharedRake *shared;
} CgmScheduleStep;
