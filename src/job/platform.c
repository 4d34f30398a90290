#include "job/platform.h"

#include <math.h>

#include "io/suggest.h"
#include "io/text.h"
#include "job/resources.h"
#include "job/units.h"

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

GStrv cgm_platform_names(GError **error)
{
    g_autofree char *folder = cgm_resource("platforms", error);
    g_autoptr(GDir) files = folder ? g_dir_open(folder, 0, error) : NULL;
    if (!files)
        return NULL;
    GPtrArray *names = g_ptr_array_new();
    for (const char *file; (file = g_dir_read_name(files));) {
        if (g_str_has_suffix(file, ".ini"))
            g_ptr_array_add(names, g_strndup(file, strlen(file) - strlen(".ini")));
    }
    g_ptr_array_sort(names, compare_names);
    g_ptr_array_add(names, NULL);
    return (GStrv)g_ptr_array_free(names, false);
}

static char *locate(const char *name, GError **error)
{
    g_auto(GStrv) names = cgm_platform_names(error);
    if (!names)
        return NULL;
    if (g_strv_contains((const char *const *)names, name)) {
        g_autofree char *file = g_strdup_printf("platforms/%s.ini", name);
        return cgm_resource(file, error);
    }
    if (strpbrk(name, "/.") || g_file_test(name, G_FILE_TEST_IS_REGULAR))
        return g_strdup(name);
    cgm_unknown(error, "platform", name, (const char *const *)names);
    return NULL;
}

static bool read_keys(CgmPlatform *platform, const CgmText *text, GError **error)
{
    g_autoptr(GKeyFile) file = g_key_file_new();
    const bool loaded = g_key_file_load_from_data(file, text->data, text->size, 0, NULL);
    g_autofree char *latency = g_key_file_get_string(file, "platform", "L", NULL);
    g_autofree char *gap = g_key_file_get_string(file, "platform", "g", NULL);
    if (!loaded || !latency || !gap)
        return cgm_bad_input(error, "%s: a platform file needs L and g under [platform]",
                             text->name);
    platform->description = g_key_file_get_string(file, "platform", "description", NULL);
    return cgm_parse_seconds(latency, "L", &platform->latency, error) &&
           cgm_parse_seconds(gap, "g", &platform->gap, error);
}

bool cgm_platform_load(CgmPlatform *platform, const char *name_or_path, GError **error)
{
    *platform =
        (CgmPlatform){.name = g_strdup(name_or_path), .latency = NAN, .gap = NAN, .cpu_speed = 1};
    g_autofree char *path = locate(name_or_path, error);
    g_autoptr(CgmText) text = path ? cgm_text_open(path, NULL, error) : NULL;
    if (!text)
        return false;
    if (text->data[strspn(text->data, " \t\n")] != '<')
        return read_keys(platform, text, error);
    platform->topology = g_canonicalize_filename(path, NULL);
    return true;
}

void cgm_platform_clear(CgmPlatform *platform)
{
    g_free(platform->name);
    g_free(platform->description);
    g_free(platform->topology);
    *platform = (CgmPlatform){0};
}
