/* Terms and sums as a textbook sets them out. */
#include "core/formula/algebra/terms.h"

#include "core/base/number.h"

#include <float.h>
#include <math.h>

enum {
    LARGEST_DENOMINATOR = 1000,
    DECIMAL_SCALE = 1000000, /* a denominator that divides this gives a short decimal */
};

/* Of two terms of one order, u_xx comes before u_yy. */
static int compare_terms(gconstpointer first, gconstpointer second)
{
    const RitzUses a = ritz_term_uses(*(const RitzTerm *)first) & RITZ_USES_UNKNOWN;
    const RitzUses b = ritz_term_uses(*(const RitzTerm *)second) & RITZ_USES_UNKNOWN;
    if (ritz_order_of(a) != ritz_order_of(b))
        return ritz_order_of(b) - ritz_order_of(a);
    return (int)ritz_last_of(a) - (int)ritz_last_of(b);
}

void ritz_sum_sort(RitzSum *sum)
{
    g_array_sort(sum->terms, compare_terms);
}

/* A magnitude as a small fraction, or over 1 if it reads better as a decimal, as 0.37 does. */
static void split_magnitude(double magnitude, double *numerator, double *denominator)
{
    if (ritz_as_fraction(magnitude, LARGEST_DENOMINATOR, numerator, denominator) &&
        !(*denominator >= 10 && fmod(*denominator, 5) == 0 &&
          fmod(DECIMAL_SCALE, *denominator) == 0))
        return;
    /* Rounding to 14 digits turns 0.30000000000000004 into 0.3. */
    const double rounded = ritz_to_digits(magnitude, 14);
    *numerator = fabs(rounded - magnitude) <= 4 * DBL_EPSILON * magnitude ? rounded : magnitude;
    *denominator = 1;
}

static const RitzExpr *join(RitzPool *pool, RitzOp op, const RitzExpr *a, const RitzExpr *b)
{
    return a && b ? ritz_node(pool, op, a, b, NULL) : a ? a : b;
}

static const RitzExpr *number_unless_one(RitzPool *pool, double value)
{
    return value == 1 ? NULL : ritz_number(pool, value);
}

static const RitzExpr *write_power(RitzPool *pool, const RitzExpr *base, double exponent)
{
    double numerator, denominator;
    split_magnitude(exponent, &numerator, &denominator);
    if (numerator == 1 && denominator <= 2)
        return denominator == 1 ? base : ritz_call(pool, "sqrt", base);
    return join(pool, RITZ_OP_POWER, base,
                join(pool, RITZ_OP_DIVIDE, ritz_number(pool, numerator),
                     number_unless_one(pool, denominator)));
}

/* |term|, with `lead` in front of its factors unless that is NULL. */
static const RitzExpr *write_magnitude(RitzPool *pool, const RitzExpr *lead, RitzTerm term)
{
    double numbers[2];
    split_magnitude(fabs(term.coefficient), &numbers[0], &numbers[1]);
    const RitzExpr *numerator =
        join(pool, RITZ_OP_MULTIPLY, number_unless_one(pool, numbers[0]), lead);
    const RitzExpr *denominator = number_unless_one(pool, numbers[1]);
    for (guint i = 0; i < term.count; i++) {
        RitzPower factor = term.factors[i];
        const RitzExpr **side = factor.exponent > 0 ? &numerator : &denominator;
        *side = join(pool, RITZ_OP_MULTIPLY, *side,
                     write_power(pool, factor.base->expr, fabs(factor.exponent)));
    }
    return join(pool, RITZ_OP_DIVIDE, numerator ? numerator : ritz_number(pool, 1), denominator);
}

static const RitzExpr *append(RitzPool *pool, const RitzExpr *sum, gboolean negative,
                              const RitzExpr *magnitude)
{
    if (!sum)
        return negative ? ritz_node(pool, RITZ_OP_NEGATE, magnitude, NULL, NULL) : magnitude;
    return ritz_node(pool, negative ? RITZ_OP_SUBTRACT : RITZ_OP_ADD, sum, magnitude, NULL);
}

const RitzExpr *ritz_term_write(RitzAlgebra *algebra, RitzTerm term)
{
    const RitzExpr *magnitude = write_magnitude(algebra->pool, NULL, term);
    if (magnitude->op == RITZ_OP_NUMBER)
        return ritz_number(algebra->pool, copysign(magnitude->value, term.coefficient));
    return append(algebra->pool, NULL, term.coefficient < 0, magnitude);
}

/* The factors that hold the unknown, which come last. */
static RitzTerm unknown_part(RitzTerm term)
{
    guint known = 0;
    while (known < term.count && !(term.factors[known].base->expr->uses & RITZ_USES_UNKNOWN))
        known++;
    return (RitzTerm){1, term.count - known, known < term.count ? term.factors + known : NULL};
}

/* Appends the term `first` together with the later ones that differ from it in known factors
 * alone, as in (1 + x) y″, and marks those as written. */
static const RitzExpr *append_group(RitzPool *pool, const RitzExpr *expr, const RitzSum *sum,
                                    guint first, gboolean *written)
{
    RitzTerm term = RITZ_TERM(sum, first), shared = unknown_part(term);
    gboolean negative = term.coefficient < 0;
    const RitzExpr *bracket = NULL;
    guint members = 0;
    for (guint i = first; i < sum->terms->len && shared.count > 0; i++) {
        RitzTerm other = RITZ_TERM(sum, i);
        if (written[i] || !ritz_terms_alike(unknown_part(other), shared))
            continue;
        other.count -= shared.count;
        bracket = append(pool, bracket, (other.coefficient < 0) != negative,
                         write_magnitude(pool, NULL, other));
        written[i] = TRUE;
        members++;
    }
    return append(pool, expr, negative,
                  members > 1 ? write_magnitude(pool, bracket, shared)
                              : write_magnitude(pool, NULL, term));
}

const RitzExpr *ritz_sum_write(RitzAlgebra *algebra, const RitzSum *sum)
{
    if (sum->terms->len <= 1)
        return ritz_term_write(algebra, sum->terms->len == 1 ? RITZ_TERM(sum, 0) : (RitzTerm){0});
    g_autofree gboolean *written = g_new0(gboolean, sum->terms->len);
    const RitzExpr *expr = NULL;
    for (guint i = 0; i < sum->terms->len; i++)
        if (!written[i])
            expr = append_group(algebra->pool, expr, sum, i, written);
    return expr;
}
