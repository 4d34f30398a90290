/* Linked lists in a distributed array. `successor` is this processor's block of an array laid out
 * as `blocks`. It may hold any number of lists; the last element of each has CGM_NONE, or itself,
 * for a successor. An element with two predecessors is rejected by name. */
#pragma once

#include <cgm/problem.h>

/* n items of type CgmIndex: the successors. The queries, if any, are n weights of type int64_t. */
extern const CgmInputKind cgm_lists_input;

typedef struct {
    CgmIndex rank; /* how many links lead from the element to `last` */
    CgmIndex last; /* the end of its list */
} CgmListPlace;

/* Returns the place of each element, and rejects a cycle. Sibeyn's sparse ruling set: O(log p)
 * rounds, and h = O(n/p + p) with high probability. */
CgmListPlace *cgm_list_rank(CgmMachine *machine, const CgmIndex *successor, CgmBlocks blocks);

/* The same where cycles are allowed. Each has one leader, which is the `last` of all its elements.
 * The leader's own rank is the length of the cycle. */
CgmListPlace *cgm_cycle_rank(CgmMachine *machine, const CgmIndex *successor, CgmBlocks blocks);

/* Returns for each element the sum of the weights from the head of its list up to and including
 * itself, modulo 2^64. Unless `places` is NULL, *places becomes what cgm_list_rank() would return.
 * 3 to 8 rounds more than that. */
int64_t *cgm_list_prefix_sums(CgmMachine *machine, const CgmIndex *successor,
                              const int64_t *weights, CgmBlocks blocks, CgmListPlace **places);
