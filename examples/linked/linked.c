/* An MPI program that ranks a list with cgmlab. Its even and its odd ranks each do so on their own
 * communicator, with a list that they hold in ordinary memory. */
#include <stdio.h>

#include <cgm/cgm.h>
#include <cgm/mpi.h>

enum { LENGTH = 100000, STEP = 7 }; /* the list is 0, 7, 14, ... modulo its length */

typedef struct {
    const CgmIndex *successors;
    CgmBlocks blocks;
    CgmListPlace *places;
} Ranking;

static void rank_list(CgmMachine *machine, void *data)
{
    Ranking *ranking = data;
    cgm_auto CgmIndex *successors =
        cgm_new_from(machine, ranking->successors, ranking->blocks.count);
    ranking->places = cgm_list_rank(machine, successors, ranking->blocks);
}

static bool run_on(MPI_Comm communicator)
{
    g_autoptr(CgmMachine) machine = cgm_machine_new_mpi(communicator);
    const CgmBlocks blocks = cgm_blocks(machine, LENGTH);
    g_autofree CgmIndex *successors = g_new(CgmIndex, blocks.count);
    for (CgmIndex i = 0; i < blocks.count; i++) {
        const CgmIndex next = (blocks.first + i + STEP) % LENGTH;
        successors[i] = next == 0 ? CGM_NONE : next;
    }

    /* Inside cgm_try(), a bad list is an error on every rank instead of the end of the program. */
    Ranking ranking = {successors, blocks, NULL};
    g_autoptr(GError) error = NULL;
    const bool done = cgm_try(machine, rank_list, &ranking, &error);
    if (cgm_self(machine) == 0 && done)
        printf("%u ranks: element 0 is %u links from the end\n", cgm_procs(machine),
               ranking.places[0].rank);
    else if (cgm_self(machine) == 0)
        fprintf(stderr, "%s\n", error->message);
    return done;
}

int main(int argc, char **argv)
{
    MPI_Init(&argc, &argv);
    int rank;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm half;
    MPI_Comm_split(MPI_COMM_WORLD, rank % 2, rank, &half);
    const bool done = run_on(half);
    MPI_Comm_free(&half);
    MPI_Finalize();
    return !done;
}
