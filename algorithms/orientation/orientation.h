#pragma once

#include "../graph/graph.h"

/* The same orientation as cgm_orient(), on one processor. */
CgmEdge *cgm_orient_sequential(CgmMachine *machine, CgmGraph graph);
