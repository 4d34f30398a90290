/* A table of intervals, or a convex bipartite graph that reduces to one. */
#include "io/formats/formats.h"
#include "io/formats/graph/claims.h"
#include "io/formats/graph/convex.h"
#include "io/formats/graph/readers.h"
#include "io/formats/totals.h"
#include "io/instance/names.h"
#include "io/table/table.h"
#include "io/text/patterns.h"

enum { LEFT, RIGHT, NAME };

static const CgmField FIELDS[] = {
    {"left l start begin release earliest first lo low lower min from open arrival ready", true},
    {"right r end finish deadline due latest last hi high upper max to until stop close", true},
    {"name job task interval id jobid jobname item title", .optional = true},
    {0},
};

static bool last_row_adds_up(const CgmInput *input)
{
    const CgmInterval *intervals = input->items;
    uint64_t rest = (uint64_t)intervals[input->n - 1].right;
    for (CgmIndex i = 0; i + 1 < input->n; i++)
        rest -= (uint64_t)intervals[i].right;
    return rest == 0;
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
    cgm_refuse_totals(text, input, input->n - 1, lines[input->n - 1],
                      last_row_adds_up(input) ? CGM_ROW_ADDS_UP : CGM_ROW_ORDINARY);
}

/* The first end decides whether all are integers, or times of one notation. */
typedef struct {
    bool decided, timed;
    CgmTimeNotation notation;
} Scale;

/* R writes a date and its time without quotes, so that a blank cuts them apart. */
static void refuse_split_time(CgmText *text, const CgmTable *table, size_t field,
                              const Scale *scale)
{
    const CgmLayout *layout = cgm_table_layout(table);
    const CgmToken next = cgm_row_cell(cgm_table_row(table), layout->columns[field] + 1);
    CgmTimeNotation notation;
    if (scale->timed && !scale->notation.clock_parts && layout->delimiter == ' ' &&
        cgm_parse_time(next, &notation, &(int64_t){0}) && !notation.date)
        cgm_text_fail(text, cgm_table_line(table),
                      "a blank separates both the cells and a date from its time; write the table "
                      "as CSV, or put quotes around each date with its time");
}

static int64_t read_end(CgmText *text, CgmTable *table, size_t field, Scale *scale)
{
    const CgmToken cell = cgm_table_token(table, field);
    int64_t value = 0;
    if (G_UNLIKELY(!scale->decided)) {
        scale->timed = cgm_parse_time(cell, &scale->notation, &value);
        scale->decided = true;
        refuse_split_time(text, table, field, scale);
        if (!scale->timed && !cgm_is_number(cell) && g_ascii_isdigit(*cell.start) &&
            (memchr(cell.start, '/', cell.len) || memchr(cell.start, ':', cell.len) ||
             memchr(cell.start, '-', cell.len)))
            cgm_text_fail(
                text, cgm_table_line(table),
                "'%.*s' is not a number or an ISO date or time; write it like 2025-03-31, "
                "14:30 or 2025-03-31T14:30:00",
                CGM_SHOW(cell));
    }
    if (!scale->timed)
        return cgm_table_int(table, field);
    CgmTimeNotation notation;
    if (!cgm_parse_time(cell, &notation, &value) || !cgm_same_notation(&notation, &scale->notation))
        cgm_text_fail(text, cgm_table_line(table),
                      "'%.*s' is no valid date or time in the notation and zone of the first; "
                      "write all ends alike",
                      CGM_SHOW(cell));
    return value;
}

static void refuse_reversed(CgmText *text, const CgmTable *table, const Scale *scale)
{
    cgm_text_fail(text, cgm_table_line(table), "left %.*s is greater than right %.*s; %s",
                  CGM_SHOW(cgm_table_token(table, LEFT)), CGM_SHOW(cgm_table_token(table, RIGHT)),
                  scale->timed ? "swap them, or give both a date if midnight lies between"
                               : "swap them, choose other --columns, or use --format edges for a "
                                 "bipartite graph");
}

static void refuse_duration(CgmText *text, const CgmLayout *layout)
{
    const char *heading = layout->headings[RIGHT];
    if (*heading && !layout->chosen[RIGHT] &&
        cgm_matches(
            "(?i)^(dur|(len|length|span|width|size|days|hours|minutes|seconds)\\b)|duration",
            heading))
        cgm_text_fail(text, 0,
                      "'%s' is a duration, and an interval needs its last point; add a column "
                      "named end",
                      heading);
}

static void read_table(CgmText *text, CgmInput *input)
{
    g_autoptr(CgmTable) table = cgm_table_open(text, FIELDS, CGM_TABLE_STRICT);
    text->format = "intervals";
    refuse_duration(text, cgm_table_layout(table));
    Scale scale = {0};
    CgmNamer *namer = cgm_table_has_column(table, NAME) ? cgm_namer_new(true) : NULL;
    CgmInterval *intervals = cgm_new(NULL, CgmInterval, 0);
    cgm_auto size_t *lines = cgm_new(NULL, size_t, 0);
    while (cgm_table_next(table)) {
        const int64_t left = read_end(text, table, LEFT, &scale);
        const int64_t right = read_end(text, table, RIGHT, &scale);
        const size_t line = cgm_table_line(table);
        if (left > right)
            refuse_reversed(text, table, &scale);
        cgm_push(intervals, (CgmInterval){left, right});
        if (namer) {
            cgm_namer_add(namer, cgm_table_token(table, NAME));
            cgm_push(lines, line);
        }
    }
    cgm_check_konect_rows(text, cgm_len(intervals));
    input->items = intervals;
    input->n = input->item_count = (CgmIndex)cgm_len(intervals);
    if (scale.timed) {
        input->labels = cgm_labels_new_times(&scale.notation);
        cgm_text_note(text, "the ends are times, and each %s is a label",
                      cgm_time_unit(&scale.notation));
    }
    if (namer)
        name_intervals(text, input, namer, lines);
}

bool cgm_intervals_read(CgmText *text, CgmInput *input, GError **error)
{
    const char *format = cgm_text_option(text, "format");
    const bool bipartite = format ? !g_str_equal(format, "intervals") && !g_str_equal(format, "csv")
                                  : cgm_looks_like_matrix_market(text) ||
                                        cgm_looks_like_two_sided_dimacs(text) ||
                                        cgm_looks_like_bipartite_edges(text, FIELDS);
    if (bipartite)
        cgm_read_convex_graph(text, input);
    else
        read_table(text, input);
    return cgm_text_finish(text, error);
}

void cgm_intervals_write(const CgmInput *input, CgmOutput *output)
{
    const CgmInterval *intervals = input->items;
    for (CgmIndex i = 0; i < input->n; i++)
        cgm_output_printf(output, "%" PRId64 " %" PRId64 "\n", intervals[i].left,
                          intervals[i].right);
}
