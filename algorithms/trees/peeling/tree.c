#include "peel.h"

/* The sum of a vertex's neighbours in the high half, and their number in the low. */
typedef uint64_t Links;

typedef struct {
    Links *links;
    CgmIndex *size;
} Tree;

PEEL_INLINE void add_link(void *vertex, const void *edge G_GNUC_UNUSED, CgmIndex e G_GNUC_UNUSED,
                          CgmIndex other)
{
    *(Links *)vertex += cgm_join(other, 1);
}

/* An item is the edge from a leaf u to its parent v. */
PEEL_INLINE bool look(void *state, CgmIndex v, void *item)
{
    const Links links = ((Tree *)state)->links[v];
    *(CgmEdge *)item = (CgmEdge){v, cgm_high(links)};
    return cgm_low(links) == 1;
}

PEEL_INLINE bool remove_leaf(void *state, const void *leaf, void *item)
{
    const Tree *tree = state;
    const CgmEdge edge = *(const CgmEdge *)leaf;
    if (tree->size)
        tree->size[edge.v] += tree->size[edge.u];
    tree->links[edge.v] -= cgm_join(edge.u, 1);
    return look(state, edge.v, item);
}

PEEL_INLINE void prefetch(void *state, const void *leaf)
{
    const Tree *tree = state;
    const CgmEdge edge = *(const CgmEdge *)leaf;
    peel_prefetch(&tree->links[edge.v]);
    if (tree->size) {
        peel_prefetch(&tree->size[edge.u]);
        peel_prefetch(&tree->size[edge.v]);
    }
}

/* With n - 1 edges, a graph that is no tree has a cycle. Each vertex of a tree ends with one edge.
 */
CgmIndex *cgm_peel_tree(CgmMachine *machine, const void *edges, CgmIndex n, CgmIndex root,
                        CgmIndex *size)
{
    cgm_auto Links *links = cgm_new0(machine, Links, n);
    add_edge_ends(edges, links, sizeof *links, add_link);
    links[root] += 2; /* so it never becomes a leaf */
    cgm_auto CgmEdge *queue = cgm_new(machine, CgmEdge, (size_t)n + 1);
    const Peeler peeler = {sizeof *queue, look, remove_leaf, prefetch};
    const size_t removed = size ? peel_leaves(peeler, &(Tree){links, size}, n, queue)
                                : peel_leaves(peeler, &(Tree){links, NULL}, n, queue);
    CgmIndex *parent = cgm_new(machine, CgmIndex, n);
    bool one_tree = removed + 1 == n;
    links[root] = cgm_join(CGM_NONE, 1);
    for (size_t v = 0; v < n; v++) {
        parent[v] = cgm_high(links[v]);
        one_tree &= cgm_low(links[v]) == 1;
    }
    if (!one_tree)
        reject_cycle(machine);
    return parent;
}
