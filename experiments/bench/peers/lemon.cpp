/* peer-lemon FILE: maximum weight matching, by LEMON's algorithm for general graphs. */
#include <lemon/matching.h>
#include <lemon/smart_graph.h>

#include "peer.h"

int main(int argc, char **argv)
{
    if (argc != 2)
        return 2;
    using Graph = lemon::SmartGraph;
    using Weights = Graph::EdgeMap<int64_t>;
    const Instance instance = read_instance(argv[1]);
    Graph graph;
    Weights weights(graph);
    for (int32_t v = 0; v < instance.n; v++)
        graph.addNode();
    for (const Edge &edge : instance.edges)
        weights[graph.addEdge(Graph::nodeFromId(edge.u), Graph::nodeFromId(edge.v))] = edge.weight;
    report([&] {
        lemon::MaxWeightedMatching<Graph, Weights> matching(graph, weights);
        matching.run();
        return matching.matchingWeight();
    });
    return 0;
}
