/* Lanczos's method finds eigenvalues, and inertia counts show that none was skipped.
 *
 * In a basis of eigenvectors K − σM is diagonal, with entries λᵢ − σ. By Sylvester's law of inertia
 * its LDLᵀ therefore has one negative pivot for each λᵢ < σ. This is the Sturm count, which
 * LAPACK's dlaneg takes for a tridiagonal matrix.
 *
 * 1. σ is lowered from a guess until the count is 0. It is then a lower bound of the spectrum.
 * 2. Lanczos's method runs at σ, orthogonally to the pairs found so far.
 * 3. A count just below the last wanted eigenvalue shows whether any are missing, as copies of a
 *    multiple one will be. If so, step 2 is repeated.
 * 4. If a run finds nothing, bisection on the count moves σ up to the lowest missing eigenvalue. */
#include "core/linalg/spectrum.h"

#include <float.h>
#include <glib/gi18n-lib.h>
#include <math.h>

/* A count keeps clear of a computed eigenvalue by its possible error, which has two parts: */
#define LANCZOS_MARGIN 1e-10 /* times its distance from the lower bound */
#define ROUNDING_MARGIN 16   /* times the effect of rounding in K */

enum {
    MOST_PERTURBATIONS = 4, /* of a shift that hits an eigenvalue: by 2⁴, 2¹², 2²⁰ and 2²⁸ ulps */
    MOST_EXPANSIONS = 100,    /* of a bracket upwards, fivefold each */
    MOST_LOWERINGS = 80,      /* of the lower bound, fourfold each */
    MOST_BISECTIONS = 80,     /* more than a double has bits */
    ISOLATING_BISECTIONS = 8, /* at first; more if that leaves a cluster just above as near */
    SPARE_RUNS = 12,          /* of Lanczos's method, beyond three for each pair */
};

typedef struct {
    const RitzPencil *pencil;
    GArray *pairs;
    RitzFactor *factor;
    double shift;
    double lower_bound; /* below every eigenvalue */
    double spread;      /* a distance on the scale of the whole spectrum */
    guint isolating;    /* bisections once the bracket holds only one missing eigenvalue */
    GError **error;
} SpectrumSearch;

double ritz_spectrum_rounding(const RitzPencil *pencil, const RitzPair *pair)
{
    double sum = 0;
    for (gsize i = 0; i < pencil->stiffness->size; i++)
        sum += fabs(*ritz_band_at(pencil->stiffness, i, i)) * pair->vector[i] * pair->vector[i];
    return DBL_EPSILON * (sum + fabs(pair->value));
}

/* Factors K − σM. If that is singular, σ is lowered a little. */
static RitzFactor *factor_at(const SpectrumSearch *search, double *shift)
{
    const RitzPencil *pencil = search->pencil;
    for (int tries = 0;; tries++) {
        RitzFactor *factor = ritz_factor_ldlt_sum(pencil->stiffness, -*shift, pencil->mass,
                                                  pencil->cancel, search->error);
        if (!factor || !factor->singular || tries == MOST_PERTURBATIONS)
            return factor;
        ritz_factor_free(factor);
        *shift -= ldexp(DBL_EPSILON, 4 + 8 * tries) * fmax(fabs(*shift), search->spread);
    }
}

static gboolean move_shift(SpectrumSearch *search, double shift)
{
    g_clear_pointer(&search->factor, ritz_factor_free);
    search->factor = factor_at(search, &shift);
    search->shift = shift;
    return search->factor != NULL;
}

static gboolean fail_not_found(const SpectrumSearch *search)
{
    return ritz_fail(
        search->error, RITZ_ERROR_UNSOLVABLE,
        _("The lowest eigenvalues could not be found. The basis may be ill-conditioned "
          "at this n, or the weight that λ multiplies may not be positive."));
}

/* kᵢᵢ/mᵢᵢ is the Rayleigh quotient of one basis function. It lies at the top of the spectrum, and
 * so tells the scale of the lowest eigenvalues, which is the first step down. Without a guess that
 * step is taken at once: 0 is a rigid motion's eigenvalue, and rounding can hide that from the
 * count. */
static gboolean find_lower_bound(SpectrumSearch *search)
{
    const RitzPencil *pencil = search->pencil;
    search->spread = INFINITY;
    for (gsize i = 0; i < pencil->mass->size; i++) {
        const double quotient =
            *ritz_band_at(pencil->stiffness, i, i) / *ritz_band_at(pencil->mass, i, i);
        if (quotient != 0)
            search->spread = fmin(search->spread, fabs(quotient));
    }
    search->spread = isfinite(search->spread) ? search->spread : 1;

    const double first = fmax(search->spread / pow((double)pencil->mass->size, pencil->growth),
                              fabs(pencil->guess) / 4);
    double step = pencil->guess == 0 ? first : 0;
    for (int tries = 0; tries < MOST_LOWERINGS; tries++, step = fmax(first, 4 * step)) {
        if (!move_shift(search, pencil->guess - step))
            return FALSE;
        search->lower_bound = search->shift;
        if (!search->factor->singular && search->factor->negatives == 0)
            return TRUE;
    }
    return fail_not_found(search);
}

/* How many eigenvalues below `limit` have not been found; −1 on failure. Those found just above it
 * may lie below, for all that rounding can tell. */
static gssize missing_below(const SpectrumSearch *search, double limit, double slack)
{
    g_autoptr(RitzFactor) factor = factor_at(search, &limit);
    if (!factor)
        return -1;
    gsize found = 0;
    while (found < search->pairs->len &&
           g_array_index(search->pairs, RitzPair, found).value < limit + slack)
        found++;
    return factor->negatives > found ? (gssize)(factor->negatives - found) : 0;
}

/* Bisects until the shift is much nearer to the lowest missing eigenvalue than to any other. */
static gboolean bisect_shift(SpectrumSearch *search)
{
    double low = search->lower_bound;
    double high = low + fmax(search->spread, fabs(low));
    gssize missing = 0;
    for (guint i = 0; i < MOST_EXPANSIONS && (missing = missing_below(search, high, 0)) == 0; i++)
        high += 4 * (high - low);

    for (guint i = 0, alone = 0; i < MOST_BISECTIONS && alone < search->isolating && missing >= 0;
         i++) {
        const double middle = (low + high) / 2;
        const gssize below = missing_below(search, middle, 0);
        *(below == 0 ? &low : &high) = middle;
        missing = below == 0 ? missing : below;
        alone += missing == 1;
    }
    return missing >= 0 && move_shift(search, low);
}

/* How many more pairs to look for; −1 on failure. */
static gssize still_wanted(const SpectrumSearch *search, gsize wanted)
{
    if (search->pairs->len < wanted)
        return (gssize)(wanted - search->pairs->len);
    if (search->pairs->len == search->pencil->mass->size)
        return 0;
    const RitzPair *last = &g_array_index(search->pairs, RitzPair, wanted - 1);
    const double margin = LANCZOS_MARGIN * (last->value - search->lower_bound) +
                          ROUNDING_MARGIN * ritz_spectrum_rounding(search->pencil, last);
    const gssize missing = missing_below(search, last->value - margin, margin / 2);

    /* So near an eigenvalue the count can be wrong, since LDLᵀ does not pivot: a cantilever's are
     * all but those of its leading minor, the clamped beam. A count in a gap above overrules it. */
    for (gsize i = wanted; missing > 0 && i < search->pairs->len; i++) {
        const double below = last[i - wanted].value, above = last[i - wanted + 1].value;
        if (above - below > 4 * margin)
            return MIN(MIN(missing, missing_below(search, (below + above) / 2, 0)), (gssize)wanted);
    }
    return MIN(missing, (gssize)wanted);
}

static gboolean find_pairs(SpectrumSearch *search, gsize wanted)
{
    const RitzPencil *pencil = search->pencil;
    gboolean moved = FALSE;
    for (gsize round = 0; round < 3 * wanted + SPARE_RUNS; round++) {
        const gssize more = still_wanted(search, wanted);
        if (more <= 0)
            return more == 0;

        const guint before = search->pairs->len;
        gboolean exhausted = FALSE;
        if (!search->factor->singular &&
            !ritz_lanczos(pencil, search->factor, search->shift, (gsize)more, search->pairs,
                          &exhausted, search->error))
            return FALSE;
        /* M may have less than full rank, and then there are fewer eigenvalues than unknowns. */
        if (exhausted && moved)
            return (before > 0 && before < wanted) || fail_not_found(search);

        /* Away from the lower bound, the nearest eigenvalues need not be the lowest. */
        const gboolean stuck = search->pairs->len == before;
        if (stuck && moved && search->isolating >= MOST_BISECTIONS / 2)
            break;
        search->isolating += stuck && moved ? ISOLATING_BISECTIONS : 0;
        moved = stuck || (search->shift != search->lower_bound && search->pairs->len > wanted);
        if (moved && !bisect_shift(search))
            return FALSE;
    }
    return fail_not_found(search);
}

GArray *ritz_spectrum_lowest(const RitzPencil *pencil, gsize wanted, RitzShifted *last,
                             GError **error)
{
    g_return_val_if_fail(wanted > 0 && pencil->mass->size > 0, NULL);
    g_autoptr(GArray) pairs = ritz_pairs_new();
    SpectrumSearch search = {
        .pencil = pencil, .pairs = pairs, .isolating = ISOLATING_BISECTIONS, .error = error};
    const gboolean found =
        find_lower_bound(&search) && find_pairs(&search, MIN(wanted, pencil->mass->size));
    if (found && last)
        *last = (RitzShifted){g_steal_pointer(&search.factor), search.shift};
    ritz_factor_free(search.factor);
    if (!found)
        return NULL;
    g_array_set_size(pairs, (guint)MIN(pairs->len, wanted));
    return g_steal_pointer(&pairs);
}
