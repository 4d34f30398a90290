/* Splitters come from a sample that is itself sorted in parallel. Sorting it on one processor would
 * need either h = O(p^2) or a sample too thin to balance well. */
#include "toolkit/splitters.h"

#include <cgm/random.h>
#include <cgm/route.h>
#include <cgm/scan.h>

#include "toolkit/key.h"
#include "toolkit/rounds.h"

/* Samples for each processor. A part deviates from n/p by about 1 / sqrt of this. */
enum { MIN_SAMPLES = 16, MAX_SAMPLES = 512, ITEMS_PER_SAMPLE = 32 };

/* What each processor first tells all others: its length and one random item. */
typedef struct {
    uint64_t key;
    CgmIndex position, len;
} Greeting;

static uint64_t place_of(CgmProc proc, size_t position)
{
    return (uint64_t)proc << 32 | position;
}

static CgmProc count_up_to(const CgmSplitter *splitters, CgmProc low, CgmProc high,
                           CgmSplitter item)
{
    /* Without branches, which no processor could predict. */
    const __uint128_t whole = (__uint128_t)item.key << 64 | item.place;
    for (CgmProc count = high > low ? high - low : 0; count > 0; count /= 2) {
        const CgmSplitter splitter = splitters[low + count / 2];
        low += (count - count / 2) &
               -(CgmProc)(((__uint128_t)splitter.key << 64 | splitter.place) <= whole);
    }
    return low;
}

/* Returns one item of each processor that has any, sorted, and stores the total length. */
static CgmSplitter *greet(CgmMachine *machine, const void *items, CgmKey key, uint64_t *total)
{
    Greeting own = {.len = (CgmIndex)cgm_len(items)};
    if (own.len > 0) {
        own.position = (CgmIndex)cgm_random_below(own.len, cgm_self(machine), own.len);
        own.key = cgm_load_key((const char *)items + own.position * cgm_item_size(items), key,
                               key.width == 8);
    }
    cgm_auto Greeting *all = cgm_send_to_all(machine, "sort: sizes", &own, sizeof own, 1);
    const CgmProc procs = cgm_procs(machine);
    cgm_auto CgmSplitter *pivots = cgm_new(machine, CgmSplitter, procs);
    size_t count = 0;
    *total = 0;
    for (CgmProc q = 0; q < procs; q++) {
        *total += all[q].len;
        if (all[q].len > 0)
            pivots[count++] = (CgmSplitter){all[q].key, place_of(q, all[q].position)};
    }
    cgm_truncate(pivots, count);
    return cgm_sort_local(machine, pivots, CGM_KEY(CgmSplitter, key));
}

/* One random item from each stretch of `stride`. A last, short stretch gives one in proportion. */
static CgmSplitter *draw_sample(CgmMachine *machine, const void *items, CgmKey key, size_t stride)
{
    const size_t len = cgm_len(items), stretches = cgm_div_ceil(len, stride);
    const CgmProc self = cgm_self(machine);
    CgmSplitter *sample = cgm_new(machine, CgmSplitter, stretches);
    size_t count = 0;
    for (size_t i = 0; i < stretches; i++) {
        const size_t position = i * stride + cgm_random_below(self, i, stride);
        sample[count].place = place_of(self, position);
        count += position < len;
    }
    /* In a loop of their own, the cache misses overlap. */
    const size_t size = cgm_item_size(items);
    for (size_t i = 0; i < count; i++)
        sample[i].key = cgm_load_key((const char *)items + (CgmIndex)sample[i].place * size, key,
                                     key.width == 8);
    cgm_truncate(sample, count);
    return sample;
}

static CgmSplitter *sort_sample(CgmMachine *machine, const void *items, CgmKey key)
{
    const CgmProc procs = cgm_procs(machine);
    uint64_t total;
    cgm_auto CgmSplitter *pivots = greet(machine, items, key, &total);
    const uint64_t each = CLAMP(total / procs / ITEMS_PER_SAMPLE, MIN_SAMPLES, MAX_SAMPLES);
    cgm_auto CgmSplitter *sample = draw_sample(machine, items, key, MAX(total / procs / each, 1));

    /* What lies before the first pivot shares a processor with what follows it. */
    cgm_auto CgmProc *parts = cgm_new(machine, CgmProc, cgm_len(sample));
    for (size_t i = 0; i < cgm_len(sample); i++)
        parts[i] = count_up_to(pivots, 1, (CgmProc)cgm_len(pivots), sample[i]) - 1;
    cgm_replace(sample, cgm_route(machine, sample, parts));
    return cgm_sort_local(machine, sample, CGM_KEY(CgmSplitter, key));
}

CgmSplitter *cgm_choose_splitters(CgmMachine *machine, const void *items, CgmKey key)
{
    const CgmProc procs = cgm_procs(machine);
    cgm_auto CgmSplitter *sample = sort_sample(machine, items, key);
    CgmIndex total;
    const uint64_t first = cgm_offset(machine, cgm_len(sample), &total);

    /* Splitter q is sample q * total / p. It goes through processor q, since one processor may
     * hold many of them and should not send each to all. */
    cgm_auto CgmSplitter *chosen = cgm_new(machine, CgmSplitter, 0);
    cgm_auto size_t *counts = cgm_new0(machine, size_t, procs);
    for (uint64_t q = total ? MAX(cgm_div_ceil(first * procs, total), 1) : procs;
         q < procs && q * total / procs < first + cgm_len(sample); q++) {
        cgm_push(chosen, sample[q * total / procs - first]);
        counts[q] = 1;
    }
    cgm_auto CgmSplitter *own = cgm_send_packed(machine, "sort: splitters", chosen, counts);
    return cgm_send_to_all(machine, "sort: splitters", own, sizeof *own, cgm_len(own));
}

/* Cuts the splitters' range into equal cells, so that most keys need no search. */
typedef struct {
    uint64_t least, span;
    uint32_t shift;
    CgmProc *before; /* the number of splitters in the cells before each */
} Cells;

static inline size_t cell_of(const Cells *cells, uint64_t key)
{
    const uint64_t above = MAX(key, cells->least) - cells->least;
    return MIN(above, cells->span) >> cells->shift;
}

static Cells make_cells(CgmMachine *machine, const CgmSplitter *splitters, size_t len)
{
    const size_t count = cgm_len(splitters);
    const uint32_t bits = cgm_log2_ceil(CLAMP(len / 8, 2, 64 * MAX(count, 16)));
    /* Margins keep the outermost splitters out of the cells that take all keys beyond them. */
    const uint64_t first = splitters[0].key, last = splitters[count - 1].key;
    const uint64_t margin = ((last - first) >> bits) * 4 + 1;
    Cells cells = {.least = first - MIN(first, margin)};
    cells.span = last + MIN(UINT64_MAX - last, margin) - cells.least;
    cells.shift = MAX(cgm_bit_width(cells.span), bits) - bits;
    cells.before = cgm_new(machine, CgmProc, (cells.span >> cells.shift) + 2);
    size_t cell = 0;
    for (CgmProc s = 0; s <= count; s++) {
        const size_t end =
            s < count ? cell_of(&cells, splitters[s].key) + 1 : cgm_len(cells.before);
        for (; cell < end; cell++)
            cells.before[cell] = s;
    }
    return cells;
}

CGM_KERNEL void classify(size_t size, bool wide, CgmKey key, const char *items, uint64_t place,
                         const CgmSplitter *splitters, Cells cells, CgmProc *restrict parts)
{
    const size_t len = cgm_len(items);
    for (size_t i = 0; i < len; i++) {
        const uint64_t value = cgm_load_key(items + i * size, key, wide);
        const CgmProc *before = &cells.before[cell_of(&cells, value)];
        parts[i] = before[0];
        if (G_UNLIKELY(before[0] != before[1]))
            parts[i] =
                count_up_to(splitters, before[0], before[1], (CgmSplitter){value, place + i});
    }
}

CgmProc *cgm_classify(CgmMachine *machine, const void *items, CgmKey key,
                      const CgmSplitter *splitters)
{
    const size_t len = cgm_len(items);
    if (cgm_len(splitters) == 0)
        return cgm_new0(machine, CgmProc, len);
    CgmProc *parts = cgm_new(machine, CgmProc, len);
    const Cells cells = make_cells(machine, splitters, len);
    CGM_SPECIALIZE_KEY(cgm_item_size(items), key, classify, key, items,
                       place_of(cgm_self(machine), 0), splitters, cells, parts);
    cgm_free(cells.before);
    return parts;
}
