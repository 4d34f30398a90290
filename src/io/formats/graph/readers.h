/* Recognising and reading each format of graph file. */
#pragma once

#include <stdio.h>

#include "io/formats/graph/raw.h"
#include "io/formats/graph/records.h"
#include "io/table/sample.h"

/* The most cells that a row of edges usually has: two ends, a weight and a time. */
enum { CGM_EDGE_WIDTH = 4 };

bool cgm_looks_like_matrix_market(const CgmText *text);
bool cgm_looks_like_dimacs(const CgmText *text);
bool cgm_looks_like_two_sided_dimacs(const CgmText *text);
bool cgm_looks_like_metis(const CgmText *text);
bool cgm_looks_like_newick(const CgmText *text);
bool cgm_looks_like_lgl(const CgmText *text);

/* These need a sample with a row, and fail the text where it may as well be an edge list. */
bool cgm_looks_like_matrix(CgmText *text, const CgmSample *sample);
bool cgm_looks_counted(CgmText *text, const CgmSample *sample);

/* Whether every row starts like "0: 1 2". */
bool cgm_has_colons(const CgmSample *sample);

/* Whether a header names the two ends of edges. */
bool cgm_names_edge_columns(CgmText *text, const CgmSample *sample);

/* Whether a table is meant as the edges of a bipartite graph rather than as these fields. */
bool cgm_looks_like_bipartite_edges(CgmText *text, const CgmField *instead);

void cgm_read_edge_list(CgmRawGraph *graph);
void cgm_read_parent_table(CgmRawGraph *graph);
void cgm_read_counted(CgmRawGraph *graph);
void cgm_read_adjacency(CgmRawGraph *graph);
void cgm_read_matrix(CgmRawGraph *graph);
void cgm_read_matrix_market(CgmRawGraph *graph);
void cgm_read_dimacs(CgmRawGraph *graph); /* and PACE */
void cgm_read_metis(CgmRawGraph *graph);
void cgm_read_pbbs(CgmRawGraph *graph);
void cgm_read_newick(CgmRawGraph *graph);
void cgm_read_ncbi(CgmRawGraph *graph);

/* Reads text->format, which is graphml, gml, pajek, lgl or dl. */
void cgm_read_with_igraph(CgmRawGraph *graph);

/* Its second half, in the module "igraph". */
typedef void CgmStreamReader(CgmRawGraph *graph, FILE *stream);
CgmStreamReader cgm_igraph_read;
