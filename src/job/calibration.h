/* Fitting L and g to a probe: a result whose trace has the time of one h-relation for each h. */
#pragma once

#include "job/result.h"

#define CGM_PROBE_SETTING "probe" /* asks a worker for a probe instead of a job */

extern const CgmOption cgm_probe_options[];

typedef struct {
    double latency, gap;
    double r_squared;   /* the share of the times' variance that the line explains */
    double worst_error; /* of any point, relative to its measured time */
} CgmFit;

/* Least squares on relative errors, so that small rounds fix L as firmly as large ones fix g.
 * Neither comes out negative. */
CgmFit cgm_fit_rounds(const GArray *trace);

/* Refuses at once a probe that cannot work, or whose file could not be saved. */
bool cgm_probe_check(const CgmTarget *target, GHashTable *settings, GError **error);

/* Saves the fit if the settings ask for it. */
bool cgm_probe_save(const CgmResult *probe, const CgmTarget *target, GHashTable *settings,
                    GError **error);

/* Saves it, and prints it as text or JSON. */
bool cgm_probe_present(const CgmResult *probe, const CgmTarget *target, GHashTable *settings,
                       GError **error);
