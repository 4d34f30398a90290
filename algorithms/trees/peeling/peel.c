#include "peel.h"

typedef struct {
    CgmIndex degree, neighbours, edges, size; /* the middle two are XORs; size is without itself */
} Vertex;

typedef struct {
    Vertex *vertices;
    size_t chance_roots;
} Forest;

PEEL_INLINE void add_edge(void *vertex, const void *edge G_GNUC_UNUSED, CgmIndex e, CgmIndex other)
{
    Vertex *end = vertex;
    *end = (Vertex){end->degree + 1, end->neighbours ^ other, end->edges ^ e, end->size};
}

PEEL_INLINE bool look(void *state, CgmIndex v, void *item)
{
    const Vertex vertex = ((Forest *)state)->vertices[v];
    *(Peeled *)item = (Peeled){v, vertex.neighbours, vertex.edges, vertex.size + 1};
    return vertex.degree == 1;
}

/* The two ends of a tree's last edge are both leaves. The lesser stays, as its own neighbour. */
PEEL_INLINE bool remove_leaf(void *state, const void *leaf, void *item)
{
    Forest *forest = state;
    const Peeled step = *(const Peeled *)leaf;
    Vertex *parent = &forest->vertices[step.parent];
    if (G_UNLIKELY(parent->degree == 1)) {
        if (step.parent < step.vertex) {
            *parent = (Vertex){1, step.parent, CGM_NONE, parent->size + step.size};
            forest->chance_roots++;
        }
        return false;
    }
    *parent = (Vertex){parent->degree - 1, parent->neighbours ^ step.vertex,
                       parent->edges ^ step.edge, parent->size + step.size};
    return look(state, step.parent, item);
}

PEEL_INLINE void prefetch(void *state, const void *leaf)
{
    peel_prefetch(&((Forest *)state)->vertices[((const Peeled *)leaf)->parent]);
}

/* Takes the leaves that stayed out of the steps, and appends all roots but the given one. */
static size_t add_other_roots(const Vertex *vertices, Peeled *steps, size_t count)
{
    size_t kept = 0;
    for (size_t k = 0; k < count; k++) {
        __builtin_prefetch(&vertices[later_step(steps, k, count).vertex]);
        const Peeled step = steps[kept] = steps[k];
        kept += vertices[step.vertex].edges != CGM_NONE;
    }
    for (CgmIndex v = 0; v < cgm_len(vertices); v++) {
        steps[kept] = (Peeled){v, CGM_NONE, CGM_NONE, vertices[v].size + 1};
        kept +=
            vertices[v].degree == 0 || (vertices[v].degree == 1 && vertices[v].edges == CGM_NONE);
    }
    return kept;
}

/* Makes v the root of its tree. The steps of its root path are struck out and appended anew. */
static Peeled *turn_path(Peeled *steps, const CgmIndex *step_of, CgmIndex v, CgmIndex tree_size)
{
    const size_t start = cgm_len(steps);
    Peeled turned = {v, CGM_NONE, CGM_NONE, tree_size};
    while (turned.vertex != CGM_NONE) {
        cgm_push(steps, turned);
        Peeled *old = &steps[step_of[turned.vertex]];
        turned = (Peeled){old->parent, old->vertex, old->edge, tree_size - old->size};
        old->vertex = CGM_NONE;
    }
    for (size_t a = start, b = cgm_len(steps) - 1; a < b; a++, b--) {
        const Peeled step = steps[a];
        steps[a] = steps[b];
        steps[b] = step;
    }
    return steps;
}

static Peeled *root_at_least_vertices(CgmMachine *machine, Peeled *steps, CgmIndex kept_root)
{
    const size_t n = cgm_len(steps);
    cgm_auto CgmIndex *least = cgm_filled(machine, CGM_NONE, n); /* once it is read, the step */
    for (CgmIndex k = 0; k < n; k++) {
        const Peeled step = steps[k], soon = later_step(steps, k, n);
        __builtin_prefetch(&least[soon.vertex], 1);
        __builtin_prefetch(&least[parent_or_self(soon)], 1);
        const CgmIndex low = MIN(least[step.vertex], step.vertex);
        least[step.vertex] = k;
        if (step.parent != CGM_NONE)
            least[step.parent] = MIN(least[step.parent], low);
        else if (low != step.vertex && step.vertex != kept_root)
            steps = turn_path(steps, least, low, step.size);
    }
    size_t kept = 0;
    for (size_t k = 0; k < cgm_len(steps); k++) {
        const Peeled step = steps[kept] = steps[k];
        kept += step.vertex != CGM_NONE;
    }
    cgm_truncate(steps, kept);
    return steps;
}

Peeled *cgm_peel(CgmMachine *machine, const void *edges, CgmIndex n, CgmIndex root)
{
    if (n == 0)
        return cgm_new(machine, Peeled, 0);
    cgm_auto Vertex *vertices = cgm_new0(machine, Vertex, n);
    add_edge_ends(edges, vertices, sizeof *vertices, add_edge);
    root = root == CGM_NONE ? 0 : root;
    vertices[root].degree += 2; /* so it never becomes a leaf */
    Forest forest = {vertices};
    Peeled *steps = cgm_new(machine, Peeled, (size_t)n + 1);
    size_t count =
        peel_leaves((Peeler){sizeof *steps, look, remove_leaf, prefetch}, &forest, n, steps);
    if (count - forest.chance_roots != cgm_len(edges))
        reject_cycle(machine);
    if (cgm_len(edges) + 1 < n)
        count = add_other_roots(vertices, steps, count);
    steps[count] = (Peeled){root, CGM_NONE, CGM_NONE, vertices[root].size + 1};
    cgm_truncate(steps, n);
    return forest.chance_roots > 0 ? root_at_least_vertices(machine, steps, root) : steps;
}
