/* Lanczos's method with shift and invert.
 *
 * K c = λ M c is the same as S c = θ c, with S = (K − σM)⁻¹M and θ = 1/(λ − σ). The λ nearest σ
 * become the largest |θ|, which a Krylov space finds first. S is symmetric in the product uᵀM v, so
 * an M-orthonormal basis of that space obeys
 *
 *     S qⱼ = βⱼ₋₁ qⱼ₋₁ + αⱼ qⱼ + βⱼ qⱼ₊₁.
 *
 * After m steps, an eigenpair (θ, s) of the tridiagonal matrix of the α and β gives the Ritz vector
 * c = Σ sⱼ qⱼ, whose residual ‖S c − θ c‖ is |βₘ sₘ|.
 *
 * Rounding destroys the orthogonality of the q, so each is orthogonalised against all before it,
 * and against the eigenvectors already found. Gram-Schmidt is repeated while much cancels, as in
 * ARPACK (SRC/dsaitr.f). */
#include "core/linalg/lanczos.h"

#include "core/base/vector.h"

#include <gsl/gsl_eigen.h>
#include <math.h>

#define LITTLE_CANCELLED 0.7 /* about 1/√2: a vector that keeps this much needs no further pass */
#define BREAKDOWN 1e-13      /* one that keeps less than this is only rounding */
#define TOLERANCE 1e-12      /* of a residual, against its |θ| */
#define LEAST_RITZ_VALUE 1e-5 /* against the largest |θ|, whose rounding errors it shares */

enum {
    MOST_PASSES = 3, /* of Gram-Schmidt: one, and two corrections */
    /* Steps, beyond a few for each pair: to the first test, between tests, and to a restart. */
    FIRST_TEST = 8,
    TEST_INTERVAL = 3,
    SPARE_STEPS = 40,
    EARLY_TEST = 3, /* steps, in which an eigenvalue that lies on the shift is found */
    STRIP = 16384,  /* entries of a vector at a time, so that they stay in cache */
};

typedef struct {
    const RitzFactor *factor;
    const RitzBand *mass;
    const GArray *pairs;
    GPtrArray *krylov; /* M-orthonormal vectors */
    double *weighted;  /* M times the newest of them */
    double *alpha, *beta;
    gsl_vector *values; /* of the tridiagonal matrix, the largest first */
    gsl_matrix *vectors;
} Lanczos;

static void clear_pair(gpointer pair)
{
    g_free(((RitzPair *)pair)->vector);
}

GArray *ritz_pairs_new(void)
{
    GArray *pairs = g_array_new(FALSE, FALSE, sizeof(RitzPair));
    g_array_set_clear_func(pairs, clear_pair);
    return pairs;
}

static double mass_norm(const Lanczos *lanczos, const double *vector)
{
    ritz_band_apply(lanczos->mass, vector, lanczos->weighted);
    return sqrt(fmax(ritz_dot(vector, lanczos->weighted, lanczos->mass->size), 0));
}

/* The eigenvectors already found come first, and then the q. */
static const double *earlier(const Lanczos *lanczos, gsize j)
{
    const gsize known = lanczos->pairs->len;
    return j < known ? g_array_index(lanczos->pairs, RitzPair, j).vector
                     : lanczos->krylov->pdata[j - known];
}

/* Takes out the vector's parts along all before it, and returns that along the newest. */
static double project_out(const Lanczos *lanczos, double *vector)
{
    const gsize size = lanczos->mass->size, count = lanczos->pairs->len + lanczos->krylov->len;
    g_autofree double *parts = g_new0(double, count);
    for (gsize i = 0; i < size; i += STRIP)
        for (gsize j = 0; j < count; j++)
            parts[j] +=
                ritz_dot(earlier(lanczos, j) + i, lanczos->weighted + i, MIN(STRIP, size - i));
    for (gsize i = 0; i < size; i += STRIP)
        for (gsize j = 0; j < count; j++)
            ritz_add_scaled(vector + i, -parts[j], earlier(lanczos, j) + i, MIN(STRIP, size - i));
    return count > 0 ? parts[count - 1] : 0;
}

/* Takes βⱼ₋₁ qⱼ₋₁ + αⱼ qⱼ out of S qⱼ, and returns its length. Only rounding is then left along the
 * other q, so one pass over them is mostly enough. */
static double recur(const Lanczos *lanczos, double *vector, double *along)
{
    const gsize size = lanczos->mass->size, count = lanczos->krylov->len;
    if (count < 2)
        return 0;
    const double beta = lanczos->beta[count - 2];
    ritz_add_scaled(vector, -beta, lanczos->krylov->pdata[count - 2], size);
    const double alpha = ritz_dot(vector, lanczos->weighted, size);
    ritz_add_scaled(vector, -alpha, lanczos->krylov->pdata[count - 1], size);
    *along += alpha;
    return hypot(alpha, beta);
}

/* Makes the vector orthogonal to all before it, again if much cancels, and returns its length
 * then; 0 if only rounding is left. `along` receives its part along the newest. */
static double orthogonalise(const Lanczos *lanczos, double *vector, double *along)
{
    const double taken = recur(lanczos, vector, along);
    double length = mass_norm(lanczos, vector);
    const double first = hypot(taken, length);
    for (guint pass = 0; pass < MOST_PASSES; pass++) {
        *along += project_out(lanczos, vector);
        const double before = length;
        length = mass_norm(lanczos, vector);
        if (length > LITTLE_CANCELLED * before)
            break;
    }
    return length > BREAKDOWN * first ? length : 0;
}

/* One step: adds qⱼ₊₁, adds αⱼ to `along`, and returns βⱼ; −1 on failure. */
static double extend(Lanczos *lanczos, double *along, GError **error)
{
    double *vector = ritz_vector_new(lanczos->mass->size, error);
    if (!vector)
        return -1;
    ritz_add_scaled(vector, 1, lanczos->weighted, lanczos->mass->size);
    ritz_factor_solve(lanczos->factor, vector);
    const double length = orthogonalise(lanczos, vector, along);
    if (length > 0) {
        ritz_scale(vector, 1 / length, lanczos->mass->size);
        ritz_scale(lanczos->weighted, 1 / length, lanczos->mass->size);
    }
    g_ptr_array_add(lanczos->krylov, vector);
    return length;
}

/* The matrix is scaled to entries of about 1, so that their squares stay in range. */
static void diagonalise(Lanczos *lanczos, gsize steps)
{
    g_clear_pointer(&lanczos->values, gsl_vector_free);
    g_clear_pointer(&lanczos->vectors, gsl_matrix_free);
    lanczos->values = gsl_vector_alloc(steps);
    lanczos->vectors = gsl_matrix_alloc(steps, steps);
    gsl_matrix *matrix = gsl_matrix_calloc(steps, steps);
    const double unit = ritz_largest(lanczos->alpha, steps) + ritz_largest(lanczos->beta, steps);
    for (gsize j = 0; j < steps; j++) {
        gsl_matrix_set(matrix, j, j, lanczos->alpha[j] / unit);
        if (j > 0)
            gsl_matrix_set(matrix, j, j - 1, lanczos->beta[j - 1] / unit);
    }
    gsl_eigen_symmv_workspace *work = gsl_eigen_symmv_alloc(steps);
    gsl_eigen_symmv(matrix, lanczos->values, lanczos->vectors, work);
    gsl_eigen_symmv_sort(lanczos->values, lanczos->vectors, GSL_EIGEN_SORT_ABS_DESC);
    gsl_vector_scale(lanczos->values, unit);
    gsl_eigen_symmv_free(work);
    gsl_matrix_free(matrix);
}

/* How many of the leading pairs have converged. One that is far smaller than the first has lost
 * its digits to it, and must wait for another run. */
static gsize count_converged(const Lanczos *lanczos, gsize wanted, gboolean *restart)
{
    const gsize steps = lanczos->values->size;
    for (gsize i = 0; i < MIN(wanted, steps); i++) {
        const double size = fabs(gsl_vector_get(lanczos->values, i));
        const double residual =
            lanczos->beta[steps - 1] * gsl_matrix_get(lanczos->vectors, steps - 1, i);
        *restart = size < LEAST_RITZ_VALUE * fabs(gsl_vector_get(lanczos->values, 0));
        if (*restart || fabs(residual) > TOLERANCE * size)
            return i;
    }
    return MIN(wanted, steps);
}

static int by_value(gconstpointer a, gconstpointer b)
{
    return ritz_compare_doubles(&((const RitzPair *)a)->value, &((const RitzPair *)b)->value);
}

static gboolean add_ritz_pairs(const Lanczos *lanczos, gsize converged, double shift, GArray *pairs,
                               GError **error)
{
    const gsize known = pairs->len;
    for (gsize i = 0; i < converged; i++) {
        const RitzPair pair = {.value = shift + 1 / gsl_vector_get(lanczos->values, i),
                               .vector = ritz_vector_new(lanczos->mass->size, error)};
        if (!pair.vector)
            return FALSE;
        g_array_append_val(pairs, pair);
    }
    const gsize size = lanczos->mass->size;
    for (gsize k = 0; k < size; k += STRIP)
        for (gsize i = 0; i < converged; i++)
            for (gsize j = 0; j < lanczos->values->size; j++)
                ritz_add_scaled(g_array_index(pairs, RitzPair, known + i).vector + k,
                                gsl_matrix_get(lanczos->vectors, j, i),
                                (const double *)lanczos->krylov->pdata[j] + k,
                                MIN(STRIP, size - k));
    g_array_sort(pairs, by_value);
    return TRUE;
}

/* The next number in [0, 1) of a linear congruential sequence: the top 53 bits of its state. */
static double next_uniform(guint64 *state)
{
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return ldexp((double)(*state >> 11), -53);
}

/* The start needs a part along every mode, so it is pseudo-random, with a fixed seed. Its mean is
 * off 0 in favour of the smooth modes. Applying S once removes its part in the null space of M. */
static gboolean begin(Lanczos *lanczos, gboolean *exhausted, GError **error)
{
    g_autofree double *seed = ritz_vector_new(lanczos->mass->size, error);
    if (!seed)
        return FALSE;
    guint64 state = 1 + lanczos->pairs->len;
    for (gsize i = 0; i < lanczos->mass->size; i++) {
        const double random = next_uniform(&state) - 0.4;
        const double mass = *ritz_band_at(lanczos->mass, i, i);
        seed[i] = mass > 0 ? random / sqrt(mass) : 0;
    }
    double along = 0;
    *exhausted = !(orthogonalise(lanczos, seed, &along) > 0);
    const double length = *exhausted ? 0 : extend(lanczos, &along, error);
    *exhausted = length == 0;
    return length >= 0;
}

static gboolean iterate(Lanczos *lanczos, gsize wanted, gsize most, gsize *converged,
                        GCancellable *cancel, GError **error)
{
    gboolean restart = FALSE;
    gsize next_test = 2 * wanted + FIRST_TEST;
    for (gsize j = 0; j < most && *converged < wanted && !restart; j++) {
        if (ritz_cancelled(cancel, error) ||
            (lanczos->beta[j] = extend(lanczos, &lanczos->alpha[j], error)) < 0)
            return FALSE;
        if (!isfinite(lanczos->alpha[j] + lanczos->beta[j]) ||
            lanczos->alpha[j] + lanczos->beta[j] == 0)
            return TRUE;
        if (j + 1 == lanczos->mass->size - lanczos->pairs->len)
            lanczos->beta[j] = 0;
        const gboolean due = j + 1 >= MIN(next_test, most) || lanczos->beta[j] == 0;
        if (!due && j + 1 != EARLY_TEST)
            continue;
        diagonalise(lanczos, j + 1);
        *converged = count_converged(lanczos, wanted, &restart);
        restart |= lanczos->beta[j] == 0;
        next_test += due ? MAX(TEST_INTERVAL, wanted / 2) : 0;
    }
    return TRUE;
}

gboolean ritz_lanczos(const RitzFactor *factor, double shift, const RitzBand *mass, gsize wanted,
                      GArray *pairs, gboolean *exhausted, GCancellable *cancel, GError **error)
{
    g_return_val_if_fail(factor->size == mass->size && pairs->len <= mass->size, FALSE);
    const gsize most = MIN(3 * wanted + SPARE_STEPS, mass->size - pairs->len);
    *exhausted = most == 0;
    if (*exhausted)
        return TRUE;
    g_autofree double *weighted = ritz_vector_new(mass->size, error);
    g_autofree double *tridiagonal = g_new0(double, 2 * most);
    g_autoptr(GPtrArray) krylov = g_ptr_array_new_with_free_func(g_free);
    Lanczos lanczos = {.factor = factor,
                       .mass = mass,
                       .pairs = pairs,
                       .krylov = krylov,
                       .weighted = weighted,
                       .alpha = tridiagonal,
                       .beta = tridiagonal + most};
    gsize converged = 0;
    const gboolean done =
        weighted && begin(&lanczos, exhausted, error) &&
        (*exhausted || (iterate(&lanczos, wanted, most, &converged, cancel, error) &&
                        add_ritz_pairs(&lanczos, converged, shift, pairs, error)));
    gsl_vector_free(lanczos.values);
    gsl_matrix_free(lanczos.vectors);
    return done;
}
