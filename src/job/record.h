/* A row of results.csv: a result, its place in an experiment, and what it was made with.
 * docs/experiments.md defines the columns. */
#pragma once

#include "io/text.h"
#include "job/result.h"

#define CGM_RESULTS_FILE "results.csv"
#define CGM_OWN_LAUNCHER_SETTING "own-launcher" /* the ranks may be on any number of nodes */
#define CGM_ADDED_PREFIX "added"                /* of the files with rows from outside the sweep */

typedef struct {
    CgmResult *result; /* without its trace */
    char *status;      /* ok, wrong or failed */
    char *reason;
    char *experiment, *section, *scaling;
    uint64_t n_asked; /* of the generator; for each rank in weak scaling */
    char *options;
    uint64_t run;
    char *point;       /* a digest of all that defines the row */
    char *priced_from; /* the point whose run it is derived from, or NULL if it ran itself */
    char *plugins, *cgm_version, *commit, *compiler, *runtime, *cpu, *date;
    uint64_t cores; /* of the computer that ran all ranks; 0 if the user launched them */
} CgmRecord;

extern const CgmMember cgm_record_members[]; /* all but the result */

/* The settings that have no column of their own, as "m=4000 root=7". */
char *cgm_options_text(const CgmProblem *problem, GHashTable *settings);

/* The row of a job that has not run yet. */
CgmRecord *cgm_record_new(const CgmJob *job);
void cgm_record_free(CgmRecord *record);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CgmRecord, cgm_record_free)

/* Completes a row with what its job measured, or with the reason why it could not. */
void cgm_record_complete(CgmRecord *record, const CgmResult *result);
void cgm_record_fail(CgmRecord *record, const char *reason);

/* Completes a row of the formula model from one that differs only in L, g and CPU speed. */
void cgm_record_price(CgmRecord *record, const CgmRecord *recorded);

/* Whether its figures may be used: the run ended, and its answer was not found wrong. */
bool cgm_record_is_good(const CgmRecord *record);
bool cgm_record_has_failed(const CgmRecord *record);

/* An array that owns its records. */
GPtrArray *cgm_records_new(void);

/* Adds the rows of a text, or of a file, to such an array. The first has no other effect. */
bool cgm_records_parse(CgmText *text, GPtrArray *records, GError **error);
bool cgm_records_load(const char *path, GPtrArray *records, GError **error);

/* Replaces a file. */
bool cgm_records_save(const GPtrArray *records, const char *path, GError **error);

/* Adds all the rows to a file or none, also while other processes add theirs. */
bool cgm_records_append(const GPtrArray *records, const char *path, GError **error);

/* Adds a job's result to the folder of --add-to. Without a result, only checks that it could. */
bool cgm_add_to_folder(const char *folder, const CgmJob *job, const CgmResult *result,
                       GError **error);

/* Makes a folder and its parents. */
bool cgm_make_folder(const char *folder, GError **error);
