/* From edges, wherever they lie, to the links of their ends; and later to the end that is the
 * child. Edges are of any type, so the loops over them are compiled for the usual sizes. */
#include "remains.h"

#define BY_SIZE(loop, size, ...)            \
    ((size) == 8    ? loop(8, __VA_ARGS__)  \
     : (size) == 16 ? loop(16, __VA_ARGS__) \
     : (size) == 20 ? loop(20, __VA_ARGS__) \
                    : loop(size, __VA_ARGS__))

/* How the owner of an edge's second end comes to hear of it, where it is not the first end's. */
typedef enum {
    SENT,
    SENT_WITHOUT_BRANCH, /* among few processors that is a coin toss; else a spare place gets it */
    HAS_IT,              /* it is the child's, which holds the edge */
} SecondEnd;

static size_t *count_edges(CgmMachine *machine, CgmBlocks blocks, const void *edges, SecondEnd way)
{
    const size_t size = cgm_item_size(edges);
    size_t *counts = cgm_new0(machine, size_t, cgm_procs(machine));
    for (size_t e = 0, m = cgm_len(edges); e < m; e++) {
        const CgmEdge ends = ends_of(edges, size, e);
        if (G_UNLIKELY(MAX(ends.u, ends.v) >= blocks.total))
            cgm_reject(machine, "an edge joins %u and %u, but there are only %u vertices", ends.u,
                       ends.v, blocks.total);
        const CgmProc first = cgm_owner(blocks, ends.u), second = cgm_owner(blocks, ends.v);
        counts[first]++;
        if (way == SENT_WITHOUT_BRANCH || (way == SENT && second != first))
            counts[second] += second != first;
    }
    return counts;
}

/* Whether an owner would get over twice its share of a tree's edge ends. That is impossible unless
 * a sender has over twice its share for one owner. 1 or 2 rounds. */
static bool would_flood(CgmMachine *machine, CgmBlocks blocks, const size_t *counts)
{
    const CgmProc procs = cgm_procs(machine);
    const size_t most = 4 * ((size_t)blocks.size + procs);
    bool possible = false;
    for (CgmProc q = 0; q < procs; q++)
        possible |= counts[q] > most / procs;
    cgm_auto size_t *each = cgm_filled_u64(machine, 1, procs);
    cgm_auto size_t *coming = cgm_round(
        machine, &(CgmRound){"count edges", counts, sizeof *counts, each, .any = &possible});
    size_t total = 0;
    for (CgmProc q = 0; q < procs; q++)
        total += coming[q];
    return possible && cgm_any(machine, total > most);
}

/* An owner gets an edge once, with its own end as u. */
G_ALWAYS_INLINE static inline void *pack_edges(size_t size, CgmMachine *machine, CgmBlocks blocks,
                                               const char *edges, const size_t *counts,
                                               SecondEnd way)
{
    const size_t stride = cgm_item_size(edges), last = cgm_len(counts) - 1;
    cgm_auto CgmIndex *next = cgm_starts_of(machine, counts);
    const CgmIndex spare = next[last] + (CgmIndex)counts[last];
    char *packed = cgm_alloc(machine, size, (size_t)spare + 1);
    for (size_t e = 0, m = cgm_len(edges); e < m; e++) {
        const CgmEdge ends = ends_of(edges, stride, e);
        const CgmProc first = cgm_owner(blocks, ends.u), second = cgm_owner(blocks, ends.v);
        cgm_prefetch_bucket(memcpy(packed + next[first]++ * size, edges + e * stride, size));
        if (way == HAS_IT || (way == SENT && second == first))
            continue;
        const CgmIndex at = spare ^ ((spare ^ next[second]) & -(CgmIndex)(second != first));
        next[second] += second != first;
        char *place = memcpy(packed + at * size, edges + e * stride, size);
        cgm_prefetch_bucket(memcpy(place, &(CgmEdge){ends.v, ends.u}, sizeof ends));
    }
    return packed;
}

static void *send_edges(CgmMachine *machine, CgmBlocks blocks, CgmForest forest,
                        const size_t *counts, SecondEnd way)
{
    const size_t size = forest.wants_payload ? cgm_item_size(forest.edges) : sizeof(CgmEdge);
    cgm_auto void *packed = BY_SIZE(pack_edges, size, machine, blocks, forest.edges, counts, way);
    return cgm_exchange(machine, packed, counts, NULL);
}

/* Returns how many edges have both ends here. */
static size_t add_edges(Links *links, CgmBlocks blocks, const void *edges, SecondEnd way)
{
    const size_t m = cgm_len(edges), size = cgm_item_size(edges);
    size_t inside = 0;
    for (size_t e = 0; e < m; e++) {
        const CgmEdge ends = ends_of(edges, size, e),
                      soon = ends_of(edges, size, MIN(e + AHEAD, m - 1));
        __builtin_prefetch(&links[soon.u - blocks.first], 1);
        link_to(&links[ends.u - blocks.first], ends.v);
        inside += cgm_owns(blocks, ends.v);
        if (way == HAS_IT || (way == SENT && !cgm_owns(blocks, ends.v)))
            continue;
        __builtin_prefetch(&links[MIN(soon.v - blocks.first, blocks.count)], 1);
        link_to(&links[MIN(ends.v - blocks.first, blocks.count)], ends.u);
    }
    return inside;
}

bool cgm_link_nodes(Remains *remains, CgmForest forest, const CgmIndex *pinned, void **heard)
{
    CgmMachine *machine = remains->machine;
    const CgmBlocks blocks = remains->blocks = cgm_blocks(machine, forest.n);
    const bool few = cgm_procs(machine) > 1 && cgm_procs(machine) < 8;
    const SecondEnd way = remains->rooted ? HAS_IT : few ? SENT_WITHOUT_BRANCH : SENT;
    cgm_auto size_t *counts = count_edges(machine, blocks, forest.edges, way);
    if (would_flood(machine, blocks, counts)) {
        cgm_scatter_nodes(remains, forest, pinned);
        return false;
    }
    cgm_auto void *edges = send_edges(machine, blocks, forest, counts, way);
    remains->links = cgm_new0(machine, Links, blocks.count + 1);
    const bool local = 2 * add_edges(remains->links, blocks, edges, way) > cgm_len(edges);
    cgm_truncate(remains->links, blocks.count);
    const CgmEdge *own = forest.edges;
    for (size_t e = 0, m = way == HAS_IT ? cgm_len(own) : 0; e < m; e++)
        link_to(&remains->links[own[e].v - blocks.first], own[e].u);
    for (size_t k = 0; k < cgm_len(pinned); k++)
        remains->links[pinned[k] - blocks.first].degree += PINNED;
    if (forest.wants_payload)
        *heard = g_steal_pointer(&edges);
    return local;
}

/* Keeps the payloads of the edges whose children are here. */
G_ALWAYS_INLINE static inline void *file_edges(size_t size, CgmMachine *machine,
                                               const CgmSchedule *schedule, const char *edges)
{
    const CgmBlocks blocks = schedule->blocks;
    const size_t payload = size - sizeof(CgmEdge);
    const CgmIndex *parent = schedule->parent;
    char *by_child = cgm_alloc0(machine, payload, (size_t)blocks.count + 1);
    for (size_t e = 0, m = cgm_len(edges); e < m; e++) {
        const CgmEdge ends = ends_of(edges, size, e);
        const CgmIndex is_u = -(CgmIndex)(parent[ends.u - blocks.first] == ends.v);
        const CgmIndex child = ends.v ^ ((ends.u ^ ends.v) & is_u);
        memcpy(by_child + MIN(child - blocks.first, blocks.count) * payload,
               edges + e * size + sizeof ends, payload);
    }
    cgm_truncate(by_child, blocks.count);
    return by_child;
}

/* Sends each edge to its child alone, as u. */
static void *send_to_children(CgmMachine *machine, const CgmSchedule *schedule, const void *edges)
{
    const size_t size = cgm_item_size(edges);
    cgm_auto CgmIndex *above = cgm_member_at(machine, edges, offsetof(CgmEdge, u));
    cgm_replace(above, cgm_read(machine, schedule->parent, schedule->blocks, above));
    cgm_auto char *turned = cgm_copy(machine, edges);
    for (size_t e = 0; e < cgm_len(edges); e++) {
        const CgmEdge ends = ends_of(edges, size, e);
        if (above[e] != ends.v)
            memcpy(turned + e * size, &(CgmEdge){ends.v, ends.u}, sizeof ends);
    }
    return cgm_route_to_owners(machine, turned, offsetof(CgmEdge, u), schedule->blocks);
}

void *cgm_edges_to_parents(CgmMachine *machine, const CgmSchedule *schedule, CgmForest forest,
                           const void *heard)
{
    cgm_auto void *sent = heard ? NULL : send_to_children(machine, schedule, forest.edges);
    return BY_SIZE(file_edges, cgm_item_size(forest.edges), machine, schedule,
                   heard ? heard : sent);
}
