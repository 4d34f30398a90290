#include "problem.h"

static const CgmColumn COLUMNS[] = {
    {"node", CGM_COLUMN_ELEMENT, 0}, {"value", CGM_COLUMN_INDEX, 0}, {0}};

const CgmProblem cgm_expression_problem = {
    .name = "expression",
    .description = "Evaluate every subtree of an expression in + and *, modulo a prime",
    .input = &cgm_expression_input,
    .variants = (const CgmVariant[]){{"fast", cgm_expression_fast}, {0}},
    .sequential = cgm_expression_sequential,
    .forms = (const CgmAnswerForm[]){{sizeof(uint32_t), COLUMNS}, {0}},
    .check = cgm_expression_check,
    .summarize = cgm_expression_summarize,
    .options = (const CgmOption[]){{"modulus", "PRIME", "Below 2^32; by default 1000000007"}, {0}},
    .prepare = cgm_expression_prepare,
    .footprint = 125,
    /* Along a shuffled path, peeling waits for each cache miss. */
    .baselines = (const CgmVariant[]){{"contraction", cgm_expression_fast}, {0}},
};
