/* Telling title, header and data apart. Whatever is skipped or guessed is noted, and where a wrong
 * guess would change the result, the text fails with the option that settles it. */
#include "io/table/layout.h"

#include "io/instance/missing.h"
#include "io/table/columns.h"
#include "io/table/header.h"
#include "io/table/index.h"

enum { MAX_TITLE_ROWS = 8 };

static bool starts_like_number(CgmToken cell)
{
    return cgm_is_number(cell) ||
           (cell.len > 0 && g_ascii_isdigit(cell.start[cell.len > 1 && cell.start[0] == '-']));
}

static size_t count_numbers(const CgmRow *row, bool (*test)(CgmToken cell))
{
    size_t count = 0;
    for (size_t column = 0; column < row->count; column++)
        count += test(row->cells[column]);
    return count;
}

/* Whether row i has words in all the columns where the rows below it have numbers. */
static bool words_above_numbers(const CgmLayout *layout, const CgmSample *sample, size_t i)
{
    const size_t width = cgm_sample_width(sample, i + 1);
    size_t numeric = 0, words = 0;
    for (size_t column = 0; column < MIN(width, 64); column++) {
        if (!cgm_sample_numeric(sample, i + 1, column))
            continue;
        const CgmToken cell = cgm_row_cell(&sample->rows[i], column);
        if (starts_like_number(cell))
            return false;
        numeric++;
        words += cgm_mark_of(layout->text, cell) == CGM_MARK_NONE;
    }
    return numeric > 0 && words > 0;
}

/* A title differs from the rows below in its number of cells, and starts with no number. */
static bool is_title(const CgmLayout *layout, const CgmSample *sample, size_t i)
{
    const CgmRow *row = &sample->rows[i];
    const size_t width = cgm_sample_width(sample, i + 1);
    if (width == 0 || starts_like_number(row->cells[0]))
        return false;
    /* "ash," is a root without a parent if the rows below speak of it. */
    if (row->count == 1 && cgm_sample_holds(sample, i + 1, cgm_len(sample->rows), 1, row->cells[0]))
        return false;
    if (row->count < layout->required_count)
        return count_numbers(row, cgm_is_number) == 0;
    if (layout->delimiter != ' ')
        return false;
    if (row->count == width)
        return false;
    /* In blank-separated text, "ann bob" above "bob cy 2" is an edge without a weight. */
    const bool numbers_below = cgm_sample_numeric(sample, i + 1, 0);
    return numbers_below ? !starts_like_number(cgm_row_cell(row, 1)) || row->count > width + 1
                         : row->count > MAX(width, layout->field_count) &&
                               count_numbers(row, cgm_is_number) + 2 < row->count;
}

static bool names_columns(CgmLayout *layout, const CgmSample *sample, size_t i)
{
    const CgmRow *row = &sample->rows[i];
    const size_t width = cgm_sample_width(sample, i + 1);
    if (count_numbers(row, cgm_is_number) > (layout->delimiter == ' ' ? 0 : row->count / 3) ||
        (layout->delimiter == ' ' && width > 0 && row->count > MAX(width, layout->field_count)) ||
        cgm_match_header(layout, row, false) < layout->required_count)
        return false;
    bool by_name = !cgm_text_option(layout->text, "columns");
    for (size_t f = 0; f < layout->field_count && !by_name; f++)
        by_name = layout->columns[f] != CGM_NO_COLUMN;
    if (!by_name)
        return false;
    /* Columns that were all chosen by number say nothing about this row. */
    CgmLayout blind = *layout;
    return cgm_match_header(&blind, NULL, false) < layout->required_count;
}

/* The first row that names the columns and has no data above it, or the number of rows. */
static size_t find_named_header(CgmLayout *layout, const CgmSample *sample)
{
    const size_t len = cgm_len(sample->rows);
    for (size_t i = 0; i < MIN(len, MAX_TITLE_ROWS); i++) {
        const CgmRow *row = &sample->rows[i];
        const bool outdone = i + 1 < len && sample->rows[i + 1].count > row->count &&
                             names_columns(layout, sample, i + 1);
        if (!outdone && names_columns(layout, sample, i))
            return i;
        const size_t numbers = count_numbers(row, cgm_is_number);
        if (row->count == cgm_sample_width(sample, i + 1) && row->count > 1 &&
            (numbers > 1 || !words_above_numbers(layout, sample, i)))
            break;
        if (numbers == row->count)
            break;
    }
    return len;
}

/* The last comment before the data may be the header, as in "# left right" or "#name,start,end". */
static bool find_header_in_comment(CgmLayout *layout, const CgmSample *sample, CgmRow *header)
{
    CgmCursor cursor = cgm_text_start(layout->text), last = {0};
    for (CgmToken line = {0}; cursor.at < sample->starts[0].at;) {
        const size_t before = cursor.line;
        cgm_next_line(&cursor, &line);
        if (line.len > 0)
            last = (CgmCursor){line.start + strspn(line.start, "#%/ "), cursor.at, before};
    }
    if (!last.at || !cgm_next_row(&last, layout->delimiter, header) ||
        header->count != cgm_sample_width(sample, 0) || count_numbers(header, cgm_is_number) > 0)
        return false;
    return !cgm_text_option(layout->text, "columns") &&
           cgm_match_header(layout, header, false) == layout->required_count;
}

static void detect_number_style(CgmLayout *layout, const CgmSample *sample, size_t first)
{
    layout->numbers = (CgmNumberStyle){layout->delimiter == ';' ? ',' : '.', false};
    const char *option = cgm_text_option(layout->text, "decimal");
    if (option) {
        const bool comma = g_str_equal(option, "comma") || g_str_equal(option, ",");
        if (!comma && !g_str_equal(option, "point") && !g_str_equal(option, "."))
            cgm_text_fail(layout->text, 0, "--decimal takes point or comma, not '%s'", option);
        layout->numbers = (CgmNumberStyle){comma ? ',' : '.', true};
    }
    for (size_t i = first; i < cgm_len(sample->rows) && !layout->numbers.known; i++) {
        for (size_t f = 0; f < layout->field_count; f++) {
            const CgmToken cell = cgm_row_cell(&sample->rows[i], layout->columns[f]);
            if (layout->fields[f].numeric && cgm_is_number(cell) && cgm_evident_mark(cell))
                layout->numbers = (CgmNumberStyle){cgm_evident_mark(cell), true};
        }
    }
}

static bool occurs_below(const CgmLayout *layout, const CgmSample *sample, size_t i, size_t column)
{
    const CgmToken cell = cgm_row_cell(&sample->rows[i], column);
    const char *below = sample->starts[i + 1].at;
    return memmem(below, (size_t)(layout->data.end - below), cell.start, cell.len) != NULL;
}

/* In a table of text, a header with unknown names looks like any row. */
static void doubt_first_row(const CgmLayout *layout, const CgmSample *sample, size_t first)
{
    const CgmRow *row = &sample->rows[first];
    const bool like_pandas =
        layout->delimiter == ',' && row->count > 1 && cgm_counts_columns(row, 0);
    if (first + 1 < cgm_len(sample->rows) &&
        (like_pandas ||
         (count_numbers(row, starts_like_number) == 0 && !occurs_below(layout, sample, first, 0) &&
          !occurs_below(layout, sample, first, 1))))
        cgm_text_note(layout->text,
                      "line %zu was read as data; if it is a header, add --header yes", row->line);
}

/* Among text, a row is a header if nothing below mentions it, and it has a usual name such as
 * "parent", or twins such as "city1,city2" whose stem is not that of the names below. */
static bool stands_apart(const CgmLayout *layout, const CgmSample *sample, size_t i)
{
    const CgmRow *row = &sample->rows[i];
    if (i + 1 >= cgm_len(sample->rows) || row->count < 2 || row->cells[0].len < 3 ||
        count_numbers(row, starts_like_number) > 0)
        return false;
    CgmText without_options = {0};
    CgmLayout trial = cgm_layout_new(&without_options, layout->fields, layout->style);
    const bool usual = cgm_match_header(&trial, row, false) > 0 &&
                       (cgm_row_cell(row, trial.columns[0]).len > 3 ||
                        (layout->field_count > 1 && cgm_row_cell(row, trial.columns[1]).len > 3));
    const char *below = sample->starts[i + 1].at;
    const bool twins = cgm_are_twins(row->cells[0], row->cells[1]) &&
                       strspn(row->cells[0].start, G_CSET_a_2_z G_CSET_A_2_Z) > 3 &&
                       !memmem(below, (size_t)(layout->data.end - below), row->cells[0].start, 4);
    bool plain = true;
    for (size_t column = 0; column < 2; column++)
        plain &= !memchr(row->cells[column].start, ' ', row->cells[column].len);
    return (twins || (usual && plain)) && !occurs_below(layout, sample, i, 0) &&
           !occurs_below(layout, sample, i, 1);
}

static void start_after(CgmLayout *layout, const CgmSample *sample, size_t i)
{
    g_auto(CgmRow) row = cgm_row_new();
    layout->data = sample->starts[i];
    cgm_next_row(&layout->data, layout->delimiter, &row);
}

/* Returns the sample's first row of data. */
static size_t find_data(CgmLayout *layout, const CgmSample *sample, const char *option)
{
    const size_t len = cgm_len(sample->rows);
    const bool forbidden = option && g_str_equal(option, "no");
    size_t first = forbidden ? len : find_named_header(layout, sample);
    bool header = first < len;
    if (!header) {
        for (first = 0; first < MAX_TITLE_ROWS && !cgm_is_frame_header(layout, sample, first) &&
                        is_title(layout, sample, first);)
            first++;
        header = option ? !forbidden
                        : words_above_numbers(layout, sample, first) ||
                              cgm_is_frame_header(layout, sample, first) ||
                              stands_apart(layout, sample, first);
    }
    if (first > 0) {
        start_after(layout, sample, first - 1);
        cgm_text_note(layout->text, "skipped the title that ends on line %zu",
                      sample->rows[first - 1].line);
    }
    g_auto(CgmRow) remark = cgm_row_new();
    if (header) {
        start_after(layout, sample, first);
        cgm_assign_by_header(layout, sample, first + 1, &sample->rows[first]);
    } else if (!forbidden && first == 0 && find_header_in_comment(layout, sample, &remark)) {
        layout->data = sample->starts[0];
        cgm_assign_by_header(layout, sample, 0, &remark);
    } else {
        cgm_assign_without_header(layout, sample, first);
        if (!option)
            doubt_first_row(layout, sample, first);
    }
    return first + header;
}

void cgm_layout_detect(CgmLayout *layout)
{
    CgmText *text = layout->text;
    const char *option = layout->header_option;
    if (option && !g_str_equal(option, "yes") && !g_str_equal(option, "no"))
        cgm_text_fail(text, 0, "--header takes yes or no, not '%s'", option);
    layout->delimiter = cgm_detect_delimiter(text, layout->required_count);
    layout->data = cgm_text_start(text);
    for (size_t f = 0; f < layout->field_count; f++)
        layout->columns[f] = CGM_NO_COLUMN;

    g_auto(CgmSample) sample = cgm_sample_take(text, layout->delimiter);
    if (cgm_len(sample.rows) == 0) {
        layout->data.at = layout->data.end;
        return;
    }
    if (g_strcmp0(option, "no") != 0)
        cgm_complete_header(layout, &sample);
    const size_t first = find_data(layout, &sample, option);
    detect_number_style(layout, &sample, first);
    layout->text_first = !cgm_sample_numeric(&sample, first, 0);
    for (size_t f = 0; f < layout->field_count; f++)
        layout->text_first &= layout->columns[f] != 0 || !layout->fields[f].numeric;
}
