/* The inside of cgm_replay(). Include <cgm/replay.h>; nothing here is for callers.
 *
 * Upwards, a raked leaf gives its value to its parent, and a spliced node gives its map to its
 * child, which composes it with its own. Downwards the steps are undone. A parent gives its message
 * to the leaf. A child gives the spliced node the value that it has by its old map, and the message
 * that it had got in that node's stead. */
#pragma once

#include <cgm/schedule_steps.h>

#define CGM_REPLAY_INLINE static inline __attribute__((always_inline))

/* For CGM_DEFINE_RULES(). */
#define CGM_ADAPT_UP(name, Map, Value)                                                       \
    static inline void name##_compose(const void *context G_GNUC_UNUSED, const void *outer,  \
                                      const void *others, void *inner)                       \
    {                                                                                        \
        *(Map *)inner = compose(*(const Map *)outer, *(const Value *)others, *(Map *)inner); \
    }                                                                                        \
    static inline void name##_combine(const void *context G_GNUC_UNUSED, void *into,         \
                                      const void *next)                                      \
    {                                                                                        \
        *(Value *)into = combine(*(Value *)into, *(const Value *)next);                      \
    }                                                                                        \
    static inline void name##_apply(const void *context G_GNUC_UNUSED, const void *map,      \
                                    const void *children, void *result)                      \
    {                                                                                        \
        *(Value *)result = apply(*(const Map *)map, *(const Value *)children);               \
    }

#define CGM_ADAPT_DOWN(name, Map, Value, Message)                                                  \
    static inline void name##_descend(const void *context G_GNUC_UNUSED, const void *map,          \
                                      const void *children, void *down)                            \
    {                                                                                              \
        *(Message *)down = descend(*(const Map *)map, *(const Value *)children, *(Message *)down); \
    }                                                                                              \
    static inline void name##_skip(const void *context G_GNUC_UNUSED, void *down,                  \
                                   const void *value)                                              \
    {                                                                                              \
        *(Message *)down = skip(*(Message *)down, *(const Value *)value);                          \
    }

#define CGM_MEMBERS_UP(name, Map, Value)                                             \
    .map_size = sizeof(Map), .compose = name##_compose, .value_size = sizeof(Value), \
    .identity = &IDENTITY, .combine = name##_combine, .apply = name##_apply

/* An array by node, or no array and the size 0. */
typedef struct {
    char *entries;
    size_t size;
} CgmByNode;

typedef struct {
    CgmMachine *machine;
    const CgmRules *rules;
    const void *context;
    CgmByNode maps, children, down;

    /* The message to the top of the path that a node's map stands for. The map is not needed once
     * that has come, so they share an array if the message fits. It may then be unaligned. */
    CgmByNode got;
} CgmReplay;

/* What a step upwards leaves for its undoing. */
typedef struct {
    char *heard, *old_maps;
} CgmStepLog;

/* Ends the run if the rules or maps are not fit. Returns an array of `nodes` identities, if any. */
char *cgm_replay_begin(CgmMachine *machine, const CgmSchedule *schedule, const CgmRules *rules,
                       const void *maps);

/* A message has the items of its rakes and then those of its splices. */
typedef struct {
    char *items;
    size_t *bytes; /* for each processor */
} CgmStepMail;

CgmStepMail cgm_step_mail(CgmMachine *machine, const CgmPeer *peers, size_t rake_size,
                          size_t splice_size);

/* Returns what has arrived, and frees the mail. 1 round. */
char *cgm_step_send(CgmMachine *machine, CgmStepMail mail);

/* Room for a map, a value or a message, aligned as those in the mail need not be. */
typedef struct {
    _Alignas(16) char bytes[CGM_RULES_MAX_SIZE];
} CgmScrap;

CGM_REPLAY_INLINE char *cgm_at(CgmByNode array, size_t node)
{
    return array.size ? array.entries + array.size * node : NULL;
}

/* Copy `size` bytes, which may be none, into the mail or out of it, and move on. */
CGM_REPLAY_INLINE void cgm_write_on(char **mail, const void *from, size_t size)
{
    if (size)
        *mail = (char *)memcpy(*mail, from, size) + size;
}

CGM_REPLAY_INLINE void *cgm_read_on(const char **mail, void *to, size_t size)
{
    if (size) {
        memcpy(to, *mail, size);
        *mail += size;
    }
    return to;
}

/* The arrays that a loop will use, and whether it runs backwards. */
enum { CGM_USES_MAP = 1, CGM_USES_CHILDREN = 2, CGM_USES_DOWN = 4, CGM_BACKWARDS = 8 };
enum {
    CGM_USES_VALUE = CGM_USES_MAP | CGM_USES_CHILDREN,
    CGM_USES_ALL = CGM_USES_VALUE | CGM_USES_DOWN
};

/* Returns nodes[k], and prefetches the entries of a node that the loop will soon come to. */
CGM_REPLAY_INLINE CgmIndex cgm_node(CgmReplay r, const CgmIndex *nodes, size_t k, unsigned uses)
{
    const size_t later = uses & CGM_BACKWARDS ? k - 32 : k + 32;
    if (G_LIKELY(later < cgm_len(nodes))) {
        const CgmIndex soon = nodes[later];
        if (uses & CGM_USES_MAP)
            __builtin_prefetch(cgm_at(r.maps, soon));
        if (uses & CGM_USES_CHILDREN && r.children.size)
            __builtin_prefetch(cgm_at(r.children, soon));
        if (uses & CGM_USES_DOWN && r.down.size)
            __builtin_prefetch(cgm_at(r.down, soon));
    }
    return nodes[k];
}

CGM_REPLAY_INLINE void cgm_value_of(CgmReplay r, const void *map, CgmIndex node, void *value)
{
    if (r.children.size)
        r.rules->apply(r.context, map, cgm_at(r.children, node), value);
}

CGM_REPLAY_INLINE void cgm_add_value(CgmReplay r, void *into, const void *value)
{
    if (r.children.size)
        r.rules->combine(r.context, into, value);
}

CGM_REPLAY_INLINE void cgm_skip_value(CgmReplay r, void *message, const void *value)
{
    if (r.rules->skip)
        r.rules->skip(r.context, message, value);
}

/* Gives a node its message. */
CGM_REPLAY_INLINE void cgm_reach(CgmReplay r, CgmIndex node, const void *message)
{
    if (!r.down.size)
        return;
    CgmScrap got, down;
    memcpy(&down, memcpy(&got, message, r.down.size), r.down.size);
    r.rules->descend(r.context, cgm_at(r.maps, node), cgm_at(r.children, node), &down);
    memcpy(cgm_at(r.down, node), &down, r.down.size);
    memcpy(cgm_at(r.got, node), &got, r.down.size);
}

/* Gives a node the next share of a message. */
CGM_REPLAY_INLINE void cgm_share(CgmReplay r, CgmIndex node, void *message)
{
    CgmScrap value;
    if (r.rules->skip)
        cgm_value_of(r, cgm_at(r.maps, node), node, &value);
    cgm_reach(r, node, message);
    cgm_skip_value(r, message, &value);
}

CGM_REPLAY_INLINE void cgm_splice(CgmReplay r, CgmIndex child, const void *map, const void *others,
                                  void *old_map)
{
    memcpy(old_map, cgm_at(r.maps, child), r.maps.size);
    r.rules->compose(r.context, map, others, cgm_at(r.maps, child));
}

/* The child's half of undoing a splice. Sets *value and *message for the other half. */
CGM_REPLAY_INLINE void cgm_release(CgmReplay r, CgmIndex child, const void *map, const void *others,
                                   const void *old_map, void *value, void *message)
{
    cgm_value_of(r, old_map, child, value);
    if (r.down.size) {
        CgmScrap children, down;
        cgm_add_value(r, cgm_read_on(&(const char *){others}, &children, r.children.size), value);
        memcpy(&down, memcpy(message, cgm_at(r.got, child), r.down.size), r.down.size);
        r.rules->descend(r.context, map, &children, &down);
        memcpy(cgm_at(r.got, child), &down, r.down.size);
    }
}

CGM_REPLAY_INLINE void cgm_restore(CgmReplay r, CgmIndex node, const void *value,
                                   const void *message)
{
    cgm_add_value(r, cgm_at(r.children, node), value);
    cgm_reach(r, node, message);
    cgm_skip_value(r, cgm_at(r.down, node), value);
}

CGM_REPLAY_INLINE void cgm_local_up(CgmReplay r, CgmStepSide from, CgmStepSide to, CgmStepLog *log)
{
    for (size_t k = 0, count = r.children.size ? cgm_len(from.rakes) : 0; k < count; k++) {
        const CgmIndex leaf = cgm_node(r, from.rakes, k, CGM_USES_VALUE);
        const CgmIndex parent = cgm_node(r, to.rakes, k, CGM_USES_CHILDREN);
        CgmScrap value;
        cgm_value_of(r, cgm_at(r.maps, leaf), leaf, &value);
        cgm_add_value(r, cgm_at(r.children, parent), &value);
    }
    const size_t count = cgm_len(from.splices);
    char *old_maps = log->old_maps = cgm_alloc(r.machine, r.maps.size, count);
    for (size_t k = 0; k < count; k++) {
        const CgmIndex node = cgm_node(r, from.splices, k, CGM_USES_VALUE);
        const CgmIndex child = cgm_node(r, to.splices, k, CGM_USES_MAP);
        cgm_splice(r, child, cgm_at(r.maps, node), cgm_at(r.children, node),
                   old_maps + k * r.maps.size);
    }
}

CGM_REPLAY_INLINE void cgm_local_down(CgmReplay r, CgmStepSide from, CgmStepSide to, CgmStepLog log)
{
    for (size_t k = cgm_len(from.splices); k-- > 0;) {
        const CgmIndex node = cgm_node(r, from.splices, k, CGM_USES_ALL | CGM_BACKWARDS);
        const CgmIndex child = cgm_node(r, to.splices, k, CGM_USES_VALUE | CGM_BACKWARDS);
        CgmScrap value, message;
        cgm_release(r, child, cgm_at(r.maps, node), cgm_at(r.children, node),
                    log.old_maps + k * r.maps.size, &value, &message);
        cgm_restore(r, node, &value, &message);
    }
    for (size_t k = r.down.size ? cgm_len(from.rakes) : 0; k-- > 0;) {
        const CgmIndex leaf = cgm_node(r, from.rakes, k, CGM_USES_ALL | CGM_BACKWARDS);
        const CgmIndex parent = cgm_node(r, to.rakes, k, CGM_USES_DOWN | CGM_BACKWARDS);
        cgm_share(r, leaf, cgm_at(r.down, parent));
    }
}

/* Lets each leaf that shares a message add its value to it, or take its share of it. */
CGM_REPLAY_INLINE void cgm_serve_shared(CgmReplay r, const CgmScheduleStep *step, char *mail,
                                        bool up)
{
    const size_t size = up ? r.children.size : r.down.size;
    const size_t splice_size = r.children.size + (up ? r.maps.size : r.down.size);
    for (size_t k = 0; size && step->shared && k < cgm_len(step->shared); k++) {
        const CgmSharedRake leaf = step->shared[k];
        char *place = mail + leaf.rakes_before * size + leaf.splices_before * splice_size;
        CgmScrap item, value;
        memcpy(&item, place, size);
        if (up) {
            cgm_value_of(r, cgm_at(r.maps, leaf.node), leaf.node, &value);
            cgm_add_value(r, &item, &value);
        } else {
            cgm_share(r, leaf.node, &item);
        }
        memcpy(place, &item, size);
    }
}

CGM_REPLAY_INLINE CgmStepMail cgm_mail_up(CgmReplay r, CgmStepSide from)
{
    const size_t map_size = r.maps.size, value_size = r.children.size;
    const CgmStepMail mail =
        cgm_step_mail(r.machine, from.peers, value_size, map_size + value_size);
    char *out = mail.items;
    for (size_t q = 0, k = 0, j = 0; q < cgm_len(from.peers); q++) {
        for (const size_t end = k + from.peers[q].rakes; value_size && k < end; k++) {
            const CgmIndex leaf = cgm_node(r, from.rakes, k, CGM_USES_VALUE);
            CgmScrap value;
            cgm_value_of(r, cgm_at(r.maps, leaf), leaf, &value);
            cgm_write_on(&out, &value, value_size);
        }
        for (const size_t end = j + from.peers[q].splices; j < end; j++) {
            const CgmIndex node = cgm_node(r, from.splices, j, CGM_USES_VALUE);
            cgm_write_on(&out, cgm_at(r.maps, node), map_size);
            cgm_write_on(&out, cgm_at(r.children, node), value_size);
        }
    }
    return mail;
}

CGM_REPLAY_INLINE void cgm_round_up(CgmReplay r, const CgmScheduleStep *step, CgmStepLog *log)
{
    const CgmStepMail mail = cgm_mail_up(r, step->from);
    cgm_serve_shared(r, step, mail.items, true);
    const char *in = log->heard = cgm_step_send(r.machine, mail);

    const CgmStepSide to = step->to;
    const size_t map_size = r.maps.size, value_size = r.children.size;
    char *old_maps = log->old_maps =
        cgm_alloc(r.machine, map_size, to.splices ? cgm_len(to.splices) : 0);
    CgmScrap map, value;
    for (size_t q = 0, k = 0, j = 0; q < cgm_len(to.peers); q++) {
        for (const size_t end = k + to.peers[q].rakes; value_size && k < end; k++) {
            const CgmIndex parent = cgm_node(r, to.rakes, k, CGM_USES_CHILDREN);
            cgm_add_value(r, cgm_at(r.children, parent), cgm_read_on(&in, &value, value_size));
        }
        for (const size_t end = j + to.peers[q].splices; to.splices && j < end; j++) {
            const CgmIndex child = cgm_node(r, to.splices, j, CGM_USES_MAP);
            cgm_read_on(&in, &map, map_size);
            cgm_splice(r, child, &map, cgm_read_on(&in, &value, value_size),
                       old_maps + j * map_size);
        }
    }
}

CGM_REPLAY_INLINE CgmStepMail cgm_mail_down(CgmReplay r, CgmStepSide to, CgmStepLog log)
{
    const size_t map_size = r.maps.size, value_size = r.children.size, down_size = r.down.size;
    const CgmStepMail mail = cgm_step_mail(r.machine, to.peers, down_size, value_size + down_size);
    CgmScrap map, others, value, message;
    const char *in = log.heard;
    char *out = mail.items;
    for (size_t q = 0, k = 0, j = 0; q < cgm_len(to.peers); q++) {
        for (const size_t end = k + to.peers[q].rakes; down_size && k < end; k++) {
            char *down = cgm_at(r.down, cgm_node(r, to.rakes, k, CGM_USES_DOWN));
            cgm_write_on(&out, down, down_size);
            cgm_skip_value(r, down, cgm_read_on(&in, &value, value_size));
        }
        in += down_size ? 0 : to.peers[q].rakes * value_size;
        for (const size_t end = j + to.peers[q].splices; j < end; j++) {
            const CgmIndex child = cgm_node(r, to.splices, j, CGM_USES_VALUE);
            cgm_read_on(&in, &map, map_size);
            cgm_read_on(&in, &others, value_size);
            cgm_release(r, child, &map, &others, log.old_maps + j * map_size, &value, &message);
            cgm_write_on(&out, &value, value_size);
            cgm_write_on(&out, &message, down_size);
        }
    }
    return mail;
}

CGM_REPLAY_INLINE void cgm_round_down(CgmReplay r, const CgmScheduleStep *step, CgmStepLog log)
{
    cgm_auto char *heard = cgm_step_send(r.machine, cgm_mail_down(r, step->to, log));
    cgm_serve_shared(r, step, heard, false);
    const CgmStepSide from = step->from;
    CgmScrap value, message;
    const char *in = heard;
    for (size_t q = 0, k = 0, j = 0; q < cgm_len(from.peers); q++) {
        for (const size_t end = k + from.peers[q].rakes; r.down.size && k < end; k++) {
            const CgmIndex leaf = cgm_node(r, from.rakes, k, CGM_USES_ALL);
            cgm_reach(r, leaf, cgm_read_on(&in, &message, r.down.size));
        }
        for (const size_t end = j + from.peers[q].splices; j < end; j++) {
            const CgmIndex node = cgm_node(r, from.splices, j, CGM_USES_ALL);
            cgm_read_on(&in, &value, r.children.size);
            cgm_restore(r, node, &value, cgm_read_on(&in, &message, r.down.size));
        }
    }
}

/* Moves the nodes' entries in three arrays; of the last only `last_size` bytes. 1 round. */
CGM_REPLAY_INLINE void cgm_move_nodes(CgmMachine *machine, CgmStepSide from, CgmStepSide to,
                                      CgmByNode first, CgmByNode second, CgmByNode last,
                                      size_t last_size)
{
    const CgmStepMail mail =
        cgm_step_mail(machine, from.peers, first.size + second.size + last_size, 0);
    char *out = mail.items;
    for (size_t k = 0, count = cgm_len(from.rakes); k < count; k++) {
        cgm_write_on(&out, cgm_at(first, from.rakes[k]), first.size);
        cgm_write_on(&out, cgm_at(second, from.rakes[k]), second.size);
        cgm_write_on(&out, cgm_at(last, from.rakes[k]), last_size);
    }
    cgm_auto char *heard = cgm_step_send(machine, mail);
    const char *in = heard;
    for (size_t k = 0, count = cgm_len(to.rakes); k < count; k++) {
        cgm_read_on(&in, cgm_at(first, to.rakes[k]), first.size);
        cgm_read_on(&in, cgm_at(second, to.rakes[k]), second.size);
        cgm_read_on(&in, cgm_at(last, to.rakes[k]), last_size);
    }
}

CGM_REPLAY_INLINE void cgm_replay_up(CgmReplay r, const CgmScheduleStep *step, CgmStepLog *log)
{
    if (step->kind == CGM_STEP_MOVE)
        cgm_move_nodes(r.machine, step->from, step->to, r.maps, r.children, r.got, 0);
    else if (step->kind == CGM_STEP_LOCAL)
        cgm_local_up(r, step->from, step->to, log);
    else if (r.children.size || step->from.splices)
        cgm_round_up(r, step, log);
}

CGM_REPLAY_INLINE void cgm_replay_down(CgmReplay r, const CgmScheduleStep *step, CgmStepLog log)
{
    if (step->kind == CGM_STEP_MOVE)
        cgm_move_nodes(r.machine, step->to, step->from, r.children, r.down, r.got, r.down.size);
    else if (step->kind == CGM_STEP_LOCAL)
        cgm_local_down(r, step->from, step->to, log);
    else if (r.down.size || step->from.splices)
        cgm_round_down(r, step, log);
    cgm_free(log.heard);
    cgm_free(log.old_maps);
}

/* The roots are siblings, and those of earlier processors come first. 1 round if they skip. */
CGM_REPLAY_INLINE void cgm_replay_roots(CgmReplay r, const CgmIndex *roots)
{
    CgmScrap message, own, value;
    memcpy(&message, r.rules->above, r.down.size);
    if (r.rules->skip) {
        memcpy(&own, r.rules->identity, r.children.size);
        for (size_t k = 0; k < cgm_len(roots); k++) {
            cgm_value_of(r, cgm_at(r.maps, roots[k]), roots[k], &value);
            cgm_add_value(r, &own, &value);
        }
        cgm_auto char *all = cgm_allgather(r.machine, &own, r.children.size);
        for (CgmProc q = 0, self = cgm_self(r.machine); q < self; q++)
            cgm_skip_value(r, &message, all + q * r.children.size);
    }
    for (size_t k = 0; k < cgm_len(roots); k++)
        cgm_share(r, roots[k], &message);
}
