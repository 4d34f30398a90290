/* Rooted spanning forests, and the paths in them that serve as certificates. */
#pragma once

#include "graphs/edges/edges.h"

/* Roots a spanning forest; `priority` is that of cgm_euler_tour(). O(log p) rounds. */
CgmTour *cgm_spanning_tour(CgmMachine *machine, CgmGraph graph, const uint32_t *priority);

/* The links of cgm_components(). */
typedef struct {
    CgmIndex n;
    CgmEdge *edges;
    CgmIndex *root; /* by vertex, the name of its component */
} CgmSpanning;

/* O(log p) rounds. */
CgmSpanning cgm_spanning_new(CgmMachine *machine, CgmGraph graph);
void cgm_spanning_clear(CgmSpanning *forest);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CgmSpanning, cgm_spanning_clear)

static inline CgmForest cgm_as_forest(CgmSpanning forest)
{
    return (CgmForest){forest.n, forest.edges, .any_roots = true};
}

/* Roots the trees anywhere, and clears the forest. order.edge is NULL. O(log p) rounds. */
CgmTour *cgm_root_anywhere(CgmMachine *machine, CgmSpanning *forest);

/* Returns by vertex the position on the path from `from` to `to`, or CGM_NONE off the path. Stores
 * its number of vertices in *length. O(1) rounds. */
CgmIndex *cgm_tree_path(CgmMachine *machine, const CgmTour *tour, CgmIndex from, CgmIndex to,
                        CgmIndex *length);

/* Returns the `length` vertices that have a position, in that order and in even blocks. 1 round. */
CgmIndex *cgm_line_up(CgmMachine *machine, CgmBlocks blocks, const CgmIndex *position,
                      CgmIndex length);
