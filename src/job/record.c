#include "job/record.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <sys/file.h>
#include <unistd.h>

#include "config.h"
#include "job/host.h"
#include "job/present.h"
#include "job/sheet.h"
#include "job/units.h"
#include "provenance.h"

#define TEXT(name)                                        \
    {                                                     \
#name, CGM_MEMBER_TEXT, offsetof(CgmRecord, name) \
    }

static const CgmMember MEMBERS[] = {
    TEXT(status),
    TEXT(reason),
    TEXT(experiment),
    TEXT(section),
    TEXT(scaling),
    {"n_asked", CGM_MEMBER_COUNT, offsetof(CgmRecord, n_asked)},
    TEXT(options),
    {"run", CGM_MEMBER_COUNT, offsetof(CgmRecord, run)},
    TEXT(point),
    TEXT(priced_from),
    TEXT(plugins),
    TEXT(cgm_version),
    TEXT(commit),
    TEXT(compiler),
    TEXT(runtime),
    TEXT(cpu),
    {"cores", CGM_MEMBER_COUNT, offsetof(CgmRecord, cores)},
    TEXT(date),
    {0},
};

static void add_given(GString *text, const CgmOption *options, GHashTable *settings)
{
    for (; options && options->name; options++) {
        const char *value = cgm_setting(settings, options->name);
        if (value)
            g_string_append_printf(text, "%s%s=%s", text->len ? " " : "", options->name, value);
    }
}

char *cgm_options_text(const CgmProblem *problem, GHashTable *settings)
{
    GString *text = g_string_new(NULL);
    const char *edges = cgm_setting(settings, "m");
    uint64_t m;
    if (edges && cgm_parse_count(edges, "m", 0, UINT64_MAX, &m, NULL))
        g_string_printf(text, "m=%" PRIu64, m);
    add_given(text, problem->options, settings);
    add_given(text, cgm_reader_options, settings);
    return g_string_free(text, false);
}

CgmRecord *cgm_record_new(const CgmJob *job)
{
    CgmRecord *record = g_new(CgmRecord, 1);
    *record = (CgmRecord){
        .result = cgm_result_new(),
        .scaling = g_strdup("strong"),
        .n_asked = job->source.n,
        .options = cgm_options_text(job->source.problem, job->settings),
        .run = 1,
        .plugins = g_strjoinv(":", (char **)cgm_registry_plugins(job->registry)),
        .cgm_version = g_strdup(CGM_VERSION),
        .commit = g_strdup(CGM_COMMIT),
        .compiler = g_strdup(CGM_COMPILER),
        .runtime = g_strdup(job->target.native ? CGM_MPI_VERSION : "SimGrid " CGM_SIMGRID_VERSION),
        .cpu = g_strdup(cgm_host_cpu()),
        .cores = cgm_setting(job->settings, CGM_OWN_LAUNCHER_SETTING) ? 0 : g_get_num_processors(),
    };
    cgm_result_describe(record->result, job);
    record->result->n = job->source.n;
    return record;
}

void cgm_record_free(CgmRecord *record)
{
    if (!record)
        return;
    cgm_result_free(record->result);
    cgm_members_clear(MEMBERS, record);
    g_free(record);
}

static void set_status(CgmRecord *record, const char *status, const char *reason)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_utc();
    g_autofree char *date = g_date_time_format(now, "%Y-%m-%dT%H:%M:%SZ");
    cgm_set_text(&record->status, status);
    cgm_set_text(&record->reason, reason);
    cgm_set_text(&record->date, date);
}

void cgm_record_complete(CgmRecord *record, const CgmResult *result)
{
    /* The row keeps the names that its experiment has for the files. */
    g_autoptr(JsonObject) object = cgm_members_to_json(cgm_result_members, result);
    json_object_set_string_member(object, "platform", record->result->platform);
    json_object_set_string_member(object, "input", record->result->input);
    cgm_members_clear(cgm_result_members, record->result);
    cgm_members_from_json(cgm_result_members, record->result, object);
    const bool wrong = result->verified == CGM_WRONG;
    set_status(record, wrong ? "wrong" : "ok", wrong ? result->remark : NULL);
    if (wrong)
        record->result->speedup = NAN;
}

void cgm_record_fail(CgmRecord *record, const char *reason)
{
    set_status(record, "failed", reason);
}

void cgm_record_price(CgmRecord *record, const CgmRecord *recorded)
{
    CgmResult *result = record->result;
    const double latency = result->L, gap = result->g, speed = result->cpu_speed;
    const double pace = recorded->result->cpu_speed / speed;
    if (!cgm_record_has_failed(recorded)) {
        cgm_record_complete(record, recorded->result);
        result->L = latency;
        result->g = gap;
        result->cpu_speed = speed;
        result->time_compute *= pace;
        result->time_work *= pace;
        result->time_sequential *= pace;
        result->time_comm = latency * (double)result->rounds + gap * (double)result->h_sum;
        result->time = result->time_compute + result->time_comm;
        result->speedup = result->time > 0 && cgm_record_is_good(recorded)
                              ? result->time_sequential / result->time
                              : NAN;
    }
    set_status(record, recorded->status, recorded->reason);
    cgm_set_text(&record->priced_from,
                 recorded->priced_from ? recorded->priced_from : recorded->point);
    cgm_set_text(&record->cgm_version, recorded->cgm_version);
    cgm_set_text(&record->commit, recorded->commit);
    cgm_set_text(&record->compiler, recorded->compiler);
    cgm_set_text(&record->runtime, recorded->runtime);
    cgm_set_text(&record->cpu, recorded->cpu);
}

bool cgm_record_is_good(const CgmRecord *record)
{
    return g_strcmp0(record->status, "ok") == 0 && record->result->verified != CGM_WRONG;
}

bool cgm_record_has_failed(const CgmRecord *record)
{
    return g_strcmp0(record->status, "failed") == 0;
}

GPtrArray *cgm_records_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)cgm_record_free);
}

static void check_row(const CgmSheet *sheet, const CgmRecord *record)
{
    const CgmResult *result = record->result;
    const char *fault = NULL;
    if (!record->status ||
        !g_strv_contains((const char *[]){"ok", "wrong", "failed", NULL}, record->status))
        fault = "status must be ok, wrong or failed";
    else if (g_strcmp0(result->backend, "smpi") != 0 && g_strcmp0(result->backend, "native") != 0)
        fault = "backend must be smpi or native";
    else if (!result->problem || !result->variant || result->p == 0)
        fault = "a row needs a problem, a variant and p";
    else if (cgm_record_is_good(record) &&
             isnan(result->time + result->time_compute + result->time_comm))
        fault = "a row with status ok needs its times";
    if (fault)
        cgm_text_fail(sheet->text, sheet->row.line, "%s; repair or remove this one", fault);
}

bool cgm_records_parse(CgmText *text, GPtrArray *records, GError **error)
{
    static const char *const REQUIRED[] = {"problem", "variant", "p",      "backend",
                                           "rounds",  "time",    "status", NULL};
    g_auto(CgmSheet) sheet = cgm_sheet_open(text, REQUIRED, CGM_RESULT_VERSION);
    while (cgm_sheet_next(&sheet)) {
        CgmRecord *record = g_new0(CgmRecord, 1);
        record->result = cgm_result_new();
        g_ptr_array_add(records, record);
        cgm_sheet_fill(&sheet, cgm_result_members, record->result);
        cgm_sheet_fill(&sheet, MEMBERS, record);
        record->result->format_version = CGM_RESULT_VERSION;
        check_row(&sheet, record);
    }
    return cgm_text_finish(text, error);
}

bool cgm_records_load(const char *path, GPtrArray *records, GError **error)
{
    g_autoptr(CgmText) text = cgm_text_open(path, NULL, error);
    if (!text || !cgm_records_parse(text, records, error))
        return false;
    cgm_print_notes(text->notes->str);
    return true;
}

/* The version comes last, so that a row which has it is known to be whole. */
static char *header_line(void)
{
    GString *line = g_string_new(NULL);
    for (const CgmMember *member = cgm_result_members; member->name; member++) {
        if (member->offset != offsetof(CgmResult, format_version))
            g_string_append_printf(line, "%s,", member->name);
    }
    for (const CgmMember *member = MEMBERS; member->name; member++)
        g_string_append_printf(line, "%s,", member->name);
    return g_string_free(g_string_append(line, "format_version\n"), false);
}

/* A run that failed has no rounds or bytes, which is not the same as 0. */
static bool is_unmeasured(const CgmRecord *record, const CgmMember *member)
{
    if (!cgm_record_has_failed(record) || member->type != CGM_MEMBER_COUNT)
        return false;
    return member->offset >= offsetof(CgmResult, rounds) ||
           member->offset == offsetof(CgmResult, m) ||
           (member->offset == offsetof(CgmResult, n) && record->result->input);
}

static void write_row(CgmOutput *output, const CgmRecord *record)
{
    for (const CgmMember *member = cgm_result_members; member->name; member++) {
        if (member->offset == offsetof(CgmResult, format_version))
            continue;
        if (!is_unmeasured(record, member))
            cgm_sheet_write_cell(output, member, record->result, ',');
        cgm_output_write(output, ",", 1);
    }
    for (const CgmMember *member = MEMBERS; member->name; member++) {
        cgm_sheet_write_cell(output, member, record, ',');
        cgm_output_write(output, ",", 1);
    }
    cgm_output_printf(output, "%d\n", CGM_RESULT_VERSION);
}

static bool write_rows(CgmOutput *output, const char *before, const GPtrArray *records,
                       GError **error)
{
    cgm_output_printf(output, "%s", before);
    for (guint i = 0; i < records->len; i++)
        write_row(output, records->pdata[i]);
    return cgm_output_commit(output, error);
}

bool cgm_records_save(const GPtrArray *records, const char *path, GError **error)
{
    g_autofree char *header = header_line();
    g_autoptr(CgmOutput) output = cgm_output_open(path, error);
    return output && write_rows(output, header, records, error);
}

static bool has_at(int descriptor, off_t offset, const char *expected)
{
    const size_t len = strlen(expected);
    g_autofree char *found = g_malloc0(len + 1);
    return pread(descriptor, found, len, offset) > 0 && g_str_equal(found, expected);
}

static bool append_locked(int descriptor, const GPtrArray *records, const char *path,
                          GError **error)
{
    g_autofree char *header = header_line();
    const off_t size = lseek(descriptor, 0, SEEK_END);
    if (size > 0 && !has_at(descriptor, 0, header))
        return cgm_bad_input(
            error,
            "%s has other columns than this cgm writes; rename it to " CGM_ADDED_PREFIX
            "-old.csv, which `cgm plot` reads too",
            path);
    const char *before = size == 0 ? header : has_at(descriptor, size - 1, "\n") ? "" : "\n";
    CgmOutput *output = cgm_output_adopt(dup(descriptor), path);
    const bool written = write_rows(output, before, records, error);
    cgm_output_free(output);
    if (written && fsync(descriptor) == 0)
        return true;
    if (written)
        cgm_failure(error, "cannot write %s: %s", path, g_strerror(errno));
    if (ftruncate(descriptor, size) != 0)
        g_prefix_error(error, "a part of a row is left behind: ");
    return false;
}

bool cgm_records_append(const GPtrArray *records, const char *path, GError **error)
{
    const int descriptor = open(path, O_RDWR | O_APPEND | O_CREAT | O_CLOEXEC, 0666);
    if (descriptor < 0)
        return cgm_bad_input(error, "cannot write %s: %s", path, g_strerror(errno));
    flock(descriptor, LOCK_EX); /* where there are no locks, one short append is still atomic */
    const bool appended = append_locked(descriptor, records, path, error);
    close(descriptor);
    return appended;
}

bool cgm_make_folder(const char *folder, GError **error)
{
    return g_mkdir_with_parents(folder, 0777) == 0 ||
           cgm_bad_input(error, "cannot make the folder %s: %s", folder, g_strerror(errno));
}

bool cgm_add_to_folder(const char *folder, const CgmJob *job, const CgmResult *result,
                       GError **error)
{
    g_autofree char *path = g_build_filename(folder, CGM_ADDED_PREFIX ".csv", NULL);
    g_autoptr(GPtrArray) records = cgm_records_new();
    if (result) {
        g_ptr_array_add(records, cgm_record_new(job));
        cgm_record_complete(records->pdata[0], result);
    }
    return cgm_make_folder(folder, error) && cgm_records_append(records, path, error);
}
