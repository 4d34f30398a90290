/* A table of nodes with their parents and operators, or a plain tree. */
#include "io/formats/formats.h"
#include "io/formats/graph/claims.h"
#include "io/formats/graph/detect.h"
#include "io/formats/graph/files.h"
#include "io/formats/pointers.h"
#include "io/table/header.h"
#include "io/table/table.h"

/* Counts the lines, other than comments, before the first with a cell that starts with an operator.
 * Returns SIZE_MAX if there is none. */
static size_t lines_before_operator(const CgmText *text)
{
    CgmCursor cursor = cgm_text_start(text);
    size_t count = 0;
    for (CgmToken line; cgm_next_line(&cursor, &line);) {
        if (line.len == 0 || *line.start == '#' || *line.start == '%')
            continue;
        for (size_t k = 0; k < line.len; k++) {
            if ((line.start[k] == '+' || line.start[k] == '*') &&
                (k == 0 || strchr(" \t,;|\"", line.start[k - 1])))
                return count;
        }
        count++;
    }
    return SIZE_MAX;
}

static bool has_usual_header(const CgmText *text)
{
    g_autofree char *start = g_strndup(text->data, 64);
    return g_regex_match_simple("^(?=.*\\bnode\\b)(?=.*\\bparent\\b)(?=.*\\bvalue\\b)", start,
                                G_REGEX_CASELESS | G_REGEX_RAW, 0);
}

/* An operator above a column of numbers would pass for a header. */
static CgmTable *open_table(CgmText *text, const CgmField *fields)
{
    CgmLayout layout = cgm_layout_new(text, fields, CGM_TABLE_STRICT);
    layout.has_pointers = true;
    if (!layout.header_option && lines_before_operator(text) == 0)
        layout.header_option = "no";
    return cgm_table_open_as(layout);
}

/* "+", "*", "17", or an operator with a constant, as in "*17" and "+-3". */
static CgmExpressionNode parse_node(CgmText *text, const CgmTable *table)
{
    const CgmToken cell = cgm_table_token(table, 2);
    const bool multiplies = *cell.start == '*', has_operator = multiplies || *cell.start == '+';
    const CgmToken number = {cell.start + has_operator, cell.len - has_operator};
    CgmExpressionNode node = {CGM_NONE, multiplies, multiplies};
    if (number.len > 0 && cgm_parse_int(number, CGM_PLAIN_NUMBERS, &node.constant) != CGM_NUMBER_OK)
        cgm_text_fail(text, cgm_table_line(table),
                      "a node cannot be '%.*s'; write +, * or a 64-bit integer", CGM_SHOW(cell));
    return node;
}

static bool read_nodes(CgmText *text, CgmInput *input, GError **error)
{
    /* Calling the parent numeric keeps it in second place although it may be empty. */
    static const CgmField FIELDS[] = {
        {"node id name child vertex"},
        {"parent parentid", .numeric = true, .optional = true},
        {"value operator op label symbol"},
        {0},
    };
    g_autoptr(CgmTable) table = open_table(text, FIELDS);
    CgmPointerReader reader = cgm_pointers_begin(text);
    cgm_auto CgmExpressionNode *rows = cgm_new(NULL, CgmExpressionNode, 0);
    while (cgm_table_next(table)) {
        cgm_pointers_add(&reader, table);
        cgm_push(rows, parse_node(text, table));
    }
    cgm_auto CgmIndex *row_of = NULL;
    cgm_auto CgmIndex *parent = cgm_pointers_finish(&reader, input, &row_of);
    CgmExpressionNode *nodes = input->items = cgm_new(NULL, CgmExpressionNode, input->n);
    for (CgmIndex i = 0; i < input->n && cgm_text_ok(text); i++) {
        if (row_of[i] == CGM_NONE) {
            g_autofree char *name = cgm_input_name(input, i);
            cgm_text_fail(text, 0, "'%s' is a parent but has no row; add one with its operator",
                          name);
        } else {
            nodes[i] = rows[row_of[i]];
            nodes[i].parent = parent[i];
        }
    }
    return cgm_text_finish(text, error);
}

bool cgm_expression_read(CgmText *text, CgmInput *input, GError **error)
{
    const bool is_graph = cgm_marked_format(text) || cgm_read_claims(text).konect;
    if (!is_graph && (lines_before_operator(text) != SIZE_MAX || has_usual_header(text)))
        return read_nodes(text, input, error);
    if (!cgm_forest_read(text, input, error))
        return false;
    input->parameter = CGM_EXPRESSION_FROM_TREE;
    cgm_text_note(text,
                  "no operators, so this is read as a tree: levels alternate + and * from the "
                  "root down, and a leaf is the weight of its edge");
    if (input->decimals > 0)
        cgm_text_note(text, "weights were multiplied by 10^%d to make them integers",
                      input->decimals);
    return true;
}

void cgm_expression_write(const CgmInput *input, CgmOutput *output)
{
    const CgmExpressionNode *nodes = input->items;
    cgm_output_printf(output, "node\tparent\tvalue\n");
    for (CgmIndex i = 0; i < input->n; i++) {
        cgm_pointer_write(output, i, nodes[i].parent);
        cgm_output_printf(output, "\t%c%" PRId64 "\n", nodes[i].multiplies ? '*' : '+',
                          nodes[i].constant);
    }
}
