/* The `messages` model: the native exchange, as MPI messages through SMPI's flow model. */
#include "machine/mpi/exchange.h"
#include "machine/smpi/world.h"

double cgm_simulate_messages(const CgmWorld *world, CgmParcel *parcel)
{
    const double started = simgrid_get_clock();
    cgm_mpi_exchange(MPI_COMM_WORLD, parcel);
    sg_barrier_wait(world->barrier);
    return simgrid_get_clock() - started;
}
