/* The approximations over the true solution; for an eigenproblem, one mode or a stack of them. */
#include "ui/plot/interval/solution.h"
#include "core/base/vector.h"
#include "ui/plot/figures/readout.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Nodes closer than this many pixels are not marked. */
#define LEAST_NODE_SPACING 9.0

/* A slope whose range grows by this factor when the ends are included is taken as infinite there.
 */
#define SPIKE_RATIO 4

/* An unknown this much smaller than the largest is 0 but for rounding. */
#define NEGLIGIBLE 1e-9

enum {
    PROBES = 300 /* points that judge a range */
};

static RitzCurve *sample_result(const RitzPlot *plot, const RitzResult *result, guint component,
                                RitzRange span, double pixels)
{
    return ritz_field_curve(ritz_result_field(result, plot->view.mode),
                            ritz_plot_slot(plot, component), ritz_result_span(result, span),
                            pixels);
}

/* A slope that is infinite at an end must not flatten the rest. */
static RitzRange true_range(const RitzPlot *plot, const RitzFrame *frame, gboolean *singular)
{
    RitzRange inner = ritz_range_empty();
    const RitzTargets targets = ritz_plot_targets(plot, plot->view.mode);
    if (targets.count == 0)
        return inner;
    g_autoptr(RitzCurve) curve = ritz_target_curve(plot, targets.fields, frame->component,
                                                   ritz_frame_judged_span(plot, frame), PROBES);
    ritz_range_include(&inner, curve->y + 1, curve->count - 2);
    const double noise = NEGLIGIBLE * plot->scene->target->size;
    if (ritz_plot_symbols(plot)->components > 1 && fmax(-inner.low, inner.high) < noise)
        return ritz_range_pad((RitzRange){0, 0}, 0);
    RitzRange all = inner;
    ritz_range_include(&all, curve->y, curve->count);
    const gboolean spike = all.high - all.low > SPIKE_RATIO * (inner.high - inner.low);
    *singular = plot->view.derivative > 0 && (spike || isnan(ritz_largest(curve->y, curve->count)));
    return *singular ? inner : all;
}

/* The range is that of the true solution. Only an approximation that leaves it widens it. */
static RitzRange choose_range(const RitzPlot *plot, const RitzFrame *frame,
                              const RitzPlot *previous)
{
    gboolean singular = FALSE;
    const RitzRange target = true_range(plot, frame, &singular);
    RitzRange needed = target;
    for (const RitzTrack *track = NULL;
         !singular && ritz_next_curve(plot, plot->view.mode, &track);) {
        g_autoptr(RitzCurve) curve =
            sample_result(plot, track->result, frame->component,
                          ritz_frame_judged_span(plot, frame), PROBES / 3.0);
        ritz_range_include(&needed, curve->y, curve->count);
    }
    RitzRange fresh = ritz_range_pad(target, plot->view.still ? 0.06 : 0.11);
    if (target.low > target.high || needed.low < fresh.low || needed.high > fresh.high ||
        (plot->view.still && !singular))
        fresh = ritz_range_pad(needed, 0.06);
    else if (!plot->view.dragging)
        previous = NULL;
    const RitzRange range =
        ritz_hold_range(plot, ritz_frame_held(plot, frame, previous), needed, fresh);
    return plot->view.vibrating
               ? (RitzRange){fmin(range.low, -range.high), fmax(range.high, -range.low)}
               : range;
}

RitzPen ritz_perturbed_pen(const RitzPlot *plot)
{
    const RitzStyle style = plot->layout.style;
    return (RitzPen){.colour = ritz_palette(style)->accent, .width = 2 * style.scale};
}

RitzField ritz_perturbed_field(const RitzPlot *plot)
{
    const RitzPerturbation *perturbed = &plot->scene->perturbed;
    const RitzResult *origin = plot->scene->tracks[perturbed->track].result;
    RitzField field = ritz_solution_field(perturbed->result->solution, 0);
    field.weights[0] = origin ? ritz_result_sign(origin, 0) : 1;
    return field;
}

static void arrange_frames(RitzPlot *plot, const RitzPlot *previous, const char *title)
{
    RitzLayout *layout = &plot->layout;
    if (!ritz_trace_alone(plot))
        ritz_plot_add_frames(plot);
    for (RitzFrame *frame = layout->frames; frame < layout->frames + layout->frame_count; frame++) {
        ritz_frame_set_heights(plot, frame, choose_range(plot, frame, previous));
        RITZ_LABEL_SET(frame->y_label, ritz_plot_slot_name(plot, frame->component, ""));
    }
    if (ritz_trace_alone(plot) || ritz_trace_beside(plot)) {
        ritz_trace_add_frame(plot);
        ritz_trace_arrange(plot, previous, title);
    } else {
        ritz_layout_stack(layout, title);
    }
    for (gsize i = 0; plot->view.downward && plot->view.derivative == 0 && i < layout->frame_count;
         i++) {
        RitzFrame *frame = &layout->frames[i];
        frame->y.from = frame->area.y;
        frame->y.to = frame->area.y + frame->area.height;
    }
}

static void arrange(RitzPlot *plot, const RitzPlot *previous)
{
    RitzLayout *layout = &plot->layout;
    if (ritz_plot_targets(plot, ritz_modes_stacked(plot) ? 0 : plot->view.mode).count > 0)
        ritz_layout_add_key(layout, ritz_plot_target_label(plot), ritz_target_pen(layout->style));
    ritz_plot_add_keys(plot, ritz_next_curve);
    if (ritz_modes_stacked(plot)) {
        ritz_modes_arrange(plot);
        return;
    }
    /* The key is there before the drag, so that the frame does not move under the pointer. */
    if (plot->view.coefficient_handles || plot->scene->perturbed.result)
        ritz_layout_add_key(layout, C_("solution", "Perturbed"), ritz_perturbed_pen(plot));

    const gboolean unbound =
        ritz_mode_in_continuum(ritz_plot_best_solution(plot, plot->view.focus), plot->view.mode);
    g_autofree char *mode = g_strdup_printf(unbound ? _("Mode %u, in the continuum") : _("Mode %u"),
                                            (guint)plot->view.mode + 1);
    arrange_frames(plot, previous,
                   plot->scene->problem->goal == RITZ_GOAL_MODES ? mode
                   : plot->view.derivative > 0                   ? _("Derivative")
                                                                 : _("Solution"));
}

double ritz_node_radius(const RitzPlot *plot, double spacing, gsize rank)
{
    return fmin(4 * plot->layout.style.scale, spacing / 4.5) * (rank == 0 ? 1 : 0.62);
}

static void mark_nodes(const RitzPlot *plot, const RitzFrame *frame, const RitzTrack *track,
                       gsize rank, cairo_t *cr)
{
    const RitzMesh *mesh = &track->result->solution->space->lines[frame->component]->mesh;
    const gsize first = ritz_mesh_locate(mesh, frame->x.range.low);
    const gsize count = ritz_mesh_locate(mesh, frame->x.range.high) + 2 - first;
    const double spacing = frame->area.width / (double)count;
    if (spacing < LEAST_NODE_SPACING * plot->layout.style.scale ||
        plot->view.derivative > track->basis.family->smoothness)
        return;

    const RitzField field = ritz_result_field(track->result, plot->view.mode);
    const RitzPen pen = ritz_track_pen(plot, track);
    const guint slot = ritz_plot_slot(plot, frame->component);
    const double swing = ritz_plot_swing(plot, plot->view.mode, 1);
    for (gsize i = 0; i < count; i++) {
        const double node = ritz_mesh_node(mesh, first + i);
        const double x = ritz_axis_pixel(&frame->x, node);
        const double y = ritz_axis_pixel(&frame->y, swing * ritz_field_at(field, slot, node));
        if (ritz_rect_contains(frame->area, x, y))
            ritz_trace_mark(cr, pen.mark, x, y, ritz_node_radius(plot, spacing, rank));
    }
    ritz_fill_path(cr, pen.colour);
}

static void draw_curves(const RitzPlot *plot, const RitzFrame *frame, cairo_t *cr)
{
    const RitzRange span = ritz_plot_span(plot, frame);
    const double swing = ritz_plot_swing(plot, plot->view.mode, 1), pixels = frame->area.width;
    const RitzTargets targets = ritz_plot_targets(plot, plot->view.mode);
    for (gsize i = 0; i < targets.count; i++) {
        g_autoptr(RitzCurve) curve =
            ritz_target_curve(plot, &targets.fields[i], frame->component, span, pixels);
        ritz_curve_scale(curve, swing);
        ritz_curve_stroke(curve, frame, ritz_target_pen(plot->layout.style), cr);
    }
    for (const RitzTrack *track = NULL; ritz_next_curve(plot, plot->view.mode, &track);) {
        g_autoptr(RitzCurve) curve =
            sample_result(plot, track->result, frame->component, span, pixels);
        ritz_curve_scale(curve, swing);
        ritz_curve_stroke(curve, frame, ritz_track_pen(plot, track), cr);
    }
    if (plot->scene->perturbed.result && plot->view.mode == 0) {
        g_autoptr(RitzCurve) curve = ritz_field_curve(
            ritz_perturbed_field(plot), ritz_plot_slot(plot, frame->component), span, pixels);
        ritz_curve_stroke(curve, frame, ritz_perturbed_pen(plot), cr);
    }
}

/* Marks may hang over the border. */
static void draw_marks(const RitzPlot *plot, const RitzFrame *frame, cairo_t *cr)
{
    const gboolean stacked = ritz_modes_stacked(plot);
    ritz_frame_draw_supports(plot, frame, !stacked && plot->view.derivative == 0, cr);
    gsize rank = 0;
    for (const RitzTrack *track = NULL; !stacked && ritz_next_track(plot, plot->view.mode, &track);)
        if (!track->basis.family->global)
            mark_nodes(plot, frame, track, rank++, cr);
}

static void draw(const RitzPlot *plot, cairo_t *cr)
{
    ritz_plot_draw_frames(plot, cr, ritz_modes_stacked(plot) ? ritz_modes_draw : draw_curves);
    for (gsize i = 0; i < plot->layout.frame_count; i++) {
        const RitzFrame *frame = &plot->layout.frames[i];
        (frame->flags & RITZ_FRAME_TRACE ? ritz_trace_draw : draw_marks)(plot, frame, cr);
    }
    ritz_handles_draw(plot, cr);
}

static void overlay(const RitzPlot *plot, cairo_t *cr)
{
    RitzReadout readout;
    if (ritz_handles_highlight(plot, cr) || !ritz_readout_start(&readout, plot))
        return;
    if (readout.frame->flags & RITZ_FRAME_TRACE) {
        ritz_trace_overlay(plot, readout.frame, cr);
        return;
    }
    if (!ritz_readout_start_at_x(&readout, plot))
        return;
    const RitzView *view = &plot->view;
    const gboolean stacked = ritz_modes_stacked(plot);
    const gsize mode =
        stacked ? ritz_modes_nearest(plot, readout.frame, view->pointer_y) : view->mode;
    const guint slot = ritz_plot_slot(plot, readout.frame->component);
    if (stacked)
        ritz_readout_add(&readout, NULL,
                         ritz_free_letter(ritz_plot_symbols(plot), RITZ_LETTER_MODE),
                         (double)mode + 1, 3, NAN);

    const RitzTargets targets = ritz_plot_targets(plot, mode);
    if (targets.count > 0) {
        const RitzPen pen = ritz_target_pen(plot->layout.style);
        const double value = ritz_field_at(targets.fields[0], slot, readout.x);
        ritz_readout_add(&readout, &pen, ritz_plot_target_label(plot), value, 7,
                         stacked ? NAN : value);
    }
    for (const RitzTrack *track = NULL; ritz_next_curve(plot, mode, &track);) {
        const double value = ritz_field_at(ritz_result_field(track->result, mode), slot, readout.x);
        ritz_readout_add_track(&readout, track, value, 7, stacked ? NAN : value);
    }
    ritz_readout_draw(&readout, cr);
}

static void describe_component(const RitzPlot *plot, guint component, const char *bases,
                               GString *text)
{
    const RitzResult *result = ritz_scene_focus(plot->scene, plot->view.focus)->result;
    const RitzSymbols *symbols = ritz_plot_symbols(plot);
    const RitzRange all = ritz_plot_interval(plot);
    g_autoptr(RitzCurve) curve = sample_result(plot, result, component, all, PROBES);
    RitzRange range = ritz_range_empty();
    ritz_range_include(&range, curve->y, curve->count);
    if (symbols->components > 1)
        g_string_append_printf(text, "%s%s: ", text->len ? " " : "", symbols->unknowns[component]);
    g_string_append_printf(
        text,
        ritz_in_letters(
            symbols,
            plot->view.derivative > 0
                ? _("The derivative at n = %u (%s) lies between %s and %s as x goes from %s to %s.")
                : _("The solution at n = %u (%s) lies between %s and %s as x goes from %s to %s.")),
        (guint)plot->scene->n, bases, ritz_number_short(range.low, 3).text,
        ritz_number_short(range.high, 3).text, ritz_number_short(all.low, 8).text,
        ritz_number_short(all.high, 8).text);
}

static char *summary(const RitzPlot *plot)
{
    const RitzResult *result = ritz_scene_focus(plot->scene, plot->view.focus)->result;
    g_autofree char *bases = ritz_plot_list_bases(plot);
    if (result->solution->mode_count > 0) {
        g_autofree char *first = ritz_eigenvalue_text(result->solution, 0, 6);
        /* Translators: the last %s is such as λ₁ = 9.87. */
        return g_strdup_printf(_("Modes at n = %u (%s); the first has %s."), (guint)plot->scene->n,
                               bases, first);
    }

    GString *text = g_string_new(NULL);
    const RitzShown shown = ritz_plot_shown(plot);
    for (guint c = shown.first; c < shown.end; c++)
        describe_component(plot, c, bases, text);
    return g_string_free(text, FALSE);
}

const RitzFigure ritz_figure_solution = {N_("Solution"), arrange,          draw,
                                         overlay,        ritz_handles_hit, summary};
