/* Computing on a forest whose values lie in preorder, where a subtree is a range and few edges
 * leave a block. Every array here is by preorder (see <cgm/tree.h>) unless it says otherwise, and
 * may have items of any type. h = O(n/p + p) on every shape. */
#pragma once

#include <cgm/tree.h>

/* Replaces each value by the fold over its subtree. The operator must commute. 2 rounds. */
void cgm_fold_subtrees(CgmMachine *machine, const CgmTour *tour, void *values, CgmOperator op);

/* Replaces each value by the fold from the root down to it. 2 rounds. */
void cgm_fold_root_paths(CgmMachine *machine, const CgmTour *tour, void *values, CgmOperator op);

/* The operator with which that gives everyone the root's value. */
void cgm_keep_first(void *into, const void *next);

/* Replaces each value by the fold over its whole tree. The operator must commute. 4 rounds. */
void cgm_fold_trees(CgmMachine *machine, const CgmTour *tour, void *values, CgmOperator op);

/* Folds each vertex's value into its parent's item of `table`, with an operator that commutes.
 * 1 round. */
void cgm_fold_children(CgmMachine *machine, const CgmTour *tour, void *table, const void *values,
                       CgmOperator op);

/* Returns the value of each vertex's parent; a root gets its own. 1 round. */
void *cgm_read_parents(CgmMachine *machine, const CgmTour *tour, const void *values);

/* Returns the value of the edge from each vertex to its parent; a root gets zero bytes. `by_edge`
 * has an item for each edge of the tour, laid out as `edges`. 2 rounds, or 4 with relays. */
void *cgm_read_parent_edges(CgmMachine *machine, const CgmTour *tour, const void *by_edge,
                            CgmBlocks edges);

/* The vertex whose removal leaves the smallest largest piece of a tree; of two, the lesser. */
typedef struct {
    CgmIndex vertex, preorder;
    CgmIndex largest_piece, tree_size;
} CgmCentroid;

/* Returns for each vertex the centroid of its tree. Chan, Dehne, Bose and Latzel 2008, Algorithm 5.
 * 7 rounds. */
CgmCentroid *cgm_centroids(CgmMachine *machine, const CgmTour *tour);

/* Returns the tour with each chosen vertex as the root of its tree. A tree with none keeps its
 * root, and of several the last counts. Ibid., Algorithm 6. 14 rounds, or 16 with relays. */
CgmTour *cgm_reroot(CgmMachine *machine, const CgmTour *tour, const bool *chosen);

/* The edge from a vertex to its parent, under a matching. A root's is not matched. */
typedef struct {
    int64_t weight;
    bool matched;
} CgmMatchedEdge;

typedef struct {
    int64_t gain; /* of the best path in the vertex's tree */
    bool on_path; /* the edge from the vertex to its parent is */
} CgmGain;

/* Finds in each tree the path from the root whose flipping leaves the heaviest matching. A matched
 * root must lose its edge, even at a loss; a free root may stay as it is. Ibid., Algorithm 7.
 * 8 rounds. */
CgmGain *cgm_gain_paths(CgmMachine *machine, const CgmTour *tour, const CgmMatchedEdge *edges);
