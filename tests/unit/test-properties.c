/* What the theory promises of every problem, tried on seeded random ones. */
#include "core/base/number.h"
#include "core/base/setup.h"
#include "tests/unit/near.h"
#include "tests/unit/solving.h"

#include <gsl/gsl_integration.h>
#include <math.h>
#include <string.h>

static const char *const piecewise[] = {"linear",     "bspline:2",  "bspline",    "bspline:4",
                                        "bspline:5",  "lagrange:2", "lagrange:3", "lagrange:4",
                                        "lagrange:5", "hermite"};

/* −(p y′)′ + q y = f on [1, 2], made to have y = sin(a x + b), with p = 1 + c x² and q = d + x. */
typedef struct {
    double a, b, c, d;
} Made;

static Made make(GRand *random)
{
    return (Made){g_rand_double_range(random, 6, 8), g_rand_double_range(random, 0, 6),
                  g_rand_double_range(random, 0.1, 1), g_rand_double_range(random, 0, 3)};
}

/* Each end is fixed, Neumann or Robin, by the base-3 digits of `ends`. */
static RitzMethod *pose(Made made, guint ends)
{
    static const char *const left[] = {"y = sin(a + b)", "y' = a cos(a + b)",
                                       "y' - 2y = a cos(a + b) - 2 sin(a + b)"};
    static const char *const right[] = {"y = sin(2a + b)", "y' = a cos(2a + b)",
                                        "y' + 3y = a cos(2a + b) + 3 sin(2a + b)"};
    return method_from("p = 1 + c x^2 | q = d + x | exact = sin(a x + b) | from = 1 | to = 2 | "
                       "f = (a^2 (1 + c x^2) + d + x) sin(a x + b) - 2 a c x cos(a x + b) | "
                       "left = %s | right = %s | [parameters] | a = %s | b = %s | c = %s | d = %s",
                       left[ends % 3], right[ends / 3 % 3], ritz_number_exact(made.a).text,
                       ritz_number_exact(made.b).text, ritz_number_exact(made.c).text,
                       ritz_number_exact(made.d).text);
}

static void check_orders(const RitzMethod *method, const char *name, gsize n,
                         const double want[RITZ_NORM_COUNT])
{
    g_autoptr(RitzResult) coarse = solved(method, name, n);
    g_autoptr(RitzResult) fine = solved(method, name, 2 * n + 1);
    g_assert_cmpuint(fine->warnings->len, ==, 0);
    const RitzNorms orders = ritz_observed_orders(coarse, fine);
    for (RitzNorm norm = 0; norm < RITZ_NORM_COUNT; norm++) {
        assert_near(orders.of[norm], want[norm], 0.25);
        assert_near(ritz_expected_order(basis_named(name), method->problem, norm), want[norm], 0);
    }
}

static void test_orders_of_elements(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    for (guint ends = 0; ends < 9; ends++) {
        g_autoptr(RitzMethod) method = pose(make(random), ends);
        for (gsize i = 0; i < G_N_ELEMENTS(piecewise); i++) {
            const double p = basis_named(piecewise[i]).degree;
            check_orders(method, piecewise[i], p < 5 ? 39 : 23,
                         (const double[]){p + 1, p + 1, p, p});
        }
    }
}

static void test_orders_of_beams(void)
{
    /* y = e^x sin 3x has y″ = e^x (6 cos 3x − 8 sin 3x) and y‴ = −e^x (18 cos 3x + 26 sin 3x). */
    static const char *const conditions[] = {"y = e^x sin 3x", "y' = e^x (sin 3x + 3 cos 3x)",
                                             "y'' = e^x (6 cos 3x - 8 sin 3x)",
                                             "y''' = -e^x (18 cos 3x + 26 sin 3x)"};
    static const char *const names[] = {"bspline:2", "bspline", "bspline:4", "hermite"};
    for (guint ends = 0; ends < 16; ends++) {
        g_autoptr(RitzMethod) method = method_from(
            "equation = y'''' + 4y = e^x (32 sin 3x - 96 cos 3x) | exact = e^x sin 3x | from = 0 | "
            "to = 2 | left = %s; %s | right = %s; %s",
            conditions[ends & 1 ? 0 : 3], conditions[ends & 2 ? 1 : 2],
            conditions[ends & 4 ? 0 : 3], conditions[ends & 8 ? 1 : 2]);
        const char *name = names[(ends + ends / 4) % 4];
        const double p = basis_named(name).degree;
        const double lowest = p == 2 ? 2 : p + 1;
        check_orders(method, name, 63, (const double[]){lowest, lowest, p, p - 1});
    }
}

static void test_orders_of_global_bases(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    for (guint ends = 0; ends < 9; ends++) {
        g_autoptr(RitzMethod) method = pose(make(random), ends);
        g_autoptr(RitzResult) legendre = solved(method, "legendre", 24);
        assert_near(legendre->errors.of[RITZ_NORM_MAX], 0, 1e-13);

        /* The same space in another basis. */
        g_autoptr(RitzResult) powers = solved(method, "polynomial", 4);
        g_autoptr(RitzResult) same = solved(method, "legendre", 4);
        assert_near(value_at(powers, 0, 1.3), value_at(same, 0, 1.3), 1e-9);

        /* The odd extension of y has a jump in y″ at a fixed end; the even one, in y′ at another.
         */
        g_autoptr(RitzResult) coarse = solved(method, "sine", 50);
        g_autoptr(RitzResult) fine = solved(method, "sine", 100);
        assert_near(ritz_observed_orders(coarse, fine).of[RITZ_NORM_H1], ends == 0 ? 1.5 : 0.5,
                    0.1);
    }
}

static void test_j_never_rises(void)
{
    static const char *const global[] = {"sine", "legendre", "polynomial"};
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    for (gsize i = 0; i < G_N_ELEMENTS(piecewise) + G_N_ELEMENTS(global); i++) {
        const gboolean halving = i < G_N_ELEMENTS(piecewise);
        g_autoptr(RitzMethod) method =
            method_from("p = if(x < a, 1, 20) | q = |x - b| | f = 300 sin(90x) + 1/sqrt(x) + 1000 "
                        "(|x - b| < 0.001) | "
                        "plus = -y(a/2) | from = 0 | to = 1 | left = y = 1 | right = y' + y = 2 | "
                        "[parameters] | a = %d/1000 | b = %d/1000",
                        g_rand_int_range(random, 100, 900), g_rand_int_range(random, 100, 900));
        g_autoptr(RitzTarget) target =
            ritz_target_new(method->problem, RITZ_CHECK_AND_REPLACE, NULL, NULL);
        const RitzBasis basis =
            basis_named(halving ? piecewise[i] : global[i - G_N_ELEMENTS(piecewise)]);
        double before = INFINITY;
        for (gsize n = 1; n < (halving ? 200 : 8); n = halving ? 2 * n + 1 : n + 1) {
            g_autoptr(RitzResult) result = ritz_result_new(method, basis, n, target, NULL, NULL);
            const double functional = result->solution->functional;
            g_assert_cmpfloat(functional, <=, before + 1e-12);
            before = functional;

            /* What is left to fall is the energy of the error. */
            assert_near(functional - target->reference.solution->functional,
                        pow(result->errors.of[RITZ_NORM_ENERGY], 2), 1e-9);
        }
    }
}

typedef struct {
    Made made;
    const RitzResult *result;
    gsize index;
} Product;

static double energy_density(double x, void *data)
{
    const Product *product = data;
    const Made made = product->made;
    double v[2];
    for (guint d = 0; d < 2; d++)
        ritz_line_function(product->result->solution->space->lines[0], product->index, d, &x, 1,
                           &v[d]);
    const double error = value_at(product->result, 0, x) - sin(made.a * x + made.b);
    const double slope = value_at(product->result, 1, x) - made.a * cos(made.a * x + made.b);
    return (1 + made.c * x * x) * slope * v[1] + (made.d + x) * error * v[0];
}

static void test_error_is_orthogonal(void)
{
    static const char *const names[] = {"linear",  "bspline", "lagrange:3",
                                        "hermite", "sine",    "legendre"};
    static const guint ends[] = {0, 1, 3, 4}; /* a Robin end would add a term to the product */
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    gsl_integration_glfixed_table *rule = gsl_integration_glfixed_table_alloc(20);
    for (gsize i = 0; i < G_N_ELEMENTS(names) * G_N_ELEMENTS(ends); i++) {
        Product product = {make(random), NULL, 0};
        g_autoptr(RitzMethod) method = pose(product.made, ends[i % 4]);
        g_autoptr(RitzResult) result = solved(method, names[i / 4], 4);
        for (product.result = result; product.index < result->solution->unknowns; product.index++) {
            double sum = 0;
            for (guint e = 0; e < 5; e++)
                sum += gsl_integration_glfixed(&(gsl_function){energy_density, &product},
                                               1 + e / 5.0, 1.2 + e / 5.0, rule);
            assert_near(sum, 0, 1e-11);
        }
    }
    gsl_integration_glfixed_table_free(rule);
}

static void test_ritz_values_come_down(void)
{
    g_autoptr(RitzMethod) method = method_from(
        "equation = -y'' = lambda y | from = 0 | to = pi | left = y = 0 | right = y' = 0");
    for (gsize i = 0; i < G_N_ELEMENTS(piecewise); i += 2) {
        double before[] = {INFINITY, INFINITY, INFINITY, INFINITY, INFINITY, INFINITY};
        for (gsize n = 1; n < 3000; n = 2 * n + 1) {
            g_autoptr(RitzResult) result =
                ritz_result_new(method, basis_named(piecewise[i]), n, NULL, NULL, NULL);
            g_assert_cmpuint(result->solution->mode_count, ==, MIN(6, result->solution->unknowns));
            for (gsize k = 0; k < result->solution->mode_count; k++) {
                const double value = result->solution->eigenvalues[k];
                g_assert_cmpfloat(value, <=, before[k] + 1e-11);
                g_assert_cmpfloat(value, >=, pow((double)k + 0.5, 2) - 1e-11);
                before[k] = value;
            }
        }
        assert_near(before[5], 5.5 * 5.5, 1e-3);
    }
}

static void test_threads_change_nothing(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(8);
    g_autoptr(RitzMethod) method = pose(make(random), 7);
    g_setenv("RITZ_THREADS", "1", TRUE);
    g_autoptr(RitzResult) alone =
        ritz_result_new(method, basis_named("bspline"), 120000, NULL, NULL, NULL);
    g_setenv("RITZ_THREADS", "3", TRUE);
    g_autoptr(RitzResult) shared =
        ritz_result_new(method, basis_named("bspline"), 120000, NULL, NULL, NULL);
    g_unsetenv("RITZ_THREADS");
    const gsize bytes = alone->solution->unknowns * sizeof(double);
    g_assert_true(memcmp(alone->solution->coefficients, shared->solution->coefficients, bytes) ==
                  0);
    assert_near(alone->solution->functional, shared->solution->functional, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    ritz_setup();
    g_test_add_func("/properties/orders-of-elements", test_orders_of_elements);
    g_test_add_func("/properties/orders-of-beams", test_orders_of_beams);
    g_test_add_func("/properties/orders-of-global-bases", test_orders_of_global_bases);
    g_test_add_func("/properties/j-never-rises", test_j_never_rises);
    g_test_add_func("/properties/error-is-orthogonal", test_error_is_orthogonal);
    g_test_add_func("/properties/ritz-values-come-down", test_ritz_values_come_down);
    g_test_add_func("/properties/threads-change-nothing", test_threads_change_nothing);
    return g_test_run();
}
