/* Files that look like one format and are another. */
#include "support/support.h"

Test(doubts, are_settled_rightly)
{
    static const struct {
        const char *problem, *text, *key;
        int64_t value;
    } CASES[] = {
        {"components", "1 2 5\n2 3\n4 5 7 1100\n5 6 2\n", "components", 2},
        {"components", ",0,1\n0,1,2\n1,2,3\n0,5,6\n1,6,7\n", "components", 2},
        {"components", "employee_id,name,manager_id\n1,Ann,\n2,Bob,1\n3,Cy,1\n4,Di,2\n",
         "components", 1},
        {"list-rank", "0 1 2\n1 2 3\n2 3 1\n3 -1 2\n", "longest", 4},
        {"components", "6 7\n1 2\n2 3\n3 4\n4 5\n5 6\n", "components", 1},
        {"tree-matching", "0 1 0 {'weight': 3}\n1 2 0 {'weight': 7}\n", "weight", 7},
        {"spanning-forest --format edges", "0,1,5\n1,2,3\n2,0,4\n3,4,7\n4,5,1\n", "weight", 15},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(CgmResult) result =
            solve("%s %s -p 2", CASES[i].problem, write_file("file", CASES[i].text));
        cr_expect_eq(figure(result, CASES[i].key), CASES[i].value, "%s", CASES[i].text);
    }
}

Test(doubts, are_refused_otherwise)
{
    static const char *const CASES[][2] = {
        {"1,2,1\n2,3\n4,5,1\n5,6,2\n7,8,1\n8,9,2\n", "--format edges"},
        {"source,target\na,b\n,c\nc,d\n", "no source"},
        {"New York Boston {}\nBoston Chicago {}\nChicago Denver {}\n", "hold blanks"},
        {"a pp b\nb pd c\nc gi d\n", "--columns 1,3"},
        {"1 -1 0\n-1 2 -1\n0 -1 1\n", "--format matrix"},
        {"0.5 0.5 0 0\n0.25 0.5 0.25 0\n0 0.25 0.5 0.25\n0 0 0.5 0.5\n", "--format matrix"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++)
        assert_contains(refusal("components %s", write_file("file", CASES[i][0])), CASES[i][1]);
}

Test(doubts, a_missing_end_or_weight_does_not_pass_silently)
{
    assert_contains(
        refusal("convex-matching %s", write_file("jobs", "job,deadline\na,1\nb,2\nc,2\n")),
        "jobs:2: left");
    g_autoptr(CgmResult) result =
        solve("tree-matching %s", write_file("tree", "source,target,weight\n1,2,5\n2,3,\n3,4,2\n"));
    assert_contains(result->notes, "empty in 1 of the rows");
    g_autoptr(CgmResult) plain = solve("tree-matching %s", write_file("plain", "1 2\n2 3\n"));
    cr_expect(!plain->notes || !*plain->notes, "%s", plain->notes);
}

Test(doubts, that_remain_are_noted_with_an_option_that_settles_them)
{
    static const struct {
        const char *problem, *text, *option;
        uint64_t n, m;
    } CASES[] = {
        {"euler-tour", "id,parent_id\n1,0\n2,1\n3,0\n4,3\n", "--missing 0", 4, 2},
        {"list-rank", "id,next\n1,2\n2,3\n3,0\n", "--missing 0", 3},
        {"sort", "0\n90\n30\n70\n", "--header yes", 3},
        {"sort", "3\n90\n30\n70\n", "--header yes", 3},
        {"components", "2,1,21\n3,1,14\n5,2,28\n6,2,26\n9,4,27\n", "--columns 2,3", 8, 5},
        {"spanning-forest --columns 2,3", "0,a,b,5\n1,b,c,7\n", "--columns 2,3,4", 3, 2},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        const char *problem = CASES[i].problem, *file = write_file("file", CASES[i].text);
        g_autoptr(CgmResult) guessed = solve("%s %s -p 2", problem, file);
        assert_contains(guessed->notes, CASES[i].option);
        g_autoptr(CgmResult) told =
            solve("%.*s %s -p 2 %s", (int)strcspn(problem, " "), problem, file, CASES[i].option);
        cr_expect(told->n == CASES[i].n && (!CASES[i].m || told->m == CASES[i].m), "%s",
                  CASES[i].text);
        cr_expect(!told->notes || !strstr(told->notes, CASES[i].option), "%s", told->notes);
    }
}

Test(doubts, an_index_without_a_header_is_no_vertex_of_a_list_or_a_pair)
{
    write_file("list", "0,5,6\n1,6,7\n2,7,8\n3,8,-1\n");
    assert_contains(refusal("list-rank list"), "--columns 2,3");
    g_autoptr(CgmResult) list = solve("list-rank list --columns 2,3");
    cr_assert(list->n == 4 && figure(list, "lists") == 1);

    write_file("tree", "id,parent\n0,\n1,0\n2,0\n3,1\n4,1\n5,2\n");
    write_file("pandas", "0,3,4\n1,3,5\n");
    write_file("r", "\"1\" 3 4\n\"2\" 3 5\n");
    assert_contains(refusal("lca tree --queries pandas"), "--columns 2,3");
    static const char *const QUERIES[] = {"r", "pandas --pair-options '--columns 2,3'"};
    for (size_t i = 0; i < G_N_ELEMENTS(QUERIES); i++) {
        cgm_result_free(solve("lca tree -o answer --queries %s", QUERIES[i]));
        g_autofree char *answer = read_file("answer");
        cr_assert_str_eq(answer, "u\tv\tlca\n3\t4\t1\n3\t5\t0\n");
    }
    g_autoptr(CgmResult) shared =
        solve("lca %s --columns 2,3 --queries pandas", write_file("wide", "x,3,4\ny,3,5\n"));
    assert_contains(shared->notes, "pandas: read with --columns 2,3 too");
}

Test(doubts, an_archive_opens_in_a_counted_run)
{
    write_file("edges", "a b\nb c\n");
    g_free(shell_ok("tar cf edges.tar edges && cgm run components edges.tar --compute counted"));
}
