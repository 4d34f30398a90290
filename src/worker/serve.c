#include <glib/gstdio.h>

#include "io/output.h"
#include "job/present.h"
#include "worker/modes.h"

static void configure(CgmMachine *machine, void *data)
{
    const CgmJob *job = data;
    const CgmPlatform *platform = &job->target.platform;
    cgm_backend_configure(machine, &(CgmCluster){
                                       .network = job->target.network,
                                       .latency = platform->latency,
                                       .gap = platform->gap,
                                       .pace = job->charges_compute ? 1 / platform->cpu_speed : 0,
                                       .paje = cgm_setting(job->settings, "paje") != NULL,
                                   });
}

static CgmRegistry *load_registry(const CgmMachine *machine, GHashTable *settings, GError **error)
{
    g_auto(GStrv) plugins = g_strsplit(cgm_setting(settings, CGM_PLUGINS_SETTING), "\n", -1);
    const bool shares_process = !cgm_backend_is_native() && cgm_self(machine) > 0;
    return cgm_registry_new((const char *const *)plugins, shares_process, error);
}

static bool serve(CgmMachine *machine, const char *folder, GError **error)
{
    g_autofree char *settings_path = g_build_filename(folder, CGM_SETTINGS_FILE, NULL);
    g_autoptr(GHashTable) settings = cgm_settings_load(settings_path, error);
    g_autoptr(CgmRegistry) registry = settings ? load_registry(machine, settings, error) : NULL;
    g_autoptr(CgmJob) job = registry ? cgm_job_new(registry, settings, error) : NULL;
    if (job && job->target.procs != cgm_procs(machine))
        cgm_failure(error,
                    "the launcher started %u ranks instead of %u; is it the mpiexec of the "
                    "MPI that cgm-mpi was built with?",
                    cgm_procs(machine), job->target.procs);
    if (!cgm_agree(machine, error) || !job)
        return false;
    /* Options may name files, which the user means from their own directory. */
    g_chdir(cgm_setting(settings, CGM_FOLDER_SETTING));

    g_autoptr(CgmResult) result = NULL;
    if (!cgm_try(machine, configure, job, error) ||
        !cgm_execute(machine, &(CgmExecution){.job = job, .all_here = true}, &result, error))
        return false;
    g_autofree char *result_path = g_build_filename(folder, CGM_RESULT_FILE, NULL);
    return !result || cgm_result_save(result, result_path, error);
}

int cgm_serve(CgmMachine *machine, const char *folder)
{
    g_autofree char *absolute = g_canonicalize_filename(folder, NULL);
    g_autoptr(GError) error = NULL;
    if (serve(machine, absolute, &error) || cgm_self(machine) > 0)
        return 0;
    /* A failing status would only make the launcher add noise of its own. */
    g_autofree char *path = g_build_filename(absolute, CGM_ERROR_FILE, NULL);
    g_autofree char *text = g_strdup_printf(
        "%d %s", error->domain == CGM_ERROR ? error->code : CGM_ERROR_FAILED, error->message);
    return cgm_write_file(path, text, NULL) ? 0 : cgm_exit_status(error);
}
