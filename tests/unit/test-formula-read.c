/* What people type, and how it is understood. */
#include "core/base/setup.h"
#include "core/formula/print.h"
#include "core/formula/program/program.h"
#include "tests/unit/formulas.h"
#include "tests/unit/near.h"

#include <math.h>

typedef struct {
    const char *typed, *meant;
} Reading;

#define CHECK(readings, ...) check(readings, G_N_ELEMENTS(readings), (RitzScope){__VA_ARGS__})

/* What is meant is spelt as ritz_print spells it, and reads back as the same graph. */
static void check(const Reading *readings, gsize count, RitzScope scope)
{
    g_autoptr(RitzPool) pool = ritz_pool_new();
    for (gsize i = 0; i < count; i++) {
        RitzSymbols symbols = ritz_symbols_usual(scope.variables & RITZ_USES(RITZ_VAR_Y) ? 2 : 1);
        scope.symbols = &symbols;
        const RitzExpr *expr = formula_in(pool, readings[i].typed, scope);
        g_autofree char *text = ritz_print(expr, &symbols);
        if (!g_str_equal(text, readings[i].meant) || formula_in(pool, text, scope) != expr) {
            g_test_message("%s is read as %s", readings[i].typed, text);
            g_test_fail();
        }
    }
}

/* clang-format off */

static void test_values(void)
{
    const double x = 0.3, pi = G_PI;
    const struct {
        const char *text;
        double value;
    } cases[] = {
        {"2x", 2 * x}, {"(x+1)(x-2)", (x + 1) * (x - 2)}, {"1/2 x^2", x * x / 2}, {"-x^2", -x * x},
        {"2^3^2", 512}, {"x**-2", 1 / (x * x)}, {"x.^2.*exp(-x)", x * x * exp(-x)},
        {"e^-x", exp(-x)}, {"2e-3x", 2e-3 * x}, {"2e^x", 2 * exp(x)}, {".5x", x / 2},
        {"0,5x", x / 2}, {"sin(0,5x)", sin(x / 2)}, {"max(0,5)", 5}, {"min(3, 1, 2)", 1},
        {"2π²·sin πx", 2 * pi * pi * sin(pi * x)}, {"lg x", log10(x)}, {"log(x)", log(x)},
        {"tg x + sh x + arctg x", tan(x) + sinh(x) + atan(x)}, {"if(x < 1/2, 1, 3)", 1},
        {"erf(x) + sign(x - 1)", erf(x) - 1}, {"|x - 1|", 1 - x}, {"（1＋x）^2", 1.69},
        {"\\frac{\\pi^2}{16}\\cos\\left(\\frac{\\pi x}{4}\\right)", pi * pi / 16 * cos(pi * x / 4)},
        {"(x >= 0.5)*(x <= 0.9)", 0}, {"0.2 < x < 0.4", 1}, {"0.4 < x < 2", 0},
        {"x < 0.1 or x > 0.2", 1}, {"(x > 0) & (x > 1)", 0}, {"if(x == 0.3, 1, 2)", 1},
        {"if(x != 0.3, 1, 2)", 2}, {"if(x < 0,5; 1,5; 3)", 1.5}, {"step(x - 0.3)", 1},
        {"(-8)^(1/3)", -2}, {"(-8)^(2/3)", 4}, {"\\sqrt[5]{-32}", -2}, {"∛-27", -3},
        {"(-1)^3", -1}, {"5!", 120}, {"Γ(1/2)", sqrt(pi)}, {"floor(-x)", -1}, {"mod(-1, 3)", 2},
        {"log_2 8", 3}, {"\\log_{10}(1000)", 3}, {"log10(100)", 2}, {"1,5·10⁻³", 1.5e-3},
        {"arcctg(-1)", 3 * pi / 4}, {"hypot(3, 4)", 5}, {"atan2(1, -1)", 3 * pi / 4},
        {"(x > 1) sqrt(x - 1)", 0}, {"2 (x > 1)(x < 2) ln(x - 1)", 0},
        /* Abramowitz and Stegun's tables, and closed forms. */
        {"besselj(0, 1)", 0.765197686557967}, {"BesselK[0, 1]", 0.421024438240708},
        {"besselj(1/2, x)", sqrt(2 / (pi * x)) * sin(x)},
        {"besselj(-1/2, x)", sqrt(2 / (pi * x)) * cos(x)},
        {"bessely(-1/2, x)", sqrt(2 / (pi * x)) * sin(x)},
        {"besseli(-1/2, x)", sqrt(2 / (pi * x)) * cosh(x)},
        {"airyai(0)", 0.355028053887817}, {"Si(1)", 0.946083070367183},
        {"digamma(1)", -0.577215664901533}, {"polygamma(1, -1/2)", pi * pi / 2 + 4},
        {"lambertw(e)", 1}, {"legendrep(2, x)", (3 * x * x - 1) / 2},
        {"chebyshevt(3, x)", 4 * x * x * x - 3 * x}, {"hermiteh(2, x)", 4 * x * x - 2},
    };
    g_autoptr(RitzPool) pool = ritz_pool_new();
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        check_near(value_at_x(formula(pool, cases[i].text), x), cases[i].value,
                   1e-14 * (1 + fabs(cases[i].value)), cases[i].text, G_STRLOC);
}

static void test_books(void)
{
    static const Reading readings[] = {
        {"2xy", "2 x y"}, {"x(1−x)", "x*(1 - x)"}, {"1/2x", "1/2*x"}, {"2pix", "2 π x"},
        {"x^2y", "x^2 y"}, {"e^-x^2", "e^(-x^2)"}, {"2*-x", "2*(-x)"}, {"--x", "x"},
        {"sin x cos x", "sin(x) cos(x)"}, {"ln x^2", "ln(x^2)"}, {"sin^2 x", "sin(x)^2"},
        {"sin²πx", "sin(π x)^2"}, {"sin2x", "sin(2 x)"}, {"xsinx", "x sin(x)"},
        {"sin πx y", "sin(π x) y"}, {"sin xy'", "sin(x) y'"}, {"sin 2y", "sin(2 y)"},
        {"ln x (y + 1)", "ln(x)*(y + 1)"}, {"sin π(x - 1)", "sin(π*(x - 1))"},
        {"sin πx e^x", "sin(π x) e^x"}, {"sin x/x", "sin(x)/x"}, {"sin πx/π^2", "sin(π x)/π^2"},
        {"sin pi*x", "sin(π x)"}, {"sin x*x", "sin(x) x"}, {"sin x*cos x", "sin(x) cos(x)"},
        {"ln ln x", "ln(ln(x))"}, {"ln|x|", "ln(abs(x))"}, {"sin(x)^2", "sin(x)^2"},
        {"sin^-1 x", "arcsin(x)"}, {"tanh⁻¹(x)", "artanh(x)"}, {"ctg x th x", "cot(x) tanh(x)"},
        {"√2x", "sqrt(2) x"}, {"√(1+x)", "sqrt(1 + x)"}, {"||x|-1|", "abs(abs(x) - 1)"},
        {"2|x||y|", "2 abs(x) abs(y)"}, {"(-1)^k/k!", "(-1)^k/factorial(k)"},
        {"sin kπx", "sin(k π x)"}, {"[x + 1]{x}", "(x + 1) x"}, {"(1-x)2x", "(1 - x)*2 x"},
        {"x^2.", "x^2"}, {"SIN(PI*X)", "sin(π x)"}, {"х^2 у", "x^2 y"}, {"lambda y", "λ y"},
    };
    CHECK(readings, .variables = ON_INTERVAL);
}

static void test_derivatives(void)
{
    static const Reading readings[] = {
        {"y\"", "y''"}, {"y″(x)", "y''"}, {"y’’", "y''"}, {"y‴", "y'''"}, {"y⁗", "y''''"},
        {"y^(4)", "y''''"}, {"y^{IV}", "y''''"}, {"y^iv", "y''''"}, {"y⁽⁴⁾", "y''''"},
        {"y^{(3)}(x)", "y'''"}, {"y^4", "y^4"}, {"y**(2)", "y^2"}, {"y'^2", "y'^2"},
        {"(y')^2", "y'^2"}, {"y′²(x)", "y'^2"}, {"y^2(x)", "y^2"}, {"{y'}^2", "y'^2"},
        {"y^{\\prime}", "y'"}, {"y^\\prime", "y'"}, {"y^{\\prime \\prime}(x)", "y''"},
        {"y^{\\prime 2}", "y'^2"}, {"y'[x]^2", "y'^2"}, {"dy/dx", "y'"}, {"(dy/dx)^2", "y'^2"},
        {"d²y/dx²", "y''"}, {"d^2u/dx^2", "y''"}, {"d2y/dx2", "y''"}, {"x dy/dx", "x y'"},
        {"\\frac{dy}{dx}", "y'"}, {"\\frac{d^2y}{dx^2}", "y''"}, {"dy(x)/dx", "y'"},
        {"\\dfrac{\\mathrm{d}^{2} y}{\\mathrm{d} x^{2}}", "y''"}, {"d/dx(dy/dx)", "(y')'"},
        {"\\frac{d}{dx}\\left(x\\frac{dy}{dx}\\right)", "(x y')'"}, {"d(x y')/dx", "(x y')'"},
        {"d/dx x y' + y", "(x y')' + y"}, {"d²/dx²(x y'')", "((x y'')')'"},
        {"-(x^2 u')' + 2u", "-(x^2 y')' + 2 y"}, {"[x y']'", "(x y')'"}, {"y_xx", "y''"},
        {"(d/dx)(x y')", "(x y')'"}, {"\\frac{d^{2}}{d x^{2}} y{\\left(x \\right)}", "y''"},
        {"diff(y(x), x, 2)", "y''"}, {"diff(y,2)", "y''"}, {"D[x y'[x], x]", "(x y')'"},
        {"y(1-x)", "y*(1 - x)"}, {"y(x+1)", "y*(x + 1)"}, {"y(x)", "y"}, {"yy'", "y y'"},
    };
    CHECK(readings, .variables = ON_INTERVAL);
}

static void test_pasted(void)
{
    static const Reading readings[] = {
        {"2*np.pi**2*np.sin(np.pi*x)", "2 π^2 sin(π x)"}, {"math.exp(-x)", "exp(-x)"},
        {"np.where(x<0.5, 1, 3)", "if(x < 0.5, 1, 3)"}, {"pow(x,2)", "x^2"},
        {"scipy.special.jv(0, x)", "besselj(0, x)"}, {"1./(1+x.^2);", "1/(1 + x^2)"},
        {"Sin[Pi x] E^x", "sin(π x) e^x"}, {"ArcTan[Sqrt[x]]", "arctan(sqrt(x))"},
        {"$\\dfrac{1}{2}\\,e^{-x}\\cdot x$", "1/2*e^(-x) x"}, {"\\frac12x", "1/2*x"},
        {"\\frac\\pi2", "π/2"}, {"\\sqrt[3]{x}", "cbrt(x)"}, {"\\sqrt{x}^3", "sqrt(x)^3"},
        {"\\left|2\\left|x\\right|-1\\right|", "abs(2 abs(x) - 1)"}, {"0{,}5x", "0.5 x"},
        {"\\sin\\frac{\\pi x}{2}", "sin(π x/2)"}, {"\\operatorname{sh} x", "sinh(x)"},
        {"\\sin^{2}{\\left(x \\right)}", "sin(x)^2"}, {"\\[x \\le 1\\]", "x <= 1"},
        {"\\lfloor x \\rfloor", "floor(x)"}, {"\\mathrm{e}^{x}", "e^x"}, {"x⁻¹", "x^(-1)"},
        {"2𝜋𝑥𝑦′", "2 π x y'"}, {"½x", "1/2*x"}, {"x ≤ 1", "x <= 1"}, {"2×x÷3", "2 x/3"},
        {"x\u00a0+\u20091", "x + 1"}, {"s\u00adin\u200b(x)\ufeff", "sin(x)"},
        {"sin\u2061(x)", "sin(x)"}, {"ｓｉｎ［ｘ］－１．５", "sin(x) - 1.5"}, {"x\t+\n1", "x + 1"},
    };
    CHECK(readings, .variables = ON_INTERVAL);
}

static void test_plane(void)
{
    static const Reading readings[] = {
        {"u_x^2 + u_{y}^2", "u_x^2 + u_y^2"}, {"u_{xx} + u_yx", "u_xx + u_xy"}, {"uₓₓ", "u_xx"},
        {"u_xu_y", "u_x u_y"}, {"∂u/∂x", "u_x"}, {"∂²u/∂x∂y", "u_xy"}, {"∂_y u", "u_y"},
        {"\\frac{\\partial^2 u}{\\partial y^2}", "u_yy"}, {"-Δu", "-(u_xx + u_yy)"},
        {"∇²u", "u_xx + u_yy"}, {"\\Delta u(x,y)", "u_xx + u_yy"}, {"\\nabla^2 u", "u_xx + u_yy"},
        {"|∇u|²", "u_x^2 + u_y^2"}, {"(∇u)^2", "u_x^2 + u_y^2"}, {"|grad u|^2", "u_x^2 + u_y^2"},
        {"\\left|\\nabla u\\right|^2", "u_x^2 + u_y^2"}, {"∇u·∇u", "u_x u_x + u_y u_y"},
        {"|∇u|", "sqrt(u_x^2 + u_y^2)"}, {"(x u_x)_x", "(x u_x)_x"}, {"d/dy(u_y)", "(u_y)_y"},
        {"div(x grad u)", "(x u_x)_x + (x u_y)_y"}, {"∇·(x∇u)", "(x u_x)_x + (x u_y)_y"},
        {"div grad u", "(u_x)_x + (u_y)_y"}, {"∇(x∇u)", "(x u_x)_x + (x u_y)_y"},
        {"e^x sin y", "e^x sin(y)"}, {"sin πx sin πy u", "sin(π x) sin(π y) u"},
        {"u(x, y) xy", "u x y"},
    };
    CHECK(readings, .variables = IN_PLANE);
}

static void test_points_and_equations(void)
{
    static const Reading points[] = {
        {"2 y(2)^2 - 4 y(2)", "2 y(2)^2 - 4 y(2)"}, {"y'(0) + y", "y'(0) + y"},
        {"y(0,5)", "y(0.5)"}, {"u(pi/2)", "y(π/2)"}, {"y²(1)", "y(1)^2"}, {"y(-1)", "y(-1)"},
        {"dy/dx(1)", "y'(1)"}, {"y[0]", "y(0)"},
    };
    CHECK(points, .variables = ON_INTERVAL, .points = TRUE);
    static const Reading equations[] = {
        {"y''[x] == -y[x]", "y'' = -y"}, {"–y’’ + π² y = 2π² sin(πx),", "-y'' + π^2 y = 2 π^2 sin(π x)"},
        {"-y'' = δ(x - 0.3)", "-y'' = dirac(x - 0.3)"}, {"y'' &= \\delta(x)", "y'' = dirac(x)"},
        {"y'' = x < 1", "y'' = (x < 1)"},
    };
    CHECK(equations, .variables = ON_INTERVAL, .dirac = TRUE, .equation = TRUE);
}

static void test_parameters(void)
{
    static const char *const names[] = {"EI", "eps", "k", "c", "h", "p", "i", "lambda", "omega_0",
                                        "k1", "E", "d", "gamma", "T_max", "L", "a"};
    static const Reading readings[] = {
        {"EIy''", "EI y''"}, {"epsy'' + \\varepsilon ϵ", "ε y'' + ε ε"}, {"kx", "k x"},
        {"chx", "c h x"}, {"pix", "π x"}, {"exp(px)", "exp(p x)"}, {"λy", "λ y"},
        {"\\omega_{0}x + ω₀ + omega0", "ω₀ x + ω₀ + ω₀"}, {"k1x + k_1", "k₁ x + k₁"},
        {"E^2", "E^2"}, {"d dy/dx", "d y'"}, {"d/(d x)", "d/(d x)"}, {"gamma(1 + x)", "γ*(1 + x)"},
        {"Gamma(x)", "Gamma(x)"}, {"T_{\\text{max}}", "T_max"}, {"y(L/2)", "y(L/2)"},
        {"a cosh(x/a) + arccos x", "a cosh(x/a) + arccos(x)"},
    };
    g_autoptr(RitzPool) pool = ritz_pool_new();
    const RitzExpr *parameters[G_N_ELEMENTS(names)];
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *name = ritz_parameter_name(names[i], NULL);
        g_assert_nonnull(name);
        parameters[i] = ritz_named(pool, name, 2);
    }
    RitzScope scope = {ON_INTERVAL, parameters, G_N_ELEMENTS(parameters), .points = TRUE};
    check(readings, G_N_ELEMENTS(readings), scope);
    g_assert_true(formula_in(pool, "k lambda", scope)->uses == 0);
}

/* clang-format on */

static void test_lists(void)
{
    const char *text = " y = 0 ;; if(x < 0,5; 1; 2)；a\\;b;\u00a0";
    const char *const items[] = {"y = 0", "if(x < 0,5; 1; 2)", "a\\;b"};
    g_autoptr(GArray) spans = ritz_split_list(text);
    g_assert_cmpuint(spans->len, ==, G_N_ELEMENTS(items));
    for (guint i = 0; i < spans->len; i++) {
        RitzSpan span = g_array_index(spans, RitzSpan, i);
        g_autofree char *item = g_strndup(text + span.start, span.end - span.start);
        g_assert_cmpstr(item, ==, items[i]);
    }
}

static void test_pairs(void)
{
    static const struct {
        const char *text;
        double x, y;
    } cases[] = {{"(0, 1/2)", 0, 0.5},     {"(0,5)", 0, 5},       {"0.3,0.6", 0.3, 0.6},
                 {"(0,5; 1,5)", 0.5, 1.5}, {"(1,5)*2,(3)", 3, 3}, {"(-1,sqrt(0,25))", -1, 0.5},
                 {"(1, 2, 3)", NAN, NAN},  {"(1)", NAN, NAN},     {"0,3,0,6", NAN, NAN}};
    g_autoptr(RitzPool) pool = ritz_pool_new();
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const RitzExpr *pair[2];
        const char *text = cases[i].text;
        gboolean read = ritz_read_pair(pool, text, 0, strlen(text), &(RitzScope){0}, pair, NULL);
        g_assert_cmpint(read, ==, !isnan(cases[i].x));
        if (read) {
            assert_near(ritz_evaluate(pair[0], NULL), cases[i].x, 0);
            assert_near(ritz_evaluate(pair[1], NULL), cases[i].y, 0);
        }
    }
}

static void test_print_then_read(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int i = 0; i < 1000; i++) {
        g_autoptr(RitzPool) pool = ritz_pool_new();
        const RitzExpr *expr = random_formula(pool, random, 4, FALSE);
        g_autofree char *text = print_formula(expr);
        if (formula(pool, text) != expr)
            g_error("%s reads back as another formula", text);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    ritz_setup();
    g_test_add_func("/formula/read/values", test_values);
    g_test_add_func("/formula/read/books", test_books);
    g_test_add_func("/formula/read/derivatives", test_derivatives);
    g_test_add_func("/formula/read/pasted", test_pasted);
    g_test_add_func("/formula/read/plane", test_plane);
    g_test_add_func("/formula/read/points-and-equations", test_points_and_equations);
    g_test_add_func("/formula/read/parameters", test_parameters);
    g_test_add_func("/formula/read/lists", test_lists);
    g_test_add_func("/formula/read/pairs", test_pairs);
    g_test_add_func("/formula/read/print-then-read", test_print_then_read);
    return g_test_run();
}
