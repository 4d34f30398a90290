/* Chan, Dehne, Bose and Latzel 2008, Algorithm 7, after an Euler tour. It is for one tree of a
 * forest, whose best end is then a plain reduction. */
#include "gains.h"
#include "problem.h"
#include "rivals.h"
#include "trees/input/options.h"
#include "trees/input/rooted.h"

/* By preorder, whether the edge to the parent is the heaviest at both its ends. 2 rounds. */
static bool *dominant_edges(CgmMachine *machine, const CgmTour *tour, const int64_t *weights)
{
    const CgmIndex count = tour->blocks.count, *edge = tour->order.edge;
    cgm_auto Rival *own = cgm_new(machine, Rival, count);
    for (CgmIndex i = 0; i < count; i++)
        own[i] = edge[i] == CGM_NONE ? NO_RIVAL : (Rival){weights[i], edge[i]};
    cgm_auto Rival *heaviest = cgm_copy(machine, own);
    cgm_fold_children(machine, tour, heaviest, own, keep_heavier);
    cgm_replace(own, cgm_read_parents(machine, tour, heaviest));
    bool *matched = cgm_new(machine, bool, count);
    for (CgmIndex i = 0; i < count; i++)
        matched[i] =
            (edge[i] != CGM_NONE) & (heaviest[i].edge == edge[i]) & (own[i].edge == edge[i]);
    return matched;
}

static CgmMatchedEdge *matched_edges(CgmMachine *machine, const CgmTour *tour,
                                     const CgmInput *input)
{
    cgm_auto int64_t *weights = cgm_weights_by_preorder(machine, tour, input);
    cgm_auto bool *matched = input->queries
                                 ? cgm_read_parent_edges(machine, tour, input->queries,
                                                         cgm_blocks(machine, input->query_count))
                                 : dominant_edges(machine, tour, weights);
    CgmMatchedEdge *edges = cgm_new(machine, CgmMatchedEdge, tour->blocks.count);
    for (CgmIndex i = 0; i < tour->blocks.count; i++)
        edges[i] = (CgmMatchedEdge){weights[i], matched[i]};
    return edges;
}

/* The preorder number of the best end in the root's tree. 3 rounds. */
static CgmIndex best_end(CgmMachine *machine, const CgmTour *tour, const int64_t *gains,
                         CgmIndex root)
{
    const CgmBlocks blocks = tour->blocks;
    const CgmIndex first = cgm_entry_of(machine, blocks, tour->preorder, root);
    const CgmIndex size = cgm_entry_of(machine, blocks, tour->size, root);
    End best = {NO_PATH, CGM_NONE};
    for (CgmIndex i = 0; i < blocks.count; i++) {
        if (gains[i] > best.gain && blocks.first + i - first < size)
            best = (End){gains[i], blocks.first + i};
    }
    cgm_reduce(machine, &best, sizeof best, cgm_keep_better_end);
    return best.preorder;
}

CgmAnswer cgm_gain_path_paper(CgmMachine *machine, const CgmInput *input)
{
    cgm_phase(machine, "Euler tour");
    g_autoptr(CgmTour) tour = cgm_tour_of_input(machine, input, root_of(input));
    CgmPathStep *rows = cgm_new(machine, CgmPathStep, 0);
    if (input->n == 0)
        return (CgmAnswer){.rows = rows};
    cgm_phase(machine, "matching");
    cgm_auto CgmMatchedEdge *edges = matched_edges(machine, tour, input);

    cgm_phase(machine, "gains");
    cgm_auto int64_t *gains = cgm_gains_at_ends(machine, tour, edges);

    cgm_phase(machine, "the root's path");
    const CgmIndex end = best_end(machine, tour, gains, root_of(input));
    cgm_auto CgmIndex *parent = cgm_read_parents(machine, tour, tour->order.vertex);
    for (CgmIndex i = 0; i < tour->blocks.count; i++) {
        if (end - (tour->blocks.first + i) < tour->order.size[i] && tour->order.depth[i] > 0)
            cgm_push(rows, (CgmPathStep){parent[i], tour->order.vertex[i], edges[i].weight,
                                         edges[i].matched});
    }
    return (CgmAnswer){.rows = rows};
}
