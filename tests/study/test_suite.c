/* The bundled experiment `suite`. */
#include "study/sweep/agenda.h"
#include "study/sweep/sweep.h"
#include "support/support.h"

/* The generators of a problem's points on a platform. */
static GStrv families_of(const char *problem, const char *platform)
{
    g_autoptr(CgmRegistry) registry = cgm_registry_new(NULL, false, NULL);
    g_auto(CgmSweep) sweep = {0};
    cr_assert(cgm_sweep_open(&sweep, SOURCE_DIR "/experiments/suite.ini", registry, NULL));
    g_autoptr(CgmAgenda) agenda = cgm_agenda_new(sweep.experiment, sweep.registry, NULL);
    cr_assert(agenda);
    g_autoptr(GStrvBuilder) families = g_strv_builder_new();
    for (guint i = 0; i < agenda->points->len; i++) {
        GHashTable *settings = ((const CgmPoint *)agenda->points->pdata[i])->settings;
        require(!cgm_setting(settings, "no-verify"));
        if (g_str_equal(cgm_setting(settings, "problem"), problem) &&
            g_str_equal(cgm_setting(settings, "platform"), platform))
            g_strv_builder_add(families, cgm_setting(settings, "gen"));
    }
    return g_strv_builder_end(families);
}

Test(suite, has_three_to_five_families_for_every_problem_on_both_networks)
{
    for (const CgmProblem *const *problem = cgm_builtin_problems; *problem; problem++) {
        const char *name = (*problem)->name;
        g_auto(GStrv) nominal = families_of(name, "nominal"), real = families_of(name, "tesseract");
        const guint count = g_strv_length(nominal);
        cr_expect(count >= 3 && count <= 5, "%s has %u", name, count);
        cr_expect(g_strv_equal((const char *const *)nominal, (const char *const *)real), "%s",
                  name);
    }
}

Test(suite, asks_only_questions_whose_answer_is_yes)
{
    static const struct {
        const char *problem, *key;
    } QUESTIONS[] = {{"bipartite", "bipartite"}, {"chordal", "chordal"}, {"ears", "exists"}};
    for (size_t k = 0; k < G_N_ELEMENTS(QUESTIONS); k++) {
        const char *problem = QUESTIONS[k].problem;
        g_auto(GStrv) families = families_of(problem, "nominal");
        cr_assert(families[0]);
        for (char *const *family = families; *family; family++) {
            g_autoptr(CgmResult) result = solve("%s --gen %s -n 2^10 -p 4", problem, *family);
            cr_expect_eq(figure(result, QUESTIONS[k].key), 1, "%s on %s", problem, *family);
        }
    }
}

#define TABULATE "awk -v roads=R -f '" SOURCE_DIR "/experiments/bench/suite.awk' results.csv"

#define ROWS                                                                               \
    "problem,answer,input,generator,n,p,platform,section,repeat,speedup,verified,status\n" \
    "sort,\"{\"\"a\"\": 1, \"\"b\"\": 2}\",,few,1024,64,nominal,keys,3,32,true,ok\n"       \
    "lca,,,uniform,2048,64,nominal,trees,3,8,true,ok\n"                                    \
    "lca,,road-tree,,1500,64,nominal,trees,3,2,true,ok\n"

Test(suite, bench_takes_its_means_over_every_case)
{
    write_file("results.csv", ROWS);
    g_autofree char *tables = shell_ok(TABULATE);
    assert_contains(tables, "| lca | 2^11 | `uniform` 8 | 2 |");
    assert_contains(tables,
                    "suite | 2 | `nominal` | 16 | 8, lca on `uniform` | 32, sort on `few` |");
    assert_contains(tables, "roads | 3 | `nominal` | 8 | 2, lca on `road-tree` | 32, sort");
    assert_contains(tables, "road tree | 2 | `nominal` | 4 | 2, lca on `road-tree` | 8, lca");
}

Test(suite, bench_has_no_table_if_a_case_is_wrong_unverified_or_missing)
{
    static const char *const RESULTS[] = {
        ROWS "lca,,,hubs,2048,64,nominal,trees,3,8,false,wrong\n",
        ROWS "lca,,,hubs,2048,64,nominal,trees,3,8,,ok\n",
        ROWS "lca,,,uniform,2048,64,tesseract,trees,3,8,true,ok\n",
        ROWS "lca,,,uniform,4096,64,nominal,trees,3,8,true,ok\n",
    };
    for (size_t k = 0; k < G_N_ELEMENTS(RESULTS); k++) {
        write_file("results.csv", RESULTS[k]);
        g_auto(Outcome) outcome = shell(TABULATE);
        cr_expect(outcome.status == 1 && !*outcome.out, "%s", RESULTS[k]);
        assert_contains(outcome.err, "has no table");
    }
}
