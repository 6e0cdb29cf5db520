#include "core/base/setup.h"
#include "core/formula/program/program.h"
#include "tests/unit/near.h"
#include "tests/unit/solving.h"

#include <math.h>
#include <string.h>

#define FIXED_ENDS " | from = 0 | to = 1 | left = y = 0 | right = y = 0"
#define CENTRE " | from = 0 | to = 1 | left = y' = 0 | right = y = 0"

typedef struct {
    const char *problem, *basis;
    gsize n;
    double x, want, tolerance;
} Case;

static void check_values(const Case *cases, gsize count)
{
    for (const Case *c = cases; c < cases + count; c++) {
        g_autoptr(RitzMethod) method = method_from("%s", c->problem);
        g_autoptr(RitzResult) result = solved(method, c->basis, c->n);
        assert_near(value_at(result, 0, c->x), c->want, c->tolerance);
        g_assert_cmpuint(result->warnings->len, ==, 0);
    }
}

/* On −y″ = f hats are exact at the nodes, so any miss is the quadrature's. */
static void test_hard_integrals(void)
{
    const Case cases[] = {
        {"p = 1 | f = 1/sqrt(x)" CENTRE, "linear", 3, 0, 4 / 3.0, 1e-11},
        {"p = 1 | f = x^-0.9" CENTRE, "linear", 3, 0, 10 - 1 / 1.1, 1e-9},
        {"p = 1 | f = ln x" CENTRE, "linear", 3, 0, -0.75, 1e-12},
        {"p = 1 | f = (1 - x)^-0.5" CENTRE, "linear", 3, 0, 2 / 3.0, 1e-11},
        {"p = 1 | f = 1/x" FIXED_ENDS, "linear", 1, 0.5, log(2) / 2, 1e-12},
        {"p = 1 | f = 1e5 exp(-1e10 (x - 0.37)^2)" CENTRE, "linear", 2, 0, 0.63 * sqrt(G_PI),
         1e-10},
        {"p = 1 | f = 9e6 sin 3000x" FIXED_ENDS, "linear", 1, 0.5, sin(1500) - sin(3000) / 2, 1e-8},
        {"p = 1 | f = 3 delta(2x - 0.6)" CENTRE, "linear", 1, 0, 1.5 * 0.7, 1e-14},
    };
    check_values(cases, G_N_ELEMENTS(cases));
}

/* At a fixed end the test functions tame a singular load, but ψ does not. With one hat,
 * J = −2∫f − b²/4, where b = ∫fφ. */
static void test_j_beside_a_singular_load(void)
{
    const char *ends = "from = 0 | to = 1 | left = y = 1 | right = y = 1";
    g_autoptr(RitzMethod) method = method_from("p = 1 | f = 1/sqrt(x) | %s", ends);
    g_autoptr(RitzResult) result = solved(method, "linear", 1);
    assert_near(result->solution->functional, -4 - pow(8 / 3.0 - 4 * sqrt(2) / 3, 2) / 4, 1e-10);

    g_autoptr(RitzMethod) steeper = method_from("p = 1 | f = 1/x | %s", ends);
    g_autoptr(RitzResult) without = solved(steeper, "linear", 1);
    assert_near(value_at(without, 0, 0.5), 1 + log(2) / 2, 1e-11);
    g_assert_true(isnan(without->solution->functional));
}

static void test_equations_as_printed(void)
{
    const Case cases[] = {
        {"equation = y'' + y'/x = -4" CENTRE, "bspline", 3, 0, 1, 1e-13},
        {"equation = (1/x^2)(x^2 y')' = -6" CENTRE, "bspline", 3, 0, 1, 1e-13},
        /* p outside the derivative: y′ stays continuous where p jumps. */
        {"equation = -if(x < 1/2, 1, 2) y'' = 1" CENTRE, "lagrange:2", 1, 0, 7 / 16.0, 1e-13},
        /* An arc of the circle of radius 2. */
        {"equation = y''/(1 + y'^2)^(3/2) = -1/2" CENTRE, "legendre", 20, 0, 2 - sqrt(3), 1e-12},
        /* The condition and its boundary term both given, as books do: y = x. */
        {"functional = y'^2 | plus = y(1)^2 - 4 y(1) | from = 0 | to = 1 | left = y = 0 | right = "
         "y' + y = 2",
         "linear", 1, 1, 1, 1e-14},
        {"equation = y'' = 0 | from = 0 | to = 1 | left = y = 2 | right = y' = -y^4", "linear", 1,
         1, 1, 1e-13},
    };
    check_values(cases, G_N_ELEMENTS(cases));
}

/* The coefficients are then rounding, and no sign of a singular system. */
static void test_nothing_to_solve(void)
{
    const Case cases[] = {
        {"equation = (e^x y')' = e^x | from = 0 | to = 1 | left = y = 0 | right = y = 1", "bspline",
         5000, 0.5, 0.5, 1e-13},
        {"p = 1 | q = 1000 | f = sin 2 pi x" FIXED_ENDS, "polynomial", 1, 0.5, 0, 1e-16},
        /* J holds ln(1 + y²), which is mostly rounding at this size. */
        {"equation = y'' = arctg y | from = 0 | to = 1 | left = y = 0 | right = y = 1e-6",
         "legendre", 9, 0.5, 1e-6 * sinh(0.5) / sinh(1), 1e-17},
        {"equation = y'' + 9.8 y = 0" FIXED_ENDS, "linear", 9, 0.5, 0, 0},
    };
    check_values(cases, G_N_ELEMENTS(cases));
}

static void test_newton_finds_its_way(void)
{
    const Case cases[] = {
        /* From y = 0, where the second variation vanishes: y′ = ∛((½ − x)/4). */
        {"functional = y'^4 - y" FIXED_ENDS, "linear", 2001, 0.5, 3 / 16.0, 1e-5},
        /* From the saddle y = 0 to a buckled state: for y(½) = π/2 the load is 4K(1/√2)². */
        {"equation = y'' + 4 * 1.8540746773013719^2 sin y = 0" FIXED_ENDS, "bspline", 200, 0.5,
         G_PI / 2, 1e-8},
        /* No functional, and a shock: y = −tanh(50 x). */
        {"equation = y''/100 = y y' | from = 0 | to = 1 | left = y = 0 | right = y = -1", "bspline",
         2000, 0.02, -tanh(1), 1e-7},
        /* The second variation is singular at the solution, √2 sin πx. */
        {"functional = y'^2 | constraint = y^2 = 1" FIXED_ENDS, "sine", 5, 0.5, sqrt(2), 1e-13},
    };
    check_values(cases, G_N_ELEMENTS(cases));
}

/* Without the constraint any constant could be added, so H is singular at every n. */
static void test_bordering_a_singular_matrix(void)
{
    static const char *const names[] = {"linear", "hermite", "lagrange:4", "legendre"};
    g_autoptr(RitzMethod) method =
        method_from("functional = y'^2/2 - y cos(pi x) | constraint = y = 0 | from = 0 | to = 1 | "
                    "left = free | right = free");
    for (gsize i = 0; i < 40 * G_N_ELEMENTS(names); i++) {
        g_autoptr(RitzResult) result = solved(method, names[i / 40], 1 + i % 40);
        g_assert_cmpuint(result->warnings->len, ==, 0);
        assert_near(value_at(result, 0, 0), i == 120 ? 0 : 1 / (G_PI * G_PI), 0.025);
    }
}

static void test_refinement(void)
{
    const Case cases[] = {
        {"p = 1 + x | f = 4x + 1" FIXED_ENDS, "bspline:5", 100000, 0.5, 0.25, 1e-13},
        {"p = 1 | q = 1 | f = 2 cos x | from = 0 | to = pi | left = free | right = free", "hermite",
         100000, 1, cos(1), 1e-12},
        {"functional = y''^2/2 - y | from = 0 | to = 1 | left = clamped | right = free", "hermite",
         3000, 1, 0.125, 1e-11},
    };
    check_values(cases, G_N_ELEMENTS(cases));
}

static void test_no_memory_of_the_slider(void)
{
    g_autoptr(RitzMethod) method = method_from("equation = y'' + 3.5 e^y = 0" FIXED_ENDS);
    g_autoptr(RitzResult) first = solved(method, "bspline", 300);
    ritz_result_unref(solved(method, "bspline", 2));
    g_autoptr(RitzResult) again = solved(method, "bspline", 300);
    for (gsize i = 0; i < first->solution->unknowns; i++)
        assert_near(again->solution->coefficients[i], first->solution->coefficients[i], 0);
}

static void test_bessel_as_printed(void)
{
    g_autoptr(RitzMethod) method =
        method_from("equation = x^2 y'' + x y' + (lambda x^2 - 1) y = 0" FIXED_ENDS);
    g_autoptr(RitzResult) result = solved(method, "legendre", 20);
    assert_near(sqrt(result->solution->eigenvalues[0]), 3.8317059702075123, 1e-12);
}

/* Up to a factor, the equation is −(x y′)′ + y = 3, and the natural condition 2y′(2) + y(2) = 0. */
static void test_euler_lagrange(void)
{
    g_autoptr(RitzPool) pool = ritz_pool_new();
    g_autoptr(RitzMethod) method = method_from("functional = x y'^2 + y^2 - 6y | plus = y(2)^2 | "
                                               "from = 1 | to = 2 | left = y = 0 | right = free");
    const RitzStatement derived = ritz_problem_derive(method->problem, pool);
    const RitzExpr *balance =
        ritz_subtract(pool, derived.equations[0]->args[0], derived.equations[0]->args[1]);
    double at[RITZ_VAR_COUNT] = {
        [RITZ_VAR_X] = 2, [RITZ_VAR_U] = 12, [RITZ_VAR_UX] = 5, [RITZ_VAR_UXX] = 2};
    assert_near(ritz_evaluate(balance, at), 0, 1e-14);
    at[RITZ_VAR_U]++;
    g_assert_cmpfloat(ritz_evaluate(balance, at), !=, 0);

    g_assert_cmpuint(derived.condition_count, ==, 1);
    const RitzExpr *natural = ritz_subtract(pool, derived.conditions[0].equation->args[0],
                                            derived.conditions[0].equation->args[1]);
    for (const RitzExpr *point; (point = ritz_find(natural, RITZ_OP_POINT));)
        natural = ritz_replace(pool, natural, point,
                               ritz_number(pool, point->variable == RITZ_VAR_U ? 2 : -1));
    assert_near(ritz_evaluate(natural, NULL), 0, 1e-14);
}

static void test_refusals(void)
{
    static const struct {
        const char *problem, *basis, *key, *says;
    } cases[] = {
        {"p = 1 | f = 1/(x - 0.3)" FIXED_ENDS, "linear", "f", "diverge at x = 0.3"},
        {"p = 1 | f = 1/x" CENTRE, "linear", "f", "diverge at x = 0"},
        {"p = sqrt(x - 2) | f = 1" FIXED_ENDS, "linear", "p", "undefined"},
        {"equation = y''^2 = 1" FIXED_ENDS, "linear", "equation", "linearly"},
        {"equation = y' = 1" FIXED_ENDS, "linear", "equation", "second or fourth"},
        {"equation = y'''' + y' = lambda y" FIXED_ENDS, "hermite", "equation", "not symmetric"},
        {"equation = y'' = lambda (x - 0.5) y" FIXED_ENDS, "linear", "equation", "changes sign"},
        {"equation = -y'' = lambda y | from = 0 | to = 1 | left = y = 1 | right = free", "linear",
         "left", "zero"},
        {"p = 1 | plus = y(0.2) y(0.7)" FIXED_ENDS, "linear", "plus", "one point"},
        {"p = 1 | plus = y(2)" FIXED_ENDS, "linear", "plus", "outside"},
        {"p = 1 | from = 0 | to = 1 | left = y(0) = y(1) | right = free", "linear", "right",
         "joined"},
        {"functional = y''^2 - y | from = 0 | to = 1 | left = pinned | right = free", "hermite",
         NULL, "turn"},
        {"functional = y''^2 - y | from = 0 | to = 1 | left = clamped | right = free", "sine", NULL,
         "hermite"},
        {"p = 1" FIXED_ENDS " | [method] | functions = x(1-x); 2x - 2x^2", "custom", "functions",
         "independent"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = refusal_of(cases[i].problem, cases[i].basis, 2);
        g_test_message("%s", error->message);
        g_assert_cmpstr(ritz_error_place(error)->key, ==, cases[i].key);
        g_assert_nonnull(strstr(error->message, cases[i].says));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    ritz_setup();
    g_test_add_func("/solve/hard-integrals", test_hard_integrals);
    g_test_add_func("/solve/j-beside-a-singular-load", test_j_beside_a_singular_load);
    g_test_add_func("/solve/equations-as-printed", test_equations_as_printed);
    g_test_add_func("/solve/nothing-to-solve", test_nothing_to_solve);
    g_test_add_func("/solve/newton-finds-its-way", test_newton_finds_its_way);
    g_test_add_func("/solve/bordering-a-singular-matrix", test_bordering_a_singular_matrix);
    g_test_add_func("/solve/refinement", test_refinement);
    g_test_add_func("/solve/no-memory-of-the-slider", test_no_memory_of_the_slider);
    g_test_add_func("/solve/bessel-as-printed", test_bessel_as_printed);
    g_test_add_func("/solve/euler-lagrange", test_euler_lagrange);
    g_test_add_func("/solve/refusals", test_refusals);
    return g_test_run();
}
