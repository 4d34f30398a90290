/* Algorithm 7 in one replay. Gains come down the root paths, and with them preorder numbers, which
 * tell the vertices above the best end. */
#include <cgm/replay.h>

#include "gains.h"
#include "problem.h"
#include "rivals.h"
#include "trees/input/options.h"

typedef struct __attribute__((packed)) {
    CgmEdge ends;
    Rival rival; /* once the matching is known, its `edge` says whether it is matched */
} Edge;

/* Some vertices on a way down, with the edges to their parents. */
typedef struct __attribute__((packed)) {
    int64_t gain;          /* or NO_PATH if the edges do not alternate */
    CgmIndex size, length; /* with their side branches, and without */
    bool first_matched, last_matched, is_root;
} Path;

typedef struct {
    CgmIndex size, matched; /* whether an edge to one of them is */
} Children;

typedef struct {
    int64_t gain;
    CgmIndex next, matched; /* the next child's preorder number; the last edge's flag */
} Message;

static const Children IDENTITY = {0};
static const Message ABOVE = {NO_PATH};

static inline int64_t extended(int64_t gain, bool matched, Path more)
{
    const bool alternates =
        (gain != NO_PATH) & (more.gain != NO_PATH) & (matched != more.first_matched);
    const uint64_t sum = (uint64_t)gain + (uint64_t)more.gain;
    return NO_PATH ^ (((int64_t)sum ^ NO_PATH) & -(int64_t)alternates);
}

static inline Children combine(Children a, Children b)
{
    return (Children){a.size + b.size, a.matched | b.matched};
}

static inline Children apply(Path path, Children children)
{
    return (Children){path.size + children.size, path.first_matched};
}

static inline Path compose(Path upper, Children others, Path lower)
{
    return (Path){extended(upper.gain, upper.last_matched, lower),
                  upper.size + others.size + lower.size, upper.length + lower.length,
                  upper.first_matched, lower.last_matched};
}

/* A path goes on from a free root as if it had come by a matched edge. */
static inline Message descend(Path path, Children children, Message down)
{
    if (G_UNLIKELY(path.is_root))
        return (Message){0, down.next + 1, !children.matched};
    return (Message){extended(down.gain, down.matched, path), down.next + path.length,
                     path.last_matched};
}

static inline Message skip(Message down, Children child)
{
    return (Message){down.gain, down.next + child.size, down.matched};
}

CGM_DEFINE_RULES(RULES, Path, Children, Message);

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

/* A path may end after a matched edge, or at a free vertex. 1 round. */
static CgmIndex best_end(CgmMachine *machine, const Message *down, const Children *children)
{
    End best = {NO_PATH, CGM_NONE};
    for (CgmIndex i = 0; i < cgm_len(down); i++) {
        if (down[i].gain > best.gain && (down[i].matched || !children[i].matched))
            best = (End){down[i].gain, down[i].next - children[i].size - 1};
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
    const Message *down = found.down;
    const Children *children = found.children;
    const CgmIndex end = best_end(machine, down, children);
    CgmPathStep *rows = cgm_new(machine, CgmPathStep, 0);
    for (CgmIndex i = 0; i < blocks.count; i++) {
        if (down[i].next - 1 - end <= children[i].size && schedule->parent[i] != CGM_NONE)
            cgm_push(rows, (CgmPathStep){schedule->parent[i], blocks.first + i, edges[i].weight,
                                         edges[i].edge});
    }
    return (CgmAnswer){.rows = rows};
}
