/* Sizes go up, and in a forest each vertex learns that of its tree. Then a centroid can tell that
 * it is one. */
#include <cgm/replay.h>

#include "problem.h"
#include "trees/schedule/numbers.h"

/* Of some subtrees. A map is the number of vertices that it stands for. */
typedef struct {
    CgmIndex total, largest;
} Sizes;

static const Sizes IDENTITY = {0, 0};

static inline Sizes combine(Sizes a, Sizes b)
{
    return (Sizes){a.total + b.total, MAX(a.largest, b.largest)};
}

static inline Sizes apply(CgmIndex vertices, Sizes children)
{
    return (Sizes){vertices + children.total, vertices + children.total};
}

static inline CgmIndex compose(CgmIndex outer, Sizes others, CgmIndex inner)
{
    return outer + others.total + inner;
}

CGM_DEFINE_RULES_UP(SIZES, CgmIndex, Sizes);

CgmAnswer cgm_centroid_fast(CgmMachine *machine, const CgmInput *input)
{
    cgm_phase(machine, "contract");
    g_autoptr(CgmSchedule) schedule =
        cgm_schedule_new(machine, (CgmForest){input->n, input->items, .any_roots = true});
    const CgmBlocks blocks = schedule->blocks;

    cgm_phase(machine, "sizes");
    g_auto(CgmReplayed) found =
        cgm_replay(machine, schedule, &SIZES, NULL, cgm_filled(machine, 1, blocks.count));
    const Sizes *children = found.children;
    cgm_auto CgmIndex *tree_size = NULL;
    if (input->item_count + 1 != input->n) {
        g_autoptr(CgmTour) tour = cgm_number_vertices(machine, schedule);
        tree_size = cgm_read(machine, tour->size, blocks, tour->root);
    }

    /* A subtree of exactly half makes both ends of its edge centroids. */
    CgmTreeCentre *rows = cgm_new(machine, CgmTreeCentre, 0);
    for (CgmIndex i = 0; i < blocks.count; i++) {
        const CgmIndex vertex = blocks.first + i, size = children[i].total + 1;
        const CgmIndex all = tree_size ? tree_size[i] : input->n;
        if (2 * size == all)
            cgm_push(rows, (CgmTreeCentre){MIN(vertex, schedule->parent[i]), all, size});
        else if (2 * size > all && 2 * children[i].largest < all)
            cgm_push(rows, (CgmTreeCentre){vertex, all, MAX(children[i].largest, all - size)});
    }
    return (CgmAnswer){.rows = rows};
}
