/* Computing on a rooted forest by replaying its schedule: values go up from the leaves, messages
 * come down from the roots, or both.
 *
 * Each vertex has a map, which says what it makes of its children's values and of its parent's
 * message. A path that was spliced out is crossed in one step, by composing its maps. For heights,
 * where a vertex passes up 1 more than the greatest value of its children:
 *
 *     typedef struct { int add, least; } Map;  // x -> MAX(x + add, least)
 *
 *     static const int IDENTITY = 0;
 *     static int combine(int a, int b) { return MAX(a, b); }
 *     static int apply(Map map, int children) { return MAX(children + map.add, map.least); }
 *     static Map compose(Map outer, int others, Map inner)
 *         { return (Map){outer.add + inner.add, apply(outer, MAX(others, inner.least))}; }
 *     CGM_DEFINE_RULES_UP(HEIGHTS, Map, int);
 *
 *     Map *maps = cgm_new_maps(machine, schedule, Map);
 *     for (CgmIndex i = 0; i < schedule->blocks.count; i++)
 *         maps[i] = (Map){1, 0};
 *     g_auto(CgmReplayed) found = cgm_replay(machine, schedule, &HEIGHTS, NULL, maps);
 *     const int *height = found.children;
 *
 * For the way down, see algorithms/trees/euler-tour/fast.c. The replay is inlined, so rules that
 * are `static const` cost no calls. That makes this header C only, and <cgm/cgm.h> leaves it out.
 */
#pragma once

#include <cgm/array.h>
#include <cgm/collectives.h>
#include <cgm/schedule.h>

/* The greatest size of a map, a value or a message. */
#define CGM_RULES_MAX_SIZE 128

typedef struct {
    size_t map_size;

    /* Replaces *inner by the map of a path: `outer`, whose other children have the value *others,
     * and below it `inner`. Upwards that takes x to outer(*others op inner(x)). */
    void (*compose)(const void *context, const void *outer, const void *others, void *inner);

    /* Upwards, unless value_size is 0. These are as in a CgmTreeAlgebra. */
    size_t value_size;
    const void *identity;
    void (*combine)(const void *context, void *into, const void *next);
    void (*apply)(const void *context, const void *map, const void *children, void *result);

    /* Downwards, unless down_size is 0. A root gets the message *above. */
    size_t down_size;
    const void *above;

    /* Turns the message that a vertex gets into the one for its children, whose value is *children.
     * With the map of a path, the top gets the message, and the children are the lowest vertex's.
     */
    void (*descend)(const void *context, const void *map, const void *children, void *down);

    /* Optional. After a child or a root has got a message, this changes it for the next, so that
     * siblings can share out a range of numbers. Several may be skipped at once, so skipping the
     * values a and b must equal skipping (a op b). A path goes on through each vertex's first
     * child, so its map never has to allow for a skip. */
    void (*skip)(const void *context, void *down, const void *value);
} CgmRules;

/* These define `static const CgmRules name` from typed functions with fixed names, so a file can
 * use one of them once. The first needs IDENTITY, combine, apply and compose, as in the example.
 * The second also needs:
 *
 *     static const Message ABOVE;
 *     Message descend(Map map, Value children, Message down);
 *     Message skip(Message down, Value value);  // may just return `down`
 *
 * For a context, or for the way down alone, fill in a CgmRules. */
#define CGM_DEFINE_RULES_UP(name, Map, Value) \
    CGM_ADAPT_UP(name, Map, Value)            \
    static const CgmRules name = {CGM_MEMBERS_UP(name, Map, Value)}

#define CGM_DEFINE_RULES(name, Map, Value, Message)                                               \
    CGM_ADAPT_UP(name, Map, Value)                                                                \
    CGM_ADAPT_DOWN(name, Map, Value, Message)                                                     \
    static const CgmRules name = {CGM_MEMBERS_UP(name, Map, Value), .down_size = sizeof(Message), \
                                  .above = &ABOVE, .descend = name##_descend, .skip = name##_skip}

/* Both are by vertex, or NULL if the rules have none. */
typedef struct {
    void *children; /* the combined value of its children */
    void *down;     /* its message to them, after all skips */
} CgmReplayed;

static inline void cgm_replayed_clear(CgmReplayed *replayed)
{
    cgm_free(replayed->children);
    cgm_free(replayed->down);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CgmReplayed, cgm_replayed_clear)

#include <cgm/replay_steps.h>

/* An array of maps by vertex, with the room to spare that saves cgm_replay() from copying it. */
#define cgm_new_maps(machine, schedule, Type) \
    ((Type *)cgm_alloc_maps(machine, schedule, sizeof(Type)))
void *cgm_alloc_maps(CgmMachine *machine, const CgmSchedule *schedule, size_t map_size);

/* `maps` is an array by vertex, and is freed. `context` is passed to each rule. */
CGM_REPLAY_INLINE CgmReplayed cgm_replay(CgmMachine *machine, const CgmSchedule *schedule,
                                         const CgmRules *rules, const void *context, void *maps)
{
    const size_t nodes = schedule->nodes, steps = cgm_len(schedule->steps);
    const size_t map_size = rules->map_size, down_size = rules->down_size;
    CgmReplay r = {
        machine, rules, context,
        .children = {cgm_replay_begin(machine, schedule, rules, maps), rules->value_size}};
    r.maps = r.got = (CgmByNode){cgm_resize(maps, nodes), map_size};
    cgm_auto CgmStepLog *logs = cgm_new0(machine, CgmStepLog, steps);
    for (size_t s = 0; s < steps; s++)
        cgm_replay_up(r, &schedule->steps[s], &logs[s]);

    cgm_auto char *got = down_size > map_size ? cgm_alloc(machine, down_size, nodes) : NULL;
    if (down_size > map_size)
        r.got = (CgmByNode){got, down_size};
    if (down_size) {
        r.down = (CgmByNode){cgm_alloc(machine, down_size, nodes), down_size};
        cgm_replay_roots(r, schedule->roots);
    }
    for (size_t s = steps; s-- > 0;)
        cgm_replay_down(r, &schedule->steps[s], logs[s]);

    cgm_free(r.maps.entries);
    if (r.children.size)
        cgm_truncate(r.children.entries, schedule->blocks.count);
    if (down_size)
        cgm_truncate(r.down.entries, schedule->blocks.count);
    return (CgmReplayed){r.children.entries, r.down.entries};
}
