/* For loops that write their messages straight into the order of destination. */
#pragma once

#include <cgm/array.h>
#include <cgm/route.h>

/* The next free item for a destination, given its position, which is advanced. */
#define next_item(items, position) \
    (*(__typeof__(items))advance_in((items), sizeof *(items), &(position)))

static inline void *advance_in(void *items, size_t size, CgmIndex *position)
{
    void *item = (char *)items + (*position)++ * size;
    cgm_prefetch_bucket(item);
    return item;
}
