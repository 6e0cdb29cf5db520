/* The equations of a nonlinear or constrained problem, and the iterates that solved them. */
#include "core/report/names.h"
#include "core/solve/heights.h"
#include "core/working/author.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    ITERATE_DIGITS = 7,
    RESIDUAL_DIGITS = 2,
    MOST_COLUMNS = RITZ_TRAIL_COEFFICIENTS + RITZ_MAX_CONSTRAINTS + 3,
};

void ritz_say_lagrangian(RitzAuthor *author)
{
    const gsize count = author->problem->statement.constraint_count;
    if (count == 1)
        ritz_say_also(author, _("Here J stands for J less the multiplier times the constraint’s "
                                "integral. The constraint is one more equation."));
    else if (count > 1)
        ritz_say_also(author, _("Here J stands for J less each multiplier times its constraint’s "
                                "integral. Each constraint is one more equation."));
}

static void say_residual(RitzAuthor *author, guint component)
{
    const RitzProblem *problem = author->problem;
    const RitzCalled test = ritz_any_function(author, component, "i");
    ritz_say_line(author);
    ritz_say_equal(author, ritz_name(author, "R_i(c)"), NULL);
    ritz_say_integrands(author, ritz_tested(author, &problem->form, test), FALSE);
    for (gsize i = 0; i < problem->statement.constraint_count; i++) {
        const RitzIntegrands slope = ritz_tested(author, &problem->multiplier_forms[i], test);
        if (!slope.cells)
            continue;
        ritz_say_sign(author, "−");
        ritz_say_formula(author, ritz_name(author, "%s", ritz_multiplier_name(problem, i)));
        ritz_say_integrands(author, slope, FALSE);
    }
    ritz_say_sign(author, "=");
    ritz_say_formula(author, NULL);
    ritz_say_rows(author, component);
}

static void say_equations(RitzAuthor *author)
{
    const RitzProblem *problem = author->problem;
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
    ritz_say_lagrangian(author);
    for (guint c = 0; c < ritz_row_kinds(author); c++)
        say_residual(author, c);
}

/* Fills a row of the table, or its heading if `point` is NULL, and returns its length. */
static gsize fill_row(RitzAuthor *author, const RitzTrailPoint *point, const RitzExpr **row)
{
    const RitzSolution *solution = author->solution;
    gsize count = 0;
    row[count++] = point ? ritz_number(author->pool, point->number) : ritz_name(author, "k");
    const gsize shown = MIN(solution->unknowns, RITZ_TRAIL_COEFFICIENTS);
    RitzTrailPoint plain = point ? *point : (RitzTrailPoint){0};
    ritz_clear_rounding(solution, RITZ_TIMES_FUNCTIONS, plain.c, shown);
    for (gsize i = 0; i < shown; i++)
        row[count++] = point ? ritz_decimal(author, plain.c[i], RITZ_WORKING_DIGITS)
                             : ritz_coefficient(author, i);
    for (gsize i = 0; i < author->problem->statement.constraint_count; i++)
        row[count++] = point ? ritz_decimal(author, point->multipliers[i], RITZ_WORKING_DIGITS)
                             : ritz_name(author, "%s", ritz_multiplier_name(author->problem, i));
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
