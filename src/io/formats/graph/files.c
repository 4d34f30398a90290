#include "io/formats/graph/files.h"

#include "io/formats/graph/detect.h"

static void take_sizes(CgmInput *input, CgmRawGraph *graph)
{
    input->names = g_steal_pointer(&graph->names);
    input->n = cgm_names_count(input->names);
    input->m = input->item_count = (CgmIndex)cgm_len(graph->edges);
}

bool cgm_graph_read(CgmText *text, CgmInput *input, GError **error)
{
    g_auto(CgmRawGraph) graph = {.text = text};
    cgm_raw_graph_read(&graph);
    if (cgm_text_ok(text)) {
        cgm_raw_graph_simplify(&graph, NULL, CGM_KEEP_FIRST);
        take_sizes(input, &graph);
        input->items = g_steal_pointer(&graph.edges);
    }
    return cgm_text_finish(text, error);
}

static bool read_weighted(CgmText *text, CgmInput *input, CgmKeep usual, GError **error)
{
    g_auto(CgmRawGraph) graph = {.text = text, .weighted = true};
    cgm_raw_graph_read(&graph);
    cgm_auto int64_t *weights =
        cgm_text_ok(text) ? cgm_weights_from_decimals(text, graph.weights, input) : NULL;
    if (weights && cgm_text_ok(text)) {
        cgm_replace(graph.weights, NULL);
        cgm_raw_graph_simplify(&graph, weights, usual);
        take_sizes(input, &graph);
        CgmWeightedEdge *edges = input->items = cgm_new(NULL, CgmWeightedEdge, input->m);
        for (CgmIndex i = 0; i < input->m; i++)
            edges[i] = (CgmWeightedEdge){graph.edges[i].u, graph.edges[i].v, weights[i]};
    }
    return cgm_text_finish(text, error);
}

bool cgm_weighted_graph_read(CgmText *text, CgmInput *input, GError **error)
{
    return read_weighted(text, input, CGM_KEEP_MIN, error);
}

bool cgm_forest_read(CgmText *text, CgmInput *input, GError **error)
{
    return read_weighted(text, input, CGM_KEEP_MAX, error);
}

/* An edge list cannot show an isolated vertex, so a comment does. */
static void write_sizes(const CgmInput *input, CgmOutput *output)
{
    cgm_output_printf(output, "# Vertices 0 to n - 1: n = %u, m = %u\n", input->n,
                      input->item_count);
}

void cgm_graph_write(const CgmInput *input, CgmOutput *output)
{
    const CgmEdge *edges = input->items;
    write_sizes(input, output);
    for (CgmIndex i = 0; i < input->item_count; i++)
        cgm_output_printf(output, "%u %u\n", edges[i].u, edges[i].v);
}

void cgm_weighted_graph_write(const CgmInput *input, CgmOutput *output)
{
    const CgmWeightedEdge *edges = input->items;
    write_sizes(input, output);
    for (CgmIndex i = 0; i < input->item_count; i++) {
        g_autofree char *weight = cgm_format_units(edges[i].weight, input->decimals);
        cgm_output_printf(output, "%u %u %s\n", edges[i].u, edges[i].v, weight);
    }
}
