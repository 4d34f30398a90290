/* Convex matching in O(1) rounds if nearly all intervals fit, and in O(log p) otherwise, with
 * O(n/p + p) traffic for each processor in all.
 *
 * Each class learns which labels it would occupy if nothing were ever turned away, and hands them
 * out in order. The first class that turns an interval away does so rightly, as all before it were
 * exact. Later classes see its unused labels as taken, which does no harm if they turn nobody away.
 * Otherwise the unmatchable intervals are found and dropped, and the rest try again. */
#include "slabs.h"
#include "vacancies.h"

/* A class's labels, and a table that narrows the search for a left end among them. */
typedef struct {
    uint32_t *labels; /* sorted, and then CGM_NONE */
    uint32_t *before; /* the number of labels in the cells before each */
    uint32_t least, span, shift;
} Stock;

static void stock_clear(Stock *stock)
{
    cgm_free(stock->labels);
    cgm_free(stock->before);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Stock, stock_clear)

static Stock stock_of(CgmMachine *machine, const Run *runs, size_t most)
{
    Stock stock = {.labels = cgm_new(machine, uint32_t, most + 1)};
    size_t count = 0;
    for (size_t i = 0, len = cgm_len(runs); i < len; i++) {
        stock.labels[count] = runs[i].first;
        for (uint32_t k = 1; k < runs[i].len; k++)
            stock.labels[count + k] = runs[i].first + k;
        count += runs[i].len;
    }
    stock.labels[count] = CGM_NONE;
    cgm_truncate(stock.labels, count + 1);

    stock.least = count ? stock.labels[0] : 0;
    stock.span = count ? stock.labels[count - 1] - stock.least + 1 : 0;
    stock.shift = MAX(cgm_bit_width(stock.span), cgm_bit_width(count)) - cgm_bit_width(count);
    const size_t cells = (stock.span >> stock.shift) + 2;
    stock.before = cgm_new0(machine, uint32_t, cells);
    for (size_t i = 0; i < count; i++)
        stock.before[((stock.labels[i] - stock.least) >> stock.shift) + 1] = (uint32_t)i + 1;
    for (size_t cell = 1, seen = 0; cell < cells; cell++)
        stock.before[cell] = (uint32_t)(seen = MAX(seen, stock.before[cell]));
    return stock;
}

/* The number of labels before `left`. */
static inline uint32_t place_in(const Stock *stock, uint32_t left)
{
    const uint32_t cell = MIN(MAX(left, stock->least) - stock->least, stock->span) >> stock->shift;
    uint32_t low = stock->before[cell];
    for (uint32_t high = stock->before[cell + 1]; high - low > 2;) {
        const uint32_t middle = low + (high - low) / 2;
        *(stock->labels[middle] < left ? &low : &high) = middle;
    }
    low += stock->labels[low] < left;
    return low + (stock->labels[low] < left);
}

static CgmAssignment *assign(CgmMachine *machine, const Slabs *slabs)
{
    const Job *jobs = slabs->jobs;
    const size_t len = cgm_len(jobs);
    Run *runs = cgm_convex_claim_labels(machine, slabs);
    g_auto(Stock) stock = stock_of(machine, runs, len);
    cgm_free(runs);

    g_auto(Vacancies) vacancies = cgm_vacancies_new(machine, cgm_len(stock.labels));
    CgmAssignment *rows = cgm_new(machine, CgmAssignment, len);
    size_t count = 0;
    for (size_t i = 0; i < len; i++) {
        const size_t place = cgm_first_vacancy(&vacancies, place_in(&stock, jobs[i].left));
        if (stock.labels[place] <= jobs[i].right) {
            cgm_occupy(&vacancies, place);
            rows[count++] = (CgmAssignment){stock.labels[place], jobs[i].id};
        }
    }
    cgm_truncate(rows, count);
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
