/* A raked leaf knows its parent, but a spliced node only its two neighbours. When its step is
 * undone, one of them has the other as its parent. That one is the node's child. */
#include "remains.h"

static CgmStepPart orient_locally(const Remains *remains, const Splice *splices, CgmIndex *parent)
{
    const CgmIndex first = remains->blocks.first;
    const size_t count = cgm_len(splices);
    CgmIndex *nodes = cgm_new(remains->machine, CgmIndex, count);
    CgmIndex *children = cgm_new(remains->machine, CgmIndex, count);
    for (size_t k = count; k-- > 0;) {
        const Splice splice = splices[k];
        const CgmIndex swap =
            (splice.to ^ splice.heir) & -(CgmIndex)(parent[splice.to - first] != splice.heir);
        parent[nodes[k] = splice.gone - first] = splice.heir ^ swap;
        parent[children[k] = (splice.to ^ swap) - first] = splice.gone;
    }
    return (CgmStepPart){{nodes}, {children}};
}

/* Each child tells the spliced node u its parent v. Takes over the counts. 1 round. */
static CgmStepPart orient_round(const Remains *remains, const Splice *heard, size_t *counts,
                                CgmIndex *parent)
{
    CgmMachine *machine = remains->machine;
    const CgmIndex first = remains->blocks.first;
    const size_t count = cgm_len(heard);
    CgmIndex *children = cgm_new(machine, CgmIndex, count);
    cgm_auto CgmEdge *told = cgm_new(machine, CgmEdge, count);
    size_t k = 0, kept = 0;
    for (size_t q = 0; q < cgm_len(counts); q++) {
        const size_t end = k + counts[q], before = kept;
        for (; k < end; k++) {
            __builtin_prefetch(&parent[heard[MIN(k + AHEAD, count - 1)].to - first], 1);
            const Splice splice = heard[k];
            CgmIndex *above = &parent[children[kept] = splice.to - first];
            const bool is_child = *above == splice.heir;
            *above ^= (*above ^ splice.gone) & -(CgmIndex)is_child;
            told[kept] = (CgmEdge){splice.gone, splice.heir};
            kept += is_child;
        }
        counts[q] = kept - before;
    }
    CgmStepPart part = {.to = {cgm_resize(children, kept), counts}};
    cgm_truncate(told, kept);
    cgm_replace(told, cgm_exchange(machine, told, counts, &part.from.counts));
    CgmIndex *nodes = part.from.nodes = cgm_new(machine, CgmIndex, cgm_len(told));
    for (size_t j = 0, len = cgm_len(told); j < len; j++)
        parent[nodes[j] = told[j].u - first] = told[j].v;
    return part;
}

static void place_shared_rakes(CgmMachine *machine, CgmScheduleStep *step)
{
    cgm_auto CgmIndex *rakes = cgm_starts_of(machine, step->rakes.from.counts);
    cgm_auto CgmIndex *splices = cgm_starts_of(machine, step->splices.from.counts);
    for (size_t k = 0; k < cgm_len(step->shared); k++) {
        CgmSharedRake *leaf = &step->shared[k];
        leaf->splices_before =
            splices[CGM_FIRST_NOT(q, 0, cgm_len(rakes), rakes[q] <= leaf->rakes_before) - 1];
    }
}

void cgm_orient_splices(Remains *remains, CgmIndex *parent, uint32_t splicing)
{
    const CgmByNode NO_ARRAY = {0};
    size_t round = 0;
    for (size_t s = 0; s < cgm_len(remains->steps); s++)
        round += remains->steps[s].kind == CGM_STEP_ROUND;
    for (size_t s = cgm_len(remains->steps); s-- > 0;) {
        CgmScheduleStep *step = &remains->steps[s];
        cgm_auto Splice *splices = remains->splices[s];
        if (step->kind == CGM_STEP_MOVE)
            cgm_move_nodes(remains->machine, step->moves.to, step->moves.from,
                           (CgmByNode){(char *)parent, sizeof *parent}, NO_ARRAY, NO_ARRAY, 0);
        else if (step->kind == CGM_STEP_LOCAL)
            step->splices = orient_locally(remains, splices, parent);
        else if (--round >= 32 || splicing >> round & 1)
            step->splices = orient_round(remains, splices, step->splices.to.counts, parent);
        else
            cgm_replace(step->splices.to.counts, NULL);
        if (step->shared && step->splices.from.counts)
            place_shared_rakes(remains->machine, step);
    }
}
