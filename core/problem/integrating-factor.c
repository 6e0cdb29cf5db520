/* a y″ + b y′ is (a/p)(p y′)′ if p′/p is the drift b/a, so p = exp ∫ b/a. */
#include "core/problem/draft.h"

#include "core/domain/probe.h"
#include "core/formula/algebra/calculus.h"
#include "core/formula/algebra/terms.h"
#include "core/formula/algebra/tidy.h"
#include "core/formula/program/program.h"

#include <gsl/gsl_chebyshev.h>
#include <math.h>

enum {
    LEAST_SERIES_ORDER = 16,
    MOST_SERIES_ORDER = 256,
    TAIL = 4, /* terms that must have died out */
};

/* A pole k/x is looked for at two points this share of the length from an end. There k must agree
 * to POLE_AGREEMENT, and it is rounded to POLE_ROUNDING so that 1 comes out as 1. */
static const double POLE_DISTANCE = 1e-7, POLE_AGREEMENT = 1e-4, POLE_ROUNDING = 1e9;

/* A quotient whose samples differ by less than this share is a constant. */
static const double CONSTANT = 1e-11;

/* What the last terms of a series may change ln p by. */
static const double SERIES_ERROR = 1e-11;

double ritz_pole_at(const RitzPart *end, const RitzExpr *drift)
{
    double k[2];
    for (guint i = 0; i < 2; i++) {
        const double at[RITZ_VAR_COUNT] = {end->x + (i + 1) * POLE_DISTANCE * end->inward};
        k[i] = (at[RITZ_VAR_X] - end->x) * ritz_evaluate(drift, at);
    }
    return fabs(k[1] - k[0]) < POLE_AGREEMENT * fabs(k[0])
               ? round(POLE_ROUNDING * (2 * k[0] - k[1])) / POLE_ROUNDING
               : 0;
}

const RitzExpr *ritz_distance_power(RitzPool *pool, const RitzPart *end, double k)
{
    const RitzExpr *x = ritz_variable(pool, RITZ_VAR_X);
    const RitzExpr *distance =
        end->inward > 0 ? ritz_subtract(pool, x, end->at) : ritz_subtract(pool, end->at, x);
    return ritz_power(pool, distance, ritz_number(pool, k));
}

/* |f|ᶜ if the term is c f′/f, and f keeps its sign; else NULL. */
static const RitzExpr *as_power_of(const RitzDraft *draft, const RitzExpr *term, const RitzExpr *f)
{
    RitzPool *pool = draft->pool;
    const RitzExpr *c = ritz_tidy(
        pool, ritz_divide(pool, ritz_multiply(pool, term, f), ritz_partial(pool, f, RITZ_VAR_X)));
    const RitzExtremes exponent = ritz_probe_extremes(draft->domain, RITZ_ANYWHERE, c);
    const RitzExtremes range = ritz_probe_extremes(draft->domain, RITZ_ANYWHERE, f);
    if (!(fabs(exponent.greatest - exponent.least) <= CONSTANT * fabs(exponent.least)) ||
        !isfinite(exponent.least) || !(range.least * range.greatest > 0))
        return NULL;
    return ritz_power(pool, range.least > 0 ? f : ritz_tidy(pool, ritz_negate(pool, f)),
                      c->uses ? ritz_number(pool, (exponent.least + exponent.greatest) / 2) : c);
}

/* exp ∫ term, or NULL. */
static const RitzExpr *factor_of_term(const RitzDraft *draft, RitzAlgebra *algebra, RitzTerm term)
{
    static const char *const logarithmic[][2] = {
        {"tan", "cos"}, {"cot", "sin"}, {"tanh", "cosh"}, {"coth", "sinh"}};
    RitzPool *pool = draft->pool;
    const RitzExpr *written = ritz_term_write(algebra, term);
    for (guint i = 0; i < term.count; i++) {
        const RitzExpr *f = term.factors[i].base->expr;
        for (gsize j = 0; j < G_N_ELEMENTS(logarithmic); j++)
            f = ritz_is_call_of(f, logarithmic[j][0])
                    ? ritz_call(pool, logarithmic[j][1], f->args[0])
                    : f;
        const RitzExpr *power = f->uses ? as_power_of(draft, written, f) : NULL;
        if (power)
            return power;
    }
    const RitzExpr *integral = ritz_antiderivative(pool, written, RITZ_VAR_X);
    return integral ? ritz_call(pool, "exp", ritz_tidy(pool, integral)) : NULL;
}

static const RitzExpr *closed_factor(const RitzDraft *draft, const RitzExpr *drift)
{
    g_auto(RitzAlgebra) algebra = ritz_algebra_new(draft->pool);
    const RitzTerm whole = ritz_term_of(&algebra, drift);
    RitzSum *sum = ritz_sum_new(&algebra);
    ritz_sum_add(&algebra, sum, whole, RITZ_EXPAND_ALL);
    const RitzExpr *product = ritz_number(draft->pool, 1);
    for (guint i = 0; product && !algebra.failed && i < sum->terms->len; i++) {
        const RitzExpr *factor = factor_of_term(draft, &algebra, RITZ_TERM(sum, i));
        product = factor ? ritz_multiply(draft->pool, product, factor) : NULL;
    }
    product = product || algebra.failed ? product : factor_of_term(draft, &algebra, whole);
    return product && !algebra.failed ? ritz_tidy(draft->pool, product) : NULL;
}

static double value_at(double x, void *formula)
{
    return ritz_evaluate(formula, (const double[RITZ_VAR_COUNT]){x});
}

static void evaluate_series(gconstpointer series, const double *x, gsize count, double *values)
{
    for (gsize i = 0; i < count; i++)
        values[i] = gsl_cheb_eval(series, x[i]);
}

/* The series less its value in the middle, as a formula that lives in the pool. */
static const RitzExpr *series_formula(RitzPool *pool, const gsl_cheb_series *series)
{
    const gsize bytes = (series->order + 1) * sizeof *series->c;
    gsl_cheb_series *kept = ritz_pool_alloc(pool, sizeof *kept);
    *kept = (gsl_cheb_series){.c = memcpy(ritz_pool_alloc(pool, bytes), series->c, bytes),
                              .order = series->order,
                              .a = series->a,
                              .b = series->b};
    return ritz_subtract(pool, ritz_given(pool, (RitzGiven){evaluate_series, kept}),
                         ritz_number(pool, gsl_cheb_eval(series, (series->a + series->b) / 2)));
}

/* ∫ smooth from the middle of the interval as a Chebyshev series; NULL if none converges. */
static const RitzExpr *series_integral(const RitzDraft *draft, const RitzExpr *smooth)
{
    const double from = draft->domain->low.x, to = draft->domain->high.x;
    const RitzExpr *formula = NULL;
    for (gsize order = LEAST_SERIES_ORDER; !formula && order <= MOST_SERIES_ORDER; order *= 2) {
        gsl_cheb_series *series = gsl_cheb_alloc(order), *integral = gsl_cheb_alloc(order);
        gsl_cheb_init(series, &(gsl_function){value_at, (gpointer)smooth}, from, to);
        gsl_cheb_calc_integ(integral, series);
        double tail = 0;
        for (gsize j = order + 1 - TAIL; j <= order; j++)
            tail += fabs(integral->c[j]);
        if (tail <= SERIES_ERROR)
            formula = series_formula(draft->pool, integral);
        gsl_cheb_free(series);
        gsl_cheb_free(integral);
    }
    return formula;
}

/* A power for the pole at each end, times the exponential of a series for the rest. */
static const RitzExpr *series_factor(const RitzDraft *draft, const RitzExpr *drift)
{
    RitzPool *pool = draft->pool;
    const RitzExpr *powers = ritz_number(pool, 1), *rest = drift;
    for (const RitzPart *end = draft->domain->parts;
         end < draft->domain->parts + draft->domain->part_count; end++) {
        const double k = ritz_pole_at(end, drift);
        const RitzExpr *offset = ritz_subtract(pool, ritz_variable(pool, RITZ_VAR_X), end->at);
        powers = ritz_multiply(pool, powers, ritz_distance_power(pool, end, k));
        rest = ritz_subtract(pool, rest, ritz_divide(pool, ritz_number(pool, k), offset));
    }
    const RitzExpr *integral = series_integral(draft, rest);
    return integral ? ritz_multiply(pool, powers, ritz_call(pool, "exp", integral)) : NULL;
}

const RitzExpr *ritz_integrating_factor(const RitzDraft *draft, const RitzExpr *drift,
                                        gboolean *is_closed)
{
    const RitzExpr *closed = closed_factor(draft, drift);
    *is_closed = closed != NULL;
    return closed ? closed : series_factor(draft, drift);
}
