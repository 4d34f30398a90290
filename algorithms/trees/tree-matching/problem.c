#include "problem.h"

static const CgmColumn COLUMNS[] = {
    {"u", CGM_COLUMN_NAME, offsetof(CgmWeightedEdge, u)},
    {"v", CGM_COLUMN_NAME, offsetof(CgmWeightedEdge, v)},
    {"weight", CGM_COLUMN_WEIGHT, offsetof(CgmWeightedEdge, weight)},
    {0},
};

const CgmProblem cgm_tree_matching_problem = {
    .name = "tree-matching",
    .description = "Find a maximum weight matching of a forest",
    .input = &cgm_forest_input,
    .variants = (const CgmVariant[]){{"fast", cgm_tree_matching_fast},
                                     {"paper", cgm_tree_matching_paper},
                                     {0}},
    .sequential = cgm_tree_matching_sequential,
    .forms = (const CgmAnswerForm[]){{sizeof(CgmWeightedEdge), COLUMNS}, {0}},
    .check = cgm_tree_matching_check,
    .summarize = cgm_tree_matching_summarize,
    .footprint = 100,
    /* Along a shuffled path, peeling waits for each cache miss. */
    .baselines = (const CgmVariant[]){{"contraction", cgm_tree_matching_fast}, {0}},
};
