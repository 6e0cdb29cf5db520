/* The variational method: the energy as a function of the trial function's coefficients. */
#include "core/exact/energy/energy.h"
#include "core/formula/algebra/tidy.h"
#include "core/report/trial-values.h"
#include "core/solve/fit/member.h"
#include "core/working/author.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    ITERATE_DIGITS = 7,
    ENERGY_DIGITS = 10,
    FIRST_ITERATES = 4,
    LAST_ITERATES = 4,
};

static const char *energy_letter(const RitzAuthor *author)
{
    return author->problem->goal == RITZ_GOAL_MODES ? author->symbols->eigenvalue : "J";
}

static const RitzExpr *energy_name(RitzAuthor *author)
{
    return ritz_name(author, "%s", energy_letter(author));
}

/* `name = exact ≈ decimal` on a line of its own. `exact` may be NULL. */
static void say_result(RitzAuthor *author, const RitzExpr *name, const RitzExpr *exact,
                       double value)
{
    gboolean negative = FALSE;
    ritz_say_line(author);
    ritz_say_formula(author, name);
    if (exact) {
        ritz_say_sign(author, "=");
        ritz_say_formula(author, exact);
    }
    if (exact && ritz_magnitude(author->pool, exact, &negative)->op == RITZ_OP_NUMBER)
        return;
    ritz_say_sign(author, "≈");
    ritz_say_formula(author, ritz_decimal(author, value, RITZ_WORKING_DIGITS + 1));
}

static void say_trial(RitzAuthor *author, const RitzTrial *trial)
{
    ritz_say_step(author, _("The trial function"),
                  _("It meets the fixed conditions whatever its coefficients are. It is not linear "
                    "in them, so they do not follow from a linear system."));
    for (guint c = 0; c < author->symbols->components; c++) {
        const RitzExpr *formula = trial->formulas[c];
        for (gsize i = 0; i < trial->count; i++) {
            const RitzCoefficient *own = &trial->coefficients[i];
            if (isnan(ritz_trial_value(author->solution, 0, own)))
                formula =
                    ritz_replace(author->pool, formula, own->letter, ritz_number(author->pool, 0));
        }
        ritz_say_line(author);
        ritz_say_equal(author, ritz_variable(author->pool, ritz_slot_for(RITZ_VAR_U, c)), formula);
    }
}

/* A form at (u, u), and its value unless that is NULL. */
static void say_quadratic(RitzAuthor *author, const char *name, const RitzForm *form,
                          const RitzTerms *cells, const RitzExpr *value)
{
    RitzPool *pool = author->pool;
    const RitzExpr *twice = ritz_number(pool, 2 / form->scale), *points = ritz_number(pool, 0);
    for (gsize i = 1; i < form->count; i++)
        if (form->integrals[i].terms.density)
            points = ritz_add(
                pool, points,
                ritz_at_point(pool, form->integrals[i].terms.density, form->integrals[i].at));
    ritz_say_line(author);
    ritz_say_equal(author, ritz_name(author, "%s", name), NULL);
    ritz_say_sum(author, ritz_tidy(pool, ritz_multiply(pool, twice, cells->density)),
                 ritz_is_zero(points) ? NULL : ritz_tidy(pool, ritz_multiply(pool, twice, points)));
    if (value) {
        ritz_say_sign(author, "=");
        ritz_say_formula(author, value);
    }
}

static void say_energy(RitzAuthor *author, const RitzExactEnergy *exact)
{
    const RitzProblem *problem = author->problem;
    RitzPool *pool = author->pool;
    const gboolean modes = problem->goal == RITZ_GOAL_MODES;
    ritz_say_step(author, _("Substituted"),
                  modes ? _("The Rayleigh quotient of the trial function. Its scale cancels.")
                        : _("J of the trial function, as a function of the coefficients."));
    if (modes) {
        const RitzForm *mass = &problem->multiplier_forms[0];
        say_quadratic(author, "K", &problem->form, ritz_problem_stated_terms(problem),
                      exact->above);
        say_quadratic(author, "M", mass, ritz_form_cells(mass), exact->below);
    }
    g_autoptr(GString) letters = g_string_new(NULL);
    for (gsize i = 0; i < exact->count; i++)
        g_string_append_printf(letters, "%s%s", i ? ", " : "", exact->letters[i].letter->name);
    ritz_say_line(author);
    ritz_say_equal(author, ritz_name(author, "%s(%s)", energy_letter(author), letters->str), NULL);
    if (modes) {
        const RitzExpr *quotient =
            ritz_divide(pool, ritz_name(author, "K"), ritz_name(author, "M"));
        ritz_say_formula(author, problem->eigen.sign < 0 ? ritz_negate(pool, quotient) : quotient);
        ritz_say_sign(author, "=");
    }
    ritz_say_formula(author, exact->energy);
}

static void say_slope(RitzAuthor *author, const char *d, const RitzExpr *letter,
                      const RitzExpr *slope)
{
    ritz_say_line(author);
    ritz_say_equal(
        author, ritz_name(author, "%s%s/%s%s", d, energy_letter(author), d, letter->name), slope);
    if (slope)
        ritz_say_sign(author, "=");
    ritz_say_formula(author, ritz_number(author->pool, 0));
}

static void say_equations(RitzAuthor *author, const RitzTrial *trial, const RitzExactEnergy *exact)
{
    ritz_say_step(author, _("The equations"),
                  _("At the best coefficients the energy has no slope in any of them."));
    ritz_say_lagrangian(author);
    for (gsize i = 0; i < exact->count; i++)
        say_slope(author, exact->count > 1 ? "∂" : "d", exact->letters[i].letter,
                  exact->letters[i].slope);
    for (gsize j = 0; !exact->energy && j < trial->nonlinear_count; j++)
        if (author->solution->fit->sought[j])
            say_slope(author, trial->count > 1 ? "∂" : "d", trial->nonlinear[j]->letter, NULL);
}

/* Fills a row of the table, or its heading if `point` is NULL, and returns its length. */
static gsize fill_row(RitzAuthor *author, const RitzTrial *trial, const RitzDescentPoint *point,
                      const RitzExpr **row)
{
    const RitzFit *fit = author->solution->fit;
    gsize count = 0;
    row[count++] =
        point ? ritz_number(author->pool, (double)(point - fit->path)) : ritz_name(author, "#");
    for (gsize j = 0; j < trial->nonlinear_count; j++)
        if (fit->sought[j])
            row[count++] = point ? ritz_decimal(author, point->t[j], ITERATE_DIGITS)
                                 : trial->nonlinear[j]->letter;
    row[count++] = point ? ritz_decimal(author, point->value, ENERGY_DIGITS) : energy_name(author);
    return count;
}

static void say_iterates(RitzAuthor *author, const RitzTrial *trial)
{
    const RitzFit *fit = author->solution->fit;
    ritz_say_step(author, _("Newton’s steps"),
                  _("Each step leads downhill, to where the energy would have no slope if it were "
                    "quadratic."));
    if (trial->nonlinear_count < trial->count)
        ritz_say_also(author, _("The linear coefficients are solved for anew at each step."));
    if (fit->steps >= FIRST_ITERATES + LAST_ITERATES)
        ritz_say_also(author, _("The steps in the middle are left out."));
    const RitzExpr **cells = ritz_formulas_new(author, (gsize)(1 + FIRST_ITERATES + LAST_ITERATES) *
                                                           (RITZ_MAX_NONLINEAR + 2));
    const gsize columns = fill_row(author, trial, NULL, cells);
    gsize rows = 1;
    for (gsize k = 0; k <= fit->steps; k++)
        if (k < FIRST_ITERATES || k + LAST_ITERATES > fit->steps)
            fill_row(author, trial, &fit->path[k], cells + columns * rows++);
    RitzLinePiece table = ritz_matrix_piece(cells, rows, columns);
    table.text = "  ";
    ritz_say_piece(author, table);
}

static void say_answer(RitzAuthor *author, const RitzExactEnergy *exact)
{
    const RitzSolution *solution = author->solution;
    const RitzProblem *problem = author->problem;
    ritz_say_step(author, _("The answer"),
                  problem->goal != RITZ_GOAL_MODES
                      ? _("The trial function with these coefficients, and its J.")
                  : problem->eigen.sign > 0
                      ? _("The true lowest eigenvalue is no greater than this one.")
                      : _("The true first eigenvalue is no less than this one."));
    const RitzCoefficient *coefficient;
    for (gsize i = 0; (coefficient = ritz_trial_listed(solution, i)); i++) {
        const RitzExpr *best = NULL;
        for (gsize k = 0; k < exact->count; k++)
            best = exact->letters[k].coefficient == coefficient ? exact->letters[k].best : best;
        say_result(author, coefficient->letter, best, ritz_trial_value(solution, 0, coefficient));
    }
    say_result(author, energy_name(author), exact->best, ritz_member_energy(solution));
    for (guint c = 0; c < author->symbols->components; c++) {
        ritz_say_line(author);
        ritz_say_formula(author, ritz_variable(author->pool, ritz_slot_for(RITZ_VAR_U, c)));
        ritz_say_sign(author, "≈");
        ritz_say_formula(author,
                         ritz_trial_formula(solution, c, 0, RITZ_WORKING_DIGITS, author->pool));
    }
    if (author->style == RITZ_PARAMETERS_AS_LETTERS)
        ritz_say_parameters(author, _("The decimals are for"));
}

void ritz_say_variational_method(RitzAuthor *author, RitzParameterStyle style, GCancellable *cancel)
{
    const RitzSolution *solution = author->solution;
    const RitzTrial *trial = ritz_solution_trial(solution);
    const RitzExactEnergy exact = solution->fit
                                      ? ritz_exact_energy(solution, style, author->pool, cancel)
                                      : (RitzExactEnergy){0};
    author->style = exact.energy ? style : RITZ_PARAMETERS_AS_VALUES;
    if (!exact.energy)
        author->working->remark = _("This working is in decimals.");
    ritz_say_problem(author);
    say_trial(author, trial);
    if (exact.energy)
        say_energy(author, &exact);
    if (solution->fit)
        say_equations(author, trial, &exact);
    if (solution->fit && solution->fit->steps > 0 && !exact.best)
        say_iterates(author, trial);
    say_answer(author, &exact);
}
