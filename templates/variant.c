/* NAME: a new variant of PROBLEM for cgmlab, which brings the generators, the baseline and the
 * checker. Search the headers in cgm/ for "PROBLEM" to find the types of its items and rows. */
#include <cgm/cgm.h>

/* Every processor runs this on its share, input->items, and returns its rows of the answer. */
static CgmAnswer solve(CgmMachine *machine, const CgmInput *input)
{
    /* Until your algorithm stands here, the built-in one does the work. */
    return cgm_solve(machine, "PROBLEM", "fast", input);
}

const CgmProblem cgm_plugin = {
    .name = "PROBLEM",
    .variants = (const CgmVariant[]){{"NAME", solve}, {0}},
};
