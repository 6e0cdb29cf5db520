#include "core/exact/algebra/layout.h"

#include "core/formula/print.h"

#include <stdlib.h>

enum {
    MOST_LETTERS = 20000, /* of a formula */
    MOST_INVERTED_TERMS = 40,
};

const RitzRatio *ritz_ring_symbol(RitzRing *ring, slong atom, const RitzExpr *expr, double value)
{
    ring->atoms[atom].expr = expr;
    mpfr_set_d(ring->atoms[atom].value, value, MPFR_RNDN);
    return ritz_ratio_atom(ring, atom);
}

gboolean ritz_is_too_long(const RitzExpr *expr)
{
    const RitzSymbols symbols = ritz_symbols_usual(RITZ_MAX_DIMENSION);
    g_autofree char *text =
        expr->size > MOST_LETTERS / RITZ_MOST_DIGITS ? ritz_print(expr, &symbols) : NULL;
    return text && strlen(text) > MOST_LETTERS;
}

/* Multiplies out one pair of sums whose product is no longer than either: π² − 4 reads better than
 * its factors. Returns whether there was one. */
static gboolean join_pair(RitzRing *ring, GArray *sums)
{
    RitzPolyPower *sum = (RitzPolyPower *)sums->data;
    for (guint i = 0; i < sums->len && ritz_ring_runs(ring); i++) {
        for (guint j = 0; j < i; j++) {
            if (sum[i].exponent != sum[j].exponent)
                continue;
            const RitzPoly *joined =
                ritz_poly_reduce(ring, ritz_poly_multiply(ring, sum[i].base, sum[j].base));
            const slong length = joined->zpoly->length;
            if (length < 2 || length > MAX(sum[i].base->zpoly->length, sum[j].base->zpoly->length))
                continue;
            sum[j].base = joined;
            g_array_remove_index(sums, i);
            return TRUE;
        }
    }
    return FALSE;
}

static void negate_sum(RitzRing *ring, RitzPolyPower *sum, fmpq_t scale)
{
    RitzPoly *negated = ritz_poly_new(ring);
    fmpq_mpoly_neg(negated, sum->base, ring->context);
    sum->base = negated;
    if (sum->exponent % 2)
        fmpq_neg(scale, scale);
}

/* x before y, and then the shorter and the smaller first. */
static int compare_sums(gconstpointer first, gconstpointer second, gpointer data)
{
    const RitzRing *ring = data;
    slong keys[2][4];
    for (guint k = 0; k < 2; k++) {
        const RitzPoly *poly = ((const RitzPolyPower *)(k ? second : first))->base;
        keys[k][0] = ritz_last_symbol(ring, poly);
        keys[k][1] = poly->zpoly->length;
        keys[k][2] = fmpq_mpoly_total_degree_si(poly, ring->context);
        keys[k][3] = llabs(fmpz_mpoly_max_bits(poly->zpoly));
    }
    guint i = 0;
    while (i + 1 < G_N_ELEMENTS(keys[0]) && keys[0][i] == keys[1][i])
        i++;
    return (int)(keys[0][i] - keys[1][i]);
}

static gboolean is_in_one_atom(const RitzRing *ring, RitzPolyPower factor, slong atom)
{
    return factor.exponent > 0 && fmpq_mpoly_is_fmpq_poly(factor.base, atom, ring->context);
}

/* Takes out the factors in cos(π/n) alone, if they make up one sin(kπ/n), and returns that. */
static const RitzExpr *take_sine(RitzWriter w, GArray *factors, fmpq_t scale)
{
    RitzRing *ring = w.ring;
    const slong atom = ritz_atom_find(ring, (RitzAtom){.kind = RITZ_ATOM_CYCLIC}, FALSE);
    const RitzRatio *product = ring->one;
    for (guint i = 0; atom >= 0 && i < factors->len; i++) {
        const RitzPolyPower factor = g_array_index(factors, RitzPolyPower, i);
        if (is_in_one_atom(ring, factor, atom))
            product = ritz_ratio_multiply(
                ring, product,
                ritz_ratio_whole_power(ring, ritz_ratio_of(ring, factor.base), factor.exponent));
    }
    const slong n = ritz_ratio_is_rational(ring, product) ? 0 : ring->atoms[atom].order;
    for (slong k = 1; 2 * k < n && ritz_ring_runs(ring); k++) {
        const RitzRatio *cosine = ritz_atom_cosine(ring, atom, k);
        if (!ritz_ratio_alike(ring, cosine, product))
            continue;
        fmpq_mul(scale, scale, product->scale);
        fmpq_div(scale, scale, cosine->scale);
        for (guint i = factors->len; i-- > 0;)
            if (is_in_one_atom(ring, g_array_index(factors, RitzPolyPower, i), atom))
                g_array_remove_index(factors, i);
        const RitzRatio *angle = ritz_ratio_times(ring, ritz_ratio_pi(ring), n - 2 * k, 2 * n);
        return ritz_call(w.pool, "sin", ritz_write_ratio(ring, w.pool, angle));
    }
    return NULL;
}

/* Moves the atoms to the product's exponents, and leaves the sums as they are to be written. */
static void arrange(RitzRing *ring, GArray *factors, fmpq_t scale, slong exponents[RITZ_ATOMS])
{
    for (guint i = factors->len; i-- > 0;) {
        const RitzPolyPower factor = g_array_index(factors, RitzPolyPower, i);
        const slong atom = ritz_poly_as_atom(ring, factor.base);
        if (atom >= 0) {
            exponents[atom] = factor.exponent;
            g_array_remove_index(factors, i);
        }
    }
    while (join_pair(ring, factors))
        continue;
    for (guint i = 0; i < factors->len; i++)
        if (ritz_poly_sign(ring, g_array_index(factors, RitzPolyPower, i).base) < 0)
            negate_sum(ring, &g_array_index(factors, RitzPolyPower, i), scale);
    g_array_sort_with_data(factors, compare_sums, ring);
}

const RitzExpr *ritz_write_product(RitzRing *ring, RitzPool *pool, const RitzRatio *const *ratios,
                                   gsize count)
{
    g_autoptr(GArray) sums = g_array_new(FALSE, FALSE, sizeof(RitzPolyPower));
    fmpq_t scale;
    fmpq_init(scale);
    fmpq_one(scale);
    for (gsize i = 0; i < count; i++)
        ritz_ratio_factor(ring, ratios[i], sums, scale);
    const RitzWriter w = {ring, pool};
    RitzProduct product = {scale, .sine = take_sine(w, sums, scale), .sums = sums};
    arrange(ring, sums, scale, product.exponents);

    const RitzExpr *expr = fmpq_is_zero(scale) || !ritz_ring_runs(ring) ? ritz_number(pool, 0)
                                                                        : ritz_lay_out(w, product);
    /* 1 − x, and not −(x − 1). */
    if (expr->op == RITZ_OP_NEGATE && ritz_is_sum(expr->args[0])) {
        negate_sum(ring, &g_array_index(sums, RitzPolyPower, 0), scale);
        expr = ritz_lay_out(w, product);
    }
    fmpq_clear(scale);
    if (ritz_is_too_long(expr))
        ritz_ring_stop(ring, RITZ_EXACT_TOO_LARGE);
    return expr;
}

const RitzExpr *ritz_write_shorter(RitzRing *ring, const RitzExpr *known, const RitzExpr *other)
{
    return ritz_ring_recover(ring) && other->size < known->size ? other : known;
}

/* Clearing the roots from a denominator such as 96 + √2 π² makes it longer. They go back there if
 * it is the numerator that is cleared. */
static const RitzExpr *write_upside_down(RitzWriter w, const RitzRatio *ratio,
                                         const RitzExpr *upright)
{
    RitzRing *ring = w.ring;
    gboolean has_root = FALSE;
    for (slong i = ring->newest; i < RITZ_ATOMS && ratio->below->zpoly->length > 1; i++)
        has_root |=
            (ring->atoms[i].kind == RITZ_ATOM_ROOT || ring->atoms[i].kind == RITZ_ATOM_CYCLIC) &&
            fmpq_mpoly_degree_si(ratio->above, i, ring->context) > 0;
    if (!has_root || ratio->above->zpoly->length > MOST_INVERTED_TERMS ||
        ritz_last_symbol(ring, ratio->above) > 0 || ritz_ratio_sign(ring, ratio) == 0 ||
        !ritz_ring_runs(ring))
        return upright;
    const RitzRatio *inverse = ritz_ratio_divide(ring, ring->one, ratio);
    RitzRatio turned = {.above = inverse->below, .below = inverse->above};
    fmpq_init(turned.scale);
    fmpq_inv(turned.scale, inverse->scale);
    const RitzExpr *other = ritz_write_product(ring, w.pool, &(const RitzRatio *){&turned}, 1);
    fmpq_clear(turned.scale);
    return ritz_write_shorter(ring, upright, other);
}

/* Doubles would lose the value of a·e − b with a and b of twenty digits. */
const RitzExpr *ritz_write_ratio(RitzRing *ring, RitzPool *pool, const RitzRatio *ratio)
{
    const RitzExpr *expr = write_upside_down((RitzWriter){ring, pool}, ratio,
                                             ritz_write_product(ring, pool, &ratio, 1));
    if (expr->arity > 0 && !expr->uses) {
        const double value = ritz_ratio_value(ring, ratio);
        if (ritz_ring_runs(ring))
            ritz_correct_value(pool, expr, value);
    }
    return expr;
}
