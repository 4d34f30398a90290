#include "readers.h"

#include <math.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cgm/cgm.h>

#include "io/files/output.h"
#include "io/formats/answer.h"
#include "io/formats/graph/detect.h"
#include "io/formats/graph/files.h"
#include "io/instance/input.h"
#include "io/text/units.h"
#include "job/settings.h"
#include "results/record_files.h"
#include "results/timings.h"
#include "results/trace.h"
#include "study/cells/metrics.h"
#include "study/report/diagnosis.h"
#include "study/sweep/cross.h"

/* A header may rightly announce millions of isolated vertices; writing those out is only slow. */
enum { MOST_ELEMENTS = 500 };

static void expect(bool condition, const char *what, const CgmText *text)
{
    if (condition)
        return;
    fprintf(stderr, "%s, for this text:\n%s\n", what, text ? text->data : "");
    abort();
}

static void expect_refusal(const GError *error, const CgmText *text)
{
    expect(error && g_str_has_prefix(error->message, "file"), "an error without the file", text);
}

static GHashTable *options_for(uint64_t hash, const char *format)
{
    static const char *const CHOICES[][2] = {
        {"format", "edges"},      {"format", "metis"},
        {"format", "dimacs"},     {"format", "mtx"},
        {"header", "yes"},        {"header", "no"},
        {"delimiter", "comma"},   {"delimiter", "space"},
        {"decimal", "comma"},     {"comments", "none"},
        {"comments", "#c"},       {"columns", "2,1"},
        {"columns", "a,,3,4"},    {"columns", "name=9"},
        {"encoding", "UTF-16BE"}, {"columns", "weight=none"},
        {"format", "adjacency"},  {"format", "matrix"},
        {"format", "counted"},    {"format", "parents"},
        {"format", "newick"},     {"format", "pbbs"},
        {"format", "ncbi"},       {"missing", "0"},
        {"missing", "none"},      {"repeated-edges", "sum"},
        {"member", "b"},          {"pair-options", "--columns 2,3 --header=yes"},
    };
    GHashTable *options = cgm_settings_new();
    if (hash % 3 == 0) {
        const char *const *choice = CHOICES[hash / 3 % G_N_ELEMENTS(CHOICES)];
        cgm_settings_set(options, choice[0], choice[1]);
    }
    if (format)
        cgm_settings_set(options, "format", format);
    return options;
}

/* For the readers that take a path. */
typedef struct {
    int descriptor;
    char path[32];
} MemoryFile;

static MemoryFile memory_file(const void *bytes, size_t size)
{
    MemoryFile file = {memfd_create("file", 0)};
    g_snprintf(file.path, sizeof file.path, "/proc/self/fd/%d", file.descriptor);
    expect(write(file.descriptor, bytes, size) == (ssize_t)size, "no file in memory", NULL);
    return file;
}

static void memory_file_clear(MemoryFile *file)
{
    close(file->descriptor);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MemoryFile, memory_file_clear)

typedef struct {
    CgmText *text;
    uint64_t choice; /* random bits that depend on the text alone */
    const CgmInputKind *kind;
} Trial;

static void expect_simple_graph(const CgmInput *input, const CgmText *text)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (CgmIndex i = 0; i < input->m; i++) {
        const CgmEdge *edge = (CgmEdge *)((char *)input->items + i * cgm_item_size(input->items));
        const uint64_t pair = (uint64_t)MIN(edge->u, edge->v) << 32 | MAX(edge->u, edge->v);
        expect(edge->u != edge->v && MAX(edge->u, edge->v) < input->n &&
                   g_hash_table_add(seen, GSIZE_TO_POINTER(pair)),
               "a graph that is not simple", text);
    }
}

static void expect_round_trip(const CgmInputKind *kind, const CgmInput *input, const CgmText *text)
{
    g_auto(MemoryFile) file = memory_file("", 0);
    g_autoptr(CgmOutput) output = cgm_output_adopt(dup(file.descriptor), "written");
    kind->write(input, output);
    cgm_output_commit(output, NULL);
    g_autoptr(CgmText) written = cgm_text_open(file.path, NULL, NULL);
    g_auto(CgmInput) again = {0};
    expect(written && kind->read(written, &again, NULL) && again.n == input->n &&
               again.item_count == input->item_count,
           "an input that does not survive writing", text);
}

static bool goes_to_igraph(const CgmText *text)
{
    const char *format = cgm_text_option(text, "format") ? NULL : cgm_marked_format(text);
    return format && strstr("graphml gml pajek lgl dl", format);
}

/* An option that a refusal spells out must not lead to the same refusal. */
static void expect_remedies(const CgmInputKind *kind, const CgmText *text, const char *message)
{
    static GRegex *remedy;
    if (!remedy)
        remedy = g_regex_new("--(?|(format) (edges|adjacency|matrix|counted|lgl)|(header) (yes)|"
                             "(columns) ([a-z0-9]+[=,][a-z0-9=,]*[a-z0-9])|(decimal) (point|comma)|"
                             "(comments|missing) (?|(none)|'([^']+)'))",
                             G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(remedy, message, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_autofree char *name = g_match_info_fetch(match, 1), *value = g_match_info_fetch(match, 2);
        g_autoptr(GHashTable) options = cgm_settings_copy(text->options);
        cgm_settings_set(options, name, value);
        g_autoptr(CgmText) again = cgm_text_from_bytes(
            text->name, text->data, text->size - !text->had_final_newline, options, NULL);
        g_auto(CgmInput) input = {0};
        g_autoptr(GError) error = NULL;
        expect(!again || kind->read(again, &input, &error) || !g_str_equal(error->message, message),
               "a remedy that changes nothing", text);
    }
}

static void read_as(const CgmInputKind *kind, CgmText *text)
{
    g_auto(CgmInput) input = {0};
    g_autoptr(GError) error = NULL;
    if (!kind->read(text, &input, &error)) {
        expect_refusal(error, text);
        expect(error->code == CGM_ERROR_INPUT, "bad input with another status", text);
        if (g_hash_table_size(text->options) == 0)
            expect_remedies(kind, text, error->message);
        return;
    }
    expect(cgm_len(input.items) == input.item_count, "a wrong count", text);
    for (CgmIndex i = 0; kind == &cgm_intervals_input && i < input.n; i++) {
        const CgmInterval interval = ((CgmInterval *)input.items)[i];
        expect(interval.left <= interval.right, "an empty interval", text);
    }
    if (kind->read == cgm_graph_read || kind->read == cgm_weighted_graph_read ||
        kind->read == cgm_forest_read)
        expect_simple_graph(&input, text);
    /* An expression that was read from a plain tree has no file of its own. */
    if (input.n <= MOST_ELEMENTS && input.parameter == 0)
        expect_round_trip(kind, &input, text);
}

static void fuzz_input(Trial trial)
{
    static const CgmInputKind *const GRAPHS[] = {&cgm_graph_input, &cgm_forest_input,
                                                 &cgm_intervals_input};
    if (!goes_to_igraph(trial.text))
        read_as(trial.kind ? trial.kind : GRAPHS[trial.choice % G_N_ELEMENTS(GRAPHS)], trial.text);
}

/* The parsers are igraph's, but what prepares their texts and takes their graphs is ours. */
static void fuzz_igraph(Trial trial)
{
    static GRegex *many; /* igraph would rightly allocate for them */
    many =
        many ? many : g_regex_new("(?i)(vertices|n\\s*=)\\s*0*\\d{5,9}\\b", G_REGEX_RAW, 0, NULL);
    if (goes_to_igraph(trial.text) && !g_regex_match(many, trial.text->data, 0, NULL))
        read_as(&cgm_forest_input, trial.text);
}

static void fuzz_pairs(Trial trial)
{
    static const char NAMED[] = "source,target\na,b\nb,0\n0,1\n1,2\n";
    const CgmText *text = trial.text;
    g_autoptr(CgmText) tree = cgm_text_from_bytes("tree", NAMED, strlen(NAMED), NULL, NULL);
    g_auto(CgmInput) input = {.n = 5};
    expect(trial.choice % 2 || cgm_forest_read(tree, &input, NULL), "no tree", NULL);
    g_auto(MemoryFile) file = memory_file(text->data, text->size);
    g_autoptr(GError) error = NULL;
    cgm_auto CgmEdge *pairs = cgm_pairs_read(&input, file.path, text->options, &error);
    expect(pairs || g_str_has_prefix(error->message, file.path), "an error without the file", text);
    for (size_t i = 0; pairs && i < cgm_len(pairs); i++)
        expect(MAX(pairs[i].u, pairs[i].v) < input.n, "a pair outside the input", text);
}

static const CgmProblem *problem_for(uint64_t choice)
{
    size_t count = 1;
    while (cgm_builtin_problems[count])
        count++;
    return cgm_builtin_problems[choice % count];
}

/* Reads the text as an answer to a small instance, and has the checker look at it. */
static void fuzz_answer(Trial trial)
{
    const CgmProblem *problem = problem_for(trial.choice);
    CgmText *text = trial.text;
    g_autoptr(CgmMachine) solo = cgm_machine_new_solo();
    g_autoptr(GHashTable) options = cgm_settings_new();
    g_auto(CgmInput) input = {.n = 5, .m = CGM_NONE};
    (problem->generators ? problem->generators : problem->input->generators)
        ->generate(solo, &input);
    if (problem->prepare)
        problem->prepare(solo, &input, options, NULL);
    g_auto(CgmAnswer) answer = {0};
    g_autoptr(GError) error = NULL;
    if (!cgm_answer_read(problem, &input, text, &answer, &error))
        expect_refusal(error, text);
    else
        expect(problem->check(&input, &answer, &error) == !error, "a verdict without a reason",
               text);
}

static void fuzz_quantities(Trial trial)
{
    const CgmText *text = trial.text;
    double real;
    uint64_t count;
    expect(!cgm_parse_seconds(text->data, "L", &real, NULL) || real >= 0, "a negative time", text);
    expect(!cgm_parse_bandwidth(text->data, "g", &real, NULL) || real >= 0, "a negative gap", text);
    expect(!cgm_parse_count(text->data, "p", 1, 9, &count, NULL) || count - 1 < 9, "a wild count",
           text);
}

static void fuzz_experiment(Trial trial)
{
    CgmText *text = trial.text;
    static CgmRegistry *registry;
    registry = registry ? registry : cgm_registry_new(NULL, false, NULL);
    g_autoptr(GError) error = NULL;
    g_strfreev(cgm_experiment_plugins(text));
    g_autoptr(CgmExperiment) experiment = cgm_experiment_parse(text, registry, &error);
    g_autoptr(GPtrArray) points =
        g_ptr_array_new_with_free_func((GDestroyNotify)g_hash_table_unref);
    if (!experiment || !cgm_cross(experiment->sections->pdata[0], registry, points, &error)) {
        expect_refusal(error, text);
        return;
    }
    expect(points->len > 0, "an experiment without points", text);
    const char *procs = cgm_setting(points->pdata[points->len - 1], "p");
    const char *latency = cgm_setting(points->pdata[points->len - 1], "L");
    expect(!procs || cgm_parse_count(procs, "p", 1, CGM_MAX_PROCS, &(uint64_t){0}, NULL),
           "a wild p", text);
    expect(!latency || cgm_parse_seconds(latency, "L", &(double){0}, NULL), "a wild L", text);
}

static void fuzz_platform(Trial trial)
{
    CgmText *text = trial.text;
    g_auto(CgmPlatform) platform = {0};
    g_autoptr(GError) error = NULL;
    if (!cgm_platform_parse(&platform, text, &error))
        expect_refusal(error, text);
    else
        expect(platform.cpu_speed > 0 &&
                   (platform.topology || (platform.costs.latency >= 0 && platform.costs.gap >= 0)),
               "a platform without a network", text);
}

static void fuzz_results(Trial trial)
{
    CgmText *text = trial.text;
    g_autoptr(GPtrArray) records = cgm_records_new();
    g_autoptr(GError) error = NULL;
    if (!cgm_records_parse(text, records, &error)) {
        expect_refusal(error, text);
        return;
    }
    g_autoptr(GPtrArray) cells = cgm_cells_new(records);
    g_autoptr(GPtrArray) curves = cgm_curves(cells, CGM_FACET_PROCS, cgm_metric_procs, 0);
    for (guint i = 0; i < curves->len; i++) {
        g_autofree char *finding = cgm_diagnose(curves->pdata[i]);
        expect(g_str_has_suffix(finding, "."), "a finding that is no sentence", text);
    }
}

static void fuzz_trace(Trial trial)
{
    g_auto(MemoryFile) file = memory_file(trial.text->data, trial.text->size);
    g_autoptr(CgmResult) result = cgm_trace_read(file.path);
    expect(!result || result->trace->len > 0, "a trace without rounds", trial.text);
}

static void fuzz_timings(Trial trial)
{
    g_autoptr(GArray) points = g_array_new(false, false, sizeof(CgmTimedRound));
    g_autoptr(GError) error = NULL;
    uint64_t node_size;
    if (!cgm_timings_parse(trial.text, points, &node_size, &error)) {
        expect_refusal(error, trial.text);
        return;
    }
    const CgmFit fit = cgm_fit_rounds((CgmTimedRound *)points->data, points->len, node_size);
    expect(fit.costs.latency >= 0 && fit.costs.gap >= 0 && fit.costs.overhead >= 0 &&
               isfinite(fit.worst_error),
           "a fit that is no number", trial.text);
}

static void fuzz_unpacked(Trial trial)
{
    expect(g_utf8_validate_len(trial.text->data, trial.text->size, NULL),
           "a text that is not UTF-8", trial.text);
}

static const struct {
    const char *name;
    void (*fuzz)(Trial trial);
    const CgmInputKind *kind; /* without one, fuzz_input() takes the name for a --format */
} PARSERS[] = {
    {"keys", fuzz_input, &cgm_keys_input},
    {"intervals", fuzz_input, &cgm_intervals_input},
    {"lists", fuzz_input, &cgm_lists_input},
    {"forest", fuzz_input, &cgm_forest_input},
    {"graph", fuzz_input, &cgm_graph_input},
    {"expression", fuzz_input, &cgm_expression_input},
    {"edges", fuzz_input},
    {"parents", fuzz_input},
    {"counted", fuzz_input},
    {"adjacency", fuzz_input},
    {"matrix", fuzz_input},
    {"mtx", fuzz_input},
    {"metis", fuzz_input},
    {"dimacs", fuzz_input},
    {"pbbs", fuzz_input},
    {"newick", fuzz_input},
    {"ncbi", fuzz_input},
    {"igraph", fuzz_igraph},
    {"pairs", fuzz_pairs},
    {"answer", fuzz_answer},
    {"experiment", fuzz_experiment},
    {"platform", fuzz_platform},
    {"results", fuzz_results},
    {"trace", fuzz_trace},
    {"timings", fuzz_timings},
    {"quantities", fuzz_quantities},
    {"bytes", fuzz_unpacked},
};

const char *parser_name(size_t parser)
{
    return parser < G_N_ELEMENTS(PARSERS) ? PARSERS[parser].name : NULL;
}

void fuzz_parser(size_t parser, const uint8_t *bytes, size_t size)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < size; i++)
        hash = cgm_hash(hash + bytes[i]);
    const bool is_format = PARSERS[parser].fuzz == fuzz_input && !PARSERS[parser].kind;
    g_autoptr(GHashTable) options = options_for(hash, is_format ? PARSERS[parser].name : NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(CgmText) text = cgm_text_from_bytes("file", bytes, size, options, &error);
    if (text)
        PARSERS[parser].fuzz((Trial){text, hash >> 32, PARSERS[parser].kind});
    else
        expect_refusal(error, NULL);
}
