/* Graphs for the tests of the graph problems. */
#pragma once

#include <cgm/graph.h>

#include "support/support.h"

/* Every variant that takes any graph, as arguments of `cgm run`. Ends with NULL. */
extern const char *const GRAPH_SOLVERS[];

/* Runs such arguments on n vertices and an array of edges, as solve_instance() does. */
CgmResult *solve_graph(const char *solver, CgmProc p, CgmIndex n, const CgmEdge *edges);

/* The array of the edges in a text such as "0-1 1-2". */
CgmEdge *parse_edges(const char *text);

/* The array of the pairs whose bits are set, in the order 1-0, 2-0, 2-1, 3-0, ... */
CgmEdge *edges_of_mask(uint64_t mask);

const CgmGenerator *graph_generator(const char *name);

/* The array of all edges that p ranks generate with seed 1. Asserts that they do not communicate,
 * except for `geometric`. */
CgmEdge *generate_graph(const char *name, CgmIndex n, CgmIndex m, CgmProc p);

/* CGM_EXHAUSTIVE=1 in the environment asks for the full tests, which take some minutes. */
bool is_exhaustive(void);
