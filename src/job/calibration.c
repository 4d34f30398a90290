#include "job/calibration.h"

#include <math.h>

#include "io/output.h"
#include "job/host.h"
#include "job/present.h"
#include "job/record.h"
#include "job/units.h"

static const double POOR_FIT = 0.25;

const CgmOption cgm_probe_options[] = {
    {"save", "FILE", "Write a platform file with the fitted L and g"},
    {"json", NULL, "Print the fit as JSON"},
    {0},
};

static const CgmRoundTotals *point_at(const GArray *trace, guint i)
{
    return &g_array_index(trace, CgmRoundTotals, i);
}

static double fitted_time(CgmFit fit, const CgmRoundTotals *point)
{
    return fit.latency + fit.gap * (double)point->h;
}

static double error_at(CgmFit fit, const CgmRoundTotals *point)
{
    return point->time_comm > 0 ? fitted_time(fit, point) / point->time_comm - 1 : 0;
}

static void judge(CgmFit *fit, const GArray *trace)
{
    double mean = 0, variance = 0, residue = 0;
    for (guint i = 0; i < trace->len; i++)
        mean += point_at(trace, i)->time_comm / trace->len;
    for (guint i = 0; i < trace->len; i++) {
        const CgmRoundTotals *point = point_at(trace, i);
        variance += pow(point->time_comm - mean, 2);
        residue += pow(point->time_comm - fitted_time(*fit, point), 2);
        fit->worst_error = MAX(fit->worst_error, fabs(error_at(*fit, point)));
    }
    /* Times that do not vary leave nothing to explain. */
    fit->r_squared = variance > pow(1e-6 * mean, 2) ? 1 - residue / variance : 1;
}

CgmFit cgm_fit_rounds(const GArray *trace)
{
    double w = 0, wh = 0, whh = 0, wt = 0, wht = 0;
    for (guint i = 0; i < trace->len; i++) {
        const double h = (double)point_at(trace, i)->h, t = point_at(trace, i)->time_comm;
        const double weight = 1 / pow(MAX(t, 1e-15), 2);
        w += weight;
        wh += weight * h;
        whh += weight * h * h;
        wt += weight * t;
        wht += weight * h * t;
    }
    CgmFit fit = {.gap = MAX((w * wht - wh * wt) / (w * whh - wh * wh), 0)};
    fit.latency = (wt - fit.gap * wh) / w;
    if (fit.latency < 0)
        fit = (CgmFit){.gap = wht / whh};
    judge(&fit, trace);
    return fit;
}

bool cgm_probe_check(const CgmTarget *target, GHashTable *settings, GError **error)
{
    const char *path = cgm_setting(settings, "save");
    if (target->procs < 2)
        return cgm_bad_input(error, "one rank sends nothing; a probe needs -p 2 or more");
    g_autoptr(CgmOutput) trial = path ? cgm_output_open(path, error) : NULL;
    return !path || trial;
}

static char *describe(const CgmTarget *target)
{
    if (target->native)
        return g_strdup_printf("%u ranks, native MPI on %s", target->procs, cgm_host_cpu());
    return g_strdup_printf("%u ranks, simulated: %s platform, %s model", target->procs,
                           target->platform.name, cgm_network_name(target->network));
}

bool cgm_probe_save(const CgmResult *probe, const CgmTarget *target, GHashTable *settings,
                    GError **error)
{
    const char *path = cgm_setting(settings, "save");
    if (!path)
        return true;
    /* A cluster's file will be used on another computer, which must know how fast the nodes are. */
    double mflops = target->platform.mflops;
    if (cgm_setting(settings, CGM_OWN_LAUNCHER_SETTING) && !cgm_host_mflops(&mflops, error))
        return false;
    const CgmFit fit = cgm_fit_rounds(probe->trace);
    g_autofree char *description = g_strdelimit(describe(target), "\r\n", ' ');
    g_autofree char *text = g_strdup_printf(
        "# Fitted by `cgm probe`: R^2 = %.6f, and the worst point is off by %.1f%%.\n"
        "[platform]\nversion = %d\ndescription = Probed: %s\nL = %.6gus\ng = %.6gns\np = %u\n%s = "
        "%.6g\n",
        fit.r_squared, 100 * fit.worst_error, CGM_PLATFORM_VERSION, description, fit.latency * 1e6,
        fit.gap * 1e9, target->procs, mflops > 0 ? "mflops" : "cpu-speed",
        mflops > 0       ? mflops
        : target->native ? 1
                         : target->platform.cpu_speed);
    return cgm_write_file(path, text, error);
}

static void print_json(FILE *out, const GArray *trace, const CgmTarget *target, CgmFit fit)
{
    g_autoptr(JsonObject) object = json_object_new();
    json_object_set_double_member(object, "L", fit.latency);
    json_object_set_double_member(object, "g", fit.gap);
    json_object_set_double_member(object, "r_squared", fit.r_squared);
    json_object_set_double_member(object, "worst_error", fit.worst_error);
    json_object_set_int_member(object, "p", target->procs);
    json_object_set_string_member(object, "backend", target->native ? "native" : "smpi");
    g_autofree char *platform =
        target->native ? NULL : g_utf8_make_valid(target->platform.name, -1);
    json_object_set_string_member(object, "platform", platform);
    json_object_set_string_member(object, "network",
                                  target->native ? NULL : cgm_network_name(target->network));
    JsonArray *points = json_array_new();
    for (guint i = 0; i < trace->len; i++) {
        JsonObject *point = json_object_new();
        json_object_set_int_member(point, "h", (gint64)point_at(trace, i)->h);
        json_object_set_double_member(point, "time", point_at(trace, i)->time_comm);
        json_array_add_object_element(points, point);
    }
    json_object_set_array_member(object, "points", points);
    json_object_set_int_member(object, "format_version", CGM_RESULT_VERSION);
    g_autofree char *text = cgm_json_text(object);
    fprintf(out, "%s\n", text);
}

static void print_text(FILE *out, const GArray *trace, const CgmTarget *target, CgmFit fit)
{
    g_autofree char *description = describe(target);
    fprintf(out, "%s\n\n  %9s %10s %10s %8s\n", description, "h", "measured", "fitted", "error");
    for (guint i = 0; i < trace->len; i++) {
        const CgmRoundTotals *point = point_at(trace, i);
        fprintf(out, "  %9s %10s %10s %+7.1f%%\n", cgm_show_bytes((double)point->h).text,
                cgm_show_seconds(point->time_comm).text,
                cgm_show_seconds(fitted_time(fit, point)).text,
                round(1000 * error_at(fit, point)) / 10 + 0.0);
    }
    fprintf(out, "\n  L    %s\n  g    %s/B", cgm_show_seconds(fit.latency).text,
            cgm_show_seconds(fit.gap).text);
    if (fit.gap > 1e-15)
        fprintf(out, " (%s/s)", cgm_show_bytes(1 / fit.gap).text);
    fprintf(out, "\n  fit  R^2 = %.4f; the worst point is off by %.1f%%\n", fit.r_squared,
            100 * fit.worst_error);
}

bool cgm_probe_present(const CgmResult *probe, const CgmTarget *target, GHashTable *settings,
                       GError **error)
{
    const CgmFit fit = cgm_fit_rounds(probe->trace);
    if (!cgm_probe_save(probe, target, settings, error))
        return false;
    if (fit.worst_error > POOR_FIT)
        cgm_print_notes("one line fits these times only roughly; routes of several lengths, caches "
                        "or other load make g vary with h");
    if (!target->native && target->network == CGM_NETWORK_MESSAGES &&
        fit.latency > 1.05 * target->platform.latency + 1e-12)
        cgm_print_notes("the envelopes of a round's MPI messages alone cost more than this "
                        "platform's L; the other models have none");
    FILE *out = g_strcmp0(cgm_setting(settings, "save"), "-") == 0 ? stderr : stdout;
    (cgm_setting(settings, "json") ? print_json : print_text)(out, probe->trace, target, fit);
    return true;
}
