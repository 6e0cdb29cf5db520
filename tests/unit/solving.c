#include "tests/unit/solving.h"

#include <string.h>

static RitzMethod *read_method(const char *text, GError **error)
{
    g_autoptr(GString) lines = g_string_new(text);
    g_string_replace(lines, " | ", "\n", 0);
    g_autoptr(RitzSource) source = ritz_source_read(lines->str, lines->len, error);
    g_autoptr(RitzProblem) problem = source ? ritz_problem_new(source, error) : NULL;
    return problem ? ritz_method_new(problem, source, error) : NULL;
}

RitzMethod *method_from(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    g_test_message("%s", text);
    g_autoptr(GError) error = NULL;
    RitzMethod *method = read_method(text, &error);
    g_assert_no_error(error);
    return method;
}

RitzBasis basis_named(const char *name)
{
    RitzBasis basis;
    g_assert_true(ritz_basis_read(name, &basis, NULL));
    return basis;
}

RitzResult *solved(const RitzMethod *method, const char *basis, gsize n)
{
    g_test_message("%s, n = %u", basis, (guint)n);
    g_autoptr(GError) error = NULL;
    g_autoptr(RitzTarget) target =
        ritz_target_new(method->problem, RITZ_CHECK_AND_REPLACE, NULL, NULL);
    RitzResult *result = ritz_result_new(method, basis_named(basis), n, target, NULL, &error);
    g_assert_no_error(error);
    return result;
}

double value_at(const RitzResult *result, guint derivative, double x)
{
    double value = 0;
    ritz_line_evaluate(result->solution->space->lines[0], result->solution->coefficients,
                       derivative, &x, 1, &value);
    return value;
}

GError *refusal_of(const char *text, const char *basis, gsize n)
{
    g_test_message("%s", text);
    GError *error = NULL;
    g_autoptr(RitzMethod) method = read_method(text, &error);
    g_autoptr(RitzResult) result =
        method ? ritz_result_new(method, basis_named(basis), n, NULL, NULL, &error) : NULL;
    g_assert_null(result);
    g_assert_nonnull(error);
    return error;
}
