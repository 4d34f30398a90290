/* The calls of <cgm/list.h> and <cgm/tree.h>, against walks along parent pointers. */
#include <cgm/list.h>
#include <cgm/preorder.h>

#include "algorithms/trees.h"

typedef struct {
    CgmIndex n;
    uint64_t seed;
    CgmEdge *edges;
} Forest;

/* Each vertex hangs on one of the `reach` before it, or on none. */
static Forest random_forest(uint64_t seed)
{
    const CgmIndex n = seed < 3 ? seed : cgm_random_below(seed, 0, 400);
    const uint64_t reach = 1 + (cgm_random_below(seed, 1, 400) >> cgm_random_below(seed, 2, 10));
    const uint64_t tree = 1 << cgm_random_below(seed, 3, 14);
    Forest forest = {n, seed, cgm_new(NULL, CgmEdge, 0)};
    for (CgmIndex i = 1; i < n; i++) {
        const CgmIndex up = seed % 7 ? i - 1 - cgm_random_below(seed, 9 + i, MIN(i, reach)) : 0;
        const CgmIndex u = cgm_shuffle(seed, i, n), v = cgm_shuffle(seed, up, n);
        if (cgm_random_below(~seed, i, tree) > 0)
            cgm_push(forest.edges, i % 3 ? (CgmEdge){u, v} : (CgmEdge){v, u});
    }
    return forest;
}

static uint32_t priority_of(const Forest *forest, CgmIndex v)
{
    return forest->seed % 2 ? cgm_random_below(forest->seed, v, 5) : 0;
}

/* Does not commute: appends a digit to a number modulo 2^32. */
static void append_digits(void *into, const void *next)
{
    uint32_t *a = into;
    const uint32_t *b = next;
    a[0] = a[0] * b[1] + b[0];
    a[1] *= b[1];
}

static void check_folds(CgmMachine *machine, const CgmTour *tour, const CgmIndex *parent)
{
    const CgmBlocks blocks = tour->blocks;
    cgm_auto uint32_t *digits = cgm_alloc(machine, 8, blocks.count);
    cgm_auto int64_t *values = cgm_new(machine, int64_t, blocks.count);
    for (CgmIndex i = 0; i < blocks.count; i++) {
        values[i] = digits[2 * i] = blocks.first + i;
        digits[2 * i + 1] = 31;
    }
    const bool short_names = blocks.total % 2;
    cgm_auto int64_t *sums = (short_names ? cgm_subtree_fold : cgm_fold_subtrees_by_vertex)(
        machine, tour, values, cgm_op_sum_i64);
    cgm_auto uint32_t *numbers = (short_names ? cgm_root_path_fold : cgm_fold_root_paths_by_vertex)(
        machine, tour, digits, append_digits);
    for (CgmIndex v = 0; v < blocks.total; v++) {
        uint32_t number = 0, power = 1;
        for (CgmIndex a = v; a != CGM_NONE; a = parent[a], power *= 31) {
            number += a * power;
            if (cgm_owns(blocks, a))
                sums[a - blocks.first] -= v;
        }
        require(!cgm_owns(blocks, v) || numbers[2 * (v - blocks.first)] == number);
    }
    for (CgmIndex i = 0; i < blocks.count; i++)
        require(sums[i] == 0);
}

static void check_ancestors(CgmMachine *machine, const CgmTour *tour, const CgmIndex *parent,
                            const CgmIndex *depth, const CgmIndex *preorder)
{
    const CgmIndex n = tour->blocks.total, count = n ? 40 * (cgm_self(machine) % 3 != 1) : 0;
    cgm_auto CgmEdge *pairs = cgm_new(machine, CgmEdge, count);
    for (CgmIndex k = 0; k < count; k++)
        pairs[k] = (CgmEdge){cgm_random_below(cgm_self(machine), k, n), cgm_random_below(n, k, n)};
    g_autoptr(CgmLcaIndex) index = cgm_lca_index(machine, tour);
    cgm_auto CgmAncestor *found = cgm_lca(machine, index, pairs);
    for (CgmIndex k = 0; k < count; k++) {
        CgmIndex at[2] = {pairs[k].u, pairs[k].v}, last[2] = {CGM_NONE, CGM_NONE};
        while (at[0] != at[1] && depth[at[0]] + depth[at[1]] > 0) {
            const int side = depth[at[1]] > depth[at[0]];
            last[side] = at[side];
            at[side] = parent[at[side]];
        }
        require(found[k].vertex == (at[0] == at[1] ? at[0] : CGM_NONE));
        require(at[0] != at[1] || (found[k].preorder == preorder[at[0]] &&
                                   found[k].towards_u == last[0] && found[k].towards_v == last[1]));
    }
}

static void tour_and_check(CgmMachine *machine, void *data)
{
    const Forest *forest = data;
    const CgmBlocks blocks = cgm_blocks(machine, forest->n);
    cgm_auto CgmEdge *edges = uneven_share(machine, forest->edges);
    cgm_auto uint32_t *priority = cgm_new(machine, uint32_t, blocks.count);
    for (CgmIndex i = 0; i < blocks.count; i++)
        priority[i] = priority_of(forest, blocks.first + i);
    g_autoptr(CgmTour) tour =
        cgm_euler_tour(machine, edges, forest->n, forest->seed % 2 ? priority : NULL);
    cgm_auto CgmIndex *parent = cgm_allgather_array(machine, tour->parent);
    cgm_auto CgmIndex *depth = cgm_allgather_array(machine, tour->depth);
    cgm_auto CgmIndex *preorder = cgm_allgather_array(machine, tour->preorder);
    cgm_auto CgmIndex *size = cgm_allgather_array(machine, tour->size);
    for (size_t e = 0; e < cgm_len(edges); e++)
        require(parent[edges[e].u] == edges[e].v || parent[edges[e].v] == edges[e].u);
    for (CgmIndex i = 0; i < blocks.count; i++) {
        const CgmIndex v = blocks.first + i, root = tour->root[i], w = tour->order.vertex[i];
        CgmIndex top = v, steps = 0;
        for (; parent[top] != CGM_NONE; top = parent[top], steps++)
            require(preorder[v] - preorder[parent[top]] < size[parent[top]]);
        require(top == root && steps == depth[v]);
        require(priority_of(forest, root) < priority[i] + (root <= v));
        require(preorder[w] == v && tour->order.size[i] == size[w]);
        if (parent[w] != CGM_NONE) {
            const CgmEdge edge = forest->edges[tour->order.edge[i]];
            require(tour->order.parent[i] == preorder[parent[w]]);
            require((edge.u ^ edge.v) == (w ^ parent[w]));
        }
    }
    check_folds(machine, tour, parent);
    check_ancestors(machine, tour, parent, depth, preorder);
}

Test(tree_library, tours_folds_and_ancestors_are_right)
{
    for (uint64_t seed = 0; seed < 60; seed++) {
        Forest forest = random_forest(seed);
        FOR_EACH_P(p) {
            if (p < 61 || seed < 10)
                run_ranks(p, tour_and_check, &forest);
        }
        cgm_free(forest.edges);
    }
}

static void just_tour(CgmMachine *machine, void *data)
{
    const Forest *forest = data;
    cgm_auto CgmEdge *edges = uneven_share(machine, forest->edges);
    cgm_tour_free(cgm_euler_tour(machine, edges, forest->n, NULL));
}

/* Two cycles through one vertex often have a single tour, which only its nesting gives away. */
Test(tree_library, a_cycle_is_refused_by_one_of_its_edges)
{
    static const CgmEdge EDGES[] = {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {3, 4}, {4, 5},
                                    {5, 0}, {6, 1}, {6, 7}, {8, 0}, {9, 10}};
    const size_t m = G_N_ELEMENTS(EDGES);
    for (uint64_t seed = 0; seed < 200; seed++) {
        cgm_auto CgmEdge *edges = cgm_new(NULL, CgmEdge, m);
        for (size_t e = 0; e < m; e++)
            edges[e] = EDGES[cgm_shuffle(seed, e, m)];
        g_autoptr(GError) error = try_ranks(1 + seed % 4, just_tour, &(Forest){12, seed, edges});
        require(error && error->code == CGM_ERROR_INPUT);
        require(g_regex_match_simple("between #[0-5] and #[0-5] lies on a", error->message, 0, 0),
                "%s", error->message);
    }
}

/* Lists of `length` consecutive positions under a shuffle, each with the weight of its position. */
static void sum_lists(CgmMachine *machine, void *data)
{
    const CgmIndex n = 3000, length = *(CgmIndex *)data;
    const CgmBlocks blocks = cgm_blocks(machine, n);
    cgm_auto CgmIndex *next = cgm_new(machine, CgmIndex, blocks.count);
    cgm_auto CgmIndex *around = cgm_new(machine, CgmIndex, blocks.count);
    cgm_auto int64_t *weights = cgm_new(machine, int64_t, blocks.count);
    for (CgmIndex i = 0; i < blocks.count; i++) {
        const CgmIndex at = cgm_unshuffle(1, blocks.first + i, n);
        around[i] = cgm_shuffle(1, at - at % length + (at + 1) % length, n);
        next[i] = (at + 1) % length ? around[i] : CGM_NONE;
        weights[i] = -(int64_t)(at % length);
    }
    cgm_auto CgmListPlace *places = NULL;
    cgm_auto int64_t *sums = cgm_list_prefix_sums(machine, next, weights, blocks, &places);
    cgm_auto CgmListPlace *on_cycle = cgm_cycle_rank(machine, around, blocks);
    for (CgmIndex i = 0; i < blocks.count; i++) {
        const int64_t at = cgm_unshuffle(1, blocks.first + i, n), step = at % length;
        const int64_t leader = cgm_unshuffle(1, on_cycle[i].last, n);
        require(sums[i] == -step * (step + 1) / 2 && places[i].rank == length - 1 - step);
        require(places[i].last == cgm_shuffle(1, at + places[i].rank, n));
        require(leader / length == at / length);
        const int64_t distance = (leader - at + length - 1) % length + 1;
        require(length == 1 || on_cycle[i].rank == distance);
    }
}

Test(tree_library, lists_and_cycles_are_ranked)
{
    static const CgmIndex LENGTHS[] = {1, 2, 3, 30, 3000};
    for (size_t k = 0; k < G_N_ELEMENTS(LENGTHS); k++) {
        FOR_EACH_P(p)
            run_ranks(p, sum_lists, (void *)&LENGTHS[k]);
    }
}
