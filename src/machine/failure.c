/* Ending a run without a hang. A processor that fails joins the others' next round with a special
 * signature. Every processor sees every signature, so all notice in the same round; they spend one
 * more on sharing the message, and jump back to cgm_try(). */
#include <stdio.h>
#include <stdlib.h>

#include "machine/internal.h"

G_DEFINE_QUARK(cgm_error, cgm_error)

typedef struct {
    CgmError code; /* 0 if the text only says where the processor stands */
    char text[1020];
} Complaint;

#define FORMAT_ARGUMENTS(text, format)                \
    do {                                              \
        va_list arguments;                            \
        va_start(arguments, format);                  \
        (text) = g_strdup_vprintf(format, arguments); \
        va_end(arguments);                            \
    } while (0)

static bool set_error(GError **error, CgmError code, char *text)
{
    g_set_error_literal(error, CGM_ERROR, (int)code, text);
    g_free(text);
    return false;
}

bool cgm_bad_input(GError **error, const char *format, ...)
{
    char *text;
    FORMAT_ARGUMENTS(text, format);
    return set_error(error, CGM_ERROR_INPUT, text);
}

bool cgm_failure(GError **error, const char *format, ...)
{
    char *text;
    FORMAT_ARGUMENTS(text, format);
    return set_error(error, CGM_ERROR_FAILED, text);
}

void cgm_die(const char *format, ...)
{
    char *text;
    FORMAT_ARGUMENTS(text, format);
    fprintf(stderr, "cgm: %s\n", text);
    _Exit(CGM_ERROR_FAILED);
}

static Complaint complaint_of(const CgmParcel *parcel)
{
    const CgmMachine *machine = parcel->machine;
    Complaint complaint = {0};
    if (machine->error) {
        complaint.code = (CgmError)machine->error->code;
        g_strlcpy(complaint.text, machine->error->message, sizeof complaint.text);
    } else if (parcel->signature == CGM_SIGNATURE_END) {
        g_snprintf(complaint.text, sizeof complaint.text, "rank %u has reached %s", machine->self,
                   parcel->round->operation);
    } else {
        g_snprintf(complaint.text, sizeof complaint.text,
                   "rank %u is in '%s' with %zu-byte items in phase '%s'", machine->self,
                   parcel->round->operation, parcel->round->item_size, machine->phase);
    }
    return complaint;
}

void cgm_escape(const CgmParcel *parcel)
{
    CgmMachine *machine = parcel->machine;
    const Complaint own = complaint_of(parcel);
    const uint64_t number = machine->totals.rounds + 1;
    g_clear_error(&machine->error);
    g_clear_pointer(&machine->steps, g_array_unref);
    machine->phase = "failure";

    const Complaint *heard = cgm_round(
        machine, &(CgmRound){
                     .operation = "complaint",
                     .items = &own,
                     .item_size = sizeof own,
                     .count_to_all = machine->self == 0 || machine->self == parcel->culprit,
                 });
    const Complaint *culprit = &heard[cgm_len(heard) - 1];
    if (culprit->code)
        g_set_error_literal(&machine->error, CGM_ERROR, (int)culprit->code, culprit->text);
    else
        cgm_failure(&machine->error, "the ranks disagree about round %" PRIu64 ": %s, but %s",
                    number, heard[0].text, culprit->text);

    if (machine->escape)
        longjmp(*machine->escape, 1);
    if (machine->self == 0)
        fprintf(stderr, "cgm: %s\n", machine->error->message);
    /* A launcher kills the other processes as soon as one ends, so all wait for the message. */
    cgm_round(machine, &(CgmRound){.operation = "exit", .item_size = 1});
    exit(machine->error->code);
}

G_NORETURN static void raise_error(CgmMachine *machine, CgmError code, char *text)
{
    if (!machine || machine->in_transport)
        cgm_die("%s", text);
    set_error(&machine->error, code, text);
    const CgmRound round = {.operation = "failure", .item_size = 1};
    cgm_transmit(
        &(CgmParcel){.machine = machine, .round = &round, .signature = CGM_SIGNATURE_FAILURE});
    g_assert_not_reached();
}

void cgm_fail(CgmMachine *machine, const char *format, ...)
{
    char *text;
    FORMAT_ARGUMENTS(text, format);
    raise_error(machine, CGM_ERROR_FAILED, text);
}

void cgm_reject(CgmMachine *machine, const char *format, ...)
{
    char *text;
    FORMAT_ARGUMENTS(text, format);
    raise_error(machine, CGM_ERROR_INPUT, text);
}

bool cgm_try(CgmMachine *machine, void (*body)(CgmMachine *machine, void *data), void *data,
             GError **error)
{
    jmp_buf escape;
    jmp_buf *const outer = machine->escape;
    void *const mark = cgm_alloc(machine, 1, 0);
    if (setjmp(escape) == 0) {
        machine->escape = &escape;
        body(machine, data);
        cgm_synchronize(machine, "the end of its work");
    } else {
        cgm_free_newer(machine, mark);
    }
    machine->escape = outer;
    cgm_free(mark);
    if (!machine->error)
        return true;
    g_propagate_error(error, g_steal_pointer(&machine->error));
    return false;
}
