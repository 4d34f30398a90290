#include "cli/launch/autopsy.h"

#include <stdio.h>
#include <sys/wait.h>

static char *find(const char *pattern, const char *text)
{
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_MULTILINE | G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    return g_regex_match(regex, text, 0, &match) ? g_match_info_fetch(match, 1) : NULL;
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
        return cgm_bad_input(error, "SimGrid cannot use platform %s: %s; correct the file",
                             target->platform.name, simgrid);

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
