/* The value of every subtree of an expression, modulo a prime. */
#include <cgm/cgm.h>
#include <cgm/expression.h>

#include "../forest/search.h"
#include "modulus.h"

enum { USUAL_MODULUS = 1000000007, AHEAD = 48 };

static CgmAnswer fast(CgmMachine *machine, const CgmInput *input)
{
    cgm_phase(machine, "contraction");
    return (CgmAnswer){
        .rows = cgm_evaluate(machine, input->items, input->n, (uint32_t)input->parameter)};
}

typedef struct {
    CgmIndex parent, waiting; /* for so many children */
    uint32_t value, multiplies;
} Pending;

typedef struct {
    CgmIndex parent;
    uint32_t value;
} Finished;

static Pending *count_children(CgmMachine *machine, const CgmExpressionNode *nodes, Modulus modulus)
{
    const size_t n = cgm_len(nodes);
    /* Counting in an array of its own keeps the random accesses within less memory. */
    cgm_auto CgmIndex *children = cgm_new0(machine, CgmIndex, n + 1);
    for (size_t i = 0; i < n; i++) {
        __builtin_prefetch(&children[MIN(nodes[MIN(i + AHEAD, n - 1)].parent, n)], 1);
        children[MIN(nodes[i].parent, n)]++;
    }
    Pending *pending = cgm_new(machine, Pending, n);
    for (size_t i = 0; i < n; i++)
        pending[i] = (Pending){nodes[i].parent, children[i], residue(modulus, nodes[i].constant),
                               nodes[i].multiplies};
    return pending;
}

/* A queue of finished nodes, which lets their parents be prefetched. */
static CgmAnswer sequential(CgmMachine *machine, const CgmInput *input)
{
    const Modulus modulus = modulus_of((uint32_t)input->parameter);
    cgm_auto Pending *pending = count_children(machine, input->items, modulus);
    cgm_auto Finished *queue = cgm_new(machine, Finished, (size_t)input->n + 1);
    size_t count = 0;
    for (CgmIndex i = 0; i < input->n; i++) {
        queue[count] = (Finished){pending[i].parent, pending[i].value};
        count += (pending[i].waiting == 0) & (pending[i].parent != CGM_NONE);
    }
    for (size_t k = 0; k < count; k++) {
        __builtin_prefetch(&pending[queue[MIN(k + AHEAD, count - 1)].parent], 1);
        Pending *node = &pending[queue[k].parent];
        const uint32_t mask = -node->multiplies, operand = queue[k].value;
        node->value =
            multiply_add(modulus, node->value, (operand & mask) | (1 & ~mask), operand & ~mask);
        queue[count] = (Finished){node->parent, node->value};
        count += (--node->waiting == 0) & (node->parent != CGM_NONE);
    }
    uint32_t *values = cgm_new(machine, uint32_t, input->n);
    for (CgmIndex i = 0; i < input->n; i++)
        values[i] = pending[i].value;
    return (CgmAnswer){.rows = values};
}

/* Returns a node on a cycle, or CGM_NONE. Each walk up stops at the marks of an earlier one. */
static CgmIndex node_on_cycle(const CgmExpressionNode *nodes)
{
    cgm_auto CgmIndex *walk = cgm_filled(NULL, CGM_NONE, cgm_len(nodes));
    for (CgmIndex start = 0; start < cgm_len(nodes); start++) {
        CgmIndex node = start;
        for (; node != CGM_NONE && walk[node] == CGM_NONE; node = nodes[node].parent)
            walk[node] = start;
        if (node != CGM_NONE && walk[node] == start)
            return node;
    }
    return CGM_NONE;
}

/* Without a cycle, values that each follow from the children's are the only ones. */
static bool check(const CgmInput *input, const CgmAnswer *answer, GError **error)
{
    const CgmExpressionNode *nodes = input->items;
    const uint32_t *values = answer->rows;
    const int64_t modulus = input->parameter;
    const CgmIndex looping = node_on_cycle(nodes);
    if (looping != CGM_NONE)
        return cgm_bad_input(error, "node #%u lies on a cycle; every expression needs a root",
                             looping);
    cgm_auto uint64_t *expected = cgm_new(NULL, uint64_t, input->n);
    for (CgmIndex i = 0; i < input->n; i++)
        expected[i] = (uint64_t)((nodes[i].constant % modulus + modulus) % modulus);
    for (CgmIndex i = 0; i < input->n; i++) {
        const CgmIndex up = nodes[i].parent;
        if (up != CGM_NONE)
            expected[up] =
                (nodes[up].multiplies ? expected[up] * values[i] : expected[up] + values[i]) %
                (uint64_t)modulus;
    }
    for (CgmIndex i = 0; i < input->n; i++) {
        if (values[i] != expected[i])
            return cgm_failure(error, "the value of #%u does not follow from its operands", i);
    }
    return true;
}

/* `value` is that of the first root, or 0 if there is none. */
static void summarize(CgmMachine *machine, const CgmInput *input, const CgmAnswer *answer,
                      CgmSummary *summary)
{
    const CgmExpressionNode *nodes = input->items;
    const uint32_t *values = answer->rows;
    int64_t first = INT64_C(1) << 62, roots = 0;
    for (size_t i = cgm_len(values); i-- > 0;) {
        if (nodes[i].parent == CGM_NONE) {
            first = (int64_t)cgm_self(machine) << 32 | values[i];
            roots++;
        }
    }
    cgm_summary_int(summary, "value", (uint32_t)cgm_min(machine, first));
    cgm_summary_int(summary, "expressions", cgm_sum(machine, roots));
}

/* Levels alternate + and * from the first vertex down, and a leaf is the weight of its edge. */
static bool turn_tree_into_nodes(CgmInput *input, GError **error)
{
    g_auto(Search) search = {0};
    if (!cgm_search_forest(&search, input, CGM_NONE, error))
        return false;
    CgmExpressionNode *nodes = cgm_new(NULL, CgmExpressionNode, input->n);
    for (CgmIndex v = 0; v < input->n; v++) {
        const Found found = search.at[v];
        const bool multiplies = found.depth % 2;
        nodes[v] = (CgmExpressionNode){found.parent, multiplies,
                                       found.size == 1 ? found.weight : multiplies};
    }
    cgm_replace(input->items, nodes);
    input->item_count = input->n;
    input->m = 0;
    input->decimals = 0;
    return true;
}

static bool prepare(CgmMachine *machine G_GNUC_UNUSED, CgmInput *input, GHashTable *options,
                    GError **error)
{
    const char *text = g_hash_table_lookup(options, "modulus");
    guint64 modulus = USUAL_MODULUS;
    if (text && !g_ascii_string_to_unsigned(text, 10, 2, UINT32_MAX, &modulus, NULL))
        return cgm_bad_input(error, "--modulus takes a whole number from 2 to %u, not '%s'",
                             UINT32_MAX, text);
    if (input->parameter == CGM_EXPRESSION_FROM_TREE && !turn_tree_into_nodes(input, error))
        return false;
    input->parameter = (int64_t)modulus;
    return true;
}

static const CgmColumn COLUMNS[] = {
    {"node", CGM_COLUMN_ELEMENT, 0}, {"value", CGM_COLUMN_INDEX, 0}, {0}};

const CgmProblem cgm_expression_problem = {
    .name = "expression",
    .description = "Evaluate every subtree of an expression in + and *, modulo a prime",
    .input = &cgm_expression_input,
    .variants = (const CgmVariant[]){{"fast", fast}, {0}},
    .sequential = sequential,
    .forms = (const CgmAnswerForm[]){{sizeof(uint32_t), COLUMNS}, {0}},
    .check = check,
    .summarize = summarize,
    .options = (const CgmOption[]){{"modulus", "PRIME", "Below 2^32; by default 1000000007"}, {0}},
    .prepare = prepare,
    .footprint = 125,
};
