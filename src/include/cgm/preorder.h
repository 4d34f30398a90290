/* Computing on a forest whose values lie in preorder, where a subtree is a range and few edges
 * leave a block. Every array here is by preorder (see <cgm/tree.h>) unless it says otherwise, and
 * may have items of any type. h = O(n/p + p) on every shape. */
#pragma once

#include <cgm/tree.h>

/* Replaces each value by the fold over its subtree. The operator must commute. 2 rounds. */
void cgm_fold_subtrees(CgmMachine *machine, const CgmTour *tour, void *values, CgmOperator op);

/* Replaces each value by the fold from the root down to it. 2 rounds. */
void cgm_fold_root_paths(CgmMachine *machine, const CgmTour *tour, void *values, CgmOperator op);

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
