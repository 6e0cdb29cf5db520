/* What the search has to say: why there is no minimum, or what the energy does around it. */
#include "core/solve/fit/search.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    DIGITS = 4
};

/* A coefficient that has changed by e to this power, and has found no minimum, has run off. */
static const double FAR = 4;

/* The profile of a coefficient that keeps its sign runs between these multiples of it. That of any
 * other reaches this share of it to each side. */
static const double LEAST_MULTIPLE = 0.1, GREATEST_MULTIPLE = 3, BREADTH = 1.25;

/* An energy is lower if it is so by this share of its size and the start's. */
static const double LOWER = 1e-7;

char *ritz_values_text(const RitzTrial *trial, const double *values)
{
    GString *text = g_string_new(NULL);
    for (gsize j = 0; j < trial->nonlinear_count; j++)
        g_string_append_printf(text, "%s%s = %s", j ? "; " : "", trial->nonlinear[j]->letter->name,
                               ritz_number_short(values[j], DIGITS).text);
    return g_string_free(text, FALSE);
}

static const char *name_of(const RitzSearch *search, gsize variable)
{
    return search->method->trial->nonlinear[search->charts[variable].index]->letter->name;
}

static double travelled(const RitzDescent *descent, gsize variable)
{
    return descent->path[descent->steps].t[variable] - descent->path[0].t[variable];
}

gboolean ritz_search_check_end(const RitzSearch *search, GError **error)
{
    const RitzDescent *descent = &search->descent;
    gsize i = descent->loosest;
    for (gsize j = 0; descent->end == RITZ_DESCENT_ENDLESS && j < search->count; j++)
        i = fabs(travelled(descent, j)) > fabs(travelled(descent, i)) ? j : i;
    const double way = travelled(descent, i);
    if (descent->end == RITZ_DESCENT_MINIMUM ||
        (descent->end == RITZ_DESCENT_FLAT && fabs(way) < FAR))
        return TRUE;

    const RitzChart chart = search->charts[i];
    const double value = ritz_chart_value(chart, descent->path[descent->steps].t[i]);
    if (fabs(way) >= FAR)
        ritz_fail(error, RITZ_ERROR_UNSOLVABLE,
                  _("No best value of %s was found: the energy keeps improving as it runs off to "
                    "%s. Try another trial function, or a guess such as %s = 2."),
                  name_of(search, i),
                  chart.keeps_sign && way < 0 ? "0"
                  : value < 0                 ? "−∞"
                                              : "∞",
                  name_of(search, i));
    else
        ritz_fail(error, RITZ_ERROR_UNSOLVABLE,
                  descent->end == RITZ_DESCENT_BLOCKED
                      ? _("No best value of %s was found: the energy keeps improving up to %s, "
                          "beyond which the trial function cannot be used. Try another one, or "
                          "another guess.")
                      : _("No best value of %s was found: the search had not settled at %s. Try "
                          "another guess, or fewer coefficients."),
                  name_of(search, i), ritz_number_short(value, DIGITS).text);
    return ritz_blame(error, "method", "trial");
}

/* The lowest member that has been seen beside the best. */
typedef struct {
    double height, energy, values[RITZ_MAX_NONLINEAR];
} Rival;

static double energy_beside(const RitzSearch *search, const RitzSolution *best, gsize index,
                            double value, Rival *rival)
{
    g_autoptr(RitzSolution) member =
        g_cancellable_is_cancelled(search->cancel)
            ? NULL
            : ritz_member_beside(best, index, value, search->cancel, NULL);
    const double height = ritz_search_height(search, member);
    if (!member || isnan(height))
        return NAN;
    if (height < rival->height) {
        *rival = (Rival){height, .energy = ritz_member_energy(member)};
        memcpy(rival->values, member->space->method->values, sizeof rival->values);
    }
    return ritz_member_energy(member);
}

/* Samples the profile, and then looks further out, and at the other sign. */
static void survey(const RitzSearch *search, RitzSolution *best, gsize variable, Rival *rival)
{
    static const double further[] = {-4, -3, -2.5, -2, -1.5, -1, 1, 1.5, 2, 2.5, 3, 4};
    const RitzDescent *descent = &search->descent;
    const RitzChart chart = search->charts[variable];
    const double centre = best->space->method->values[chart.index];
    const double reach = fmax(BREADTH * fabs(centre), chart.unit * descent->lengths[variable] / 2);
    RitzProfile *profile = &best->fit->profiles[chart.index];
    for (gsize k = 0; k < RITZ_PROFILE_POINTS; k++) {
        const double s = (double)k / (RITZ_PROFILE_POINTS - 1);
        profile->at[k] = chart.keeps_sign
                             ? centre * LEAST_MULTIPLE *
                                   pow(GREATEST_MULTIPLE / LEAST_MULTIPLE, centre > 0 ? s : 1 - s)
                             : centre + reach * (2 * s - 1);
        profile->energy[k] = energy_beside(search, best, chart.index, profile->at[k], rival);
    }
    for (gsize k = 0; k < G_N_ELEMENTS(further); k++)
        energy_beside(
            search, best, chart.index,
            ritz_chart_value(chart, descent->path[descent->steps].t[variable] + further[k]), rival);
    energy_beside(search, best, chart.index, -centre, rival);
    best->fit->sought[chart.index] = TRUE;
}

static void record_path(const RitzSearch *search, RitzSolution *best)
{
    const RitzProblem *problem = best->problem;
    best->fit->steps = search->descent.steps;
    for (gsize k = 0; k <= best->fit->steps; k++) {
        const RitzDescentPoint *from = &search->descent.path[k];
        RitzDescentPoint *to = &best->fit->path[k];
        to->value = best->mode_count > 0 ? ritz_problem_eigenvalue(problem, from->value, 0)
                                         : ritz_sought_sign(problem) * from->value;
        for (gsize i = 0; i < search->count; i++)
            to->t[search->charts[i].index] = ritz_chart_value(search->charts[i], from->t[i]);
    }
}

void ritz_search_record(const RitzSearch *search, RitzSolution *best)
{
    const double height = ritz_search_height(search, best);
    const double size = fabs(height) + fabs(ritz_search_height(search, search->start));
    Rival rival = {height - LOWER * size, .energy = NAN};
    best->fit = g_new0(RitzFit, 1);
    record_path(search, best);
    for (gsize i = 0; i < search->count; i++)
        survey(search, best, i, &rival);

    if (search->descent.end == RITZ_DESCENT_FLAT)
        ritz_warn(best->warnings, RITZ_WARNING_ILL_CONDITIONED,
                  _("The energy does not settle the value of %s: others do as well, if need be "
                    "with other values of the remaining coefficients."),
                  name_of(search, search->descent.loosest));
    if (isnan(rival.energy))
        return;
    g_autofree char *text = ritz_values_text(search->method->trial, rival.values);
    ritz_warning_offer(
        ritz_warn(best->warnings, RITZ_WARNING_NOT_MINIMUM,
                  _("These coefficients are the best only among those near them: %s gives the "
                    "better energy %s. Give that as the guess."),
                  text, ritz_number_short(rival.energy, DIGITS + 2).text),
        (RitzRemedy){RITZ_REMEDY_SET, "guess", text});
}
