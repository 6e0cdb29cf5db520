/* Building formulas with the obvious simplifications made. */
#include "core/formula/expr.h"

#include "core/formula/functions.h"
#include "core/formula/walk.h"

#include <math.h>

/* Past this, Γ(20) reads better than its digits, and rounding can make any value an integer. */
static const double LARGEST_FOLDED_INTEGER = 1e9;

static gboolean is_number(const RitzExpr *expr)
{
    return expr->op == RITZ_OP_NUMBER;
}

static gboolean is_literal(const RitzExpr *expr, double value)
{
    return is_number(expr) && expr->value == value;
}

/* An operation on plain numbers, as a plain number that remembers it. */
static const RitzExpr *fold(RitzPool *pool, RitzOp op, const RitzExpr *a, const RitzExpr *b)
{
    const RitzExpr *origin = ritz_node(pool, op, a, b, NULL);
    return ritz_rounded(pool, origin->value, origin);
}

const RitzExpr *ritz_negate(RitzPool *pool, const RitzExpr *a)
{
    if (is_number(a))
        return fold(pool, RITZ_OP_NEGATE, a, NULL);
    if (a->op == RITZ_OP_NEGATE)
        return a->args[0];
    return ritz_node(pool, RITZ_OP_NEGATE, a, NULL, NULL);
}

const RitzExpr *ritz_add(RitzPool *pool, const RitzExpr *a, const RitzExpr *b)
{
    if (is_number(a) && is_number(b))
        return fold(pool, RITZ_OP_ADD, a, b);
    if (is_literal(a, 0))
        return b;
    if (is_literal(b, 0))
        return a;
    return ritz_node(pool, RITZ_OP_ADD, a, b, NULL);
}

const RitzExpr *ritz_subtract(RitzPool *pool, const RitzExpr *a, const RitzExpr *b)
{
    if (is_number(a) && is_number(b))
        return fold(pool, RITZ_OP_SUBTRACT, a, b);
    if (is_literal(a, 0))
        return ritz_negate(pool, b);
    if (is_literal(b, 0))
        return a;
    if (a == b)
        return ritz_number(pool, 0);
    return ritz_node(pool, RITZ_OP_SUBTRACT, a, b, NULL);
}

const RitzExpr *ritz_multiply(RitzPool *pool, const RitzExpr *a, const RitzExpr *b)
{
    if (is_literal(a, 0) || is_literal(b, 1))
        return a;
    if (is_literal(b, 0) || is_literal(a, 1))
        return b;
    if (is_number(a) && is_number(b))
        return fold(pool, RITZ_OP_MULTIPLY, a, b);
    if (is_literal(a, -1))
        return ritz_negate(pool, b);
    if (is_literal(b, -1))
        return ritz_negate(pool, a);
    return ritz_node(pool, RITZ_OP_MULTIPLY, a, b, NULL);
}

const RitzExpr *ritz_divide(RitzPool *pool, const RitzExpr *a, const RitzExpr *b)
{
    if (is_number(a) && is_number(b))
        return fold(pool, RITZ_OP_DIVIDE, a, b);
    if (is_literal(a, 0) || is_literal(b, 1))
        return a;
    return ritz_node(pool, RITZ_OP_DIVIDE, a, b, NULL);
}

/* √2 and sin 1 read better than their digits, so only an integer value replaces its formula. */
static const RitzExpr *fold_if_integer(RitzPool *pool, const RitzExpr *node)
{
    for (guint i = 0; i < node->arity; i++)
        if (!is_number(node->args[i]))
            return node;
    gboolean integer =
        node->value == rint(node->value) && fabs(node->value) < LARGEST_FOLDED_INTEGER;
    return integer ? ritz_number(pool, node->value) : node;
}

const RitzExpr *ritz_power(RitzPool *pool, const RitzExpr *a, const RitzExpr *b)
{
    if (is_literal(b, 0))
        return ritz_number(pool, 1);
    if (is_literal(b, 1))
        return a;
    if (is_number(a) && is_number(b) && b->value == rint(b->value))
        return fold(pool, RITZ_OP_POWER, a, b);
    return fold_if_integer(pool, ritz_node(pool, RITZ_OP_POWER, a, b, NULL));
}

const RitzExpr *ritz_if(RitzPool *pool, const RitzExpr *condition, const RitzExpr *then,
                        const RitzExpr *otherwise)
{
    if (!condition->uses && !isnan(condition->value))
        return condition->value != 0 ? then : otherwise;
    if (then == otherwise || (ritz_is_zero(then) && ritz_is_zero(otherwise)))
        return then;
    return ritz_node(pool, RITZ_OP_IF, condition, then, otherwise);
}

const RitzExpr *ritz_call(RitzPool *pool, const char *name, const RitzExpr *argument)
{
    const RitzFunction *function = ritz_function_find(name);
    g_return_val_if_fail(function && function->arity == 1, NULL);
    return fold_if_integer(pool, ritz_apply(pool, function, &argument));
}

const RitzExpr *ritz_rebuild(RitzPool *pool, const RitzExpr *expr, const RitzExpr *const *args)
{
    switch (expr->op) {
    case RITZ_OP_NEGATE:
        return ritz_negate(pool, args[0]);
    case RITZ_OP_ADD:
        return ritz_add(pool, args[0], args[1]);
    case RITZ_OP_SUBTRACT:
        return ritz_subtract(pool, args[0], args[1]);
    case RITZ_OP_MULTIPLY:
        return ritz_multiply(pool, args[0], args[1]);
    case RITZ_OP_DIVIDE:
        return ritz_divide(pool, args[0], args[1]);
    case RITZ_OP_POWER:
        return ritz_power(pool, args[0], args[1]);
    case RITZ_OP_IF:
        return ritz_if(pool, args[0], args[1], args[2]);
    case RITZ_OP_CALL:
        return fold_if_integer(pool, ritz_copy(pool, expr, args));
    case RITZ_OP_DERIVATIVE:
        return args[0]->uses ? ritz_copy(pool, expr, args) : ritz_number(pool, 0);
    default:
        return ritz_copy(pool, expr, args);
    }
}

typedef struct {
    const RitzExpr *from, *to;
} Replacement;

static const RitzExpr *replace_node(RitzPool *pool, const RitzExpr *node,
                                    const RitzExpr *const *args, gconstpointer data)
{
    const Replacement *change = data;
    if (node == change->from ||
        (node->op == RITZ_OP_VARIABLE && change->from->op == RITZ_OP_VARIABLE &&
         node->variable == change->from->variable))
        return change->to;
    if (!args || memcmp(args, node->args, node->arity * sizeof *args) == 0)
        return node;
    return ritz_rebuild(pool, node, args);
}

const RitzExpr *ritz_replace(RitzPool *pool, const RitzExpr *expr, const RitzExpr *from,
                             const RitzExpr *to)
{
    RitzReach reach = {.uses = from->uses, .ops = from->uses ? 0 : RITZ_HAS(from->op)};
    return ritz_rewrite(pool, expr, reach, replace_node, &(Replacement){from, to});
}

const RitzExpr *ritz_substitute(RitzPool *pool, const RitzExpr *expr, RitzVariable variable,
                                const RitzExpr *to)
{
    if (!(expr->uses & RITZ_USES(variable)))
        return expr;
    return ritz_replace(pool, expr, ritz_variable(pool, variable), to);
}

const RitzExpr *ritz_at_point(RitzPool *pool, const RitzExpr *expr, const RitzExpr *x)
{
    return ritz_at_point_xy(pool, expr, x, NULL);
}

const RitzExpr *ritz_at_point_xy(RitzPool *pool, const RitzExpr *expr, const RitzExpr *x,
                                 const RitzExpr *y)
{
    for (RitzVariable variable = RITZ_VAR_U; variable < RITZ_VAR_COUNT; variable++)
        if (expr->uses & RITZ_USES(variable))
            expr = ritz_substitute(pool, expr, variable, ritz_point_xy(pool, variable, x, y));
    expr = y ? ritz_substitute(pool, expr, RITZ_VAR_Y, y) : expr;
    return ritz_substitute(pool, expr, RITZ_VAR_X, x);
}
