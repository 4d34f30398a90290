/* The inside of a CgmSchedule. Nothing here is for callers.
 *
 * A node is a place in a processor's arrays. The first nodes are its vertices, until a step moves
 * them. In a step, a raked leaf passes to its parent, a spliced node to its child, and a moved node
 * to its new place. */
#pragma once

#include <cgm/base.h>

/* A processor at the other end of a step's messages, and how many items its message has. */
typedef struct {
    CgmProc proc;
    CgmIndex rakes, splices;
} CgmPeer;

/* The nodes at one end of a step, in the order of their peers. Moves are listed as rakes. */
typedef struct {
    CgmIndex *rakes, *splices;
    CgmPeer *peers;
} CgmStepSide;

/* A leaf that shares the item of a sibling, and where in the mail that stands. */
typedef struct {
    CgmIndex node, rakes_before, splices_before;
} CgmSharedRake;

typedef struct CgmScheduleStep {
    enum {
        CGM_STEP_LOCAL, /* the rakes one by one, then the splices; there are no peers */
        CGM_STEP_ROUND, /* all at once; `splices` is NULL if no processor has any */
        CGM_STEP_MOVE,
    } kind;
    CgmStepSide from, to;
    CgmSharedRake *shared;
} CgmScheduleStep;
