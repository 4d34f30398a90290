/* Edge lists that start with their counts: "n m", the two on a line each, n alone, or the "n n m"
 * of a Matrix Market file that has lost its banner. The vertices are 0 .. n - 1 or 1 .. n. */
#include "io/formats/graph/readers.h"

/* With fewer rows, a first edge may well fit as counts by chance. */
enum { ENOUGH_ROWS = 5 };

typedef struct {
    int64_t values[3];
    size_t count;
    size_t rows; /* that they take */
    uint64_t n, m;
} Counts;

static bool parse_counts(const CgmSample *sample, Counts *counts)
{
    *counts = (Counts){0};
    const size_t len = cgm_len(sample->rows);
    const bool stacked = len > 1 && sample->rows[0].count == 1 && sample->rows[1].count == 1;
    for (; counts->rows < MIN(len, 1 + (size_t)stacked); counts->rows++) {
        const CgmRow *row = &sample->rows[counts->rows];
        for (size_t column = 0; column < row->count; column++) {
            if (column == 3 ||
                !cgm_parse_canonical(row->cells[column], &counts->values[counts->count]) ||
                counts->values[counts->count++] < 0)
                return false;
        }
    }
    counts->n = (uint64_t)MAX(counts->values[0], counts->count == 3 ? counts->values[1] : 0);
    counts->m = counts->count > 1 ? (uint64_t)counts->values[counts->count - 1] : 0;
    return counts->count > 0 && counts->n > 0;
}

typedef struct {
    uint64_t rows, least, greatest;
    size_t stray_line; /* of the first row that is no pair of vertices up to n */
} Survey;

/* Goes through the rows below the counts, and adds them to the graph if there is one. */
static Survey survey(CgmText *text, const CgmSample *sample, const Counts *counts,
                     CgmRawGraph *graph)
{
    Survey found = {.least = UINT64_MAX};
    g_auto(CgmRow) row = cgm_row_new();
    CgmCursor cursor = sample->starts[counts->rows - 1];
    cgm_next_row(&cursor, sample->delimiter, &row);
    for (; !text->error && cgm_next_plain_row(text, &cursor, sample->delimiter, &row);
         found.rows++) {
        int64_t u, v;
        if (row.count > 3 || !cgm_parse_canonical(row.cells[0], &u) ||
            !cgm_parse_canonical(cgm_row_cell(&row, 1), &v) ||
            MAX((uint64_t)u, (uint64_t)v) > counts->n) {
            found.stray_line = row.line;
            break;
        }
        found.least = MIN(found.least, (uint64_t)MIN(u, v));
        found.greatest = MAX(found.greatest, (uint64_t)MAX(u, v));
        if (graph)
            cgm_raw_graph_add(graph, (CgmEdge){(CgmIndex)u, (CgmIndex)v},
                              graph->weighted && row.count == 3
                                  ? cgm_take_weight(text, row.line, &row.cells[2])
                                  : CGM_UNIT_WEIGHT);
    }
    return found;
}

/* Whether the rows below go on as the first one began, as in a list that is sorted downwards. */
static bool continues(const CgmSample *sample)
{
    int64_t above[2] = {0};
    for (size_t i = 0; i < cgm_len(sample->rows); i++) {
        int64_t u, v;
        if (!cgm_parse_canonical(sample->rows[i].cells[0], &u) ||
            !cgm_parse_canonical(cgm_row_cell(&sample->rows[i], 1), &v))
            return false;
        if (i == 1 && u == above[0] - 1 && v == above[1] - 1)
            return true;
        if (i > 0 &&
            (u > above[0] || (u == above[0] && v >= above[1]) || (i == 1 && u < above[0] - 1)))
            return false;
        above[0] = u;
        above[1] = v;
    }
    return true;
}

/* Each edge may be listed from both ends. That is no chance if the count is no vertex. */
static bool announces(const Counts *counts, uint64_t rows)
{
    return rows == counts->m || (rows == 2 * counts->m && counts->m > counts->n);
}

/* A first row of the others' shape may as well be an edge, so the whole file must bear it out. */
static bool bear_out(CgmText *text, const CgmSample *sample, const Counts *counts)
{
    if (counts->m < 2 || 2 * counts->m + 1 < cgm_len(sample->rows) || counts->m > text->size / 4)
        return false;
    const Survey found = survey(text, sample, counts, NULL);
    const uint64_t last = counts->n - (found.least == 0);
    if (found.stray_line || !announces(counts, found.rows) || found.greatest > last)
        return false;
    const size_t line = sample->rows[0].line;
    if (counts->count == 3 && counts->values[0] == counts->values[1])
        return true;
    if (counts->count == 3 && counts->m >= ENOUGH_ROWS && found.least > 0 && !continues(sample))
        cgm_text_fail(text, line,
                      "this looks like the size of a Matrix Market file without its banner; add "
                      "'%%%%MatrixMarket matrix coordinate real general', or --format edges");
    if (counts->count == 3)
        return false;
    /* Few rows must lack vertex n, or start again from 1 as no list of edges would. */
    const bool restarts = counts->m > 2 && cgm_token_is(sample->rows[1].cells[0], "1");
    const bool fits =
        found.greatest == last && (counts->m >= ENOUGH_ROWS || found.least == 0 || restarts);
    if (fits && !continues(sample))
        return true;
    if (counts->m >= ENOUGH_ROWS && !continues(sample))
        cgm_text_fail(text, line,
                      "this line may hold the counts of vertices and edges, or be an edge; say "
                      "which with --format counted or --format edges");
    cgm_text_note(text, "line %zu was read as an edge; if it holds counts, add --format counted",
                  line);
    return false;
}

static bool fits_counts(CgmText *text, const CgmSample *sample)
{
    Counts counts;
    if (!parse_counts(sample, &counts) || cgm_len(sample->rows) == counts.rows)
        return false;
    const size_t width = sample->rows[counts.rows].count;
    for (size_t i = counts.rows; i < cgm_len(sample->rows); i++) {
        int64_t u, v;
        const CgmRow *row = &sample->rows[i];
        if (row->count != width || !cgm_parse_canonical(row->cells[0], &u) ||
            !cgm_parse_canonical(cgm_row_cell(row, 1), &v) ||
            MAX((uint64_t)u, (uint64_t)v) > counts.n)
            return false;
    }
    if (width > 3 || sample->rows[0].count == 1)
        return width <= 3;
    if (width == counts.count)
        return bear_out(text, sample, &counts);
    return (counts.count == 2 ? counts.m > 1 : counts.values[0] == counts.values[1]) &&
           announces(&counts, survey(text, sample, &counts, NULL).rows);
}

static bool rises_from_first_vertex(const CgmSample *sample)
{
    int64_t u = 0, before = 0;
    for (size_t i = 1; i < cgm_len(sample->rows); i++, before = u) {
        if (!cgm_parse_canonical(sample->rows[i].cells[0], &u) || u < before || (i == 1 && u > 1))
            return false;
    }
    return true;
}

/* Counts that the rows do not bear out still stand out as an edge: its ends are the two greatest
 * numbers and far apart, or it breaks the order of the rest. */
static void doubt_counts(CgmText *text, const CgmSample *sample)
{
    Counts counts;
    if (cgm_len(sample->rows) <= ENOUGH_ROWS || sample->rows[0].count < 2 ||
        !parse_counts(sample, &counts) || continues(sample))
        return;
    const uint64_t first = (uint64_t)counts.values[0], second = (uint64_t)counts.values[1];
    const uint64_t less = MIN(first, second), more = MAX(first, second);
    counts.n = first;
    const Survey found = survey(text, sample, &counts, NULL);
    const bool apart = found.greatest <= less && less <= found.greatest + 1 && more > less + 1;
    const uint64_t m = apart ? more : second;
    if (found.stray_line || m > 2 * found.rows || 2 * m < found.rows ||
        (!apart && first > found.greatest + 1))
        return;
    const bool could_count = m > found.rows || (counts.count == 3 && m == found.rows);
    if (apart || (could_count && second != first + 1 && rises_from_first_vertex(sample)))
        cgm_text_fail(text, sample->rows[0].line,
                      "this line seems to hold counts, but is not 'VERTICES EDGES' for the %" PRIu64
                      " rows below; correct it, fetch the file again if it is truncated, or add "
                      "--format edges if it is an edge",
                      found.rows);
    else if (could_count)
        cgm_text_note(text, "line %zu was read as an edge; if it holds counts, correct them",
                      sample->rows[0].line);
}

bool cgm_looks_counted(CgmText *text, const CgmSample *sample)
{
    if (fits_counts(text, sample))
        return true;
    doubt_counts(text, sample);
    return false;
}

void cgm_read_counted(CgmRawGraph *graph)
{
    CgmText *text = graph->text;
    g_auto(CgmSample) sample = cgm_sample_take(text, cgm_detect_delimiter(text, 2));
    Counts counts;
    if (!parse_counts(&sample, &counts)) {
        cgm_text_fail(text, 1, "'VERTICES EDGES' must come first; add it, or use --format edges");
        return;
    }
    const size_t line = sample.rows[0].line;
    if (!cgm_accept_sizes(text, line, counts.n, counts.m))
        return;
    const Survey found = survey(text, &sample, &counts, graph);
    const CgmIndex first = found.least > 0;
    if (found.stray_line || found.greatest >= counts.n + first)
        cgm_text_fail(text, found.stray_line,
                      "line %zu announces %" PRIu64
                      " vertices, but a row is no edge between two of "
                      "them; correct it, or skip the counts with --header yes",
                      line, counts.n);
    if (counts.count == 1 && counts.n == found.rows && found.greatest + 1 < counts.n + first)
        cgm_text_fail(text, line,
                      "this may count the vertices or the edges; write both, as in "
                      "'VERTICES EDGES', or remove the line");
    graph->claim_line = counts.count > 1 ? line : 0;
    graph->claimed_edges = counts.m;
    for (size_t i = 0; i < cgm_len(graph->edges); i++)
        graph->edges[i] = (CgmEdge){graph->edges[i].u - first, graph->edges[i].v - first};
    graph->names = cgm_names_new_range(first, (CgmIndex)counts.n);
    cgm_text_note(text, "line %zu was read as counts, and the vertices as %u to %" PRIu64, line,
                  first, counts.n + first - 1);
}
