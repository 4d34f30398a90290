/* The column that a column of parents or successors refers to. */
#pragma once

#include "io/table/sample.h"

/* The number of sampled rows from `first` on whose cell in one column also stands in another. */
size_t cgm_count_references(const CgmSample *sample, size_t first, size_t from, size_t to);

/* The column that holds the values of column `pointer`, if the rows from `first` on leave no doubt;
 * else SIZE_MAX. `usual` is the one that the header's names suggest, or SIZE_MAX. This reads the
 * whole text if several columns could be meant. */
size_t cgm_key_column(const CgmText *text, const CgmSample *sample, size_t first,
                      const CgmRow *header, size_t pointer, size_t usual);
