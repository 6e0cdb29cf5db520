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

static gboolean check_point(const RitzDraft *draft, RitzPoint point, const RitzExpr *expr,
                            GError **error)
{
    const RitzSymbols *symbols = draft->symbols;
    const gboolean plane = symbols->dimension > 1;
    if (!draft->domain->kind->contains(draft->domain, point))
        return plane
                   ? ritz_fail(error, RITZ_ERROR_INPUT, _("The point %s lies outside the region."),
                               ritz_point_text(point).text)
                   : ritz_fail(
                         error, RITZ_ERROR_INPUT,
                         ritz_in_letters(symbols, _("The point x = %s lies outside the interval.")),
                         ritz_number_short(point.x, 8).text);
    if (expr->uses & RITZ_USES_UNKNOWN & ~ritz_symbols_continuous(symbols))
        return ritz_fail(
            error, RITZ_ERROR_INPUT, "%s",
            ritz_in_letters(
                symbols,
                plane ? _("A term at a point may hold u, and for a plate its slopes, but no higher "
                          "derivative.")
                      : _("A term at a point may hold y, and for a beam y′, but no higher "
                          "derivative. State that as a condition at the end instead.")));
    return TRUE;
}

/* In the plane, finite energy bounds no value of a membrane, and no slope of a plate. */
static void warn_of_singularity(const RitzDraft *draft, const RitzIntegral *point)
{
    const RitzSymbols *symbols = draft->symbols;
    for (guint k = 0; symbols->dimension > 1 && k < symbols->slot_count; k++) {
        if (!point->terms.residual[k] ||
            ritz_slot_order(symbols->slots[k]) + 1 <
                symbols->orders[ritz_slot_component(symbols->slots[k])])
            continue;
        g_autoptr(GString) name = g_string_new(NULL);
        ritz_symbols_append(symbols, symbols->slots[k], name);
        draft->problem->has_singular_point = TRUE;
        ritz_warn(draft->problem->warnings, RITZ_WARNING_UNRESOLVED,
                  _("A single point cannot bear a force on %s. At %s that value, and the energy, "
                    "do not settle as n grows. Away from the point the values still converge."),
                  name->str, ritz_point_text(point->point).text);
    }
}

/* The second coordinate is NULL on an interval. */
static gboolean add_point(RitzDraft *draft, const RitzExpr *const at[RITZ_MAX_DIMENSION],
                          const RitzExpr *expr, int slot, GError **error)
{
    const double x = ritz_evaluate(at[0], NULL);
    const RitzPart *end = at[1] ? NULL : ritz_domain_end_at(draft->domain, x);
    RitzIntegral point = {.over = RITZ_OVER_POINT,
                          .point = {end ? end->x : x, at[1] ? ritz_evaluate(at[1], NULL) : 0},
                          .at = end && !ritz_find(at[0], RITZ_OP_NAMED) ? end->at : at[0],
                          .at_y = at[1]};
    if (!check_point(draft, point.point, expr, error))
        return FALSE;

    const RitzExpr *residual[RITZ_MAX_SLOTS] = {0};
    residual[MAX(slot, 0)] = expr;
    point.terms = slot == RITZ_IN_DENSITY
                      ? ritz_terms_from_density(draft->pool, draft->symbols, expr, draft->scale)
                      : ritz_terms_from_residual(draft->pool, draft->symbols, residual);
    warn_of_singularity(draft, &point);
    g_array_append_val(draft->integrals, point);
    return TRUE;
}

/* Parts `*expr` into weight · δ(z − a) and a rest, which stays. It returns the weight, and sets the
 * coordinate of `at` that z is. NULL if that is set already, or the δ has another form. */
static const RitzExpr *take_delta(RitzPool *pool, const RitzExpr **expr,
                                  const RitzExpr *at[RITZ_MAX_DIMENSION])
{
    /* k is free to stand in for δ, since no statement may use it. */
    const RitzExpr *delta = ritz_find(*expr, RITZ_OP_DIRAC), *zero = ritz_number(pool, 0);
    const RitzExpr *marked = ritz_replace(pool, *expr, delta, ritz_variable(pool, RITZ_VAR_K));
    const RitzExpr *weight = ritz_partial(pool, marked, RITZ_VAR_K), *argument = delta->args[0];
    const RitzVariable z = argument->uses == RITZ_USES(RITZ_VAR_Y) ? RITZ_VAR_Y : RITZ_VAR_X;
    const RitzExpr *slope = ritz_partial(pool, argument, z);
    if (argument->uses != RITZ_USES(z) || slope->uses || at[z - RITZ_VAR_X] ||
        (weight->uses & RITZ_USES(RITZ_VAR_K)))
        return NULL;
    const RitzExpr *offset = ritz_substitute(pool, argument, z, zero);
    at[z - RITZ_VAR_X] = ritz_divide(pool, ritz_negate(pool, offset), slope);
    *expr = ritz_substitute(pool, marked, RITZ_VAR_K, zero);
    return ritz_divide(pool, weight, slope->value < 0 ? ritz_negate(pool, slope) : slope);
}

static gboolean refuse_delta(const RitzDraft *draft, GError **error)
{
    return ritz_fail(
        error, RITZ_ERROR_INPUT, "%s",
        ritz_in_letters(draft->symbols,
                        draft->symbols->dimension > 1
                            ? _("Write a point load as a factor times δ(x − a) δ(y − b), with "
                                "numbers for a and b. A load along a line is not supported.")
                            : _("Write a point load as a factor times δ(x − a), with a number "
                                "for a.")));
}

/* Moves the terms with δ out of `*expr`, which δ in `taken` coordinates multiply already. */
static gboolean move_deltas(RitzDraft *draft, const RitzExpr **expr,
                            const RitzExpr *const known[RITZ_MAX_DIMENSION], guint taken, int slot,
                            GError **error)
{
    while (ritz_find(*expr, RITZ_OP_DIRAC)) {
        const RitzExpr *at[] = {known[0], known[1]};
        const RitzExpr *weight = take_delta(draft->pool, expr, at);
        const gboolean last = taken + 1 == draft->symbols->dimension;
        if (!weight || (last && ritz_find(weight, RITZ_OP_DIRAC)))
            return refuse_delta(draft, error);
        if (!(last ? add_point(draft, at, weight, slot, error)
                   : move_deltas(draft, &weight, at, taken + 1, slot, error)))
            return FALSE;
        if (!last && !ritz_has_value(weight, 0))
            return refuse_delta(draft, error);
    }
    return TRUE;
}

const RitzExpr *ritz_draft_take_deltas(RitzDraft *draft, const RitzExpr *expr, int slot,
                                       GError **error)
{
    return move_deltas(draft, &expr, (const RitzExpr *[]){NULL, NULL}, 0, slot, error) ? expr
                                                                                       : NULL;
}

static gboolean is_at(const RitzExpr *point, const RitzExpr *const at[RITZ_MAX_DIMENSION])
{
    for (guint axis = 0; axis < point->arity; axis++)
        if (ritz_evaluate(point->args[axis], NULL) != ritz_evaluate(at[axis], NULL))
            return FALSE;
    return TRUE;
}

/* Where a term without any point is added. */
static void any_point(const RitzDraft *draft, const RitzExpr *at[RITZ_MAX_DIMENSION])
{
    const RitzPart *part = draft->domain->parts;
    at[0] = part->at ? part->at : ritz_number(draft->pool, part->site.points->x);
    at[1] = part->at ? NULL : ritz_number(draft->pool, part->site.points->y);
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
    const RitzExpr *at[RITZ_MAX_DIMENSION];
    if (point)
        memcpy(at, point->args, sizeof at);
    else
        any_point(draft, at);
    for (; point; point = ritz_find(term, RITZ_OP_POINT)) {
        if (!is_at(point, at))
            return ritz_fail(
                error, RITZ_ERROR_INPUT, "%s",
                ritz_in_letters(draft->symbols,
                                draft->symbols->dimension > 1
                                    ? _("Each term may hold the values at one point only, as in "
                                        "u(0, 0)^2 + u(1, 1)^2.")
                                    : _("Each term may hold the values at one point only, as in "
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
    if (ritz_any_node(plus, lacks_its_point, NULL))
        return ritz_fail(
            error, RITZ_ERROR_INPUT, "%s",
            ritz_in_letters(
                draft->symbols,
                draft->symbols->dimension > 1
                    ? _("A term outside the integral must say at which point, as in u(0.5, 0.5).")
                    : _("A term outside the integral must say at which point, as in y(1) or "
                        "y(0.3).")));
    return add_plus(draft, ritz_number(draft->pool, 1), plus, error);
}

gboolean ritz_draft_plus(RitzDraft *draft, GError **error)
{
    g_autoptr(GArray) items = ritz_entry_items(&draft->entries, "plus");
    const RitzUses lambda =
        draft->problem->goal == RITZ_GOAL_MODES ? RITZ_USES(RITZ_VAR_LAMBDA) : 0;
    /* It is by y that the reader knows the plane. */
    const RitzUses plane = draft->symbols->dimension > 1 ? RITZ_USES_COORDINATES : 0;
    const RitzScope scope = {
        .variables = ritz_symbols_derivatives(draft->symbols, 3) | lambda | plane, .points = TRUE};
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
