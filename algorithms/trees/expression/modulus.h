/* Arithmetic modulo a 32-bit number without division, after Barrett. */
#pragma once

#include <cgm/base.h>

typedef struct {
    uint64_t value, reciprocal;
} Modulus;

static inline Modulus modulus_of(uint32_t value)
{
    return (Modulus){value, UINT64_MAX / value};
}

/* The quotient is too small by at most 1. */
static inline uint32_t reduce(Modulus modulus, uint64_t x)
{
    const uint64_t rest = x - (uint64_t)((__uint128_t)x * modulus.reciprocal >> 64) * modulus.value;
    return (uint32_t)MIN(rest, rest - modulus.value);
}

static inline uint32_t multiply_add(Modulus modulus, uint32_t a, uint32_t b, uint32_t c)
{
    return reduce(modulus, (uint64_t)a * b + c);
}

static inline uint32_t residue(Modulus modulus, int64_t x)
{
    if ((uint64_t)x < modulus.value)
        return (uint32_t)x;
    return x >= 0 ? reduce(modulus, (uint64_t)x)
                  : (uint32_t)modulus.value - 1 - reduce(modulus, ~(uint64_t)x);
}

static inline uint32_t add(Modulus modulus, uint32_t a, uint32_t b)
{
    const uint64_t sum = (uint64_t)a + b;
    return (uint32_t)MIN(sum, sum - modulus.value);
}
