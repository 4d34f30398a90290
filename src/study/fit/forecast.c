#include "study/fit/forecast.h"

#include <math.h>

#include "study/cells/metrics.h"

CgmFacets cgm_fits_varying(const GPtrArray *fits)
{
    g_autoptr(GPtrArray) firsts = g_ptr_array_new();
    for (guint i = 0; i < fits->len; i++)
        g_ptr_array_add(firsts, ((const CgmFit *)fits->pdata[i])->cells->pdata[0]);
    const CgmFacets varying = cgm_cells_varying(firsts);
    g_autoptr(GPtrArray) distinct = cgm_cells_group(firsts, CGM_FIT_FACETS);
    return (varying & CGM_FIT_FACETS) | CGM_FACET(VARIANT) |
           (distinct->len < fits->len ? CGM_FACET(SCALING) : 0);
}

static void add_formulas(CgmGrid *table, const CgmFit *fit, const char *label)
{
    for (CgmFitField field = 0; field < CGM_FIT_FIELDS; field++) {
        const CgmFormula *formula = &fit->formulas[field];
        if (!formula->known)
            continue;
        g_autofree char *text = cgm_formula_text(formula), *error = cgm_error_text(formula->error);
        if (label)
            cgm_grid_add(table, "%s", field == 0 ? label : "");
        cgm_grid_add(table, "%s", cgm_fit_field_name(fit, field));
        cgm_grid_add(table, "%s", text);
        cgm_grid_add(table, "%s", error);
    }
}

CgmGrid cgm_formula_table(const GPtrArray *fits)
{
    CgmGrid table = cgm_grid_new("run|figure|fitted formula|validation error");
    const CgmFacets facets = cgm_fits_varying(fits);
    for (guint i = 0; i < fits->len; i++) {
        const CgmFit *fit = fits->pdata[i];
        g_autofree char *label = cgm_cell_label(cgm_cell_at(fit->cells, 0), facets);
        add_formulas(&table, fit, label);
    }
    return table;
}

typedef struct {
    CgmPricing own;
    const CgmPricing *machine;
    CgmPrediction asked, best;
    double most; /* ranks among which the best was sought */
    GPtrArray *notes;
} Answer;

static void answer_clear(Answer *answer)
{
    cgm_pricing_clear(&answer->own);
    g_clear_pointer(&answer->notes, g_ptr_array_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Answer, answer_clear)

static void note_if(Answer *answer, bool applies, const char *start, const char *rest)
{
    if (applies)
        g_ptr_array_add(answer->notes, g_strconcat(start, rest, NULL));
}

static void add_notes(Answer *answer, const CgmFit *fit)
{
    static const char ESTIMATE[] = "an estimate: ";
    const CgmPricing *machine = answer->machine;
    const double p = fmax(answer->asked.p, answer->best.p), n = answer->asked.n;
    const bool has_work = fit->formulas[CGM_FIT_WORK].known;
    g_autofree char *beyond =
        g_strdup_printf(CGM_BEYOND_MEASURED, machine->name, machine->measured_procs);
    bool lacks_messages = false;
    for (guint i = 0; i < fit->cells->len; i++)
        lacks_messages |= isnan(cgm_cell_at(fit->cells, i)->typical->result->k_sum);
    note_if(answer, machine->is_topology, ESTIMATE, cgm_topology_rule);
    note_if(answer, machine->costs.node_size > 1 && p > (double)machine->costs.node_size, ESTIMATE,
            cgm_node_rule);
    note_if(answer, machine->rated_speed && has_work && !fit->counted, ESTIMATE, cgm_speed_rule);
    note_if(answer, lacks_messages && cgm_goes_beyond_bsp(machine->costs), ESTIMATE,
            cgm_message_rule);
    note_if(answer, machine->measured_procs > 0 && p > (double)machine->measured_procs, beyond, "");
    note_if(answer, !has_work, "the runs have no local work, so the time is communication alone",
            "");
    note_if(answer, has_work && !fit->counted,
            "the work was timed, and caches bend its curve; compute = counted fits better", "");
    note_if(answer, fit->least_n == fit->most_n && n != fit->most_n,
            "the runs have one n, so the growth with n is assumed", "");
    note_if(answer, fit->most_n == 1, "a program has no n, so that counts as 1", "");
    note_if(answer, fit->only_share > 0 && fit->least_p < fit->most_p,
            "the runs have one n/p, so the growth with it is assumed", "");
    note_if(answer, fit->least_p == fit->most_p,
            "the runs have one p, so the growth with p is assumed", "");
    note_if(answer, answer->best.p == answer->most, "the best p is the largest that was considered",
            "");
    note_if(answer, n > 1 && p > cgm_fit_reach(fit, n) && n < p * p,
            "n/p is below p, where costs that the runs did not show may take over", "");
}

static void answer_question(Answer *answer, const CgmFit *fit, const CgmQuestion *question)
{
    answer->machine = question->machine;
    for (guint i = 0; !answer->machine && i < fit->cells->len; i++) {
        const CgmResult *result = cgm_cell_at(fit->cells, i)->typical->result;
        if (!isnan(result->L + result->g)) {
            answer->own = cgm_pricing_of(result);
            answer->machine = &answer->own;
        }
    }
    answer->machine = answer->machine ? answer->machine : question->usual;
    const double n = question->n > 0 && fit->most_n > 1 ? question->n : fit->most_n;
    answer->most = fmax(cgm_fit_reach(fit, n), question->p);
    answer->best = cgm_predict_best(fit, answer->machine, n, answer->most);
    answer->asked =
        question->p > 0 ? cgm_predict(fit, answer->machine, n, question->p) : answer->best;
    answer->notes = g_ptr_array_new_with_free_func(g_free);
    add_notes(answer, fit);
}

static void tell_prediction(GString *out, const char *subject, const CgmPrediction *at)
{
    g_autofree char *error = cgm_error_text(at->error);
    g_string_append_printf(out, "    %s p = %.0f: time %s", subject, at->p,
                           cgm_show_seconds(at->time).text);
    if (!isnan(at->speedup))
        g_string_append_printf(out, ", speedup %s", cgm_show_number(at->speedup).text);
    g_string_append_printf(out, " (%s; %s%s)\n", at->extrapolated ? "extrapolated" : "fitted",
                           isnan(at->error) ? "" : "validation error ", error);
}

static void tell_answer(GString *out, const CgmFit *fit, const CgmQuestion *question)
{
    g_auto(Answer) answer = {0};
    answer_question(&answer, fit, question);
    const double *values = answer.asked.values;
    g_autofree char *costs = cgm_costs_text(answer.machine->costs);
    g_string_append_printf(out, "\n  Predicted for n = %s on simulated %s, %s\n",
                           cgm_show_size(answer.asked.n).text, answer.machine->name, costs);
    if (question->p > 0)
        tell_prediction(out, "at", &answer.asked);
    else
        tell_prediction(out, "best at", &answer.best);
    g_string_append_printf(out, "      rounds %.0f, h_sum %s", values[CGM_FIT_ROUNDS],
                           cgm_show_bytes(values[CGM_FIT_H_SUM]).text);
    g_string_append_printf(out, fit->counted ? ", work %.3g operations\n" : "\n",
                           values[CGM_FIT_WORK]);
    if (question->p > 0)
        tell_prediction(out, "best at", &answer.best);
    for (guint i = 0; i < answer.notes->len; i++) {
        g_autofree char *note = g_strconcat("    Note: ", answer.notes->pdata[i], NULL);
        cgm_wrap(out, note, "      ");
    }
}

static char *range_text(const char *name, double least, double most)
{
    return least < most ? g_strdup_printf("%s = %s to %s", name, cgm_show_size(least).text,
                                          cgm_show_size(most).text)
                        : g_strdup_printf("%s = %s", name, cgm_show_size(most).text);
}

void cgm_forecast_text(const GPtrArray *fits, const CgmQuestion *question, GString *out)
{
    const CgmFacets facets = CGM_FIT_FACETS | cgm_fits_varying(fits);
    for (guint i = 0; i < fits->len; i++) {
        const CgmFit *fit = fits->pdata[i];
        g_autofree char *label = cgm_cell_label(cgm_cell_at(fit->cells, 0), facets),
                        *sizes = range_text("n", fit->least_n, fit->most_n),
                        *procs = range_text("p", fit->least_p, fit->most_p);
        g_string_append_printf(out, "%s%s: fitted on %s, %s\n\n", i ? "\n" : "", label, sizes,
                               procs);
        g_auto(CgmGrid) table = cgm_grid_new("figure|formula|validation error");
        add_formulas(&table, fit, NULL);
        cgm_grid_text(&table, out);
        if (question->asked)
            tell_answer(out, fit, question);
    }
}

static JsonObject *add_object(JsonObject *parent, const char *name)
{
    JsonObject *object = json_object_new();
    json_object_set_object_member(parent, name, object);
    return object;
}

static void set_prediction(JsonObject *object, const CgmFit *fit, const CgmPrediction *at)
{
    cgm_json_set_real(object, "n", at->n);
    cgm_json_set_real(object, "p", at->p);
    cgm_json_set_real(object, "work", NAN);
    for (CgmFitField field = 0; field < CGM_FIT_FIELDS; field++) {
        if (fit->counted || field < CGM_FIT_WORK)
            cgm_json_set_real(object, cgm_fit_field_name(fit, field), at->values[field]);
    }
    cgm_json_set_real(object, "time", at->time);
    cgm_json_set_real(object, "speedup", at->speedup);
    cgm_json_set_real(object, "error", at->error);
}

static void set_answer(JsonObject *object, const CgmFit *fit, const CgmQuestion *question)
{
    g_auto(Answer) answer = {0};
    answer_question(&answer, fit, question);
    g_autofree char *platform = g_utf8_make_valid(answer.machine->name, -1);
    json_object_set_string_member(object, "platform", platform);
    set_prediction(add_object(object, "predicted"), fit, &answer.asked);
    set_prediction(add_object(object, "best"), fit, &answer.best);
    cgm_json_set_real(object, "best_p", answer.best.p);
    json_object_set_boolean_member(object, "extrapolated", answer.asked.extrapolated);
    if (!(answer.asked.error <= CGM_POOR_FIT))
        json_object_set_boolean_member(object, "poor", true);
    JsonArray *notes = json_array_new();
    for (guint i = 0; i < answer.notes->len; i++) {
        g_autofree char *note = g_utf8_make_valid(answer.notes->pdata[i], -1);
        json_array_add_string_element(notes, note);
    }
    json_object_set_array_member(object, "notes", notes);
}

static JsonObject *object_of(const CgmFit *fit)
{
    const CgmRecord *record = cgm_cell_at(fit->cells, 0)->typical;
    g_autoptr(JsonObject) row = cgm_members_to_json(cgm_result_members, record->result);
    cgm_members_add_to_json(cgm_record_members, record, row);
    JsonObject *object = json_object_new();
    for (const char *const *name = (const char *[]){"problem", "variant", "generator", "input",
                                                    "options", "routing", NULL};
         *name; name++)
        json_object_set_member(object, *name, json_object_dup_member(row, *name));
    JsonObject *formulas = add_object(object, "formulas"), *errors = add_object(object, "errors"),
               *range = add_object(object, "fitted_on");
    bool poor = false;
    for (CgmFitField field = 0; field < CGM_FIT_FIELDS; field++) {
        const CgmFormula *formula = &fit->formulas[field];
        if (!formula->known)
            continue;
        g_autofree char *text = cgm_formula_text(formula);
        json_object_set_string_member(formulas, cgm_fit_field_name(fit, field), text);
        cgm_json_set_real(errors, cgm_fit_field_name(fit, field), formula->error);
        poor |= field != CGM_FIT_SEQUENTIAL && !(formula->error <= CGM_POOR_FIT);
    }
    cgm_json_set_real(range, "least_n", fit->least_n);
    cgm_json_set_real(range, "most_n", fit->most_n);
    cgm_json_set_real(range, "least_p", fit->least_p);
    cgm_json_set_real(range, "most_p", fit->most_p);
    json_object_set_boolean_member(object, "poor", poor);
    json_object_set_int_member(object, "format_version", CGM_FIT_VERSION);
    return object;
}

void cgm_forecast_json(const GPtrArray *fits, const CgmQuestion *question, GString *out)
{
    g_string_append_c(out, '[');
    for (guint i = 0; i < fits->len; i++) {
        g_autoptr(JsonObject) object = object_of(fits->pdata[i]);
        if (question->asked)
            set_answer(object, fits->pdata[i], question);
        g_autofree char *text = cgm_json_text(object);
        g_string_append_printf(out, "%s%s", i ? ",\n " : "", text);
    }
    g_string_append(out, "]\n");
}
