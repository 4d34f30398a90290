#pragma once

#include <cgm/problem.h>

/* Loads a user's module for good and returns its cgm_plugin. With `own_globals` it loads a private
 * copy, since simulated ranks share one process and would otherwise share the module's globals. */
const CgmProblem *cgm_plugin_load(const char *path, bool own_globals, GError **error);
