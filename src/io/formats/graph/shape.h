/* Telling apart the formats that are plain tables, by the shape of their first rows. */
#pragma once

#include "io/formats/graph/raw.h"

/* The format that a table has the shape of. Where there is evidence against an edge list and for
 * nothing else that can be read, the text fails with what it seems to be. */
const char *cgm_format_by_shape(CgmText *text, bool weighted);

/* Whether networkx has signed the file as one of its adjacency lists. */
bool cgm_signed_by_networkx(const CgmText *text);
