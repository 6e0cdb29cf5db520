/* Problems in the plane whose matrices are wide, and whose cells are summed in chunks. */
#include "core/base/setup.h"
#include "core/space/size.h"
#include "tests/unit/near.h"
#include "tests/unit/plane-support.h"

#define WAVE "sin(pi x) sin(pi y)"

static const struct {
    const char *name;
    gsize n;
    double tolerance;
} bases[] = {{"linear", 70, 2e-3},  {"lagrange:2", 26, 1e-4}, {"bspline", 44, 1e-5},
             {"hermite", 22, 1e-5}, {"triangles", 70, 2e-3},  {"triangles:3", 16, 1e-4}};

static RitzSolution *solve_wide(const char *text, const char *basis, gsize n)
{
    RitzSolution *solution = plane_solve(text, basis, n);
    g_assert_nonnull(solution->space->pattern);
    return solution;
}

static double wave(double x, double y)
{
    return sin(G_PI * x) * sin(G_PI * y);
}

static void test_every_basis(void)
{
    for (gsize i = 0; i < G_N_ELEMENTS(bases); i++) {
        g_autoptr(RitzSolution) solution =
            solve_wide(UNIT_SQUARE "equation = -Δu = -4\nboundary = u = x^2 + y^2\n", bases[i].name,
                       bases[i].n);
        g_assert_cmpuint(solution->space->chunks, >, 1);
        assert_near(plane_value(solution, 0, 0.3, 0.6), 0.45, bases[i].tolerance);
        g_assert_cmpint(solution->stationary, ==, RITZ_STATIONARY_MINIMUM);
    }
}

/* Each is solved by sin πx sin πy. */
static void test_every_kind_of_matrix(void)
{
    static const struct {
        const char *text;
        RitzStationary stationary;
    } cases[] = {
        {"equation = -Δu - 30 u = (2 pi^2 - 30) " WAVE, RITZ_STATIONARY_SADDLE},
        {"equation = -Δu + u_x = 2 pi^2 " WAVE " + pi cos(pi x) sin(pi y)",
         RITZ_STATIONARY_UNKNOWN},
        {"equation = -Δu + u^3 = 2 pi^2 " WAVE " + (" WAVE ")^3", RITZ_STATIONARY_MINIMUM},
        {"equation = -Δu + u u_x = " WAVE " (2 pi^2 + pi cos(pi x) sin(pi y))",
         RITZ_STATIONARY_UNKNOWN},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat(UNIT_SQUARE HELD, cases[i].text, "\n", NULL);
        g_autoptr(RitzSolution) solution = solve_wide(text, "bspline", 38);
        assert_near(plane_value(solution, 0, 0.3, 0.6), wave(0.3, 0.6), 1e-5);
        g_assert_cmpint(solution->stationary, ==, cases[i].stationary);
    }
}

static void test_modes(void)
{
    g_autoptr(RitzSolution) solution = solve_wide(
        UNIT_SQUARE "equation = -Δu = λu\nboundary = u_n = 0\nmodes = 6\n", "bspline", 38);
    const double squares[] = {0, 1, 1, 2, 4, 4};
    for (gsize i = 0; i < G_N_ELEMENTS(squares); i++)
        assert_near(solution->eigenvalues[i] / (G_PI * G_PI), squares[i], 1e-7);
}

static void test_threads_do_not_show(void)
{
    for (gsize i = 0; i < 2; i++) {
        RitzSolution *solutions[2];
        for (gsize k = 0; k < 2; k++) {
            g_setenv("RITZ_THREADS", k ? "3" : "1", TRUE);
            solutions[k] = solve_wide(UNIT_SQUARE HELD "equation = -Δu = 1\n",
                                      i ? "triangles" : "bspline", 70);
        }
        const gsize bytes = solutions[0]->unknowns * sizeof(double);
        g_assert_true(memcmp(solutions[0]->coefficients, solutions[1]->coefficients, bytes) == 0);
        g_assert_cmpfloat(solutions[0]->functional, ==, solutions[1]->functional);
        ritz_solution_unref(solutions[0]);
        ritz_solution_unref(solutions[1]);
    }
    g_unsetenv("RITZ_THREADS");
}

/* The order is a permutation, and ends with a line of nodes across the middle. */
static void test_dissection(void)
{
    const gsize n = 70;
    for (gsize i = 0; i < 2; i++) {
        g_autoptr(RitzSolution) solution =
            solve_wide(UNIT_SQUARE HELD "equation = -Δu = 1\n", i ? "triangles" : "linear", n);
        const gint32 *order = solution->space->pattern->order;
        g_autofree guint8 *seen = g_new0(guint8, n * n);
        for (gsize k = 0; k < n * n; k++) {
            g_assert_false(seen[order[k]]);
            seen[order[k]] = TRUE;
            if (k >= n * n - n)
                assert_near(ritz_space_anchor(solution->space, (gsize)order[k]).y, 35.0 / 71,
                            1e-12);
        }
    }
}

static void test_a_million_unknowns_are_allowed(void)
{
    g_autoptr(RitzMethod) method = plane_method(UNIT_SQUARE HELD "equation = -Δu = 1\n");
    const char *const names[] = {"linear", "lagrange:2", "triangles", "triangles:3"};
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        const RitzBasis basis = plane_basis(names[i]);
        g_assert_cmpfloat(ritz_unknowns_at(method, basis, ritz_largest_n(method, basis)), >, 1e6);
    }
}

int main(int argc, char **argv)
{
    ritz_setup();
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/plane-wide/every-basis", test_every_basis);
    g_test_add_func("/plane-wide/every-kind-of-matrix", test_every_kind_of_matrix);
    g_test_add_func("/plane-wide/modes", test_modes);
    g_test_add_func("/plane-wide/threads-do-not-show", test_threads_do_not_show);
    g_test_add_func("/plane-wide/dissection", test_dissection);
    g_test_add_func("/plane-wide/a-million-unknowns-are-allowed",
                    test_a_million_unknowns_are_allowed);
    return g_test_run();
}
