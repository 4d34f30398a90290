/* Asuri et al. 1992, Algorithm 3: peel off the vertices of degree below 4c, and point each edge at
 * the end that goes first.
 *
 * The paper is told c, and never ends if it is too small. Here c is the greatest ratio of edges to
 * vertices that a phase has seen, so more than half the vertices go in each. The paper also removes
 * only an independent set, to spare its PRAM conflicts in the adjacency lists. Here all go at once,
 * and an edge between two of them points at the lesser by degree and number. */
#include "orientation.h"

#include "../graph/adjacency.h"

typedef struct {
    CgmEdge *arcs;   /* the result */
    CgmEdge *edges;  /* those that remain */
    CgmIndex *place; /* where each of them belongs among the arcs; NULL while all remain */
    uint64_t limit;  /* a degree below this is low */
} Peeling;

static void raise_limit(CgmMachine *machine, Peeling *peeling, const CgmIndex *degree)
{
    uint64_t arcs = 0, vertices = 0;
    for (size_t i = 0, len = cgm_len(degree); i < len; i++) {
        arcs += degree[i];
        vertices += degree[i] > 0;
    }
    cgm_sum_both(machine, &arcs, &vertices);
    peeling->limit = MAX(peeling->limit, cgm_div_ceil(2 * arcs, MAX(vertices, 1)));
}

/* Directs every edge, but only for good if it has a low end. Keeps the others. */
static void peel(CgmMachine *machine, Peeling *peeling, CgmGraph graph, const CgmIndex *degrees)
{
    CgmEdge *edges = cgm_new(machine, CgmEdge, 0);
    CgmIndex *place = cgm_new(machine, CgmIndex, 0);
    for (CgmIndex i = 0; i < graph.count; i++) {
        const CgmIndex at = peeling->place ? peeling->place[i] : i;
        const uint64_t u = cgm_join(degrees[2 * i], graph.edges[i].u);
        const uint64_t v = cgm_join(degrees[2 * i + 1], graph.edges[i].v);
        peeling->arcs[at] = (CgmEdge){cgm_low(MAX(u, v)), cgm_low(MIN(u, v))};
        if (cgm_high(MIN(u, v)) >= peeling->limit) {
            cgm_push(edges, graph.edges[i]);
            cgm_push(place, at);
        }
    }
    cgm_replace(peeling->edges, edges);
    cgm_replace(peeling->place, place);
}

/* Returns the degree of each end, and raises the limit. */
typedef CgmIndex *(*Counter)(CgmMachine *machine, CgmGraph graph, Peeling *peeling);

static CgmIndex *count_in_parallel(CgmMachine *machine, CgmGraph graph, Peeling *peeling)
{
    g_autoptr(CgmPlan) ends = cgm_plan_ends(machine, graph);
    cgm_auto CgmIndex *degree = cgm_degrees(machine, graph, ends);
    raise_limit(machine, peeling, degree);
    return cgm_plan_read(machine, ends, degree);
}

static CgmIndex *count_alone(CgmMachine *machine, CgmGraph graph, Peeling *peeling)
{
    const CgmIndex *ends = (const CgmIndex *)graph.edges;
    const size_t len = 2 * graph.count;
    cgm_auto CgmIndex *degree = cgm_count_degrees(machine, graph);
    raise_limit(machine, peeling, degree);
    CgmIndex *degrees = cgm_new(machine, CgmIndex, len);
    for (size_t i = 0; i < len; i++)
        degrees[i] = degree[ends[i]];
    return degrees;
}

static CgmEdge *orient(CgmMachine *machine, CgmGraph graph, Counter count)
{
    Peeling peeling = {.arcs = cgm_new(machine, CgmEdge, graph.count)};
    do {
        cgm_phase(machine, "peel");
        cgm_auto CgmIndex *degrees = count(machine, graph, &peeling);
        peel(machine, &peeling, graph, degrees);
        graph = cgm_graph(graph.n, peeling.edges);
    } while (cgm_any(machine, graph.count > 0));
    cgm_free(peeling.edges);
    cgm_free(peeling.place);
    return peeling.arcs;
}

CgmEdge *cgm_orient(CgmMachine *machine, CgmGraph graph)
{
    cgm_require_graph(machine, graph, CGM_NO_LOOPS);
    return orient(machine, graph, count_in_parallel);
}

CgmEdge *cgm_orient_sequential(CgmMachine *machine, CgmGraph graph)
{
    return orient(machine, graph, count_alone);
}
