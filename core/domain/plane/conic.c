#include "core/domain/plane/conic.h"

enum {
    SEARCH_STEPS = 360, /* round an ellipse */
    BISECTIONS = 60,
    DRAWN_STEPS = 360,
};

/* Conics that come this close, against their size, touch; lines at this angle are parallel. */
static const double TOUCHING = 1e-13;

/* What is left of the sine of a multiple of π. */
static const double NOISE = 1e-15;

/* So that the ends of an ellipse's axes lie exactly on them. */
static double without_noise(double sine)
{
    return fabs(sine) < NOISE ? 0 : sine;
}

RitzPoint ritz_conic_point(const RitzConic *conic, double t)
{
    return conic->curved ? ritz_moved(conic->origin, 1,
                                      ritz_combined(without_noise(cos(t)), conic->axes[0],
                                                    without_noise(sin(t)), conic->axes[1]))
                         : ritz_moved(conic->origin, t, conic->axes[0]);
}

RitzPoint ritz_conic_velocity(const RitzConic *conic, double t)
{
    return conic->curved ? ritz_combined(-sin(t), conic->axes[0], cos(t), conic->axes[1])
                         : conic->axes[0];
}

/* A vector, and a point, in the conic's own axes: there an ellipse is the unit circle. */
static RitzPoint own_vector(const RitzConic *conic, RitzPoint vector)
{
    const RitzPoint *axes = conic->axes;
    return (RitzPoint){ritz_inner(vector, axes[0]) / ritz_inner(axes[0], axes[0]),
                       ritz_inner(vector, axes[1]) / ritz_inner(axes[1], axes[1])};
}

static RitzPoint own_point(const RitzConic *conic, RitzPoint point)
{
    return own_vector(conic, ritz_moved(point, -1, conic->origin));
}

static double norm(RitzPoint vector)
{
    return hypot(vector.x, vector.y);
}

double ritz_conic_parameter(const RitzConic *conic, RitzPoint point)
{
    const RitzPoint own = own_point(conic, point);
    return conic->curved ? atan2(own.y, own.x) : own.x;
}

gboolean ritz_conic_is_hole(const RitzConic *conic)
{
    return conic->curved && ritz_wedge(conic->axes[0], conic->axes[1]) < 0;
}

double ritz_conic_depth(const RitzConic *conic, RitzPoint point)
{
    const RitzPoint own = own_point(conic, point);
    if (!conic->curved)
        return own.y;
    const double radius = norm(own), a = norm(conic->axes[0]), b = norm(conic->axes[1]);
    const double inside =
        radius > 0 ? (1 - radius) * radius / hypot(own.x / a, own.y / b) : fmin(a, b);
    return ritz_conic_is_hole(conic) ? -inside : inside;
}

double ritz_conic_size(const RitzConic *conic)
{
    return norm(conic->origin) +
           (conic->curved ? fmax(norm(conic->axes[0]), norm(conic->axes[1])) : 0);
}

/* By Cramer's rule, which keeps the numbers of lines along the axes. */
static gsize meet_lines(const RitzConic *a, const RitzConic *b, RitzPoint *points)
{
    const RitzPoint m = a->axes[1], n = b->axes[1];
    const double c = ritz_inner(m, a->origin), d = ritz_inner(n, b->origin);
    const double sine = ritz_wedge(m, n);
    if (fabs(sine) <= TOUCHING)
        return 0;
    points[0] = (RitzPoint){(c * n.y - d * m.y) / sine + 0.0, (d * m.x - c * n.x) / sine + 0.0};
    return 1;
}

static gboolean touches(const RitzConic *a, double t, const RitzConic *b)
{
    return fabs(ritz_conic_depth(b, ritz_conic_point(a, t))) <=
           TOUCHING * (ritz_conic_size(a) + ritz_conic_size(b));
}

static gsize meet_line(const RitzConic *line, const RitzConic *ellipse, RitzPoint *points)
{
    const RitzPoint start = own_point(ellipse, line->origin),
                    step = own_vector(ellipse, line->axes[0]);
    const double nearest = -ritz_inner(start, step) / ritz_inner(step, step);
    if (touches(line, nearest, ellipse)) {
        points[0] = ritz_conic_point(line, nearest);
        return 1;
    }
    const double radius = norm(ritz_moved(start, nearest, step));
    if (!(radius < 1))
        return 0;
    const double half = sqrt((1 - radius) * (1 + radius)) / norm(step);
    points[0] = ritz_conic_point(line, nearest - half);
    points[1] = ritz_conic_point(line, nearest + half);
    return 2;
}

/* Whether a point of one ellipse is outside another, and whether it is on its way out. */
typedef gboolean (*Test)(const RitzConic *a, double t, const RitzConic *b);

static gboolean is_outside(const RitzConic *a, double t, const RitzConic *b)
{
    return norm(own_point(b, ritz_conic_point(a, t))) > 1;
}

static gboolean is_leaving(const RitzConic *a, double t, const RitzConic *b)
{
    return ritz_inner(own_point(b, ritz_conic_point(a, t)),
                      own_vector(b, ritz_conic_velocity(a, t))) > 0;
}

static double find_change(Test test, const RitzConic *a, double low, double high,
                          const RitzConic *b)
{
    const gboolean at_low = test(a, low, b);
    for (int i = 0; i < BISECTIONS; i++) {
        const double middle = (low + high) / 2;
        *(test(a, middle, b) == at_low ? &low : &high) = middle;
    }
    return low;
}

/* They touch where one turns back from the other, and cross at most once between two such turns. */
static gsize meet_ellipses(const RitzConic *a, const RitzConic *b, RitzPoint *points)
{
    const double step = 2 * G_PI / SEARCH_STEPS;
    double turns[RITZ_MAX_MEETINGS];
    gsize turn_count = 0, count = 0;
    for (int i = 0; i < SEARCH_STEPS && turn_count < RITZ_MAX_MEETINGS; i++) {
        const double low = (i - 0.5) * step, high = (i + 0.5) * step;
        if (is_leaving(a, low, b) != is_leaving(a, high, b))
            turns[turn_count++] = find_change(is_leaving, a, low, high, b);
    }
    for (gsize i = 0; i < turn_count; i++) {
        const double low = turns[i], high = i + 1 < turn_count ? turns[i + 1] : turns[0] + 2 * G_PI;
        if (touches(a, low, b))
            points[count++] = ritz_conic_point(a, low);
        else if (!touches(a, high, b) && is_outside(a, low, b) != is_outside(a, high, b))
            points[count++] = ritz_conic_point(a, find_change(is_outside, a, low, high, b));
    }
    return count;
}

gsize ritz_conics_meet(const RitzConic *a, const RitzConic *b, RitzPoint points[RITZ_MAX_MEETINGS])
{
    if (!a->curved)
        return (b->curved ? meet_line : meet_lines)(a, b, points);
    return b->curved ? meet_ellipses(a, b, points) : meet_line(b, a, points);
}

RitzPoint ritz_arc_point(const RitzArc *arc, double share)
{
    if (share == 0 || share == 1)
        return arc->ends[share == 1];
    return arc->conic->curved
               ? ritz_conic_point(arc->conic, arc->from + share * (arc->to - arc->from))
               : ritz_between(arc->ends[0], arc->ends[1], share);
}

RitzPoint ritz_arc_velocity(const RitzArc *arc, double share)
{
    const double span = arc->to - arc->from;
    return arc->conic->curved
               ? ritz_moved((RitzPoint){0}, span,
                            ritz_conic_velocity(arc->conic, arc->from + share * span))
               : ritz_moved(arc->ends[1], -1, arc->ends[0]);
}

/* constant + factor · expr */
static const RitzExpr *add_multiple(RitzPool *pool, const RitzExpr *constant, double factor,
                                    const RitzExpr *expr)
{
    return ritz_add(pool, constant, ritz_multiply(pool, ritz_number(pool, factor), expr));
}

static const RitzExpr *running(RitzPool *pool, double from, double to)
{
    return add_multiple(pool, ritz_number(pool, from), to - from, ritz_variable(pool, RITZ_VAR_X));
}

static double coordinate(RitzPoint point, guint axis)
{
    return axis ? point.y : point.x;
}

void ritz_arc_formulas(const RitzArc *arc, RitzPool *pool, const RitzExpr *formulas[2])
{
    const RitzConic *conic = arc->conic;
    for (guint axis = 0; axis < 2; axis++) {
        formulas[axis] = conic->curved ? ritz_number(pool, coordinate(conic->origin, axis))
                                       : running(pool, coordinate(arc->ends[0], axis),
                                                 coordinate(arc->ends[1], axis));
        for (guint k = 0; conic->curved && k < 2; k++)
            formulas[axis] =
                add_multiple(pool, formulas[axis], coordinate(conic->axes[k], axis),
                             ritz_call(pool, k ? "sin" : "cos", running(pool, arc->from, arc->to)));
    }
}

void ritz_arc_normal(const RitzArc *arc, RitzPool *pool, const RitzExpr *normal[2])
{
    const RitzConic *conic = arc->conic;
    if (!conic->curved) {
        const RitzPoint a = arc->ends[0], b = arc->ends[1];
        normal[0] = ritz_number(pool, (b.y - a.y) / ritz_apart(a, b));
        normal[1] = ritz_number(pool, (a.x - b.x) / ritz_apart(a, b));
        return;
    }
    /* The gradient of the squared radius in the ellipse's own axes, at a scale of about 1. */
    const RitzPoint rows[2] = {own_vector(conic, (RitzPoint){1, 0}),
                               own_vector(conic, (RitzPoint){0, 1})};
    const double scale = (ritz_conic_is_hole(conic) ? -1 : 1) * norm(conic->axes[0]);
    const RitzExpr *square = ritz_number(pool, 0);
    for (guint i = 0; i < 2; i++) {
        normal[i] = ritz_number(pool, 0);
        for (guint j = 0; j < 2; j++)
            normal[i] =
                add_multiple(pool, normal[i], scale * ritz_inner(rows[i], rows[j]),
                             ritz_subtract(pool, ritz_variable(pool, RITZ_VAR_X + j),
                                           ritz_number(pool, coordinate(conic->origin, j))));
        square = ritz_add(pool, square, ritz_power(pool, normal[i], ritz_number(pool, 2)));
    }
    for (guint i = 0; i < 2; i++)
        normal[i] = ritz_divide(pool, normal[i], ritz_call(pool, "sqrt", square));
}

double ritz_arc_swept_area(const RitzArc *arc, RitzPoint from)
{
    const RitzConic *conic = arc->conic;
    const double span = arc->to - arc->from;
    const double segment =
        conic->curved ? (span - sin(span)) * ritz_wedge(conic->axes[0], conic->axes[1]) : 0;
    return (ritz_turn(from, arc->ends[0], arc->ends[1]) + segment) / 2;
}

void ritz_arc_widen(const RitzArc *arc, RitzPoint *low, RitzPoint *high)
{
    const RitzConic *conic = arc->conic;
    ritz_box_take(low, high, arc->ends[0]);
    ritz_box_take(low, high, arc->ends[1]);
    for (guint axis = 0; conic->curved && axis < 2; axis++) {
        const double extreme =
            atan2(coordinate(conic->axes[1], axis), coordinate(conic->axes[0], axis));
        for (int k = (int)ceil((arc->from - extreme) / G_PI); extreme + k * G_PI < arc->to; k++)
            ritz_box_take(low, high, ritz_conic_point(conic, extreme + k * G_PI));
    }
}

void ritz_arc_add_points(const RitzArc *arc, GArray *points)
{
    const int steps =
        arc->conic->curved ? (int)ceil(DRAWN_STEPS * (arc->to - arc->from) / (2 * G_PI)) : 1;
    for (int i = 0; i <= steps; i++) {
        const RitzPoint point = ritz_arc_point(arc, (double)i / steps);
        g_array_append_val(points, point);
    }
}
