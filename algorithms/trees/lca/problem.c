#include "problem.h"
#include "trees/input/options.h"

static const CgmColumn COLUMNS[] = {
    {"u", CGM_COLUMN_NAME, offsetof(CgmLcaRow, pair.u)},
    {"v", CGM_COLUMN_NAME, offsetof(CgmLcaRow, pair.v)},
    {"lca", CGM_COLUMN_NAME, offsetof(CgmLcaRow, ancestor)},
    {0},
};

const CgmProblem cgm_lca_problem = {
    .name = "lca",
    .description = "Find the lowest common ancestors of pairs of vertices",
    .input = &cgm_forest_input,
    .variants = (const CgmVariant[]){{"fast", cgm_lca_fast}, {0}},
    .sequential = cgm_lca_sequential,
    .forms = (const CgmAnswerForm[]){{sizeof(CgmLcaRow), COLUMNS}, {0}},
    .check = cgm_lca_check,
    .summarize = cgm_lca_summarize,
    .options = (const CgmOption[]){ROOT_OPTION,
                                   {"queries", "FILE", "The pairs; by default n random ones"},
                                   {0}},
    .prepare = cgm_lca_prepare,
    .footprint = 105,
    /* Along a shuffled path, peeling waits for each cache miss. */
    .baselines = (const CgmVariant[]){{"contraction", cgm_lca_fast}, {0}},
};
