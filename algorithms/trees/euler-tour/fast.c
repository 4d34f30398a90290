/* One replay: the sums over subtrees go up, and those over root paths come down. */
#include "problem.h"
#include "trees/input/options.h"

/* Some subtrees, with the edges to their parents. */
typedef struct {
    CgmIndex size, least;
    int64_t weight;
} Subtrees;

/* Some vertices on a way down, with the edges to their parents. */
typedef struct __attribute__((packed)) {
    CgmIndex length, root; /* CGM_NONE if the path has no root */
    int64_t weight;
} Path;

typedef struct {
    Subtrees all; /* the path with its side branches */
    Path path;
} Map;

typedef struct __attribute__((packed)) {
    Path path;
    CgmIndex next; /* the preorder number of the next child */
} Message;

static void combine(const void *context G_GNUC_UNUSED, void *into, const void *next)
{
    Subtrees *a = into;
    const Subtrees *b = next;
    *a = (Subtrees){a->size + b->size, MIN(a->least, b->least), a->weight + b->weight};
}

static void apply(const void *context, const void *map, const void *children, void *result)
{
    *(Subtrees *)result = ((const Map *)map)->all;
    combine(context, result, children);
}

static Path joined(Path a, Path b)
{
    return (Path){a.length + b.length, MIN(a.root, b.root), a.weight + b.weight};
}

static void compose(const void *context, const void *outer, const void *others, void *inner)
{
    const Map *upper = outer;
    Map *lower = inner;
    combine(context, &lower->all, &upper->all);
    combine(context, &lower->all, others);
    lower->path = joined(upper->path, lower->path);
}

static void descend(const void *context G_GNUC_UNUSED, const void *map,
                    const void *children G_GNUC_UNUSED, void *down)
{
    const Path more = ((const Map *)map)->path;
    Message *message = down;
    *message = (Message){joined(message->path, more), message->next + more.length};
}

static void skip(const void *context G_GNUC_UNUSED, void *down, const void *value)
{
    ((Message *)down)->next += ((const Subtrees *)value)->size;
}

static const CgmRules RULES = {
    .map_size = sizeof(Map),
    .compose = compose,
    .value_size = sizeof(Subtrees),
    .identity = &(Subtrees){0, CGM_NONE, 0},
    .combine = combine,
    .apply = apply,
    .down_size = sizeof(Message),
    .above = &(Message){.path.root = CGM_NONE},
    .descend = descend,
    .skip = skip,
};

CgmAnswer cgm_euler_tour_fast(CgmMachine *machine, const CgmInput *input)
{
    cgm_phase(machine, "contract");
    g_autoptr(CgmSchedule) schedule = cgm_schedule_new(
        machine, (CgmForest){input->n, input->items, root_of(input), .wants_payload = true});
    const CgmBlocks blocks = schedule->blocks;
    const CgmIndex *parent = schedule->parent;
    const int64_t *weight = schedule->payload;

    cgm_phase(machine, "subtrees and root paths");
    Map *maps = cgm_new_maps(machine, schedule, Map);
    for (CgmIndex i = 0; i < blocks.count; i++) {
        const CgmIndex vertex = blocks.first + i;
        maps[i] = (Map){{1, vertex, weight[i]},
                        {1, parent[i] == CGM_NONE ? vertex : CGM_NONE, weight[i]}};
    }
    cgm_replace(schedule->payload, NULL);
    g_auto(CgmReplayed) found = cgm_replay(machine, schedule, &RULES, NULL, maps);

    CgmTreeVertex *rows = cgm_new(machine, CgmTreeVertex, blocks.count);
    for (CgmIndex i = 0; i < blocks.count; i++) {
        const Subtrees below = ((const Subtrees *)found.children)[i];
        const Message down = ((const Message *)found.down)[i];
        rows[i] = (CgmTreeVertex){.parent = parent[i],
                                  .root = down.path.root,
                                  .preorder = down.next - below.size - 1,
                                  .depth = down.path.length - 1,
                                  .size = below.size + 1,
                                  .least = MIN(below.least, blocks.first + i),
                                  .below = below.weight,
                                  .path = down.path.weight};
    }
    return (CgmAnswer){.rows = rows};
}
