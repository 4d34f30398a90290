/* Dense adjacency matrices, as NumPy, pandas and R write them, with or without names. */
#include "io/formats/graph/readers.h"
#include "io/instance/missing.h"
#include "io/instance/names.h"
#include "io/table/index.h"

typedef struct {
    size_t top, left; /* 1 if the columns, or the rows, have names */
    size_t columns;
    const CgmRow *header;
} Frame;

static bool is_blank_entry(const CgmText *text, CgmToken cell)
{
    const CgmMark mark = cgm_mark_of(text, cell);
    return mark != CGM_MARK_NONE && mark != CGM_MARK_MINUS;
}

static bool is_entry(const CgmText *text, CgmToken cell)
{
    return cgm_is_number(cell) || is_blank_entry(text, cell) || cgm_token_is(cell, "true") ||
           cgm_token_is(cell, "false");
}

/* 0 stands for no edge, as do an empty cell, NA, and the infinity of a matrix of distances. */
static CgmNumberStatus parse_entry(const CgmText *text, CgmToken cell, CgmDecimal *value)
{
    const CgmNumberStatus status = cgm_parse_decimal(cell, CGM_PLAIN_NUMBERS, value);
    if (status != CGM_NUMBER_MALFORMED && status != CGM_NUMBER_NOT_FINITE)
        return status;
    *value = (CgmDecimal){cgm_token_is(cell, "true"), 0};
    return is_entry(text, cell) ? CGM_NUMBER_OK : status;
}

/* Whether a row is "n" or "n n" above rows of n entries, with or without their names. */
static bool announces_size(const CgmSample *sample, size_t i)
{
    const CgmRow *row = &sample->rows[i];
    int64_t size;
    return i + 1 < cgm_len(sample->rows) && row->count <= 2 &&
           cgm_tokens_equal(row->cells[0], row->cells[row->count - 1]) &&
           cgm_parse_canonical(row->cells[0], &size) && size > 2 &&
           row[1].count == (size_t)size + !cgm_is_number(row[1].cells[0]);
}

/* The first rows, without titles of one cell or the size above them. */
static CgmSample sample_below_titles(const CgmText *text, char delimiter)
{
    CgmSample sample = cgm_sample_take(text, delimiter);
    size_t titles = 0;
    while (titles + 1 < cgm_len(sample.rows) && sample.rows[titles].count == 1 &&
           !cgm_is_number(sample.rows[titles].cells[0]))
        titles++;
    titles += announces_size(&sample, titles);
    if (titles == 0)
        return sample;
    const CgmCursor start = sample.starts[titles];
    cgm_sample_clear(&sample);
    return cgm_sample_take_from(text, start, delimiter);
}

static Frame frame_of(const CgmText *text, const CgmSample *sample)
{
    const CgmRow *first = &sample->rows[0], *last = &sample->rows[cgm_len(sample->rows) - 1];
    const char *option = cgm_text_option(text, "header");
    const bool corner = first->cells[0].len == 0, one_short = first->count + 1 == last->count;
    /* pandas numbers the columns from 0, which makes one row more than there are columns. */
    const bool numbered = first->count > 2 && cgm_counts_columns(first, 0) &&
                          cgm_len(sample->rows) == MIN(first->count + 1, CGM_SAMPLE_ROWS);
    const bool top =
        option ? g_str_equal(option, "yes")
               : corner || one_short || numbered || !is_entry(text, first->cells[first->count - 1]);
    const bool left = (top && (corner || one_short)) || !is_entry(text, last->cells[0]) ||
                      (top && cgm_len(sample->rows) == first->count && !numbered);
    const size_t width = top && one_short ? last->count : first->count;
    return (Frame){top, left, width - left, top ? first : NULL};
}

static CgmToken heading(const Frame *frame, size_t column)
{
    return frame->header->cells[frame->header->count - frame->columns + column];
}

static bool is_square(const CgmText *text, const CgmSample *sample, const Frame *frame)
{
    const size_t len = cgm_len(sample->rows), wanted = frame->columns + frame->top;
    if (frame->columns < 2 || len != MIN(wanted, CGM_SAMPLE_ROWS))
        return false;
    for (size_t i = frame->top; i < len; i++) {
        const CgmRow *row = &sample->rows[i];
        const char *line = sample->starts[i].at;
        if (row->count > frame->left + frame->columns ||
            (row->count < frame->left + frame->columns &&
             (sample->delimiter == ' ' || !frame->top ||
              !memchr(line, sample->delimiter, strcspn(line, "\n")))))
            return false;
        for (size_t column = frame->left; column < MIN(row->count, CGM_SAMPLE_ROWS); column++) {
            if (!is_entry(text, row->cells[column]))
                return false;
        }
    }
    size_t rows = 0;
    g_auto(CgmRow) row = cgm_row_new();
    for (CgmCursor cursor = sample->starts[0];
         cgm_next_plain_row(text, &cursor, sample->delimiter, &row);)
        rows++;
    return rows == wanted;
}

typedef struct {
    bool hollow, symmetric, binary, named_alike;
    bool no_ends;  /* the first two columns have loops or fractions, unlike an edge list's */
    bool negative; /* as in a Laplacian */
} Traits;

static Traits traits_of(const CgmText *text, const CgmSample *sample, const Frame *frame)
{
    Traits traits = {true, true, true, frame->top && frame->left, false};
    const CgmRow *rows = sample->rows + frame->top;
    const size_t size = MIN(frame->columns, cgm_len(sample->rows) - frame->top);
    for (size_t i = 0; i < size; i++) {
        for (size_t k = 0; k < size; k++) {
            const CgmToken cell = cgm_row_cell(&rows[i], frame->left + k);
            CgmDecimal value = {0};
            parse_entry(text, cell, &value);
            traits.hollow &= i != k || value.mantissa == 0;
            traits.symmetric &= cgm_tokens_equal(cell, cgm_row_cell(&rows[k], frame->left + i));
            traits.binary &= value.exponent == 0 && (uint64_t)value.mantissa <= 1;
            traits.negative |= value.mantissa < 0;
            traits.no_ends |= k < 2 && value.exponent < 0 && size > 2;
        }
        traits.no_ends |= cgm_tokens_equal(cgm_row_cell(&rows[i], frame->left),
                                           cgm_row_cell(&rows[i], frame->left + 1));
        traits.named_alike = traits.named_alike && !cgm_is_number(rows[i].cells[0]) &&
                             cgm_sample_holds(sample, 1, size + 1, 0, heading(frame, i));
    }
    return traits;
}

/* Rows that have the names of the columns make a matrix, even a damaged one. */
static bool has_same_names(const CgmSample *sample, const Frame *frame)
{
    size_t same = 0;
    for (size_t k = 0; frame->top && k < MIN(frame->columns, CGM_SAMPLE_ROWS); k++)
        same += !cgm_is_number(heading(frame, k)) &&
                cgm_sample_holds(sample, 1, cgm_len(sample->rows), 0, heading(frame, k));
    return sample->rows[0].cells[0].len == 0 && same > 1 &&
           cgm_sample_numeric(sample, 1, frame->columns);
}

static bool shows_matrix(CgmText *text, const CgmSample *sample)
{
    const Frame frame = frame_of(text, sample);
    if (has_same_names(sample, &frame))
        return true;
    if (!is_square(text, sample, &frame))
        return false;
    const Traits traits = traits_of(text, sample, &frame);
    if (traits.named_alike || frame.columns == 2)
        return traits.named_alike;
    if (traits.binary || (traits.hollow && (traits.symmetric || traits.no_ends)) ||
        (frame.columns > CGM_EDGE_WIDTH && (traits.hollow || traits.symmetric)))
        return true;
    if (traits.hollow || frame.columns > CGM_EDGE_WIDTH ||
        (traits.symmetric && (frame.columns == CGM_EDGE_WIDTH || traits.negative)) ||
        (traits.no_ends && (traits.symmetric || frame.columns == CGM_EDGE_WIDTH)))
        cgm_text_fail(text, sample->rows[0].line,
                      "this square table may be a matrix, an edge list or lists of neighbours; say "
                      "which with --format matrix, --format edges or --format adjacency");
    return false;
}

bool cgm_looks_like_matrix(CgmText *text, const CgmSample *sample)
{
    if (sample->rows[0].count > 1 && !announces_size(sample, 0))
        return shows_matrix(text, sample);
    g_auto(CgmSample) below = sample_below_titles(text, sample->delimiter);
    return cgm_len(below.rows) > 0 && shows_matrix(text, &below);
}

/* Reads the entries as edges from a row's position to a column's. Returns the number of rows. */
static size_t read_entries(CgmRawGraph *graph, const Frame *frame, CgmCursor cursor, char delimiter,
                           CgmNamer *namer)
{
    CgmText *text = graph->text;
    g_auto(CgmRow) row = cgm_row_new();
    const size_t width = frame->left + frame->columns;
    CgmIndex u = 0;
    if (frame->top)
        cgm_next_row(&cursor, delimiter, &row);
    for (; !text->error && cgm_next_plain_row(text, &cursor, delimiter, &row); u++) {
        if (row.count > width || (row.count < width && (delimiter == ' ' || !frame->top)))
            cgm_text_fail(text, row.line,
                          "this row of the matrix has %zu cells, not %zu; correct it", row.count,
                          width);
        if (frame->left)
            cgm_namer_add(namer, row.cells[0]);
        for (size_t column = frame->left; column < row.count; column++) {
            CgmDecimal value = {0};
            const CgmNumberStatus status = parse_entry(text, row.cells[column], &value);
            if (status != CGM_NUMBER_OK)
                cgm_text_fail(text, row.line, "the entry '%.*s' is not a plain number; correct it",
                              CGM_SHOW(row.cells[column]));
            if (value.mantissa != 0)
                cgm_raw_graph_add(graph, (CgmEdge){u, (CgmIndex)(column - frame->left)}, value);
        }
    }
    return u;
}

static CgmNames *finish_names(CgmText *text, CgmNamer *namer, size_t count, bool given)
{
    CgmNames *names;
    cgm_free(cgm_namer_finish(namer, &names));
    if (given && cgm_names_count(names) != count)
        cgm_text_fail(text, 0, "two rows or columns of the matrix have one name; rename one");
    if (given)
        return names;
    cgm_names_free(names);
    return cgm_names_new_range(0, (CgmIndex)count);
}

/* Columns may have the rows' names in another order, or names of R's making such as V1 and X1. */
static void align_columns(CgmRawGraph *graph, const Frame *frame)
{
    cgm_auto CgmIndex *place = cgm_new(NULL, CgmIndex, frame->columns);
    size_t known = 0;
    for (size_t k = 0; k < frame->columns; k++) {
        place[k] = cgm_names_find(graph->names, heading(frame, k));
        known += place[k] != CGM_NONE;
    }
    for (size_t i = 0; known == frame->columns && i < cgm_len(graph->edges); i++)
        graph->edges[i].v = place[graph->edges[i].v];
    if (known < frame->columns)
        cgm_text_note(graph->text,
                      "the columns are named unlike the rows, and were taken in order");
}

void cgm_read_matrix(CgmRawGraph *graph)
{
    CgmText *text = graph->text;
    const char delimiter = cgm_detect_delimiter(text, 2);
    g_auto(CgmSample) sample = sample_below_titles(text, delimiter);
    if (cgm_len(sample.rows) == 0) {
        cgm_text_fail(text, 0, "the file holds no matrix");
        return;
    }
    const Frame frame = frame_of(text, &sample);
    CgmNamer *row_namer = cgm_namer_new(true), *column_namer = cgm_namer_new(true);
    const size_t rows = read_entries(graph, &frame, sample.starts[0], delimiter, row_namer);
    for (size_t k = 0; frame.top && k < frame.columns; k++)
        cgm_namer_add(column_namer, heading(&frame, k));
    graph->names = finish_names(text, row_namer, rows, frame.left);
    graph->labels = finish_names(text, column_namer, frame.columns, frame.top);
    graph->lists_twice = true;
    if (!graph->two_sided && rows != frame.columns)
        cgm_text_fail(text, 0,
                      "the matrix is %zu by %zu, but a graph's is square; correct it, or --header",
                      rows, frame.columns);
    if (graph->two_sided || text->error || !frame.top)
        return;
    if (frame.left) {
        align_columns(graph, &frame);
    } else {
        cgm_names_free(graph->names);
        graph->names = g_steal_pointer(&graph->labels);
    }
}
