/* The first steps: the functional, or the equation with its weak form. */
#include "core/domain/region.h"
#include "core/formula/algebra/calculus.h"
#include "core/formula/algebra/tidy.h"
#include "core/working/author.h"

#include <glib/gi18n-lib.h>

enum {
    PARAMETER_DIGITS = 7
};

void ritz_say_parameters(RitzAuthor *author, const char *words)
{
    const RitzProblem *problem = author->problem;
    if (problem->scope.parameter_count == 0)
        return;
    ritz_say_line(author);
    ritz_say_words(author, words);
    for (gsize i = 0; i < problem->scope.parameter_count; i++)
        ritz_say_equal(author, problem->scope.parameters[i],
                       ritz_decimal(author, problem->scope.parameters[i]->value, PARAMETER_DIGITS));
}

static void say_rectangle(RitzAuthor *author)
{
    const RitzDomain *domain = author->problem->domain;
    const RitzRegion *region = ritz_domain_region(domain);
    for (guint axis = 0; region && region->rectangle && axis < author->symbols->dimension; axis++) {
        ritz_say_clause(author);
        ritz_say_formula(author, ritz_range_formula(author->pool, domain->limits[axis][RITZ_LEFT],
                                                    axis, domain->limits[axis][RITZ_RIGHT]));
    }
}

static void say_conditions(RitzAuthor *author)
{
    const RitzStatement *typed = &author->problem->statement;
    if (typed->constraints[0]) {
        ritz_say_clause(author);
        ritz_say_integral(author, typed->constraints[0]->args[0], NULL, NULL);
        ritz_say_sign(author, "=");
        ritz_say_formula(author, typed->constraints[0]->args[1]);
    }
    for (gsize i = 0; i < typed->condition_count; i++)
        ritz_say_equal(author, typed->conditions[i].equation->args[0],
                       typed->conditions[i].equation->args[1]);
    if (author->symbols->dimension > 1 && typed->condition_count > 0) {
        ritz_say_words(author, C_("the boundary", "on"));
        ritz_say_formula(author, ritz_name(author, "∂Ω"));
    }
    say_rectangle(author);
    if (author->style == RITZ_PARAMETERS_AS_VALUES)
        ritz_say_parameters(author, C_("values of parameters", "where"));
}

static const RitzExpr *of_unknown(RitzAuthor *author, const char *name)
{
    return ritz_name(author, "%s[%s]", name, author->symbols->unknowns[0]);
}

static void say_quotient(RitzAuthor *author)
{
    const RitzStatement *typed = &author->problem->statement;
    const RitzExpr *over = of_unknown(author, "U"), *under = of_unknown(author, "T");
    ritz_say_step(author, _("The Rayleigh quotient"),
                  _("Its stationary values, among the functions that meet the fixed conditions, "
                    "are the eigenvalues."));
    ritz_say_equal(author, of_unknown(author, "R"),
                   ritz_node(author->pool, RITZ_OP_DIVIDE, over, under, NULL));
    ritz_say_equal(author, over, NULL);
    ritz_say_sum(author, typed->integrand, typed->plus);
    ritz_say_equal(author, under, NULL);
    ritz_say_sum(author, typed->denominator, typed->denominator_plus);
}

static void say_functional(RitzAuthor *author, const RitzStatement *statement, const char *note)
{
    ritz_say_step(author, _("The functional"), note);
    ritz_say_equal(author, of_unknown(author, "J"), NULL);
    ritz_say_sum(author, statement->integrand, statement->plus);
}

/* What the equation was multiplied by: the ratio of the highest derivative's two coefficients. */
static const RitzExpr *multiplier_of(RitzAuthor *author, const RitzTerms *terms)
{
    RitzPool *pool = author->pool;
    const RitzExpr *equation = author->problem->statement.equations[0];
    const guint order = author->symbols->order;
    const RitzExpr *weak = terms->jacobian[order][order];
    const RitzExpr *typed = ritz_partial(
        pool,
        ritz_expand_derivatives(pool, ritz_subtract(pool, equation->args[0], equation->args[1])),
        ritz_slot(2 * order, 0));
    if (!weak || ritz_is_zero(typed))
        return ritz_number(pool, 1);
    return ritz_tidy(pool, ritz_divide(pool, order % 2 ? ritz_negate(pool, weak) : weak, typed));
}

/* What integration by parts leaves on the boundary. */
static void say_boundary_terms(RitzAuthor *author, const RitzTerms *terms)
{
    RitzPool *pool = author->pool;
    const RitzSymbols *symbols = author->symbols;
    const RitzPart *ends = author->problem->domain->parts;
    const gboolean plane = symbols->dimension > 1;
    const gboolean turned = symbols->order % 2 == 0; /* so that the highest derivative has a plus */
    const RitzExpr *sum = NULL;
    for (guint k = 0; k < (plane ? symbols->dimension : symbols->order); k++) {
        const RitzVariable slot = ritz_slot(plane ? 0 : k, 0);
        const RitzExpr *flux = ritz_terms_flux(pool, symbols, terms, slot, plane ? k : 0);
        sum = ritz_plus_term(pool, sum, ritz_tidy(pool, turned ? ritz_negate(pool, flux) : flux),
                             plane ? ritz_name(author, "n_%s", symbols->coordinates[k])
                                   : ritz_named_slot(author, author->test, slot, NULL));
    }
    if (!sum)
        return;
    ritz_say_sign(author, turned ? "+" : "−");
    if (!plane) {
        ritz_say_piece(author,
                       (RitzLinePiece){RITZ_PIECE_BETWEEN, .expr = sum, .lower = ends[RITZ_LEFT].at,
                                       .upper = ends[RITZ_RIGHT].at});
        return;
    }
    ritz_say_piece(author,
                   (RitzLinePiece){RITZ_PIECE_INTEGRAL, "∫", .lower = ritz_name(author, "∂Ω")});
    ritz_say_factor(author, ritz_times(pool, sum, ritz_name(author, "%s", author->test)));
    ritz_say_factor(author, ritz_name(author, "ds"));
}

static void say_weak_form(RitzAuthor *author)
{
    RitzPool *pool = author->pool;
    const RitzProblem *problem = author->problem;
    const RitzForm *form =
        problem->goal == RITZ_GOAL_MODES ? &problem->eigen.stated : &problem->form;
    const RitzTerms *terms = problem->goal == RITZ_GOAL_MODES ? ritz_form_cells(form)
                                                              : ritz_problem_stated_terms(problem);
    const RitzExpr *equation = problem->statement.equations[0], *zero = ritz_number(pool, 0);
    ritz_say_step(author, _("The weak form"),
                  _("Multiply the equation by a test function and integrate by parts. The test "
                    "function vanishes where the solution is fixed; at any other end, the "
                    "condition replaces the boundary term."));
    if (problem->eigen.factor && !problem->eigen.has_closed_factor)
        ritz_say_also(author, _("μ is the integrating factor, which is computed numerically."));
    ritz_say_equal(author, equation->args[0], equation->args[1]);
    say_conditions(author);

    /* A δ at an end cannot be told from that end's condition, so it joins in the last line. */
    const RitzExpr *integrand = ritz_tested_cells(author, form, author->test);
    ritz_say_line(author);
    if (!ritz_find(equation, RITZ_OP_DIRAC)) {
        const RitzExpr *factor = ritz_plus_term(pool, NULL, multiplier_of(author, terms),
                                                ritz_name(author, "%s", author->test));
        ritz_say_words(author, C_("a factor follows", "Multiplied by"));
        ritz_say_formula(author, factor);
        ritz_say_sign(author, "⇒");
        ritz_say_sum(author, integrand, NULL);
        say_boundary_terms(author, terms);
        ritz_say_sign(author, "=");
        ritz_say_formula(author, zero);
        ritz_say_line(author);
    }
    ritz_say_words(author, _("With the conditions:"));
    ritz_say_sum(author, integrand, ritz_tested_points(author, form, author->test));
    ritz_say_sign(author, "=");
    ritz_say_formula(author, zero);
}

static void say_equation(RitzAuthor *author)
{
    const RitzProblem *problem = author->problem;
    say_weak_form(author);
    if (problem->goal == RITZ_GOAL_MODES)
        return;
    const RitzStatement derived = ritz_problem_derive(problem, author->pool);
    if (derived.integrand)
        say_functional(author, &derived,
                       _("The weak form is symmetric, so it says that this J is stationary. A book "
                         "that doubles J has twice our A and b, and the same c."));
}

void ritz_say_problem(RitzAuthor *author)
{
    const RitzProblem *problem = author->problem;
    if (problem->stated == RITZ_STATED_EQUATION) {
        say_equation(author);
        return;
    }
    if (problem->statement.denominator)
        say_quotient(author);
    else
        say_functional(
            author, &problem->statement,
            _("J is to be stationary among the functions that meet the fixed conditions."));
    say_conditions(author);
}
