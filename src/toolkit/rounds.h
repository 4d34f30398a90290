/* The shapes of round that several files of the toolkit use. */
#pragma once

#include <cgm/array.h>
#include <cgm/blocks.h>

/* Sends the same `count` items to every processor. */
static inline void *cgm_send_to_all(CgmMachine *machine, const char *operation, const void *items,
                                    size_t item_size, size_t count)
{
    return cgm_round(machine, &(CgmRound){.operation = operation,
                                          .items = items,
                                          .item_size = item_size,
                                          .count_to_all = count});
}

/* Sends an array whose items are in order of destination. */
static inline void *cgm_send_packed(CgmMachine *machine, const char *operation, const void *items,
                                    const size_t *counts)
{
    return cgm_round(machine, &(CgmRound){.operation = operation,
                                          .items = items,
                                          .item_size = cgm_item_size(items),
                                          .counts = counts});
}

/* The p counts that send items number first .. first + count - 1 to their owners. */
size_t *cgm_block_counts(CgmMachine *machine, CgmBlocks blocks, CgmIndex first, size_t count);

/* cgm_transpose() as a part of another operation. */
void *cgm_transpose_for(CgmMachine *machine, const char *operation, const void *vector);

/* The items in order of their buckets, given an array of how many each bucket has. */
void *cgm_bucket(CgmMachine *machine, const void *items, const uint32_t *buckets,
                 const size_t *counts);

/* Where each of those buckets starts in an array. */
char **cgm_bucket_starts(CgmMachine *machine, char *array, const size_t *counts);
