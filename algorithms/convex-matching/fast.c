/* Convex matching in O(1) rounds if nearly all intervals fit, and in O(log p) otherwise, with
 * O(n/p + p) traffic for each processor in all.
 *
 * Each class learns which labels it would occupy if nothing were ever turned away, and hands them
 * out in order. The first class that turns an interval away does so rightly, as all before it were
 * exact. Later classes see its unused labels as taken, which does no harm if they turn nobody away.
 * Otherwise the unmatchable intervals are found and dropped, and the rest try again. */
#include "slabs.h"

/* Hands out labels that lie close enough together to give each a bit. Returns the number of rows.
 */
static size_t hand_out_dense(CgmMachine *machine, const Job *jobs, const Run *runs, Range span,
                             CgmAssignment *restrict rows)
{
    const size_t len = cgm_len(jobs), width = span.end - span.lo;
    g_auto(Vacancies) vacancies = cgm_vacancies_of_runs(machine, runs, span.lo, width);
    size_t count = 0;
    for (size_t i = 0; i < len; i++) {
        const size_t from = MIN(MAX(jobs[i].left, span.lo) - span.lo, width);
        const size_t end = MIN(MAX(jobs[i].right + 1, span.lo) - span.lo, width);
        const size_t place = cgm_take_vacancy(&vacancies, from, end);
        if (place < end)
            rows[count++] = (CgmAssignment){span.lo + (int64_t)place, jobs[i].id};
    }
    return count;
}

/* The number of labels before `left`. The last label is CGM_NONE. */
static uint32_t place_among(const uint32_t *labels, uint32_t left)
{
    uint32_t low = 0;
    for (uint32_t count = (uint32_t)cgm_len(labels); count > 0; count /= 2)
        low += (count - count / 2) & -(uint32_t)(labels[low + count / 2] < left);
    return low;
}

static size_t hand_out_sparse(CgmMachine *machine, const Job *jobs, const Run *runs,
                              CgmAssignment *restrict rows)
{
    const size_t len = cgm_len(jobs);
    cgm_auto uint32_t *labels = cgm_new(machine, uint32_t, len + 1);
    size_t stock = 0;
    for (size_t i = 0; i < cgm_len(runs); i++) {
        for (uint32_t k = 0; k < runs[i].len; k++)
            labels[stock++] = runs[i].first + k;
    }
    labels[stock] = CGM_NONE;
    cgm_truncate(labels, stock + 1);
    cgm_auto uint32_t *places = cgm_new(machine, uint32_t, len);
    for (size_t i = 0; i < len; i++)
        places[i] = place_among(labels, jobs[i].left);

    g_auto(Vacancies) vacancies = cgm_vacancies_new(machine, stock);
    size_t count = 0;
    for (size_t i = 0; i < len; i++) {
        const size_t place = cgm_first_vacancy(&vacancies, places[i]);
        if (labels[place] <= jobs[i].right) {
            cgm_occupy(&vacancies, place);
            rows[count++] = (CgmAssignment){labels[place], jobs[i].id};
        }
    }
    return count;
}

static CgmAssignment *assign(CgmMachine *machine, const Slabs *slabs)
{
    const size_t len = cgm_len(slabs->jobs);
    cgm_auto Run *runs = cgm_convex_claim_labels(machine, slabs);
    const Run *end = runs + cgm_len(runs);
    const Range span = end > runs ? (Range){runs->first, end[-1].first + end[-1].len} : (Range){0};
    CgmAssignment *rows = cgm_new(machine, CgmAssignment, len);
    cgm_truncate(rows, cgm_convex_is_dense(span.end - span.lo, len)
                           ? hand_out_dense(machine, slabs->jobs, runs, span, rows)
                           : hand_out_sparse(machine, slabs->jobs, runs, rows));
    return rows;
}

static void cut_slabs(CgmMachine *machine, Slabs *slabs, uint32_t end)
{
    const CgmProc procs = cgm_procs(machine);
    cgm_auto uint64_t *cuts = NULL;
    slabs->slab_of = cgm_partition(machine, slabs->jobs, CGM_KEY(Job, left), &cuts);
    slabs->starts = cgm_new0(machine, uint32_t, procs + 1);
    for (CgmProc q = 1; q < procs; q++)
        slabs->starts[q] = (uint32_t)cuts[q - 1];
    slabs->starts[procs] = end;
}

CgmAnswer cgm_convex_fast(CgmMachine *machine, const CgmInput *input)
{
    Axis axis;
    Slabs slabs = {.jobs = cgm_convex_to_axis(machine, input, &axis)};

    cgm_phase(machine, "sort by right end");
    cgm_replace(slabs.jobs, cgm_sort_unbalanced(machine, slabs.jobs, CGM_KEY(Job, right)));

    cgm_phase(machine, "cut by left end");
    cut_slabs(machine, &slabs, axis.end);

    cgm_phase(machine, "assign labels");
    CgmAssignment *rows = assign(machine, &slabs);
    if (cgm_sum(machine, cgm_len(rows) < cgm_len(slabs.jobs)) > 1) {
        cgm_free(rows);
        cgm_phase(machine, "drop unmatchable");
        cgm_convex_drop_unmatchable(machine, &slabs);
        cgm_phase(machine, "assign labels");
        rows = assign(machine, &slabs);
    }
    cgm_free(slabs.jobs);
    cgm_free(slabs.slab_of);
    cgm_free(slabs.starts);
    return cgm_convex_from_axis(machine, &axis, rows);
}
