#include "core/formula/algebra/terms.h"

#include <float.h>
#include <math.h>

enum {
    WORK_LIMIT = 400000, /* steps; multiplying out can grow exponentially */
    HIGHEST_EXPANDED_POWER = 8,
    MOST_BASES = 1024,
    LARGEST_NUMERATOR = 1000000,      /* a longer one reads no better than a decimal */
    RANK_OF_SUM = 2 + RITZ_VAR_COUNT, /* after the numbers, the parameters and the variables */
    RANKS_PER_GROUP = RANK_OF_SUM + 2,
};

static const double ROUNDING = 4 * DBL_EPSILON;

RitzAlgebra ritz_algebra_new(RitzPool *pool)
{
    return (RitzAlgebra){.pool = pool,
                         .scratch = ritz_pool_new(),
                         .bases = g_ptr_array_new(),
                         .arrays = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref)};
}

void ritz_algebra_clear(RitzAlgebra *algebra)
{
    g_clear_pointer(&algebra->scratch, ritz_pool_free);
    g_clear_pointer(&algebra->bases, g_ptr_array_unref);
    g_clear_pointer(&algebra->arrays, g_ptr_array_unref);
}

/* Counts some work, and says whether to go on. */
static gboolean charge_work(RitzAlgebra *algebra, guint work)
{
    algebra->work += work;
    algebra->failed |= algebra->work > WORK_LIMIT;
    return !algebra->failed;
}

gboolean ritz_as_fraction(double value, int largest, double *numerator, double *denominator)
{
    for (int q = 1; q <= largest && fabs(value) * q < LARGEST_NUMERATOR; q++) {
        double p = rint(value * q);
        if (fabs(value * q - p) <= ROUNDING * fabs(p)) {
            *numerator = p;
            *denominator = q;
            return TRUE;
        }
    }
    return FALSE;
}

/* a + b, without the rounding error that cancellation leaves: 0.3 − 0.1 − 0.2 is 0. */
static double rounded_sum(double a, double b)
{
    double sum = a + b, whole = rint(sum);
    gboolean is_rounding = fabs(sum - whole) <= ROUNDING * fmin(fabs(a), fabs(b));
    return is_rounding ? whole : sum;
}

static RitzTerm number(RitzAlgebra *algebra, double value)
{
    algebra->failed |= value != 0 && !isnormal(value);
    return (RitzTerm){.coefficient = value};
}

RitzUses ritz_term_uses(RitzTerm term)
{
    RitzUses uses = 0;
    for (guint i = 0; i < term.count; i++)
        uses |= term.factors[i].base->expr->uses;
    return uses;
}

gboolean ritz_terms_alike(RitzTerm a, RitzTerm b)
{
    if (a.count != b.count)
        return FALSE;
    for (guint i = 0; i < a.count; i++)
        if (a.factors[i].base != b.factors[i].base ||
            fabs(a.factors[i].exponent - b.factors[i].exponent) >
                ROUNDING * fabs(a.factors[i].exponent))
            return FALSE;
    return TRUE;
}

RitzTerm ritz_term_times(RitzAlgebra *algebra, RitzTerm a, RitzTerm b)
{
    RitzTerm product = number(algebra, a.coefficient * b.coefficient);
    algebra->failed |= product.coefficient == 0 && a.coefficient != 0 && b.coefficient != 0;
    if (product.coefficient == 0 || !charge_work(algebra, 4 + a.count + b.count))
        return product;
    RitzPower *factors = ritz_pool_alloc(algebra->scratch, (a.count + b.count) * sizeof *factors);
    for (guint i = 0, j = 0; i < a.count || j < b.count;) {
        RitzPower next;
        if (j == b.count || (i < a.count && a.factors[i].base->rank < b.factors[j].base->rank)) {
            next = a.factors[i++];
        } else {
            next = b.factors[j++];
            if (i < a.count && a.factors[i].base == next.base)
                next.exponent = rounded_sum(next.exponent, a.factors[i++].exponent);
        }
        if (next.exponent != 0)
            factors[product.count++] = next;
    }
    product.factors = factors;
    return product;
}

static gboolean same_sum(RitzAlgebra *algebra, const RitzSum *a, const RitzSum *b)
{
    if (!a || !b || a->terms->len != b->terms->len)
        return FALSE;
    for (guint i = 0; i < a->terms->len; i++) {
        guint j = 0;
        while (j < b->terms->len && !ritz_terms_alike(RITZ_TERM(a, i), RITZ_TERM(b, j)))
            j++;
        if (!charge_work(algebra, j + 1) || j == b->terms->len ||
            RITZ_TERM(a, i).coefficient != RITZ_TERM(b, j).coefficient)
            return FALSE;
    }
    return TRUE;
}

/* Constants, then x, then the unknown; in each, letters before brackets before functions. */
static guint rank_of(const RitzExpr *expr, gboolean is_sum, guint sequence)
{
    guint group = expr->uses & RITZ_USES_UNKNOWN             ? 3
                  : expr->uses & ~RITZ_USES(RITZ_VAR_LAMBDA) ? 2
                  : expr->uses                               ? 1
                                                             : 0;
    guint kind = expr->op == RITZ_OP_VARIABLE || expr->op == RITZ_OP_POINT  ? 2 + expr->variable
                 : expr->op == RITZ_OP_NUMBER || ritz_has_value(expr, G_PI) ? 0
                 : expr->op == RITZ_OP_NAMED                                ? 1
                                                                            : RANK_OF_SUM + !is_sum;
    if (expr->op == RITZ_OP_VARIABLE && expr->variable == RITZ_VAR_K)
        kind = 1;
    return (group * RANKS_PER_GROUP + kind) * MOST_BASES + sequence;
}

static RitzTerm base_term(RitzAlgebra *algebra, const RitzExpr *expr, const RitzSum *sum,
                          double exponent)
{
    GPtrArray *bases = algebra->bases;
    RitzBase *base = NULL;
    for (guint i = 0; i < bases->len && !base; i++) {
        RitzBase *known = bases->pdata[i];
        if (known->expr == expr || same_sum(algebra, known->sum, sum))
            base = known;
    }
    if (!base) {
        base = ritz_pool_alloc(algebra->scratch, sizeof *base);
        *base = (RitzBase){expr, sum, rank_of(expr, sum != NULL, bases->len)};
        g_ptr_array_add(bases, base);
        algebra->failed |= bases->len > MOST_BASES;
    }
    RitzPower *factor = ritz_pool_alloc(algebra->scratch, sizeof *factor);
    *factor = (RitzPower){base, exponent};
    return (RitzTerm){1, 1, factor};
}

RitzSum *ritz_sum_new(RitzAlgebra *algebra)
{
    RitzSum *sum = ritz_pool_alloc(algebra->scratch, sizeof *sum);
    sum->terms = g_array_new(FALSE, FALSE, sizeof(RitzTerm));
    g_ptr_array_add(algebra->arrays, sum->terms);
    return sum;
}

/* Only a whole power may be taken factor by factor: √(x²) is not x. */
static RitzTerm raise_term(RitzAlgebra *algebra, RitzTerm term, double exponent)
{
    double coefficient = pow(term.coefficient, exponent);
    gboolean plain = term.count == 1 && term.coefficient == 1 && term.factors[0].exponent == 1;
    gboolean whole_root = term.count == 0 && coefficient == rint(coefficient);
    if (exponent != rint(exponent) && !plain && !whole_root) {
        RitzSum *alone = ritz_sum_new(algebra);
        g_array_append_val(alone->terms, term);
        return base_term(algebra, ritz_term_write(algebra, term), alone, exponent);
    }
    algebra->failed |= coefficient == 0 && term.coefficient != 0;
    RitzTerm power = number(algebra, coefficient);
    RitzPower *factors = ritz_pool_alloc(algebra->scratch, term.count * sizeof *factors);
    for (; power.count < term.count && exponent != 0; power.count++) {
        factors[power.count] = term.factors[power.count];
        factors[power.count].exponent *= exponent;
        algebra->failed |= !isnormal(factors[power.count].exponent);
    }
    power.factors = factors;
    return power;
}

static gboolean is_to_expand(RitzTerm term, RitzPower factor, RitzExpansion expansion)
{
    if (!factor.base->sum || factor.exponent != rint(factor.exponent))
        return FALSE;
    if (factor.base->sum->terms->len == 1)
        return TRUE;
    if (expansion == RITZ_EXPAND_ALL)
        return factor.exponent > 0 && factor.exponent <= HIGHEST_EXPANDED_POWER;
    return factor.exponent == 1 &&
           (term.count == 1 || (factor.base->expr->uses & RITZ_USES_UNKNOWN));
}

static void collect(RitzAlgebra *algebra, RitzSum *sum, RitzTerm term)
{
    for (guint i = 0; i < sum->terms->len; i++) {
        RitzTerm *like = &RITZ_TERM(sum, i);
        if (!ritz_terms_alike(*like, term))
            continue;
        like->coefficient =
            number(algebra, rounded_sum(like->coefficient, term.coefficient)).coefficient;
        if (like->coefficient == 0)
            g_array_remove_index(sum->terms, i);
        return;
    }
    g_array_append_val(sum->terms, term);
    algebra->failed |= sum->terms->len > RITZ_MOST_TERMS;
}

void ritz_sum_add(RitzAlgebra *algebra, RitzSum *sum, RitzTerm term, RitzExpansion expansion)
{
    if (term.coefficient == 0 || !charge_work(algebra, 1 + sum->terms->len / 4))
        return;
    guint i = 0;
    while (i < term.count && !is_to_expand(term, term.factors[i], expansion))
        i++;
    if (i == term.count) {
        collect(algebra, sum, term);
        return;
    }
    const RitzBase *base = term.factors[i].base;
    double taken = base->sum->terms->len == 1 ? term.factors[i].exponent : 1;
    RitzTerm rest = ritz_term_times(algebra, term, (RitzTerm){1, 1, &(RitzPower){base, -taken}});
    for (guint j = 0; j < base->sum->terms->len && !algebra->failed; j++) {
        RitzTerm part = raise_term(algebra, RITZ_TERM(base->sum, j), taken);
        ritz_sum_add(algebra, sum, ritz_term_times(algebra, rest, part), expansion);
    }
}

static void add_terms_of(RitzAlgebra *algebra, RitzSum *sum, const RitzExpr *expr, double sign)
{
    if (expr->op == RITZ_OP_ADD || expr->op == RITZ_OP_SUBTRACT) {
        add_terms_of(algebra, sum, expr->args[0], sign);
        add_terms_of(algebra, sum, expr->args[1], expr->op == RITZ_OP_ADD ? sign : -sign);
        return;
    }
    RitzTerm term = ritz_term_of(algebra, expr);
    term.coefficient *= sign;
    ritz_sum_add(algebra, sum, term, RITZ_EXPAND_NEEDED);
}

static RitzTerm term_of_sum(RitzAlgebra *algebra, const RitzExpr *expr)
{
    RitzSum *sum = ritz_sum_new(algebra);
    add_terms_of(algebra, sum, expr, 1);
    if (sum->terms->len <= 1 || algebra->failed)
        return sum->terms->len == 1 ? RITZ_TERM(sum, 0) : number(algebra, 0);
    ritz_sum_sort(sum);
    return base_term(algebra, ritz_sum_write(algebra, sum), sum, 1);
}

/* Anything else is a base, with its arguments tidied. */
static RitzTerm term_of_parts(RitzAlgebra *algebra, const RitzExpr *expr)
{
    RitzTerm terms[3] = {0};
    const RitzExpr *args[3] = {NULL};
    for (guint i = 0; i < expr->arity; i++) {
        const gboolean undefined = expr->op == RITZ_OP_IF && expr->args[i]->op == RITZ_OP_NUMBER &&
                                   isnan(expr->args[i]->value);
        terms[i] = undefined ? terms[i] : ritz_term_of(algebra, expr->args[i]);
        args[i] = undefined ? expr->args[i] : ritz_term_write(algebra, terms[i]);
    }
    if (expr->op == RITZ_OP_POWER && terms[1].count == 0 && !ritz_has_value(args[0], G_E))
        return raise_term(algebra, terms[0], terms[1].coefficient);
    if (ritz_is_call_of(expr, "sqrt"))
        return raise_term(algebra, terms[0], 0.5);
    const RitzExpr *base = ritz_rebuild(algebra->pool, expr, args);
    if (base->op == RITZ_OP_NUMBER)
        return number(algebra, base->value);
    return base_term(algebra, base, NULL, 1);
}

RitzTerm ritz_term_of(RitzAlgebra *algebra, const RitzExpr *expr)
{
    if (!charge_work(algebra, 1))
        return number(algebra, 0);
    switch (expr->op) {
    case RITZ_OP_NUMBER:
        return number(algebra, expr->value);
    case RITZ_OP_NEGATE:
        return ritz_term_times(algebra, number(algebra, -1), ritz_term_of(algebra, expr->args[0]));
    case RITZ_OP_ADD:
    case RITZ_OP_SUBTRACT:
        return term_of_sum(algebra, expr);
    case RITZ_OP_MULTIPLY:
    case RITZ_OP_DIVIDE: {
        RitzTerm a = ritz_term_of(algebra, expr->args[0]), b = ritz_term_of(algebra, expr->args[1]);
        return ritz_term_times(algebra, a,
                               expr->op == RITZ_OP_DIVIDE ? raise_term(algebra, b, -1) : b);
    }
    default:
        return term_of_parts(algebra, expr);
    }
}
