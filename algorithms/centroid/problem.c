/* The centroid of each tree of a forest. */
#include <cgm/cgm.h>
#include <cgm/preorder.h>
#include <cgm/tree_answers.h>

#include "../forest/forest.h"
#include "../forest/peel.h"
#include "../forest/search.h"

static CgmAnswer fast(CgmMachine *machine, const CgmInput *input)
{
    cgm_phase(machine, "Euler tour");
    g_autoptr(CgmTour) tour = cgm_tour_of_input(machine, input, CGM_NONE);

    cgm_phase(machine, "smallest largest piece");
    cgm_auto CgmCentroid *centroids = cgm_centroids(machine, tour);
    CgmTreeCentre *rows = cgm_new(machine, CgmTreeCentre, 0);
    for (CgmIndex i = 0; i < tour->blocks.count; i++) {
        const CgmCentroid found = centroids[i];
        if (tour->order.depth[i] == 0)
            cgm_push(rows, (CgmTreeCentre){found.vertex, found.tree_size, found.largest_piece});
    }
    return (CgmAnswer){.rows = rows};
}

/* From each root, follows the child that holds more than half of the tree, or exactly half if it is
 * the lesser vertex. Only the children of that path cost a cache miss. */
static CgmAnswer sequential(CgmMachine *machine, const CgmInput *input)
{
    cgm_auto Peeled *steps = cgm_peel(machine, input->items, input->n, CGM_NONE);
    cgm_auto uint64_t *on_path = cgm_new0(machine, uint64_t, input->n / 64 + 1);
    cgm_auto CgmIndex *row_of = cgm_new(machine, CgmIndex, input->n);
    CgmTreeCentre *rows = cgm_new(machine, CgmTreeCentre, 0);
    for (size_t k = input->n; k-- > 0;) {
        const Peeled step = steps[k];
        if (step.parent == CGM_NONE) {
            row_of[step.vertex] = (CgmIndex)cgm_len(rows);
            set_bit(on_path, step.vertex);
            cgm_push(rows, (CgmTreeCentre){step.vertex, step.size, 0});
        } else if (has_bit(on_path, step.parent)) {
            CgmTreeCentre *row = &rows[row_of[step.parent]];
            if (2 * step.size + (step.vertex < step.parent) > row->tree_size) {
                *row = (CgmTreeCentre){step.vertex, row->tree_size, row->tree_size - step.size};
                row_of[step.vertex] = row_of[step.parent];
                set_bit(on_path, step.vertex);
            } else if (row->vertex == step.parent) {
                row->largest_piece = MAX(row->largest_piece, step.size);
            }
        }
    }
    return (CgmAnswer){.rows = rows};
}

/* A vertex is a centroid if and only if no piece has more than half of the tree (Jordan). */
static bool check(const CgmInput *input, const CgmAnswer *answer, GError **error)
{
    g_auto(Search) search = {0};
    if (!cgm_search_forest(&search, input, CGM_NONE, error))
        return false;
    cgm_auto CgmIndex *largest_child = cgm_new0(NULL, CgmIndex, input->n);
    size_t trees = 0;
    for (CgmIndex v = 0; v < input->n; v++) {
        const Found found = search.at[v];
        if (found.parent == CGM_NONE)
            trees++;
        else
            largest_child[found.parent] = MAX(largest_child[found.parent], found.size);
    }
    const CgmTreeCentre *rows = answer->rows;
    if (cgm_len(rows) != trees)
        return cgm_failure(error, "there are %zu centroids for %zu trees", cgm_len(rows), trees);
    cgm_auto bool *served = cgm_new0(NULL, bool, input->n);
    for (size_t k = 0; k < trees; k++) {
        const CgmIndex v = rows[k].vertex;
        if (v >= input->n || served[search.at[v].root])
            return cgm_failure(error, "row %zu does not name a vertex of a further tree", k + 1);
        served[search.at[v].root] = true;
        const CgmIndex whole = search.at[search.at[v].root].size;
        const CgmIndex piece = MAX(largest_child[v], whole - search.at[v].size);
        if (piece > whole / 2 || rows[k].tree_size != whole || rows[k].largest_piece != piece)
            return cgm_failure(error, "removing #%u leaves a piece of %u out of %u vertices", v,
                               piece, whole);
    }
    return true;
}

/* `vertex` is the centroid of the largest tree, and among equals the least. */
static void summarize(CgmMachine *machine, const CgmInput *input G_GNUC_UNUSED,
                      const CgmAnswer *answer, CgmSummary *summary)
{
    const CgmTreeCentre *rows = answer->rows;
    int64_t best = 0;
    for (size_t k = 0; k < cgm_len(rows); k++)
        best = MAX(best, (int64_t)rows[k].tree_size << 32 | ~rows[k].vertex);
    cgm_summary_element(summary, "vertex", ~(CgmIndex)cgm_max(machine, best));
    cgm_summary_int(summary, "trees", cgm_sum(machine, (int64_t)cgm_len(rows)));
}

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
    .variants = (const CgmVariant[]){{"fast", fast}, {0}},
    .sequential = sequential,
    .forms = (const CgmAnswerForm[]){{sizeof(CgmTreeCentre), COLUMNS}, {0}},
    .check = check,
    .summarize = summarize,
    .footprint = 72,
};
