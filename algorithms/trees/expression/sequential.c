/* The baseline: each node that has all its operands hands its value to its parent. */
#include "modulus.h"
#include "problem.h"
#include "trees/peeling/queue.h"

typedef struct {
    CgmIndex parent, waiting;   /* for so many children */
    uint32_t value, multiplies; /* all ones, or 0 */
} Node;

typedef struct {
    CgmIndex parent;
    uint32_t value;
} Operand;

typedef struct {
    Node *nodes;
    Modulus modulus;
} Expression;

PEEL_INLINE bool look(void *state, CgmIndex v, void *item)
{
    const Node node = ((Expression *)state)->nodes[v];
    *(Operand *)item = (Operand){node.parent, node.value};
    return (node.waiting == 0) & (node.parent != CGM_NONE);
}

PEEL_INLINE bool hand_up(void *state, const void *leaf, void *item)
{
    const Expression *expression = state;
    const Operand operand = *(const Operand *)leaf;
    Node *node = &expression->nodes[operand.parent];
    const uint32_t mask = node->multiplies;
    node->value = multiply_add(expression->modulus, node->value,
                               (operand.value & mask) | (1 & ~mask), operand.value & ~mask);
    node->waiting--;
    return look(state, operand.parent, item);
}

PEEL_INLINE void prefetch(void *state, const void *leaf)
{
    peel_prefetch(&((Expression *)state)->nodes[((const Operand *)leaf)->parent]);
}

static Node *count_children(CgmMachine *machine, const CgmExpressionNode *given, Modulus modulus)
{
    const size_t n = cgm_len(given);
    /* Counting in an array of its own keeps the random accesses within less memory. */
    cgm_auto CgmIndex *children = cgm_new0(machine, CgmIndex, n + 1);
    for (size_t i = 0; i < n; i++) {
        __builtin_prefetch(&children[MIN(given[MIN(i + PEEL_AHEAD, n - 1)].parent, n)], 1);
        children[MIN(given[i].parent, n)]++;
    }
    Node *nodes = cgm_new(machine, Node, n);
    for (size_t i = 0; i < n; i++)
        nodes[i] = (Node){given[i].parent, children[i], residue(modulus, given[i].constant),
                          -(uint32_t)(given[i].multiplies != 0)};
    return nodes;
}

CgmAnswer cgm_expression_sequential(CgmMachine *machine, const CgmInput *input)
{
    const Modulus modulus = modulus_of((uint32_t)input->parameter);
    cgm_auto Node *nodes = count_children(machine, input->items, modulus);
    cgm_auto Operand *queue = cgm_new(machine, Operand, (size_t)input->n + 1);
    peel_leaves((Peeler){sizeof *queue, look, hand_up, prefetch}, &(Expression){nodes, modulus},
                input->n, queue);
    return (CgmAnswer){.rows = cgm_member(machine, nodes, value)};
}
