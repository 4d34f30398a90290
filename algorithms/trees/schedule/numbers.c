/* Sizes, depths and preorder numbers from a schedule. */
#include "numbers.h"

#include "trees/tour/routes.h"
#include "trees/tour/visits.h"

/* A map: some vertices on a way down. */
typedef struct {
    CgmIndex length, size; /* without their side branches, and with them */
    CgmIndex root;         /* the vertex, if it is one */
} Path;

/* A message: what the next child gets. */
typedef struct {
    CgmIndex preorder, depth, root;
} Place;

static void add_size(const void *context G_GNUC_UNUSED, void *into, const void *next)
{
    *(CgmIndex *)into += *(const CgmIndex *)next;
}

static void size_of(const void *context G_GNUC_UNUSED, const void *map, const void *children,
                    void *size)
{
    *(CgmIndex *)size = ((const Path *)map)->size + *(const CgmIndex *)children;
}

static void join_paths(const void *context G_GNUC_UNUSED, const void *outer, const void *others,
                       void *inner)
{
    const Path *upper = outer;
    Path *lower = inner;
    lower->length += upper->length;
    lower->size += upper->size + *(const CgmIndex *)others;
}

static void walk_down(const void *context G_GNUC_UNUSED, const void *map,
                      const void *children G_GNUC_UNUSED, void *down)
{
    const Path *by = map;
    Place *at = down;
    *at = (Place){at->preorder + by->length, at->depth + by->length, MIN(at->root, by->root)};
}

static void skip_subtree(const void *context G_GNUC_UNUSED, void *down, const void *size)
{
    ((Place *)down)->preorder += *(const CgmIndex *)size;
}

static const CgmRules NUMBERS = {
    .map_size = sizeof(Path),
    .compose = join_paths,
    .value_size = sizeof(CgmIndex),
    .identity = &(CgmIndex){0},
    .combine = add_size,
    .apply = size_of,
    .down_size = sizeof(Place),
    .above = &(Place){0, 0, CGM_NONE},
    .descend = walk_down,
    .skip = skip_subtree,
};

CgmTour *cgm_number_vertices(CgmMachine *machine, const CgmSchedule *schedule)
{
    const CgmBlocks blocks = schedule->blocks;
    Path *maps = cgm_new_maps(machine, schedule, Path);
    for (CgmIndex i = 0; i < blocks.count; i++)
        maps[i] = (Path){1, 1, schedule->parent[i] == CGM_NONE ? blocks.first + i : CGM_NONE};
    const CgmReplayed found = cgm_replay(machine, schedule, &NUMBERS, NULL, maps);
    cgm_auto Place *places = found.down;

    CgmTour *tour = cgm_new(machine, CgmTour, 1);
    *tour = (CgmTour){blocks,
                      cgm_copy(machine, schedule->parent),
                      cgm_new(machine, CgmIndex, blocks.count),
                      cgm_new(machine, CgmIndex, blocks.count),
                      cgm_new(machine, CgmIndex, blocks.count),
                      found.children,
                      .routes = cgm_new0(machine, struct CgmTourRoutes, 1)};
    for (CgmIndex i = 0; i < blocks.count; i++) {
        tour->root[i] = places[i].root;
        tour->size[i]++;
        tour->preorder[i] = places[i].preorder - tour->size[i];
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
