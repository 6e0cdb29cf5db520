/* Formulas as immutable graphs.
 *
 * A pool owns its nodes and makes each distinct one once, so common parts are shared and a
 * derivative stays the size of its formula. Only one thread may build in a pool, but any may read
 * its nodes, and a pool may build on the nodes of another that outlives it. */
#pragma once

#include "core/formula/symbols.h"

typedef struct RitzPool RitzPool;
typedef struct RitzExpr RitzExpr;
typedef struct RitzFunction RitzFunction;

typedef enum {
    RITZ_OP_NUMBER,   /* `value` */
    RITZ_OP_NAMED,    /* π, e or a parameter: `name` and `value` */
    RITZ_OP_VARIABLE, /* `variable` */
    RITZ_OP_NEGATE,
    RITZ_OP_ADD,
    RITZ_OP_SUBTRACT,
    RITZ_OP_MULTIPLY,
    RITZ_OP_DIVIDE,
    RITZ_OP_POWER,
    RITZ_OP_LESS, /* comparisons are 0 or 1 */
    RITZ_OP_LESS_EQUAL,
    RITZ_OP_GREATER,
    RITZ_OP_GREATER_EQUAL,
    RITZ_OP_EQUAL,      /* the two sides of an equation or a condition */
    RITZ_OP_IF,         /* args[0] ≠ 0 ? args[1] : args[2]; the other may be undefined */
    RITZ_OP_CALL,       /* the function `name` of `args` */
    RITZ_OP_DERIVATIVE, /* (args[0])′ as typed: the total derivative by `variable`, x or y */
    RITZ_OP_POINT,      /* y(0.3), y′(1), u(0, 1): `variable` at the constant `args` */
    RITZ_OP_DIRAC,      /* δ(args[0]), a point load */
    RITZ_OP_INTEGRAL,   /* ∫ args[0] as typed; from args[1] to args[2], if it has limits */
    RITZ_OP_GIVEN,      /* a function of x that is computed elsewhere: `given` */
} RitzOp;

/* A set of operations. */
#define RITZ_HAS(op) (1U << (op))

/* Fills values[i] = g(x[i]). It may be called from several threads at once. */
typedef struct {
    void (*evaluate)(gconstpointer data, const double *x, gsize count, double *values);
    gconstpointer data;
} RitzGiven;

struct RitzExpr {
    RitzUses uses; /* the variables that occur, those of RITZ_OP_POINT included */
    RitzOp op;
    guint arity;
    const RitzExpr *args[3];
    double value;
    const char *name;
    RitzVariable variable;
    RitzGiven given;
    const RitzFunction *function;
    const RitzExpr
        *origin; /* the constant that a number or a parameter was rounded from, or NULL */

    /* Derived from the fields above, as is the `value` of a formula that uses no variable. */
    guint ops;  /* the operations that occur, as RITZ_HAS(op) */
    guint size; /* nodes when written out as a tree, at most G_MAXINT: check before recursing */
    /* A product of comparisons and constants. Where it is 0, so is its product with anything, even
     * NaN. */
    gboolean is_indicator;
};

RitzPool *ritz_pool_new(void);
void ritz_pool_free(RitzPool *pool);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RitzPool, ritz_pool_free)

/* Zeroed memory that lives as long as the pool. */
gpointer ritz_pool_alloc(RitzPool *pool, gsize bytes);

const RitzExpr *ritz_number(RitzPool *pool, double value);
const RitzExpr *ritz_named(RitzPool *pool, const char *name, double value);
const RitzExpr *ritz_variable(RitzPool *pool, RitzVariable variable);
const RitzExpr *ritz_point(RitzPool *pool, RitzVariable variable, const RitzExpr *at);
const RitzExpr *ritz_point_xy(RitzPool *pool, RitzVariable variable, const RitzExpr *x,
                              const RitzExpr *y);
const RitzExpr *ritz_given(RitzPool *pool, RitzGiven given);
const RitzExpr *ritz_equal(RitzPool *pool, const RitzExpr *left, const RitzExpr *right);

/* The plain number `value`, and the parameter, that stand for a constant formula. A pool has one
 * node for each value, which keeps its first origin. */
const RitzExpr *ritz_rounded(RitzPool *pool, double value, const RitzExpr *origin);
const RitzExpr *ritz_parameter(RitzPool *pool, const char *name, const RitzExpr *origin);

/* Gives a constant operation of this pool a value that is more accurate than the one in doubles. */
void ritz_correct_value(RitzPool *pool, const RitzExpr *expr, double value);

/* These fold nothing. The arguments that `op` does not take are NULL. */
const RitzExpr *ritz_node(RitzPool *pool, RitzOp op, const RitzExpr *a, const RitzExpr *b,
                          const RitzExpr *c);
const RitzExpr *ritz_apply(RitzPool *pool, const RitzFunction *function,
                           const RitzExpr *const *args);
const RitzExpr *ritz_primed(RitzPool *pool, const RitzExpr *a, RitzVariable by);

/* The operation of `expr` on other arguments: ritz_copy as it stands, ritz_rebuild folded. */
const RitzExpr *ritz_copy(RitzPool *pool, const RitzExpr *expr, const RitzExpr *const *args);
const RitzExpr *ritz_rebuild(RitzPool *pool, const RitzExpr *expr, const RitzExpr *const *args);

/* These fold plain numbers, and drop 0 + a, 1·a, 0·a, a¹ and the like. */
const RitzExpr *ritz_negate(RitzPool *pool, const RitzExpr *a);
const RitzExpr *ritz_add(RitzPool *pool, const RitzExpr *a, const RitzExpr *b);
const RitzExpr *ritz_subtract(RitzPool *pool, const RitzExpr *a, const RitzExpr *b);
const RitzExpr *ritz_multiply(RitzPool *pool, const RitzExpr *a, const RitzExpr *b);
const RitzExpr *ritz_divide(RitzPool *pool, const RitzExpr *a, const RitzExpr *b);
const RitzExpr *ritz_power(RitzPool *pool, const RitzExpr *a, const RitzExpr *b);
const RitzExpr *ritz_if(RitzPool *pool, const RitzExpr *condition, const RitzExpr *then,
                        const RitzExpr *otherwise);

/* A function of one argument by its plain name, such as "sin". */
const RitzExpr *ritz_call(RitzPool *pool, const char *name, const RitzExpr *argument);

/* Whether it is <, ≤, > or ≥. */
gboolean ritz_is_comparison(const RitzExpr *expr);

/* Whether it is a call of the function with this plain name. */
gboolean ritz_is_call_of(const RitzExpr *expr, const char *name);

/* Whether it is the plain number 0. */
gboolean ritz_is_zero(const RitzExpr *expr);

/* Whether it uses no variable and has this value. */
gboolean ritz_has_value(const RitzExpr *expr, double value);

/* `expr` with every `from` replaced by `to`. Variables are matched by which they are, whatever
 * pool they come from, and those of RITZ_OP_POINT are left alone. */
const RitzExpr *ritz_replace(RitzPool *pool, const RitzExpr *expr, const RitzExpr *from,
                             const RitzExpr *to);
const RitzExpr *ritz_substitute(RitzPool *pool, const RitzExpr *expr, RitzVariable variable,
                                const RitzExpr *to);

/* A formula in the slots, written in their values at a point. */
const RitzExpr *ritz_at_point(RitzPool *pool, const RitzExpr *expr, const RitzExpr *x);

/* The same in the plane; or, if `y` is NULL, on an interval. */
const RitzExpr *ritz_at_point_xy(RitzPool *pool, const RitzExpr *expr, const RitzExpr *x,
                                 const RitzExpr *y);

/* The first node with this operation, outermost first, or NULL. */
const RitzExpr *ritz_find(const RitzExpr *expr, RitzOp op);
