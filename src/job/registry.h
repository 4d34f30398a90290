/* The problems that a program knows: the built-in ones, and those of plug-ins. */
#pragma once

#include <cgm/problem.h>

typedef struct CgmRegistry CgmRegistry;

/* Loads the modules in `plugins`, a list that ends with NULL or is NULL. With `own_globals`, each
 * is loaded from a fresh copy, as a simulated rank needs. */
CgmRegistry *cgm_registry_new(const char *const *plugins, bool own_globals, GError **error);
void cgm_registry_free(CgmRegistry *registry);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CgmRegistry, cgm_registry_free)

/* Both lists end with a zeroed entry. The plug-ins' paths are absolute. */
const CgmProblem *cgm_registry_problems(const CgmRegistry *registry);
const char *const *cgm_registry_plugins(const CgmRegistry *registry);

const CgmProblem *cgm_registry_find(const CgmRegistry *registry, const char *name, GError **error);
