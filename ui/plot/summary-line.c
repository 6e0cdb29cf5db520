#include "ui/plot/summary-line.h"

#include "core/base/number.h"
#include "core/report/expansion.h"
#include "core/study/stops.h"
#include "ui/plot/figures/spectrum.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    VALUE_DIGITS = 7,
    LISTED_DIGITS = 4,
    ERROR_DIGITS = 2,
};

G_GNUC_PRINTF(3, 4)
static void put(RitzSummaryLine *line, RitzSummaryCell cell, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    RITZ_LABEL_SET(line->cells[cell], text);
}

static void put_values(RitzSummaryLine *line, const RitzSolution *solution)
{
    if (!isnan(solution->functional))
        put(line, RITZ_SUMMARY_VALUE, "J = %s",
            ritz_number_short(solution->functional, VALUE_DIGITS).text);
    const RitzProblem *problem = solution->problem;
    const gsize count = problem->goal == RITZ_GOAL_CONSTRAINED ? problem->multiplier_count : 0;
    if (count == 1 && !isnan(solution->multipliers[0]))
        put(line, RITZ_SUMMARY_EXTRA, ritz_in_letters(&problem->symbols, _("multiplier λ = %s")),
            ritz_number_short(solution->multipliers[0], VALUE_DIGITS - 1).text);
    if (count < 2)
        return;
    g_autoptr(GString) list = g_string_new(NULL);
    for (gsize i = 0; i < count; i++)
        g_string_append_printf(list, "%s%s = %s", i > 0 ? ", " : "",
                               ritz_multiplier_name(problem, i),
                               ritz_number_short(solution->multipliers[i], LISTED_DIGITS).text);
    put(line, RITZ_SUMMARY_EXTRA, "%s", list->str);
}

static void put_eigenvalue(RitzSummaryLine *line, const RitzResult *result, gsize mode)
{
    if (mode >= result->solution->mode_count) {
        put(line, RITZ_SUMMARY_REMARK, _("too few for this mode"));
        return;
    }
    const double value = ritz_solution_eigenvalue(result->solution, mode);
    g_autofree char *text = ritz_eigenvalue_text(result->solution, mode, VALUE_DIGITS);
    put(line, RITZ_SUMMARY_VALUE, "%s", text);
    const double true_value = ritz_result_true_eigenvalue(result, mode);
    if (ritz_mode_in_continuum(result->solution, mode))
        /* Translators: said of a Ritz value that is no eigenvalue. */
        put(line, RITZ_SUMMARY_EXTRA, _("in the continuum"));
    else if (!isnan(value - true_value))
        /* Translators: how far an eigenvalue is from the true one. */
        put(line, RITZ_SUMMARY_EXTRA, _("off by %s"),
            ritz_number_short(fabs(value - true_value), ERROR_DIGITS).text);
}

static void put_error(RitzSummaryLine *line, const RitzResult *result, RitzNorm norm)
{
    const RitzNumberText error = ritz_number_short(result->errors.of[norm], ERROR_DIGITS);
    if (isnan(result->errors.of[norm]))
        return;
    if (norm == RITZ_NORM_MAX)
        put(line, RITZ_SUMMARY_ERROR, _("max error %s"), error.text);
    else if (norm == RITZ_NORM_L2)
        put(line, RITZ_SUMMARY_ERROR, _("L² error %s"), error.text);
    else if (norm == RITZ_NORM_H1)
        put(line, RITZ_SUMMARY_ERROR, _("H¹ error %s"), error.text);
    else
        put(line, RITZ_SUMMARY_ERROR, _("energy error %s"), error.text);
}

static void put_order(RitzSummaryLine *line, const RitzTrack *track, RitzNorm norm)
{
    const double order =
        track->sweep ? ritz_sweep_order_at(track->sweep, norm, track->result->solution->n) : NAN;
    const RitzDecay decay =
        track->sweep ? ritz_sweep_decay(track->sweep, norm) : RITZ_DECAY_UNKNOWN;
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(digits, sizeof digits, "%.1f", fabs(order));
    g_autofree char *number = g_strconcat(order <= -0.05 ? "−" : "", digits, NULL);
    if (track->result->at_floor)
        /* Translators: in place of an order, when the error is too small to be measured. */
        put(line, RITZ_SUMMARY_ORDER, _("at the floor"));
    else if (decay == RITZ_DECAY_GEOMETRIC)
        /* Translators: in place of an order, when the error falls like a geometric sequence. */
        put(line, RITZ_SUMMARY_ORDER, _("geometric"));
    else if (decay == RITZ_DECAY_ALGEBRAIC && isfinite(order))
        put(line, RITZ_SUMMARY_ORDER, _("order %s"), number);
}

RitzSummaryLine ritz_summary_line_of(const RitzScene *scene, gsize track, const RitzView *view)
{
    g_return_val_if_fail(scene && view && track < scene->track_count, (RitzSummaryLine){0});
    RitzSummaryLine line = {0};
    const RitzTrack *own = &scene->tracks[track];
    g_autofree char *label = ritz_basis_label(own->basis);
    put(&line, RITZ_SUMMARY_BASIS, "%s", label);
    if (!own->result) {
        put(&line, RITZ_SUMMARY_UNKNOWNS, _("not solved"));
        return line;
    }

    const RitzSolution *solution = own->result->solution;
    put(&line, RITZ_SUMMARY_UNKNOWNS,
        g_dngettext(GETTEXT_PACKAGE, "%s unknown", "%s unknowns", (gulong)solution->unknowns),
        ritz_count_text(solution->unknowns).text);
    if (scene->problem->goal == RITZ_GOAL_MODES)
        put_eigenvalue(&line, own->result, view->mode);
    else
        put_values(&line, solution);
    if (!scene->target) {
        /* Translators: in place of the error, until the reference solution is found. */
        put(&line, RITZ_SUMMARY_ERROR, _("being checked…"));
    } else if (view->mode == 0) { /* the norms are the first mode's */
        put_error(&line, own->result, view->norm);
        put_order(&line, own, view->norm);
    }
    if (own->at_limit)
        put(&line, RITZ_SUMMARY_REMARK, _("at its limit, n = %s"),
            ritz_count_text(solution->n).text);
    else if (own->matched && own->matched != solution->unknowns)
        /* Translators: a basis cannot have just the number of unknowns, which is the second %s. */
        put(&line, RITZ_SUMMARY_REMARK, _("n = %s, the nearest to %s"),
            ritz_count_text(solution->n).text, ritz_count_text(own->matched).text);
    else if (own->matched)
        put(&line, RITZ_SUMMARY_REMARK, "n = %s", ritz_count_text(solution->n).text);
    return line;
}
