#include <cgm/scan.h>

#include "toolkit/rounds.h"
#include "toolkit/specialize.h"

CgmIndex cgm_offset(CgmMachine *machine, size_t count, CgmIndex *total)
{
    const CgmIndex own = (CgmIndex)MIN(count, CGM_NONE);
    cgm_auto CgmIndex *counts = cgm_send_to_all(machine, "offset", &own, sizeof own, 1);
    const CgmProc self = cgm_self(machine), procs = cgm_procs(machine);
    uint64_t before = 0, rest = 0;
    for (CgmProc q = 0; q < self; q++)
        before += counts[q];
    for (CgmProc q = self; q < procs; q++)
        rest += counts[q];
    if (before + rest >= CGM_NONE)
        cgm_reject(machine, "the input is too large: an array would have 2^32 items or more");
    if (total)
        *total = (CgmIndex)(before + rest);
    return (CgmIndex)before;
}

/* Sends one value to each later processor, or nothing if `count` is 0. */
static char *send_to_later(CgmMachine *machine, const char *operation, const void *value,
                           size_t size, size_t count)
{
    const CgmProc self = cgm_self(machine), procs = cgm_procs(machine);
    cgm_auto size_t *counts = cgm_new0(machine, size_t, procs);
    cgm_auto char *copies = cgm_alloc(machine, size, (procs - self - 1) * count);
    for (CgmProc q = self + 1; q < procs && count > 0; q++) {
        counts[q] = 1;
        memcpy(copies + (q - self - 1) * size, value, size);
    }
    return cgm_send_packed(machine, operation, copies, counts);
}

void cgm_prefix(CgmMachine *machine, const void *value, size_t size, CgmOperator op, void *before)
{
    cgm_auto char *earlier = send_to_later(machine, "prefix", value, size, 1);
    const size_t count = cgm_len(earlier);
    for (size_t q = 0; q < count; q++)
        op(before, earlier + q * size);
}

/* Sets each item to (previous item op item), except at heads. `spare` has room for one item. */
CGM_KERNEL void scan_locally(size_t size, char *items, size_t len, const bool *heads,
                             CgmOperator op, char *spare)
{
    for (size_t i = 1; i < len; i++) {
        if (heads && heads[i])
            continue;
        memcpy(spare, items + (i - 1) * size, size);
        op(spare, items + i * size);
        memcpy(items + i * size, spare, size);
    }
}

CGM_KERNEL void add_carry(size_t size, char *items, size_t len, const char *carry, CgmOperator op,
                          char *spare)
{
    for (size_t i = 0; i < len; i++) {
        memcpy(spare, carry, size);
        op(spare, items + i * size);
        memcpy(items + i * size, spare, size);
    }
}

void cgm_scan_segments(CgmMachine *machine, void *array, const bool *heads, CgmOperator op)
{
    const size_t size = cgm_item_size(array), len = cgm_len(array);
    /* A block's summary is its last item and a byte that says whether it has a head, padded so
     * that the items in an array of summaries stay aligned. */
    const size_t stride = size + MIN(size & -size, _Alignof(max_align_t));
    cgm_auto char *summary = cgm_alloc0(machine, stride, 1);
    CGM_SPECIALIZE(size, scan_locally, array, len, heads, op, summary);

    size_t open = heads ? 0 : len;
    while (open < len && !heads[open])
        open++;
    if (len > 0)
        memcpy(summary, (char *)array + (len - 1) * size, size);
    summary[size] = (char)(open < len);

    cgm_auto char *earlier = send_to_later(machine, "scan", summary, stride, len > 0);
    const size_t count = cgm_len(earlier);
    if (count == 0)
        return;
    size_t start = count - 1;
    while (start > 0 && !earlier[start * stride + size])
        start--;
    char *carry = earlier + start * stride;
    for (size_t q = start + 1; q < count; q++)
        op(carry, earlier + q * stride);
    CGM_SPECIALIZE(size, add_carry, array, open, carry, op, summary);
}

void cgm_scan(CgmMachine *machine, void *array, CgmOperator op)
{
    cgm_scan_segments(machine, array, NULL, op);
}

/* Writes a reply for each processor: the folds before it, and then `folds` if copies is 2. */
CGM_KERNEL void fold_versions(size_t size, const char *versions, size_t count, CgmProc procs,
                              size_t copies, CgmOperator op, char *folds, char *replies)
{
    for (CgmProc q = 0; q < procs; q++) {
        for (size_t i = 0; i < count; i++) {
            memcpy(replies + (q * count + i) * copies * size, folds + i * size, size);
            op(folds + i * size, versions + (q * count + i) * size);
        }
    }
    for (CgmProc q = 0; copies == 2 && q < procs; q++) {
        for (size_t i = 0; i < count; i++)
            memcpy(replies + ((q * count + i) * 2 + 1) * size, folds + i * size, size);
    }
}

CGM_KERNEL void unzip(size_t size, const char *pairs, size_t len, char *firsts, char *seconds)
{
    for (size_t i = 0; i < len; i++) {
        memcpy(firsts + i * size, pairs + 2 * i * size, size);
        memcpy(seconds + i * size, pairs + (2 * i + 1) * size, size);
    }
}

void cgm_prefix_vector(CgmMachine *machine, void *vector, CgmOperator op, const void *identity,
                       void **totals)
{
    const size_t size = cgm_item_size(vector), len = cgm_len(vector), copies = totals ? 2 : 1;
    const CgmProc procs = cgm_procs(machine);
    cgm_auto char *versions = cgm_transpose_for(machine, "vector prefix", vector);
    const size_t count = cgm_len(versions) / procs;

    cgm_auto char *folds = cgm_alloc(machine, size, count);
    for (size_t i = 0; i < count; i++)
        memcpy(folds + i * size, identity, size);
    cgm_auto char *replies = cgm_alloc(machine, size * copies, count * procs);
    CGM_SPECIALIZE(size, fold_versions, versions, count, procs, copies, op, folds, replies);

    cgm_replace(versions, NULL);

    cgm_auto size_t *counts = cgm_new(machine, size_t, procs);
    for (CgmProc q = 0; q < procs; q++)
        counts[q] = count;
    cgm_auto char *heard = cgm_send_packed(machine, "vector prefix", replies, counts);
    if (totals) {
        *totals = cgm_alloc(machine, size, len);
        CGM_SPECIALIZE(size, unzip, heard, len, vector, *totals);
    } else {
        memcpy(vector, heard, len * size);
    }
}
