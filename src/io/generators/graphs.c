/* Simple undirected graphs. */
#include <cgm/collectives.h>
#include <cgm/route.h>

#include "io/generators/generators.h"
#include "io/generators/geometric.h"
#include "io/generators/graph_shapes.h"

/* FLIPPED is for a shape whose order and names are random already. */
typedef enum { IN_ORDER, FLIPPED, SHUFFLED } Order;

/* Hides the construction: the order of the edges, the names of the vertices, and which end of an
 * edge comes first are all random. */
static CgmEdge hidden_edge(const CgmShape *shape, const CgmShapeSize *size, Order order, uint64_t i)
{
    CgmEdge edge =
        shape->edge(size, order == SHUFFLED ? cgm_shuffle(size->seed + 1, i, size->m) : i);
    if (order == SHUFFLED)
        edge = (CgmEdge){(CgmIndex)cgm_shuffle(size->seed + 2, edge.u, size->n),
                         (CgmIndex)cgm_shuffle(size->seed + 2, edge.v, size->n)};
    const CgmIndex flip = (edge.u ^ edge.v) * (cgm_random(size->seed + 3, i) % 2 == 0);
    return (CgmEdge){edge.u ^ flip, edge.v ^ flip};
}

static CgmShapeSize size_wanted(const CgmInput *input)
{
    return (CgmShapeSize){
        .n = input->n,
        .m = input->m == CGM_NONE ? (uint64_t)CGM_USUAL_M_PER_N * input->n : input->m,
        .seed = cgm_random(input->seed, 0),
    };
}

static void set_edge_count(CgmMachine *machine, CgmInput *input, uint64_t m)
{
    if (m > CGM_MAX_SIZE)
        cgm_reject(machine,
                   "this graph would have %" PRIu64
                   " edges, but m may be at most %u; use a smaller n",
                   m, CGM_MAX_SIZE);
    input->m = (CgmIndex)m;
}

static void generate(CgmMachine *machine, CgmInput *input, const CgmShape *shape, Order order)
{
    CgmShapeSize size = size_wanted(input);
    shape->fit(&size);
    set_edge_count(machine, input, size.m);
    const CgmBlocks blocks = cgm_input_allocate(machine, input, sizeof(CgmEdge), input->m);
    CgmEdge *edges = input->items;
    for (CgmIndex i = 0; i < blocks.count; i++)
        edges[i] = order != IN_ORDER ? hidden_edge(shape, &size, order, blocks.first + i)
                                     : shape->edge(&size, blocks.first + i);
}

static void add_weights(CgmMachine *machine, CgmInput *input)
{
    enum { WEIGHTS_STREAM = 1, HEAVIEST = 1000 };
    const uint64_t stream = cgm_random(input->seed, WEIGHTS_STREAM);
    cgm_auto CgmEdge *plain = input->items;
    const CgmBlocks blocks = cgm_input_allocate(machine, input, sizeof(CgmWeightedEdge), input->m);
    CgmWeightedEdge *edges = input->items;
    for (CgmIndex i = 0; i < blocks.count; i++)
        edges[i] =
            (CgmWeightedEdge){plain[i].u, plain[i].v,
                              1 + (int64_t)cgm_random_below(stream, blocks.first + i, HEAVIEST)};
}

/* An edge's number is known only once all earlier edges are counted, so this one communicates. */
static void plain_geometric(CgmMachine *machine, CgmInput *input)
{
    const CgmShapeSize size = size_wanted(input);
    cgm_auto CgmEdge *edges =
        cgm_geometric_edges(machine, size.n, cgm_geometry(size.n, size.m), size.seed);
    set_edge_count(machine, input, (uint64_t)cgm_sum(machine, (int64_t)cgm_len(edges)));
    input->items = cgm_balance(machine, edges, &input->item_count);
}

static void weighted_geometric(CgmMachine *machine, CgmInput *input)
{
    plain_geometric(machine, input);
    add_weights(machine, input);
}

void cgm_generate_biconnected(CgmMachine *machine, CgmInput *input)
{
    generate(machine, input, &cgm_shape_biconnected, SHUFFLED);
}

void cgm_generate_chordal(CgmMachine *machine, CgmInput *input)
{
    generate(machine, input, &cgm_shape_chordal, SHUFFLED);
}

#define EACH_GENERATOR(X)                                  \
    X("random", random, gnm, FLIPPED)                      \
    X("gnm", gnm, gnm, FLIPPED)                            \
    X("bipartite", bipartite, bipartite, SHUFFLED)         \
    X("biconnected", biconnected, biconnected, SHUFFLED)   \
    X("chordal", chordal, chordal, SHUFFLED)               \
    X("bounded-degree", bounded_degree, regular, SHUFFLED) \
    X("rmat", rmat, rmat, SHUFFLED)                        \
    X("sorted-rmat", sorted_rmat, rmat, IN_ORDER)          \
    X("path", path, path, SHUFFLED)                        \
    X("sorted-path", sorted_path, path, IN_ORDER)          \
    X("cycle", cycle, cycle, SHUFFLED)                     \
    X("star", star, star, SHUFFLED)                        \
    X("caterpillar", caterpillar, caterpillar, SHUFFLED)   \
    X("tree", tree, tree, SHUFFLED)                        \
    X("wheel", wheel, wheel, SHUFFLED)                     \
    X("windmill", windmill, windmill, SHUFFLED)            \
    X("tiny", tiny, tiny, SHUFFLED)                        \
    X("grid", grid, grid, IN_ORDER)                        \
    X("planar", planar, planar, SHUFFLED)                  \
    X("apollonian", apollonian, apollonian, SHUFFLED)

#define DEFINE(name, id, shape, order)                              \
    static void plain_##id(CgmMachine *machine, CgmInput *input)    \
    {                                                               \
        generate(machine, input, &cgm_shape_##shape, order);        \
    }                                                               \
    static void weighted_##id(CgmMachine *machine, CgmInput *input) \
    {                                                               \
        plain_##id(machine, input);                                 \
        add_weights(machine, input);                                \
    }
#define PLAIN(name, id, shape, order) {name, plain_##id},
#define WEIGHTED(name, id, shape, order) {name, weighted_##id},

EACH_GENERATOR(DEFINE)

const CgmGenerator cgm_graph_generators[] = {EACH_GENERATOR(PLAIN){"geometric", plain_geometric},
                                             {0}};
const CgmGenerator cgm_weighted_graph_generators[] = {
    EACH_GENERATOR(WEIGHTED){"geometric", weighted_geometric}, {0}};
