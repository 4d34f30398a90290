/* Prefix computations. Operators need not commute. */
#pragma once

#include <cgm/machine.h>
#include <cgm/operators.h>

/* The sum of the earlier processors' counts, and of all in *total unless it is NULL. 1 round. */
CgmIndex cgm_offset(CgmMachine *machine, size_t count, CgmIndex *total);

/* Folds the values of the earlier processors into *before, which the caller has set to the
 * operator's identity. 1 round, h = p * size. */
void cgm_prefix(CgmMachine *machine, const void *value, size_t size, CgmOperator op, void *before);

/* Replaces each item of a distributed array by the fold of all items up to and including it.
 * The blocks may have any lengths. 1 round, h = O(p). */
void cgm_scan(CgmMachine *machine, void *array, CgmOperator op);

/* The same, starting afresh at each item i with heads[i] set. 1 round, h = O(p). */
void cgm_scan_segments(CgmMachine *machine, void *array, const bool *heads, CgmOperator op);

/* One prefix over the processors for each entry of an array that has one length on all of them.
 * Entry i becomes the fold of the earlier processors' entries i, or *identity on processor 0.
 * Unless `totals` is NULL, *totals becomes a new array of the folds over all processors.
 * 2 rounds, h = O(length + p). */
void cgm_prefix_vector(CgmMachine *machine, void *vector, CgmOperator op, const void *identity,
                       void **totals);
