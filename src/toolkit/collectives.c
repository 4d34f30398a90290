#include <cgm/tools.h>

#include "toolkit/rounds.h"

static void require_root(CgmMachine *machine, CgmProc root)
{
    if (root >= cgm_procs(machine))
        cgm_fail(machine, "processor %u cannot be the root when p = %u", root, cgm_procs(machine));
}

void cgm_broadcast(CgmMachine *machine, void *value, size_t size, CgmProc root)
{
    require_root(machine, root);
    cgm_auto void *heard =
        cgm_send_to_all(machine, "broadcast", value, size, cgm_self(machine) == root);
    if (cgm_len(heard) != 1)
        cgm_fail(machine, "the ranks disagree about the root of a broadcast");
    memcpy(value, heard, size);
}

void *cgm_broadcast_array(CgmMachine *machine, const void *array, CgmProc root)
{
    require_root(machine, root);
    const CgmIndex len = cgm_self(machine) == root ? (CgmIndex)cgm_len(array) : 0;
    cgm_auto size_t *counts = cgm_block_counts(machine, cgm_blocks(machine, len), 0, len);
    cgm_auto void *piece = cgm_send_packed(machine, "broadcast", array, counts);
    return cgm_allgather_array(machine, piece);
}

void *cgm_gather(CgmMachine *machine, const void *array, CgmProc root)
{
    require_root(machine, root);
    cgm_auto size_t *counts = cgm_new0(machine, size_t, cgm_procs(machine));
    counts[root] = cgm_len(array);
    return cgm_send_packed(machine, "gather", array, counts);
}

void *cgm_allgather(CgmMachine *machine, const void *value, size_t size)
{
    return cgm_send_to_all(machine, "all-gather", value, size, 1);
}

void *cgm_allgather_array(CgmMachine *machine, const void *array)
{
    return cgm_send_to_all(machine, "all-gather array", array, cgm_item_size(array),
                           cgm_len(array));
}

void cgm_reduce(CgmMachine *machine, void *value, size_t size, CgmOperator op)
{
    cgm_in_call(machine, "cgm_reduce", op);
    cgm_auto char *all = cgm_send_to_all(machine, "reduce", value, size, 1);
    const size_t procs = cgm_len(all);
    memcpy(value, all, size);
    for (size_t q = 1; q < procs; q++)
        op(value, all + q * size);
}

void cgm_reduce_vector(CgmMachine *machine, void *vector, CgmOperator op)
{
    const size_t size = cgm_item_size(vector);
    const CgmProc procs = cgm_procs(machine);
    cgm_in_call(machine, "cgm_reduce_vector", op);
    cgm_auto char *versions = cgm_transpose_for(machine, "vector reduce", vector);
    const size_t count = cgm_len(versions) / procs;
    for (CgmProc q = 1; q < procs; q++) {
        for (size_t i = 0; i < count; i++)
            op(versions + i * size, versions + (q * count + i) * size);
    }
    cgm_auto void *folded = cgm_send_to_all(machine, "vector reduce", versions, size, count);
    memcpy(vector, folded, cgm_len(vector) * size);
}

static int64_t reduce_integer(CgmMachine *machine, const char *call, int64_t value, CgmOperator op)
{
    cgm_in_call(machine, call, NULL);
    cgm_reduce(machine, &value, sizeof value, op);
    return value;
}

int64_t cgm_sum(CgmMachine *machine, int64_t value)
{
    return reduce_integer(machine, "cgm_sum", value, cgm_op_sum_i64);
}

int64_t cgm_min(CgmMachine *machine, int64_t value)
{
    return reduce_integer(machine, "cgm_min", value, cgm_op_min_i64);
}

int64_t cgm_max(CgmMachine *machine, int64_t value)
{
    return reduce_integer(machine, "cgm_max", value, cgm_op_max_i64);
}

bool cgm_any(CgmMachine *machine, bool flag)
{
    cgm_free(cgm_round(machine, &(CgmRound){.operation = "any", .item_size = 1, .any = &flag}));
    return flag;
}

/* A half that overflows stays at its greatest value. */
static void add_halves(void *into, const void *next)
{
    const uint64_t a = *(uint64_t *)into, b = *(const uint64_t *)next;
    const uint64_t high = (uint64_t)cgm_high(a) + cgm_high(b),
                   low = (uint64_t)cgm_low(a) + cgm_low(b);
    *(uint64_t *)into = cgm_join((uint32_t)MIN(high, UINT32_MAX), (uint32_t)MIN(low, UINT32_MAX));
}

void cgm_sum_both(CgmMachine *machine, uint64_t *first, uint64_t *second)
{
    uint64_t both = cgm_join((uint32_t)MIN(*first, UINT32_MAX), (uint32_t)MIN(*second, UINT32_MAX));
    cgm_reduce(machine, &both, sizeof both, add_halves);
    if (cgm_high(both) == UINT32_MAX || cgm_low(both) == UINT32_MAX)
        cgm_fail(machine, "a sum of counts does not fit 32 bits");
    *first = cgm_high(both);
    *second = cgm_low(both);
}

CgmIndex cgm_entry_of(CgmMachine *machine, CgmBlocks blocks, const CgmIndex *table, CgmIndex index)
{
    CgmIndex entry = cgm_owns(blocks, index) ? table[index - blocks.first] : 0;
    cgm_broadcast(machine, &entry, sizeof entry, cgm_owner(blocks, index));
    return entry;
}

void *cgm_solve_on_one(CgmMachine *machine, void *items, CgmCentralSolver solve, void *data)
{
    cgm_auto size_t *counts = cgm_new0(machine, size_t, cgm_procs(machine)), *from = NULL;
    counts[0] = cgm_len(items);
    cgm_replace(items, cgm_exchange(machine, items, counts, &from));
    cgm_auto void *replies = solve(machine, items, from, data);
    return cgm_exchange(machine, replies, from, NULL);
}
