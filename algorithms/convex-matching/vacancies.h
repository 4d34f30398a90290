/* The free places among 0 .. count - 1, with a search for the first from a given place on. It is a
 * tree of bits with 64 children to a node, so that all of it stays in the cache. */
#pragma once

#include <cgm/array.h>

enum { VACANCY_LEVELS = 7 };

typedef struct {
    uint64_t *levels[VACANCY_LEVELS]; /* a bit for each place, then for each word that has one */
    size_t front;                     /* the first word of places that has a free one */
} Vacancies;

/* `len` places from `first` on. */
typedef struct {
    uint32_t first, len;
} Run;

/* Places from `count` on are free as well; the caller never takes one, so every search ends. */
Vacancies cgm_vacancies_new(CgmMachine *machine, size_t count);
/* The same where only the places of some runs, counted from `origin`, are free. */
Vacancies cgm_vacancies_of_runs(CgmMachine *machine, const Run *runs, uint32_t origin,
                                size_t count);

void cgm_vacancies_clear(Vacancies *vacancies);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Vacancies, cgm_vacancies_clear)

/* The first word of places after `word` that has a free one; and the update when one is full. */
size_t cgm_vacancies_next_word(const Vacancies *vacancies, size_t word);
void cgm_vacancies_close_word(Vacancies *vacancies, size_t word);

/* `from` is at most the count. */
static inline size_t cgm_first_vacancy(const Vacancies *vacancies, size_t from)
{
    from = MAX(from, vacancies->front * 64);
    const uint64_t free = vacancies->levels[0][from / 64] >> from % 64;
    if (G_LIKELY(free))
        return from + (size_t)__builtin_ctzll(free);
    const size_t word = cgm_vacancies_next_word(vacancies, from / 64);
    return word * 64 + (size_t)__builtin_ctzll(vacancies->levels[0][word]);
}

static inline void cgm_occupy(Vacancies *vacancies, size_t place)
{
    if (G_UNLIKELY(!(vacancies->levels[0][place / 64] ^= UINT64_C(1) << place % 64)))
        cgm_vacancies_close_word(vacancies, place / 64);
}
