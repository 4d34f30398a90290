/* Sending the parts of an array to the owners of its blocks. */
#include <cgm/route.h>

#include "toolkit/rounds.h"

size_t *cgm_block_counts(CgmMachine *machine, CgmBlocks blocks, CgmIndex first, size_t count)
{
    if (first + count > blocks.total)
        cgm_fail(machine, "items up to %zu do not fit blocks of %u", first + count, blocks.total);
    size_t *counts = cgm_new0(machine, size_t, cgm_procs(machine));
    const CgmIndex end = first + (CgmIndex)count;
    for (CgmProc q = cgm_owner(blocks, first); first < end; q++) {
        counts[q] = MIN(cgm_block_start(blocks, q + 1), end) - first;
        first += (CgmIndex)counts[q];
    }
    return counts;
}

void *cgm_transpose_for(CgmMachine *machine, const char *operation, const void *vector)
{
    const CgmBlocks blocks = cgm_blocks(machine, (CgmIndex)cgm_len(vector));
    cgm_auto size_t *counts = cgm_block_counts(machine, blocks, 0, blocks.total);
    void *versions = cgm_send_packed(machine, operation, vector, counts);
    if (cgm_len(versions) != (size_t)blocks.count * cgm_procs(machine))
        cgm_fail(machine, "the vectors of a %s differ in length", operation);
    return versions;
}

void *cgm_transpose(CgmMachine *machine, const void *vector)
{
    return cgm_transpose_for(machine, "transpose", vector);
}

void *cgm_rebalance(CgmMachine *machine, const void *items, CgmIndex first, CgmBlocks blocks)
{
    cgm_auto size_t *counts = cgm_block_counts(machine, blocks, first, cgm_len(items));
    return cgm_send_packed(machine, "balance", items, counts);
}
