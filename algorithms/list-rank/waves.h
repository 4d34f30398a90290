/* One level of the sparse ruling set, as a single processor sees it.
 *
 * A wave starts at a ruler and takes over one element after another, until it meets another ruler
 * or the end of the list. Then a new wave starts at an element that none has reached. The rulers
 * form shorter lists, which are the next level. */
#pragma once

#include "sums.h"

/* On its way, `to` is the next element and `from` the ruler. Once it has ended, `to` is the ruler
 * and `from` the ruler that it met, if any. Where weights are implied, a wave on its way has no
 * sum: all waves move in step, so the clock tells how far each has come. */
typedef struct {
    CgmIndex to, from;
    uint64_t sum[];
} Wave;

static inline size_t wave_size(size_t lanes)
{
    return sizeof(Wave) + lanes * sizeof(uint64_t);
}

static inline Wave *wave_at(const void *waves, size_t i, size_t lanes)
{
    return (Wave *)((const char *)waves + i * wave_size(lanes));
}

/* Both halves share a word, so that a visit costs one cache miss. The result then overwrites it. */
typedef union {
    struct {
        CgmIndex link;  /* the successor; once a wave has come, that wave's ruler */
        uint32_t state; /* flags, and below them the clock when the wave came */
    };
    uint64_t sum;
} Cell;

enum { REACHED = 1 << 30, OPEN = 1 << 29, CLOCK_MASK = OPEN - 1 }; /* OPEN: a ruler not yet met */

typedef struct {
    CgmIndex position; /* in this block */
    uint32_t started;  /* on the clock */
} Ruler;

typedef struct {
    CgmMachine *machine;
    Lists lists;    /* a reached element's sum is that from its ruler up to just before it */
    CgmIndex first; /* the name of this processor's first element, and of its first ruler */
    size_t carried; /* lanes in a wave on its way */
    uint32_t clock;
    Cell *cells;
    uint64_t *idle; /* a bit for each element that could start a wave */
    size_t idle_count, cursor;
    uint64_t draws;
    Ruler *rulers;
    void *ended; /* waves */
} Level;

/* Successors must be less than `total`. */
Level cgm_level_new(CgmMachine *machine, Lists lists, CgmIndex first, CgmIndex total);
void cgm_level_clear(Level *level);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Level, cgm_level_clear)

/* Keeps the first `going` waves of the array and fills it with new ones, as far as there are idle
 * elements. The array is cut to fit. */
void cgm_level_start_waves(Level *level, void *waves, size_t going);

/* Moves waves that have arrived here on by one element. Returns how many go on: they come first. */
size_t cgm_level_advance(Level *level, void *waves);

/* Returns the lists of the rulers, given the ended waves of this processor's rulers. */
Lists cgm_level_link_rulers(const Level *level, const void *ended);
void cgm_lists_clear(Lists *lists);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Lists, cgm_lists_clear)
