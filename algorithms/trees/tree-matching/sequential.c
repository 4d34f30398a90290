/* The baseline: plucking leaves, which needs neither adjacency lists nor a search. */
#include "alone.h"
#include "problem.h"

CgmAnswer cgm_tree_matching_sequential(CgmMachine *machine, const CgmInput *input)
{
    CgmWeightedEdge *matched = cgm_pluck_alone(machine, input, cgm_has_wide_weight(input->items));
    if (!matched)
        cgm_reject(machine, "the graph has a cycle; this problem needs a tree or a forest");
    return (CgmAnswer){.rows = matched};
}
