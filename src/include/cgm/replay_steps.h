/* The inside of cgm_replay(). Include <cgm/replay.h>; nothing here is for callers.
 *
 * Upwards, a raked leaf gives its value to its parent, and a spliced node gives its map to its
 * child, which composes it with its own. Downwards the steps are undone. A parent gives its message
 * to the leaf. A child takes its old map back, and gives the spliced node its value and the message
 * that it had got in that node's stead. */
#pragma once

#define CGM_REPLAY_INLINE static inline __attribute__((always_inline))

/* By node. One that the rules do not need is NULL. */
typedef struct {
    char *maps, *children;
    char *down; /* from the node */
    char *got;  /* by the top of the path that the node's map stands for */
} CgmReplayArrays;

/* Something for each rake and for each splice of a step. */
typedef struct {
    char *rakes, *splices;
} CgmStepItems;

/* What a step upwards leaves for its undoing. */
typedef struct {
    CgmStepItems heard;
    char *old_maps;
} CgmStepLog;

typedef struct {
    CgmReplayArrays arrays;
    CgmStepLog *logs;
} CgmReplayState;

typedef struct {
    CgmMachine *machine;
    const CgmRules *rules;
    const void *context;
    CgmReplayArrays at;
} CgmReplay;

CgmReplayState cgm_replay_begin(CgmMachine *machine, const CgmSchedule *schedule,
                                const CgmRules *rules, void *maps);
CgmReplayed cgm_replay_end(const CgmSchedule *schedule, CgmReplayState state);

/* Sends the items along a step, or back, and frees them. Either may be NULL. At most 1 round. */
CgmStepItems cgm_step_send(CgmMachine *machine, const CgmScheduleStep *step, bool back,
                           CgmStepItems items);

/* Moves the nodes' entries in `count` arrays, or moves them back. Any may be NULL. 1 round. */
void cgm_step_move(CgmMachine *machine, const CgmScheduleStep *step, bool back, char *const *arrays,
                   size_t count);

/* Room for a map, a value or a message, aligned as those in a round need not be. */
typedef struct {
    _Alignas(16) char bytes[CGM_RULES_MAX_SIZE];
} CgmScrap;

CGM_REPLAY_INLINE char *cgm_entry(char *array, size_t size, size_t index)
{
    return size ? array + size * index : NULL;
}

CGM_REPLAY_INLINE void *cgm_set_entry(void *to, const void *from, size_t size)
{
    return size ? memcpy(to, from, size) : to;
}

#define CGM_MAP(r, node) cgm_entry((r).at.maps, (r).rules->map_size, node)
#define CGM_CHILDREN(r, node) cgm_entry((r).at.children, (r).rules->value_size, node)
#define CGM_DOWN(r, node) cgm_entry((r).at.down, (r).rules->down_size, node)
#define CGM_GOT(r, node) cgm_entry((r).at.got, (r).rules->down_size, node)

/* Returns nodes[k], and prefetches the entries of a later node in two arrays. */
CGM_REPLAY_INLINE CgmIndex cgm_node_at(const CgmIndex *nodes, size_t k, size_t count, char *first,
                                       size_t first_size, char *second, size_t second_size)
{
    const CgmIndex soon = nodes[MIN(k + 24, count - 1)];
    if (first_size)
        __builtin_prefetch(cgm_entry(first, first_size, soon));
    if (second_size)
        __builtin_prefetch(cgm_entry(second, second_size, soon));
    return nodes[k];
}

#define CGM_NODE_UP(r, side, k, count)                                                          \
    cgm_node_at((side).nodes, k, count, (r).at.maps, (r).rules->map_size, (r).at.children, \
                (r).rules->value_size)

CGM_REPLAY_INLINE void cgm_value_of(CgmReplay r, CgmIndex node, void *value)
{
    if (r.rules->value_size)
        r.rules->apply(r.context, CGM_MAP(r, node), CGM_CHILDREN(r, node), value);
}

CGM_REPLAY_INLINE void cgm_add_value(CgmReplay r, void *into, const void *value)
{
    if (r.rules->value_size)
        r.rules->combine(r.context, into, value);
}

/* Gives a node its message. */
CGM_REPLAY_INLINE void cgm_reach(CgmReplay r, CgmIndex node, const void *message)
{
    if (!r.rules->down_size)
        return;
    CgmScrap down;
    memcpy(&down, message, r.rules->down_size);
    memcpy(CGM_GOT(r, node), &down, r.rules->down_size);
    r.rules->descend(r.context, CGM_MAP(r, node), CGM_CHILDREN(r, node), &down);
    memcpy(CGM_DOWN(r, node), &down, r.rules->down_size);
}

/* Gives a node the next share of a message. */
CGM_REPLAY_INLINE void cgm_share(CgmReplay r, CgmIndex node, void *message)
{
    cgm_reach(r, node, message);
    if (r.rules->skip) {
        CgmScrap value;
        cgm_value_of(r, node, &value);
        r.rules->skip(r.context, message, &value);
    }
}

CGM_REPLAY_INLINE void cgm_splice(CgmReplay r, CgmIndex child, const void *map, const void *others,
                                  void *old_map)
{
    memcpy(old_map, CGM_MAP(r, child), r.rules->map_size);
    r.rules->compose(r.context, map, others, CGM_MAP(r, child));
}

/* The child's half of undoing a splice. Sets *value and *message for the other half. */
CGM_REPLAY_INLINE void cgm_release(CgmReplay r, CgmIndex child, const void *map, const void *others,
                                   const void *old_map, void *value, void *message)
{
    memcpy(CGM_MAP(r, child), old_map, r.rules->map_size);
    cgm_value_of(r, child, value);
    if (r.rules->down_size) {
        CgmScrap children;
        cgm_add_value(r, cgm_set_entry(&children, others, r.rules->value_size), value);
        memcpy(message, CGM_GOT(r, child), r.rules->down_size);
        r.rules->descend(r.context, map, &children, CGM_GOT(r, child));
    }
}

CGM_REPLAY_INLINE void cgm_restore(CgmReplay r, CgmIndex node, const void *value,
                                   const void *message)
{
    cgm_add_value(r, CGM_CHILDREN(r, node), value);
    cgm_reach(r, node, message);
    if (r.rules->skip)
        r.rules->skip(r.context, CGM_DOWN(r, node), value);
}

CGM_REPLAY_INLINE void cgm_local_up(CgmReplay r, const CgmScheduleStep *step, CgmStepLog *log)
{
    const CgmStepPart rakes = step->rakes, splices = step->splices;
    const size_t raked = r.rules->value_size ? cgm_len(rakes.from.nodes) : 0;
    for (size_t k = 0; k < raked; k++) {
        CgmScrap value;
        cgm_value_of(r, CGM_NODE_UP(r, rakes.from, k, raked), &value);
        cgm_add_value(r, CGM_CHILDREN(r, rakes.to.nodes[k]), &value);
    }
    const size_t spliced = cgm_len(splices.from.nodes), size = r.rules->map_size;
    char *old_maps = log->old_maps = cgm_alloc(r.machine, size, spliced);
    for (size_t k = 0; k < spliced; k++) {
        const CgmIndex node = splices.from.nodes[k];
        cgm_splice(r, splices.to.nodes[k], CGM_MAP(r, node), CGM_CHILDREN(r, node),
                   old_maps + k * size);
    }
}

CGM_REPLAY_INLINE void cgm_local_down(CgmReplay r, const CgmScheduleStep *step,
                                      const CgmStepLog *log)
{
    const CgmStepPart rakes = step->rakes, splices = step->splices;
    const char *old_maps = log->old_maps;
    for (size_t k = cgm_len(splices.from.nodes); k-- > 0;) {
        const CgmIndex node = splices.from.nodes[k];
        CgmScrap value, message;
        cgm_release(r, splices.to.nodes[k], CGM_MAP(r, node), CGM_CHILDREN(r, node),
                    old_maps + k * r.rules->map_size, &value, &message);
        cgm_restore(r, node, &value, &message);
    }
    for (size_t k = r.rules->down_size ? cgm_len(rakes.from.nodes) : 0; k-- > 0;)
        cgm_share(r, rakes.from.nodes[k], CGM_DOWN(r, rakes.to.nodes[k]));
}

CGM_REPLAY_INLINE char *cgm_values_of_leaves(CgmReplay r, const CgmScheduleStep *step)
{
    const size_t count = cgm_len(step->rakes.from.nodes), size = r.rules->value_size;
    char *values = cgm_alloc(r.machine, size, count);
    for (size_t k = 0; k < count; k++)
        cgm_value_of(r, CGM_NODE_UP(r, step->rakes.from, k, count), values + k * size);
    for (size_t k = 0; step->shared && k < cgm_len(step->shared); k++) {
        CgmScrap value;
        cgm_value_of(r, step->shared[k].node, &value);
        cgm_add_value(r, values + step->shared[k].message * size, &value);
    }
    return values;
}

/* Each is a map and then a value. */
CGM_REPLAY_INLINE char *cgm_maps_of_spliced(CgmReplay r, CgmStepSide side)
{
    const size_t count = cgm_len(side.nodes), first = r.rules->map_size,
                 size = first + r.rules->value_size;
    char *items = cgm_alloc(r.machine, size, count);
    for (size_t k = 0; k < count; k++) {
        const CgmIndex node = CGM_NODE_UP(r, side, k, count);
        memcpy(items + k * size, CGM_MAP(r, node), first);
        cgm_set_entry(items + k * size + first, CGM_CHILDREN(r, node), size - first);
    }
    return items;
}

CGM_REPLAY_INLINE void cgm_split_item(const char *items, size_t k, void *first, size_t first_size,
                                      void *second, size_t second_size)
{
    const char *item = items + k * (first_size + second_size);
    cgm_set_entry(first, item, first_size);
    cgm_set_entry(second, item + first_size, second_size);
}

CGM_REPLAY_INLINE void cgm_round_up(CgmReplay r, const CgmScheduleStep *step, CgmStepLog *log)
{
    const size_t map_size = r.rules->map_size, value_size = r.rules->value_size;
    const CgmStepSide parents = step->rakes.to, children = step->splices.to;
    const CgmStepItems heard = log->heard = cgm_step_send(
        r.machine, step, false,
        (CgmStepItems){value_size ? cgm_values_of_leaves(r, step) : NULL,
                       children.counts ? cgm_maps_of_spliced(r, step->splices.from) : NULL});
    const size_t raked = value_size ? cgm_len(parents.nodes) : 0;
    for (size_t k = 0; k < raked; k++) {
        const CgmIndex parent =
            cgm_node_at(parents.nodes, k, raked, r.at.children, value_size, NULL, 0);
        cgm_add_value(r, CGM_CHILDREN(r, parent), heard.rakes + k * value_size);
    }
    if (!r.rules->skip)
        cgm_replace(log->heard.rakes, NULL);

    const size_t spliced = children.counts ? cgm_len(children.nodes) : 0;
    char *old_maps = log->old_maps = cgm_alloc(r.machine, map_size, spliced);
    for (size_t k = 0; k < spliced; k++) {
        CgmScrap map, others;
        cgm_split_item(heard.splices, k, &map, map_size, &others, value_size);
        cgm_splice(r, cgm_node_at(children.nodes, k, spliced, r.at.maps, map_size, NULL, 0), &map,
                   &others, old_maps + k * map_size);
    }
}

CGM_REPLAY_INLINE char *cgm_messages_to_leaves(CgmReplay r, CgmStepSide parents, const char *values)
{
    const size_t count = cgm_len(parents.nodes), size = r.rules->down_size;
    char *messages = cgm_alloc(r.machine, size, count);
    for (size_t k = 0; k < count; k++) {
        char *down = CGM_DOWN(r, cgm_node_at(parents.nodes, k, count, r.at.down, size, NULL, 0));
        memcpy(messages + k * size, down, size);
        if (r.rules->skip)
            r.rules->skip(r.context, down, values + k * r.rules->value_size);
    }
    return messages;
}

/* Each is a value and then a message. */
CGM_REPLAY_INLINE char *cgm_replies_to_spliced(CgmReplay r, CgmStepSide children, CgmStepLog log)
{
    const size_t count = cgm_len(children.nodes), map_size = r.rules->map_size,
                 first = r.rules->value_size, size = first + r.rules->down_size;
    char *items = cgm_alloc(r.machine, size, count);
    for (size_t k = 0; k < count; k++) {
        CgmScrap map, others, value, message;
        cgm_split_item(log.heard.splices, k, &map, map_size, &others, first);
        cgm_release(r, CGM_NODE_UP(r, children, k, count), &map, &others,
                    log.old_maps + k * map_size, &value, &message);
        cgm_set_entry(items + k * size, &value, first);
        cgm_set_entry(items + k * size + first, &message, size - first);
    }
    return items;
}

CGM_REPLAY_INLINE void cgm_round_down(CgmReplay r, const CgmScheduleStep *step,
                                      const CgmStepLog *log)
{
    const size_t value_size = r.rules->value_size, down_size = r.rules->down_size;
    const CgmStepSide leaves = step->rakes.from, gone = step->splices.from;
    const CgmStepItems heard = cgm_step_send(
        r.machine, step, true,
        (CgmStepItems){
            down_size ? cgm_messages_to_leaves(r, step->rakes.to, log->heard.rakes) : NULL,
            gone.counts ? cgm_replies_to_spliced(r, step->splices.to, *log) : NULL});
    for (size_t k = 0; down_size && step->shared && k < cgm_len(step->shared); k++)
        cgm_share(r, step->shared[k].node, heard.rakes + step->shared[k].message * down_size);
    const size_t raked = down_size ? cgm_len(leaves.nodes) : 0;
    for (size_t k = 0; k < raked; k++) {
        cgm_node_at(leaves.nodes, k, raked, r.at.down, down_size, r.at.got, down_size);
        cgm_reach(r, CGM_NODE_UP(r, leaves, k, raked), heard.rakes + k * down_size);
    }
    const size_t spliced = gone.counts ? cgm_len(gone.nodes) : 0;
    for (size_t k = 0; k < spliced; k++) {
        CgmScrap value, message;
        cgm_split_item(heard.splices, k, &value, value_size, &message, down_size);
        cgm_node_at(gone.nodes, k, spliced, r.at.down, down_size, r.at.got, down_size);
        cgm_restore(r, CGM_NODE_UP(r, gone, k, spliced), &value, &message);
    }
    cgm_free(heard.rakes);
    cgm_free(heard.splices);
}

CGM_REPLAY_INLINE void cgm_replay_up(CgmReplay r, const CgmScheduleStep *step, CgmStepLog *log)
{
    if (step->kind == CGM_STEP_LOCAL)
        cgm_local_up(r, step, log);
    else if (step->kind == CGM_STEP_ROUND)
        cgm_round_up(r, step, log);
    else
        cgm_step_move(r.machine, step, false, (char *[]){r.at.maps, r.at.children}, 2);
}

CGM_REPLAY_INLINE void cgm_replay_down(CgmReplay r, const CgmScheduleStep *step, CgmStepLog *log)
{
    if (step->kind == CGM_STEP_LOCAL)
        cgm_local_down(r, step, log);
    else if (step->kind == CGM_STEP_ROUND)
        cgm_round_down(r, step, log);
    else
        cgm_step_move(r.machine, step, true, (char *[]){r.at.children, r.at.down, r.at.got}, 3);
    cgm_free(log->heard.rakes);
    cgm_free(log->heard.splices);
    cgm_free(log->old_maps);
}

/* The roots are siblings, and those of earlier processors come first. 1 round if they skip. */
CGM_REPLAY_INLINE void cgm_replay_roots(CgmReplay r, const CgmIndex *roots)
{
    CgmScrap message, own, value;
    memcpy(&message, r.rules->above, r.rules->down_size);
    if (r.rules->skip) {
        memcpy(&own, r.rules->identity, r.rules->value_size);
        for (size_t k = 0; k < cgm_len(roots); k++) {
            cgm_value_of(r, roots[k], &value);
            cgm_add_value(r, &own, &value);
        }
        cgm_auto char *all = cgm_allgather(r.machine, &own, r.rules->value_size);
        for (CgmProc q = 0; q < cgm_self(r.machine); q++)
            r.rules->skip(r.context, &message, all + q * r.rules->value_size);
    }
    for (size_t k = 0; k < cgm_len(roots); k++)
        cgm_share(r, roots[k], &message);
}
