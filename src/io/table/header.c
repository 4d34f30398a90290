#include "io/table/header.h"

enum { LONGEST_HEADING = 120 };

/* Lower-case words of letters and digits, separated by single spaces if `apart`. "startTime" is two
 * words. */
static CgmToken words_of(CgmToken cell, bool apart, char room[2 * LONGEST_HEADING])
{
    size_t len = 0;
    for (size_t i = 0; i < MIN(cell.len, LONGEST_HEADING); i++) {
        const char c = cell.start[i];
        const bool in_word = g_ascii_isalnum(c) || (c & 0x80);
        if (apart && len > 0 && room[len - 1] != ' ' &&
            (!in_word || (g_ascii_isupper(c) && g_ascii_islower(cell.start[i - 1]))))
            room[len++] = ' ';
        if (in_word)
            room[len++] = g_ascii_tolower(c);
    }
    return (CgmToken){room, len};
}

/* Where a word starts among a field's names, or SIZE_MAX. */
static size_t name_rank(const CgmField *field, CgmToken word)
{
    const size_t len = strlen(field->names);
    const char *names = field->names, *end = names + len;
    for (const char *at = names;
         word.len > 0 && (at = memmem(at, (size_t)(end - at), word.start, word.len)); at++) {
        if ((at == names || at[-1] == ' ') && (at + word.len == end || at[word.len] == ' '))
            return (size_t)(at - names);
    }
    return SIZE_MAX;
}

enum { PARTIAL = 1000000 };

/* How well a header cell names a field: lower is better, and SIZE_MAX not at all. "Start time"
 * matches partly, by one of its words. */
static size_t match(const CgmField *field, CgmToken cell)
{
    if (cgm_is_integer(cell))
        return SIZE_MAX;
    char room[2 * LONGEST_HEADING];
    const size_t rank = name_rank(field, words_of(cell, false, room));
    if (rank != SIZE_MAX)
        return rank;
    CgmToken words = words_of(cell, true, room);
    size_t count = 0;
    bool partly = false;
    for (CgmToken word; count <= 4 && (word = cgm_next_word(&words)).len > 0; count++)
        partly |= word.len > 2 && name_rank(field, word) != SIZE_MAX;
    return partly && count <= 4 ? PARTIAL : SIZE_MAX;
}

bool cgm_column_is_taken(const CgmLayout *layout, size_t column)
{
    for (size_t f = 0; f < layout->field_count; f++) {
        if (layout->columns[f] == column)
            return true;
    }
    return false;
}

static void match_field(CgmLayout *layout, const CgmRow *header, size_t f, bool partial,
                        bool report)
{
    const CgmField *field = &layout->fields[f];
    size_t best = SIZE_MAX, chosen = CGM_NO_COLUMN, rival = CGM_NO_COLUMN, rival_rank = SIZE_MAX;
    for (size_t column = 0; column < header->count; column++) {
        const size_t rank =
            cgm_column_is_taken(layout, column) ? SIZE_MAX : match(field, header->cells[column]);
        if (rank == SIZE_MAX || (rank == PARTIAL) != partial)
            continue;
        if (rank < best) {
            rival = chosen;
            rival_rank = best;
            chosen = column;
            best = rank;
        } else if (rank < rival_rank) {
            rival = column;
            rival_rank = rank;
        }
    }
    layout->columns[f] = chosen;
    /* Any of several name columns will do, and a field's own name beats its other names. */
    const bool harmless = (field->optional && !field->numeric) || (best == 0 && rival_rank > 0) ||
                          (f == 0 && layout->knows_key);
    if (report && rival != CGM_NO_COLUMN && !harmless) {
        const CgmToken name = cgm_field_name(field);
        cgm_text_fail(layout->text, header->line,
                      "both '%.*s' and '%.*s' could be the %.*s column; choose with --columns "
                      "%.*s=%zu",
                      CGM_SHOW(header->cells[chosen]), CGM_SHOW(header->cells[rival]),
                      CGM_SHOW(name), CGM_SHOW(name), chosen + 1);
    }
}

static size_t find_chosen(const CgmRow *header, const char *choice)
{
    g_autofree char *wanted = g_utf8_casefold(choice, -1);
    for (size_t column = 0; header && column < header->count; column++) {
        const CgmToken cell = header->cells[column];
        g_autofree char *name = g_utf8_casefold(cell.start, (gssize)cell.len);
        if (!cgm_is_number(cell) && g_str_equal(name, wanted))
            return column;
    }
    int64_t number;
    return cgm_parse_canonical(cgm_token(choice), &number) && number > 0 ? (size_t)number - 1
                                                                         : CGM_NO_COLUMN;
}

static size_t find_field(const CgmLayout *layout, const char *name)
{
    for (size_t f = 0; f < layout->field_count; f++) {
        if (name_rank(&layout->fields[f], cgm_token(name)) != SIZE_MAX)
            return f;
    }
    return layout->field_count;
}

/* Applies --columns. Marks in `settled` the fields that it speaks of. */
static void apply_choices(CgmLayout *layout, const CgmRow *header, bool report, bool *settled)
{
    const char *option = cgm_text_option(layout->text, "columns");
    g_autofree char *valid = g_utf8_make_valid(option ? option : "", -1);
    g_auto(GStrv) choices = g_strsplit(valid, ",", -1);
    for (size_t i = 0; choices[i]; i++) {
        g_auto(GStrv) sides = g_strsplit(choices[i], "=", 2);
        const bool named = g_strv_length(sides) == 2;
        const size_t f = named ? find_field(layout, g_strstrip(sides[0])) : i;
        if (f >= layout->field_count) {
            g_autoptr(GString) names = g_string_new(NULL);
            for (size_t k = 0; k < layout->field_count; k++)
                g_string_append_printf(names, " %.*s",
                                       CGM_SHOW(cgm_field_name(&layout->fields[k])));
            cgm_text_fail(layout->text, 0, "--columns cannot take '%s'; the columns are:%s",
                          choices[i], names->str);
            return;
        }
        const char *choice = g_strstrip(named ? sides[1] : choices[i]);
        settled[f] = true;
        layout->columns[f] = find_chosen(header, choice);
        const bool declined = layout->fields[f].optional && g_str_equal(choice, "none");
        if (report && layout->columns[f] == CGM_NO_COLUMN && !declined)
            cgm_text_fail(layout->text, header ? header->line : 0,
                          "there is no column '%s'; --columns takes a header or a number from 1",
                          choice);
    }
    /* A plain list of columns is the whole list. */
    for (size_t f = 0; option && !strchr(option, '=') && f < layout->field_count; f++)
        settled[f] |= layout->fields[f].optional && layout->fields[f].numeric;
}

size_t cgm_match_header(CgmLayout *layout, const CgmRow *header, bool report)
{
    bool *settled = memset(layout->chosen, 0, sizeof layout->chosen);
    for (size_t f = 0; f < layout->field_count; f++)
        layout->columns[f] = CGM_NO_COLUMN;
    apply_choices(layout, header, report, settled);
    for (int partial = 0; header && partial <= 1; partial++) {
        for (size_t f = 0; f < layout->field_count; f++) {
            if (!settled[f] && layout->columns[f] == CGM_NO_COLUMN)
                match_field(layout, header, f, partial, report);
        }
    }
    size_t found = 0;
    for (size_t f = 0; f < layout->field_count; f++)
        found += !layout->fields[f].optional && layout->columns[f] != CGM_NO_COLUMN;
    return found;
}

CgmLayout cgm_layout_new(CgmText *text, const CgmField *fields, CgmTableStyle style)
{
    CgmLayout layout = {.text = text,
                        .fields = fields,
                        .style = style,
                        .header_option = cgm_text_option(text, "header")};
    for (; fields[layout.field_count].names; layout.field_count++)
        layout.required_count += !fields[layout.field_count].optional;
    g_assert(layout.field_count <= CGM_MAX_FIELDS);
    return layout;
}

bool cgm_has_header_for(CgmText *text, const CgmSample *sample, const CgmField *fields)
{
    CgmLayout layout = cgm_layout_new(text, fields, CGM_TABLE_STRICT);
    for (size_t i = 0; i < MIN(cgm_len(sample->rows), 3); i++) {
        if (cgm_match_header(&layout, &sample->rows[i], false) == layout.required_count)
            return true;
    }
    return false;
}
