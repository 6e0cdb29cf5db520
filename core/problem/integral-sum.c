#include "core/problem/integral-sum.h"

#include "core/domain/probe.h"
#include "core/formula/walk.h"

#include <glib/gi18n-lib.h>

static gboolean is_factor(const RitzExpr *expr)
{
    return !ritz_find(expr, RITZ_OP_INTEGRAL) && !(expr->uses & ~RITZ_USES(RITZ_VAR_LAMBDA));
}

static gboolean is_linear_in_integrals(const RitzExpr *node)
{
    switch (node->op) {
    case RITZ_OP_INTEGRAL:
    case RITZ_OP_ADD:
    case RITZ_OP_SUBTRACT:
    case RITZ_OP_NEGATE:
        return TRUE;
    case RITZ_OP_MULTIPLY:
        return is_factor(node->args[0]) || is_factor(node->args[1]);
    default:
        return node->op == RITZ_OP_DIVIDE && is_factor(node->args[1]);
    }
}

static const RitzExpr *integrand_of(RitzPool *pool, const RitzExpr *integral,
                                    const RitzIntegralSum *sum)
{
    const RitzExpr *const *args = integral->args;
    if (!args[1] || (ritz_same_place(args[1]->value, sum->limits[0]->value) &&
                     ritz_same_place(args[2]->value, sum->limits[1]->value)))
        return args[0];
    const RitzExpr *x = ritz_variable(pool, RITZ_VAR_X);
    const RitzExpr *inside =
        ritz_node(pool, RITZ_OP_MULTIPLY, ritz_node(pool, RITZ_OP_LESS_EQUAL, args[1], x, NULL),
                  ritz_node(pool, RITZ_OP_LESS, x, args[2], NULL), NULL);
    return ritz_if(pool, inside, args[0], ritz_number(pool, 0));
}

/* The formula with only its integrands, if `data` is their sum; else with only what is outside
 * them. */
static const RitzExpr *keep(RitzPool *pool, const RitzExpr *node, const RitzExpr *const *args,
                            gconstpointer data)
{
    const RitzIntegralSum *integrands = data;
    const RitzExpr *zero = ritz_number(pool, 0);
    if (node->op == RITZ_OP_INTEGRAL)
        return integrands ? integrand_of(pool, node, integrands) : zero;
    if (!args)
        return node;
    const RitzExpr *kept[3] = {args[0], args[1]};
    for (guint i = 0;
         integrands && (node->op == RITZ_OP_ADD || node->op == RITZ_OP_SUBTRACT) && i < 2; i++)
        kept[i] = ritz_find(node->args[i], RITZ_OP_INTEGRAL) ? kept[i] : zero;
    return ritz_rebuild(pool, node, kept);
}

gboolean ritz_integral_sum(RitzPool *pool, const RitzExpr *formula, RitzIntegralSum *sum,
                           GError **error)
{
    const RitzReach reach = {.ops = RITZ_HAS(RITZ_OP_INTEGRAL)};
    g_auto(RitzWalk) walk = ritz_walk(&formula, 1, reach);
    *sum = (RitzIntegralSum){0};
    for (guint i = 0; i < walk.nodes->len; i++) {
        const RitzExpr *node = walk.nodes->pdata[i];
        if (ritz_find(node, RITZ_OP_INTEGRAL) && !is_linear_in_integrals(node))
            return ritz_fail(error, RITZ_ERROR_INPUT,
                             _("Only a sum of integrals with constant factors is supported, or a "
                               "quotient of two such sums."));
        if (node->op != RITZ_OP_INTEGRAL || !node->args[1])
            continue;
        if (!(node->args[1]->value < node->args[2]->value))
            return ritz_fail(error, RITZ_ERROR_INPUT,
                             _("The upper limit of an integral must be the greater."));
        if (!sum->limits[0] || node->args[1]->value < sum->limits[0]->value)
            sum->limits[0] = node->args[1];
        if (!sum->limits[1] || node->args[2]->value > sum->limits[1]->value)
            sum->limits[1] = node->args[2];
    }
    const RitzExpr *plus = ritz_rewrite(pool, formula, reach, keep, NULL);
    sum->plus = ritz_is_zero(plus) ? NULL : plus;
    if (ritz_find(formula, RITZ_OP_INTEGRAL))
        sum->integrand = ritz_rewrite(pool, formula, reach, keep, sum);
    return TRUE;
}
