/* Drawing curves. Cairo's time goes with the number of segments and with their height, so lines
 * are simplified, cut off outside the frame, and turned into bands where they are dense. */
#include "ui/plot/drawing/curve.h"

#include <math.h>

/* In pixels. */
#define TOLERANCE 0.08
#define MIN_RUN 1e-6 /* keeps the slope of a vertical step finite */
#define OVERSHOOT 8.0
#define BAND_CELL 6.0

/* Passes points on to cairo, leaving out those that a straight line would pass anyway. */
typedef struct {
    cairo_t *cr;
    gboolean started;
    RitzPoint anchor, last;
    double least, greatest; /* the slopes from the anchor that stay near every point so far */
} Simplifier;

static void add_point(Simplifier *simplifier, RitzPoint point)
{
    if (!simplifier->started) {
        cairo_move_to(simplifier->cr, point.x, point.y);
        *simplifier = (Simplifier){simplifier->cr, TRUE, point, point, -INFINITY, INFINITY};
        return;
    }
    double run = MAX(point.x - simplifier->anchor.x, MIN_RUN),
           rise = point.y - simplifier->anchor.y;
    if (rise < simplifier->least * run || rise > simplifier->greatest * run) {
        cairo_line_to(simplifier->cr, simplifier->last.x, simplifier->last.y);
        *simplifier =
            (Simplifier){simplifier->cr, TRUE, simplifier->last, point, -INFINITY, INFINITY};
        run = MAX(point.x - simplifier->anchor.x, MIN_RUN);
        rise = point.y - simplifier->anchor.y;
    }
    simplifier->least = MAX(simplifier->least, (rise - TOLERANCE) / run);
    simplifier->greatest = MIN(simplifier->greatest, (rise + TOLERANCE) / run);
    simplifier->last = point;
}

static RitzPoint pixel_of(const RitzCurve *curve, const RitzFrame *frame, gsize i)
{
    return (RitzPoint){ritz_axis_pixel(&frame->x, curve->x[i]),
                       ritz_axis_pixel(&frame->y, curve->y[i])};
}

static double near_frame(const RitzFrame *frame, double y)
{
    return CLAMP(y, frame->area.y - OVERSHOOT, frame->area.y + frame->area.height + OVERSHOOT);
}

/* Where the segment from `inner` to `outer` leaves the frame's surroundings. */
static RitzPoint cut(const RitzFrame *frame, RitzPoint inner, RitzPoint outer)
{
    const double y = near_frame(frame, outer.y);
    return (RitzPoint){inner.x + (outer.x - inner.x) * (y - inner.y) / (outer.y - inner.y), y};
}

/* Traces from `start` to the next break, and returns where that is. */
static gsize trace_piece(const RitzCurve *curve, const RitzFrame *frame, gsize start, cairo_t *cr)
{
    Simplifier simplifier = {.cr = cr};
    RitzPoint before = {0};
    gsize i = start;
    for (; i < curve->count && !isnan(curve->y[i]); i++) {
        const RitzPoint point = pixel_of(curve, frame, i);
        const double y = near_frame(frame, point.y);
        if (i > start && near_frame(frame, before.y) != y) {
            if (near_frame(frame, before.y) != before.y)
                add_point(&simplifier, cut(frame, point, before));
            if (y != point.y)
                add_point(&simplifier, cut(frame, before, point));
        }
        add_point(&simplifier, (RitzPoint){point.x, y});
        before = point;
    }
    if (simplifier.started)
        cairo_line_to(cr, simplifier.last.x, simplifier.last.y);
    return i;
}

void ritz_curve_trace(const RitzCurve *curve, const RitzFrame *frame, cairo_t *cr)
{
    for (gsize i = 0; i < curve->count; i++)
        i = trace_piece(curve, frame, i, cr);
}

void ritz_curve_fill(const RitzCurve *curve, const RitzFrame *frame, double level,
                     RitzColour colour, cairo_t *cr)
{
    const double y = near_frame(frame, ritz_axis_pixel(&frame->y, level));
    for (gsize start = 0; start < curve->count; start++) {
        const gsize end = trace_piece(curve, frame, start, cr);
        if (end > start) {
            cairo_line_to(cr, pixel_of(curve, frame, end - 1).x, y);
            cairo_line_to(cr, pixel_of(curve, frame, start).x, y);
            cairo_close_path(cr);
        }
        start = end;
    }
    ritz_fill_path(cr, colour);
}

/* How often the curve turns between rising and falling by more than a pixel or so. */
static gsize count_turns(const RitzCurve *curve, const RitzFrame *frame)
{
    gsize turns = 0;
    double extreme = NAN, direction = 1;
    for (gsize i = 0; i < curve->count; i++) {
        const double y = near_frame(frame, ritz_axis_pixel(&frame->y, curve->y[i]));
        if (direction * (extreme - y) > 1.5) {
            direction = -direction;
            turns++;
        }
        if (!(direction * (extreme - y) > 0))
            extreme = y;
    }
    return turns;
}

static void fill_band(const RitzCurve *curve, const RitzFrame *frame, RitzPen pen, cairo_t *cr)
{
    g_autoptr(RitzCurve) top = ritz_curve_new(curve->count + 2);
    g_autoptr(RitzCurve) bottom = ritz_curve_new(curve->count + 2);
    const double cell = ritz_axis_value(&frame->x, frame->x.from + BAND_CELL) - frame->x.range.low;
    gsize cells = 0;
    for (gsize start = 0, end = 1; start < curve->count; start = end++) {
        while (end < curve->count && curve->x[end] < curve->x[start] + cell)
            end++;
        RitzRange range = ritz_range_empty();
        ritz_range_include(&range, &curve->y[start], end - start);
        const double places[] = {curve->x[start], (curve->x[start] + curve->x[end - 1]) / 2,
                                 curve->x[end - 1]};
        for (int k = start == 0 ? 0 : 1; k < (end == curve->count ? 3 : 2); k++, cells++) {
            top->x[cells] = bottom->x[cells] = places[k];
            top->y[cells] = range.low <= range.high ? range.high : NAN;
            bottom->y[cells] = range.low <= range.high ? range.low : NAN;
        }
    }
    top->count = bottom->count = cells;

    cairo_save(cr);
    for (gsize start = 0; start < cells; start++) {
        const gsize end = trace_piece(top, frame, start, cr);
        for (gsize i = end; i-- > start;) {
            const RitzPoint point = pixel_of(bottom, frame, i);
            cairo_line_to(cr, point.x, near_frame(frame, point.y));
        }
        start = end;
    }
    ritz_fill_path(cr, ritz_colour_fade(pen.colour, 0.45));
    ritz_curve_trace(top, frame, cr);
    ritz_curve_trace(bottom, frame, cr);
    ritz_stroke_path(cr, &(RitzPen){.colour = pen.colour, .width = 0.7 * pen.width});
    cairo_restore(cr);
}

void ritz_curve_stroke(const RitzCurve *curve, const RitzFrame *frame, RitzPen pen, cairo_t *cr)
{
    const double room = frame->area.width / (double)(count_turns(curve, frame) + 1);
    if (room < BAND_CELL / 2) {
        fill_band(curve, frame, pen, cr);
        return;
    }
    /* Dashes on a tight zigzag are only noise. */
    if (room < BAND_CELL)
        pen.dash = RITZ_DASH_SOLID;
    if (room < 2 * BAND_CELL)
        pen.width *= 0.8;
    ritz_curve_trace(curve, frame, cr);
    ritz_stroke_path(cr, &pen);
}
