/* Algorithm 7 in one replay. Gains come down the root paths, and with them preorder numbers, which
 * tell the vertices above the best end. */
#include "gains.h"
#include "problem.h"
#include "rivals.h"
#include "trees/input/options.h"

typedef struct __attribute__((packed)) {
    CgmEdge ends;
    Rival rival; /* once the matching is known, its `edge` says whether it is matched */
} Edge;

/* Some vertices on a way down, with the edges to their parents. */
typedef struct {
    int64_t gain; /* or NO_PATH if the edges do not alternate */
    CgmIndex size, length;
    bool first_matched, last_matched, is_root;
} __attribute__((packed)) Path;

typedef struct {
    CgmIndex size : 31, matched : 1;
} Children;

typedef struct {
    int64_t gain;
    CgmIndex next : 31, matched : 1; /* the next child's preorder number; the last edge's flag */
} __attribute__((packed)) Message;

static inline int64_t extended(int64_t gain, bool matched, Path more)
{
    const bool alternates =
        (gain != NO_PATH) & (more.gain != NO_PATH) & (matched != more.first_matched);
    const uint64_t sum = (uint64_t)gain + (uint64_t)more.gain;
    return NO_PATH ^ (((int64_t)sum ^ NO_PATH) & -(int64_t)alternates);
}

static void combine(const void *context G_GNUC_UNUSED, void *into, const void *next)
{
    Children *a = into;
    const Children *b = next;
    *a = (Children){(CgmIndex)(a->size + b->size) & INT32_MAX, a->matched | b->matched};
}

static void apply(const void *context G_GNUC_UNUSED, const void *map, const void *children,
                  void *result)
{
    const Path *path = map;
    *(Children *)result = (Children){(path->size + ((const Children *)children)->size) & INT32_MAX,
                                     path->first_matched};
}

static inline void compose(const void *context G_GNUC_UNUSED, const void *outer, const void *others,
                           void *inner)
{
    const Path upper = *(const Path *)outer, lower = *(Path *)inner;
    *(Path *)inner = (Path){extended(upper.gain, upper.last_matched, lower),
                            upper.size + ((const Children *)others)->size + lower.size,
                            upper.length + lower.length, upper.first_matched, lower.last_matched};
}

/* A path goes on from a free root as if it had come by a matched edge. */
static inline void descend(const void *context G_GNUC_UNUSED, const void *map, const void *children,
                           void *down)
{
    const Path path = *(const Path *)map;
    const Message before = *(Message *)down;
    const CgmIndex next = (before.next + path.length) & INT32_MAX;
    *(Message *)down = G_UNLIKELY(path.is_root)
                           ? (Message){0, next & INT32_MAX, !((const Children *)children)->matched}
                           : (Message){extended(before.gain, before.matched, path),
                                       next & INT32_MAX, path.last_matched};
}

static void skip(const void *context G_GNUC_UNUSED, void *down, const void *value)
{
    Message *message = down;
    message->next = (CgmIndex)(message->next + ((const Children *)value)->size) & INT32_MAX;
}

static const CgmRules RULES = {
    .map_size = sizeof(Path),
    .compose = compose,
    .value_size = sizeof(Children),
    .identity = &(Children){0},
    .combine = combine,
    .apply = apply,
    .down_size = sizeof(Message),
    .above = &(Message){NO_PATH},
    .descend = descend,
    .skip = skip,
};

static CgmSchedule *schedule_edges(CgmMachine *machine, const CgmInput *input)
{
    const CgmWeightedEdge *given = input->items;
    const bool *matched = input->queries;
    const CgmIndex first = cgm_blocks(machine, input->item_count).first;
    cgm_auto Edge *edges = cgm_new(machine, Edge, cgm_len(given));
    for (CgmIndex e = 0; e < cgm_len(given); e++)
        edges[e] =
            (Edge){{given[e].u, given[e].v}, {given[e].weight, matched ? matched[e] : first + e}};
    return cgm_schedule_new(machine, (CgmForest){input->n, edges, root_of(input), .any_roots = true,
                                                 .wants_payload = true});
}

/* Turns each edge's number into whether it is the heaviest at both its ends. Only the edges to
 * other processors go into the plan. 3 rounds, or 6 with relays. */
static void match_dominant_edges(CgmMachine *machine, const CgmSchedule *schedule)
{
    const CgmBlocks blocks = schedule->blocks;
    const CgmIndex *parent = schedule->parent;
    Rival *edges = schedule->payload;
    for (CgmIndex i = 0; i < blocks.count; i++) {
        if (G_UNLIKELY(parent[i] == CGM_NONE))
            edges[i] = NO_RIVAL;
    }
    cgm_auto Rival *heaviest = cgm_copy(machine, edges),
                   *sent = cgm_new(machine, Rival, blocks.count);
    cgm_auto CgmIndex *far = cgm_new(machine, CgmIndex, blocks.count);
    size_t count = 0;
    for (CgmIndex i = 0; i < blocks.count; i++) {
        if (cgm_owns(blocks, parent[i])) {
            keep_heavier(&heaviest[parent[i] - blocks.first], &edges[i]);
        } else if (parent[i] != CGM_NONE) {
            far[count] = parent[i];
            sent[count++] = edges[i];
        }
    }
    cgm_truncate(far, count);
    cgm_truncate(sent, count);
    g_autoptr(CgmPlan) plan = cgm_plan_new(machine, blocks, far);
    cgm_plan_combine(machine, plan, heaviest, sent, keep_heavier);
    cgm_auto CgmIndex *winner = cgm_member(machine, heaviest, edge);
    cgm_replace(far, cgm_plan_read(machine, plan, winner));
    for (CgmIndex i = 0, k = 0; i < blocks.count; i++) {
        if (parent[i] == CGM_NONE) {
            edges[i] = (Rival){0, false};
            continue;
        }
        const CgmIndex above =
            cgm_owns(blocks, parent[i]) ? winner[parent[i] - blocks.first] : far[k++];
        edges[i].edge = (winner[i] == edges[i].edge) & (above == edges[i].edge);
    }
}

static CgmIndex preorder_of(CgmReplayed found, CgmIndex i)
{
    return (CgmIndex)(((const Message *)found.down)[i].next -
                      ((const Children *)found.children)[i].size - 1);
}

/* A path may end after a matched edge, or at a free vertex. 1 round. */
static CgmIndex best_end(CgmMachine *machine, CgmReplayed found)
{
    const Message *down = found.down;
    const Children *children = found.children;
    End best = {NO_PATH, CGM_NONE};
    for (CgmIndex i = 0; i < cgm_len(down); i++) {
        if (down[i].gain > best.gain && (down[i].matched || !children[i].matched))
            best = (End){down[i].gain, preorder_of(found, i)};
    }
    cgm_reduce(machine, &best, sizeof best, cgm_keep_better_end);
    return best.preorder;
}

CgmAnswer cgm_gain_path_fast(CgmMachine *machine, const CgmInput *input)
{
    cgm_phase(machine, "contract");
    g_autoptr(CgmSchedule) schedule = schedule_edges(machine, input);
    const CgmBlocks blocks = schedule->blocks;
    const Rival *edges = schedule->payload;
    cgm_phase(machine, "matching");
    if (!input->queries)
        match_dominant_edges(machine, schedule);

    cgm_phase(machine, "gains");
    Path *maps = cgm_new_maps(machine, schedule, Path);
    for (CgmIndex i = 0; i < blocks.count; i++) {
        const bool matched = edges[i].edge;
        maps[i] = (Path){edges[i].weight * (1 - 2 * matched), 1, 1, matched, matched,
                         blocks.first + i == root_of(input)};
    }
    g_auto(CgmReplayed) found = cgm_replay(machine, schedule, &RULES, NULL, maps);

    cgm_phase(machine, "the root's path");
    const CgmIndex end = best_end(machine, found);
    CgmPathStep *rows = cgm_new(machine, CgmPathStep, 0);
    for (CgmIndex i = 0; i < blocks.count; i++) {
        const CgmIndex below = ((const Children *)found.children)[i].size;
        if (end - preorder_of(found, i) <= below && schedule->parent[i] != CGM_NONE)
            cgm_push(rows, (CgmPathStep){schedule->parent[i], blocks.first + i, edges[i].weight,
                                         edges[i].edge});
    }
    return (CgmAnswer){.rows = rows};
}
