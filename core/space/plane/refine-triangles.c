/* The reference on any region: Lagrange elements, graded towards the corners. The coarse triangles
 * are first cut where the solution has a feature that is much rougher than the rest. */
#include "core/space/plane/refine.h"

#include "core/base/vector.h"

#include <math.h>

/* The power of the grading at a corner is this times ω/π, up to the most. Within STRAIGHT of π, a
 * corner is too flat to need any. */
static const double GRADING = 2.8, MOST_GRADING = 4, MOST_MIXED_GRADING = 5, STRAIGHT = 0.1;

/* A cell is part of a feature if it is rougher than this, and than this share of the roughest. */
static const double ROUGH = 0.02, ROUGH_SHARE = 0.2;

enum {
    /* Coarse triangles up to which the budget allows a finer start, degree 4, and degree 3. */
    FEW_TRIANGLES = 30,
    QUARTIC_TRIANGLES = 120,
    CUBIC_TRIANGLES = 300,

    SMOOTH_DEGREE = 6,
    ADDED_TRIANGLES = 100,
    ADAPTATIONS = 10,
};

typedef struct {
    RitzPlaneRefiner base;
    RitzPool *pool;
    const RitzRegion *region; /* with the coarse triangles as they are now */
    guint degree;
    GArray *edges; /* of the last mesh: three pairs of RitzPoint a cell */
} TriangleRefiner;

/* Whether some component is fixed on just one of the two sides of a corner. Sides that hold only
 * some components, and meet at a right angle, are lines of symmetry, and do no harm. */
static gboolean changes_kind(const RitzProblem *problem, gsize corner, double turns)
{
    const gsize sides[2] = {ritz_domain_region(problem->domain)->sides[corner].previous, corner};
    guint fixed[2] = {0};
    for (guint c = 0; c < problem->symbols.components; c++)
        for (guint k = 0; k < 2; k++)
            fixed[k] |= problem->essential[c][sides[k]].fixed[0] ? 1U << c : 0;
    const guint all = (1U << problem->symbols.components) - 1;
    return fixed[0] != fixed[1] &&
           (fixed[0] == all || fixed[1] == all || fabs(2 * turns - 1) > STRAIGHT);
}

/* At a corner of angle ω the solution goes as r^(π/ω), and as r^(π/2ω) if the kind of condition
 * changes there. The grading makes up for that. */
static double grading_at(const RitzProblem *problem, gsize corner)
{
    const double turns = ritz_region_angle(ritz_domain_region(problem->domain), corner) / G_PI;
    if (changes_kind(problem, corner, turns))
        return CLAMP(GRADING * 2 * turns, 1, MOST_MIXED_GRADING);
    return fabs(turns - 1) < STRAIGHT ? 1 : CLAMP(GRADING * turns, 1, MOST_GRADING);
}

static RitzSpace *make_space(RitzRefiner *base, GCancellable *cancel, GError **error)
{
    const TriangleRefiner *refiner = (TriangleRefiner *)base;
    const RitzRegion *region = refiner->region;
    g_autofree double *grading = g_new(double, region->vertex_count);
    for (gsize v = 0; v < region->vertex_count; v++)
        grading[v] = v < region->corner_count ? grading_at(refiner->base.problem, v) : 1;
    RitzLattice *lattice = ritz_lattice_new(region, (gsize)refiner->base.fineness, refiner->degree,
                                            grading, cancel, error);
    if (!lattice)
        return NULL;
    g_array_set_size(refiner->edges, (guint)(6 * lattice->cell_count));
    for (guint i = 0; i < refiner->edges->len; i++)
        g_array_index(refiner->edges, RitzPoint, i) =
            ritz_lattice_vertex(lattice, i / 6, (i % 6 + 1) / 2 % 3);
    return ritz_triangles_on(refiner->base.problem, lattice, cancel, error);
}

static double first_fineness(const RitzRegion *region)
{
    return region->triangle_count <= FEW_TRIANGLES ? 2 : 1;
}

static gboolean is_corner(const RitzRegion *region, RitzPoint point)
{
    for (gsize i = 0; i < region->corner_count; i++)
        if (region->corners[i].x == point.x && region->corners[i].y == point.y)
            return TRUE;
    return FALSE;
}

static gboolean adapt(RitzRefiner *base, const RitzSpace *last, const double *c, gsize count)
{
    TriangleRefiner *refiner = (TriangleRefiner *)base;
    const gsize most = ritz_plane_space(last)->region->triangle_count + ADDED_TRIANGLES;
    if (!ritz_plane_data_vary(last->problem) || refiner->base.adaptations++ == ADAPTATIONS ||
        most > CUBIC_TRIANGLES || refiner->region->triangle_count >= most)
        return FALSE;

    /* What is rough at a corner is the grading's business. */
    const RitzPoint *ends = (const RitzPoint *)refiner->edges->data;
    g_autofree double *roughness = ritz_roughness(last, c, count, refiner->edges);
    for (gsize edge = 0; edge < 3 * last->cells; edge++)
        if (is_corner(refiner->region, ends[2 * edge]) ||
            is_corner(refiner->region, ends[2 * edge + 1]))
            roughness[edge] = 0;

    const double threshold = fmax(ROUGH, ROUGH_SHARE * ritz_largest(roughness, 3 * last->cells));
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(RitzPoint));
    for (gsize cell = 0; cell < last->cells; cell++) {
        const RitzPoint *vertex = ends + 6 * cell;
        const RitzPoint centre =
            ritz_between(vertex[0], ritz_between(vertex[2], vertex[4], 0.5), 2.0 / 3);
        if (ritz_largest(roughness + 3 * cell, 3) > threshold)
            g_array_append_val(points, centre);
    }
    if (points->len == 0)
        return FALSE;
    refiner->region = ritz_region_refined(refiner->region, (const RitzPoint *)points->data,
                                          points->len, most, refiner->pool);
    refiner->base.fineness = first_fineness(refiner->region);
    refiner->base.has_features = TRUE;
    return TRUE;
}

static void refine(RitzRefiner *base, G_GNUC_UNUSED const RitzSpace *last,
                   G_GNUC_UNUSED const double *c, G_GNUC_UNUSED gsize count)
{
    ritz_plane_refine((RitzPlaneRefiner *)base);
}

static void free_refiner(gpointer data)
{
    TriangleRefiner *refiner = data;
    ritz_pool_free(refiner->pool);
    g_array_unref(refiner->edges);
    g_free(refiner);
}

/* With constant data and no corner, a few cells of high degree give most for the work. */
static gboolean is_smooth(const RitzProblem *problem)
{
    const RitzRegion *region = ritz_domain_region(problem->domain);
    for (gsize corner = 0; corner < region->corner_count; corner++)
        if (grading_at(problem, corner) > 1 || ritz_region_angle(region, corner) < G_PI_2)
            return FALSE;
    for (gsize i = 0; i < problem->form.count; i++)
        if (problem->form.integrals[i].over == RITZ_OVER_POINT)
            return FALSE;
    return region->hole_count == 0 && region->triangle_count <= FEW_TRIANGLES &&
           !problem->trace.jumps && !ritz_plane_data_vary(problem);
}

RitzPlaneRefiner *ritz_triangle_refiner_new(const RitzProblem *problem)
{
    const RitzRegion *region = ritz_domain_region(problem->domain);
    const gsize count = region->triangle_count;
    TriangleRefiner *refiner = g_new(TriangleRefiner, 1);
    *refiner = (TriangleRefiner){
        .base = {{make_space, adapt, refine, .free = free_refiner},
                 .fineness = first_fineness(region)},
        .pool = ritz_pool_new(),
        .region = region,
        .degree = count <= QUARTIC_TRIANGLES ? 4
                  : count <= CUBIC_TRIANGLES ? 3
                                             : 2,
        .edges = g_array_new(FALSE, FALSE, sizeof(RitzPoint)),
    };
    if (is_smooth(problem)) {
        refiner->degree = SMOOTH_DEGREE;
        refiner->base.fineness = 1;
    }
    return &refiner->base;
}
