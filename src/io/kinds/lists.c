/* Linked lists. */
#include <math.h>

#include <cgm/cgm.h>
#include <cgm/list.h>

#include "io/kinds/pointers.h"
#include "io/kinds/shapes.h"
#include "io/numbers.h"

/* The successor of element i before any shuffle; n or more for none. */
typedef CgmIndex Step(CgmIndex i, CgmIndex n);

static CgmIndex forwards(CgmIndex i, CgmIndex n G_GNUC_UNUSED)
{
    return i + 1;
}

static CgmIndex backwards(CgmIndex i, CgmIndex n G_GNUC_UNUSED)
{
    return i - 1;
}

/* Down the columns of a square, so that the list passes over the processors again and again. */
static CgmIndex by_columns(CgmIndex i, CgmIndex n)
{
    const CgmIndex width = (CgmIndex)sqrt(n);
    return i + width < n ? i + width : i % width + 1 < width ? i % width + 1 : n;
}

static CgmIndex within_rows(CgmIndex i, CgmIndex n)
{
    return (i + 1) % (CgmIndex)sqrt(n) ? i + 1 : n;
}

static CgmIndex within_tiny(CgmIndex i, CgmIndex n)
{
    return cgm_place_in_tiny(i + 1) ? i + 1 : n;
}

static void fill(CgmMachine *machine, CgmInput *input, Step *step, bool shuffled)
{
    const CgmIndex n = input->n;
    const CgmBlocks blocks = cgm_input_allocate(machine, input, sizeof(CgmIndex), n);
    CgmIndex *successor = input->items;
    input->m = 0;
    for (CgmIndex i = 0; i < blocks.count; i++) {
        const CgmIndex name = blocks.first + i;
        const CgmIndex next =
            step(shuffled ? (CgmIndex)cgm_unshuffle(input->seed, name, n) : name, n);
        successor[i] = next >= n  ? CGM_NONE
                       : shuffled ? (CgmIndex)cgm_shuffle(input->seed, next, n)
                                  : next;
    }
}

#define GENERATOR(name, step, shuffled)                            \
    static void name##_lists(CgmMachine *machine, CgmInput *input) \
    {                                                              \
        fill(machine, input, step, shuffled);                      \
    }

GENERATOR(random, forwards, true)
GENERATOR(sorted, forwards, false)
GENERATOR(reversed, backwards, false)
GENERATOR(strided, by_columns, false)
GENERATOR(many, within_rows, true)
GENERATOR(many_sorted, within_rows, false)
GENERATOR(tiny, within_tiny, true)
GENERATOR(tiny_sorted, within_tiny, false)

static void weighted_lists(CgmMachine *machine, CgmInput *input)
{
    random_lists(machine, input);
    const CgmBlocks blocks = cgm_blocks(machine, input->n);
    int64_t *weights = input->queries = cgm_new(machine, int64_t, blocks.count);
    input->query_count = input->n;
    for (CgmIndex i = 0; i < blocks.count; i++)
        weights[i] = 1 + (int64_t)cgm_random_below(~input->seed, blocks.first + i, 1000);
}

static void take_weights(CgmText *text, CgmInput *input, const CgmDecimal *by_row,
                         const CgmIndex *row_of)
{
    cgm_auto CgmDecimal *weights = cgm_new(NULL, CgmDecimal, input->n);
    for (CgmIndex i = 0; i < input->n; i++)
        weights[i] = row_of[i] == CGM_NONE ? (CgmDecimal){1, 0} : by_row[row_of[i]];
    input->queries = cgm_weights_from_decimals(text, weights, input);
    input->query_count = input->n;
}

static bool read_lists(CgmText *text, CgmInput *input, GError **error)
{
    /* Calling the successor numeric keeps it in second place although it may be empty. */
    static const CgmField FIELDS[] = {
        {"element id node name item from source u"},
        {"successor next succ to target v", .numeric = true, .optional = true},
        {"weight value w length cost", .numeric = true, .optional = true},
        {0},
    };
    g_autoptr(CgmTable) table = cgm_table_open(text, FIELDS, CGM_TABLE_STRICT);
    CgmPointerReader reader = cgm_pointers_begin(text);
    cgm_auto CgmDecimal *weights = cgm_new(NULL, CgmDecimal, 0);
    bool weighted = false;
    while (cgm_table_next(table)) {
        cgm_pointers_add(&reader, table);
        const bool given = cgm_table_token(table, 2).len > 0;
        cgm_push(weights, given ? cgm_table_decimal(table, 2) : (CgmDecimal){1, 0});
        weighted |= given;
    }
    cgm_auto CgmIndex *row_of = NULL;
    input->items = cgm_pointers_finish(&reader, input, &row_of);
    if (weighted && cgm_text_ok(text))
        take_weights(text, input, weights, row_of);
    return cgm_text_finish(text, error);
}

static void write_lists(const CgmInput *input, CgmOutput *output)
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

const CgmInputKind cgm_lists_input = {
    .name = "lists",
    .generators = (const CgmGenerator[]){{"random", random_lists},
                                         {"sorted", sorted_lists},
                                         {"reversed", reversed_lists},
                                         {"strided", strided_lists},
                                         {"many", many_lists},
                                         {"many-sorted", many_sorted_lists},
                                         {"tiny", tiny_lists},
                                         {"tiny-sorted", tiny_sorted_lists},
                                         {"weighted", weighted_lists},
                                         {0}},
    .read = read_lists,
    .write = write_lists,
};
