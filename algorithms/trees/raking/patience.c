#include "patience.h"

bool cgm_raking_pays(CgmMachine *machine, CgmBlocks blocks, uint32_t steps_made, int64_t left)
{
    if (steps_made == 2)
        return 5 * cgm_sum(machine, left) <= 2 * (int64_t)blocks.total;
    return steps_made < cgm_raking_steps(machine) ||
           cgm_sum(machine, left) <= (int64_t)blocks.size + cgm_procs(machine);
}

bool cgm_would_flood(CgmMachine *machine, CgmBlocks blocks, const size_t *counts,
                     uint32_t blocks_heard, bool objects)
{
    cgm_auto size_t *coming = cgm_transpose(machine, counts);
    size_t total = 0;
    for (size_t q = 0; q < cgm_len(coming); q++)
        total += coming[q];
    return cgm_any(machine,
                   objects || total > (size_t)blocks_heard * blocks.size + cgm_procs(machine));
}
