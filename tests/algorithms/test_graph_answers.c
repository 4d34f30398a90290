/* Answer files, and what the checkers say to wrong ones. */
#include "support/graphs.h"

/* A square a b c d with the roof e on a and b, the triangle d f g, and the tail g h. */
#define HOUSE "a b\nb c\nc d\nd a\na e\ne b\nd f\nf g\ng d\ng h\n"
#define TWO_PARTS "a b\nb c\nc a\nd e\n"
#define BOW_TIE "a b\nb c\nc a\nc d\nd e\ne c\n"
#define K4 "a b\nb c\nc a\na d\nb d\nc d\n"
#define KITE "a b\nb c\nc a\na d\nb d\ne a\ne d\n"
#define STAR "a b\na c\na d\na e\n"

typedef struct {
    const char *graph, *rows;
    const char *complaint; /* NULL if the answer is right */
} Verdict;

/* In the rows, a space separates cells, "/" ends a row and "-" is an empty cell. */
static void judge(const char *problem, const char *header, const Verdict *verdicts)
{
    for (const Verdict *verdict = verdicts; verdict->graph; verdict++) {
        g_autoptr(GString) text = g_string_new(NULL);
        g_string_printf(text, "%s/%s/", header, verdict->rows);
        g_string_replace(text, "-", "", 0);
        g_strdelimit(g_strdelimit(text->str, " ", '\t'), "/", '\n');
        write_file("graph.txt", verdict->graph);
        write_file("answer.tsv", text->str);
        g_auto(Outcome) outcome = shell("cgm check %s graph.txt answer.tsv", problem);
        cr_expect_eq(outcome.status, verdict->complaint != NULL, "%s: %s", verdict->rows,
                     outcome.err);
        cr_expect(!verdict->complaint || strstr(outcome.err, verdict->complaint), "%s: %s",
                  verdict->rows, outcome.err);
    }
}

Test(graph_answers, components)
{
    judge("components", "vertex component forest_u forest_v",
          (const Verdict[]){
              {TWO_PARTS, "a a - -/b a a b/c a c a/d e d e/e e - -"},
              {TWO_PARTS, "a a - -/b a a b/c c - -/d e d e/e e - -", "different components"},
              {TWO_PARTS, "a a - -/b a a b/c a c a/d a d e/e a b c", "does not join d"},
              {TWO_PARTS, "a a - -/b a a b/c a b a/d e d e/e e - -", "appears twice"},
              {TWO_PARTS, "a a - -/b a a b/c a c d/d e d e/e e - -", "no edge from c to d"},
              {TWO_PARTS, "a a - -/b a a b/c a - -/d e d e/e e - -", "is missing"},
              {TWO_PARTS, "a a b c/b a a b/c a c a/d e d e/e e - -", "can have no edge"},
              {TWO_PARTS, "a a - -/b a a b/c a d e/d e c a/e e - -", "another component"},
              {TWO_PARTS, "a b - -/b a a b/c a c a/d e d e/e e - -", "not named after"},
              {0}});
}

Test(graph_answers, bipartite)
{
    judge("bipartite", "vertex side",
          (const Verdict[]){
              {STAR, "a 0/b 1/c 1/d 1/e 1"}, {STAR, "a 0/b 1/c 0/d 1/e 1", "on one side"}, {0}});
    judge("bipartite", "odd_cycle",
          (const Verdict[]){{HOUSE, "a/e/b/c/d"},
                            {HOUSE, "a/b/c/d", "even length"},
                            {HOUSE, "a/b/c", "no edge from c to a"},
                            {HOUSE, "a", "at least 3"},
                            {HOUSE, "a/b/e/a/d", "appears twice"},
                            {0}});
}

Test(graph_answers, biconnected)
{
    judge(
        "biconnected", "vertex block head bridge articulation_point two_edge_component",
        (const Verdict[]){
            {BOW_TIE, "a - - 0 0 a/b b a 0 0 a/c b a 0 1 a/d e c 0 0 a/e e c 0 0 a"},
            {BOW_TIE, "a a c 0 0 c/b a c 0 0 c/c - - 0 1 c/d e c 0 0 c/e e c 0 0 c"},
            {BOW_TIE, "a - - 0 0 a/b b a 0 0 a/c b a 0 1 a/d b a 0 0 a/e b a 0 0 a", "wrong block"},
            {BOW_TIE, "a - - 0 0 a/b b a 1 0 a/c c a 1 1 a/d e c 0 0 a/e e c 0 0 a", "wrong block"},
            {BOW_TIE, "a - - 0 0 a/b b a 0 0 a/c b a 0 0 a/d e c 0 0 a/e e c 0 0 a", "c is an art"},
            {BOW_TIE, "a - - 0 1 a/b b a 0 0 a/c b a 0 1 a/d e c 0 0 a/e e c 0 0 a", "a is no art"},
            {BOW_TIE, "a - - 0 0 a/b b a 1 0 a/c b a 0 1 a/d e c 0 0 a/e e c 0 0 a", "its bridge"},
            {BOW_TIE, "a - - 0 0 a/b b a 0 0 a/c b a 0 1 a/d e c 0 0 d/e e c 0 0 d",
             "wrong 2-edge"},
            {BOW_TIE, "a - - 0 0 a/b b a 0 0 a/c b d 0 1 a/d e c 0 0 a/e e c 0 0 a", "one head"},
            {BOW_TIE, "a - - 0 0 a/b d a 0 0 a/c b a 0 1 a/d e c 0 0 a/e e c 0 0 a", "not named"},
            {TWO_PARTS, "a - - 0 0 a/b b a 0 0 a/c b a 0 0 a/d - - 0 0 d/e e d 1 0 e"},
            {TWO_PARTS, "a - - 0 0 a/b b a 0 0 a/c b a 0 0 a/d b a 0 0 d/e e d 1 0 e", "too many"},
            {TWO_PARTS, "a - - 0 0 a/b b a 0 0 a/c b a 0 0 a/d - - 0 0 d/e e d 0 0 e",
             "its bridge"},
            {TWO_PARTS, "a - - 0 0 a/b b a 0 0 a/c b a 0 0 a/d - - 0 0 d/e e d 1 0 d",
             "wrong 2-edge"},
            {0}});
}

Test(graph_answers, ears)
{
    judge("ears", "ear from to",
          (const Verdict[]){
              {BOW_TIE, "0 a b/0 b c/0 c a/1 c d/1 d e/1 e c"},
              {BOW_TIE, "0 a b/0 b c/0 c a/1 d e/1 e c/1 c d", "does not begin"},
              {BOW_TIE, "0 a b/0 b c/0 c a/1 c d/2 d e/2 e c", "does not end"},
              {BOW_TIE, "0 c a/0 a b/0 b c/0 c d/0 d e/0 e c", "through c again"},
              {BOW_TIE, "0 a b/0 c b/0 c a/1 c d/1 d e/1 e c", "breaks off"},
              {BOW_TIE, "0 a b/0 b c/0 c a/2 c d/2 d e/2 e c", "should begin ear 1"},
              {BOW_TIE, "0 a b/0 b c/0 c a", "3 edges instead of 6"},
              {BOW_TIE, "0 a b/0 b c/0 c a/1 a b/2 b c/3 c a", "appears twice"},
              {KITE, "0 a b/0 b c/0 c a/1 a d/1 d b/2 a e/2 e d"},
              {KITE, "0 a b/0 b c/0 c a/1 a d/1 d e/1 e a/2 b d", "2 ears are closed"},
              {"p edge 4 3\ne 1 2\ne 2 3\ne 3 1\n", "0 1 2/0 2 3/0 3 1", "4 is in no ear"},
              {0}});
    judge("ears", "bridge_u bridge_v",
          (const Verdict[]){{HOUSE, "h g"},
                            {HOUSE, "d f", "another path"},
                            {TWO_PARTS, "a d", "no edge"},
                            {HOUSE, "h g/g h", "one pair"},
                            {0}});
    judge("ears", "vertex unreachable",
          (const Verdict[]){{TWO_PARTS, "a e"}, {TWO_PARTS, "d e", "a path leads"}, {0}});
}

Test(graph_answers, chordal)
{
    judge("chordal", "eliminate",
          (const Verdict[]){{KITE, "c/e/a/b/d"},
                            {KITE, "c/d/e/a/b", "d goes before e and b"},
                            {KITE, "c/e/a/b", "4 vertices instead of 5"},
                            {KITE, "c/e/a/b/b", "appears twice"},
                            {0}});
    judge("chordal", "chordless_cycle",
          (const Verdict[]){{HOUSE, "a/b/c/d"},
                            {HOUSE, "a/e/b/c/d", "chord from"},
                            {HOUSE, "a/e/b", "triangle"},
                            {HOUSE, "a/c/b/d", "no edge from a to c"},
                            {0}});
}

Test(graph_answers, orientation)
{
    judge("orientation", "from to",
          (const Verdict[]){{K4, "a b/a c/a d/b c/b d/c d"},
                            {K4, "a b/c a/a d/b c/b d/c d", "directed cycle"},
                            {K4, "a b/b a/a d/b c/b d/c d", "appears twice"},
                            {K4, "a b", "1 edges instead of 6"},
                            {STAR, "b a/c a/d a/a e"},
                            {STAR, "b a/c a/d a/e a", "in-degree of 4"},
                            {0}});
}

Test(graph_answers, maximal_matching)
{
    judge("maximal-matching", "u v",
          (const Verdict[]){{BOW_TIE, "b a/d e"},
                            {BOW_TIE, "a b", "could be added"},
                            {BOW_TIE, "a b/c d/d e", "d is matched twice"},
                            {BOW_TIE, "a d/b c", "no edge from a to d"},
                            {BOW_TIE, "a b/c c/d e", "no edge from c to c"},
                            {BOW_TIE, "a b/c -", "not a pair"},
                            {0}});
}

Test(graph_answers, are_written_in_the_names_of_the_input_and_pass_the_check)
{
    static const char *const RUNS[] = {
        "components house.txt",
        "bipartite house.txt",
        "bipartite star.txt",
        "biconnected house.txt",
        "ears house.txt",
        "ears parts.txt",
        "ears kite.txt",
        "chordal house.txt",
        "chordal kite.txt",
        "orientation house.txt",
        "maximal-matching house.txt",
    };
    write_file("house.txt", HOUSE);
    write_file("star.txt", STAR);
    write_file("parts.txt", TWO_PARTS);
    write_file("kite.txt", KITE);
    for (size_t i = 0; i < G_N_ELEMENTS(RUNS); i++) {
        cgm_result_free(solve("%s -p 3 -o answer%zu.tsv", RUNS[i], i));
        g_free(shell_ok("cgm check %s answer%zu.tsv", RUNS[i], i));
    }
    g_autofree char *bridge = read_file("answer4.tsv");
    cr_assert_str_eq(bridge, "bridge_u\tbridge_v\ng\th\n");
}

extern const CgmProblem cgm_components_problem, cgm_bipartite_problem, cgm_biconnected_problem,
    cgm_ears_problem, cgm_chordal_problem, cgm_orientation_problem, cgm_maximal_matching_problem;

/* Overwrites one number in the rows with a vertex, something just too large, or CGM_NONE. */
static void damage(const CgmAnswerForm *form, char *rows, CgmIndex n, uint64_t seed)
{
    size_t columns = 0;
    while (form->columns[columns].name)
        columns++;
    const CgmColumn *column = &form->columns[cgm_random_below(seed, 0, columns)];
    char *member =
        rows + cgm_random_below(seed, 1, cgm_len(rows)) * form->row_size + column->offset;
    const CgmIndex value = (CgmIndex)cgm_random_below(seed, 2, n + 3) - 1;
    if (column->type == CGM_COLUMN_FLAG)
        *member = (char)!*member;
    else if (column->type != CGM_COLUMN_ELEMENT)
        memcpy(member, &value, sizeof value);
}

Test(graph_answers, checkers_survive_any_rows)
{
    const CgmProblem *const problems[] = {&cgm_components_problem,      &cgm_bipartite_problem,
                                          &cgm_biconnected_problem,     &cgm_ears_problem,
                                          &cgm_chordal_problem,         &cgm_orientation_problem,
                                          &cgm_maximal_matching_problem};
    g_autoptr(CgmMachine) solo = cgm_machine_new_solo();
    for (size_t k = 0; k < G_N_ELEMENTS(problems); k++) {
        int refused = 0;
        for (uint64_t seed = 0; seed < 3000; seed++) {
            cgm_auto CgmEdge *edges = edges_of_mask(1 | cgm_random_below(seed, 9, 1 << 15));
            const CgmInput input = {.n = 6, .m = (CgmIndex)cgm_len(edges), .items = edges};
            const CgmAnswer answer = problems[k]->sequential(solo, &input);
            for (uint64_t blow = 0; blow <= seed % 4; blow++)
                damage(&problems[k]->forms[answer.form], answer.rows, 6, 4 * seed + blow);
            g_autoptr(GError) error = NULL;
            const bool right = problems[k]->check(&input, &answer, &error);
            require(right == !error);
            refused += !right;
            cgm_free(answer.rows);
        }
        cr_expect_gt(refused, 2000, "%s refused %d", problems[k]->name, refused);
    }
}
