/* The formats that igraph parses. Here a text is made ready for it, and kept from it where it would
 * read a part for the whole. */
#include "io/bytes/module.h"
#include "io/formats/graph/readers.h"
#include "io/text/patterns.h"

enum { PROBE_LINES = 400, MOST_KEYS = 8 };

typedef enum { UNLIKE, AMBIGUOUS, ALIKE } Likeness;

/* LGL has "# VERTEX" above each vertex's neighbours. That could be a comment above edges, unless a
 * neighbour stands alone or is such a vertex too. */
static Likeness likeness_to_lgl(const CgmText *text)
{
    g_autoptr(GHashTable) hubs = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GPtrArray) neighbours = g_ptr_array_new_with_free_func(g_free);
    CgmCursor cursor = cgm_text_start(text);
    size_t alone = 0, rows = 0, pairs = 0, numbered = 0;
    for (CgmToken line; cursor.line < PROBE_LINES && cgm_next_filled_record(&cursor, "", &line);) {
        const CgmToken first = cgm_next_word(&line), second = cgm_next_word(&line);
        const bool hub = cgm_token_is(first, "#") && second.len > 0;
        if (cgm_next_word(&line).len > 0 || strcspn(first.start, ",;|") < first.len ||
            (!hub && (g_hash_table_size(hubs) == 0 || *first.start == '#' ||
                      (second.len > 0 && !cgm_is_number(second)))))
            return UNLIKE;
        if (hub)
            g_hash_table_add(hubs, g_strndup(second.start, second.len));
        else
            g_ptr_array_add(neighbours, g_strndup(first.start, first.len));
        rows += !hub;
        pairs += cgm_is_integer(first) && cgm_is_integer(second);
        numbered += hub && cgm_is_integer(second);
        alone += !hub && second.len == 0;
    }
    bool shared = false;
    for (guint i = 0; i < neighbours->len; i++)
        shared |= g_hash_table_contains(hubs, neighbours->pdata[i]);
    const size_t count = g_hash_table_size(hubs);
    if (count > 0 && (cgm_text_named(text, "lgl") || (rows > 0 && alone == rows)))
        return ALIKE;
    if (count < 2 || !shared)
        return UNLIKE;
    return pairs < rows ? ALIKE : numbered >= count ? AMBIGUOUS : UNLIKE;
}

bool cgm_looks_like_lgl(const CgmText *text)
{
    return likeness_to_lgl(text) != UNLIKE;
}

/* UCINET breaks the lines of a header anywhere, and igraph wants them in one way. */
static char *prepare_dl(const CgmText *text)
{
    g_autofree char *sized =
        cgm_substitute("(?i)\\A\\s*dl[\\s,]+n\\s*=\\s*(\\d+)[\\s,]*", "DL n=\\1\n", text->data);
    return cgm_substitute(
        "(?i)\\A(.*\\n)format[\\s=]+(\\w+)([\\s,]+diagonal[\\s=]+present)?[\\s,]*",
        "\\1format = \\2\n", sized);
}

/* igraph refuses the attributes that it does not know, and networkx writes any. So a vertex keeps
 * its number and label, and an edge its ends and weight. */
static char *prepare_pajek(const CgmText *text)
{
    GString *plain = g_string_sized_new(text->size);
    CgmCursor cursor = cgm_text_start(text);
    bool vertices = false, edges = false;
    for (CgmToken line; cgm_next_line(&cursor, &line); g_string_append_c(plain, '\n')) {
        CgmToken rest = line;
        const CgmToken first = cgm_next_word(&rest), second = cgm_next_word(&rest);
        const char *end = line.start + line.len;
        if (*line.start == '*') {
            vertices = cgm_token_is(first, "*vertices");
            edges = cgm_token_is(first, "*edges") || cgm_token_is(first, "*arcs");
        } else if (vertices && *second.start == '"') {
            const char *quote = memchr(second.start + 1, '"', (size_t)(end - second.start - 1));
            end = quote ? quote + 1 : end;
        } else if (vertices || edges) {
            const CgmToken third = cgm_next_word(&rest);
            end = edges && third.len > 0 && (cgm_is_number(third) || !g_ascii_isalpha(*third.start))
                      ? rest.start
                      : second.start + second.len;
        }
        g_string_append_len(plain, line.start, end - line.start);
    }
    return g_string_free(plain, false);
}

/* networkx declares a key again for each type that its values have, and igraph takes no two
 * attributes of one name. They become weight, weight_ and so on. */
static gboolean number_key(const GMatchInfo *match G_GNUC_UNUSED, GString *result, gpointer data)
{
    size_t *earlier = data;
    g_autofree char *tail = g_strnfill(MIN(*earlier, MOST_KEYS), '_');
    g_string_append_printf(result, "attr.name=\"weight%s\"", tail);
    ++*earlier;
    return false;
}

static char *prepare_graphml(CgmText *text)
{
    if (strstr(text->data, "<hyperedge") ||
        cgm_matches("(?s)<graph[\\s>](*COMMIT).*?<graph[\\s>]", text->data))
        cgm_text_fail(text, 0,
                      "this GraphML has hyperedges, or several or nested graphs; export "
                      "one plain graph");
    /* The text is UTF-8 by now, whatever its declaration says. */
    const char *start = text->data + strspn(text->data, " \t\n"), *end = strstr(start, "?>");
    start = g_str_has_prefix(start, "<?xml") && end ? end + 2 : start;
    g_autoptr(GRegex) key = g_regex_new("attr\\.name=[\"']weight[\"']", G_REGEX_RAW, 0, NULL);
    return g_regex_replace_eval(key, start, -1, 0, 0, number_key, &(size_t){0}, NULL);
}

/* In DL's lists, igraph would add vertices up to any number that it meets. */
static void check_dl_vertices(CgmText *text, uint64_t n)
{
    const char *data = strcasestr(text->data, "data:");
    g_autofree char *header = g_strndup(text->data, data ? (size_t)(data - text->data) : 0);
    if (!cgm_matches("(?is)^(?!.*embedded).*format[\\s=]+(edge|node)list1", header))
        return;
    const size_t most = strcasestr(header, "edgelist1") ? 2 : SIZE_MAX;
    CgmCursor cursor = cgm_text_start(text);
    for (CgmToken line; !text->error && cgm_next_line(&cursor, &line);) {
        const char *at = MAX(line.start, data + strlen("data:")), *end = line.start + line.len;
        for (size_t count = 0; count < most && (at += strcspn(at, "0123456789\n")) < end; count++) {
            if (g_ascii_strtoull(at, (char **)&at, 10) > n)
                cgm_text_fail(text, cursor.line,
                              "a vertex is outside 1..%" PRIu64
                              ", the range in the header; correct the one or the other",
                              n);
        }
    }
}

/* igraph would allocate whatever a header asks for. */
static void check_announced_size(CgmText *text)
{
    g_autoptr(GRegex) regex = g_regex_new(
        "(?i)(?:\\*vertices\\s+|\\A\\s*dl[\\s,]+n\\s*=\\s*)(\\d+)", G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    g_autofree char *count =
        g_regex_match(regex, text->data, 0, &match) ? g_match_info_fetch(match, 1) : NULL;
    const uint64_t n = count ? g_ascii_strtoull(count, NULL, 10) : 0;
    if (count && cgm_accept_sizes(text, 0, n, 0) && g_str_equal(text->format, "dl"))
        check_dl_vertices(text, n);
}

void cgm_read_with_igraph(CgmRawGraph *graph)
{
    CgmText *text = graph->text;
    g_autofree char *prepared = NULL;
    if (g_str_equal(text->format, "graphml"))
        prepared = prepare_graphml(text);
    else if (g_str_equal(text->format, "dl"))
        prepared = prepare_dl(text);
    else if (g_str_equal(text->format, "pajek"))
        prepared = prepare_pajek(text);
    else if (!cgm_text_option(text, "format") && likeness_to_lgl(text) == AMBIGUOUS)
        cgm_text_fail(text, 1,
                      "these may be LGL's vertices or comments among edges; say which with "
                      "--format lgl or --format edges");
    if (g_str_equal(text->format, "pajek") || g_str_equal(text->format, "dl"))
        check_announced_size(text);
    char *data = prepared ? prepared : text->data;
    CgmStreamReader *reader =
        text->error ? NULL
                    : (CgmStreamReader *)cgm_module_function(text, "igraph", "cgm_igraph_read");
    FILE *stream = reader && *data ? fmemopen(data, strlen(data), "r") : NULL;
    if (!stream) {
        cgm_text_fail(text, 0, "the file holds no graph");
        return;
    }
    reader(graph, stream);
    fclose(stream);
}
