/* Arithmetic expressions as rooted forests. */
#pragma once

#include <cgm/problem.h>

/* A node's value is the sum, or the product, of its constant and the values of its children. So a
 * number is a node without children, a plain + has the constant 0, and a plain * has 1. */
typedef struct {
    CgmIndex parent;     /* or CGM_NONE */
    uint32_t multiplies; /* 1, or 0 if it adds */
    int64_t constant;
} CgmExpressionNode;

/* n items of type CgmExpressionNode. A file without operators is read as cgm_forest_input instead,
 * which sets input->parameter to CGM_EXPRESSION_FROM_TREE. */
extern const CgmInputKind cgm_expression_input;

enum { CGM_EXPRESSION_FROM_TREE = -1 };

/* Returns the value of each node modulo `modulus`, which is at least 2. `nodes` is this processor's
 * block of n. A cycle is rejected. O(log p) rounds, h = O(n/p + p) with high probability. */
uint32_t *cgm_evaluate(CgmMachine *machine, const CgmExpressionNode *nodes, CgmIndex n,
                       uint32_t modulus);
