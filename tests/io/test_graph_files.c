#include "io/reading.h"

Test(graph_files, edge_lists_as_people_write_them)
{
    static const char *const SAME[] = {
        "1 2 0.5\n2 30 2\n",
        "1\t2\t.5\r\n2\t30\t2",
        "1 2\t5e-1\r2  30 2.0\r",
        "\xEF\xBB\xBF"
        "1,2,0.5\n\n,,\n2,30,2\n",
        "1;2;0,5\n2;30;2\n",
        "1 2 0,5\n2 30 2\n",
        "1,2.0,0.5\n2,3e1,2\n",
        "\"1\",\"2\",\"0,5\"\n\"2\",\"30\",\"2\"\n",
        "# a comment\n% another\n1 2 0.5 # why\n#9 9 9\n2 30 2\n",
        "My network\n\nWeight,Note,TARGET,Source\n0.5,x,2,1\n2,\"y, z\",30,2\n",
        "sep=;\nfrom;to;Cost (EUR)\n1;2;0,5\n2;30;2\n",
        "# target source weight\n2 1 0.5\n30 2 2\n",
        "Roads of the county\n1 2 0.5\n2 30 2\n",
        "% sym weighted\n% 2 3 3\n1 2 0.5 1700000000\n2 30 2 1700000001\n",
        "1 2 0.5\n2 2 7\n2 30 2\n2 1 0.25\n1 2 0.5\n",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(SAME); i++)
        assert_graph(SAME[i], NULL, "3: 1-2:0.5 2-30:2");
    assert_graph("x,y,z,t\n9,1,2,3\n", "columns=source=y,target=3,weight=T", "2: 1-2:3");
    assert_graph("", NULL, "0:");
    assert_graph("source,target\n", NULL, "0:");
}

Test(graph_files, names_are_any_text)
{
    assert_graph("ann bob\nbob cy 2\n", NULL, "3: ann-bob:1 bob-cy:2");
    assert_graph("New York,Los Angeles\nBoston,New York\n", NULL,
                 "3: New York-Los Angeles:1 Boston-New York:1");
    assert_graph("source,target\n#a,%b\n# no edge\nc,#a\n", NULL, "3: #a-%b:1 c-#a:1");
    assert_graph("#a b\nb c\n#d c\n", NULL, "4: #a-b:1 b-c:1 #d-c:1");
    assert_graph("#a b\nb c\n", "comments=#", "2: b-c:1");
    assert_graph("c d\np c\ne a\n", NULL, "5: c-d:1 p-c:1 e-a:1");
    assert_graph("\"a \"\"b\"\"\",\"c\nd\"\n", NULL, "2: a \"b\"-c\nd:1");
    assert_graph("7 007\n-3 9000000000000000000\n", NULL, "4: 7-007:1 -3-9000000000000000000:1");
    assert_graph("Z\xFCrich,Gen\xE8ve\n", NULL, "2: Z\u00FCrich-Gen\u00E8ve:1");
}

Test(graph_files, each_format_by_its_specification)
{
    const char *path = "4: 1-2:5 2-3:7";
    assert_graph(
        "%%MatrixMarket matrix coordinate integer general\n% c\n4 4 3\n1 2 5\n2 3 7\n3 3 1\n", NULL,
        path);
    assert_graph("%%matrixmarket MATRIX Coordinate Pattern Symmetric\n3 3 1\n2 1\n", NULL,
                 "3: 2-1:1");
    assert_graph("%%MatrixMarket matrix array real skew-symmetric\n3 3\n2E-6\n0\n-1\n", NULL,
                 "3: 2-1:0.000002 3-2:-1");
    assert_graph("%%MatrixMarket matrix array real symmetric\n2 2\n0\n4\n0\n", NULL, "2: 2-1:4");
    assert_graph("4 2 1\n2 5\n1 5 3 7\n2 7\n\n", NULL, path);
    assert_graph("% c\n4 2 011 2\n1 1 2 5\n% c\n1 1 1 5 3 7\n1 1 2 7\n1 1\n", NULL, path);
    assert_graph("4 2 111\n9 1 2 5\n9 1 1 5 3 7\n9 1 2 7\n9 1\n", NULL, path);
    assert_graph("3 3\n2 3\n1 3\n1 2\n", NULL, "3: 1-2:1 1-3:1 2-3:1");
    assert_graph("3 3\n2 3\n1 3\n1 2\n", "format=edges", "3: 2-3:1 1-3:1 1-2:1");
    assert_graph("c x\np sp 4 2\na 1 2 5\na 2 3 7\n", NULL, path);
    assert_graph("p edge 3 1\nn 1 5\ne 1 2\ne 2 1\n", NULL, "3: 1-2:1");
    assert_graph("c x\np tw 3 1\nc y\n1 3\n", NULL, "3: 1-3:1");
    assert_graph("% bip unweighted\n1 1\n1 2\n", NULL, "3: L1-R1:1 L1-R2:1");
    assert_graph("# Vertices 0 to n - 1: n = 5, m = 1\n3 1\n", NULL, "5: 3-1:1");
}

Test(graph_files, says_what_was_dropped)
{
    const char *contents = "1 2\n2 2\n1 2\n2 1\n1 2\n";
    g_auto(Reading) reading = read_bytes(cgm_graph_read, contents, strlen(contents), NULL);
    assert_contains(reading.notes, "dropped 1 loop");
    assert_contains(reading.notes, "dropped 2 repeated edges");
    assert_contains(reading.notes, "1 edge that repeats another in the other direction");
}

Test(graph_files, errors_name_the_line_and_the_cause)
{
    static const char *const BAD[][3] = {
        {"1 2\n2 3\n4", "file:3:", "truncated"},
        {"1 2\n#N/A 3\n", "file:2:", "spreadsheet"},
        {"1 2\n2 3\nNaN 3\n", "file:3:", "finite"},
        {"1 2 nan\n", "file:1:", "not a finite number"},
        {"1 2 3\n2 3 x\n", "file:2:", "not a number"},
        {"1 2 9223372036854775807\n2 3 1\n", "file:", "overflow"},
        {"1;2;1.234\n", "file:1:", "--decimal"},
        {"a,b\nc,d\ne,f,g\n", "file:3:", "3 cells"},
        {"a,b\n\"c,d\ne,f\n", "file:2:", "quote"},
        {"New York Boston\nLos Angeles Boston\n", "file:1:", "--"},
        {"#my graph\nann bob\n", "file:1:", "--comments"},
        {"# Nodes: 3 Edges: 5\n1 2\n2 3\n", "file:1:", "truncated"},
        {"%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n", "file:2:", "truncated"},
        {"%%MatrixMarket matrix coordinate pattern general\n3 3 1\n1 4\n",
         "file:3:", "outside 1..3"},
        {"%%MatrixMarket matrix coordinate pattern general\n3 4 0\n", "file:2:", "square"},
        {"%%MatrixMarket matrix coordinate complex general\n1 1 0\n", "file:1:", "complex"},
        {"%%MatrixMarket matrix coordinate reel general\n1 1 0\n", "file:1:", "reel"},
        {"p edge 1000000000000 1\ne 1 2\n", "file:1:", "GB of memory"},
        {"p edge 3 3\ne 1 2\ne 2 3\n", "file:1:", "truncated"},
        {"e 1 2\ne 2 3\ne 3 4\n", "file:1:", "p edge"},
        {"9 9\n2 3 4 5 6\n1\n1\n1 7\n", "file:1:", "truncated"},
        {"<?xml version=\"1.0\"?>\n<gexf a>\n", "file:1:", "export an edge list"},
        {"1 2\n\x01\x02\n", "file:2:", "binary"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(BAD); i++)
        assert_refused(cgm_weighted_graph_read, BAD[i][0], NULL, BAD[i][1], BAD[i][2]);
    assert_refused(cgm_graph_read, "3 2\n2\n3\n1 2\n", "format=metis", "file:2:", "both ends");
    assert_refused(cgm_graph_read, "900 1\n\n900 1\n", "format=metis", "file:2:", "both ends");
    assert_refused(cgm_forest_read, "1 2 9000000000000000000\n2 1 9000000000000000000\n",
                   "repeated-edges=sum", "file:", "overflow");
    assert_refused(cgm_graph_read, "1 2\n", "format=metes", "file:", "did you mean 'metis'");
    assert_refused(cgm_graph_read, "New York Boston\nLos Angeles Boston\n", NULL,
                   "file:1:", "--columns");
}

/* Wherever a file with a header is cut, it is never taken for a smaller graph. */
Test(graph_files, public_files_read_whole_and_not_when_cut)
{
    static const struct {
        const char *name;
        CgmIndex n, m;
    } FILES[] = {{"karate.mtx", 34, 78},
                 {"Ragusa16.mtx", 24, 58},
                 {"lesmis.graph", 77, 254},
                 {"power.graph", 4941, 6594},
                 {"polblogs.graph", 1490, 16715},
                 {"homer.col", 561, 1628},
                 {"rome99.gr", 3353, 4444},
                 {"wiki-Vote.txt", 7115, 100762},
                 {"foodweb-baydry.konect", 128, 2106}};
    for (size_t i = 0; i < G_N_ELEMENTS(FILES); i++) {
        g_autofree char *quoted = shared_data(FILES[i].name), *path = g_shell_unquote(quoted, NULL);
        g_autofree char *contents = read_file(path);
        const size_t size = strlen(contents);
        g_auto(Reading) whole = read_bytes(cgm_graph_read, contents, size, NULL);
        cr_assert(!whole.error, "%s", whole.error ? whole.error->message : "");
        cr_assert(whole.input.n == FILES[i].n && whole.input.m == FILES[i].m, "%s", FILES[i].name);
        for (size_t tenths = 1; tenths < 10; tenths++) {
            g_auto(Reading) cut = read_bytes(cgm_graph_read, contents, size * tenths / 10, NULL);
            cr_assert(cut.error, "%s cut at %zu tenths", FILES[i].name, tenths);
        }
    }
}
