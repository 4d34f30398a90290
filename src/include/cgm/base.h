/* The types and errors that every part of cgmlab shares. */
#pragma once

#include <glib.h>
#include <inttypes.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* One processor's view of a coarse-grained multicomputer. */
typedef struct CgmMachine CgmMachine;

/* A processor's number, from 0 to p - 1. */
typedef uint32_t CgmProc;

/* A position in a distributed array: a vertex, an edge, a list element. */
typedef uint32_t CgmIndex;

#define CGM_NONE UINT32_MAX

/* The largest n or m. Twice as much still fits a CgmIndex, as the arcs of a graph must. */
#define CGM_MAX_SIZE UINT32_C(2000000000)

/* Each code is also the exit status of a command that ends with it. */
typedef enum {
    CGM_ERROR_FAILED = 1,
    CGM_ERROR_INPUT = 2,
    CGM_ERROR_INTERRUPTED = 130,
} CgmError;

#define CGM_ERROR (cgm_error_quark())
GQuark cgm_error_quark(void);

/* Set an error and return false: `return cgm_bad_input(error, ...)`. */
bool cgm_bad_input(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);
bool cgm_failure(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The number of bits in x: 0 for 0, 1 for 1, 2 for 2 and 3. */
static inline uint32_t cgm_bit_width(uint64_t x)
{
    return x ? 64 - (uint32_t)__builtin_clzll(x) : 0;
}

static inline uint32_t cgm_log2_ceil(uint64_t x)
{
    return x ? cgm_bit_width(x - 1) : 0;
}

static inline uint64_t cgm_div_ceil(uint64_t x, uint64_t divisor)
{
    return (x + divisor - 1) / divisor;
}
