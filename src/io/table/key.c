#include "io/table/key.h"

#include "io/instance/missing.h"

enum { WIDEST_PROBED = 32 };

/* A data frame writes 7 as 7.0 in a column that has gaps. */
static CgmToken name_in(const CgmRow *row, size_t column)
{
    CgmToken cell = cgm_row_cell(row, column);
    cell.len -= cell.len > 2 && memcmp(cell.start + cell.len - 2, ".0", 2) == 0 ? 2 : 0;
    return cell;
}

size_t cgm_count_references(const CgmSample *sample, size_t first, size_t from, size_t to)
{
    size_t count = 0;
    for (size_t i = first; i < cgm_len(sample->rows); i++) {
        const CgmToken name = name_in(&sample->rows[i], from);
        bool found = false;
        for (size_t k = first; name.len > 0 && !found && k < cgm_len(sample->rows); k++)
            found = cgm_tokens_equal(name, name_in(&sample->rows[k], to));
        count += found;
    }
    return count;
}

typedef struct {
    uint32_t columns;            /* a bit for each that could be the key */
    size_t pointers;             /* different ones in the sample */
    size_t found[WIDEST_PROBED]; /* how many of those stand in each column, anywhere in the text */
    bool has_ends;               /* some row points nowhere, so all that are pointed at have rows */
} Census;

static void take_census(const CgmText *text, const CgmSample *sample, size_t first, size_t pointer,
                        Census *census)
{
    g_autoptr(GHashTable) seen_in = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    for (size_t i = first; i < cgm_len(sample->rows); i++) {
        const CgmToken name = name_in(&sample->rows[i], pointer);
        if (!cgm_mark_of(text, name))
            g_hash_table_insert(seen_in, g_strndup(name.start, name.len), g_new0(uint32_t, 1));
    }
    census->pointers = g_hash_table_size(seen_in);
    g_autoptr(GString) key = g_string_new(NULL);
    g_auto(CgmRow) row = cgm_row_new();
    for (CgmCursor cursor = sample->starts[first];
         cgm_next_plain_row(text, &cursor, sample->delimiter, &row);) {
        census->has_ends = census->has_ends || cgm_mark_of(text, name_in(&row, pointer));
        for (uint32_t rest = census->columns; rest; rest &= rest - 1) {
            const int column = __builtin_ctz(rest);
            const CgmToken name = name_in(&row, (size_t)column);
            g_string_append_len(g_string_truncate(key, 0), name.start, (gssize)name.len);
            uint32_t *seen = g_hash_table_lookup(seen_in, key->str);
            if (seen && !(*seen >> column & 1)) {
                *seen |= UINT32_C(1) << column;
                census->found[column]++;
            }
        }
    }
}

/* As "parent_code" does with "code". A mere "id" may be a number that the database has added. */
static bool ends_with_heading(CgmToken pointer, CgmToken key)
{
    return key.len > 2 && pointer.len > key.len &&
           g_ascii_strncasecmp(pointer.start + pointer.len - key.len, key.start, key.len) == 0;
}

size_t cgm_key_column(const CgmText *text, const CgmSample *sample, size_t first,
                      const CgmRow *header, size_t pointer, size_t usual)
{
    const size_t rows = cgm_len(sample->rows) - first, width = MIN(header->count, WIDEST_PROBED);
    const bool numeric = cgm_sample_numeric(sample, first, pointer);
    Census census = {0};
    for (size_t column = 0; rows > 0 && column < width; column++) {
        if (column != pointer && cgm_sample_numeric(sample, first, column) == numeric &&
            cgm_sample_distinct(sample, first, column) == rows)
            census.columns |= UINT32_C(1) << column;
    }
    const uint32_t own = usual < width ? UINT32_C(1) << usual : 0;
    if ((census.columns & ~own) == 0)
        return census.columns ? usual : SIZE_MAX;
    const bool fits = own && cgm_sample_numeric(sample, first, usual) == numeric;
    census.columns |= own;
    take_census(text, sample, first, pointer, &census);

    /* Row numbers or weights may hold the values by chance, so it takes more to outdo a name. */
    const size_t in_usual = own ? census.found[usual] : 0;
    const bool usual_fails = 2 * in_usual <= census.pointers && (census.has_ends || (own && !fits));
    size_t best = SIZE_MAX, most = 0;
    for (size_t column = 0; column < width; column++) {
        const size_t found = census.found[column];
        const bool named = ends_with_heading(cgm_row_cell(header, pointer), header->cells[column]);
        if (named && found > 0 && found >= in_usual && 2 * found >= census.pointers)
            return column;
        best = found > most ? column : found == most && own ? SIZE_MAX : best;
        most = MAX(most, found);
    }
    return best == usual || (usual_fails && 2 * most > census.pointers) ? best : SIZE_MAX;
}
