/* DIMACS ("p edge n m" with "e u v", "p sp n m" with "a u v w") and PACE ("p tw n m" with "u v").
 */
#include "io/formats/graph/readers.h"

static const char COMMENTS[] = "c%#";

static bool is_count(CgmToken word)
{
    return word.len > 0 && g_ascii_isdigit(*word.start) && cgm_is_number(word);
}

static bool is_edge_letter(CgmToken word)
{
    return cgm_token_is(word, "e") || cgm_token_is(word, "a");
}

/* Edges without the "p" line also count, so that "e 1 2" is never read as an edge from e to 1. */
bool cgm_looks_like_dimacs(const CgmText *text)
{
    CgmCursor cursor = cgm_text_start(text);
    size_t edges = 0;
    for (CgmToken line; edges < 50 && cgm_next_filled_record(&cursor, "%#", &line);) {
        const CgmToken letter = cgm_next_word(&line), second = cgm_next_word(&line);
        const CgmToken third = cgm_next_word(&line);
        if (cgm_token_is(letter, "p") && !is_count(second) && is_count(third) &&
            is_count(cgm_next_word(&line)))
            return true;
        if (is_edge_letter(letter) && is_count(second) && is_count(third))
            edges++;
        else if (*letter.start != 'c')
            return false;
    }
    return edges >= 3;
}

bool cgm_looks_like_two_sided_dimacs(const CgmText *text)
{
    CgmCursor cursor = cgm_text_start(text);
    CgmToken line;
    return cgm_looks_like_dimacs(text) && cgm_next_filled_record(&cursor, COMMENTS, &line) &&
           cgm_token_is(cgm_next_word(&line), "p") && cgm_token_is(cgm_next_word(&line), "ocr");
}

typedef struct {
    uint64_t n;
    uint64_t first_side; /* PACE 2024's "p ocr" numbers one side and then the other */
    bool has_bounds;     /* an arc of "p min" has two bounds on its flow before its cost */
} Problem;

static Problem read_problem_line(CgmRawGraph *graph, CgmCursor *cursor)
{
    CgmText *text = graph->text;
    CgmToken line;
    if (!cgm_next_filled_record(cursor, COMMENTS, &line) ||
        !cgm_token_is(cgm_next_word(&line), "p")) {
        cgm_text_fail(text, cursor->line,
                      "a line such as 'p edge VERTICES EDGES' must come first; "
                      "add it, or use --format edges");
        return (Problem){0};
    }
    const CgmToken kind = cgm_next_word(&line);
    if (cgm_token_is(kind, "cnf") || cgm_token_is(kind, "wcnf") || cgm_token_is(kind, "hs"))
        cgm_text_fail(text, cursor->line, "'p %.*s' announces no graph; convert it to one",
                      CGM_SHOW(kind));
    Problem problem = {.has_bounds = cgm_token_is(kind, "min")};
    problem.n = problem.first_side =
        cgm_take_count(text, cursor->line, &line, "number of vertices");
    if (cgm_token_is(kind, "ocr"))
        problem.n += cgm_take_count(text, cursor->line, &line, "number of vertices");
    else if (graph->two_sided)
        cgm_text_fail(
            text, cursor->line,
            "of the DIMACS and PACE files only 'p ocr' has two sides; export an edge list");
    graph->claimed_edges = cgm_take_count(text, cursor->line, &line, "number of edges");
    graph->claim_line = cursor->line;
    if (!cgm_accept_sizes(text, cursor->line, problem.n, graph->claimed_edges))
        return (Problem){0};
    /* With a cutwidth, an order of the vertices comes before the edges. */
    const bool ordered = cgm_token_is(kind, "ocr") && cgm_next_word(&line).len > 0;
    for (uint64_t i = 0; ordered && i < problem.n && !text->error; i++) {
        line.len = cgm_next_filled_record(cursor, COMMENTS, &line) ? line.len : 0;
        cgm_take_vertex(text, cursor->line, &line, problem.n);
    }
    return problem;
}

static void read_edge(CgmRawGraph *graph, const Problem *problem, size_t number, CgmToken line)
{
    CgmText *text = graph->text;
    const CgmIndex u = cgm_take_vertex(text, number, &line, problem->n);
    const CgmIndex v = cgm_take_vertex(text, number, &line, problem->n);
    if (graph->two_sided) {
        if (MIN(u, v) >= problem->first_side || MAX(u, v) < problem->first_side)
            cgm_text_fail(text, number, "this edge lies within one side; correct it");
        cgm_raw_graph_add(graph, (CgmEdge){MIN(u, v), MAX(u, v) - (CgmIndex)problem->first_side},
                          CGM_UNIT_WEIGHT);
        return;
    }
    for (uint32_t bound = 0; graph->weighted && problem->has_bounds && bound < 2; bound++)
        cgm_take_nonzero(text, number, &line);
    const bool has_weight =
        graph->weighted &&
        (problem->has_bounds || cgm_next_word(&(CgmToken){line.start, line.len}).len > 0);
    cgm_raw_graph_add(graph, (CgmEdge){u, v},
                      has_weight ? cgm_take_weight(text, number, &line) : CGM_UNIT_WEIGHT);
}

void cgm_read_dimacs(CgmRawGraph *graph)
{
    CgmText *text = graph->text;
    CgmCursor cursor = cgm_text_start(text);
    const Problem problem = read_problem_line(graph, &cursor);
    for (CgmToken line; !text->error && cgm_next_filled_record(&cursor, COMMENTS, &line);) {
        if (!g_ascii_isdigit(*line.start)) {
            const CgmToken letter = cgm_next_word(&line);
            /* Lines about vertices, geometry and parameters. */
            if (letter.len == 1 && strchr("ndvx", *letter.start))
                continue;
            if (!is_edge_letter(letter))
                cgm_text_fail(text, cursor.line,
                              "a line cannot start with '%.*s' here; remove it, "
                              "or name the right --format",
                              CGM_SHOW(letter));
        }
        read_edge(graph, &problem, cursor.line, line);
    }
    if (graph->weighted && problem.has_bounds)
        cgm_text_note(text, "the weight of an arc of this flow problem is its cost");
    const CgmIndex n = (CgmIndex)problem.n, side = (CgmIndex)problem.first_side;
    graph->names = cgm_names_new_range(1, graph->two_sided ? side : n);
    if (graph->two_sided)
        graph->labels = cgm_names_new_range(side + 1, n - side);
}
