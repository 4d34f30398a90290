/* Like the baseline, this goes straight to the new root. */
#include "problem.h"
#include "trees/input/options.h"

CgmAnswer cgm_reroot_fast(CgmMachine *machine, const CgmInput *input)
{
    cgm_phase(machine, "contract");
    g_autoptr(CgmSchedule) schedule =
        cgm_schedule_new(machine, (CgmForest){input->n, input->items, root_of(input)});
    return (CgmAnswer){.rows = g_steal_pointer(&schedule->parent)};
}
