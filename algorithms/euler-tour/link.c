/* Links the arcs of a forest into tours. The arcs that leave a vertex form a ring, and the tour
 * that arrives over an edge leaves by the next in the ring. Any ring will do, so nothing is sorted:
 * each arc tells the vertex its name and hears that of the arc before. */
#include <cgm/cgm.h>

#include "../forest/packing.h"
#include "../forest/spread.h"
#include "tour.h"

typedef struct {
    CgmIndex row, arc;
} Departure;

/* An arc that stayed at home, to join the ring behind another arc from the same vertex. */
typedef struct {
    CgmIndex arc, behind;
} Follower;

static Departure *pack_departures(CgmMachine *machine, const CgmEdge *edges, CgmBlocks arcs,
                                  Spread spread, size_t *counts)
{
    for (size_t e = 0; e < cgm_len(edges); e++) {
        counts[home_of(spread, edges[e].u)]++;
        counts[home_of(spread, edges[e].v)]++;
    }
    cgm_auto CgmIndex *next = cgm_starts_of(machine, counts);
    Departure *packed = cgm_new(machine, Departure, arcs.count);
    for (CgmIndex e = 0; e < cgm_len(edges); e++) {
        const CgmIndex u = edges[e].u, v = edges[e].v, arc = arcs.first + 2 * e;
        next_item(packed, next[home_of(spread, u)]) = (Departure){row_of(spread, u), arc};
        next_item(packed, next[home_of(spread, v)]) = (Departure){row_of(spread, v), arc + 1};
    }
    return packed;
}

/* Keeps one departure for each vertex of a crowded home, and returns the others. */
static Follower *thin_crowds(CgmMachine *machine, Departure *packed, size_t *counts, Spread spread)
{
    Follower *followers = cgm_new(machine, Follower, 0);
    cgm_auto CgmIndex *kept_at = NULL;
    size_t read = 0, kept = 0;
    for (CgmProc q = 0; q < spread.procs; read += counts[q++]) {
        if (q == cgm_self(machine) || !is_crowd(spread, counts[q])) {
            if (kept < read)
                memmove(packed + kept, packed + read, counts[q] * sizeof *packed);
            kept += counts[q];
            continue;
        }
        if (!kept_at)
            kept_at = cgm_filled(machine, CGM_NONE, spread.rows);
        const size_t start = kept, end = read + counts[q];
        for (size_t k = read; k < end; k++) {
            CgmIndex *at = &kept_at[packed[k].row];
            if (*at >= start && *at < kept) {
                cgm_push(followers, (Follower){packed[k].arc, packed[*at].arc});
            } else {
                *at = (CgmIndex)kept;
                packed[kept++] = packed[k];
            }
        }
        counts[q] = kept - start;
        read = end - counts[q];
    }
    cgm_truncate(packed, kept);
    return followers;
}

/* Returns for each departure the one before it from the same vertex, or the last for the first. */
static CgmIndex *form_rings(CgmMachine *machine, const Departure *departures, Spread spread,
                            CgmIndex n, CgmIndex **isolated)
{
    const size_t count = cgm_len(departures);
    cgm_auto CgmIndex *latest = cgm_filled(machine, CGM_NONE, spread.rows);
    for (size_t k = 0; k < count; k++)
        latest[departures[k].row] = departures[k].arc;
    CgmIndex *before = cgm_new(machine, CgmIndex, count);
    for (size_t k = 0; k < count; k++) {
        before[k] = latest[departures[k].row];
        latest[departures[k].row] = departures[k].arc;
    }
    *isolated = cgm_new(machine, CgmIndex, 0);
    for (CgmIndex row = 0; row < spread.rows; row++) {
        if (latest[row] == CGM_NONE && vertex_at(spread, cgm_self(machine), row) < n)
            cgm_push(*isolated, vertex_at(spread, cgm_self(machine), row));
    }
    return before;
}

CgmIndex *cgm_link_arcs(CgmMachine *machine, const CgmEdge *edges, CgmBlocks blocks, CgmIndex n,
                        CgmIndex **isolated)
{
    const CgmBlocks arcs = arc_blocks(blocks);
    const Spread spread = spread_of(machine, n);
    cgm_auto size_t *counts = cgm_new0(machine, size_t, spread.procs), *from = NULL;
    cgm_auto Departure *sent = pack_departures(machine, edges, arcs, spread, counts);
    cgm_auto Follower *followers = thin_crowds(machine, sent, counts, spread);
    Departure *heard = cgm_exchange(machine, sent, counts, &from);
    cgm_auto CgmIndex *before = form_rings(machine, heard, spread, n, isolated);
    cgm_free(heard);
    cgm_replace(before, cgm_exchange(machine, before, from, NULL));

    CgmIndex *successor = cgm_new(machine, CgmIndex, arcs.count);
    for (size_t k = 0; k < cgm_len(sent); k++)
        successor[(sent[k].arc ^ 1) - arcs.first] = before[k];
    for (size_t k = 0; k < cgm_len(followers); k++) {
        CgmIndex *link = &successor[(followers[k].behind ^ 1) - arcs.first];
        successor[(followers[k].arc ^ 1) - arcs.first] = *link;
        *link = followers[k].arc;
    }
    return successor;
}
