/* The steps of an Euler tour, and the private part of the result. */
#pragma once

#include <cgm/list.h>
#include <cgm/tree.h>

/* Edge e has the arcs 2e, from u to v, and 2e + 1, back. */
static inline CgmBlocks arc_blocks(CgmBlocks edges)
{
    return (CgmBlocks){2 * edges.total, 2 * edges.size, 2 * edges.first, 2 * edges.count,
                       UINT64_MAX / edges.size / 2};
}

/* Returns the successor of each arc, such that each tree is one cycle. *isolated becomes this
 * processor's share of the vertices without an edge. 2 rounds. */
CgmIndex *cgm_link_arcs(CgmMachine *machine, const CgmEdge *edges, CgmBlocks blocks, CgmIndex n,
                        CgmIndex **isolated);

/* The tour's first arrival at a vertex. A tree of k vertices takes 2k consecutive times, one to
 * enter and one to leave each vertex, so that time = 2 * preorder - depth. */
typedef struct {
    CgmIndex time, vertex, parent, size, edge;
} Visit;

/* The visit made over an edge that is crossed from u at one time and from v at another. */
static inline Visit visit_over(CgmEdge ends, CgmIndex edge, CgmIndex from_u, CgmIndex from_v)
{
    const CgmIndex down = MIN(from_u, from_v), up = MAX(from_u, from_v);
    const CgmIndex swap = (ends.u ^ ends.v) & -(CgmIndex)(from_v < from_u);
    return (Visit){down, ends.v ^ swap, ends.u ^ swap, (up - down + 1) / 2, edge};
}

/* Makes the tour from all visits, wherever they lie, and frees them. 9 rounds, or 11 with relays.
 */
CgmTour *cgm_tour_from_visits(CgmMachine *machine, Visit *visits, CgmIndex n);

/* One side of a fixed permutation between two distributed arrays. */
typedef struct {
    size_t *counts;     /* of items for each processor */
    CgmIndex *item_in;  /* each slot of the message buffer */
    CgmIndex *slot_for; /* each item */
} Shuffle;

/* A vertex's parent comes before it in preorder. Parents in earlier blocks are this block's
 * "exits", and the "entries" of their own. Entries lie on the block's "chain": the vertices whose
 * subtrees go on past its end, which are a path. Two later blocks share at most one exit, so a
 * block has at most n/p + p entries. */
struct CgmTourRoutes {
    Shuffle by_vertex, by_preorder;
    CgmIndex *up;    /* the parent's position in the block, or count + its exit, or CGM_NONE */
    CgmIndex *exits; /* preorder numbers, rising */
    CgmIndex *entries, *chain; /* positions in the block; the chain from the top down */
    size_t *exit_counts, *entry_counts;
    CgmIndex *hooks; /* for each processor the parent of its chain, which is its exit 0, if any */
};

/* memcpy(), without a call for the usual sizes. */
static inline void copy_item(void *to, const void *from, size_t size)
{
    if (size == 4)
        memcpy(to, from, 4);
    else if (size == 8)
        memcpy(to, from, 8);
    else if (size == 16)
        memcpy(to, from, 16);
    else
        memcpy(to, from, size);
}

/* Returns the item size of an array by vertex or by preorder, after checking its length. */
size_t cgm_tour_item_size(CgmMachine *machine, const CgmTour *tour, const void *values);
