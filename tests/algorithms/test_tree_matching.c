/* Maximum weight matching and gain paths. */
#include <math.h>

#include "algorithms/trees.h"

#define VARIANTS "fast", "paper"

static void assert_weight(const char *edges, int64_t weight)
{
    write_file("tree.txt", edges);
    FOR_EACH(variant, VARIANTS) {
        FOR_EACH(p, "1", "2", "3", "4", "7", "16") {
            g_autoptr(CgmResult) result =
                solve("tree-matching tree.txt --variant %s -p %s", variant, p);
            cr_assert_eq(figure(result, "weight"), weight, "%s, p = %s: %s", variant, p, edges);
        }
    }
}

static void assert_gain(const char *edges, const char *matching, int64_t gain)
{
    write_file("tree.txt", edges);
    write_file("matching.txt", matching);
    FOR_EACH_P(p) {
        g_autoptr(CgmResult) result = solve("gain-path tree.txt --matching matching.txt -p %u", p);
        cr_assert_eq(figure(result, "gain"), gain, "p = %u: %s", p, edges);
    }
}

Test(tree_matching, gain_paths_avoid_the_faults_of_the_printed_algorithm)
{
    assert_gain("0 1 1\n0 2 1\n", "0 2\n", -1);
    assert_gain("0 1 0\n1 2 0\n2 3 1\n2 4 1\n", "0 1\n2 4\n", 0);
    assert_gain("0 1\n1 2\n2 3\n3 4\n", "0 1\n3 4\n", 0);
    assert_gain("0 1 5\n1 2 3\n2 3 4\n", "1 2\n", 6);
    assert_gain("0 1 1\n1 2 3\n", "1 2\n", 0);
}

Test(tree_matching, avoids_the_faults_of_the_printed_algorithm)
{
    assert_weight("0 1\n1 2\n1 3\n0 4\n0 5\n", 2);
    assert_weight("4 7 1\n4 2 1\n7 1 2\n1 0 1\n2 6 1\n6 3 1\n6 5 1\n", 4);
    assert_weight("0 1 2\n1 2 1\n2 3 1\n0 4 1\n0 5 1\n", 3);
    g_autoptr(CgmResult) star = solve("tree-matching --variant paper --gen star -n 1000 -p 4");
    cr_assert_eq(figure(star, "size"), 1);
}

Test(tree_matching, takes_every_kind_of_weight)
{
    assert_weight("a b 0\nb c -4\nc d -1\n", 0);
    assert_weight("a b -1\nb c 2\nc d -1\n", 2);
    assert_weight("a b 3\nb c 3\nc d\n", 4);
    assert_weight("a b 4611686018427387903\nb c 1\nc d 4611686018427387903\n", INT64_MAX - 1);
    write_file("huge.txt", "a b 9223372036854775807\nc d 1\n");
    assert_refused("tree-matching huge.txt", "overflow");
}

/* Long paths with short branches, whose maps are composed; or a few hubs, whose
 * messages are merged. */
static CgmWeightedEdge *stringy_forest(uint64_t seed, CgmIndex n)
{
    const int64_t scale = seed % 3 ? 1 : INT64_MAX / 8 / n;
    const uint64_t reach = 1 + cgm_random_below(seed, 0, 12), rarity = 1 + seed % 40;
    CgmWeightedEdge *edges = cgm_new(NULL, CgmWeightedEdge, 0);
    for (CgmIndex i = 1; i < n; i++) {
        const uint64_t draw = cgm_random(seed, i);
        const CgmIndex back = draw % rarity ? 0 : cgm_random_below(draw, 0, MIN(i, reach));
        const CgmIndex parent = seed % 5 ? i - 1 - back : cgm_random_below(draw, 3, MIN(i, 2));
        if (cgm_random_below(draw, 1, 100) > 0)
            cgm_push(edges, (CgmWeightedEdge){cgm_shuffle(seed, i, n), cgm_shuffle(seed, parent, n),
                                              scale * ((int64_t)cgm_random_below(draw, 2, 8) -
                                                       (int64_t)(seed % 4))});
    }
    return edges;
}

Test(tree_matching, is_right_with_ties_and_with_huge_zero_and_negative_weights)
{
    FOR_EACH(problem, "tree-matching", "tree-matching --variant paper", "gain-path") {
        for (CgmProc p = 2; p <= 6; p++) {
            for (uint64_t seed = 60 * p; seed < 60 * p + 60; seed++) {
                const CgmIndex n = 1 + cgm_random_below(~seed, 0, 200);
                cgm_auto CgmWeightedEdge *edges = stringy_forest(seed, n);
                const CgmIndex m = cgm_len(edges);
                cgm_result_free(solve_instance(&(CgmInput){n, m, .items = edges, .item_count = m},
                                               "%s -p %u", problem, p));
            }
        }
    }
}

Test(tree_matching, agrees_with_the_known_weights_of_public_trees)
{
    static const struct {
        const char *name;
        double weight;
    } TREES[] = {{"tree-schistidium.edges", 170},
                 {"tree-cape-flora.csv", 23.20373682247039},
                 {"tree-wordnet.edges", 7009674}};
    for (size_t k = 0; k < G_N_ELEMENTS(TREES); k++) {
        g_autofree char *path = shared_data(TREES[k].name);
        FOR_EACH(variant, VARIANTS) {
            g_autoptr(CgmResult) result =
                solve("tree-matching %s --variant %s -p 3", path, variant);
            cr_assert_leq(
                fabs(json_object_get_double_member(result->answer, "weight") - TREES[k].weight),
                1e-9);
        }
    }
}

Test(tree_matching, the_checker_refuses_wrong_answers)
{
    write_file("t.txt", "a b 2\nb c 3\nc d 2\n");
    assert_verdict("tree-matching t.txt", "u\tv\tweight\nb\ta\t2\nc\td\t2\n", 0, "weight 4");
    assert_verdict("tree-matching t.txt", "u\tv\tweight\nb\tc\t3\n", 1, "heavier");
    assert_verdict("tree-matching t.txt", "u\tv\tweight\nb\tc\t4\n", 1, "no edge of that weight");
    assert_verdict("tree-matching t.txt", "u\tv\tweight\na\td\t4\n", 1, "no edge");
    assert_verdict("tree-matching t.txt", "u\tv\tweight\na\t\t4\n", 1, "no edge");
    assert_verdict("tree-matching t.txt", "u\tv\tweight\na\tb\t2\na\tb\t2\n", 1, "matched twice");
}

Test(tree_matching, the_checker_of_gain_paths_refuses_wrong_answers)
{
#define STEPS "from\tto\tweight\tmatched\n"
    const char *arguments = "gain-path t.txt --matching m.txt";
    write_file("t.txt", "0 1 5\n1 2 3\n2 3 4\n1 4 9\n");
    write_file("m.txt", "2 1\n");
    assert_verdict(arguments, STEPS "1\t2\t3\t1\n0\t1\t5\t0\n2\t3\t4\t0\n", 0, "gain 6");
    assert_verdict(arguments, STEPS "0\t1\t5\t0\n1\t2\t3\t1\n", 1, "gains more");
    assert_verdict(arguments, STEPS "0\t1\t5\t0\n", 1, "without its matched edge");
    assert_verdict(arguments, STEPS "0\t1\t5\t0\n1\t4\t9\t0\n", 1, "does not alternate");
    assert_verdict(arguments, STEPS "2\t3\t4\t0\n", 1, "not one path");
    assert_verdict(arguments, STEPS "0\t1\t5\t1\n", 1, "no edge");
}

Test(tree_matching, a_given_matching_must_be_one)
{
    write_file("t.txt", "0 1\n1 2\n2 3\n");
    write_file("m.txt", "0 1\n1 2\n");
    assert_refused("gain-path t.txt --matching m.txt", "shares a vertex");
    write_file("m.txt", "0 3\n");
    assert_refused("gain-path t.txt --matching m.txt", "is no edge");
    assert_refused("gain-path --gen path -n 4 --matching m.txt", "as a file");
}
