/* Several modes in one frame. */
#include "core/base/vector.h"
#include "ui/plot/interval/solution.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Levels closer than this, relatively, coincide; a mode smaller than this is flat. */
#define NEGLIGIBLE 1e-9

enum {
    MOST_MODES = 12,
    PROBES = 200,
};

/* A mode is drawn as level + gain · y. Both come from the true modes, so they hold still. */
typedef struct {
    gboolean over_potential;
    gsize count;
    double levels[MOST_MODES], gains[MOST_MODES];
} Stack;

gboolean ritz_modes_stacked(const RitzPlot *plot)
{
    const RitzProblem *problem = plot->scene->problem;
    return problem->goal == RITZ_GOAL_MODES && !ritz_trace_alone(plot) &&
           (plot->view.all_modes || (plot->view.levels && problem->potential));
}

/* The amplitude at which a mode is drawn. Of two close levels, each goes by the wider gap on its
 * other side. */
static double amplitude_of(const Stack *stack, gsize k)
{
    const double *levels = stack->levels;
    const double mean = (levels[stack->count - 1] - levels[0]) / fmax((double)stack->count - 1, 1);
    const gsize upper = k + 1 < stack->count ? k + 1 : k - MIN(k, 1);
    const double above = upper > 0 ? levels[upper] - levels[upper - 1] : 0;
    const double below = k > 0 ? levels[k] - levels[k - 1] : mean;
    if (!(mean > NEGLIGIBLE * fabs(levels[0])))
        return levels[0] != 0 ? 0.5 * fabs(levels[0]) : 1;
    return 0.42 * CLAMP(fmax(above, below), 0.2 * mean, 1.5 * mean);
}

/* The unknowns of a mode keep their proportions. One that is shown alone fills the room, unless it
 * takes no part in the mode. */
static double size_of(const RitzPlot *plot, RitzField mode)
{
    const double least_part = 1e-6;
    const RitzShown shown = ritz_plot_shown(plot);
    g_autoptr(RitzCurve) curve = ritz_curve_even(ritz_plot_interval(plot), PROBES);
    double whole = 0, own = 0;
    for (guint c = 0; c < ritz_plot_symbols(plot)->components; c++) {
        ritz_field_along_x(&mode, ritz_plot_slot(plot, c), curve->x, curve->count, curve->y);
        const double size = ritz_largest(curve->y, curve->count);
        whole = fmax(whole, size);
        own = shown.first <= c && c < shown.end ? fmax(own, size) : own;
    }
    return own > least_part * whole ? own : whole;
}

static RitzRange measure_stack(const RitzPlot *plot, Stack *stack)
{
    const RitzSolution *known = ritz_plot_best_solution(plot, plot->view.focus);
    const double room = plot->layout.height / (24 * plot->layout.style.scale);
    stack->over_potential = plot->view.levels && plot->scene->problem->potential;
    /* The reference may have more modes than were asked for. */
    stack->count =
        MIN(MIN(known->mode_count, plot->scene->problem->modes), (gsize)CLAMP(room, 1, MOST_MODES));
    /* What lies in the continuum has no level. */
    stack->over_potential &= !ritz_mode_in_continuum(known, 0);
    while (stack->over_potential && ritz_mode_in_continuum(known, stack->count - 1))
        stack->count--;
    for (gsize k = 0; k < stack->count; k++)
        stack->levels[k] = stack->over_potential ? known->eigenvalues[k] : (double)k + 1;

    RitzRange range = ritz_range_empty();
    for (gsize k = 0; k < stack->count; k++) {
        const double amplitude = amplitude_of(stack, k),
                     size = size_of(plot, ritz_solution_field(known, k));
        stack->gains[k] = size > NEGLIGIBLE ? amplitude / size : amplitude;
        ritz_range_include(
            &range, (double[]){stack->levels[k] - amplitude, stack->levels[k] + amplitude}, 2);
    }
    return range;
}

static RitzCurve *sample_potential(const RitzPlot *plot, RitzRange span, double pixels)
{
    RitzCurve *curve = ritz_curve_even(span, pixels);
    g_autoptr(RitzProgram) program = ritz_program_new(&plot->scene->problem->potential, 1);
    const double *variables[RITZ_VAR_COUNT] = {[RITZ_VAR_X] = curve->x};
    ritz_program_run(program, variables, curve->count, &curve->y);
    return curve;
}

static RitzPen potential_pen(const RitzPlot *plot)
{
    const RitzStyle style = plot->layout.style;
    return (RitzPen){.colour = ritz_palette(style)->ink, .width = 1.25 * style.scale};
}

void ritz_modes_arrange(RitzPlot *plot)
{
    Stack *stack = g_new0(Stack, 1);
    plot->data = stack;
    RitzRange range = measure_stack(plot, stack);
    if (stack->over_potential) {
        /* The bottom of the well is shown, unless it lies far below the levels. */
        g_autoptr(RitzCurve) curve = sample_potential(plot, ritz_plot_interval(plot), PROBES);
        RitzRange well = range;
        ritz_range_include(&well, curve->y, curve->count);
        const double depth = range.high - range.low, edge = plot->scene->problem->continuum;
        if (edge - range.high < 2 * depth)
            range.high = fmax(range.high, edge + 0.08 * depth);
        range.low = range.low - well.low < depth ? well.low : range.low - 0.1 * depth;
        ritz_layout_add_key(&plot->layout, _("Potential"), potential_pen(plot));
    }
    const RitzSymbols *symbols = ritz_plot_symbols(plot);
    ritz_plot_add_frames(plot);
    for (gsize i = 0; i < plot->layout.frame_count; i++) {
        RitzFrame *frame = &plot->layout.frames[i];
        frame->y.range = ritz_zoomed(plot->view.zoom_y, ritz_range_pad(range, 0.06));
        frame->y.integer = !stack->over_potential;
        frame->flags = RITZ_FRAME_NO_GRID;
        RITZ_LABEL_SET(frame->y_label, stack->over_potential
                                           ? symbols->eigenvalue
                                           : ritz_free_letter(symbols, RITZ_LETTER_MODE));
    }
    const char *title = plot->view.derivative > 0 ? _("Derivatives of the modes") : _("Modes");
    ritz_layout_fill(&plot->layout, ritz_layout_head(&plot->layout, title),
                     plot->layout.frame_count);
    /* A frame without labels bears its name inside. */
    for (gsize i = 0; i < plot->layout.frame_count; i++) {
        RitzFrame *frame = &plot->layout.frames[i];
        if (frame->flags & RITZ_FRAME_NO_Y_LABELS)
            RITZ_LABEL_SET(frame->y_label, ritz_plot_slot_name(plot, frame->component, ""));
    }
}

static double gain_of(const RitzPlot *plot, gsize mode)
{
    const Stack *stack = plot->data;
    return stack->gains[mode] * ritz_plot_swing(plot, mode, stack->count);
}

static void draw_mode(const RitzFrame *frame, RitzCurve *curve, double level, double gain,
                      RitzPen pen, cairo_t *cr)
{
    for (gsize i = 0; i < curve->count; i++)
        curve->y[i] = level + gain * curve->y[i];
    pen.width *= 0.85;
    ritz_curve_stroke(curve, frame, pen, cr);
}

/* A Ritz value in the continuum is not drawn as a level, and in a plain stack its mode is faint. */
static void draw_approximation(const RitzPlot *plot, const RitzFrame *frame, const RitzTrack *track,
                               gsize mode, cairo_t *cr)
{
    const Stack *stack = plot->data;
    const RitzSolution *solution = track->result->solution;
    RitzPen pen = ritz_track_pen(plot, track);
    double gain = gain_of(plot, mode);
    if (ritz_mode_in_continuum(solution, mode)) {
        if (stack->over_potential)
            return;
        /* It spreads ever further as n grows, so no true mode tells its height. */
        const double size = size_of(plot, ritz_solution_field(solution, mode));
        gain = size > 0 ? amplitude_of(stack, mode) / size : 0;
        pen.colour = ritz_colour_mix(pen.colour, ritz_palette(plot->layout.style)->paper, 0.6);
    }
    g_autoptr(RitzCurve) curve = ritz_field_curve(
        ritz_result_field(track->result, mode), ritz_plot_slot(plot, frame->component),
        ritz_result_span(track->result, ritz_plot_span(plot, frame)), frame->area.width / 1.5);
    draw_mode(frame, curve,
              stack->over_potential ? solution->eigenvalues[mode] : stack->levels[mode], gain, pen,
              cr);
}

/* Names the unknown where there are several, each multiple eigenvalue, and the continuum. */
static void draw_remarks(const RitzPlot *plot, const RitzFrame *frame, cairo_t *cr)
{
    const Stack *stack = plot->data;
    const RitzStyle style = plot->layout.style;
    const double pad = 5 * style.scale;
    if (ritz_plot_symbols(plot)->components > 1 && !(frame->flags & RITZ_FRAME_NO_Y_LABELS))
        ritz_draw_remark(cr, style,
                         (RitzLettering){RITZ_FONT_MATH, ritz_palette(style)->ink, .anchor_x = 0},
                         ritz_plot_slot_name(plot, frame->component, ""), frame->area.x + pad,
                         frame->area.y + 1);
    const RitzLettering lettering = {RITZ_FONT_SMALL, ritz_palette(style)->muted, 1,
                                     .anchor_y = 0.5};
    for (gsize k = 0; k < stack->count;) {
        const RitzEigenspace space = ritz_plot_eigenspace(plot, k, stack->count);
        k = space.first + space.count;
        const gboolean unbound =
            ritz_mode_in_continuum(ritz_plot_best_solution(plot, plot->view.focus), space.first);
        g_autofree char *text =
            unbound ? g_strdup(_("in the continuum")) : ritz_eigenspace_name(plot, space);
        const double level = (stack->levels[space.first] + stack->levels[k - 1]) / 2;
        if ((unbound || space.count > 1) &&
            ritz_text_size(style, lettering.font, text).width < frame->area.width / 2)
            ritz_draw_remark(cr, style, lettering, text, frame->x.to - pad,
                             ritz_axis_pixel(&frame->y, level));
    }
}

void ritz_modes_draw(const RitzPlot *plot, const RitzFrame *frame, cairo_t *cr)
{
    const Stack *stack = plot->data;
    const RitzPalette *palette = ritz_palette(plot->layout.style);
    const RitzRange span = ritz_plot_span(plot, frame);
    const double pixels = frame->area.width / 1.5;
    if (stack->over_potential) {
        g_autoptr(RitzCurve) curve = sample_potential(plot, span, frame->area.width);
        ritz_curve_fill(curve, frame, -INFINITY, ritz_colour_fade(palette->ink, 0.06), cr);
        ritz_draw_continuum(plot, frame, plot->scene->problem->continuum, FALSE, cr);
        ritz_curve_stroke(curve, frame, potential_pen(plot), cr);
    }
    for (gsize k = 0; k < stack->count; k++) {
        const RitzTargets targets = ritz_plot_targets(plot, k);
        if (!ritz_mode_in_continuum(ritz_plot_best_solution(plot, plot->view.focus), k))
            ritz_frame_draw_level(frame, stack->levels[k], ritz_colour_fade(palette->frame, 0.5),
                                  cr);
        for (gsize i = 0; i < targets.count; i++) {
            g_autoptr(RitzCurve) curve =
                ritz_target_curve(plot, &targets.fields[i], frame->component, span, pixels);
            draw_mode(frame, curve, stack->levels[k], gain_of(plot, k),
                      ritz_target_pen(plot->layout.style), cr);
        }
    }
    for (const RitzTrack *track = NULL; ritz_next_curve(plot, 0, &track);)
        for (gsize k = 0; k < MIN(stack->count, track->result->solution->mode_count); k++)
            draw_approximation(plot, frame, track, k, cr);
    draw_remarks(plot, frame, cr);
}

gsize ritz_modes_nearest(const RitzPlot *plot, const RitzFrame *frame, double y)
{
    const Stack *stack = plot->data;
    const double level = ritz_axis_value(&frame->y, y);
    gsize best = 0;
    for (gsize k = 1; k < stack->count; k++)
        if (fabs(stack->levels[k] - level) < fabs(stack->levels[best] - level))
            best = k;
    return best;
}
