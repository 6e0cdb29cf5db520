/* The error, approximate − true, along the interval. */
#include "core/base/vector.h"
#include "ui/plot/figures/readout.h"
#include "ui/plot/interval/frames.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* The lowest peak stands at least this factor above the bottom of a logarithmic axis. */
#define HEADROOM 5
/* A curve that drops more pixels than this in one is on its way to a zero. */
#define PLUNGE 9.0
/* A solution below this counts as 0: its rounding would underflow. */
#define MIN_SIZE 1e-250

enum {
    FEW_ZEROS = 24,
    SPARE_DECADES = 2, /* on screen, below the lowest peak: room for n to grow */
};

static gboolean is_logarithmic(const RitzPlot *plot)
{
    return plot->view.error_scale == RITZ_ERROR_SCALE_LOGARITHMIC ||
           (plot->view.error_scale == RITZ_ERROR_SCALE_AUTOMATIC &&
            plot->scene->track_count + plot->scene->pin_count > 1);
}

static void evaluate(const RitzPlot *plot, const RitzResult *result, guint component,
                     RitzCurve *curve)
{
    const RitzView *view = &plot->view;
    g_autofree double *values = g_new(double, curve->count + 1);
    const RitzField target = ritz_target_field(result->target, view->mode, result->solution);
    const RitzField own = ritz_result_field(result, view->mode);
    ritz_field_along_x(&own, ritz_plot_slot(plot, component), curve->x, curve->count, curve->y);
    ritz_field_along_x(&target, ritz_plot_slot(plot, component), curve->x, curve->count, values);
    ritz_add_scaled(curve->y, -own.weights[0], values, curve->count);
}

/* A curve for each track that has the mode, in their order. */
static GPtrArray *sample_errors(const RitzPlot *plot, const RitzFrame *frame)
{
    const RitzRange span = ritz_plot_span(plot, frame);
    GPtrArray *curves = g_ptr_array_new_with_free_func((GDestroyNotify)ritz_curve_free);
    for (const RitzTrack *track = NULL; ritz_next_curve(plot, plot->view.mode, &track);) {
        const RitzLineSpace *space = track->result->solution->space->lines[frame->component];
        RitzCurve *curve = ritz_curve_over(space, &track->result->target->rule.panels,
                                           ritz_result_span(track->result, span),
                                           plot->layout.width, 2 * space->stride + 2);
        evaluate(plot, track->result, frame->component, curve);
        g_ptr_array_add(curves, curve);
    }
    return curves;
}

static double largest_of(const RitzCurve *curve)
{
    RitzRange range = {0, 0};
    ritz_range_include(&range, curve->y, curve->count);
    return fmax(-range.low, range.high);
}

/* The size of what is approximated. */
static double true_size(const RitzPlot *plot)
{
    const RitzTargets targets = ritz_plot_targets(plot, plot->view.mode);
    double size = 0;
    for (guint c = 0; targets.count > 0 && c < ritz_plot_symbols(plot)->components; c++) {
        g_autoptr(RitzCurve) curve =
            ritz_target_curve(plot, targets.fields, c, ritz_plot_interval(plot), 100);
        size = fmax(size, largest_of(curve));
    }
    return size > MIN_SIZE ? size : 1;
}

/* Whole decades about the curves' peaks. They hold while every peak is well within them, and
 * outside a drag only while no more than a decade is wasted. */
static RitzRange logarithmic_range(const RitzPlot *plot, RitzRange held, const GPtrArray *curves)
{
    const RitzView *view = &plot->view;
    const double rounding = RITZ_RELATIVE_ROUNDING * true_size(plot);
    RitzRange peaks = ritz_range_empty();
    for (guint i = 0; i < curves->len; i++) {
        const RitzCurve *curve = g_ptr_array_index(curves, i);
        if (curve->count > 0)
            ritz_range_include(&peaks, (double[]){fmax(largest_of(curve), rounding)}, 1);
    }
    const RitzRange needed = {peaks.low / HEADROOM, 1.2 * peaks.high};
    const double depth = view->still ? 30 : pow(10, SPARE_DECADES);
    RitzRange fresh =
        ritz_range_decades((RitzRange){fmax(peaks.low / depth, rounding / HEADROOM), needed.high});
    if (view->still || !ritz_range_valid(held))
        return ritz_hold_range(plot, held, needed, fresh);

    const gboolean fits = held.low <= needed.low && needed.high <= held.high;
    const gboolean snug = round(log10(held.high / held.low) - log10(fresh.high / fresh.low)) <= 1;
    if (view->dragging && needed.high > held.high)
        fresh.high *= 10; /* room for the error to go on rising */
    return fits && (view->dragging || snug) ? held : fresh;
}

static RitzRange signed_range(const RitzPlot *plot, RitzRange held, const GPtrArray *curves)
{
    double peak = 50 * RITZ_RELATIVE_ROUNDING * true_size(plot); /* so that noise looks small */
    for (guint i = 0; i < curves->len; i++)
        peak = fmax(peak, largest_of(g_ptr_array_index(curves, i)));
    const RitzRange needed = {-peak, peak};
    return ritz_hold_range(plot, held, needed,
                           ritz_range_pad(needed, plot->view.still ? 0.06 : 0.15));
}

/* The plot's data has the curves of each frame. */
static const GPtrArray *curves_in(const RitzPlot *plot, const RitzFrame *frame)
{
    return g_ptr_array_index((const GPtrArray *)plot->data, frame - plot->layout.frames);
}

static void arrange_frame(RitzPlot *plot, RitzFrame *frame, const RitzPlot *previous)
{
    GPtrArray *curves = sample_errors(plot, frame);
    g_ptr_array_add(plot->data, curves);
    const RitzRange held = ritz_frame_held(plot, frame, previous);
    frame->y.logarithmic = is_logarithmic(plot);
    ritz_frame_set_heights(
        plot, frame, (frame->y.logarithmic ? logarithmic_range : signed_range)(plot, held, curves));
    const char *bar = frame->y.logarithmic ? "|" : "";
    g_snprintf(frame->y_label, sizeof frame->y_label, "%s%s − %s%s", bar,
               ritz_plot_slot_name(plot, frame->component, "ₙ"),
               ritz_plot_slot_name(plot, frame->component, ""), bar);
}

/* Where the frames of several unknowns are low, their names must do. */
static void shorten_labels(RitzPlot *plot)
{
    RitzLayout *layout = &plot->layout;
    const RitzFrame *first = layout->frames;
    if (layout->frame_count == 1 ||
        ritz_text_size(layout->style, RITZ_FONT_MATH, first->y_label).width <= first->area.height)
        return;
    for (RitzFrame *frame = layout->frames; frame < first + layout->frame_count; frame++)
        RITZ_LABEL_SET(frame->y_label, ritz_plot_slot_name(plot, frame->component, ""));
    g_autofree char *title = g_strdup(layout->title);
    ritz_layout_stack(layout, title);
}

static void arrange(RitzPlot *plot, const RitzPlot *previous)
{
    if (!ritz_plot_has_target(plot)) {
        RITZ_LABEL_SET(plot->layout.notice, ritz_plot_why_no_errors(plot));
        return;
    }
    if (ritz_mode_in_continuum(ritz_plot_best_solution(plot, plot->view.focus), plot->view.mode)) {
        RITZ_LABEL_SET(
            plot->layout.notice,
            _("This Ritz value lies in the continuum, where there is no mode to approach."));
        return;
    }
    plot->data = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    plot->free_data = (GDestroyNotify)g_ptr_array_unref;
    ritz_plot_add_frames(plot);
    for (gsize i = 0; i < plot->layout.frame_count; i++)
        arrange_frame(plot, &plot->layout.frames[i], previous);

    const gboolean slope = plot->view.derivative > 0;
    ritz_plot_add_keys(plot, ritz_next_curve);
    const char *title = slope ? _("Error of the derivative") : _("Error");
    if (plot->view.still && plot->scene->target->kind == RITZ_TARGET_REFERENCE)
        title = slope ? _("Error of the derivative, against a reference")
                      : _("Error, against a reference");
    ritz_layout_stack(&plot->layout, title);
    shorten_labels(plot);
}

/* Where the zeros are too close to draw, a shade covers all that the error swings through. */
static void shade(const RitzCurve *peaks, const RitzCurve *troughs, const RitzFrame *frame,
                  RitzColour colour, cairo_t *cr)
{
    for (gsize i = 0; i < troughs->count; i++) {
        if (isnan(troughs->y[i]) || isnan(peaks->y[i]))
            continue;
        const double top = fmax(round(ritz_axis_pixel(&frame->y, peaks->y[i])), frame->y.to);
        const double bottom = fmin(round(ritz_axis_pixel(&frame->y, troughs->y[i])), frame->y.from);
        if (top < bottom)
            cairo_rectangle(cr, round(ritz_axis_pixel(&frame->x, peaks->x[i])), top, 1,
                            bottom - top);
    }
    ritz_fill_path(cr, ritz_colour_fade(colour, 0.16));
}

/* Print has no pixels, so a curve with a few zeros is drawn point by point; else NULL. */
static RitzCurve *fine_magnitude(const RitzPlot *plot, const RitzTrack *track,
                                 const RitzCurve *curve)
{
    if (!plot->view.still || track->n > FEW_ZEROS)
        return NULL;
    g_autoptr(RitzCurve) absolute = ritz_curve_absolute(curve);
    return absolute->count <= curve->count + FEW_ZEROS ? g_steal_pointer(&absolute) : NULL;
}

/* The plunges to the zeros are hairlines, so that they do not hide the other curves. */
static void stroke_with_light_dips(const RitzCurve *curve, const RitzFrame *frame, RitzPen pen,
                                   cairo_t *cr)
{
    g_autoptr(RitzCurve) crests = ritz_curve_new(curve->count);
    g_autoptr(RitzCurve) dips = ritz_curve_new(curve->count);
    for (gsize i = 0; i < curve->count; i++) {
        crests->x[i] = dips->x[i] = curve->x[i];
        crests->y[i] = curve->y[i];
        dips->y[i] = NAN;
    }
    const double plunge = ritz_axis_value(&frame->y, frame->y.from - PLUNGE) / frame->y.range.low;
    for (gsize i = 1; i < curve->count; i++) {
        const gsize lower = curve->y[i] < curve->y[i - 1] ? i : i - 1;
        if (fmax(curve->y[i], curve->y[i - 1]) > plunge * curve->y[lower]) {
            crests->y[lower] = NAN;
            for (gsize k = lower - MIN(lower, 1); k < MIN(lower + 2, curve->count); k++)
                dips->y[k] = curve->y[k];
        }
    }
    ritz_curve_trace(dips, frame, cr);
    ritz_stroke_path(
        cr, &(RitzPen){.colour = ritz_colour_fade(pen.colour, 0.6), .width = 0.45 * pen.width});
    ritz_curve_stroke(crests, frame, pen, cr);
}

static void draw_magnitude(const RitzPlot *plot, const RitzFrame *frame, const RitzTrack *track,
                           const RitzCurve *curve, cairo_t *cr)
{
    const RitzPen pen = ritz_track_pen(plot, track);
    g_autoptr(RitzCurve) magnitude = fine_magnitude(plot, track, curve);
    if (!magnitude) {
        g_autoptr(RitzCurve) troughs = NULL;
        magnitude = ritz_curve_magnitude(curve, frame, &troughs);
        shade(magnitude, troughs, frame, pen.colour, cr);
    }
    /* An error too small for the axis lies along its bottom, and does not just vanish. */
    if (!ritz_range_valid(plot->view.zoom_y) || plot->layout.frame_count > 1) {
        const double bottom = ritz_axis_value(&frame->y, frame->y.from - pen.width / 2);
        for (gsize i = 0; i < magnitude->count; i++)
            magnitude->y[i] = magnitude->y[i] < bottom ? bottom : magnitude->y[i];
    }
    stroke_with_light_dips(magnitude, frame, pen, cr);
}

static void draw_frame(const RitzPlot *plot, const RitzFrame *frame, cairo_t *cr)
{
    const GPtrArray *curves = curves_in(plot, frame);
    ritz_frame_draw_supports(plot, frame, FALSE, cr);
    if (!frame->y.logarithmic)
        ritz_frame_draw_level(frame, 0, ritz_palette(plot->layout.style)->frame, cr);
    const RitzTrack *track = NULL;
    for (guint i = 0; ritz_next_curve(plot, plot->view.mode, &track); i++) {
        if (frame->y.logarithmic)
            draw_magnitude(plot, frame, track, g_ptr_array_index(curves, i), cr);
        else
            ritz_curve_stroke(g_ptr_array_index(curves, i), frame, ritz_track_pen(plot, track), cr);
    }
}

static void draw(const RitzPlot *plot, cairo_t *cr)
{
    ritz_plot_draw_frames(plot, cr, draw_frame);
}

static void overlay(const RitzPlot *plot, cairo_t *cr)
{
    RitzReadout readout;
    if (!ritz_readout_start_at_x(&readout, plot))
        return;
    for (const RitzTrack *track = NULL; ritz_next_curve(plot, plot->view.mode, &track);) {
        double value = NAN;
        evaluate(plot, track->result, readout.frame->component,
                 &(RitzCurve){1, &readout.x, &value});
        ritz_readout_add_track(&readout, track, value, 3,
                               readout.frame->y.logarithmic ? fabs(value) : value);
    }
    ritz_readout_draw(&readout, cr);
}

static char *summary(const RitzPlot *plot)
{
    g_autoptr(GString) list = g_string_new(NULL);
    const RitzTrack *track = NULL;
    for (guint i = 0; ritz_next_curve(plot, plot->view.mode, &track); i++) {
        double largest = NAN;
        for (gsize k = 0; k < plot->layout.frame_count; k++) {
            const RitzCurve *curve = g_ptr_array_index(curves_in(plot, &plot->layout.frames[k]), i);
            largest = curve->count > 0 ? fmax(largest, largest_of(curve)) : largest;
        }
        g_autofree char *label = plot->scene->pin_count > 0 ? ritz_track_label(plot, track)
                                                            : ritz_basis_label(track->basis);
        if (!isnan(largest))
            g_string_append_printf(list, "%s%s: %s", list->len > 0 ? "; " : "", label,
                                   ritz_number_short(largest, 2).text);
    }
    return g_strdup_printf(_("The largest error shown at n = %u (%s)."), (guint)plot->scene->n,
                           list->str);
}

const RitzFigure ritz_figure_error = {N_("Error"), arrange, draw, overlay, NULL, summary};
