/* Sizes go up, and in a forest the size of each tree comes down. Then a centroid can tell that it
 * is one. */
#include "problem.h"

/* Of some subtrees. A map is the number of vertices that it stands for. */
typedef struct {
    CgmIndex total, largest;
} Sizes;

static void combine(const void *context G_GNUC_UNUSED, void *into, const void *next)
{
    Sizes *a = into;
    const Sizes *b = next;
    *a = (Sizes){a->total + b->total, MAX(a->largest, b->largest)};
}

static void apply(const void *context G_GNUC_UNUSED, const void *map, const void *children,
                  void *result)
{
    const CgmIndex size = *(const CgmIndex *)map + ((const Sizes *)children)->total;
    *(Sizes *)result = (Sizes){size, size};
}

static void compose(const void *context G_GNUC_UNUSED, const void *outer, const void *others,
                    void *inner)
{
    *(CgmIndex *)inner += *(const CgmIndex *)outer + ((const Sizes *)others)->total;
}

static void descend(const void *context, const void *map, const void *children, void *tree_size)
{
    Sizes own;
    apply(context, map, children, &own);
    *(CgmIndex *)tree_size = MAX(*(CgmIndex *)tree_size, own.total);
}

#define SIZES_UP                                                                   \
    .map_size = sizeof(CgmIndex), .compose = compose, .value_size = sizeof(Sizes), \
    .identity = &(Sizes){0, 0}, .combine = combine, .apply = apply

static const CgmRules FOR_ONE_TREE = {SIZES_UP};
static const CgmRules FOR_A_FOREST = {SIZES_UP, .down_size = sizeof(CgmIndex),
                                      .above = &(CgmIndex){0}, .descend = descend};

CgmAnswer cgm_centroid_fast(CgmMachine *machine, const CgmInput *input)
{
    cgm_phase(machine, "contract");
    g_autoptr(CgmSchedule) schedule =
        cgm_schedule_new(machine, (CgmForest){input->n, input->items, .any_roots = true});
    const CgmBlocks blocks = schedule->blocks;

    cgm_phase(machine, "sizes");
    CgmIndex *ones = cgm_filled(machine, 1, blocks.count);
    g_auto(CgmReplayed) found = input->item_count + 1 == input->n
                                    ? cgm_replay(machine, schedule, &FOR_ONE_TREE, NULL, ones)
                                    : cgm_replay(machine, schedule, &FOR_A_FOREST, NULL, ones);
    const Sizes *children = found.children;
    const CgmIndex *tree_size = found.down;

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
