#include "support/graphs.h"

static void require_simple(const char *name, CgmIndex n, const CgmEdge *edges)
{
    cgm_auto bool *adjacent = cgm_new0(NULL, bool, (size_t)n *n);
    for (size_t i = 0; i < cgm_len(edges); i++) {
        const CgmIndex u = MIN(edges[i].u, edges[i].v), v = MAX(edges[i].u, edges[i].v);
        require(u < v && v < n && !adjacent[u * n + v], "%s, n = %u: %u-%u", name, n, u, v);
        adjacent[u * n + v] = true;
    }
}

Test(graph_generators, make_simple_graphs_that_do_not_depend_on_p)
{
    for (const CgmGenerator *kind = cgm_graph_input.generators; kind->name; kind++) {
        /* It meets m only on average. */
        const CgmIndex most_per_vertex = g_str_equal(kind->name, "geometric") ? 6 : 4;
        for (CgmIndex n = 0; n < 150; n += 1 + n / 12) {
            const CgmIndex wishes[] = {CGM_NONE, 0, n, n * n / 3, n * n};
            for (size_t i = 0; i < G_N_ELEMENTS(wishes); i++) {
                cgm_auto CgmEdge *edges = generate_graph(kind->name, n, wishes[i], 1);
                cgm_auto CgmEdge *again = generate_graph(kind->name, n, wishes[i], 3);
                require_simple(kind->name, n, edges);
                require(cgm_len(edges) == cgm_len(again));
                require(memcmp(edges, again, cgm_len(edges) * sizeof *edges) == 0);
                require(wishes[i] != CGM_NONE || cgm_len(edges) <= most_per_vertex * n);
            }
        }
    }
}

Test(graph_generators, have_the_sizes_and_degrees_of_their_families)
{
    static const struct {
        const char *name;
        size_t m;
        CgmIndex least, most; /* bounds on the greatest degree */
    } CASES[] = {
        {"random", 3600, 12, 25},      {"bounded-degree", 3600, 8, 8}, {"rmat", 3600, 150, 899},
        {"path", 899, 2, 2},           {"cycle", 900, 2, 2},           {"star", 899, 899, 899},
        {"caterpillar", 899, 3, 3},    {"wheel", 1798, 899, 899},      {"tiny", 900, 3, 3},
        {"grid", 1740, 4, 4},          {"planar", 2581, 8, 8},         {"chordal", 3590, 100, 899},
        {"apollonian", 2694, 90, 200},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(CASES); k++) {
        cgm_auto CgmEdge *edges = generate_graph(CASES[k].name, 900, CGM_NONE, 1);
        CgmIndex degree[900] = {0}, most = 0;
        for (size_t i = 0; i < cgm_len(edges); i++) {
            degree[edges[i].u]++;
            degree[edges[i].v]++;
            most = MAX(most, MAX(degree[edges[i].u], degree[edges[i].v]));
        }
        cr_expect_eq(cgm_len(edges), CASES[k].m, "%s: %zu", CASES[k].name, cgm_len(edges));
        cr_expect(most >= CASES[k].least && most <= CASES[k].most, "%s: %u", CASES[k].name, most);
    }
}

Test(graph_generators, have_the_properties_that_they_promise)
{
    static const struct {
        const char *run, *key;
        int64_t value;
    } CASES[] = {
        {"bipartite --gen bipartite", "bipartite", 1},
        {"bipartite --gen grid", "bipartite", 1},
        {"bipartite --gen random", "bipartite", 0},
        {"chordal --gen random", "chordal", 1},
        {"chordal --gen apollonian", "chordal", 1},
        {"chordal --gen gnm", "chordal", 0},
        {"ears --gen random", "open", 1},
        {"ears --gen random", "ears", 3004},
        {"ears --gen windmill", "ears", 500},
        {"ears --gen windmill", "open", 0},
        {"components --gen tiny", "components", 251},
        {"biconnected --gen tree", "bridges", 1000},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(CASES); k++) {
        g_autoptr(CgmResult) result = solve("%s -n 1001 -p 3", CASES[k].run);
        cr_expect_eq(figure(result, CASES[k].key), CASES[k].value, "%s", CASES[k].run);
    }
}

static void generate_huge_wheel(CgmMachine *machine, void *data G_GNUC_UNUSED)
{
    graph_generator("wheel")->generate(machine, &(CgmInput){.n = 1500000000, .m = 1});
}

Test(graph_generators, refuse_more_edges_than_an_index_can_count)
{
    g_autoptr(GError) error = try_ranks(2, generate_huge_wheel, NULL);
    cr_assert(g_error_matches(error, CGM_ERROR, CGM_ERROR_INPUT));
    assert_contains(error->message, "use a smaller n");
}
