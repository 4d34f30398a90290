/* Rooting a forest on one processor, for baselines. */
#pragma once

#include "queue.h"

typedef struct {
    CgmIndex vertex;
    CgmIndex parent, edge; /* CGM_NONE for a root */
    CgmIndex size;         /* of the subtree */
} Peeled;

/* Returns all n vertices, children before parents. `root` is the root of its tree, unless it is
 * CGM_NONE, and every other tree has its least vertex. Each item of `edges` starts with a CgmEdge;
 * they must form a forest. O(n), with three cache misses for each vertex, all prefetched. */
Peeled *cgm_peel(CgmMachine *machine, const void *edges, CgmIndex n, CgmIndex root);

/* Returns only the parents, of one tree, in half the memory. There must be n - 1 edges. Unless
 * `size` is NULL, each vertex's entry gains those of its descendants. */
CgmIndex *cgm_peel_tree(CgmMachine *machine, const void *edges, CgmIndex n, CgmIndex root,
                        CgmIndex *size);

/* The steps that a loop upwards, or downwards, will soon come to. */
static inline Peeled later_step(const Peeled *steps, size_t k, size_t count)
{
    return steps[MIN(k + PEEL_AHEAD, count - 1)];
}

static inline Peeled earlier_step(const Peeled *steps, size_t k)
{
    return steps[k - MIN(k, PEEL_AHEAD)];
}

/* The parent, or for a root the vertex itself: always a valid index. */
static inline CgmIndex parent_or_self(Peeled step)
{
    return step.parent == CGM_NONE ? step.vertex : step.parent;
}
