#include "core/base/setup.h"
#include "core/formula/algebra/calculus.h"
#include "core/formula/functions.h"
#include "core/formula/print.h"
#include "core/formula/program/program.h"
#include "tests/unit/formulas.h"
#include "tests/unit/near.h"

#include <math.h>

/* The slope along `direction`, by the central difference of fourth order. */
static double difference(const RitzExpr *expr, const double *at, const double *direction, double h)
{
    static const double weights[] = {1, -8, 0, 8, -1};
    double sum = 0;
    for (int i = 0; i < 5; i++) {
        double moved[RITZ_VAR_COUNT];
        for (int v = 0; v < RITZ_VAR_COUNT; v++)
            moved[v] = at[v] + (i - 2) * h * direction[v];
        sum += weights[i] * ritz_evaluate(expr, moved);
    }
    return sum / (12 * h);
}

static void check_slope(const RitzExpr *expr, const RitzExpr *slope, const double *at,
                        const double *direction)
{
    g_autofree char *text = print_formula(expr);
    double want = difference(expr, at, direction, 1e-5);
    double size = 1 + fabs(want) + fabs(ritz_evaluate(expr, at));
    check_near(ritz_evaluate(slope, at), want, 1e-7 * size, text, G_STRLOC);
}

static void test_against_differences(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    for (int i = 0; i < 500; i++) {
        g_autoptr(RitzPool) pool = ritz_pool_new();
        const RitzExpr *expr = random_formula(pool, random, 3, TRUE);
        double at[RITZ_VAR_COUNT];
        random_point(random, at);
        check_slope(expr, ritz_partial(pool, expr, RITZ_VAR_UX), at,
                    (double[RITZ_VAR_COUNT]){[RITZ_VAR_UX] = 1});
        check_slope(expr, ritz_total_derivative(pool, expr, RITZ_VAR_X), at,
                    (double[RITZ_VAR_COUNT]){
                        1, [RITZ_VAR_U] = at[RITZ_VAR_UX], [RITZ_VAR_UX] = at[RITZ_VAR_UXX]});
    }
}

/* Every row of the table, to the second derivative, wherever it is defined among a few points. */
static void test_every_function(void)
{
    static const double points[] = {-1.7, -0.4, 0.35, 1.6}, orders[] = {3, 0, 0.7};
    const double along_x[RITZ_VAR_COUNT] = {1};
    g_autoptr(RitzPool) pool = ritz_pool_new();
    const RitzFunction *function;
    for (gsize row = 0; (function = ritz_function_at(row)); row++) {
        int checked = 0;
        for (gsize i = 0; i < G_N_ELEMENTS(points) * G_N_ELEMENTS(orders); i++) {
            const RitzExpr *args[3] = {ritz_number(pool, orders[i / 4]), ritz_number(pool, 1.5)};
            if (function->derivative_by_first)
                args[0] = ritz_add(pool, args[0], formula(pool, "x^2"));
            args[function->arity - 1] = formula(pool, "0.9x + 0.01");
            const RitzExpr *call = ritz_apply(pool, function, args);
            const double at[RITZ_VAR_COUNT] = {points[i % 4]};
            if (isnan(ritz_evaluate(call, at)))
                continue;
            const RitzExpr *slope = ritz_partial(pool, call, RITZ_VAR_X);
            check_slope(call, slope, at, along_x);
            check_slope(slope, ritz_partial(pool, slope, RITZ_VAR_X), at, along_x);
            if (function->antiderivative)
                check_slope(ritz_antiderivative(pool, call, RITZ_VAR_X), call, at, along_x);
            checked++;
        }
        g_assert_cmpint(checked, >, 0);
    }
}

static void test_stays_finite(void)
{
    static const struct {
        const char *text;
        int order;
        double x, value;
    } cases[] = {
        {"x^2", 1, 0, 0},
        {"x^2", 3, 0, 0},
        {"x^(1 + 2)", 4, 0, 0},
        {"x^0", 1, 0, 0},
        {"x^(k + 1)", 2, 0, 0},
        {"x^k", 1, 0, 0},
        {"x^3", 1, -2, 12},
        {"x^(5/3)", 1, -8, 20.0 / 3},
        {"if(x > 0, sqrt x, x)", 1, -1, 1},
        {"(x > 0) ln x + x", 2, -1, 0},
        {"0 sqrt(x) + (1 - 1)/x", 1, 0, 0},
        {"4/3 x sqrt(x)", 1, 0, 0},
        {"x^2 sqrt(x)", 2, 0, 0},
        {"|x|^3", 2, 0, 0},
        {"tanh(1000x)", 2, 1, 0},
        {"1/(1 + e^(500x))", 2, 1, 0},
        {"besselj(1, x)", 1, 0, 0.5},
        {"legendrep(3, x)", 1, 1, 6},
    };
    g_autoptr(RitzPool) pool = ritz_pool_new();
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const RitzExpr *expr = formula(pool, cases[i].text);
        for (int order = 0; order < cases[i].order; order++)
            expr = ritz_partial(pool, expr, RITZ_VAR_X);
        check_near(value_at_x(expr, cases[i].x), cases[i].value, 1e-13, cases[i].text, G_STRLOC);
    }
}

static void test_antiderivatives(void)
{
    static const char *const known[] = {
        "3",       "x y - 1",   "y (1 + y)^2/x", "(2y + 1)^-1", "3/(y + 2)^2", "-2/sqrt(y + 1)",
        "e^(-2y)", "2^y + 1^y", "x sin(pi y)",   "y^1.5",       "cos(0 y)",    "(y^2 + 1)^3"};
    static const char *const unknown[] = {"y sin y", "e^(y^2)", "1/(1 + y^2)^2", "y^y", "y < 1"};
    g_autoptr(RitzPool) pool = ritz_pool_new();
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    for (gsize i = 0; i < G_N_ELEMENTS(known); i++) {
        const RitzExpr *expr = formula(pool, known[i]);
        const RitzExpr *integral = ritz_antiderivative(pool, expr, RITZ_VAR_U);
        g_assert_nonnull(integral);
        double at[RITZ_VAR_COUNT] = {0.7, [RITZ_VAR_U] = g_rand_double_range(random, 0.1, 2)};
        check_slope(integral, expr, at, (double[RITZ_VAR_COUNT]){[RITZ_VAR_U] = 1});
    }
    for (gsize i = 0; i < G_N_ELEMENTS(unknown); i++)
        g_assert_null(ritz_antiderivative(pool, formula(pool, unknown[i]), RITZ_VAR_U));

    int found = 0;
    for (int i = 0; i < 1000; i++) {
        const RitzExpr *expr = random_formula(pool, random, 2, TRUE);
        const RitzExpr *integral = ritz_antiderivative(pool, expr, RITZ_VAR_X);
        double at[RITZ_VAR_COUNT];
        random_point(random, at);
        if (!integral || !(expr->uses & X_ONLY))
            continue;
        double want = ritz_evaluate(expr, at);
        assert_near(ritz_evaluate(ritz_partial(pool, integral, RITZ_VAR_X), at), want,
                    1e-9 * (1 + fabs(want)));
        found++;
    }
    g_assert_cmpint(found, >, 100);
}

static void test_expanding(void)
{
    static const struct {
        const char *typed, *expanded;
        RitzUses variables;
    } cases[] = {
        {"(x^2 y')'", "2x y' + x^2 y''", ON_INTERVAL},
        {"(x y'')''", "2y''' + x y''''", ON_INTERVAL},
        {"div(x y grad u)", "y u_x + x u_y + x y Δu", IN_PLANE},
        {"(u^2)_xy", "2 u_x u_y + 2u u_xy", IN_PLANE},
    };
    g_autoptr(RitzPool) pool = ritz_pool_new();
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        RitzScope scope = {.variables = cases[i].variables};
        const RitzExpr *expr =
            ritz_expand_derivatives(pool, formula_in(pool, cases[i].typed, scope));
        double at[RITZ_VAR_COUNT];
        random_point(random, at);
        assert_near(ritz_evaluate(expr, at),
                    ritz_evaluate(formula_in(pool, cases[i].expanded, scope), at), 1e-13);
    }
    const RitzExpr *fifth = ritz_primed(pool, formula(pool, "x y''''"), RITZ_VAR_X);
    g_assert_null(ritz_expand_derivatives(pool, fifth));
}

static void test_replacing(void)
{
    g_autoptr(RitzPool) pool = ritz_pool_new();
    g_autoptr(RitzPool) other = ritz_pool_new();
    RitzScope scope = {ON_INTERVAL, .points = TRUE};
    const RitzExpr *expr = formula_in(pool, "x y + y(1) + sin(y) y'", scope);
    const RitzExpr *point = ritz_find(expr, RITZ_OP_POINT);
    g_assert_true(ritz_substitute(other, expr, RITZ_VAR_U, ritz_number(other, 0)) == point);
    g_assert_true(ritz_replace(pool, expr, point, formula(pool, "k")) ==
                  formula(pool, "x y + k + sin(y) y'"));
    g_assert_null(ritz_find(expr, RITZ_OP_DIRAC));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    ritz_setup();
    g_test_add_func("/formula/calculus/against-differences", test_against_differences);
    g_test_add_func("/formula/calculus/every-function", test_every_function);
    g_test_add_func("/formula/calculus/stays-finite", test_stays_finite);
    g_test_add_func("/formula/calculus/antiderivatives", test_antiderivatives);
    g_test_add_func("/formula/calculus/expanding", test_expanding);
    g_test_add_func("/formula/calculus/replacing", test_replacing);
    return g_test_run();
}
