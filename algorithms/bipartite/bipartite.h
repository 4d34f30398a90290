#pragma once

#include "../graph/graph.h"

/* As cgm_bipartition(), on one processor. */
bool *cgm_bipartition_sequential(CgmMachine *machine, CgmGraph graph, CgmIndex **odd_cycle);
