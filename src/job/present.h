/* Showing a result to the user of `run`. */
#pragma once

#include "job/result.h"

/* Refuses at once an output file of the job that could not be written, or would replace its input.
 */
bool cgm_check_outputs(const CgmJob *job, GError **error);

/* Prints the notes, then the result as text or JSON, and writes the trace and the row of --add-to
 * if the job asks for them. A wrong answer is printed too, and is then an error. */
bool cgm_present(const CgmResult *result, const CgmJob *job, GError **error);

/* Writes the table of rounds: CSV, or tab-separated if the name ends in .tsv. */
bool cgm_trace_write(const CgmResult *result, const char *path, GError **error);

/* An answer's figures as "size 10, weight 3". */
char *cgm_answer_text(JsonObject *answer);

/* Prints each line of `notes` on standard error. */
void cgm_print_notes(const char *notes);

/* Prints an error, if any, makes sure that standard output arrived, and returns the exit status. */
int cgm_exit_status(const GError *error);
