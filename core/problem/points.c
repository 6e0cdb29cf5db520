/* Terms at single points: `plus`, and Dirac's δ. */
#include "core/base/number.h"
#include "core/domain/probe.h"
#include "core/file/entry.h"
#include "core/formula/algebra/calculus.h"
#include "core/formula/program/program.h"
#include "core/problem/draft.h"

#include <glib/gi18n-lib.h>
#include <math.h>

const RitzExpr *ritz_point_residual(RitzPool *pool, const RitzIntegral *integrals, gsize count,
                                    double x, guint k)
{
    const RitzExpr *sum = ritz_number(pool, 0);
    for (const RitzIntegral *at = integrals; at < integrals + count; at++)
        if (at->over == RITZ_OVER_POINT && at->point.x == x && at->terms.residual[k])
            sum = ritz_add(pool, sum, at->terms.residual[k]);
    return sum;
}

static gboolean add_point(RitzDraft *draft, const RitzExpr *at, const RitzExpr *expr, int slot,
                          GError **error)
{
    const double x = ritz_evaluate(at, NULL);
    const RitzPart *end = ritz_domain_end_at(draft->domain, x);
    RitzIntegral point = {.over = RITZ_OVER_POINT,
                          .point.x = end ? end->x : x,
                          .at = end && !ritz_find(at, RITZ_OP_NAMED) ? end->at : at};
    if (!draft->domain->kind->contains(draft->domain, point.point))
        return ritz_fail(
            error, RITZ_ERROR_INPUT,
            ritz_in_letters(draft->symbols, _("The point x = %s lies outside the interval.")),
            ritz_number_short(x, 8).text);
    if (expr->uses & RITZ_USES_UNKNOWN & ~ritz_symbols_continuous(draft->symbols))
        return ritz_fail(
            error, RITZ_ERROR_INPUT, "%s",
            ritz_in_letters(draft->symbols,
                            _("A term at a point may hold y, and for a beam y′, but no higher "
                              "derivative. State that as a condition at the end instead.")));

    const RitzExpr *residual[RITZ_MAX_SLOTS] = {0};
    residual[MAX(slot, 0)] = expr;
    point.terms = slot == RITZ_IN_DENSITY
                      ? ritz_terms_from_density(draft->pool, draft->symbols, expr, draft->scale)
                      : ritz_terms_from_residual(draft->pool, draft->symbols, residual);
    g_array_append_val(draft->integrals, point);
    return TRUE;
}

const RitzExpr *ritz_draft_take_deltas(RitzDraft *draft, const RitzExpr *expr, int slot,
                                       GError **error)
{
    RitzPool *pool = draft->pool;
    const RitzExpr *zero = ritz_number(pool, 0);
    for (const RitzExpr *delta; (delta = ritz_find(expr, RITZ_OP_DIRAC));) {
        /* k is free to stand in for δ, since no statement may use it. */
        const RitzExpr *marked = ritz_replace(pool, expr, delta, ritz_variable(pool, RITZ_VAR_K));
        const RitzExpr *weight = ritz_partial(pool, marked, RITZ_VAR_K);
        const RitzExpr *argument = delta->args[0];
        const RitzExpr *slope = ritz_partial(pool, argument, RITZ_VAR_X);
        if (argument->uses != RITZ_USES(RITZ_VAR_X) || slope->uses ||
            (weight->uses & RITZ_USES(RITZ_VAR_K)) || ritz_find(weight, RITZ_OP_DIRAC)) {
            ritz_fail(
                error, RITZ_ERROR_INPUT, "%s",
                ritz_in_letters(
                    draft->symbols,
                    _("Write a point load as a factor times δ(x − a), with a number for a.")));
            return NULL;
        }

        const RitzExpr *offset = ritz_substitute(pool, argument, RITZ_VAR_X, zero);
        const RitzExpr *at = ritz_divide(pool, ritz_negate(pool, offset), slope);
        weight = ritz_divide(pool, weight, slope->value < 0 ? ritz_negate(pool, slope) : slope);
        if (!add_point(draft, at, weight, slot, error))
            return NULL;
        expr = ritz_substitute(pool, marked, RITZ_VAR_K, zero);
    }
    return expr;
}

/* Adds factor · term, which is a sum of terms that each belong to one point. */
static gboolean add_plus(RitzDraft *draft, const RitzExpr *factor, const RitzExpr *term,
                         GError **error)
{
    RitzPool *pool = draft->pool;
    const RitzExpr *a = term->args[0];
    const RitzExpr *b = term->args[1];
    if (term->op == RITZ_OP_ADD)
        return add_plus(draft, factor, a, error) && add_plus(draft, factor, b, error);
    if (term->op == RITZ_OP_SUBTRACT)
        return add_plus(draft, factor, a, error) &&
               add_plus(draft, ritz_negate(pool, factor), b, error);
    if (term->op == RITZ_OP_NEGATE)
        return add_plus(draft, ritz_negate(pool, factor), a, error);
    if (term->op == RITZ_OP_MULTIPLY &&
        (!ritz_find(a, RITZ_OP_POINT) || !ritz_find(b, RITZ_OP_POINT))) {
        const gboolean first = ritz_find(a, RITZ_OP_POINT) != NULL;
        return add_plus(draft, ritz_multiply(pool, factor, first ? b : a), first ? a : b, error);
    }
    if (term->op == RITZ_OP_DIVIDE && !b->uses)
        return add_plus(draft, ritz_divide(pool, factor, b), a, error);

    const RitzExpr *point = ritz_find(term, RITZ_OP_POINT);
    const RitzExpr *at = point ? point->args[0] : draft->domain->parts[RITZ_LEFT].at;
    for (; point; point = ritz_find(term, RITZ_OP_POINT)) {
        if (ritz_evaluate(point->args[0], NULL) != ritz_evaluate(at, NULL))
            return ritz_fail(
                error, RITZ_ERROR_INPUT, "%s",
                ritz_in_letters(draft->symbols,
                                _("Each term may hold the values at one point only, as in "
                                  "y(0)^2 + y(1)^2.")));
        term = ritz_replace(pool, term, point, ritz_variable(pool, point->variable));
    }
    return add_point(draft, at, ritz_multiply(pool, factor, term), RITZ_IN_DENSITY, error);
}

static gboolean lacks_its_point(const RitzExpr *node, G_GNUC_UNUSED gconstpointer data)
{
    return (node->op == RITZ_OP_VARIABLE && node->variable != RITZ_VAR_LAMBDA) ||
           node->op == RITZ_OP_DERIVATIVE || node->op == RITZ_OP_DIRAC;
}

gboolean ritz_draft_add_plus(RitzDraft *draft, const RitzExpr *plus, GError **error)
{
    if (!draft->kind->point_terms || ritz_any_node(plus, lacks_its_point, NULL))
        return ritz_fail(
            error, RITZ_ERROR_INPUT, "%s",
            ritz_in_letters(
                draft->symbols,
                _("A term outside the integral must say at which point, as in y(1) or y(0.3).")));
    return add_plus(draft, ritz_number(draft->pool, 1), plus, error);
}

gboolean ritz_draft_plus(RitzDraft *draft, GError **error)
{
    g_autoptr(GArray) items = ritz_entry_items(&draft->entries, "plus");
    const RitzUses lambda =
        draft->problem->goal == RITZ_GOAL_MODES ? RITZ_USES(RITZ_VAR_LAMBDA) : 0;
    const RitzScope scope = {.variables = ritz_symbols_derivatives(draft->symbols, 3) | lambda,
                             .points = TRUE};
    const RitzExpr **sum = &draft->problem->statement.plus;

    for (guint i = 0; i < items->len; i++) {
        const RitzSpan item = g_array_index(items, RitzSpan, i);
        const RitzExpr *plus = ritz_entry_item(&draft->entries, "plus", item, scope, error);
        if (!plus)
            return FALSE;
        if (!ritz_draft_add_plus(draft, plus, error))
            return ritz_blame_item(error, "problem", "plus", item);
        *sum = *sum ? ritz_add(draft->pool, *sum, plus) : plus;
    }
    return TRUE;
}
