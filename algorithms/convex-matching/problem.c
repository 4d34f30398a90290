#include "convex.h"

static void summarize(CgmMachine *machine, const CgmInput *input G_GNUC_UNUSED,
                      const CgmAnswer *answer, CgmSummary *summary)
{
    cgm_summary_int(summary, "size", cgm_sum(machine, (int64_t)cgm_len(answer->rows)));
}

static const CgmColumn COLUMNS[] = {
    {"interval", CGM_COLUMN_NAME, offsetof(CgmAssignment, interval)},
    {"label", CGM_COLUMN_LABEL, offsetof(CgmAssignment, label)},
    {0},
};

const CgmProblem cgm_convex_matching_problem = {
    .name = "convex-matching",
    .description = "Maximum matching in a convex bipartite graph, given as intervals",
    .input = &cgm_intervals_input,
    .variants = (const CgmVariant[]){{"fast", cgm_convex_fast}, {"paper", cgm_convex_paper}, {0}},
    .sequential = cgm_convex_sequential,
    .forms = (const CgmAnswerForm[]){{sizeof(CgmAssignment), COLUMNS}, {0}},
    .check = cgm_convex_check,
    .explain = cgm_convex_explain,
    .summarize = summarize,
    .footprint = 144,
};
