/* Solutions in the plane, against closed forms and series. */
#include "core/base/setup.h"
#include "tests/unit/near.h"
#include "tests/unit/plane-support.h"

#include <math.h>

#define BAR "corners = (-1, -1); (1, -1); (1, 1); (-1, 1)\n"
#define TORSION BAR HELD "equation = -Δu = 2\n"
#define MEMBRANE UNIT_SQUARE HELD "equation = -Δu = λu\n"

static const double PI2 = G_PI * G_PI;

/* Saint-Venant's series for −Δu = 2 on the square of side 2. */
static double torsion(double x, double y)
{
    double sum = 1 - x * x;
    for (int k = 1; k < 400; k += 2)
        sum -= 32 / pow(G_PI * k, 3) * sin(k * G_PI_2) * cos(k * G_PI_2 * x) *
               cosh(k * G_PI_2 * y) / cosh(k * G_PI_2);
    return sum;
}

static gboolean warns(const GArray *warnings)
{
    return ritz_warnings_have(warnings, RITZ_WARNING_UNRESOLVED);
}

static void test_one_term(void)
{
    g_autoptr(RitzSolution) solution = plane_solve(TORSION, "polynomial", 1);
    assert_near(solution->coefficients[0], 5 / 8.0, 1e-14);
    assert_near(solution->functional, -10 / 9.0, 1e-13);
    g_assert_cmpint(solution->stationary, ==, RITZ_STATIONARY_MINIMUM);

    g_autoptr(RitzPool) pool = ritz_pool_new();
    const double at[RITZ_VAR_COUNT] = {[RITZ_VAR_X] = 0.5, [RITZ_VAR_Y] = 0.2};
    assert_near(ritz_evaluate(solution->space->kind->formula(solution->space, 0, pool), at),
                0.75 * 0.96, 1e-15);

    /* The same term as the user's own, stretched to a side of another length. */
    g_autoptr(RitzSolution) own = plane_solve("corners = (-1, 0); (1, 0); (1, 4); (-1, 4)\n" HELD
                                              "f = 2\n[method]\nfunctions = 1 - x^2\n",
                                              "custom", 1);
    assert_near(plane_value(own, 0, 0, 2), 5 / 4.0 * 4 / (1 + 4), 1e-13);
}

/* Right triangles give the five-point stencil, and bilinear elements the nine-point one. */
static void test_stencils(void)
{
    static const struct {
        const char *basis;
        double centre, side, corner;
    } cases[] = {{"triangles", 4, -1, 0}, {"linear", 8 / 3.0, -1 / 3.0, -1 / 3.0}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RitzSolution) solution =
            plane_solve(UNIT_SQUARE HELD "f = 1\n", cases[i].basis, 3);
        g_autoptr(RitzSystem) system =
            ritz_system_new(solution, RITZ_SYSTEM_AS_ASSEMBLED, NULL, NULL);
        const gsize centre = (gsize)ritz_plane_unknown_at(solution->space, (RitzPoint){0.51, 0.48});
        for (gsize j = 0; j < 9; j++) {
            const RitzPoint at = ritz_space_anchor(solution->space, j);
            const long steps = lround(4 * (fabs(at.x - 0.5) + fabs(at.y - 0.5)));
            const double want[] = {cases[i].centre, cases[i].side, cases[i].corner};
            assert_near(ritz_band_get(system->matrix, centre, j), want[steps], 1e-13);
            assert_near(system->load[j], 1 / 16.0, 1e-15);
            double value;
            ritz_space_function(solution->space, centre, (RitzSamples){&at.x, &at.y, 1, {&value}});
            assert_near(value, j == centre, 1e-14);
        }
    }
}

static void test_torsion_series(void)
{
    static const struct {
        const char *basis;
        gsize n;
        double within;
    } cases[] = {{"linear", 31, 1.5e-3},  {"triangles", 31, 1.5e-3}, {"bspline", 15, 1e-5},
                 {"hermite", 9, 2e-5},    {"lagrange:4", 5, 2e-5},   {"legendre", 22, 1e-6},
                 {"polynomial", 7, 2e-4}, {"sine", 22, 2e-4}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RitzSolution) solution = plane_solve(TORSION, cases[i].basis, cases[i].n);
        assert_near(plane_value(solution, 0, 0.3, -0.2), torsion(0.3, -0.2), cases[i].within);
    }
}

/* Each has the solution eˣ sin 2y + x y², with boundary values that no basis holds. */
#define KNOWN "boundary = u = e^x sin(2y) + x y^2\nexact = e^x sin(2y) + x y^2\n"
#define LAPLACIAN "(2x - 3e^x sin(2y))"
#define SLOPE_X "(e^x sin(2y) + y^2)"
#define OBLONG "corners = (0, 1); (2, 1); (2, 2); (0, 2)\n"

static void test_orders(void)
{
    static const struct {
        const char *basis;
        gsize n;
        double order;
    } cases[] = {{"linear", 7, 2},     {"triangles", 7, 2},  {"bspline:2", 7, 3},
                 {"bspline", 11, 4},   {"bspline:5", 11, 6}, {"hermite", 11, 4},
                 {"lagrange:2", 3, 3}, {"lagrange:4", 3, 5}};
    const char *text = OBLONG KNOWN "equation = Δu = " LAPLACIAN "\n";
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RitzResult) coarse = plane_result(text, cases[i].basis, cases[i].n);
        g_autoptr(RitzResult) fine = plane_result(text, cases[i].basis, 2 * cases[i].n + 1);
        const RitzNorms orders = ritz_observed_orders(coarse, fine);
        assert_near(orders.of[RITZ_NORM_L2], cases[i].order, 0.2);
        assert_near(orders.of[RITZ_NORM_H1], cases[i].order - 1, 0.2);
        g_assert_cmpuint(fine->warnings->len, ==, 0);
    }
}

/* The blend of these boundary values is the solution, and leaves the basis nothing to do. */
static void test_lift_is_the_solution(void)
{
    g_autoptr(RitzSolution) solution =
        plane_solve(OBLONG "equation = Δu = 0\nboundary = u = x^2 - y^2\n", "bspline", 9);
    assert_near(plane_value(solution, 0, 0.7, 1.2), 0.49 - 1.44, 1e-14);
    g_assert_cmpuint(solution->warnings->len, ==, 0);
}

static void test_arrangements(void)
{
    static const struct {
        const char *statement;
        gboolean symmetric;
    } cases[] = {
        {"equation = u_xx = " LAPLACIAN " - u_yy", TRUE},
        {"equation = div((1+x) grad u) = (1+x)" LAPLACIAN " + " SLOPE_X, TRUE},
        {"equation = ((1+x) u_x)_x + (1+x) u_yy = (1+x)" LAPLACIAN " + " SLOPE_X, TRUE},
        {"equation = (1+x) Δu + u_x = (1+x)" LAPLACIAN " + " SLOPE_X, TRUE},
        {"equation = (1+x y) Δu = (1+x y)" LAPLACIAN, FALSE},
        {"equation = -Δu + 5u_x = 5" SLOPE_X " - " LAPLACIAN, FALSE},
        {"equation = Δu + u_xy = " LAPLACIAN " + 2e^x cos(2y) + 2y", TRUE},
        {"equation = if(x < 1/3, 1, 4) Δu = if(x < 1/3, 1, 4)" LAPLACIAN, TRUE},
        {"p = 1 + x\nq = 2\nf = 2(e^x sin(2y) + x y^2) - (1+x)" LAPLACIAN " - " SLOPE_X, TRUE},
        {"functional = u_x^2 + u_y^2 + 2u" LAPLACIAN, TRUE},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat(OBLONG KNOWN, cases[i].statement, "\n", NULL);
        g_autoptr(RitzResult) product = plane_result(text, "legendre", 12);
        g_assert_cmpint(product->solution->problem->form.symmetric, ==, cases[i].symmetric);
        g_assert_cmpfloat(product->errors.of[RITZ_NORM_MAX], <, 1e-10);
        g_autoptr(RitzResult) triangles = plane_result(text, "triangles", 23);
        g_assert_cmpfloat(triangles->errors.of[RITZ_NORM_MAX], <, 0.03);
    }
}

/* With u = sin πx sin πy + ε sin 2πx sin 3πy, one sine term leaves the second as the error. */
static void test_norms(void)
{
#define TWO "(2pi^2 sin(pi x) sin(pi y) + 1.3pi^2 sin(2pi x) sin(3pi y))"
    static const struct {
        const char *statement;
        double energy;
    } cases[] = {{"p = 3\nf = 3" TWO, 3},
                 {"equation = 2Δu = -2" TWO, 2},
                 {"functional = (u_x^2 + u_y^2)/2 - u" TWO, 0.5}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat(
            UNIT_SQUARE HELD "exact = sin(pi x) sin(pi y) + 0.1 sin(2pi x) sin(3pi y)\n",
            cases[i].statement, "\n", NULL);
        g_autoptr(RitzResult) result = plane_result(text, "sine", 1);
        const double slope = 0.05 * G_PI * sqrt(13);
        assert_near(result->errors.of[RITZ_NORM_MAX], 0.1, 1e-9);
        assert_near(result->errors.of[RITZ_NORM_L2], 0.05, 1e-12);
        assert_near(result->errors.of[RITZ_NORM_H1], slope, 1e-12);
        assert_near(result->errors.of[RITZ_NORM_ENERGY], slope * sqrt(cases[i].energy), 1e-12);
        g_autoptr(RitzSolution) whole = plane_solve(text, "sine", 3);
        const RitzField other = ritz_solution_field(whole, 0);
        assert_near(
            ritz_norm_of(ritz_difference(result->solution, &other, NULL, NULL), RITZ_NORM_L2), 0.05,
            1e-12);
    }
}

static void test_quadrature(void)
{
    /* One sine term has c = ∫ f φ / (π²/2). */
    g_autoptr(RitzSolution) half = plane_solve(UNIT_SQUARE HELD "f = (y < 1/3)\n", "sine", 1);
    assert_near(half->coefficients[0], 2 / (PI2 * PI2), 1e-14);
    g_assert_false(warns(half->warnings));

    const char *peak = UNIT_SQUARE HELD "f = 2000/pi exp(-2000((x - 0.3)^2 + (y - 0.4)^2))\n";
    g_autoptr(RitzSolution) sine = plane_solve(peak, "sine", 1);
    assert_near(sine->coefficients[0],
                sin(0.3 * G_PI) * sin(0.4 * G_PI) * exp(-PI2 / 4000) * 2 / PI2, 1e-9);
    g_assert_false(warns(sine->warnings));

    /* The pyramid's load, with a₁₁ = 4: only the first term of f is not orthogonal to it. */
    g_autoptr(RitzSolution) waves =
        plane_solve(UNIT_SQUARE HELD "f = 1 + 100 sin(40 pi x)\n", "triangles", 1);
    assert_near(waves->coefficients[0], 1 / 16.0, 1e-9);

    const char *disc = UNIT_SQUARE HELD "f = ((x - 1/2)^2 + (y - 1/2)^2 < 0.01)\n";
    g_autoptr(RitzSolution) rough = plane_solve(disc, "triangles", 5);
    g_assert_true(warns(rough->warnings));

    g_autoptr(GError) error = NULL;
    g_autoptr(RitzMethod) method = plane_method(UNIT_SQUARE HELD "f = sqrt(x - y)\n");
    g_assert_null(ritz_solve(method, plane_basis("linear"), 3, NULL, &error));
    g_assert_error(error, RITZ_ERROR, RITZ_ERROR_UNSOLVABLE);
}

/* Four copies of the lid, turned, add up to u = 1. */
static void test_jumping_boundary(void)
{
    const char *lid = UNIT_SQUARE "equation = Δu = 0\nboundary = u = if(y < 1, 0, 1)\n";
    g_autoptr(RitzSolution) solution = plane_solve(lid, "triangles", 15);
    assert_near(plane_value(solution, 0, 0.5, 0.5), 0.25, 1e-12);
    g_assert_true(warns(solution->warnings));
    g_autoptr(RitzMethod) method = plane_method(lid);
    g_assert_null(ritz_solve(method, plane_basis("bspline"), 9, NULL, NULL));

    g_autoptr(RitzSolution) arch = plane_solve(
        UNIT_SQUARE "equation = Δu = 0\nboundary = u = if(y < 1, 0, sin(pi x))\n", "bspline", 15);
    assert_near(plane_value(arch, 0, 0.5, 0.5), sinh(G_PI_2) / sinh(G_PI), 1e-5);
}

static void test_membrane(void)
{
    static const int waves[6][2] = {{1, 1}, {1, 2}, {2, 1}, {2, 2}, {1, 3}, {3, 1}};
    g_autoptr(RitzSolution) solution = plane_solve(MEMBRANE, "bspline:5", 15);
    for (gsize k = 0; k < 6; k++) {
        const int i = waves[k][0], j = waves[k][1];
        assert_near(solution->eigenvalues[k], PI2 * (i * i + j * j), 1e-6);
        assert_near(plane_value(solution, k, 0.2, 0.1),
                    2 * sin(0.2 * i * G_PI) * sin(0.1 * j * G_PI), 1e-4);
    }
    g_autoptr(RitzSolution) heavy =
        plane_solve(UNIT_SQUARE HELD "equation = (1 + x) Δu + λ (1 + x) u/4 = 0\n", "legendre", 10);
    assert_near(heavy->eigenvalues[0], 8 * PI2, 1e-8);

    /* Lamé: the equilateral triangle of side 1 has λ₁ = 16π²/3 and λ₂ = λ₃ = 112π²/9. */
    g_autoptr(RitzResult) result = plane_result("corners = (0,0); (1,0); (1/2, sqrt(3)/2)\n" HELD
                                                "equation = -Δu = λu\nmodes = 2\n",
                                                "triangles", 40);
    assert_near(result->target->reference.solution->eigenvalues[0], 16 * PI2 / 3, 1e-6);
    assert_near(result->target->reference.solution->eigenvalues[1], 112 * PI2 / 9, 1e-5);
    g_assert_cmpfloat(result->solution->eigenvalues[1], >, 112 * PI2 / 9);

    /* Whichever mixture of the pair came out, it is compared with that mixture. */
    double x = 0.4, y = 0.2, target;
    const RitzField nearest = ritz_target_field(result->target, 1, result->solution);
    ritz_field_evaluate(&nearest, (RitzSamples){&x, &y, 1, {&target}});
    assert_near(plane_value(result->solution, 1, x, y), target, 0.03);
}

static gboolean mismatch(const char *text)
{
    g_autoptr(RitzMethod) method = plane_method(text);
    g_autoptr(RitzTarget) target =
        ritz_target_new(method->problem, RITZ_CHECK_AND_REPLACE, NULL, NULL);
    return ritz_warnings_have(target->warnings, RITZ_WARNING_EXACT_MISMATCH);
}

static void test_typed_exact(void)
{
    g_assert_false(mismatch(MEMBRANE "modes = 1\nexact = -7 sin(pi x) sin(pi y)\n"));
    g_assert_true(mismatch(MEMBRANE "modes = 1\nexact = x (1 - x) y (1 - y)\n"));
    g_assert_true(mismatch(TORSION "exact = 0.59 (1 - x^2) (1 - y^2)\n"));
    g_assert_true(mismatch(TORSION "exact = ln x\n"));
    g_autoptr(RitzResult) result =
        plane_result(MEMBRANE "exact = -7 sin(pi x) sin(pi y)\n", "sine", 2);
    g_assert_cmpfloat(result->errors.of[RITZ_NORM_MAX], <, 1e-12);
}

/* r^(2/3) sin(2θ/3), with θ running from the positive x axis round the L. */
#define CORNER "(x^2 + y^2)^(1/3) sin(2/3 (atan2(-x - y, y - x) + 3pi/4))"

static void test_reference_is_honest(void)
{
    static const struct {
        const char *text;
        double within;
    } cases[] = {
        {OBLONG KNOWN "equation = Δu = " LAPLACIAN "\n", 1e-7},
        {"corners = (0,1); (2,1); (3/2,2); (1,3/2); (0,2)\n" KNOWN "equation = Δu = " LAPLACIAN
         "\n",
         1e-3},
        {L_SHAPE "equation = Δu = 0\nboundary = u = " CORNER "\nexact = " CORNER "\n", 5e-3},
        {UNIT_SQUARE "p = if(x < 0.3, 1, 7)\nboundary = u = if(x < 0.3, 7x, 1.8 + x)\nexact = if(x "
                     "< 0.3, 7x, 1.8 + x)\n",
         1e-9},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RitzMethod) method = plane_method(cases[i].text);
        g_autoptr(RitzTarget) target =
            ritz_target_new(method->problem, RITZ_CHECK_AND_REPLACE, NULL, NULL);
        const RitzSolution *reference = target->reference.solution;
        const RitzField exact = ritz_target_field(target, 0, reference);
        g_assert_cmpfloat(
            ritz_norm_of(ritz_difference(reference, &exact, &target->rule, NULL), RITZ_NORM_MAX),
            <=, target->reference.accuracy);
        g_assert_cmpfloat(target->reference.accuracy, <, cases[i].within);
        g_assert_cmpuint(target->warnings->len, ==, 0);
    }
    /* Ten by ten squares of alternate sign: each is a bar of side 1/10 under the load ±1. */
    g_autoptr(RitzResult) board =
        plane_result(UNIT_SQUARE HELD "f = sign(sin(10 pi x)) sign(sin(10 pi y))\n", "linear", 1);
    assert_near(plane_value(board->target->reference.solution, 0, 0.05, 0.05), torsion(0, 0) / 800,
                board->target->reference.accuracy);

    g_autoptr(RitzResult) bar = plane_result(TORSION, "linear", 1);
    assert_near(plane_value(bar->target->reference.solution, 0, 0.9, 0.8), torsion(0.9, 0.8),
                bar->target->reference.accuracy);
}

static void test_l_shape(void)
{
    g_autoptr(RitzResult) drum =
        plane_result(L_SHAPE HELD "equation = -Δu = λu\nmodes = 3\n", "triangles", 7);
    assert_near(drum->target->reference.solution->eigenvalues[0], 9.6397238, 5e-5);
    assert_near(drum->target->reference.solution->eigenvalues[2], 2 * PI2, 1e-4);

    g_autoptr(RitzMethod) method = plane_method(L_SHAPE HELD "f = 1\n");
    g_autoptr(RitzTarget) target =
        ritz_target_new(method->problem, RITZ_CHECK_AND_REPLACE, NULL, NULL);
    g_autoptr(RitzResult) coarse =
        ritz_result_new(method, method->bases[0], 19, target, NULL, NULL);
    g_autoptr(RitzResult) fine = ritz_result_new(method, method->bases[0], 39, target, NULL, NULL);
    assert_near(ritz_observed_orders(coarse, fine).of[RITZ_NORM_MAX], 2 / 3.0, 0.05);
    g_assert_false(fine->at_floor);

    /* J exceeds its least value by the square of the energy error. */
    const double excess = fine->solution->functional - target->reference.solution->functional;
    assert_near(fine->errors.of[RITZ_NORM_ENERGY], sqrt(excess), 0.02 * sqrt(excess));
}

static void test_cancelled(void)
{
    g_autoptr(GCancellable) cancel = g_cancellable_new();
    g_cancellable_cancel(cancel);
    g_autoptr(RitzMethod) method = plane_method(TORSION);
    static const char *const bases[] = {"triangles", "bspline"};
    for (gsize i = 0; i < G_N_ELEMENTS(bases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(ritz_solve(method, plane_basis(bases[i]), 50, cancel, &error));
        g_assert_error(error, RITZ_ERROR, RITZ_ERROR_CANCELLED);
    }
}

int main(int argc, char **argv)
{
    ritz_setup();
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/plane/one-term", test_one_term);
    g_test_add_func("/plane/stencils", test_stencils);
    g_test_add_func("/plane/torsion-series", test_torsion_series);
    g_test_add_func("/plane/orders", test_orders);
    g_test_add_func("/plane/lift-is-the-solution", test_lift_is_the_solution);
    g_test_add_func("/plane/arrangements", test_arrangements);
    g_test_add_func("/plane/norms", test_norms);
    g_test_add_func("/plane/quadrature", test_quadrature);
    g_test_add_func("/plane/jumping-boundary", test_jumping_boundary);
    g_test_add_func("/plane/membrane", test_membrane);
    g_test_add_func("/plane/typed-exact", test_typed_exact);
    g_test_add_func("/plane/reference-is-honest", test_reference_is_honest);
    g_test_add_func("/plane/l-shape", test_l_shape);
    g_test_add_func("/plane/cancelled", test_cancelled);
    return g_test_run();
}
