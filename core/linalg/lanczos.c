/* Lanczos's method with shift and invert.
 *
 * K c = λ M c is the same as S c = θ c, with S = (K − σM)⁻¹M and θ = 1/(λ − σ). The λ nearest σ
 * become the largest |θ|, which a Krylov space finds first. S is symmetric in the product uᵀM v, so
 * an M-orthonormal basis of that space, grown from p starts, obeys
 *
 *     S qⱼ = Σ tᵢⱼ qᵢ   over |i − j| ≤ p,   with tᵢⱼ = tⱼᵢ.
 *
 * This is Ruhe's band form; for p = 1 the matrix T is tridiagonal. After m steps, an eigenpair
 * (θ, s) of its leading m × m block gives the Ritz vector c = Σ sⱼ qⱼ, whose residual ‖S c − θ c‖
 * is the length of the next p rows times s.
 *
 * Rounding destroys the orthogonality of the q, so each is orthogonalised against all before it,
 * and against the eigenvectors already found. Gram-Schmidt is repeated while much cancels, as in
 * ARPACK (SRC/dsaitr.f). */
#include "core/linalg/lanczos.h"

#include "core/base/vector.h"
#include "core/linalg/vectors.h"

#include <gsl/gsl_eigen.h>
#include <math.h>
#include <string.h>

#define LITTLE_CANCELLED 0.7 /* about 1/√2: a vector that keeps this much needs no further pass */
#define BREAKDOWN 1e-13      /* one that keeps less than this is only rounding */
#define ORTHOGONAL 5e-14     /* a part of it below this is left in */
#define TOLERANCE 1e-12      /* of a residual, against its |θ| */
#define LEAST_RITZ_VALUE 1e-5 /* against the largest |θ|, whose rounding errors it shares */

enum {
    MOST_STARTS = 2,
    MOST_PASSES = 3, /* of Gram-Schmidt: one, and two corrections */
    /* Steps, beyond a few for each pair: to the first test, between tests, and to a restart. */
    FIRST_TEST = 8,
    TEST_INTERVAL = 6,
    SPARE_STEPS = 40,
    EARLY_TEST = 3, /* steps, in which an eigenvalue that lies on the shift is found */
};

typedef struct {
    const RitzFactor *factor;
    const RitzBand *mass;
    double **known;  /* M-orthonormal: the eigenvectors already found, and after them */
    double **krylov; /* the q, and room for more */
    gsize count, starts;
    double *weighted;             /* M times each of the newest `starts` + 1 of them, in turn */
    double (*t)[MOST_STARTS + 1]; /* each column of T, from its diagonal down */
    gsl_vector *values;           /* of its leading block, the largest first */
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

static double *weighted(const Lanczos *lanczos, gsize j)
{
    return lanczos->weighted + j % (lanczos->starts + 1) * lanczos->mass->size;
}

static double mass_norm(const Lanczos *lanczos, const double *vector, double *product)
{
    ritz_band_apply(lanczos->mass, vector, product);
    return sqrt(fmax(ritz_dot(vector, product, lanczos->mass->size), 0));
}

static RitzVectors earlier_vectors(const Lanczos *lanczos)
{
    const gsize found = (gsize)(lanczos->krylov - lanczos->known);
    return (RitzVectors){lanczos->known, found + lanczos->count, lanczos->mass->size};
}

/* Takes out the vector's parts along all before it, given M times it, but for those under `least`.
 * Returns whether there were any. */
static gboolean project_out(const Lanczos *lanczos, RitzVectors vector, RitzVectors product,
                            double least)
{
    const RitzVectors earlier = earlier_vectors(lanczos);
    g_autofree double *parts = g_new(double, earlier.count);
    ritz_vectors_dot(earlier, product, parts);
    if (!(ritz_largest(parts, earlier.count) > least))
        return FALSE;
    for (gsize j = 0; j < earlier.count; j++)
        parts[j] = fabs(parts[j]) > least ? -parts[j] : 0;
    ritz_vectors_add(vector, earlier, parts);
    return TRUE;
}

/* Makes the vector orthogonal to all before it, again if much cancels, and returns its length
 * then; 0 if only rounding is left. It has lost a part of length `lost` already. */
static double orthogonalise(const Lanczos *lanczos, double *vector, double lost)
{
    const gsize size = lanczos->mass->size;
    double *product = weighted(lanczos, lanczos->count);
    double length = mass_norm(lanczos, vector, product);
    const double first = hypot(length, lost);
    for (guint pass = 0; pass < MOST_PASSES; pass++) {
        const gboolean changed = project_out(lanczos, (RitzVectors){&vector, 1, size},
                                             (RitzVectors){&product, 1, size}, ORTHOGONAL * length);
        const double before = length;
        length = changed ? mass_norm(lanczos, vector, product) : length;
        if (length > LITTLE_CANCELLED * before)
            break;
    }
    return length > BREAKDOWN * first ? length : 0;
}

/* Adds to the basis what is new in the vector after its last. Returns the length of that. */
static double append(Lanczos *lanczos, double lost)
{
    const gsize size = lanczos->mass->size;
    double *vector = lanczos->krylov[lanczos->count];
    const double length =
        earlier_vectors(lanczos).count < size ? orthogonalise(lanczos, vector, lost) : 0;
    if (length > 0) {
        ritz_scale(vector, 1 / length, size);
        ritz_scale(weighted(lanczos, lanczos->count++), 1 / length, size);
    }
    return length;
}

/* Puts S qⱼ after the last of the basis. */
static double *apply_operator(const Lanczos *lanczos, gsize j)
{
    double *vector = lanczos->krylov[lanczos->count];
    memcpy(vector, weighted(lanczos, j), lanczos->mass->size * sizeof *vector);
    ritz_factor_solve(lanczos->factor, vector);
    return vector;
}

/* One step: finds column j of T from S qⱼ. */
static void extend(Lanczos *lanczos, gsize j)
{
    const gsize size = lanczos->mass->size, count = lanczos->count;
    double *vector = apply_operator(lanczos, j);
    double lost = 0;
    for (gsize i = j - MIN(j, lanczos->starts); i < count; i++) {
        if (i >= j)
            lanczos->t[j][i - j] = ritz_dot(vector, weighted(lanczos, i), size);
        const double part = i < j ? lanczos->t[i][j - i] : lanczos->t[j][i - j];
        ritz_add_scaled(vector, -part, lanczos->krylov[i], size);
        lost = hypot(lost, part);
    }
    lanczos->t[j][count - j] = append(lanczos, lost);
}

/* The matrix is scaled to entries of about 1, so that their squares stay in range. */
static void diagonalise(Lanczos *lanczos, gsize steps)
{
    g_clear_pointer(&lanczos->values, gsl_vector_free);
    g_clear_pointer(&lanczos->vectors, gsl_matrix_free);
    lanczos->values = gsl_vector_alloc(steps);
    lanczos->vectors = gsl_matrix_alloc(steps, steps);
    gsl_matrix *matrix = gsl_matrix_calloc(steps, steps);
    const double unit = ritz_largest((const double *)lanczos->t, steps * (MOST_STARTS + 1));
    for (gsize j = 0; j < steps; j++)
        for (gsize i = j; i < MIN(j + lanczos->starts + 1, steps); i++)
            gsl_matrix_set(matrix, i, j, lanczos->t[j][i - j] / unit);
    gsl_eigen_symmv_workspace *work = gsl_eigen_symmv_alloc(steps);
    gsl_eigen_symmv(matrix, lanczos->values, lanczos->vectors, work);
    gsl_eigen_symmv_sort(lanczos->values, lanczos->vectors, GSL_EIGEN_SORT_ABS_DESC);
    gsl_vector_scale(lanczos->values, unit);
    gsl_eigen_symmv_free(work);
    gsl_matrix_free(matrix);
}

static double residual_of(const Lanczos *lanczos, gsize pair)
{
    const gsize steps = lanczos->values->size;
    double residual = 0;
    for (gsize i = steps; i < lanczos->count; i++) {
        double sum = 0;
        for (gsize j = i - MIN(i, lanczos->starts); j < steps; j++)
            sum += lanczos->t[j][i - j] * gsl_matrix_get(lanczos->vectors, j, pair);
        residual = hypot(residual, sum);
    }
    return residual;
}

/* How many of the leading pairs have converged. One that is far smaller than the first has lost
 * its digits to it, and must wait for another run. */
static gsize count_converged(const Lanczos *lanczos, gsize wanted, gboolean *restart)
{
    const gsize steps = lanczos->values->size;
    for (gsize i = 0; i < MIN(wanted, steps); i++) {
        const double size = fabs(gsl_vector_get(lanczos->values, i));
        *restart = size < LEAST_RITZ_VALUE * fabs(gsl_vector_get(lanczos->values, 0));
        if (*restart || residual_of(lanczos, i) > TOLERANCE * size)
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
    const gsize size = lanczos->mass->size, steps = lanczos->values->size;
    g_autofree double **vectors = g_new(double *, converged);
    g_autofree double *weights = g_new(double, steps *converged);
    for (gsize i = 0; i < converged; i++) {
        if (!(vectors[i] = ritz_vector_new(size, error)))
            return FALSE;
        const RitzPair pair = {shift + 1 / gsl_vector_get(lanczos->values, i), vectors[i]};
        g_array_append_val(pairs, pair);
        for (gsize j = 0; j < steps; j++)
            weights[j * converged + i] = gsl_matrix_get(lanczos->vectors, j, i);
    }
    ritz_vectors_add((RitzVectors){vectors, converged, size},
                     (RitzVectors){lanczos->krylov, steps, size}, weights);
    g_array_sort(pairs, by_value);
    return TRUE;
}

/* The next number in [0, 1) of a linear congruential sequence: the top 53 bits of its state. */
static double next_uniform(guint64 *state)
{
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return 0x1p-53 * (double)(*state >> 11);
}

/* A start needs a part along every mode, so it is pseudo-random, with a fixed seed. Its mean is
 * off 0 in favour of the smooth modes. Applying S once removes its part in the null space of M. */
static void add_start(Lanczos *lanczos, guint64 *state)
{
    double *seed = lanczos->krylov[lanczos->count];
    for (gsize i = 0; i < lanczos->mass->size; i++) {
        const double random = next_uniform(state) - 0.4;
        const double mass = *ritz_band_at(lanczos->mass, i, i);
        seed[i] = mass > 0 ? random / sqrt(mass) : 0;
    }
    if (orthogonalise(lanczos, seed, 0) > 0) {
        apply_operator(lanczos, lanczos->count);
        append(lanczos, 0);
    }
}

static gboolean iterate(Lanczos *lanczos, gsize wanted, gsize most, gsize *converged,
                        GCancellable *cancel, GError **error)
{
    gboolean restart = FALSE;
    gsize next_test = (1 + lanczos->starts) * wanted + FIRST_TEST;
    for (gsize j = 0; j < most && *converged < wanted && !restart; j++) {
        if (ritz_cancelled(cancel, error))
            return FALSE;
        extend(lanczos, j);
        if (!(ritz_largest(lanczos->t[j], MOST_STARTS + 1) > 0))
            return TRUE;
        const gboolean invariant = j + 1 == lanczos->count;
        const gboolean due = j + 1 >= MIN(next_test, most) || invariant;
        if (!due && j + 1 != EARLY_TEST * lanczos->starts)
            continue;
        diagonalise(lanczos, j + 1);
        *converged = count_converged(lanczos, wanted, &restart);
        restart |= invariant;
        /* A test costs the cube of the steps, so beside long vectors it is cheap. */
        if (due)
            next_test += lanczos->mass->size > 8 * j * j ? 1 : MAX(TEST_INTERVAL, wanted / 2);
    }
    return TRUE;
}

gboolean ritz_lanczos(const RitzPencil *pencil, const RitzFactor *factor, double shift,
                      gsize wanted, GArray *pairs, gboolean *exhausted, GError **error)
{
    const gsize size = pencil->mass->size, starts = pencil->doubles && wanted > 1 ? MOST_STARTS : 1;
    g_return_val_if_fail(factor->size == size && pairs->len <= size, FALSE);
    const gsize most = MIN((2 + starts) * wanted + starts * SPARE_STEPS, size - pairs->len);
    *exhausted = most == 0;
    if (*exhausted)
        return TRUE;
    const gsize room = most + starts;
    g_autofree double *memory = ritz_vector_reserve((starts + 1 + room) * size, error);
    if (!memory)
        return FALSE;
    g_autofree double **known = g_new(double *, pairs->len + room);
    for (gsize i = 0; i < pairs->len + room; i++)
        known[i] = i < pairs->len ? g_array_index(pairs, RitzPair, i).vector
                                  : memory + (starts + 1 + i - pairs->len) * size;
    g_autofree gpointer columns = g_new0(double, (MOST_STARTS + 1) * most);
    Lanczos lanczos = {factor, pencil->mass, known,  known + pairs->len,
                       0,      starts,       memory, .t = columns};

    guint64 state = 1 + pairs->len;
    for (gsize i = 0; i < starts; i++)
        add_start(&lanczos, &state);
    *exhausted = lanczos.count == 0;
    gsize converged = 0;
    const gboolean done =
        *exhausted ||
        (iterate(&lanczos, wanted, most, &converged, pencil->cancel, error) &&
         (converged == 0 || add_ritz_pairs(&lanczos, converged, shift, pairs, error)));
    gsl_vector_free(lanczos.values);
    gsl_matrix_free(lanczos.vectors);
    return done;
}
