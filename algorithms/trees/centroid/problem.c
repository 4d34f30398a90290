#include "problem.h"

static const CgmColumn COLUMNS[] = {
    {"vertex", CGM_COLUMN_NAME, offsetof(CgmTreeCentre, vertex)},
    {"tree_size", CGM_COLUMN_INDEX, offsetof(CgmTreeCentre, tree_size)},
    {"largest_piece", CGM_COLUMN_INDEX, offsetof(CgmTreeCentre, largest_piece)},
    {0},
};

const CgmProblem cgm_centroid_problem = {
    .name = "centroid",
    .description = "Find the vertex that splits each tree most evenly",
    .input = &cgm_forest_input,
    .variants =
        (const CgmVariant[]){{"fast", cgm_centroid_fast}, {"paper", cgm_centroid_paper}, {0}},
    .sequential = cgm_centroid_sequential,
    .forms = (const CgmAnswerForm[]){{sizeof(CgmTreeCentre), COLUMNS}, {0}},
    .check = cgm_centroid_check,
    .summarize = cgm_centroid_summarize,
    .footprint = 72,
    /* Along a shuffled path, peeling waits for each cache miss. */
    .baselines = (const CgmVariant[]){{"contraction", cgm_centroid_fast}, {0}},
};
