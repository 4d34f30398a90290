#include "io/table/columns.h"

#include "io/table/header.h"
#include "io/table/index.h"
#include "io/table/key.h"

char *cgm_layout_columns(const CgmLayout *layout)
{
    GString *list = g_string_new(NULL);
    for (size_t f = 0; f < layout->field_count; f++) {
        if (layout->columns[f] < layout->width)
            g_string_append_printf(list, "%s%.*s=%zu", list->len ? "," : "",
                                   CGM_SHOW(cgm_field_name(&layout->fields[f])),
                                   layout->columns[f] + 1);
    }
    return g_string_free(list, false);
}

static bool is_label(const CgmField *field)
{
    return field->optional && !field->numeric;
}

/* Gives a name field the first column of text among the first `width`. */
static void assign_label(CgmLayout *layout, const CgmSample *sample, size_t first, size_t width)
{
    for (size_t f = 0; f < layout->field_count; f++) {
        if (!is_label(&layout->fields[f]) || layout->chosen[f])
            continue;
        for (size_t column = 0; column < width && layout->columns[f] == CGM_NO_COLUMN; column++) {
            if (!cgm_column_is_taken(layout, column) && !cgm_sample_numeric(sample, first, column))
                layout->columns[f] = column;
        }
    }
}

/* Gives the fields that have no column yet the free ones in order, from `column` on. */
static void fill_in_order(CgmLayout *layout, size_t column)
{
    for (size_t f = 0; f < layout->field_count; f++) {
        if (layout->chosen[f] || is_label(&layout->fields[f]) ||
            layout->columns[f] != CGM_NO_COLUMN)
            continue;
        while (cgm_column_is_taken(layout, column))
            column++;
        layout->columns[f] = column;
    }
}

/* A value for --columns that keeps the known ones and passes over row numbers, and what it takes.
 */
static char *proposal(CgmLayout known, const CgmSample *sample, size_t first, const CgmRow *header)
{
    const size_t needed = MIN(known.field_count, 2);
    size_t start = known.index_width;
    start += start == 0 && known.width > needed &&
             (cgm_counts_rows(sample, first) || (header && header->count + 1 == known.width));
    /* The two ends of an edge are names of one kind. */
    while (header && known.style == CGM_TABLE_EXTRA_COLUMNS && start + 2 < MIN(known.width, 64) &&
           cgm_sample_numeric(sample, first, start) &&
           !cgm_sample_numeric(sample, first, start + 1) &&
           !cgm_sample_numeric(sample, first, start + 2))
        start++;
    fill_in_order(&known, start);
    for (size_t f = 0; f < known.field_count; f++) {
        if (known.fields[f].optional && known.required_count > 1)
            known.columns[f] = CGM_NO_COLUMN;
    }
    g_autofree char *columns = cgm_layout_columns(&known);
    GString *text = g_string_new(columns);
    const CgmRow *shown = header ? header : &sample->rows[first];
    for (size_t f = 0, count = 0; f < known.field_count; f++) {
        if (cgm_row_cell(shown, known.columns[f]).len > 0 && shown->count == known.width)
            g_string_append_printf(text, "%s '%.*s'", count++ ? " and" : " for",
                                   CGM_SHOW(shown->cells[known.columns[f]]));
    }
    return g_string_free(text, false);
}

bool cgm_are_twins(CgmToken a, CgmToken b)
{
    size_t differences = 0;
    bool counted = false;
    for (size_t i = 0; a.len == b.len && i < a.len; i++) {
        differences += a.start[i] != b.start[i];
        counted |= strchr(i > 0 && a.start[i - 1] == '_' ? "01aA" : "1aA", a.start[i]) &&
                   b.start[i] == a.start[i] + 1;
    }
    return a.len > 2 && differences == 1 && counted;
}

/* `header` is NULL if there is none. */
static void assign_by_position(CgmLayout *layout, const CgmSample *sample, size_t first,
                               const CgmRow *header)
{
    const bool chosen = cgm_text_option(layout->text, "columns") != NULL;
    const size_t start = MAX(layout->index_width, chosen && cgm_len(sample->rows) > first + 2 &&
                                                      layout->width > layout->field_count &&
                                                      cgm_counts_rows(sample, first));
    if (layout->width > layout->required_count)
        assign_label(layout, sample, first, MIN(layout->width, 64));
    const CgmLayout before = *layout;
    fill_in_order(layout, start);
    size_t used = cgm_column_is_taken(layout, 0) ? 0 : start;
    for (size_t f = 0; f < layout->field_count; f++)
        used += layout->columns[f] < layout->width;
    const bool plain_pair =
        header && (cgm_index_headings(header) == start + 2 ||
                   (cgm_counts_columns(header, start) && header->count <= start + 4) ||
                   cgm_are_twins(cgm_row_cell(header, start), cgm_row_cell(header, start + 1)) ||
                   (cgm_token_is(cgm_row_cell(header, start), "V1") &&
                    cgm_token_is(cgm_row_cell(header, start + 1), "V2")));
    /* Words beside text names may be the rest of those names, unless they are attributes in braces.
     */
    const CgmToken extra = cgm_row_cell(&sample->rows[cgm_len(sample->rows) - 1], used);
    const bool spills = layout->delimiter == ' ' && !cgm_sample_numeric(sample, first, 0) &&
                        !cgm_sample_numeric(sample, first, used) && *extra.start != '{';
    if (chosen || used >= layout->width ||
        (layout->style != CGM_TABLE_STRICT && (header ? plain_pair : !spills)))
        return;
    g_autofree char *columns = proposal(before, sample, first, header);
    cgm_text_fail(
        layout->text, (header ? header : &sample->rows[first])->line,
        "cannot tell which of the %zu columns to use; %s, or choose with --columns, as in "
        "--columns %s",
        layout->width,
        header                     ? "give them usual names"
        : layout->field_count == 1 ? "put each cell on a line of its own if all are data"
                                   : "add a header",
        columns);
}

/* Unless --columns declines the field by name. `header` is NULL if there is none. */
static void note_ignored_numbers(const CgmLayout *layout, const CgmSample *sample, size_t first,
                                 const CgmRow *header)
{
    const char *option = cgm_text_option(layout->text, "columns");
    const bool listed = option && !strchr(option, '=');
    const size_t start = header ? layout->index_width : cgm_counts_rows(sample, first);
    for (size_t f = 0; f < layout->field_count; f++) {
        const CgmToken field = cgm_field_name(&layout->fields[f]);
        if (!layout->fields[f].numeric || (layout->chosen[f] && !listed) ||
            layout->columns[f] != CGM_NO_COLUMN)
            continue;
        for (size_t column = start; column < MIN(layout->width, 64); column++) {
            if (cgm_column_is_taken(layout, column) || !cgm_sample_numeric(sample, first, column))
                continue;
            if (listed)
                cgm_text_note(layout->text,
                              "ignored column %zu; --columns %s,%zu takes it as the %.*s",
                              column + 1, option, column + 1, CGM_SHOW(field));
            else if (header)
                cgm_text_note(layout->text, "ignored column '%.*s'; --columns %.*s=%zu uses it",
                              CGM_SHOW(cgm_row_cell(header, column)), CGM_SHOW(field), column + 1);
        }
    }
}

/* Unknown names are taken in order, unless a known one among them says otherwise. */
static void assign_unknown(CgmLayout *layout, const CgmSample *sample, size_t first,
                           const CgmRow *header)
{
    const CgmLayout named = *layout;
    cgm_match_header(layout, cgm_text_option(layout->text, "columns") ? header : NULL, false);
    assign_by_position(layout, sample, first, header);
    for (size_t f = 0; f < layout->field_count; f++) {
        if (named.columns[f] == CGM_NO_COLUMN || named.columns[f] == layout->columns[f] ||
            is_label(&layout->fields[f]))
            continue;
        g_autofree char *columns = proposal(named, sample, first, header);
        g_clear_error(&layout->text->error);
        for (size_t k = 0; k < layout->field_count; k++) {
            g_autofree char *choice =
                g_strdup_printf("%.*s=", CGM_SHOW(cgm_field_name(&layout->fields[k])));
            if (!layout->fields[k].optional && !strstr(columns, choice))
                cgm_text_fail(layout->text, header->line, "there is no column for '%.*s'; add one",
                              CGM_SHOW(cgm_field_name(&layout->fields[k])));
        }
        cgm_text_fail(layout->text, header->line,
                      "only some of the columns have a known name; choose them with --columns, as "
                      "in --columns %s",
                      columns);
    }
    cgm_text_note(layout->text, "line %zu is a header with unknown names; columns taken in order",
                  header->line);
}

/* In a series such as ",parent", the index is what the one named column is about. */
static bool assign_index(CgmLayout *layout, size_t found)
{
    if (found + 1 != layout->required_count || cgm_column_is_taken(layout, 0))
        return false;
    for (size_t column = 1; column < layout->width; column++) {
        if (!cgm_column_is_taken(layout, column))
            return false;
    }
    for (size_t f = 0; f < layout->field_count; f++) {
        if (layout->columns[f] == CGM_NO_COLUMN && !layout->fields[f].optional &&
            !layout->fields[f].numeric)
            layout->columns[f] = 0;
    }
    return cgm_column_is_taken(layout, 0);
}

static void refuse_short_header(const CgmLayout *layout, const CgmRow *header)
{
    CgmLayout blind = *layout;
    if (layout->width > header->count &&
        cgm_match_header(&blind, NULL, false) < layout->required_count)
        cgm_text_fail(layout->text, header->line,
                      "the header has %zu cells but the rows have %zu; name every column, put "
                      "quotes around cells that hold the delimiter, or give --columns by number",
                      header->count, layout->width);
}

/* As cgm_match_header(), but the key is the column that the pointers refer to. */
static size_t match_with_key(CgmLayout *layout, const CgmSample *sample, size_t first,
                             const CgmRow *header)
{
    cgm_match_header(layout, header, false);
    const size_t usual = layout->columns[0], pointer = layout->columns[1];
    const size_t key = !layout->chosen[0] && pointer != CGM_NO_COLUMN
                           ? cgm_key_column(layout->text, sample, first, header, pointer, usual)
                           : CGM_NO_COLUMN;
    layout->knows_key = key != CGM_NO_COLUMN && (key == usual || !cgm_column_is_taken(layout, key));
    const size_t found = cgm_match_header(layout, header, true);
    if (!layout->knows_key || key == usual)
        return found;
    layout->columns[0] = key;
    cgm_text_note(layout->text, "'%.*s' was taken to refer to column %zu",
                  CGM_SHOW(cgm_row_cell(header, pointer)), key + 1);
    return found + (usual == CGM_NO_COLUMN);
}

void cgm_assign_by_header(CgmLayout *layout, const CgmSample *sample, size_t first,
                          const CgmRow *header)
{
    layout->has_header = true;
    layout->width = MAX(header->count, cgm_sample_width(sample, first));
    const size_t index = cgm_index_headings(header);
    layout->index_width = layout->width >= index + MIN(layout->field_count, 2) ? index : 0;
    const size_t found = layout->has_pointers ? match_with_key(layout, sample, first, header)
                                              : cgm_match_header(layout, header, true);
    if (found == layout->required_count || (index == 1 && assign_index(layout, found))) {
        refuse_short_header(layout, header);
        assign_label(layout, sample, first, 1);
    } else if (!layout->text->error) {
        assign_unknown(layout, sample, first, header);
    }
    note_ignored_numbers(layout, sample, first, header);
    for (size_t f = 0; f < layout->field_count; f++)
        g_snprintf(layout->headings[f], sizeof layout->headings[f], "%.*s",
                   CGM_SHOW(cgm_row_cell(header, layout->columns[f])));
}

/* In "0,5,6" and "1,6,7", it is the third column that points, and at the second. */
static void doubt_bare_index(const CgmLayout *layout, const CgmSample *sample, size_t first)
{
    const size_t rows = cgm_len(sample->rows) - first;
    if (layout->chosen[0] || layout->width < 3 || rows < 3 || !cgm_counts_rows(sample, first) ||
        cgm_sample_distinct(sample, first, 1) < rows)
        return;
    if (2 * cgm_count_references(sample, first, 2, 1) > rows &&
        2 * cgm_count_references(sample, first, 1, 0) <= rows &&
        cgm_sample_distinct(sample, first, 2) + 1 >= rows)
        cgm_text_fail(layout->text, sample->rows[first].line,
                      "the first column counts the rows, like a data frame's index; choose the "
                      "columns with --columns %s, or with --columns %s if it is no index",
                      layout->width > 3 && layout->field_count > 2 ? "2,3,4" : "2,3",
                      layout->field_count > 2 ? "1,2,3" : "1,2");
}

void cgm_assign_without_header(CgmLayout *layout, const CgmSample *sample, size_t first)
{
    layout->width = cgm_sample_width(sample, first);
    const bool quoted =
        layout->width > MIN(layout->field_count, 2) && !cgm_text_option(layout->text, "columns") &&
        !cgm_text_option(layout->text, "format") && cgm_has_quoted_index(sample, first);
    layout->index_width = quoted && cgm_counts_rows(sample, first);
    cgm_match_header(layout, NULL, true);
    if (quoted)
        cgm_text_note(layout->text, layout->index_width
                                        ? "the quoted first column was read as R's names of rows; "
                                          "if it is data, choose it with --columns"
                                        : "the quoted first column was read as data; if it names "
                                          "the rows, as in R, choose the others with --columns");
    else if (layout->has_pointers)
        doubt_bare_index(layout, sample, first);
    assign_by_position(layout, sample, first, NULL);
    note_ignored_numbers(layout, sample, first, NULL);
}
