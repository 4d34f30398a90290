#include "job/plugin.h"

#include <dlfcn.h>
#include <glib/gstdio.h>

/* The loader knows a library by its name and its inode, so the copy must be new in both. A deleted
 * file keeps its inode for as long as it is mapped. */
static char *copy_module(const char *path, GError **error)
{
    g_autofree char *bytes = NULL, *uuid = g_uuid_string_random();
    g_autofree char *copy = g_strdup_printf("./libcgm-plugin-%s.so", uuid);
    gsize size;
    g_autoptr(GError) cause = NULL;
    if (g_file_get_contents(path, &bytes, &size, &cause) &&
        g_file_set_contents_full(copy, bytes, (gssize)size, G_FILE_SET_CONTENTS_NONE, 0700, &cause))
        return g_steal_pointer(&copy);
    cgm_failure(error, "%s", cause->message);
    return NULL;
}

const CgmProblem *cgm_plugin_load(const char *path, bool own_globals, GError **error)
{
    g_autofree char *copy = own_globals ? copy_module(path, error) : NULL;
    if (own_globals && !copy)
        return NULL;
    void *module = dlopen(copy ? copy : path, RTLD_NOW | RTLD_LOCAL);
    if (copy)
        g_unlink(copy);
    const CgmProblem *problem = module ? dlsym(module, "cgm_plugin") : NULL;
    if (!module)
        cgm_bad_input(error, "%s", dlerror());
    else if (!problem)
        cgm_bad_input(error, "it does not define `const CgmProblem cgm_plugin`");
    return problem;
}
