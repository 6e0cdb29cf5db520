/* Each side is a path x(t), y(t). By Green's theorem ∬ xᵖ yᑫ dx dy = ∮ xᵖ⁺¹ yᑫ dy/(p + 1). */
#include "core/exact/calculus/outline.h"

#include <math.h>

enum {
    POWERS = 42,    /* of one coordinate */
    HALF_TURN = 12, /* a corner on an ellipse stands at a multiple of π over this */
};

static const double ANGLE_SLACK = 1e-9;

typedef struct {
    const RitzRatio *x, *y;
} Point;

/* Σ of[i][j] xⁱ yʲ */
typedef struct {
    const RitzRatio *of[3][3];
} Level;

/* centre + cos t (a, 0) + sin t (shear, b), where b is negative round a hole. */
typedef struct {
    Point centre;
    const RitzRatio *a, *b, *shear;
} Ellipse;

typedef struct {
    Level level;
    Point ends[2];

    const RitzRatio *from, *to, *speed;         /* the latter is NULL if it varies */
    const RitzClosed *powers[2][POWERS], *rise; /* of x(t) and y(t), as needed; and y′(t) */
    const RitzRatio *(*moments)[POWERS];        /* ∫ xᵖ yᑫ ds, as needed */
} Path;

struct RitzExactOutline {
    RitzCalculus *calculus;
    const RitzRegion *region;
    Path *paths;
    const RitzRatio *moments[POWERS][POWERS]; /* over the region, as needed */
};

/* The exponent if it is a power of the coordinate; else −1. */
static int degree_of(const RitzElementary *f)
{
    return f->root || !ritz_ratio_is_zero(f->rate) || !ritz_ratio_is_zero(f->frequency) ? -1
                                                                                        : f->degree;
}

static Level read_level(RitzCell *cell, const RitzExpr *formula)
{
    RitzRing *ring = cell->partition->calculus->ring;
    const RitzClosed *closed = ritz_cell_read(cell, formula);
    Level level;
    for (guint k = 0; k < 9; k++)
        level.of[k / 3][k % 3] = ring->zero;
    for (const RitzClosedTerm *term = closed->terms; term < closed->terms + closed->count; term++) {
        const int i = degree_of(term->along[0]), j = degree_of(term->along[1]);
        if (i < 0 || j < 0 || i + j > 2)
            ritz_ring_stop(ring, RITZ_EXACT_NO_CLOSED_FORM);
        else
            level.of[i][j] = term->coefficient;
    }
    return level;
}

static const RitzRatio *level_at(RitzRing *ring, const Level *level, Point point)
{
    const RitzRatio *sum = ring->zero;
    for (slong k = 0; k < 9; k++) {
        const RitzRatio *power =
            ritz_ratio_multiply(ring, ritz_ratio_whole_power(ring, point.x, k / 3),
                                ritz_ratio_whole_power(ring, point.y, k % 3));
        sum = ritz_ratio_add(ring, sum, ritz_ratio_multiply(ring, level->of[k / 3][k % 3], power));
    }
    return sum;
}

static const RitzRatio *cross(RitzRing *ring, const RitzRatio *const *a, const RitzRatio *const *b,
                              guint i, guint j)
{
    return ritz_ratio_subtract(ring, ritz_ratio_multiply(ring, a[i], b[j]),
                               ritz_ratio_multiply(ring, a[j], b[i]));
}

/* Where two lines l[0] + l[1] x + l[2] y = 0 meet. */
static Point meet(RitzRing *ring, const RitzRatio *const a[3], const RitzRatio *const b[3])
{
    const RitzRatio *determinant = cross(ring, a, b, 1, 2);
    return (Point){ritz_ratio_divide(ring, cross(ring, a, b, 2, 0), determinant),
                   ritz_ratio_divide(ring, cross(ring, a, b, 0, 1), determinant)};
}

static const RitzRatio *root_of(RitzRing *ring, const RitzRatio *square)
{
    return ritz_ratio_power(ring, square, ritz_ratio_small(ring, 1, 2));
}

/* About its centre the level is height + A (x + slant y)² + (C − A slant²) y². */
static Ellipse ellipse_of(RitzRing *ring, const Level *level, gboolean is_hole)
{
    const RitzRatio *const(*of)[3] = level->of;
    const RitzRatio *twice_a = ritz_ratio_times(ring, of[2][0], 2, 1);
    const Point centre =
        meet(ring, (const RitzRatio *[]){of[1][0], twice_a, of[1][1]},
             (const RitzRatio *[]){of[0][1], of[1][1], ritz_ratio_times(ring, of[0][2], 2, 1)});
    const RitzRatio *depth = ritz_ratio_times(ring, level_at(ring, level, centre), -1, 1);
    const RitzRatio *slant = ritz_ratio_divide(ring, of[1][1], twice_a);
    const RitzRatio *rest = ritz_ratio_subtract(
        ring, of[0][2], ritz_ratio_times(ring, ritz_ratio_multiply(ring, slant, of[1][1]), 1, 2));
    const RitzRatio *b = ritz_ratio_times(ring, root_of(ring, ritz_ratio_divide(ring, depth, rest)),
                                          is_hole ? -1 : 1, 1);
    return (Ellipse){centre, root_of(ring, ritz_ratio_divide(ring, depth, of[2][0])), b,
                     ritz_ratio_times(ring, ritz_ratio_multiply(ring, slant, b), -1, 1)};
}

static Point point_on(RitzRing *ring, const Ellipse *ellipse, const RitzRatio *t)
{
    const RitzRatio *sine = ritz_ratio_sin(ring, t);
    const RitzRatio *across =
        ritz_ratio_add(ring, ritz_ratio_multiply(ring, ellipse->a, ritz_ratio_cos(ring, t)),
                       ritz_ratio_multiply(ring, ellipse->shear, sine));
    return (Point){
        ritz_ratio_add(ring, ellipse->centre.x, across),
        ritz_ratio_add(ring, ellipse->centre.y, ritz_ratio_multiply(ring, ellipse->b, sine))};
}

/* The t of a point, in parts of a half-turn. */
static slong angle_of(RitzRing *ring, const Ellipse *ellipse, RitzPoint point)
{
    const double sine =
        (point.y - ritz_ratio_value(ring, ellipse->centre.y)) / ritz_ratio_value(ring, ellipse->b);
    const double cosine = (point.x - ritz_ratio_value(ring, ellipse->centre.x) -
                           sine * ritz_ratio_value(ring, ellipse->shear)) /
                          ritz_ratio_value(ring, ellipse->a);
    const double parts = atan2(sine, cosine) / G_PI * HALF_TURN;
    if (fabs(parts - round(parts)) < ANGLE_SLACK)
        return (slong)round(parts);
    ritz_ring_stop(ring, RITZ_EXACT_NO_CLOSED_FORM);
    return 0;
}

/* If it holds only for these values of the letters, one of them gives way to its value. */
static void require_zero(RitzRing *ring, const RitzRatio *miss)
{
    if (ritz_ratio_sign(ring, miss) != 0)
        ritz_ring_stop(ring, RITZ_EXACT_NO_CLOSED_FORM);
    else if (ritz_ratio_letters(ring, miss))
        ritz_ratio_strict_sign(ring, miss);
}

/* centre + a cos t + b sin t */
static const RitzClosed *wave(RitzCalculus *calculus, const RitzRatio *centre, const RitzRatio *a,
                              const RitzRatio *b)
{
    RitzElementary f = *calculus->one;
    f.frequency = calculus->ring->one;
    const RitzClosed *sum = ritz_closed_add(calculus, ritz_closed_constant(calculus, centre), a,
                                            ritz_closed_elementary(calculus, 0, f));
    f.is_sine = TRUE;
    return ritz_closed_add(calculus, sum, b, ritz_closed_elementary(calculus, 0, f));
}

/* The numerical corners only suggest their angles, which are then held against the next sides. */
static void follow_curve(const RitzExactOutline *outline, gsize side)
{
    RitzCalculus *calculus = outline->calculus;
    RitzRing *ring = calculus->ring;
    const RitzArc *arc = &outline->region->sides[side];
    Path *path = &outline->paths[side];
    const Ellipse ellipse = ellipse_of(ring, &path->level, ritz_conic_is_hole(arc->conic));
    const slong first = arc->next == side ? 0 : angle_of(ring, &ellipse, arc->ends[0]);
    const slong last = arc->next == side ? 0 : angle_of(ring, &ellipse, arc->ends[1]);
    path->from = ritz_ratio_times(ring, ritz_ratio_pi(ring), first, HALF_TURN);
    path->to = ritz_ratio_times(ring, ritz_ratio_pi(ring),
                                last > first ? last : last + 2L * HALF_TURN, HALF_TURN);
    for (guint end = 0; end < 2; end++) {
        path->ends[end] = point_on(ring, &ellipse, end ? path->to : path->from);
        const Level *next = &outline->paths[end ? arc->next : arc->previous].level;
        require_zero(ring, level_at(ring, next, path->ends[end]));
    }
    path->powers[0][1] = wave(calculus, ellipse.centre.x, ellipse.a, ellipse.shear);
    path->powers[1][1] = wave(calculus, ellipse.centre.y, ring->zero, ellipse.b);
    path->rise = wave(calculus, ring->zero, ellipse.b, ring->zero);
    const gboolean is_circle = ritz_ratio_is_zero(ellipse.shear) &&
                               ritz_ratio_equal(ring, path->level.of[2][0], path->level.of[0][2]);
    path->speed = is_circle ? ellipse.a : NULL;
}

static Point end_of_line(const RitzExactOutline *outline, gsize side, guint end)
{
    const RitzArc *arc = &outline->region->sides[side];
    const gsize other = end ? arc->next : arc->previous;
    if (outline->region->sides[other].conic->curved)
        return outline->paths[other].ends[!end];
    const Level *a = &outline->paths[side].level, *b = &outline->paths[other].level;
    return meet(outline->calculus->ring,
                (const RitzRatio *[]){a->of[0][0], a->of[1][0], a->of[0][1]},
                (const RitzRatio *[]){b->of[0][0], b->of[1][0], b->of[0][1]});
}

/* Its speed is left until a side's integral needs it, since few roots fit in a ring. */
static void follow_line(const RitzExactOutline *outline, gsize side)
{
    RitzCalculus *calculus = outline->calculus;
    RitzRing *ring = calculus->ring;
    Path *path = &outline->paths[side];
    const Point from = path->ends[0] = end_of_line(outline, side, 0);
    const Point to = path->ends[1] = end_of_line(outline, side, 1);
    RitzElementary f = *calculus->one;
    f.degree = 1;
    const RitzClosed *t = ritz_closed_elementary(calculus, 0, f);
    const RitzRatio *rise = ritz_ratio_subtract(ring, to.y, from.y);
    path->powers[0][1] = ritz_closed_add(calculus, ritz_closed_constant(calculus, from.x),
                                         ritz_ratio_subtract(ring, to.x, from.x), t);
    path->powers[1][1] = ritz_closed_add(calculus, ritz_closed_constant(calculus, from.y), rise, t);
    path->rise = ritz_closed_constant(calculus, rise);
    path->from = ring->zero;
    path->to = ring->one;
}

RitzExactOutline *ritz_exact_outline_new(const RitzRegion *region, RitzCell *cell)
{
    RitzCalculus *calculus = cell->partition->calculus;
    RitzRing *ring = calculus->ring;
    RitzExactOutline *outline = ritz_ring_alloc(ring, sizeof *outline);
    outline->calculus = calculus;
    outline->region = region;
    outline->paths = ritz_ring_alloc(ring, region->corner_count * sizeof *outline->paths);
    for (gsize i = 0; i < region->corner_count; i++)
        outline->paths[i].level = read_level(cell, region->sides[i].conic->level);
    for (gsize i = 0; i < region->corner_count && ritz_ring_runs(ring); i++)
        if (region->sides[i].conic->curved)
            follow_curve(outline, i);
    for (gsize i = 0; i < region->corner_count && ritz_ring_runs(ring); i++)
        if (!region->sides[i].conic->curved)
            follow_line(outline, i);
    return outline;
}

static const RitzClosed *power_of(RitzCalculus *calculus, Path *path, guint axis, int exponent)
{
    const RitzClosed **powers = path->powers[axis];
    if (exponent == 0)
        return ritz_closed_constant(calculus, calculus->ring->one);
    if (!powers[exponent])
        powers[exponent] =
            ritz_closed_multiply(calculus, power_of(calculus, path, axis, exponent - 1), powers[1]);
    return powers[exponent];
}

/* ∫ xᵖ yᑫ weight dt */
static const RitzRatio *integrate(RitzCalculus *calculus, Path *path, int p, int q,
                                  const RitzClosed *weight)
{
    g_auto(RitzMeasure) along = {calculus, .from = {path->from, calculus->ring->zero},
                                 .to = {path->to}};
    const RitzClosed *upper =
        ritz_closed_multiply(calculus, weight, power_of(calculus, path, 1, q));
    return ritz_measure_of(&along,
                           ritz_closed_multiply(calculus, upper, power_of(calculus, path, 0, p)));
}

static const RitzRatio *area_moment(RitzExactOutline *outline, int p, int q)
{
    RitzRing *ring = outline->calculus->ring;
    if (outline->moments[p][q])
        return outline->moments[p][q];
    const RitzRatio *sum = ring->zero;
    for (Path *path = outline->paths; path < outline->paths + outline->region->corner_count; path++)
        sum = ritz_ratio_add(ring, sum, integrate(outline->calculus, path, p + 1, q, path->rise));
    return outline->moments[p][q] = ritz_ratio_times(ring, sum, 1, p + 1);
}

static const RitzRatio *side_moment(RitzExactOutline *outline, gsize side, int p, int q)
{
    RitzCalculus *calculus = outline->calculus;
    RitzRing *ring = calculus->ring;
    Path *path = &outline->paths[side];
    if (!path->speed && !outline->region->sides[side].conic->curved) {
        const RitzRatio *across = ritz_ratio_subtract(ring, path->ends[1].x, path->ends[0].x);
        const RitzRatio *up = ritz_ratio_subtract(ring, path->ends[1].y, path->ends[0].y);
        path->speed = root_of(ring, ritz_ratio_add(ring, ritz_ratio_whole_power(ring, across, 2),
                                                   ritz_ratio_whole_power(ring, up, 2)));
    }
    if (!path->moments)
        path->moments = ritz_ring_alloc(ring, POWERS * sizeof *path->moments);
    if (path->speed && !path->moments[p][q])
        path->moments[p][q] =
            integrate(calculus, path, p, q, ritz_closed_constant(calculus, path->speed));
    return path->moments[p][q];
}

const RitzRatio *ritz_exact_outline_integral(RitzExactOutline *outline, gssize side,
                                             const RitzClosed *function)
{
    RitzRing *ring = outline->calculus->ring;
    const RitzRatio *sum = ring->zero;
    for (guint i = 0; i < function->count && ritz_ring_runs(ring); i++) {
        const RitzClosedTerm *term = &function->terms[i];
        const int p = degree_of(term->along[0]), q = degree_of(term->along[1]);
        if (MIN(p, q) < 0 || MAX(p + 1, q) >= POWERS)
            return NULL;
        const RitzRatio *moment =
            side < 0 ? area_moment(outline, p, q) : side_moment(outline, (gsize)side, p, q);
        if (!moment)
            return NULL;
        sum = ritz_ratio_add(ring, sum, ritz_ratio_multiply(ring, term->coefficient, moment));
    }
    return sum;
}
