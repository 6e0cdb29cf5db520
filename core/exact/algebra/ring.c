#include "core/exact/algebra/ratio.h"

#include <math.h>

enum {
    MOST_TERMS = 2000,
    MOST_BITS = 4000,
    EXPONENT_WORDS = RITZ_ATOMS / 8,
    CALL_WORK = 100,        /* of any call into FLINT */
    GCD_WORK = 20,          /* for each word and each degree */
    EVALUATION_WORK = 1000, /* for each term */
};

/* Under a second of work; and the most for one product, whose every word may have to be stored. */
static const double MOST_WORK = 5e8, MOST_PRODUCT_WORK = 8e6, MOST_BYTES = 64e6;

/* A sum this far below its terms has no digit left. */
static const double ROUNDING = 1e-280;

RitzRing *ritz_ring_new(RitzParameterStyle style, GCancellable *cancel)
{
    RitzRing *ring = g_new(RitzRing, 1);
    *ring = (RitzRing){.newest = RITZ_ATOMS,
                       .style = style,
                       .pinned = g_hash_table_new(NULL, NULL),
                       .cancel = cancel,
                       .pool = ritz_pool_new(),
                       .polys = g_ptr_array_new(),
                       .ratios = g_ptr_array_new()};
    fmpq_mpoly_ctx_init(ring->context, RITZ_ATOMS, ORD_LEX);
    for (slong i = 0; i < RITZ_ATOMS; i++) {
        ring->atoms[i].kind = RITZ_ATOM_SYMBOL;
        mpfr_init2(ring->atoms[i].value, RITZ_PRECISION);
    }
    RitzPoly *unit = ritz_poly_new(ring);
    fmpq_mpoly_one(unit, ring->context);
    ring->unit = unit;
    ring->zero = ritz_ratio_small(ring, 0, 1);
    ring->one = ritz_ratio_small(ring, 1, 1);
    return ring;
}

void ritz_ring_free(RitzRing *ring)
{
    if (!ring)
        return;
    for (guint i = 0; i < ring->polys->len; i++)
        fmpq_mpoly_clear(ring->polys->pdata[i], ring->context);
    for (guint i = 0; i < ring->ratios->len; i++)
        fmpq_clear(((RitzRatio *)ring->ratios->pdata[i])->scale);
    for (slong i = 0; i < RITZ_ATOMS; i++)
        mpfr_clear(ring->atoms[i].value);
    fmpq_mpoly_ctx_clear(ring->context);
    g_ptr_array_unref(ring->polys);
    g_ptr_array_unref(ring->ratios);
    g_hash_table_unref(ring->pinned);
    ritz_pool_free(ring->pool);
    g_free(ring);
}

void ritz_ring_stop(RitzRing *ring, RitzExactVerdict verdict)
{
    if (ritz_ring_runs(ring))
        ring->verdict = verdict;
}

gboolean ritz_ring_recover(RitzRing *ring)
{
    const gboolean ran = ritz_ring_runs(ring);
    if (ring->verdict == RITZ_EXACT_TOO_LARGE)
        ring->verdict = RITZ_EXACT_FOUND;
    return ran;
}

gboolean ritz_ring_charge(RitzRing *ring, double work, double bytes)
{
    if (!ritz_ring_runs(ring))
        return FALSE;
    ring->work += work;
    ring->bytes += bytes;
    if (ring->work > MOST_WORK || ring->bytes > MOST_BYTES)
        ritz_ring_stop(ring, RITZ_EXACT_TOO_LARGE);
    if (ring->cancel && g_cancellable_is_cancelled(ring->cancel))
        ritz_ring_stop(ring, RITZ_EXACT_CANCELLED);
    return ritz_ring_runs(ring);
}

gpointer ritz_ring_alloc(RitzRing *ring, gsize bytes)
{
    ritz_ring_charge(ring, CALL_WORK, (double)(bytes + 4 * sizeof(gpointer)));
    return ritz_pool_alloc(ring->pool, bytes);
}

/* Best one that is defined by other letters, as k = π/L; else the newest, since the limits of the
 * domain come first and stand in every result. */
gboolean ritz_ring_pin(RitzRing *ring, guint64 letters)
{
    const RitzExpr *chosen = NULL;
    for (slong i = ring->newest; i < RITZ_ATOMS; i++) {
        const RitzExpr *letter = ring->atoms[i].expr;
        if (!(letters >> i & 1) || g_hash_table_contains(ring->pinned, letter))
            continue;
        if (!chosen ||
            (ritz_find(letter->origin, RITZ_OP_NAMED) && !ritz_find(chosen->origin, RITZ_OP_NAMED)))
            chosen = letter;
    }
    if (!chosen)
        return FALSE;
    g_hash_table_add(ring->pinned, (gpointer)chosen);
    ring->stale = TRUE;
    return TRUE;
}

RitzPoly *ritz_poly_new(RitzRing *ring)
{
    RitzPoly *poly = ritz_ring_alloc(ring, sizeof *poly);
    fmpq_mpoly_init(poly, ring->context);
    g_ptr_array_add(ring->polys, poly);
    return poly;
}

static slong bits_of(const RitzPoly *poly)
{
    const slong bits = fmpz_mpoly_max_bits(poly->zpoly);
    return ABS(bits);
}

double ritz_poly_words(const RitzPoly *poly)
{
    return EXPONENT_WORDS + 1 + (double)bits_of(poly) / FLINT_BITS;
}

static double size_of(const RitzPoly *poly)
{
    return (double)poly->zpoly->length * ritz_poly_words(poly);
}

static slong highest_degree(const RitzRing *ring, const RitzPoly *poly)
{
    slong degrees[RITZ_ATOMS], highest = 0;
    fmpq_mpoly_degrees_si(degrees, poly, ring->context);
    for (slong i = 0; i < RITZ_ATOMS; i++)
        highest = MAX(highest, degrees[i]);
    return highest;
}

const RitzPoly *ritz_poly_keep(RitzRing *ring, const RitzPoly *poly)
{
    /* Exponents are packed in bytes until one passes 127. */
    if (poly->zpoly->length > MOST_TERMS || bits_of(poly) > MOST_BITS ||
        (poly->zpoly->bits > 8 && highest_degree(ring, poly) > RITZ_MOST_DEGREE))
        ritz_ring_stop(ring, RITZ_EXACT_TOO_LARGE);
    const double words = (double)poly->zpoly->alloc * ritz_poly_words(poly);
    const gboolean runs = ritz_ring_charge(ring, words, words * sizeof(ulong));
    return runs && !fmpq_mpoly_is_one(poly, ring->context) ? poly : ring->unit;
}

const RitzPoly *ritz_poly_atom(RitzRing *ring, slong atom)
{
    RitzPoly *poly = ritz_poly_new(ring);
    fmpq_mpoly_gen(poly, atom, ring->context);
    return ritz_poly_keep(ring, poly);
}

const RitzPoly *ritz_poly_multiply(RitzRing *ring, const RitzPoly *a, const RitzPoly *b)
{
    if (a == ring->unit || b == ring->unit)
        return a == ring->unit ? b : a;
    const double work = (double)a->zpoly->length * (double)b->zpoly->length *
                        (ritz_poly_words(a) + ritz_poly_words(b));
    if (work > MOST_PRODUCT_WORK)
        ritz_ring_stop(ring, RITZ_EXACT_TOO_LARGE);
    if (!ritz_ring_charge(ring, work, 0))
        return ring->unit;
    RitzPoly *product = ritz_poly_new(ring);
    fmpq_mpoly_mul(product, a, b, ring->context);
    return ritz_poly_keep(ring, product);
}

void ritz_poly_cancel(RitzRing *ring, const RitzPoly **a, const RitzPoly **b)
{
    if (*a == ring->unit || *b == ring->unit)
        return;
    const double degree = (double)MIN(highest_degree(ring, *a), highest_degree(ring, *b));
    if (!ritz_ring_charge(ring, GCD_WORK * (CALL_WORK + (size_of(*a) + size_of(*b)) * degree), 0))
        return;
    RitzPoly *rest_a = ritz_poly_new(ring), *rest_b = ritz_poly_new(ring);
    fmpq_mpoly_t divisor;
    fmpq_mpoly_init(divisor, ring->context);
    if (!fmpq_mpoly_gcd_cofactors(divisor, rest_a, rest_b, *a, *b, ring->context))
        ritz_ring_stop(ring, RITZ_EXACT_TOO_LARGE);
    fmpq_mpoly_clear(divisor, ring->context);
    *a = ritz_poly_keep(ring, rest_a);
    *b = ritz_poly_keep(ring, rest_b);
}

/* The remainder, with each step of the division weighed. A relation is monic in its atom. */
static const RitzPoly *remainder_by(RitzRing *ring, const RitzPoly *poly, slong atom)
{
    const RitzPoly *relation = ring->atoms[atom].relation;
    const slong order = fmpq_mpoly_degree_si(relation, atom, ring->context);
    for (slong degree; ritz_ring_runs(ring) &&
                       (degree = fmpq_mpoly_degree_si(poly, atom, ring->context)) >= order;) {
        RitzPoly *shift = ritz_poly_new(ring), *rest = ritz_poly_new(ring);
        fmpq_mpoly_pow_ui(shift, ritz_poly_atom(ring, atom), (ulong)(degree - order),
                          ring->context);
        const RitzPoly *top =
            ritz_poly_multiply(ring, shift, ritz_poly_coefficient(ring, poly, atom, degree));
        fmpq_mpoly_sub(rest, poly, ritz_poly_multiply(ring, top, relation), ring->context);
        poly = ritz_poly_keep(ring, rest);
    }
    return poly;
}

const RitzPoly *ritz_poly_reduce(RitzRing *ring, const RitzPoly *poly)
{
    for (slong i = ring->newest; i < RITZ_ATOMS && poly != ring->unit; i++) {
        if (!ring->atoms[i].relation)
            continue;
        const RitzPoly *reduced = remainder_by(ring, poly, i);
        /* sin² + cos² = 1 is applied only where it shortens: (1 − sin 1)² is to stay a square. */
        if (ring->atoms[i].kind != RITZ_ATOM_SIN || reduced->zpoly->length < poly->zpoly->length)
            poly = reduced;
    }
    return poly;
}

const RitzPoly *ritz_poly_terms(RitzRing *ring, const RitzPoly *poly, slong first, slong last)
{
    RitzPoly *sum = ritz_poly_new(ring), *term = ritz_poly_new(ring);
    for (slong k = first; k <= last && ritz_ring_charge(ring, size_of(sum), 0); k++) {
        fmpq_mpoly_get_term(term, poly, k, ring->context);
        fmpq_mpoly_add(sum, sum, term, ring->context);
    }
    return ritz_poly_keep(ring, sum);
}

const RitzPoly *ritz_poly_coefficient(RitzRing *ring, const RitzPoly *poly, slong atom, slong power)
{
    RitzPoly *coefficient = ritz_poly_new(ring);
    fmpq_mpoly_get_coeff_vars_ui(coefficient, poly, &atom, &(ulong){(ulong)power}, 1,
                                 ring->context);
    return ritz_poly_keep(ring, coefficient);
}

slong ritz_poly_as_atom(const RitzRing *ring, const RitzPoly *poly)
{
    if (!fmpq_mpoly_is_gen(poly, -1, ring->context))
        return -1;
    slong atom = RITZ_ATOMS - 1;
    while (!fmpq_mpoly_is_gen(poly, atom, ring->context))
        atom--;
    return atom;
}

guint64 ritz_poly_letters(const RitzRing *ring, const RitzPoly *poly)
{
    slong degrees[RITZ_ATOMS];
    fmpq_mpoly_degrees_si(degrees, poly, ring->context);
    guint64 letters = 0;
    for (slong i = 0; i < RITZ_ATOMS; i++)
        letters |= degrees[i] > 0 ? ring->atoms[i].letters : 0;
    return letters;
}

double ritz_poly_evaluate(RitzRing *ring, const RitzPoly *poly, mpfr_t value)
{
    mpfr_t term, power, size;
    mpfr_inits2(RITZ_PRECISION, term, power, size, (mpfr_ptr)NULL);
    mpfr_set_zero(value, 1);
    mpfr_set_zero(size, 1);
    fmpq_t coefficient;
    fmpq_init(coefficient);
    for (slong k = 0; k < poly->zpoly->length && ritz_ring_charge(ring, EVALUATION_WORK, 0); k++) {
        ulong exponents[RITZ_ATOMS];
        fmpq_mpoly_get_term_exp_ui(exponents, poly, k, ring->context);
        fmpq_mpoly_get_term_coeff_fmpq(coefficient, poly, k, ring->context);
        fmpq_get_mpfr(term, coefficient, MPFR_RNDN);
        for (slong i = 0; i < RITZ_ATOMS; i++) {
            if (exponents[i] == 0)
                continue;
            mpfr_pow_ui(power, ring->atoms[i].value, (gulong)exponents[i], MPFR_RNDN);
            mpfr_mul(term, term, power, MPFR_RNDN);
        }
        mpfr_add(value, value, term, MPFR_RNDN);
        mpfr_abs(term, term, MPFR_RNDN);
        mpfr_add(size, size, term, MPFR_RNDN);
    }
    if (!mpfr_zero_p(size))
        mpfr_div(size, value, size, MPFR_RNDN);
    const double share = mpfr_get_d(size, MPFR_RNDN);
    fmpq_clear(coefficient);
    mpfr_clears(term, power, size, (mpfr_ptr)NULL);
    return share;
}

int ritz_poly_sign(RitzRing *ring, const RitzPoly *poly)
{
    if (poly == ring->unit)
        return 1;
    MPFR_DECL_INIT(value, RITZ_PRECISION);
    const double share = ritz_poly_evaluate(ring, poly, value);
    return (share > ROUNDING) - (share < -ROUNDING);
}
