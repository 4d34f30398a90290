/* Plucking with weights of any size. */
#define WEIGHT uint64_t
#include "pluck_together.h"

CgmWeightedEdge *cgm_match_by_plucking_wide(CgmMachine *machine, const CgmInput *input)
{
    return match_by_plucking(machine, input);
}
