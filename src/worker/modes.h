/* The two ways in which a worker is started. Each returns the rank's exit status. */
#pragma once

#include "job/handover.h"
#include "worker/agree.h"
#include "worker/execute.h"

/* Does what `cgm` has left in a folder, and leaves the result or the error there. */
int cgm_serve(CgmMachine *machine, const char *folder);

/* Does what a command line says, and prints the result. */
int cgm_run_directly(CgmMachine *machine, char *const *argv);
