/* Wyllie's pointer jumping, simulated step by step: O(log n) rounds and O(n log n) work. */
#include <cgm/cgm.h>

#include "faults.h"
#include "sums.h"
#include "variants.h"

CgmIndex *cgm_predecessors(CgmMachine *machine, const CgmIndex *successor, CgmBlocks blocks)
{
    cgm_auto CgmEdge *links = cgm_new(machine, CgmEdge, blocks.count);
    size_t count = 0;
    for (CgmIndex i = 0; i < blocks.count; i++) {
        const CgmIndex self = blocks.first + i;
        links[count] =
            (CgmEdge){self, checked_successor(machine, self, successor[i], blocks.total)};
        count += links[count].v != CGM_NONE;
    }
    cgm_truncate(links, count);
    cgm_replace(links, cgm_route_to_owners(machine, links, offsetof(CgmEdge, v), blocks));
    CgmIndex *predecessor = cgm_filled(machine, CGM_NONE, blocks.count);
    for (size_t k = 0; k < cgm_len(links); k++) {
        if (predecessor[links[k].v - blocks.first] != CGM_NONE)
            reject_fork(machine, links[k].v);
        predecessor[links[k].v - blocks.first] = links[k].u;
    }
    return predecessor;
}

/* The sum from an element up to just before `next`. */
typedef struct __attribute__((packed)) {
    uint64_t sum;
    CgmIndex next;
} Jump;

void cgm_sum_by_jumping(CgmMachine *machine, const CgmIndex *successor, uint64_t *sums,
                        CgmBlocks blocks)
{
    cgm_phase(machine, "check predecessors");
    cgm_free(cgm_predecessors(machine, successor, blocks));

    cgm_phase(machine, "jump");
    cgm_auto Jump *jumps = cgm_new(machine, Jump, blocks.count);
    cgm_auto CgmIndex *active = cgm_new(machine, CgmIndex, 0),
                      *keys = cgm_new(machine, CgmIndex, 0);
    for (CgmIndex i = 0; i < blocks.count; i++) {
        jumps[i] = (Jump){sums[i], successor[i] == blocks.first + i ? CGM_NONE : successor[i]};
        if (jumps[i].next != CGM_NONE) {
            cgm_push(active, i);
            cgm_push(keys, jumps[i].next);
        }
    }
    for (uint64_t reach = 1; cgm_any(machine, cgm_len(active) > 0); reach *= 2) {
        if (reach >= blocks.total && cgm_len(active) > 0)
            reject_cycle(machine, blocks.first + active[0]);
        cgm_auto Jump *onward = cgm_read(machine, jumps, blocks, keys);
        size_t kept = 0;
        for (size_t k = 0; k < cgm_len(onward); k++) {
            const CgmIndex i = active[kept] = active[k];
            jumps[i] = (Jump){jumps[i].sum + onward[k].sum, onward[k].next};
            keys[kept] = onward[k].next;
            kept += onward[k].next != CGM_NONE;
        }
        cgm_truncate(active, kept);
        cgm_truncate(keys, kept);
    }
    for (CgmIndex i = 0; i < blocks.count; i++)
        sums[i] = jumps[i].sum;
}
