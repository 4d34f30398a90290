#include "job/bundled.h"

#include "io/suggest.h"
#include "job/resources.h"

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

GStrv cgm_files_matching(const char *folder, const char *pattern)
{
    g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
    GPtrArray *names = g_ptr_array_new();
    for (const char *file; files && (file = g_dir_read_name(files));) {
        if (g_pattern_match_simple(pattern, file))
            g_ptr_array_add(names, g_strdup(file));
    }
    g_ptr_array_sort(names, compare_names);
    g_ptr_array_add(names, NULL);
    return (GStrv)g_ptr_array_free(names, false);
}

GStrv cgm_bundled_names(const char *folder, GError **error)
{
    g_autofree char *path = cgm_resource(folder, error);
    GStrv names = path ? cgm_files_matching(path, "*.ini") : NULL;
    for (char **name = names; name && *name; name++)
        *strrchr(*name, '.') = 0;
    return names;
}

char *cgm_bundled_path(const char *folder, const char *name)
{
    g_autofree char *lower = g_ascii_strdown(name, -1);
    g_autofree char *file = g_strdup_printf("%s/%s.ini", folder, lower);
    return strchr(name, '.') ? NULL : cgm_resource(file, NULL);
}

char *cgm_bundled_or_path(const char *folder, const char *what, const char *given, GError **error)
{
    char *bundled = cgm_bundled_path(folder, given);
    if (bundled)
        return bundled;
    if (strpbrk(given, "/.") || g_str_equal(given, "-") ||
        g_file_test(given, G_FILE_TEST_IS_REGULAR))
        return g_strdup(given);
    g_auto(GStrv) names = cgm_bundled_names(folder, error);
    if (names)
        cgm_unknown(error, what, given, (const char *const *)names);
    return NULL;
}
