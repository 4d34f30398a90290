/* The machine on a real MPI communicator. */
#include <cgm/mpi.h>

#include "machine/mpi/exchange.h"

static void exchange(void *state, CgmParcel *parcel)
{
    const double started = cgm_wall_clock();
    cgm_mpi_exchange(*(MPI_Comm *)state, parcel);
    parcel->seconds = cgm_wall_clock() - started;
}

static void destroy(void *state)
{
    MPI_Comm_free(state);
    g_free(state);
}

CgmMachine *cgm_machine_new_mpi(MPI_Comm communicator)
{
    MPI_Comm *own = g_new(MPI_Comm, 1);
    MPI_Comm_dup(communicator, own);
    MPI_Comm_set_errhandler(*own, MPI_ERRORS_ARE_FATAL);
    int self, procs;
    MPI_Comm_rank(*own, &self);
    MPI_Comm_size(*own, &procs);
    return cgm_machine_new((CgmProc)self, (CgmProc)procs, (CgmTransport){exchange, destroy, own});
}
