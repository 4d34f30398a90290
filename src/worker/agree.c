#include "worker/modes.h"

static void raise_own(CgmMachine *machine, void *data)
{
    const GError *error = data;
    if (error && g_error_matches(error, CGM_ERROR, CGM_ERROR_INPUT))
        cgm_reject(machine, "%s", error->message);
    if (error)
        cgm_fail(machine, "%s", error->message);
}

bool cgm_agree(CgmMachine *machine, GError **error)
{
    g_autoptr(GError) own = g_steal_pointer(error);
    return cgm_try(machine, raise_own, own, error);
}
