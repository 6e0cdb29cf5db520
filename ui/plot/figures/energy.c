/* The energy against a nonlinear coefficient of the trial function, with its minimum marked. */
#include "ui/plot/figures/energy.h"
#include "core/solve/fit/member.h"
#include "ui/plot/figures/common.h"
#include "ui/plot/figures/readout.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    DIGITS = 6
};

/* In pixels at scale 1. */
static const double RADIUS = 5.5, REACH = 14;

/* The steeper side of the valley is shown up to this multiple of the other's rise. */
static const double HEADROOM = 1.6;

/* The true value is shown if it is within so many of that rise. */
static const double MOST_GAP = 3;

typedef struct {
    const RitzTrack *track;
    const RitzSolution *best, *shown;
    const RitzProfile *profile;
    const char *name;
    gsize index;
} Subject;

static Subject subject_of(const RitzPlot *plot)
{
    const RitzTrack *track = ritz_scene_fitted(plot->scene);
    const RitzSolution *best = ritz_track_best(track)->solution;
    const gsize index = ritz_fit_choose(best->fit, plot->view.coefficient);
    return (Subject){track,
                     best,
                     track->result->solution,
                     &best->fit->profiles[index],
                     plot->scene->method->trial->nonlinear[index]->letter->name,
                     index};
}

static double value_in(const RitzSolution *member, gsize index)
{
    return member->space->method->values[index];
}

static const char *energy_name(const RitzPlot *plot)
{
    return plot->scene->problem->goal == RITZ_GOAL_MODES ? ritz_plot_symbols(plot)->eigenvalue
                                                         : "J";
}

static double true_energy(const RitzPlot *plot)
{
    if (plot->scene->problem->goal == RITZ_GOAL_MODES)
        return ritz_plot_true_eigenvalue(plot, 0);
    const RitzSolution *reference = ritz_target_reference(plot->scene->target);
    return reference && !plot->scene->target->reference.slow ? reference->functional : NAN;
}

/* −1 where the best is the greatest. */
static double sense_of(const RitzProblem *problem)
{
    return problem->goal == RITZ_GOAL_MODES ? problem->eigen.sign : ritz_sought_sign(problem);
}

static RitzRange admissible_range(const Subject *subject)
{
    RitzRange range = ritz_range_empty();
    ritz_range_include(&range, (double[]){value_in(subject->best, subject->index)}, 1);
    for (gsize k = 0; k < RITZ_PROFILE_POINTS; k++)
        if (!isnan(subject->profile->energy[k]))
            ritz_range_include(&range, &subject->profile->at[k], 1);
    return range;
}

static RitzRange energy_range(const RitzPlot *plot, const Subject *subject)
{
    const double best = ritz_member_energy(subject->best), sense = sense_of(plot->scene->problem);
    double rises[2] = {0}, dip = 0;
    for (gsize k = 0; k < RITZ_PROFILE_POINTS; k++) {
        const double rise = sense * (subject->profile->energy[k] - best);
        const gboolean right = subject->profile->at[k] > value_in(subject->best, subject->index);
        rises[right] = fmax(rises[right], rise);
        dip = fmin(dip, rise);
    }
    const double lesser = fmin(rises[0], rises[1]), greater = fmax(rises[0], rises[1]);
    const double rise = lesser > 0 ? fmin(HEADROOM * lesser, greater) : greater;
    const double truth = true_energy(plot);
    RitzRange range = ritz_range_empty();
    ritz_range_include(&range,
                       (double[]){best + sense * dip, best + sense * rise,
                                  fabs(truth - best) <= MOST_GAP * rise ? truth : NAN},
                       3);
    return ritz_range_pad(range, 0.1);
}

static RitzPen best_pen(const RitzPlot *plot)
{
    const RitzStyle style = plot->layout.style;
    return (RitzPen){ritz_palette(style)->ink, 1.6 * style.scale, .mark = RITZ_MARK_DIAMOND};
}

/* "α = 0.28, E = −0.42". Free it. */
static char *point_text(const RitzPlot *plot, const Subject *subject, const RitzSolution *member)
{
    return g_strdup_printf("%s = %s,  %s = %s", subject->name,
                           ritz_number_short(value_in(member, subject->index), DIGITS - 1).text,
                           energy_name(plot),
                           ritz_number_short(ritz_member_energy(member), DIGITS).text);
}

static void arrange(RitzPlot *plot, G_GNUC_UNUSED const RitzPlot *previous)
{
    RitzLayout *layout = &plot->layout;
    if (!ritz_scene_fitted(plot->scene)) {
        RITZ_LABEL_SET(layout->notice, ritz_energy_why_absent());
        return;
    }
    const Subject subject = subject_of(plot);
    const RitzRange across = admissible_range(&subject), up = energy_range(plot, &subject);
    if (!ritz_range_valid(across)) {
        RITZ_LABEL_SET(layout->notice,
                       _("The constraint leaves this coefficient no freedom of its own."));
        return;
    }
    g_autofree char *best = point_text(plot, &subject, subject.best);
    ritz_layout_add_key(layout, best, best_pen(plot));
    const double truth = true_energy(plot);
    if (up.low <= truth && truth <= up.high) {
        g_autofree char *label = g_strdup_printf("%s %s", ritz_plot_target_label(plot),
                                                 ritz_number_short(truth, DIGITS).text);
        ritz_layout_add_key(layout, label, ritz_target_pen(layout->style));
    }
    RitzFrame *frame =
        ritz_layout_add_frame(layout, ritz_zoomed(plot->view.zoom_x, ritz_range_pad(across, 0.03)),
                              ritz_zoomed(plot->view.zoom_y, up));
    RITZ_LABEL_SET(frame->x_label, subject.name);
    RITZ_LABEL_SET(frame->y_label, energy_name(plot));
    ritz_layout_stack(layout, _(plot->figure->title));
}

/* At a sample, that of the parabola through it and its neighbours; else that of a chord. */
static double slope_at(const RitzProfile *profile, gsize k)
{
    const double *x = profile->at, *y = profile->energy;
    const double left = k > 0 ? (y[k] - y[k - 1]) / (x[k] - x[k - 1]) : NAN;
    const double right = k + 1 < RITZ_PROFILE_POINTS ? (y[k + 1] - y[k]) / (x[k + 1] - x[k]) : NAN;
    if (isnan(left) || isnan(right))
        return isnan(left) ? right : left;
    return left + (right - left) * (x[k] - x[k - 1]) / (x[k + 1] - x[k - 1]);
}

/* Hermite's cubic between the samples; NaN outside them. */
static double energy_at(const RitzProfile *profile, double x)
{
    for (gsize k = 0; k + 1 < RITZ_PROFILE_POINTS; k++) {
        const double h = profile->at[k + 1] - profile->at[k], t = (x - profile->at[k]) / h;
        const double rise = profile->energy[k + 1] - profile->energy[k];
        if (t >= 0 && t <= 1)
            return profile->energy[k] + t * rise +
                   t * (1 - t) *
                       ((1 - t) * (h * slope_at(profile, k) - rise) -
                        t * (h * slope_at(profile, k + 1) - rise));
    }
    return NAN;
}

gboolean ritz_energy_handle(const RitzPlot *plot, double *x, double *y)
{
    if (plot->figure != &ritz_figure_energy || plot->layout.frame_count == 0)
        return FALSE;
    const Subject subject = subject_of(plot);
    const RitzFrame *frame = &plot->layout.frames[0];
    *x = ritz_axis_pixel(&frame->x, value_in(subject.shown, subject.index));
    *y = ritz_axis_pixel(&frame->y, ritz_member_energy(subject.shown));
    *y = CLAMP(*y, frame->area.y, frame->area.y + frame->area.height);
    return frame->area.x <= *x && *x <= frame->area.x + frame->area.width;
}

double ritz_energy_admit(const RitzPlot *plot, double value, gsize *index)
{
    g_return_val_if_fail(plot->figure == &ritz_figure_energy && plot->layout.frame_count > 0, NAN);
    const Subject subject = subject_of(plot);
    const RitzRange range = admissible_range(&subject);
    *index = subject.index;
    return CLAMP(value, range.low, range.high);
}

static void draw_handle(const RitzPlot *plot, gboolean lit, cairo_t *cr)
{
    const RitzPalette *palette = ritz_palette(plot->layout.style);
    const RitzRect area = plot->layout.frames[0].area;
    const double radius = (lit ? 1.6 : 1.4) * RADIUS * plot->layout.style.scale;
    double x, y;
    if (plot->layout.style.theme == RITZ_THEME_PRINT || !ritz_energy_handle(plot, &x, &y))
        return;
    ritz_rect_fill((RitzRect){floor(x), area.y, 1, area.height},
                   ritz_colour_fade(palette->accent, lit ? 0.9 : 0.35), cr);
    ritz_trace_mark(cr, RITZ_MARK_CIRCLE, x, y, radius);
    ritz_use_colour(cr, ritz_colour_fade(palette->accent, lit ? 0.6 : 0.2));
    cairo_fill_preserve(cr);
    ritz_stroke_path(cr, &(RitzPen){.colour = palette->accent, .width = radius / 4});
}

static void draw(const RitzPlot *plot, cairo_t *cr)
{
    const Subject subject = subject_of(plot);
    const RitzFrame *frame = &plot->layout.frames[0];
    const RitzStyle style = plot->layout.style;
    cairo_save(cr);
    ritz_frame_clip(frame, cr, 0);
    const RitzPen limit = ritz_target_pen(style), mark = best_pen(plot);
    const double truth = ritz_axis_pixel(&frame->y, true_energy(plot));
    if (!isnan(truth))
        ritz_draw_line(cr, &limit, frame->x.from, truth, frame->x.to, truth);
    g_autoptr(RitzCurve) curve = ritz_curve_even(frame->x.range, frame->area.width);
    for (gsize i = 0; i < curve->count; i++)
        curve->y[i] = energy_at(subject.profile, curve->x[i]);
    ritz_curve_stroke(curve, frame, ritz_track_pen(plot, subject.track), cr);
    ritz_draw_outlined_mark(
        cr, style, &mark, ritz_axis_pixel(&frame->x, value_in(subject.best, subject.index)),
        ritz_axis_pixel(&frame->y, ritz_member_energy(subject.best)), RADIUS * style.scale);
    cairo_restore(cr);
    draw_handle(plot, FALSE, cr);
}

static void overlay(const RitzPlot *plot, cairo_t *cr)
{
    const Subject subject = subject_of(plot);
    const gboolean lit = plot->view.lit.kind == RITZ_HIT_PARAMETER;
    RitzReadout readout;
    double x, y;
    if (lit)
        draw_handle(plot, TRUE, cr);
    if ((lit || subject.shown != subject.best) && ritz_energy_handle(plot, &x, &y)) {
        g_autofree char *text = point_text(plot, &subject, subject.shown);
        RitzPlot beside_handle = *plot;
        beside_handle.view.pointing = FALSE;
        ritz_plot_card(&beside_handle, (const char *[]){text}, 1, x, y, cr);
    } else if (ritz_readout_start(&readout, plot)) {
        const double energy = energy_at(subject.profile, readout.x);
        const RitzPen pen = ritz_track_pen(plot, subject.track);
        ritz_readout_add(&readout, NULL, subject.name, readout.x, 3, NAN);
        ritz_readout_add(&readout, &pen, energy_name(plot), energy, 3, energy);
        ritz_readout_draw(&readout, cr);
    }
}

/* The handle is grabbed anywhere along its line. */
static RitzHit hit(const RitzPlot *plot, double x, double y)
{
    double at_x, at_y;
    if (!ritz_energy_handle(plot, &at_x, &at_y) || !ritz_layout_frame_at(&plot->layout, x, y) ||
        fabs(x - at_x) > REACH * plot->layout.style.scale)
        return (RitzHit){0};
    return (RitzHit){RITZ_HIT_PARAMETER,
                     .track = (gsize)(ritz_scene_fitted(plot->scene) - plot->scene->tracks)};
}

static char *summary(const RitzPlot *plot)
{
    const Subject subject = subject_of(plot);
    g_autofree char *best = point_text(plot, &subject, subject.best);
    g_autofree char *shown = point_text(plot, &subject, subject.shown);
    return g_strdup_printf(_("The energy against %s. The best is %s. The solution shown has %s."),
                           subject.name, best, shown);
}

const char *ritz_energy_why_absent(void)
{
    return _("This figure needs a trial function that is not linear in its coefficients, such as "
             "exp(−a x²).");
}

const RitzFigure ritz_figure_energy = {N_("Energy"), arrange, draw, overlay, hit, summary};
