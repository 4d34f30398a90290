/* Plucking with 32-bit weights, which makes a vertex and a message 16 bytes each. */
#define WEIGHT uint32_t
#include "pluck_together.h"

CgmWeightedEdge *cgm_match_by_plucking_narrow(CgmMachine *machine, const CgmInput *input)
{
    return match_by_plucking(machine, input);
}
