#include "core/base/number.h"
#include "core/base/setup.h"
#include "core/study/grading.h"
#include "core/study/sweep.h"
#include "core/study/tolerance.h"
#include "tests/unit/near.h"
#include "tests/unit/solving.h"

#include <math.h>

#define FIXED_ENDS " | from = 0 | to = 1 | left = y = 0 | right = y = 0"
#define ROD "p = 1 | q = pi^2 | f = 2 pi^2 sin(pi x)" FIXED_ENDS

static double largest_miss(const RitzTarget *target, double (*exact)(double))
{
    double miss = 0;
    for (int i = 0; i < 400; i++) {
        const double t = pow(0.9, i / 2.0);
        const double x = i % 2 ? t : 1 - t;
        double y = 0;
        const RitzField field = ritz_target_field(target, 0, NULL);
        ritz_field_along_x(&field, 0, &x, 1, &y);
        miss = fmax(miss, fabs(y - exact(x)));
    }
    return miss;
}

static double layer(double x)
{
    return x - exp((x - 1) / 1e-6);
}

static double root(double x)
{
    return 4 * (x - x * sqrt(x)) / 3;
}

static double tent(double x)
{
    return fmin(0.7 * x, 0.3 * (1 - x));
}

static double ripple(double x)
{
    return sin(200 * x) - x * sin(200);
}

/* The reference must be good, and must not claim to be better than it is. */
static void test_reference(void)
{
    static const struct {
        const char *statement;
        double (*exact)(double);
    } cases[] = {{"equation = -1e-6 y'' + y' = 1", layer},
                 {"equation = -y'' = 1/sqrt(x)", root},
                 {"equation = -y'' = delta(x - 0.3)", tent},
                 {"equation = -y'' = 40000 sin 200x", ripple}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RitzMethod) method = method_from("%s" FIXED_ENDS, cases[i].statement);
        g_autoptr(RitzTarget) target =
            ritz_target_new(method->problem, RITZ_CHECK_AND_REPLACE, NULL, NULL);
        g_assert_cmpint(target->kind, ==, RITZ_TARGET_REFERENCE);
        assert_near(target->reference.accuracy, 0, 1e-8);
        assert_near(largest_miss(target, cases[i].exact), 0, target->reference.accuracy + 1e-12);
    }
}

/* The cycloid x = θ − sin θ, y = 1 − cos θ takes the time π√2, however the axes are drawn. */
static void test_reference_cycloid(void)
{
    static const char *const forms[] = {
        "functional = sqrt((1 + y'^2)/y) | left = y = 0 | right = y = 2",
        "functional = sqrt((1 + y'^2)/y) | left = y = 0 | right = free",
        "functional = sqrt((1 + y'^2)/y) | left = y = 0 | right = y = 2 | guess = 2 (x/pi)^(2/3)",
        "functional = sqrt((1 + y'^2)/(2 - y)) | left = y = 2 | right = y = 0",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(forms); i++) {
        g_autoptr(RitzMethod) method = method_from("%s | from = 0 | to = pi", forms[i]);
        g_autoptr(RitzResult) result = solved(method, "linear", 9);
        g_assert_cmpuint(result->warnings->len, ==, 0);
        assert_near(result->target->reference.solution->functional, G_PI * sqrt(2), 1e-7);
        const double x = G_PI / 2 - 1;
        double y = 0;
        const RitzField field = ritz_target_field(result->target, 0, NULL);
        ritz_field_along_x(&field, 0, &x, 1, &y);
        assert_near(y, 1, 1e-6);

        /* Along a straight piece the time is its length over the mean speed. */
        double time = 0;
        for (int e = 0; e < 10; e++) {
            const double top = i == 3 ? 2 : 0;
            const double from = e ? fabs(value_at(result, 0, e * G_PI / 10) - top) : 0;
            const double to = fabs(value_at(result, 0, (e + 1) * G_PI / 10) - top);
            time += 2 * hypot(G_PI / 10, to - from) / (sqrt(from) + sqrt(to));
        }
        assert_near(result->solution->functional, time, 1e-9);
    }
}

static void test_doubts_are_spoken(void)
{
    static const struct {
        const char *statement;
        RitzWarningCode code;
    } cases[] = {
        {"equation = y'' + pi^2 y = 0", RITZ_WARNING_UNRESOLVED},
        {"equation = y'' + pi^2 y = sin 2 pi x", RITZ_WARNING_UNRESOLVED},
        {"equation = -y'' = sin(1/x)", RITZ_WARNING_UNRESOLVED},
        {"equation = -(x y')' = 1", RITZ_WARNING_UNRESOLVED},
        {"functional = (y'^2 - 1)^2 + y^2", RITZ_WARNING_UNRESOLVED},
        {"equation = -y'' = 1 | exact = 1/x", RITZ_WARNING_EXACT_MISMATCH},
        {"equation = -y'' = 1 | exact = ln(x - 1/2)", RITZ_WARNING_EXACT_MISMATCH},
        {"equation = -y'' = 1 | modes = 3", RITZ_WARNING_UNUSED_KEY},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RitzMethod) method = method_from("%s" FIXED_ENDS, cases[i].statement);
        g_autoptr(RitzResult) result = solved(method, "linear", 9);
        g_assert_true(ritz_warnings_have(result->warnings, cases[i].code));
    }
}

static RitzSweep *sweep_in(const char *basis, const char *text)
{
    g_autoptr(RitzMethod) method = method_from("%s", text);
    g_autoptr(RitzTarget) target =
        ritz_target_new(method->problem, RITZ_CHECK_AND_REPLACE, NULL, NULL);
    RitzSweep *sweep = ritz_sweep_new(method, basis_named(basis), 10000);
    while (!ritz_sweep_complete(sweep)) {
        RitzSweep *longer = ritz_sweep_extend(sweep, method, target, NULL, NULL);
        ritz_sweep_unref(sweep);
        sweep = longer;
    }
    return sweep;
}

/* The first two levels of a deep double well are so close that rounding mixes their modes. */
static void test_order_above_a_plateau(void)
{
    g_autoptr(RitzSweep) sweep = sweep_in(
        "bspline", "equation = -y'' + 180 (x^2 - 1)^2 y = lambda y | from = -2.5 | to = 2.5 | "
                   "left = y = 0 | right = y = 0");
    assert_near(ritz_sweep_slope(sweep, RITZ_NORM_MAX), 4, 0.3);
    assert_near(ritz_sweep_slope(sweep, RITZ_NORM_L2), 4, 0.3);
}

/* y″ jumps between nodes, so no spline does better than order 2, and that only on the whole. */
static void test_order_beside_a_jump(void)
{
    g_autoptr(RitzSweep) sweep = sweep_in(
        "bspline", "equation = -y'' - 15 (abs(x) < 1) y = lambda y | from = -inf | to = inf");
    for (gsize n = 25; n < 400; n += 6)
        assert_near(ritz_sweep_order_at(sweep, RITZ_NORM_MAX, n), 2, 1.5);
}

/* Hats miss a kink by O(h), and by much more or less as it falls between the nodes. */
static void test_order_beside_a_kink(void)
{
    static const char *const problems[] = {
        "functional = y'^2/2 | plus = -y(0.3) | conditions = y(0) = y(1) = 0",
        "equation = -(if(x < 0.4, 1, 10) y')' = 0, y(0) = 0, y(1) = 1"};
    for (gsize i = 0; i < G_N_ELEMENTS(problems); i++) {
        g_autoptr(RitzSweep) sweep = sweep_in("linear", problems[i]);
        for (gsize n = 1; n < 60; n++) {
            const double order = ritz_sweep_order_at(sweep, RITZ_NORM_MAX, n);
            if (n == 6 || n == 7 || !isnan(order)) /* there is none beside an n that is exact */
                assert_near(order, 1, 0.9);
        }
    }
}

static void test_sweep(void)
{
    g_autoptr(RitzSweep) sweep = sweep_in("bspline", ROD);
    g_assert_cmpuint(sweep->points[sweep->count - 1].n, ==, 10000);
    assert_near(ritz_sweep_slope(sweep, RITZ_NORM_L2), 4, 0.02);
    assert_near(ritz_sweep_slope(sweep, RITZ_NORM_H1), 3, 0.02);
    assert_near(ritz_sweep_order_at(sweep, RITZ_NORM_L2, 50), 4, 0.02);
    g_assert_true(isnan(ritz_sweep_order_at(sweep, RITZ_NORM_L2, 10000)));
}

static void test_tolerance(void)
{
    /* The first 63 sines all give y = 0, and agree perfectly. */
    g_autoptr(RitzMethod) hidden = method_from("equation = -y'' = sin(64 pi x)" FIXED_ENDS);
    g_assert_cmpuint(ritz_find_n(hidden, basis_named("sine"), 1e-7, NULL, NULL, NULL), >=, 64);

    g_autoptr(RitzMethod) rod = method_from(ROD);
    const gsize n = ritz_find_n(rod, basis_named("polynomial"), 1e-3, NULL, NULL, NULL);
    g_autoptr(RitzResult) result = solved(rod, "polynomial", n);
    assert_near(result->errors.of[RITZ_NORM_L2], 0, 1e-3);

    g_autoptr(GError) error = NULL;
    g_assert_cmpuint(ritz_find_n(rod, basis_named("legendre"), 1e-30, NULL, NULL, &error), ==, 0);
    g_assert_error(error, RITZ_ERROR, RITZ_ERROR_UNSOLVABLE);
}

/* With hats the best mesh has h ∝ 1/√|y″|, and the error (∫√|y″|)²/8(n + 1)². */
static void test_grading(void)
{
    const char *problem =
        "equation = y'' = 2500 e^(-50x) | from = 0 | to = 1 | left = y = 1 | right = y = 0";
    g_autoptr(RitzMethod) even = method_from("%s", problem);
    g_autoptr(RitzTarget) target =
        ritz_target_new(even->problem, RITZ_CHECK_AND_REPLACE, NULL, NULL);
    g_autoptr(GArray) nodes = ritz_grade_mesh(even, basis_named("linear"), 19, target, NULL, NULL);
    g_autoptr(GString) list = g_string_new(NULL);
    for (guint i = 0; i < nodes->len; i++)
        g_string_append_printf(list, "%s;",
                               ritz_number_exact(g_array_index(nodes, double, i)).text);

    g_autoptr(RitzMethod) graded = method_from("%s | [method] | nodes = %s", problem, list->str);
    g_assert_cmpuint(graded->n, ==, 19);
    g_autoptr(RitzResult) result = solved(graded, "linear", 19);
    assert_near(result->errors.of[RITZ_NORM_MAX], 4 / (8.0 * 20 * 20), 3e-4);
}

/* Only the second unknown has a layer. It must draw the nodes, and one must stay at the support. */
static void test_grading_a_system(void)
{
    g_autoptr(RitzMethod) method = method_from(
        "equation = y'' = 0; z'' = 2500 e^(-50x), y(0) = y(1) = 0, y(0.7) = 1, z(0) = 1, z(1) = 0");
    g_autoptr(RitzTarget) target =
        ritz_target_new(method->problem, RITZ_CHECK_AND_REPLACE, NULL, NULL);
    g_autoptr(GArray) nodes =
        ritz_grade_mesh(method, basis_named("linear"), 19, target, NULL, NULL);
    guint in_layer = 0, at_support = 0;
    for (guint i = 0; i < nodes->len; i++) {
        in_layer += g_array_index(nodes, double, i) < 0.1;
        at_support += g_array_index(nodes, double, i) == 0.7;
    }
    g_assert_cmpuint(in_layer, >=, 15); /* it holds 1 − e^(−2.5) of ∫√|z″| */
    g_assert_cmpuint(at_support, ==, 1);
}

static void test_nobody_beats_ritz(void)
{
    /* For a hat, a(φ, φ) = 2/h + 2π²h/3. */
    g_autoptr(RitzMethod) rod = method_from(ROD);
    g_autoptr(RitzResult) result = solved(rod, "linear", 9);
    double energy = 0;
    g_autoptr(RitzResult) moved = ritz_result_perturb(result, 3, -0.2, &energy, NULL, NULL);
    assert_near(energy, 0.04 * (20 + G_PI * G_PI / 15), 1e-13);
    assert_near(moved->solution->functional - result->solution->functional, energy, 1e-13);

    g_autoptr(RitzMethod) string = method_from("equation = -y'' = lambda y" FIXED_ENDS);
    g_autoptr(RitzResult) mode = solved(string, "bspline", 5);
    g_autoptr(RitzResult) bent = ritz_result_perturb(mode, 2, 0.3, &energy, NULL, NULL);
    g_assert_cmpfloat(energy, >, 0);
    assert_near(bent->solution->eigenvalues[0] - mode->solution->eigenvalues[0], energy, 1e-12);
}

/* Only every fourth of Fourier's terms helps a mode of Mathieu's equation. */
static void test_stairs_are_no_plateau(void)
{
    RitzSweepPoint points[20];
    for (gsize i = 0; i < G_N_ELEMENTS(points); i++) {
        const gsize stair = (i + 1) / 4;
        points[i] = (RitzSweepPoint){
            .n = i + 1, .errors.of = {pow(1e-3, (double)stair)}, .at_floor = stair > 3};
    }
    const RitzSweep sweep = {basis_named("sine"), 20, 20, points, G_N_ELEMENTS(points)};
    g_assert_cmpint(ritz_sweep_decay(&sweep, RITZ_NORM_MAX), ==, RITZ_DECAY_GEOMETRIC);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    ritz_setup();
    g_test_add_func("/study/reference", test_reference);
    g_test_add_func("/study/reference-cycloid", test_reference_cycloid);
    g_test_add_func("/study/doubts-are-spoken", test_doubts_are_spoken);
    g_test_add_func("/study/sweep", test_sweep);
    g_test_add_func("/study/order-above-a-plateau", test_order_above_a_plateau);
    g_test_add_func("/study/order-beside-a-jump", test_order_beside_a_jump);
    g_test_add_func("/study/order-beside-a-kink", test_order_beside_a_kink);
    g_test_add_func("/study/tolerance", test_tolerance);
    g_test_add_func("/study/grading", test_grading);
    g_test_add_func("/study/grading-a-system", test_grading_a_system);
    g_test_add_func("/study/nobody-beats-ritz", test_nobody_beats_ritz);
    g_test_add_func("/study/stairs-are-no-plateau", test_stairs_are_no_plateau);
    return g_test_run();
}
