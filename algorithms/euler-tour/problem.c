/* Rooting a forest, with the usual functions of subtrees and root paths. */
#include <cgm/cgm.h>
#include <cgm/preorder.h>
#include <cgm/tree_answers.h>

#include "../forest/forest.h"
#include "../forest/peel.h"
#include "../forest/search.h"

typedef struct __attribute__((packed)) {
    int64_t below;
    CgmIndex least;
} Subtree;

static void join_subtrees(void *into, const void *next)
{
    Subtree *a = into;
    const Subtree *b = next;
    *a = (Subtree){a->below + b->below, MIN(a->least, b->least)};
}

static CgmAnswer fast(CgmMachine *machine, const CgmInput *input)
{
    cgm_phase(machine, "Euler tour");
    g_autoptr(CgmTour) tour = cgm_tour_of_input(machine, input, root_of(input));
    const CgmIndex count = tour->blocks.count;
    cgm_auto int64_t *path = cgm_weights_by_preorder(machine, tour, input);

    cgm_phase(machine, "subtrees");
    cgm_auto Subtree *subtrees = cgm_new(machine, Subtree, count);
    for (CgmIndex i = 0; i < count; i++)
        subtrees[i] = (Subtree){path[i], tour->order.vertex[i]};
    cgm_fold_subtrees(machine, tour, subtrees, join_subtrees);
    for (CgmIndex i = 0; i < count; i++)
        subtrees[i].below -= path[i];
    cgm_replace(subtrees, cgm_to_vertices(machine, tour, subtrees));

    cgm_phase(machine, "root paths");
    cgm_fold_root_paths(machine, tour, path, cgm_op_sum_i64);
    cgm_replace(path, cgm_to_vertices(machine, tour, path));

    CgmTreeVertex *rows = cgm_new(machine, CgmTreeVertex, count);
    for (CgmIndex i = 0; i < count; i++)
        rows[i] =
            (CgmTreeVertex){tour->parent[i], tour->root[i],     tour->preorder[i], tour->depth[i],
                            tour->size[i],   subtrees[i].least, subtrees[i].below, path[i]};
    return (CgmAnswer){.rows = rows};
}

static inline void prefetch_rows(const CgmTreeVertex *rows, Peeled step)
{
    __builtin_prefetch(&rows[step.vertex], 1);
    __builtin_prefetch(&rows[step.vertex].path, 1);
    __builtin_prefetch(&rows[parent_or_self(step)], 1);
    __builtin_prefetch(&rows[parent_or_self(step)].path, 1);
}

/* On the way up, preorder and path count from the parent; on the way down, from the start. */
static CgmAnswer sequential(CgmMachine *machine, const CgmInput *input)
{
    const CgmWeightedEdge *edges = input->items;
    const CgmIndex n = input->n;
    cgm_auto Peeled *steps = cgm_peel(machine, edges, n, root_of(input));
    CgmTreeVertex *rows = cgm_new(machine, CgmTreeVertex, n);
    for (CgmIndex v = 0; v < n; v++)
        rows[v] = (CgmTreeVertex){.parent = CGM_NONE, .root = v, .size = 1, .least = v};
    CgmIndex numbered = 0;
    for (size_t k = 0; k < n; k++) {
        const Peeled step = steps[k], soon = later_step(steps, k, n);
        prefetch_rows(rows, soon);
        __builtin_prefetch(&edges[soon.edge == CGM_NONE ? 0 : soon.edge]);
        CgmTreeVertex *row = &rows[step.vertex], *up = &rows[parent_or_self(step)];
        if (row == up) {
            row->preorder = numbered;
            numbered += step.size;
            continue;
        }
        row->parent = step.parent;
        row->preorder = up->size;
        row->path = edges[step.edge].weight;
        up->size += step.size;
        up->least = MIN(up->least, row->least);
        up->below += row->below + row->path;
    }
    for (size_t k = n; k-- > 0;) {
        prefetch_rows(rows, earlier_step(steps, k));
        CgmTreeVertex *row = &rows[steps[k].vertex];
        const CgmTreeVertex *up = &rows[parent_or_self(steps[k])];
        if (row != up) {
            row->root = up->root;
            row->preorder += up->preorder;
            row->depth = up->depth + 1;
            row->path += up->path;
        }
    }
    return (CgmAnswer){.rows = rows};
}

/* Distinct numbers are a preorder if the range of each subtree lies within that of its parent. */
static bool check_preorder(const CgmTreeVertex *rows, CgmIndex n, GError **error)
{
    cgm_auto bool *used = cgm_new0(NULL, bool, n);
    for (CgmIndex v = 0; v < n; v++) {
        const CgmTreeVertex row = rows[v];
        const CgmTreeVertex up =
            row.parent == CGM_NONE ? (CgmTreeVertex){.size = n} : rows[row.parent];
        if (row.preorder >= n || used[row.preorder] || row.preorder < up.preorder ||
            (uint64_t)row.preorder + row.size > (uint64_t)up.preorder + up.size)
            return cgm_failure(error, "#%u cannot have the preorder number %u", v, row.preorder);
        used[row.preorder] = true;
    }
    return true;
}

static bool check(const CgmInput *input, const CgmAnswer *answer, GError **error)
{
    const CgmTreeVertex *rows = answer->rows;
    g_auto(Search) search = {0};
    if (!cgm_search_forest(&search, input, root_of(input), error))
        return false;
    cgm_auto int64_t *below = cgm_new0(NULL, int64_t, input->n);
    cgm_auto CgmIndex *least = cgm_filled(NULL, CGM_NONE, input->n);
    for (size_t k = input->n; k-- > 0;) {
        const CgmIndex v = search.order[k];
        const Found found = search.at[v];
        const CgmTreeVertex row = rows[v];
        if (row.parent != found.parent || row.root != found.root)
            return cgm_failure(error, "#%u has the wrong parent or root", v);
        if (row.depth != found.depth || row.size != found.size)
            return cgm_failure(error, "#%u has the wrong depth or size", v);
        if (row.least != MIN(least[v], v) || row.below != below[v])
            return cgm_failure(error, "#%u has the wrong subtree minimum or sum", v);
        const int64_t above = found.parent == CGM_NONE ? 0 : rows[found.parent].path;
        if ((uint64_t)row.path != (uint64_t)above + (uint64_t)found.weight)
            return cgm_failure(error, "the path sum of #%u does not fit that of its parent", v);
        if (found.parent != CGM_NONE) {
            below[found.parent] += row.below + found.weight;
            least[found.parent] = MIN(least[found.parent], row.least);
        }
    }
    return check_preorder(rows, input->n, error);
}

static void summarize(CgmMachine *machine, const CgmInput *input G_GNUC_UNUSED,
                      const CgmAnswer *answer, CgmSummary *summary)
{
    const CgmTreeVertex *rows = answer->rows;
    int64_t trees = 0, height = 0;
    for (size_t i = 0; i < cgm_len(rows); i++) {
        trees += rows[i].parent == CGM_NONE;
        height = MAX(height, rows[i].depth);
    }
    cgm_summary_int(summary, "trees", cgm_sum(machine, trees));
    cgm_summary_int(summary, "height", cgm_max(machine, height));
}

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
    .variants = (const CgmVariant[]){{"fast", fast}, {0}},
    .sequential = sequential,
    .forms = (const CgmAnswerForm[]){{sizeof(CgmTreeVertex), COLUMNS}, {0}},
    .check = check,
    .summarize = summarize,
    .options = (const CgmOption[]){ROOT_OPTION, {0}},
    .prepare = cgm_prepare_root,
    .footprint = 75,
};
