/* A graph as its file lists it, loops and repeats included, and the readers of each format. */
#pragma once

#include <cgm/inputs.h>

#include "io/numbers.h"

typedef struct {
    CgmText *text;
    bool weighted;  /* the caller wants the weights */
    bool two_sided; /* the caller wants u and v numbered apart: v is among the `labels` */

    CgmEdge *edges;
    CgmDecimal *weights; /* if wanted */
    CgmNames *names, *labels;
    bool lists_twice; /* the format has every edge in both directions */

    /* Formats differ on whether a header counts rows or distinct edges, so either will do. */
    uint64_t claimed_edges;
    size_t claim_line; /* 0 if there is no such claim */
} CgmRawGraph;

/* Reads the format that --format names or the content shows. Errors go to the text. */
void cgm_raw_graph_read(CgmRawGraph *graph);
void cgm_raw_graph_clear(CgmRawGraph *graph);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CgmRawGraph, cgm_raw_graph_clear)

/* Drops loops and repeats, keeping the order and the heaviest of equal edges. `weights` is NULL or
 * an array that is shortened likewise. */
void cgm_raw_graph_simplify(CgmRawGraph *graph, int64_t *weights);

bool cgm_looks_like_matrix_market(const CgmText *text);
bool cgm_looks_like_dimacs(const CgmText *text);
bool cgm_looks_like_metis(const CgmText *text);

/* Whether a table is meant as the edges of a bipartite graph rather than as these fields. */
bool cgm_looks_like_bipartite_edges(CgmText *text, const CgmField *instead);

void cgm_read_matrix_market(CgmRawGraph *graph);
void cgm_read_dimacs(CgmRawGraph *graph); /* and PACE */
void cgm_read_metis(CgmRawGraph *graph);
void cgm_read_edge_list(CgmRawGraph *graph);

/* For the formats that have a header and number their vertices from 1. */

/* The next line that does not start with one of the `comments`; and the next that is not blank. */
bool cgm_next_record(CgmCursor *cursor, const char *comments, CgmToken *line);
bool cgm_next_filled_record(CgmCursor *cursor, const char *comments, CgmToken *line);

/* Each takes a word off a line. A count that is missing or bad is 0. */
uint64_t cgm_take_count(CgmText *text, size_t number, CgmToken *line, const char *what);
CgmIndex cgm_take_vertex(CgmText *text, size_t number, CgmToken *line, uint64_t n);
CgmDecimal cgm_take_weight(CgmText *text, size_t number, CgmToken *line);

/* Refuses sizes beyond the limits or this computer's memory, with an estimate. */
bool cgm_accept_sizes(CgmText *text, size_t number, uint64_t n, uint64_t m);

/* Says that a file has another number of things than line `number` announces. */
void cgm_fail_count(CgmText *text, size_t number, const char *things, uint64_t claimed,
                    uint64_t found);

#define CGM_UNIT_WEIGHT ((CgmDecimal){1, 0})

static inline void cgm_raw_graph_add(CgmRawGraph *graph, CgmEdge edge, CgmDecimal weight)
{
    cgm_push(graph->edges, edge);
    if (graph->weighted)
        cgm_push(graph->weights, weight);
}
