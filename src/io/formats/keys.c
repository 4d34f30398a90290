/* A column of keys to sort. */
#include "io/formats/formats.h"
#include "io/table/table.h"

/* A list may start with its length, and pandas puts 0 above a nameless series. */
static void doubt_first(CgmText *text, const CgmLayout *layout, const int64_t *keys)
{
    const int64_t others = (int64_t)cgm_len(keys) - 1;
    if (others > 1 && !layout->has_header && !layout->header_option &&
        (keys[0] == others || (keys[0] == 0 && keys[1] != 1)))
        cgm_text_note(text, "the first line was read as a key; if it is a %s, add --header yes",
                      keys[0] ? "count" : "header");
}

bool cgm_keys_read(CgmText *text, CgmInput *input, GError **error)
{
    static const CgmField FIELDS[] = {{"key keys value values number", .numeric = true}, {0}};
    g_autoptr(CgmTable) table = cgm_table_open(text, FIELDS, CGM_TABLE_STRICT);
    int64_t *keys = cgm_new(NULL, int64_t, 0);
    while (cgm_table_next(table))
        cgm_push(keys, cgm_table_int(table, 0));
    doubt_first(text, cgm_table_layout(table), keys);
    input->items = keys;
    input->n = input->item_count = (CgmIndex)cgm_len(keys);
    return cgm_text_finish(text, error);
}

void cgm_keys_write(const CgmInput *input, CgmOutput *output)
{
    const int64_t *keys = input->items;
    cgm_output_printf(output, "key\n");
    for (CgmIndex i = 0; i < input->n; i++)
        cgm_output_printf(output, "%" PRId64 "\n", keys[i]);
}
