/* The ways to rank lists. Each returns, for every element, the sum of the weights from it to the
 * end of its list, both included, and stores the array of places. `weights` may be NULL, and then
 * so is the result. */
#pragma once

#include <cgm/list.h>

typedef int64_t *ListRanker(CgmMachine *machine, const CgmIndex *successor, const int64_t *weights,
                            CgmBlocks blocks, CgmListPlace **places);

ListRanker cgm_rank_by_ruling_set, cgm_rank_by_compression, cgm_rank_by_jumping;

/* Turns such sums into sums from the head. 3 rounds, or 6 with relays. */
void cgm_suffixes_to_prefixes(CgmMachine *machine, int64_t *sums, const int64_t *weights,
                              const CgmListPlace *places, CgmBlocks blocks);
