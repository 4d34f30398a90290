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
    uint32_t level;     /* how often hooks have been applied */
} CgmMerger;

CgmMerger cgm_merger_new(CgmMachine *machine, CgmIndex n, uint64_t m);
CgmVertexComponent *cgm_merger_finish(CgmMerger *state);

/* Ends a level: the roots that have a hook get its target as their parent. No communication. */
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

/* Makes the hub the root of the largest star, as far as a sample shows one. 1 round. */
void cgm_elect_largest_star(CgmMerger *state);
