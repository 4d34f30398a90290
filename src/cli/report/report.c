#include "cli/report/report.h"

#include "cli/report/chapter.h"
#include "cli/report/chart.h"
#include "cli/report/page.h"
#include "job/bundled.h"
#include "job/sheet.h"

GPtrArray *cgm_folder_records(const char *folder, GError **error)
{
    g_autoptr(GPtrArray) records = cgm_records_new();
    g_auto(GStrv) swept = cgm_files_matching(folder, CGM_RESULTS_FILE),
                  added = cgm_files_matching(folder, CGM_ADDED_PREFIX "*.csv");
    for (int part = 0; part < 2; part++) {
        for (char **name = part == 0 ? swept : added; *name; name++) {
            g_autofree char *path = g_build_filename(folder, *name, NULL);
            if (!cgm_records_load(path, records, error))
                return NULL;
        }
    }
    if (records->len > 0)
        return g_steal_pointer(&records);
    cgm_bad_input(error,
                  "%s is not a folder with rows in " CGM_RESULTS_FILE "; `cgm sweep` makes one",
                  folder);
    return NULL;
}

char *cgm_trace_path(const char *folder, const CgmRecord *record)
{
    g_autofree char *name =
        g_strcanon(g_strdup(record->point ? record->point : ""), G_CSET_a_2_z G_CSET_DIGITS, '_');
    return g_strdup_printf("%s/" CGM_TRACES_FOLDER "/%s.csv", folder, name);
}

CgmResult *cgm_trace_load(const char *folder, const CgmRecord *record)
{
    static const char *const REQUIRED[] = {"phase", "time_compute", "time_compute_mean",
                                           "time_comm", NULL};
    g_autofree char *path = cgm_trace_path(folder, record);
    g_autoptr(CgmText) text = cgm_text_open(path, NULL, NULL);
    if (!text)
        return NULL;
    g_autoptr(CgmResult) result = cgm_result_new();
    g_auto(CgmSheet) sheet = cgm_sheet_open(text, REQUIRED, CGM_TRACE_VERSION);
    while (cgm_sheet_next(&sheet)) {
        CgmRoundTotals round = {0};
        cgm_sheet_fill(&sheet, cgm_round_members, &round);
        g_array_append_val(result->trace, round);
    }
    return cgm_text_ok(text) && result->trace->len > 0 ? g_steal_pointer(&result) : NULL;
}

bool cgm_require_no_bad(guint bad, GError **error)
{
    return bad == 0 ||
           cgm_failure(error,
                       "%u point%s failed or gave a wrong answer; the report has the reasons", bad,
                       bad == 1 ? "" : "s");
}

static void print_chapter(FILE *out, const CgmChapter *chapter)
{
    g_autoptr(GString) text = g_string_new("\n");
    g_autofree char *heading = g_strconcat(chapter->problem, ": ", chapter->setting, NULL);
    cgm_wrap(text, heading, "  ");
    g_string_append_c(text, '\n');
    cgm_grid_text(&chapter->table, text);
    for (guint i = 0; i < chapter->findings->len; i++) {
        const CgmFinding *finding = &g_array_index(chapter->findings, CgmFinding, i);
        g_autofree char *paragraph = g_strconcat(finding->subject, ". ", finding->text, NULL);
        cgm_wrap(g_string_append_c(text, '\n'), paragraph, "  ");
    }
    for (guint i = 0; i < chapter->notes->len; i++)
        cgm_wrap(g_string_append_c(text, '\n'), chapter->notes->pdata[i], "");
    fputs(text->str, out);
}

static void print_places(FILE *out, const char *folder, const GPtrArray *charts, const char *report)
{
    g_autofree char *table = g_build_filename(folder, CGM_RESULTS_FILE, NULL);
    const CgmChart *first = charts->len ? charts->pdata[0] : NULL;
    fputc('\n', out);
    if (g_file_test(table, G_FILE_TEST_EXISTS))
        fprintf(out, "Table:   %s\n", table);
    if (first && first->svg) {
        g_autofree char *figure = g_build_filename(folder, CGM_FIGURES_FOLDER, first->name, NULL);
        fprintf(out, "Figure:  %s.svg (one of %u, each also as .png and .pdf)\n", figure,
                charts->len);
    }
    fprintf(out, "Report:  %s\n", report);
}

bool cgm_report(const char *folder, FILE *out, guint *bad, GError **error)
{
    g_autoptr(GPtrArray) records = cgm_folder_records(folder, error);
    if (!records)
        return false;
    *bad = 0;
    for (guint i = 0; i < records->len; i++)
        *bad += !cgm_record_is_good(records->pdata[i]);
    g_autoptr(GPtrArray) cells = cgm_cells_new(records),
                         problems = cgm_cells_group(cells, CGM_FACET(PROBLEM));
    g_autoptr(GPtrArray) charts = cgm_charts_new();
    g_autoptr(GPtrArray) chapters =
        g_ptr_array_new_with_free_func((GDestroyNotify)cgm_chapter_free);
    for (guint i = 0; i < problems->len; i++) {
        g_ptr_array_add(chapters, cgm_chapter_new(problems->pdata[i], folder, charts));
        if (out)
            print_chapter(out, chapters->pdata[i]);
    }
    if (out && *bad > 0)
        fprintf(out, "\nLeft out as failed or wrong: %u of %u points.\n", *bad, records->len);
    fflush(out);
    g_autofree char *figures = g_build_filename(folder, CGM_FIGURES_FOLDER, NULL);
    g_autofree char *report = g_build_filename(folder, "report.html", NULL);
    if (!cgm_charts_draw(charts, figures, error) ||
        !cgm_page_write(report, records, chapters, charts, error))
        return false;
    if (out)
        print_places(out, folder, charts, report);
    return true;
}
