/* Telling adjacency lists from edge lists with further columns. */
#include "io/formats/graph/evidence.h"
#include "io/instance/missing.h"
#include "io/table/index.h"

/* What speaks for reading each row as a vertex and its neighbours. */
typedef struct {
    size_t neighbours, with_row, mutual; /* those with a row, and whose row names the vertex */
    size_t extras, known_extras, mutual_extras; /* the same beyond the second column */
    size_t singles, widths;                     /* rows of one cell; different lengths of rows */
    bool sound;                                 /* no row has a repeat or an empty cell */
    bool padded;                                /* some rows, not all, end with the delimiter */
} Lists;

static void weigh_neighbour(const Shape *shape, const CgmRow *row, size_t column, GHashTable *heads,
                            GHashTable *names, Lists *lists)
{
    const CgmToken cell = row->cells[column];
    g_autofree char *name = g_strndup(cell.start, cell.len);
    const CgmRow *own = g_hash_table_lookup(heads, name);
    const bool mutual = own && own != row && row_holds(own, 1, SIZE_MAX, row->cells[0]);
    lists->sound &= cell.len > 0 && *cell.start != '{' && !row_holds(row, 1, column, cell) &&
                    cgm_is_number(cell) == cgm_is_number(row->cells[0]) &&
                    (!cgm_is_number(cell) ||
                     cgm_parse_int(cell, CGM_PLAIN_NUMBERS, &(int64_t){0}) == CGM_NUMBER_OK) &&
                    (cgm_mark_of(shape->text, cell) == CGM_MARK_NONE || own);
    lists->neighbours++;
    lists->with_row += own != NULL;
    lists->mutual += mutual;
    lists->extras += column > 1;
    lists->known_extras += column > 1 && g_hash_table_contains(names, name);
    lists->mutual_extras += column > 1 && mutual;
}

static Lists weigh_lists(const Shape *shape)
{
    g_autoptr(GHashTable) heads = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    Lists lists = {.sound = true};
    uint64_t widths = 0;
    size_t open_ends = 0;
    for (size_t i = shape->first; i < shape->len; i++) {
        const CgmRow *row = &shape->rows[i];
        const CgmToken head = row->cells[0], second = cgm_row_cell(row, 1);
        const char *line = shape->sample->starts[i].at, *end = strchr(line, '\n');
        lists.sound &= g_hash_table_insert(heads, g_strndup(head.start, head.len), (void *)row) &&
                       !row->broken && head.len > 0;
        g_hash_table_add(names, g_strndup(head.start, head.len));
        g_hash_table_add(names, g_strndup(second.start, second.len));
        lists.singles += row->count == 1;
        open_ends +=
            shape->sample->delimiter != ' ' && end > line && end[-1] == shape->sample->delimiter;
        widths |= UINT64_C(1) << MIN(row->count, 63);
    }
    lists.padded = open_ends > 0 && open_ends < shape->len - shape->first;
    lists.widths = (size_t)__builtin_popcountll(widths);
    for (size_t i = shape->first; i < shape->len && lists.sound; i++) {
        for (size_t column = 1; column < MIN(shape->rows[i].count, WIDEST_PROBED); column++)
            weigh_neighbour(shape, &shape->rows[i], column, heads, names, &lists);
    }
    return lists;
}

bool cgm_shape_is_adjacency(const Shape *shape)
{
    const Lists lists = weigh_lists(shape);
    const bool whole = shape->len < CGM_SAMPLE_ROWS;
    const bool ragged = lists.widths > 1;
    const bool numeric = cgm_sample_numeric(shape->sample, shape->first, 0);
    const bool complete = lists.with_row == lists.neighbours;
    const bool known = lists.known_extras == lists.extras && lists.extras > 0;
    const bool plausible = lists.sound && shape->first == 0 && lists.neighbours > 0;
    if (plausible && lists.mutual == lists.with_row && lists.mutual_extras > 0 &&
        (complete || (!whole && lists.mutual_extras > 2)))
        return true;
    /* Short rows of numbers may as well be edges of which some lack a weight or a time. */
    const bool unlike_edges =
        numeric ? complete || shape->most > CGM_EDGE_WIDTH || (lists.singles && known)
                : 2 * lists.known_extras >= lists.extras;
    if (plausible && lists.widths > 2 && unlike_edges &&
        (!lists.padded || complete || shape->most > CGM_EDGE_WIDTH))
        return true;
    /* Two lengths: a vertex alone, or one more neighbour; or else a missing weight. */
    if (plausible && ragged && !lists.padded && shape->len > 2 &&
        (lists.singles ? complete && shape->text->had_final_newline
                       : known && (!numeric || ((complete || 2 * lists.extras < shape->len) &&
                                                shape->sample->delimiter != ' '))))
        return true;
    const bool doubtful =
        lists.sound && ragged && !lists.padded && shape->len > 3 && shape->most > 2 &&
        (known || (numeric && (shape->most > CGM_EDGE_WIDTH || shape->least > 2)));
    if (doubtful || (numeric && lists.widths > 2 && shape->most > CGM_EDGE_WIDTH))
        refuse(shape, "the rows differ in length, as in an adjacency list; say what the file is "
                      "with --format adjacency or --format edges");
    if (plausible && !ragged && shape->width > CGM_EDGE_WIDTH && shape->len > shape->width &&
        (complete || (!whole && cgm_counts_rows(shape->sample, 0))))
        refuse(shape, "all cells may be vertices, as in an adjacency list; say what the file is "
                      "with --format adjacency or --format edges");
    return false;
}
