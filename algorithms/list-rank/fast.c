/* List ranking by a sparse ruling set, after Sibeyn. Each level runs its waves for a fixed number
 * of rounds; the levels go on until one processor can rank what is left, which it does by the same
 * waves without messages. Each element then subtracts its distance from its ruler's sum. */
#include <cgm/cgm.h>
#include <cgm/list.h>

#include "../forest/packing.h"
#include "variants.h"
#include "waves.h"

enum {
    TOP_STEPS = 24,   /* the top level is most of the work, so it leaves few rulers */
    ONLY_STEPS = 34,  /* two processors need no second level, and can spend its rounds */
    LOWER_STEPS = 10, /* lower down, the rounds cost more than the work */
    LOCAL_WAVES = 512,
    FEW_PROCS = 8, /* up to here, copying all rulers' sums is cheaper than asking for them */
    AHEAD = 48,
};

/* Where the sums of the rulers are found: that of ruler r, owned by q, is number r + shift[q] of
 * the table, or else the replies come in the order of asking and shift[q] is the next from q. */
typedef struct {
    const uint64_t *table;
    CgmIndex *shift;
    CgmBlocks blocks;
    size_t start, end; /* the elements that it serves */
} Directory;

G_ALWAYS_INLINE static inline void subtract(Level *level, Directory where, size_t lanes, bool asked)
{
    Cell *cells = level->cells;
    uint64_t *sums = level->lists.sums;
    const size_t width = MAX(lanes, 1);
    for (size_t i = where.start; i < where.end; i++) {
        if (!asked && i + AHEAD < where.end && cells[i + AHEAD].state) {
            const CgmIndex soon = cells[i + AHEAD].link;
            __builtin_prefetch(where.table +
                               (soon + where.shift[cgm_owner(where.blocks, soon)]) * width);
        }
        const Cell cell = cells[i];
        if (G_UNLIKELY(!cell.state)) { /* a list of one element */
            cells[i].sum = place_of_last(level->first + (CgmIndex)i);
            continue;
        }
        CgmIndex *shift = &where.shift[cgm_owner(where.blocks, cell.link)];
        const uint64_t *ruler = where.table + (asked ? (*shift)++ : cell.link + *shift) * width;
        if (asked)
            cgm_prefetch_bucket(ruler);
        if (lanes == 0)
            cells[i].sum = *ruler - (MAX(cell.state, REACHED) - REACHED);
        for (size_t lane = 0; lane < lanes; lane++)
            sums[i * lanes + lane] = ruler[lane] - sums[i * lanes + lane];
    }
}

G_ALWAYS_INLINE static inline void finish(Level *level, Directory where, bool asked)
{
    if (level->carried == 0)
        subtract(level, where, 0, asked);
    else if (level->carried == 1)
        subtract(level, where, 1, asked);
    else
        subtract(level, where, 2, asked);
}

static uint64_t *take_sums(Level *level)
{
    return level->carried ? level->lists.sums : (uint64_t *)g_steal_pointer(&level->cells);
}

/* Enough waves at once to hide the latency of memory, but not so many that most elements rule. */
static size_t local_window(const Level *level)
{
    return MIN(cgm_div_ceil(cgm_len(level->cells), TOP_STEPS), LOCAL_WAVES);
}

static void *no_waves(const Level *level)
{
    return cgm_alloc(level->machine, wave_size(level->carried), 0);
}

/* The recursion is O(log n) deep. */
uint64_t *cgm_rank_alone(CgmMachine *machine, Lists lists)
{
    const CgmIndex count = (CgmIndex)cgm_len(lists.next);
    g_auto(Level) level = cgm_level_new(machine, lists, 0, count);
    cgm_free(cgm_level_run(&level, no_waves(&level), SIZE_MAX, local_window(&level)));

    g_auto(Lists) rulers = cgm_level_link_rulers(&level, level.ended);
    if (cgm_len(rulers.next) > 0)
        cgm_rank_alone(machine, rulers);
    /* With a reciprocal of 0, processor 0 owns everything. */
    finish(&level, (Directory){rulers.sums, &(CgmIndex){0}, {0}, 0, count}, false);
    return take_sums(&level);
}

/* What to add to a name to get its position once all blocks, of these lengths, are joined. */
static CgmIndex *shifts_of(CgmMachine *machine, const size_t *counts, CgmBlocks blocks)
{
    CgmIndex *shifts = cgm_starts_of(machine, counts);
    for (CgmProc q = 0; q < cgm_len(counts); q++)
        shifts[q] -= cgm_block_start(blocks, q);
    return shifts;
}

static void rank_on_one(CgmMachine *machine, Lists lists, CgmBlocks blocks)
{
    const size_t lanes = lists.lanes, count = cgm_len(lists.next), size = lanes * sizeof(uint64_t);
    cgm_auto void *links = cgm_alloc(machine, wave_size(lanes), count);
    for (size_t i = 0; i < count; i++) {
        Wave *link = wave_at(links, i, lanes);
        link->to = lists.next[i];
        link->from = lists.origin[i];
        for (size_t lane = 0; lane < lanes; lane++)
            link->sum[lane] = lists.sums[i * lanes + lane];
    }
    cgm_auto size_t *counts = cgm_new0(machine, size_t, cgm_procs(machine)), *from = NULL;
    counts[0] = count;
    cgm_replace(links, cgm_exchange(machine, links, counts, &from));

    const size_t total = cgm_len(links);
    cgm_auto CgmIndex *shifts = shifts_of(machine, from, blocks);
    cgm_auto CgmIndex *next = cgm_new(machine, CgmIndex, total);
    cgm_auto CgmIndex *origin = cgm_new(machine, CgmIndex, total);
    cgm_auto uint64_t *sums = cgm_alloc(machine, size, total);
    for (size_t i = 0; i < total; i++) {
        const Wave *link = wave_at(links, i, lanes);
        next[i] = link->to == CGM_NONE ? CGM_NONE : link->to + shifts[cgm_owner(blocks, link->to)];
        origin[i] = link->from;
        for (size_t lane = 0; lane < lanes; lane++)
            sums[i * lanes + lane] = link->sum[lane];
    }
    cgm_replace(links, NULL);
    cgm_rank_alone(machine, (Lists){next, sums, origin, lanes, lists.cycles});
    cgm_replace(sums, cgm_exchange(machine, sums, from, NULL));
    memcpy(lists.sums, sums, count * size);
}

/* Each link to another processor is crossed once, and an equal share of them in each step. The last
 * step leaves no element idle, so the waves that it sends end where they arrive. */
static void run_waves(CgmMachine *machine, Level *level, CgmBlocks blocks, uint32_t steps)
{
    const size_t quota = MAX(cgm_div_ceil(level->exits, steps), local_window(level));
    void *waves = no_waves(level);
    for (uint32_t step = 1; step <= steps; step++) {
        waves = step < steps ? cgm_level_run(level, waves, quota, quota)
                             : cgm_level_run(level, waves, SIZE_MAX, local_window(level));
        cgm_replace(waves, cgm_route_to_owners(machine, waves, offsetof(Wave, to), blocks));
    }
    cgm_free(cgm_level_run(level, waves, 0, 0));
}

static void finish_by_copying(CgmMachine *machine, Level *level, const uint64_t *ruler_sums,
                              CgmBlocks blocks)
{
    cgm_auto size_t *from = NULL;
    cgm_auto uint64_t *all = cgm_round(machine, &(CgmRound){.operation = "all-gather array",
                                                            .items = ruler_sums,
                                                            .item_size = cgm_item_size(ruler_sums),
                                                            .count_to_all = cgm_len(ruler_sums),
                                                            .from = &from});
    cgm_auto CgmIndex *shifts = shifts_of(machine, from, blocks);
    finish(level, (Directory){all, shifts, blocks, 0, cgm_len(level->cells)}, false);
}

/* Rulers are drawn at random in every block, so this read is even and needs no relays. */
static void finish_by_asking(CgmMachine *machine, Level *level, const uint64_t *ruler_sums,
                             CgmBlocks blocks, size_t start, size_t end)
{
    const Cell *cells = level->cells;
    cgm_auto size_t *counts = cgm_new0(machine, size_t, cgm_procs(machine)), *from = NULL;
    for (size_t i = start; i < end; i++) {
        if (cells[i].state)
            counts[cgm_owner(blocks, cells[i].link)]++;
    }
    cgm_auto CgmIndex *next = cgm_starts_of(machine, counts);
    cgm_auto CgmIndex *keys = cgm_new(machine, CgmIndex, end - start);
    for (size_t i = start; i < end; i++) {
        if (cells[i].state) {
            const CgmProc owner = cgm_owner(blocks, cells[i].link);
            next_item(keys, next[owner]) = cells[i].link - owner * blocks.size;
        }
    }
    cgm_replace(keys, cgm_exchange(machine, keys, counts, &from));
    cgm_auto uint64_t *replies = cgm_pick(machine, ruler_sums, keys);
    cgm_replace(keys, NULL);
    cgm_replace(replies, cgm_exchange(machine, replies, from, NULL));
    cgm_replace(next, cgm_starts_of(machine, counts));
    finish(level, (Directory){replies, next, blocks, start, end}, true);
}

/* A level of s steps keeps at most this share of a long list: the harmonic number of s, over s. */
static double share_kept(uint32_t steps)
{
    double harmonic = 0;
    for (uint32_t k = 1; k <= steps; k++)
        harmonic += 1.0 / k;
    return harmonic / steps;
}

/* The plan depends on p alone, and aims at a third of a block so that chance seldom adds a level.
 * `share` is the part of the input that is expected to be left. */
static bool fits_one(CgmMachine *machine, Lists lists, CgmBlocks blocks, double share)
{
    const CgmProc procs = cgm_procs(machine);
    return 3 * share * procs <= 1 &&
           cgm_sum(machine, (int64_t)cgm_len(lists.next)) <= blocks.size + INT64_C(32) * procs;
}

/* Like cgm_rank_alone(). A ruler is named like the element at its position in the block, so all
 * levels share one layout. The recursion is O(log p) deep. */
static uint64_t *rank_together(CgmMachine *machine, Lists lists, CgmBlocks blocks, double share)
{
    const uint32_t steps = lists.origin              ? LOWER_STEPS
                           : cgm_procs(machine) == 2 ? ONLY_STEPS
                                                     : TOP_STEPS;
    g_auto(Level) level = cgm_level_new(machine, lists, blocks.first, blocks.total);
    run_waves(machine, &level, blocks, steps);
    cgm_replace(level.ended, cgm_route_to_owners(machine, level.ended, offsetof(Wave, to), blocks));
    g_auto(Lists) rulers = cgm_level_link_rulers(&level, level.ended);
    cgm_replace(level.ended, NULL);

    share *= share_kept(steps);
    if (fits_one(machine, rulers, blocks, share))
        rank_on_one(machine, rulers, blocks);
    else
        rank_together(machine, rulers, blocks, share);

    if (share * cgm_procs(machine) <= share_kept(TOP_STEPS) * FEW_PROCS) {
        finish_by_copying(machine, &level, rulers.sums, blocks);
        return take_sums(&level);
    }
    /* The top level's replies are the peak of memory, so wide ones come in two parts. */
    const size_t count = cgm_len(lists.next), parts = lists.origin ? 1 : lists.lanes;
    for (size_t part = 0; part < parts; part++)
        finish_by_asking(machine, &level, rulers.sums, blocks, count * part / parts,
                         count * (part + 1) / parts);
    return take_sums(&level);
}

static uint64_t *suffix_sums(CgmMachine *machine, Lists lists, CgmBlocks blocks)
{
    if (cgm_len(lists.next) != blocks.count)
        cgm_fail(machine, "there are %zu successors for a block of %u", cgm_len(lists.next),
                 blocks.count);
    return cgm_procs(machine) == 1 ? cgm_rank_alone(machine, lists)
                                   : rank_together(machine, lists, blocks, 1);
}

static CgmListPlace *rank(CgmMachine *machine, const CgmIndex *next, CgmBlocks blocks, bool cycles)
{
    uint64_t *sums = suffix_sums(machine, (Lists){next, .lanes = 1, .cycles = cycles}, blocks);
    /* On a little-endian machine the two already have the same bytes. */
    for (size_t i = 0; G_BYTE_ORDER != G_LITTLE_ENDIAN && i < blocks.count; i++) {
        const CgmListPlace place = place_in(sums[i]);
        memcpy(&sums[i], &place, sizeof place);
    }
    return (CgmListPlace *)sums;
}

CgmListPlace *cgm_list_rank(CgmMachine *machine, const CgmIndex *successor, CgmBlocks blocks)
{
    return rank(machine, successor, blocks, false);
}

CgmListPlace *cgm_cycle_rank(CgmMachine *machine, const CgmIndex *successor, CgmBlocks blocks)
{
    return rank(machine, successor, blocks, true);
}

int64_t *cgm_rank_by_ruling_set(CgmMachine *machine, const CgmIndex *successor,
                                const int64_t *weights, CgmBlocks blocks, CgmListPlace **places)
{
    if (!weights) {
        *places = cgm_list_rank(machine, successor, blocks);
        return NULL;
    }
    cgm_auto uint64_t *lanes = cgm_alloc(machine, 2 * sizeof *lanes, blocks.count);
    for (size_t i = 0; i < blocks.count; i++) {
        const CgmIndex self = blocks.first + (CgmIndex)i;
        lanes[2 * i] = place_of_link(self, successor[i]);
        lanes[2 * i + 1] = (uint64_t)weights[i];
    }
    suffix_sums(machine, (Lists){successor, lanes, .lanes = 2}, blocks);
    int64_t *sums = cgm_new(machine, int64_t, blocks.count);
    *places = cgm_new(machine, CgmListPlace, blocks.count);
    for (size_t i = 0; i < blocks.count; i++) {
        (*places)[i] = place_in(lanes[2 * i]);
        sums[i] = (int64_t)lanes[2 * i + 1];
    }
    return sums;
}
