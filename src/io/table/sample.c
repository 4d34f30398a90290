#include "io/table/sample.h"

#include "io/text/numbers.h"
#include "io/text/times.h"

CgmLineKind cgm_line_kind(const char *line, const char *comments)
{
    while (cgm_is_blank(*line))
        line++;
    if (comments)
        return !g_str_equal(comments, "none") && strchr(comments, *line) ? CGM_LINE_COMMENT
                                                                         : CGM_LINE_PLAIN;
    if (*line != '#' && *line != '%' && (line[0] != '/' || line[1] != '/'))
        return CGM_LINE_PLAIN;
    const char *after = line;
    while (*after == *line)
        after++;
    return cgm_is_blank(*after) || *after == '\n' ? CGM_LINE_COMMENT : CGM_LINE_MARKED;
}

bool cgm_next_plain_row(const CgmText *text, CgmCursor *cursor, char delimiter, CgmRow *row)
{
    for (CgmToken skipped; cursor->at < cursor->end;) {
        if (!g_ascii_isdigit(*cursor->at) &&
            cgm_line_kind(cursor->at, cgm_text_option(text, "comments")) != CGM_LINE_PLAIN)
            cgm_next_line(cursor, &skipped);
        else if (cgm_next_row(cursor, delimiter, row) && row->count > 0)
            return true;
    }
    return false;
}

static void take_rows(const CgmText *text, CgmCursor cursor, char delimiter, CgmLineKind wanted,
                      CgmSample *sample)
{
    const char *comments = cgm_text_option(text, "comments");
    while (cursor.at < cursor.end && cgm_len(sample->rows) < CGM_SAMPLE_ROWS) {
        const CgmCursor start = cursor;
        CgmToken skipped;
        if (cgm_line_kind(cursor.at, comments) != wanted) {
            cgm_next_line(&cursor, &skipped);
            continue;
        }
        CgmRow row = cgm_row_new();
        cgm_next_row(&cursor, delimiter, &row);
        if (row.count == 0) {
            cgm_row_clear(&row);
            continue;
        }
        cgm_push(sample->rows, row);
        cgm_push(sample->starts, start);
    }
}

CgmSample cgm_sample_take(const CgmText *text, char delimiter)
{
    return cgm_sample_take_from(text, cgm_text_start(text), delimiter);
}

CgmSample cgm_sample_take_from(const CgmText *text, CgmCursor start, char delimiter)
{
    CgmSample sample = {cgm_new(NULL, CgmRow, 0), cgm_new(NULL, CgmCursor, 0), delimiter};
    take_rows(text, start, delimiter, CGM_LINE_PLAIN, &sample);
    if (cgm_len(sample.rows) == 0)
        take_rows(text, start, delimiter, CGM_LINE_MARKED, &sample);
    return sample;
}

void cgm_sample_clear(CgmSample *sample)
{
    for (size_t i = 0; i < cgm_len(sample->rows); i++)
        cgm_row_clear(&sample->rows[i]);
    cgm_free(sample->rows);
    cgm_free(sample->starts);
}

size_t cgm_sample_width(const CgmSample *sample, size_t first)
{
    size_t width = 0, most = 0;
    for (size_t i = first; i < cgm_len(sample->rows); i++) {
        size_t same = 0;
        for (size_t k = first; k < cgm_len(sample->rows); k++)
            same += sample->rows[k].count == sample->rows[i].count;
        if (same >= most) { /* the later row wins a tie, as a title comes first */
            most = same;
            width = sample->rows[i].count;
        }
    }
    return width;
}

bool cgm_sample_holds(const CgmSample *sample, size_t first, size_t end, size_t column,
                      CgmToken cell)
{
    for (size_t i = first; i < end; i++) {
        if (cgm_tokens_equal(cgm_row_cell(&sample->rows[i], column), cell))
            return true;
    }
    return false;
}

size_t cgm_sample_distinct(const CgmSample *sample, size_t first, size_t column)
{
    size_t count = 0;
    for (size_t i = first; i < cgm_len(sample->rows); i++) {
        const CgmToken cell = cgm_row_cell(&sample->rows[i], column);
        count += cell.len > 0 && !cgm_sample_holds(sample, first, i, column, cell);
    }
    return count;
}

/* A single date in a row may as well be its name. */
static bool is_one_of_times(const CgmRow *row, size_t column)
{
    for (size_t other = 0; other < row->count && cgm_is_time(row->cells[column]); other++) {
        if (other != column && cgm_is_time(row->cells[other]))
            return true;
    }
    return false;
}

bool cgm_sample_numeric(const CgmSample *sample, size_t first, size_t column)
{
    size_t numbers = 0, others = 0;
    for (size_t i = first; i < cgm_len(sample->rows); i++) {
        const CgmToken cell = cgm_row_cell(&sample->rows[i], column);
        if (cell.len > 0)
            ++*(cgm_is_number(cell) || is_one_of_times(&sample->rows[i], column) ? &numbers
                                                                                 : &others);
    }
    return numbers > 0 && numbers >= others;
}

/* A cell such as "1 2" shows that blanks separate cells, whatever else the line holds. */
static bool holds_two_numbers(CgmToken cell)
{
    const CgmToken first = cgm_next_word(&cell), second = cgm_next_word(&cell);
    return second.len > 0 && g_ascii_isdigit(first.start[first.len - 1]) && cgm_is_number(first) &&
           cgm_is_number(second);
}

static bool occurs_early(const CgmText *text, char delimiter)
{
    CgmCursor cursor = cgm_text_start(text);
    const char *comments = cgm_text_option(text, "comments");
    size_t rows = 0;
    const char *start = cursor.at;
    for (CgmToken line; rows < CGM_SAMPLE_ROWS && cgm_next_line(&cursor, &line);
         start = cursor.at) {
        if (memchr(start, delimiter, (size_t)(cursor.at - start)))
            return true;
        rows += line.len > 0 && cgm_line_kind(line.start, comments) == CGM_LINE_PLAIN;
    }
    return false;
}

/* Whether most rows split into enough sensible cells. */
static bool splits_well(const CgmText *text, char delimiter, size_t required_count)
{
    if (delimiter != ' ' && !occurs_early(text, delimiter))
        return false;
    g_auto(CgmSample) sample = cgm_sample_take(text, delimiter);
    const size_t len = cgm_len(sample.rows);
    size_t good = 0;
    bool last_fits = false, only_titles = true;
    for (size_t i = 0; i < len; i++) {
        const CgmRow *row = &sample.rows[i];
        const char *line = sample.starts[i].at;
        size_t filled = 0;
        for (size_t column = 0; column < row->count; column++)
            filled += row->cells[column].len > 0;
        /* A root has no parent, but its row still has the delimiter. */
        if (filled == 1 && delimiter != ' ' && delimiter != '\t' &&
            memchr(line, delimiter, strcspn(line, "\n")) && !memchr(line, ' ', strcspn(line, "\n")))
            filled++;
        /* Commas also stand inside Python's tuples and dictionaries. */
        const bool cuts_group =
            delimiter == ',' && !row->quoted && cgm_is_unbalanced(row->cells[0]);
        last_fits = filled >= required_count && !row->broken && !cuts_group &&
                    (filled > 1 || memchr(line, delimiter, strcspn(line, "\n"))) &&
                    !holds_two_numbers(row->cells[0]) &&
                    !(delimiter == '\t' && holds_two_numbers(cgm_row_cell(row, 1)));
        good += last_fits;
        only_titles &= last_fits || !holds_two_numbers(cgm_row_cell(row, 1));
    }
    return 2 * good > len || (last_fits && only_titles && good + 3 >= len);
}

/* Where most rows have one cell, as in an adjacency list, the first with more shows the delimiter.
 */
static char first_delimiter(const CgmText *text)
{
    g_auto(CgmSample) sample = cgm_sample_take(text, ' ');
    char found = ' ';
    for (size_t i = cgm_len(sample.rows); i-- > 0;) {
        const char mark = sample.starts[i].at[strcspn(sample.starts[i].at, ",;\n")];
        if (sample.rows[i].count > 1)
            return ' ';
        found = (char)(mark == '\n' ? found : mark);
    }
    return found;
}

char cgm_detect_delimiter(CgmText *text, size_t required_count)
{
    static const struct {
        const char *name;
        char delimiter;
    } KNOWN[] = {{"tab", '\t'}, {"semicolon", ';'}, {"comma", ','}, {"|", '|'}, {"space", ' '}};
    const char *chosen = cgm_text_option(text, "delimiter");
    for (size_t i = 0; i < G_N_ELEMENTS(KNOWN); i++) {
        if (chosen ? g_str_equal(chosen, KNOWN[i].name)
                   : splits_well(text, KNOWN[i].delimiter, required_count))
            return KNOWN[i].delimiter;
    }
    if (chosen && strlen(chosen) == 1 && !strchr("\"\n", chosen[0]))
        return chosen[0];
    if (chosen)
        cgm_text_fail(text, 0, "--delimiter takes comma, semicolon, tab, space or one character");
    return (char)(required_count > 1 ? first_delimiter(text) : ' ');
}
