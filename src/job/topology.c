#include "job/topology.h"

#include "io/keyfile.h"

#define PROLOG "<?xml version='1.0'?><!DOCTYPE platform SYSTEM \"https://simgrid.org/simgrid.dtd\">"

typedef struct {
    size_t roots, depth;
    bool has_hosts;
} Nesting;

/* SimGrid takes these values without a word, and then fails or gives times that mean nothing. */
static bool check_attribute(const char *name, const char *value, GError **error)
{
    static const struct {
        const char *names, *bad, *rule;
    } RULES[] = {
        {"^(\\w+_)?(lat|latency)$", "^ *-", "must not be negative"},
        {"^(speed|bw|bandwidth|core)$", "^ *(-|[0.]+([^0-9.]|$))", "must be more than 0"},
        {"^topo_parameters$", "[^0-9,; ]", "takes whole numbers, commas and semicolons"},
    };
    /* A large platform has many attributes, and nearly all start with a letter or a digit from 1.
     */
    const bool plain = *value >= '1' && name[0] != 't';
    for (size_t i = 0; !plain && i < G_N_ELEMENTS(RULES); i++) {
        if (cgm_matches(RULES[i].names, name) && cgm_matches(RULES[i].bad, value))
            return cgm_bad_input(error, "%s is '%s', but %s", name, value, RULES[i].rule);
    }
    return true;
}

static void open_element(GMarkupParseContext *context G_GNUC_UNUSED, const char *name,
                         const char **attributes, const char **values, void *data, GError **error)
{
    Nesting *nesting = data;
    nesting->has_hosts |=
        g_strv_contains((const char *[]){"host", "cluster", "cabinet", "peer", NULL}, name);
    if (nesting->depth++ == 0 && (nesting->roots++ > 0 || !g_str_equal(name, "platform"))) {
        cgm_bad_input(error, "found <%s>, but a SimGrid platform is one <platform> element", name);
        return;
    }
    for (size_t i = 0; attributes[i] && check_attribute(attributes[i], values[i], error); i++)
        continue;
}

static void close_element(GMarkupParseContext *context G_GNUC_UNUSED,
                          const char *name G_GNUC_UNUSED, void *data, GError **error G_GNUC_UNUSED)
{
    ((Nesting *)data)->depth--;
}

/* Feeds the parser up to each '>', and so learns where the root's tag ends. Returns its start. */
static const char *check_markup(CgmText *text)
{
    static const GMarkupParser PARSER = {.start_element = open_element,
                                         .end_element = close_element};
    Nesting nesting = {0};
    g_autoptr(GMarkupParseContext) context = g_markup_parse_context_new(&PARSER, 0, &nesting, NULL);
    g_autoptr(GError) error = NULL;
    const char *root = NULL, *at = text->data;
    size_t line = 1;
    for (size_t len; *at && !error; at += len) {
        len = strcspn(at, ">\n") + 1;
        line += at > text->data && at[-1] == '\n';
        g_markup_parse_context_parse(context, at, (gssize)len, &error);
        if (!root && nesting.roots > 0)
            root = g_strrstr_len(text->data, at + len - text->data, "<platform");
    }
    if (!error && g_markup_parse_context_end_parse(context, &error) && !(root && nesting.has_hosts))
        cgm_bad_input(&error, "there is no <platform> with a <host> or a <cluster> in it");
    if (!error)
        return root;
    g_autofree char *cause =
        cgm_substitute("^Error on line \\d+( char \\d+)?: |\n", "", error->message);
    cgm_text_fail(text, line, "%s%s; correct the file",
                  error->domain == CGM_ERROR ? "" : "broken XML: ", cause);
    return NULL;
}

char *cgm_topology_read(CgmText *text)
{
    const char *root = check_markup(text);
    if (!root)
        return NULL;
    GString *xml = g_string_new(PROLOG);
    for (const char *at = text->data; at < root; at++) {
        if (*at == '\n')
            g_string_append_c(xml, '\n');
    }
    return g_string_free(g_string_append(xml, root), false);
}
