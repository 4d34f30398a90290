/* The baseline: leaves make their offers, and each that is a vertex's best so far is logged. Read
 * backwards, the log has parents before children and best offers first, so it is matched greedily.
 */
#include "problem.h"
#include "trees/peeling/queue.h"

/* A vertex has its degree, the XORs of its neighbours and of their edges' weights, and its gain. An
 * offer has the parent, the leaf, the weight of their edge, and what the parent would gain. */
typedef struct {
    union {
        CgmIndex degree, to;
    };
    union {
        CgmIndex neighbours, from;
    };
    uint64_t weight, gain;
} Record;

/* In arrays, a record takes two thirds of the memory if no weight is `wide`: beyond 32 bits. */
typedef struct {
    uint32_t a, b, weight, gain;
} Narrow;

PEEL_INLINE size_t record_size(bool wide)
{
    return wide ? sizeof(Record) : sizeof(Narrow);
}

PEEL_INLINE Record get(bool wide, const void *records, size_t i)
{
    if (wide)
        return ((const Record *)records)[i];
    const Narrow narrow = ((const Narrow *)records)[i];
    return (Record){{narrow.a}, {narrow.b}, narrow.weight, narrow.gain};
}

PEEL_INLINE void set(bool wide, void *records, size_t i, Record record)
{
    if (wide)
        ((Record *)records)[i] = record;
    else
        ((Narrow *)records)[i] =
            (Narrow){record.to, record.from, (uint32_t)record.weight, (uint32_t)record.gain};
}

/* A negative weight counts as 0: neither is ever matched. */
PEEL_INLINE void add_edge(bool wide, void *vertex, const CgmWeightedEdge *edge, CgmIndex other)
{
    const Record old = get(wide, vertex, 0);
    set(wide, vertex, 0,
        (Record){{old.degree + 1},
                 {old.neighbours ^ other},
                 old.weight ^ (uint64_t)MAX(edge->weight, 0),
                 old.gain});
}

PEEL_INLINE void add_wide(void *vertex, const void *edge, CgmIndex e G_GNUC_UNUSED, CgmIndex other)
{
    add_edge(true, vertex, edge, other);
}

PEEL_INLINE void add_narrow(void *vertex, const void *edge, CgmIndex e G_GNUC_UNUSED,
                            CgmIndex other)
{
    add_edge(false, vertex, edge, other);
}

/* The log overwrites the part of the queue that is done with. */
typedef struct {
    bool wide;
    void *vertices, *log;
    size_t logged, edges;
} Matching;

PEEL_INLINE bool make_offer(bool wide, Record vertex, CgmIndex v, void *item)
{
    set(wide, item, 0,
        (Record){{vertex.neighbours},
                 {v},
                 vertex.weight,
                 vertex.weight - MIN(vertex.gain, vertex.weight)});
    return vertex.degree == 1;
}

PEEL_INLINE bool look(void *state, CgmIndex v, void *item)
{
    const Matching *matching = state;
    return make_offer(matching->wide, get(matching->wide, matching->vertices, v), v, item);
}

PEEL_INLINE bool hear_offer(void *state, const void *leaf, void *item)
{
    Matching *matching = state;
    const bool wide = matching->wide;
    const Record offer = get(wide, leaf, 0), old = get(wide, matching->vertices, offer.to);
    /* The two ends of a tree's last edge make each other an offer; one is enough. */
    if (G_UNLIKELY(old.degree == 1 && offer.to > offer.from))
        return false;
    matching->edges++;
    set(wide, matching->log, matching->logged, offer);
    matching->logged += offer.gain > old.gain;
    const Record vertex = {{MAX(old.degree - 1, 1)},
                           {old.neighbours ^ offer.from},
                           old.weight ^ offer.weight,
                           MAX(old.gain, offer.gain)};
    set(wide, matching->vertices, offer.to, vertex);
    make_offer(wide, vertex, offer.to, item);
    return old.degree == 2;
}

PEEL_INLINE void prefetch(void *state, const void *leaf)
{
    const Matching *matching = state;
    const CgmIndex to = get(matching->wide, leaf, 0).to;
    peel_prefetch((char *)matching->vertices + to * record_size(matching->wide));
}

PEEL_INLINE CgmWeightedEdge *match(bool wide, CgmMachine *machine, const CgmInput *input)
{
    const CgmIndex n = input->n;
    const size_t size = record_size(wide);
    void *vertices = cgm_alloc0(machine, size, n);
    add_edge_ends(input->items, vertices, size, wide ? add_wide : add_narrow);
    cgm_auto void *log = cgm_alloc(machine, size, (size_t)n + 1);
    Matching matching = {wide, vertices, log};
    peel_leaves((Peeler){size, look, hear_offer, prefetch}, &matching, n, log);
    cgm_free(vertices);
    if (matching.edges != cgm_len(input->items))
        reject_cycle(machine);

    cgm_auto uint64_t *taken = cgm_bits_new(machine, n);
    CgmWeightedEdge *matched = cgm_new(machine, CgmWeightedEdge, n / 2 + 1);
    size_t count = 0;
    for (size_t k = matching.logged; k-- > 0;) {
        const Record offer = get(wide, log, k);
        const bool free = !cgm_bit(taken, offer.to);
        cgm_bit_set(taken, offer.to);
        cgm_bit_or(taken, offer.from, free);
        matched[count] = (CgmWeightedEdge){offer.to, offer.from, (int64_t)offer.weight};
        count += free;
    }
    cgm_truncate(matched, count);
    return matched;
}

CgmAnswer cgm_tree_matching_sequential(CgmMachine *machine, const CgmInput *input)
{
    const CgmWeightedEdge *edges = input->items;
    int64_t greatest = 0;
    for (size_t e = 0; e < cgm_len(edges); e++)
        greatest = MAX(greatest, edges[e].weight);
    return (CgmAnswer){greatest > UINT32_MAX ? match(true, machine, input)
                                             : match(false, machine, input)};
}
