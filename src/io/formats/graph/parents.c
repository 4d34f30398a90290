#include "io/formats/graph/parents.h"

#include "io/instance/missing.h"
#include "io/instance/names.h"
#include "io/table/columns.h"
#include "io/table/header.h"
#include "io/table/key.h"
#include "io/text/patterns.h"

#define PARENT_NAMES                                                                          \
    "parent parentid pid ppid parenttaxid parentnode parentname manager managerid reportsto " \
    "supervisor supervisorid mgr"

const CgmField cgm_child_and_parent[] = {
    {"child childid id nodeid taxid node vertex employeeid employee"}, {PARENT_NAMES}, {0}};

/* Whether the first row is a header, and a column below it the parents of an unusually named one.
 */
static bool refers_to_a_column(const CgmText *text, const CgmSample *sample, size_t column)
{
    const CgmRow *header = &sample->rows[0];
    return column != CGM_NO_COLUMN && header->count > 2 &&
           !cgm_are_twins(header->cells[0], header->cells[1]) &&
           !cgm_sample_holds(sample, 1, cgm_len(sample->rows), column, header->cells[column]) &&
           cgm_key_column(text, sample, 1, header, column, CGM_NO_COLUMN) != CGM_NO_COLUMN;
}

const CgmField *cgm_parent_fields(CgmText *text, const CgmSample *sample)
{
    static const CgmField BY_NAME[] = {{"child name label"}, {PARENT_NAMES}, {0}};
    static const CgmField BY_PROCESS[] = {{"child pid"}, {"parent ppid"}, {0}};
    static const CgmField *const CHOICES[] = {cgm_child_and_parent, BY_NAME, BY_PROCESS};
    const char *columns = cgm_text_option(text, "columns");
    if (columns && (!g_str_has_prefix(columns, "weight=") || strchr(columns, ',')))
        return NULL;
    const CgmField *found = NULL;
    for (size_t i = 0; i < MIN(cgm_len(sample->rows), 3) && !found; i++) {
        for (size_t k = 0; k < G_N_ELEMENTS(CHOICES); k++) {
            CgmLayout layout = cgm_layout_new(&(CgmText){0}, CHOICES[k], CGM_TABLE_STRICT);
            const CgmRow *row = &sample->rows[i];
            const size_t count = cgm_match_header(&layout, row, false);
            if (count == 1 && layout.columns[1] == 1 && row->count == 2 && row->cells[0].len == 0)
                return CHOICES[k];
            if (count == 1 && i == 0 && k == 0 &&
                refers_to_a_column(text, sample, layout.columns[1]))
                found = CHOICES[k];
            if (count < 2)
                continue;
            /* Beside both an id and a name, the parents look like the one that they refer to. */
            if (cgm_sample_numeric(sample, i + 1, layout.columns[0]) ==
                cgm_sample_numeric(sample, i + 1, layout.columns[1]))
                return CHOICES[k];
            found = found ? found : CHOICES[k];
        }
    }
    return found;
}

CgmParentSide cgm_parent_side(const CgmLayout *layout)
{
    const char *columns = cgm_text_option(layout->text, "columns");
    if (g_str_has_prefix(layout->fields[1].names, "parent"))
        return CGM_PARENT_SECOND;
    if (columns && strstr(columns, "parent="))
        return CGM_PARENT_FIRST;
    const char *pattern = "(?i)(^|[^a-z])parent";
    const bool first = layout->has_header && cgm_matches(pattern, layout->headings[0]);
    const bool second = layout->has_header && cgm_matches(pattern, layout->headings[1]);
    return first == second ? CGM_PARENT_UNKNOWN : first ? CGM_PARENT_FIRST : CGM_PARENT_SECOND;
}

static CgmIndex end_of(CgmEdge edge, uint32_t side)
{
    return side == 0 ? edge.u : edge.v;
}

/* The array of each vertex's parent, or NULL if one has two rows. */
static CgmIndex *parents_by(const CgmRawGraph *graph, CgmParentSide side)
{
    cgm_auto CgmIndex *parent = cgm_filled(NULL, CGM_NONE, cgm_names_count(graph->names));
    for (size_t i = 0; i < cgm_len(graph->edges); i++) {
        const CgmIndex child = end_of(graph->edges[i], !side);
        if (parent[child] != CGM_NONE && parent[child] != end_of(graph->edges[i], side))
            return NULL;
        parent[child] = end_of(graph->edges[i], side);
    }
    return g_steal_pointer(&parent);
}

void cgm_keep_roots(CgmRawGraph *graph, CgmParentSide side)
{
    cgm_auto CgmIndex *parent = parents_by(graph, side);
    if (!parent)
        return;
    if (graph->spent_rows == 0)
        cgm_doubt_zero(graph->text, graph->names, parent);
    for (size_t i = 0; i < cgm_len(graph->edges); i++) {
        if (graph->edges[i].u == graph->edges[i].v) {
            parent[graph->edges[i].u] = CGM_NONE;
            graph->edges[i].u = CGM_NONE;
        }
    }
    cgm_raw_graph_drop_rows(graph);
    cgm_names_set_roots(graph->names, parent);
}

/* Where a word that may mean "none" stands. */
typedef struct {
    CgmToken word;
    CgmMark mark;
    bool in[2];
    size_t first_row;
} Suspect;

static size_t line_of_row(const CgmTable *table, size_t wanted)
{
    const CgmLayout *layout = cgm_table_layout(table);
    g_auto(CgmRow) row = cgm_row_new();
    CgmCursor cursor = layout->data;
    for (size_t i = 0; i <= wanted; i++)
        cgm_next_plain_row(layout->text, &cursor, layout->delimiter, &row);
    return row.line;
}

static bool is_country_code(CgmToken name)
{
    return name.len == 2 && g_ascii_isupper(name.start[0]) && g_ascii_isupper(name.start[1]);
}

static bool others_are(const CgmNames *names, const uint8_t *marks, bool (*test)(CgmToken name))
{
    char room[CGM_NUMBER_ROOM];
    for (CgmIndex v = 0; v < MIN(cgm_len(marks), CGM_SAMPLE_ROWS); v++) {
        if (!marks[v] && !test(cgm_names_get(names, v, room)))
            return false;
    }
    return true;
}

static void fail_suspect(CgmText *text, const CgmTable *table, const Suspect *suspect)
{
    const size_t line = line_of_row(table, suspect->first_row);
    if (suspect->word.len == 0)
        cgm_table_fail_empty(table, !suspect->in[0], line);
    cgm_text_fail(text, line,
                  "'%.*s' is not a finite number, and may be a name or a missing value; say which "
                  "with --missing none or --missing '%.*s'",
                  CGM_SHOW(suspect->word), CGM_SHOW(suspect->word));
}

/* Whether a suspect means "none" in a table that is not one of parents. */
static bool is_missing_end(CgmRawGraph *graph, const CgmTable *table, const uint8_t *marks,
                           const Suspect *suspect)
{
    CgmText *text = graph->text;
    if (suspect->mark < CGM_MARK_EXPORT || (suspect->mark == CGM_MARK_SURE && suspect->word.len))
        return suspect->mark == CGM_MARK_SURE;
    const bool among_numbers = others_are(graph->names, marks, cgm_is_number);
    /* R puts quotes around every name, and none around NA. */
    const bool unquoted = *cgm_table_layout(table)->data.at == '"' && !among_numbers &&
                          cgm_token_is(suspect->word, "NA") && !strstr(text->data, "\"NA\"");
    if (suspect->word.len > 0 && (unquoted || (among_numbers && !suspect->in[0])))
        return true;
    if (suspect->word.len == 0 || among_numbers || !suspect->in[0])
        fail_suspect(text, table, suspect);
    return false;
}

static bool means_none(CgmRawGraph *graph, const CgmTable *table, const uint8_t *marks,
                       const Suspect *suspect, CgmParentSide *side)
{
    if (suspect->mark == CGM_MARK_EXPORT && is_country_code(suspect->word) && cgm_len(marks) > 2 &&
        others_are(graph->names, marks, is_country_code))
        return false;
    const CgmLayout *layout = cgm_table_layout(table);
    const bool lacks_source = suspect->word.len == 0 && suspect->in[0] && layout->has_header &&
                              cgm_matches("(?i)^(source|src|from|u)$", layout->headings[0]);
    if (*side == CGM_PARENT_UNKNOWN && suspect->in[0] != suspect->in[1] && !lacks_source) {
        cgm_auto CgmIndex *parent = parents_by(graph, suspect->in[1]);
        *side = parent ? suspect->in[1] : CGM_PARENT_UNKNOWN;
    }
    if (*side == CGM_PARENT_UNKNOWN)
        return is_missing_end(graph, table, marks, suspect);
    if (suspect->in[!*side] && suspect->word.len == 0)
        cgm_table_fail_empty(table, !*side, line_of_row(table, suspect->first_row));
    return !suspect->in[!*side] || suspect->mark == CGM_MARK_SURE;
}

static void drop_marked(CgmRawGraph *graph, const uint8_t *marks)
{
    const size_t rows = cgm_len(graph->edges);
    cgm_auto CgmIndex *ends = cgm_alloc_from(NULL, graph->edges, sizeof(CgmIndex), 2 * rows);
    cgm_names_drop(&graph->names, marks, ends);
    for (size_t i = 0; i < rows; i++)
        graph->edges[i] =
            (CgmEdge){ends[2 * i + 1] == CGM_NONE ? CGM_NONE : ends[2 * i], ends[2 * i + 1]};
    cgm_raw_graph_drop_rows(graph);
}

static Suspect locate(const CgmRawGraph *graph, CgmIndex vertex, Suspect suspect)
{
    for (size_t i = cgm_len(graph->edges); i-- > 0;) {
        for (uint32_t side = graph->two_sided; side < 2; side++) {
            if (end_of(graph->edges[i], side) == vertex) {
                suspect.in[side] = true;
                suspect.first_row = i;
            }
        }
    }
    return suspect;
}

/* The second side of a bipartite graph has no roots. */
static void refuse_missing_labels(CgmRawGraph *graph, const CgmTable *table)
{
    cgm_auto uint8_t *marks = cgm_find_marks(graph->text, graph->labels);
    char room[CGM_NUMBER_ROOM];
    for (CgmIndex v = 0; marks && v < cgm_len(marks); v++) {
        if (marks[v] >= CGM_MARK_EXPORT)
            cgm_text_fail(graph->text, line_of_row(table, locate(graph, v, (Suspect){0}).first_row),
                          "'%.*s' is a missing value; remove the row, or add --missing none if it "
                          "is a name",
                          CGM_SHOW(cgm_names_get(graph->labels, v, room)));
    }
}

void cgm_settle_parents(CgmRawGraph *graph, const CgmTable *table, CgmParentSide side)
{
    if (graph->two_sided) {
        refuse_missing_labels(graph, table);
        return;
    }
    CgmText *text = graph->text;
    cgm_auto uint8_t *marks = cgm_find_marks(text, graph->names);
    bool any = false;
    for (CgmIndex v = 0; marks && v < cgm_len(marks); v++) {
        if (!marks[v])
            continue;
        char room[CGM_NUMBER_ROOM];
        const CgmToken word = cgm_names_get(graph->names, v, room);
        const Suspect suspect = locate(graph, v, (Suspect){word, marks[v]});
        const bool none = means_none(graph, table, marks, &suspect, &side);
        if (none && word.len > 0)
            cgm_text_note(text, "'%.*s' was read as missing; if it is a name, add --missing none",
                          CGM_SHOW(word));
        else if (none)
            cgm_text_note(text, "an empty cell was read as a missing parent");
        else if (marks[v] == CGM_MARK_EXPORT)
            cgm_text_note(text, "'%.*s' was read as a name; if it is missing, add --missing '%.*s'",
                          CGM_SHOW(word), CGM_SHOW(word));
        marks[v] = none ? marks[v] : CGM_MARK_NONE;
        any |= none;
    }
    if (any)
        drop_marked(graph, marks);
    if (side != CGM_PARENT_UNKNOWN && !text->error)
        cgm_keep_roots(graph, side);
}
