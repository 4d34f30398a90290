/* Public graphs, against figures that other programs computed. */
#include "support/graphs.h"

static const struct {
    const char *problem, *keys[5];
} FIGURES[] = {
    {"components", {"components"}},
    {"biconnected",
     {"bridges", "articulation_points", "biconnected_components", "two_edge_components"}},
    {"chordal", {"chordal"}},
};

static int64_t cell(GStrv header, GStrv row, const char *key)
{
    size_t column = 0;
    while (!g_str_equal(header[column], key))
        column++;
    return g_ascii_strtoll(row[column], NULL, 10);
}

/* p = 0 stands for two native ranks. */
static void compare_all_files(CgmProc p)
{
    g_autofree char *table = shared_data("expected.tsv");
    g_autofree char *text = shell_ok("cat %s", table);
    g_auto(GStrv) lines = g_strsplit(g_strchomp(text), "\n", -1);
    g_auto(GStrv) header = g_strsplit(lines[0], "\t", -1);
    cr_assert_gt(g_strv_length(lines), 1);
    for (GStrv line = lines + 1; *line; line++) {
        g_auto(GStrv) row = g_strsplit(*line, "\t", -1);
        g_autofree char *path = shared_data(row[0]);
        for (size_t f = 0; f < G_N_ELEMENTS(FIGURES); f++) {
            const char *problem = FIGURES[f].problem;
            g_autoptr(CgmResult) result = p > 0 ? solve("%s %s -p %u", problem, path, p)
                                                : cgm_run("%s %s -p 2 --native", problem, path);
            cr_expect_eq(result->verified, CGM_RIGHT);
            cr_expect_eq(result->n, cell(header, row, "n"), "%s", row[0]);
            cr_expect_eq(result->m, cell(header, row, "m"), "%s", row[0]);
            for (const char *const *key = FIGURES[f].keys; *key; key++)
                cr_expect_eq(figure(result, *key), cell(header, row, *key), "%s of %s at p = %u",
                             *key, row[0], p);
        }
    }
}

Test(graph_data, gives_the_expected_figures_on_few_ranks)
{
    compare_all_files(1);
    compare_all_files(3);
}

Test(graph_data, gives_the_expected_figures_on_many_ranks, .disabled = UNDER_SANITIZERS)
{
    compare_all_files(16);
    compare_all_files(64);
}

Test(graph_data, gives_the_expected_figures_natively, .disabled = UNDER_SANITIZERS)
{
    compare_all_files(0);
}
