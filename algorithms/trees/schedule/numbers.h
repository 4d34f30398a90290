#pragma once

#include <cgm/tools.h>

/* Returns a tour that has only its arrays by vertex. One replay. */
CgmTour *cgm_number_vertices(CgmMachine *machine, const CgmSchedule *schedule);
