/* A cgm_forest_input as a rooted forest. */
#pragma once

#include <cgm/tools.h>

/* The tour of this input, with `root` as in cgm_euler_tour_from(). */
CgmTour *cgm_tour_of_input(CgmMachine *machine, const CgmInput *input, CgmIndex root);

/* By preorder, the weight of the edge to the parent; 0 for a root. */
int64_t *cgm_weights_by_preorder(CgmMachine *machine, const CgmTour *tour, const CgmInput *input);
