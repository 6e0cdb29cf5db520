/* Errors against n on log-log axes: of the solution in a norm, or of an eigenvalue. */
#include "core/base/number.h"
#include "ui/plot/figures/common.h"
#include "ui/plot/figures/figures.h"
#include "ui/plot/figures/sweeps.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static gboolean of_eigenvalues(const RitzPlot *plot)
{
    return plot->figure == &ritz_figure_eigenvalues;
}

static double error_of(const RitzPlot *plot, const RitzSweepPoint *point, gsize mode)
{
    if (!of_eigenvalues(plot))
        return point->errors.of[plot->view.norm];
    return mode < RITZ_SWEEP_MODES
               ? fabs(point->eigenvalues[mode] - ritz_plot_true_eigenvalue(plot, mode))
               : NAN;
}

/* Eigenvalues converge twice as fast as their modes do in energy, so they reach rounding first. */
static gboolean tells_order(const RitzPlot *plot, const RitzSweepPoint *point)
{
    const double size = fabs(ritz_plot_true_eigenvalue(plot, plot->view.mode));
    const double error = error_of(plot, point, plot->view.mode);
    return !point->at_floor && error > (of_eigenvalues(plot) ? 1e-11 * fmax(size, 1) : 0);
}

static double fitted_order(const RitzPlot *plot, const RitzTrack *track)
{
    if (!track->sweep || track->basis.family->global)
        return NAN;
    if (!of_eigenvalues(plot))
        return ritz_sweep_slope(track->sweep, plot->view.norm);

    RitzSweep own = *track->sweep;
    g_autofree RitzSweepPoint *points = g_memdup2(own.points, own.count * sizeof *own.points);
    for (gsize i = 0; i < own.count; i++) {
        points[i].errors.of[RITZ_NORM_MAX] = error_of(plot, &points[i], plot->view.mode);
        points[i].at_floor = !tells_order(plot, &own.points[i]);
    }
    own.points = points;
    return ritz_sweep_slope(&own, RITZ_NORM_MAX);
}

static double expected_order(const RitzPlot *plot, const RitzTrack *track)
{
    const RitzProblem *problem = plot->scene->problem;
    return of_eigenvalues(plot) ? 2 * ritz_expected_order(track->basis, problem, RITZ_NORM_ENERGY)
                                : ritz_expected_order(track->basis, problem, plot->view.norm);
}

static char *describe_track(const RitzPlot *plot, const RitzTrack *track)
{
    g_autofree char *label = ritz_basis_label(track->basis);
    const double fitted = fitted_order(plot, track), expected = expected_order(plot, track);
    if (isnan(fitted) || isnan(expected))
        return g_steal_pointer(&label);
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(digits, sizeof digits, "%.2f", fabs(fitted));
    g_autofree char *order = g_strconcat(fitted < -0.005 ? "−" : "", digits, NULL);
    /* Translators: a basis, its fitted order of convergence, and the order that theory gives. */
    return g_strdup_printf(_("%s: order %s (theory %s)"), label, order,
                           ritz_number_short(expected, 3).text);
}

static void name_axis(const RitzPlot *plot, RitzFrame *frame)
{
    static const char *const names[RITZ_NORM_COUNT] = {
        [RITZ_NORM_MAX] = N_("largest error"),
        [RITZ_NORM_L2] = N_("error in L²"),
        [RITZ_NORM_H1] = N_("error in H¹"),
        [RITZ_NORM_ENERGY] = N_("error in energy"),
    };
    g_autofree char *eigenvalue = ritz_text_subscript("λ", (gssize)plot->view.mode + 1);
    g_autofree char *name = g_strdup_printf(_("error of %s"), eigenvalue);
    RITZ_LABEL_SET(frame->y_label, of_eigenvalues(plot) ? name : _(names[plot->view.norm]));
}

static const char *why_unknown(const RitzPlot *plot)
{
    if (of_eigenvalues(plot) && plot->scene->problem->goal != RITZ_GOAL_MODES)
        return _("This problem has no eigenvalues.");
    if (of_eigenvalues(plot) && plot->view.mode >= RITZ_SWEEP_MODES)
        return _("Convergence is followed for the lowest modes only. Choose a lower one.");
    if (!ritz_plot_has_truth(plot) ||
        (of_eigenvalues(plot) && isnan(ritz_plot_true_eigenvalue(plot, plot->view.mode))))
        return _("The error is not known without an exact or a reference solution.");
    const RitzRange range = ritz_sweeps_range(plot, error_of, plot->view.mode, FALSE);
    if (!of_eigenvalues(plot) && plot->view.norm == RITZ_NORM_ENERGY && range.low > range.high)
        return _("This problem has no energy norm. Choose another norm.");
    return NULL;
}

static void arrange(RitzPlot *plot, G_GNUC_UNUSED const RitzPlot *previous)
{
    RitzLayout *layout = &plot->layout;
    const char *notice = why_unknown(plot);
    if (notice) {
        RITZ_LABEL_SET(layout->notice, notice);
        return;
    }
    for (gsize i = 0; i < plot->scene->track_count; i++) {
        const RitzTrack *track = &plot->scene->tracks[i];
        g_autofree char *text = track->result ? describe_track(plot, track) : NULL;
        if (text)
            ritz_layout_add_key(layout, text, ritz_track_pen(plot, track));
    }
    RitzRange range = ritz_sweeps_range(plot, error_of, plot->view.mode, TRUE);
    range = range.low <= range.high
                ? (RitzRange){fmax(range.low / 2, 1e-20 * range.high), 1.5 * range.high}
                : (RitzRange){1e-17, 1e-13};
    range = ritz_range_decades(range);
    RitzFrame *frame = ritz_sweeps_add_frame(
        plot, plot->view.zoom_y.low > 0 ? ritz_zoomed(plot->view.zoom_y, range) : range);
    frame->y.logarithmic = TRUE;
    name_axis(plot, frame);
    ritz_frame_fit(frame, layout->style, ritz_layout_head(layout, _(plot->figure->title)));
}

/* A textbook's triangle under the curve, with the slope that theory gives. */
static void draw_slope(const RitzPlot *plot, const RitzTrack *track, cairo_t *cr)
{
    const double order = expected_order(plot, track);
    if (isnan(order) || isnan(fitted_order(plot, track)))
        return;
    const RitzSweepPoint *points = track->sweep->points;
    gsize last = track->sweep->count - 1;
    while (last > 0 && !tells_order(plot, &points[last]))
        last--;
    const RitzFrame *frame = &plot->layout.frames[0];
    const RitzStyle style = plot->layout.style;
    const RitzSweepPoint *end = &points[last - last / 6], *start = end;
    const double right = ritz_axis_pixel(&frame->x, ritz_sweep_x(plot, end));
    double left = right;
    while (start > points && right - left < frame->area.width / 12)
        left = ritz_axis_pixel(&frame->x, ritz_sweep_x(plot, --start));

    const double drop = 10 * style.scale + fmin(3 * order * style.scale, frame->area.height / 20);
    double level = INFINITY;
    for (const RitzSweepPoint *point = start; point <= end; point++)
        level = fmin(level, error_of(plot, point, plot->view.mode) *
                                pow((double)(point->n + 1) / (double)(end->n + 1), order));
    const double refinement = (double)(end->n + 1) / (double)(start->n + 1);
    const double bottom = ritz_axis_pixel(&frame->y, level) + drop;
    const double top = ritz_axis_pixel(&frame->y, level * pow(refinement, order)) + drop;
    if (start == end || !ritz_rect_contains(frame->area, left - 20 * style.scale, top) ||
        !ritz_rect_contains(frame->area, right, bottom))
        return;
    const RitzColour colour = ritz_track_pen(plot, track).colour;
    cairo_move_to(cr, left, top);
    cairo_line_to(cr, right, bottom);
    cairo_line_to(cr, left, bottom);
    cairo_close_path(cr);
    ritz_use_colour(cr, ritz_colour_fade(colour, 0.12));
    cairo_fill_preserve(cr);
    ritz_use_pen(cr, &(RitzPen){.colour = colour, .width = style.scale});
    cairo_stroke(cr);
    ritz_text_draw(cr, style, (RitzLettering){RITZ_FONT_SMALL, colour, 1, .anchor_y = 0.4},
                   ritz_number_short(order, 3).text, left - 4 * style.scale, (top + bottom) / 2);
}

static void draw(const RitzPlot *plot, cairo_t *cr)
{
    const gsize mode = plot->view.mode;
    for (gsize i = 0; i < plot->scene->track_count; i++)
        if (plot->scene->tracks[i].result)
            draw_slope(plot, &plot->scene->tracks[i], cr);
    for (gsize i = 0; i < plot->scene->track_count; i++) {
        const RitzTrack *track = &plot->scene->tracks[i];
        ritz_sweep_draw(plot, track, error_of, mode, ritz_track_pen(plot, track), cr);
    }
    ritz_sweeps_draw_markers(plot, error_of, mode, mode + 1, cr);
}

static void overlay(const RitzPlot *plot, cairo_t *cr)
{
    ritz_sweeps_read_out(plot, error_of, plot->view.mode, 3, cr);
}

static char *summary(const RitzPlot *plot)
{
    g_autoptr(GString) list = g_string_new(NULL);
    for (gsize i = 0; i < plot->scene->track_count; i++) {
        const RitzTrack *track = &plot->scene->tracks[i];
        g_autofree char *text = track->result ? describe_track(plot, track) : NULL;
        if (text)
            g_string_append_printf(list, "%s%s", list->len > 0 ? "; " : "", text);
    }
    return g_strdup_printf(_("How the error falls as n grows, on logarithmic axes. %s."),
                           list->str);
}

const RitzFigure ritz_figure_convergence = {N_("Convergence"), arrange, draw,
                                            overlay,           NULL,    summary};
const RitzFigure ritz_figure_eigenvalues = {
    N_("Convergence of an eigenvalue"), arrange, draw, overlay, NULL, summary};
