/* The `links` model: a round is one parallel task over the platform's routes. */
#include "machine/smpi/world.h"

/* A task waits only for the routes that it uses, but a round's barrier spans all ranks. This
 * fraction of a byte on the slowest route charges its latency and no noticeable bandwidth. */
static const double BARRIER_BYTES = 1e-3;

double cgm_simulate_links(const CgmWorld *world)
{
    const size_t procs = world->procs;
    g_autofree double *flops = g_new0(double, procs);
    g_autofree double *bytes = g_new(double, procs *procs);
    for (CgmProc q = 0; q < procs; q++) {
        for (CgmProc to = 0; to < procs; to++)
            bytes[q * procs + to] = q == to ? 0 : (double)cgm_parcel_bytes(world->parcels[q], to);
    }
    bytes[world->far_from * procs + world->far_to] += BARRIER_BYTES;

    const double started = simgrid_get_clock();
    sg_actor_parallel_execute((int)procs, world->hosts, flops, bytes);
    return simgrid_get_clock() - started;
}
