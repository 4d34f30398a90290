#include "worker/agree.h"

void cgm_raise(CgmMachine *machine, const GError *error)
{
    if (g_error_matches(error, CGM_ERROR, CGM_ERROR_INPUT))
        cgm_reject(machine, "%s", error->message);
    cgm_fail(machine, "%s", error->message);
}

static void raise_own(CgmMachine *machine, void *error)
{
    if (error)
        cgm_raise(machine, error);
}

bool cgm_agree(CgmMachine *machine, GError **error)
{
    g_autoptr(GError) own = g_steal_pointer(error);
    return cgm_try(machine, raise_own, own, error);
}
