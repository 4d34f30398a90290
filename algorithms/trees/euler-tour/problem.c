#include "problem.h"
#include "trees/input/options.h"

static const CgmColumn COLUMNS[] = {
    {"vertex", CGM_COLUMN_ELEMENT, 0},
    {"parent", CGM_COLUMN_NAME, offsetof(CgmTreeVertex, parent)},
    {"root", CGM_COLUMN_NAME, offsetof(CgmTreeVertex, root)},
    {"preorder", CGM_COLUMN_INDEX, offsetof(CgmTreeVertex, preorder)},
    {"depth", CGM_COLUMN_INDEX, offsetof(CgmTreeVertex, depth)},
    {"size", CGM_COLUMN_INDEX, offsetof(CgmTreeVertex, size)},
    {"subtree_min", CGM_COLUMN_NAME, offsetof(CgmTreeVertex, least)},
    {"subtree_sum", CGM_COLUMN_WEIGHT, offsetof(CgmTreeVertex, below)},
    {"path_sum", CGM_COLUMN_WEIGHT, offsetof(CgmTreeVertex, path)},
    {0},
};

const CgmProblem cgm_euler_tour_problem = {
    .name = "euler-tour",
    .description = "Root a forest: parents, preorder, depths, and subtree and path sums",
    .input = &cgm_forest_input,
    .variants = (const CgmVariant[]){{"fast", cgm_euler_tour_fast}, {0}},
    .sequential = cgm_euler_tour_sequential,
    .forms = (const CgmAnswerForm[]){{sizeof(CgmTreeVertex), COLUMNS}, {0}},
    .check = cgm_euler_tour_check,
    .summarize = cgm_euler_tour_summarize,
    .options = (const CgmOption[]){ROOT_OPTION, {0}},
    .prepare = cgm_prepare_root,
    .footprint = 75,
    /* Along a shuffled path, peeling waits for each cache miss. */
    .baselines = (const CgmVariant[]){{"contraction", cgm_euler_tour_fast}, {0}},
};
