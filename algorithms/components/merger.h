/* Randomised contraction of supervertices, the engine of the `fast` variant. */
#pragma once

#include "components.h"

/* Between calls, every tree is a star. */
typedef struct {
    CgmMachine *machine;
    CgmSupervertices trees;
    CgmIndex *roots;    /* this processor's, as positions in its block */
    CgmIndex *hooked;   /* its other vertices, in the order in which they were hooked */
    CgmIndex hub;       /* a root with many edges, or CGM_NONE */
    uint64_t few_edges; /* so many may be finished on one processor */
    uint32_t level;
} CgmMerger;

CgmMerger cgm_merger_new(CgmMachine *machine, CgmIndex n, uint64_t m);
CgmVertexComponent *cgm_merger_finish(CgmMerger *state);

/* Takes note of the roots that have a hook. No communication. */
void cgm_merger_apply_hooks(CgmMerger *state);

/* Edges whose ends are roots, and the edges of the input that they stand for. */
typedef struct {
    CgmIndex *ends;
    CgmEdge *origins;
} CgmLiveEdges;

/* Moves the ends to their parents, and drops the edges that become loops. O(1) rounds. */
void cgm_lift_edges(const CgmMerger *state, CgmLiveEdges *live);

/* Contracts all the edges, and frees them. O(log p) rounds expected. */
void cgm_merge_along(CgmMerger *state, CgmLiveEdges live);

/* Makes the hub the commonest of the processors' `names`, by a sample. Replaces the two figures by
 * their sums over the processors. 1 round. */
void cgm_elect_hub(CgmMerger *state, const CgmIndex *names, uint64_t figures[2]);
