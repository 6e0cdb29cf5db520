/* The ring's variables, with their values and their algebraic relations. */
#include "core/exact/algebra/ratio.h"

#include <flint/fmpz_poly.h>
#include <flint/ulong_extras.h>

/* Past 2 to this power, exp overflows and sin has no digit left. */
enum {
    LARGEST_ARGUMENT_BITS = 24
};

const RitzRatio *ritz_ratio_atom(RitzRing *ring, slong atom)
{
    return ritz_ratio_of(ring, ritz_poly_atom(ring, atom));
}

const RitzRatio *ritz_ratio_pi(RitzRing *ring)
{
    const RitzAtom pi = {.kind = RITZ_ATOM_PI};
    const slong known = ritz_atom_find(ring, pi, FALSE);
    return ritz_ratio_atom(ring, known >= 0 ? known : ritz_atom_add(ring, pi));
}

slong ritz_atom_find(const RitzRing *ring, RitzAtom wanted, gboolean scaled)
{
    for (slong i = ring->newest; i < RITZ_ATOMS; i++) {
        const RitzAtom *atom = &ring->atoms[i];
        if (atom->kind == wanted.kind && atom->expr == wanted.expr &&
            (!wanted.argument ||
             (scaled ? ritz_ratio_alike : ritz_ratio_equal)(ring, atom->argument, wanted.argument)))
            return i;
    }
    return -1;
}

static void find_value(RitzRing *ring, RitzAtom *atom)
{
    static int (*const functions[RITZ_ATOM_SYMBOL])(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t) = {
        [RITZ_ATOM_EXP] = mpfr_exp, [RITZ_ATOM_SIN] = mpfr_sin, [RITZ_ATOM_COS] = mpfr_cos};
    mpfr_ptr value = atom->value;
    if (atom->argument)
        ritz_ratio_evaluate(ring, atom->argument, value);
    else if (atom->kind != RITZ_ATOM_LETTER)
        mpfr_const_pi(value, MPFR_RNDN);

    if (atom->kind == RITZ_ATOM_ROOT) {
        mpfr_rootn_ui(value, value, (gulong)atom->order, MPFR_RNDN);
    } else if (atom->kind == RITZ_ATOM_LN) {
        mpfr_log(value, value, MPFR_RNDN);
    } else if (atom->kind == RITZ_ATOM_CYCLIC) {
        mpfr_div_si(value, value, (glong)atom->order, MPFR_RNDN);
        mpfr_cos(value, value, MPFR_RNDN);
    } else if (atom->argument && mpfr_regular_p(value) &&
               mpfr_get_exp(value) > LARGEST_ARGUMENT_BITS) {
        ritz_ring_stop(ring, RITZ_EXACT_TOO_LARGE);
    } else if (atom->argument) {
        functions[atom->kind](value, value, MPFR_RNDN);
    }
}

/* FLINT gives the minimal polynomial of 2 cos(2π/n). */
static void cyclic_relation(RitzRing *ring, slong index, RitzPoly *relation)
{
    fmpz_poly_t minimal;
    fmpz_poly_init(minimal);
    fmpz_poly_cos_minpoly(minimal, 2 * (ulong)ring->atoms[index].order);
    for (slong k = fmpz_poly_degree(minimal); k >= 0; k--) {
        fmpq_mpoly_mul(relation, relation, ritz_poly_atom(ring, index), ring->context);
        fmpq_mpoly_scalar_mul_si(relation, relation, 2, ring->context);
        fmpq_mpoly_add_fmpz(relation, relation, minimal->coeffs + k, ring->context);
    }
    fmpq_mpoly_make_monic(relation, relation, ring->context);
    fmpz_poly_clear(minimal);
}

/* A root's argument has no denominator, and a sine follows its cosine. */
static const RitzPoly *relation_of(RitzRing *ring, slong index)
{
    const RitzAtom *atom = &ring->atoms[index];
    RitzPoly *relation = ritz_poly_new(ring), *rest = ritz_poly_new(ring);
    if (atom->kind == RITZ_ATOM_CYCLIC) {
        cyclic_relation(ring, index, relation);
    } else if (atom->kind == RITZ_ATOM_ROOT) {
        fmpq_mpoly_pow_ui(relation, ritz_poly_atom(ring, index), (ulong)atom->order, ring->context);
        fmpq_mpoly_scalar_mul_fmpq(rest, atom->argument->above, atom->argument->scale,
                                   ring->context);
        fmpq_mpoly_sub(relation, relation, rest, ring->context);
    } else if (atom->kind == RITZ_ATOM_SIN) {
        fmpq_mpoly_pow_ui(relation, ritz_poly_atom(ring, index), 2, ring->context);
        fmpq_mpoly_pow_ui(rest, ritz_poly_atom(ring, index + 1), 2, ring->context);
        fmpq_mpoly_add(relation, relation, rest, ring->context);
        fmpq_mpoly_sub_si(relation, relation, 1, ring->context);
    } else {
        return NULL;
    }
    return relation;
}

slong ritz_atom_add(RitzRing *ring, RitzAtom atom)
{
    if (ring->newest == RITZ_FIXED_ATOMS)
        ritz_ring_stop(ring, RITZ_EXACT_TOO_LARGE);
    if (!ritz_ring_runs(ring))
        return RITZ_ATOM_SPARE;
    const slong index = --ring->newest;
    RitzAtom *added = &ring->atoms[index];
    *atom.value = *added->value;
    *added = atom;
    added->letters = atom.argument ? ritz_ratio_letters(ring, atom.argument)
                                   : (guint64)(atom.kind == RITZ_ATOM_LETTER) << index;
    added->relation = relation_of(ring, index);
    find_value(ring, added);
    return index;
}

/* Newer atoms that are defined by it change their meaning too, and must keep true values. */
void ritz_atom_refine(RitzRing *ring, slong atom, const RitzRatio *argument, slong order)
{
    if (!ritz_ring_runs(ring))
        return;
    ring->atoms[atom].argument = argument;
    ring->atoms[atom].order = order;
    ring->atoms[atom].relation = relation_of(ring, atom);
    for (slong i = atom; i >= ring->newest; i--)
        find_value(ring, &ring->atoms[i]);
    ring->stale = ritz_ring_runs(ring);
}

/* cos (k + 1)θ = 2 cos θ cos kθ − cos (k − 1)θ */
const RitzRatio *ritz_atom_cosine(RitzRing *ring, slong atom, slong k)
{
    const RitzRatio *before = ritz_ratio_atom(ring, atom), *now = ring->one;
    const RitzRatio *twice = ritz_ratio_times(ring, before, 2, 1);
    for (; k > 0; k--) {
        const RitzRatio *next =
            ritz_ratio_subtract(ring, ritz_ratio_multiply(ring, twice, now), before);
        before = now;
        now = next;
    }
    return now;
}

static const RitzRatio *substitute(RitzRing *ring, const RitzPoly *poly, slong atom,
                                   const RitzRatio *value)
{
    const RitzRatio *sum = ring->zero;
    for (slong k = fmpq_mpoly_degree_si(poly, atom, ring->context); k >= 0; k--)
        sum = ritz_ratio_add(ring, ritz_ratio_multiply(ring, sum, value),
                             ritz_ratio_of(ring, ritz_poly_coefficient(ring, poly, atom, k)));
    return sum;
}

/* Those of cos(π/n) are the cos(kπ/n) with k prime to 2n. That of √a is −√a. A single
 * term is cleared of any root by a power of that root. */
const RitzPoly *ritz_atom_conjugates(RitzRing *ring, slong atom, const RitzPoly *poly)
{
    const RitzAtomKind kind = ring->atoms[atom].kind;
    const slong order = ring->atoms[atom].order;
    const RitzRatio *self = ritz_ratio_atom(ring, atom), *product = ring->one;
    if (kind == RITZ_ATOM_CYCLIC) {
        for (slong k = 3; k < order; k += 2)
            if (n_gcd((ulong)order, (ulong)k) == 1)
                product = ritz_ratio_multiply(
                    ring, product, substitute(ring, poly, atom, ritz_atom_cosine(ring, atom, k)));
    } else if (kind == RITZ_ATOM_ROOT && poly->zpoly->length == 1) {
        product = ritz_ratio_whole_power(ring, self,
                                         order - fmpq_mpoly_degree_si(poly, atom, ring->context));
    } else if (kind == RITZ_ATOM_ROOT && order == 2) {
        product = substitute(ring, poly, atom, ritz_ratio_times(ring, self, -1, 1));
    } else {
        return NULL;
    }
    return product->above;
}
