#include "problem.h"
#include "trees/input/options.h"
#include "trees/peeling/peel.h"

/* The first root is of no use to a sequential algorithm, which goes straight to the second. */
CgmAnswer cgm_reroot_sequential(CgmMachine *machine, const CgmInput *input)
{
    if (input->item_count + 1 == input->n)
        return (CgmAnswer){cgm_peel_tree(machine, input->items, input->n, root_of(input), NULL)};
    cgm_auto Peeled *steps = cgm_peel(machine, input->items, input->n, root_of(input));
    CgmIndex *parent = cgm_new(machine, CgmIndex, input->n);
    for (size_t k = 0; k < input->n; k++) {
        __builtin_prefetch(&parent[later_step(steps, k, input->n).vertex], 1);
        parent[steps[k].vertex] = steps[k].parent;
    }
    return (CgmAnswer){.rows = parent};
}
