/* The baseline of the lca problem. */
#pragma once

#include <cgm/tree_answers.h>

CgmAnswer cgm_lca_sequential(CgmMachine *machine, const CgmInput *input);
