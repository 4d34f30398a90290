/* Platforms: the clusters that can be simulated. */
#pragma once

#include <cgm/base.h>

typedef struct {
    char *name;
    char *description;
    double latency, gap; /* L and g; NAN if the platform is a topology */
    double cpu_speed;    /* of its hosts, as a multiple of this computer's */
    char *topology;      /* the absolute path of a SimGrid XML file, or NULL */
} CgmPlatform;

/* Loads one of the platforms that come with the program, a platform file or SimGrid XML. */
bool cgm_platform_load(CgmPlatform *platform, const char *name_or_path, GError **error);
void cgm_platform_clear(CgmPlatform *platform);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CgmPlatform, cgm_platform_clear)

/* The names of the platforms that come with the program, sorted. */
GStrv cgm_platform_names(GError **error);
