#pragma once

#include "../graph/graph.h"

/* As cgm_ears(), on one processor. */
CgmEarEdge *cgm_ears_sequential(CgmMachine *machine, CgmGraph graph, CgmEarObstacle *obstacle);
