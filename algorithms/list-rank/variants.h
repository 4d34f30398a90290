/* The ways to rank lists. */
#pragma once

#include <cgm/list.h>

/* Stores the array of places. Returns for every element the sum of the weights from it to the end
 * of its list, both included, or NULL if `weights` is NULL. */
int64_t *cgm_rank_by_ruling_set(CgmMachine *machine, const CgmIndex *successor,
                                const int64_t *weights, CgmBlocks blocks, CgmListPlace **places);

/* These replace each weight by such a sum. */
typedef void SuffixSummer(CgmMachine *machine, const CgmIndex *successor, uint64_t *sums,
                          CgmBlocks blocks);
SuffixSummer cgm_sum_by_compression, cgm_sum_by_jumping;

/* For one processor and valid lists. Returns NULL unless a sample shows that most links stay within
 * the cache, or that there are many lists to walk at once. */
CgmListPlace *cgm_rank_by_walking(CgmMachine *machine, const CgmIndex *successor);

/* Turns such sums into sums from the head. 3 rounds, or 6 with relays. */
void cgm_suffixes_to_prefixes(CgmMachine *machine, int64_t *sums, const int64_t *weights,
                              const CgmListPlace *places, CgmBlocks blocks);
