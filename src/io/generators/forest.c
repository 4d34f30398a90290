/* Weighted forests. */
#include <math.h>

#include "io/generators/generators.h"
#include "io/generators/shapes.h"

/* Streams of random numbers. */
enum { PARENTS, NAMES, ORDER, WEIGHTS };

CgmIndex cgm_shape_parent(CgmTreeShape shape, const CgmInput *input, CgmIndex vertex)
{
    const uint64_t stream = cgm_random(input->seed, PARENTS);
    const CgmIndex earlier = shape == CGM_SHAPE_TINY ? cgm_place_in_tiny(vertex) : vertex;
    const CgmIndex hubs = (CgmIndex)sqrt(input->n);
    if (earlier == 0)
        return CGM_NONE;
    switch (shape) {
    case CGM_SHAPE_PATH:
        return vertex - 1;
    case CGM_SHAPE_STAR:
        return 0;
    case CGM_SHAPE_CATERPILLAR:
        return (vertex - 1) & ~UINT32_C(1);
    case CGM_SHAPE_BINARY:
        return (vertex - 1) / 2;
    case CGM_SHAPE_HUBS:
        return vertex < hubs ? 0 : vertex % hubs;
    case CGM_SHAPE_UNIFORM:
        /* Aldous, 1990: with shuffled names, every labelled tree is equally likely. */
        return (CgmIndex)MIN(cgm_random_below(stream, vertex, input->n), vertex - 1);
    default:
        return vertex - earlier + (CgmIndex)cgm_random_below(stream, vertex, earlier);
    }
}

/* Edge k leads up from the k-th vertex that is no root. */
static CgmIndex child_of_edge(CgmTreeShape shape, CgmIndex k)
{
    static const uint8_t TINY_CHILDREN[] = {2, 4, 5, 7, 8, 9};
    return shape == CGM_SHAPE_TINY ? k / 6 * 10 + TINY_CHILDREN[k % 6] : k + 1;
}

static CgmIndex count_edges(CgmTreeShape shape, CgmIndex n)
{
    CgmIndex m = shape == CGM_SHAPE_TINY ? n / 10 * 6 : MAX(n, 1) - 1;
    while (child_of_edge(shape, m) < n)
        m++;
    return m;
}

/* Shuffling renames the vertices, reorders the edges and turns half of them round. */
static void fill(CgmMachine *machine, CgmInput *input, CgmTreeShape shape, bool shuffled)
{
    const CgmIndex n = input->n, m = input->m = count_edges(shape, n);
    const uint64_t names = cgm_random(input->seed, NAMES), order = cgm_random(input->seed, ORDER);
    const uint64_t weights = cgm_random(input->seed, WEIGHTS);
    const CgmBlocks blocks = cgm_input_allocate(machine, input, sizeof(CgmWeightedEdge), m);
    CgmWeightedEdge *edges = input->items;
    for (CgmIndex e = 0; e < blocks.count; e++) {
        const CgmIndex k =
            shuffled ? (CgmIndex)cgm_shuffle(order, blocks.first + e, m) : blocks.first + e;
        const CgmIndex child = child_of_edge(shape, k);
        CgmIndex ends[2] = {cgm_shape_parent(shape, input, child), child};
        for (int side = 0; shuffled && side < 2; side++)
            ends[side] = (CgmIndex)cgm_shuffle(names, ends[side], n);
        const bool turned = shuffled && cgm_random(order, k) % 2;
        edges[e] = (CgmWeightedEdge){ends[turned], ends[!turned],
                                     1 + (int64_t)cgm_random_below(weights, k, 1000)};
    }
}

CGM_SHAPE_GENERATORS(cgm_forest_generators, fill);
