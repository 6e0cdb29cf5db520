/* Exact results against SymPy's and closed forms, and against the numerical engine. */
#include "core/base/setup.h"
#include "core/exact/exact.h"
#include "core/formula/print.h"
#include "core/formula/program/program.h"
#include "core/formula/walk.h"
#include "core/solve/system.h"
#include "tests/unit/near.h"
#include "tests/unit/solving.h"

#include <math.h>

#define UNIT " | from = 0 | to = 1"
#define FIXED " | left = y = 0 | right = y = 0"
#define ONE_TERM "functional = y'^2 - y^2 - 2x y" UNIT FIXED
#define CANTILEVER                                                                                 \
    "functional = EI y''^2/2 | plus = -P y(L) | from = 0 | to = L | left = clamped | right = free" \
    " | [parameters] | P = 0.3 | L = 1/3 | EI = 5"
#define BEAM " | from = 0 | to = L | left = pinned | right = pinned | [parameters] | L = 3 | EI = 5"
#define RECTANGLE                                                                                  \
    " | corners = (-a, -b); (a, -b); (a, b); (-a, b) | boundary = u = 0 | [parameters] | a = 1 | " \
    "b = 2"

static RitzSolution *solution_of(const char *text, const char *basis, gsize n)
{
    g_autoptr(RitzMethod) method = method_from("[problem] | %s", text);
    g_test_message("%s, n = %zu", basis, n);
    g_autoptr(GError) error = NULL;
    g_autoptr(RitzResult) result =
        ritz_result_new(method, basis_named(basis), n, NULL, NULL, &error);
    g_assert_no_error(error);
    return ritz_solution_ref(result->solution);
}

static RitzExact *exact_of(const RitzSolution *solution, RitzParameterStyle style)
{
    g_autoptr(GError) error = NULL;
    RitzExact *exact = ritz_exact_new(solution, style, NULL, &error);
    g_assert_no_error(error);
    return exact;
}

static void assert_written(const RitzSolution *solution, const RitzExpr *formula, const char *want)
{
    g_assert_nonnull(formula);
    g_autofree char *text = ritz_print_ascii(formula, &solution->problem->symbols);
    g_assert_cmpstr(text, ==, want);
}

static void test_solutions(void)
{
    static const struct {
        const char *text, *basis;
        gsize n;
        const char *solution, *functional;
    } cases[] = {
        {ONE_TERM, "polynomial", 1, "5*x*(1 - x)/18", "-5/216"},
        {ONE_TERM, "legendre", 2, "x*(1 - x)*(71 + 63*x)/369", "-136/5535"},
        {CANTILEVER, "polynomial", 2, "P*x^2*(3*L - x)/(6*EI)", "-P^2*L^3/(6*EI)"},
        {CANTILEVER, "hermite", 1, "P*x^2*(3*L - x)/(6*EI)", "-P^2*L^3/(6*EI)"},
        {CANTILEVER, "bspline:4", 2, "P*x^2*(3*L - x)/(6*EI)", "-P^2*L^3/(6*EI)"},
        {CANTILEVER " | [method] | functions = 1 - cos(pi x/(2L))", "custom", 1,
         "32*P*L^3*(1 - cos(pi*x/(2*L)))/(pi^4*EI)", "-16*P^2*L^3/(pi^4*EI)"},
        {"functional = EI y''^2/2 - q y" BEAM " | q = 2", "sine", 1,
         "4*q*L^4*sin(pi*x/L)/(pi^5*EI)", "-4*q^2*L^5/(pi^6*EI)"},
        {"functional = EI y''^2/2 | plus = -P y(a)" BEAM " | P = 2 | a = 1", "sine", 1,
         "2*P*L^3*sin(pi*a/L)*sin(pi*x/L)/(pi^4*EI)", "-P^2*L^3*sin(pi*a/L)^2/(pi^4*EI)"},
        {"functional = y'^2 - 2y exp(3x)" UNIT FIXED, "polynomial", 1, "(5 + exp(3))*x*(1 - x)/9",
         "-(5 + exp(3))^2/243"},
        {"equation = -y'' = dirac(3x - 1)" UNIT FIXED " | [method] | nodes = 1/3", "linear", 1,
         "if(x < 1/3, 2*x/9, (1 - x)/9)", "-1/81"},
        {"equation = -y''/7 = 0.1/3" UNIT
         " | left = y = 0 | right = y = 0 | [method] | trial = y = c x (1 - x)",
         "custom", 1, "7*x*(1 - x)/60", "-7/21600"},
        {"equation = -y'' = abs(sin(2 pi x))" UNIT FIXED, "sine", 1, "8*sin(pi*x)/(3*pi^3)",
         "-16/(9*pi^4)"},
        {"equation = -y'' = dirac(x - 0.37)" UNIT FIXED, "sine", 1,
         "2*sin(37*pi/100)*sin(pi*x)/pi^2", "-sin(37*pi/100)^2/pi^2"},
        {"equation = -y'' = sin(k x)" UNIT FIXED " | [parameters] | k = pi", "sine", 2,
         "sin(pi*x)/pi^2", "-1/(4*pi^2)"},
        {"equation = -y'' + (k^2 - 1) y = k" UNIT FIXED " | [parameters] | k = 1", "polynomial", 1,
         "x*(1 - x)/2", "-1/24"},
        {"equation = -y'' = sqrt(8) - 2sqrt(2) + ln(4) - 2ln(2) + sin(1)^2 + cos(1)^2 + "
         "2sin(5pi/6) + exp(1/2)^2 - e" UNIT FIXED,
         "polynomial", 1, "x*(1 - x)", "-1/6"},
        {"equation = -Δu = 2" RECTANGLE, "polynomial", 1,
         "5*(a^2 - x^2)*(b^2 - y^2)/(4*(a^2 + b^2))", "-20*a^3*b^3/(9*(a^2 + b^2))"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RitzSolution) solution = solution_of(cases[i].text, cases[i].basis, cases[i].n);
        g_autoptr(RitzExact) exact = exact_of(solution, RITZ_PARAMETERS_AS_LETTERS);
        assert_written(solution, exact->solution[0], cases[i].solution);
        assert_written(solution, exact->functional, cases[i].functional);
    }
}

static void test_eigenvalues(void)
{
    static const struct {
        const char *text, *basis;
        gsize n;
        const char *lowest, *determinant;
    } cases[] = {
        {"equation = -y'' = lambda y" UNIT " | left = y = 0 | right = free", "polynomial", 2,
         "4*(13 - 2*sqrt(31))/3", "(240 - 104*lambda + 3*lambda^2)/720"},
        {"equation = y'' = lambda y" UNIT FIXED, "polynomial", 1, "-10", "(10 + lambda)/30"},
        {"equation = EI y'''' = m omega^2 y" BEAM " | m = 2", "sine", 1, "pi^2*sqrt(EI/m)/L^2",
         "(pi^4*EI - m*L^4*omega^2)/(2*L^3)"},
        {"equation = -y'' = lambda y" UNIT FIXED, "linear", 3, "96*(5 - 3*sqrt(2))/7", NULL},
        {"equation = -y'' = lambda y" UNIT FIXED, "polynomial", 5, NULL, NULL},
        {"equation = -Δu = lambda u" RECTANGLE, "sine", 2, "pi^2*(a^2 + b^2)/(4*a^2*b^2)", NULL},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RitzSolution) solution = solution_of(cases[i].text, cases[i].basis, cases[i].n);
        g_autoptr(RitzExact) exact = exact_of(solution, RITZ_PARAMETERS_AS_LETTERS);
        if (cases[i].lowest)
            assert_written(solution, exact->eigenvalues[0], cases[i].lowest);
        else
            g_assert_null(exact->eigenvalues);
        if (cases[i].determinant)
            assert_written(solution, exact->determinant, cases[i].determinant);
    }
}

static void test_values_for_letters(void)
{
    g_autoptr(RitzSolution) solution = solution_of(CANTILEVER, "polynomial", 2);
    g_autoptr(RitzExact) exact = exact_of(solution, RITZ_PARAMETERS_AS_VALUES);
    assert_written(solution, exact->solution[0], "x^2*(1 - x)/100");
}

/* Hats are exact at the nodes, where sin πx has no square roots of rationals. */
static void test_elements(void)
{
    g_autoptr(RitzSolution) solution =
        solution_of("equation = -y'' = pi^2 sin(pi x)" UNIT FIXED, "linear", 6);
    g_autoptr(RitzExact) exact = exact_of(solution, RITZ_PARAMETERS_AS_LETTERS);
    assert_written(solution, exact->coefficients[1], "sin(2*pi/7)");
    assert_written(solution, exact->functions[0][0], "if(x < 1/7, 7*x, if(x < 2/7, 2 - 7*x, 0))");
    const RitzExactElement *first = ritz_exact_element(exact, 0);
    g_assert_cmpint(first->unknowns[0], ==, -1);
    assert_written(solution, first->to, "1/7");
    assert_written(solution, first->matrix[0], "7");
    assert_written(solution, first->matrix[1], "-7");
    g_assert_null(ritz_exact_element(exact, 7));
}

/* Since sin 2 = 2 sin 1 cos 1, the first entry is 1/3 − 10/30. */
static void test_pivot_zero_by_a_relation(void)
{
    g_autoptr(RitzSolution) solution =
        solution_of("equation = -y'' + y' - 10 (1 + sin(2) - 2 sin(1) cos(1)) y = 1" UNIT FIXED,
                    "polynomial", 2);
    g_autoptr(RitzExact) exact = exact_of(solution, RITZ_PARAMETERS_AS_LETTERS);
    assert_near(exact->matrix[0]->value, 0, 1e-100);
    assert_near(exact->coefficients[0]->value, 125.0 / 7, 1e-13);
    assert_near(exact->coefficients[1]->value, 10.0, 1e-13);
}

static void assert_verdict(const RitzSolution *solution, GCancellable *cancel,
                           RitzExactVerdict want)
{
    g_autoptr(GError) error = NULL;
    RitzExactVerdict verdict;
    g_assert_null(ritz_exact_try(solution, RITZ_PARAMETERS_AS_LETTERS, &verdict, cancel, &error));
    g_assert_cmpint(verdict, ==, want);
    g_assert_error(error, RITZ_ERROR, (cancel ? RITZ_ERROR_CANCELLED : RITZ_ERROR_UNSOLVABLE));
}

static void test_fallbacks(void)
{
    static const struct {
        const char *text, *basis;
        gsize n;
        RitzExactVerdict verdict;
    } cases[] = {
        {"equation = -y'' + y^3 = 1" UNIT FIXED, "sine", 2, RITZ_EXACT_NOT_ATTEMPTED},
        {ONE_TERM " | constraint = y^2 = 1", "sine", 2, RITZ_EXACT_NOT_ATTEMPTED},
        {ONE_TERM " | [method] | quadrature = simpson", "linear", 2, RITZ_EXACT_NOT_ATTEMPTED},
        {"equation = -Δu = 2" RECTANGLE, "triangles", 2, RITZ_EXACT_NOT_ATTEMPTED},
        {"equation = -y'' = exp(sin x)" UNIT FIXED, "polynomial", 2, RITZ_EXACT_NO_CLOSED_FORM},
        {"equation = -y'' = sqrt(x)" UNIT FIXED, "sine", 2, RITZ_EXACT_NO_CLOSED_FORM},
        {ONE_TERM, "linear", RITZ_MAX_EXACT_UNKNOWNS + 1, RITZ_EXACT_TOO_LARGE},
        {"equation = -y'' = floor(100x)" UNIT FIXED, "polynomial", 2, RITZ_EXACT_TOO_LARGE},
        {"equation = -y'' = ((x + sin x + exp x)/5)^150" UNIT FIXED, "polynomial", 2,
         RITZ_EXACT_TOO_LARGE},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RitzSolution) solution = solution_of(cases[i].text, cases[i].basis, cases[i].n);
        assert_verdict(solution, NULL, cases[i].verdict);
    }
    g_autoptr(RitzSolution) solution = solution_of(ONE_TERM, "polynomial", 2);
    g_autoptr(GCancellable) cancel = g_cancellable_new();
    g_cancellable_cancel(cancel);
    assert_verdict(solution, cancel, RITZ_EXACT_CANCELLED);
}

static void assert_spoilt_by(RitzSolution *solution, double *number)
{
    const double before = *number;
    ritz_exact_free(exact_of(solution, RITZ_PARAMETERS_AS_LETTERS));
    *number *= 1.0001;
    assert_verdict(solution, NULL, RITZ_EXACT_DISAGREES);
    *number = before;
}

static void test_disagreement(void)
{
    g_autoptr(RitzSolution) solution = solution_of(ONE_TERM, "polynomial", 2);
    assert_spoilt_by(solution, &solution->coefficients[1]);
    assert_spoilt_by(solution, &solution->functional);
    for (gsize n = 2; n <= 5; n += 3) {
        g_autoptr(RitzSolution) modes =
            solution_of("equation = -y'' = lambda y" UNIT FIXED, "polynomial", n);
        assert_spoilt_by(modes, &modes->eigenvalues[0]);
    }
    g_autoptr(RitzSolution) other =
        solution_of("functional = y'^2 - 2y^2 - 2x y" UNIT FIXED, "polynomial", 2);
    solution->integration->form = other->problem->form;
    assert_verdict(solution, NULL, RITZ_EXACT_DISAGREES);
}

static gpointer work_in_thread(gpointer solution)
{
    return exact_of(solution, RITZ_PARAMETERS_AS_LETTERS);
}

static void test_threads(void)
{
    g_autoptr(RitzSolution) solution =
        solution_of("equation = -y'' + y = exp x" UNIT FIXED, "legendre", 8);
    GThread *threads[] = {g_thread_new(NULL, work_in_thread, solution),
                          g_thread_new(NULL, work_in_thread, solution)};
    for (gsize i = 0; i < G_N_ELEMENTS(threads); i++) {
        g_autoptr(RitzExact) exact = g_thread_join(threads[i]);
        assert_near(exact->coefficients[7]->value, solution->coefficients[7], 1e-14);
    }
}

static const RitzExpr *copy_node(RitzPool *pool, const RitzExpr *node, const RitzExpr *const *args,
                                 G_GNUC_UNUSED gconstpointer data)
{
    return ritz_copy(pool, node, args);
}

/* From the formula as it is written, and not from the value that came with it. */
static double value_of(const RitzExpr *formula, double x)
{
    g_autoptr(RitzPool) pool = ritz_pool_new();
    return ritz_evaluate(ritz_rewrite(pool, formula, RITZ_REACH_ALL, copy_node, NULL),
                         (double[RITZ_VAR_COUNT]){x});
}

static void assert_close(double got, double want)
{
    assert_near(got, want, 1e-7 * (1 + fabs(want)));
}

static void assert_same_results(const RitzSolution *solution, const RitzExact *exact)
{
    g_autoptr(RitzSystem) system = ritz_system_new(solution, RITZ_SYSTEM_AS_ASSEMBLED, NULL, NULL);
    const gsize n = exact->size;
    for (gsize i = 0; i < n; i++) {
        for (gsize j = 0; j < n; j++)
            assert_close(value_of(exact->matrix[i * n + j], 0),
                         ritz_band_get(system->matrix, i, j));
        assert_close(value_of(exact->load[i], 0), system->load[i]);
        assert_close(value_of(exact->coefficients[i], 0), solution->coefficients[i]);
    }
    if (!isnan(solution->functional))
        assert_close(value_of(exact->functional, 0), solution->functional);
    for (guint i = 0; i < 5; i++) {
        double x = solution->problem->domain->probe_x[i], value;
        ritz_line_evaluate(solution->space->lines[0], solution->coefficients, 0, &x, 1, &value);
        assert_close(value_of(exact->solution[0], x), value);
    }
}

#define PICK(random, ...)                                                                          \
    ((const char *[]){                                                                             \
        __VA_ARGS__})[g_rand_int_range(random, 0, G_N_ELEMENTS(((const char *[]){__VA_ARGS__})))]

static char *random_load(GRand *random)
{
    const int size = g_rand_int_range(random, 1, 10), degree = g_rand_int_range(random, 0, 3);
    return g_strdup_printf("%d/7 x^%d %s", size, degree,
                           PICK(random, "", "(x - 0.3)", "sin(pi x)", "cos(pi x/2)", "sin(2x + 1)",
                                "cos(x)^2", "abs(x - 3/4)"));
}

static char *random_problem(GRand *random, gboolean beam)
{
    g_autofree char *load = random_load(random);
    const char *interval = PICK(random, "0 | to = 1", "-1 | to = 1", "0 | to = L", "1/2 | to = 2");
    const char *stiffness = PICK(random, "1", "k", "(3 + x)/3", "if(x < 2/3, 2, 0.7)");
    const char *rest = PICK(random, "0", "y/3", "0.1 x^2 y", "y'/5");
    const char *left = beam ? PICK(random, "clamped", "y = 1/3; y' = 0.2", "pinned")
                            : PICK(random, "y = 0", "y = 0.1");
    const char *right = beam ? PICK(random, "clamped", "y = k; y'' = 1")
                             : PICK(random, "y = 2/3", "free", "y' + y/2 = 1");
    return g_strdup_printf("equation = %s(%s y%s)%s + %s = %s | from = %s | left = %s | right = %s "
                           "| [parameters] | L = 1.5 | k = 0.8",
                           beam ? "" : "-", stiffness, beam ? "''" : "'", beam ? "''" : "'", rest,
                           load, interval, left, right);
}

static void test_random_problems(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(14);
    for (guint round = 0; round < 60; round++) {
        const gboolean beam = round % 3 == 0;
        g_autofree char *text = random_problem(random, beam);
        const char *basis = beam ? PICK(random, "polynomial", "legendre", "hermite", "bspline")
                                 : PICK(random, "polynomial", "legendre", "sine", "linear",
                                        "lagrange:2", "bspline:2");
        const gsize most = basis_named(basis).family->global ? 3 : 1;
        g_autoptr(RitzSolution) solution =
            solution_of(text, basis, (gsize)g_rand_int_range(random, 1, (int)most + 1));
        g_autoptr(RitzExact) exact =
            exact_of(solution, round % 2 ? RITZ_PARAMETERS_AS_VALUES : RITZ_PARAMETERS_AS_LETTERS);
        assert_same_results(solution, exact);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    ritz_setup();
    g_test_add_func("/exact/solutions", test_solutions);
    g_test_add_func("/exact/eigenvalues", test_eigenvalues);
    g_test_add_func("/exact/values-for-letters", test_values_for_letters);
    g_test_add_func("/exact/elements", test_elements);
    g_test_add_func("/exact/pivot-zero-by-a-relation", test_pivot_zero_by_a_relation);
    g_test_add_func("/exact/fallbacks", test_fallbacks);
    g_test_add_func("/exact/disagreement", test_disagreement);
    g_test_add_func("/exact/threads", test_threads);
    g_test_add_func("/exact/random-problems", test_random_problems);
    return g_test_run();
}
