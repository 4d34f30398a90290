/* peer-igraph components|biconnected FILE */
#include <igraph.h>

#include "peer.h"

static long long components(const igraph_t *graph)
{
    igraph_vector_int_t membership;
    igraph_integer_t count = 0;
    igraph_vector_int_init(&membership, 0);
    igraph_invalidate_cache(graph);
    igraph_connected_components(graph, &membership, nullptr, &count, IGRAPH_WEAK);
    igraph_vector_int_destroy(&membership);
    return count;
}

/* Asks for what our answer has too: each block's edges, and the articulation points. */
static long long biconnected(const igraph_t *graph)
{
    igraph_vector_int_list_t blocks;
    igraph_vector_int_t points;
    igraph_integer_t count = 0;
    igraph_vector_int_list_init(&blocks, 0);
    igraph_vector_int_init(&points, 0);
    igraph_biconnected_components(graph, &count, nullptr, &blocks, nullptr, &points);
    igraph_vector_int_list_destroy(&blocks);
    igraph_vector_int_destroy(&points);
    return count;
}

int main(int argc, char **argv)
{
    if (argc != 3)
        return 2;
    const Instance instance = read_instance(argv[2]);
    igraph_vector_int_t ends;
    igraph_vector_int_init(&ends, 0);
    for (const Edge &edge : instance.edges) {
        igraph_vector_int_push_back(&ends, edge.u);
        igraph_vector_int_push_back(&ends, edge.v);
    }
    igraph_t graph;
    igraph_create(&graph, &ends, instance.n, false);
    const auto solve = std::string(argv[1]) == "components" ? components : biconnected;
    report([&] { return solve(&graph); });
    igraph_destroy(&graph);
    igraph_vector_int_destroy(&ends);
    return 0;
}
