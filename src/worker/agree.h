/* Taking one rank's error to all ranks. */
#pragma once

#include <cgm/machine.h>

/* Ends the run with an error, as bad input if it is that and else as a failure. */
G_NORETURN void cgm_raise(CgmMachine *machine, const GError *error);

/* Collective. Gives all ranks the first error that any has, and returns whether there is none. */
bool cgm_agree(CgmMachine *machine, GError **error);
