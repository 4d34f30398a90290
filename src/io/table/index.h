/* The column of row numbers that pandas and R write in front of a table. */
#pragma once

#include "io/table/layout.h"

/* Whether the first column counts up by one from 0 or 1, from row `first` on. */
bool cgm_counts_rows(const CgmSample *sample, size_t first);

/* Whether a row is 0, 1, 2 and so on from a column on, as pandas names nameless columns. */
bool cgm_counts_columns(const CgmRow *row, size_t from);

/* Gives a header that lacks a cell for R's row names an empty one. */
void cgm_complete_header(CgmLayout *layout, CgmSample *sample);

/* Whether row i is a header by the habits of pandas and R alone. */
bool cgm_is_frame_header(const CgmLayout *layout, const CgmSample *sample, size_t i);

/* How many of a header's first cells are those of an index. Each round trip in pandas adds one. */
size_t cgm_index_headings(const CgmRow *header);

/* Whether the rows from `first` on start like R's "1" 11 12: only the row's name is in quotes. */
bool cgm_has_quoted_index(const CgmSample *sample, size_t first);
