/* Distributed arrays. Each processor holds one block of ceil(total / p) consecutive items; the
 * last blocks may be short or empty. */
#pragma once

#include <cgm/machine.h>

typedef struct {
    CgmIndex total; /* items on all processors */
    CgmIndex size;  /* of a full block; at least 1 */
    CgmIndex first; /* this processor holds first .. first + count - 1 */
    CgmIndex count;
    uint64_t reciprocal; /* lets cgm_owner() multiply instead of divide */
} CgmBlocks;

/* Where the block of `proc` starts; proc = p gives the total. */
static inline CgmIndex cgm_block_start(CgmBlocks blocks, CgmProc proc)
{
    return (CgmIndex)MIN((uint64_t)proc * blocks.size, blocks.total);
}

static inline CgmBlocks cgm_blocks(const CgmMachine *machine, CgmIndex total)
{
    CgmBlocks blocks = {.total = total};
    blocks.size = (CgmIndex)MAX(cgm_div_ceil(total, cgm_procs(machine)), 1);
    blocks.first = cgm_block_start(blocks, cgm_self(machine));
    blocks.count = cgm_block_start(blocks, cgm_self(machine) + 1) - blocks.first;
    blocks.reciprocal = UINT64_MAX / blocks.size;
    return blocks;
}

static inline CgmProc cgm_owner(CgmBlocks blocks, CgmIndex index)
{
    /* The reciprocal is rounded down, and the added 1 makes up for it: exact for 32-bit operands.
     */
    return (CgmProc)(((__uint128_t)blocks.reciprocal * ((uint64_t)index + 1)) >> 64);
}

static inline bool cgm_owns(CgmBlocks blocks, CgmIndex index)
{
    return index - blocks.first < blocks.count;
}
