/* Tree contraction: evaluating a rooted forest from the leaves up, in O(1) rounds after its tour.
 *
 * Each vertex has a map. It combines the values of its children, applies its map to the result, and
 * passes that value to its parent. To contract long paths, the maps must compose into maps of the
 * same size, as linear functions do. */
#pragma once

#include <cgm/tree.h>

typedef struct {
    size_t value_size;
    const void *identity; /* the value of no children */
    const void *context;  /* is passed to each function */

    /* Sets *into to (*into op *next), for an operator that is associative and commutes. */
    void (*combine)(const void *context, void *into, const void *next);

    /* Sets *result to map(*children). */
    void (*apply)(const void *context, const void *map, const void *children, void *result);

    /* Replaces *inner by the map that takes x to outer(*others op inner(x)). */
    void (*compose)(const void *context, const void *outer, const void *others, void *inner);
} CgmTreeAlgebra;

/* Returns the combined value of each vertex's children. The maps and the result are by preorder.
 * 3 rounds, h = O(n/p + p), and O(n/p + p log p) work. */
void *cgm_contract(CgmMachine *machine, const CgmTour *tour, const void *maps,
                   const CgmTreeAlgebra *algebra);
