/* Connected components by contraction, with ways to spare most edges the trouble. Where edges
 * lie with their vertices, as in a mesh, each processor contracts its own part first. And as in
 * Sutton, Ben-Nun and Barak's Afforest, a sample of a dense graph finds the giant component, whose
 * other edges are then dropped unseen. */
#include "merger.h"

enum { PROBES = 64, FEW_PROCS = 4 };

static bool is_inner(CgmBlocks blocks, CgmEdge edge)
{
    return cgm_owns(blocks, edge.u) && cgm_owns(blocks, edge.v);
}

/* Counts the edges, and estimates how many have both ends on their own processor. */
static uint64_t count_edges(CgmMachine *machine, CgmGraph graph, uint64_t *inner)
{
    const CgmBlocks blocks = cgm_blocks(machine, graph.n);
    cgm_auto CgmEdge *probes = cgm_sample_edges(machine, graph, PROBES);
    uint64_t hits = 0, m = graph.count;
    for (size_t i = 0; i < cgm_len(probes); i++)
        hits += is_inner(blocks, probes[i]);
    *inner = graph.count * hits / MAX(cgm_len(probes), 1);
    cgm_sum_both(machine, &m, inner);
    return m;
}

/* Returns the other edges. */
static CgmEdge *contract_inner_edges(CgmMerger *state, CgmGraph graph)
{
    const CgmBlocks blocks = state->trees.blocks;
    CgmEdge *outer = cgm_new(state->machine, CgmEdge, 0);
    cgm_auto CgmIndex *parent = cgm_own_indices(state->machine, cgm_whole(blocks.count));
    for (size_t i = 0; i < graph.count; i++) {
        const CgmEdge edge = graph.edges[i];
        if (!is_inner(blocks, edge)) {
            cgm_push(outer, edge);
            continue;
        }
        const CgmIndex loser = cgm_unite(parent, edge.u - blocks.first, edge.v - blocks.first);
        if (loser != CGM_NONE)
            state->trees.hooks[loser].link = edge;
    }
    for (CgmIndex i = 0; i < blocks.count; i++) {
        parent[i] = parent[parent[i]];
        state->trees.hooks[i].component = parent[i] == i ? CGM_NONE : blocks.first + parent[i];
    }
    cgm_merger_apply_hooks(state);
    return outer;
}

/* Takes over the array of edges. */
static CgmLiveEdges bring_to_life(const CgmMerger *state, CgmEdge *edges)
{
    const CgmGraph graph = cgm_graph(state->trees.blocks.total, edges);
    CgmLiveEdges live = {cgm_ends(state->machine, graph), edges};
    if (state->level > 0)
        cgm_lift_edges(state, &live);
    return live;
}

static uint64_t *members_of_hub(const CgmMerger *state)
{
    const CgmSupervertices trees = state->trees;
    cgm_auto bool *member = cgm_new(state->machine, bool, trees.blocks.count);
    for (CgmIndex i = 0; i < trees.blocks.count; i++)
        member[i] = trees.parent[i] == state->hub;
    return cgm_share_bits(state->machine, trees.blocks, member);
}

static CgmLiveEdges edges_outside_hub(const CgmMerger *state, CgmGraph graph)
{
    cgm_auto uint64_t *giant = members_of_hub(state);
    CgmEdge *edges = cgm_new(state->machine, CgmEdge, graph.count);
    cgm_truncate(edges, cgm_sift_edges(giant, 1, graph.edges, graph.count, edges));
    CgmLiveEdges live = {cgm_ends(state->machine, cgm_graph(graph.n, edges)), edges};
    const size_t len = cgm_len(live.ends);
    const CgmIndex hub = state->hub;
    for (size_t i = 0; i < len; i++)
        live.ends[i] ^= (live.ends[i] ^ hub) * cgm_bit(giant, live.ends[i]);
    cgm_lift_edges(state, &live);
    return live;
}

static void contract_sample_first(CgmMerger *state, CgmGraph graph, uint64_t m)
{
    CgmMachine *machine = state->machine;
    const size_t share = graph.count * cgm_sample_size(graph.n) / m;
    cgm_merge_along(state, bring_to_life(state, cgm_sample_edges(machine, graph, share)));

    cgm_phase(machine, "skip the giant");
    cgm_elect_largest_star(state);
    cgm_merge_along(state, state->hub != CGM_NONE && cgm_bits_fit(machine, graph.n, m)
                               ? edges_outside_hub(state, graph)
                               : bring_to_life(state, cgm_copy_edges(machine, graph)));
}

/* If each processor has at least n edges, it has room for all vertices. Then its own spanning
 * forest is all that processor 0 needs from it. That is quicker than contraction on a few
 * processors, but gains nothing from more. */
static CgmVertexComponent *merge_own_forests(CgmMachine *machine, CgmGraph graph)
{
    const bool first = cgm_self(machine) == 0;
    CgmSupervertices trees = cgm_supervertices_new(machine, cgm_whole(graph.n));
    cgm_unite_giant_first(machine, &trees, graph);

    cgm_phase(machine, "merge forests");
    cgm_auto CgmEdge *forests =
        first ? cgm_new(machine, CgmEdge, 0) : cgm_forest_edges(machine, trees.hooks);
    cgm_replace(forests, cgm_gather(machine, forests, 0));
    if (first)
        cgm_unite_outside_giant(machine, &trees, cgm_graph(graph.n, forests));
    cgm_auto CgmVertexComponent *vertices = cgm_supervertices_finish(&trees);
    cgm_truncate(vertices, first ? graph.n : 0);
    return cgm_rebalance(machine, vertices, 0, cgm_blocks(machine, graph.n));
}

CgmVertexComponent *cgm_components(CgmMachine *machine, CgmGraph graph)
{
    cgm_require_graph(machine, graph, CGM_LOOPS_ALLOWED);
    if (cgm_procs(machine) == 1)
        return cgm_components_sequential(machine, graph);

    cgm_phase(machine, "contract locally");
    uint64_t inner;
    const uint64_t m = count_edges(machine, graph, &inner);
    if (cgm_procs(machine) <= FEW_PROCS && m >= (uint64_t)graph.n * cgm_procs(machine))
        return merge_own_forests(machine, graph);

    CgmMerger state = cgm_merger_new(machine, graph.n, m);
    if (2 * inner > m)
        cgm_merge_along(&state, bring_to_life(&state, contract_inner_edges(&state, graph)));
    else if (cgm_worth_sampling(graph.n, m))
        contract_sample_first(&state, graph, m);
    else
        cgm_merge_along(&state, bring_to_life(&state, cgm_copy_edges(machine, graph)));
    return cgm_merger_finish(&state);
}
