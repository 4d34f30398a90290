/* Tables that are no edge lists, and what they seem to be. */
#include "io/formats/graph/evidence.h"
#include "io/instance/missing.h"
#include "io/table/index.h"
#include "io/table/key.h"
#include "io/text/times.h"

static bool is_bit(CgmToken cell)
{
    int64_t value;
    return cgm_parse_int(cell, CGM_PLAIN_NUMBERS, &value) == CGM_NUMBER_OK && (uint64_t)value <= 1;
}

static bool is_keyword(CgmToken cell)
{
    return (cell.len == 1 && strchr("aenvt", g_ascii_tolower(*cell.start))) ||
           cgm_token_is(cell, "edge") || cgm_token_is(cell, "arc") || cgm_token_is(cell, "node");
}

static bool is_tuple(CgmToken cell)
{
    return cell.len > 0 && *cell.start == '(' && memchr(cell.start, ',', cell.len);
}

static bool is_list_of_numbers(CgmToken cell)
{
    return strspn(cell.start, "0123456789 ") >= cell.len && memchr(cell.start, ' ', cell.len);
}

static bool is_dictionary(CgmToken cell)
{
    return cell.len > 0 && *cell.start == '{';
}

/* As in "2;" or "1,2,3": what is left of a line that was cut at the wrong marks. */
static bool is_remnant(CgmToken cell)
{
    const bool listed = strspn(cell.start, "0123456789,;") >= cell.len && !cgm_is_time(cell) &&
                        (memchr(cell.start, ',', cell.len) || memchr(cell.start, ';', cell.len));
    return listed || (cell.len > 1 && strchr(",;:", cell.start[cell.len - 1])) ||
           (cell.len > 1 && *cell.start == '[' && g_ascii_isdigit(cell.start[1]));
}

/* "ash pp birch": few different words in the middle, and the first column's names in the third. */
static bool has_relations(const Shape *shape)
{
    const CgmSample *sample = shape->sample;
    const size_t rows = shape->len - shape->first;
    size_t in_second = 0, in_third = 0;
    for (size_t i = shape->first; i < shape->len; i++) {
        const CgmRow *row = &shape->rows[i];
        in_second += cgm_sample_holds(sample, shape->first, shape->len, 0, cgm_row_cell(row, 1));
        in_third += cgm_sample_holds(sample, shape->first, shape->len, 0, cgm_row_cell(row, 2));
    }
    const size_t kinds = cgm_sample_distinct(sample, shape->first, 1);
    return !cgm_sample_numeric(sample, shape->first, 1) && in_second == 0 && rows > 1 &&
           cgm_sample_numeric(sample, shape->first, 0) ==
               cgm_sample_numeric(sample, shape->first, 2) &&
           !most_cells(shape, 2, is_dictionary) && (kinds < rows || 2 * in_third >= rows) &&
           (in_third > 0 || (kinds == 1 && cgm_sample_numeric(sample, shape->first, 0)) ||
            kinds < cgm_sample_distinct(sample, shape->first, 2));
}

/* Whether rows that count from 0 are the children of a forest, with their parents beside them. */
static bool lists_children(const Shape *shape)
{
    int64_t parent[CGM_SAMPLE_ROWS] = {0};
    const uint64_t most = shape->len < CGM_SAMPLE_ROWS ? 2 * shape->len : shape->text->size / 4;
    for (size_t i = 0; i < shape->len; i++) {
        if (!cgm_parse_canonical(cgm_row_cell(&shape->rows[i], 1), &parent[i]) ||
            parent[i] > (int64_t)most)
            return false;
    }
    for (size_t i = 0; i < shape->len; i++) {
        size_t steps = 0;
        for (uint64_t v = i; v < shape->len; v = (uint64_t)parent[v]) {
            if (steps++ == shape->len)
                return false;
        }
    }
    return true;
}

/* A frame's index without its header: it counts the rows, and is unlike the names beside it. */
static bool has_bare_index(const Shape *shape)
{
    const CgmSample *sample = shape->sample;
    if (shape->first > 0 || shape->len < 3 || !cgm_counts_rows(sample, 0))
        return false;
    if (!cgm_sample_numeric(sample, 0, 1))
        return !cgm_sample_numeric(sample, 0, 2) && !most_cells(shape, 2, is_dictionary);
    /* Among numbers it could be the first ends of a path, or the children of a tree. */
    size_t loops = 0, steps = 0;
    for (size_t i = 0; i < shape->len; i++) {
        const CgmToken second = cgm_row_cell(&shape->rows[i], 1);
        loops += cgm_tokens_equal(shape->rows[i].cells[0], second);
        steps += i + 1 < shape->len && cgm_tokens_equal(shape->rows[i + 1].cells[0], second);
    }
    const bool like_pandas =
        *shape->rows[0].cells[0].start == '0' && shape->len > 3 && steps + 1 < shape->len &&
        (shape->sample->delimiter == ',' || loops > 0) && !lists_children(shape);
    return (loops > 1 || like_pandas) && count_cells(shape, 2, cgm_is_integer) == shape->len;
}

/* "2,Fiction,1": distinct numbers, a label each, and those numbers again. */
static bool has_labelled_children(const Shape *shape)
{
    const CgmSample *sample = shape->sample;
    size_t marks = 0;
    for (size_t i = 0; i < shape->len; i++)
        marks += cgm_mark_of(shape->text, cgm_row_cell(&shape->rows[i], 2)) != CGM_MARK_NONE;
    return shape->first == 0 && marks > 0 && marks < shape->len &&
           most_cells(shape, 0, cgm_is_integer) && !cgm_sample_numeric(sample, 0, 1) &&
           cgm_sample_distinct(sample, 0, 0) == shape->len &&
           2 * cgm_count_references(sample, 0, 2, 0) > shape->len - marks;
}

/* The index of a filtered frame has gaps, and so cannot be told from the children of a forest. */
static void doubt_rising_column(const Shape *shape)
{
    int64_t u = 0, before = -1;
    bool rising = shape->first == 0 && shape->len > CGM_EDGE_WIDTH &&
                  shape->sample->delimiter == ',' &&
                  count_cells(shape, 2, cgm_is_integer) == shape->len;
    for (size_t i = 0; rising && i < shape->len; i++, before = u)
        rising = cgm_parse_canonical(shape->rows[i].cells[0], &u) && u > before;
    if (rising)
        cgm_text_note(shape->text, "the first column only rises; if it is a data frame's index, "
                                   "add --columns 2,3");
}

/* With the option that takes two ends, and the weights behind them if they are wanted. */
static void refuse_with_columns(const Shape *shape, const char *fault, const char *ends,
                                const char *otherwise)
{
    const bool weights = shape->weighted && cgm_sample_numeric(shape->sample, shape->first, 3);
    cgm_text_fail(shape->text, shape->rows[shape->first].line, "%s with --columns %s%s%s", fault,
                  ends, weights ? ",4" : "", otherwise);
}

static void refuse_markers(const Shape *shape)
{
    const CgmSample *sample = shape->sample;
    if (has_labelled_children(shape))
        refuse_with_columns(shape,
                            "the second column seems to label a table of parents; read that "
                            "as --format parents",
                            "1,3", ", or add --format edges if it holds vertices");
    if (shape->width < 3 || (cgm_has_quoted_index(sample, 0) && cgm_counts_rows(sample, 0)))
        return;
    if (most_cells(shape, 1, is_arrow) || has_relations(shape))
        refuse_with_columns(
            shape,
            "the second column holds markers, as in Cytoscape's SIF; if each row is one "
            "edge, choose its ends",
            "1,3", "");
    else if (count_cells(shape, 0, is_keyword) == shape->len - shape->first &&
             cgm_sample_distinct(sample, shape->first, 0) <= 3 &&
             cgm_sample_numeric(sample, shape->first, 1) && shape->len > 1)
        refuse_with_columns(
            shape, "the first column holds markers; if each row is one edge, choose its ends",
            "2,3", "");
    else if (has_bare_index(shape))
        refuse_with_columns(
            shape, "the first column counts the rows, like a data frame's index; choose the ends",
            "2,3", ", or add --format edges if it holds vertices");
    else
        doubt_rising_column(shape);
}

static void refuse_wide(const Shape *shape)
{
    const size_t rows = shape->len - shape->first;
    bool ends = shape->width >= CGM_EDGE_WIDTH;
    for (size_t i = shape->first; i < shape->len; i++) {
        for (size_t column = 0; column < MIN(shape->rows[i].count, WIDEST_PROBED); column++) {
            int64_t value = 0;
            ends &=
                cgm_parse_int(shape->rows[i].cells[column], CGM_PLAIN_NUMBERS, &value) ==
                    CGM_NUMBER_OK &&
                (shape->width > CGM_EDGE_WIDTH || (uint64_t)value <= 2 * (uint64_t)CGM_EDGE_WIDTH);
        }
    }
    const bool numeric = cgm_sample_numeric(shape->sample, shape->first, 0);
    if (rows <= 3 && (shape->width > CGM_EDGE_WIDTH + 2 || (rows <= 2 && ends)) &&
        shape->first == 0)
        refuse(shape, "there are only a few long rows, as in PyTorch's edge_index; transpose the "
                      "table so that each row is an edge, or add --format edges if each is one");
    else if (numeric && shape->width > 2 && rows > 2 && count_cells(shape, 0, is_bit) == rows &&
             count_cells(shape, 1, is_bit) == rows)
        refuse(shape,
               "this looks like a matrix that is not square; export an edge list or a square "
               "adjacency matrix, or add --format edges if each row is an edge");
    else if (numeric && shape->width > 2 * (size_t)CGM_EDGE_WIDTH && shape->first == 0)
        refuse(shape, "the rows are too long for edges; say what the file is with --format "
                      "adjacency or --format edges");
}

/* The Trivial Graph Format lists vertices with their labels, then "#", then the edges. */
static void refuse_tgf(const Shape *shape)
{
    const CgmRow *row = &shape->rows[0];
    const char *start = shape->sample->starts[0].at;
    if (!cgm_is_number(row->cells[0]) ||
        (cgm_is_number(cgm_row_cell(row, 1)) && !cgm_text_named(shape->text, "tgf") &&
         !cgm_tokens_equal(row->cells[0], row->cells[1])))
        return;
    const char *mark = strstr(start, "\n#");
    if (mark && mark[2 + strspn(mark + 2, " \t")] == '\n' && !strstr(mark + 2, "\n#"))
        refuse(shape, "this looks like TGF, the Trivial Graph Format, which cannot be read; keep "
                      "only the edges below its '#'");
}

void cgm_shape_refuse_cells(const Shape *shape)
{
    const size_t rows = shape->len - shape->first;
    refuse_tgf(shape);
    for (size_t i = 0; shape->sample->delimiter == ' ' && i < shape->len; i++) {
        const CgmRow *row = &shape->rows[i];
        if (row->count > 3 && is_dictionary(row->cells[row->count - 1]) &&
            (row->count > 4 || !cgm_is_integer(row->cells[2])))
            cgm_text_fail(shape->text, row->line,
                          "the names hold blanks, so the ends of this edge cannot be told apart; "
                          "write the file with tabs between the columns");
    }
    if (count_cells(shape, 1, is_dictionary) > 0 && shape->most == 2)
        refuse(shape, "this looks like networkx's multi-line adjacency list, which cannot be read; "
                      "save the graph with write_adjlist or write_edgelist");
    if (most_cells(shape, 0, cgm_is_unbalanced) || most_cells(shape, 1, cgm_is_unbalanced))
        refuse(shape, "the cells have unbalanced brackets, as in a printed list or a truncated "
                      "Newick tree; export an edge list, or add --format edges if they are names");
    if (shape->most <= 2 && count_cells(shape, 0, is_tuple) == rows &&
        count_cells(shape, 1, is_tuple) == 0)
        refuse(shape, "the rows start with tuples, as in a printed list of edges or sparse matrix; "
                      "remove the brackets, or add --format edges if they are names");
    if (cgm_index_headings(&shape->rows[0]) == 0 &&
        row_holds(&shape->rows[0], 1, 3, cgm_token("left")) &&
        row_holds(&shape->rows[0], 1, 3, cgm_token("right")))
        refuse(shape, "this looks like a binary tree with a column for each child; export a table "
                      "of parents, or add --columns 2,3 if each row is an edge");
    if (most_cells(shape, 0, is_remnant) || 4 * count_cells(shape, 1, is_remnant) > rows ||
        (most_cells(shape, 0, cgm_is_integer) &&
         4 * count_cells(shape, 1, is_list_of_numbers) > rows))
        refuse(shape, "the cells hold lists or end in punctuation; export an edge list with one "
                      "delimiter, or add --format edges if they are names");
}

void cgm_shape_refuse_columns(const Shape *shape)
{
    refuse_markers(shape);
    refuse_wide(shape);
}
