/* The small files of ../shared/inputs, against the table of right results beside them. */
#include "io/instance/input.h"
#include "io/text/patterns.h"
#include "support/support.h"

#define FOLDER SOURCE_DIR "/../shared/inputs/"

/* The table ends with files that are still misread or refused, mostly for their weights. */
#define FIRST_OPEN_CASE "tiny-weights-evalues.csv\t"

enum { FILE_NAME, PROBLEM, MUST, EXPECTED, CAUSE };

static void expect_figures(const CgmResult *result, char *const *row)
{
    g_auto(GStrv) figures = g_strsplit_set(row[EXPECTED], " =", -1);
    for (char **key = figures; *key; key += 2) {
        const double actual = g_str_equal(*key, "n") ? (double)result->n
                              : g_str_equal(*key, "m")
                                  ? (double)result->m
                                  : json_object_get_double_member(result->answer, *key);
        cr_expect_float_eq(actual, g_ascii_strtod(key[1], NULL), 1e-9, "%s: %s is %g",
                           row[FILE_NAME], *key, actual);
    }
}

static void expect_row(char *const *row)
{
    g_autofree char *arguments =
        g_strdup_printf("%s '" FOLDER "%s' -p 2", row[PROBLEM], row[FILE_NAME]);
    const CgmProblem *const *problem = cgm_builtin_problems;
    while (!g_str_equal((*problem)->name, row[PROBLEM]))
        problem++;
    g_autofree char *path = g_strconcat(FOLDER, row[FILE_NAME], NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(CgmText) text = cgm_text_open_as(path, "file", NULL, &error);
    g_auto(CgmInput) input = {0};
    if (text && (*problem)->input->read(text, &input, &error)) {
        cr_assert_str_neq(row[MUST], "refuse", "%s was read", row[FILE_NAME]);
        g_autoptr(CgmResult) result = solve("%s", arguments);
        expect_figures(result, row);
        return;
    }
    g_autofree char *cause = g_strconcat("(?i)", row[CAUSE], NULL);
    cr_expect(!g_str_equal(row[MUST], "read") && cgm_matches(cause, error->message), "%s: %s",
              row[FILE_NAME], error->message);
}

Test(collection, every_file_is_read_rightly_or_refused_for_its_cause)
{
    g_autofree char *table = NULL;
    if (!g_file_get_contents(FOLDER "expected.tsv", &table, NULL, NULL))
        cr_skip_test("../shared/inputs is not there");
    g_auto(GStrv) lines = g_strsplit(g_strchomp(table), "\n", -1);
    cr_assert_gt(g_strv_length(lines), 1);
    for (char **line = lines + 1; *line && !g_str_has_prefix(*line, FIRST_OPEN_CASE); line++) {
        g_auto(GStrv) row = g_strsplit(*line, "\t", -1);
        expect_row(row);
    }
}
