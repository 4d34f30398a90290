#include "io/table/key.h"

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

/* As "parent_code" does with "code". */
static bool ends_with_heading(CgmToken pointer, CgmToken key)
{
    return key.len > 1 && pointer.len > key.len &&
           g_ascii_strncasecmp(pointer.start + pointer.len - key.len, key.start, key.len) == 0;
}

size_t cgm_key_column(const CgmSample *sample, size_t first, const CgmRow *header, size_t pointer,
                      size_t usual)
{
    const size_t rows = cgm_len(sample->rows) - first;
    if (usual != SIZE_MAX && cgm_count_references(sample, first, pointer, usual) > 0)
        return usual;
    /* Among numbers, some column may hold the parents by chance. And in a long table, the first
     * rows need not refer to each other at all. */
    const bool numeric = cgm_sample_numeric(sample, first, pointer);
    const bool fits = usual != SIZE_MAX && cgm_sample_numeric(sample, first, usual) == numeric;
    const bool partial = cgm_len(sample->rows) == CGM_SAMPLE_ROWS;
    size_t chosen = usual, best = 0;
    for (size_t column = 0; column < MIN(header->count, WIDEST_PROBED); column++) {
        if (column == pointer || cgm_sample_numeric(sample, first, column) != numeric ||
            cgm_sample_distinct(sample, first, column) != rows)
            continue;
        const size_t references = cgm_count_references(sample, first, pointer, column);
        const bool named = ends_with_heading(cgm_row_cell(header, pointer), header->cells[column]);
        const size_t evidence = (fits && numeric ? 0 : references) +
                                (named && (references > 0 || partial) ? rows : 0) +
                                (partial && numeric && usual != SIZE_MAX && !fits);
        if (evidence > best) {
            best = evidence;
            chosen = column;
        }
    }
    return chosen;
}
