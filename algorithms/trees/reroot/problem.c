#include "problem.h"

static const CgmColumn COLUMNS[] = {
    {"vertex", CGM_COLUMN_ELEMENT, 0}, {"parent", CGM_COLUMN_NAME, 0}, {0}};

const CgmProblem cgm_reroot_problem = {
    .name = "reroot",
    .description = "Move the root of a tree from its first vertex to another",
    .input = &cgm_forest_input,
    .variants = (const CgmVariant[]){{"fast", cgm_reroot_fast}, {"paper", cgm_reroot_paper}, {0}},
    .sequential = cgm_reroot_sequential,
    .forms = (const CgmAnswerForm[]){{sizeof(CgmIndex), COLUMNS}, {0}},
    .check = cgm_reroot_check,
    .summarize = cgm_reroot_summarize,
    .options =
        (const CgmOption[]){{"root", "VERTEX", "The new root; by default the last vertex"}, {0}},
    .prepare = cgm_reroot_prepare,
    .footprint = 85,
    /* Along a shuffled path, peeling waits for each cache miss. */
    .baselines = (const CgmVariant[]){{"contraction", cgm_reroot_fast}, {0}},
};
