/* Graph formats that have marks of their own, and the options around them. */
#include "io/reading.h"

Test(formats, newick)
{
    assert_graph("((a:0.1,b:2e0)x:3,c);", NULL, "5: node0-x:3 x-a:0.1 x-b:2 node0-c:1");
    assert_graph("[&R] (\n 'it''s (a)' : 1 [note],\n (b,c)95:2,(d)95)r:0;\n", NULL,
                 "7: r-it's (a):1 r-node0:2 node0-b:1 node0-c:1 r-node1:1 node1-d:1");
    assert_graph("(1,2)3;\n(,);\n", NULL, "6: 3-1:1 3-2:1 node0-node1:1 node0-node2:1");
    assert_refused(cgm_graph_read, "((a,b),c;", NULL, "file:1:", "unbalanced");
    assert_refused(cgm_graph_read, "(a,b);\n(a,c);\n", NULL, "file:2:", "named 'a'");
    assert_refused(cgm_graph_read, "(a:x,b);", NULL, "file:1:", "branch length");
}

Test(formats, a_newick_tree_may_be_a_long_path)
{
    g_autofree char *open = g_strnfill(100000, '('), *close = g_strnfill(100000, ')');
    g_autofree char *tree = g_strconcat(open, close, ";", NULL);
    g_auto(Reading) reading = read_bytes(cgm_graph_read, tree, strlen(tree), NULL);
    cr_assert(!reading.error && reading.input.m == 100000);
}

static void need_module(const char *path)
{
    if (!g_file_test(path, G_FILE_TEST_EXISTS))
        cr_skip_test("%s was not built", path);
}

#define GRAPHML(keys, graph)                                       \
    "<?xml version='1.0' encoding='ISO-8859-1'?>\n"                \
    "<graphml xmlns='http://graphml.graphdrawing.org/xmlns'>" keys \
    "<graph edgedefault='directed'>" graph "</graph></graphml>\n"

Test(formats, those_of_igraph)
{
    need_module(BUILD_DIR "/cgm-igraph.so");
    static const char *const SAME[] = {
        GRAPHML("<key id='i' for='edge' attr.name='weight' attr.type='long'/>"
                "<key id='d' for='edge' attr.name='weight' attr.type='double'/>",
                "<node id='a'/><node id='\xE9'/><node id='c'/>"
                "<edge source='a' target='\xE9'><data key='d'>0.1</data></edge>"
                "<edge source='\xE9' target='c'><data key='i'>5</data></edge>"),
        "Creator \"me\"\ngraph\n[\n directed 1 node [ id 7 label \"a\" ] node [ id 3 label "
        "\"&#233;\" ]\nnode [ id 4 label \"c\" ] edge [ source 7 target 3 value 0.1 ]\n"
        "edge [ source 3 target 4 value 5 ] ]\n",
        "*Vertices 3\n1 \"a\"\n2 \"\u00E9\"\n3 \"c\"\n*Arcs\n1 2 0.1\n2 3 5\n",
        "*vertices 3\n1 a 0.0 0.0 ellipse club \"Mr. Hi\"\n2 \"\u00E9\" club x\n3 c\n*arcs\n1 2 "
        "0.1 kind road\n2 3 5\n",
        "# a\n\u00E9 0.1\n# \u00E9\nc 5\n",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(SAME); i++)
        assert_graph(SAME[i], NULL, "3: a-\u00E9:0.1 \u00E9-c:5");
    assert_graph("DL n=4\nformat = edgelist1\ndata:\n1 2 3\n2 3 4\n", NULL, "4: 1-2:3 2-3:4");
    assert_graph("dl n=3\nformat = fullmatrix\nlabels:\na,b,c\ndata:\n0 1 0\n1 0 0\n0 0 0\n", NULL,
                 "3: a-b:1");
    assert_graph("DL\nN=2\nFORMAT = FULLMATRIX DIAGONAL PRESENT\nDATA:\n0 1\n1 0\n", NULL,
                 "2: 1-2:1");
    assert_graph("dl n=2, format=edgelist1 labels embedded:\ndata:\na b 2\n", NULL, "2: a-b:2");
    assert_graph("dl n=2 format=edgelist1\ndata:\n1 2 70\n", NULL, "2: 1-2:70");
    assert_refused(cgm_graph_read, "dl n=2 format=edgelist1\ndata:\n1 2\n2 30\n", NULL,
                   "file:4:", "outside 1..2");
    assert_refused(cgm_graph_read, "dl n=3 format=nodelist1\ndata:\n1 2 3 4\n", NULL,
                   "file:3:", "outside 1..3");
    assert_graph("# part\n1 2\n# 1\n3 4\n", NULL, "4: 1-2:1 3-4:1");
    assert_refused(cgm_graph_read, "# 1\n2 5\n# 2\n3 4\n", NULL, "file:1:", "--format lgl");
    assert_graph("# 1\n2 5\n# 2\n3 4\n", "format=lgl", "3: 1-2:5 2-3:4");
    assert_graph("# edges\n1 2\n# more\n3 4\n", NULL, "4: 1-2:1 3-4:1");
    assert_refused(cgm_graph_read, "graph [\n node [ id 1 ]\n", NULL, "file:", "as gml");
    assert_refused(cgm_graph_read, "*Vertices 99999999999\n", NULL, "file:", "memory");
    assert_refused(cgm_graph_read, GRAPHML("", "<node id='a'><graph ></graph></node>"), NULL,
                   "file:", "nested");
    assert_refused(cgm_keys_input.read, SAME[2], NULL, "file:", "Pajek");
}

Test(formats, konect_dimacs_and_matrix_market_by_their_specifications)
{
    assert_graph("% sym dynamic\n% 4 3 3\n1 2 +1 1\n2 3 +1 2\n2 1 -1 3\n1 3 1 4\n", NULL,
                 "3: 2-3:1 1-3:1");
    assert_graph("% asym signed\n1 2 -1\n", NULL, "2: 1-2:-1");
    assert_graph("p min 3 1\nn 1 4\na 1 2 0 10 5\n", NULL, "3: 1-2:5");
    const char *infinite = "%%MatrixMarket matrix array real general\n2 2\n0\ninf\n0\nnan\n";
    g_auto(Reading) reading = read_bytes(cgm_graph_read, infinite, strlen(infinite), NULL);
    cr_assert(!reading.error && reading.input.m == 1);
    assert_refused(cgm_weighted_graph_read, infinite, NULL, "file:4:", "finite");
}

static Reading read_path(const char *path, const char *option)
{
    g_autofree char *bytes = NULL;
    gsize size;
    cr_assert(g_file_get_contents(path, &bytes, &size, NULL));
    return read_bytes(cgm_graph_read, bytes, size, option);
}

static void assert_unpacks(const char *path, const char *option, CgmIndex m)
{
    g_auto(Reading) reading = read_path(path, option);
    cr_expect(!reading.error && reading.input.m == m, "%s: %s", path,
              reading.error ? reading.error->message : "another size");
}

static void assert_damaged(const char *path, const char *cause)
{
    g_auto(Reading) reading = read_path(path, NULL);
    cr_expect(reading.error && strstr(reading.error->message, cause), "%s: %s", path,
              reading.error ? reading.error->message : "accepted");
}

Test(formats, compressed_files_read_whole_or_not_at_all)
{
    need_module(BUILD_DIR "/cgm-archive.so");
    static const char *const PACKERS[] = {"gzip", "bzip2", "xz", "zstd"};
    for (size_t i = 0; i < G_N_ELEMENTS(PACKERS); i++) {
        g_autofree char *program = g_find_program_in_path(PACKERS[i]);
        if (!program)
            continue;
        g_free(shell_ok(
            "seq 20000 | paste -d ' ' - - | %s > one; echo 0 1 | %s > two; cat one two > both;"
            "head -c -4 both > cut; { cat one; printf X; tail -c +2 two; } > later;"
            "{ head -c -6 one; printf X; tail -c 5 one; } > sum",
            PACKERS[i], PACKERS[i]));
        assert_unpacks("both", NULL, 10001);
        assert_damaged("cut", "truncated");
        assert_damaged("later", "damaged");
        assert_damaged("sum", PACKERS[i]);
    }
}

Test(formats, an_archive_gives_its_data_or_asks_which)
{
    need_module(BUILD_DIR "/cgm-archive.so");
    g_free(shell_ok(
        "mkdir s k; echo 1 2 > s/s_coord.mtx; echo 1 2 > k/meta.k; echo x > k/README.k;"
        "printf '%%%%%%%%MatrixMarket matrix coordinate pattern general\\n3 3 0\\n' > s/s.mtx;"
        "printf '1 2\\n2 3\\n' | tee k/out.k > k/ent.k; cmake -E tar czf s.tgz s;"
        "cmake -E tar cjf k.tbz k; cmake -E tar cf two.zip --format=zip k/ent.k s/s_*;"
        "cmake -E tar cf one.zip --format=zip k/ent.k k/README.k; head -c -30 one.zip > cut"));
    assert_unpacks("s.tgz", NULL, 0);
    assert_unpacks("k.tbz", NULL, 2);
    assert_unpacks("one.zip", NULL, 2);
    assert_damaged("two.zip", "--member one of: k/ent.k s/s_coord.mtx");
    assert_unpacks("two.zip", "member=s/s_coord.mtx", 1);
    assert_damaged("cut", "truncated");
}

Test(formats, the_limit_on_size_is_on_what_is_unpacked, .disabled = UNDER_SANITIZERS)
{
    g_auto(Outcome) outcome =
        shell("yes 1 | head -c 4000000 | gzip > a; for i in $(seq 99); do cat a;"
              "done > keys.gz; ulimit -v 400000; cgm check sort keys.gz a");
    cr_assert_eq(outcome.status, 2, "%s", outcome.err);
    assert_contains(outcome.err, "too large");
}

static void assert_ancestors(const char *tree, const char *pairs, const char *options)
{
    write_file("tree.txt", tree);
    write_file("pairs.txt", pairs);
    cgm_result_free(solve("lca tree.txt --queries pairs.txt -p 2 -o lca.tsv %s", options));
    g_autofree char *answer = read_file("lca.tsv");
    cr_expect_str_eq(answer, "u\tv\tlca\n2\t3\t1\n", "with %s: %s", options, answer);
}

Test(formats, options_reach_a_second_file_where_they_fit)
{
    assert_ancestors("1:2\n1:3\n", "2:3\n", "--delimiter :");
    assert_ancestors("9 1 2\n9 1 3\n", "1 2 3\n", "--columns 2,3");
    assert_ancestors("9 1 2\n9 1 3\n", "2 3\n", "--columns 2,3");
    assert_ancestors("0,1\n1,2\n1,3\n", "0,1\n2,3\n", "--header yes");
    assert_ancestors("a b\n1 2\n1 3\n", "2 3\n", "--header yes");
    assert_ancestors("1 2\n1 3\n", "k,a,b\n1,2,3\n", "--pair-options '--columns u=2,v=3'");
    g_autofree char *message = refusal("lca tree.txt --queries pairs.txt");
    assert_contains(message,
                    "u=2,v=3 for 'a' and 'b' (options for this file alone go in --pair-options");
    write_file("tree.txt", "1:2\n1:3\n");
    cgm_result_free(
        solve("gain-path tree.txt --delimiter : --matching %s", write_file("m", "1:3\n")));
}

Test(formats, a_result_says_how_its_file_was_read)
{
    write_file("frame.csv", ",to,from\n0,5,6\n");
    g_autofree char *out = shell_ok("cgm run components frame.csv -p 1 --json");
    assert_contains(out, "\"input_format\": \"edges\", \"input_columns\": \"source=3,target=2\"");
}

Test(formats, a_sweep_takes_the_options_that_its_messages_suggest)
{
    write_file("e.ini", "[experiment]\ntitle = \xE9\nproblem = components\nfile = g.txt\np = 1\n");
    write_file("g.txt", "#x\n1;\xB3;2\n2;\xB3;3\n");
    g_auto(Outcome) outcome = shell(
        "cgm sweep e.ini --encoding CP1250 --columns 1,3 --delimiter ';' --comments '#' -o out");
    cr_assert_eq(outcome.status, 0, "%s", outcome.err);
    assert_contains(outcome.err, "e.ini: not UTF-8, so read as Latin-1; if that is wrong, save it");
    g_autofree char *rows = read_file("out/results.csv");
    assert_contains(rows, "g.txt,,3,2,1,");
}
