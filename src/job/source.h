/* Where a problem's instance comes from: a file or a generator. */
#pragma once

#include "io/input.h"
#include "job/registry.h"
#include "job/settings.h"

typedef struct {
    const CgmProblem *problem;
    GHashTable *settings;
    const char *path, *name; /* of the file, to open and to show; NULL for a generator */
    const CgmGenerator *generator;
    CgmIndex n, m; /* as asked of the generator */
    uint64_t seed;
} CgmSource;

/* Reads the settings "problem" and "file" and those of cgm_instance_options. The source points into
 * the settings and the registry. */
bool cgm_source_parse(CgmSource *source, const CgmRegistry *registry, GHashTable *settings,
                      GError **error);

/* Generates this processor's share; or reads or generates the whole instance, on a machine of one
 * processor. What the reader has to say is added to `notes`. */
bool cgm_source_load(const CgmSource *source, CgmMachine *machine, CgmInput *input, GString *notes,
                     GError **error);

/* An estimate of the bytes that solving an instance takes, on all processors together. m may be
 * CGM_NONE for the generators' usual one. */
double cgm_memory_estimate(const CgmProblem *problem, double n, double m);

/* Fails, with both figures and the remedy, if this computer has less memory free. */
bool cgm_require_memory(double bytes, const char *remedy, GError **error);

/* Rewrites "#12" in an error's message as the name of element 12. */
void cgm_name_elements(GError *error, const CgmInput *whole);
