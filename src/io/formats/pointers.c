#include "io/formats/pointers.h"

#include "io/formats/totals.h"
#include "io/instance/missing.h"
#include "io/instance/names.h"

/* These are known at once, so that the names can stay numbers. */
static bool points_nowhere(const CgmText *text, CgmToken cell)
{
    static const char *const MARKS[] = {"nil", "null", "none"};
    if (cell.len < 3 || g_ascii_isdigit(*cell.start) || cgm_text_option(text, "missing"))
        return cell.len == 0 || cgm_token_is(cell, "-");
    for (size_t k = 0; k < G_N_ELEMENTS(MARKS); k++) {
        if (cgm_token_is(cell, MARKS[k]))
            return true;
    }
    return false;
}

CgmPointerReader cgm_pointers_begin(CgmText *text)
{
    return (CgmPointerReader){text, cgm_namer_new(false), cgm_new(NULL, size_t, 0)};
}

void cgm_pointers_add(CgmPointerReader *reader, const CgmTable *table)
{
    const CgmToken element = cgm_table_token(table, 0), target = cgm_table_token(table, 1);
    const size_t line = cgm_table_line(table);
    reader->has_targets |= target.len > 0;
    if (points_nowhere(reader->text, element))
        cgm_text_fail(reader->text, line,
                      "'%.*s' means no element, so it cannot name one; rename it",
                      CGM_SHOW(element));
    cgm_namer_add(reader->namer, element);
    cgm_namer_add(reader->namer, points_nowhere(reader->text, target) ? element : target);
    cgm_push(reader->lines, line);
}

/* NA, -1 and their like point nowhere, unless a row of their own makes them names. */
static void drop_marks(CgmText *text, CgmNames **names, CgmIndex *mentions, const size_t *lines)
{
    cgm_auto uint8_t *marks = cgm_find_marks(text, *names);
    if (!marks)
        return;
    for (size_t row = 0; row < cgm_len(lines); row++) {
        const CgmMark mark = marks[mentions[2 * row]];
        char room[CGM_NUMBER_ROOM];
        const CgmToken name = mark ? cgm_names_get(*names, mentions[2 * row], room) : cgm_token("");
        if (mark == CGM_MARK_MINUS || mark == CGM_MARK_SURE)
            cgm_text_fail(text, lines[row],
                          "'%.*s' means no element, so it cannot name one; rename it, or add "
                          "--missing none",
                          CGM_SHOW(name));
        else if (mark)
            cgm_text_note(text, "'%.*s' has a row, so it is a name", CGM_SHOW(name));
        marks[mentions[2 * row]] = CGM_MARK_NONE;
    }
    cgm_names_drop(names, marks, mentions);
    for (size_t i = 1; i < cgm_len(mentions); i += 2)
        mentions[i] = mentions[i] == CGM_NONE ? mentions[i - 1] : mentions[i];
}

static bool last_row_stands_alone(const CgmIndex *mentions)
{
    const CgmIndex last = mentions[cgm_len(mentions) - 2];
    size_t count = 0;
    for (size_t i = 0; i < cgm_len(mentions); i++)
        count += mentions[i] == last;
    return count == 2 && mentions[cgm_len(mentions) - 1] == last;
}

CgmIndex *cgm_pointers_finish(CgmPointerReader *reader, CgmInput *input, CgmIndex **row_of)
{
    cgm_auto size_t *lines = reader->lines;
    cgm_auto CgmIndex *mentions = cgm_namer_finish(reader->namer, &input->names);
    drop_marks(reader->text, &input->names, mentions, lines);
    input->n = input->item_count = cgm_names_count(input->names);
    input->m = 0;
    if (!reader->has_targets && cgm_len(lines) > 1)
        cgm_text_fail(reader->text, 0,
                      "no column says where each element points; add one, with - for nowhere, or "
                      "choose it with --columns");
    if (cgm_len(lines) > 1)
        cgm_refuse_totals(
            reader->text, input, mentions[cgm_len(mentions) - 2], lines[cgm_len(lines) - 1],
            last_row_stands_alone(mentions) ? CGM_ROW_STANDS_ALONE : CGM_ROW_ORDINARY);
    CgmIndex *targets = cgm_filled(NULL, CGM_NONE, input->n);
    CgmIndex *rows = *row_of = cgm_filled(NULL, CGM_NONE, input->n);
    for (size_t row = 0; row < cgm_len(lines) && cgm_text_ok(reader->text); row++) {
        const CgmIndex element = mentions[2 * row], target = mentions[2 * row + 1];
        if (rows[element] != CGM_NONE) {
            g_autofree char *name = cgm_input_name(input, element);
            cgm_text_fail(reader->text, lines[row],
                          "'%s' already has a row, on line %zu; remove one", name,
                          lines[rows[element]]);
        }
        rows[element] = (CgmIndex)row;
        targets[element] = target == element ? CGM_NONE : target;
    }
    cgm_doubt_zero(reader->text, input->names, rows);
    return targets;
}

void cgm_pointer_write(CgmOutput *output, CgmIndex element, CgmIndex target)
{
    if (target == CGM_NONE)
        cgm_output_printf(output, "%u\t-", element);
    else
        cgm_output_printf(output, "%u\t%u", element, target);
}
