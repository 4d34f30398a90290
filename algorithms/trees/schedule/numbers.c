/* Sizes, depths and preorder numbers from a schedule. */
#include "numbers.h"

#include "trees/tour/routes.h"
#include "trees/tour/visits.h"

static void add_size(const void *context G_GNUC_UNUSED, void *into, const void *next)
{
    *(CgmIndex *)into += *(const CgmIndex *)next;
}

/* Each map here starts with the number of vertices that it stands for. */
static void size_of(const void *context G_GNUC_UNUSED, const void *map, const void *children,
                    void *size)
{
    *(CgmIndex *)size = *(const CgmIndex *)map + *(const CgmIndex *)children;
}

static void join_sizes(const void *context G_GNUC_UNUSED, const void *outer, const void *others,
                       void *inner)
{
    *(CgmIndex *)inner += *(const CgmIndex *)outer + *(const CgmIndex *)others;
}

static CgmIndex *with_their_tops(CgmIndex *below)
{
    for (size_t i = 0, count = cgm_len(below); i < count; i++)
        below[i]++;
    return below;
}

static const CgmRules SIZES = {
    .map_size = sizeof(CgmIndex),
    .compose = join_sizes,
    .value_size = sizeof(CgmIndex),
    .identity = &(CgmIndex){0},
    .combine = add_size,
    .apply = size_of,
};

CgmIndex *cgm_subtree_sizes(CgmMachine *machine, const CgmSchedule *schedule)
{
    CgmIndex *ones = cgm_filled(machine, 1, schedule->blocks.count);
    return with_their_tops(cgm_replay(machine, schedule, &SIZES, NULL, ones).children);
}

typedef struct {
    CgmIndex size, length; /* the vertices in the path's side branches and on it, and on it alone */
    CgmIndex root;         /* the vertex, if it is one */
} Stretch;

typedef struct {
    CgmIndex next, depth, root; /* for a child: its preorder number and depth */
} Place;

static void join_stretches(const void *context, const void *outer, const void *others, void *inner)
{
    join_sizes(context, outer, others, inner);
    ((Stretch *)inner)->length += ((const Stretch *)outer)->length;
}

static void walk_down(const void *context G_GNUC_UNUSED, const void *map,
                      const void *children G_GNUC_UNUSED, void *down)
{
    const Stretch *by = map;
    Place *at = down;
    *at = (Place){at->next + by->length, at->depth + by->length, MIN(at->root, by->root)};
}

static const CgmRules NUMBERS = {
    .map_size = sizeof(Stretch),
    .compose = join_stretches,
    .value_size = sizeof(CgmIndex),
    .identity = &(CgmIndex){0},
    .combine = add_size,
    .apply = size_of,
    .down_size = sizeof(Place),
    .above = &(Place){0, 0, CGM_NONE},
    .descend = walk_down,
    .skip = add_size,
};

CgmTour *cgm_number_vertices(CgmMachine *machine, const CgmSchedule *schedule)
{
    const CgmBlocks blocks = schedule->blocks;
    cgm_phase(machine, "preorder");
    Stretch *maps = cgm_new(machine, Stretch, blocks.count);
    for (CgmIndex i = 0; i < blocks.count; i++)
        maps[i] = (Stretch){1, 1, schedule->parent[i] == CGM_NONE ? blocks.first + i : CGM_NONE};
    const CgmReplayed found = cgm_replay(machine, schedule, &NUMBERS, NULL, maps);
    cgm_auto Place *places = found.down;

    CgmTour *tour = cgm_new(machine, CgmTour, 1);
    *tour = (CgmTour){blocks,
                      cgm_copy(machine, schedule->parent),
                      cgm_new(machine, CgmIndex, blocks.count),
                      cgm_new(machine, CgmIndex, blocks.count),
                      cgm_new(machine, CgmIndex, blocks.count),
                      with_their_tops(found.children),
                      .routes = cgm_new0(machine, struct CgmTourRoutes, 1)};
    for (CgmIndex i = 0; i < blocks.count; i++) {
        tour->root[i] = places[i].root;
        tour->preorder[i] = places[i].next - tour->size[i];
        tour->depth[i] = places[i].depth - 1;
    }
    return tour;
}

CgmTour *cgm_tour_of_schedule(CgmMachine *machine, const CgmSchedule *schedule)
{
    CgmTour *tour = cgm_number_vertices(machine, schedule);
    cgm_lay_out_in_preorder(machine, tour);
    return tour;
}
