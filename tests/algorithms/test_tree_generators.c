/* `uniform` against what is known of uniformly random trees. `random` must fail each such test. */
#include <math.h>

#include <cgm/expression.h>

#include "io/generators/generators.h"
#include "support/support.h"

static CgmInput generate(const CgmGenerator *list, const char *name, CgmIndex n, uint64_t seed)
{
    while (!g_str_equal(list->name, name))
        list++;
    g_autoptr(CgmMachine) solo = cgm_machine_new_solo();
    g_auto(CgmInput) input = {.n = n, .m = CGM_NONE, .seed = seed};
    list->generate(solo, &input);
    return (CgmInput){.n = input.n, .m = input.m, .items = cgm_copy(NULL, input.items)};
}

/* The greatest relative error in the frequencies of the 16 labelled trees on 4 vertices. */
static double bias_on_four_vertices(const char *name)
{
    enum { TREES = 16, EACH = 10000 };
    uint32_t seen[1 << 6] = {0}, trees = 0;
    for (uint64_t seed = 0; seed < TREES * EACH; seed++) {
        g_auto(CgmInput) input = generate(cgm_forest_generators, name, 4, seed);
        const CgmWeightedEdge *edges = input.items;
        uint32_t pairs = 0;
        for (CgmIndex e = 0; e < input.m; e++) {
            const CgmIndex u = MAX(edges[e].u, edges[e].v), v = MIN(edges[e].u, edges[e].v);
            pairs |= UINT32_C(1) << (u * (u - 1) / 2 + v);
        }
        trees += seen[pairs]++ == 0;
    }
    cr_expect_eq(trees, TREES, "%s: %u", name, trees);
    double bias = 0;
    for (size_t pairs = 0; pairs < G_N_ELEMENTS(seen); pairs++)
        bias = seen[pairs] ? MAX(bias, fabs((double)seen[pairs] / EACH - 1)) : bias;
    return bias;
}

/* A third of the recursive trees are stars, but a quarter of all. The margin is wide because
 * cgm_shuffle() favours some orders of so few names, which moves some paths by an eighth. */
Test(tree_generators, uniform_makes_all_labelled_trees_about_equally_often)
{
    cr_expect_lt(bias_on_four_vertices("uniform"), 0.18);
    cr_expect_gt(bias_on_four_vertices("random"), 0.25);
}

/* Of the trees on 4 vertices. No shuffle changes it. */
static double share_of_stars(const char *name)
{
    enum { SEEDS = 40000 };
    double stars = 0;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        g_auto(CgmInput) input = generate(cgm_forest_generators, name, 4, seed);
        const CgmWeightedEdge *edges = input.items;
        CgmIndex degree[4] = {0};
        for (CgmIndex e = 0; e < input.m; e++)
            stars += (++degree[edges[e].u] == 3) + (++degree[edges[e].v] == 3);
    }
    return stars / SEEDS;
}

Test(tree_generators, uniform_makes_four_stars_among_sixteen_trees)
{
    cr_expect_float_eq(share_of_stars("uniform"), 0.25, 0.01);
    cr_expect_gt(share_of_stars("random"), 0.3);
}

enum { LARGE = 100000 };

/* In a uniform tree, a degree less one is Poisson with mean 1, so 1/e of the vertices are leaves.
 * Returns the greatest error in the shares of the degrees 1 to 5. */
static double error_in_degrees(const char *name)
{
    g_auto(CgmInput) input = generate(cgm_forest_generators, name, LARGE, 1);
    const CgmWeightedEdge *edges = input.items;
    cgm_auto CgmIndex *degree = cgm_new0(NULL, CgmIndex, LARGE);
    for (CgmIndex e = 0; e < input.m; e++) {
        degree[edges[e].u]++;
        degree[edges[e].v]++;
    }
    double error = 0;
    for (CgmIndex d = 1; d <= 5; d++) {
        double count = 0;
        for (CgmIndex v = 0; v < LARGE; v++)
            count += degree[v] == d;
        error = MAX(error, fabs(count / LARGE - 1 / (G_E * tgamma(d))));
    }
    return error;
}

Test(tree_generators, uniform_has_the_degrees_of_a_uniform_tree)
{
    cr_expect_lt(error_in_degrees("uniform"), 0.005);
    cr_expect_lt(error_in_degrees("uniform-sorted"), 0.005);
    cr_expect_gt(error_in_degrees("random"), 0.1);
}

/* Over that of a uniform tree, sqrt(pi n / 2). */
static double relative_mean_depth(const char *name)
{
    enum { N = 4000, SEEDS = 200 };
    double sum = 0;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        g_auto(CgmInput) input = generate(cgm_expression_generators, name, N, seed);
        const CgmExpressionNode *nodes = input.items;
        CgmIndex depth[N] = {0};
        for (CgmIndex v = 1; v < N; v++) {
            require(nodes[v].parent < v);
            sum += depth[v] = depth[nodes[v].parent] + 1;
        }
    }
    return sum / (N * SEEDS) / sqrt(G_PI * N / 2);
}

Test(tree_generators, uniform_expressions_are_as_deep_as_uniform_trees)
{
    cr_expect_float_eq(relative_mean_depth("uniform-sorted"), 1, 0.07);
    cr_expect_lt(relative_mean_depth("random-sorted"), 0.2);
}
