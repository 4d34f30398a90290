#include "cli/launch/autopsy.h"

#include <stdio.h>
#include <sys/wait.h>

#include "io/keyfile.h"

static char *find(const char *pattern, const char *text)
{
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_MULTILINE | G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    return g_regex_match(regex, text, 0, &match) ? g_match_info_fetch(match, 1) : NULL;
}

/* Where SimGrid gives no line, the last mention of the name that it complains about is the one. */
static size_t line_of(const char *complaint, const char *xml)
{
    g_autofree char *number = find("Parse error at \\S+:(\\d+):", complaint);
    if (number)
        return g_ascii_strtoull(number, NULL, 10);
    g_autofree char *name =
        find("(?|(?<!\\w)'([^']+)'|: (\\S+)$|send data from (\\S+))", complaint);
    g_autofree char *quoted = g_strconcat("\"", name, "\"", NULL);
    const char *mention = name ? g_strrstr(xml, quoted) : NULL;
    size_t line = 1;
    for (const char *at = xml, *end = mention ? mention : strstr(xml, "<platform"); at < end; at++)
        line += *at == '\n';
    return line;
}

static bool blame_platform(const CgmPlatform *platform, const char *complaint, GError **error)
{
    g_autofree char *cause = cgm_substitute("^Parse error at \\S+ (Invalid XML \\(.*?\\): )?|^by "
                                            "maestro\\S+ | \\(path=.*| ?\\*{3,} ?|\\.$",
                                            "", complaint);
    return cgm_bad_input(error, "%s:%zu: SimGrid cannot use this platform: %s; %s",
                         platform->topology, line_of(complaint, platform->xml), cause,
                         strstr(cause, "TOO OLD") ? "SimGrid's simgrid_update_xml converts it"
                                                  : "correct the file");
}

bool cgm_autopsy(const CgmTarget *target, int wait_status, const char *printed, GError **error)
{
    const bool verbose = g_getenv("CGM_VERBOSE") != NULL;
    if (verbose)
        fputs(printed, stderr);
    g_autofree char *own = find("^cgm: (.*)$", printed);
    if (own)
        return cgm_failure(error, "%s", own);

    g_autofree char *simgrid = find("(?:Uncaught exception \\S+|/CRITICAL\\]|/ERROR\\])\\s+"
                                    "(?!Uncaught)(\\S.*)$",
                                    printed);
    if (simgrid && target->platform.topology)
        return blame_platform(&target->platform, simgrid, error);

    const char *hint = verbose ? "" : "; CGM_VERBOSE=1 shows all that it printed";
    const int code =
        WIFEXITED(wait_status) ? WEXITSTATUS(wait_status) : 128 + WTERMSIG(wait_status);
    g_autofree char *named = find("signal:? (\\d+)", printed);
    const int fatal = code > 128 ? code - 128 : named ? (int)g_ascii_strtoll(named, NULL, 10) : 0;
    if (fatal == SIGKILL)
        return cgm_failure(error, "the worker was killed, most likely for lack of memory%s", hint);
    if (simgrid)
        return cgm_failure(error, "the simulation stopped: %s%s", simgrid, hint);
    if (fatal)
        return cgm_failure(error, "a rank crashed (%s)%s", g_strsignal(fatal), hint);
    return cgm_failure(error, "a rank ended early, with status %d%s", code, hint);
}
