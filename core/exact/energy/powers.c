#include "core/exact/energy/powers.h"

#include "core/exact/reduce.h"
#include "core/formula/program/program.h"

#include <math.h>

enum {
    MOST_TERMS = 600,
    MOST_WORK = 40000, /* terms in all */
    MOST_SHIFT = 40,   /* of the argument of Γ, and of a power that is multiplied out */
};

/* Values this near may be the same constant. */
static const double NEAR = 1e-9;

/* c xᵖ times one of 1, exp(b x^q) and (a + b x^q)ˢ. What it does not have is NULL. */
typedef struct {
    const RitzExpr *c, *p, *q, *a, *b, *s;
} Term;

typedef struct {
    RitzPool *pool;
    double inside; /* an x of the interval */
    GArray *gammas;
    GPtrArray *sums; /* owns them */
    gsize work;
    gboolean failed;
} Expansion;

/* Nothing is folded, since that would round. */
static const RitzExpr *op(const Expansion *e, RitzOp kind, const RitzExpr *a, const RitzExpr *b)
{
    return ritz_node(e->pool, kind, a, b, NULL);
}

static const RitzExpr *number(const Expansion *e, double value)
{
    return ritz_number(e->pool, value);
}

static const RitzExpr *times(const Expansion *e, const RitzExpr *a, const RitzExpr *b)
{
    return op(e, RITZ_OP_MULTIPLY, a, b);
}

/* Whether a constant is this whole number whatever its letters are. */
static gboolean is_whole(const Expansion *e, const RitzExpr *constant, double whole)
{
    const RitzExpr *reduced =
        constant->op != RITZ_OP_NUMBER && fabs(constant->value - whole) <= NEAR
            ? ritz_exact_reduce(e->pool, constant, RITZ_PARAMETERS_AS_LETTERS)
            : constant;
    return reduced && reduced->value == whole && !(reduced->ops & RITZ_HAS(RITZ_OP_NAMED));
}

static gboolean are_equal(const Expansion *e, const RitzExpr *a, const RitzExpr *b)
{
    return a == b || is_whole(e, op(e, RITZ_OP_SUBTRACT, a, b), 0);
}

static GArray *sum_new(Expansion *e)
{
    GArray *sum = g_array_new(FALSE, FALSE, sizeof(Term));
    g_ptr_array_add(e->sums, sum);
    return sum;
}

static GArray *add(Expansion *e, GArray *sum, Term term)
{
    e->failed |= sum->len == MOST_TERMS || ++e->work > MOST_WORK;
    return e->failed ? sum : g_array_append_val(sum, term);
}

static GArray *monomial(Expansion *e, const RitzExpr *c, double p)
{
    return add(e, sum_new(e), (Term){c, .p = number(e, p)});
}

static GArray *give_up(Expansion *e)
{
    e->failed = TRUE;
    return sum_new(e);
}

static Term multiply_terms(Expansion *e, Term one, Term other)
{
    Term product = one.q ? one : other;
    product.c = times(e, one.c, other.c);
    product.p = op(e, RITZ_OP_ADD, one.p, other.p);
    if (!one.q || !other.q)
        return product;
    if (!one.s && !other.s && are_equal(e, one.q, other.q))
        product.b = op(e, RITZ_OP_ADD, one.b, other.b);
    else if (one.s && other.s && are_equal(e, one.q, other.q) && are_equal(e, one.a, other.a) &&
             are_equal(e, one.b, other.b))
        product.s = op(e, RITZ_OP_ADD, one.s, other.s);
    else
        e->failed = TRUE;
    return product;
}

static GArray *multiply(Expansion *e, const GArray *one, const GArray *other)
{
    GArray *product = sum_new(e);
    for (guint k = 0; k < one->len * other->len && !e->failed; k++)
        add(e, product,
            multiply_terms(e, g_array_index(one, Term, k / other->len),
                           g_array_index(other, Term, k % other->len)));
    return product;
}

/* A sum as a + b x^q; either constant may be NULL. */
static Term as_binomial(Expansion *e, const GArray *sum)
{
    Term binomial = {number(e, 1), .p = number(e, 0)};
    for (guint i = 0; i < sum->len; i++) {
        const Term term = g_array_index(sum, Term, i);
        const gboolean constant = is_whole(e, term.p, 0);
        const RitzExpr **part = constant ? &binomial.a : &binomial.b;
        e->failed |= term.q || (!constant && binomial.q && !are_equal(e, binomial.q, term.p));
        binomial.q = constant ? binomial.q : term.p;
        *part = *part ? op(e, RITZ_OP_ADD, *part, term.c) : term.c;
    }
    return binomial;
}

static GArray *expand(Expansion *e, const RitzExpr *expr);

static GArray *exponential(Expansion *e, const RitzExpr *argument)
{
    Term term = as_binomial(e, expand(e, argument));
    term.c = term.a ? ritz_call(e->pool, "exp", g_steal_pointer(&term.a)) : term.c;
    return add(e, sum_new(e), term);
}

/* The exponent goes inside products, so that a bracket is not multiplied out before it is met. */
static GArray *power(Expansion *e, const RitzExpr *base, const RitzExpr *s)
{
    const RitzExpr *const *args = base->args;
    if (s->op == RITZ_OP_NUMBER && s->value == floor(s->value) && s->value >= 0 &&
        s->value <= MOST_SHIFT) {
        GArray *product = monomial(e, number(e, 1), 0), *factor = expand(e, base);
        for (int k = 0; k < (int)s->value; k++)
            product = multiply(e, product, factor);
        return product;
    }
    if (base->uses && base->op == RITZ_OP_MULTIPLY)
        return multiply(e, power(e, args[0], s), power(e, args[1], s));
    if (base->uses && base->op == RITZ_OP_POWER && !args[1]->uses &&
        ritz_evaluate(args[0], (const double[RITZ_VAR_COUNT]){e->inside}) > 0)
        return power(e, args[0], times(e, args[1], s));
    const GArray *sum = expand(e, base);
    if (sum->len != 1) {
        Term term = as_binomial(e, sum);
        term.s = s;
        return term.a && term.b ? add(e, sum_new(e), term) : give_up(e);
    }
    Term term = g_array_index(sum, Term, 0);
    term.c = op(e, RITZ_OP_POWER, term.c, s);
    term.p = times(e, term.p, s);
    const RitzExpr **scaled = term.s ? &term.s : &term.b;
    *scaled = *scaled ? times(e, *scaled, s) : NULL;
    return add(e, sum_new(e), term);
}

static GArray *call(Expansion *e, const RitzExpr *expr)
{
    const RitzExpr *argument = expr->args[0];
    if (ritz_is_call_of(expr, "exp"))
        return exponential(e, argument);
    if (ritz_is_call_of(expr, "sqrt"))
        return power(e, argument, number(e, 0.5));
    const gboolean is_abs = ritz_is_call_of(expr, "abs");
    const GArray *sum = is_abs || ritz_is_call_of(expr, "sign") ? expand(e, argument) : NULL;
    if (!sum || sum->len != 1)
        return give_up(e);
    const double inside = ritz_evaluate(argument, (const double[RITZ_VAR_COUNT]){e->inside});
    GArray *sign = monomial(e, number(e, copysign(1, inside)), 0);
    return is_abs ? multiply(e, sign, sum) : sign;
}

static GArray *expand(Expansion *e, const RitzExpr *expr)
{
    const RitzExpr *a = expr->args[0], *b = expr->args[1];
    if (e->failed || !expr->uses)
        return monomial(e, expr, 0);
    switch (expr->op) {
    case RITZ_OP_VARIABLE:
        return monomial(e, number(e, 1), 1);
    case RITZ_OP_NEGATE:
        return multiply(e, monomial(e, number(e, -1), 0), expand(e, a));
    case RITZ_OP_ADD:
    case RITZ_OP_SUBTRACT: {
        GArray *sum = expand(e, a);
        const GArray *more =
            expand(e, expr->op == RITZ_OP_ADD ? b : op(e, RITZ_OP_NEGATE, b, NULL));
        for (guint i = 0; i < more->len; i++)
            add(e, sum, g_array_index(more, Term, i));
        return sum;
    }
    case RITZ_OP_MULTIPLY:
        return multiply(e, expand(e, a), expand(e, b));
    case RITZ_OP_DIVIDE:
        return multiply(e, expand(e, a), power(e, b, number(e, -1)));
    case RITZ_OP_POWER:
        if (!b->uses)
            return power(e, a, b);
        return a->uses ? give_up(e) : exponential(e, times(e, ritz_call(e->pool, "ln", a), b));
    case RITZ_OP_CALL:
        return call(e, expr);
    default:
        return give_up(e);
    }
}

/* By Γ(z + 1) = z Γ(z). */
static const RitzExpr *shifted(const Expansion *e, RitzGamma from, int shift)
{
    const RitzExpr *value = from.letter;
    for (int k = MIN(shift, 0); k < MAX(shift, 0); k++)
        value = op(e, shift > 0 ? RITZ_OP_MULTIPLY : RITZ_OP_DIVIDE, value,
                   op(e, RITZ_OP_ADD, from.argument, number(e, k)));
    return value;
}

static const RitzExpr *gamma_of(Expansion *e, const RitzExpr *z)
{
    e->failed |= !(z->value > 0 && z->value < MOST_SHIFT);
    for (guint i = 0; !e->failed && i < e->gammas->len; i++) {
        const RitzGamma known = g_array_index(e->gammas, RitzGamma, i);
        const RitzExpr *shift = op(e, RITZ_OP_SUBTRACT, z, known.argument);
        if (is_whole(e, shift, round(shift->value)))
            return shifted(e, known, (int)round(shift->value));
    }
    g_autofree char *name = g_strdup_printf("Γ_%u", e->gammas->len);
    const RitzGamma fresh = {
        z, ritz_parameter(e->pool, g_intern_string(name), number(e, tgamma(z->value)))};
    g_array_append_val(e->gammas, fresh);
    return fresh.letter;
}

static const RitzExpr *beta_of(Expansion *e, const RitzExpr *z, const RitzExpr *w)
{
    return op(e, RITZ_OP_DIVIDE, times(e, gamma_of(e, z), gamma_of(e, w)),
              gamma_of(e, op(e, RITZ_OP_ADD, z, w)));
}

/* Without its c. Putting t = |b| x^q, or that over a, gives Euler's integrals. */
static const RitzExpr *integrate(Expansion *e, Term term, const RitzExpr *end)
{
    const RitzExpr *raised = op(e, RITZ_OP_ADD, term.p, number(e, 1));
    if (!term.q)
        return end && raised->value > 0
                   ? op(e, RITZ_OP_DIVIDE, op(e, RITZ_OP_POWER, end, raised), raised)
                   : NULL;
    const RitzExpr *z = op(e, RITZ_OP_DIVIDE, raised, term.q), *found = NULL;
    const RitzExpr *minus_b = op(e, RITZ_OP_NEGATE, term.b, NULL);
    if (!term.s && !end && term.b->value < 0)
        found = op(e, RITZ_OP_DIVIDE, gamma_of(e, z), op(e, RITZ_OP_POWER, minus_b, z));
    else if (term.s && !end && term.a->value > 0 && term.b->value > 0)
        found = times(e, op(e, RITZ_OP_POWER, op(e, RITZ_OP_DIVIDE, term.a, term.b), z),
                      beta_of(e, z, op(e, RITZ_OP_NEGATE, op(e, RITZ_OP_ADD, term.s, z), NULL)));
    else if (term.s && end && term.a->value > 0 &&
             are_equal(e, term.a, times(e, minus_b, op(e, RITZ_OP_POWER, end, term.q))))
        found = times(e, op(e, RITZ_OP_POWER, end, raised),
                      beta_of(e, z, op(e, RITZ_OP_ADD, term.s, number(e, 1))));
    if (found && term.s)
        found = times(e, op(e, RITZ_OP_POWER, term.a, term.s), found);
    return found && term.q->value > 0 ? op(e, RITZ_OP_DIVIDE, found, term.q) : NULL;
}

const RitzExpr *ritz_integrate_powers(RitzPool *pool, const RitzExpr *integrand,
                                      const RitzExpr *end, GArray *gammas)
{
    g_return_val_if_fail(pool && integrand && gammas, NULL);
    g_autoptr(GPtrArray) sums = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    Expansion *e = &(Expansion){pool, end ? end->value / 2 : 1, gammas, .sums = sums};
    if (gammas->len == 0) {
        const RitzGamma known[] = {
            {number(e, 1), number(e, 1)},
            {number(e, 0.5), op(e, RITZ_OP_POWER, ritz_named(pool, "π", G_PI), number(e, 0.5))}};
        g_array_append_vals(gammas, known, G_N_ELEMENTS(known));
    }
    const GArray *terms = expand(e, integrand);
    const RitzExpr *sum = number(e, 0);
    for (guint i = 0; i < terms->len && !e->failed; i++) {
        const Term term = g_array_index(terms, Term, i);
        const RitzExpr *integral = is_whole(e, term.c, 0) ? term.c : integrate(e, term, end);
        if (!integral)
            return NULL;
        sum = op(e, RITZ_OP_ADD, sum, times(e, term.c, integral));
    }
    return e->failed ? NULL : sum;
}
