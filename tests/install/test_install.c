/* The installed product, and what users build against it. These compile, which takes a while. */
#include "config.h"
#include "support/support.h"

TestSuite(install, .disabled = UNDER_SANITIZERS, .timeout = 600);

#define AS_USER                                                               \
    "export PATH=\"$PWD/my prefix/bin:${PATH#*:}\" OMPI_ALLOW_RUN_AS_ROOT=1 " \
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_rmaps_base_oversubscribe=1 "   \
    "PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe; set -e; "

#define LINK_FLAGS                                                                                \
    " $(PKG_CONFIG_PATH=$(dirname $PWD/prefix/lib*/pkgconfig/cgm.pc) pkg-config --cflags --libs " \
    "cgm-mpi) "

/* Moving the installation shows that it holds no path to itself. */
static void install(const char *build)
{
    g_free(
        shell_ok("cmake --install '%s' --prefix \"$PWD/staged\" && mv staged 'my prefix'", build));
}

static void assert_links_into_mpi_programs(const char *mpicc, const char *mpiexec)
{
    g_autofree char *out = shell_ok(
        AS_USER "cp -r 'my prefix/share/doc/cgm/examples/linked' .; cmake -S linked -B "
                "linked/build >/dev/null;"
                "cmake --build linked/build >/dev/null; %s -n 3 linked/build/linked | sort;"
                "ln -s 'my prefix' prefix; %s linked/linked.c" LINK_FLAGS
                "-o plain; %s -n 1 ./plain",
        mpiexec, mpicc, mpiexec);
    cr_assert_str_eq(out, "1 ranks: element 0 is 99999 links from the end\n"
                          "2 ranks: element 0 is 99999 links from the end\n"
                          "1 ranks: element 0 is 99999 links from the end\n");
}

static void assert_rejects_an_intercommunicator(const char *mpicc, const char *mpiexec)
{
    write_file("inter.c",
               "#include <cgm/mpi.h>\nint main(void) { int self; MPI_Comm both; MPI_Init(0, 0);"
               "MPI_Comm_rank(MPI_COMM_WORLD, &self);"
               "MPI_Intercomm_create(MPI_COMM_SELF, 0, MPI_COMM_WORLD, 1 - self, 0, &both);"
               "cgm_machine_new_mpi(both); return MPI_Finalize(); }");
    g_auto(Outcome) outcome =
        shell(AS_USER "%s inter.c" LINK_FLAGS "-o inter; %s -n 2 ./inter", mpicc, mpiexec);
    cr_assert_neq(outcome.status, 0);
    assert_contains(outcome.err, "was given an intercommunicator");
}

static void assert_slices_arrive_whole(const char *mpicc, const char *mpiexec)
{
    g_autofree char *out =
        shell_ok(AS_USER "%s '" SOURCE_DIR "/tests/install/slow_network.c'" LINK_FLAGS
                         "-o slow; %s -n 3 ./slow",
                 mpicc, mpiexec);
    cr_assert_str_eq(out, "sliced, 0 wrong\nsliced, 0 wrong\nsliced, 0 wrong\n");
}

static void assert_refuses_the_launcher(const char *other)
{
    g_autofree char *found = g_find_program_in_path(other);
    if (!found)
        return;
    g_auto(Outcome) outcome = shell(AS_USER "%s -n 2 cgm-mpi run sort -n 9 --add-to rows", other);
    cr_assert(outcome.status != 0 && !g_file_test("rows", G_FILE_TEST_EXISTS), "%s", outcome.out);
    assert_contains(outcome.err, "MPI sees each one alone");
}

Test(install, works_on_its_own)
{
    install(BUILD_DIR);
    g_autofree char *out = shell_ok(
        AS_USER
        "cgm run convex-matching -n 99 --platform gigabit; cgm run list-rank -n 99 --native -p 2;"
        "grep -c '^.SS cgm ' 'my prefix/share/man/man1/cgm.1';"
        "source 'my prefix/share/bash-completion/completions/cgm';"
        "COMP_WORDS=(cgm run convex-matching --variant p) COMP_CWORD=4; _cgm cgm p --variant; echo "
        "\"<${COMPREPLY[*]}>\"");
    assert_contains(out, "8 ranks, simulated");
    assert_contains(out, "2 ranks, native");
    assert_contains(out, "<paper>");
    g_auto(Outcome) traces = shell("{ grep -rIh '' 'my prefix'; readelf -d 'my prefix'/bin/*; } |"
                                   "grep -F -e '" SOURCE_DIR "/src' -e '" BUILD_DIR "'");
    cr_assert_str_empty(traces.out);
}

Test(install, builds_and_runs_a_users_algorithm)
{
    install(BUILD_DIR);
    static const char *const STARTS[][2] = {
        {"degrees", "degrees"}, {"mine --variant-of list-rank", "list-rank --variant mine"}};
    for (size_t i = 0; i < G_N_ELEMENTS(STARTS); i++) {
        g_autofree char *out = shell_ok(
            AS_USER "set -- %s; cgm new \"$@\"; cd $1; cmake -B build; cmake --build build;"
                    "build/cgm run %s -n 999 -p 5; build/cgm run %s -n 999 --native -p 2;"
                    "build/cgm run %s -n 999 --compute counted;"
                    "sed -i 's/^n =.*/n = 999/; s/^p =.*/p = 1, 4/' experiment.ini; build/cgm "
                    "sweep experiment.ini -o results;"
                    "grep -q $1 results/report.html",
            STARTS[i][0], STARTS[i][1], STARTS[i][1], STARTS[i][1]);
        assert_contains(strstr(out, "work counted"), "(verified)");
        assert_contains(strstr(out, "simulated"), "(verified)");
        assert_contains(strstr(out, "native MPI"), "(verified)");
    }
}

Test(install, builds_the_example_variant_with_a_users_own_cmake_file)
{
    install(BUILD_DIR);
    write_file("CMakeLists.txt",
               "cmake_minimum_required(VERSION 3.20)\nproject(labels C)\nfind_package(cgm "
               "REQUIRED)\ncgm_add_algorithm(labels labels.c)\n");
    g_autofree char *out = shell_ok(
        AS_USER
        "cp 'my prefix/share/doc/cgm/examples/labels.c' .; cmake -B build; cmake --build build;"
        "build/cgm run components --variant labels --gen tiny -n 400 -p 7");
    assert_contains(out, "components 100 (verified)");
}

Test(install, makes_a_debian_package)
{
    if (!g_file_test("/etc/debian_version", G_FILE_TEST_EXISTS))
        cr_skip_test("this is not Debian");
    g_autofree char *out = shell_ok("set -e; cpack --config " BUILD_DIR
                                    "/CPackConfig.cmake -B . >/dev/null; dpkg-deb -x *.deb root;"
                                    "dpkg-deb -f *.deb Depends; root/usr/bin/cgm run sort -n 99");
    assert_contains(out, "libsimgrid");
    assert_contains(out, "(verified)");
}

/* The native side alone, as on a cluster. */
static void assert_native_side(const char *suffix)
{
    g_autofree char *mpicc = g_strconcat("mpicc", suffix, NULL),
                    *mpiexec = g_strconcat("mpiexec", suffix, NULL);
    g_autofree char *found = g_find_program_in_path(mpicc);
    if (!found)
        cr_skip_test("%s is not installed", mpicc);
    write_file(
        "size.c",
        "#include <mpi.h>\nint main(void) { int size; MPI_Init(0, 0);"
        "MPI_Comm_size(MPI_COMM_WORLD, &size); MPI_Finalize(); return size == 1 ? 77 : 0; }");
    g_auto(Outcome) own = shell(AS_USER "%s size.c -o size; %s -n 2 ./size", mpicc, mpiexec);
    if (own.status == 77)
        cr_skip_test("%s starts even a plain MPI program as singletons on this system", mpiexec);
    const bool is_built = g_str_has_suffix(CGM_MPIEXEC, suffix);
    if (!is_built)
        g_free(shell_ok("cmake -S " SOURCE_DIR
                        " -B build -DMPI_C_COMPILER=%s -DCGM_SIMULATOR=OFF -DCGM_TESTS=OFF "
                        "-DCMAKE_C_FLAGS_RELEASE=-O0 && cmake --build build --parallel 2",
                        mpicc));
    install(is_built ? BUILD_DIR : "build");
    g_autoptr(CgmResult) expected = solve("convex-matching --gen short -n 5000 -p 3");
    g_autofree char *counts =
        g_strdup_printf("\"rounds\": %lu, \"messages\": %lu, \"bytes\": %lu,", expected->rounds,
                        expected->messages, expected->bytes);
    g_autofree char *launched = shell_ok(
        AS_USER "rm -rf build; cgm run convex-matching --gen short -n 5000 -p 3 --native --json");
    g_autofree char *direct =
        shell_ok(AS_USER "%s -n 3 cgm-mpi run convex-matching --gen short -n 5000 --json "
                         "--no-verify --no-baseline",
                 mpiexec);
    assert_contains(launched, counts);
    assert_contains(launched, "\"verified\": true");
    assert_contains(direct, counts);
    g_auto(Outcome) simulated = shell(AS_USER "cgm run sort -n 5");
    if (!is_built)
        assert_contains(simulated.err, "no simulator");
    assert_links_into_mpi_programs(mpicc, mpiexec);
    assert_rejects_an_intercommunicator(mpicc, mpiexec);
    assert_slices_arrive_whole(mpicc, mpiexec);
    assert_refuses_the_launcher(g_str_equal(suffix, ".mpich") ? "mpiexec.openmpi"
                                                              : "mpiexec.mpich");
}

Test(install, the_native_side_works_under_open_mpi)
{
    assert_native_side(".openmpi");
}

Test(install, the_native_side_works_under_mpich)
{
    assert_native_side(".mpich");
}
