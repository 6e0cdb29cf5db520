#include "tests/unit/plane-support.h"

RitzMethod *plane_try_method(const char *text, GError **error)
{
    g_autofree char *file = g_strconcat("[problem]\n", text, NULL);
    g_autoptr(RitzSource) source = ritz_source_read(file, strlen(file), error);
    g_autoptr(RitzProblem) problem = source ? ritz_problem_new(source, error) : NULL;
    return problem ? ritz_method_new(problem, source, error) : NULL;
}

RitzMethod *plane_method(const char *text)
{
    g_autoptr(GError) error = NULL;
    RitzMethod *method = plane_try_method(text, &error);
    if (error)
        g_error("%s\n%s", error->message, text);
    return method;
}

RitzBasis plane_basis(const char *name)
{
    RitzBasis basis;
    g_assert_true(ritz_basis_read(name, &basis, NULL));
    return basis;
}

RitzSolution *plane_solve(const char *text, const char *basis, gsize n)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(RitzMethod) method = plane_method(text);
    RitzSolution *solution = ritz_solve(method, plane_basis(basis), n, NULL, &error);
    g_assert_no_error(error);
    return solution;
}

RitzResult *plane_result(const char *text, const char *basis, gsize n)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(RitzMethod) method = plane_method(text);
    g_autoptr(RitzTarget) target = ritz_target_new(
        method->problem, method->problem->exact[0] ? RITZ_CHECK_NOTHING : RITZ_CHECK_AND_REPLACE,
        NULL, NULL);
    RitzResult *result = ritz_result_new(method, plane_basis(basis), n, target, NULL, &error);
    g_assert_no_error(error);
    return result;
}

double plane_value(const RitzSolution *solution, gsize mode, double x, double y)
{
    double value;
    const RitzField field = ritz_solution_field(solution, mode);
    ritz_field_evaluate(&field, (RitzSamples){&x, &y, 1, {&value}});
    return value;
}
