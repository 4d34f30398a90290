/* What remains of a forest while it is contracted.
 *
 * A node has no list of neighbours, only their number and the sums of their names and of the
 * squares of those. That is enough to name one neighbour or two, and it can be added up in any
 * order, so that a hub need not hear of each edge alone. */
#pragma once

#include <cgm/replay.h>
#include <cgm/tools.h>
#include <math.h>

#include "trees/homes/homes.h"

typedef struct {
    CgmIndex degree, sum; /* the sum of two names fits */
    uint64_t squares;
} Links;

/* A root that was asked for has PINNED added to its degree, so it is never removed. A node that has
 * been removed has one of the other two as its degree. A raked one keeps its parent as the sum. */
#define PINNED (UINT32_C(1) << 31)
#define SPLICED (UINT32_MAX - 1)
#define RAKED UINT32_MAX

enum { AHEAD = 48 }; /* how many items ahead a loop prefetches */

static inline void link_to(Links *links, CgmIndex name)
{
    links->degree++;
    links->sum += name;
    links->squares += (uint64_t)name * name;
}

static inline void unlink_from(Links *links, CgmIndex name)
{
    links->degree--;
    links->sum -= name;
    links->squares -= (uint64_t)name * name;
}

static inline void relink(Links *links, CgmIndex old, CgmIndex name)
{
    links->sum += name - old;
    links->squares += (uint64_t)name * name - (uint64_t)old * old;
}

/* At degree 2, since 2 (u^2 + v^2) - (u + v)^2 = (u - v)^2. */
static inline CgmEdge both_neighbours(Links links)
{
    const uint64_t square = 2 * links.squares - (uint64_t)links.sum * links.sum;
    const CgmIndex apart = (CgmIndex)(int64_t)(sqrt((double)(int64_t)square) + 0.5);
    const CgmIndex lesser = (links.sum - apart) / 2;
    return (CgmEdge){lesser, lesser + apart};
}

/* The ends of edge e, among edges of `size` bytes. */
static inline CgmEdge ends_of(const void *edges, size_t size, size_t e)
{
    CgmEdge ends;
    memcpy(&ends, (const char *)edges + e * size, sizeof ends);
    return ends;
}

/* Tells node `to` that its neighbour `gone` has given way to `heir`. */
typedef struct {
    CgmIndex to, gone, heir;
} Splice;

typedef struct {
    CgmMachine *machine;
    CgmBlocks blocks; /* of the nodes' names */
    bool rooted;      /* whether each edge is from a parent u to a child v of this processor */
    bool scattered;   /* or else a node's name is its vertex */
    Links *links;     /* by node */
    CgmIndex *leaves; /* all nodes of degree 1, and some that had it */
    CgmIndex *inner;  /* the same for higher degrees; NULL until the first splices */
    size_t alive;     /* nodes that have an edge and are not pinned */

    /* The splices of a step await their direction. Those of a round are as they were heard, and
     * the peers of its `to` side count them. A local one stands once, with names. */
    CgmScheduleStep *steps;
    Splice **splices;
} Remains;

static inline void add_step(Remains *remains, CgmScheduleStep step, Splice *splices)
{
    cgm_push(remains->steps, step);
    remains->splices = cgm_grow_by_one(remains->splices);
    remains->splices[cgm_len(remains->splices) - 1] = splices;
}

/* The processors whose counts are not 0, with those as their rakes. */
static inline CgmPeer *peers_of(CgmMachine *machine, const size_t *counts)
{
    CgmPeer *peers = cgm_new(machine, CgmPeer, cgm_len(counts));
    size_t found = 0;
    for (CgmProc q = 0; q < cgm_len(counts); q++) {
        peers[found] = (CgmPeer){q, (CgmIndex)counts[q]};
        found += counts[q] > 0;
    }
    return cgm_resize(peers, found);
}

/* edges.c: makes the links. `pinned` lists roots that this processor owns. If the forest wants its
 * payload and is not scattered, *heard gets those at this processor's vertices. Returns whether
 * many neighbours are on this processor. 2 to 5 rounds. */
bool cgm_link_nodes(Remains *remains, CgmForest forest, const CgmIndex *pinned, void **heard);

/* edges.c: returns CgmSchedule.payload. If `heard` is NULL, that takes up to 5 rounds. */
void *cgm_edges_to_parents(CgmMachine *machine, const CgmSchedule *schedule, CgmForest forest,
                           const void *heard);

/* hubs.c: moves the vertices to nodes that are chosen by hash, and makes their links. 3 rounds. */
void cgm_scatter_nodes(Remains *remains, CgmForest forest, const CgmIndex *pinned);

/* hubs.c: of the messages from v to node u, keeps the first for each u and returns the others. Each
 * u gains their links, or loses them, unless it has been removed. 1 round. */
CgmEdge *cgm_merge_at_hubs(Remains *remains, CgmEdge *messages, bool gains);

/* hubs.c: returns the leaves among those others that are still raked, given the kept messages. */
CgmSharedRake *cgm_shared_rakes(const Remains *remains, const CgmEdge *others,
                                const CgmIndex *senders);

/* hubs.c: drops splices until no node hears of two. */
void cgm_spare_hubs(CgmMachine *machine, Splice *splices);

/* local.c: rakes and splices among this processor's nodes, as far as that goes. */
void cgm_shrink_locally(Remains *remains);

/* local.c: moves all nodes that have an edge to processor 0, which rakes them. 1 round. */
typedef struct {
    CgmIndex *parent; /* by node, but not yet for those that are spliced or moved */
    CgmIndex *roots;
    bool has_cycle, has_chance_root; /* as far as this processor knows */
} Finish;
Finish cgm_finish_on_one(Remains *remains);

/* round.c: rakes all leaves, and splices out a third of each path. Returns whether too many nodes
 * are left for one processor. 1 round, or 2 if scattered. */
bool cgm_shrink_once(Remains *remains, uint32_t round);

/* local.c: compacts remains->inner, and returns its nodes of degree 2. */
CgmIndex *cgm_path_nodes(Remains *remains);

/* orient.c: undoes the steps to complete `parent`, and gives their splices a direction. Round s has
 * no splices anywhere if s < 32 and bit s of `splicing` is 0. Up to 1 round for each. */
void cgm_orient_splices(Remains *remains, CgmIndex *parent, uint32_t splicing);
