#include "core/exact/energy/roots.h"

#include "core/exact/reduce.h"
#include "core/formula/walk.h"

#include <math.h>

enum {
    MOST_POWERS = 3,
    FINEST = 12, /* exponents are counted in such parts of 1 */
};

/* The numerical value is right to this share; and an exponent to so many of its parts. */
static const double AGREES = 1e-7, WHOLE = 1e-8;

/* Σ coefficients[i] · letter^(exponents[i]/FINEST), by rising exponents. */
typedef struct {
    RitzPool *pool;
    const RitzExpr *letter, *coefficients[MOST_POWERS];
    int exponents[MOST_POWERS];
    gsize count;
} Powers;

static const RitzExpr *put(RitzPool *pool, const RitzExpr *node, const RitzExpr *const *args,
                           gconstpointer data)
{
    const RitzExpr *const *pair = data;
    return node == pair[0] ? pair[1] : args && node->arity > 0 ? ritz_copy(pool, node, args) : node;
}

const RitzExpr *ritz_put_for_letter(RitzPool *pool, const RitzExpr *formula, const RitzExpr *letter,
                                    const RitzExpr *to)
{
    return ritz_rewrite(pool, formula, RITZ_REACH_ALL, put, (const RitzExpr *[]){letter, to});
}

static const RitzExpr *op(const Powers *powers, RitzOp kind, const RitzExpr *a, const RitzExpr *b)
{
    return ritz_node(powers->pool, kind, a, b, NULL);
}

static const RitzExpr *at(const Powers *powers, const RitzExpr *term, double value)
{
    return ritz_put_for_letter(powers->pool, term, powers->letter,
                               ritz_number(powers->pool, value));
}

/* FALSE unless the term is a constant times a power, and there is room for that power. */
static gboolean add_term(Powers *powers, const RitzExpr *term, gboolean negative)
{
    const RitzExpr *constant = at(powers, term, 1);
    const double exponent = FINEST * log2(at(powers, term, 2)->value / constant->value);
    const double again = FINEST * log(at(powers, term, 3)->value / constant->value) / log(3);
    if (!(fabs(exponent - round(exponent)) < WHOLE && fabs(again - exponent) < WHOLE))
        return FALSE;
    constant = negative ? op(powers, RITZ_OP_NEGATE, constant, NULL) : constant;
    gsize i = 0;
    while (i < powers->count && powers->exponents[i] < round(exponent))
        i++;
    if (i < powers->count && powers->exponents[i] == round(exponent)) {
        powers->coefficients[i] = op(powers, RITZ_OP_ADD, powers->coefficients[i], constant);
        return TRUE;
    }
    if (powers->count == MOST_POWERS)
        return FALSE;
    for (gsize k = powers->count++; k > i; k--) {
        powers->coefficients[k] = powers->coefficients[k - 1];
        powers->exponents[k] = powers->exponents[k - 1];
    }
    powers->coefficients[i] = constant;
    powers->exponents[i] = (int)round(exponent);
    return TRUE;
}

static gboolean add_terms(Powers *powers, const RitzExpr *sum, gboolean negative)
{
    if (sum->op != RITZ_OP_ADD && sum->op != RITZ_OP_SUBTRACT)
        return add_term(powers, sum, negative);
    return add_terms(powers, sum->args[0], negative) &&
           add_terms(powers, sum->args[1], negative != (sum->op == RITZ_OP_SUBTRACT));
}

/* The power of the letter that makes the sum 0. `sign` chooses among two. */
static const RitzExpr *solve(const Powers *powers, int sign)
{
    const RitzExpr *const *c = powers->coefficients;
    const RitzExpr *two = ritz_number(powers->pool, 2);
    if (powers->count == 2)
        return op(powers, RITZ_OP_NEGATE, op(powers, RITZ_OP_DIVIDE, c[0], c[1]), NULL);
    const RitzExpr *half =
        op(powers, RITZ_OP_DIVIDE, c[1], op(powers, RITZ_OP_MULTIPLY, two, c[2]));
    const RitzExpr *root =
        ritz_call(powers->pool, "sqrt",
                  op(powers, RITZ_OP_SUBTRACT, op(powers, RITZ_OP_POWER, half, two),
                     op(powers, RITZ_OP_DIVIDE, c[0], c[2])));
    return op(powers, RITZ_OP_SUBTRACT, sign > 0 ? root : op(powers, RITZ_OP_NEGATE, root, NULL),
              half);
}

static const RitzExpr *root_of_sum(RitzPool *pool, const RitzExpr *sum, const RitzExpr *letter,
                                   double value)
{
    Powers *powers = &(Powers){pool, .letter = letter};
    const int *exponents = powers->exponents;
    if (!add_terms(powers, sum, FALSE) || powers->count < 2 ||
        (powers->count == 3 && exponents[0] + exponents[2] != 2 * exponents[1]))
        return NULL;
    const RitzExpr *inverse = op(powers, RITZ_OP_DIVIDE, ritz_number(pool, FINEST),
                                 ritz_number(pool, exponents[1] - exponents[0]));
    for (int sign = 1; sign >= -1; sign -= 2) {
        const RitzExpr *root = op(powers, RITZ_OP_POWER, solve(powers, sign), inverse);
        if (root->value * value < 0 && (exponents[1] - exponents[0]) % (2 * FINEST) == 0)
            root = op(powers, RITZ_OP_NEGATE, root, NULL);
        if (fabs(root->value - value) <= AGREES * fabs(value))
            return ritz_exact_reduce(pool, root, RITZ_PARAMETERS_AS_LETTERS);
    }
    return NULL;
}

const RitzExpr *ritz_exact_root(RitzPool *pool, const RitzExpr *formula, const RitzExpr *letter,
                                double value)
{
    switch (formula->op) {
    case RITZ_OP_ADD:
    case RITZ_OP_SUBTRACT:
        return root_of_sum(pool, formula, letter, value);
    case RITZ_OP_MULTIPLY: {
        const RitzExpr *root = ritz_exact_root(pool, formula->args[0], letter, value);
        return root ? root : ritz_exact_root(pool, formula->args[1], letter, value);
    }
    case RITZ_OP_NEGATE:
    case RITZ_OP_DIVIDE:
    case RITZ_OP_POWER:
        return ritz_exact_root(pool, formula->args[0], letter, value);
    default:
        return NULL;
    }
}
