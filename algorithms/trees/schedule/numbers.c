/* Sizes, depths and preorder numbers from a schedule. */
#include "numbers.h"

#include <cgm/replay.h>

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

static const CgmIndex IDENTITY = 0;
static const Place ABOVE = {0, 0, CGM_NONE};

static inline CgmIndex combine(CgmIndex a, CgmIndex b)
{
    return a + b;
}

static inline CgmIndex apply(Path path, CgmIndex below)
{
    return path.size + below;
}

static inline Path compose(Path upper, CgmIndex others, Path lower)
{
    return (Path){upper.length + lower.length, upper.size + others + lower.size, CGM_NONE};
}

static inline Place descend(Path by, CgmIndex below G_GNUC_UNUSED, Place at)
{
    return (Place){at.preorder + by.length, at.depth + by.length, MIN(at.root, by.root)};
}

static inline Place skip(Place at, CgmIndex size)
{
    return (Place){at.preorder + size, at.depth, at.root};
}

CGM_DEFINE_RULES(NUMBERS, Path, CgmIndex, Place);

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
