/* Rounds, h and memory of the algorithms on lists and trees. With CGM_EXHAUSTIVE set in the
 * environment, every problem meets every shape at full size, which takes about a quarter of an
 * hour.
 */
#include <math.h>

#include "algorithms/trees.h"

TestSuite(tree_bounds, .disabled = UNDER_SANITIZERS);

#define LIST_PROBLEMS "list-rank", "list-rank --variant paper"

static CgmResult *count(const char *problem, const char *shape, uint32_t n, CgmProc p)
{
    return solve("%s --gen %s -n %u -p %u --compute none --no-verify", problem, shape, n, p);
}

static void assert_steady_rounds(const char *problem, const char *shape, uint32_t n, CgmProc p)
{
    g_autoptr(CgmResult) small = count(problem, shape, n, p),
                         large = count(problem, shape, 16 * n, p);
    cr_assert_leq(4 * large->rounds, 5 * small->rounds, "%s on %s, p = %u: %lu rounds, then %lu",
                  problem, shape, p, small->rounds, large->rounds);
}

Test(tree_bounds, rounds_grow_by_at_most_a_quarter_when_n_grows_16_times)
{
    FOR_EACH(problem, LIST_PROBLEMS) {
        FOR_EACH(shape, LIST_SHAPES) {
            assert_steady_rounds(problem, shape, 1 << 12, 5);
            assert_steady_rounds(problem, shape, 1 << 12, 8);
            assert_steady_rounds(problem, shape, 1 << 12, 16);
        }
    }
    FOR_EACH(problem, TREE_PROBLEMS) {
        FOR_EACH(shape, TREE_SHAPES)
            assert_steady_rounds(problem, shape, 1 << 10, 8);
        assert_steady_rounds(problem, "random", 1 << 14, 16);
    }
}

Test(tree_bounds, pointer_jumping_needs_more_rounds_as_n_grows)
{
    g_autoptr(CgmResult) small = count("list-rank --variant pram", "random", 1 << 10, 8);
    g_autoptr(CgmResult) large = count("list-rank --variant pram", "random", 1 << 14, 8);
    cr_assert_gt(4 * large->rounds, 5 * small->rounds);
}

Test(tree_bounds, fast_variants_keep_to_their_budgets_of_rounds)
{
    static const CgmProc PROCS[] = {2, 3, 4, 5, 8, 16, 64};
    for (size_t k = 0; k < G_N_ELEMENTS(PROCS); k++) {
        const CgmProc p = PROCS[k];
        FOR_EACH(shape, LIST_SHAPES) {
            g_autoptr(CgmResult) result = count("list-rank", shape, 1 << 14, p);
            cr_assert_leq(result->rounds, 30 + 15 * log2(p), "%s, p = %u", shape, p);
        }
        FOR_EACH(shape, TREE_SHAPES) {
            g_autoptr(CgmResult) result = count("tree-matching", shape, 1 << 14, p);
            cr_assert_leq(result->rounds, 60 + 20 * log2(p), "%s, p = %u", shape, p);
        }
    }
}

Test(tree_bounds, contraction_sends_less_than_a_third_of_what_a_tour_does)
{
    FOR_EACH(shape, "random", "uniform", "caterpillar", "hubs") {
        g_autoptr(CgmResult) contracted = count("reroot", shape, 1 << 14, 7),
                             toured = count("reroot --variant paper", shape, 1 << 14, 7);
        cr_assert_lt(3 * contracted->bytes, toured->bytes, "%s", shape);
        cr_assert_lt(2 * contracted->rounds, toured->rounds, "%s", shape);
    }
}

Test(tree_bounds, neighbours_on_one_rank_cost_no_traffic)
{
    enum { N = 1 << 16 };
    FOR_EACH(problem, "reroot", "centroid", "euler-tour", "gain-path", "expression",
             "tree-matching") {
        g_autoptr(CgmResult) sorted = count(problem, "path-sorted", N, 8),
                             shuffled = count(problem, "path", N, 8);
        cr_assert_lt(sorted->bytes, N / 8, "%s", problem);
        cr_assert_leq(sorted->rounds, 20, "%s", problem);
        cr_assert_gt(shuffled->bytes, 8 * N, "%s", problem);
    }
}

/* Raking alone would take a round for each vertex, however few each rank has. */
Test(tree_bounds, a_path_with_a_few_vertices_on_each_rank_takes_few_rounds)
{
    for (uint32_t block = 3; block < 16; block += 4) {
        g_autoptr(CgmResult) result = count("reroot", "path", 128 * block, 128);
        cr_assert_leq(result->rounds, 40, "%u vertices on each", block);
    }
}

Test(tree_bounds, queries_take_at_most_eight_rounds)
{
    FOR_EACH(shape, "random", "path-sorted", "star") {
        g_autoptr(CgmResult) result = count("lca", shape, 1 << 14, 61);
        size_t rounds = 0;
        for (size_t k = 0; k < result->rounds; k++)
            rounds += g_str_equal(g_array_index(result->trace, CgmRoundTotals, k).phase, "queries");
        cr_assert(rounds >= 4 && rounds <= 8, "%s: %zu", shape, rounds);
    }
}

static void assert_balanced(const char *problem, const char *shape, uint32_t block, CgmProc p)
{
    g_autoptr(CgmResult) base = count(problem, "random", 8 * block, 8);
    g_autoptr(CgmResult) wide = count(problem, shape, p * block, p);
    cr_assert_leq(wide->h_max, 3 * base->h_max, "%s on %s: h = %lu against %lu", problem, shape,
                  wide->h_max, base->h_max);
    cr_assert_leq(wide->peak_bytes, 3 * base->peak_bytes, "%s on %s: %lu bytes against %lu",
                  problem, shape, wide->peak_bytes, base->peak_bytes);
}

Test(tree_bounds, h_and_memory_stay_within_three_times_those_of_random_input)
{
    const bool full = g_getenv("CGM_EXHAUSTIVE");
    const uint32_t block = full ? 16384 : 512;
    FOR_EACH(problem, LIST_PROBLEMS) {
        FOR_EACH(shape, LIST_SHAPES)
            assert_balanced(problem, shape, block, full ? 256 : 32);
    }
    FOR_EACH(problem, TREE_PROBLEMS) {
        FOR_EACH(shape, TREE_SHAPES) {
            if (full || (strstr(problem, "paper") && strstr(shape, "-sorted")))
                assert_balanced(problem, shape, block, full ? 256 : 32);
        }
    }
}

Test(tree_bounds, so_they_do_for_stars_and_paths_on_256_processors)
{
    assert_balanced("list-rank", "sorted", 16384, 256);
    assert_balanced("euler-tour", "star", 16384, 256);
    assert_balanced("tree-matching", "star-sorted", 16384, 256);
    assert_balanced("tree-matching", "path", 16384, 256);
}
