/* Removing all leaves on one processor, and the leaves that this makes: the loop of every baseline.
 * A vertex keeps the sum or XOR of its neighbours, so a leaf knows its parent without adjacency
 * lists. What else it keeps, and what a leaf hands to its parent, is up to the caller. */
#pragma once

#include <cgm/tools.h>

#define PEEL_INLINE G_ALWAYS_INLINE static inline

/* How many items ahead a loop should prefetch. */
enum { PEEL_AHEAD = 48 };

/* GCC drops a call by pointer to a function that only prefetches, unless it has some effect. */
PEEL_INLINE void peel_prefetch(const void *place)
{
    __builtin_prefetch(place, 1);
    __asm__ volatile("");
}

/* The functions fill in an item whether or not its vertex is a leaf, which spares a branch. */
typedef struct {
    size_t item_size;

    /* Sets *item for vertex v, and returns whether that is a leaf. */
    bool (*look)(void *state, CgmIndex v, void *item);

    /* Removes the leaf, sets *item for its parent, and returns whether that has become a leaf. */
    bool (*remove)(void *state, const void *leaf, void *item);

    void (*prefetch)(void *state, const void *leaf);
} Peeler;

/* Fills `queue`, which has room for n + 1 items, with the leaves in the order of their removal, and
 * returns their number. The queue lets parents be prefetched. Once it is down to the ends of one
 * path, each leaf makes another, and a branch that predicts so is faster than none. */
PEEL_INLINE size_t peel_leaves(Peeler peeler, void *state, CgmIndex n, void *queue)
{
    enum { ENDS = 2 };
    const size_t size = peeler.item_size;
    char *items = queue;
    size_t count = 0, removed = 0;
    for (CgmIndex v = 0; v < n; v++)
        count += peeler.look(state, v, items + count * size);
    for (; count - removed > ENDS; removed++) {
        peeler.prefetch(state, items + MIN(removed + PEEL_AHEAD, count - 1) * size);
        count += peeler.remove(state, items + removed * size, items + count * size);
    }
    for (; removed < count; removed++) {
        for (; peeler.remove(state, items + removed * size, items + count * size); count++)
            removed++;
    }
    return removed;
}

/* Calls add_end() on the vertices at both ends of each edge. An edge starts with a CgmEdge. */
PEEL_INLINE void add_edge_ends(const void *edges, void *vertices, size_t vertex_size,
                               void (*add_end)(void *vertex, const void *edge, CgmIndex e,
                                               CgmIndex other))
{
    const size_t m = cgm_len(edges), stride = cgm_item_size(edges);
    for (CgmIndex e = 0; e < m; e++) {
        const CgmEdge *edge = (const CgmEdge *)((const char *)edges + e * stride);
        const CgmEdge ends = *edge;
        const CgmEdge soon =
            *(const CgmEdge *)((const char *)edges + MIN(e + PEEL_AHEAD, m - 1) * stride);
        __builtin_prefetch((char *)vertices + soon.u * vertex_size, 1);
        __builtin_prefetch((char *)vertices + soon.v * vertex_size, 1);
        add_end((char *)vertices + ends.u * vertex_size, edge, e, ends.v);
        add_end((char *)vertices + ends.v * vertex_size, edge, e, ends.u);
    }
}

G_NORETURN static inline void reject_cycle(CgmMachine *machine)
{
    cgm_reject(machine, "the graph has a cycle; this problem needs a tree or a forest");
}
