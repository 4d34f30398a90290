/* For loops that write their messages straight into the order of destination. */
#pragma once

#include <cgm/array.h>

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
