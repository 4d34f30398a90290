#include "vacancies.h"

Vacancies cgm_vacancies_new(CgmMachine *machine, size_t count)
{
    Vacancies vacancies = {0};
    for (size_t level = 0, words = count; level < VACANCY_LEVELS; level++) {
        words = words / 64 + 2;
        vacancies.levels[level] =
            memset(cgm_new(machine, uint64_t, words), 0xFF, words * sizeof(uint64_t));
    }
    return vacancies;
}

void cgm_vacancies_clear(Vacancies *vacancies)
{
    for (size_t level = 0; level < VACANCY_LEVELS; level++)
        cgm_free(vacancies->levels[level]);
}

size_t cgm_vacancies_next_word(const Vacancies *vacancies, size_t word)
{
    size_t level = 1, bit = word + 1;
    for (; !(vacancies->levels[level][bit / 64] >> bit % 64); level++)
        bit = bit / 64 + 1;
    bit += (size_t)__builtin_ctzll(vacancies->levels[level][bit / 64] >> bit % 64);
    while (--level > 0)
        bit = bit * 64 + (size_t)__builtin_ctzll(vacancies->levels[level][bit]);
    return bit;
}

void cgm_vacancies_close_word(Vacancies *vacancies, size_t word)
{
    for (size_t level = 1, bit = word;
         !(vacancies->levels[level][bit / 64] ^= UINT64_C(1) << bit % 64); level++)
        bit /= 64;
    if (word == vacancies->front)
        vacancies->front = cgm_vacancies_next_word(vacancies, word);
}
