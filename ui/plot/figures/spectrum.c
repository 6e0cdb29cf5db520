#include "ui/plot/figures/spectrum.h"

#include "core/base/vector.h"
#include "ui/plot/figures/common.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Mixtures whose weights are this close look the same. */
#define ALIKE 0.01

RitzEigenspace ritz_plot_eigenspace(const RitzPlot *plot, gsize mode, gsize end)
{
    if (isnan(ritz_plot_true_eigenvalue(plot, mode)))
        return (RitzEigenspace){mode, 1};
    const RitzReference *reference = &plot->scene->target->reference;
    const RitzEigenspace all =
        ritz_eigenspace(reference->solution, mode, reference->eigenvalue_accuracy);
    return (RitzEigenspace){mode, MIN(all.first + all.count, end) - mode};
}

char *ritz_eigenspace_name(const RitzPlot *plot, RitzEigenspace space)
{
    const char *letter = ritz_plot_symbols(plot)->eigenvalue;
    g_autofree char *first = ritz_text_subscript(letter, (gssize)space.first + 1);
    g_autofree char *last = ritz_text_subscript(letter, (gssize)(space.first + space.count));
    return space.count == 1 ? g_steal_pointer(&first)
                            : g_strconcat(first, space.count > 2 ? " = … = " : " = ", last, NULL);
}

static void add_mixture(RitzTargets *targets, RitzField mixture)
{
    for (gsize i = 0; i < targets->count; i++) {
        double difference[RITZ_MAX_MULTIPLICITY];
        for (gsize k = 0; k < mixture.count; k++)
            difference[k] = mixture.weights[k] - targets->fields[i].weights[k];
        if (ritz_largest(difference, mixture.count) < ALIKE)
            return;
    }
    if (targets->count < G_N_ELEMENTS(targets->fields))
        targets->fields[targets->count++] = mixture;
}

RitzTargets ritz_plot_targets(const RitzPlot *plot, gsize mode)
{
    const RitzTarget *target = plot->scene->target;
    const RitzField own = ritz_target_field(target, mode, NULL);
    if (!ritz_plot_has_target(plot) || own.count == 0 ||
        ritz_mode_in_continuum(ritz_target_reference(target), mode))
        return (RitzTargets){0};
    const RitzSolution *focus = ritz_scene_focus(plot->scene, plot->view.focus)->result->solution;
    RitzTargets targets = {0};
    const RitzField nearest = ritz_target_field(target, mode, focus);
    if (nearest.count == 1 && mode < MAX(focus->mode_count, 1))
        return (RitzTargets){1, {own}};
    if (nearest.count > 1)
        add_mixture(&targets, nearest);
    for (const RitzTrack *track = NULL; ritz_next_track(plot, mode, &track);) {
        const RitzField mixture = ritz_target_field(target, mode, track->result->solution);
        if (mixture.count > 1)
            add_mixture(&targets, mixture);
    }
    return targets.count > 0 ? targets : (RitzTargets){1, {own}};
}

gboolean ritz_mode_in_continuum(const RitzSolution *solution, gsize mode)
{
    return solution && mode < solution->mode_count &&
           ritz_in_continuum(solution->problem, solution->eigenvalues[mode]);
}

double ritz_plot_continuum(const RitzPlot *plot)
{
    const RitzProblem *problem = plot->scene->problem;
    return problem->goal == RITZ_GOAL_MODES && isfinite(problem->continuum)
               ? ritz_problem_eigenvalue(problem, problem->continuum, 0)
               : NAN;
}

void ritz_draw_continuum(const RitzPlot *plot, const RitzFrame *frame, double edge, gboolean below,
                         cairo_t *cr)
{
    if (!isfinite(edge))
        return;
    const RitzStyle style = plot->layout.style;
    const RitzColour colour = ritz_palette(style)->accent;
    const RitzRect area = frame->area;
    const double y = CLAMP(ritz_axis_pixel(&frame->y, edge), area.y, area.y + area.height);
    const RitzRect band = below ? (RitzRect){area.x, y, area.width, area.y + area.height - y}
                                : (RitzRect){area.x, area.y, area.width, y - area.y};
    ritz_rect_fill(band, ritz_colour_fade(colour, 0.13), cr);
    if (band.height >= ritz_text_height(style, RITZ_FONT_LABEL))
        ritz_text_draw(cr, style,
                       (RitzLettering){RITZ_FONT_LABEL, colour, 1, .anchor_y = below ? 1 : 0},
                       C_("of a spectrum", "Continuum"), area.x + area.width - 6 * style.scale,
                       below ? band.y + band.height : band.y);
}
