/* Matching by plucking leaves in parallel, compiled once for each type WEIGHT.
 *
 * In each step all leaves send their offers to their neighbours' homes. A bushy forest is soon
 * small enough for one processor; then the steps are retraced, and each taken child is told so.
 * That is four messages for each vertex, far fewer than an Euler tour needs. */
#pragma once

#include "../forest/packing.h"
#include "../forest/spread.h"
#include "pluck_alone.h"

/* On its way, an offer's `to` is the row at the home. With this flag it is no offer but a bundle of
 * edges: `from` and `weight` are XORs, and `offer` is the change in degree. */
#define BUNDLE (UINT32_C(1) << 31)

typedef struct {
    CgmMachine *machine;
    Spread spread;
    Vertex *vertices; /* by row */
    CgmIndex *leaves; /* rows; some may have lost their last edge since */
    Offer *log;
    size_t *marks; /* the log's length before each step */
} Plucking;

static inline void add_to_bundle(Offer *bundle, Offer message)
{
    bundle->from ^= message.from;
    bundle->weight ^= message.weight;
    bundle->offer += message.to & BUNDLE ? message.offer : CGM_NONE;
}

/* Leaves each vertex at most its best offer and one bundle. Returns how many messages are left.
 * `seen` has two entries for each row, which are CGM_NONE before and after. */
static inline size_t bundle_crowd(Offer *messages, size_t count, CgmIndex *seen)
{
    size_t kept = 0;
    for (size_t k = 0; k < count; k++) {
        Offer message = messages[k];
        CgmIndex *best = &seen[2 * (size_t)(message.to & ~BUNDLE)], *bundle = best + 1;
        if (!(message.to & BUNDLE) && *best == CGM_NONE) {
            messages[ *best = (CgmIndex)kept++] = message;
            continue;
        }
        if (!(message.to & BUNDLE) && message.offer > messages[*best].offer) {
            message = messages[*best];
            messages[*best] = messages[k];
        }
        if (*bundle == CGM_NONE)
            messages[ *bundle = (CgmIndex)kept++] = (Offer){.to = message.to | BUNDLE};
        add_to_bundle(&messages[*bundle], message);
    }
    for (size_t k = 0; k < kept; k++)
        seen[2 * (size_t)(messages[k].to & ~BUNDLE) + (messages[k].to >= BUNDLE)] = CGM_NONE;
    return kept;
}

/* Sends messages that are in order of their homes, and frees them. */
static inline Offer *send_home(const Plucking *p, Offer *messages, size_t *counts)
{
    cgm_auto CgmIndex *seen = NULL;
    size_t read = 0, kept = 0;
    for (CgmProc q = 0; q < p->spread.procs; q++) {
        const size_t count = counts[q];
        if (q != cgm_self(p->machine) && is_crowd(p->spread, count)) {
            seen = seen ? seen : cgm_filled(p->machine, CGM_NONE, 2 * (size_t)p->spread.rows);
            counts[q] = bundle_crowd(messages + read, count, seen);
        }
        if (kept < read)
            memmove(messages + kept, messages + read, counts[q] * sizeof *messages);
        read += count;
        kept += counts[q];
    }
    cgm_replace(messages, cgm_exchange(p->machine, messages, counts, NULL));
    return messages;
}

static inline void send_edges_home(Plucking *p, const CgmWeightedEdge *edges)
{
    const Spread spread = p->spread;
    const size_t m = cgm_len(edges);
    cgm_auto size_t *counts = cgm_new0(p->machine, size_t, spread.procs);
    for (size_t e = 0; e < m; e++) {
        counts[home_of(spread, edges[e].u)]++;
        counts[home_of(spread, edges[e].v)]++;
    }
    cgm_auto CgmIndex *next = cgm_starts_of(p->machine, counts);
    cgm_auto Offer *arcs = cgm_new(p->machine, Offer, 2 * m);
    for (size_t e = 0; e < m; e++) {
        const CgmIndex u = edges[e].u, v = edges[e].v;
        const Weight weight = weight_of(edges[e]);
        next_item(arcs, next[home_of(spread, u)]) =
            (Offer){row_of(spread, u) | BUNDLE, v, weight, 1};
        next_item(arcs, next[home_of(spread, v)]) =
            (Offer){row_of(spread, v) | BUNDLE, u, weight, 1};
    }
    arcs = send_home(p, arcs, counts);

    Vertex *vertices = p->vertices = cgm_new0(p->machine, Vertex, spread.rows);
    const size_t count = cgm_len(arcs);
    for (size_t k = 0; k < count; k++) {
        __builtin_prefetch(&vertices[arcs[MIN(k + AHEAD, count - 1)].to & ~BUNDLE], 1);
        toggle_edge(&vertices[arcs[k].to & ~BUNDLE], (CgmIndex)arcs[k].offer, arcs[k].from,
                    arcs[k].weight);
    }
    CgmIndex *leaves = p->leaves = cgm_new(p->machine, CgmIndex, (size_t)spread.rows + 1);
    size_t found = 0;
    for (CgmIndex row = 0; row < spread.rows; row++) {
        leaves[found] = row;
        found += vertices[row].degree == 1;
    }
    cgm_truncate(leaves, found);
}

static inline Offer *send_offers(const Plucking *p)
{
    const Spread spread = p->spread;
    const CgmProc self = cgm_self(p->machine);
    const size_t count = cgm_len(p->leaves);
    cgm_auto size_t *counts = cgm_new0(p->machine, size_t, spread.procs);
    for (size_t k = 0; k < count; k++) {
        __builtin_prefetch(&p->vertices[p->leaves[MIN(k + AHEAD, count - 1)]], 1);
        const Vertex *leaf = &p->vertices[p->leaves[k]];
        counts[home_of(spread, leaf->neighbours)] += leaf->degree;
    }
    cgm_auto CgmIndex *next = cgm_starts_of(p->machine, counts);
    Offer *offers = cgm_new(p->machine, Offer, count);
    for (size_t k = 0; k < count; k++) {
        __builtin_prefetch(&p->vertices[p->leaves[MIN(k + AHEAD, count - 1)]], 1);
        Vertex *leaf = &p->vertices[p->leaves[k]];
        if (G_UNLIKELY(leaf->degree == 0))
            continue;
        Offer offer = offer_of(*leaf, vertex_at(spread, self, p->leaves[k]));
        offer.to = row_of(spread, offer.to);
        next_item(offers, next[home_of(spread, leaf->neighbours)]) = offer;
        leaf->degree = 0;
    }
    return send_home(p, offers, counts);
}

/* One step. 1 round. */
static inline void pluck_leaves(Plucking *p)
{
    cgm_auto Offer *offers = send_offers(p);
    const size_t count = cgm_len(offers);
    size_t logged = p->marks[cgm_len(p->marks) - 1], found = 0;
    cgm_replace(p->leaves, cgm_new(p->machine, CgmIndex, count));
    if (cgm_len(p->log) < logged + count)
        p->log = cgm_resize(p->log, logged + count);
    for (size_t k = 0; k < count; k++) {
        __builtin_prefetch(&p->vertices[offers[MIN(k + AHEAD, count - 1)].to & ~BUNDLE], 1);
        const Offer offer = offers[k];
        const CgmIndex row = offer.to & ~BUNDLE;
        Vertex vertex = p->vertices[row];
        p->log[logged] = offer;
        if (G_UNLIKELY(offer.to & BUNDLE)) {
            toggle_edge(&vertex, (CgmIndex)offer.offer, offer.from, offer.weight);
        } else if (G_UNLIKELY(vertex.degree == 0)) {
            /* The two ends of a tree's last edge make each other an offer; one is enough. */
            logged += offer.offer > vertex.gain &&
                      vertex_at(p->spread, cgm_self(p->machine), row) < offer.from;
        } else {
            logged += hear_offer(&vertex, offer);
        }
        p->vertices[row] = vertex;
        p->leaves[found] = row;
        found += vertex.degree == 1;
    }
    cgm_truncate(p->leaves, found);
    cgm_push(p->marks, logged);
}

/* Tells these vertices that they are taken. Returns whether anyone passed `failed`. 1 round. */
static inline bool announce(const Plucking *p, const CgmIndex *names, bool *taken, bool failed)
{
    cgm_auto size_t *counts = cgm_new0(p->machine, size_t, p->spread.procs);
    for (size_t k = 0; k < cgm_len(names); k++)
        counts[home_of(p->spread, names[k])]++;
    cgm_auto CgmIndex *next = cgm_starts_of(p->machine, counts);
    cgm_auto CgmIndex *rows = cgm_new(p->machine, CgmIndex, cgm_len(names));
    for (size_t k = 0; k < cgm_len(names); k++)
        rows[next[home_of(p->spread, names[k])]++] = row_of(p->spread, names[k]);
    cgm_replace(rows, cgm_round(p->machine, &(CgmRound){.operation = "taken",
                                                        .items = rows,
                                                        .item_size = sizeof *rows,
                                                        .counts = counts,
                                                        .any = &failed}));
    for (size_t k = 0; k < cgm_len(rows); k++)
        taken[rows[k]] = true;
    return failed;
}

/* Matches what is left on processor 0. Returns NULL if that is too much or has a cycle. 3 rounds.
 */
static inline CgmWeightedEdge *match_remainder(const Plucking *p, bool *taken)
{
    typedef struct {
        Vertex vertex;
        CgmIndex name;
    } Named;
    CgmMachine *machine = p->machine;
    cgm_auto Named *left = cgm_new(machine, Named, 0);
    for (CgmIndex row = 0; row < p->spread.rows; row++) {
        if (p->vertices[row].degree > 0)
            cgm_push(left, (Named){p->vertices[row], vertex_at(p->spread, cgm_self(machine), row)});
    }
    if (cgm_sum(machine, (int64_t)cgm_len(left)) > (int64_t)p->spread.rows + p->spread.procs)
        return NULL;
    cgm_replace(left, cgm_gather(machine, left, 0));
    cgm_auto Vertex *vertices = cgm_new(machine, Vertex, cgm_len(left));
    cgm_auto CgmIndex *names = cgm_new(machine, CgmIndex, cgm_len(left));
    for (size_t k = 0; k < cgm_len(left); k++) {
        vertices[k] = left[k].vertex;
        names[k] = left[k].name;
    }
    cgm_auto CgmWeightedEdge *matched = match_subset(machine, vertices, names);
    const size_t ends = matched ? 2 * cgm_len(matched) : 0;
    cgm_truncate(names, ends);
    for (size_t k = 0; k < ends; k++)
        names[k] = k % 2 ? matched[k / 2].u : matched[k / 2].v;
    return announce(p, names, taken, !matched) ? NULL : g_steal_pointer(&matched);
}

/* Adds the matched edges of the log. 1 round for each step but the first, whose leaves had no
 * children. */
static inline CgmWeightedEdge *retrace(const Plucking *p, bool *taken, CgmWeightedEdge *matched)
{
    const CgmProc self = cgm_self(p->machine);
    size_t count = cgm_len(matched);
    matched = cgm_resize(matched, count + p->marks[cgm_len(p->marks) - 1]);
    for (size_t step = cgm_len(p->marks) - 1; step-- > 0;) {
        cgm_auto CgmIndex *children =
            cgm_new(p->machine, CgmIndex, p->marks[step + 1] - p->marks[step]);
        size_t told = 0;
        for (size_t k = p->marks[step + 1]; k-- > p->marks[step];) {
            const Offer offer = p->log[k];
            const bool free = !taken[offer.to];
            taken[offer.to] = true;
            matched[count] = (CgmWeightedEdge){vertex_at(p->spread, self, offer.to), offer.from,
                                               (int64_t)offer.weight};
            count += free;
            /* A child without a gain has nobody to take. */
            children[told] = offer.from;
            told += free & (offer.offer < offer.weight);
        }
        cgm_truncate(children, told);
        if (step > 0)
            announce(p, children, taken, false);
    }
    cgm_truncate(matched, count);
    return matched;
}

static inline CgmWeightedEdge *match_by_plucking(CgmMachine *machine, const CgmInput *input)
{
    if (cgm_procs(machine) == 1)
        return match_alone(machine, input);
    Plucking p = {machine, spread_of(machine, input->n), .log = cgm_new(machine, Offer, 0),
                  .marks = cgm_new0(machine, size_t, 1)};
    cgm_phase(machine, "edges to vertices");
    send_edges_home(&p, input->items);

    /* A binary tree halves in each step, and a random one nearly does. */
    cgm_phase(machine, "pluck leaves");
    for (uint32_t step = 0; step < 4 + 3 * cgm_log2_ceil(p.spread.procs) / 2; step++)
        pluck_leaves(&p);

    cgm_phase(machine, "match the remainder");
    cgm_auto bool *taken = cgm_new0(machine, bool, p.spread.rows);
    CgmWeightedEdge *matched = match_remainder(&p, taken);
    cgm_free(p.vertices);
    cgm_free(p.leaves);

    cgm_phase(machine, "take children");
    matched = matched ? retrace(&p, taken, matched) : NULL;
    cgm_free(p.log);
    cgm_free(p.marks);
    return matched;
}
