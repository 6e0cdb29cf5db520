/* What the reader refuses: the place that it marks, and what it advises. */
#include "core/base/error.h"
#include "core/base/setup.h"
#include "tests/unit/formulas.h"

typedef struct {
    const char *typed, *marked, *says;
    const char *offered; /* as a parameter */
} Refusal;

#define CHECK(refusals, ...) check(refusals, G_N_ELEMENTS(refusals), (RitzScope){__VA_ARGS__})

/* The formula stands inside a longer text, as an item of a list does. */
static void check(const Refusal *refusals, gsize count, RitzScope scope)
{
    g_autoptr(RitzPool) pool = ritz_pool_new();
    for (const Refusal *refusal = refusals; refusal < refusals + count; refusal++) {
        g_autofree char *text = g_strconcat("(; ", refusal->typed, "); 1", NULL);
        g_autoptr(GError) error = NULL;
        if (ritz_read(pool, text, 3, 3 + strlen(refusal->typed), &scope, &error))
            g_error("%s is not refused", refusal->typed);
        g_assert_error(error, RITZ_ERROR, RITZ_ERROR_INPUT);
        const RitzPlace *place = ritz_error_place(error);
        g_autofree char *marked = g_strndup(text + place->start, place->end - place->start);
        if (!g_str_equal(marked, refusal->marked) || !strstr(error->message, refusal->says) ||
            g_strcmp0(place->unknown_name, refusal->offered) != 0) {
            g_test_message("%s: at %s, offering %s: %s", refusal->typed, marked,
                           place->unknown_name ? place->unknown_name : "nothing", error->message);
            g_test_fail();
        }
    }
}

static void test_grammar(void)
{
    static const Refusal refusals[] = {
        {" ", " ", "empty", NULL},
        {"sin(pi*x", "(", "never closed", NULL},
        {"x)", ")", "closes nothing", NULL},
        {"(x]", "]", "Write “)”", NULL},
        {"|x", "|", "never closed", NULL},
        {"x +", "+", "ends too soon", NULL},
        {"x * / 2", "/", "missing before", NULL},
        {"sin()", ")", "missing before", NULL},
        {"x # 2", "#", "no meaning", NULL},
        {"x \x01", "\x01", "U+0001", NULL},
        {"\xff", "\xff", "not Unicode", NULL},
        {"∫ y dx", "∫", "only in a functional", NULL},
        {"y'^2 dx", "d", "dx of an integral", NULL},
        {"1e999", "1e999", "too large", NULL},
        {"x'", "'", "must follow the unknown", NULL},
        {"sin(x, 2)", "sin", "one argument", NULL},
        {"if(x < 0,5, 1, 3)", "if", "three arguments", NULL},
        {"besselj(x, 1)", "besselj(x, 1)", "order must be a constant", NULL},
        {"J[y] = y^2", "J[y] =", "not an equation", NULL},
        {"\\begin{cases}", "\\begin{cases}", "never closed", NULL},
    };
    CHECK(refusals, .variables = ON_INTERVAL);
}

static void test_ambiguity(void)
{
    static const Refusal refusals[] = {
        {"2 3", "2 3", "two numbers", NULL},
        {"1 000", "1 000", "two numbers", NULL},
        {"sin 2 3", "2 3", "two numbers", NULL},
        {"1,000.5", "1,000.5", "1000.5", NULL},
        {"1.2.3", "1.2.3", "one decimal point", NULL},
        {"1, 5", ",", "without spaces", NULL},
        {"2½", "½", "+ or *", NULL},
        {"x2", "x2", "x^2", "x2"},
        {"(1 + x)2", "2", "if it is a power", NULL},
        {"y'2 + y", "2", "if it is a power", NULL},
        {"sin πx/2", "sin πx/2", "brackets", NULL},
        {"ln^-1 x", "ln^-1", "inverse", NULL},
        {"y^(2)", "y^(2)", "primes", NULL},
        {"e^(2x)'", "'", "must follow", NULL},
        {"y + u", "u", "both y and u", NULL},
        {"k!!", "!", "missing", NULL},
    };
    CHECK(refusals, .variables = ON_INTERVAL);
}

static void test_names(void)
{
    static const Refusal refusals[] = {
        {"2 kappa x", "kappa", "“kappa” is not known", "kappa"},
        {"kx", "kx", "“k” in “kx”", "k"},
        {"EIy''", "EIy", "“EI”", "EI"},
        {"E y''", "E", "“E”", "E"},
        {"2πωx", "πωx", "“ω”", "ω"},
        {"sin(omegax)", "omegax", "“omega”", "omega"},
        {"mu y", "mu", "“mu”", "mu"},
        {"Be^x", "Be", "“B”", "B"},
        {"bsin(x)", "bsin", "“b”", "b"},
        {"flux", "flux", "“flux”", "flux"},
        {"\\alpha_{1} x", "\\alpha_{1}", "“alpha_1”", "alpha_1"},
        {"gamma x", "gamma", "parameter", "gamma"},
        {"d y", "d", "parameter", "d"},
        {"D (1 + x)", "D", "parameter", "D"},
        {"lambda y", "lambda", "eigenvalue", "lambda"},
        {"sqr(x)", "sqr", "Did you mean “sqrt”", NULL},
        {"sinn(x)", "sinn", "Did you mean “sin”", NULL},
        {"ocs(x)", "ocs", "Did you mean “cos”", NULL},
        {"1 for x < 1; 2", "2", "where the piece", NULL},
        {"y''(t) + y", "t", "is not known", "t"},
        {"-∞", "-∞", "end of the interval", NULL},
        {"x np.inf", "x np.inf", "no value in a formula", NULL},
        {"erf x", "erf", "in brackets", NULL},
    };
    CHECK(refusals,
          .variables = ON_INTERVAL & ~RITZ_USES(RITZ_VAR_K) & ~RITZ_USES(RITZ_VAR_LAMBDA));

    g_autoptr(RitzPool) pool = ritz_pool_new();
    const RitzExpr *a = ritz_named(pool, "a", 1);
    static const Refusal with_a[] = {
        {"acosh(x/a)", "acosh", "“a cosh” or “arcosh”", NULL},
        {"a(x)", "a", "not a function", NULL},
        {"abx", "abx", "“b”", "b"},
    };
    CHECK(with_a, .variables = X_ONLY, .parameters = &a, .parameter_count = 1);
}

static void test_scopes(void)
{
    static const Refusal constant[] = {{"2x", "x", "must be a constant", NULL}};
    CHECK(constant, 0);
    static const Refusal known[] = {
        {"x y'", "y'", "without the unknown", NULL},
        {"δ(x)", "δ(x)", "point load", NULL},
        {"∇u", "u", "without the unknown", NULL},
        {"(((((x)')')')')'", "(((((x)')')')')'", "too high", NULL},
    };
    CHECK(known, .variables = X_ONLY);
    static const Refusal first_order[] = {
        {"y + y''", "y''", "too high", NULL},     {"(x y')'", "(x y')'", "too high", NULL},
        {"y'''''", "y'''''", "limit is 4", NULL}, {"y(0)", "y(0)", "value at a point", NULL},
        {"u_y", "u_y", "in the plane", NULL},
    };
    CHECK(first_order, .variables = X_ONLY | RITZ_USES(RITZ_VAR_U) | RITZ_USES(RITZ_VAR_UX));
    static const Refusal equation[] = {
        {"y'' + y", "y'' + y", "add “= 0”", NULL},
        {"0", "0", "such as y = 0", NULL},
        {"y = 1 = 2", "=", "only two sides", NULL},
        {"y'' =", "=", "ends too soon", NULL},
    };
    CHECK(equation, .variables = ON_INTERVAL, .equation = TRUE);
    static const Refusal plane[] = {
        {"uxx", "ux", "u_x", NULL},
        {"u'", "u'", "u_x", NULL},
        {"∇u + 1", "∇u + 1", "vector", NULL},
        {"sin(∇u)", "sin(∇u)", "vector", NULL},
        {"div u", "div u", "vector", NULL},
        {"Δ³u", "Δ³", "power is not supported", NULL},
        {"u_xxxyy", "u_xxxyy", "the limit is 4", NULL},
    };
    CHECK(plane, .variables = IN_PLANE);
}

static void test_parameter_names(void)
{
    static const char *const spellings[][2] = {
        {"eps", "ε"},   {"epsilon", "ε"},   {"ϵ", "ε"},    {"\\varepsilon", "ε"},
        {"k_1", "k₁"},  {"k₁", "k₁"},       {"µ", "μ"},    {"EI", "EI"},
        {"gamma", "γ"}, {"масса", "масса"}, {"x", "x"},    {"pi", NULL},
        {"e", NULL},    {"sin", NULL},      {"Log", NULL}, {"u_x", NULL},
        {"2a", NULL},   {"a b", NULL},      {"", NULL},    {"a_", NULL},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(spellings); i++) {
        g_autoptr(GError) error = NULL;
        g_autofree char *name = ritz_parameter_name(spellings[i][0], &error);
        g_assert_cmpstr(name, ==, spellings[i][1]);
        g_assert_true(!name != !error);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    ritz_setup();
    g_test_add_func("/formula/refusals/grammar", test_grammar);
    g_test_add_func("/formula/refusals/ambiguity", test_ambiguity);
    g_test_add_func("/formula/refusals/names", test_names);
    g_test_add_func("/formula/refusals/scopes", test_scopes);
    g_test_add_func("/formula/refusals/parameter-names", test_parameter_names);
    return g_test_run();
}
