/* Choosing a graph file's format, and making its graph simple. */
#include "io/graph/raw.h"

#include <cgm/sort.h>

#include "io/suggest.h"

typedef struct {
    const char *name;
    void (*read)(CgmRawGraph *graph);
} Format;

static const Format FORMATS[] = {
    {"edges", cgm_read_edge_list},
    {"mtx", cgm_read_matrix_market},
    {"metis", cgm_read_metis},
    {"dimacs", cgm_read_dimacs},
    {"pace", cgm_read_dimacs},
    {"edgelist", cgm_read_edge_list},
    {"snap", cgm_read_edge_list},
    {"konect", cgm_read_edge_list},
    {"csv", cgm_read_edge_list},
    {"matrix-market", cgm_read_matrix_market},
    {0},
};

/* As edge lists, these would give a graph of their keywords. */
static void refuse_other_formats(CgmText *text)
{
    g_autofree char *start = g_strndup(text->data, 400);
    if (g_regex_match_simple(
            "\\A\\s*(<[?!]|<(graphml|gexf|html)|\\*(vertices|network)\\s|\\{\\s*\"|"
            "\\[\\s*[[{]|(strict\\s+)?(di)?graph\\b[^\\n,;]*\\s*[[{]|creator\\s+\"|#nexus)",
            start, G_REGEX_CASELESS | G_REGEX_RAW, 0))
        cgm_text_fail(text, 1,
                      "this looks like XML, JSON, GML, DOT, NEXUS or Pajek, which cannot be "
                      "read; export an edge list, or use --format edges if it is one");
}

static const char *detect_format(const CgmRawGraph *graph)
{
    if (cgm_looks_like_matrix_market(graph->text))
        return "mtx";
    if (!graph->two_sided && cgm_looks_like_dimacs(graph->text))
        return "dimacs";
    if (!graph->two_sided && cgm_looks_like_metis(graph->text))
        return "metis";
    refuse_other_formats(graph->text);
    return "edges";
}

void cgm_raw_graph_read(CgmRawGraph *graph)
{
    graph->edges = cgm_new(NULL, CgmEdge, 0);
    graph->weights = cgm_new(NULL, CgmDecimal, 0);
    const char *name = cgm_text_option(graph->text, "format");
    g_autoptr(GError) unknown = NULL;
    const Format *format =
        cgm_lookup(FORMATS, "graph format", name ? name : detect_format(graph), &unknown);
    if (!format)
        cgm_text_fail(graph->text, 0, "%s", unknown->message);
    else if (graph->two_sided && format->read != cgm_read_edge_list &&
             format->read != cgm_read_matrix_market)
        cgm_text_fail(graph->text, 0, "a bipartite graph needs --format edges or mtx, not %s",
                      name);
    else if (cgm_text_ok(graph->text))
        format->read(graph);
}

void cgm_raw_graph_clear(CgmRawGraph *graph)
{
    cgm_free(graph->edges);
    cgm_free(graph->weights);
    cgm_names_free(graph->names);
    cgm_names_free(graph->labels);
}

typedef struct __attribute__((packed)) {
    uint64_t ends; /* the same for both directions */
    CgmIndex position;
} Listing;

typedef struct {
    size_t loops, repeats, reversed, reweighted;
} Dropped;

static Listing *sorted_listings(const CgmEdge *edges)
{
    cgm_auto Listing *listings = cgm_new(NULL, Listing, cgm_len(edges));
    for (size_t i = 0; i < cgm_len(edges); i++)
        listings[i] = (Listing){
            (uint64_t)MIN(edges[i].u, edges[i].v) << 32 | MAX(edges[i].u, edges[i].v), (CgmIndex)i};
    return cgm_sort_local(NULL, listings, CGM_KEY(Listing, ends));
}

/* Marks an edge to be dropped by setting its u to CGM_NONE. */
static Dropped mark_dropped(CgmEdge *edges, int64_t *weights)
{
    cgm_auto Listing *listings = sorted_listings(edges);
    Dropped dropped = {0};
    for (size_t i = 0, kept = 0; i < cgm_len(listings); i++) {
        const CgmIndex at = listings[i].position;
        if (listings[i].ends >> 32 == (CgmIndex)listings[i].ends) {
            dropped.loops++;
        } else if (i == 0 || listings[i].ends != listings[i - 1].ends) {
            kept = at;
            continue;
        } else {
            ++*(edges[at].u == edges[kept].u ? &dropped.repeats : &dropped.reversed);
            if (weights && weights[at] != weights[kept]) {
                dropped.reweighted++;
                weights[kept] = MAX(weights[kept], weights[at]);
            }
        }
        edges[at].u = CGM_NONE;
    }
    return dropped;
}

static void note_dropped(CgmText *text, size_t count, const char *one, const char *many)
{
    if (count > 0)
        cgm_text_note(text, "dropped %zu %s", count, count == 1 ? one : many);
}

void cgm_raw_graph_simplify(CgmRawGraph *graph, int64_t *weights)
{
    CgmEdge *edges = graph->edges;
    const size_t rows = cgm_len(edges);
    const Dropped dropped = mark_dropped(edges, weights);
    size_t count = 0;
    for (size_t i = 0; i < rows; i++) {
        edges[count] = edges[i];
        if (weights)
            weights[count] = weights[i];
        count += edges[i].u != CGM_NONE;
    }
    graph->edges = cgm_resize(edges, count);
    if (weights)
        cgm_truncate(weights, count);

    CgmText *text = graph->text;
    const uint64_t claimed = graph->claimed_edges;
    const bool counts_pairs =
        dropped.reversed == count && (claimed == count || claimed == count + dropped.loops);
    if (graph->claim_line && claimed != rows && !counts_pairs)
        cgm_fail_count(text, graph->claim_line, "edges", claimed, rows);
    note_dropped(text, dropped.loops, "loop", "loops");
    note_dropped(text, dropped.repeats, "repeated edge", "repeated edges");
    note_dropped(text, graph->lists_twice ? 0 : dropped.reversed,
                 "edge that repeats another in the other direction",
                 "edges that repeat another in the other direction");
    if (dropped.reweighted > 0)
        cgm_text_note(text, "%zu of the repeats had another weight; the largest was kept",
                      dropped.reweighted);
}
