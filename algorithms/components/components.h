/* The variants of connected components, and their common parts. */
#pragma once

#include "../graph/graph.h"

CgmVertexComponent *cgm_components_paper(CgmMachine *machine, CgmGraph graph);
CgmVertexComponent *cgm_components_pram(CgmMachine *machine, CgmGraph graph);
CgmVertexComponent *cgm_components_sequential(CgmMachine *machine, CgmGraph graph);

/* Parent pointers by vertex, and for each vertex the edge over which it was hooked when it ceased
 * to be a root. Trees that have been hooked together are supervertices. */
typedef struct {
    CgmBlocks blocks;
    CgmIndex *parent;
    CgmVertexComponent *hooks; /* until the end, `component` is where the root was hooked */
} CgmSupervertices;

CgmSupervertices cgm_supervertices_new(CgmMachine *machine, CgmBlocks blocks);

/* Once all trees are stars, turns them into the result. */
CgmVertexComponent *cgm_supervertices_finish(CgmSupervertices *trees);

/* For stars on all n vertices of one processor: adds the edges, and leaves stars. The first suits
 * single vertices, the second stars of which one is large. */
void cgm_unite_giant_first(CgmMachine *machine, CgmSupervertices *trees, CgmGraph graph);
void cgm_unite_outside_giant(CgmMachine *machine, CgmSupervertices *trees, CgmGraph graph);

/* For single vertices on one processor: makes most of a giant component one star, and returns its
 * vertices as bits. Returns NULL, having changed nothing, if the graph does not expand quickly. */
uint64_t *cgm_grow_giant(CgmMachine *machine, CgmSupervertices *trees, CgmGraph graph);

/* Marks a parent that may not be a root. No vertex has this bit. */
#define CGM_UNSURE (UINT32_C(1) << 31)

/* The operator by which hooks compete for a root: a sure one beats an unsure one, and otherwise a
 * hash of the edges decides. If the least target won, the roots would crowd the first processors;
 * if the first offer did, the edges that are left would crowd the last. */
void cgm_op_any_hook(void *into, const void *next);

/* An edge between the supervertices a and b, and the edge of the input that it stands for. */
typedef struct {
    CgmIndex a, b;
    CgmEdge origin;
} CgmSuperedge;

/* Drops edges from the array until they are a spanning forest of what they were. */
void cgm_keep_spanning_forest(CgmMachine *machine, CgmSuperedge *edges);

/* Returns one edge for each supervertex `a` that gives way when all these edges are contracted:
 * `b` is the root that remains, and the origins are a spanning forest. */
CgmSuperedge *cgm_contract_locally(CgmMachine *machine, const CgmSuperedge *edges);

/* Union-find with path halving. The larger root goes under the smaller, so parent[v] <= v. */
static inline CgmIndex cgm_find_root(CgmIndex *parent, CgmIndex v)
{
    while (parent[v] != v)
        v = parent[v] = parent[parent[v]];
    return v;
}

/* Returns the root that gave way, or CGM_NONE if u and v had one root. */
static inline CgmIndex cgm_unite(CgmIndex *parent, CgmIndex u, CgmIndex v)
{
    const CgmIndex a = cgm_find_root(parent, u), b = cgm_find_root(parent, v);
    parent[MAX(a, b)] = MIN(a, b);
    return a == b ? CGM_NONE : MAX(a, b);
}

/* The value that occurs most often in an array, or CGM_NONE if none has 1 in 32 of the places. */
CgmIndex cgm_commonest(CgmMachine *machine, const CgmIndex *values);

/* On a sparse random graph, this many edges put 9 in 10 vertices into one component. */
static inline size_t cgm_sample_size(CgmIndex vertices)
{
    return (size_t)vertices + vertices / 4;
}

static inline bool cgm_worth_sampling(CgmIndex n, uint64_t m)
{
    return m > 2 * (uint64_t)n;
}
