/* Errors against n on log-log axes: of the solution in a norm, or of an eigenvalue. */
#include "ui/plot/figures/common.h"
#include "ui/plot/figures/sweeps.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* An eigenvalue's error below this, relatively, is rounding and says nothing about the order. */
#define EIGENVALUE_ROUNDING 1e-11
/* The bottom of the axis is at least this share of the largest error. */
#define MIN_ERROR_RATIO 1e-20
/* The axis when every error is exactly 0. */
static const RitzRange ROUNDING_RANGE = {1e-17, 1e-13};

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
static gboolean is_above_rounding(const RitzPlot *plot, const RitzSweepPoint *point)
{
    const double size = fabs(ritz_plot_true_eigenvalue(plot, plot->view.mode));
    const double error = error_of(plot, point, plot->view.mode);
    return !point->at_floor &&
           error > (of_eigenvalues(plot) ? EIGENVALUE_ROUNDING * fmax(size, 1) : 0);
}

typedef struct {
    RitzDecay decay;
    double order; /* NaN unless the decay is algebraic */
} Rate;

static Rate rate_of_sweep(const RitzSweep *sweep, RitzNorm norm)
{
    const RitzDecay decay = ritz_sweep_decay(sweep, norm);
    return (Rate){decay, decay == RITZ_DECAY_ALGEBRAIC ? ritz_sweep_slope(sweep, norm) : NAN};
}

static Rate fitted_rate(const RitzPlot *plot, const RitzTrack *track)
{
    if (!track->sweep)
        return (Rate){RITZ_DECAY_UNKNOWN, NAN};
    if (!of_eigenvalues(plot))
        return rate_of_sweep(track->sweep, plot->view.norm);

    RitzSweep own = *track->sweep;
    g_autofree RitzSweepPoint *points = g_memdup2(own.points, own.count * sizeof *own.points);
    for (gsize i = 0; i < own.count; i++) {
        points[i].errors.of[RITZ_NORM_MAX] = error_of(plot, &points[i], plot->view.mode);
        points[i].at_floor = !is_above_rounding(plot, &own.points[i]);
    }
    own.points = points;
    return rate_of_sweep(&own, RITZ_NORM_MAX);
}

static double expected_order(const RitzPlot *plot, const RitzTrack *track)
{
    const RitzProblem *problem = plot->scene->problem;
    return of_eigenvalues(plot) ? 2 * ritz_expected_order(track->basis, problem, RITZ_NORM_ENERGY)
                                : ritz_expected_order(track->basis, problem, plot->view.norm);
}

static char *describe_track(const RitzPlot *plot, const RitzTrack *track, gboolean brief)
{
    g_autofree char *label = ritz_basis_label(track->basis);
    const Rate rate = fitted_rate(plot, track);
    const double fitted = rate.order, expected = expected_order(plot, track);
    if (rate.decay == RITZ_DECAY_GEOMETRIC)
        return g_strdup_printf("%s: %s", label, _("geometric"));
    if (isnan(fitted))
        return g_steal_pointer(&label);
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(digits, sizeof digits, "%.2f", fabs(fitted));
    g_autofree char *order = g_strconcat(fitted < -0.005 ? "−" : "", digits, NULL);
    if (isnan(expected)) {
        g_autofree char *words = g_strdup_printf(_("order %s"), order);
        return g_strdup_printf("%s: %s", label, brief ? order : words);
    }
    if (brief)
        return g_strdup_printf("%s: %s (%s)", label, order, ritz_number_short(expected, 3).text);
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
    g_autofree char *eigenvalue =
        ritz_text_subscript(ritz_plot_symbols(plot)->eigenvalue, (gssize)plot->view.mode + 1);
    g_autofree char *name = g_strdup_printf(_("error of %s"), eigenvalue);
    RITZ_LABEL_SET(frame->y_label, of_eigenvalues(plot) ? name : _(names[plot->view.norm]));
}

/* Whether the first mode has the eigenvalue 0, and every basis holds it exactly. */
static gboolean begins_rigid(const RitzPlot *plot)
{
    gboolean rigid =
        plot->scene->problem->goal == RITZ_GOAL_MODES && ritz_plot_true_eigenvalue(plot, 0) == 0;
    for (const RitzTrack *track = NULL; ritz_next_track(plot, 0, &track);)
        rigid &= track->result->at_floor;
    return rigid;
}

static const char *why_unknown(const RitzPlot *plot)
{
    if (of_eigenvalues(plot) && plot->scene->problem->goal != RITZ_GOAL_MODES)
        return _("This problem has no eigenvalues.");
    if (of_eigenvalues(plot) && plot->view.mode >= RITZ_SWEEP_MODES)
        return _("Convergence is followed for the lowest modes only. Choose a lower one.");
    if (of_eigenvalues(plot) && ritz_plot_has_target(plot) &&
        ritz_reference_trusts(&plot->scene->target->reference, plot->view.mode) &&
        isnan(ritz_plot_true_eigenvalue(plot, plot->view.mode)))
        return _("This eigenvalue is not real.");
    if (!ritz_plot_has_target(plot) ||
        (of_eigenvalues(plot) && isnan(ritz_plot_true_eigenvalue(plot, plot->view.mode))))
        return ritz_plot_why_no_errors(plot);
    if (!of_eigenvalues(plot) && begins_rigid(plot))
        return _("These errors are the first mode’s, which is a rigid motion and has none.");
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
    for (const RitzTrack *track = NULL; ritz_next_track(plot, 0, &track);) {
        g_autofree char *text = describe_track(plot, track, FALSE);
        g_autofree char *brief = describe_track(plot, track, TRUE);
        RitzLegendKey *key = ritz_layout_add_key(layout, text, ritz_track_pen(plot, track));
        if (key)
            RITZ_LABEL_SET(key->brief, brief);
    }
    RitzRange range = ritz_sweeps_range(plot, error_of, plot->view.mode, TRUE);
    range = range.low <= range.high
                ? (RitzRange){fmax(range.low / 2, MIN_ERROR_RATIO * range.high), 1.5 * range.high}
                : ROUNDING_RANGE;
    range = ritz_range_decades(range);
    RitzFrame *frame = ritz_sweeps_add_frame(
        plot, plot->view.zoom_y.low > 0 ? ritz_zoomed(plot->view.zoom_y, range) : range);
    frame->y.logarithmic = TRUE;
    name_axis(plot, frame);
    const gboolean of_another_mode = !of_eigenvalues(plot) && plot->view.mode > 0;
    ritz_layout_stack(&plot->layout, of_another_mode ? _("Convergence of the first mode")
                                                     : _(plot->figure->title));
}

/* Whether the curve of any track but `own` passes through `area`. */
static gboolean crossed(const RitzPlot *plot, const RitzTrack *own, RitzRect area)
{
    const RitzFrame *frame = &plot->layout.frames[0];
    for (gsize i = 0; i < plot->scene->track_count; i++) {
        const RitzTrack *track = &plot->scene->tracks[i];
        double last_x = NAN, last_y = NAN;
        for (gsize j = 0; track != own && track->sweep && j < track->sweep->count; j++) {
            const RitzSweepPoint *point = &track->sweep->points[j];
            const double x = ritz_axis_pixel(&frame->x, ritz_sweep_x(plot, point));
            const double y = ritz_axis_pixel(&frame->y, error_of(plot, point, plot->view.mode));
            const RitzRect step = {last_x, fmin(y, last_y) - 2, x - last_x, fabs(y - last_y) + 4};
            if (ritz_rect_overlaps(step, area))
                return TRUE;
            last_x = x;
            last_y = y;
        }
    }
    return FALSE;
}

/* The box of a triangle of this order that lies under the curve and ends at its point `last`. */
static RitzRect triangle_under(const RitzPlot *plot, const RitzSweep *sweep, gsize last,
                               double order)
{
    const RitzFrame *frame = &plot->layout.frames[0];
    const RitzSweepPoint *end = &sweep->points[last], *start = end;
    const double right = ritz_axis_pixel(&frame->x, ritz_sweep_x(plot, end));
    double left = right, rise = 1, level = error_of(plot, end, plot->view.mode);
    while (start > sweep->points && right - left < frame->area.width / 14) {
        left = ritz_axis_pixel(&frame->x, ritz_sweep_x(plot, --start));
        rise = pow((double)(end->n + 1) / (double)(start->n + 1), order);
        level = fmin(level, error_of(plot, start, plot->view.mode) / rise);
    }
    const double top = ritz_axis_pixel(&frame->y, level * rise);
    const double height = ritz_axis_pixel(&frame->y, level) - top;
    const double drop = 8 * plot->layout.style.scale * (1 + height / fmax(right - left, 1));
    return (RitzRect){left, top + drop, right - left, height};
}

/* A textbook's triangle with the slope that theory gives, as far right as there is room for one. */
static void draw_slope(const RitzPlot *plot, const RitzTrack *track, cairo_t *cr)
{
    const double order = expected_order(plot, track);
    if (isnan(order) || isnan(fitted_rate(plot, track).order))
        return;
    const RitzRect all = plot->layout.frames[0].area;
    const RitzStyle style = plot->layout.style;
    const double line = ritz_text_height(style, RITZ_FONT_SMALL);
    for (gsize last = track->sweep->count - 1; last > track->sweep->count / 3; last--) {
        const RitzRect box = triangle_under(plot, track->sweep, last, order);
        const RitzRect room = {box.x - line, box.y, box.width + line, fmax(box.height, line) + 2};
        if (!is_above_rounding(plot, &track->sweep->points[last]) || !(box.height >= line / 3) ||
            !ritz_rect_contains(all, room.x, room.y) ||
            !ritz_rect_contains(all, room.x + room.width + line, room.y + room.height) ||
            crossed(plot, track, room))
            continue;
        const RitzColour colour = ritz_track_pen(plot, track).colour;
        cairo_move_to(cr, box.x, box.y);
        cairo_rel_line_to(cr, 0, box.height);
        cairo_rel_line_to(cr, box.width, 0);
        cairo_close_path(cr);
        ritz_use_colour(cr, ritz_colour_fade(colour, 0.12));
        cairo_fill_preserve(cr);
        ritz_stroke_path(cr, &(RitzPen){.colour = colour, .width = style.scale});
        ritz_text_draw(cr, style, (RitzLettering){RITZ_FONT_SMALL, colour, 1, .anchor_y = 0.4},
                       ritz_number_short(order, 3).text, box.x - line / 4, box.y + box.height / 2);
        return;
    }
}

static void draw(const RitzPlot *plot, cairo_t *cr)
{
    const gsize mode = plot->view.mode;
    for (const RitzTrack *track = NULL; ritz_next_track(plot, 0, &track);) {
        draw_slope(plot, track, cr);
        ritz_sweep_draw(plot, track, error_of, mode, ritz_track_pen(plot, track), cr);
    }
    ritz_sweeps_draw_markers(plot, error_of, mode, mode + 1, cr);
}

static void overlay(const RitzPlot *plot, cairo_t *cr)
{
    ritz_sweeps_draw_readout(plot, error_of, plot->view.mode, 3, cr);
}

static char *summary(const RitzPlot *plot)
{
    g_autoptr(GString) list = g_string_new(NULL);
    for (const RitzTrack *track = NULL; ritz_next_track(plot, 0, &track);) {
        g_autofree char *text = describe_track(plot, track, FALSE);
        g_string_append_printf(list, "%s%s", list->len > 0 ? "; " : "", text);
    }
    return g_strdup_printf(_("How the error falls as n grows, on logarithmic axes. %s."),
                           list->str);
}

const RitzFigure ritz_figure_convergence = {N_("Convergence"), arrange, draw,
                                            overlay,           NULL,    summary};
const RitzFigure ritz_figure_eigenvalues = {
    N_("Convergence of an eigenvalue"), arrange, draw, overlay, NULL, summary};
