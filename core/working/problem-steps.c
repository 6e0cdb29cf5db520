/* The first steps: the functional or the equation, with its conditions. */
#include "core/domain/region.h"
#include "core/working/author.h"

#include <glib/gi18n-lib.h>

enum {
    PARAMETER_DIGITS = 7,
    MOST_SIDES = 12, /* that are listed */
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

/* By its inequalities, the ranges of a rectangle, or a polygon's sides. */
static void say_region(RitzAuthor *author, const RitzRegion *region)
{
    const RitzDomain *domain = &region->domain;
    for (gsize i = 0; i < region->inequality_count; i++) {
        ritz_say_clause(author);
        ritz_say_formula(author, region->inequalities[i]);
    }
    if (region->inequality_count > 0)
        return;
    if (!region->rectangle && region->corner_count <= MOST_SIDES) {
        ritz_say_line(author);
        ritz_say_words(author, C_("their equations follow", "The sides lie on"));
        for (gsize i = 0; i < region->corner_count; i++)
            ritz_say_equal(author, region->sides[i].conic->equation->args[0],
                           region->sides[i].conic->equation->args[1]);
    }
    for (guint axis = 0; region->rectangle && axis < author->symbols->dimension; axis++) {
        ritz_say_clause(author);
        ritz_say_formula(author, ritz_range_formula(author->pool, domain->limits[axis][RITZ_LEFT],
                                                    axis, domain->limits[axis][RITZ_RIGHT]));
    }
}

static gboolean is_on_side(const RitzAuthor *author, const RitzCondition *condition)
{
    return author->symbols->dimension > 1 && !ritz_find(condition->equation, RITZ_OP_POINT);
}

/* Conditions that follow each other on one side say it once. A support has no side. */
static void say_side(RitzAuthor *author, const RitzCondition *condition, gboolean last)
{
    if (ritz_find(condition->equation, RITZ_OP_POINT))
        return;
    if (!last && !ritz_find(condition[1].equation, RITZ_OP_POINT) &&
        condition[1].side == condition->side && condition[1].elsewhere == condition->elsewhere)
        return;
    ritz_say_words(author, condition->elsewhere ? C_("on the other sides", "elsewhere")
                                                : C_("the boundary", "on"));
    if (!condition->elsewhere)
        ritz_say_formula(author, condition->side ? condition->side : ritz_name(author, "∂Ω"));
    else
        ritz_say_line(author);
}

void ritz_say_conditions(RitzAuthor *author)
{
    const RitzStatement *typed = &author->problem->statement;
    for (gsize i = 0; i < typed->constraint_count; i++) {
        ritz_say_clause(author);
        ritz_say_integral(author, typed->constraints[i]->args[0], NULL, NULL);
        ritz_say_sign(author, "=");
        ritz_say_formula(author, typed->constraints[i]->args[1]);
    }
    for (gsize i = 0; i < typed->condition_count; i++) {
        const RitzCondition *condition = &typed->conditions[i];
        ritz_say_equal(author, condition->equation->args[0], condition->equation->args[1]);
        if (is_on_side(author, condition))
            say_side(author, condition,
                     i + 1 == typed->condition_count || !is_on_side(author, condition + 1));
    }
    if (ritz_domain_region(author->problem->domain))
        say_region(author, ritz_domain_region(author->problem->domain));
    if (author->style == RITZ_PARAMETERS_AS_VALUES)
        ritz_say_parameters(author, C_("values of parameters", "where"));
}

static const RitzExpr *of_unknown(RitzAuthor *author, const char *name)
{
    return ritz_name(author, "%s[%s]", name, ritz_symbols_list_unknowns(author->symbols));
}

/* What stands along the sides is known only to the form. */
static void say_integrals(RitzAuthor *author, const RitzExpr *integrand, const RitzExpr *plus,
                          const RitzForm *form)
{
    ritz_say_integrands(
        author, (RitzIntegrands){integrand, plus, ritz_side_densities(author, form)}, FALSE);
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
    say_integrals(author, typed->integrand, typed->plus, &author->problem->form);
    ritz_say_equal(author, under, NULL);
    say_integrals(author, typed->denominator, typed->denominator_plus,
                  author->problem->multiplier_forms);
}

static void say_functional(RitzAuthor *author, const RitzStatement *statement, const char *note)
{
    ritz_say_step(author, _("The functional"), note);
    ritz_say_equal(author, of_unknown(author, "J"), NULL);
    const RitzProblem *problem = author->problem;
    const RitzForm *form = ritz_problem_stated_form(problem);
    say_integrals(author, statement->integrand, statement->plus, form);
}

static void say_equation(RitzAuthor *author)
{
    const RitzProblem *problem = author->problem;
    ritz_say_weak_form(author);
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
    ritz_say_conditions(author);
}
