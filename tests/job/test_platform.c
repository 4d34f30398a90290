/* Platform files and SimGrid XML. */
#include "job/bundled.h"
#include "job/host.h"
#include "support/support.h"

#define FORMATS SOURCE_DIR "/tests/formats/"
#define TOPOLOGY "'" FORMATS "topology.xml'"
#define RUN "sort -n 100 --compute none "

Test(platform, version_1_opens)
{
    g_auto(CgmPlatform) platform = {0};
    cr_assert(cgm_platform_load(&platform, FORMATS "platform-1.ini", NULL));
    cr_assert(platform.latency == 21.7e-6 && platform.gap == 9e-9 && platform.mflops == 46.7 &&
              platform.measured_procs == 24);
}

Test(platform, files_as_people_type_them)
{
    g_auto(CgmPlatform) platform = {0};
    write_file("mine", "; ours\nLatency: 21,7 \u00B5s ; by ping\r\nBANDWIDTH = \"1 Gbit/s\"\ncpu "
                       "speed=2 # guessed");
    cr_assert(cgm_platform_load(&platform, "mine", NULL));
    cr_assert(platform.latency == 21.7e-6 && platform.gap == 8e-9 && platform.cpu_speed == 2);
}

Test(platform, mistakes_name_the_line)
{
    static const char *const CASES[][2] = {
        {"L = 1us\nbandwith = 1Gbps", "p:2: unknown key 'bandwith'; did you mean 'bandwidth'"},
        {"L = 50\ng = 1ns", "p:1: L = 50 has no unit"},
        {"L = 1,500us\ng = 1ns", "p:1: the comma in '1,500us' is ambiguous"},
        {"L = 1us\ng = -1ns", "p:2: g must not be negative"},
        {"L = 1us\ng = 1ns\nbandwidth = 1Gbps", "p:3: g and bandwidth exclude each other"},
        {"L = 1us", "p: g is missing"},
        {"colour = red\nversion = 2", "p:2: this file has format version 2"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_auto(CgmPlatform) platform = {0};
        g_autoptr(GError) error = NULL;
        cr_assert(!cgm_platform_load(&platform, write_file("p", CASES[i][0]), &error));
        assert_contains(error->message, CASES[i][1]);
    }
}

Test(platform, every_bundled_one_runs)
{
    g_auto(GStrv) names = cgm_bundled_names("platforms", NULL);
    cr_assert_geq(g_strv_length(names), 9);
    for (char **name = names; *name; name++) {
        g_autoptr(CgmResult) result = cgm_run(RUN "-p 3 --platform %s", *name);
        cr_assert_gt(result->time, 0, "%s", *name);
    }
}

Test(platform, mflops_become_a_cpu_speed)
{
    double own;
    cr_assert(cgm_host_mflops(&own, NULL) && own > 0);
    g_setenv(CGM_HOST_MFLOPS_VARIABLE, "1200", true);
    g_autoptr(CgmResult) derived = cgm_run(RUN "--platform cray-t3d"),
                         given = cgm_run(RUN "--platform cray-t3d --cpu-speed 3");
    cr_assert(derived->cpu_speed == 0.01 && given->cpu_speed == 3);
}

Test(platform, xml_works_however_it_was_saved)
{
    g_autoptr(CgmResult) plain = cgm_run(RUN "-p 4 --platform " TOPOLOGY);
    g_free(shell_ok("mkdir 'a b' && echo 0 1 > 'a b/profile' && tail -n +3 " TOPOLOGY
                    " | sed 's/$/\\r/; s/id=\"a\"/& speed_file=\"profile\"/' | iconv -t UTF-16 | "
                    "gzip > 'a b/$(x) *.xml'"));
    g_autoptr(CgmResult) saved = cgm_run(RUN "-p 4 --platform 'a b/$(x) *.xml'");
    cr_assert(plain->time > 0 && saved->time == plain->time);
}

Test(platform, public_xml_files_work_as_they_are)
{
    const char *const names[] = {"griffon.xml", "cluster_fat_tree.xml", "cluster_torus.xml"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *path = shared_data(names[i]);
        g_autoptr(CgmResult) result = cgm_run(RUN "-p 12 --platform %s", path);
        cr_assert(result->verified == CGM_RIGHT && result->time > result->rounds * 48e-6);
    }
}

Test(platform, broken_xml_is_one_line_that_says_where)
{
    static const char *const CASES[][2] = {
        {"9d", "x.xml:9: broken XML"},
        {"s/1GBps/1GBxx/", "x.xml:7: SimGrid cannot use this platform: unknown unit"},
        {"s/10us/-10us/", "x.xml:7: latency is '-10us'"},
        {"s/1Gf/0f/", "x.xml:5: speed is '0f'"},
        {"s/link_ctn id=\"l\" direction=\"UP\"/link_ctn id=\"k\"/", "x.xml:8: "},
        {"4,9d", "x.xml:4: there is no <platform> with a <host>"},
        {"8d", "x.xml: the platform has no route from a to b"},
        {"s/ core=\"2\"//", "x.xml: p = 3 is more ranks than the platform's 2 cores"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_auto(Outcome) outcome = shell("sed '%s' " TOPOLOGY " > x.xml; cgm run " RUN
                                        "-p 3 --network links --platform x.xml",
                                        CASES[i][0]);
        cr_assert_eq(outcome.status, 2, "%s: %s", CASES[i][0], outcome.err);
        assert_contains(outcome.err, CASES[i][1]);
        cr_assert_eq(strchr(outcome.err, '\n')[1], 0, "%s", outcome.err);
    }
}
