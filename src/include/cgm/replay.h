/* Computing on a rooted forest by replaying its schedule: values go up from the leaves, messages
 * come down from the roots, or both.
 *
 * Each vertex has a map, which says what it makes of its children's values and of its parent's
 * message. A path that was spliced out is skipped by composing its maps into one. For depths:
 *
 *     static void add_maps(const void *context, const void *outer, const void *others, void *inner)
 *         { *(CgmIndex *)inner += *(const CgmIndex *)outer; }
 *     static void add_map(const void *context, const void *map, const void *children, void *down)
 *         { *(CgmIndex *)down += *(const CgmIndex *)map; }
 *     static const CgmRules DEPTH = {.map_size = sizeof(CgmIndex), .compose = add_maps,
 *         .down_size = sizeof(CgmIndex), .above = &(CgmIndex){-1}, .descend = add_map};
 *
 *     g_auto(CgmReplayed) found = cgm_replay(machine, schedule, &DEPTH, NULL, ones);
 *
 * The replay is inlined, so rules that are `static const` cost no calls. */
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

    /* Turns the message to the top of a path into the message from its lowest vertex, whose
     * children have the value *children. */
    void (*descend)(const void *context, const void *map, const void *children, void *down);

    /* If set, it is applied to a message after each child or root that got it, with that one's
     * value. So siblings can share out a range of numbers. The child on a path comes first. */
    void (*skip)(const void *context, void *down, const void *value);
} CgmRules;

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
