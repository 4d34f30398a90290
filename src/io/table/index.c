#include "io/table/index.h"

#include "io/table/header.h"

static bool is_integer(CgmToken cell, int64_t wanted)
{
    int64_t value;
    return cgm_parse_canonical(cell, &value) && value == wanted;
}

bool cgm_counts_rows(const CgmSample *sample, size_t first)
{
    const size_t len = cgm_len(sample->rows);
    const int64_t start = first < len && is_integer(sample->rows[first].cells[0], 1);
    for (size_t i = first; i < len; i++) {
        if (!is_integer(sample->rows[i].cells[0], start + (int64_t)(i - first)))
            return false;
    }
    return first < len;
}

bool cgm_counts_columns(const CgmRow *row, size_t from)
{
    for (size_t column = from; column < row->count; column++) {
        if (!is_integer(row->cells[column], (int64_t)(column - from)))
            return false;
    }
    return row->count > from;
}

/* But for the 0 that pandas puts above the values of a series, after the levels of its index. */
static bool has_numbers(const CgmRow *row)
{
    const bool series = row->count > 2 && is_integer(row->cells[row->count - 1], 0);
    for (size_t column = 0; column + series < row->count; column++) {
        if (cgm_is_number(row->cells[column]))
            return true;
    }
    return false;
}

/* Unquoted row names must count the rows, under something that is no title like "My graph". */
static bool has_row_names(CgmLayout *layout, const CgmSample *sample)
{
    const CgmRow *header = &sample->rows[0];
    bool quoted = header->quoted, wider = true;
    for (size_t i = 1; i < cgm_len(sample->rows); i++) {
        quoted &= sample->rows[i].quoted;
        wider &= sample->rows[i].count > header->count;
    }
    if (quoted)
        return cgm_sample_distinct(sample, 1, 0) == cgm_len(sample->rows) - 1;
    const CgmToken word = header->cells[0];
    const bool title = g_ascii_isupper(*word.start) && g_ascii_islower(word.start[word.len - 1]);
    CgmLayout trial = *layout;
    return wider && cgm_len(sample->rows) > 3 && cgm_counts_rows(sample, 1) &&
           (cgm_match_header(&trial, header, false) == layout->required_count ||
            (!title && header->count >= MIN(layout->field_count, 2)));
}

void cgm_complete_header(CgmLayout *layout, CgmSample *sample)
{
    CgmRow *header = &sample->rows[0];
    if (header->count + 1 != cgm_sample_width(sample, 1) || header->cells[0].len == 0 ||
        header->count < layout->required_count || has_numbers(header) ||
        !has_row_names(layout, sample))
        return;
    header->cells = cgm_resize(header->cells, header->count + 1);
    memmove(header->cells + 1, header->cells, header->count++ * sizeof *header->cells);
    header->cells[0] = cgm_token("");
    cgm_text_note(layout->text, "the header is one cell short, so the first column names the rows");
}

bool cgm_is_frame_header(const CgmLayout *layout, const CgmSample *sample, size_t i)
{
    const CgmRow *row = &sample->rows[i];
    const size_t below = cgm_len(sample->rows) - i - 1;
    if (below == 0)
        return false;
    if (row->cells[0].len == 0)
        return cgm_counts_columns(row, 1) ? row->count > layout->required_count
                                          : row->count > 2 && !has_numbers(row) &&
                                                cgm_sample_distinct(sample, i + 1, 0) == below;
    if (row->count < 2 || !cgm_counts_columns(row, 0) || layout->delimiter == ' ')
        return false;
    for (size_t k = i + 1; k <= i + below; k++) {
        if (cgm_is_number(sample->rows[k].cells[0]))
            return false;
    }
    return true;
}

size_t cgm_index_headings(const CgmRow *header)
{
    size_t count = 0;
    while (count < header->count && (header->cells[count].len == 0 ||
                                     (header->cells[count].len > 9 &&
                                      memcmp(header->cells[count].start, "Unnamed: ", 9) == 0)))
        count++;
    return count;
}

bool cgm_has_quoted_index(const CgmSample *sample, size_t first)
{
    for (size_t i = first; i < cgm_len(sample->rows); i++) {
        const CgmRow *row = &sample->rows[i];
        if (!row->quoted || row->count < 2 || !cgm_is_number(row->cells[0]) ||
            !cgm_is_number(row->cells[1]) || row->cells[1].start[-1] == '"')
            return false;
    }
    return cgm_sample_distinct(sample, first, 0) == cgm_len(sample->rows) - first;
}
