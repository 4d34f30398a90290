#include "waves.h"

#include <cgm/cgm.h>

#include "faults.h"

enum { AHEAD = 64 };

static CgmIndex origin_of(const Level *level, CgmIndex i)
{
    return level->lists.origin ? level->lists.origin[i] : level->first + i;
}

Level cgm_level_new(CgmMachine *machine, Lists lists, CgmIndex first, CgmIndex total)
{
    const CgmIndex count = (CgmIndex)cgm_len(lists.next);
    Level level = {
        .machine = machine,
        .lists = lists,
        .first = first,
        .carried = lists.sums ? lists.lanes : 0,
        .cells = cgm_new(machine, Cell, count),
        .idle = cgm_new(machine, uint64_t, cgm_div_ceil(count, 64)),
        .draws = cgm_random(first, count),
        .rulers = cgm_new(machine, Ruler, 0),
        .ended = cgm_alloc(machine, wave_size(lists.lanes), 0),
    };
    for (CgmIndex start = 0; start < count; start += 64) {
        const CgmIndex width = MIN(count - start, 64);
        uint64_t idle = UINT64_MAX >> (64 - width);
        level.idle_count += width;
        for (CgmIndex i = start; i < start + width; i++) {
            CgmIndex next = lists.next[i];
            if (G_UNLIKELY(next >= total || next == first + i)) {
                next = checked_successor(machine, first + i, next, total);
                idle &= ~(UINT64_C(1) << i % 64);
                level.idle_count--;
            }
            level.cells[i] = (Cell){{next, 0}};
        }
        level.idle[start / 64] = idle;
    }
    return level;
}

void cgm_level_clear(Level *level)
{
    cgm_free(level->cells);
    cgm_free(level->idle);
    cgm_free(level->rulers);
    cgm_free(level->ended);
}

/* Takes a random idle element from the next word that has one. That spreads the rulers over a
 * sorted list as well as over a shuffled one. */
static CgmIndex draw_idle(Level *level)
{
    const size_t words = cgm_len(level->idle);
    do
        level->cursor = level->cursor + 1 < words ? level->cursor + 1 : 0;
    while (!level->idle[level->cursor]);
    level->draws = level->draws * UINT64_C(6364136223846793005) + 1;
    const uint64_t word = level->idle[level->cursor], turn = level->draws >> 58;
    const uint64_t turned = word >> turn | word << (-turn % 64);
    const uint64_t bit = (turn + (uint64_t)__builtin_ctzll(turned)) % 64;
    level->idle[level->cursor] = word & ~(UINT64_C(1) << bit);
    return (CgmIndex)(level->cursor * 64 + bit);
}

void cgm_level_start_waves(Level *level, void *waves, size_t going)
{
    const size_t lanes = level->carried, count = MIN(cgm_len(waves) - going, level->idle_count);
    const size_t before = cgm_len(level->rulers);
    for (size_t k = 0; k < count; k++) {
        const CgmIndex i = draw_idle(level);
        __builtin_prefetch(&level->cells[i], 1);
        if (lanes > 0)
            __builtin_prefetch(&level->lists.sums[i * lanes], 1);
        cgm_push(level->rulers, (Ruler){i, level->clock});
    }
    for (size_t k = 0; k < count; k++) {
        const CgmIndex i = level->rulers[before + k].position,
                       name = level->first + (CgmIndex)(before + k);
        Wave *wave = wave_at(waves, going + k, lanes);
        wave->to = level->cells[i].link;
        wave->from = name;
        level->cells[i] = (Cell){{name, REACHED | OPEN | level->clock}};
        for (size_t lane = 0; lane < lanes; lane++) {
            wave->sum[lane] = level->lists.sums[i * lanes + lane];
            level->lists.sums[i * lanes + lane] = 0;
        }
    }
    level->idle_count -= count;
    cgm_truncate(waves, going + count);
}

/* The wave has come to a ruler or to the last element of a list. */
static inline void end_wave(Level *level, const Wave *wave, CgmIndex i, size_t lanes)
{
    Cell *cell = &level->cells[i];
    if (G_UNLIKELY((cell->state & (REACHED | OPEN)) == REACHED))
        reject_fork(level->machine, origin_of(level, i));
    level->ended = cgm_grow_by_one(level->ended);
    Wave *ended = wave_at(level->ended, cgm_len(level->ended) - 1, MAX(lanes, 1));
    ended->to = wave->from;
    ended->from = cell->link;
    ended->sum[0] = level->clock;
    for (size_t lane = 0; lane < lanes; lane++)
        ended->sum[lane] = wave->sum[lane];
    if (cell->state) {
        cell->state &= ~(uint32_t)OPEN;
        return;
    }
    *cell = (Cell){{wave->from, REACHED | level->clock}};
    ended->sum[0] += lanes ? 0 : place_of_last(wave->to);
    for (size_t lane = 0; lane < lanes; lane++) {
        ended->sum[lane] += level->lists.sums[i * lanes + lane];
        level->lists.sums[i * lanes + lane] = wave->sum[lane];
    }
}

G_ALWAYS_INLINE static inline size_t advance(Level *level, void *waves, size_t lanes)
{
    const size_t count = cgm_len(waves);
    const CgmIndex first = level->first;
    const uint32_t state = REACHED | level->clock;
    Cell *cells = level->cells;
    uint64_t *sums = level->lists.sums, *idle = level->idle;
    size_t going = 0;
    for (size_t k = 0; k < count + AHEAD; k++) {
        if (k < count) {
            const size_t soon = wave_at(waves, k, lanes)->to - first;
            __builtin_prefetch(&cells[soon], 1);
            __builtin_prefetch(lanes ? &sums[soon * lanes] : &idle[soon / 64], 1);
        }
        if (k < AHEAD)
            continue;
        const Wave *wave = wave_at(waves, k - AHEAD, lanes);
        const CgmIndex i = wave->to - first, ruler = wave->from;
        const Cell cell = cells[i];
        if (G_UNLIKELY(cell.state || cell.link == CGM_NONE)) {
            end_wave(level, wave, i, lanes);
            continue;
        }
        cells[i] = (Cell){{ruler, state}};
        idle[i / 64] &= ~(UINT64_C(1) << i % 64);
        Wave *onward = wave_at(waves, going++, lanes);
        for (size_t lane = 0; lane < lanes; lane++) {
            const uint64_t before = wave->sum[lane];
            onward->sum[lane] = before + sums[i * lanes + lane];
            sums[i * lanes + lane] = before;
        }
        onward->to = cell.link;
        onward->from = ruler;
    }
    level->idle_count -= going;
    return going;
}

size_t cgm_level_advance(Level *level, void *waves)
{
    level->clock++;
    return level->carried == 0   ? advance(level, waves, 0)
           : level->carried == 1 ? advance(level, waves, 1)
                                 : advance(level, waves, 2);
}

Lists cgm_level_link_rulers(const Level *level, const void *ended)
{
    CgmMachine *machine = level->machine;
    const size_t count = cgm_len(level->rulers), lanes = level->lists.lanes;
    CgmIndex *next = cgm_new(machine, CgmIndex, count), *origin = cgm_new(machine, CgmIndex, count);
    uint64_t *sums = cgm_alloc(machine, lanes * sizeof *sums, count);
    for (size_t r = 0; r < count; r++)
        origin[r] = origin_of(level, level->rulers[r].position);
    for (size_t k = 0; k < count; k++) {
        const Wave *wave = wave_at(ended, k, lanes);
        const size_t r = wave->to - level->first;
        const size_t soon = wave_at(ended, MIN(k + AHEAD, count - 1), lanes)->to - level->first;
        __builtin_prefetch(&next[soon], 1);
        __builtin_prefetch(&sums[soon * lanes], 1);
        next[r] = wave->from;
        for (size_t lane = 0; lane < lanes; lane++)
            sums[r * lanes + lane] = wave->sum[lane];
        if (G_UNLIKELY(wave->from == wave->to)) {
            if (!level->lists.cycles)
                reject_cycle(machine, origin[r]);
            next[r] = CGM_NONE;
            sums[r * lanes] += place_of_last(origin[r]);
        }
    }
    for (size_t r = 0; !level->carried && r < count; r++)
        sums[r] -= level->rulers[r].started;
    return (Lists){next, sums, origin, lanes, level->lists.cycles};
}

void cgm_lists_clear(Lists *lists)
{
    cgm_free((void *)lists->next);
    cgm_free(lists->sums);
    cgm_free((void *)lists->origin);
}
