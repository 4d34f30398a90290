/* A user's MPI program whose network seems slow to the machine's trial, so that long messages go in
 * slices. Each rank prints whether it sent any slice, and how many items came wrong. */
#include <stdio.h>

#include <cgm/mpi.h>
#include <cgm/tools.h>

static size_t slices;

int MPI_Sendrecv(const void *out, int count, MPI_Datatype type, int to, int tag, void *in, int most,
                 MPI_Datatype in_type, int from, int in_tag, MPI_Comm communicator,
                 MPI_Status *status)
{
    g_usleep(count > 0 ? G_USEC_PER_SEC / 5 : 0);
    return PMPI_Sendrecv(out, count, type, to, tag, in, most, in_type, from, in_tag, communicator,
                         status);
}

int MPI_Issend(const void *out, int count, MPI_Datatype type, int to, int tag,
               MPI_Comm communicator, MPI_Request *request)
{
    slices++;
    return PMPI_Issend(out, count, type, to, tag, communicator, request);
}

/* None, few, on both sides of the longest whole message, whole slices, and many with a rest. */
static size_t length(size_t round, CgmProc from, CgmProc to)
{
    static const size_t LENGTHS[] = {0, 1, 6144, 6145, 8192, 100001};
    return LENGTHS[(round + from + (size_t)2 * to) % G_N_ELEMENTS(LENGTHS)];
}

static size_t wrong_items(CgmMachine *machine, size_t round)
{
    const CgmProc self = cgm_self(machine), procs = cgm_procs(machine);
    cgm_auto size_t *counts = cgm_new(machine, size_t, procs);
    cgm_auto uint64_t *items = cgm_new(machine, uint64_t, 0);
    for (CgmProc q = 0; q < procs; q++) {
        counts[q] = length(round, self, q);
        for (size_t i = 0; i < counts[q]; i++)
            cgm_push(items, cgm_random((round * procs + self) * procs + q, i));
    }
    cgm_auto uint64_t *heard = cgm_exchange(machine, items, counts, NULL);
    size_t at = 0, wrong = 0;
    for (CgmProc q = 0; q < procs; q++) {
        for (size_t i = 0; i < length(round, q, self); i++, at++)
            wrong += at >= cgm_len(heard) ||
                     heard[at] != cgm_random((round * procs + q) * procs + self, i);
    }
    return wrong + (at != cgm_len(heard));
}

int main(int argc, char **argv)
{
    MPI_Init(&argc, &argv);
    CgmMachine *machine = cgm_machine_new_mpi(MPI_COMM_WORLD);
    size_t wrong = 0;
    for (size_t round = 0; round < 6; round++)
        wrong += wrong_items(machine, round);
    printf("%s, %zu wrong\n", slices > 0 ? "sliced" : "whole", wrong);
    cgm_machine_free(machine);
    return MPI_Finalize();
}
