/* One replay. Offers go up. Down comes each free vertex's gain, and the first child that offered as
 * much is taken. */
#include <cgm/replay.h>

#include "problem.h"

/* A path, as a function of the gain x of its lowest vertex. While x is in low .. high, each vertex
 * on it has its best offer from the next one, and the top's offer follows x up or down. Beyond that
 * range the offer stays as it is at the nearer end. The range is empty if high = low - 1. */
typedef struct {
    int64_t offer; /* at x = low */
    int64_t high;
    uint64_t low : 63, rises : 1;
} Path;

/* An offer below 0 is never taken, so these two are no child's. */
enum { WORTHLESS = -1, NO_MORE = -2, TAKEN = -3 };

static const int64_t IDENTITY = 0, ABOVE = NO_MORE;

static inline int64_t offer_at(Path path, int64_t x)
{
    const int64_t past = MAX(MIN(x, path.high) - (int64_t)path.low, 0);
    const int64_t sign = (int64_t)path.rises - 1;
    return path.offer + ((past ^ sign) - sign);
}

static inline int64_t combine(int64_t a, int64_t b)
{
    return MAX(a, b);
}

static inline int64_t apply(Path path, int64_t gain)
{
    return MAX(offer_at(path, gain), WORTHLESS);
}

/* Narrows the lower path's range to where its offer beats the rival and suits the upper path. */
static inline Path compose(Path upper, int64_t rival, Path lower)
{
    const int64_t start = (int64_t)lower.low;
    const __int128_t least = MAX(rival, (int64_t)upper.low), most = MAX(upper.high, least - 1);
    const __int128_t from = start + (lower.rises ? least - lower.offer : lower.offer - most);
    const __int128_t to = start + (lower.rises ? most - lower.offer : lower.offer - least);
    const int64_t low = (int64_t)CLAMP(from, start, (__int128_t)lower.high + 1);
    return (Path){offer_at(upper, MAX(offer_at(lower, low), rival)),
                  (int64_t)CLAMP(to, start - 1, lower.high), (uint64_t)low & INT64_MAX,
                  upper.rises == lower.rises};
}

/* Within its range, every other vertex of a path is taken. Outside it some vertex prefers a rival,
 * and that leaves the lowest vertex taken if its gain is too low, and free if it is too high. */
static inline int64_t descend(Path path, int64_t gain, int64_t wanted)
{
    const bool top_taken = apply(path, gain) == wanted;
    const bool taken =
        (gain < (int64_t)path.low) | ((gain <= path.high) & (top_taken != path.rises));
    return gain ^ ((gain ^ TAKEN) & -(int64_t)taken);
}

static inline int64_t skip(int64_t wanted, int64_t offer)
{
    return wanted ^ ((wanted ^ NO_MORE) & -(int64_t)(wanted == offer));
}

CGM_DEFINE_RULES(RULES, Path, int64_t, int64_t);

CgmAnswer cgm_tree_matching_fast(CgmMachine *machine, const CgmInput *input)
{
    cgm_phase(machine, "contract");
    g_autoptr(CgmSchedule) schedule = cgm_schedule_new(
        machine, (CgmForest){input->n, input->items, .any_roots = true, .wants_payload = true});
    const CgmIndex count = schedule->blocks.count;
    const int64_t *weight = schedule->payload;

    cgm_phase(machine, "offers");
    Path *maps = cgm_new_maps(machine, schedule, Path);
    for (CgmIndex i = 0; i < count; i++)
        maps[i] = (Path){MAX(weight[i], 0), INT64_MAX};
    g_auto(CgmReplayed) found = cgm_replay(machine, schedule, &RULES, NULL, maps);

    /* An edge that weighs 0 or less adds nothing. */
    const int64_t *down = found.down;
    CgmWeightedEdge *edges = cgm_new(machine, CgmWeightedEdge, count);
    size_t matched = 0;
    for (CgmIndex i = 0; i < count; i++) {
        edges[matched] =
            (CgmWeightedEdge){schedule->parent[i], schedule->blocks.first + i, weight[i]};
        matched += (down[i] == TAKEN) & (weight[i] > 0);
    }
    cgm_truncate(edges, matched);
    return (CgmAnswer){.rows = edges};
}
