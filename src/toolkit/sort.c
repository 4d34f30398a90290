/* The parallel sort: a sample sort in which each item travels once, and then at most once more to
 * even out the blocks. */
#include <cgm/route.h>

#include "toolkit/key.h"
#include "toolkit/rounds.h"
#include "toolkit/splitters.h"

void *cgm_sort_unbalanced(CgmMachine *machine, const void *items, CgmKey key)
{
    if (cgm_procs(machine) == 1)
        return cgm_sort_local(machine, items, key);
    cgm_require_key(machine, items, key);
    cgm_auto CgmSplitter *splitters = cgm_choose_splitters(machine, items, key);
    CgmProc *parts = cgm_classify(machine, items, key, splitters);
    cgm_auto size_t *counts = NULL;
    cgm_auto void *moving = cgm_pack(machine, items, parts, &counts);
    cgm_free(parts);
    cgm_replace(moving, cgm_send_packed(machine, "sort: items", moving, counts));
    return cgm_sort_local(machine, moving, key);
}

void *cgm_sort(CgmMachine *machine, const void *items, CgmKey key, CgmIndex *total)
{
    void *sorted = cgm_sort_unbalanced(machine, items, key);
    if (cgm_procs(machine) > 1)
        cgm_replace(sorted, cgm_balance(machine, sorted, total));
    else if (total)
        *total = (CgmIndex)cgm_len(sorted);
    return sorted;
}

CgmProc *cgm_partition(CgmMachine *machine, const void *items, CgmKey key, uint64_t **cuts)
{
    cgm_require_key(machine, items, key);
    cgm_auto CgmSplitter *splitters = cgm_choose_splitters(machine, items, key);
    *cuts = cgm_new0(machine, uint64_t, cgm_procs(machine) - 1);
    for (size_t i = 0; i < cgm_len(splitters); i++)
        (*cuts)[i] = splitters[i].key;
    return cgm_classify(machine, items, key, splitters);
}
