/* The other face of a problem, for people to read: a functional's equation, and the reverse. */
#include "core/problem/draft.h"

#include "core/formula/algebra/calculus.h"
#include "core/formula/algebra/tidy.h"

static const gunichar SUBSCRIPT_ONE = 0x2081;

/* λ for the only constraint; else λ₁, λ₂, … */
static const RitzExpr *multiplier(const RitzProblem *problem, gsize index, RitzPool *pool)
{
    if (problem->multiplier_count == 1)
        return ritz_variable(pool, RITZ_VAR_LAMBDA);
    g_autoptr(GString) name = g_string_new(problem->symbols.eigenvalue);
    return ritz_named(pool, g_string_append_unichar(name, SUBSCRIPT_ONE + (gunichar)index)->str, 1);
}

/* The terms of J − Σ λ∫G. */
static RitzTerms lagrangian(const RitzProblem *problem, RitzPool *pool)
{
    if (problem->goal == RITZ_GOAL_MODES)
        return *ritz_form_cells(&problem->eigen.stated);
    const RitzTerms *terms = ritz_problem_stated_terms(problem);
    if (problem->goal != RITZ_GOAL_CONSTRAINED || !terms->density)
        return *terms;
    const RitzExpr *density = terms->density;
    for (gsize i = 0; i < problem->multiplier_count; i++)
        density =
            ritz_subtract(pool, density,
                          ritz_multiply(pool, multiplier(problem, i, pool),
                                        ritz_form_cells(&problem->multiplier_forms[i])->density));
    return ritz_terms_from_density(pool, &problem->symbols, density, problem->form.scale);
}

/* Where a derivative of v is not held to 0, its flux balances what is applied there. */
static void add_natural_conditions(const RitzProblem *problem, RitzPool *pool,
                                   const RitzTerms *terms, gsize part, RitzStatement *statement)
{
    const RitzSymbols *symbols = &problem->symbols;
    const RitzPart *end = &problem->domain->parts[part];
    const RitzForm *form = ritz_problem_stated_form(problem);
    for (guint c = 0; end->at && c < symbols->components; c++) {
        const RitzEssential *essential = &problem->essential[c][part];
        for (guint k = symbols->orders[c]; k-- > 0;) {
            if (essential->fixed[k] || essential->joined)
                continue;
            const guint slot = symbols->first_slot[c] + k;
            const RitzExpr *flux = ritz_terms_flux(pool, symbols, terms, symbols->slots[slot], 0);
            const RitzExpr *applied =
                ritz_point_residual(pool, form->integrals, form->count, end->x, slot);
            const RitzExpr *balance = ritz_substitute(
                pool, (end->inward < 0 ? ritz_add : ritz_subtract)(pool, flux, applied), RITZ_VAR_X,
                end->at);
            const RitzExpr *condition = ritz_tidy_equation(pool, balance);
            if (condition->uses & RITZ_USES_UNKNOWN)
                statement->conditions[statement->condition_count++].equation =
                    ritz_at_point(pool, condition, end->at);
        }
    }
}

static const RitzExpr *delta_at(RitzPool *pool, RitzVariable coordinate, const RitzExpr *at)
{
    return ritz_node(pool, RITZ_OP_DIRAC, ritz_subtract(pool, ritz_variable(pool, coordinate), at),
                     NULL, NULL);
}

/* What the terms at points add to a component's equation. Those at an end are in its conditions. */
static const RitzExpr *point_loads(const RitzProblem *problem, RitzPool *pool, guint component)
{
    const RitzSymbols *symbols = &problem->symbols;
    const RitzForm *form = ritz_problem_stated_form(problem);
    const RitzExpr *sum = ritz_number(pool, 0);
    for (const RitzIntegral *at = form->integrals; at < form->integrals + form->count; at++) {
        if (at->over != RITZ_OVER_POINT ||
            (!at->at_y && ritz_domain_end_at(problem->domain, at->point.x)))
            continue;
        const RitzExpr *delta = delta_at(pool, RITZ_VAR_X, at->at);
        if (at->at_y)
            delta = ritz_multiply(pool, delta, delta_at(pool, RITZ_VAR_Y, at->at_y));
        for (guint k = symbols->first_slot[component]; k < symbols->first_slot[component + 1];
             k++) {
            if (!at->terms.residual[k])
                continue;
            const RitzExpr *term = ritz_multiply(pool, at->terms.residual[k], delta);
            for (guint axis = 0; axis < symbols->dimension; axis++)
                if (ritz_slot_count_along(symbols->slots[k], axis) > 0) /* a moment */
                    term = ritz_negate(pool,
                                       ritz_primed(pool, ritz_tidy(pool, term), RITZ_VAR_X + axis));
            sum = ritz_add(pool, sum, term);
        }
    }
    return sum;
}

/* For each component, the sum of its residuals with the derivatives of v moved over to them. */
static RitzStatement euler_lagrange(const RitzProblem *problem, RitzPool *pool)
{
    const RitzSymbols *symbols = &problem->symbols;
    const RitzTerms terms = lagrangian(problem, pool);
    RitzStatement statement = {.equation_count = symbols->components};
    for (guint c = 0; c < symbols->components; c++) {
        const RitzExpr *sum = point_loads(problem, pool, c);
        for (guint k = symbols->first_slot[c]; k < symbols->first_slot[c + 1]; k++) {
            const RitzExpr *term = terms.residual[k];
            for (guint axis = 0; term && axis < symbols->dimension; axis++)
                for (guint i = ritz_slot_count_along(symbols->slots[k], axis); i > 0; i--)
                    term = ritz_total_derivative(pool, term, RITZ_VAR_X + axis);
            if (term)
                sum = (ritz_slot_order(symbols->slots[k]) % 2 ? ritz_subtract : ritz_add)(pool, sum,
                                                                                          term);
        }
        statement.equations[c] = ritz_tidy_equation(pool, sum);
    }
    for (gsize part = 0; part < problem->domain->part_count; part++)
        add_natural_conditions(problem, pool, &terms, part, &statement);
    return statement;
}

static RitzStatement functional(const RitzProblem *problem, RitzPool *pool)
{
    const RitzForm *form = &problem->form;
    const RitzExpr *density = ritz_problem_stated_terms(problem)->density;
    if (!density || problem->goal == RITZ_GOAL_MODES)
        return (RitzStatement){0};

    const RitzExpr *plus = ritz_number(pool, 0);
    for (const RitzIntegral *at = form->integrals + 1; at < form->integrals + form->count; at++) {
        if (at->over != RITZ_OVER_POINT)
            continue;
        const RitzPart *end = ritz_domain_end_at(problem->domain, at->point.x);
        const RitzExpr *x = end ? end->at : at->at;
        plus = ritz_add(pool, plus, ritz_at_point_xy(pool, at->terms.density, x, at->at_y));
    }
    plus = ritz_tidy(pool, plus);
    return (RitzStatement){.integrand = ritz_tidy(pool, density),
                           .plus = ritz_is_zero(plus) ? NULL : plus};
}

/* −(p y′)′ + q y = λ w y */
static RitzStatement symmetric_equation(const RitzProblem *problem, RitzPool *pool)
{
    const RitzTerms *terms = ritz_form_cells(&problem->eigen.stated);
    if (problem->symbols.slot_count != 2 || !terms->residual[0] || !terms->jacobian[1][1] ||
        terms->jacobian[1][0])
        return euler_lagrange(problem, pool);
    const RitzExpr *zero = ritz_number(pool, 0), *u = ritz_variable(pool, RITZ_VAR_U);
    const RitzExpr *of_u = terms->jacobian[0][0] ? terms->jacobian[0][0] : zero;
    const RitzExpr *q = ritz_substitute(pool, of_u, RITZ_VAR_LAMBDA, zero);
    const RitzExpr *flux = ritz_tidy(
        pool, ritz_multiply(pool, terms->jacobian[1][1], ritz_variable(pool, RITZ_VAR_UX)));
    const RitzExpr *left = ritz_add(pool, ritz_negate(pool, ritz_primed(pool, flux, RITZ_VAR_X)),
                                    ritz_tidy(pool, ritz_multiply(pool, q, u)));
    const RitzExpr *right = ritz_tidy(pool, ritz_multiply(pool, ritz_subtract(pool, q, of_u), u));
    return (RitzStatement){.equations = {ritz_equal(pool, left, right)}, .equation_count = 1};
}

RitzStatement ritz_problem_derive(const RitzProblem *problem, RitzPool *pool)
{
    if (problem->eigen.has_closed_factor && ritz_is_zero(point_loads(problem, pool, 0)))
        return symmetric_equation(problem, pool);
    return (problem->stated == RITZ_STATED_EQUATION ? functional : euler_lagrange)(problem, pool);
}
