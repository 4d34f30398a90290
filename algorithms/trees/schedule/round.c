/* One round of rake and compress.
 *
 * Every leaf tells its neighbour that it goes. So does each node of degree 2 whose coin is less
 * than both its neighbours'. Neither knows what its neighbours do, which leaves two conflicts. If a
 * leaf's neighbour goes, the leaf stays. Of two leaves that are a whole tree, the lesser stays. */
#include "remains.h"

/* A bijection for each salt. */
static inline uint32_t coin(CgmIndex name, uint32_t salt)
{
    const uint32_t once = (name ^ salt) * UINT32_C(0x9E3779B1);
    return (once ^ once >> 15) * UINT32_C(0x85EBCA6B);
}

/* Returns a message to u from each leaf v. */
static CgmEdge *remove_leaves(Remains *remains)
{
    Links *links = remains->links;
    const CgmIndex *leaves = remains->leaves, first = remains->blocks.first;
    CgmEdge *rakes = cgm_new(remains->machine, CgmEdge, cgm_len(leaves));
    size_t made = 0;
    for (size_t k = 0, count = cgm_len(leaves); k < count; k++) {
        Links *leaf = &links[leaves[k]];
        if (G_LIKELY(leaf->degree == 1)) {
            leaf->degree = RAKED;
            rakes[made++] = (CgmEdge){leaf->sum, first + leaves[k]};
        }
    }
    cgm_truncate(rakes, made);
    return rakes;
}

/* Returns one splice for each node. A splice costs three rakes, so it waits while many are leaves.
 */
static Splice *remove_path_nodes(Remains *remains, size_t leaves)
{
    CgmMachine *machine = remains->machine;
    if (3 * leaves > remains->alive)
        return cgm_new(machine, Splice, 0);
    const uint32_t salt = (uint32_t)cgm_coins(machine, cgm_totals(machine).rounds);
    const CgmIndex first = remains->blocks.first;
    Links *links = remains->links;
    cgm_auto CgmIndex *nodes = cgm_path_nodes(remains);
    Splice *splices = cgm_new(machine, Splice, cgm_len(nodes));
    size_t made = 0;
    for (size_t k = 0, count = cgm_len(nodes); k < count; k++) {
        const CgmEdge ends = both_neighbours(links[nodes[k]]);
        const CgmIndex name = first + nodes[k];
        splices[made] = (Splice){ends.u, name, ends.v};
        made += (coin(name, salt) < MIN(coin(ends.u, salt), coin(ends.v, salt))) &
                (ends.u != ends.v);
    }
    cgm_truncate(splices, made);
    if (remains->scattered)
        cgm_spare_hubs(machine, splices);
    for (size_t k = 0, count = cgm_len(splices); k < count; k++)
        links[splices[k].gone - first].degree = SPLICED;
    return splices;
}

static Batch pack_rakes(CgmMachine *machine, CgmBlocks blocks, const CgmEdge *rakes)
{
    CgmOutbox out = cgm_outbox(machine, sizeof(CgmEdge));
    while (cgm_packing(&out)) {
        for (size_t k = 0, count = cgm_len(rakes); k < count; k++)
            cgm_put(&out, cgm_owner(blocks, rakes[k].u), rakes[k]);
    }
    return (Batch){out.items, out.counts};
}

static Batch pack_splices(CgmMachine *machine, CgmBlocks blocks, const Splice *splices)
{
    CgmOutbox out = cgm_outbox(machine, sizeof(Splice));
    while (cgm_packing(&out)) {
        for (size_t k = 0, count = cgm_len(splices); k < count; k++) {
            const Splice one = splices[k];
            cgm_put(&out, cgm_owner(blocks, one.to), one);
            cgm_put(&out, cgm_owner(blocks, one.heir), (Splice){one.heir, one.gone, one.to});
        }
    }
    return (Batch){out.items, out.counts};
}

/* Returns the parents of the leaves that do go, and adds new leaves. Takes over the counts. */
static CgmStepSide hear_rakes(Remains *remains, Batch heard, size_t *leaves)
{
    const CgmEdge *rakes = heard.items;
    const CgmIndex first = remains->blocks.first;
    const size_t count = cgm_len(rakes);
    CgmIndex *parents = cgm_new(remains->machine, CgmIndex, count), *found = remains->leaves;
    Links *links = remains->links;
    size_t k = 0, kept = 0, made = *leaves, roots = 0;
    for (size_t q = 0; q < cgm_len(heard.counts); q++) {
        const size_t end = k + heard.counts[q], before = kept;
        for (; k < end; k++) {
            __builtin_prefetch(&links[rakes[MIN(k + AHEAD, count - 1)].u - first], 1);
            const CgmEdge rake = rakes[k];
            Links *parent = &links[rake.u - first];
            if (G_UNLIKELY(parent->degree == RAKED)) {
                if (rake.u > rake.v)
                    continue;
                parent->degree = 1;
                remains->alive++;
            }
            const bool goes = parent->degree != SPLICED;
            unlink_from(parent, rake.v);
            const CgmIndex degree = parent->degree += !goes;
            parents[kept] = found[made] = rake.u - first;
            kept += goes;
            made += degree == 1;
            roots += degree == 0;
        }
        heard.counts[q] = kept - before;
    }
    *leaves = made;
    remains->alive -= roots;
    cgm_truncate(parents, kept);
    return (CgmStepSide){parents, heard.counts};
}

/* Adds the leaves that stay. */
static void hear_splices(Remains *remains, const Splice *splices, size_t *leaves)
{
    const CgmIndex first = remains->blocks.first;
    CgmIndex *found = remains->leaves;
    Links *links = remains->links;
    size_t made = *leaves;
    for (size_t k = 0, count = cgm_len(splices); k < count; k++) {
        __builtin_prefetch(&links[splices[MIN(k + AHEAD, count - 1)].to - first], 1);
        Links *node = &links[found[made] = splices[k].to - first];
        const bool stays = node->degree == RAKED;
        node->degree += stays * (1 - RAKED);
        made += stays;
        relink(node, splices[k].gone, splices[k].heir);
    }
    remains->alive += made - *leaves;
    *leaves = made;
}

/* Returns the leaves that did go. Takes over the counts. */
static CgmStepSide raked_leaves(const Remains *remains, Batch sent, bool all_did)
{
    const CgmEdge *rakes = sent.items;
    const CgmIndex first = remains->blocks.first;
    CgmIndex *leaves = cgm_new(remains->machine, CgmIndex, cgm_len(rakes));
    size_t k = 0, kept = 0;
    for (size_t q = 0; q < cgm_len(sent.counts); q++) {
        const size_t end = k + sent.counts[q], before = kept;
        for (; k < end; k++) {
            leaves[kept] = rakes[k].v - first;
            kept += all_did || remains->links[leaves[kept]].degree == RAKED;
        }
        sent.counts[q] = kept - before;
    }
    cgm_truncate(leaves, kept);
    return (CgmStepSide){leaves, sent.counts};
}

bool cgm_shrink_once(Remains *remains, size_t few)
{
    CgmMachine *machine = remains->machine;
    CgmEdge *rakes = remove_leaves(remains);
    Splice *splices = remove_path_nodes(remains, cgm_len(rakes));
    remains->alive -= cgm_len(rakes) + cgm_len(splices);
    cgm_auto CgmEdge *others = remains->scattered ? cgm_merge_at_hubs(remains, rakes, false) : NULL;
    const Batch out[] = {pack_rakes(machine, remains->blocks, rakes),
                         pack_splices(machine, remains->blocks, splices)};
    cgm_free(rakes);
    cgm_free(splices);

    bool many = remains->alive > few;
    Batch in[2];
    cgm_exchange_both(machine, out, in, &many);
    cgm_free(out[1].items);
    cgm_free(out[1].counts);

    cgm_replace(remains->leaves,
                cgm_new(machine, CgmIndex, cgm_len(in[0].items) + cgm_len(in[1].items)));
    size_t leaves = 0;
    CgmScheduleStep step = {CGM_STEP_ROUND, .splices.to.counts = in[1].counts};
    step.rakes.to = hear_rakes(remains, in[0], &leaves);
    hear_splices(remains, in[1].items, &leaves);
    cgm_truncate(remains->leaves, leaves);
    step.rakes.from = raked_leaves(remains, out[0], false);
    step.shared = others ? cgm_shared_rakes(remains, others, step.rakes.from.nodes) : NULL;
    cgm_free(out[0].items);
    cgm_free(in[0].items);
    add_step(remains, step, in[1].items);
    return many;
}
