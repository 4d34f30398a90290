/* One replay: the sums over subtrees go up, and those over root paths come down. */
#include <cgm/replay.h>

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

static const Subtrees IDENTITY = {0, CGM_NONE, 0};
static const Message ABOVE = {.path.root = CGM_NONE};

static inline Subtrees combine(Subtrees a, Subtrees b)
{
    return (Subtrees){a.size + b.size, MIN(a.least, b.least), a.weight + b.weight};
}

static inline Subtrees apply(Map map, Subtrees children)
{
    return combine(map.all, children);
}

static inline Path joined(Path a, Path b)
{
    return (Path){a.length + b.length, MIN(a.root, b.root), a.weight + b.weight};
}

static inline Map compose(Map upper, Subtrees others, Map lower)
{
    return (Map){combine(apply(upper, others), lower.all), joined(upper.path, lower.path)};
}

static inline Message descend(Map map, Subtrees children G_GNUC_UNUSED, Message down)
{
    return (Message){joined(down.path, map.path), down.next + map.path.length};
}

static inline Message skip(Message down, Subtrees child)
{
    return (Message){down.path, down.next + child.size};
}

CGM_DEFINE_RULES(RULES, Map, Subtrees, Message);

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
