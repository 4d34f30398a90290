/* Edge lists: SNAP, KONECT, CSV, networkx's, tables of parents, and our own. */
#include "io/formats/graph/attributes.h"
#include "io/formats/graph/claims.h"
#include "io/formats/graph/parents.h"
#include "io/formats/graph/readers.h"
#include "io/instance/missing.h"
#include "io/instance/names.h"
#include "io/table/header.h"

enum { SOURCE, TARGET, WEIGHT };

#define SOURCE_NAMES \
    "source src u parent tail node1 vertex1 v1 id1 fromnodeid fromnode sourceid numericid1 origin"
#define TARGET_NAMES                                                                    \
    "target dst v child head node2 vertex2 v2 id2 tonodeid tonode targetid numericid2 " \
    "destination dest"
#define WEIGHT_NAMES "weight w weights cost length value distance branchlength capacity"

static const CgmField EDGE_FIELDS[] = {{SOURCE_NAMES " from"}, {TARGET_NAMES " to"}, {0}};

static const CgmField SIDE_FIELDS[] = {
    {SOURCE_NAMES " a row job task worker interval"},
    {TARGET_NAMES " b column col slot label machine"},
    {0},
};

bool cgm_names_edge_columns(CgmText *text, const CgmSample *sample)
{
    return cgm_has_header_for(text, sample, EDGE_FIELDS) || cgm_parent_fields(text, sample);
}

bool cgm_looks_like_bipartite_edges(CgmText *text, const CgmField *instead)
{
    if (cgm_read_claims(text).bipartite)
        return true;
    g_auto(CgmSample) sample = cgm_sample_take(text, cgm_detect_delimiter(text, 2));
    const size_t len = cgm_len(sample.rows);
    if (len == 0 || cgm_text_option(text, "columns") ||
        cgm_has_header_for(text, &sample, instead) ||
        cgm_sample_width(&sample, 0) != 2 + (size_t)(sample.rows[0].cells[0].len == 0))
        return false;
    size_t named = 0;
    for (size_t i = 0; i < len; i++)
        named += g_ascii_isalpha(*sample.rows[i].cells[0].start) && sample.rows[i].count == 2;
    bool names_one = false; /* as "job,deadline" does, a table that lacks a column */
    for (const CgmField *field = instead; field->names && !field->optional; field++)
        names_one |= cgm_has_header_for(text, &sample, (const CgmField[]){*field, {0}});
    return cgm_has_header_for(text, &sample, SIDE_FIELDS) ||
           (named == len && len > 1 && !names_one);
}

typedef struct {
    CgmRawGraph *graph;
    CgmTable *table;
    const size_t *columns;
    CgmClaims claims;
    CgmNamer *sources, *targets;
    int8_t *changes;
    CgmParentSide parent;
    size_t widest;     /* a row with more cells is evidence against an edge list */
    size_t unweighted; /* rows whose attributes have no weight */
    size_t blank;      /* rows with nothing in the column of weights */
} Reader;

static void add_on_side(CgmNamer *namer, CgmToken name, char side)
{
    g_autofree char *marked = g_strdup_printf("%c%.*s", side, (int)name.len, name.start);
    cgm_namer_add(namer, cgm_token(marked));
}

/* A root has no edge, and so needs no weight. */
static bool is_roots_row(CgmText *text, CgmToken u, CgmToken v)
{
    return cgm_mark_of(text, u) || cgm_mark_of(text, v) || cgm_tokens_equal(u, v);
}

static CgmDecimal read_weight(Reader *reader, CgmToken u, CgmToken v)
{
    CgmText *text = reader->graph->text;
    /* networkx writes a multigraph's key before the attributes. */
    const CgmToken fourth = cgm_row_cell(cgm_table_row(reader->table), 3);
    const bool keyed = G_UNLIKELY(fourth.len > 0) && *fourth.start == '{' &&
                       !cgm_text_option(text, "columns") &&
                       !cgm_table_layout(reader->table)->has_header;
    const CgmToken cell = keyed ? fourth : cgm_table_token(reader->table, WEIGHT);
    if (cell.len == 0 || reader->claims.dynamic) {
        reader->blank += !reader->claims.dynamic &&
                         reader->columns[WEIGHT] < cgm_table_layout(reader->table)->width &&
                         !is_roots_row(text, u, v);
        return CGM_UNIT_WEIGHT;
    }
    if (G_UNLIKELY(*cell.start == '{')) {
        CgmToken value = cgm_attribute(cell, "weight");
        reader->unweighted += value.len == 0 && cell.len > 2;
        return value.len > 0 ? cgm_take_weight(text, cgm_table_line(reader->table), &value)
                             : CGM_UNIT_WEIGHT;
    }
    if (G_UNLIKELY(!g_ascii_isdigit(cell.start[cell.len - 1])) && is_roots_row(text, u, v) &&
        cgm_mark_of(text, cell))
        return CGM_UNIT_WEIGHT;
    return cgm_table_decimal(reader->table, WEIGHT);
}

static int8_t read_change(const Reader *reader)
{
    const CgmRow *row = cgm_table_row(reader->table);
    int64_t change = 0;
    if (cgm_parse_int(cgm_row_cell(row, 2), CGM_PLAIN_NUMBERS, &change) != CGM_NUMBER_OK ||
        (change != 1 && change != -1))
        cgm_text_fail(reader->graph->text, row->line,
                      "in a dynamic network the third cell is +1 or -1; correct the row");
    return change < 0 ? -1 : 1;
}

/* An empty cell may mean "no parent", but not where the row just stops. */
static void doubt_empty(const Reader *reader, CgmToken u, CgmToken v)
{
    const CgmText *text = reader->graph->text;
    const char delimiter = cgm_table_layout(reader->table)->delimiter;
    const char *after = u.start + u.len + (u.start[u.len] == '"');
    const bool left_open = u.len == 0 || (delimiter != ' ' && *after == delimiter &&
                                          (text->had_final_newline || after[2] != 0));
    if (reader->parent == CGM_PARENT_UNKNOWN && !left_open && text->had_final_newline &&
        !reader->graph->two_sided)
        cgm_text_fail(reader->graph->text, cgm_table_line(reader->table),
                      "the row has no target; fill it in, fetch the file again if it is truncated, "
                      "set --delimiter, or add --format adjacency if the rows list neighbours");
    const bool sums = reader->parent == CGM_PARENT_UNKNOWN &&
                      (cgm_token_is(u, "total") || cgm_token_is(u, "sum"));
    if (reader->graph->two_sided || u.len + v.len == 0 || sums ||
        (reader->parent == CGM_PARENT_UNKNOWN && !left_open))
        cgm_table_fail_empty(reader->table, u.len > 0, cgm_table_line(reader->table));
}

static void read_row(Reader *reader, const CgmRow *row)
{
    CgmRawGraph *graph = reader->graph;
    const bool mark_sides = reader->claims.bipartite && !graph->two_sided;
    const CgmToken u = cgm_row_cell(row, reader->columns[SOURCE]);
    const CgmToken v = cgm_row_cell(row, reader->columns[TARGET]);
    if (G_UNLIKELY(u.len == 0 || v.len == 0))
        doubt_empty(reader, u, v);
    if (G_UNLIKELY(row->count > reader->widest) && cgm_is_number(row->cells[row->count - 1]))
        cgm_text_fail(graph->text, row->line,
                      "this row has %zu cells, as in an adjacency list; say what the file is with "
                      "--format adjacency or --format edges",
                      row->count);
    if (mark_sides) {
        add_on_side(reader->sources, u, 'L');
        add_on_side(reader->targets, v, 'R');
    } else {
        cgm_namer_add(reader->sources, u);
        cgm_namer_add(reader->targets, v);
    }
    if (graph->weighted)
        cgm_push(graph->weights, read_weight(reader, u, v));
    if (reader->claims.dynamic)
        cgm_push(reader->changes, read_change(reader));
}

static void read_table(CgmRawGraph *graph, const CgmField *ends, CgmParentSide parent)
{
    CgmText *text = graph->text;
    Reader reader = {.graph = graph, .claims = cgm_read_claims(text)};
    if (reader.claims.line &&
        !cgm_accept_sizes(text, reader.claims.line, reader.claims.n, reader.claims.m))
        return;
    const CgmField fields[] = {
        ends[0], ends[1], {graph->weighted ? WEIGHT_NAMES : NULL, true, true}, {0}};
    CgmLayout wanted = cgm_layout_new(text, fields, CGM_TABLE_EXTRA_COLUMNS);
    wanted.has_pointers = ends != EDGE_FIELDS && ends != SIDE_FIELDS;
    g_autoptr(CgmTable) table = reader.table = cgm_table_open_as(wanted);
    const CgmLayout *layout = cgm_table_layout(table);
    cgm_table_allow_empty(table, SOURCE);
    cgm_table_allow_empty(table, TARGET);
    reader.parent = parent == CGM_PARENT_UNKNOWN ? cgm_parent_side(layout) : parent;
    const bool told = cgm_text_option(text, "format") || cgm_text_option(text, "columns");
    reader.widest = told ? SIZE_MAX : MAX(layout->width + 1, CGM_EDGE_WIDTH);
    reader.sources = cgm_namer_new(false);
    reader.targets = graph->two_sided ? cgm_namer_new(false) : reader.sources;
    reader.changes = cgm_new(NULL, int8_t, 0);
    reader.columns = layout->columns;
    for (const CgmRow *row = cgm_table_row(table); cgm_table_next(table);)
        read_row(&reader, row);
    cgm_raw_graph_number(graph, reader.sources, reader.targets);
    cgm_apply_claims(graph, reader.claims);
    if (!text->error && reader.claims.dynamic)
        cgm_apply_changes(graph, reader.claims, reader.changes);
    else if (!text->error)
        cgm_settle_parents(graph, table, reader.parent);
    cgm_free(reader.changes);
    if (!cgm_text_option(text, "missing"))
        cgm_names_doubt_odd_ones(graph->names, text);
    if (reader.claims.bipartite && !graph->two_sided)
        cgm_text_note(
            text, "the file is bipartite, so its two sides are named L1, L2, ... and R1, R2, ...");
    if (reader.blank > 0)
        cgm_text_note(text, "the weight is empty in %zu of the rows, and counts as 1 there",
                      reader.blank);
    if (reader.unweighted > 0)
        cgm_text_note(text, "%zu edges have attributes but no 'weight', and so weigh 1",
                      reader.unweighted);
}

void cgm_read_edge_list(CgmRawGraph *graph)
{
    CgmText *text = graph->text;
    g_auto(CgmSample) sample = cgm_sample_take(text, cgm_detect_delimiter(text, 2));
    const CgmField *fields = graph->two_sided ? SIDE_FIELDS : EDGE_FIELDS;
    const CgmField *of_parents =
        graph->two_sided || cgm_has_header_for(&(CgmText){0}, &sample, fields)
            ? NULL
            : cgm_parent_fields(text, &sample);
    read_table(graph, of_parents ? of_parents : fields, CGM_PARENT_UNKNOWN);
}

void cgm_read_parent_table(CgmRawGraph *graph)
{
    g_auto(CgmSample) sample = cgm_sample_take(graph->text, cgm_detect_delimiter(graph->text, 2));
    const CgmField *fields = cgm_parent_fields(graph->text, &sample);
    read_table(graph, fields ? fields : cgm_child_and_parent, CGM_PARENT_SECOND);
}
