/* Moving items between processors. Each function leaves its argument alone and returns a new array
 * of what arrived, ordered by sender and then as the sender had it. */
#pragma once

#include <cgm/blocks.h>

/* Sends the first counts[0] items to processor 0, the next counts[1] to processor 1, and so on.
 * Unless `from` is NULL, *from becomes an array of the counts received, which are the counts for
 * sending one reply to each item. 1 round. */
void *cgm_exchange(CgmMachine *machine, const void *items, const size_t *counts, size_t **from);

/* Every processor has an array of the same length. Each gets its block of all p arrays, in
 * processor order. With arrays of p entries, processor q gets everyone's entry q. 1 round. */
void *cgm_transpose(CgmMachine *machine, const void *vector);

/* Sends items[i] to processor destinations[i]. 1 round. */
void *cgm_route(CgmMachine *machine, const void *items, const CgmProc *destinations);

/* Sends each item to the owner of the CgmIndex at `offset` in it. The caller sees to it that no
 * owner is flooded; <cgm/keyed.h> is for when it cannot. 1 round. */
void *cgm_route_to_owners(CgmMachine *machine, const void *items, size_t offset, CgmBlocks blocks);

/* The local half of cgm_route(): the items in order of destination, and in *counts a new array of
 * p counts. For callers that need cgm_round() or replies. */
void *cgm_pack(CgmMachine *machine, const void *items, const CgmProc *destinations,
               size_t **counts);

/* Spreads a distributed array evenly, in its order, as cgm_blocks() of the total length, which is
 * stored in *total unless that is NULL. 2 rounds. */
void *cgm_balance(CgmMachine *machine, const void *items, CgmIndex *total);

/* The same, when the caller knows that its items are numbers first, first + 1, ... 1 round. */
void *cgm_rebalance(CgmMachine *machine, const void *items, CgmIndex first, CgmBlocks blocks);

/* For loops that pack items themselves: the array of where each processor's items start. */
CgmIndex *cgm_starts_of(CgmMachine *machine, const size_t *counts);

/* A loop that appends to many buckets defeats the hardware's prefetcher, and on memory that is not
 * cached it then runs three times slower. Call this on each place that it writes. */
static inline __attribute__((always_inline)) void cgm_prefetch_bucket(const void *written)
{
    __builtin_prefetch((const void *)((uintptr_t)written + 128), 1);
}
