/* A second file of a problem, with two of the input's vertices to a row. The reader's options hold
 * for it too, but they may be meant for the main file alone. */
#include <cgm/cgm.h>

#include "io/table/table.h"

static CgmIndex vertex_in(CgmText *text, const CgmTable *table, size_t field, const CgmInput *input)
{
    const CgmToken name = cgm_table_token(table, field);
    const CgmIndex vertex = cgm_input_find(input, name);
    if (vertex == CGM_NONE)
        cgm_text_fail(text, cgm_table_line(table),
                      "the input has no vertex '%.*s'; spell it as the input does", CGM_SHOW(name));
    return vertex;
}

static CgmEdge *read_with(const CgmInput *input, const char *name, const GString *bytes,
                          GHashTable *options, GError **error)
{
    static const CgmField FIELDS[] = {{"u from source parent"}, {"v to target child"}, {0}};
    g_autoptr(CgmText) text = cgm_text_from_bytes(name, bytes->str, bytes->len, options, error);
    if (!text)
        return NULL;
    g_autoptr(CgmTable) table = cgm_table_open(text, FIELDS, CGM_TABLE_EXTRA_COLUMNS);
    cgm_auto CgmEdge *pairs = cgm_new(NULL, CgmEdge, 0);
    const CgmLayout *layout = cgm_table_layout(table);
    bool indexed = layout->delimiter != ' ' && !layout->has_header && !layout->chosen[0];
    while (cgm_table_next(table)) {
        const CgmRow *row = cgm_table_row(table);
        int64_t index;
        indexed = indexed && cgm_parse_canonical(row->cells[0], &index) &&
                  (size_t)index == cgm_len(pairs) && row->count > 2 &&
                  cgm_input_find(input, row->cells[2]) != CGM_NONE;
        const CgmIndex u = vertex_in(text, table, 0, input), v = vertex_in(text, table, 1, input);
        cgm_push(pairs, (CgmEdge){u, v});
    }
    if (indexed && cgm_len(pairs) > 1)
        cgm_text_fail(text, 0,
                      "the first column counts the rows, like a data frame's index; choose the "
                      "pairs with --pair-options '--columns 2,3', or 1,2 if it holds vertices");
    g_clear_pointer(&table, cgm_table_free);
    if (!cgm_text_finish(text, error))
        return NULL;
    cgm_text_pass_notes(text, input);
    return g_steal_pointer(&pairs);
}

/* Parses the value of --pair-options, such as "--columns 2,3 --header=yes". */
static bool parse_own(const char *line, GHashTable *own, GError **error)
{
    g_auto(GStrv) words = NULL;
    bool fine = !*line || g_shell_parse_argv(line, NULL, &words, NULL);
    for (char **word = words; fine && word && *word; word++) {
        g_auto(GStrv) sides = g_strsplit(*word + strspn(*word, "-"), "=", 2);
        const CgmOption *option = cgm_reader_options;
        while (option->name && g_strcmp0(option->name, sides[0]) != 0)
            option++;
        fine = option->name && (sides[1] || word[1]);
        if (fine)
            g_hash_table_insert(own, (char *)option->name, g_strdup(sides[1] ? sides[1] : *++word));
    }
    return fine || cgm_bad_input(error, "--pair-options takes options of the reader, as in "
                                        "'--columns 2,3 --header yes'");
}

/* Whether a first row that --header yes would drop is a pair, and not pandas' header 0,1. */
static bool starts_with_pair(const CgmInput *input, const char *name, const GString *bytes,
                             GHashTable *options)
{
    CgmInput quiet = *input;
    quiet.notes = NULL;
    g_hash_table_insert(options, "header", g_strdup("no"));
    cgm_auto CgmEdge *pairs = read_with(&quiet, name, bytes, options, NULL);
    g_hash_table_insert(options, "header", g_strdup("yes"));
    return pairs && !g_str_has_prefix(bytes->str, "0,1");
}

static CgmEdge *read_with_shared(const CgmInput *input, const char *name, const GString *bytes,
                                 GHashTable *shared, GError **error)
{
    if (input->names && g_strcmp0(g_hash_table_lookup(shared, "header"), "yes") == 0 &&
        starts_with_pair(input, name, bytes, shared))
        g_hash_table_remove(shared, "header");
    g_autoptr(GError) fault = NULL;
    CgmEdge *pairs = read_with(input, name, bytes, shared, &fault);
    const char *columns = g_hash_table_lookup(shared, "columns");
    if (pairs && columns && input->names && input->notes)
        g_string_append_printf(
            input->notes, "%s: read with --columns %s too; --pair-options '...' gives it its own\n",
            name, columns);
    if (!pairs && input->names && g_hash_table_size(shared) > 0)
        pairs = read_with(input, name, bytes, NULL, NULL);
    if (!pairs)
        cgm_bad_input(error, "%s%s", fault->message,
                      input->names && strstr(fault->message, " --") &&
                              !strstr(fault->message, "--pair-options")
                          ? " (options for this file alone go in --pair-options '...')"
                          : "");
    return pairs;
}

CgmEdge *cgm_pairs_read(const CgmInput *input, const char *path, GHashTable *options,
                        GError **error)
{
    const char *name = cgm_shown_path(path);
    const char *own = options ? g_hash_table_lookup(options, "pair-options") : NULL;
    g_autoptr(GString) bytes = cgm_load_bytes(path, name, error);
    g_autoptr(GHashTable) chosen = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
    if (!bytes || (own && !parse_own(own, chosen, error)))
        return NULL;
    if (own)
        return read_with(input, name, bytes, chosen, error);
    for (const CgmOption *option = cgm_reader_options; options && option->name; option++) {
        const char *value = g_hash_table_lookup(options, option->name);
        if (value)
            g_hash_table_insert(chosen, (char *)option->name, g_strdup(value));
    }
    return read_with_shared(input, name, bytes, chosen, error);
}
