/* mpiexec -n P peer-pbgl FILE: connected components by the Parallel Boost Graph Library. It has two
 * algorithms for them, and this prints a line for each. */
#include <boost/graph/use_mpi.hpp>

#include <boost/graph/distributed/adjacency_list.hpp>
#include <boost/graph/distributed/connected_components.hpp>
#include <boost/graph/distributed/connected_components_parallel_search.hpp>
#include <boost/graph/distributed/mpi_process_group.hpp>

#include "peer.h"

int main(int argc, char **argv)
{
    const boost::mpi::environment environment(argc, argv);
    if (argc != 2)
        return 2;
    using Group = boost::graph::distributed::mpi_process_group;
    using Graph = boost::adjacency_list<boost::vecS, boost::distributedS<Group, boost::vecS>,
                                        boost::undirectedS>;
    const Instance instance = read_instance(argv[1]);
    std::vector<std::pair<size_t, size_t>> pairs;
    pairs.reserve(instance.edges.size());
    for (const Edge &edge : instance.edges)
        pairs.emplace_back(edge.u, edge.v);
    Graph graph(pairs.begin(), pairs.end(), instance.n);
    synchronize(graph.process_group());

    const bool first = process_id(graph.process_group()) == 0;
    std::vector<int> labels(num_vertices(graph));
    const auto map = [&] {
        return boost::make_iterator_property_map(labels.begin(), get(boost::vertex_index, graph));
    };
    report([&] { return connected_components(graph, map()); }, first);
    report([&] { return boost::graph::distributed::connected_components_ps(graph, map()); }, first);
    return 0;
}
