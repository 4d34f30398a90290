/* The theorems' bounds on rounds, h, memory and work. */
#include <math.h>

#include "study/claims/growth.h"

/* A planar graph has fewer than c = 3 edges for each vertex, and the theorem allows 4c. */
enum { PLANAR_IN_DEGREE = 12 };

/* A table with one verdict in each row. */
typedef struct {
    const GPtrArray *cells;
    const char *folder;
    CgmGrid grid;
    const CgmTheorem *theorem; /* of the current row */
    double worst;              /* of that row's excesses */
    guint tested, held;
    GString *failures, *missing;
} Table;

static Table table_new(const char *columns, const GPtrArray *cells, const char *folder)
{
    g_autofree char *header = g_strconcat("Theorem|Algorithm|It is|", columns, "|Verdict", NULL);
    return (Table){cells, folder, cgm_grid_new(header), .failures = g_string_new(NULL),
                   .missing = g_string_new(NULL)};
}

static void begin_row(Table *table, const CgmTheorem *theorem, const CgmBound *bound)
{
    table->theorem = theorem;
    table->worst = 0;
    cgm_grid_add(&table->grid, "%s", theorem->source);
    cgm_grid_add(&table->grid, "%s `%s`", theorem->problem, theorem->variant);
    cgm_grid_add(&table->grid, "%s", theorem->origin);
    if (bound)
        cgm_grid_add(&table->grid, "%s", bound->text);
}

/* On the shape that the next cell of the row is about. */
static void add_formula(Table *table, CgmMeasure measure, const CgmBound *bound)
{
    const char *shape =
        cgm_worst_growth(table->theorem, table->cells, measure, bound, table->folder).shape;
    g_autofree char *text =
        cgm_fitted_text(table->theorem, table->cells, measure, shape, table->folder);
    cgm_grid_add(&table->grid, "%s", text);
}

static void add_growth(Table *table, CgmMeasure measure, const CgmBound *bound)
{
    const CgmGrowth growth =
        cgm_worst_growth(table->theorem, table->cells, measure, bound, table->folder);
    g_autofree char *text = cgm_growth_text(growth);
    cgm_grid_add(&table->grid, "%s", text);
    cgm_grid_add(&table->grid,
                 isnan(growth.excess) ? "-"
                 : growth.excess > 1  ? "**%.2f**"
                                      : "%.2f",
                 growth.excess);
    table->worst = isnan(table->worst + growth.excess) ? NAN : fmax(table->worst, growth.excess);
}

static void end_row(Table *table)
{
    const double worst = table->worst;
    cgm_grid_add(&table->grid, "%s",
                 isnan(worst) ? "not measured"
                 : worst <= 1 ? "holds"
                              : "**fails**");
    table->tested++;
    table->held += worst <= 1;
    GString *list = isnan(worst) ? table->missing : table->failures;
    if (!(worst <= 1) && !strstr(list->str, table->theorem->problem))
        g_string_append_printf(list, "%s%s", list->len ? ", " : "", table->theorem->problem);
}

/* Prints the table, and frees it. */
static void conclude(CgmClaims *claims, const char *name, const char *claim, Table *table)
{
    cgm_claims_table(claims, name, &table->grid);
    cgm_claims_conclude(claims, claim, "%u of %u hold%s%s%s%s", table->held, table->tested,
                        table->failures->len ? "; **fails** for " : "", table->failures->str,
                        table->missing->len ? "; not measured for " : "", table->missing->str);
    cgm_grid_clear(&table->grid);
    g_string_free(table->failures, true);
    g_string_free(table->missing, true);
}

static void add_passing_shapes(GString *text, const Table *table)
{
    const CgmTheorem *theorem = table->theorem;
    g_autoptr(GPtrArray) own = cgm_cells_of(theorem, table->cells),
                         shapes = cgm_cells_group(own, CGM_FACET(INPUT));
    g_string_append_printf(text, "%s%s on", text->len ? "; " : "", theorem->problem);
    guint count = 0;
    for (guint i = 0; i < shapes->len; i++) {
        const GPtrArray *cells = shapes->pdata[i];
        if (cgm_worst_growth(theorem, cells, CGM_ROUNDS_BY_P, theorem->rounds, table->folder)
                    .excess <= 1 &&
            cgm_worst_growth(theorem, cells, CGM_ROUNDS_BY_N, theorem->rounds, table->folder)
                    .excess <= 1)
            g_string_append_printf(text, "%s %s", count++ ? "," : "",
                                   cgm_cell_at(cells, 0)->facets[CGM_FACET_INPUT]);
    }
    g_string_append(text, count ? "" : " none");
}

static void judge_rounds(CgmClaims *claims, const GPtrArray *cells, const char *folder)
{
    cgm_claims_say(claims, "### Rounds");
    cgm_claims_say(claims,
                   "The tolerance is %.0f%%. Theorem 1 is about one step, so its rows count only "
                   "the phases that sort the intervals and solve a group.",
                   100 * cgm_tolerance(CGM_ROUNDS_BY_P));
    g_autoptr(GString) passing = g_string_new(NULL);
    Table table = table_new("Bound|Fitted rounds|Along p|>Excess|Along n|>Excess", cells, folder);
    for (const CgmTheorem *theorem = cgm_coarse_theorems; theorem->source; theorem++) {
        begin_row(&table, theorem, theorem->rounds);
        add_formula(&table, CGM_ROUNDS_BY_P, theorem->rounds);
        add_growth(&table, CGM_ROUNDS_BY_P, theorem->rounds);
        add_growth(&table, CGM_ROUNDS_BY_N, theorem->rounds);
        if (table.worst > 1)
            add_passing_shapes(passing, &table);
        end_row(&table);
    }
    conclude(claims, "rounds", "1997 to 2008: the theorems' bounds on rounds", &table);
    if (passing->len > 0)
        cgm_claims_say(claims,
                       "The test takes its rate from the small p, so a curve that starts level can "
                       "fail it and still be O(log p). Our `fast` variants have such curves on "
                       "bushy or expanding inputs: tree contraction shrinks a block 64 times up to "
                       "p = 16, "
                       "and growing the giant component gives way to contraction above p = 64 m/n. "
                       "The rows that fail do pass on these shapes: %s.",
                       passing->str);

    g_autoptr(GPtrArray) by_n = cgm_cells_with(cells, CGM_FACET_SCALING, "");
    g_autoptr(GPtrArray) chosen = cgm_cells_with(by_n, CGM_FACET_PROBLEM, "components");
    const guint first = claims->charts->len;
    cgm_draw_lines(claims->charts, "components", chosen,
                   &(CgmLines){&cgm_size_scale, &cgm_rounds_scale, CGM_MACHINE_FACETS, ""});
    cgm_claims_show(claims, first);
}

static void judge_space(CgmClaims *claims, const GPtrArray *cells, const char *folder)
{
    cgm_claims_say(claims, "### h and memory");
    cgm_claims_say(claims,
                   "The largest h and the fullest rank's memory along p, in bytes for each of a "
                   "rank's (n + m)/p elements. Both should be constant. The tolerance is %.0f%%, "
                   "which a further factor of log p would exceed.",
                   100 * cgm_tolerance(CGM_H_BY_P));
    Table table = table_new("Fitted largest h|h|>Excess|Memory|>Excess", cells, folder);
    for (const CgmTheorem *theorem = cgm_coarse_theorems; theorem->source; theorem++) {
        begin_row(&table, theorem, NULL);
        add_formula(&table, CGM_H_BY_P, &cgm_constant);
        add_growth(&table, CGM_H_BY_P, &cgm_constant);
        add_growth(&table, CGM_MEMORY_BY_P, &cgm_constant);
        end_row(&table);
    }
    conclude(claims, "space", "1997 to 2008: h and memory are O((n + m)/p)", &table);
}

static void judge_work(CgmClaims *claims, const GPtrArray *cells, const char *folder)
{
    cgm_claims_say(claims, "### Local work");
    cgm_claims_say(claims,
                   "The counted operations of each round's slowest rank, summed, along p and for "
                   "each of a rank's elements. The tolerance is %.0f%%.",
                   100 * cgm_tolerance(CGM_WORK_BY_P));
    Table table = table_new("Bound|Fitted work|Operations|>Excess", cells, folder);
    for (const CgmTheorem *theorem = cgm_coarse_theorems; theorem->source; theorem++) {
        begin_row(&table, theorem, theorem->work);
        add_formula(&table, CGM_WORK_BY_P, theorem->work);
        add_growth(&table, CGM_WORK_BY_P, theorem->work);
        end_row(&table);
    }
    conclude(claims, "work", "1997 to 2008: the theorems' bounds on the slowest rank's work",
             &table);
}

static double most_in_degree(const CgmTheorem *theorem, const GPtrArray *all)
{
    g_autoptr(GPtrArray) cells = cgm_cells_of(theorem, all);
    double most = NAN;
    for (guint i = 0; i < cells->len; i++) {
        JsonObject *answer = cgm_cell_at(cells, i)->typical->result->answer;
        if (answer && json_object_has_member(answer, "max_in_degree"))
            most = fmax(most, (double)json_object_get_int_member(answer, "max_in_degree"));
    }
    return most;
}

static void judge_pram(CgmClaims *claims, const GPtrArray *cells, const char *folder)
{
    cgm_claims_say(claims, "### The PRAM bounds of 1992");
    cgm_claims_say(
        claims,
        "Figures on planar graphs are means over the seeds, since the coins decide about a whole "
        "pass. We run these algorithms in coarse-grained form, so PRAM time is tested as "
        "rounds along n. Linear work is tested as all bytes sent, and the slowest "
        "ranks' operations, for each element. The tolerance is %.0f%%. Theorem 3 allows "
        "a planar graph an in-degree of %d; `apollonian` has hubs of far higher degree.",
        100 * cgm_tolerance(CGM_WORK_BY_N), PLANAR_IN_DEGREE);
    Table table =
        table_new("Time|Fitted rounds|Rounds|>Excess|Bytes|>Excess|Operations|>Excess|>In-degree",
                  cells, folder);
    for (const CgmTheorem *theorem = cgm_pram_theorems; theorem->source; theorem++) {
        const double in_degree = most_in_degree(theorem, cells);
        begin_row(&table, theorem, theorem->rounds);
        add_formula(&table, CGM_ROUNDS_BY_N, theorem->rounds);
        add_growth(&table, CGM_ROUNDS_BY_N, theorem->rounds);
        add_growth(&table, CGM_TRAFFIC_BY_N, &cgm_constant);
        add_growth(&table, CGM_WORK_BY_N, &cgm_constant);
        cgm_grid_add(&table.grid, isnan(in_degree) ? "-" : "%.0f", in_degree);
        table.worst = in_degree > PLANAR_IN_DEGREE ? INFINITY : table.worst;
        end_row(&table);
    }
    conclude(claims, "pram", "1992: logarithmic time, linear work and bounded in-degree", &table);
}

static void run_controls(CgmClaims *claims, const GPtrArray *cells, const char *folder)
{
    static const struct {
        const char *test, *problem, *variant, *setting;
        CgmMeasure measure;
        const CgmBound *bound;
        const char *generator;
    } CONTROLS[] = {
        {"Rounds along p", "tree-matching", "paper", "held to log p", CGM_ROUNDS_BY_P, &cgm_log_p},
        {"Rounds along n", "list-rank", "pram", "held to log p", CGM_ROUNDS_BY_N, &cgm_log_p},
        {"Rounds along n", "components", "pram", "held to log p", CGM_ROUNDS_BY_N, &cgm_log_p,
         "path"},
        {"Rounds along n", "components", "pram", "held to log p", CGM_ROUNDS_BY_N, &cgm_log_p,
         "random"},
        {"h", "sort", "fast", "with n/p below p", CGM_H_BY_P, &cgm_constant},
        {"Memory", "sort", "fast", "with n/p below p", CGM_MEMORY_BY_P, &cgm_constant},
        {"Local work", "tree-matching", "paper", "held to n/p", CGM_WORK_BY_P, &cgm_constant},
        {"1992: bytes", "list-rank", "pram", "held to linear work", CGM_TRAFFIC_BY_N,
         &cgm_constant},
        {"1992: operations", "list-rank", "pram", "held to linear work", CGM_WORK_BY_N,
         &cgm_constant},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CONTROLS); i++) {
        const CgmTheorem subject = {.problem = CONTROLS[i].problem,
                                    .variant = CONTROLS[i].variant,
                                    .generator = CONTROLS[i].generator};
        const CgmGrowth growth =
            cgm_worst_growth(&subject, cells, CONTROLS[i].measure, CONTROLS[i].bound, folder);
        g_autofree char *text = cgm_growth_text(growth);
        cgm_claims_control(claims, CONTROLS[i].test, growth.excess,
                           "%s `%s`, %s: %s, an excess of %.2f", subject.problem, subject.variant,
                           CONTROLS[i].setting, text, growth.excess);
    }
    const double in_degree =
        most_in_degree(&(CgmTheorem){.problem = "orientation", .variant = "fast"}, cells);
    cgm_claims_control(claims, "1992: in-degree", in_degree / PLANAR_IN_DEGREE,
                       "orientation of a dense graph that is not planar: %.0f", in_degree);
}

void cgm_judge_bounds(CgmClaims *claims, const GPtrArray *cells, const char *folder)
{
    cgm_claims_say(claims, "## The theorems' bounds");
    cgm_claims_say(
        claims,
        "All figures here are exact counts, and each is shown at the first, the middle and the "
        "last "
        "point of its curve. Along p, n/p is fixed: rounds are taken at p = 2, 32 and 512, and the "
        "rest at p = 2, 16 and 128. Along n, p is 16 and n grows 256 times. A curve is judged by "
        "its "
        "increments, since a constant term would hide growth from a ratio. Over its second half it "
        "may rise by what the bound predicts from the rise over the first half. On top of that it "
        "gets a tolerance, as a share of its middle value, or if the bound grows and that is more, "
        "the largest step of the first half. Where the bound does not depend on n, the whole rise "
        "along n counts. *Excess* is the real rise over the allowed one, and a "
        "bound holds up to 1. Each algorithm meets its hardest shapes, and the worst is shown.");
    cgm_claims_say(claims,
                   "A *fitted* formula is what the method of `cgm fit` finds for all runs on the "
                   "shape that is named next to it, with its validation error in brackets. It is "
                   "for the whole figure, not for each element, and has no part in the verdict.");
    judge_rounds(claims, cells, folder);
    judge_space(claims, cells, folder);
    judge_work(claims, cells, folder);
    judge_pram(claims, cells, folder);
    run_controls(claims, cells, folder);
}
