/* Random geometric graphs: points in a square, joined where they are nearer than a radius. */
#pragma once

#include <cgm/inputs.h>

/* Coordinates are integers below this, so that whether two points are near is never a matter of
 * rounding. */
#define CGM_SQUARE_SIDE (UINT64_C(1) << 31)

typedef struct {
    uint64_t x, y;
} CgmPlanePoint;

/* Vertices are numbered strip by strip, and in a strip by x and then by y. */
typedef struct {
    uint64_t radius;
    uint64_t strip_height; /* so great that an edge never passes over a strip */
} CgmGeometry;

/* That in which n points have m edges on average, or all that they can have. */
CgmGeometry cgm_geometry(CgmIndex n, uint64_t m);

/* Point i as it is drawn, before the numbering. */
CgmPlanePoint cgm_plane_point(uint64_t seed, CgmIndex i);

/* Returns the edges from this processor's block of the vertices to later ones, in order.
 * Collective. A processor needs O((n + m) / p + sqrt(n + m) + p) time and memory. */
CgmEdge *cgm_geometric_edges(CgmMachine *machine, CgmIndex n, CgmGeometry geometry, uint64_t seed);
