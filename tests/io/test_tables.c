#include "io/reading.h"
#include "io/text/numbers.h"

/* Intervals as "name:left..right", with the labels' names. */
static char *describe(const CgmInput *input)
{
    GString *text = g_string_new(NULL);
    const CgmInterval *intervals = input->items;
    for (CgmIndex i = 0; i < input->n; i++) {
        g_autofree char *name = cgm_input_name(input, i),
                        *left = cgm_input_label(input, intervals[i].left);
        g_autofree char *right = cgm_input_label(input, intervals[i].right);
        g_string_append_printf(text, "%s%s:%s..%s", i ? " " : "", name, left, right);
    }
    return g_string_free(text, false);
}

static void assert_bytes_read(const char *bytes, size_t size, const char *option,
                              const char *expected)
{
    g_auto(Reading) reading = read_bytes(cgm_intervals_input.read, bytes, size, option);
    cr_assert(!reading.error, "%s: %s", bytes, reading.error ? reading.error->message : "");
    g_autofree char *actual = describe(&reading.input);
    cr_expect_str_eq(actual, expected, "%s gave %s", bytes, actual);
}

static void assert_reads(const char *contents, const char *option, const char *expected)
{
    assert_bytes_read(contents, strlen(contents), option, expected);
}

Test(tables, intervals_as_people_write_them)
{
    static const char *const NAMED[] = {
        "name,left,right\na b,-1,3\nc,2,2000\n",
        "a b,-1,3\nc,2,2000",
        "-1\t3\ta b\r\n2\t2000\tc\r\n",
        "\"a b\" -1 3\nc +2 2e3\n",
        "Jobs for May,,,\n,,,\nDeadline,Owner,Job,Release\n3,x,a b,-1\n2000,,c,2\n,,,\n",
        "Task;Start time;End time\n a b ; \u22121 ; 3,0 \nc;2;2.000,0\n",
        "#name,start,end\na b,-1,3\n# c is late\nc,2,2000\n",
        "Aufgabe,von,bis\na b,-1,3\nc,2,2000\n",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(NAMED); i++)
        assert_reads(NAMED[i], NULL, "a b:-1..3 c:2..2000");
    assert_reads("1 2\n-9223372036854775808 9223372036854775807\n", NULL,
                 "0:1..2 1:-9223372036854775808..9223372036854775807");
    assert_reads("id,left,right\n7,1,2\n3,1,1\n", NULL, "7:1..2 3:1..1");
    assert_reads("name,left,right\n#1,1,2\n%x,1,1\n", NULL, "#1:1..2 %x:1..1");
    assert_reads("7 1 2\n", "columns=name=1,left=2,right=3", "7:1..2");
    assert_reads("p,q,r\n9,2,1\n", "columns=r,q", "0:1..2");
    assert_reads("1;1.000\n", "decimal=comma", "0:1..1000");
    assert_reads("left,right\n", NULL, "");
    assert_reads("name,left,right\n,1,2\n,3,4\n", NULL, "0:1..2 1:3..4");
}

Test(tables, every_encoding_gives_the_same_names)
{
    static const char *const ENCODINGS[] = {"UTF-8",    "UTF-16", "UTF-16LE",
                                            "UTF-16BE", "UTF-32", "ISO-8859-1"};
    for (size_t i = 0; i < G_N_ELEMENTS(ENCODINGS); i++) {
        gsize size;
        g_autofree char *bytes = g_convert("job,left,right\r\nCaf\u00E9,1,2\r\n", -1, ENCODINGS[i],
                                           "UTF-8", NULL, &size, NULL);
        assert_bytes_read(bytes, size, NULL, "Caf\u00E9:1..2");
    }
    assert_reads("\xB3,1,2\n", "encoding=CP1250", "\u0142:1..2");
}

Test(tables, a_convex_bipartite_graph_becomes_intervals)
{
    assert_reads("source,target\n1,30\n1,10\n2,30\n1,20\n", NULL, "1:10..30 2:30..30");
    assert_reads("ann mon\nann tue\nbob tue\nbob wed\n", NULL, "ann:mon..tue bob:tue..wed");
    assert_reads("% bip unweighted\n1 1\n2 1\n2 2\n", NULL, "1:1..1 2:1..2");
    assert_reads("2 1\n2 2\n", "format=edges", "2:1..2");
    assert_reads("%%MatrixMarket matrix coordinate pattern general\n3 5 3\n1 4\n3 2\n1 5\n", NULL,
                 "1:4..5 3:2..2");
    assert_refused(cgm_intervals_input.read,
                   "%%MatrixMarket matrix coordinate pattern general\n2 5 2\n2 1\n2 4\n", NULL,
                   "file:", "vertex 2 has the neighbours 1 and 4 but not 2");
}

Test(tables, errors_name_the_line_and_the_remedy)
{
    static const char *const BAD[][3] = {
        {"1 2\n\n5 3\n", "file:3:", "left 5 is greater than right 3"},
        {"1 9223372036854775808\n", "file:1:", "overflows"},
        {"1 2\n1 NaN\n", "file:2:", "finite"},
        {"1 2.5\n", "file:1:", "whole number"},
        {"1x 2\n3 4\n5 6\n", "file:1:", "not a number"},
        {"1 2 3\n4 5 6\n", "file:1:", "--columns"},
        {"start,release,end\n1,2,3\n", "file:1:", "--columns"},
        {"end,foo\n1,2\n", "file:1:", "--columns"},
        {"1;2.000\n", "file:1:", "--decimal"},
        {"name,left,right\na,1,2\nb,1,000,2,000\nc,1,2\n", "file:3:", "5 cells"},
        {"name,left,right\na,1,2\na,3,4\n", "file:3:", "already on line 2"},
        {"name,left,right\na,1,2\nb,,4\nc,1,2\n", "file:3:", "no left"},
        {"left,right\n1,2\n3,", "file:3:", "truncated"},
        {"job,left,right\na,1,2\nb,3,4\nTotal,4,6\n", "file:4:", "sums"},
        {"job,left,right\na,1,2\n,3,4\n", "file:3:", "no name"},
        {"\xC3\xA9,1,2\n\xC3\xA8\xFF,3,4\n", "file:2:", "--encoding"},
        {"PK\3\4", "file:", "save it as CSV"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(BAD); i++)
        assert_refused(cgm_intervals_input.read, BAD[i][0], NULL, BAD[i][1], BAD[i][2]);
    assert_refused(cgm_keys_input.read, "1,234\n2,345\n", NULL, "file:1:", "--columns");
}

Test(tables, intervals_may_be_dates_or_times)
{
    assert_reads("job,start,end\na,2024-02-28,2024-03-01\n", NULL, "a:2024-02-28..2024-03-01");
    assert_reads("9:05 9:30\n23:59 25:00\n", NULL, "0:09:05..09:30 1:23:59..25:00");
    assert_reads("a,2025-12-31 23:59:58,2026-01-01 00:00:01\n", NULL,
                 "a:2025-12-31 23:59:58..2026-01-01 00:00:01");
    assert_reads("von;bis\n1969-01-01T08:00Z;1969-01-01T09:00Z\n", NULL,
                 "0:1969-01-01T08:00Z..1969-01-01T09:00Z");
    assert_reads("2025-03-01T10:00:00.050Z,2025-03-01T10:00:01.000Z\n", NULL,
                 "0:2025-03-01T10:00:00.050Z..2025-03-01T10:00:01.000Z");
    assert_reads("a,9999-12-31 23:59:59.000001,9999-12-31 23:59:59.999999\n", NULL,
                 "a:9999-12-31 23:59:59.000001..9999-12-31 23:59:59.999999");
    assert_refused(cgm_intervals_input.read, "2025-01-01 10:00 2025-01-01 10:05\n", "columns=1,3",
                   "file:1:", "a date from its time");
    assert_reads("2025-03-01,1,5\n2025-03-02,2,3\n", NULL, "2025-03-01:1..5 2025-03-02:2..3");
    static const char *const BAD[][2] = {
        {"start,end\n2025-02-28,2025-02-30\n", "no valid date"},
        {"start,end\n09:00,09:00:30\n", "alike"},
        {"start,end\n09:00+01:00,10:00+02:00\n", "zone"},
        {"start,end\n01/02/2025,03/02/2025\n", "ISO"},
        {"start,end\n23:00,01:00\n", "midnight"},
        {"job,start,Duration (min)\na,1,3\n", "duration"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(BAD); i++)
        assert_refused(cgm_intervals_input.read, BAD[i][0], NULL, "file:", BAD[i][1]);
}

Test(tables, an_answer_has_the_notation_of_its_intervals)
{
    write_file("days.csv", "job,start,end\na,2024-02-28,2024-02-29\nb,2024-02-28,2024-02-28\n");
    cgm_result_free(solve("convex-matching days.csv -p 2 -o days.tsv"));
    g_autofree char *answer = read_file("days.tsv");
    assert_contains(answer, "a\t2024-02-29\n");
    assert_contains(answer, "b\t2024-02-28\n");
    g_free(shell_ok("cgm check convex-matching days.csv days.tsv"));
}

Test(tables, an_index_is_no_data)
{
    assert_reads(",left,right\n0,4,5\n1,6,7\n", NULL, "0:4..5 1:6..7");
    assert_reads(",0,1\n0,4,5\n1,6,7\n", NULL, "0:4..5 1:6..7");
    assert_reads("\"a\" \"b\"\n\"1\" 4 5\n\"2\" 6 7\n", NULL, "0:4..5 1:6..7");
    static const char *const KEYS[] = {"\"\",\"x\"\n\"1\",50\n\"2\",30\n", ",0\n0,50\n1,30\n",
                                       "\"x\"\n\"1\" 50\n\"2\" 30\n", "\tscore\n7\t50\n3\t30\n"};
    for (size_t i = 0; i < G_N_ELEMENTS(KEYS); i++) {
        g_auto(Reading) reading = read_bytes(cgm_keys_input.read, KEYS[i], strlen(KEYS[i]), NULL);
        const int64_t *keys = reading.input.items;
        cr_expect(!reading.error && reading.input.n == 2 && keys[0] == 50 && keys[1] == 30, "%s",
                  KEYS[i]);
    }
}

Test(tables, a_list_ends_at_any_word_for_none)
{
    static const char *const LISTS[] = {
        "1.0 2.0\n2.0 3.0\n3.0 nan\n",
        "3 NA\n1 2\n2 3\n",
        "\"\",\"element\",\"successor\"\n\"1\",1,2\n\"2\",2,3\n\"3\",3,NA\n",
        "id\tnext\n1\t2\n2\t3\n3\t\\N\n",
        "1.0,2.0\n2.0,3.0\n3.0,-1.0\n",
        ",next\n0,1.0\n1,2.0\n2,\n",
        "-2 -1\n-1 0\n",
        "DE NA\nNA US\n",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(LISTS); i++) {
        g_auto(Reading) reading =
            read_bytes(cgm_lists_input.read, LISTS[i], strlen(LISTS[i]), NULL);
        const CgmIndex *next = reading.input.items;
        cr_expect(!reading.error && reading.input.n == 3 && next[0] == 1 && next[1] == 2 &&
                      next[2] == CGM_NONE,
                  "%s", LISTS[i]);
    }
}

Test(tables, other_bipartite_formats)
{
    assert_reads("p ocr 2 2 3\n1 3\n1 4\n4 2\n", NULL, "1:3..4 2:4..4");
    assert_reads("p ocr 2 2 3 1\n1\n3\n2\n4\n1 3\n1 4\n4 2\n", NULL, "1:3..4 2:4..4");
    assert_reads(",mon,tue,wed\nann,1,1,0\nbob,0,0,1\n", "format=matrix",
                 "ann:mon..tue bob:wed..wed");
    assert_reads("% bip dynamic\n1 1 1 5\n1 2 1 6\n1 1 -1 7\n", NULL, "1:2..2");
    const Reader read = cgm_intervals_input.read;
    assert_refused(read, "% bip unweighted\n% 9 2 2\n1 1\n1 2\n", NULL, "file:2:", "truncated");
    assert_refused(read, "% asym unweighted\n% 9 2 2\n1 1\n1 2\n", NULL, "file:2:", "truncated");
    assert_refused(read, "p ocr 2 2 3\n1 3\n", NULL, "file:1:", "truncated");
    assert_refused(read, "job,slot\na,1\nb,NA\n", NULL, "file:3:", "missing");
    assert_refused(cgm_lists_input.read, "% asym unweighted\n% 3 3 3\n1 2\n", NULL,
                   "file:2:", "truncated");
}

Test(tables, decimals_survive_printing_and_parsing)
{
    for (uint64_t i = 0; i < 20000; i++) {
        const int64_t units = (int64_t)cgm_random(1, i) >> i % 64;
        const int32_t decimals = cgm_random_below(2, i, 25);
        g_autofree char *text = cgm_format_units(units, decimals);
        CgmDecimal decimal;
        int64_t again;
        require(cgm_parse_decimal(cgm_token(text), CGM_PLAIN_NUMBERS, &decimal) == CGM_NUMBER_OK,
                "%s", text);
        require(cgm_decimal_to_units(decimal, decimals, &again) == CGM_NUMBER_OK && again == units,
                "%s", text);
    }
}

Test(tables, pointer_tables_take_any_column_order_and_no_totals)
{
    g_autoptr(CgmResult) result = solve(
        "expression %s", write_file("e.csv", "value,parent,node\n*,,top\n6,top,a\n7,top,b\n"));
    cr_assert_eq(figure(result, "value"), 42);
    assert_refused(cgm_lists_input.read, "element,next,weight\na,b,1\nb,,2\nTotal,,3\n", NULL,
                   "file:4:", "sums");
}
