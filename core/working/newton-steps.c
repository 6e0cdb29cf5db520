/* The equations of a nonlinear or constrained problem, and the iterates that solved them. */
#include "core/working/author.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    ITERATE_DIGITS = 7,
    RESIDUAL_DIGITS = 2,
    MOST_COLUMNS = RITZ_TRAIL_COEFFICIENTS + 4,
};

static void say_equations(RitzAuthor *author)
{
    const RitzProblem *problem = author->problem;
    const char *test = ritz_name(author, "%s_i", author->function)->name;
    if (!ritz_form_cells(&problem->form)->density)
        ritz_say_step(author, _("Galerkin’s equations"),
                      _("Put the trial function into the weak form, and test with each basis "
                        "function in turn."));
    else if (problem->form.scale == 1)
        ritz_say_step(author, _("The equations"),
                      _("Rᵢ is ∂J/∂cᵢ, with the trial function put in for the unknown."));
    else
        ritz_say_step(author, _("The equations"),
                      _("Rᵢ is half of ∂J/∂cᵢ, with the trial function put in for the unknown."));
    ritz_say_equal(author, ritz_name(author, "R_i(c)"), NULL);
    ritz_say_sum(author, ritz_tested_cells(author, &problem->form, test),
                 ritz_tested_points(author, &problem->form, test));
    if (problem->goal == RITZ_GOAL_CONSTRAINED) {
        ritz_say_also(author, _("Here J stands for J less the multiplier times the constraint’s "
                                "integral. The constraint is one more equation."));
        ritz_say_sign(author, "−");
        ritz_say_formula(author, ritz_variable(author->pool, RITZ_VAR_LAMBDA));
        ritz_say_sum(author, ritz_tested_cells(author, &problem->multiplier_forms[0], test), NULL);
    }
    ritz_say_sign(author, "=");
    ritz_say_formula(author, NULL);
}

/* Fills a row of the table, or its heading if `point` is NULL, and returns its length. */
static gsize fill_row(RitzAuthor *author, const RitzTrailPoint *point, const RitzExpr **row)
{
    const RitzSolution *solution = author->solution;
    gsize count = 0;
    row[count++] = point ? ritz_number(author->pool, point->number) : ritz_name(author, "k");
    for (gsize i = 0; i < MIN(solution->unknowns, RITZ_TRAIL_COEFFICIENTS); i++)
        row[count++] = point ? ritz_decimal(author, point->c[i], RITZ_WORKING_DIGITS)
                             : ritz_coefficient(author, i);
    if (!isnan(solution->multipliers[0]))
        row[count++] = point ? ritz_decimal(author, point->multipliers[0], RITZ_WORKING_DIGITS)
                             : ritz_variable(author->pool, RITZ_VAR_LAMBDA);
    if (!isnan(solution->functional))
        row[count++] = point ? ritz_decimal(author, point->functional, ITERATE_DIGITS)
                             : ritz_name(author, "J");
    row[count++] = point ? ritz_decimal(author, point->residual, RESIDUAL_DIGITS)
                         : ritz_call(author->pool, "abs", ritz_name(author, "R"));
    return count;
}

static void say_iterates(RitzAuthor *author, const RitzTrail *trail)
{
    const RitzExpr **cells = ritz_formulas_new(author, (gsize)(trail->count + 1) * MOST_COLUMNS);
    const gsize columns = fill_row(author, NULL, cells);
    for (guint k = 0; k < trail->count; k++)
        fill_row(author, &trail->points[k], cells + (k + 1) * columns);
    RitzLinePiece table = ritz_matrix_piece(cells, trail->count + 1, columns);
    table.text = "  ";
    ritz_say_piece(author, table);
}

void ritz_say_newton(RitzAuthor *author)
{
    const RitzTrail *trail = author->solution->trail;
    say_equations(author);
    if (!trail || author->solution->unknowns == 0)
        return;
    ritz_say_step(author, _("Newton’s steps"),
                  _("Each step solves the linearised equations. It is shortened or turned downhill "
                    "where the full step would not help. |R| is the largest |Rᵢ|."));
    if (trail->from_nearby)
        ritz_say_also(author, _("The start is taken from a solution in another basis."));
    if (trail->continued)
        ritz_say_also(
            author,
            _("A penalty on the distance from the start was added to R, and gradually removed."));
    if (trail->count > 0 && trail->points[trail->count - 1].number >= trail->count)
        ritz_say_also(author, _("The steps in the middle are left out."));
    say_iterates(author, trail);
}
