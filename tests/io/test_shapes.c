/* Plain tables that are no plain edge lists. */
#include "io/reading.h"

static void assert_all(const char *const *files, const char *expected)
{
    for (; *files; files++)
        assert_graph(*files, NULL, expected);
}

#define ALL(expected, ...) assert_all((const char *const[]){__VA_ARGS__, NULL}, expected)

Test(shapes, adjacency_lists)
{
    ALL("5: 0-1:1 0-2:1 1-2:1 2-3:1", "0 1 2\n1 2\n2 3\n3\n4\n", "0,1,2\n1,2\n2,3\n3\n4\n",
        "0\t1\t2\n1\t0\t2\n2\t0\t1\t3\n3\t2\n4\n", "0: 1 2\n1: 2\n2: 3\n4:\n",
        "0: [1, 2]\n1: [2]\n2: [3]\n4: []\n", "#x.py\n# GMT Mon\n# \n0 1 2\n1 2\n2 3\n4\n");
    ALL("4: a-b:1 a-c:1 b-c:1 c-d:1", "a b c\nb c\nc d\nd\n", "a;b;c\nb;c\nc;d\n",
        "a;b;c;\nb;c;\nc;d;\n");
    assert_graph("0 1 3\n1 0 2\n2 1 3\n3 0 2\n", NULL, "4: 0-1:1 0-3:1 1-2:1 2-3:1");
    assert_graph("0,1,2,3\n1\n2\n3\n4\n", NULL, "5: 0-1:1 0-2:1 0-3:1");
    assert_graph("@a|@b\n@b|@c\n", NULL, "3: @a-@b:1 @b-@c:1");
    assert_graph("a,b,c,d\nb\nc\nd\n", NULL, "4: a-b:1 a-c:1 a-d:1");
    assert_graph("1\t2 3\n2\t1 3\n3\t1 2 4\n4\t3\n", NULL, "4: 1-2:1 1-3:1 2-3:1 3-4:1");
    assert_graph("0\n1 2\n2\n", NULL, "3: 1-2:1");
}

Test(shapes, dense_matrices)
{
    ALL("3: 0-1:5 1-2:7", "0 5 0\n5 0 7\n0 7 0\n", "0,5,0\n0,0,7\n0,0,0\n",
        "3\n0 5 0\n5 0 7\n0 7 0\n", "3 3\n0 5 0\n5 0 7\n0 7 0\n",
        "0.0e+00 5.0e+00 inf\n5.0e+00 0.0e+00 7.0e+00\ninf 7.0e+00 0.0e+00\n",
        ",0,1,2\n0,0,5,0\n1,5,0,7\n2,0,7,0\n", "0,1,2\n0,5,0\n5,0,7\n0,7,0\n");
    ALL("3: a-b:5 b-c:7", ",a,b,c\na,0,5,0\nb,5,0,7\nc,0,7,0\n", "a b c\n0 5 0\n5 0 7\n0 7 0\n",
        "\"a\" \"b\" \"c\"\n\"a\" 0 5 0\n\"b\" 5 0 7\n\"c\" 0 7 0\n",
        "  3\na 0 5 0\nb 5 0 7\nc 0 7 0\n", "Roads,,,\n\n,a,b,c\na,0,5,0\nb,5,0,7\nc,0,7,0\n",
        "name;c;b;a\na;0;5;0\nb;7;0;5\nc;0;7;0\n", ",a,b,c\na,,5,\nb,5,,7\nc,,7,\n");
    assert_graph("\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,1,0\n\"2\",1,0,0\n\"3\",0,0,0\n", NULL,
                 "3: 1-2:1");
    assert_graph("1 2 3\n2 3 4\n3 4 5\n", NULL, "4: 1-2:3 2-3:4 3-4:5");
}

Test(shapes, lists_that_start_with_their_counts)
{
    ALL("4: 0-1:1 1-3:1", "4\n2\n0 1\n1 3\n", "4 2\n0 1\n1 3\n", "4\n0 1\n1 3\n", "4,2\n0,1\n1,3\n",
        "AdjacencyGraph\n4\n2\n0\n1\n2\n2\n1\n3\n");
    ALL("5: 2-1:4 3-2:7", "5 2\n2 1 4\n3 2 7\n", "5 5 2\n2 1 4\n3 2 7\n",
        "%%MatrixMarket matrix coordinate real general\n% 5 5 2\n2 1 0.4D+01\n3 2 7d0\n");
    assert_graph("7 5\n1 2\n1 3\n1 4\n2 5\n6 7\n", NULL, "7: 1-2:1 1-3:1 1-4:1 2-5:1 6-7:1");
    assert_graph("4 3\n1 2\n1 3\n1 4\n", NULL, "4: 1-2:1 1-3:1 1-4:1");
    assert_graph("4 3\n4 1\n2 1\n3 2\n", NULL, "4: 4-3:1 4-1:1 2-1:1 3-2:1");
    assert_graph("4 5\n1 2\n2 1\n1 3\n3 1\n1 4\n4 1\n2 3\n3 2\n3 4\n4 3\n", NULL,
                 "4: 1-2:1 1-3:1 1-4:1 2-3:1 3-4:1");
    assert_graph("6 5\n6 1\n5 4\n4 3\n3 2\n2 1\n", NULL, "6: 6-5:1 6-1:1 5-4:1 4-3:1 3-2:1 2-1:1");
    assert_graph("4 5\n1 2 7\n2 1 7\n1 3 8\n3 1 8\n1 4 2\n4 1 2\n2 3 9\n3 2 9\n3 4 1\n4 3 1\n",
                 NULL, "4: 1-2:7 1-3:8 1-4:2 2-3:9 3-4:1");
    assert_graph("3 2\n2 1\n1 0\n", NULL, "4: 3-2:1 2-1:1 1-0:1");
    assert_graph("WeightedAdjacencyGraph 3 1 0 1 1 2 0.5\n", NULL, "3: 0-2:0.5");
    assert_refused(cgm_graph_read, "9\n7\n0 1\n1 2\n", NULL, "file:1:", "truncated");
    assert_refused(cgm_graph_read, "AdjacencyGraph\n2\n2\n0\n1\n1\n", NULL, "file:6:", "truncated");
}

Test(shapes, networkx_edge_lists)
{
    ALL("3: a-b:4 b-c:1", "a b {'weight': 4}\nb c {}\n", "a,b,{'w': 1, 'weight': 4}\nb,c,{}\n",
        "a b {'l': \"it's {\", 'weight': 4.0}\nb c {'l': 'x', 'p': (1, 2)}\n",
        "a\tb\t{'weight': np.float64(4.0)}\nb\tc\t{'d': {'weight': 9}}\n");
    ALL("3: (0, 0)-(0, 1):1 (0, 1)-('a', (1, 2)):1", "(0, 0) (0, 1) {}\n(0, 1) ('a', (1, 2)) {}\n",
        "(0, 0),(0, 1)\n(0, 1),('a', (1, 2))\n");
}

Test(shapes, data_frames)
{
    ALL("4: 5-6:1 6-7:1 9-7:1", ",0,1\n0,5,6\n1,6,7\n2,9,7\n", ",a,b\n4,5,6\n2,6,7\n8,9,7\n",
        "\"\",\"V1\",\"V2\"\n\"1\",5,6\n\"2\",6,7\n\"3\",9,7\n", "from to\n1 5 6\n2 6 7\n3 9 7\n",
        "\"x\" \"y\"\n\"1\" 5 6\n\"4\" 6 7\n\"3\" 9 7\n", "V1\tV2\n1\t5\t6\n2\t6\t7\n3\t9\t7\n",
        "\"1\" 5 6\n\"2\" 6 7\n\"3\" 9 7\n", ",Unnamed: 0,a,b\n0,0,5,6\n1,1,6,7\n2,2,9,7\n",
        "Unnamed: 0,a,b\n0,5,6\n1,6,7\n2,9,7\n", "   a  b\n0  5  6\n1  6  7\n2  9  7\n");
    assert_graph("\"11\" 12 5\n\"12\" 13 4\n", NULL, "3: 11-12:5 12-13:4");
    assert_graph("0,4,9\n1,0,3\n2,0,1\n3,4,5\n", NULL, "5: 0-4:9 1-0:3 2-0:1 3-4:5");
    ALL("3: x-y:1 y-z:1", "0,1\nx,y\ny,z\n", "city1,city2\nx,y\ny,z\n", "source,sink\nx,y\ny,z\n",
        ",a,b\n0,x,y\n1,y,z\n", ",0,1\n0,x,y\n1,y,z\n");
    ALL("3: 5-6:2 6-7:3", ",0,1,2\n0,5,6,2\n1,6,7,3\n", "gene_a gene_b score\n5 6 2\n6 7 3\n",
        ",,w\n5,6,2\n6,7,3\n", ",level_0,level_1,0\n0,5,6,2\n1,6,7,3\n");
}

Test(shapes, words_for_no_parent)
{
    ALL("4: 2-1:1 3-1:1", "id,parent_id\n1,NULL\n2,1\n3,1\n4,NULL\n", "1 -1\n2 1\n3 1\n4 -1\n",
        "id,name,parent\n1,x,\n2,y,1.0\n3,z,1.0\n4,w,\n", "1\t\\N\n2\t1\n3\t1\n4\t\\N\n",
        "1,\n2,1\n3,1\n4,\n", ",parent\n1,nan\n2,1\n3,1\n4,nan\n", "1 NA\n2 1\n3 1\n4 NA\n",
        "1\t|\t1\t|\tno rank\t|\n2\t|\t1\t|\tgenus\t|\n3\t|\t1\t|\tgenus\t|\n4\t|\t4\t|\tx\t|\n");
    ALL("2: a-b:3", "child,parent,weight\na,NA,NA\nb,a,3\n", "parent,child,weight\n,a,\na,b,3\n");
    ALL("2: b-a:1", "a,\nb,a\n", "id,name,parent\n1,a,\n2,b,a\n", "a None\nb a\n");
    assert_graph("from,to\n1,2\n1,3\n4,NA\n3,2\n", NULL, "4: 1-2:1 1-3:1 3-2:1");
    assert_graph("1 -1\n2 -3\n", NULL, "4: 1--1:1 2--3:1");
    assert_graph("US,NA\nDE,US\n", NULL, "3: US-NA:1 DE-US:1");
    assert_graph("child,parent\nNA,root\nx,NA\n", NULL, "3: root-NA:1 NA-x:1");
    assert_graph("id,parent\n1,0\n2,1\n", "missing=0", "2: 2-1:1");
}

Test(shapes, parents_refer_to_the_column_that_holds_them)
{
    ALL("3: 2-1:1 3-2:1", "dept_id,dept_name,parent_dept_id\n1,HQ,\n2,Sales,1\n3,EU,2\n",
        "EMPNO,ENAME,JOB,MGR\n1,A,X,\n2,B,Y,1.0\n3,C,Y,2.0\n",
        ",parent,depth\n1,-1,0\n2,1,1\n3,2,2\n");
    ALL("3: B-A:1 C-B:1", "code,name,parent_code\nA,HQ,\nB,Sales,A\nC,EU,B\n",
        "sku,name,parent\nA,HQ,\nB,Sales,A\nC,EU,B\n");
    assert_graph(",parent,depth\n1,-1,0\n2,1,4\n3,2,9\n", "columns=weight=3", "3: 2-1:4 3-2:9");
    ALL("3: 6-5:1 7-6:1", "id,emp_id,manager_id\n1,5,\n2,6,5\n3,7,6\n",
        "id,taxid,parent_taxid\n1,5,\n2,6,5\n3,7,6\n", "id,code,parent_code\n5,5,\n2,6,5\n3,7,6\n",
        "id,child,manager_id\n1,6,5\n2,7,6\n");
    assert_graph("id,node,parent_id\n0,a,\n1,b,0\n", NULL, "2: 1-0:1");
    g_autoptr(CgmResult) pairs = solve(
        "components %s", write_file("pairs.csv", "person1,person2,manager\nann,bo,\ncy,di,ann\n"));
    cr_assert(pairs->n == 4 && figure(pairs, "components") == 2);
    assert_graph("id,parent,age\n1,7,7\n2,7,8\n", NULL, "3: 1-7:1 2-7:1");

    /* Here no parent is among the rows that are sampled. */
    g_autoptr(GString) table = g_string_new("dept_id,dept_name,parent_dept_id\n");
    for (int i = 1; i < 1000; i++)
        g_string_append_printf(table, "%d,d%d,%d\n", i, i, 500 + (i + 1) / 2);
    g_string_append(table, "1000,top,\n");
    g_autoptr(CgmResult) tree = solve("euler-tour %s", write_file("long.csv", table->str));
    cr_assert(tree->n == 1000 && figure(tree, "trees") == 1);
    g_autoptr(CgmResult) list = solve(
        "list-rank %s", write_file("list.csv", "track_id,track_name,next_track_id\n1,a,2\n2,b,\n"));
    cr_assert(list->n == 2 && figure(list, "lists") == 1);
}

Test(shapes, a_table_of_parents_gives_the_roots)
{
    write_file("tree.csv", "parent,child\n5,6\n6,1\n6,2\n5,7\n");
    write_file("forest.csv", "id,parent\n1,2\n2,3\n3,\n4,6\n5,6\n6,\n");
    g_autoptr(CgmResult) tree = solve("euler-tour tree.csv -p 2");
    g_autoptr(CgmResult) moved = solve("euler-tour tree.csv -p 2 --root 1");
    cr_assert(figure(tree, "height") == 2 && figure(moved, "height") == 3);
    cgm_result_free(solve("lca forest.csv -p 2 -o lca.tsv --queries %s",
                          write_file("pairs.txt", "1 2\n4 5\n1 3\n")));
    g_autofree char *answer = read_file("lca.tsv");
    cr_assert_str_eq(answer, "u\tv\tlca\n1\t2\t2\n4\t5\t6\n1\t3\t3\n");
}

Test(shapes, names_are_compared_in_normal_form)
{
    assert_graph("a,cafe\u0301\ncaf\u00E9,b\n", NULL, "3: a-cafe\u0301:1 cafe\u0301-b:1");
    write_file("cafe.csv", "a,caf\u00E9\ncaf\u00E9,b\n");
    g_autoptr(CgmResult) result = solve("euler-tour cafe.csv -p 2 --root cafe\u0301");
    cr_assert_eq(figure(result, "height"), 1);
}

Test(shapes, what_is_no_edge_list_is_named)
{
    static const char *const BAD[][2] = {
        {"0 1 2 2 4\n1 2 0 3 5\n", "transpose"},
        {"1 0 1\n1 1 0\n0 1 1\n0 0 1\n1 0 0\n", "not square"},
        {"[0, 1]\n[1, 2]\n", "brackets"},
        {"((a:1,b:2):3,(c:1", "brackets"},
        {"1 2;\n2 3;\n", "punctuation"},
        {"0\t1,2,3\n1\t0,2\n", "lists"},
        {"0 2\n1 {}\n2 {}\n1 0\n", "multi-line"},
        {"1 ash\n2 elm tree\n#\n1 2\n", "TGF"},
        {"// made by hand\ndigraph G {\n a -> b\n}\n", "DOT"},
        {"{\"nodes\": [], \"links\": []}", "JSON"},
        {"<?xml version=\"1.0\"?>\n<gexf>\n", "XML"},
        {"<!DOCTYPE html>\n<html>\n", "web page"},
        {"Hx?GG?@\n", "graph6"},
        {"| a | b |\n|--:|--:|\n| 0 | 1 |\n", "Markdown"},
        {"version https://git-lfs.github.com/spec/v1\nsize 1\n", "LFS"},
        {"Title\n 3 1 1 1\nPSA   3 3 5 0\n(4I9)  (5I9)\n", "Harwell"},
        {"1\t|\troot\t|\t\t|\tscientific name\t|\n", "nodes.dmp"},
        {",a,b\na,0,x\nb,1,0\n", "entry 'x'"},
        {"u,v,w\na,b,1\nTotal,,1\n", "no target"},
        {"(0, 1)\n(1, 2)\n", "tuples"},
        {"  (0, 1)\t2\n  (1, 2)\t3\n", "sparse matrix"},
        {"c x\ns td 2 2 3\nb 1 1 2\nb 2 2 3\n1 2\n", "tree decomposition"},
        {"node,neighbors\n1,2 3\n2,1 3\n3,1 2 4\n4,3\n", "lists"},
        {"node,left,right\n1,2,3\n2,4,5\n3,,\n", "binary tree"},
        {"5 9\n1 2\n3 4\n1 3\n2 5\n4 5\n1 5\n", "truncated"},
        {"7 4\n1 2\n3 4\n1 3\n2 4\n1 4\n2 3\n2 1\n", "counts"},
        {"7 5 1\n1 2 4\n1 3 4\n2 4 4\n3 5 4\n6 7 4\n", "counts"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(BAD); i++)
        assert_refused(cgm_graph_read, BAD[i][0], NULL, "file:", BAD[i][1]);
    assert_refused(cgm_lists_input.read, BAD[14][0], NULL, "file:", "LFS");
}

Test(shapes, each_suggested_option_works)
{
    static const char *const CASES[][3] = {
        {"a pp b\nb pd c\na pp d\n", "columns=1,3", "4: a-b:1 b-c:1 a-d:1"},
        {"1 -> 2\n2 -> 3\n", "columns=1,3", "3: 1-2:1 2-3:1"},
        {"E 7 8\nE 8 9\n", "columns=2,3", "3: 7-8:1 8-9:1"},
        {"0,a,b\n1,b,c\n2,c,d\n", "columns=2,3", "4: a-b:1 b-c:1 c-d:1"},
        {",a,b,c,d\n0,5,6,x,1\n1,6,7,y,1\n", "columns=source=2,target=3", "3: 5-6:1 6-7:1"},
        {"n,a,b,c\n1,5,6,x\n2,6,7,y\n", "columns=source=2,target=3", "3: 5-6:1 6-7:1"},
        {"who,parent\nb,a\nc,a\n", "columns=source=2,target=1", "3: a-b:1 a-c:1"},
        {"0 1 2\n1 2\n2 3\n4 5\n", "format=adjacency", "6: 0-1:1 0-2:1 1-2:1 2-3:1 4-5:1"},
        {"0 1 2\n1 2\n2 3\n4 5\n", "format=edges", "6: 0-1:2 1-2:1 2-3:1 4-5:1"},
        {"0 1 5\n2 0 3\n1 2 0\n", "format=matrix", "3: 0-1:2 0-2:5 1-2:3"},
        {"0 1 5\n2 0 3\n1 2 0\n", "format=edges", "3: 0-1:5 2-0:3 1-2:0"},
        {"9 5\n1 2\n1 3\n1 4\n1 5\n1 6\n", "format=counted", "9: 1-2:1 1-3:1 1-4:1 1-5:1 1-6:1"},
        {"from,to\nab,c\nab,NA\n", "missing=none", "3: ab-c:1 ab-NA:1"},
        {"0,5,6\n1,6,7\n2,9,7\n3,9,5\n", "columns=2,3", "4: 5-6:1 6-7:1 9-7:1 9-5:1"},
        {"0,a,b,5\n1,b,c,7\n2,c,a,9\n", "columns=2,3,4", "3: a-b:5 b-c:7 c-a:9"},
        {"a pp b 4\nb pd c 6\na pp d 8\n", "columns=1,3,4", "4: a-b:4 b-c:6 a-d:8"},
        {"year,seller,buyer,n\n2001,US,DE,x\n2002,DE,FR,y\n", "columns=source=2,target=3",
         "3: US-DE:1 DE-FR:1"},
        {"1,Books,\n2,Novels,1\n3,Crime,2\n4,Toys,\n", "columns=1,3", "4: 2-1:1 3-2:1"},
        {"0 1 2 3 4\n1 0 2 3 4\n2 0 1 3 4\n3 0 1 2 4\n4 0 1 2 3\n5 0 1 2 3\n", "format=adjacency",
         "6: 0-1:1 0-2:1 0-3:1 0-4:1 1-2:1 1-3:1 1-4:1 2-3:1 2-4:1 3-4:1 5-0:1 5-1:1 5-2:1 5-3:1"},
        {"1 2\n3\n4 5\n", "format=adjacency", "5: 1-2:1 4-5:1"},
        {"1 2\n2 3\nNaN 3\n", "missing=none", "4: 1-2:1 2-3:1 NaN-3:1"},
        {"1 2\n2 3\nNaN 3\n", "missing='NaN'", "3: 1-2:1 2-3:1"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_auto(GStrv) sides = g_strsplit(CASES[i][1], "=", 2);
        g_autofree char *suggestion = g_strdup_printf("--%s %s", sides[0], sides[1]);
        g_autofree char *option = g_shell_unquote(CASES[i][1], NULL);
        assert_refused(cgm_weighted_graph_read, CASES[i][0], NULL, "file:", suggestion);
        assert_graph(CASES[i][0], option, CASES[i][2]);
    }
}
