/* For loops that write their messages straight into the order of destination. */
#pragma once

#include <cgm/array.h>

/* Such a loop moves along p places at once, more than the hardware will prefetch. */
static inline void prefetch_beyond(const void *place)
{
    __builtin_prefetch((const char *)place + 128);
}

/* The next free item for a destination, given its position, which is advanced. */
#define next_item(items, position) \
    (*(__typeof__(items))advance_in((items), sizeof *(items), &(position)))

static inline void *advance_in(void *items, size_t size, CgmIndex *position)
{
    void *item = (char *)items + (*position)++ * size;
    prefetch_beyond(item);
    return item;
}

/* Turns counts into the position at which each processor's items start. */
static inline CgmIndex *starts_of(CgmMachine *machine, const size_t *counts)
{
    CgmIndex *starts = cgm_new(machine, CgmIndex, cgm_len(counts)), next = 0;
    for (size_t q = 0; q < cgm_len(counts); q++) {
        starts[q] = next;
        next += (CgmIndex)counts[q];
    }
    return starts;
}
