/* B-splines, whose knots go on past each end at the spacing of the last element, or past joined
 * ends as they begin at the other.
 * An essential condition eliminates the outermost spline from its neighbours; for cubics that gives
 * the textbook's φ₀ = S₀ − 4S₋₁ and φ₁ = S₁ − S₋₁.
 * At a high degree that leaves them all but parallel, so the reference repeats the end's knot. */
#include "core/problem/low-polynomials.h"
#include "core/space/families/shape.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    MOST_KEPT = 256 /* elements of an uneven mesh whose splines are worked out only once */
};

typedef struct {
    /* factor[side][k][j]: how much of the k-th spline from that end is taken from the j-th */
    double factor[2][2][RITZ_SHAPE_TERMS];
    gsize kept;
    RitzShape shapes[]; /* the splines on the first `kept` elements; on an even mesh, on any */
} Splines;

static double knot(const RitzLineSpace *space, gssize i)
{
    const RitzMesh *mesh = &space->mesh;
    const gssize last = (gssize)mesh->elements, turns = i < 0 ? -1 : i > last;
    if (turns && space->essential[RITZ_LEFT].joined)
        return knot(space, i - turns * last) + (double)turns * (mesh->to - mesh->from);
    if (i < 0)
        return mesh->from + (double)i * ritz_mesh_width(mesh, 0);
    if (i > last)
        return mesh->to + (double)(i - last) * ritz_mesh_width(mesh, mesh->elements - 1);
    return ritz_mesh_s(mesh, (gsize)i);
}

/* From knot i to the next. */
static double span(const RitzLineSpace *space, gssize i)
{
    const gssize count = (gssize)space->mesh.elements;
    if (space->essential[RITZ_LEFT].joined)
        i = (i % count + count) % count;
    if ((i < 0 || i >= count) && space->basis.family == &ritz_family_clamped_bspline)
        return 0;
    return ritz_mesh_width(&space->mesh, (gsize)CLAMP(i, 0, count - 1));
}

/* Textbooks scale cubics to S(0) = 1. */
static double unit_height(guint degree)
{
    return degree == 3 ? 1.5 : 1;
}

/* The recurrence of Cox and de Boor, carried out on polynomials. From Bᵢ,₀ = 1 on [τᵢ, τᵢ₊₁],
 *
 *     Bᵢ,d = wᵢ Bᵢ,d₋₁ + (1 − wᵢ₊₁) Bᵢ₊₁,d₋₁   with   wᵢ = (t − τᵢ)/(τᵢ₊d − τᵢ).
 *
 * So each spline of degree d − 1 gives a rising part to one of degree d, and a falling part to the
 * one before it. Going from the last to the first lets this be done in place. */
static void raise_splines(const RitzLineSpace *space, gsize element, RitzShape *shapes)
{
    const double width = ritz_mesh_width(&space->mesh, element);
    const int degree = (int)space->basis.degree;
    double knots[2 * RITZ_SHAPE_TERMS] = {0};
    double *tau = knots + RITZ_SHAPE_TERMS; /* in units of the element, which is [τ₀, τ₁] */
    for (int i = 1; i <= degree; i++) {
        tau[i] = tau[i - 1] + span(space, (gssize)element + i - 1) / width;
        tau[-i] = tau[1 - i] - span(space, (gssize)element - i) / width;
    }

    shapes[0] = (RitzShape){{unit_height((guint)degree)}};
    for (int d = 1; d <= degree; d++) {
        shapes[d] = (RitzShape){{0}};
        for (int j = d - 1; j >= 0; j--) {
            const double slope = 1 / (tau[j + 1] - tau[j + 1 - d]);
            const RitzShape rising = ritz_shape_times(&shapes[j], slope, tau[j + 1 - d]);
            ritz_shape_add(&shapes[j + 1], 1, &rising);
            shapes[j] = ritz_shape_times(&shapes[j], -slope, tau[j + 1]);
        }
    }
}

/* The j-th of an element's splines as seen from one end. */
static RitzShape *seen_from(RitzSide side, const RitzLineSpace *space, RitzShape *shapes, gsize j)
{
    return &shapes[side == RITZ_LEFT ? j : space->width - 1 - j];
}

/* Takes the k-th spline from its neighbours, on the element that is `depth` from the end. */
static void eliminate(const RitzLineSpace *space, RitzSide side, gsize k, gsize depth,
                      RitzShape *shapes)
{
    const Splines *splines = space->data;
    for (gsize j = k + 1; j < space->basis.degree; j++)
        ritz_shape_add(seen_from(side, space, shapes, j - depth), -splines->factor[side][k][j],
                       seen_from(side, space, shapes, k - depth));
}

/* Gaussian elimination on the values at the end: for each fixed derivative, the outermost spline
 * left is the pivot, and is subtracted from the others so that theirs vanishes. */
static void find_factors(RitzLineSpace *space, RitzSide side)
{
    Splines *splines = space->data;
    RitzShape shapes[RITZ_SHAPE_TERMS];
    raise_splines(space, side == RITZ_LEFT ? 0 : space->mesh.elements - 1, shapes);
    gsize k = 0;
    for (guint derivative = 0; derivative < 2; derivative++) {
        if (!space->essential[side].fixed[derivative])
            continue;
        const double pivot = ritz_shape_at(seen_from(side, space, shapes, k), derivative, side);
        for (gsize j = k + 1; j < space->basis.degree; j++)
            splines->factor[side][k][j] =
                ritz_shape_at(seen_from(side, space, shapes, j), derivative, side) / pivot;
        eliminate(space, side, k++, 0, shapes);
    }
    space->irregular = MAX(space->irregular, k);
}

static gboolean prepare(RitzLineSpace *space, G_GNUC_UNUSED GError **error)
{
    const gsize kept = space->mesh.nodes ? MIN(space->mesh.elements, MOST_KEPT) : 1;
    space->width = space->basis.degree + 1;
    Splines *splines = g_malloc0(sizeof *splines + kept * space->width * sizeof(RitzShape));
    space->data = splines;
    space->free_data = g_free;
    space->stride = space->unit_step = 1;
    space->centring = (space->basis.degree - 1) / 2;
    for (; splines->kept < kept; splines->kept++)
        raise_splines(space, splines->kept, splines->shapes + splines->kept * space->width);
    find_factors(space, RITZ_LEFT);
    find_factors(space, RITZ_RIGHT);
    return TRUE;
}

static void tabulate(const RitzLineSpace *space, gsize element, guint derivative, const double *t,
                     gsize count, double *table)
{
    const Splines *splines = space->data;
    RitzShape shapes[RITZ_SHAPE_TERMS];
    const gsize like = space->mesh.nodes ? element : 0;
    if (like < splines->kept)
        memcpy(shapes, splines->shapes + like * space->width, space->width * sizeof *shapes);
    else
        raise_splines(space, element, shapes);

    for (RitzSide side = RITZ_LEFT; side <= RITZ_RIGHT; side++) {
        const gsize depth = side == RITZ_LEFT ? element : space->mesh.elements - 1 - element;
        for (gsize k = depth; k < ritz_essential_count(&space->essential[side]); k++)
            eliminate(space, side, k, depth, shapes);
    }
    ritz_shapes_tabulate(shapes, space->width, ritz_mesh_width(&space->mesh, element), derivative,
                         t, count, table);
}

/* The spline's middle knot, or the mean of its two middle knots. */
static double anchor(const RitzLineSpace *space, gsize index)
{
    const gssize degree = space->basis.degree;
    const gssize first = (gssize)(index + space->dropped) - degree;
    return (knot(space, first + (degree + 1) / 2) + knot(space, first + degree / 2 + 1)) / 2;
}

/* The same splines as formulas. */
typedef struct {
    const RitzLineSpace *space;
    const RitzExpr *const *nodes;
    RitzPool *pool;
} Writing;

static const RitzExpr *knot_formula(Writing w, gssize i)
{
    const gssize last = (gssize)w.space->mesh.elements, end = CLAMP(i, 0, last);
    const RitzExpr *const *outermost = w.nodes + MIN(end, last - 1);
    const RitzExpr *width = ritz_subtract(w.pool, outermost[1], outermost[0]);
    return ritz_add(w.pool, w.nodes[end],
                    ritz_multiply(w.pool, ritz_number(w.pool, (double)(i - end)), width));
}

/* Bᵢ,d on an element. */
static const RitzExpr *spline_formula(Writing w, gssize i, gssize d, gssize element)
{
    if (element < i || element > i + d)
        return ritz_number(w.pool, 0);
    if (d == 0)
        return ritz_number(w.pool, unit_height(w.space->basis.degree));
    const RitzExpr *rising = ritz_share_formula(
        w.pool, (const RitzExpr *[]){knot_formula(w, i), knot_formula(w, i + d)});
    const RitzExpr *falling = ritz_share_formula(
        w.pool, (const RitzExpr *[]){knot_formula(w, i + d + 1), knot_formula(w, i + 1)});
    return ritz_add(w.pool, ritz_multiply(w.pool, rising, spline_formula(w, i, d - 1, element)),
                    ritz_multiply(w.pool, falling, spline_formula(w, i + 1, d - 1, element)));
}

/* The j-th spline from an end on an element, once the outermost `taken` have been eliminated. */
static const RitzExpr *eliminated_formula(Writing w, RitzSide side, gssize taken, gssize j,
                                          gssize element)
{
    const gssize degree = w.space->basis.degree, last = (gssize)w.space->mesh.elements - 1;
    if (taken == 0 || j < taken || j >= degree)
        return spline_formula(w, side == RITZ_LEFT ? j - degree : last - j, degree, element);

    const gssize k = taken - 1, outermost = side == RITZ_LEFT ? 0 : last;
    const RitzVariable fixed =
        k == 0 && w.space->essential[side].fixed[0] ? RITZ_VAR_U : RITZ_VAR_UX;
    const RitzExpr *ratio = ritz_divide(
        w.pool, ritz_slot_of(w.pool, fixed, eliminated_formula(w, side, k, j, outermost)),
        ritz_slot_of(w.pool, fixed, eliminated_formula(w, side, k, k, outermost)));
    const RitzExpr *factor = ritz_substitute(w.pool, ratio, RITZ_VAR_X, w.nodes[outermost + side]);
    return ritz_subtract(w.pool, eliminated_formula(w, side, k, j, element),
                         ritz_multiply(w.pool, factor, eliminated_formula(w, side, k, k, element)));
}

/* On a short mesh both ends change the same spline, and their changes add up. */
static const RitzExpr *formula(const RitzLineSpace *space, const RitzExpr *const *nodes,
                               gsize element, gsize j, RitzPool *pool)
{
    const Writing w = {space, nodes, pool};
    const gsize from_end[] = {element + j,
                              space->mesh.elements + space->basis.degree - 1 - element - j};
    const RitzExpr *plain =
        eliminated_formula(w, RITZ_LEFT, 0, (gssize)from_end[RITZ_LEFT], (gssize)element);
    const RitzExpr *sum = plain;
    for (RitzSide side = RITZ_LEFT; side <= RITZ_RIGHT; side++) {
        const RitzExpr *changed =
            eliminated_formula(w, side, ritz_essential_count(&space->essential[side]),
                               (gssize)from_end[side], (gssize)element);
        sum = ritz_add(pool, sum, ritz_subtract(pool, changed, plain));
    }
    return sum;
}

const RitzFamily ritz_family_bspline = {
    .name = "bspline",
    .label = N_("B-spline"),
    .usual_label = N_("Cubic B-spline"),
    .lowest_degree = 2,
    .usual_degree = 3,
    .highest_degree = 5,
    .smoothness = 1,
    .prepare = prepare,
    .tabulate = tabulate,
    .anchor = anchor,
    .formula = formula,
};

const RitzFamily ritz_family_clamped_bspline = {"reference",          "reference",
                                                .smoothness = 1,      .prepare = prepare,
                                                .tabulate = tabulate, .anchor = anchor};
