/* Contraction within one processor: of its own nodes, and at last of all that are left. */
#include "remains.h"

/* The names of nodes that have come from everywhere, and where each now stands. */
typedef struct {
    const CgmIndex *names;
    CgmNumbering places;
} Gathered;

/* Rakes the leaves whose neighbours are here, and those that become leaves by it, until no more
 * than `few` wait their turn. Without `gathered`, the nodes are this processor's block. */
G_ALWAYS_INLINE static inline CgmScheduleStep rake(Remains *remains, const Gathered *gathered,
                                                   size_t few)
{
    Links *links = remains->links;
    const CgmIndex first = remains->blocks.first, nodes = (CgmIndex)cgm_len(links);
    size_t queued = cgm_len(remains->leaves), next = 0, staying = 0, raked = 0, roots = 0;
    CgmIndex *queue = remains->leaves = cgm_resize(remains->leaves, queued + remains->alive + 1);
    CgmIndex *leaves = cgm_new(remains->machine, CgmIndex, remains->alive);
    CgmIndex *parents = cgm_new(remains->machine, CgmIndex, remains->alive);
    while (queued - next > few) {
        if (!gathered && queued - next > (size_t)2 * AHEAD) {
            __builtin_prefetch(&links[queue[next + (size_t)2 * AHEAD]], 1);
            __builtin_prefetch(&links[MIN(links[queue[next + AHEAD]].sum - first, nodes)], 1);
        }
        const CgmIndex node = queue[next++], name = links[node].sum;
        if (links[node].degree != 1)
            continue;
        const CgmIndex parent =
            gathered ? *cgm_number_of(gathered->places, gathered->names, name) : name - first;
        if (parent >= nodes) {
            queue[staying++] = node;
            continue;
        }
        links[node].degree = RAKED;
        unlink_from(&links[parent], gathered ? gathered->names[node] : first + node);
        leaves[raked] = node;
        parents[raked++] = queue[queued] = parent;
        queued += links[parent].degree == 1;
        roots += links[parent].degree == 0;
    }
    memmove(queue + staying, queue + next, (queued - next) * sizeof *queue);
    cgm_truncate(queue, staying + queued - next);
    remains->alive -= raked + roots;
    return (CgmScheduleStep){
        CGM_STEP_LOCAL, {cgm_resize(leaves, raked)}, {cgm_resize(parents, raked)}};
}

CgmIndex *cgm_path_nodes(Remains *remains)
{
    const Links *links = remains->links;
    if (!remains->inner)
        remains->inner = cgm_own_indices(remains->machine, cgm_whole(remains->blocks.count));
    CgmIndex *inner = remains->inner;
    CgmIndex *found = cgm_new(remains->machine, CgmIndex, remains->alive + 1);
    size_t kept = 0, count = 0;
    for (size_t k = 0, len = cgm_len(inner); k < len; k++) {
        const CgmIndex node = inner[k], degree = links[node].degree;
        inner[kept] = found[count] = node;
        kept += degree - 2 < PINNED - 2;
        count += degree == 2;
    }
    cgm_truncate(inner, kept);
    cgm_truncate(found, count);
    return found;
}

/* Splices out every node whose two neighbours are here. Along a numbered path each would wait for
 * the one before it, so several stretches take turns. */
static Splice *compress(Remains *remains)
{
    enum { STRETCHES = 6 };
    const CgmBlocks blocks = remains->blocks;
    Links *links = remains->links;
    cgm_auto CgmIndex *nodes = cgm_path_nodes(remains);
    const size_t count = cgm_len(nodes), stretch = cgm_div_ceil(count, STRETCHES);
    Splice *splices = cgm_new(remains->machine, Splice, count);
    size_t made = 0;
    for (size_t start = 0; start < stretch; start++) {
        for (size_t k = start; k < count; k += stretch) {
            const CgmIndex name = blocks.first + nodes[k];
            const CgmEdge ends = both_neighbours(links[nodes[k]]);
            if (!cgm_owns(blocks, ends.u) || !cgm_owns(blocks, ends.v) || ends.u == ends.v)
                continue;
            links[nodes[k]].degree = SPLICED;
            relink(&links[ends.u - blocks.first], name, ends.v);
            relink(&links[ends.v - blocks.first], name, ends.u);
            splices[made++] = (Splice){ends.u, name, ends.v};
        }
    }
    remains->alive -= made;
    return cgm_resize(splices, made);
}

/* Raking is the cheaper, but with few leaves each would wait for the one before it. So the first
 * turn leaves long paths to compression. */
void cgm_shrink_locally(Remains *remains)
{
    const size_t before = remains->alive;
    for (int turn = 0; turn < 2; turn++) {
        const CgmScheduleStep step = rake(remains, NULL, turn == 0 ? 4 : 0);
        Splice *splices = turn == 0 || cgm_len(step.from.rakes) > 0
                              ? compress(remains)
                              : cgm_new(remains->machine, Splice, 0);
        add_step(remains, step, splices);
    }
    cgm_tally(remains->machine, "contracted locally", (int64_t)(before - remains->alive));
}

typedef struct __attribute__((packed)) {
    Links links;
    CgmIndex name;
} Survivor;

/* Reads off the parents and roots among `count` nodes from `first` on. Returns the others. */
static CgmIndex *read_off(CgmMachine *machine, const Links *links, CgmIndex first, Finish *finish)
{
    const CgmIndex count = (CgmIndex)cgm_len(links);
    CgmIndex *parent = finish->parent = cgm_resize(finish->parent, (size_t)first + count);
    CgmIndex *others = cgm_new(machine, CgmIndex, 0);
    for (CgmIndex i = 0; i < count; i++) {
        parent[first + i] = links[i].sum;
        if (G_LIKELY(links[i].degree >= SPLICED))
            continue;
        if ((links[i].degree & ~PINNED) > 0) {
            cgm_push(others, i);
        } else {
            parent[first + i] = CGM_NONE;
            cgm_push(finish->roots, first + i);
            finish->has_chance_root |= links[i].degree == 0;
        }
    }
    return others;
}

/* The survivors become the nodes from `first` on. */
static void rake_survivors(Remains *remains, const Survivor *survivors, CgmIndex first,
                           Finish *finish)
{
    CgmMachine *machine = remains->machine;
    const CgmIndex count = (CgmIndex)cgm_len(survivors);
    cgm_auto CgmIndex *names = cgm_member(machine, survivors, name);
    const Gathered gathered = {names, cgm_numbering_new(machine, 2 * (size_t)count)};
    cgm_auto Links *links = cgm_new(machine, Links, count);
    Remains top = {machine, .links = links, cgm_new(machine, CgmIndex, count), .alive = count};
    size_t leaves = 0;
    for (CgmIndex k = 0; k < count; k++) {
        links[k] = survivors[k].links;
        *cgm_number_of(gathered.places, names, names[k]) = top.leaves[leaves] = k;
        leaves += links[k].degree == 1;
    }
    cgm_truncate(top.leaves, leaves);
    const CgmScheduleStep step = rake(&top, &gathered, 0);
    cgm_free(top.leaves);
    cgm_free(gathered.places.numbers);
    for (size_t k = 0; k < cgm_len(step.from.rakes); k++) {
        step.from.rakes[k] += first;
        step.to.rakes[k] += first;
    }
    add_step(remains, step, cgm_new(machine, Splice, 0));
    cgm_auto CgmIndex *stuck = read_off(machine, links, first, finish);
    finish->has_cycle = cgm_len(stuck) > 0;
}

Finish cgm_finish_on_one(Remains *remains)
{
    CgmMachine *machine = remains->machine;
    Finish finish = {cgm_new(machine, CgmIndex, 0), cgm_new(machine, CgmIndex, 0)};
    CgmIndex *nodes = read_off(machine, remains->links, 0, &finish);
    cgm_auto size_t *counts = cgm_new0(machine, size_t, cgm_procs(machine)), *from = NULL;
    cgm_auto Survivor *survivors = cgm_new(machine, Survivor, counts[0] = cgm_len(nodes));
    for (size_t k = 0; k < counts[0]; k++)
        survivors[k] = (Survivor){remains->links[nodes[k]], remains->blocks.first + nodes[k]};
    cgm_replace(survivors, cgm_exchange(machine, survivors, counts, &from));

    const CgmBlocks places = {.first = remains->blocks.size, (CgmIndex)cgm_len(survivors)};
    const CgmScheduleStep step = {
        CGM_STEP_MOVE,
        {nodes, .peers = peers_of(machine, counts)},
        {cgm_own_indices(machine, places), .peers = peers_of(machine, from)}};
    add_step(remains, step, NULL);
    rake_survivors(remains, survivors, places.first, &finish);
    return finish;
}
