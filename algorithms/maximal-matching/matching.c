#include "matching.h"

CgmMatching cgm_matching_new(CgmMachine *machine, CgmIndex n)
{
    const CgmBlocks blocks = cgm_blocks(machine, n);
    return (CgmMatching){machine, blocks, cgm_new0(machine, bool, blocks.count),
                         cgm_new(machine, CgmEdge, 0)};
}

CgmEdge *cgm_matching_finish(CgmMatching *matching)
{
    cgm_replace(matching->matched, NULL);
    return g_steal_pointer(&matching->pairs);
}

void cgm_matching_add(CgmMatching *matching, const CgmEdge *pairs)
{
    const CgmBlocks blocks = matching->blocks;
    cgm_auto CgmIndex *mates = cgm_member(matching->machine, pairs, v);
    cgm_replace(mates, cgm_route_to_owners(matching->machine, mates, 0, blocks));
    bool *matched = matching->matched;
    for (size_t i = 0, len = cgm_len(pairs); i < len; i++)
        matched[pairs[i].u - blocks.first] = true;
    for (size_t i = 0, len = cgm_len(mates); i < len; i++)
        matched[mates[i] - blocks.first] = true;
    matching->pairs = cgm_append(matching->pairs, pairs);
}

/* Copies the edges with no end in the set to `out`, which has room for all, and counts them. */
static size_t avoid(const uint64_t *set, const CgmEdge *edges, size_t count, CgmEdge *out)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        const CgmEdge edge = out[kept] = edges[i];
        kept += !(cgm_bit(set, edge.u) | cgm_bit(set, edge.v));
    }
    return kept;
}

CgmEdge *cgm_free_edges(const CgmMatching *matching, CgmGraph graph, uint64_t total)
{
    CgmMachine *machine = matching->machine;
    if (cgm_bits_fit(machine, graph.n, total)) {
        cgm_auto uint64_t *matched = cgm_share_bits(machine, matching->blocks, matching->matched);
        CgmEdge *edges = cgm_new(machine, CgmEdge, graph.count);
        return cgm_resize(edges, avoid(matched, graph.edges, graph.count, edges));
    }
    g_autoptr(CgmPlan) ends = cgm_plan_ends(machine, graph);
    cgm_auto bool *matched = cgm_plan_read(machine, ends, matching->matched);
    CgmEdge *edges = cgm_new(machine, CgmEdge, graph.count);
    size_t kept = 0;
    for (size_t i = 0; i < graph.count; i++) {
        edges[kept] = graph.edges[i];
        kept += !(matched[2 * i] | matched[2 * i + 1]);
    }
    return cgm_resize(edges, kept);
}

/* Most edges have a matched end before their batch begins. Dropping those takes no stores to the
 * bits, so the loads overlap. */
CgmEdge *cgm_match_greedily(CgmMachine *machine, CgmGraph graph)
{
    enum { BATCH = 1024 };
    cgm_auto uint64_t *matched = cgm_bits_new(machine, graph.n);
    cgm_auto CgmEdge *batch = cgm_new(machine, CgmEdge, MIN(BATCH, graph.count));
    CgmEdge *pairs = cgm_new(machine, CgmEdge, graph.n / 2 + 1);
    size_t size = 0;
    for (size_t first = 0; first < graph.count; first += BATCH) {
        const size_t count =
            avoid(matched, graph.edges + first, MIN(BATCH, graph.count - first), batch);
        for (size_t i = 0; i < count; i++) {
            const CgmEdge edge = batch[i];
            if (cgm_bit(matched, edge.u) | cgm_bit(matched, edge.v))
                continue;
            cgm_bit_or(matched, edge.u, true);
            cgm_bit_or(matched, edge.v, true);
            pairs[size++] = edge;
        }
    }
    cgm_truncate(pairs, size);
    return pairs;
}
