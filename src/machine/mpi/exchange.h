/* A round as MPI messages. Native runs and the `messages` network model share this code. */
#pragma once

#include <mpi.h>

#include "machine/internal.h"

void cgm_mpi_exchange(MPI_Comm communicator, CgmParcel *parcel);
