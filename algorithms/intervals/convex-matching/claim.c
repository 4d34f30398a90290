/* Which labels each class occupies, in a constant number of rounds.
 *
 * When intervals without right ends each take their first free label, the set of labels taken does
 * not depend on the order in which they come. So the labels of classes 0 .. q follow from counts: a
 * slab places the intervals that start in it, and those that overflow the slabs before it then fill
 * its first free labels. Class q gets what classes 0 .. q take beyond what classes 0 .. q - 1 do.
 */
#include <cgm/tools.h>

#include "slabs.h"

/* What a class knows of each slab. */
typedef struct {
    uint32_t *so_far; /* the intervals of classes 0 .. q that start there */
    uint64_t *full;   /* a bit for each that has no label left for it */
} Census;

/* How many intervals a slab passes on, of those that arrive and those that start in it. `overflow`
 * of the second kind find no label even without the first. */
static uint32_t passed_on(const Slabs *slabs, CgmProc slab, uint64_t intervals, uint32_t overflow)
{
    const uint32_t width = slabs->starts[slab + 1] - slabs->starts[slab];
    return (uint32_t)MAX(intervals - MIN(intervals, width), overflow);
}

/* How many of this class's intervals start in each slab, unless that is among the full ones. It is
 * counted whenever it is needed, as p arrays of p numbers limit how many ranks can be simulated. */
static uint32_t *count_by_slab(CgmMachine *machine, const Slabs *slabs, const uint64_t *full)
{
    uint32_t *counts = cgm_new0(machine, uint32_t, cgm_procs(machine));
    for (size_t i = 0, len = cgm_len(slabs->jobs); i < len; i++)
        counts[slabs->slab_of[i]]++;
    for (size_t slab = 0; full && slab < cgm_len(counts); slab++)
        counts[slab] *= !cgm_bit(full, slab);
    return counts;
}

/* Counts alone show many slabs to be full before this class comes. Those need not hear from it. */
static Census take_census(CgmMachine *machine, const Slabs *slabs, uint32_t **sent)
{
    const CgmProc procs = cgm_procs(machine);
    const Census census = {count_by_slab(machine, slabs, NULL), cgm_bits_new(machine, procs)};
    cgm_prefix_vector(machine, census.so_far, cgm_op_sum_u32, &(uint32_t){0}, NULL);
    uint32_t *own = *sent = count_by_slab(machine, slabs, NULL), arrivals = 0;
    for (CgmProc slab = 0; slab < procs; slab++) {
        const bool full = arrivals >= slabs->starts[slab + 1] - slabs->starts[slab];
        arrivals = passed_on(slabs, slab, (uint64_t)arrivals + census.so_far[slab], 0);
        census.so_far[slab] += own[slab];
        cgm_bit_or(census.full, slab, full);
        own[slab] *= !full;
    }
    return census;
}

/* Returns the left ends that this slab has to place, class by class, and stores where each ends. */
static uint32_t *send_left_ends(CgmMachine *machine, const Slabs *slabs, const uint32_t *sent,
                                uint32_t **ends)
{
    const size_t len = cgm_len(slabs->jobs), procs = cgm_len(sent);
    cgm_auto size_t *counts = cgm_new(machine, size_t, procs), *from = NULL;
    uint32_t *next = cgm_new(machine, uint32_t, procs), total = 0;
    for (size_t slab = 0; slab < procs; total += sent[slab++]) {
        counts[slab] = sent[slab];
        next[slab] = total;
    }
    for (size_t slab = 0; slab < procs; slab++)
        next[slab] = sent[slab] > 0 ? next[slab] : total; /* a place for those that stay here */
    cgm_auto uint32_t *lefts = cgm_new(machine, uint32_t, total + 1);
    for (size_t i = 0; i < len; i++) {
        const uint32_t place = next[slabs->slab_of[i]];
        next[slabs->slab_of[i]] = place + (place < total);
        lefts[place] = slabs->jobs[i].left;
    }
    cgm_free(next);
    uint32_t *heard = cgm_exchange(machine, lefts, counts, &from);
    *ends = cgm_new(machine, uint32_t, procs);
    for (size_t q = 0, end = 0; q < procs; q++)
        (*ends)[q] = (uint32_t)(end += from[q]);
    return heard;
}

/* Returns how many intervals of classes 0 .. q arrive at this slab, for each q. */
static uint32_t *count_arrivals(CgmMachine *machine, const Slabs *slabs, const uint32_t *labels,
                                const uint32_t *ends, const uint32_t *so_far)
{
    const CgmProc procs = cgm_procs(machine);
    cgm_auto uint32_t *flows = cgm_new(machine, uint32_t, procs);
    for (uint32_t q = 0, i = 0, overflow = 0; q < procs; flows[q++] = overflow) {
        for (; i < ends[q]; i++)
            overflow += labels[i] == CGM_NONE;
    }
    cgm_replace(flows, cgm_transpose(machine, flows));
    for (uint32_t slab = 0, arrivals = 0; slab < procs; slab++) {
        const uint32_t overflow = flows[slab];
        flows[slab] = arrivals;
        arrivals = passed_on(slabs, slab, (uint64_t)arrivals + so_far[slab], overflow);
    }
    return cgm_transpose(machine, flows);
}

static Claim read_replies(CgmMachine *machine, const Slabs *slabs, const uint32_t *sent,
                          const uint32_t *replies, const size_t *from)
{
    const size_t len = cgm_len(slabs->jobs), procs = cgm_len(sent);
    Claim claim = {cgm_new(machine, uint32_t, len), cgm_new(machine, Run, cgm_len(replies) / 2)};
    cgm_auto const uint32_t **next = cgm_new(machine, const uint32_t *, procs);
    size_t runs = 0;
    for (size_t slab = 0; slab < procs; replies += from[slab++]) {
        static const uint32_t NO_LABEL = CGM_NONE;
        next[slab] = sent[slab] > 0 ? replies : &NO_LABEL;
        if (from[slab] > sent[slab])
            memcpy(claim.runs + runs, replies + sent[slab],
                   (from[slab] - sent[slab]) * sizeof *replies);
        runs += (from[slab] - sent[slab]) / 2;
    }
    cgm_truncate(claim.runs, runs);
    for (size_t i = 0; i < len; i++) {
        const CgmProc slab = slabs->slab_of[i];
        claim.singles[i] = *next[slab];
        next[slab] += sent[slab] > 0;
    }
    return claim;
}

Claim cgm_convex_claim_labels(CgmMachine *machine, const Slabs *slabs)
{
    const Range range = cgm_convex_slab_range(slabs, cgm_self(machine), cgm_self(machine) + 1);
    cgm_auto uint32_t *sent = NULL;
    const Census census = take_census(machine, slabs, &sent);
    uint32_t *ends = NULL, *labels = send_left_ends(machine, slabs, sent, &ends);
    cgm_replace(sent, NULL);
    cgm_replace(labels, cgm_convex_greedy(machine, labels, NULL, range));
    uint32_t *arrivals = count_arrivals(machine, slabs, labels, ends, census.so_far);
    cgm_free(census.so_far);

    cgm_auto size_t *counts = cgm_new(machine, size_t, cgm_procs(machine)), *from = NULL;
    cgm_auto uint32_t *replies =
        cgm_convex_sweep_slab(machine, range, labels, ends, arrivals, counts);
    cgm_free(labels);
    cgm_free(ends);
    cgm_free(arrivals);
    cgm_replace(replies, cgm_exchange(machine, replies, counts, &from));
    sent = count_by_slab(machine, slabs, census.full);
    cgm_free(census.full);
    return read_replies(machine, slabs, sent, replies, from);
}
