/* A whole instance in this process, for the commands that need no worker. */
#pragma once

#include "job/source.h"

typedef struct {
    CgmSource source;
    CgmMachine *solo;
    CgmInput input;
} CgmInstance;

/* Loads the instance that the settings describe, and prints the reader's notes. */
bool cgm_instance_load(CgmInstance *instance, const CgmRegistry *registry, GHashTable *settings,
                       GError **error);
void cgm_instance_clear(CgmInstance *instance);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CgmInstance, cgm_instance_clear)
