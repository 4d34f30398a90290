/* The alternating path of greatest gain from the root of a tree. */
#include <cgm/cgm.h>
#include <cgm/io.h>
#include <cgm/preorder.h>

#include "../forest/forest.h"
#include "steps.h"

/* By preorder, whether the edge to the parent is the heaviest at both its ends. 2 rounds. */
static bool *dominant_edges(CgmMachine *machine, const CgmTour *tour, const int64_t *weights)
{
    const CgmIndex count = tour->blocks.count, *edge = tour->order.edge;
    cgm_auto Rival *own = cgm_new(machine, Rival, count);
    for (CgmIndex i = 0; i < count; i++)
        own[i] = edge[i] == CGM_NONE ? NO_RIVAL : (Rival){weights[i], edge[i]};
    cgm_auto Rival *heaviest = cgm_copy(machine, own);
    cgm_fold_children(machine, tour, heaviest, own, keep_heavier);
    cgm_replace(own, cgm_read_parents(machine, tour, heaviest));
    bool *matched = cgm_new(machine, bool, count);
    for (CgmIndex i = 0; i < count; i++)
        matched[i] = edge[i] != CGM_NONE && heaviest[i].edge == edge[i] && own[i].edge == edge[i];
    return matched;
}

static CgmMatchedEdge *matched_edges(CgmMachine *machine, const CgmTour *tour,
                                     const CgmInput *input)
{
    cgm_auto int64_t *weights = cgm_weights_by_preorder(machine, tour, input);
    cgm_auto bool *matched = input->queries
                                 ? cgm_read_parent_edges(machine, tour, input->queries,
                                                         cgm_blocks(machine, input->query_count))
                                 : dominant_edges(machine, tour, weights);
    CgmMatchedEdge *edges = cgm_new(machine, CgmMatchedEdge, tour->blocks.count);
    for (CgmIndex i = 0; i < tour->blocks.count; i++)
        edges[i] = (CgmMatchedEdge){weights[i], matched[i]};
    return edges;
}

static CgmAnswer fast(CgmMachine *machine, const CgmInput *input)
{
    const CgmIndex root = root_of(input);
    cgm_phase(machine, "Euler tour");
    g_autoptr(CgmTour) tour = cgm_tour_of_input(machine, input, root);

    cgm_phase(machine, "matching");
    cgm_auto CgmMatchedEdge *edges = matched_edges(machine, tour, input);

    cgm_phase(machine, "gains");
    cgm_auto CgmGain *gains = cgm_gain_paths(machine, tour, edges);

    cgm_phase(machine, "the root's path");
    cgm_auto CgmIndex *tree = cgm_copy(machine, tour->order.vertex);
    cgm_auto CgmIndex *parent = cgm_read_parents(machine, tour, tree);
    cgm_fold_root_paths(machine, tour, tree, cgm_keep_first);
    CgmPathStep *rows = cgm_new(machine, CgmPathStep, 0);
    for (CgmIndex i = 0; i < tour->blocks.count; i++) {
        if (gains[i].on_path && tree[i] == root)
            cgm_push(rows, (CgmPathStep){parent[i], tour->order.vertex[i], edges[i].weight,
                                         edges[i].matched});
    }
    return (CgmAnswer){.rows = rows};
}

static void summarize(CgmMachine *machine, const CgmInput *input G_GNUC_UNUSED,
                      const CgmAnswer *answer, CgmSummary *summary)
{
    const CgmPathStep *rows = answer->rows;
    int64_t gain = 0;
    for (size_t k = 0; k < cgm_len(rows); k++)
        gain += rows[k].matched ? -rows[k].weight : rows[k].weight;
    cgm_summary_weight(summary, "gain", cgm_sum(machine, gain));
    cgm_summary_int(summary, "length", cgm_sum(machine, (int64_t)cgm_len(rows)));
}

static bool refuse_pair(const CgmInput *input, const char *path, CgmEdge pair, const char *fault,
                        GError **error)
{
    g_autofree char *u = cgm_input_name(input, pair.u), *v = cgm_input_name(input, pair.v);
    return cgm_bad_input(error, "%s: the pair of %s and %s %s; remove it", path, u, v, fault);
}

static bool take_matching(CgmInput *input, const char *path, GError **error)
{
    cgm_auto CgmEdge *pairs = cgm_read_pairs(input, path, error);
    if (!pairs)
        return false;
    cgm_auto CgmIndex *mate = cgm_filled(NULL, CGM_NONE, input->n);
    for (size_t k = 0; k < cgm_len(pairs); k++) {
        const CgmEdge pair = pairs[k];
        if (mate[pair.u] != pair.v && (mate[pair.u] != CGM_NONE || mate[pair.v] != CGM_NONE))
            return refuse_pair(input, path, pair, "shares a vertex with an earlier pair", error);
        mate[pair.u] = pair.v;
        mate[pair.v] = pair.u;
    }
    const CgmWeightedEdge *edges = input->items;
    bool *matched = input->queries = cgm_new(NULL, bool, input->item_count);
    input->query_count = input->item_count;
    for (CgmIndex e = 0; e < input->item_count; e++) {
        matched[e] = mate[edges[e].u] == edges[e].v;
        if (matched[e])
            mate[edges[e].u] = mate[edges[e].v] = CGM_NONE;
    }
    for (size_t k = 0; k < cgm_len(pairs); k++) {
        if (mate[pairs[k].u] != CGM_NONE)
            return refuse_pair(input, path, pairs[k], "is no edge of the input", error);
    }
    return true;
}

static bool prepare(CgmMachine *machine, CgmInput *input, GHashTable *options, GError **error)
{
    const char *path = g_hash_table_lookup(options, "matching");
    /* Only a file is ever seen whole, as it must be to tell edges from other pairs. */
    if (path && !input->names)
        return cgm_bad_input(error, "--matching needs the tree as a file; write it with cgm gen");
    return cgm_prepare_root(machine, input, options, error) &&
           (!path || take_matching(input, path, error));
}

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
    .variants = (const CgmVariant[]){{"fast", fast}, {0}},
    .sequential = cgm_gain_path_sequential,
    .forms = (const CgmAnswerForm[]){{sizeof(CgmPathStep), COLUMNS}, {0}},
    .check = cgm_gain_path_check,
    .summarize = summarize,
    .options =
        (const CgmOption[]){
            ROOT_OPTION,
            {"matching", "FILE",
             "The matched pairs; by default the edges that are heaviest at both ends"},
            {0}},
    .prepare = prepare,
    .footprint = 72,
};
