#include <stdio.h>

#include "job/present.h"
#include "job/record.h"
#include "worker/modes.h"

static const CgmSyntax SYNTAX = {
    .usage = "cgm-mpi run PROBLEM [FILE]",
    .description = "Runs an algorithm on the ranks that mpiexec or srun has started. Each rank\n"
                   "generates its own share, so with --no-verify and --no-baseline the input may\n"
                   "be larger than one node.\n\n"
                   "Example:\n"
                   "  mpiexec -n 2 cgm-mpi run sort --gen random -n 2^20 --repeat 3",
    .option_lists = {cgm_instance_options, cgm_run_options,
                     (const CgmOption[]){{"p", "P", "Fail unless the launcher has started P ranks"},
                                         {"native", NULL, "Accepted, and always so"},
                                         {0}}},
    .reads_input = true,
    .least_arguments = 1,
    .most_arguments = 2,
};

static CgmJob *job_for(const CgmMachine *machine, const CgmCommandLine *line, GError **error)
{
    g_autofree char *procs = g_strdup_printf("%u", cgm_procs(machine));
    cgm_settings_set(line->settings, "native", "yes");
    cgm_settings_set(line->settings, CGM_OWN_LAUNCHER_SETTING, "yes");
    if (!cgm_setting(line->settings, "p"))
        cgm_settings_set(line->settings, "p", procs);
    g_autoptr(CgmJob) job = cgm_job_from_command_line(line, error);
    if (job && job->target.procs != cgm_procs(machine))
        cgm_bad_input(error, "-p asks for %u ranks, but the launcher started %s", job->target.procs,
                      procs);
    else if (job && (cgm_self(machine) > 0 || cgm_check_outputs(job, error)))
        return g_steal_pointer(&job);
    return NULL;
}

static void run(CgmMachine *machine, char *const *argv, GError **error)
{
    g_auto(CgmCommandLine) line = {0};
    g_autoptr(CgmJob) job = NULL;
    const bool asks_help =
        argv[0] && (g_str_equal(argv[0], "--help") || g_str_equal(argv[0], "-h"));
    if (!asks_help && g_strcmp0(argv[0], "run") != 0)
        cgm_bad_input(error, "the usage is '%s', and --help has an example", SYNTAX.usage);
    else if (cgm_command_line_parse(&line, &SYNTAX, asks_help ? argv - 1 : argv, error) &&
             !line.help)
        job = job_for(machine, &line, error);
    if (!cgm_agree(machine, error))
        return;

    g_autoptr(CgmResult) result = NULL;
    if (line.help && cgm_self(machine) == 0)
        fputs(line.help, stdout);
    if (job && cgm_execute(machine, &(CgmExecution){.job = job}, &result, error) && result)
        cgm_present(result, job, error);
}

int cgm_run_directly(CgmMachine *machine, char *const *argv)
{
    g_autoptr(GError) error = NULL;
    run(machine, argv, &error);
    /* Launchers pass on the status of any rank, and one message is enough. */
    return cgm_self(machine) == 0 ? cgm_exit_status(error) : 0;
}
