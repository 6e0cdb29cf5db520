/* The minimising sequence: J falling to its limit, or the Ritz values closing in on the
 * true eigenvalues. */
#include "ui/plot/figures/common.h"
#include "ui/plot/figures/spectrum.h"
#include "ui/plot/figures/sweeps.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static gboolean is_eigenproblem(const RitzPlot *plot)
{
    return plot->scene->problem->goal == RITZ_GOAL_MODES;
}

static gsize count_modes(const RitzPlot *plot)
{
    return is_eigenproblem(plot) ? CLAMP(plot->scene->problem->modes, 1, RITZ_SWEEP_MODES) : 1;
}

static double value_of(const RitzPlot *plot, const RitzSweepPoint *point, gsize mode)
{
    return is_eigenproblem(plot) ? point->eigenvalues[mode] : point->functional;
}

static double limit_of(const RitzPlot *plot, gsize mode)
{
    if (is_eigenproblem(plot))
        return ritz_plot_true_eigenvalue(plot, mode);
    const RitzSolution *reference = ritz_target_reference(plot->scene->target);
    return reference && !plot->scene->target->reference.slow ? reference->functional : NAN;
}

/* Whether each mode's eigenvalue lies below that of the one before, as for y″ = λy. */
static gboolean is_falling(const RitzPlot *plot)
{
    return plot->scene->problem->eigen.sign < 0;
}

/* The range ends a little past the last eigenvalue, since coarse Ritz values lie far beyond it. */
static RitzRange choose_range(const RitzPlot *plot)
{
    const gsize modes = count_modes(plot);
    RitzRange limits = ritz_range_empty(), all = limits;
    for (gsize k = 0; k < modes; k++) {
        const double limit = limit_of(plot, k);
        const RitzRange own = ritz_sweeps_range(plot, value_of, k, FALSE);
        ritz_range_include(&limits, &limit, 1);
        ritz_range_include(&all, (double[]){limit, own.low, own.high}, 3);
    }
    const double edge = ritz_plot_continuum(plot);
    if (modes > 1) {
        ritz_range_include(&limits, &edge, 1);
        ritz_range_include(&all, &edge, 1);
    }
    if (modes == 1 || !ritz_range_valid(limits))
        return all;
    const double spare = 0.5 * (limits.high - limits.low);
    return is_falling(plot) ? (RitzRange){fmax(all.low, limits.low - spare), all.high}
                            : (RitzRange){all.low, fmin(all.high, limits.high + spare)};
}

static const char *title_of(const RitzPlot *plot)
{
    const RitzStationary found = ritz_plot_best_solution(plot, 0)->stationary;
    if (is_eigenproblem(plot))
        return _("Ritz values");
    if (found != ritz_sought(plot->scene->problem))
        return _("Stationary values");
    return found == RITZ_STATIONARY_MAXIMUM ? _("Maximising sequence") : _("Minimising sequence");
}

static void arrange(RitzPlot *plot, G_GNUC_UNUSED const RitzPlot *previous)
{
    RitzLayout *layout = &plot->layout;
    const RitzRange range = choose_range(plot);
    if (range.low > range.high) {
        RITZ_LABEL_SET(layout->notice,
                       is_eigenproblem(plot)
                           ? _("This eigenvalue is not real.")
                           : _("This equation has no functional to minimise, so it is "
                               "solved by Galerkin’s method."));
        return;
    }
    if (!isnan(limit_of(plot, 0)) || !isnan(limit_of(plot, count_modes(plot) - 1))) {
        g_autofree char *limit =
            g_strdup_printf(_("Limit %s"), ritz_number_short(limit_of(plot, 0), 7).text);
        ritz_layout_add_key(layout, is_eigenproblem(plot) ? _("Eigenvalues") : limit,
                            ritz_target_pen(layout->style));
    }
    for (const RitzTrack *track = NULL; ritz_next_track(plot, 0, &track);) {
        g_autofree char *label = ritz_basis_label(track->basis);
        ritz_layout_add_key(layout, label, ritz_track_pen(plot, track));
    }
    RitzFrame *frame =
        ritz_sweeps_add_frame(plot, ritz_zoomed(plot->view.zoom_y, ritz_range_pad(range, 0.06)));
    RITZ_LABEL_SET(frame->y_label,
                   is_eigenproblem(plot) ? ritz_plot_symbols(plot)->eigenvalue : "J");
    ritz_layout_stack(&plot->layout, title_of(plot));
}

/* Each eigenvalue is labelled at its right end, if there is room below the one above. */
static void draw_limits(const RitzPlot *plot, cairo_t *cr)
{
    const RitzFrame *frame = &plot->layout.frames[0];
    const RitzStyle style = plot->layout.style;
    const RitzPen pen = ritz_target_pen(style);
    const RitzLettering lettering = {RITZ_FONT_SMALL, ritz_palette(style)->muted, 1, .anchor_y = 1};
    const double line = ritz_text_height(style, RITZ_FONT_SMALL) + pen.width;
    RitzEigenspace space = {0, 1};
    for (gsize k = 0; k < count_modes(plot); k += space.count) {
        if (is_eigenproblem(plot))
            space = ritz_plot_eigenspace(plot, k, count_modes(plot));
        const double y = ritz_axis_pixel(&frame->y, limit_of(plot, k));
        if (!ritz_rect_contains(frame->area, frame->x.from, y))
            continue;
        ritz_draw_line(cr, &pen, frame->x.from, y, frame->x.to, y);
        const gsize upper = is_falling(plot) ? k - 1 : k + space.count;
        const double above = upper < count_modes(plot)
                                 ? ritz_axis_pixel(&frame->y, limit_of(plot, upper))
                                 : frame->y.to;
        if (!is_eigenproblem(plot) || y - fmax(above, frame->y.to) < line)
            continue;
        g_autofree char *name = ritz_eigenspace_name(plot, space);
        g_autofree char *text =
            g_strdup_printf("%s = %s", name, ritz_number_short(limit_of(plot, k), 6).text);
        ritz_text_draw(cr, style, lettering, text, frame->x.to - pen.width, y - 0.7 * pen.width);
    }
}

static void draw(const RitzPlot *plot, cairo_t *cr)
{
    const gsize modes = count_modes(plot);
    ritz_draw_continuum(plot, plot->layout.frames, ritz_plot_continuum(plot), is_falling(plot), cr);
    draw_limits(plot, cr);
    for (const RitzTrack *track = NULL; ritz_next_track(plot, 0, &track);) {
        RitzPen pen = ritz_track_pen(plot, track);
        if (modes > 1) {
            pen.width *= 0.8;
            pen.mark = RITZ_MARK_NONE;
        }
        for (gsize k = 0; k < modes; k++)
            ritz_sweep_draw(plot, track, value_of, k, pen, cr);
    }
    ritz_sweeps_draw_markers(plot, value_of, 0, modes, cr);
}

static void overlay(const RitzPlot *plot, cairo_t *cr)
{
    const double level = ritz_axis_value(&plot->layout.frames[0].y, plot->view.pointer_y);
    gsize nearest = 0;
    for (gsize k = 1; k < count_modes(plot); k++)
        if (!isnan(limit_of(plot, k)) &&
            !(fabs(limit_of(plot, nearest) - level) <= fabs(limit_of(plot, k) - level)))
            nearest = k;
    ritz_sweeps_draw_readout(plot, value_of, nearest, 10, cr);
}

static char *summary(const RitzPlot *plot)
{
    const RitzSweepPoint now =
        ritz_sweep_point(ritz_scene_focus(plot->scene, plot->view.focus)->result);
    const double value = value_of(plot, &now, 0), limit = limit_of(plot, 0);
    return g_strdup_printf(
        is_eigenproblem(plot)
            ? _("The Ritz values against n: the first is %s at n = %u, and tends to %s.")
            : _("J against n: it is %s at n = %u, and tends to %s."),
        isnan(value) ? "?" : ritz_number_short(value, 7).text, (guint)now.n,
        isnan(limit) ? "?" : ritz_number_short(limit, 7).text);
}

const RitzFigure ritz_figure_sequence = {
    N_("Minimising sequence"), arrange, draw, overlay, NULL, summary};
