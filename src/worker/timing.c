#include "worker/timing.h"

#include <math.h>

#include <cgm/cgm.h>

void cgm_timing_clear(CgmTiming *timing)
{
    g_clear_pointer(&timing->steps, g_array_unref);
}

/* A round waits for its slowest rank, so noise on any one would count, and more so as p grows.
 * Simulated repeats are therefore combined rank by rank and round by round. */
static bool keep_least_work(GArray *kept, const GArray *steps)
{
    for (guint i = 0; i < MIN(kept->len, steps->len); i++) {
        CgmStep *step = &g_array_index(kept, CgmStep, i);
        const CgmStep *again = &g_array_index(steps, CgmStep, i);
        if (step->bytes_out != again->bytes_out)
            return false;
        step->compute = MIN(step->compute, again->compute);
    }
    return kept->len == steps->len;
}

CgmAnswer cgm_time_variant(CgmMachine *machine, const CgmJob *job, const CgmInput *input,
                           CgmTiming *timing)
{
    const bool native = job->target.native;
    CgmAnswer answer = {0};
    /* Real time cannot be stopped while memory is made warm, so a native run is rehearsed. */
    if (native) {
        double wall;
        cgm_measure_begin(machine, false);
        answer = job->variant->solve(machine, input);
        g_array_unref(cgm_measure_end(machine, &wall));
    }
    for (uint32_t repeat = 0; repeat < job->repeats; repeat++) {
        cgm_answer_clear(&answer);
        cgm_measure_begin(machine, repeat == 0);
        answer = job->variant->solve(machine, input);
        double wall;
        GArray *steps = cgm_measure_end(machine, &wall);
        GArray *before = timing->steps;
        timing->steps = steps;
        if (native)
            wall = (double)cgm_max(machine, (int64_t)(wall * 1e9)) * 1e-9;

        const bool consistent = !before || native || keep_least_work(before, steps);
        if (!before || (native && wall < timing->wall_seconds)) {
            timing->wall_seconds = wall;
            g_clear_pointer(&before, g_array_unref);
        } else {
            timing->steps = before;
            g_array_unref(steps);
        }
        if (!consistent)
            cgm_fail(machine,
                     "repeats of '%s' differ in their rounds; an algorithm must depend "
                     "only on its input and its seed",
                     job->variant->name);
    }
    return answer;
}

CgmAnswer cgm_time_sequential(CgmMachine *solo, const CgmJob *job, const CgmInput *whole,
                              double *seconds)
{
    const bool native = job->target.native;
    CgmAnswer answer = {0};
    *seconds = INFINITY;
    /* A native variant had a rehearsal, so its baseline gets one more run too. */
    for (uint32_t repeat = 0; repeat < job->repeats + native; repeat++) {
        cgm_answer_clear(&answer);
        cgm_measure_begin(solo, false);
        answer = job->source.problem->sequential(solo, whole);
        double wall;
        g_autoptr(GArray) steps = cgm_measure_end(solo, &wall);
        *seconds = MIN(*seconds, g_array_index(steps, CgmStep, 0).compute);
    }
    *seconds /= native ? 1 : job->target.platform.cpu_speed;
    return answer;
}

static void join_ranks(void *into, const void *next)
{
    CgmRoundTotals *all = into;
    const CgmRoundTotals *one = next;
    all->h = MAX(all->h, one->h);
    all->bytes += one->bytes;
    all->messages += one->messages;
    all->peak_bytes = MAX(all->peak_bytes, one->peak_bytes);
    all->time_compute = MAX(all->time_compute, one->time_compute);
    all->time_compute_mean += one->time_compute_mean;
    /* Natively, the last rank to arrive waits for nobody, so the least time is the network's. */
    all->time_comm = MIN(all->time_comm, one->time_comm);
}

void cgm_collect_trace(CgmMachine *machine, const CgmTiming *timing, GArray *trace)
{
    const CgmStep *steps = (const CgmStep *)timing->steps->data;
    const size_t count = timing->steps->len;
    cgm_auto CgmRoundTotals *rounds = cgm_new(machine, CgmRoundTotals, count);
    for (size_t i = 0; i < count; i++) {
        rounds[i] = (CgmRoundTotals){
            .h = MAX(steps[i].bytes_out, steps[i].bytes_in),
            .bytes = steps[i].bytes_out,
            .messages = steps[i].messages_out,
            .peak_bytes = steps[i].peak_bytes,
            .time_compute = steps[i].compute,
            .time_compute_mean = steps[i].compute / cgm_procs(machine),
            .time_comm = steps[i].communication,
        };
    }
    cgm_reduce_vector(machine, rounds, join_ranks);
    for (size_t i = 0; trace && i < count; i++) {
        rounds[i].phase = g_strdup(steps[i].phase);
        rounds[i].operation = g_strdup(steps[i].operation);
        g_array_append_val(trace, rounds[i]);
    }
}
