#include <cgm/keyed.h>
#include <cgm/route.h>

#include "toolkit/rounds.h"
#include "toolkit/slots.h"
#include "toolkit/specialize.h"

struct CgmPlan {
    CgmBlocks blocks;
    CgmSlots slots;
    size_t slot_count;
    CgmIndex *asked; /* the keys that came here, as their owner or their relay */
    size_t *from;
    CgmPlan *onward; /* if anyone uses relays: the plan for those that this processor relays */
};

/* How many items ahead a random access is announced to the cache. */
enum { LOOKAHEAD = 24 };

CGM_KERNEL void pick(size_t size, const char *table, CgmIndex first, const CgmIndex *keys,
                     size_t len, char *restrict out)
{
    for (size_t i = 0; i < len; i++) {
        if (i + LOOKAHEAD < len)
            __builtin_prefetch(table + (size_t)(keys[i + LOOKAHEAD] - first) * size);
        memcpy(out + i * size, table + (size_t)(keys[i] - first) * size, size);
    }
}

/* A block of up to a few megabytes that will be read all over is fetched faster in order. */
static void fetch_block(const char *block, size_t accesses)
{
    const size_t bytes = cgm_len(block) * cgm_item_size(block);
    for (size_t at = 0; bytes <= MIN(accesses * 32, 2 << 20) && at < bytes; at += 64)
        (void)*(const volatile char *)(block + at); /* a burst of prefetches would be dropped */
}

static void *pick_from(CgmMachine *machine, const void *table, CgmIndex first, const CgmIndex *keys)
{
    const size_t size = cgm_item_size(table), len = cgm_len(keys);
    char *out = cgm_alloc(machine, size, len);
    fetch_block(table, len);
    CGM_SPECIALIZE(size, pick, table, first, keys, len, out);
    return out;
}

void *cgm_pick(CgmMachine *machine, const void *table, const CgmIndex *positions)
{
    return pick_from(machine, table, 0, positions);
}

static void require_block(CgmMachine *machine, const void *table, CgmBlocks blocks)
{
    if (cgm_len(table) < blocks.count)
        cgm_fail(machine, "a table has %zu items, but its block has %u", cgm_len(table),
                 blocks.count);
}

static void require_values(CgmMachine *machine, const void *table, const void *values, size_t len)
{
    if (cgm_item_size(values) != cgm_item_size(table) || cgm_len(values) != len)
        cgm_fail(machine, "a combine needs one value of the table's type for each key");
}

/* Sends the keys to their owners or relays. Returns whether anyone uses a relay. */
static bool send_keys(CgmMachine *machine, CgmPlan *plan, const CgmIndex *keys, bool at_relay)
{
    plan->slots = cgm_slots_choose(machine, plan->blocks, keys, at_relay);
    plan->slot_count = cgm_len(plan->slots.keys);
    bool relayed = plan->slots.relayed;
    plan->asked = cgm_round(machine, &(CgmRound){.operation = "keys",
                                                 .items = plan->slots.keys,
                                                 .item_size = sizeof(CgmIndex),
                                                 .counts = plan->slots.counts,
                                                 .from = &plan->from,
                                                 .any = &relayed});
    cgm_replace(plan->slots.keys, NULL);
    return relayed;
}

static CgmPlan *empty_plan(CgmMachine *machine, CgmBlocks blocks)
{
    CgmPlan *plan = cgm_new0(machine, CgmPlan, 1);
    plan->blocks = blocks;
    return plan;
}

CgmPlan *cgm_plan_new(CgmMachine *machine, CgmBlocks blocks, const CgmIndex *keys)
{
    CgmPlan *plan = empty_plan(machine, blocks);
    if (!send_keys(machine, plan, keys, false))
        return plan;

    cgm_auto CgmIndex *foreign = cgm_new(machine, CgmIndex, 0);
    for (size_t i = 0; i < cgm_len(plan->asked); i++) {
        if (!cgm_owns(blocks, plan->asked[i]))
            cgm_push(foreign, plan->asked[i]);
    }
    plan->onward = empty_plan(machine, blocks);
    send_keys(machine, plan->onward, foreign, true);
    return plan;
}

void cgm_plan_free(CgmPlan *plan)
{
    if (!plan)
        return;
    cgm_plan_free(plan->onward);
    cgm_slots_clear(&plan->slots);
    cgm_free(plan->asked);
    cgm_free(plan->from);
    cgm_free(plan);
}

CGM_KERNEL void pick_own_or_relayed(size_t size, const char *table, CgmBlocks blocks,
                                    const CgmIndex *keys, const char *relayed, char *out)
{
    const size_t len = cgm_len(keys);
    for (size_t i = 0; i < len; i++) {
        const bool own = cgm_owns(blocks, keys[i]);
        memcpy(out + i * size, own ? table + (keys[i] - blocks.first) * size : relayed, size);
        relayed += own ? 0 : size;
    }
}

void *cgm_plan_read(CgmMachine *machine, const CgmPlan *plan, const void *table)
{
    require_block(machine, table, plan->blocks);
    const size_t size = cgm_item_size(table);
    cgm_auto char *replies = NULL;
    if (plan->onward) {
        cgm_auto char *relayed = cgm_plan_read(machine, plan->onward, table);
        replies = cgm_alloc(machine, size, cgm_len(plan->asked));
        CGM_SPECIALIZE(size, pick_own_or_relayed, table, plan->blocks, plan->asked, relayed,
                       replies);
    } else {
        replies = pick_from(machine, table, plan->blocks.first, plan->asked);
    }
    cgm_replace(replies, cgm_send_packed(machine, "read", replies, plan->from));
    return cgm_pick(machine, replies, plan->slots.slot_of);
}

void *cgm_read(CgmMachine *machine, const void *table, CgmBlocks blocks, const CgmIndex *keys)
{
    g_autoptr(CgmPlan) plan = cgm_plan_new(machine, blocks, keys);
    return cgm_plan_read(machine, plan, table);
}

/* Keys and values, either in two arrays or side by side in records. */
typedef struct {
    char *keys, *values;
    size_t key_stride, value_stride;
} Updates;

/* Puts each value in its slot. `filled` is NULL if no two share one. */
CGM_KERNEL void fill_slots(size_t size, const char *values, const uint32_t *slot_of, bool *filled,
                           CgmOperator op, Updates out)
{
    const size_t len = cgm_len(slot_of);
    for (size_t i = 0; i < len; i++) {
        char *slot = out.values + slot_of[i] * out.value_stride;
        if (filled && filled[slot_of[i]]) {
            op(slot, values + i * size);
        } else {
            memcpy(slot, values + i * size, size);
            cgm_prefetch_bucket(slot);
            if (filled)
                filled[slot_of[i]] = true;
        }
    }
}

static void merge_values(CgmMachine *machine, const CgmSlots *slots, size_t slot_count,
                         const void *values, CgmOperator op, Updates out)
{
    cgm_auto bool *filled = slots->merged ? cgm_new0(machine, bool, slot_count) : NULL;
    CGM_SPECIALIZE(cgm_item_size(values), fill_slots, values, slots->slot_of, filled, op, out);
}

/* Folds in the updates for this processor's own keys. Returns the values of the others, and adds
 * their keys to *foreign_keys unless that is NULL. */
static void *apply(CgmMachine *machine, void *table, CgmBlocks blocks, Updates updates, size_t len,
                   CgmOperator op, CgmIndex **foreign_keys)
{
    const size_t size = cgm_item_size(table);
    char *foreign = cgm_alloc(machine, size, 0);
    fetch_block(table, len);
    for (size_t i = 0; i < len; i++) {
        const char *value = updates.values + i * updates.value_stride;
        CgmIndex key;
        memcpy(&key, updates.keys + MIN(i + LOOKAHEAD, len - 1) * updates.key_stride, sizeof key);
        __builtin_prefetch((void *)((uintptr_t)table + (key - blocks.first) * size), 1);
        memcpy(&key, updates.keys + i * updates.key_stride, sizeof key);
        if (G_LIKELY(cgm_owns(blocks, key))) {
            op((char *)table + (key - blocks.first) * size, value);
            continue;
        }
        foreign = cgm_grow_by_one(foreign);
        memcpy(foreign + (cgm_len(foreign) - 1) * size, value, size);
        if (foreign_keys)
            cgm_push(*foreign_keys, key);
    }
    return foreign;
}

void cgm_plan_combine(CgmMachine *machine, const CgmPlan *plan, void *table, const void *values,
                      CgmOperator op)
{
    require_block(machine, table, plan->blocks);
    require_values(machine, table, values, cgm_len(plan->slots.slot_of));
    const size_t size = cgm_item_size(table);
    cgm_auto char *moving = cgm_alloc(machine, size, plan->slot_count);
    merge_values(machine, &plan->slots, plan->slot_count, values, op,
                 (Updates){.values = moving, .value_stride = size});
    cgm_replace(moving, cgm_send_packed(machine, "combine", moving, plan->slots.counts));

    const Updates updates = {(char *)plan->asked, moving, sizeof(CgmIndex), size};
    cgm_replace(moving, apply(machine, table, plan->blocks, updates, cgm_len(moving), op, NULL));
    if (plan->onward)
        cgm_plan_combine(machine, plan->onward, table, moving, op);
}

/* A record is a value and then a key, padded to keep the values aligned for the operator. */
static size_t record_size(size_t value_size)
{
    const size_t alignment = MIN(value_size & -value_size, sizeof(uint64_t));
    return value_size + MAX(alignment, sizeof(CgmIndex));
}

static Updates as_updates(char *records, size_t value_size)
{
    const size_t stride = record_size(value_size);
    return (Updates){records + value_size, records, stride, stride};
}

CGM_KERNEL void pack_by_owner(size_t size, CgmBlocks blocks, const CgmIndex *keys,
                              const char *values, char **cursors)
{
    for (size_t i = 0, len = cgm_len(keys); i < len; i++) {
        const CgmProc owner = cgm_owner(blocks, keys[i]);
        char *record = cursors[owner];
        cursors[owner] = record + record_size(size);
        memcpy(record, values + i * size, size);
        memcpy(record + size, &keys[i], sizeof keys[i]);
        cgm_prefetch_bucket(record);
    }
}

/* The usual case needs no slots, and takes one pass. */
static char *direct_records(CgmMachine *machine, CgmBlocks blocks, const CgmIndex *keys,
                            const void *values, const size_t *counts)
{
    const size_t size = cgm_item_size(values);
    char *records = cgm_alloc(machine, record_size(size), cgm_len(keys));
    cgm_auto char **cursors = cgm_bucket_starts(machine, records, counts);
    CGM_SPECIALIZE(size, pack_by_owner, blocks, keys, values, cursors);
    return records;
}

static char *merged_records(CgmMachine *machine, const CgmSlots *slots, const void *values,
                            CgmOperator op)
{
    const size_t size = cgm_item_size(values), count = cgm_len(slots->keys);
    char *records = cgm_alloc(machine, record_size(size), count);
    const Updates out = as_updates(records, size);
    for (size_t slot = 0; slot < count; slot++)
        memcpy(out.keys + slot * out.key_stride, &slots->keys[slot], sizeof(CgmIndex));
    merge_values(machine, slots, count, values, op, out);
    return records;
}

/* `relayed` says whether this is the relays' round, and then whether one must follow. */
static char *send_records(CgmMachine *machine, CgmBlocks blocks, const CgmIndex *keys,
                          const void *values, CgmOperator op, bool *relayed)
{
    cgm_auto size_t *counts = *relayed ? NULL : cgm_uncrowded_counts(machine, blocks, keys);
    cgm_auto char *records = counts ? direct_records(machine, blocks, keys, values, counts) : NULL;
    if (!counts) {
        g_auto(CgmSlots) slots = cgm_slots_choose(machine, blocks, keys, *relayed);
        records = merged_records(machine, &slots, values, op);
        counts = g_steal_pointer(&slots.counts);
        *relayed = slots.relayed;
    }
    return cgm_round(machine, &(CgmRound){.operation = "combine",
                                          .items = records,
                                          .item_size = cgm_item_size(records),
                                          .counts = counts,
                                          .any = relayed});
}

static void combine(CgmMachine *machine, void *table, CgmBlocks blocks, const CgmIndex *keys,
                    const void *values, CgmOperator op, bool at_relay)
{
    bool relayed = at_relay;
    char *records = send_records(machine, blocks, keys, values, op, &relayed);
    cgm_auto CgmIndex *foreign_keys = cgm_new(machine, CgmIndex, 0);
    cgm_auto void *foreign =
        apply(machine, table, blocks, as_updates(records, cgm_item_size(table)), cgm_len(records),
              op, &foreign_keys);
    cgm_free(records);
    if (relayed)
        combine(machine, table, blocks, foreign_keys, foreign, op, true);
}

void cgm_combine(CgmMachine *machine, void *table, CgmBlocks blocks, const CgmIndex *keys,
                 const void *values, CgmOperator op)
{
    require_block(machine, table, blocks);
    require_values(machine, table, values, cgm_len(keys));
    combine(machine, table, blocks, keys, values, op, false);
}
