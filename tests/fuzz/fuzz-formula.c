/* The input is a formula. It is read in each kind of scope, and goes through all of core/formula.
 */
#include "core/base/setup.h"
#include "core/base/warning.h"
#include "core/domain/probe.h"
#include "core/formula/algebra/calculus.h"
#include "core/formula/algebra/tidy.h"
#include "core/formula/print.h"
#include "core/formula/program/features.h"
#include "core/formula/program/program.h"
#include "core/problem/integral-sum.h"
#include "tests/fuzz/target.h"
#include "tests/unit/formulas.h"

#include <math.h>

enum {
    POINTS = 11
};

static gboolean is_same(double a, double b)
{
    return a == b || (isnan(a) && isnan(b));
}

/* What the text of `expr` reads back as. The printed form may pass a limit: then it is `expr`. */
static const RitzExpr *reread(RitzPool *pool, const RitzExpr *expr, RitzScope scope)
{
    g_autofree char *text = ritz_print(expr, scope.symbols);
    g_autoptr(GError) error = NULL;
    scope.equation = expr->op == RITZ_OP_EQUAL;
    const RitzExpr *again = ritz_read(pool, text, 0, strlen(text), &scope, &error);
    if (!again && !strstr(error->message, "too long") && !strstr(error->message, "too deeply")) {
        g_printerr("%s does not read back: %s\n", text, error->message);
        g_assert_not_reached();
    }
    return again ? again : expr;
}

static void check_programs(const RitzExpr *expr)
{
    double points[POINTS] = {0, 1, -1, 0.5, 0.3, 2, -7.25, 1e-9, 3e5, 0.3, 0};
    double values[POINTS], at[RITZ_VAR_COUNT];
    const double *variables[RITZ_VAR_COUNT];
    for (int v = 0; v < RITZ_VAR_COUNT; v++)
        variables[v] = points;
    g_autoptr(RitzProgram) program = ritz_program_new(&expr, 1);
    ritz_program_run(program, variables, POINTS, (double *[]){values});

    for (int i = 0; i < POINTS; i++) {
        for (int v = 0; v < RITZ_VAR_COUNT; v++)
            at[v] = points[i];
        g_assert_true(is_same(ritz_evaluate(expr, at), values[i]));
    }
}

static void check_inside(const GArray *points, double from, double to)
{
    for (guint i = 0; i < points->len; i++) {
        g_assert_cmpfloat(from, <, g_array_index(points, double, i));
        from = g_array_index(points, double, i);
    }
    g_assert_cmpfloat(from, <, to);
}

static gboolean is_undefined(const RitzExpr *node, G_GNUC_UNUSED gconstpointer data)
{
    return node->op == RITZ_OP_NUMBER && isnan(node->value);
}

/* Taking a functional apart leaves no integral in either part. */
static void check_integrals(RitzPool *pool, const RitzExpr *typed)
{
    g_autoptr(GError) error = NULL;
    RitzIntegralSum sum;
    if (!ritz_integral_sum(pool, typed, &sum, &error)) {
        check_refusal(error, NULL);
        return;
    }
    g_assert_null(ritz_find(sum.integrand, RITZ_OP_INTEGRAL));
    g_assert_true(!sum.plus || !ritz_find(sum.plus, RITZ_OP_INTEGRAL));
}

static void check_formula(RitzPool *pool, const RitzExpr *typed, RitzScope scope)
{
    g_assert_true((typed->uses & ~scope.variables) == 0);
    if (ritz_find(typed, RITZ_OP_INTEGRAL)) {
        check_integrals(pool, typed);
        return;
    }
    /* A named function is read as its folded formula, and a gap between pieces prints as 0/0. */
    if (scope.definition_count > 0 || ritz_any_node(typed, is_undefined, NULL))
        typed = reread(pool, typed, scope);
    g_assert_true(reread(pool, typed, scope) == typed);

    const RitzExpr *expr = ritz_expand_derivatives(pool, typed);
    g_assert_nonnull(expr);
    while (expr->op == RITZ_OP_EQUAL && expr->args[1]->op == RITZ_OP_EQUAL)
        expr = expr->args[1];
    if (expr->op == RITZ_OP_EQUAL)
        expr = ritz_subtract(pool, expr->args[0], expr->args[1]);
    const RitzExpr *slope = ritz_partial(pool, expr, RITZ_VAR_X);
    ritz_antiderivative(pool, expr, RITZ_VAR_U);
    reread(pool, ritz_tidy(pool, expr), scope);
    reread(pool, ritz_tidy_equation(pool, slope), scope);
    check_programs(expr);
    check_programs(slope);

    g_auto(RitzFeatures) features = ritz_features_find(&expr, 1, -0.5, 1);
    check_inside(features.breaks, -0.5, 1);
    check_inside(features.landmarks, -0.5, 1);
}

static void check_failure(const GError *error, gsize size)
{
    check_refusal(error, NULL);
    const RitzPlace *place = ritz_error_place(error);
    g_assert_cmpuint(place->start, <=, place->end);
    g_assert_cmpuint(place->end, <=, size);
    if (place->unknown_name) {
        g_autofree char *name = ritz_parameter_name(place->unknown_name, NULL);
        g_assert_nonnull(name);
    }
}

/* A parameter can be written in a formula just as it is named. */
static void check_as_name(RitzPool *pool, const char *text)
{
    g_autofree char *name = ritz_parameter_name(text, NULL);
    if (!name)
        return;
    const RitzExpr *parameter = ritz_named(pool, name, 1);
    RitzScope scope = {.parameters = &parameter, .parameter_count = 1};
    g_assert_true(ritz_read(pool, text, 0, strlen(text), &scope, NULL) == parameter);
    g_assert_true(ritz_read(pool, name, 0, strlen(name), &scope, NULL) == parameter);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    ritz_setup();
    g_autofree char *text = g_strndup((const char *)data, size);
    g_autoptr(RitzPool) pool = ritz_pool_new();
    const RitzExpr *parameters[] = {ritz_named(pool, "a", 0), ritz_named(pool, "ε", 0.01),
                                    ritz_named(pool, "EI", 2), ritz_named(pool, "k₁", -3)};
    const RitzDefinition definitions[] = {
        {"p", formula(pool, "1 + x^2"), RITZ_VAR_X, TRUE},
        {"V", formula(pool, "(1 for x < 1/2; x otherwise)"), RITZ_VAR_X, FALSE},
        {"g", formula(pool, "sin y"), RITZ_VAR_U, TRUE},
    };
    RitzSymbols lettered = ritz_symbols_usual(1);
    lettered.coordinates[0] = size % 2 ? "t" : "θ";
    lettered.unknowns[0] = size % 2 ? "x" : "w";
    lettered.eigenvalue = "ω";
    const RitzScope scopes[] = {
        {ON_INTERVAL, .points = size % 2 == 1, .dirac = TRUE},
        {IN_PLANE, parameters, G_N_ELEMENTS(parameters), .points = FALSE},
        {ON_INTERVAL, parameters, G_N_ELEMENTS(parameters), .points = TRUE},
        {ON_INTERVAL, parameters, G_N_ELEMENTS(parameters), definitions, G_N_ELEMENTS(definitions),
         &lettered, .points = TRUE, .chain = TRUE, .plus_minus = -1},
        {ON_INTERVAL, parameters, G_N_ELEMENTS(parameters), .points = TRUE, .integrals = TRUE},
    };
    if (!text)
        return 0;
    for (gsize i = 0; i < G_N_ELEMENTS(scopes); i++) {
        g_autoptr(GError) error = NULL;
        RitzScope scope = scopes[i];
        RitzSymbols symbols = ritz_symbols_usual(scope.variables == IN_PLANE ? 2 : 1);
        g_autoptr(GArray) warnings = ritz_warnings_new();
        scope.symbols = scope.symbols ? scope.symbols : &symbols;
        scope.warnings = warnings;
        scope.equation = strstr(text, " = ") != NULL;
        const RitzExpr *expr = ritz_read(pool, text, 0, size, &scope, &error);
        if (expr)
            check_formula(pool, expr, scope);
        else
            check_failure(error, size);
        g_auto(RitzNames) names = ritz_names_new();
        ritz_names_add(&names, text, (RitzSpan){0, strlen(text)}, &scope);
        g_assert_cmpuint(names.undefined->len, ==, names.keys->len);
        for (guint j = 0; j < warnings->len; j++)
            g_assert_true(
                g_utf8_validate(g_array_index(warnings, RitzWarning, j).message, -1, NULL));
    }

    g_autoptr(GArray) items = ritz_split_list(text);
    for (guint i = 0; i < items->len; i++) {
        g_autoptr(GError) error = NULL;
        RitzSpan item = g_array_index(items, RitzSpan, i);
        const RitzExpr *pair[2];
        if (!ritz_read_pair(pool, text, item.start, item.end, &(RitzScope){0}, pair, &error))
            check_failure(error, item.end);
    }
    check_as_name(pool, text);
    return 0;
}
