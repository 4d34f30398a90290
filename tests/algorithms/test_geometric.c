/* The generator `geometric`. */
#include <math.h>

#include "io/generators/geometric.h"
#include "support/graphs.h"

static int compare_along_strips(const void *first, const void *second, void *strip_height)
{
    const CgmPlanePoint *a = first, *b = second;
    const uint64_t height = *(const uint64_t *)strip_height;
    if (a->y / height != b->y / height)
        return a->y < b->y ? -1 : 1;
    if (a->x != b->x)
        return a->x < b->x ? -1 : 1;
    return (a->y > b->y) - (a->y < b->y);
}

/* For seed 1. */
static CgmEdge *try_all_pairs(CgmIndex n, CgmIndex m)
{
    CgmGeometry geometry = cgm_geometry(n, m);
    cgm_auto CgmPlanePoint *points = cgm_new(NULL, CgmPlanePoint, n);
    for (CgmIndex i = 0; i < n; i++)
        points[i] = cgm_plane_point(cgm_random(1, 0), i);
    g_qsort_with_data(points, (int)n, sizeof *points, compare_along_strips, &geometry.strip_height);
    CgmEdge *edges = cgm_new(NULL, CgmEdge, 0);
    for (CgmIndex u = 0; u < n; u++) {
        for (CgmIndex v = u + 1; v < n; v++) {
            if (hypot((double)points[u].x - (double)points[v].x,
                      (double)points[u].y - (double)points[v].y) < (double)geometry.radius)
                cgm_push(edges, (CgmEdge){u, v});
        }
    }
    return edges;
}

Test(geometric, joins_exactly_the_near_pairs_for_every_p)
{
    static const CgmIndex SIZES[] = {0, 1, 2, 3, 10, 60, 700};
    for (size_t k = 0; k < G_N_ELEMENTS(SIZES); k++) {
        const CgmIndex n = SIZES[k],
                       wishes[] = {0, n / 8, 4 * n, n * n / 5, n * n * 49 / 100, n * n};
        for (size_t i = 0; i < G_N_ELEMENTS(wishes); i++) {
            cgm_auto CgmEdge *expected = try_all_pairs(n, wishes[i]);
            FOR_EACH_P(p) {
                cgm_auto CgmEdge *edges = generate_graph("geometric", n, wishes[i], p);
                require(cgm_len(edges) == cgm_len(expected) &&
                            memcmp(edges, expected, cgm_len(edges) * sizeof *edges) == 0,
                        "n = %u, m = %u, p = %u", n, wishes[i], p);
            }
        }
    }
}

Test(geometric, has_about_the_edges_asked_for)
{
    static const struct {
        CgmIndex n, asked, expected;
        double error;
    } CASES[] = {
        {50000, CGM_NONE, 200000, 0.01}, {50000, 20000, 20000, 0.03},
        {2000, 1000000, 1000000, 0.03},  {2000, 1980000, 1980000, 0.002},
        {2000, 9000000, 1999000, 0},     {2000, 0, 0, 0},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(CASES); k++) {
        cgm_auto CgmEdge *edges = generate_graph("geometric", CASES[k].n, CASES[k].asked, 3);
        cr_expect_leq(fabs((double)cgm_len(edges) - CASES[k].expected),
                      CASES[k].error * CASES[k].expected, "%zu for %u", cgm_len(edges),
                      CASES[k].expected);
    }
}

enum { PROCS = 128, LOAD = 1000 };

static void require_small_peak(CgmMachine *machine, void *data)
{
    const CgmIndex m = *(const CgmIndex *)data;
    g_auto(CgmInput) input = {.n = PROCS * LOAD, .m = m, .seed = 1};
    graph_generator("geometric")->generate(machine, &input);
    const uint64_t peak = cgm_totals(machine).peak_bytes, share = (input.n + m) / PROCS;
    require(peak >= sizeof(uint64_t) * LOAD && peak <= 80 * share, "%lu for each", peak / share);
}

/* A rank that held one index for each vertex would have 512 bytes for each of its own. */
Test(geometric, keeps_memory_to_a_ranks_share)
{
    run_ranks(PROCS, require_small_peak, &(CgmIndex){10});
    run_ranks(PROCS, require_small_peak, &(CgmIndex){4 * PROCS * LOAD});
}

Test(geometric, costs_a_run_no_more_than_the_same_graph_from_a_file)
{
    for (const char *const *problem = (const char *[]){"components", "spanning-forest", NULL};
         *problem; problem++) {
        g_free(shell_ok("cgm gen %s --gen geometric -n 3000 -o input", *problem));
        const char *const options = "-p 7 --compute none";
        g_autoptr(CgmResult) made = cgm_run("%s --gen geometric -n 3000 %s", *problem, options),
                             read = cgm_run("%s input %s", *problem, options);
        cr_expect(made->n == read->n && made->m == read->m, "%s", *problem);
        cr_expect_eq(made->rounds, read->rounds, "%s", *problem);
        cr_expect_eq(made->bytes, read->bytes, "%s", *problem);
        cr_expect_eq(made->peak_bytes, read->peak_bytes, "%s", *problem);
        cr_expect_float_eq(made->time, read->time, 1e-9, "%s", *problem);
    }
}
