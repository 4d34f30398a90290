/* The simulated worker's start and end, and the frame of a simulated round.
 *
 * The machine measures local work itself, so SMPI's own benchmarking is switched off and nothing
 * that the simulator does is ever charged. */
#include <mpi.h>

#include "machine/smpi/world.h"

static double longest_work(const CgmWorld *world)
{
    double longest = 0;
    for (CgmProc q = 0; q < world->procs; q++)
        longest = MAX(longest, world->parcels[q]->work);
    return longest;
}

/* SimGrid times the bytes between nodes. The cost of each message, and what stays inside a node,
 * is the processors' own, and is priced under every model. */
static void let_time_pass(CgmWorld *world)
{
    const CgmCluster *cluster = &world->cluster;
    CgmLoad load = cgm_delivered_load(world->parcels, world->procs);
    const bool flows = cluster->network != CGM_NETWORK_FORMULA && world->procs > cluster->node_size;
    if (flows)
        load.rounds = load.between.h = 0;
    world->seconds = cluster->price(cluster->costs, load);
    if (world->seconds > 0)
        sg_actor_sleep_for(world->seconds);
    if (flows && cluster->network == CGM_NETWORK_LINKS)
        world->seconds += cgm_simulate_links(world);
    world->sends_messages = flows && cluster->network == CGM_NETWORK_MESSAGES;
}

static bool all_timed(const CgmWorld *world)
{
    for (CgmProc q = 0; q < world->procs; q++) {
        if (!world->parcels[q]->timed)
            return false;
    }
    return true;
}

static void exchange(void *state, CgmParcel *parcel)
{
    CgmWorld *world = state;
    const CgmProc self = parcel->machine->self;
    world->parcels[self] = parcel;
    sg_barrier_wait(world->barrier);
    if (self == 0) {
        cgm_deliver(world->parcels, world->procs);
        world->longest_work = longest_work(world);
        world->seconds = 0;
        world->sends_messages = false;
        if (all_timed(world) && parcel->culprit == CGM_NONE)
            let_time_pass(world);
    }
    sg_barrier_wait(world->barrier);
    parcel->seconds = world->seconds;
    parcel->longest_work = world->longest_work;
    if (world->sends_messages)
        parcel->seconds += cgm_simulate_messages(world, parcel);
}

/* The first rank to leave the last common round changes the barrier; all are past the old one. */
static void narrow(void *state, CgmProc procs)
{
    CgmWorld *world = state;
    if (world->procs == procs)
        return;
    world->procs = procs;
    world->wide_barrier = world->barrier;
    world->barrier = sg_barrier_init(procs);
}

/* Only profiles and traces can tell whether SimGrid's clock includes the local work. */
static double work(void *state, CgmProc self, double seconds)
{
    const CgmWorld *world = state;
    if (seconds == 0 || !(world->cluster.has_profiles || world->cluster.paje))
        return seconds;
    const double started = simgrid_get_clock();
    smpi_execute_flops(seconds * sg_host_get_speed(world->hosts[self]));
    return world->cluster.has_profiles ? simgrid_get_clock() - started : seconds;
}

static CgmWorld *world_new(CgmProc procs)
{
    CgmWorld *world = g_new(CgmWorld, 1);
    *world = (CgmWorld){
        .procs = procs,
        .users = procs,
        .heap = cgm_heap_new(),
        .barrier = sg_barrier_init(procs),
        .parcels = g_new0(CgmParcel *, procs),
        .hosts = g_new0(sg_host_t, procs),
    };
    return world;
}

static void leave_world(void *state)
{
    CgmWorld *world = state;
    if (--world->users > 0)
        return;
    sg_barrier_destroy(world->barrier);
    g_clear_pointer(&world->wide_barrier, sg_barrier_destroy);
    cgm_heap_free(world->heap);
    g_free(world->parcels);
    g_free(world->hosts);
    g_free(world);
}

bool cgm_backend_is_native(void)
{
    return false;
}

CgmMachine *cgm_backend_start(int *argc, char ***argv)
{
    MPI_Init(argc, argv);
    int self, procs;
    MPI_Comm_rank(MPI_COMM_WORLD, &self);
    MPI_Comm_size(MPI_COMM_WORLD, &procs);
    /* The first rank to start leaves the world with the first actor's host for the others. */
    sg_host_t meeting_place = sg_actor_get_host(sg_actor_by_pid(1));
    CgmWorld *world = sg_host_get_data(meeting_place);
    if (!world) {
        world = world_new((CgmProc)procs);
        sg_host_set_data(meeting_place, world);
    }
    CgmMachine *machine =
        cgm_machine_new((CgmProc)self, (CgmProc)procs,
                        (CgmTransport){exchange, leave_world, world, work, .narrow = narrow});
    cgm_machine_set_heap(machine, world->heap);
    cgm_warm_stack();
    return machine;
}

void cgm_backend_configure(CgmMachine *machine, const CgmCluster *cluster)
{
    CgmWorld *world = machine->transport.state;
    cgm_synchronize(machine, "the placing of ranks");
    if (machine->self == 0) {
        GError *error = NULL;
        world->cluster = *cluster;
        if (!cgm_world_place(world, &error))
            cgm_reject(machine, "%s", error->message);
    }
    cgm_synchronize(machine, "the placing of ranks");

    sg_host_t host = world->hosts[machine->self];
    if (host != sg_host_self())
        sg_actor_set_host(sg_actor_self(), host);
    machine->simulated = true;
    cgm_machine_set_node_size(machine, cluster->node_size);
    machine->counts = cluster->counts;
    machine->pace = cluster->pace * world->top_speed / sg_host_get_speed(host);
}

void cgm_backend_stop(CgmMachine *machine)
{
    cgm_machine_free(machine);
    MPI_Finalize();
}
