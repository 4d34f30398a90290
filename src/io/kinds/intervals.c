/* Intervals: generated, read from a table, or reduced from a convex bipartite graph. */
#include <cgm/cgm.h>

#include "io/graph/convex.h"
#include "io/graph/raw.h"

static void fill(CgmMachine *machine, CgmInput *input,
                 CgmInterval (*interval)(uint64_t n, uint64_t i, uint64_t seed))
{
    input->m = 0;
    const CgmBlocks blocks = cgm_input_allocate(machine, input, sizeof(CgmInterval), input->n);
    CgmInterval *intervals = input->items;
    for (CgmIndex i = 0; i < blocks.count; i++)
        intervals[i] = interval(input->n, blocks.first + i, input->seed);
}

static CgmInterval between(uint64_t a, uint64_t b)
{
    return (CgmInterval){MIN((int64_t)a, (int64_t)b), MAX((int64_t)a, (int64_t)b)};
}

/* Draw k of the two that interval i has. */
static uint64_t draw(uint64_t seed, uint64_t i, uint64_t k, uint64_t bound)
{
    return cgm_random_below(seed, 2 * i + k, bound);
}

static CgmInterval uniform(uint64_t n, uint64_t i, uint64_t seed)
{
    return between(draw(seed, i, 0, n), draw(seed, i, 1, n));
}

static CgmInterval same_left(uint64_t n, uint64_t i, uint64_t seed)
{
    return between(0, draw(seed, i, 0, n));
}

static CgmInterval equal(uint64_t n, uint64_t i G_GNUC_UNUSED, uint64_t seed G_GNUC_UNUSED)
{
    return between(0, n / 2);
}

/* Windows of up to 8 labels, so that some fail to fit everywhere. */
static CgmInterval short_window(uint64_t n, uint64_t i, uint64_t seed)
{
    const uint64_t left = draw(seed, i, 0, n);
    return between(left, left + draw(seed, i, 1, 8));
}

/* Twice as many intervals as labels. */
static CgmInterval overloaded(uint64_t n, uint64_t i, uint64_t seed)
{
    return uniform(n / 2 + 1, i, seed);
}

static CgmInterval nested(uint64_t n, uint64_t i, uint64_t seed G_GNUC_UNUSED)
{
    return between(i / 2, n - 1 - i / 2);
}

/* Nearly all intervals are pushed into the range of the few that start later. */
static CgmInterval crowded(uint64_t n, uint64_t i, uint64_t seed G_GNUC_UNUSED)
{
    return between(i % 16 == 15 ? 2 : 1, 2 * n);
}

/* Tight clusters all over the 64-bit range; one interval in 16 reaches from one to another. */
static CgmInterval sparse(uint64_t n, uint64_t i, uint64_t seed)
{
    const uint64_t clusters = n / 64 + 1, from = draw(~seed, i, 0, clusters);
    const uint64_t to = i % 16 == 0 ? draw(~seed, i, 1, clusters) : from;
    return between(cgm_hash(from) / 64 * 64 + draw(seed, i, 0, 60),
                   cgm_hash(to) / 64 * 64 + draw(seed, i, 1, 60));
}

#define GENERATOR(shape)                                               \
    static void generate_##shape(CgmMachine *machine, CgmInput *input) \
    {                                                                  \
        fill(machine, input, shape);                                   \
    }

GENERATOR(uniform)
GENERATOR(same_left)
GENERATOR(equal)
GENERATOR(short_window)
GENERATOR(overloaded)
GENERATOR(nested)
GENERATOR(crowded)
GENERATOR(sparse)

enum { LEFT, RIGHT, NAME };

static const CgmField FIELDS[] = {
    {"left l start begin release earliest first lo low lower min from open arrival ready", true},
    {"right r end finish deadline due latest last hi high upper max to until stop close", true},
    {"name job task interval id jobid jobname item title", .optional = true},
    {0},
};

/* Spreadsheets often end with a row of sums, which would pass for one more interval. */
static void refuse_total(CgmText *text, const CgmInput *input, size_t line)
{
    const CgmInterval *intervals = input->items;
    g_autofree char *name = cgm_input_name(input, input->n - 1);
    uint64_t rest = (uint64_t)intervals[input->n - 1].right;
    for (CgmIndex i = 0; i + 1 < input->n; i++)
        rest -= (uint64_t)intervals[i].right;
    if (rest == 0 && g_regex_match_simple("^(grand )?(total|sum)", name, G_REGEX_CASELESS, 0))
        cgm_text_fail(text, line, "'%s' holds the sums of the rows above; remove or rename it",
                      name);
}

static void name_intervals(CgmText *text, CgmInput *input, CgmNamer *namer, const size_t *lines)
{
    cgm_auto CgmIndex *numbers = cgm_namer_finish(namer, &input->names);
    const CgmIndex nameless = cgm_input_find(input, cgm_token(""));
    if (cgm_names_count(input->names) == (nameless != CGM_NONE)) {
        g_clear_pointer(&input->names, cgm_names_free);
        return;
    }
    const char *remedy = "or number the rows with --columns name=none";
    for (size_t i = 0; i < cgm_len(numbers) && cgm_text_ok(text); i++) {
        g_autofree char *repeated = numbers[i] != i ? cgm_input_name(input, numbers[i]) : NULL;
        if (numbers[i] == nameless)
            cgm_text_fail(text, lines[i], "the row has no name; give it one, %s", remedy);
        else if (repeated)
            cgm_text_fail(text, lines[i], "the name '%s' is already on line %zu; rename one, %s",
                          repeated, lines[numbers[i]], remedy);
    }
    refuse_total(text, input, lines[input->n - 1]);
}

static void read_table(CgmText *text, CgmInput *input)
{
    g_autoptr(CgmTable) table = cgm_table_open(text, FIELDS, CGM_TABLE_STRICT);
    CgmNamer *namer = cgm_table_has_column(table, NAME) ? cgm_namer_new(true) : NULL;
    CgmInterval *intervals = cgm_new(NULL, CgmInterval, 0);
    cgm_auto size_t *lines = cgm_new(NULL, size_t, 0);
    while (cgm_table_next(table)) {
        const int64_t left = cgm_table_int(table, LEFT), right = cgm_table_int(table, RIGHT);
        const size_t line = cgm_table_line(table);
        if (left > right)
            cgm_text_fail(
                text, line,
                "left %" PRId64 " is greater than right %" PRId64 "; swap "
                "them, choose other --columns, or use --format edges for a bipartite graph",
                left, right);
        cgm_push(intervals, (CgmInterval){left, right});
        if (namer) {
            cgm_namer_add(namer, cgm_table_token(table, NAME));
            cgm_push(lines, line);
        }
    }
    input->items = intervals;
    input->n = input->item_count = (CgmIndex)cgm_len(intervals);
    if (namer)
        name_intervals(text, input, namer, lines);
}

static bool read_intervals(CgmText *text, CgmInput *input, GError **error)
{
    const char *format = cgm_text_option(text, "format");
    const bool bipartite =
        format ? !g_str_equal(format, "intervals") && !g_str_equal(format, "csv")
               : cgm_looks_like_matrix_market(text) || cgm_looks_like_bipartite_edges(text, FIELDS);
    if (bipartite)
        cgm_read_convex_graph(text, input);
    else
        read_table(text, input);
    return cgm_text_finish(text, error);
}

static void write_intervals(const CgmInput *input, CgmOutput *output)
{
    const CgmInterval *intervals = input->items;
    for (CgmIndex i = 0; i < input->n; i++)
        cgm_output_printf(output, "%" PRId64 " %" PRId64 "\n", intervals[i].left,
                          intervals[i].right);
}

const CgmInputKind cgm_intervals_input = {
    .name = "intervals",
    .generators = (const CgmGenerator[]){{"random", generate_uniform},
                                         {"same-left", generate_same_left},
                                         {"equal", generate_equal},
                                         {"short", generate_short_window},
                                         {"overloaded", generate_overloaded},
                                         {"nested", generate_nested},
                                         {"crowded", generate_crowded},
                                         {"sparse", generate_sparse},
                                         {0}},
    .read = read_intervals,
    .write = write_intervals,
};
