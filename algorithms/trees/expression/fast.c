/* As a function of one operand, a sum or a product is linear, and linear functions compose. */
#include <cgm/replay.h>

#include "modulus.h"
#include "problem.h"

/* Children do not know their parent's operator, so they are combined in both ways. */
typedef struct {
    uint32_t sum, product;
} Operands;

/* factor * (the sum or the product of the operands) + offset */
typedef struct {
    uint32_t factor, offset, multiplies;
} Linear;

static Linear map_of(Modulus modulus, CgmExpressionNode node)
{
    const uint32_t constant = residue(modulus, node.constant),
                   mask = -(uint32_t)(node.multiplies != 0);
    return (Linear){(constant & mask) | (1 & ~mask), constant & ~mask, mask};
}

static uint32_t value_of(Modulus modulus, Linear map, Operands operands)
{
    const uint32_t operand = (operands.product & map.multiplies) | (operands.sum & ~map.multiplies);
    return multiply_add(modulus, map.factor, operand, map.offset);
}

static void combine(const void *context, void *into, const void *next)
{
    const Modulus modulus = *(const Modulus *)context;
    Operands *a = into;
    const Operands *b = next;
    *a = (Operands){add(modulus, a->sum, b->sum), multiply_add(modulus, a->product, b->product, 0)};
}

static void apply(const void *context, const void *map, const void *children, void *result)
{
    const uint32_t value =
        value_of(*(const Modulus *)context, *(const Linear *)map, *(const Operands *)children);
    *(Operands *)result = (Operands){value, value};
}

static void compose(const void *context, const void *outer, const void *others, void *inner)
{
    const Modulus modulus = *(const Modulus *)context;
    const Linear f = *(const Linear *)outer;
    const Operands rest = *(const Operands *)others;
    const uint32_t factor =
        multiply_add(modulus, f.factor, (rest.product & f.multiplies) | (1 & ~f.multiplies), 0);
    const uint32_t offset = multiply_add(modulus, f.factor, rest.sum & ~f.multiplies, f.offset);
    Linear *g = inner;
    g->factor = multiply_add(modulus, factor, g->factor, 0);
    g->offset = multiply_add(modulus, factor, g->offset, offset);
}

static const CgmRules RULES = {
    .map_size = sizeof(Linear),
    .compose = compose,
    .value_size = sizeof(Operands),
    .identity = &(Operands){0, 1},
    .combine = combine,
    .apply = apply,
};

uint32_t *cgm_evaluate(CgmMachine *machine, const CgmExpressionNode *nodes, CgmIndex n,
                       uint32_t modulus)
{
    if (modulus < 2)
        cgm_reject(machine, "the modulus must be at least 2");
    const Modulus context = modulus_of(modulus);
    const size_t count = cgm_len(nodes);
    CgmIndex *parent = cgm_member(machine, nodes, parent);
    g_autoptr(CgmSchedule) schedule = cgm_schedule_of_parents(machine, parent, n);
    cgm_free(parent);

    Linear *maps = cgm_new_maps(machine, schedule, Linear);
    for (size_t i = 0; i < count; i++)
        maps[i] = map_of(context, nodes[i]);
    g_auto(CgmReplayed) found = cgm_replay(machine, schedule, &RULES, &context, maps);
    const Operands *operands = found.children;
    uint32_t *values = cgm_new(machine, uint32_t, count);
    for (size_t i = 0; i < count; i++)
        values[i] = value_of(context, map_of(context, nodes[i]), operands[i]);
    return values;
}

CgmAnswer cgm_expression_fast(CgmMachine *machine, const CgmInput *input)
{
    cgm_phase(machine, "evaluate");
    return (CgmAnswer){
        .rows = cgm_evaluate(machine, input->items, input->n, (uint32_t)input->parameter)};
}
