/* The parallel sort: a sample sort in which each item travels once, and then at most once more to
 * even out the blocks.
 *
 * Blocks beyond the cache would be split twice, by destination and again by the local sort. So the
 * senders also order them by band, and a receiver sorts one band at a time. */
#include <cgm/route.h>
#include <cgm/scan.h>

#include "toolkit/key.h"
#include "toolkit/radix.h"
#include "toolkit/rounds.h"
#include "toolkit/splitters.h"

enum { MAX_BAND_BITS = 11 };

/* What one processor sent here and is not yet sorted. */
typedef struct {
    const char *items;
    size_t len;
} Fragment;

typedef struct {
    CgmSplit split;
    CgmKey key;
    char *packed, *inbox; /* with bands, a processor's own fragment stays among what it packed */
    Fragment *fragments;
    size_t len;
} Arrivals;

static void arrivals_clear(Arrivals *arrivals)
{
    cgm_free(arrivals->split.splitters);
    cgm_free(arrivals->packed);
    cgm_free(arrivals->inbox);
    cgm_free(arrivals->fragments);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Arrivals, arrivals_clear)

/* The bucket of part q's last band. */
static size_t last_bucket(const CgmSplit *split, CgmProc q)
{
    return q +
           cgm_band_of(split, q < cgm_len(split->splitters) ? split->splitters[q].key : UINT64_MAX);
}

static char *pack(CgmMachine *machine, const void *items, const Arrivals *arrivals, size_t *counts)
{
    cgm_auto size_t *sizes = NULL;
    cgm_auto uint32_t *buckets =
        cgm_classify(machine, items, arrivals->key, &arrivals->split, &sizes);
    size_t bucket = 0;
    for (CgmProc q = 0; q < cgm_len(counts); q++) {
        for (const size_t last = last_bucket(&arrivals->split, q); bucket <= last; bucket++)
            counts[q] += sizes[bucket];
    }
    return cgm_bucket(machine, items, buckets, sizes);
}

static Arrivals send_items(CgmMachine *machine, const void *items, CgmKey key)
{
    const size_t size = cgm_item_size(items);
    const CgmProc procs = cgm_procs(machine), self = cgm_self(machine);
    Arrivals arrivals = {.split = cgm_split_choose(machine, items, key), .key = key};
    const uint64_t bytes = arrivals.split.total * size;
    const bool banded = bytes / procs > CGM_CACHE_BYTES;
    if (banded)
        cgm_split_into_bands(&arrivals.split,
                             MIN(cgm_log2_ceil(bytes / CGM_PIECE_BYTES), MAX_BAND_BITS));
    cgm_auto size_t *counts = cgm_new0(machine, size_t, procs), *from = NULL;
    arrivals.packed = pack(machine, items, &arrivals, counts);
    arrivals.inbox = cgm_round(machine, &(CgmRound){.operation = "sort: items",
                                                    .items = arrivals.packed,
                                                    .item_size = size,
                                                    .counts = counts,
                                                    .from = banded ? &from : NULL,
                                                    .leaves_own = banded});
    arrivals.len = cgm_len(arrivals.inbox) + (banded ? counts[self] : 0);
    if (!banded) {
        cgm_replace(arrivals.packed, NULL);
        return arrivals;
    }
    arrivals.fragments = cgm_new(machine, Fragment, procs);
    for (size_t q = 0, sent = 0, received = 0; q < procs;
         sent += counts[q], received += from[q], q++)
        arrivals.fragments[q] = q == self ? (Fragment){arrivals.packed + sent * size, counts[q]}
                                          : (Fragment){arrivals.inbox + received * size, from[q]};
    return arrivals;
}

/* How many of a fragment's items are in bands up to `band`. */
static size_t band_end(const Arrivals *arrivals, Fragment fragment, size_t size, uint32_t band)
{
    size_t low = 0;
    for (size_t high = fragment.len; low < high;) {
        const size_t middle = (low + high) / 2;
        const uint64_t value =
            cgm_load_key(fragment.items + middle * size, arrivals->key, arrivals->key.width == 8);
        if (cgm_band_of(&arrivals->split, value) <= band)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Sorts what arrived into `sorted`. */
static void sort_arrivals(CgmMachine *machine, const Arrivals *arrivals, char *sorted)
{
    const size_t size = cgm_item_size(arrivals->inbox);
    const CgmProc self = cgm_self(machine);
    g_auto(CgmSorter) sorter = cgm_sorter_new(machine, size, arrivals->key, arrivals->len);
    if (!arrivals->fragments) {
        cgm_sort_range(&sorter, arrivals->inbox, sorted, arrivals->len);
        return;
    }
    const CgmSplit *split = &arrivals->split;
    for (size_t bucket = self ? last_bucket(split, self - 1) + 1 : 0;
         bucket <= last_bucket(split, self); bucket++) {
        size_t len = 0;
        for (CgmProc q = 0; q < cgm_procs(machine); q++) {
            Fragment *fragment = &arrivals->fragments[q];
            const size_t count = band_end(arrivals, *fragment, size, (uint32_t)bucket - self);
            memcpy(sorted + len * size, fragment->items, count * size);
            *fragment = (Fragment){fragment->items + count * size, fragment->len - count};
            len += count;
        }
        cgm_sort_range(&sorter, sorted, sorted, len);
        sorted += len * size;
    }
}

void *cgm_sort_unbalanced(CgmMachine *machine, const void *items, CgmKey key)
{
    if (cgm_procs(machine) == 1)
        return cgm_sort_local(machine, items, key);
    g_auto(Arrivals) arrivals = send_items(machine, items, key);
    char *sorted = cgm_alloc(machine, cgm_item_size(items), arrivals.len);
    sort_arrivals(machine, &arrivals, sorted);
    return sorted;
}

/* Trades the ends of the sorted items, which start at `at`, so that `block` holds its own. */
static void trade_ends(CgmMachine *machine, char *block, CgmBlocks blocks, const char *at,
                       CgmIndex first, size_t len)
{
    const size_t size = cgm_item_size(block);
    cgm_auto size_t *counts = cgm_block_counts(machine, blocks, first, len);
    cgm_auto char *others = cgm_round(machine, &(CgmRound){.operation = "sort: balance",
                                                           .items = at,
                                                           .item_size = size,
                                                           .counts = counts,
                                                           .leaves_own = true});
    const size_t kept = counts[cgm_self(machine)];
    const size_t ahead = kept > 0 && first > blocks.first ? first - blocks.first : 0;
    const size_t given = kept > 0 && first < blocks.first ? blocks.first - first : 0;
    if (at + given * size != block + ahead * size)
        memmove(block + ahead * size, at + given * size, kept * size);
    memcpy(block, others, ahead * size);
    memcpy(block + (ahead + kept) * size, others + ahead * size, (cgm_len(others) - ahead) * size);
}

void *cgm_sort(CgmMachine *machine, const void *items, CgmKey key, CgmIndex *total)
{
    CgmIndex all = (CgmIndex)cgm_len(items);
    if (total)
        *total = all;
    if (cgm_procs(machine) == 1)
        return cgm_sort_local(machine, items, key);
    Arrivals arrivals = send_items(machine, items, key);
    const size_t size = cgm_item_size(items), len = arrivals.len;
    const CgmIndex first = cgm_offset(machine, len, total ? total : &all);
    const CgmBlocks blocks = cgm_blocks(machine, total ? *total : all);

    /* Where it can, the sort leaves room in front for what earlier processors will send. */
    const size_t room = first > blocks.first && cgm_owns(blocks, first) ? first - blocks.first : 0;
    char *block = cgm_alloc(machine, size, MAX(room + len, blocks.count));
    sort_arrivals(machine, &arrivals, block + room * size);
    arrivals_clear(&arrivals);
    trade_ends(machine, block, blocks, block + room * size, first, len);
    return cgm_resize(block, blocks.count);
}

CgmProc *cgm_partition(CgmMachine *machine, const void *items, CgmKey key, uint64_t **cuts)
{
    const CgmSplit split = cgm_split_choose(machine, items, key);
    *cuts = cgm_new0(machine, uint64_t, cgm_procs(machine) - 1);
    for (size_t i = 0; i < cgm_len(split.splitters); i++)
        (*cuts)[i] = split.splitters[i].key;
    cgm_auto size_t *sizes = NULL;
    CgmProc *parts = cgm_classify(machine, items, key, &split, &sizes);
    cgm_free(split.splitters);
    return parts;
}
