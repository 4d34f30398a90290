#include "results/probe.h"

#include <math.h>

#include "io/files/console.h"
#include "io/files/output.h"
#include "io/text/units.h"
#include "platform/host.h"
#include "results/record.h"
#include "results/timings.h"

static const double POOR_FIT = 0.25;

const CgmOption cgm_probe_options[] = {
    {"save", "FILE", "Write a platform file with the fitted costs"},
    {"json", NULL, "Print the fit as JSON"},
    {0},
};

typedef struct {
    CgmTimedRound *points; /* by rising p */
    size_t count;
    const CgmTarget *target; /* NULL for a table */
    char *description;
    CgmFit fit;
    uint64_t small_procs;    /* the largest p in the smaller half of a table, or 0 */
    double error_from_small; /* the median on the larger half, of a fit to the smaller */
} Probe;

static void probe_clear(Probe *probe)
{
    g_free(probe->points);
    g_free(probe->description);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Probe, probe_clear)

bool cgm_probe_check(const CgmTarget *target, GHashTable *settings, GError **error)
{
    const char *path = cgm_setting(settings, "save");
    if (target->procs < 2)
        return cgm_bad_input(error, "one rank sends nothing; a probe needs -p 2 or more");
    g_autoptr(CgmOutput) trial = path ? cgm_output_open(path, error) : NULL;
    return !path || trial;
}

static uint64_t most_procs(const Probe *probe)
{
    return probe->points[probe->count - 1].procs;
}

static bool add_speed(GString *text, const CgmTarget *target, GHashTable *settings, GError **error)
{
    /* A cluster's file will be used on another computer, which must know how fast the nodes are. */
    double mflops = target ? target->platform.mflops : 0;
    if (cgm_setting(settings, CGM_OWN_LAUNCHER_SETTING) && !cgm_host_mflops(&mflops, error))
        return false;
    if (mflops > 0)
        g_string_append_printf(text, "mflops = %.6g\n", mflops);
    else
        g_string_append_printf(text, "cpu-speed = %.6g\n",
                               !target || target->native ? 1 : target->platform.cpu_speed);
    return true;
}

static bool save(const Probe *probe, GHashTable *settings, GError **error)
{
    const char *path = cgm_setting(settings, "save");
    if (!path)
        return true;
    const CgmFit fit = probe->fit;
    g_autofree char *description = g_strdelimit(g_strdup(probe->description), "\r\n", ' ');
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(
        text,
        "# Fitted by `cgm probe`: the median point is off by %.1f%%, and the worst by %.1f%%.\n"
        "[platform]\nversion = %d\ndescription = Probed: %s\nL = %.6gus\ng = %.6gns\n",
        100 * fit.median_error, 100 * fit.worst_error, CGM_PLATFORM_VERSION, description,
        fit.costs.latency * 1e6, fit.costs.gap * 1e9);
    if (cgm_goes_beyond_bsp(fit.costs))
        g_string_append_printf(text, "overhead = %.6gus\n", fit.costs.overhead * 1e6);
    if (fit.costs.node_size > 1)
        g_string_append_printf(
            text, CGM_NODE_SIZE_KEY " = %" PRIu64 "\ng-inside = %.6gns\noverhead-inside = %.6gus\n",
            fit.costs.node_size, fit.costs.gap_inside * 1e9, fit.costs.overhead_inside * 1e6);
    g_string_append_printf(text, "p = %" PRIu64 "\n", most_procs(probe));
    return add_speed(text, probe->target, settings, error) &&
           cgm_write_file(path, text->str, error);
}

static JsonObject *point_to_json(CgmTimedRound point, CgmFit fit)
{
    const CgmLoad load = point.load;
    JsonObject *object = json_object_new();
    json_object_set_int_member(object, "h", (gint64)(load.between.h + load.inside.h));
    json_object_set_double_member(object, "time", point.seconds);
    json_object_set_int_member(object, "p", (gint64)point.procs);
    json_object_set_int_member(object, "k", (gint64)(load.between.k + load.inside.k));
    json_object_set_int_member(object, "k_inside", (gint64)load.inside.k);
    json_object_set_double_member(object, "fitted", cgm_price(fit.costs, load).seconds);
    return object;
}

static void print_json(FILE *out, const Probe *probe)
{
    const CgmFit fit = probe->fit;
    const CgmTarget *target = probe->target;
    const bool nodes = fit.costs.node_size > 1, simulated = target && !target->native;
    g_autoptr(JsonObject) object = json_object_new();
    json_object_set_double_member(object, "L", fit.costs.latency);
    json_object_set_double_member(object, "g", fit.costs.gap);
    json_object_set_double_member(object, "overhead", fit.costs.overhead);
    cgm_json_set_real(object, "ranks_per_node", nodes ? (double)fit.costs.node_size : NAN);
    cgm_json_set_real(object, "g_inside", nodes ? fit.costs.gap_inside : NAN);
    cgm_json_set_real(object, "overhead_inside", nodes ? fit.costs.overhead_inside : NAN);
    json_object_set_double_member(object, "r_squared", fit.r_squared);
    json_object_set_double_member(object, "median_error", fit.median_error);
    json_object_set_double_member(object, "worst_error", fit.worst_error);
    cgm_json_set_real(object, "small_p", probe->small_procs > 0 ? (double)probe->small_procs : NAN);
    cgm_json_set_real(object, "median_error_from_small",
                      probe->small_procs > 0 ? probe->error_from_small : NAN);
    json_object_set_int_member(object, "p", (gint64)most_procs(probe));
    json_object_set_string_member(object, "backend", simulated ? "smpi" : "native");
    g_autofree char *platform = simulated ? g_utf8_make_valid(target->platform.name, -1) : NULL;
    json_object_set_string_member(object, "platform", platform);
    json_object_set_string_member(object, "network",
                                  simulated ? cgm_network_name(target->network) : NULL);
    JsonArray *points = json_array_new();
    for (size_t i = 0; i < probe->count; i++)
        json_array_add_object_element(points, point_to_json(probe->points[i], fit));
    json_object_set_array_member(object, "points", points);
    json_object_set_int_member(object, "format_version", CGM_RESULT_VERSION);
    g_autofree char *text = cgm_json_text(object);
    fprintf(out, "%s\n", text);
}

static void print_points(FILE *out, const Probe *probe)
{
    const bool nodes = probe->fit.costs.node_size > 1;
    fprintf(out, "  %6s%s %9s %10s %10s %8s\n", "peers", nodes ? " inside" : "", "h", "measured",
            "fitted", "error");
    for (size_t i = 0; i < probe->count; i++) {
        const CgmTimedRound point = probe->points[i];
        fprintf(out, "  %6" PRIu64, point.load.between.k + point.load.inside.k);
        if (nodes)
            fprintf(out, " %6" PRIu64, point.load.inside.k);
        fprintf(out, " %9s %10s %10s %+7.1f%%\n",
                cgm_show_bytes((double)(point.load.between.h + point.load.inside.h)).text,
                cgm_show_seconds(point.seconds).text,
                cgm_show_seconds(cgm_price(probe->fit.costs, point.load).seconds).text,
                round(1000 * cgm_fit_error(probe->fit, point)) / 10 + 0.0);
    }
}

static void print_text(FILE *out, const Probe *probe)
{
    const CgmCosts costs = probe->fit.costs;
    fprintf(out, "%s\n\n", probe->description);
    print_points(out, probe);
    fprintf(out, "\n  L    %s\n  o    %s\n  g    %s/B", cgm_show_seconds(costs.latency).text,
            cgm_show_seconds(costs.overhead).text, cgm_show_seconds(costs.gap).text);
    if (costs.gap > 1e-15)
        fprintf(out, " (%s/s)", cgm_show_bytes(1 / costs.gap).text);
    if (costs.node_size > 1)
        fprintf(out, "\n  node %" PRIu64 " ranks, with o = %s and g = %s/B inside", costs.node_size,
                cgm_show_seconds(costs.overhead_inside).text,
                cgm_show_seconds(costs.gap_inside).text);
    fprintf(
        out,
        "\n  fit  R^2 = %.4f; the median error is %.1f%%, and the worst point is off by %.1f%%\n",
        probe->fit.r_squared, 100 * probe->fit.median_error, 100 * probe->fit.worst_error);
    if (probe->small_procs > 0)
        fprintf(out,
                "       Fitted on p <= %" PRIu64 " alone, the median error at larger p is %.1f%%\n",
                probe->small_procs, 100 * probe->error_from_small);
}

static bool present(const Probe *probe, GHashTable *settings, GError **error)
{
    if (!save(probe, settings, error))
        return false;
    if (probe->fit.assumes_latency)
        cgm_print_notes("with full nodes in every row, L cannot be told from the messages inside a "
                        "node; it is taken as one message between nodes");
    FILE *out = g_strcmp0(cgm_setting(settings, "save"), "-") == 0 ? stderr : stdout;
    (cgm_setting(settings, "json") ? print_json : print_text)(out, probe);
    return true;
}

static Probe probe_of(const CgmResult *result, const CgmTarget *target)
{
    const size_t count = result->trace->len;
    CgmTimedRound *points = g_new(CgmTimedRound, count);
    for (size_t i = 0; i < count; i++) {
        const CgmRoundTotals *round = &g_array_index(result->trace, CgmRoundTotals, i);
        points[i] =
            (CgmTimedRound){target->procs, {1, round->between, round->inside}, round->time_comm};
    }
    const uint64_t node_size = cgm_result_costs(result).node_size;
    char *description =
        target->native
            ? g_strdup_printf("%u ranks, native MPI on %s", target->procs, cgm_host_cpu())
            : g_strdup_printf("%u ranks, simulated: %s platform, %s model", target->procs,
                              target->platform.name, cgm_network_name(target->network));
    return (Probe){points, count, target, description, cgm_fit_rounds(points, count, node_size)};
}

bool cgm_probe_save(const CgmResult *result, const CgmTarget *target, GHashTable *settings,
                    GError **error)
{
    g_auto(Probe) probe = probe_of(result, target);
    return save(&probe, settings, error);
}

bool cgm_probe_present(const CgmResult *result, const CgmTarget *target, GHashTable *settings,
                       GError **error)
{
    g_auto(Probe) probe = probe_of(result, target);
    if (probe.fit.worst_error > POOR_FIT)
        cgm_print_notes(
            "the model fits these times only roughly; routes of several lengths, caches "
            "or other load make g vary with h");
    if (!target->native && target->network == CGM_NETWORK_MESSAGES &&
        probe.fit.costs.latency > 1.05 * target->platform.costs.latency + 1e-12)
        cgm_print_notes("the envelopes of a round's MPI messages alone cost more than this "
                        "platform's L; the other models have none");
    return present(&probe, settings, error);
}

/* How well the smaller half of the values of p foretells the larger. */
static void try_small_runs(Probe *probe)
{
    const CgmTimedRound *points = probe->points;
    size_t values = 1, small = 1;
    for (size_t i = 1; i < probe->count; i++)
        values += points[i].procs != points[i - 1].procs;
    if (values < 4)
        return;
    for (size_t seen = 1; (seen += points[small].procs != points[small - 1].procs) <= values / 2;)
        small++;
    CgmFit fit = cgm_fit_rounds(points, small, probe->fit.costs.node_size);
    cgm_fit_judge(&fit, points + small, probe->count - small);
    probe->small_procs = points[small - 1].procs;
    probe->error_from_small = fit.median_error;
}

bool cgm_probe_present_table(const char *path, GHashTable *settings, GError **error)
{
    g_autoptr(CgmText) text = cgm_text_open(path, NULL, error);
    g_autoptr(GArray) points = g_array_new(false, false, sizeof(CgmTimedRound));
    uint64_t node_size;
    if (!text || !cgm_timings_parse(text, points, &node_size, error))
        return false;
    cgm_print_notes(text->notes->str);
    g_autofree char *name = g_path_get_basename(path);
    g_auto(Probe) probe = {.description =
                               g_strdup_printf("%u all-to-all times in %s", points->len, name)};
    probe.points = g_array_steal(points, &probe.count);
    probe.fit = cgm_fit_rounds(probe.points, probe.count, node_size);
    try_small_runs(&probe);
    return present(&probe, settings, error);
}
