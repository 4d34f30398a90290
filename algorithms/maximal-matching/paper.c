/* Asuri, Dillencourt, Eppstein, Lueker and Molodowitch 1992, with the CGM's list ranking, rooting
 * and spanning forest in place of the PRAM's. The paper repeats its loops as often as its classes
 * of graphs need. Here they run until no edge is left. */
#include <cgm/list.h>

#include "../graph/spanning.h"
#include "matching.h"

/* Algorithm 1, steps 3 to 5: matches every inner vertex of a rooted forest. O(log p) rounds. */
static void match_rooted_forest(CgmMatching *matching, const CgmIndex *parent)
{
    CgmMachine *machine = matching->machine;
    const CgmBlocks blocks = matching->blocks;

    cgm_phase(machine, "choose children");
    cgm_auto CgmIndex *children = cgm_new(machine, CgmIndex, 0);
    cgm_auto CgmIndex *parents = cgm_new(machine, CgmIndex, 0);
    for (CgmIndex i = 0; i < blocks.count; i++) {
        if (parent[i] != CGM_NONE) {
            cgm_push(children, blocks.first + i);
            cgm_push(parents, parent[i]);
        }
    }
    g_autoptr(CgmPlan) plan = cgm_plan_new(machine, blocks, parents);
    cgm_auto CgmIndex *chosen = cgm_filled(machine, CGM_NONE, blocks.count);
    cgm_plan_combine(machine, plan, chosen, children, cgm_op_min_u32);
    cgm_replace(chosen, cgm_plan_read(machine, plan, chosen));

    /* The lists run upwards, so that a rank counts from the top of its path. */
    cgm_phase(machine, "rank paths");
    cgm_auto CgmIndex *above = cgm_filled(machine, CGM_NONE, blocks.count);
    for (size_t i = 0; i < cgm_len(children); i++) {
        if (chosen[i] == children[i])
            above[children[i] - blocks.first] = parents[i];
    }
    cgm_auto CgmListPlace *places = cgm_list_rank(machine, above, blocks);

    cgm_phase(machine, "alternate");
    cgm_auto CgmEdge *pairs = cgm_new(machine, CgmEdge, 0);
    for (CgmIndex i = 0; i < blocks.count; i++) {
        if (places[i].rank % 2 == 1)
            cgm_push(pairs, (CgmEdge){blocks.first + i, above[i]});
    }
    cgm_matching_add(matching, pairs);
}

static void require_forest(CgmMachine *machine, CgmGraph graph, const CgmTour *tour)
{
    g_autoptr(CgmPlan) ends = cgm_plan_ends(machine, graph);
    cgm_auto CgmIndex *parents = cgm_plan_read(machine, ends, tour->parent);
    for (size_t i = 0; i < graph.count; i++) {
        const CgmEdge edge = graph.edges[i];
        if (parents[2 * i] != edge.v && parents[2 * i + 1] != edge.u)
            cgm_reject(machine,
                       "the edge from #%u to #%u is on a cycle, but the variant 'forest' needs a "
                       "forest; use --variant minor-free, or an input such as --gen tree",
                       edge.u, edge.v);
    }
}

CgmEdge *cgm_match_forest(CgmMachine *machine, CgmGraph graph)
{
    g_autoptr(CgmTour) tour = cgm_spanning_tour(machine, graph, NULL);
    require_forest(machine, graph, tour);
    CgmMatching matching = cgm_matching_new(machine, graph);
    match_rooted_forest(&matching, tour->parent);
    return cgm_matching_finish(&matching);
}

/* Returns by vertex the parents in some forest of the graph. */
typedef CgmIndex *(*ForestFinder)(CgmMachine *machine, CgmGraph graph, uint64_t salt);

static CgmEdge *match_forest_by_forest(CgmMachine *machine, CgmGraph graph, ForestFinder find)
{
    CgmMatching matching = cgm_matching_new(machine, graph);
    cgm_auto CgmEdge *remaining = NULL;
    for (uint64_t total = matching.m, pass = 0; total > 0; pass++) {
        cgm_auto CgmIndex *parent = find(machine, graph, cgm_random(0, pass));
        match_rooted_forest(&matching, parent);

        cgm_phase(machine, "drop edges");
        cgm_replace(remaining, cgm_free_edges(&matching, graph, total));
        graph = cgm_graph(graph.n, remaining);
        total = cgm_count_edges(machine, graph);
    }
    return cgm_matching_finish(&matching);
}

static CgmIndex *spanning_forest(CgmMachine *machine, CgmGraph graph, uint64_t salt G_GNUC_UNUSED)
{
    g_autoptr(CgmTour) tour = cgm_spanning_tour(machine, graph, NULL);
    return cgm_copy(machine, tour->parent);
}

CgmEdge *cgm_match_minor_free(CgmMachine *machine, CgmGraph graph)
{
    return match_forest_by_forest(machine, graph, spanning_forest);
}

/* Algorithm 2, step 4a, on edges that point from u to v without a cycle. Each adjacency list is in
 * an order of its own: with one order for all, a clique would gain only one pair in each pass. */
static CgmIndex *first_in_edges(CgmMachine *machine, CgmGraph graph, uint64_t salt)
{
    cgm_phase(machine, "choose in-edges");
    const CgmBlocks blocks = cgm_blocks(machine, graph.n);
    cgm_auto CgmIndex *heads = cgm_new(machine, CgmIndex, graph.count);
    cgm_auto uint64_t *tails = cgm_new(machine, uint64_t, graph.count);
    for (size_t i = 0; i < graph.count; i++) {
        const CgmEdge edge = graph.edges[i];
        heads[i] = edge.v;
        tails[i] = cgm_join(cgm_high(cgm_hash(salt + cgm_join(edge.u, edge.v))), edge.u);
    }
    cgm_auto uint64_t *first = cgm_filled_u64(machine, UINT64_MAX, blocks.count);
    cgm_combine(machine, first, blocks, heads, tails, cgm_op_min_u64);
    CgmIndex *parent = cgm_new(machine, CgmIndex, blocks.count);
    for (CgmIndex i = 0; i < blocks.count; i++)
        parent[i] = cgm_low(first[i]);
    return parent;
}

CgmEdge *cgm_match_bounded_degree(CgmMachine *machine, CgmGraph graph)
{
    cgm_auto CgmEdge *arcs = cgm_new(machine, CgmEdge, graph.count);
    for (size_t i = 0; i < graph.count; i++) {
        const CgmEdge edge = graph.edges[i];
        arcs[i] = (CgmEdge){MAX(edge.u, edge.v), MIN(edge.u, edge.v)};
    }
    return match_forest_by_forest(machine, cgm_graph(graph.n, arcs), first_in_edges);
}

CgmEdge *cgm_match_oriented(CgmMachine *machine, CgmGraph graph)
{
    cgm_auto CgmEdge *arcs = cgm_orient(machine, graph);
    return match_forest_by_forest(machine, cgm_graph(graph.n, arcs), first_in_edges);
}
