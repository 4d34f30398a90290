/* The column that a column of parents or successors refers to. */
#pragma once

#include "io/table/sample.h"

/* The number of rows from `first` on whose cell in one column also stands in another. */
size_t cgm_count_references(const CgmSample *sample, size_t first, size_t from, size_t to);

/* Takes the column of keys that the usual names give, or SIZE_MAX, and returns it unless the header
 * above row `first`, or the rows, show that `pointer` refers to another. */
size_t cgm_key_column(const CgmSample *sample, size_t first, const CgmRow *header, size_t pointer,
                      size_t usual);
