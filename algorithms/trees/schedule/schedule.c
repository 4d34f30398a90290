/* Rake and compress: first within each processor, then in rounds until one processor can finish. */
#include "remains.h"

/* An Euler tour can name an edge on a cycle. It returns if there is none. */
static void reject_cycles(CgmMachine *machine, CgmForest forest)
{
    const size_t size = cgm_item_size(forest.edges);
    cgm_auto CgmEdge *edges = cgm_new(machine, CgmEdge, cgm_len(forest.edges));
    for (size_t e = 0; e < cgm_len(edges); e++)
        edges[e] = ends_of(forest.edges, size, e);
    cgm_tour_free(cgm_euler_tour(machine, edges, forest.n, NULL));
}

static void list_leaves(Remains *remains)
{
    const Links *links = remains->links;
    const CgmIndex count = remains->blocks.count;
    CgmIndex *leaves = remains->leaves = cgm_new(remains->machine, CgmIndex, count);
    size_t found = 0, alive = 0;
    for (CgmIndex i = 0; i < count; i++) {
        const CgmIndex degree = links[i].degree;
        leaves[found] = i;
        found += degree == 1;
        alive += degree - 1 < PINNED - 1;
    }
    cgm_truncate(leaves, found);
    remains->alive = alive;
}

/* Goes on until one processor can finish. With high probability, only cycles keep that from taking
 * O(log p) rounds. Returns a bit for each round with splices here. */
static uint32_t shrink(Remains *remains, CgmForest forest, bool local)
{
    CgmMachine *machine = remains->machine;
    const uint32_t too_many_rounds = 40 + 8 * cgm_log2_ceil(cgm_procs(machine));
    uint32_t splicing = 0;
    for (uint32_t round = 0, many = true; many; round++) {
        if (round == too_many_rounds)
            reject_cycles(machine, forest);
        if (local)
            cgm_shrink_locally(remains);
        many = cgm_shrink_once(remains, round);
        if (round < 32 && cgm_len(remains->splices[cgm_len(remains->splices) - 1]) > 0)
            splicing |= UINT32_C(1) << round;
    }
    return splicing;
}

static void name_scattered_parents(CgmMachine *machine, CgmSchedule *schedule, CgmBlocks nodes)
{
    const Spread spread = spread_of(machine, schedule->blocks.total);
    for (CgmIndex i = 0; i < schedule->blocks.count; i++) {
        const CgmIndex node = schedule->parent[i];
        if (node != CGM_NONE) {
            const CgmProc owner = cgm_owner(nodes, node);
            schedule->parent[i] = vertex_at(spread, owner, node - owner * nodes.size);
        }
    }
}

typedef struct {
    uint32_t splicing;
    uint16_t has_cycle, has_chance_root;
} Facts;

static void unite_facts(void *into, const void *next)
{
    Facts *a = into;
    const Facts *b = next;
    *a = (Facts){a->splicing | b->splicing, a->has_cycle | b->has_cycle,
                 a->has_chance_root | b->has_chance_root};
}

/* `pinned` lists the roots that this processor owns. Other trees get theirs by chance. `rooted` is
 * as in Remains. */
static CgmSchedule *contract(CgmMachine *machine, CgmForest forest, const CgmIndex *pinned,
                             bool rooted, bool *by_chance)
{
    Remains remains = {machine, .rooted = rooted, .steps = cgm_new(machine, CgmScheduleStep, 0),
                       .splices = cgm_new(machine, Splice *, 0)};
    cgm_auto void *heard = NULL;
    const bool local = cgm_link_nodes(&remains, forest, pinned, &heard);

    list_leaves(&remains);
    const uint32_t splicing = shrink(&remains, forest, local);
    cgm_free(remains.leaves);
    cgm_free(remains.inner);
    const Finish finish = cgm_finish_on_one(&remains);
    cgm_free(remains.links);

    Facts facts = {splicing, finish.has_cycle, finish.has_chance_root};
    cgm_reduce(machine, &facts, sizeof facts, unite_facts);
    if (facts.has_cycle)
        reject_cycles(machine, forest);
    *by_chance = facts.has_chance_root;
    cgm_orient_splices(&remains, finish.parent, facts.splicing);
    cgm_free(remains.splices);

    CgmSchedule *schedule = cgm_new(machine, CgmSchedule, 1);
    *schedule = (CgmSchedule){
        cgm_blocks(machine, forest.n),   finish.parent, NULL, remains.steps, finish.roots,
        (CgmIndex)cgm_len(finish.parent)};
    cgm_truncate(schedule->parent, schedule->blocks.count);
    if (remains.scattered)
        name_scattered_parents(machine, schedule, remains.blocks);
    if (forest.wants_payload)
        schedule->payload = cgm_edges_to_parents(machine, schedule, forest, heard);
    return schedule;
}

/* A map and a value are both the least vertex that they stand for. */
static const CgmIndex IDENTITY = CGM_NONE;
#define combine(a, b) MIN(a, b)
#define apply(map, children) MIN(map, children)
#define compose(outer, others, inner) MIN(MIN(outer, others), inner)
CGM_DEFINE_RULES_UP(LEAST, CgmIndex, CgmIndex);

/* Returns the roots that are wanted among this processor's vertices, or NULL if the schedule has
 * them all. */
static CgmIndex *least_roots(CgmMachine *machine, const CgmSchedule *schedule, CgmIndex root)
{
    const CgmBlocks blocks = schedule->blocks;
    g_auto(CgmReplayed) found =
        cgm_replay(machine, schedule, &LEAST, NULL, cgm_own_indices(machine, blocks));
    const CgmIndex *below = found.children;
    cgm_auto CgmIndex *roots = cgm_new(machine, CgmIndex, 0);
    bool moved = false;
    for (CgmIndex i = 0; i < blocks.count; i++) {
        const CgmIndex vertex = blocks.first + i;
        if (schedule->parent[i] == CGM_NONE) {
            const bool moves = vertex != root && below[i] < vertex;
            cgm_push(roots, moves ? below[i] : vertex);
            moved |= moves;
        }
    }
    return cgm_any(machine, moved) ? cgm_route_to_owners(machine, roots, 0, blocks) : NULL;
}

/* Which vertex of a tree is its least is known only once the tree has been contracted, and a
 * schedule ends at its roots. So a forest may take a second one. */
CgmSchedule *cgm_schedule_new(CgmMachine *machine, CgmForest forest)
{
    if (forest.root != CGM_NONE && forest.root >= MAX(forest.n, 1))
        cgm_reject(machine, "the root is %u, but there are only %u vertices", forest.root,
                   forest.n);
    if (cgm_item_size(forest.edges) < sizeof(CgmEdge) + forest.wants_payload)
        cgm_fail(machine,
                 "a forest's edges must start with a CgmEdge, which a payload must follow");
    const CgmIndex root = forest.root == CGM_NONE ? 0 : forest.root;
    cgm_auto CgmIndex *roots =
        cgm_new_from(machine, &root, cgm_owns(cgm_blocks(machine, forest.n), root));
    bool by_chance;
    CgmSchedule *schedule = contract(machine, forest, roots, false, &by_chance);
    if (forest.any_roots || !by_chance)
        return schedule;
    cgm_replace(roots, least_roots(machine, schedule, root));
    if (!roots)
        return schedule;
    cgm_schedule_free(schedule);
    return contract(machine, forest, roots, false, &by_chance);
}

CgmSchedule *cgm_schedule_of_parents(CgmMachine *machine, const CgmIndex *parent, CgmIndex n)
{
    const CgmBlocks blocks = cgm_blocks(machine, n);
    if (cgm_len(parent) != blocks.count)
        cgm_reject(machine, "processor %u has %zu of the %u vertices, but its block has %u",
                   cgm_self(machine), cgm_len(parent), n, blocks.count);
    cgm_auto CgmEdge *edges = cgm_new(machine, CgmEdge, blocks.count);
    cgm_auto CgmIndex *roots = cgm_new(machine, CgmIndex, 0);
    size_t count = 0;
    for (CgmIndex i = 0; i < blocks.count; i++) {
        if (G_UNLIKELY(parent[i] == CGM_NONE))
            cgm_push(roots, blocks.first + i);
        else
            edges[count++] = (CgmEdge){parent[i], blocks.first + i};
    }
    cgm_truncate(edges, count);
    bool by_chance;
    return contract(machine, (CgmForest){n, edges}, roots, true, &by_chance);
}

static void free_side(CgmStepSide side)
{
    cgm_free(side.rakes);
    cgm_free(side.splices);
    cgm_free(side.peers);
}

void cgm_schedule_free(CgmSchedule *schedule)
{
    if (!schedule)
        return;
    for (size_t s = 0; s < cgm_len(schedule->steps); s++) {
        free_side(schedule->steps[s].from);
        free_side(schedule->steps[s].to);
        cgm_free(schedule->steps[s].shared);
    }
    cgm_free(schedule->steps);
    cgm_free(schedule->roots);
    cgm_free(schedule->parent);
    cgm_free(schedule->payload);
    cgm_free(schedule);
}
