/* What the first rows of a table say against its being an edge list. */
#pragma once

#include "io/formats/graph/readers.h"

enum { WIDEST_PROBED = 64 };

typedef struct {
    CgmText *text;
    const CgmSample *sample;
    const CgmRow *rows;
    bool weighted;     /* the caller wants the weights */
    size_t first, len; /* the rows of data: words above numbers are left out */
    size_t width, least, most;
} Shape;

static inline void refuse(const Shape *shape, const char *message)
{
    cgm_text_fail(shape->text, shape->rows[shape->first].line, "%s", message);
}

static inline bool row_holds(const CgmRow *row, size_t from, size_t end, CgmToken cell)
{
    for (size_t column = from; column < MIN(end, row->count); column++) {
        if (cgm_tokens_equal(row->cells[column], cell))
            return true;
    }
    return false;
}

/* The number of rows whose cell in a column passes a test. */
static inline size_t count_cells(const Shape *shape, size_t column, bool (*test)(CgmToken cell))
{
    size_t count = 0;
    for (size_t i = shape->first; i < shape->len; i++)
        count += test(cgm_row_cell(&shape->rows[i], column));
    return count;
}

static inline bool most_cells(const Shape *shape, size_t column, bool (*test)(CgmToken cell))
{
    return 2 * count_cells(shape, column, test) > shape->len - shape->first;
}

static inline bool is_arrow(CgmToken cell)
{
    return cell.len > 0 && strspn(cell.start, "-<>=:") >= cell.len;
}

/* Whether each row is a vertex and its neighbours. Fails the text if it may be either. */
bool cgm_shape_is_adjacency(const Shape *shape);

/* These fail the text with what it seems to be: by its cells, and by its columns. */
void cgm_shape_refuse_cells(const Shape *shape);
void cgm_shape_refuse_columns(const Shape *shape);
