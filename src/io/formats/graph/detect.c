/* Choosing a graph file's format. */
#include "io/formats/graph/detect.h"
#include "io/formats/graph/readers.h"
#include "io/formats/graph/shape.h"
#include "io/table/signatures.h"
#include "io/text/suggest.h"

typedef struct {
    const char *name;
    void (*read)(CgmRawGraph *graph);
    bool two_sided; /* it can hold a bipartite graph */
} Format;

static const Format FORMATS[] = {
    {"edges", cgm_read_edge_list, true},
    {"parents", cgm_read_parent_table},
    {"counted", cgm_read_counted},
    {"adjacency", cgm_read_adjacency},
    {"matrix", cgm_read_matrix, true},
    {"mtx", cgm_read_matrix_market, true},
    {"metis", cgm_read_metis},
    {"dimacs", cgm_read_dimacs, true},
    {"pace", cgm_read_dimacs, true},
    {"pbbs", cgm_read_pbbs},
    {"newick", cgm_read_newick},
    {"ncbi", cgm_read_ncbi},
    {"graphml", cgm_read_with_igraph},
    {"gml", cgm_read_with_igraph},
    {"pajek", cgm_read_with_igraph},
    {"lgl", cgm_read_with_igraph},
    {"dl", cgm_read_with_igraph},
    {"edgelist", cgm_read_edge_list, true},
    {"snap", cgm_read_edge_list, true},
    {"konect", cgm_read_edge_list, true},
    {"csv", cgm_read_edge_list, true},
    {"matrix-market", cgm_read_matrix_market, true},
    {0},
};

const char *cgm_marked_format(const CgmText *text)
{
    if (cgm_looks_like_matrix_market(text))
        return "mtx";
    const CgmSignature *signature = cgm_signature(text);
    if (signature)
        return signature->format;
    if (cgm_looks_like_newick(text))
        return "newick";
    if (cgm_signed_by_networkx(text))
        return "adjacency";
    return cgm_looks_like_lgl(text) ? "lgl" : NULL;
}

static const char *detect_format(const CgmRawGraph *graph)
{
    CgmText *text = graph->text;
    const char *marked = cgm_marked_format(text);
    if (marked)
        return marked;
    cgm_refuse_signed(text);
    if (graph->two_sided)
        return cgm_looks_like_two_sided_dimacs(text) ? "dimacs" : "edges";
    /* Whoever chooses columns has a table. */
    if (text->error || cgm_text_option(text, "columns"))
        return cgm_looks_like_dimacs(text) && strstr(text->data, "p ") ? "dimacs" : "edges";
    if (cgm_looks_like_dimacs(text))
        return "dimacs";
    if (cgm_looks_like_metis(text))
        return "metis";
    return cgm_text_named(text, "adjlist") ? "adjacency"
                                           : cgm_format_by_shape(text, graph->weighted);
}

void cgm_raw_graph_read(CgmRawGraph *graph)
{
    CgmText *text = graph->text;
    graph->edges = cgm_new(NULL, CgmEdge, 0);
    graph->weights = cgm_new(NULL, CgmDecimal, 0);
    const char *name = cgm_text_option(text, "format");
    g_autoptr(GError) unknown = NULL;
    const Format *format =
        cgm_lookup(FORMATS, "graph format", name ? name : detect_format(graph), &unknown);
    if (!format) {
        cgm_text_fail(text, 0, "%s", unknown->message);
        return;
    }
    if (graph->two_sided && !format->two_sided)
        cgm_text_fail(text, 0, "a bipartite graph needs --format edges, matrix or mtx, not %s",
                      format->name);
    text->format = format->name;
    if (cgm_text_ok(text))
        format->read(graph);
}
