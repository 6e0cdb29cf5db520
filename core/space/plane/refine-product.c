/* The reference on a rectangle: a product of splines, or of elements where a formula breaks. Along
 * each axis the nodes first crowd towards the ends, and are then moved to where the solution is
 * rough. */
#include "core/space/plane/refine.h"

#include "core/base/vector.h"
#include "core/space/plane/axis.h"

#include <math.h>

/* Elements along a side, for each unit of fineness; and the least share of them between breaks. */
static const double SPLINE_ELEMENTS = 7, HIGH_SPLINE_ELEMENTS = 3, LAGRANGE_ELEMENTS = 2.2;
static const double LEAST_SHARE = 0.22;

/* Against the side, breaks this near to one another count as one. */
static const double SAME_BREAK = 1e-7;

/* The share of the nodes that stays where it was, so that they do not swing to and fro. */
static const double KEPT_SHARE = 0.25;

/* A solution that is smoother than the first lies in the space already; one that is rougher than
 * the second is far from it. */
static const double SMOOTH = 1e-11, UNRESOLVED = 1e-2;

enum {
    FEW_BREAKS = 8,   /* along an axis; more are followed at a lower degree */
    MOST_BREAKS = 24, /* and more than these not at all */
    SPLINE_DEGREE = 5,
    HIGH_DEGREE = 9,
    FEW_MODES = 12, /* of a square, that few elements of that degree can follow */
    FIRST_FINENESS = 2,
    ADAPTATIONS = 3,
};

typedef struct {
    GArray *ends;     /* of the pieces between breaks, with those of the side */
    GArray *nodes;    /* of the last mesh */
    GArray *measured; /* those of the last one that was measured, */
    double *deserved; /* and the share of all elements that each of its own deserves; or NULL */
} Axis;

typedef struct {
    RitzPlaneRefiner base;
    RitzBasis basis;
    Axis axes[2];
} ProductRefiner;

/* Appends the nodes of one piece but its last, so that each element has the same share. */
static void place_nodes(const GArray *measured, const double *deserved, double from, double to,
                        double elements, GArray *nodes)
{
    const double *old = (const double *)measured->data;
    gsize e = 0;
    while (old[e] < from)
        e++;
    double share = 0;
    for (gsize i = e; old[i] < to; i++)
        share += deserved[i];

    const guint count = (guint)ceil(elements * fmax(share, LEAST_SHARE) - SAME_BREAK);
    double behind = 0;
    for (guint i = 0; i < count; i++) {
        const double wanted = share * i / count;
        for (; old[e + 1] < to && behind + deserved[e] <= wanted; e++)
            behind += deserved[e];
        g_array_append_vals(
            nodes, &(double){old[e] + (old[e + 1] - old[e]) * (wanted - behind) / deserved[e]}, 1);
    }
}

static double elements_of(RitzBasis basis)
{
    if (!basis.family->smoothness)
        return LAGRANGE_ELEMENTS;
    return basis.degree == HIGH_DEGREE ? HIGH_SPLINE_ELEMENTS : SPLINE_ELEMENTS;
}

static gboolean axis_mesh(ProductRefiner *refiner, guint index, RitzMesh *mesh, GError **error)
{
    Axis *axis = &refiner->axes[index];
    const double *ends = (const double *)axis->ends->data, high = ends[axis->ends->len - 1];
    const double elements = refiner->base.fineness * elements_of(refiner->basis);
    GArray *nodes = g_array_set_size(axis->nodes, 0);
    for (guint piece = 0; piece + 1 < axis->ends->len; piece++) {
        const double from = ends[piece], to = ends[piece + 1];
        const guint count =
            (guint)ceil(elements * fmax((to - from) / (high - ends[0]), LEAST_SHARE));
        if (axis->deserved)
            place_nodes(axis->measured, axis->deserved, from, to, elements, nodes);
        for (guint i = 0; !axis->deserved && i < count; i++)
            g_array_append_vals(nodes,
                                &(double){from + (to - from) * pow(sin(G_PI_2 * i / count), 2)}, 1);
    }
    g_array_append_val(nodes, high);

    return ritz_mesh_graded(mesh, (const double *)nodes->data, nodes->len, nodes->len - 1, error);
}

static RitzSpace *make_space(RitzRefiner *base, G_GNUC_UNUSED GCancellable *cancel, GError **error)
{
    ProductRefiner *refiner = (ProductRefiner *)base;
    RitzMesh meshes[2] = {0};
    RitzSpace *space =
        axis_mesh(refiner, 0, &meshes[0], error) && axis_mesh(refiner, 1, &meshes[1], error)
            ? ritz_tensor_on(refiner->base.problem, refiner->basis, meshes, error)
            : NULL;
    ritz_mesh_clear(&meshes[0]);
    ritz_mesh_clear(&meshes[1]);
    return space;
}

/* An element's highest term goes as hᵖ, so its p-th root says how many elements the stretch
 * deserves. It is taken along the middle of every row of cells, and the roughest row counts. */
static double *find_deserved(const ProductRefiner *refiner, guint index, const RitzSpace *last,
                             const double *c, gsize count)
{
    const GArray *along = refiner->axes[index].nodes, *across = refiner->axes[1 - index].nodes;
    const gsize elements = along->len - 1, rows = across->len - 1;
    g_autoptr(GArray) segments = g_array_new(FALSE, FALSE, sizeof(RitzPoint));
    for (gsize i = 0; i < 2 * rows * elements; i++) {
        const double *row = &g_array_index(across, double, i / 2 / elements);
        const double s = g_array_index(along, double, i / 2 % elements + i % 2),
                     t = (row[0] + row[1]) / 2;
        g_array_append_vals(segments, index == 0 ? &(RitzPoint){s, t} : &(RitzPoint){t, s}, 1);
    }
    g_autofree double *roughness = ritz_roughness(last, c, count, segments);
    if (!(ritz_largest(roughness, rows * elements) > SMOOTH))
        return NULL;

    /* A solution that is far from resolved ripples well beyond its feature. */
    const double eagerness = ritz_largest(roughness, rows * elements) > UNRESOLVED ? 2 : 1;
    double *deserved = g_new0(double, elements);
    for (gsize i = 0; i < rows * elements; i++)
        deserved[i % elements] =
            fmax(deserved[i % elements], pow(roughness[i], eagerness / last->basis.degree));
    /* On an element that is centred on a peak, a term of odd degree vanishes by symmetry. */
    for (gsize e = 1; e + 1 < elements; e++)
        deserved[e] = fmax(deserved[e], fmin(deserved[e - 1], deserved[e + 1]));
    const double sum = ritz_sum(deserved, elements);
    for (gsize e = 0; e < elements; e++)
        deserved[e] = (1 - KEPT_SHARE) * deserved[e] / sum + KEPT_SHARE / (double)elements;
    return deserved;
}

/* FALSE if the solution is smooth along both axes. */
static gboolean measure(ProductRefiner *refiner, const RitzSpace *last, const double *c,
                        gsize count)
{
    gboolean moved = FALSE;
    for (guint index = 0; index < 2; index++) {
        Axis *axis = &refiner->axes[index];
        double *deserved = find_deserved(refiner, index, last, c, count);
        if (!deserved)
            continue;
        g_free(axis->deserved);
        axis->deserved = deserved;
        g_array_append_vals(g_array_set_size(axis->measured, 0), axis->nodes->data,
                            axis->nodes->len);
        moved = TRUE;
    }
    return moved;
}

static gboolean adapt(RitzRefiner *base, const RitzSpace *last, const double *c, gsize count)
{
    ProductRefiner *refiner = (ProductRefiner *)base;
    return !refiner->base.thrifty && refiner->base.adaptations++ < ADAPTATIONS &&
           measure(refiner, last, c, count);
}

/* Each finer solution shows better where the nodes belong. */
static void refine(RitzRefiner *base, const RitzSpace *last, const double *c, gsize count)
{
    ProductRefiner *refiner = (ProductRefiner *)base;
    if (last)
        measure(refiner, last, c, count);
    ritz_plane_refine(&refiner->base);
}

static void free_refiner(gpointer data)
{
    ProductRefiner *refiner = data;
    for (guint index = 0; index < 2; index++) {
        g_array_unref(refiner->axes[index].ends);
        g_array_unref(refiner->axes[index].nodes);
        g_array_unref(refiner->axes[index].measured);
        g_free(refiner->axes[index].deserved);
    }
    g_free(refiner);
}

static GArray *piece_ends(const GArray *breaks, double low, double high)
{
    GArray *ends = g_array_append_val(g_array_new(FALSE, FALSE, sizeof(double)), low);
    for (guint i = 0; breaks->len <= MOST_BREAKS && i < breaks->len; i++) {
        const double at = g_array_index(breaks, double, i);
        if (fmin(at - g_array_index(ends, double, ends->len - 1), high - at) >=
            SAME_BREAK * (high - low))
            g_array_append_val(ends, at);
    }
    return g_array_append_val(ends, high);
}

/* Adds the coordinates of the points that are loaded or held, towards which the nodes crowd too. */
static void add_points(const RitzProblem *problem, guint axis, GArray *places)
{
    for (gsize i = 0; i < problem->form.count; i++) {
        const RitzIntegral *integral = &problem->form.integrals[i];
        if (integral->over == RITZ_OVER_POINT)
            g_array_append_vals(places, axis ? &integral->point.y : &integral->point.x, 1);
    }
    for (gsize i = 0; i < problem->support_count; i++) {
        const RitzPoint *point = &problem->supports[i].point;
        g_array_append_vals(places, axis ? &point->y : &point->x, 1);
    }
    g_array_sort(places, ritz_compare_doubles);
}

/* The low modes and the deflection of a plate are smooth but for mild corners, if the data are
 * constant, no point disturbs them, and all sides of the plate are held alike. */
static gboolean is_smooth(const RitzProblem *problem, guint pieces)
{
    const RitzDomain *domain = problem->domain;
    const double aspect = (domain->high.x - domain->low.x) / (domain->high.y - domain->low.y);
    const gboolean plate = problem->symbols.order > 1, modes = problem->goal == RITZ_GOAL_MODES;
    const RitzEssential *sides = problem->essential[0];
    for (gsize i = 1; plate && i < domain->part_count; i++)
        if (sides[i].fixed[0] != sides[0].fixed[0] || sides[i].fixed[1] != sides[0].fixed[1])
            return FALSE;
    return (modes || plate) &&
           (modes ? (double)problem->modes : 1) * fmax(aspect, 1 / aspect) <= FEW_MODES &&
           pieces == 1 && problem->symbols.components == 1 && problem->trace.size == 0 &&
           !ritz_plane_data_vary(problem);
}

/* Splines give most for the work, but only elements that may bend can follow a break. Those of a
 * plate keep their slope there. */
static RitzBasis choose_basis(const RitzProblem *problem, guint breaks, guint pieces)
{
    if (breaks == 0)
        return (RitzBasis){&ritz_family_clamped_bspline,
                           is_smooth(problem, pieces) ? HIGH_DEGREE : SPLINE_DEGREE};
    if (problem->symbols.order > 1)
        return (RitzBasis){&ritz_family_hierarchic, pieces <= FEW_BREAKS + 1 ? 5 : 4};
    return (RitzBasis){&ritz_family_lagrange, pieces <= FEW_BREAKS + 1 ? 4 : 2};
}

RitzPlaneRefiner *ritz_product_refiner_new(const RitzProblem *problem)
{
    const RitzPoint low = problem->domain->low, high = problem->domain->high;
    ProductRefiner *refiner = g_new0(ProductRefiner, 1);
    refiner->base = (RitzPlaneRefiner){{make_space, adapt, refine, .free = free_refiner},
                                       .fineness = FIRST_FINENESS,
                                       .has_features = TRUE};
    guint breaks = 0, pieces = 0;
    for (guint index = 0; index < 2; index++) {
        g_autoptr(GArray) found = ritz_axis_breaks(problem, RITZ_VAR_X + index);
        Axis *axis = &refiner->axes[index];
        breaks += found->len;
        add_points(problem, index, found);
        axis->ends = piece_ends(found, index ? low.y : low.x, index ? high.y : high.x);
        axis->nodes = g_array_new(FALSE, FALSE, sizeof(double));
        axis->measured = g_array_new(FALSE, FALSE, sizeof(double));
        pieces = MAX(pieces, axis->ends->len - 1);
    }
    refiner->basis = choose_basis(problem, breaks, pieces);
    refiner->base.thrifty = refiner->basis.degree == HIGH_DEGREE;
    return &refiner->base;
}
