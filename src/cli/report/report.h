/* From a folder's rows to its figures and report.html. */
#pragma once

#include <stdio.h>

#include "cli/report/cells.h"
#include "cli/report/grid.h"

#define CGM_TRACES_FOLDER "traces"
#define CGM_FIGURES_FOLDER "figures"

/* The rows of the folder's sweep, and then those that were added to it. */
GPtrArray *cgm_folder_records(const char *folder, GError **error);

/* Where the table of a row's rounds is, if it ran in the sweep. */
char *cgm_trace_path(const char *folder, const CgmRecord *record);

/* A result with nothing but that table's rounds, or NULL if there is none. */
CgmResult *cgm_trace_load(const char *folder, const CgmRecord *record);

/* What the rows were made with: versions, commits, CPUs and seeds. */
CgmGrid cgm_provenance(const GPtrArray *records);

/* The error with which a command ends if it has rows that failed or are wrong. */
bool cgm_require_no_bad(guint bad, GError **error);

/* Writes the figures and the report, prints the tables and findings to `out` unless that is NULL,
 * and stores the number of rows that failed or are wrong. */
bool cgm_report(const char *folder, FILE *out, guint *bad, GError **error);
