/* METIS, by its manual: "n m [fmt [ncon]]", then a line for each vertex with its neighbours. The
 * format has no mark of its own, so telling it from an edge list takes evidence. */
#include <cgm/random.h>

#include "io/formats/graph/readers.h"

enum { PROBE_LINES = 100000 };

typedef struct {
    uint64_t n, m;
    uint64_t leading; /* numbers before a vertex's neighbours: its size and its weights */
    bool edge_weights;
    size_t words, line;
} Header;

static bool parse_header(CgmToken line, Header *header)
{
    int64_t values[4] = {0, 0, 0, 1};
    for (CgmToken word; (word = cgm_next_word(&line)).len > 0; header->words++) {
        if (header->words == 4 || strspn(word.start, "0123456789") != word.len ||
            cgm_parse_int(word, CGM_PLAIN_NUMBERS, &values[header->words]) != CGM_NUMBER_OK)
            return false;
    }
    const int64_t fmt = values[2];
    header->n = (uint64_t)values[0];
    header->m = (uint64_t)values[1];
    header->edge_weights = fmt % 10;
    header->leading = (uint64_t)(fmt / 100) + (fmt / 10 % 10 ? (uint64_t)MAX(values[3], 1) : 0);
    return header->words >= 2 && fmt % 10 <= 1 && fmt / 10 % 10 <= 1 && fmt / 100 <= 1;
}

/* Sums to 0 over a set of arcs in which each has its reverse. */
static uint64_t signed_hash(uint64_t u, uint64_t v)
{
    return u < v ? cgm_random(u, v) : -cgm_random(v, u);
}

typedef struct {
    uint64_t lines, filled_lines; /* the second is up to the last that is not blank */
    uint64_t arcs, strays;        /* neighbours, and those that cannot be any */
    uint64_t widths[6];           /* lines by their number of words */
    uint64_t *balance; /* for each line, the hashes of its arcs to and from earlier ones */
    uint64_t back_arcs;
} Evidence;

static bool weigh_line(const Header *header, CgmToken line, Evidence *evidence)
{
    const uint64_t u = ++evidence->lines;
    uint64_t width = 0;
    for (CgmToken word; (word = cgm_next_word(&line)).len > 0; width++) {
        if (width < header->leading || (header->edge_weights && (width - header->leading) % 2))
            continue;
        int64_t v;
        if (!cgm_parse_canonical(word, &v))
            return false;
        const bool stray = v < 1 || (uint64_t)v > header->n || (uint64_t)v == u;
        evidence->arcs++;
        evidence->strays += stray;
        evidence->back_arcs += (uint64_t)v < u;
        if (!stray && MAX(u, (uint64_t)v) < cgm_len(evidence->balance))
            evidence->balance[MAX(u, (uint64_t)v)] += signed_hash(u, (uint64_t)v);
    }
    evidence->widths[MIN(width, G_N_ELEMENTS(evidence->widths) - 1)]++;
    evidence->filled_lines = width > 0 ? u : evidence->filled_lines;
    return true;
}

static bool is_convincing(const Header *header, const Evidence *evidence)
{
    /* The last line may have been cut short. */
    bool symmetric = evidence->strays == 0;
    for (uint64_t u = 1; u < evidence->filled_lines; u++)
        symmetric &= evidence->balance[u] == 0;
    const bool counts_agree = evidence->arcs == 2 * header->m &&
                              evidence->filled_lines <= header->n &&
                              evidence->lines + 1 >= header->n && evidence->lines > 0;
    if (symmetric && counts_agree && evidence->balance[evidence->filled_lines] == 0)
        return true;
    if (symmetric && evidence->back_arcs >= 6)
        return true;
    /* An edge list has two to four words in a row, mostly the same number in all. */
    const uint64_t *widths = evidence->widths, rows = evidence->lines - widths[0];
    const bool ragged = MAX(MAX(widths[2], widths[3]), widths[4]) + 1 < rows &&
                        8 * (widths[1] + MIN(widths[5], rows - widths[5])) > rows;
    const bool uniform_under_header = rows >= 4 && header->words < 5 &&
                                      widths[header->words] == 0 && evidence->strays == 0 &&
                                      rows != header->m;
    return (ragged && rows <= 2 * header->n + 2) || uniform_under_header ||
           (counts_agree && evidence->strays == 0 && rows >= 8);
}

bool cgm_looks_like_metis(const CgmText *text)
{
    CgmCursor cursor = cgm_text_start(text);
    CgmToken line;
    Header header = {0};
    if (!cgm_next_filled_record(&cursor, "%", &line) || !parse_header(line, &header))
        return false;
    cgm_auto uint64_t *balance = cgm_new0(NULL, uint64_t, MIN(text->size, PROBE_LINES) + 1);
    Evidence evidence = {.balance = balance};
    while (evidence.lines < PROBE_LINES && cgm_next_record(&cursor, "%", &line)) {
        if (!weigh_line(&header, line, &evidence))
            return false;
    }
    const bool named = cgm_text_named(text, "graph|metis");
    return is_convincing(&header, &evidence) ||
           (named && 2 * evidence.strays <= evidence.arcs && evidence.filled_lines <= 2 * header.n);
}

static void read_vertex(CgmRawGraph *graph, const Header *header, CgmIndex u, CgmToken line,
                        size_t number)
{
    CgmText *text = graph->text;
    for (uint64_t i = 0; i < header->leading && !text->error; i++)
        cgm_take_count(text, number, &line, "vertex weight");
    while (!text->error && cgm_next_word(&(CgmToken){line.start, line.len}).len > 0) {
        const CgmIndex v = cgm_take_vertex(text, number, &line, header->n);
        cgm_raw_graph_add(graph, (CgmEdge){u, v},
                          header->edge_weights ? cgm_take_weight(text, number, &line)
                                               : CGM_UNIT_WEIGHT);
    }
}

static size_t line_of_vertex(const CgmText *text, CgmIndex vertex)
{
    CgmCursor cursor = cgm_text_start(text);
    CgmToken line;
    cgm_next_filled_record(&cursor, "%", &line);
    for (CgmIndex u = 0; u <= vertex; u++)
        cgm_next_record(&cursor, "%", &line);
    return cursor.line;
}

static void require_symmetry(const CgmRawGraph *graph)
{
    const CgmEdge *edges = graph->edges;
    uint64_t total = 0;
    for (size_t i = 0; i < cgm_len(edges); i++)
        total += edges[i].u == edges[i].v ? 0 : signed_hash(edges[i].u, edges[i].v);
    if (total == 0)
        return;
    /* The smaller end of an edge has a line, however many vertices the header announces. */
    cgm_auto uint64_t *balance = cgm_new0(NULL, uint64_t, edges[cgm_len(edges) - 1].u + 1);
    for (size_t i = 0; i < cgm_len(edges); i++) {
        if (edges[i].u != edges[i].v)
            balance[MIN(edges[i].u, edges[i].v)] += signed_hash(edges[i].u, edges[i].v);
    }
    CgmIndex u = 0;
    while (balance[u] == 0)
        u++;
    cgm_text_fail(graph->text, line_of_vertex(graph->text, u),
                  "vertex %u and its neighbours do not list each other; METIS needs every edge at "
                  "both ends, so correct the file, or use --format edges if each row is an edge",
                  u + 1);
}

void cgm_read_metis(CgmRawGraph *graph)
{
    CgmText *text = graph->text;
    CgmCursor cursor = cgm_text_start(text);
    CgmToken line;
    Header header = {0};
    if (!cgm_next_filled_record(&cursor, "%", &line) || !parse_header(line, &header))
        cgm_text_fail(text, cursor.line,
                      "a METIS file starts with 'VERTICES EDGES [FMT [NCON]]', where "
                      "FMT has up to three digits 0 or 1; correct it or the --format");
    header.line = cursor.line;
    if (!cgm_accept_sizes(text, header.line, header.n, header.m))
        return;
    uint64_t lines = 0, filled_lines = 0, loops = 0;
    for (; !text->error && cgm_next_record(&cursor, "%", &line); lines++) {
        filled_lines = line.len > 0 ? lines + 1 : filled_lines;
        if (lines < header.n)
            read_vertex(graph, &header, (CgmIndex)lines, line, cursor.line);
    }
    for (size_t i = 0; i < cgm_len(graph->edges); i++)
        loops += graph->edges[i].u == graph->edges[i].v;
    /* Editors drop the blank lines of isolated last vertices; the edge count then vouches. */
    const uint64_t arcs = cgm_len(graph->edges);
    const bool edges_agree = arcs - loops == 2 * header.m || arcs + loops == 2 * header.m;
    if (filled_lines > header.n || (lines < header.n && !edges_agree))
        cgm_fail_count(text, header.line, "METIS vertex lines", header.n, filled_lines);
    if (!edges_agree)
        cgm_fail_count(text, header.line, "METIS edge ends (two for each edge)", 2 * header.m,
                       arcs);
    if (!text->error)
        require_symmetry(graph);
    if (lines + 1 < header.n)
        cgm_text_note(text, "the last %" PRIu64 " vertices have no line and are isolated",
                      header.n - lines);
    graph->lists_twice = true;
    graph->names = cgm_names_new_range(1, (CgmIndex)header.n);
}
