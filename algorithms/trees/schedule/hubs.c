/* For forests with so many edges at one processor's vertices that it would be flooded. The vertices
 * are scattered by hash, and no processor sends one node more than two messages in a step. So each
 * hears O(n/p + p) with high probability. */
#include "remains.h"

static inline CgmIndex node_of(Spread spread, CgmIndex vertex)
{
    return home_of(spread, vertex) * spread.rows + row_of(spread, vertex);
}

static void move_vertices(Remains *remains, Spread spread, const CgmIndex *pinned)
{
    typedef struct {
        CgmIndex row, vertex, pinned;
    } Move;
    CgmMachine *machine = remains->machine;
    const CgmBlocks blocks = remains->blocks;
    cgm_auto uint64_t *is_pinned = cgm_bits_new(machine, blocks.count);
    for (size_t k = 0; k < cgm_len(pinned); k++)
        cgm_bit_set(is_pinned, pinned[k] - blocks.first);
    g_auto(CgmOutbox) out = cgm_outbox(machine, sizeof(Move));
    while (cgm_packing(&out)) {
        for (CgmIndex i = 0; i < blocks.count; i++)
            cgm_put(&out, home_of(spread, blocks.first + i),
                    (Move){row_of(spread, blocks.first + i), i, cgm_bit(is_pinned, i)});
    }
    cgm_auto size_t *from = NULL;
    cgm_auto Move *heard = cgm_exchange(machine, out.items, out.counts, &from);
    const CgmScheduleStep step = {
        CGM_STEP_MOVE,
        {cgm_member(machine, (Move *)out.items, vertex), .peers = peers_of(machine, out.counts)},
        {cgm_member(machine, heard, row), .peers = peers_of(machine, from)}};
    add_step(remains, step, NULL);

    remains->links = cgm_new0(machine, Links, spread.rows);
    remains->links[spread.rows - 1].degree = SPLICED; /* unless a vertex comes to it */
    for (size_t k = 0; k < cgm_len(heard); k++)
        remains->links[heard[k].row].degree = heard[k].pinned * PINNED;
}

void cgm_scatter_nodes(Remains *remains, CgmForest forest, const CgmIndex *pinned)
{
    CgmMachine *machine = remains->machine;
    const Spread spread = spread_of(machine, forest.n);
    cgm_tally(machine, "scattered vertices", remains->blocks.count);
    move_vertices(remains, spread, pinned);
    remains->scattered = true;
    const CgmBlocks blocks = remains->blocks = cgm_blocks(machine, spread.rows * spread.procs);

    const size_t m = cgm_len(forest.edges), size = cgm_item_size(forest.edges);
    cgm_auto CgmEdge *arcs = cgm_new(machine, CgmEdge, 2 * m);
    for (size_t e = 0; e < m; e++) {
        const CgmEdge ends = ends_of(forest.edges, size, e);
        arcs[2 * e] = (CgmEdge){node_of(spread, ends.u), node_of(spread, ends.v)};
        arcs[2 * e + 1] = (CgmEdge){arcs[2 * e].v, arcs[2 * e].u};
    }
    cgm_free(cgm_merge_at_hubs(remains, arcs, true));
    cgm_replace(arcs, cgm_route_to_owners(machine, arcs, offsetof(CgmEdge, u), blocks));
    for (size_t k = 0; k < cgm_len(arcs); k++)
        link_to(&remains->links[arcs[k].u - blocks.first], arcs[k].v);
}

CgmEdge *cgm_merge_at_hubs(Remains *remains, CgmEdge *messages, bool gains)
{
    typedef struct {
        CgmIndex to;
        Links links;
    } Change;
    CgmMachine *machine = remains->machine;
    cgm_auto CgmIndex *numbers = cgm_member(machine, messages, u);
    cgm_auto CgmIndex *targets = cgm_renumber(machine, numbers, cgm_len(numbers));
    cgm_auto CgmIndex *change_of = cgm_filled(machine, CGM_NONE, cgm_len(targets));
    cgm_auto Change *changes = cgm_new(machine, Change, 0);
    CgmEdge *others = cgm_new(machine, CgmEdge, cgm_len(messages) - cgm_len(targets));
    size_t kept = 0;
    for (size_t k = 0; k < cgm_len(messages); k++) {
        if (numbers[k] == kept) {
            messages[kept++] = messages[k];
            continue;
        }
        others[k - kept] = messages[k];
        CgmIndex *change = &change_of[numbers[k]];
        if (*change == CGM_NONE) {
            *change = (CgmIndex)cgm_len(changes);
            cgm_push(changes, (Change){messages[k].u});
        }
        (gains ? link_to : unlink_from)(&changes[*change].links, messages[k].v);
    }
    cgm_truncate(messages, kept);

    const CgmBlocks blocks = remains->blocks;
    cgm_replace(changes, cgm_route_to_owners(machine, changes, offsetof(Change, to), blocks));
    for (size_t k = 0; k < cgm_len(changes); k++) {
        Links *links = &remains->links[changes[k].to - blocks.first];
        const Links by = changes[k].links;
        if (links->degree != SPLICED)
            *links = (Links){links->degree + by.degree, links->sum + by.sum,
                             links->squares + by.squares};
    }
    return others;
}

CgmSharedRake *cgm_shared_rakes(const Remains *remains, const CgmEdge *others,
                                const CgmIndex *senders)
{
    CgmMachine *machine = remains->machine;
    const CgmIndex count = (CgmIndex)cgm_len(senders);
    cgm_auto CgmIndex *parents = cgm_new(machine, CgmIndex, count);
    const CgmNumbering messages = cgm_numbering_new(machine, count);
    for (CgmIndex k = 0; k < count; k++) {
        parents[k] = remains->links[senders[k]].sum;
        *cgm_number_of(messages, parents, parents[k]) = k;
    }
    CgmSharedRake *shared = cgm_new(machine, CgmSharedRake, cgm_len(others));
    size_t made = 0;
    for (size_t k = 0; k < cgm_len(others); k++) {
        shared[made] = (CgmSharedRake){others[k].v - remains->blocks.first,
                                       *cgm_number_of(messages, parents, others[k].u)};
        made += shared[made].rakes_before != CGM_NONE;
    }
    cgm_free(messages.numbers);
    cgm_truncate(shared, made);
    return shared;
}

void cgm_spare_hubs(CgmMachine *machine, Splice *splices)
{
    const size_t count = cgm_len(splices);
    cgm_auto CgmIndex *ends = cgm_new(machine, CgmIndex, 2 * count);
    for (size_t k = 0; k < count; k++) {
        ends[2 * k] = splices[k].to;
        ends[2 * k + 1] = splices[k].heir;
    }
    cgm_auto CgmIndex *names = cgm_renumber(machine, ends, 2 * count);
    cgm_auto bool *told = cgm_new0(machine, bool, cgm_len(names));
    size_t kept = 0;
    for (size_t k = 0; k < count; k++) {
        if (!told[ends[2 * k]] && !told[ends[2 * k + 1]]) {
            told[ends[2 * k]] = told[ends[2 * k + 1]] = true;
            splices[kept++] = splices[k];
        }
    }
    cgm_truncate(splices, kept);
}
