/* A table of elements with their successors and weights. */
#include "io/formats/formats.h"
#include "io/formats/graph/claims.h"
#include "io/formats/pointers.h"
#include "io/table/header.h"
#include "io/table/table.h"

static void take_weights(CgmText *text, CgmInput *input, const CgmDecimal *by_row,
                         const CgmIndex *row_of)
{
    cgm_auto CgmDecimal *weights = cgm_new(NULL, CgmDecimal, input->n);
    for (CgmIndex i = 0; i < input->n; i++)
        weights[i] = row_of[i] == CGM_NONE ? (CgmDecimal){1, 0} : by_row[row_of[i]];
    input->queries = cgm_weights_from_decimals(text, weights, input);
    input->query_count = input->n;
}

bool cgm_lists_read(CgmText *text, CgmInput *input, GError **error)
{
    /* Calling the successor numeric keeps it in second place although it may be empty. */
    static const CgmField FIELDS[] = {
        {"element id node name item from source u"},
        {"successor next succ to target v", .numeric = true, .optional = true},
        {"weight value w length cost", .numeric = true, .optional = true},
        {0},
    };
    CgmLayout layout = cgm_layout_new(text, FIELDS, CGM_TABLE_STRICT);
    layout.has_pointers = true;
    g_autoptr(CgmTable) table = cgm_table_open_as(layout);
    CgmPointerReader reader = cgm_pointers_begin(text);
    cgm_auto CgmDecimal *weights = cgm_new(NULL, CgmDecimal, 0);
    bool weighted = false;
    while (cgm_table_next(table)) {
        cgm_pointers_add(&reader, table);
        const bool given = cgm_table_token(table, 2).len > 0;
        cgm_push(weights, given ? cgm_table_decimal(table, 2) : (CgmDecimal){1, 0});
        weighted |= given;
    }
    cgm_check_konect_rows(text, cgm_len(weights));
    cgm_auto CgmIndex *row_of = NULL;
    input->items = cgm_pointers_finish(&reader, input, &row_of);
    if (weighted && cgm_text_ok(text))
        take_weights(text, input, weights, row_of);
    return cgm_text_finish(text, error);
}

void cgm_lists_write(const CgmInput *input, CgmOutput *output)
{
    const CgmIndex *successor = input->items;
    const int64_t *weights = input->queries;
    cgm_output_printf(output, "element\tsuccessor%s\n", weights ? "\tweight" : "");
    for (CgmIndex i = 0; i < input->n; i++) {
        g_autofree char *weight = weights ? cgm_format_units(weights[i], input->decimals) : NULL;
        cgm_pointer_write(output, i, successor[i]);
        cgm_output_printf(output, "%s%s\n", weight ? "\t" : "", weight ? weight : "");
    }
}
