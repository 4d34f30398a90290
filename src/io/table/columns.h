/* Giving each field of a table its column. The data starts at the sample's row `first`. */
#pragma once

#include "io/table/layout.h"

void cgm_assign_by_header(CgmLayout *layout, const CgmSample *sample, size_t first,
                          const CgmRow *header);
void cgm_assign_without_header(CgmLayout *layout, const CgmSample *sample, size_t first);

/* Whether two headings differ only as in "protein1 protein2" or "gene_a gene_b". */
bool cgm_are_twins(CgmToken a, CgmToken b);
