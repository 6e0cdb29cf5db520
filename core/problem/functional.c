/* Problems stated by their functional, and the integral constraints. */
#include "core/domain/probe.h"
#include "core/file/entry.h"
#include "core/formula/algebra/calculus.h"
#include "core/formula/program/program.h"
#include "core/problem/draft.h"
#include "core/problem/integral-sum.h"

#include <glib/gi18n-lib.h>
#include <math.h>

gboolean ritz_draft_raise_order(RitzDraft *draft, const char *key, guint component, guint order,
                                GError **error)
{
    return ritz_symbols_raise_order(draft->symbols, component, order) ||
           ritz_entry_fail(error, key,
                           _("This problem has too many unknowns with second derivatives."));
}

/* Carries out the written derivatives of an integrand, and raises the problem's order to its. */
static const RitzExpr *expand_integrand(RitzDraft *draft, const char *key, const RitzExpr *typed,
                                        GError **error)
{
    const RitzDomainKind *kind = draft->kind;
    const RitzExpr *integrand = ritz_expand_derivatives(draft->pool, typed);
    const int order = integrand ? ritz_order_of(integrand->uses) : -1;
    if (order < 0 || order > (int)kind->highest_order) {
        ritz_entry_fail(error, key, "%s",
                        ritz_in_letters(draft->symbols, _(kind->integrand_order)));
        return NULL;
    }
    for (guint c = 0; c < draft->symbols->components; c++)
        if (!ritz_draft_raise_order(draft, key, c,
                                    (guint)MAX(ritz_order_of(ritz_uses_of(integrand->uses, c)), 1),
                                    error))
            return NULL;
    return integrand;
}

static gboolean read_sum(RitzDraft *draft, const RitzExpr *typed, RitzClause clause,
                         RitzIntegralSum *sum, GError **error)
{
    if (!ritz_integral_sum(draft->pool, typed, sum, error))
        return ritz_blame_item(error, "problem", clause.key, clause.span);
    return !sum->limits[0] || ritz_draft_limit(draft, sum->limits, clause, error);
}

static gboolean is_rayleigh_quotient(const RitzExpr *typed)
{
    return typed->op == RITZ_OP_DIVIDE && ritz_find(typed->args[0], RITZ_OP_INTEGRAL) &&
           ritz_find(typed->args[1], RITZ_OP_INTEGRAL) &&
           !(typed->uses & RITZ_USES(RITZ_VAR_LAMBDA));
}

/* a·(b/c) as (a·b)/c, so that a factor may stand before a quotient. */
static const RitzExpr *as_one_quotient(RitzPool *pool, const RitzExpr *typed)
{
    const RitzExpr *factor = typed->args[0], *quotient = typed->args[1];
    return typed->op == RITZ_OP_MULTIPLY && is_rayleigh_quotient(quotient)
               ? ritz_divide(pool, ritz_multiply(pool, factor, quotient->args[0]),
                             quotient->args[1])
               : typed;
}

gboolean ritz_draft_read_functional(RitzDraft *draft, GError **error)
{
    const RitzClause clause = draft->outline->formula;
    const gboolean whole = draft->outline->has_integral;
    const RitzScope scope = {.variables = ritz_draft_variables(draft) | RITZ_USES(RITZ_VAR_LAMBDA),
                             .points = whole,
                             .dirac = TRUE,
                             .integrals = TRUE};
    const RitzExpr *typed = ritz_entry_item(&draft->entries, clause.key, clause.span, scope, error);
    if (!typed)
        return FALSE;
    typed = as_one_quotient(draft->pool, typed);
    const gboolean quotient = is_rayleigh_quotient(typed);
    RitzIntegralSum above = {.integrand = typed}, below = {0};
    if (ritz_find(typed, RITZ_OP_INTEGRAL) &&
        !(read_sum(draft, quotient ? typed->args[0] : typed, clause, &above, error) &&
          (!quotient || read_sum(draft, typed->args[1], clause, &below, error))))
        return FALSE;

    draft->problem->statement =
        (RitzStatement){above.integrand, above.plus, below.integrand, below.plus,
                        .asks_maximum = draft->outline->asks_maximum};
    if (quotient || (typed->uses & RITZ_USES(RITZ_VAR_LAMBDA))) {
        draft->problem->goal = RITZ_GOAL_MODES;
        draft->scale = 2; /* so that K and M are the matrices of the two quadratic forms */
    }
    return expand_integrand(draft, clause.key, above.integrand, error) != NULL;
}

/* A quotient a/b is stationary where a − λb is. Either may be NULL. */
static const RitzExpr *with_multiplier(RitzPool *pool, const RitzExpr *a, const RitzExpr *b)
{
    return b ? ritz_subtract(pool, a ? a : ritz_number(pool, 0),
                             ritz_multiply(pool, ritz_variable(pool, RITZ_VAR_LAMBDA), b))
             : a;
}

gboolean ritz_draft_functional(RitzDraft *draft, GError **error)
{
    const RitzStatement *statement = &draft->problem->statement;
    const RitzExpr *typed =
        with_multiplier(draft->pool, statement->integrand, statement->denominator);
    const RitzExpr *plus =
        with_multiplier(draft->pool, statement->plus, statement->denominator_plus);
    const RitzExpr *density = expand_integrand(draft, draft->key, typed, error);
    density = density ? ritz_draft_take_deltas(draft, density, RITZ_IN_DENSITY, error) : NULL;
    if (!density || (plus && !ritz_draft_add_plus(draft, plus, error)))
        return ritz_blame(error, "problem", draft->key);
    draft->has_written_flux = TRUE;
    *ritz_draft_cells(draft) =
        ritz_terms_from_density(draft->pool, draft->symbols, density, draft->scale);
    return TRUE;
}

static const RitzExpr *square(RitzPool *pool, RitzVariable slot)
{
    return ritz_power(pool, ritz_variable(pool, slot), ritz_number(pool, 2));
}

/* So that 2 f reads 32x³, and not 2·16x³. */
static const RitzExpr *doubled(RitzPool *pool, const RitzExpr *f)
{
    if (f->op == RITZ_OP_MULTIPLY)
        return ritz_multiply(pool, doubled(pool, f->args[0]), f->args[1]);
    return f->op == RITZ_OP_NUMBER ? ritz_number(pool, 2 * f->value)
                                   : ritz_multiply(pool, ritz_number(pool, 2), f);
}

/* J = ∫ p |∇u|² + q u² − 2 f u, where p is 1 and the others are 0 unless they are given. */
gboolean ritz_draft_read_coefficients(RitzDraft *draft, GError **error)
{
    static const char *const keys[] = {"p", "q", "f"};
    RitzPool *pool = draft->pool;
    const RitzExpr *pqf[G_N_ELEMENTS(keys)];
    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++) {
        const RitzScope scope = {.variables = ritz_symbols_coordinates(draft->symbols),
                                 .dirac = i > 0};
        pqf[i] = ritz_entry_text(&draft->entries, keys[i])
                     ? ritz_entry_formula(&draft->entries, keys[i], scope, error)
                     : ritz_number(pool, i == 0);
        if (!pqf[i])
            return FALSE;
    }
    if (ritz_is_zero(pqf[0]))
        return ritz_entry_fail(
            error, "p", "%s",
            ritz_in_letters(draft->symbols, _("p must not be zero: it multiplies y′².")));

    const RitzExpr *slope = ritz_number(pool, 0);
    for (guint axis = 0; axis < draft->symbols->dimension; axis++)
        slope = ritz_add(pool, slope, square(pool, ritz_slot_shifted(RITZ_VAR_U, axis, 1)));
    const RitzExpr *energy = ritz_add(pool, ritz_multiply(pool, pqf[0], slope),
                                      ritz_multiply(pool, pqf[1], square(pool, RITZ_VAR_U)));
    const RitzExpr *work =
        ritz_multiply(pool, doubled(pool, pqf[2]), ritz_variable(pool, RITZ_VAR_U));
    draft->scale = 2;
    draft->key = "f";
    if (draft->symbols->components > 1)
        return ritz_entry_fail(error, "unknown",
                               _("p, q and f state a problem for one unknown. For several, give a "
                                 "functional or equations."));
    draft->problem->statement.integrand = ritz_subtract(pool, energy, work);
    return TRUE;
}

static gboolean may_be_constrained(const RitzDraft *draft, RitzClause clause, GError **error)
{
    if (draft->problem->stated == RITZ_STATED_EQUATION)
        return ritz_clause_fail(error, clause,
                                _("A constraint goes with a functional, not with an equation."));
    if (draft->problem->goal == RITZ_GOAL_MODES)
        return ritz_clause_fail(error, clause,
                                _("A constraint is not supported in an eigenproblem."));
    return TRUE;
}

/* As `integrand = value`. */
static const RitzExpr *read_constraint(RitzDraft *draft, RitzClause clause, GError **error)
{
    const RitzScope scope = {
        .variables = ritz_draft_variables(draft), .integrals = TRUE, .equation = TRUE};
    const RitzExpr *typed = ritz_entry_item(&draft->entries, clause.key, clause.span, scope, error);
    if (!typed)
        return NULL;
    const gboolean turned = ritz_find(typed->args[1], RITZ_OP_INTEGRAL) != NULL;
    const RitzExpr *value = typed->args[!turned];
    RitzIntegralSum sum = {.integrand = typed->args[turned]};
    if (ritz_find(sum.integrand, RITZ_OP_INTEGRAL) &&
        !read_sum(draft, sum.integrand, clause, &sum, error))
        return NULL;
    value = sum.plus ? ritz_subtract(draft->pool, value, sum.plus) : value;
    if (!value->uses && isfinite(value->value))
        return ritz_equal(draft->pool, sum.integrand, value);
    ritz_clause_fail(error, clause, "%s",
                     ritz_in_letters(draft->symbols,
                                     _("Write the integrand, “=” and the integral’s value, as in "
                                       "sqrt(1 + y′^2) = 3.")));
    return NULL;
}

/* One that was given before, by the key or on the line, is not added again. */
static gboolean add_constraint(RitzDraft *draft, RitzClause clause, GError **error)
{
    RitzStatement *statement = &draft->problem->statement;
    const RitzExpr *constraint =
        may_be_constrained(draft, clause, error) ? read_constraint(draft, clause, error) : NULL;
    if (!constraint)
        return FALSE;
    for (gsize i = 0; i < statement->constraint_count; i++)
        if (statement->constraints[i]->args[0] == constraint->args[0])
            return statement->constraints[i]->args[1]->value == constraint->args[1]->value ||
                   ritz_clause_fail(error, clause,
                                    _("This integral is given two different values. Remove or "
                                      "correct one of them."));
    if (statement->constraint_count == RITZ_MAX_CONSTRAINTS)
        return ritz_clause_fail(error, clause, _("A problem may have at most %d constraints."),
                                RITZ_MAX_CONSTRAINTS);
    statement->constraints[statement->constraint_count++] = constraint;
    draft->problem->goal = RITZ_GOAL_CONSTRAINED;
    return expand_integrand(draft, clause.key, constraint->args[0], error) != NULL;
}

gboolean ritz_draft_read_constraints(RitzDraft *draft, GError **error)
{
    const GArray *printed = draft->outline->constraints;
    g_autoptr(GArray) items = ritz_entry_items(&draft->entries, "constraint");
    for (guint i = 0; i < printed->len; i++)
        if (!add_constraint(draft, g_array_index(printed, RitzClause, i), error))
            return FALSE;
    for (guint i = 0; i < items->len; i++)
        if (!add_constraint(draft, (RitzClause){"constraint", g_array_index(items, RitzSpan, i)},
                            error))
            return FALSE;
    return TRUE;
}

void ritz_draft_constraints(RitzDraft *draft)
{
    RitzProblem *problem = draft->problem;
    problem->multiplier_count = problem->statement.constraint_count;
    for (gsize i = 0; i < problem->multiplier_count; i++) {
        const RitzExpr *constraint = problem->statement.constraints[i];
        const RitzExpr *density = ritz_expand_derivatives(draft->pool, constraint->args[0]);
        const RitzTerms terms =
            ritz_terms_from_density(draft->pool, draft->symbols, density, draft->scale);
        problem->multiplier_forms[i] = ritz_form_of_cells(draft->pool, terms, draft->scale);
        problem->constraint_values[i] = constraint->args[1]->value;
    }
}
