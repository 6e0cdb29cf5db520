/* Past a limit a formula is refused, and up to it nothing blows up. */
#include "core/base/limits.h"
#include "core/base/setup.h"
#include "core/formula/algebra/calculus.h"
#include "core/formula/algebra/tidy.h"
#include "core/formula/print.h"
#include "core/formula/program/features.h"
#include "core/formula/program/program.h"
#include "tests/unit/formulas.h"
#include "tests/unit/near.h"

#include <math.h>
#include <pthread.h>

static void check_refused(const char *text, const char *says)
{
    g_autoptr(RitzPool) pool = ritz_pool_new();
    g_autoptr(GError) error = NULL;
    g_assert_null(
        ritz_read(pool, text, 0, strlen(text), &(RitzScope){.variables = IN_PLANE}, &error));
    g_assert_nonnull(strstr(error->message, says));
}

static void test_length(void)
{
    g_autoptr(RitzPool) pool = ritz_pool_new();
    g_autofree char *longest = repeated("π", RITZ_MAX_FORMULA_LENGTH, "");
    g_autofree char *longer = repeated("π", RITZ_MAX_FORMULA_LENGTH, "x");
    g_assert_cmpuint(formula(pool, longest)->size, ==, 2 * RITZ_MAX_FORMULA_LENGTH - 1);
    check_refused(longer, "too long");
}

static char *nested(const char *const around[2], int depth)
{
    g_autofree char *before = repeated(around[0], depth, "x");
    g_autofree char *after = repeated(around[1], depth, "");
    return g_strconcat(before, after, NULL);
}

static void test_depth(void)
{
    static const char *const ways[][2] = {
        {"(", ")"}, {"sin(", ")"}, {"sin ", ""}, {"x^", ""},          {"x^(", ")"},
        {"√", ""},  {"|", "|"},    {"-(", ")"},  {"\\frac{1}{", "}"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(ways); i++) {
        g_autoptr(RitzPool) pool = ritz_pool_new();
        g_autofree char *deepest = nested(ways[i], RITZ_MAX_FORMULA_DEPTH);
        g_autofree char *deeper = nested(ways[i], RITZ_MAX_FORMULA_DEPTH + 1);
        g_assert_true(formula(pool, deepest)->uses == X_ONLY);
        check_refused(deeper, "nested too deeply");
    }
    static const char *const others[] = {"(x)^", "Δ", "d/dx ", "\\frac", "sin^", "div "};
    for (gsize i = 0; i < G_N_ELEMENTS(others); i++) {
        g_autofree char *text = repeated(others[i], 1500, " x");
        check_refused(text, "nested too deeply");
    }
}

/* Takes the third derivative through everything, and compares its value at `x`. */
static void check_third_derivative(const char *text, double x, double want)
{
    g_autoptr(RitzPool) pool = ritz_pool_new();
    const RitzExpr *expr = formula(pool, text);
    g_autofree char *typed = print_formula(ritz_tidy(pool, expr));
    g_assert_cmpstr(typed, !=, "");
    for (int order = 0; order < 3; order++)
        expr = ritz_total_derivative(pool, expr, RITZ_VAR_X);

    double got, tolerance = 1e-9 * (1 + fabs(want));
    g_autoptr(RitzProgram) program = ritz_program_new(&expr, 1);
    ritz_program_run(program, (const double *[RITZ_VAR_COUNT]){&x}, 1, (double *[]){&got});
    assert_near(got, want, tolerance);
    assert_near(value_at_x(expr, x), want, tolerance);
    assert_near(ritz_substitute(pool, expr, RITZ_VAR_X, ritz_number(pool, x))->value, want,
                tolerance);
    assert_near(value_at_x(ritz_tidy(pool, expr), x), want, tolerance);

    g_autofree char *printed = print_formula(ritz_tidy_equation(pool, expr));
    g_assert_cmpuint(strlen(printed), <, 101000);
    g_auto(RitzFeatures) features = ritz_features_find(&expr, 1, 0.5, 1);
    g_assert_cmpuint(features.breaks->len, ==, 0);
}

static gpointer differentiate_long_formulas(G_GNUC_UNUSED gpointer data)
{
    g_autofree char *product = repeated("x", 10000, "");
    g_autofree char *quotient = repeated("x/", 4999, "x");
    g_autofree char *sum = repeated("x^3+", 2499, "x^3");
    g_autofree char *sines = nested((const char *[]){"sin(", ")"}, 200);
    check_third_derivative(product, 1, 10000.0 * 9999 * 9998);
    check_third_derivative(quotient, 1, -4998.0 * 4999 * 5000);
    check_third_derivative(sum, 1, 6 * 2500);
    check_third_derivative(sines, 0, -200);
    return NULL;
}

/* A thread usually has eight times this stack. */
static void test_long_formulas_on_a_small_stack(void)
{
    pthread_attr_t attributes;
    pthread_t worker;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, 1 << 20);
    g_assert_cmpint(pthread_create(&worker, &attributes, differentiate_long_formulas, NULL), ==, 0);
    pthread_join(worker, NULL);
    pthread_attr_destroy(&attributes);
}

/* Written out, this formula would have 2³⁰⁰ terms. */
static void test_sharing(void)
{
    g_autoptr(RitzPool) pool = ritz_pool_new();
    const RitzExpr *expr = formula(pool, "x");
    for (int i = 0; i < 300; i++)
        expr = ritz_add(pool, expr, expr);
    assert_near(value_at_x(ritz_tidy(pool, expr), 1), ldexp(1, 300), 0);
    assert_near(ritz_partial(pool, expr, RITZ_VAR_X)->value, ldexp(1, 300), 0);
    g_autofree char *text = print_formula(expr);
    g_assert_true(g_str_has_suffix(text, "…"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    ritz_setup();
    g_test_add_func("/formula/limits/length", test_length);
    g_test_add_func("/formula/limits/depth", test_depth);
    g_test_add_func("/formula/limits/small-stack", test_long_formulas_on_a_small_stack);
    g_test_add_func("/formula/limits/sharing", test_sharing);
    return g_test_run();
}
