/* Randomness without state: item i of a stream depends only on the seed and i, so any processor can
 * compute any part of an instance alone and every p sees the same one. */
#pragma once

#include <cgm/base.h>

/* A bijection that scatters its input: the finaliser of Steele, Lea and Flood's SplitMix64. */
static inline uint64_t cgm_hash(uint64_t x)
{
    x = (x ^ (x >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
    x = (x ^ (x >> 27)) * UINT64_C(0x94D049BB133111EB);
    return x ^ (x >> 31);
}

/* Word i of a stream. A word also serves as the seed of an independent stream. */
static inline uint64_t cgm_random(uint64_t seed, uint64_t i)
{
    return cgm_hash(cgm_hash(seed + 1) + (i + 1) * UINT64_C(0x9E3779B97F4A7C15));
}

/* The same, scaled to 0 .. bound - 1. */
static inline uint64_t cgm_random_below(uint64_t seed, uint64_t i, uint64_t bound)
{
    return (uint64_t)(((__uint128_t)cgm_random(seed, i) * bound) >> 64);
}

/* A pseudo-random permutation of 0 .. size - 1 and its inverse, in constant expected time. */
uint64_t cgm_shuffle(uint64_t seed, uint64_t i, uint64_t size);
uint64_t cgm_unshuffle(uint64_t seed, uint64_t image, uint64_t size);
