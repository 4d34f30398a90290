/* NAME: a new problem for cgmlab. To begin with, it finds the degree of each vertex. */
#include <cgm/cgm.h>

/* Every processor runs this on its share of the edges, and returns its block of the vertices. */
static CgmAnswer parallel(CgmMachine *machine, const CgmInput *input)
{
    const CgmBlocks vertices = cgm_blocks(machine, input->n);
    const size_t count = 2 * cgm_len(input->items);
    cgm_auto CgmIndex *ends = cgm_new_from(machine, (const CgmIndex *)input->items, count);
    cgm_auto CgmIndex *ones = cgm_filled(machine, 1, count);
    CgmIndex *degree = cgm_new0(machine, CgmIndex, vertices.count);
    cgm_phase(machine, "count");
    cgm_combine(machine, degree, vertices, ends, ones, cgm_op_sum_u32);
    return (CgmAnswer){.rows = degree};
}

/* Speedup is measured against this. */
static CgmAnswer sequential(CgmMachine *machine, const CgmInput *input)
{
    const CgmEdge *edges = input->items;
    CgmIndex *degree = cgm_new0(machine, CgmIndex, input->n);
    for (CgmIndex i = 0; i < input->m; i++) {
        degree[edges[i].u]++;
        degree[edges[i].v]++;
    }
    return (CgmAnswer){.rows = degree};
}

/* Takes each edge off its ends; nothing may remain. */
static bool check(const CgmInput *input, const CgmAnswer *answer, GError **error)
{
    const CgmIndex *ends = input->items;
    cgm_auto CgmIndex *rest = cgm_copy(NULL, answer->rows);
    for (size_t i = 0; i < 2 * (size_t)input->m; i++)
        rest[ends[i]]--;
    for (CgmIndex v = 0; v < input->n; v++) {
        if (rest[v] != 0)
            return cgm_failure(error, "vertex #%u has another degree", v);
    }
    return true;
}

static void summarize(CgmMachine *machine, const CgmInput *input G_GNUC_UNUSED,
                      const CgmAnswer *answer, CgmSummary *summary)
{
    const CgmIndex *degree = answer->rows;
    CgmIndex most = 0;
    for (size_t i = 0; i < cgm_len(degree); i++)
        most = MAX(most, degree[i]);
    cgm_summary_int(summary, "max_degree", cgm_max(machine, most));
}

static const CgmColumn COLUMNS[] = {
    {"vertex", CGM_COLUMN_ELEMENT}, {"degree", CGM_COLUMN_INDEX}, {0}};

const CgmProblem cgm_plugin = {
    .name = "NAME",
    .input = &cgm_graph_input, /* brings its generators and file formats */
    .variants = (const CgmVariant[]){{"fast", parallel}, {0}},
    .sequential = sequential,
    .forms = (const CgmAnswerForm[]){{sizeof(CgmIndex), COLUMNS}, {0}},
    .check = check,
    .summarize = summarize,
};
