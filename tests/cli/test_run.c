/* The command, as a user meets it. */
#include "support/support.h"

static const char JOBS[] = "name,left,right\nwash,1,2\n\"dry, fold\",1,2\n=iron,2,2\nrest,5,9\n";

Test(run, prints_a_result_that_reads_at_a_glance)
{
    write_file("jobs.csv", JOBS);
    g_autofree char *simulated = shell_ok("cgm run convex-matching jobs.csv -p16 -L 50us -g 8ns");
    assert_contains(simulated, "size 3 (verified)");
    assert_contains(simulated, "1 cannot fit: 3 intervals lie within labels 1 to 2");
    assert_contains(simulated, "16 ranks, simulated");
    g_autofree char *native =
        shell_ok("cgm run convex-matching jobs.csv -p 16 -L 50us -g 8ns --native -p 2");
    assert_contains(native, "2 ranks, native MPI");
    cr_assert(!strstr(native, "simulated"));
}

Test(run, json_has_every_field)
{
    g_autofree char *out =
        shell_ok("cgm run sort -n 100 --bandwidth 1Gbps -L '2 ms' --no-verify --json");
    g_auto(GStrv) fields = g_strsplit(
        "problem variant n m p seed backend network L g rounds messages bytes h_max h_sum "
        "peak_bytes time time_compute time_comm time_sequential speedup answer",
        " ", -1);
    g_autoptr(JsonNode) node = json_from_string(out, NULL);
    JsonObject *object = json_node_get_object(node);
    for (char **field = fields; *field; field++)
        cr_assert(json_object_has_member(object, *field) &&
                      !json_object_get_null_member(object, *field),
                  "%s", *field);
    assert_contains(out, "\"L\": 0.002, \"g\": 8e-09");
    assert_contains(out, "\"verified\": null");
}

Test(run, answers_are_in_the_inputs_names_and_can_be_checked)
{
    write_file("my jobs; $(x) *.csv", JOBS);
    g_free(shell_ok("mkdir 'tmp dir' && TMPDIR=\"$PWD/tmp dir\" cgm run convex-matching my* -o 'an "
                    "answer' && rmdir 'tmp dir'"));
    g_autofree char *answer = shell_ok("sort 'an answer'");
    cr_assert_str_eq(answer, "dry, fold\t2\ninterval\tlabel\nrest\t5\nwash\t1\n");
    g_autofree char *verdict = shell_ok("cgm check convex-matching my* 'an answer'");
    assert_contains(verdict, "verified: size 3");
    g_auto(Outcome) wrong = shell("grep -v rest 'an answer' | cgm check convex-matching my* -");
    cr_assert_eq(wrong.status, 1);
    assert_contains(wrong.err, "there is room for interval rest");
}

Test(run, every_problem_reads_what_it_generates_and_checks_what_it_writes)
{
    for (const CgmProblem *const *problem = cgm_builtin_problems; *problem; problem++) {
        const char *name = (*problem)->name;
        g_free(shell_ok("cgm gen %s -n 60 -o input", name));
        g_autoptr(CgmResult) generated = solve("%s -n 60 -p 3", name);
        g_autoptr(CgmResult) read = solve("%s input -p 3 -o answer", name);
        cr_assert(json_object_equal(generated->answer, read->answer), "%s", name);
        g_free(shell_ok("cgm check %s input answer", name));
    }
}

Test(run, reads_standard_input_and_pipes)
{
    g_autofree char *piped = shell_ok("printf '3\\n1\\n' | gzip | cgm run sort - -o - 2>/dev/null");
    cr_assert_str_eq(piped, "key\n1\n3\n");
    g_autoptr(CgmResult) result = cgm_run("sort <(seq 9) --native -p 2");
    cr_assert_eq(result->n, 9);
    g_auto(Outcome) queries = shell("printf 'Pairs\\n1 2\\n0 3\\n' | cgm run lca -n 9 --queries -");
    assert_contains(queries.out, "queries 2");
    assert_contains(queries.err, "standard input: skipped the title");
}

Test(run, the_trace_adds_up_to_the_result)
{
    g_autoptr(CgmResult) result = cgm_run("convex-matching -n 5000 --trace rounds.csv");
    g_autofree char *sums =
        shell_ok("awk -F, 'NR > 1 { h += $4; b += $5 } END { print NR - 1, h, b }' rounds.csv");
    g_autofree char *expected =
        g_strdup_printf("%lu %lu %lu\n", result->rounds, result->h_sum, result->bytes);
    cr_assert_str_eq(sums, expected);
}

Test(run, bad_usage_gets_one_line_and_status_2)
{
    static const char *const BAD[][2] = {
        {"run convex-mathcing -n 5", "did you mean 'convex-matching'"},
        {"run sort -n 5 --variant fsat", "did you mean 'fast'"},
        {"run sort -n 5 --gen randon", "did you mean 'random'"},
        {"run sort -n 5 --repaet 2", "did you mean '--repeat'"},
        {"run sort -n 5 -L 5usec", "unknown unit 'usec'"},
        {"run sort -n 5 -p 0", "p must be at least 1"},
        {"run sort -n 5 -p -3", "p must be at least 1"},
        {"run sort -n 5 -L -1us", "L must not be negative"},
        {"run sort -n 5 -g nan", "not a number"},
        {"run sort -n 1e12", "TB of memory"},
        {"run sort -n 5 -p 1000000", "of memory"},
        {"run sort", "give an input file"},
        {"run sort absent.txt", "absent.txt: cannot open it"},
        {"run sort . -p 3", "Is a directory"},
        {"run sort bad.txt -p 61", "bad.txt:2: key 'x' is not a number"},
        {"run sort bad.txt --native -p 2", "bad.txt:2: key 'x' is not a number"},
        {"run sort bad.txt -o bad.txt", "is the input"},
        {"run sort -n 5 -o absent/answer", "cannot write absent/answer"},
        {"rnu", "did you mean 'run'"},
    };
    write_file("bad.txt", "1\nx\n3\n");
    for (size_t i = 0; i < G_N_ELEMENTS(BAD); i++) {
        g_auto(Outcome) outcome = shell("cgm %s", BAD[i][0]);
        cr_assert_eq(outcome.status, 2, "%s: %s", BAD[i][0], outcome.err);
        assert_contains(outcome.err, BAD[i][1]);
        cr_assert(!*outcome.out && strchr(outcome.err, '\n')[1] == 0, "%s", outcome.err);
    }
}

Test(run, a_full_disk_is_an_error_and_spares_the_old_file)
{
    static const char *const COMMANDS[] = {
        "cgm run sort -n 9 -o /dev/full",
        "cgm run sort -n 9 --trace /dev/full",
        "cgm run sort -n 9 >/dev/full",
        "ulimit -f 64; cgm gen sort -n 99999 -o old",
        "ulimit -f 64; cgm run sort -n 99999 -o old",
    };
    write_file("old", "precious");
    for (size_t i = 0; i < G_N_ELEMENTS(COMMANDS); i++) {
        g_auto(Outcome) outcome = shell("%s", COMMANDS[i]);
        cr_assert_eq(outcome.status, 1, "%s: %s", COMMANDS[i], outcome.err);
        assert_contains(outcome.err, "cannot write");
    }
    g_autofree char *left = shell_ok("ls -A; cat old");
    cr_assert_str_eq(left, "old\nprecious");
}

Test(run, an_interrupt_ends_the_workers_and_leaves_nothing, .timeout = 120)
{
    static const struct {
        const char *options;
        int processes;
    } TARGETS[] = {{"-p 64", 2}, {"--native -p 2", 4}};
    for (size_t i = 0; i < G_N_ELEMENTS(TARGETS); i++) {
        /* The run's processes are recognised by their environment. */
        g_autofree char *out = shell_ok(
            "running() { grep -lsz \"^MARK=$PWD\" /proc/[0-9]*/environ | wc -l; };"
            "mkdir tmp; MARK=$PWD TMPDIR=$PWD/tmp cgm run sort -n 2^20 --repeat 1000 %s -o answer &"
            "for _ in {1..100}; do (($(running) >= %d)) && break; sleep 0.1; done; sleep 1;"
            "kill -INT $!; wait $!; echo $? $(running) $(ls -A tmp); rmdir tmp; ls -A",
            TARGETS[i].options, TARGETS[i].processes);
        cr_assert_str_eq(out, "130 0\n");
    }
}

Test(run, every_command_has_help_with_an_example)
{
    g_autofree char *missing =
        shell_ok("for c in $(cgm --help | awk '/^Example/ { exit } /^  [a-z]/ { print $1 }'); do"
                 "  cgm $c --help | grep -q \"^  cgm $c\" && echo -n . || echo $c; done");
    cr_assert(strlen(missing) >= 4 && strspn(missing, ".") == strlen(missing), "%s", missing);
}
