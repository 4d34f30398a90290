/* The three network models and real MPI, through the command. */
#include <math.h>

#include "support/support.h"

static const char *const RUNS[] = {
    "sort -n 20000 -p 7",
    "convex-matching --gen short -n 9000 -p 16",
    "convex-matching --variant paper -n 3000 -p 3",
    "convex-matching --gen sparse -n 2 -p 3",
};

static void assert_same_counts(const CgmResult *a, const CgmResult *b)
{
    cr_assert(a->rounds == b->rounds && a->messages == b->messages && a->bytes == b->bytes);
    cr_assert(a->h_max == b->h_max && a->h_sum == b->h_sum && a->peak_bytes == b->peak_bytes);
    cr_assert(json_object_equal(a->answer, b->answer) && b->verified == CGM_RIGHT);
}

Test(networks, agree_on_counts_and_follow_the_cost_formula)
{
    static const char *const MODELS[] = {"formula", "links", "messages"};
    for (size_t i = 0; i < G_N_ELEMENTS(RUNS); i++) {
        g_autoptr(CgmResult) expected = solve("%s", RUNS[i]);
        for (size_t m = 0; m < G_N_ELEMENTS(MODELS); m++) {
            g_autoptr(CgmResult) result = cgm_run(
                "%s -L 50us -g 8ns --compute none --network %s -o %zu.tsv", RUNS[i], MODELS[m], m);
            assert_same_counts(expected, result);
            const double formula = result->rounds * 50e-6 + result->h_sum * 8e-9;
            cr_assert_leq(fabs(result->time / formula - 1), m < 2 ? 0.001 : 0.1, "%s", MODELS[m]);
            cr_assert(result->time_compute == 0 && isnan(result->speedup));
        }
        g_free(shell_ok("cmp 0.tsv 1.tsv && cmp 0.tsv 2.tsv"));
    }
}

Test(networks, a_native_run_has_the_same_counts_and_answer)
{
    for (size_t i = 0; i < G_N_ELEMENTS(RUNS); i++) {
        g_autoptr(CgmResult) simulated = cgm_run("%s -p 3 -o simulated.tsv", RUNS[i]);
        g_autoptr(CgmResult) native = cgm_run("%s -p 3 --native --repeat 2 -o native.tsv", RUNS[i]);
        assert_same_counts(simulated, native);
        cr_assert_str_eq(native->backend, "native");
        cr_assert(isnan(native->L) && !native->network);
        g_free(shell_ok("cmp simulated.tsv native.tsv"));
    }
}

Test(networks, each_model_writes_a_paje_trace_with_every_rank)
{
    static const char *const TARGETS[] = {"--network messages", "--network links",
                                          "--network formula", "--platform torus"};
    for (size_t i = 0; i < G_N_ELEMENTS(TARGETS); i++) {
        g_autoptr(CgmResult) result = cgm_run("sort -n 999 -p 4 %s --paje run.paje", TARGETS[i]);
        cr_assert_eq(result->verified, CGM_RIGHT);
        g_autofree char *trace = read_file("run.paje");
        assert_contains(trace, "%EventDef PajeDefineContainerType");
        assert_contains(trace, "\"rank-3\"");
    }
}

Test(networks, auto_chooses_by_p)
{
    cr_assert_eq(cgm_network_for(16, false), CGM_NETWORK_MESSAGES);
    cr_assert_eq(cgm_network_for(17, false), CGM_NETWORK_LINKS);
    cr_assert_eq(cgm_network_for(256, false), CGM_NETWORK_LINKS);
    cr_assert_eq(cgm_network_for(257, false), CGM_NETWORK_FORMULA);
    cr_assert_eq(cgm_network_for(257, true), CGM_NETWORK_LINKS);
}
