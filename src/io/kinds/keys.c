/* Keys to sort. */
#include <cgm/cgm.h>
#include <cgm/io.h>

static void fill(CgmMachine *machine, CgmInput *input,
                 int64_t (*key)(const CgmInput *input, CgmIndex i))
{
    input->m = 0;
    const CgmBlocks blocks = cgm_input_allocate(machine, input, sizeof(int64_t), input->n);
    int64_t *keys = input->items;
    for (CgmIndex i = 0; i < blocks.count; i++)
        keys[i] = key(input, blocks.first + i);
}

#define GENERATOR(name, expression)                                                          \
    static int64_t name##_key(const CgmInput *input G_GNUC_UNUSED, CgmIndex i G_GNUC_UNUSED) \
    {                                                                                        \
        return (int64_t)(expression);                                                        \
    }                                                                                        \
    static void name##_keys(CgmMachine *machine, CgmInput *input)                            \
    {                                                                                        \
        fill(machine, input, name##_key);                                                    \
    }

GENERATOR(random, cgm_random(input->seed, i))
GENERATOR(equal, 7)
GENERATOR(sorted, i)
GENERATOR(reversed, input->n - i)
GENERATOR(few, cgm_random_below(input->seed, i, 16))
/* Every order of magnitude is equally likely. */
GENERATOR(skewed, cgm_random(input->seed, i) >> (1 + cgm_random_below(~input->seed, i, 63)))

static bool read_keys(CgmText *text, CgmInput *input, GError **error)
{
    static const CgmField FIELDS[] = {{"key keys value values number", .numeric = true}, {0}};
    g_autoptr(CgmTable) table = cgm_table_open(text, FIELDS, CGM_TABLE_STRICT);
    int64_t *keys = cgm_new(NULL, int64_t, 0);
    while (cgm_table_next(table))
        cgm_push(keys, cgm_table_int(table, 0));
    input->items = keys;
    input->n = input->item_count = (CgmIndex)cgm_len(keys);
    return cgm_text_finish(text, error);
}

static void write_keys(const CgmInput *input, CgmOutput *output)
{
    const int64_t *keys = input->items;
    cgm_output_printf(output, "key\n");
    for (CgmIndex i = 0; i < input->n; i++)
        cgm_output_printf(output, "%" PRId64 "\n", keys[i]);
}

const CgmInputKind cgm_keys_input = {
    .name = "keys",
    .generators = (const CgmGenerator[]){{"random", random_keys},
                                         {"equal", equal_keys},
                                         {"sorted", sorted_keys},
                                         {"reversed", reversed_keys},
                                         {"few", few_keys},
                                         {"skewed", skewed_keys},
                                         {0}},
    .read = read_keys,
    .write = write_keys,
};
