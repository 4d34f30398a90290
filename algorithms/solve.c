/* Calling a built-in algorithm by name. */
#include <cgm/problem.h>

CgmAnswer cgm_solve(CgmMachine *machine, const char *problem, const char *variant,
                    const CgmInput *input)
{
    for (const CgmProblem *const *known = cgm_builtin_problems; *known; known++) {
        for (const CgmVariant *candidate = (*known)->variants; candidate->name; candidate++) {
            if (g_str_equal((*known)->name, problem) && g_str_equal(candidate->name, variant))
                return candidate->solve(machine, input);
        }
    }
    cgm_fail(machine, "there is no variant '%s' of a problem '%s'", variant, problem);
}
