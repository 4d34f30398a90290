#include "support/support.h"

/* Maps x -> a x + b compose associatively but do not commute, so a wrong order shows. */
typedef struct {
    uint64_t a, b;
} Map;

static const Map IDENTITY = {1, 0};

static void compose(void *into, const void *next)
{
    Map *first = into;
    const Map *then = next;
    *first = (Map){first->a * then->a, first->b * then->a + then->b};
}

static Map map_at(uint64_t stream, uint64_t i)
{
    return (Map){cgm_random(stream, i) | 1, cgm_random(~stream, i)};
}

static bool is_fold(Map map, uint64_t stream, uint64_t first, uint64_t end)
{
    Map fold = IDENTITY;
    for (uint64_t i = first; i < end; i++) {
        const Map next = map_at(stream, i);
        compose(&fold, &next);
    }
    return map.a == fold.a && map.b == fold.b;
}

/* A third of the processors hold nothing. */
static CgmIndex start_of(CgmProc q)
{
    CgmIndex start = 0;
    for (CgmProc earlier = 0; earlier < q; earlier++)
        start += earlier % 3 == 1 ? 0 : 1 + cgm_random_below(5, earlier, 9);
    return start;
}

static Map *uneven_block(CgmMachine *machine)
{
    Map *block = cgm_new(machine, Map, 0);
    for (CgmIndex i = start_of(cgm_self(machine)); i < start_of(cgm_self(machine) + 1); i++)
        cgm_push(block, map_at(0, i));
    return block;
}

static void require_items(const Map *items, CgmIndex first, CgmIndex end)
{
    require(cgm_len(items) == end - first);
    for (CgmIndex i = first; i < end; i++)
        require(is_fold(items[i - first], 0, i, i + 1));
}

static void move_arrays(CgmMachine *machine, void *data)
{
    const CgmProc self = cgm_self(machine), last = cgm_procs(machine) - 1;
    const CgmIndex total = start_of(last + 1);
    cgm_auto Map *block = uneven_block(machine);
    cgm_auto Map *gathered = cgm_gather(machine, block, last);
    require_items(gathered, 0, self == last ? total : 0);
    cgm_auto Map *broadcast = cgm_broadcast_array(machine, gathered, last);
    require_items(broadcast, 0, total);
    cgm_auto Map *all = cgm_allgather_array(machine, block);
    require_items(all, 0, total);

    CgmIndex counted;
    cgm_auto Map *balanced = cgm_balance(machine, block, &counted);
    const CgmBlocks blocks = cgm_blocks(machine, total);
    require(counted == total);
    require_items(balanced, blocks.first, blocks.first + blocks.count);

    cgm_auto CgmIndex *indices = cgm_new(machine, CgmIndex, blocks.count);
    for (CgmIndex i = 0; i < blocks.count; i++)
        indices[i] = cgm_shuffle(3, blocks.first + i, total);
    cgm_auto CgmIndex *own = cgm_route_to_owners(machine, indices, 0, blocks);
    require(cgm_len(own) == blocks.count);
    for (CgmIndex i = 0; i < blocks.count; i++)
        require(cgm_owns(blocks, own[i]) &&
                (i == 0 || cgm_unshuffle(3, own[i - 1], total) < cgm_unshuffle(3, own[i], total)));
}

Test(collectives, move_arrays_in_order)
{
    FOR_EACH_P(p)
        run_ranks(p, move_arrays, NULL);
}

static void fold_values(CgmMachine *machine, void *data)
{
    const CgmProc self = cgm_self(machine), procs = cgm_procs(machine);
    Map own = map_at(0, self), before = IDENTITY, heard = own;
    cgm_auto Map *all = cgm_allgather(machine, &own, sizeof own);
    require_items(all, 0, procs);
    cgm_broadcast(machine, &heard, sizeof heard, procs / 2);
    require(is_fold(heard, 0, procs / 2, procs / 2 + 1));
    cgm_prefix(machine, &own, sizeof own, compose, &before);
    cgm_reduce(machine, &own, sizeof own, compose);
    require(is_fold(before, 0, 0, self) && is_fold(own, 0, 0, procs));
    require(cgm_sum(machine, -1) == -(int64_t)procs && cgm_max(machine, self) == procs - 1);
    require(cgm_min(machine, -(int64_t)self) == 1 - (int64_t)procs);
    require(cgm_any(machine, self == procs - 1) && !cgm_any(machine, false));

    for (size_t len = 0; len < 200; len = 3 * len + 1) {
        cgm_auto Map *prefixes = cgm_new(machine, Map, len), *totals = NULL;
        for (size_t i = 0; i < len; i++)
            prefixes[i] = map_at(i, self);
        cgm_auto Map *versions = cgm_transpose(machine, prefixes);
        const CgmBlocks blocks = cgm_blocks(machine, len);
        require(cgm_len(versions) == (size_t)blocks.count * procs);
        for (size_t i = 0; i < cgm_len(versions); i++)
            require(is_fold(versions[i], blocks.first + i % blocks.count, i / blocks.count,
                            i / blocks.count + 1));
        cgm_auto Map *reduced = cgm_copy(machine, prefixes);
        cgm_prefix_vector(machine, prefixes, compose, &IDENTITY, (void **)&totals);
        cgm_reduce_vector(machine, reduced, compose);
        for (size_t i = 0; i < len; i++)
            require(is_fold(prefixes[i], i, 0, self) && is_fold(totals[i], i, 0, procs) &&
                    is_fold(reduced[i], i, 0, procs));
    }
}

Test(collectives, fold_in_processor_order)
{
    FOR_EACH_P(p)
        run_ranks(p, fold_values, NULL);
}

static void scan_arrays(CgmMachine *machine, void *data)
{
    const CgmIndex first = start_of(cgm_self(machine));
    for (CgmIndex period = 1; period < 100; period *= 4) {
        cgm_auto Map *plain = uneven_block(machine), *segmented = uneven_block(machine);
        cgm_auto bool *heads = cgm_new(machine, bool, cgm_len(plain));
        for (CgmIndex i = 0; i < cgm_len(plain); i++)
            heads[i] = (first + i) % period == 0;
        cgm_scan(machine, plain, compose);
        cgm_scan_segments(machine, segmented, heads, compose);
        for (CgmIndex i = first; i < first + cgm_len(plain); i++)
            require(is_fold(plain[i - first], 0, 0, i + 1) &&
                    is_fold(segmented[i - first], 0, i - i % period, i + 1));
    }
}

Test(collectives, scans_cross_empty_processors)
{
    FOR_EACH_P(p)
        run_ranks(p, scan_arrays, NULL);
}
