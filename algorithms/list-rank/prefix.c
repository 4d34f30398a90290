/* Prefix sums along lists: a list's total, less the sum after each element. */
#include <cgm/cgm.h>
#include <cgm/list.h>

#include "variants.h"

static void add_wrapping(void *into, const void *next)
{
    *(uint64_t *)into += *(const uint64_t *)next;
}

void cgm_suffixes_to_prefixes(CgmMachine *machine, int64_t *sums, const int64_t *weights,
                              const CgmListPlace *places, CgmBlocks blocks)
{
    /* Neighbours in one list share a key, which spares the keyed access most of a long list. */
    cgm_auto CgmIndex *lasts = cgm_new(machine, CgmIndex, 0);
    cgm_auto uint64_t *parts = cgm_new(machine, uint64_t, 0);
    for (CgmIndex i = 0; i < blocks.count; i++) {
        if (i == 0 || places[i].last != places[i - 1].last) {
            cgm_push(lasts, places[i].last);
            cgm_push(parts, 0);
        }
        parts[cgm_len(parts) - 1] += (uint64_t)weights[i];
    }
    g_autoptr(CgmPlan) plan = cgm_plan_new(machine, blocks, lasts);
    cgm_auto uint64_t *totals = cgm_new0(machine, uint64_t, blocks.count);
    cgm_plan_combine(machine, plan, totals, parts, add_wrapping);
    cgm_replace(totals, cgm_plan_read(machine, plan, totals));
    for (CgmIndex i = 0, run = 0; i < blocks.count; i++) {
        run += places[i].last != lasts[run];
        sums[i] = (int64_t)(totals[run] - (uint64_t)sums[i] + (uint64_t)weights[i]);
    }
}

int64_t *cgm_list_prefix_sums(CgmMachine *machine, const CgmIndex *successor,
                              const int64_t *weights, CgmBlocks blocks, CgmListPlace **places)
{
    cgm_auto CgmListPlace *found = NULL;
    int64_t *sums = cgm_rank_by_ruling_set(machine, successor, weights, blocks, &found);
    cgm_suffixes_to_prefixes(machine, sums, weights, found, blocks);
    if (places)
        *places = g_steal_pointer(&found);
    return sums;
}
