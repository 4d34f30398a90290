#include "problem.h"
#include "trees/input/options.h"

static const CgmColumn COLUMNS[] = {
    {"from", CGM_COLUMN_NAME, offsetof(CgmPathStep, from)},
    {"to", CGM_COLUMN_NAME, offsetof(CgmPathStep, to)},
    {"weight", CGM_COLUMN_WEIGHT, offsetof(CgmPathStep, weight)},
    {"matched", CGM_COLUMN_FLAG, offsetof(CgmPathStep, matched)},
    {0},
};

const CgmProblem cgm_gain_path_problem = {
    .name = "gain-path",
    .description = "Find the alternating path of greatest gain from the root of a tree",
    .input = &cgm_forest_input,
    .variants =
        (const CgmVariant[]){{"fast", cgm_gain_path_fast}, {"paper", cgm_gain_path_paper}, {0}},
    .sequential = cgm_gain_path_sequential,
    .forms = (const CgmAnswerForm[]){{sizeof(CgmPathStep), COLUMNS}, {0}},
    .check = cgm_gain_path_check,
    .summarize = cgm_gain_path_summarize,
    .options =
        (const CgmOption[]){
            ROOT_OPTION,
            {"matching", "FILE",
             "The matched pairs; by default the edges that are heaviest at both ends"},
            {0}},
    .prepare = cgm_gain_path_prepare,
    .footprint = 72,
    /* Along a shuffled path, peeling waits for each cache miss. */
    .baselines = (const CgmVariant[]){{"contraction", cgm_gain_path_fast}, {0}},
};
