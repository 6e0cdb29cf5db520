/* The curve that two unknowns trace, one across and the other up. */
#include "ui/plot/figures/readout.h"
#include "ui/plot/interval/solution.h"

#include <math.h>

/* The axes get one scale unless the curve's width and height differ by more than this factor. */
#define MOST_STRETCH 8.0
/* An extent this much smaller than the other is rounding: the curve is a straight stroke. */
#define FLAT 1e-9

/* In pixels at scale 1. */
#define LEAST_WIDTH_BESIDE 480.0
#define LEAST_STEP 1.0
#define LEAST_NODE_SPACING 9.0

enum {
    SAMPLES = 1500
};

/* The component along each axis. */
static guint across(const RitzPlot *plot)
{
    return g_str_equal(ritz_plot_symbols(plot)->unknowns[1], "x") ? 1 : 0;
}

static guint upward(const RitzPlot *plot)
{
    return 1 - across(plot);
}

gboolean ritz_trace_alone(const RitzPlot *plot)
{
    return plot->view.components == RITZ_COMPONENTS_CURVE &&
           ritz_plot_symbols(plot)->components == 2;
}

/* Functions of x are seldom meant as one curve; those of t or s mostly are. */
gboolean ritz_is_parametric(const RitzProblem *problem)
{
    g_return_val_if_fail(problem, FALSE);
    const RitzSymbols *symbols = &problem->symbols;
    return symbols->components == 2 && symbols->dimension == 1 &&
           !g_str_equal(symbols->coordinates[0], "x") && problem->goal != RITZ_GOAL_MODES;
}

gboolean ritz_trace_beside(const RitzPlot *plot)
{
    return ritz_is_parametric(plot->scene->problem) &&
           plot->view.components == RITZ_COMPONENTS_ALL &&
           plot->layout.width >= LEAST_WIDTH_BESIDE * plot->layout.style.scale;
}

/* The points at the values `t` of the variable, whose x need not rise. */
static RitzCurve *points_at(const RitzPlot *plot, RitzField field, const double *t, gsize count)
{
    RitzCurve *points = ritz_curve_new(count);
    const double swing = ritz_plot_swing(plot, plot->view.mode, 1);
    ritz_field_along_x(&field, ritz_plot_slot(plot, across(plot)), t, count, points->x);
    ritz_field_along_x(&field, ritz_plot_slot(plot, upward(plot)), t, count, points->y);
    for (gsize i = 0; i < count; i++) {
        points->x[i] *= swing;
        points->y[i] *= swing;
    }
    return points;
}

static RitzCurve *target_points(const RitzPlot *plot, RitzField target)
{
    g_autoptr(RitzCurve) t = ritz_curve_even(ritz_plot_interval(plot), SAMPLES);
    return points_at(plot, target, t->x, t->count);
}

static RitzCurve *variable_of(const RitzPlot *plot, const RitzResult *result)
{
    return ritz_curve_over(result->solution->space->lines[0], NULL,
                           ritz_result_span(result, ritz_plot_interval(plot)), SAMPLES, 1);
}

static RitzCurve *result_points(const RitzPlot *plot, const RitzResult *result)
{
    g_autoptr(RitzCurve) t = variable_of(plot, result);
    return points_at(plot, ritz_result_field(result, plot->view.mode), t->x, t->count);
}

static void include(RitzFrame *frame, const RitzCurve *points)
{
    ritz_range_include(&frame->x.range, points->x, points->count);
    ritz_range_include(&frame->y.range, points->y, points->count);
}

void ritz_trace_add_frame(RitzPlot *plot)
{
    RitzFrame *frame = ritz_layout_add_frame(&plot->layout, ritz_range_empty(), ritz_range_empty());
    frame->flags = RITZ_FRAME_TRACE | (ritz_trace_alone(plot) ? 0 : RITZ_FRAME_NO_ZOOM);
    RITZ_LABEL_SET(frame->x_label, ritz_plot_slot_name(plot, across(plot), ""));
    RITZ_LABEL_SET(frame->y_label, ritz_plot_slot_name(plot, upward(plot), ""));

    /* The ranges are those of the widest swing. */
    const gboolean vibrating = plot->view.vibrating;
    plot->view.vibrating = FALSE;
    const RitzTargets targets = ritz_plot_targets(plot, plot->view.mode);
    for (gsize i = 0; i < targets.count; i++) {
        g_autoptr(RitzCurve) points = target_points(plot, targets.fields[i]);
        include(frame, points);
    }
    for (const RitzTrack *track = NULL; ritz_next_curve(plot, plot->view.mode, &track);) {
        g_autoptr(RitzCurve) points = result_points(plot, track->result);
        include(frame, points);
    }
    plot->view.vibrating = vibrating;
    RitzRange *const ranges[] = {&frame->x.range, &frame->y.range};
    for (gsize i = 0; vibrating && i < G_N_ELEMENTS(ranges); i++)
        ritz_range_include(ranges[i], (double[]){-ranges[i]->low, -ranges[i]->high}, 2);
}

static double length_of(RitzRange range)
{
    return range.high - range.low;
}

static RitzRange about_middle(RitzRange range, double length)
{
    const double middle = (range.low + range.high) / 2;
    return (RitzRange){middle - length / 2, middle + length / 2};
}

/* Widens one of the ranges, so that a unit is as long across as up. */
static void equalise(RitzFrame *frame, RitzRange x, RitzRange y)
{
    const double unit = fmax(length_of(x) / frame->area.width, length_of(y) / frame->area.height);
    frame->x.range = about_middle(x, unit * frame->area.width);
    frame->y.range = about_middle(y, unit * frame->area.height);
}

void ritz_trace_arrange(RitzPlot *plot, const RitzPlot *previous, const char *title)
{
    const double margin = 0.1;
    RitzLayout *layout = &plot->layout;
    RitzFrame *frame = &layout->frames[layout->frame_count - 1];
    const RitzRange x = frame->x.range, y = frame->y.range;
    const double longer = fmax(length_of(x), length_of(y)),
                 shorter = fmin(length_of(x), length_of(y));
    gboolean equal = longer > 0 && (longer < MOST_STRETCH * shorter || shorter < FLAT * longer);
    RitzRange wide = ritz_range_pad(
        equal ? about_middle(x, fmax(length_of(x), longer / MOST_STRETCH)) : x, margin);
    RitzRange high = ritz_range_pad(
        equal ? about_middle(y, fmax(length_of(y), longer / MOST_STRETCH)) : y, margin);
    if (previous && plot->view.dragging && previous->layout.frame_count == layout->frame_count) {
        const RitzFrame *before = &previous->layout.frames[layout->frame_count - 1];
        wide = ritz_hold_range(plot, before->x.range, x, wide);
        high = ritz_hold_range(plot, before->y.range, y, high);
    }
    if (ritz_trace_alone(plot) && ritz_range_valid(plot->view.zoom_x)) {
        wide = plot->view.zoom_x;
        high = ritz_zoomed(plot->view.zoom_y, high);
        equal = FALSE;
    }
    frame->x.range = wide;
    frame->y.range = high;

    /* The margins depend on the ticks, and those on the ranges. */
    const RitzRect room = ritz_layout_head(layout, title);
    const gsize columns = MAX(ritz_layout_best_columns(layout, room), MIN(layout->frame_count, 2));
    for (int pass = 0; pass < 2; pass++) {
        ritz_layout_fill(layout, room, columns);
        if (equal)
            equalise(frame, wide, high);
    }
}

static RitzPoint pixel_of(const RitzFrame *frame, const RitzCurve *points, gsize i)
{
    return (RitzPoint){ritz_axis_pixel(&frame->x, points->x[i]),
                       ritz_axis_pixel(&frame->y, points->y[i])};
}

static void stroke(const RitzFrame *frame, const RitzCurve *points, RitzPen pen, cairo_t *cr)
{
    RitzPoint last = {0};
    gboolean started = FALSE;
    for (gsize i = 0; i < points->count; i++) {
        if (isnan(points->x[i] + points->y[i])) {
            started = FALSE;
            continue;
        }
        const RitzPoint at = pixel_of(frame, points, i);
        if (started && i + 1 < points->count && hypot(at.x - last.x, at.y - last.y) < LEAST_STEP)
            continue;
        (started ? cairo_line_to : cairo_move_to)(cr, at.x, at.y);
        last = at;
        started = TRUE;
    }
    ritz_stroke_path(cr, &pen);
}

static void mark_nodes(const RitzPlot *plot, const RitzFrame *frame, const RitzTrack *track,
                       gsize rank, cairo_t *cr)
{
    const RitzMesh *mesh = &track->result->solution->space->lines[0]->mesh;
    const gsize count = mesh->elements + 1;
    const double scale = plot->layout.style.scale;
    const double spacing = fmin(frame->area.width, 2 * frame->area.height) / (double)count;
    if (spacing < LEAST_NODE_SPACING * scale ||
        plot->view.derivative > track->basis.family->smoothness)
        return;
    g_autofree double *t = g_new(double, count);
    for (gsize i = 0; i < count; i++)
        t[i] = ritz_mesh_node(mesh, i);
    g_autoptr(RitzCurve) points =
        points_at(plot, ritz_result_field(track->result, plot->view.mode), t, count);
    const RitzPen pen = ritz_track_pen(plot, track);
    for (gsize i = 0; i < count; i++) {
        const RitzPoint at = pixel_of(frame, points, i);
        if (ritz_rect_contains(frame->area, at.x, at.y))
            ritz_trace_mark(cr, pen.mark, at.x, at.y, ritz_node_radius(plot, spacing, rank));
    }
    ritz_fill_path(cr, pen.colour);
}

void ritz_trace_draw(const RitzPlot *plot, const RitzFrame *frame, cairo_t *cr)
{
    cairo_save(cr);
    ritz_frame_clip(frame, cr, 0);
    const RitzTargets targets = ritz_plot_targets(plot, plot->view.mode);
    for (gsize i = 0; i < targets.count; i++) {
        g_autoptr(RitzCurve) points = target_points(plot, targets.fields[i]);
        stroke(frame, points, ritz_target_pen(plot->layout.style), cr);
    }
    for (const RitzTrack *track = NULL; ritz_next_curve(plot, plot->view.mode, &track);) {
        g_autoptr(RitzCurve) points = result_points(plot, track->result);
        stroke(frame, points, ritz_track_pen(plot, track), cr);
    }
    if (plot->scene->perturbed.result && plot->view.mode == 0) {
        g_autoptr(RitzCurve) t = variable_of(plot, plot->scene->perturbed.result);
        g_autoptr(RitzCurve) points = points_at(plot, ritz_perturbed_field(plot), t->x, t->count);
        stroke(frame, points, ritz_perturbed_pen(plot), cr);
    }
    gsize rank = 0;
    for (const RitzTrack *track = NULL; ritz_next_track(plot, plot->view.mode, &track);)
        if (!track->basis.family->global)
            mark_nodes(plot, frame, track, rank++, cr);
    cairo_restore(cr);
}

/* Reads off the point of an approximation that is nearest to the pointer. */
void ritz_trace_overlay(const RitzPlot *plot, const RitzFrame *frame, cairo_t *cr)
{
    const RitzTrack *nearest = NULL;
    double least = INFINITY, at = NAN;
    for (const RitzTrack *track = NULL; ritz_next_curve(plot, plot->view.mode, &track);) {
        g_autoptr(RitzCurve) t =
            ritz_curve_even(ritz_result_span(track->result, ritz_plot_interval(plot)), 1000);
        g_autoptr(RitzCurve) points =
            points_at(plot, ritz_result_field(track->result, plot->view.mode), t->x, t->count);
        for (gsize i = 0; i < points->count; i++) {
            const RitzPoint pixel = pixel_of(frame, points, i);
            const double away =
                hypot(pixel.x - plot->view.pointer_x, pixel.y - plot->view.pointer_y);
            if (away < least) {
                least = away;
                nearest = track;
                at = t->x[i];
            }
        }
    }
    if (!nearest)
        return;
    g_autoptr(RitzCurve) point =
        points_at(plot, ritz_result_field(nearest->result, plot->view.mode), &at, 1);
    const RitzPoint pixel = pixel_of(frame, point, 0);
    const RitzPen pen = ritz_track_pen(plot, nearest);
    if (ritz_rect_contains(frame->area, pixel.x, pixel.y))
        ritz_draw_outlined_mark(cr, plot->layout.style, &pen, pixel.x, pixel.y,
                                4 * plot->layout.style.scale);

    const char *names[] = {ritz_plot_symbols(plot)->coordinates[0], frame->x_label, frame->y_label};
    const double values[] = {at, point->x[0], point->y[0]};
    g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(lines, ritz_track_label(plot, nearest));
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
        g_ptr_array_add(lines,
                        g_strdup_printf("%s = %s", names[i], ritz_number_short(values[i], 7).text));
    ritz_plot_card(plot, (const char *const *)lines->pdata, lines->len, pixel.x, pixel.y, cr);
}
