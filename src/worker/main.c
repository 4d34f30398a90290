/* A worker: one rank's main, simulated or native. `cgm` starts it with a handover folder; on a
 * cluster the user starts `cgm-mpi run ...`. */
#include <signal.h>
#include <stdio.h>

#include "worker/modes.h"

int main(int argc, char **argv)
{
    signal(SIGXFSZ, SIG_IGN); /* a file that is too large then fails like a full disk */
    CgmMachine *machine = cgm_backend_start(&argc, &argv);
    const bool handover = argc == 3 && g_str_equal(argv[1], CGM_HANDOVER_FLAG);
    const int status = handover ? cgm_serve(machine, argv[2]) : cgm_run_directly(machine, argv + 1);
    cgm_backend_stop(machine);
    return status;
}
