/* Lowest common ancestors. Range minima over the tour would send a query to the block that holds
 * both its ends, and all queries may lie in one block. With labels a query only reads, and reads
 * flood nobody. */
#include "labels.h"
#include "problem.h"
#include "trees/input/options.h"

struct CgmLcaIndex {
    CgmBlocks blocks;
    Label *labels;       /* by vertex */
    Junction *junctions; /* by path, less 1 */
};

/* A child that continues its parent's path has a higher level than its siblings. */
static Stop *find_stops(CgmMachine *machine, const CgmTour *tour, const uint32_t *level)
{
    const CgmBlocks blocks = tour->blocks;
    cgm_auto uint64_t *claims = cgm_new(machine, uint64_t, blocks.count);
    cgm_auto uint64_t *heirs = cgm_new0(machine, uint64_t, blocks.count);
    for (CgmIndex i = 0; i < blocks.count; i++)
        claims[i] = cgm_join(level[i], tour->order.vertex[i]);
    cgm_fold_children(machine, tour, heirs, claims, cgm_op_max_u64);
    Stop *stops = cgm_new(machine, Stop, blocks.count);
    for (CgmIndex i = 0; i < blocks.count; i++)
        stops[i] = (Stop){tour->order.vertex[i], blocks.first + i, (CgmIndex)heirs[i]};
    return stops;
}

/* A path's number is that of its lowest vertex, so each number is sent at most one junction. */
static Junction *place_junctions(CgmMachine *machine, const CgmTour *tour, const Label *labels)
{
    typedef struct {
        CgmIndex number;
        Junction junction;
    } Numbered;
    const CgmBlocks blocks = tour->blocks;
    cgm_auto Label *parents = cgm_read_parents(machine, tour, labels);
    Junction *junctions = cgm_new0(machine, Junction, blocks.count);
    cgm_auto Numbered *foreign = cgm_new(machine, Numbered, 0);
    for (CgmIndex i = 0; i < blocks.count; i++) {
        if (labels[i].path == parents[i].path)
            continue;
        const Numbered top = {labels[i].path - 1, {parents[i].self, labels[i].self.vertex}};
        if (cgm_owns(blocks, top.number))
            junctions[top.number - blocks.first] = top.junction;
        else
            cgm_push(foreign, top);
    }
    cgm_replace(foreign, cgm_route_to_owners(machine, foreign, offsetof(Numbered, number), blocks));
    for (size_t k = 0; k < cgm_len(foreign); k++)
        junctions[foreign[k].number - blocks.first] = foreign[k].junction;
    return junctions;
}

CgmLcaIndex *cgm_lca_index(CgmMachine *machine, const CgmTour *tour)
{
    const CgmBlocks blocks = tour->blocks;
    cgm_auto uint32_t *levels = cgm_new(machine, uint32_t, blocks.count);
    for (CgmIndex i = 0; i < blocks.count; i++)
        levels[i] = lowest_bit(path_of(blocks.first + i, tour->order.size[i]));
    Stop *stops = find_stops(machine, tour, levels);
    cgm_fold_root_paths(machine, tour, levels, cgm_op_or_u32);
    cgm_auto Label *labels = cgm_new(machine, Label, blocks.count);
    for (CgmIndex i = 0; i < blocks.count; i++)
        labels[i] = (Label){stops[i], 0, path_of(blocks.first + i, tour->order.size[i]), levels[i]};
    cgm_free(stops);

    CgmLcaIndex *index = cgm_new(machine, CgmLcaIndex, 1);
    index->blocks = blocks;
    index->junctions = place_junctions(machine, tour, labels);
    index->labels = cgm_to_vertices(machine, tour, labels);
    for (CgmIndex i = 0; i < blocks.count; i++)
        index->labels[i].root = tour->root[i];
    return index;
}

void cgm_lca_index_free(CgmLcaIndex *index)
{
    if (!index)
        return;
    cgm_free(index->labels);
    cgm_free(index->junctions);
    cgm_free(index);
}

CgmAncestor *cgm_lca(CgmMachine *machine, const CgmLcaIndex *index, const CgmEdge *pairs)
{
    const size_t count = cgm_len(pairs);
    cgm_auto CgmIndex *keys = cgm_new(machine, CgmIndex, 2 * count);
    memcpy(keys, pairs, count * sizeof *pairs);
    cgm_auto Label *ends = cgm_read(machine, index->labels, index->blocks, keys);

    cgm_auto bool *climbs = cgm_new(machine, bool, 2 * count);
    size_t wanted = 0;
    for (size_t k = 0; k < 2 * count; k += 2) {
        CgmIndex numbers[2];
        find_junctions(&ends[k], &ends[k + 1], numbers);
        for (size_t side = 0; side < 2; side++) {
            keys[wanted] = numbers[side];
            wanted += climbs[k + side] = numbers[side] != CGM_NONE;
        }
    }
    cgm_truncate(keys, wanted);
    cgm_auto Junction *junctions = cgm_read(machine, index->junctions, index->blocks, keys);

    CgmAncestor *answers = cgm_new(machine, CgmAncestor, count);
    const Junction *next = junctions;
    for (size_t k = 0; k < 2 * count; k += 2) {
        const Junction *by_u = climbs[k] ? next++ : NULL, *by_v = climbs[k + 1] ? next++ : NULL;
        answers[k / 2] = meet(&ends[k], by_u, &ends[k + 1], by_v);
    }
    return answers;
}

CgmAnswer cgm_lca_fast(CgmMachine *machine, const CgmInput *input)
{
    cgm_phase(machine, "contract");
    CgmSchedule *schedule =
        cgm_schedule_new(machine, (CgmForest){input->n, input->items, root_of(input)});

    cgm_phase(machine, "preorder");
    CgmTour *tour = cgm_tour_of_schedule(machine, schedule);
    cgm_schedule_free(schedule);

    cgm_phase(machine, "labels");
    g_autoptr(CgmLcaIndex) index = cgm_lca_index(machine, tour);
    cgm_tour_free(tour);

    cgm_phase(machine, "queries");
    const CgmEdge *pairs = input->queries;
    cgm_auto CgmAncestor *found = cgm_lca(machine, index, pairs);
    CgmLcaRow *rows = cgm_new(machine, CgmLcaRow, cgm_len(pairs));
    for (size_t k = 0; k < cgm_len(pairs); k++)
        rows[k] = (CgmLcaRow){pairs[k], found[k].vertex};
    return (CgmAnswer){.rows = rows};
}
