/* The rounds of a schedule, and the memory of a replay. */
#include "remains.h"

/* A message has the number of items of the first kind, those, and the items of the second. */
static char *join(CgmMachine *machine, const Batch out[2], const size_t sizes[2], size_t *bytes)
{
    char *joined = cgm_alloc(machine, 1,
                             cgm_len(out[0].items) * sizes[0] + cgm_len(out[1].items) * sizes[1] +
                                 cgm_len(bytes) * sizeof(CgmIndex));
    const char *next[] = {out[0].items, out[1].items};
    char *end = joined;
    for (size_t q = 0; q < cgm_len(bytes); q++) {
        const char *start = end;
        if (out[0].counts[q] + out[1].counts[q] > 0) {
            end = mempcpy(end, &(CgmIndex){(CgmIndex)out[0].counts[q]}, sizeof(CgmIndex));
            for (size_t part = 0; part < 2; part++) {
                end = mempcpy(end, next[part], out[part].counts[q] * sizes[part]);
                next[part] += out[part].counts[q] * sizes[part];
            }
        }
        bytes[q] = (size_t)(end - start);
    }
    return joined;
}

static void split(CgmMachine *machine, const char *joined, const size_t *bytes,
                  const size_t sizes[2], Batch in[2])
{
    const size_t procs = cgm_len(bytes);
    size_t *counts[] = {cgm_new0(machine, size_t, procs), cgm_new0(machine, size_t, procs)};
    size_t totals[] = {0, 0};
    for (size_t q = 0, at = 0; q < procs; at += bytes[q++]) {
        if (bytes[q] > 0) {
            CgmIndex first;
            memcpy(&first, joined + at, sizeof first);
            totals[0] += counts[0][q] = first;
            totals[1] += counts[1][q] = (bytes[q] - sizeof first - first * sizes[0]) / sizes[1];
        }
    }
    char *next[2];
    for (size_t part = 0; part < 2; part++)
        in[part] = (Batch){next[part] = cgm_alloc(machine, sizes[part], totals[part]), counts[part]};
    for (size_t q = 0; q < procs; q++) {
        joined += bytes[q] > 0 ? sizeof(CgmIndex) : 0;
        for (size_t part = 0; part < 2; part++) {
            next[part] = mempcpy(next[part], joined, counts[part][q] * sizes[part]);
            joined += counts[part][q] * sizes[part];
        }
    }
}

void cgm_exchange_both(CgmMachine *machine, const Batch out[2], Batch in[2], bool *any)
{
    const size_t sizes[] = {cgm_item_size(out[0].items), cgm_item_size(out[1].items)};
    cgm_auto size_t *bytes = cgm_new(machine, size_t, cgm_procs(machine));
    cgm_auto size_t *from = NULL;
    cgm_auto char *joined = join(machine, out, sizes, bytes);
    cgm_replace(joined, cgm_round(machine, &(CgmRound){"rake and compress", joined, 1, bytes,
                                                       .from = &from, .any = any}));
    split(machine, joined, from, sizes, in);
}

CgmStepItems cgm_step_send(CgmMachine *machine, const CgmScheduleStep *step, bool back,
                           CgmStepItems items)
{
    const Batch out[] = {{items.rakes, (back ? step->rakes.to : step->rakes.from).counts},
                         {items.splices, (back ? step->splices.to : step->splices.from).counts}};
    Batch in[2] = {0};
    if (items.rakes && items.splices)
        cgm_exchange_both(machine, out, in, NULL);
    for (size_t part = 0; part < 2; part++) {
        if (out[part].items && !in[part].items)
            in[part].items = cgm_exchange(machine, out[part].items, out[part].counts, NULL);
        cgm_free(out[part].items);
        cgm_free(in[part].counts);
    }
    return (CgmStepItems){in[0].items, in[1].items};
}

/* Copies the nodes' entries into their places in the items, or out of them. */
static void copy_entries(char *items, const CgmIndex *nodes, char *const *arrays, size_t count,
                         bool into_items)
{
    const size_t stride = cgm_item_size(items), len = cgm_len(nodes);
    for (size_t a = 0; a < count; a++) {
        const size_t size = arrays[a] ? cgm_item_size(arrays[a]) : 0;
        for (size_t k = 0; size > 0 && k < len; k++) {
            char *item = items + k * stride, *entry = arrays[a] + nodes[k] * size;
            memcpy(into_items ? item : entry, into_items ? entry : item, size);
        }
        items += size;
    }
}

void cgm_step_move(CgmMachine *machine, const CgmScheduleStep *step, bool back, char *const *arrays,
                   size_t count)
{
    const CgmStepSide from = back ? step->moves.to : step->moves.from;
    const CgmStepSide to = back ? step->moves.from : step->moves.to;
    size_t stride = 0;
    for (size_t a = 0; a < count; a++)
        stride += arrays[a] ? cgm_item_size(arrays[a]) : 0;
    cgm_auto char *items = cgm_alloc(machine, stride, cgm_len(from.nodes));
    copy_entries(items, from.nodes, arrays, count, true);
    cgm_replace(items, cgm_exchange(machine, items, from.counts, NULL));
    copy_entries(items, to.nodes, arrays, count, false);
}

static void require_rules(CgmMachine *machine, const CgmSchedule *schedule, const CgmRules *rules,
                          const void *maps)
{
    if (MAX(rules->map_size, MAX(rules->value_size, rules->down_size)) > CGM_RULES_MAX_SIZE)
        cgm_fail(machine, "a replay's maps, values and messages may have up to %d bytes",
                 CGM_RULES_MAX_SIZE);
    if (cgm_item_size(maps) != rules->map_size || cgm_len(maps) != schedule->blocks.count)
        cgm_fail(machine, "a replay needs a map of %zu bytes for each of this processor's %u vertices",
                 rules->map_size, schedule->blocks.count);
    const bool up = rules->identity && rules->combine && rules->apply;
    const bool down = rules->above && rules->descend;
    if (!rules->compose || up != (rules->value_size > 0) || down != (rules->down_size > 0) ||
        !(rules->skip ? up && down : up || down))
        cgm_fail(machine, "a replay needs compose, and the size and all rules of the way up, the "
                          "way down or both; skip needs both");
}

CgmReplayState cgm_replay_begin(CgmMachine *machine, const CgmSchedule *schedule,
                                const CgmRules *rules, void *maps)
{
    require_rules(machine, schedule, rules, maps);
    const size_t nodes = schedule->nodes, size = rules->value_size;
    CgmReplayArrays arrays = {cgm_resize(maps, nodes)};
    if (size > 0) {
        arrays.children = memcpy(cgm_alloc(machine, size, nodes), rules->identity, size);
        for (size_t filled = 1; filled < nodes; filled *= 2)
            memcpy(arrays.children + filled * size, arrays.children,
                   MIN(filled, nodes - filled) * size);
    }
    if (rules->down_size > 0) {
        arrays.down = cgm_alloc(machine, rules->down_size, nodes);
        arrays.got = cgm_alloc(machine, rules->down_size, nodes);
    }
    return (CgmReplayState){arrays, cgm_new0(machine, CgmStepLog, cgm_len(schedule->steps))};
}

CgmReplayed cgm_replay_end(const CgmSchedule *schedule, CgmReplayState state)
{
    cgm_free(state.logs);
    cgm_free(state.arrays.maps);
    cgm_free(state.arrays.got);
    if (state.arrays.children)
        cgm_truncate(state.arrays.children, schedule->blocks.count);
    if (state.arrays.down)
        cgm_truncate(state.arrays.down, schedule->blocks.count);
    return (CgmReplayed){state.arrays.children, state.arrays.down};
}
