/* The native worker's start and end. */
#include "machine/backend.h"

#include <cgm/mpi.h>

#include "machine/measure.h"

#ifdef __SANITIZE_ADDRESS__
/* MPI libraries never free much of what they allocate. The simulated worker is checked for leaks.
 */
const char *__lsan_default_options(void)
{
    return "detect_leaks=0";
}
#endif

bool cgm_backend_is_native(void)
{
    return true;
}

CgmMachine *cgm_backend_start(int *argc, char ***argv)
{
    MPI_Init(argc, argv);
    CgmMachine *machine = cgm_machine_new_mpi(MPI_COMM_WORLD);
    cgm_machine_set_heap(machine, cgm_heap_new());
    cgm_warm_stack();
    return machine;
}

void cgm_backend_configure(CgmMachine *machine G_GNUC_UNUSED,
                           const CgmCluster *cluster G_GNUC_UNUSED)
{
    /* The cluster is the real one, and the launcher has placed the ranks. */
}

void cgm_backend_stop(CgmMachine *machine)
{
    CgmHeap *heap = cgm_machine_heap(machine);
    cgm_machine_free(machine);
    cgm_heap_free(heap);
    MPI_Finalize();
}
