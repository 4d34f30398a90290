/* Matching by plucking leaves on one processor, compiled once for each type WEIGHT.
 *
 * A vertex keeps the XOR of its neighbours and of their edges' weights, so a leaf knows its edge
 * without adjacency lists. Each offer that is a vertex's best so far is logged. Read backwards, the
 * log has parents before children and best offers first, so it is matched greedily. */
#pragma once

#include <cgm/cgm.h>

#include "../forest/forest.h"
#include "matching.h"

typedef WEIGHT Weight;

enum { AHEAD = 48 };

typedef struct {
    CgmIndex degree, neighbours;
    Weight weights, gain;
} Vertex;

typedef struct {
    CgmIndex to, from;
    Weight weight, offer;
} Offer;

/* A negative weight counts as 0: neither is ever matched. */
static inline Weight weight_of(CgmWeightedEdge edge)
{
    return (Weight)MAX(edge.weight, 0);
}

static inline void toggle_edge(Vertex *vertex, CgmIndex degree, CgmIndex neighbour, Weight weight)
{
    vertex->degree += degree;
    vertex->neighbours ^= neighbour;
    vertex->weights ^= weight;
}

static inline Offer offer_of(Vertex leaf, CgmIndex name)
{
    return (Offer){leaf.neighbours, name, leaf.weights,
                   leaf.weights - MIN(leaf.gain, leaf.weights)};
}

/* Takes the leaf's edge away. Returns whether its offer is the best so far. */
static inline bool hear_offer(Vertex *vertex, Offer offer)
{
    const bool best = offer.offer > vertex->gain;
    toggle_edge(vertex, CGM_NONE, offer.from, offer.weight);
    vertex->gain = MAX(vertex->gain, offer.offer);
    return best;
}

/* The names of some vertices of a larger forest, and an open hash table of their positions. */
typedef struct {
    const CgmIndex *names, *slots;
    uint32_t shift;
} Subset;

static inline uint32_t first_slot(Subset subset, CgmIndex name)
{
    return name * UINT32_C(0x9E3779B1) >> subset.shift;
}

static inline CgmIndex position_in(Subset subset, CgmIndex name)
{
    uint32_t slot = first_slot(subset, name);
    while (subset.names[subset.slots[slot]] != name)
        slot++;
    return subset.slots[slot];
}

/* Plucks all leaves and returns the log, in which `to` is a position and `from` a name; or NULL if
 * fewer than `edges` could be plucked. Without a subset, the two are the same. The queue of offers
 * becomes the log. */
G_ALWAYS_INLINE static inline Offer *pluck_all(CgmMachine *machine, Vertex *vertices, size_t edges,
                                               const Subset *subset)
{
    const CgmIndex n = (CgmIndex)cgm_len(vertices);
    cgm_auto Offer *queue = cgm_new(machine, Offer, (size_t)n + 1);
    size_t count = 0, logged = 0;
    for (CgmIndex v = 0; v < n; v++) {
        queue[count] = offer_of(vertices[v], subset ? subset->names[v] : v);
        count += vertices[v].degree == 1;
    }
    for (size_t k = 0; k < count; k++) {
        if (!subset)
            __builtin_prefetch(&vertices[queue[MIN(k + AHEAD, count - 1)].to], 1);
        Offer offer = queue[k];
        const CgmIndex name = offer.to;
        offer.to = subset ? position_in(*subset, name) : name;
        Vertex vertex = vertices[offer.to];
        /* The two ends of a tree's last edge make each other an offer; one is enough. */
        if (G_UNLIKELY(vertex.degree == 1 && name > offer.from))
            continue;
        edges--;
        queue[logged] = offer;
        logged += hear_offer(&vertex, offer);
        queue[count] = offer_of(vertex, name);
        count += vertex.degree == 1;
        vertices[offer.to] = vertex;
        vertices[offer.to].degree = MAX(vertex.degree, 1);
    }
    cgm_truncate(queue, logged);
    return edges == 0 ? g_steal_pointer(&queue) : NULL;
}

G_ALWAYS_INLINE static inline CgmWeightedEdge *match_log(CgmMachine *machine, const Offer *log,
                                                         size_t n, const Subset *subset)
{
    cgm_auto uint64_t *taken = cgm_new0(machine, uint64_t, n / 64 + 1);
    CgmWeightedEdge *matched = cgm_new(machine, CgmWeightedEdge, n / 2 + 1);
    size_t count = 0;
    for (size_t k = cgm_len(log); k-- > 0;) {
        const Offer offer = log[k];
        const CgmIndex child = subset ? position_in(*subset, offer.from) : offer.from;
        const bool free = !has_bit(taken, offer.to);
        set_bit(taken, offer.to);
        taken[child / 64] |= (uint64_t)free << child % 64;
        matched[count] = (CgmWeightedEdge){subset ? subset->names[offer.to] : offer.to, offer.from,
                                           (int64_t)offer.weight};
        count += free;
    }
    cgm_truncate(matched, count);
    return matched;
}

static inline CgmWeightedEdge *match_alone(CgmMachine *machine, const CgmInput *input)
{
    const CgmWeightedEdge *edges = input->items;
    const size_t m = cgm_len(edges);
    Vertex *vertices = cgm_new0(machine, Vertex, input->n);
    for (size_t e = 0; e < m; e++) {
        const CgmWeightedEdge edge = edges[e], soon = edges[MIN(e + AHEAD, m - 1)];
        __builtin_prefetch(&vertices[soon.u], 1);
        __builtin_prefetch(&vertices[soon.v], 1);
        toggle_edge(&vertices[edge.u], 1, edge.v, weight_of(edge));
        toggle_edge(&vertices[edge.v], 1, edge.u, weight_of(edge));
    }
    cgm_auto Offer *log = pluck_all(machine, vertices, m, NULL);
    cgm_free(vertices);
    return log ? match_log(machine, log, input->n, NULL) : NULL;
}

/* The same for the vertices with these names, which have edges only among themselves. */
static inline CgmWeightedEdge *match_subset(CgmMachine *machine, Vertex *vertices,
                                            const CgmIndex *names)
{
    const size_t n = cgm_len(names);
    const uint32_t bits = MIN(cgm_log2_ceil(n) + 2, 31);
    cgm_auto CgmIndex *slots = cgm_filled(machine, CGM_NONE, ((size_t)1 << bits) + n);
    const Subset subset = {names, slots, 32 - bits};
    size_t degrees = 0;
    for (CgmIndex v = 0; v < n; v++) {
        uint32_t slot = first_slot(subset, names[v]);
        while (slots[slot] != CGM_NONE)
            slot++;
        slots[slot] = v;
        degrees += vertices[v].degree;
    }
    cgm_auto Offer *log = pluck_all(machine, vertices, degrees / 2, &subset);
    return log ? match_log(machine, log, n, &subset) : NULL;
}
