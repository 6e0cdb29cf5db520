/* No one rule says whether brackets read better kept or multiplied out, so both are tried and the
 * shorter is taken. */
#include "core/formula/algebra/tidy.h"

#include "core/formula/algebra/terms.h"

#include <math.h>

enum {
    LARGEST_FORMULA = 3000, /* nodes; nobody reads a longer one */
    MOST_CLEARINGS = 12,    /* denominators, one at a time */
    LARGEST_SIMPLE_DENOMINATOR = 8
};

/* Exponents such as 1/3 and 4/3 differ by an integer only to within rounding. */
static const double EXPONENT_TOLERANCE = 1e-12;

static const RitzExpr *shorter(const RitzAlgebra *algebra, const RitzExpr *best,
                               const RitzExpr *other)
{
    return algebra->failed || (best && best->size <= other->size) ? best : other;
}

static void add_times_power(RitzAlgebra *algebra, RitzSum *sum, RitzTerm term, RitzPower factor)
{
    ritz_sum_add(algebra, sum, ritz_term_times(algebra, term, (RitzTerm){1, 1, &factor}),
                 RITZ_EXPAND_ALL);
}

static double exponent_in(RitzTerm term, const RitzBase *base)
{
    for (guint i = 0; i < term.count; i++)
        if (term.factors[i].base == base)
            return term.factors[i].exponent;
    return 0;
}

/* The lowest fractional power of a bracket; its base is NULL if there is none. */
static RitzPower lowest_root(const RitzSum *sum)
{
    RitzPower lowest = {0};
    for (guint i = 0; i < sum->terms->len; i++) {
        for (guint j = 0; j < RITZ_TERM(sum, i).count; j++) {
            RitzPower factor = RITZ_TERM(sum, i).factors[j];
            if (factor.base->sum && factor.exponent != rint(factor.exponent) &&
                (!lowest.base || factor.exponent < lowest.exponent))
                lowest = factor;
        }
    }
    return lowest;
}

/* Brings the terms with powers of one root to the lowest of them, where they may cancel:
 * 1/√S − p²/S^(3/2) is 1/S^(3/2) for S = 1 + p². */
static RitzSum *join_roots(RitzAlgebra *algebra, RitzSum *sum)
{
    RitzPower root = lowest_root(sum), inverse = {root.base, -root.exponent};
    if (!root.base)
        return sum;
    RitzSum *numerator = ritz_sum_new(algebra), *joined = ritz_sum_new(algebra);
    for (guint i = 0; i < sum->terms->len; i++) {
        RitzTerm term = RITZ_TERM(sum, i);
        if (remainder(exponent_in(term, root.base) - root.exponent, 1) == 0)
            add_times_power(algebra, numerator, term, inverse);
        else
            ritz_sum_add(algebra, joined, term, RITZ_EXPAND_ALL);
    }
    for (guint i = 0; i < numerator->terms->len; i++)
        add_times_power(algebra, joined, RITZ_TERM(numerator, i), root);
    ritz_sum_sort(joined);
    return joined;
}

/* The shortest of `best` and the ways to multiply `term` out, each written by `write`. The fully
 * expanded sum is left in `expanded`. */
static const RitzExpr *shortest_expansion(RitzAlgebra *algebra, RitzTerm term, const RitzExpr *best,
                                          const RitzExpr *(*write)(RitzAlgebra *, const RitzSum *),
                                          RitzSum **expanded)
{
    for (RitzExpansion how = RITZ_EXPAND_NEEDED; how <= RITZ_EXPAND_ALL; how++) {
        *expanded = ritz_sum_new(algebra);
        ritz_sum_add(algebra, *expanded, term, how);
        ritz_sum_sort(*expanded);
        best = shorter(algebra, best, write(algebra, *expanded));
    }
    return shorter(algebra, best, write(algebra, join_roots(algebra, *expanded)));
}

const RitzExpr *ritz_tidy(RitzPool *pool, const RitzExpr *expr)
{
    if (expr->size > LARGEST_FORMULA)
        return expr;
    if (expr->op == RITZ_OP_EQUAL)
        return ritz_equal(pool, ritz_tidy(pool, expr->args[0]), ritz_tidy(pool, expr->args[1]));

    g_auto(RitzAlgebra) algebra = ritz_algebra_new(pool);
    RitzTerm term = ritz_term_of(&algebra, expr);
    const RitzExpr *best = shorter(&algebra, NULL, ritz_term_write(&algebra, term));
    RitzSum *sum = NULL;
    best = shortest_expansion(&algebra, term, best, ritz_sum_write, &sum);
    return best ? best : expr;
}

/* The power of `base` that can be taken out of every term, leaving only whole ones; or 0. */
static double common_exponent(const RitzSum *sum, const RitzBase *base)
{
    double least = INFINITY;
    for (guint i = 0; i < sum->terms->len; i++)
        least = fmin(least, exponent_in(RITZ_TERM(sum, i), base));
    for (guint i = 0; i < sum->terms->len; i++)
        if (fabs(remainder(exponent_in(RITZ_TERM(sum, i), base) - least, 1)) > EXPONENT_TOLERANCE)
            return 0;
    return least;
}

/* The largest thing to multiply an equation by. A whole positive power of the unknown is left in,
 * since it may be 0. */
static RitzPower next_multiplier(const RitzSum *sum, gboolean known_too)
{
    RitzPower best = {0};
    for (guint i = 0; i < sum->terms->len; i++) {
        for (guint j = 0; j < RITZ_TERM(sum, i).count; j++) {
            const RitzBase *base = RITZ_TERM(sum, i).factors[j].base;
            if (best.base && best.base->expr->size >= base->expr->size)
                continue;
            double common = common_exponent(sum, base);
            gboolean is_useful =
                base->expr->uses & RITZ_USES_UNKNOWN
                    ? common < 0
                    : known_too && common != 0 && !(base->expr->uses & RITZ_USES(RITZ_VAR_LAMBDA));
            if (is_useful)
                best = (RitzPower){base, -common};
        }
    }
    return best;
}

/* The equation multiplied through by the denominators that hold the unknown, as is done for the
 * catenoid; NULL if there are none. */
static RitzSum *clear_denominators(RitzAlgebra *algebra, const RitzSum *sum)
{
    RitzSum *cleared = NULL;
    for (int round = 0; round < MOST_CLEARINGS && !algebra->failed; round++) {
        RitzPower factor = next_multiplier(sum, round > 0);
        if (!factor.base)
            break;
        cleared = ritz_sum_new(algebra);
        for (guint i = 0; i < sum->terms->len; i++)
            add_times_power(algebra, cleared, RITZ_TERM(sum, i), factor);
        ritz_sum_sort(cleared);
        sum = cleared;
    }
    return cleared;
}

static double gcd(double a, double b)
{
    return b == 0 ? a : gcd(b, fmod(a, b));
}

/* The greatest common divisor of those coefficients of the unknown that are simple fractions.
 * Fifths were typed as decimals, such as 0.2, so they count only after another fraction. */
static double common_number(const RitzSum *sum)
{
    double numerator = 0, denominator = 1;
    guint count = 0;
    for (; count < sum->terms->len; count++) {
        RitzTerm term = RITZ_TERM(sum, count);
        double p, q;
        if (!(ritz_term_uses(term) & RITZ_USES_UNKNOWN))
            break;
        if (ritz_as_fraction(fabs(term.coefficient), LARGEST_SIMPLE_DENOMINATOR, &p, &q) &&
            (q != 5 || numerator > 0)) {
            numerator = gcd(numerator, p);
            denominator *= q / gcd(denominator, q);
        }
    }
    return count == 1      ? fabs(RITZ_TERM(sum, 0).coefficient)
           : numerator > 0 ? numerator / denominator
                           : 1;
}

static gboolean is_eigenproblem(const RitzSum *sum)
{
    for (guint i = 0; i < sum->terms->len; i++)
        if (!(ritz_term_uses(RITZ_TERM(sum, i)) & RITZ_USES_UNKNOWN))
            return FALSE;
    return sum->terms->len > 0 && !(ritz_term_uses(RITZ_TERM(sum, 0)) & RITZ_USES(RITZ_VAR_LAMBDA));
}

/* The −y″ of a linear equation is kept as it comes; anything else starts with a plus. */
static const RitzExpr *write_equation(RitzAlgebra *algebra, const RitzSum *sum, gboolean cleared)
{
    double scale = common_number(sum);
    if (sum->terms->len > 0 && RITZ_TERM(sum, 0).coefficient < 0 &&
        (cleared || sum->terms->len == 1 || ritz_order_of(ritz_term_uses(RITZ_TERM(sum, 0))) < 2))
        scale = -scale;

    RitzUses moved = is_eigenproblem(sum) ? RITZ_USES(RITZ_VAR_LAMBDA) : 0;
    RitzSum *left = ritz_sum_new(algebra), *right = ritz_sum_new(algebra);
    for (guint i = 0; i < sum->terms->len; i++) {
        RitzTerm term = RITZ_TERM(sum, i);
        gboolean stays =
            (ritz_term_uses(term) & RITZ_USES_UNKNOWN) && !(ritz_term_uses(term) & moved);
        term.coefficient /= stays ? scale : -scale;
        algebra->failed |= !isnormal(term.coefficient);
        g_array_append_val((stays ? left : right)->terms, term);
    }
    return ritz_equal(algebra->pool, ritz_sum_write(algebra, left), ritz_sum_write(algebra, right));
}

static const RitzExpr *write_uncleared(RitzAlgebra *algebra, const RitzSum *sum)
{
    return write_equation(algebra, sum, FALSE);
}

const RitzExpr *ritz_tidy_equation(RitzPool *pool, const RitzExpr *expr)
{
    const RitzExpr *best = NULL;
    if (expr->size <= LARGEST_FORMULA) {
        g_auto(RitzAlgebra) algebra = ritz_algebra_new(pool);
        RitzSum *sum = NULL;
        best =
            shortest_expansion(&algebra, ritz_term_of(&algebra, expr), NULL, write_uncleared, &sum);
        const RitzSum *cleared = clear_denominators(&algebra, sum);
        if (cleared)
            best = shorter(&algebra, best, write_equation(&algebra, cleared, TRUE));
    }
    return best ? best : ritz_equal(pool, expr, ritz_number(pool, 0));
}
