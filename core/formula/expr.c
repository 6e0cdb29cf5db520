/* The pool, which interns nodes (hash consing), and the constructors that fold nothing. */
#include "core/formula/expr.h"

#include "core/formula/evaluate.h"
#include "core/formula/functions.h"

#include <math.h>

enum {
    NODES_PER_BLOCK = 32
};

/* 2⁶⁴ over the golden ratio: it spreads aligned addresses over all the bits of a hash. */
static const guint64 HASH_MULTIPLIER = 0x9e3779b97f4a7c15;

struct RitzPool {
    GHashTable *nodes;
    GPtrArray *blocks;
    RitzExpr *spare;
    guint spare_count;
};

/* No constant is −0, so that there is only one zero to fold and to print. */
static double unsigned_zero(double value)
{
    return value == 0 ? 0 : value;
}

/* The value of any other node follows from its arguments. */
static guint64 leaf_bits(const RitzExpr *node)
{
    guint64 bits;
    memcpy(&bits, &node->value, sizeof bits);
    return node->arity == 0 ? bits : 0;
}

static guint hash_node(gconstpointer key)
{
    const RitzExpr *node = key;
    const guint64 parts[] = {leaf_bits(node),          (guintptr)node->args[0],
                             (guintptr)node->args[1],  (guintptr)node->args[2],
                             (guintptr)node->function, node->variable};
    guint64 hash = node->op;
    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++) {
        hash = (hash ^ parts[i]) * HASH_MULTIPLIER;
        hash ^= hash >> 32;
    }
    return (guint)hash;
}

static gboolean same_node(gconstpointer first, gconstpointer second)
{
    const RitzExpr *a = first, *b = second;
    return a->op == b->op && a->args[0] == b->args[0] && a->args[1] == b->args[1] &&
           a->args[2] == b->args[2] && leaf_bits(a) == leaf_bits(b) && a->variable == b->variable &&
           a->function == b->function && g_strcmp0(a->name, b->name) == 0 &&
           a->given.evaluate == b->given.evaluate && a->given.data == b->given.data;
}

RitzPool *ritz_pool_new(void)
{
    RitzPool *pool = g_new0(RitzPool, 1);
    pool->nodes = g_hash_table_new(hash_node, same_node);
    pool->blocks = g_ptr_array_new_with_free_func(g_free);
    return pool;
}

void ritz_pool_free(RitzPool *pool)
{
    if (!pool)
        return;
    g_hash_table_unref(pool->nodes);
    g_ptr_array_unref(pool->blocks);
    g_free(pool);
}

gpointer ritz_pool_alloc(RitzPool *pool, gsize bytes)
{
    gpointer block = g_malloc0(MAX(bytes, 1));
    g_ptr_array_add(pool->blocks, block);
    return block;
}

static gboolean is_indicator(const RitzExpr *node)
{
    const RitzExpr *a = node->args[0], *b = node->args[1];
    switch (node->op) {
    case RITZ_OP_NEGATE:
        return a->is_indicator;
    case RITZ_OP_MULTIPLY:
        return (a->is_indicator && (b->is_indicator || !b->uses)) || (b->is_indicator && !a->uses);
    case RITZ_OP_DIVIDE:
        return a->is_indicator && !b->uses;
    default:
        return ritz_is_comparison(node) || ritz_is_call_of(node, "step");
    }
}

static void derive_fields(RitzExpr *node)
{
    double values[3] = {0};
    guint64 size = 1;
    node->ops = RITZ_HAS(node->op);
    for (guint i = 0; i < node->arity; i++) {
        node->uses |= node->args[i]->uses;
        node->ops |= node->args[i]->ops;
        size += node->args[i]->size;
        values[i] = node->args[i]->value;
    }
    node->size = (guint)MIN(size, G_MAXINT);
    node->is_indicator = is_indicator(node);
    if (node->arity > 0 && !node->uses)
        node->value = unsigned_zero(ritz_operate(node, values));
}

static const RitzExpr *intern(RitzPool *pool, RitzExpr wanted)
{
    RitzExpr *node = g_hash_table_lookup(pool->nodes, &wanted);
    if (node)
        return node;
    if (pool->spare_count == 0) {
        pool->spare = ritz_pool_alloc(pool, NODES_PER_BLOCK * sizeof(RitzExpr));
        pool->spare_count = NODES_PER_BLOCK;
    }
    node = &pool->spare[--pool->spare_count];
    *node = wanted;
    if (node->op == RITZ_OP_NAMED) {
        char *name = g_strdup(wanted.name);
        g_ptr_array_add(pool->blocks, name);
        node->name = name;
    }
    derive_fields(node);
    g_hash_table_add(pool->nodes, node);
    return node;
}

const RitzExpr *ritz_number(RitzPool *pool, double value)
{
    return intern(pool, (RitzExpr){.op = RITZ_OP_NUMBER, .value = unsigned_zero(value)});
}

const RitzExpr *ritz_named(RitzPool *pool, const char *name, double value)
{
    g_return_val_if_fail(name, NULL);
    return intern(pool,
                  (RitzExpr){.op = RITZ_OP_NAMED, .name = name, .value = unsigned_zero(value)});
}

const RitzExpr *ritz_rounded(RitzPool *pool, double value, const RitzExpr *origin)
{
    return intern(
        pool, (RitzExpr){.op = RITZ_OP_NUMBER, .value = unsigned_zero(value), .origin = origin});
}

const RitzExpr *ritz_parameter(RitzPool *pool, const char *name, const RitzExpr *origin)
{
    g_return_val_if_fail(name && origin && !origin->uses, NULL);
    return intern(
        pool,
        (RitzExpr){.op = RITZ_OP_NAMED, .name = name, .value = origin->value, .origin = origin});
}

void ritz_correct_value(RitzPool *pool, const RitzExpr *expr, double value)
{
    RitzExpr *node = g_hash_table_lookup(pool->nodes, expr);
    g_return_if_fail(node == expr && node->arity > 0 && !node->uses);
    node->value = unsigned_zero(value);
}

const RitzExpr *ritz_variable(RitzPool *pool, RitzVariable variable)
{
    g_return_val_if_fail(variable < RITZ_VAR_COUNT, NULL);
    return intern(
        pool,
        (RitzExpr){.op = RITZ_OP_VARIABLE, .variable = variable, .uses = RITZ_USES(variable)});
}

const RitzExpr *ritz_point(RitzPool *pool, RitzVariable variable, const RitzExpr *at)
{
    return ritz_point_xy(pool, variable, at, NULL);
}

const RitzExpr *ritz_point_xy(RitzPool *pool, RitzVariable variable, const RitzExpr *x,
                              const RitzExpr *y)
{
    g_return_val_if_fail(RITZ_USES(variable) & RITZ_USES_UNKNOWN, NULL);
    g_return_val_if_fail(x, NULL);
    return intern(pool, (RitzExpr){.op = RITZ_OP_POINT,
                                   .variable = variable,
                                   .uses = RITZ_USES(variable),
                                   .arity = y ? 2 : 1,
                                   .args = {x, y}});
}

const RitzExpr *ritz_given(RitzPool *pool, RitzGiven given)
{
    g_return_val_if_fail(given.evaluate, NULL);
    return intern(pool,
                  (RitzExpr){.op = RITZ_OP_GIVEN, .given = given, .uses = RITZ_USES(RITZ_VAR_X)});
}

const RitzExpr *ritz_equal(RitzPool *pool, const RitzExpr *left, const RitzExpr *right)
{
    return ritz_node(pool, RITZ_OP_EQUAL, left, right, NULL);
}

const RitzExpr *ritz_node(RitzPool *pool, RitzOp op, const RitzExpr *a, const RitzExpr *b,
                          const RitzExpr *c)
{
    g_return_val_if_fail(a && (b || !c), NULL);
    return intern(pool, (RitzExpr){.op = op, .arity = c ? 3 : b ? 2 : 1, .args = {a, b, c}});
}

const RitzExpr *ritz_apply(RitzPool *pool, const RitzFunction *function,
                           const RitzExpr *const *args)
{
    RitzExpr node = {
        .op = RITZ_OP_CALL, .function = function, .name = function->name, .arity = function->arity};
    memcpy(node.args, args, node.arity * sizeof *args);
    return intern(pool, node);
}

const RitzExpr *ritz_primed(RitzPool *pool, const RitzExpr *a, RitzVariable by)
{
    g_return_val_if_fail(a, NULL);
    g_return_val_if_fail(RITZ_USES(by) & RITZ_USES_COORDINATES, NULL);
    return intern(pool,
                  (RitzExpr){.op = RITZ_OP_DERIVATIVE, .variable = by, .arity = 1, .args = {a}});
}

const RitzExpr *ritz_copy(RitzPool *pool, const RitzExpr *expr, const RitzExpr *const *args)
{
    if (expr->arity == 0)
        return intern(pool, *expr);
    RitzExpr node = *expr;
    node.uses = expr->op == RITZ_OP_POINT ? RITZ_USES(expr->variable) : 0;
    node.value = 0;
    memcpy(node.args, args, node.arity * sizeof *args);
    return intern(pool, node);
}

gboolean ritz_is_comparison(const RitzExpr *expr)
{
    return expr->op >= RITZ_OP_LESS && expr->op <= RITZ_OP_GREATER_EQUAL;
}

gboolean ritz_is_call_of(const RitzExpr *expr, const char *name)
{
    return expr->op == RITZ_OP_CALL && g_str_equal(expr->name, name);
}

gboolean ritz_is_zero(const RitzExpr *expr)
{
    return expr->op == RITZ_OP_NUMBER && expr->value == 0;
}

gboolean ritz_has_value(const RitzExpr *expr, double value)
{
    return !expr->uses && expr->value == value;
}

const RitzExpr *ritz_find(const RitzExpr *expr, RitzOp op)
{
    if (!(expr->ops & RITZ_HAS(op)))
        return NULL;
    while (expr->op != op) {
        guint i = 0;
        while (!(expr->args[i]->ops & RITZ_HAS(op)))
            i++;
        expr = expr->args[i];
    }
    return expr;
}
