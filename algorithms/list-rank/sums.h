/* All variants rank lists by computing suffix sums. */
#pragma once

#include <cgm/list.h>

/* Lists whose suffix sums are wanted. A sum has one or two lanes of 64 bits. In the first, a link
 * counts 1 and a last element counts its name times 2^32, so a suffix sum is a CgmListPlace. */
typedef struct {
    const CgmIndex *next;
    uint64_t *sums;         /* NULL at the top if there is one lane, whose weights are implied */
    const CgmIndex *origin; /* each element's name in the input; NULL at the top */
    size_t lanes;
    bool cycles; /* are allowed */
} Lists;

static inline uint64_t place_of_last(CgmIndex element)
{
    return (uint64_t)element << 32;
}

static inline uint64_t place_of_link(CgmIndex element, CgmIndex next)
{
    return next == CGM_NONE || next == element ? place_of_last(element) : 1;
}

static inline CgmListPlace place_in(uint64_t sum)
{
    return (CgmListPlace){.rank = (CgmIndex)sum, .last = (CgmIndex)(sum >> 32)};
}

/* Returns the suffix sums of lists that lie on this processor: in lists.sums, if there are any. */
uint64_t *cgm_rank_alone(CgmMachine *machine, Lists lists);

/* Returns each element's predecessor, or CGM_NONE, and rejects an element with two. 1 round. */
CgmIndex *cgm_predecessors(CgmMachine *machine, const CgmIndex *successor, CgmBlocks blocks);
