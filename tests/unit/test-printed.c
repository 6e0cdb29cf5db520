/* Whole printed lines: their letters, the remedies of their errors, and their undefined names. */
#include "core/base/setup.h"
#include "core/formula/print.h"
#include "tests/unit/formulas.h"
#include "tests/unit/near.h"
#include "tests/unit/solving.h"

static RitzSource *source_of(const char *text)
{
    g_autoptr(GString) lines = g_string_new(text);
    g_string_replace(lines, " | ", "\n", 0);
    RitzSource *source = ritz_source_read(lines->str, lines->len, NULL);
    g_assert_nonnull(source);
    return source;
}

static GError *failure_of(const RitzSource *source)
{
    GError *error = NULL;
    g_autoptr(RitzProblem) problem = ritz_problem_new(source, &error);
    g_autoptr(RitzMethod) method = problem ? ritz_method_new(problem, source, &error) : NULL;
    g_assert_true(!method != !error);
    return error;
}

/* Follows a remedy, and returns the entry that it changed. */
static char *follow(RitzSource *source, const RitzPlace *place, const RitzRemedy *remedy)
{
    g_autoptr(GString) value = g_string_new(ritz_source_get(source, place->section, place->key));
    if (remedy->kind == RITZ_REMEDY_REPLACE) {
        g_string_erase(value, (gssize)place->start, (gssize)(place->end - place->start));
        g_string_insert(value, (gssize)place->start, remedy->text);
    } else if (remedy->kind == RITZ_REMEDY_SET) {
        g_string_assign(value, remedy->text);
    } else {
        ritz_source_set(source, place->section, place->key, NULL);
    }
    const char *key = remedy->kind == RITZ_REMEDY_REPLACE ? place->key : remedy->key;
    ritz_source_set(source, place->section, key, value->str);
    return g_strdup_printf("%s = %s", key, value->str);
}

#define ENDS " | conditions = y(0) = 0, y(1) = 0"

/* Each remedy gives the entry that is listed, and a problem that can be read. */
static void test_remedies(void)
{
    static const struct {
        const char *text, *mended[RITZ_MAX_REMEDIES];
    } cases[] = {
        {"equation = y'' = x2" ENDS, {"equation = y'' = x^2", "equation = y'' =  2x"}},
        {"equation = y'' = (1 + x)3" ENDS,
         {"equation = y'' = (1 + x)^3", "equation = y'' = (1 + x)*3"}},
        {"equation = y'' = sinn(x)" ENDS, {"equation = y'' = sin(x)"}},
        {"equation = y'' + y" ENDS, {"equation = y'' + y = 0"}},
        {"equation = -yxx = 1" ENDS, {"equation = -y_xx = 1"}},
        {"equation = y'' = x (2)" ENDS, {"equation = y'' = x", "equation = y'' = x*2"}},
        {"equation = (2) y'' = x" ENDS, {"equation = y'' = x", "equation = 2*y'' = x"}},
        {"functional = y'' = x" ENDS, {"equation = y'' = x"}},
        {"equation = ∫ y'^2 dx" ENDS, {"functional = ∫ y'^2 dx"}},
        {"equation = y'' = 1 | conditions = y(0) = 1,5y(1) = 2",
         {"conditions = y(0) = 1.5y(1) = 2", "conditions = y(0) = 1; 5y(1) = 2"}},
        {"equation = y'' = 1 | conditions = y(0) = π y(1) = 2",
         {"conditions = y(0) = π; y(1) = 2", "conditions = y(0) = πy(1) = 2"}},
        {"equation = y'' = 1" ENDS " | [method] | trial = x (1 - x)(c + acos(x))",
         {"trial = x (1 - x)(c + a cos(x))", "trial = x (1 - x)(c + arccos(x))"}},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_test_message("%s", cases[i].text);
        g_autoptr(RitzSource) source = source_of(cases[i].text);
        g_autoptr(GError) error = failure_of(source);
        const RitzPlace *place = ritz_error_place(error);
        g_assert_nonnull(place);
        g_assert_cmpuint(place->remedy_count, ==, cases[i].mended[1] ? 2 : 1);
        for (gsize j = 0; j < place->remedy_count; j++) {
            g_autoptr(RitzSource) copy = ritz_source_copy(source);
            g_autofree char *entry = follow(copy, place, &place->remedies[j]);
            g_assert_cmpstr(entry, ==, cases[i].mended[j]);
            g_autoptr(GError) left = failure_of(copy);
            g_assert_no_error(left);
        }
    }
}

static void test_offers_both_letters(void)
{
    g_autoptr(RitzSource) source = source_of("equation = y'' = s + t" ENDS);
    g_autoptr(GError) error = failure_of(source);
    const RitzPlace *place = ritz_error_place(error);
    g_assert_cmpuint(place->remedy_count, ==, 2);
    for (gsize i = 0; i < place->remedy_count; i++) {
        g_autofree char *entry = follow(source, place, &place->remedies[i]);
        g_assert_cmpstr(entry, ==, i == 0 ? "variable = s" : "variable = t");
    }
}

static void test_undefined_names(void)
{
    static const struct {
        const char *text, *names;
    } cases[] = {
        {"equation = y'' = sin x" ENDS, ""},
        {"equation = EI w'''' = q0, w(0) = w'(0) = w(L) = w'(L) = 0", "EI q0 L"},
        {"equation = -(k(x) u')' = f(x) + a, u(0) = u(1) = 0 | [parameters] | a = 1", "k(x) f(x)"},
        {"functional = ∫_0^1 (m ẋ^2 - 2mg x) dt, x(0) = 0", "m g"},
        {"equation = y'' = c, where c = 2b" ENDS, "b"},
        {"equation = -y'' = E y" ENDS, "E"},
        {"equation = y'' = f" ENDS " | exact = A x | [parameters] | f = eps x", "eps A"},
        {"equation = y'' + (a", "a"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RitzSource) source = source_of(cases[i].text);
        g_auto(GStrv) names = ritz_undefined_names(source);
        g_autofree char *joined = g_strjoinv(" ", names);
        g_assert_cmpstr(joined, ==, cases[i].names);
    }
}

#define PICK(random, list) ((list)[g_rand_int_range((random), 0, G_N_ELEMENTS(list))])

static RitzSymbols random_letters(GRand *random)
{
    static const char *const letters[] = {"x", "y", "t", "r", "s", "z", "u", "v", "w",
                                          "h", "q", "T", "R", "θ", "ξ", "φ", "ψ", "ρ"};
    RitzSymbols symbols = ritz_symbols_usual(1);
    do {
        symbols.coordinates[0] = PICK(random, letters);
        symbols.unknowns[0] = PICK(random, letters);
    } while (g_str_equal(symbols.coordinates[0], symbols.unknowns[0]) ||
             (strchr("uy", *symbols.coordinates[0]) && strchr("uy", *symbols.unknowns[0])));
    symbols.dots = g_str_equal(symbols.coordinates[0], "t") && g_rand_boolean(random);
    return symbols;
}

static void test_print_then_read(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    for (int i = 0; i < 1000; i++) {
        g_autoptr(RitzPool) pool = ritz_pool_new();
        const RitzSymbols symbols = random_letters(random);
        const RitzExpr *expr = random_formula(pool, random, 3, FALSE);
        g_autofree char *text = ritz_print(expr, &symbols);
        if (formula_in(pool, text, (RitzScope){ON_INTERVAL, .symbols = &symbols}) != expr)
            g_test_fail_printf("%s reads as another formula", text);
    }
}

/* In a line, X and Y are the letters, and A and B numbers. */
static char *filled(const char *line, const RitzSymbols *symbols, int a, int b)
{
    GString *text = g_string_new(line);
    g_string_replace(text, "X", symbols->coordinates[0], 0);
    g_string_replace(text, "Y", symbols->unknowns[0], 0);
    g_string_replace(text, "A", (const char[]){(char)('0' + a), '\0'}, 0);
    g_string_replace(text, "B", (const char[]){(char)('0' + b), '\0'}, 0);
    return g_string_free(text, FALSE);
}

static void test_line_agrees_with_keys(void)
{
    static const char *const lines[] = {
        "equation = -Y''(X) + A Y(X) = X, Y(0) = B, Y'(2) + Y(2) = 0",
        "equation = d^2Y/dX^2 = A Y - X; Y = B at X = 0; dY/dX + Y = 0 at X = 2",
        "equation = \\begin{cases} -Y'' + A Y = X, & 0 < X < 2 \\\\ Y(0) = B \\\\ Y'(2) = -Y(2) "
        "\\end{cases}",
        "equation = {Y''[X] == A Y[X] - X, Y[0] == B, Y'[2] + Y[2] == 0}",
        "equation = －Y″＋A Y＝X，X∈（0，2）；Y（0）＝B，Y′（2）＋Y（2）＝0。",
        "functional = J[Y] = ∫₀² (Y′² + A Y² − 2X Y) dX + Y(2)² → min, Y(0) = B",
        "functional = \\frac12 \\int_0^2 (Y'^2 + A Y^2)\\,dX - \\int_0^2 X Y\\,dX + Y^2(2)/2 | "
        "conditions = Y(0) = B",
    };
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    for (int i = 0; i < 100; i++) {
        const RitzSymbols symbols = random_letters(random);
        const int a = g_rand_int_range(random, 1, 10), b = g_rand_int_range(random, 0, 10);
        g_autofree char *line = filled(PICK(random, lines), &symbols, a, b);
        g_autoptr(RitzMethod) printed = method_from("%s", line);
        g_autoptr(RitzMethod) keyed = method_from(
            "p = 1 | q = %d | f = x | from = 0 | to = 2 | left = y = %d | right = y' + y = 0", a,
            b);
        g_assert_cmpstr(printed->problem->symbols.unknowns[0], ==, symbols.unknowns[0]);
        g_assert_cmpstr(printed->problem->symbols.coordinates[0], ==, symbols.coordinates[0]);
        g_autoptr(RitzResult) one = solved(printed, "hermite", 2);
        g_autoptr(RitzResult) other = solved(keyed, "hermite", 2);
        const double x = g_rand_double_range(random, 0, 2);
        assert_near(value_at(one, 0, x), value_at(other, 0, x), 1e-11);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    ritz_setup();
    g_test_add_func("/printed/remedies", test_remedies);
    g_test_add_func("/printed/offers-both-letters", test_offers_both_letters);
    g_test_add_func("/printed/undefined-names", test_undefined_names);
    g_test_add_func("/printed/print-then-read", test_print_then_read);
    g_test_add_func("/printed/line-agrees-with-keys", test_line_agrees_with_keys);
    return g_test_run();
}
