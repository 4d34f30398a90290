/* A raked leaf knows its parent, but a spliced node only its two neighbours. When its step is
 * undone, one of them has the other as its parent. That one is the node's child. */
#include "remains.h"

static void orient_locally(const Remains *remains, CgmScheduleStep *step, const Splice *splices,
                           CgmIndex *parent)
{
    const CgmIndex first = remains->blocks.first;
    const size_t count = cgm_len(splices);
    CgmIndex *nodes = step->from.splices = cgm_new(remains->machine, CgmIndex, count);
    CgmIndex *children = step->to.splices = cgm_new(remains->machine, CgmIndex, count);
    for (size_t k = count; k-- > 0;) {
        const Splice splice = splices[k];
        const CgmIndex swap =
            (splice.to ^ splice.heir) & -(CgmIndex)(parent[splice.to - first] != splice.heir);
        nodes[k] = splice.gone - first;
        children[k] = (splice.to ^ swap) - first;
        parent[splice.gone - first] = splice.heir ^ swap;
        parent[(splice.to ^ swap) - first] = splice.gone;
    }
}

/* Keeps the splices that were heard by a child. Returns what each tells the spliced node u: its
 * parent v. */
static CgmEdge *find_children(const Remains *remains, CgmStepSide *to, const Splice *heard,
                              CgmIndex *parent)
{
    const CgmIndex first = remains->blocks.first;
    const size_t count = cgm_len(heard);
    CgmIndex *children = cgm_new(remains->machine, CgmIndex, count);
    CgmEdge *told = cgm_new(remains->machine, CgmEdge, count);
    size_t k = 0, kept = 0;
    for (size_t q = 0; q < cgm_len(to->peers); q++) {
        const size_t end = k + to->peers[q].splices, before = kept;
        for (; k < end; k++) {
            __builtin_prefetch(&parent[heard[MIN(k + AHEAD, count - 1)].to - first], 1);
            const Splice splice = heard[k];
            CgmIndex *above = &parent[splice.to - first];
            const bool is_child = *above == splice.heir;
            *above ^= (*above ^ splice.gone) & -(CgmIndex)is_child;
            children[kept] = splice.to - first;
            told[kept] = (CgmEdge){splice.gone, splice.heir};
            kept += is_child;
        }
        to->peers[q].splices = (CgmIndex)(kept - before);
    }
    to->splices = cgm_resize(children, kept);
    cgm_truncate(told, kept);
    return told;
}

/* The splices push back the rakes for later peers. */
static void place_shared_rakes(CgmMachine *machine, CgmSharedRake *shared, CgmStepSide from)
{
    cgm_auto CgmIndex *splices_before = cgm_new(machine, CgmIndex, cgm_len(from.rakes));
    for (CgmIndex q = 0, k = 0, splices = 0; q < cgm_len(from.peers);
         splices += from.peers[q++].splices) {
        for (const CgmIndex end = k + from.peers[q].rakes; k < end; k++)
            splices_before[k] = splices;
    }
    for (size_t k = 0; k < cgm_len(shared); k++)
        shared[k].splices_before = splices_before[shared[k].rakes_before];
}

/* 1 round. */
static void orient_round(const Remains *remains, CgmScheduleStep *step, const Splice *heard,
                         CgmIndex *parent)
{
    CgmMachine *machine = remains->machine;
    cgm_auto CgmEdge *told = find_children(remains, &step->to, heard, parent);
    cgm_auto size_t *counts = cgm_new0(machine, size_t, cgm_procs(machine)), *from = NULL;
    for (size_t q = 0; q < cgm_len(step->to.peers); q++)
        counts[step->to.peers[q].proc] = step->to.peers[q].splices;
    cgm_replace(told, cgm_exchange(machine, told, counts, &from));

    for (size_t q = 0; q < cgm_len(step->from.peers); q++)
        step->from.peers[q].splices = (CgmIndex)from[step->from.peers[q].proc];
    CgmIndex *nodes = step->from.splices = cgm_new(machine, CgmIndex, cgm_len(told));
    for (size_t k = 0, count = cgm_len(told); k < count; k++) {
        nodes[k] = told[k].u - remains->blocks.first;
        parent[nodes[k]] = told[k].v;
    }
    if (step->shared)
        place_shared_rakes(machine, step->shared, step->from);
}

void cgm_orient_splices(Remains *remains, CgmIndex *parent, uint32_t splicing)
{
    const CgmByNode parents = {(char *)parent, sizeof *parent}, none = {0};
    size_t round = 0;
    for (size_t s = 0; s < cgm_len(remains->steps); s++)
        round += remains->steps[s].kind == CGM_STEP_ROUND;
    for (size_t s = cgm_len(remains->steps); s-- > 0;) {
        CgmScheduleStep *step = &remains->steps[s];
        cgm_auto Splice *splices = remains->splices[s];
        if (step->kind == CGM_STEP_MOVE)
            cgm_move_nodes(remains->machine, step->to, step->from, parents, none, none, 0);
        else if (step->kind == CGM_STEP_LOCAL)
            orient_locally(remains, step, splices, parent);
        else if (--round >= 32 || splicing >> round & 1)
            orient_round(remains, step, splices, parent);
    }
}
