#include "core/formula/algebra/calculus.h"

#include "core/formula/functions.h"
#include "core/formula/reader/read.h"
#include "core/formula/walk.h"

#include <math.h>

enum {
    CANCEL_DEPTH = 6 /* how deep a product is searched, since a shared graph can be a huge tree */
};

/* The direction of differentiation: the derivative of each variable, NULL for those held fixed. */
typedef struct {
    const RitzExpr *rates[RITZ_VAR_COUNT];
} Direction;

static const RitzExpr *substitute_argument(RitzPool *pool, const RitzExpr *node,
                                           const RitzExpr *const *args, gconstpointer data)
{
    const RitzExpr *call = data;
    if (node->op != RITZ_OP_VARIABLE)
        return ritz_rebuild(pool, node, args);
    if (node->variable == RITZ_VAR_X)
        return call->args[call->arity - 1];
    return call->args[node->variable == RITZ_VAR_K ? 0 : 1];
}

const RitzExpr *ritz_table_formula(RitzPool *pool, const char *text, const RitzExpr *call)
{
    const RitzScope scope = {.variables = RITZ_USES(RITZ_VAR_X) | RITZ_USES(RITZ_VAR_K) |
                                          RITZ_USES(RITZ_VAR_LAMBDA)};
    const RitzExpr *pattern = ritz_read(pool, text, 0, strlen(text), &scope, NULL);
    g_assert(pattern);
    return ritz_rewrite(pool, pattern, RITZ_REACH_ALL, substitute_argument, call);
}

/* a·b, which a factor that is constantly 0 makes 0 even where the other is infinite. */
static const RitzExpr *times(RitzPool *pool, const RitzExpr *a, const RitzExpr *b)
{
    if (ritz_has_value(a, 0) || ritz_has_value(b, 0))
        return ritz_number(pool, 0);
    return ritz_multiply(pool, a, b);
}

/* product/base, if the base or a power of it above 1 is plainly a factor; else NULL. */
static const RitzExpr *cancel(RitzPool *pool, const RitzExpr *product, const RitzExpr *base,
                              int depth)
{
    if (product == base)
        return ritz_number(pool, 1);
    const RitzExpr *const *args = product->args;
    if (product->op == RITZ_OP_POWER && args[0] == base && !args[1]->uses && args[1]->value > 1)
        return ritz_power(pool, base, ritz_subtract(pool, args[1], ritz_number(pool, 1)));
    guint factors = product->op == RITZ_OP_MULTIPLY                                  ? 2
                    : product->op == RITZ_OP_DIVIDE || product->op == RITZ_OP_NEGATE ? 1
                                                                                     : 0;
    for (guint i = 0; i < factors && depth > 0; i++) {
        const RitzExpr *rest[3] = {args[0], args[1]};
        rest[i] = cancel(pool, args[i], base, depth - 1);
        if (rest[i])
            return ritz_rebuild(pool, product, rest);
    }
    return NULL;
}

/* a·b′. In x·(√x)′ the x is cancelled, or the product would be 0·∞ at 0. */
static const RitzExpr *times_derivative(RitzPool *pool, const RitzExpr *a, const RitzExpr *b,
                                        const RitzExpr *derivative)
{
    gboolean root = ritz_is_call_of(b, "sqrt") && b->args[0]->op == RITZ_OP_VARIABLE &&
                    b->args[0]->variable == RITZ_VAR_X;
    const RitzExpr *rest =
        root && !ritz_is_zero(derivative) ? cancel(pool, a, b->args[0], CANCEL_DEPTH) : NULL;
    if (rest)
        return ritz_divide(pool, times(pool, rest, b), ritz_number(pool, 2));
    return times(pool, a, derivative);
}

static const RitzExpr *power_rule(RitzPool *pool, const RitzExpr *node,
                                  const RitzExpr *const *derivatives)
{
    const RitzExpr *base = node->args[0], *exponent = node->args[1];
    const RitzExpr *one = ritz_number(pool, 1), *sum = ritz_number(pool, 0);
    if (!ritz_is_zero(derivatives[0])) {
        const RitzExpr *lowered = ritz_has_value(exponent, 1) ? one
                                  : ritz_has_value(exponent, 2)
                                      ? base
                                      : ritz_power(pool, base, ritz_subtract(pool, exponent, one));
        const RitzExpr *outer = times(pool, exponent, lowered);
        /* xᵏ⁻¹ with k = 1 has the derivative 0 at x = 0 too. */
        if (exponent->uses == RITZ_USES(RITZ_VAR_K))
            outer = ritz_if(pool, exponent, outer, sum);
        sum = times(pool, outer, derivatives[0]);
    }
    if (!ritz_is_zero(derivatives[1])) {
        const RitzExpr *logarithm = ritz_has_value(base, G_E) ? one : ritz_call(pool, "ln", base);
        sum = ritz_add(pool, sum, times(pool, times(pool, node, logarithm), derivatives[1]));
    }
    return sum;
}

static const RitzExpr *chain_rule(RitzPool *pool, const RitzExpr *call,
                                  const RitzExpr *const *derivatives)
{
    const RitzExpr *sum = ritz_number(pool, 0);
    for (guint i = 0; i < call->arity; i++) {
        if (ritz_is_zero(derivatives[i]))
            continue;
        const char *outer =
            i + 1 == call->arity ? call->function->derivative : call->function->derivative_by_first;
        if (!outer)
            return ritz_number(pool, NAN);
        sum =
            ritz_add(pool, sum, times(pool, ritz_table_formula(pool, outer, call), derivatives[i]));
    }
    return sum;
}

static const RitzExpr *differentiate_node(RitzPool *pool, const RitzExpr *node,
                                          const RitzExpr *const *derivatives, gconstpointer data)
{
    const Direction *direction = data;
    const RitzExpr *a = node->args[0], *b = node->args[1];
    if (!derivatives)
        return ritz_number(pool, 0);
    switch (node->op) {
    case RITZ_OP_VARIABLE:
        return direction->rates[node->variable];
    case RITZ_OP_NEGATE:
    case RITZ_OP_ADD:
    case RITZ_OP_SUBTRACT:
    case RITZ_OP_EQUAL:
        return ritz_rebuild(pool, node, derivatives);
    case RITZ_OP_MULTIPLY:
        return ritz_add(pool, times_derivative(pool, b, a, derivatives[0]),
                        times_derivative(pool, a, b, derivatives[1]));
    case RITZ_OP_DIVIDE:
        /* (a′ − (a/b) b′)/b, since b² may overflow where the quotient does not. */
        if (ritz_has_value(a, 0))
            return ritz_number(pool, 0);
        return ritz_divide(
            pool, ritz_subtract(pool, derivatives[0], times(pool, node, derivatives[1])), b);
    case RITZ_OP_POWER:
        return power_rule(pool, node, derivatives);
    case RITZ_OP_IF:
        return ritz_if(pool, a, derivatives[1], derivatives[2]);
    case RITZ_OP_CALL:
        return chain_rule(pool, node, derivatives);
    case RITZ_OP_DERIVATIVE:
    case RITZ_OP_DIRAC:
    case RITZ_OP_GIVEN:
        return ritz_number(pool, NAN);
    default:
        return ritz_number(pool, 0);
    }
}

static const RitzExpr *differentiate(RitzPool *pool, const RitzExpr *expr,
                                     const Direction *direction)
{
    RitzReach varying = {0};
    for (guint i = 0; i < RITZ_VAR_COUNT; i++)
        if (direction->rates[i])
            varying.uses |= RITZ_USES(i);
    return ritz_rewrite(pool, expr, varying, differentiate_node, direction);
}

const RitzExpr *ritz_partial(RitzPool *pool, const RitzExpr *expr, RitzVariable variable)
{
    g_return_val_if_fail(expr && variable < RITZ_VAR_COUNT, NULL);
    Direction direction = {0};
    direction.rates[variable] = ritz_number(pool, 1);
    return differentiate(pool, expr, &direction);
}

const RitzExpr *ritz_total_derivative(RitzPool *pool, const RitzExpr *expr, RitzVariable by)
{
    g_return_val_if_fail(RITZ_USES(by) & RITZ_USES_COORDINATES, NULL);
    Direction direction = {0};
    direction.rates[by] = ritz_number(pool, 1);
    for (RitzVariable slot = RITZ_VAR_U; slot < RITZ_VAR_COUNT; slot++) {
        if (!(expr->uses & RITZ_USES(slot)))
            continue;
        const RitzVariable next = ritz_slot_shifted(slot, by - RITZ_VAR_X, 1);
        direction.rates[slot] =
            next < RITZ_VAR_COUNT ? ritz_variable(pool, next) : ritz_number(pool, NAN);
    }
    return differentiate(pool, expr, &direction);
}

/* How many derivatives stand one inside another, as a number node. */
static const RitzExpr *count_nesting(RitzPool *pool, const RitzExpr *node,
                                     const RitzExpr *const *counts,
                                     G_GNUC_UNUSED gconstpointer data)
{
    double deepest = 0;
    for (guint i = 0; counts && i < node->arity; i++)
        deepest = MAX(deepest, counts[i]->value);
    return ritz_number(pool, deepest + (node->op == RITZ_OP_DERIVATIVE));
}

static const RitzExpr *expand_node(RitzPool *pool, const RitzExpr *node,
                                   const RitzExpr *const *args, G_GNUC_UNUSED gconstpointer data)
{
    if (!args)
        return node;
    if (node->op != RITZ_OP_DERIVATIVE)
        return ritz_rebuild(pool, node, args);
    if (ritz_order_of(args[0]->uses) == RITZ_MAX_DERIVATIVE)
        return NULL;
    return ritz_total_derivative(pool, args[0], node->variable);
}

const RitzExpr *ritz_expand_derivatives(RitzPool *pool, const RitzExpr *expr)
{
    const RitzReach reach = {.ops = RITZ_HAS(RITZ_OP_DERIVATIVE)};
    if (ritz_rewrite(pool, expr, reach, count_nesting, NULL)->value > RITZ_MAX_DERIVATIVE)
        return NULL;
    return ritz_rewrite(pool, expr, reach, expand_node, NULL);
}
