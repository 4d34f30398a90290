#include "rooted.h"

CgmTour *cgm_tour_of_input(CgmMachine *machine, const CgmInput *input, CgmIndex root)
{
    const CgmWeightedEdge *weighted = input->items;
    cgm_auto CgmEdge *edges = cgm_new(machine, CgmEdge, cgm_len(weighted));
    for (size_t e = 0; e < cgm_len(edges); e++)
        edges[e] = (CgmEdge){weighted[e].u, weighted[e].v};
    return cgm_euler_tour_from(machine, edges, input->n, root);
}

int64_t *cgm_weights_by_preorder(CgmMachine *machine, const CgmTour *tour, const CgmInput *input)
{
    const CgmWeightedEdge *edges = input->items;
    cgm_auto int64_t *weights = cgm_new(machine, int64_t, cgm_len(edges));
    for (size_t e = 0; e < cgm_len(edges); e++)
        weights[e] = edges[e].weight;
    return cgm_read_parent_edges(machine, tour, weights, cgm_blocks(machine, input->item_count));
}
