#include "io/generators/geometric.h"

#include <math.h>

#include <cgm/tools.h>

#include "io/generators/graph_shapes.h"

/* That two random points of the unit square are nearer than r. The terms after the first are for
 * the square's border, without which small and dense graphs would get far too few edges. */
static double chance_within(double r)
{
    const double s = r * r;
    if (r <= 1)
        return G_PI * s - 8 * s * r / 3 + s * s / 2;
    if (s >= 2)
        return 1;
    return 1.0 / 3 + (G_PI - 2) * s - s * s / 2 + 4 * (2 * s + 1) * sqrt(s - 1) / 3 -
           4 * s * acos(1 / r);
}

CgmGeometry cgm_geometry(CgmIndex n, uint64_t m)
{
    const uint64_t beyond_diagonal = 3 * CGM_SQUARE_SIDE / 2;
    const double pairs = (double)cgm_pairs(n), side = (double)CGM_SQUARE_SIDE;
    const uint64_t radius =
        m >= cgm_pairs(n) ? beyond_diagonal
                          : CGM_FIRST_NOT(r, 0, beyond_diagonal,
                                          pairs * chance_within((double)r / side) < (double)m);
    /* Every processor counts all strips, so a small radius must not make them many. */
    const uint64_t thinnest = (uint64_t)(side / sqrt(MAX(n, 1)));
    return (CgmGeometry){radius, CLAMP(radius, thinnest, CGM_SQUARE_SIDE)};
}

CgmPlanePoint cgm_plane_point(uint64_t seed, CgmIndex i)
{
    return (CgmPlanePoint){cgm_random_below(seed, 2 * (uint64_t)i, CGM_SQUARE_SIDE),
                           cgm_random_below(seed, 2 * (uint64_t)i + 1, CGM_SQUARE_SIDE)};
}

/* A place is a whole point in one number, whose order is that of the vertices. */
static uint64_t place_of(CgmGeometry geometry, CgmPlanePoint point)
{
    const uint64_t height = geometry.strip_height;
    return (point.y / height * CGM_SQUARE_SIDE + point.x) * height + point.y % height;
}

static uint64_t strip_of(CgmGeometry geometry, uint64_t place)
{
    return place / geometry.strip_height / CGM_SQUARE_SIDE;
}

static CgmPlanePoint point_at(CgmGeometry geometry, uint64_t place)
{
    const uint64_t height = geometry.strip_height;
    return (CgmPlanePoint){place / height % CGM_SQUARE_SIDE,
                           strip_of(geometry, place) * height + place % height};
}

static uint64_t *draw_places(CgmMachine *machine, CgmBlocks vertices, CgmGeometry geometry,
                             uint64_t seed)
{
    cgm_auto uint64_t *places = cgm_new(machine, uint64_t, vertices.count);
    for (CgmIndex i = 0; i < vertices.count; i++)
        places[i] = place_of(geometry, cgm_plane_point(seed, vertices.first + i));
    return cgm_sort(machine, places, CGM_KEY_OF(uint64_t), NULL);
}

/* The places of the vertices after this processor's, up to the end of the strip after its last. */
static uint64_t *read_halo(CgmMachine *machine, CgmBlocks vertices, CgmGeometry geometry,
                           const uint64_t *places)
{
    const size_t strips = cgm_div_ceil(CGM_SQUARE_SIDE, geometry.strip_height);
    cgm_auto uint32_t *in_strip = cgm_new0(machine, uint32_t, strips);
    for (CgmIndex i = 0; i < vertices.count; i++)
        in_strip[strip_of(geometry, places[i])]++;
    cgm_reduce_vector(machine, in_strip, cgm_op_sum_u32);

    const size_t reached = vertices.count ? strip_of(geometry, places[vertices.count - 1]) + 2 : 0;
    CgmIndex end = 0;
    for (size_t strip = 0; strip < MIN(reached, strips); strip++)
        end += in_strip[strip];
    cgm_auto CgmIndex *later = cgm_new(machine, CgmIndex, 0);
    for (CgmIndex v = vertices.first + vertices.count; v < end; v++)
        cgm_push(later, v);
    return cgm_read(machine, places, vertices, later);
}

static bool are_near(CgmGeometry geometry, CgmPlanePoint a, CgmPlanePoint b)
{
    const uint64_t dx = MAX(a.x, b.x) - MIN(a.x, b.x), dy = MAX(a.y, b.y) - MIN(a.y, b.y);
    return dx * dx + dy * dy < geometry.radius * geometry.radius;
}

/* Adds the edges from places[u] to the later ones in a strip. places[0] is that of `first`. */
static CgmEdge *join_in_strip(CgmEdge *edges, CgmGeometry geometry, const uint64_t *places,
                              CgmIndex first, CgmIndex u, uint64_t strip)
{
    const CgmPlanePoint point = point_at(geometry, places[u]);
    const uint64_t left = point.x - MIN(point.x, geometry.radius);
    const uint64_t right = MIN(point.x + geometry.radius, CGM_SQUARE_SIDE);
    const uint64_t bottom = strip * geometry.strip_height;
    if (bottom >= CGM_SQUARE_SIDE)
        return edges;
    const uint64_t from = place_of(geometry, (CgmPlanePoint){left, bottom});
    const uint64_t to = place_of(geometry, (CgmPlanePoint){right, bottom});
    const size_t count = cgm_len(places);
    for (size_t v = CGM_FIRST_NOT(i, u + 1, count, places[i] < from); v < count && places[v] < to;
         v++) {
        if (are_near(geometry, point, point_at(geometry, places[v])))
            cgm_push(edges, (CgmEdge){first + u, first + (CgmIndex)v});
    }
    return edges;
}

CgmEdge *cgm_geometric_edges(CgmMachine *machine, CgmIndex n, CgmGeometry geometry, uint64_t seed)
{
    const CgmBlocks vertices = cgm_blocks(machine, n);
    cgm_auto uint64_t *places = draw_places(machine, vertices, geometry, seed);
    cgm_auto uint64_t *halo = read_halo(machine, vertices, geometry, places);
    places = cgm_append(places, halo);
    CgmEdge *edges = cgm_new(machine, CgmEdge, 0);
    for (CgmIndex u = 0; u < vertices.count; u++) {
        const uint64_t strip = strip_of(geometry, places[u]);
        edges = join_in_strip(edges, geometry, places, vertices.first, u, strip);
        edges = join_in_strip(edges, geometry, places, vertices.first, u, strip + 1);
    }
    return edges;
}
