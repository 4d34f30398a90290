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
