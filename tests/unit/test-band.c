#include "core/base/setup.h"
#include "core/base/vector.h"
#include "core/linalg/condition.h"
#include "core/linalg/spectrum.h"
#include "core/linalg/vectors.h"
#include "tests/unit/near.h"

#include <math.h>

static RitzBand *random_band(GRand *random, gsize size, gsize bandwidth, gboolean symmetric)
{
    RitzBand *band = ritz_band_new(size, bandwidth, symmetric, NULL);
    for (gsize j = 0; j < size; j++)
        for (gsize i = symmetric ? j : j - MIN(j, bandwidth); i <= MIN(j + bandwidth, size - 1);
             i++)
            *ritz_band_at(band, i, j) =
                g_rand_double_range(random, -1, 1) + (i == j ? 2.0 * (double)bandwidth + 2 : 0);
    return band;
}

/* −1, 2, −1, whose eigenvalues are 4 sin²(kπ/2(size + 1)). */
static RitzBand *second_difference(gsize size, double shift)
{
    RitzBand *band = ritz_band_new(size, 1, TRUE, NULL);
    for (gsize j = 0; j < size; j++) {
        *ritz_band_at(band, j, j) = 2 - shift;
        if (j + 1 < size)
            *ritz_band_at(band, j + 1, j) = -1;
    }
    return band;
}

static double eigenvalue(gsize size, double k)
{
    return 4 * pow(sin(k * G_PI / (2 * (double)(size + 1))), 2);
}

/* The larger sizes are factored in several windows, and the longest from both ends. */
static void test_solves_undo_products(void)
{
    static const gsize shapes[][2] = {{1, 3},     {2, 3},     {3, 3},     {40, 0},    {20000, 1},
                                      {17000, 3}, {2500, 70}, {90001, 1}, {100000, 4}};
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    for (gsize k = 0; k < 2 * G_N_ELEMENTS(shapes); k++) {
        const gsize size = shapes[k / 2][0];
        g_autoptr(RitzBand) band = random_band(random, size, shapes[k / 2][1], k % 2 == 1);
        g_autofree double *x = g_new(double, size);
        g_autofree double *b = g_new(double, size);
        for (gsize i = 0; i < size; i++)
            x[i] = g_rand_double(random);
        ritz_band_apply(band, x, b);
        g_autoptr(RitzFactor) factor = band->symmetric
                                           ? ritz_factor_ldlt(g_steal_pointer(&band), NULL, NULL)
                                           : ritz_factor_lu(band, FALSE, NULL, NULL);
        g_assert_false(factor->singular);
        ritz_factor_solve(factor, b);
        for (gsize i = 0; i < size; i++)
            assert_near(b[i], x[i], 1e-13);
    }
}

static void test_signs_count_eigenvalues(void)
{
    for (gsize below = 0; below < 100000; below += 4999) {
        const gsize size = below < 30000 ? 30000 : 100000;
        g_autoptr(RitzFactor) factor = ritz_factor_ldlt(
            second_difference(size, eigenvalue(size, (double)below + 0.5)), NULL, NULL);
        g_assert_cmpuint(factor->negatives, ==, below);
    }
}

/* GSL reports success on each of these. */
static void test_bad_pivots_are_seen(void)
{
    g_autoptr(RitzBand) zero = ritz_band_new(4, 1, FALSE, NULL);
    g_autoptr(RitzFactor) of_zero = ritz_factor_lu(zero, FALSE, NULL, NULL);
    g_autoptr(RitzFactor) last_pivot_zero = ritz_factor_ldlt(second_difference(2, 1), NULL, NULL);
    g_autoptr(RitzFactor) of_nan = ritz_factor_ldlt(second_difference(5, NAN), NULL, NULL);
    g_assert_true(of_zero->singular && last_pivot_zero->singular && of_nan->singular);
}

static void test_condition(void)
{
    /* The middle column of the inverse sums to (size + 1)²/8. */
    g_autoptr(RitzBand) band = second_difference(99, 0);
    double condition = 0;
    g_assert_true(ritz_band_condition(band, FALSE, &condition, NULL, NULL));
    assert_near(condition, 4 * 100 * 100 / 8.0, 1e-6);
}

/* Three uncoupled copies of one matrix: every eigenvalue is triple. */
static void test_multiple_eigenvalues(void)
{
    const gsize part = 50;
    g_autoptr(RitzBand) stiffness = second_difference(3 * part, 0);
    *ritz_band_at(stiffness, part, part - 1) = *ritz_band_at(stiffness, 2 * part, 2 * part - 1) = 0;
    g_autoptr(RitzBand) mass = ritz_band_new(3 * part, 1, TRUE, NULL);
    for (gsize i = 0; i < mass->size; i++)
        *ritz_band_at(mass, i, i) = 1;

    /* From one start and from two; with no guess, one far below, and one amid the spectrum. */
    static const double guesses[] = {0, -0.1, 0.02};
    for (gsize k = 0; k < 2 * G_N_ELEMENTS(guesses); k++) {
        const RitzPencil pencil = {stiffness, mass, .doubles = k % 2 == 1, .guess = guesses[k / 2],
                                   .growth = 2};
        g_autoptr(GArray) pairs = ritz_spectrum_lowest(&pencil, 8, NULL, NULL);
        g_assert_cmpuint(pairs->len, ==, 8);
        const RitzPair *pair = &g_array_index(pairs, RitzPair, 0);
        for (guint i = 0; i < pairs->len; i++) {
            assert_near(pair[i].value, eigenvalue(part, floor(i / 3.0) + 1), 1e-13);
            for (guint j = 0; j <= i; j++)
                assert_near(ritz_dot(pair[i].vector, pair[j].vector, mass->size), i == j, 1e-12);
        }
    }
}

/* Long enough for the threads to share, and no multiple of a strip. */
static void test_long_vectors(void)
{
    const gsize size = 1000003;
    const double n = (double)size;
    g_autofree double *ones = ritz_vector_new(size, NULL), *counts = ritz_vector_new(size, NULL);
    for (gsize i = 0; i < size; i++) {
        ones[i] += 1;
        counts[i] += (double)i;
    }
    ritz_add_scaled(counts, 1, ones, size);
    ritz_scale(counts, -2, size);
    g_assert_cmpfloat(ritz_largest(counts, size), ==, 2 * n);

    double *both[] = {ones, counts}, products[2];
    const RitzVectors first = {both, 1, size}, second = {both + 1, 1, size};
    ritz_vectors_add(second, first, (double[]){3});
    ritz_vectors_dot(first, (RitzVectors){both, 2, size}, products);
    g_assert_cmpfloat(products[0], ==, n);
    g_assert_cmpfloat(products[1], ==, 3 * n - n * (n + 1));

    counts[size / 2] = NAN;
    g_assert_true(isnan(ritz_largest(counts, size)));
    ritz_clear(counts, size);
    g_assert_cmpfloat(ritz_largest(counts, size), ==, 0);
}

static void test_cancelling(void)
{
    g_autoptr(GCancellable) cancel = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    g_cancellable_cancel(cancel);
    g_assert_null(ritz_factor_ldlt(second_difference(9, 0), cancel, &error));
    g_assert_error(error, RITZ_ERROR, RITZ_ERROR_CANCELLED);
}

static void test_preconditions(void)
{
    g_autoptr(RitzBand) symmetric = second_difference(4, 0);
    g_autoptr(RitzBand) longer = second_difference(5, 0);
    g_autoptr(RitzBand) general = ritz_band_new(4, 1, FALSE, NULL);
    g_autoptr(RitzFactor) singular = ritz_factor_lu(general, FALSE, NULL, NULL);
    const RitzPencil pencil = {.stiffness = symmetric, .mass = symmetric};
    static const char *const broken[] = {"*from->size*", "*from->symmetric*", "*band->symmetric*",
                                         "*singular*", "*wanted*"};
    for (gsize i = 0; i < G_N_ELEMENTS(broken); i++)
        g_test_expect_message(G_LOG_DOMAIN, G_LOG_LEVEL_CRITICAL, broken[i]);

    ritz_band_add_scaled(symmetric, 1, longer);
    ritz_band_add_scaled(symmetric, 1, general);
    g_assert_null(ritz_factor_ldlt(general, NULL, NULL));
    ritz_factor_solve(singular, (double[4]){0});
    g_assert_null(ritz_spectrum_lowest(&pencil, 0, NULL, NULL));
    g_test_assert_expected_messages();
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    ritz_setup();
    g_test_add_func("/band/solves-undo-products", test_solves_undo_products);
    g_test_add_func("/band/signs-count-eigenvalues", test_signs_count_eigenvalues);
    g_test_add_func("/band/bad-pivots-are-seen", test_bad_pivots_are_seen);
    g_test_add_func("/band/condition", test_condition);
    g_test_add_func("/band/multiple-eigenvalues", test_multiple_eigenvalues);
    g_test_add_func("/band/long-vectors", test_long_vectors);
    g_test_add_func("/band/cancelling", test_cancelling);
    g_test_add_func("/band/preconditions", test_preconditions);
    return g_test_run();
}
