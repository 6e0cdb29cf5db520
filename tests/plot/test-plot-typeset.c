#include "core/base/setup.h"
#include "core/file/gallery.h"
#include "tests/plot/canvas.h"
#include "tests/plot/scenes.h"
#include "ui/plot/typeset/typeset.h"

#include <math.h>
#include <string.h>

#define EM 20.0

static const RitzSize anywhere = {0, 0};

static RitzTypeset *set(const char *text, RitzSize room)
{
    g_autoptr(RitzPool) pool = ritz_pool_new();
    g_autoptr(GError) error = NULL;
    const RitzScope scope = {.variables = RITZ_USES(RITZ_VAR_X) | RITZ_USES(RITZ_VAR_U) |
                                          RITZ_USES(RITZ_VAR_UX) | RITZ_USES(RITZ_VAR_UXX)};
    const RitzExpr *expr = ritz_read(pool, text, 0, strlen(text), &scope, &error);
    g_assert_no_error(error);
    const RitzSymbols symbols = ritz_symbols_usual(1);
    return ritz_typeset_expr(expr, &symbols, EM, room);
}

static RitzSize size_of(const char *text)
{
    g_autoptr(RitzTypeset) typeset = set(text, anywhere);
    return ritz_typeset_size(typeset);
}

/* It keeps within the size that it claims, and that within the room. */
static void assert_fits(const RitzTypeset *typeset, RitzSize room)
{
    const RitzSize size = ritz_typeset_size(typeset);
    g_assert_cmpfloat(size.width, <=, room.width);
    g_assert_cmpfloat(size.height, <=, room.height > 0 ? room.height : INFINITY);
    const RitzRect all = {0, 0, size.width + 60, size.height + 60};
    g_autoptr(TestImage) image =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)all.width, (int)all.height);
    cairo_t *cr = cairo_create(image);
    ritz_typeset_draw(typeset, cr, 30, 30);
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
    const gsize ink = test_count_ink(image, (RitzRect){29, 29, size.width + 2, size.height + 2});
    g_assert_cmpuint(ink, >, 20);
    g_assert_cmpuint(ink, ==, test_count_ink(image, all));
}

static void test_as_understood(void)
{
    static const char *const pairs[][2] = {
        {"1/2x", "(1/2)x"},
        {"1/(2x)", "(1/(2x))"},
        {"-x^2", "−x²"},
        {"(-x)^2", "(−x)²"},
        {"x - (1 - x)", "x − (1 − x)"},
        {"x*-2", "x(−2)"},
        {"x*2", "x · 2"},
        {"2*(1/3)", "2 · (1/3)"},
        {"sin(x)*x", "sin x · x"},
        {"sin x cos x", "sin x cos x"},
        {"sin pi x", "sin(πx)"},
        {"sin(x)^2", "sin² x"},
        {"sin(x)^-1", "(sin x)^(−1)"},
        {"e^(-x/2)", "e^(−x/2)"},
        {"e^(1/2 x)", "e^((1/2)x)"},
        {"y*(1 + x)", "y · (1 + x)"},
        {"(x y')'", "(xy′)′"},
        {"(2^3)^2", "(2³)²"},
        {"|x|sqrt(1 + x)", "|x|√(1 + x)"},
        {"3(0 < x <= 1)", "3(0 < x ≤ 1)"},
        {"2e-7 x", "2·10⁻⁷ x"},
        {"if(x < 1, 1, if(x >= 2, 2, 3))", "{1, x < 1; 2, x ≥ 2; 3, otherwise}"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(pairs); i++) {
        g_autoptr(RitzTypeset) typeset = set(pairs[i][0], anywhere);
        g_assert_cmpstr(ritz_typeset_text(typeset), ==, pairs[i][1]);
        assert_fits(typeset, (RitzSize){1000, 1000});
    }
}

static void test_stacking(void)
{
    const RitzSize line = size_of("x + 1"), fraction = size_of("(x + 1)/(x + 2)");
    g_assert_cmpfloat(fraction.height, >, 1.6 * line.height);
    g_assert_cmpfloat(fraction.width, <, 1.3 * line.width);
    g_assert_cmpfloat(size_of("sqrt((x + 1)/(x + 2))").height, >, fraction.height);
    g_assert_cmpfloat(size_of("if(x < 1, 1, 2)").height, >, 2 * EM);
}

static void test_breaking_lines(void)
{
    const char *text = "1 + x + x^2 + x^3 + x^4 + x^5 + x^6 + x^7 + x^8 + x^9 + sin(1 + 2x + 3x^2)";
    const RitzSize whole = size_of(text);
    g_autoptr(RitzTypeset) snug = set(text, (RitzSize){0.9 * whole.width, 0});
    g_assert_cmpfloat(ritz_typeset_size(snug).height, <=, whole.height);
    g_autoptr(RitzTypeset) broken = set(text, (RitzSize){0.4 * whole.width, 0});
    g_assert_cmpfloat(ritz_typeset_size(broken).height, >, 2.5 * whole.height);
    assert_fits(broken, (RitzSize){0.4 * whole.width, 0});
}

/* Written out, the last of these would have 2⁶⁰ terms. */
static void test_huge_formulas(void)
{
    g_autoptr(RitzPool) pool = ritz_pool_new();
    const RitzExpr *x = ritz_variable(pool, RITZ_VAR_X), *sum = x, *tower = x, *doubled = x;
    for (int i = 0; i < 5000; i++)
        sum = ritz_add(pool, sum, ritz_power(pool, x, ritz_number(pool, i + 2)));
    for (int i = 0; i < 60; i++) {
        tower = ritz_divide(pool, x, ritz_add(pool, x, tower));
        doubled = ritz_add(pool, ritz_call(pool, "sin", doubled), doubled);
    }
    const RitzExpr *formulas[] = {sum, tower, doubled};
    for (gsize i = 0; i < G_N_ELEMENTS(formulas); i++) {
        const RitzSize room = {600, 90};
        const RitzSymbols symbols = ritz_symbols_usual(1);
        g_autoptr(RitzTypeset) typeset = ritz_typeset_expr(formulas[i], &symbols, EM, room);
        assert_fits(typeset, room);
        g_assert_cmpuint(strlen(ritz_typeset_text(typeset)), <, 10000);
    }
}

static void test_statement(void)
{
    g_autoptr(RitzMethod) method =
        test_method("[problem]\nfunctional = y'^2 - 2 x y\nplus = -4 y(2)\nfrom = 1\nto = 2\nleft "
                    "= y = 0\nright = free\n");
    const RitzProblem *problem = method->problem;
    g_autoptr(RitzTypeset) typeset =
        ritz_typeset_statement(NULL, problem, &problem->statement, EM, anywhere);
    g_assert_cmpstr(ritz_typeset_text(typeset), ==, "J[y] = ∫₁² (y′² − 2xy) dx − 4y(2), y(1) = 0");
}

static void test_point_terms_in_the_euler_lagrange_equation(void)
{
    static const char *const cases[][2] = {
        {"functional = y'^2/2\nplus = -y(0.3)\nconditions = y(0) = y(1) = 0", "−y″ = δ(x − 0.3)"},
        {"p = 1\nplus = 5y(1/2)^2\nconditions = y(0) = y(1) = 1", "−y″ + 5δ(x − (1/2))y = 0"},
        {"functional = y''^2/2\nplus = -y'(1/2)\nfrom = 0\nto = 1\nleft = clamped\nright = clamped",
         "y⁗ = (−δ(x − (1/2)))′"},
        {"functional = (Δw)^2/2\nplus = -w(1, 2)\nregion = 0 < x < 3, 0 < y < 3\nboundary = "
         "clamped",
         "w_xxxx + 2w_xxyy + w_yyyy = δ(x − 1)δ(y − 2)"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strdup_printf("[problem]\n%s\n", cases[i][0]);
        g_autoptr(RitzMethod) method = test_method(text);
        g_autoptr(RitzPool) pool = ritz_pool_new();
        const RitzStatement derived = ritz_problem_derive(method->problem, pool);
        g_autoptr(RitzTypeset) typeset =
            ritz_typeset_statement(NULL, method->problem, &derived, EM, anywhere);
        g_assert_cmpstr(ritz_typeset_text(typeset), ==, cases[i][1]);
    }
}

static void test_every_example(void)
{
    for (gsize i = 0; i < ritz_example_count; i++) {
        g_test_message("%s", ritz_examples[i].name);
        g_autoptr(RitzMethod) method = test_method(ritz_examples[i].name);
        const RitzProblem *problem = method->problem;
        g_autoptr(RitzPool) pool = ritz_pool_new();
        const RitzStatement derived = ritz_problem_derive(problem, pool);
        for (int width = 200; width <= 800; width += 300) {
            const RitzSize room = {width, 100};
            g_autoptr(RitzTypeset) own =
                ritz_typeset_statement(NULL, problem, &problem->statement, EM, room);
            g_autoptr(RitzTypeset) follows =
                ritz_typeset_statement("Отсюда 因此:", problem, &derived, EM, room);
            assert_fits(own, room);
            assert_fits(follows, room);
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    ritz_setup();
    g_test_add_func("/typeset/as-understood", test_as_understood);
    g_test_add_func("/typeset/stacking", test_stacking);
    g_test_add_func("/typeset/breaking-lines", test_breaking_lines);
    g_test_add_func("/typeset/huge-formulas", test_huge_formulas);
    g_test_add_func("/typeset/statement", test_statement);
    g_test_add_func("/typeset/point-terms", test_point_terms_in_the_euler_lagrange_equation);
    g_test_add_func("/typeset/every-example", test_every_example);
    return g_test_run();
}
