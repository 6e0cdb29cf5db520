/* What holds because the interval and the plane share one engine. */
#include "core/base/setup.h"
#include "core/file/schema.h"
#include "core/report/expansion.h"
#include "core/study/request.h"
#include "tests/unit/near.h"
#include "tests/unit/plane-support.h"
#include "tests/unit/solving.h"

#include <math.h>

static void test_a_new_family_is_only_continuous(void)
{
    const RitzFamily family = {.name = "new", .label = "New"};
    g_autoptr(RitzMethod) beam =
        method_from("equation = y'''' = 1 | from = 0 | to = 1 | left = clamped | right = free");
    g_autoptr(RitzMethod) string =
        method_from("f = 1 | from = 0 | to = 1 | left = fixed | right = free");
    g_assert_false(ritz_basis_suits((RitzBasis){&family, 1}, beam->problem, NULL));
    g_assert_true(ritz_basis_suits((RitzBasis){&family, 1}, string->problem, NULL));
}

/* −Δu = 2 on (0, 1) × (0, 2) with u = c x(1 − x) y(2 − y)/4 has c = 4, by hand. */
static void test_own_functions_along_y(void)
{
    g_autoptr(RitzSolution) solution =
        plane_solve("corners = (0,0); (1,0); (1,2); (0,2)\n" HELD
                    "equation = -Δu = 2\n[method]\nfunctions = x(1 - x)\n",
                    "custom", 1);
    g_autoptr(RitzPool) pool = ritz_pool_new();
    const RitzExpr *formula = ritz_expansion_formula(solution, 0, 0, 6, pool);
    assert_near(ritz_evaluate(formula, (double[RITZ_VAR_COUNT]){0.25, 0.5}),
                0.25 * 0.75 * 0.5 * 1.5, 1e-12);
}

/* No file can state it yet, so the form is put in by hand: −Δu + u³ = f for u = sin πx sin πy. */
static void test_newton_in_the_plane(void)
{
    g_autoptr(RitzMethod) method =
        plane_method(UNIT_SQUARE HELD "f = 2pi^2 sin(pi x) sin(pi y) + (sin(pi x) sin(pi y))^3\n");
    RitzProblem *problem = method->problem;
    RitzPool *pool = problem->pool;
    const RitzExpr *quartic =
        ritz_divide(pool, ritz_power(pool, ritz_variable(pool, RITZ_VAR_U), ritz_number(pool, 4)),
                    ritz_number(pool, 2));
    const RitzExpr *density = ritz_add(pool, ritz_form_cells(&problem->form)->density, quartic);
    problem->form =
        ritz_form_of_cells(pool, ritz_terms_from_density(pool, &problem->symbols, density, 2), 2);

    g_autoptr(RitzSolution) sines = ritz_solve(method, plane_basis("sine"), 3, NULL, NULL);
    g_assert_cmpuint(sines->newton_steps, >, 1);
    assert_near(plane_value(sines, 0, 0.5, 0.25), sqrt(0.5), 1e-10);
    g_autoptr(RitzSolution) hats = ritz_solve(method, plane_basis("triangles"), 23, NULL, NULL);
    assert_near(plane_value(hats, 0, 0.5, 0.5), 1, 5e-3);
}

static void test_a_brief_request_has_values_but_no_errors(void)
{
    static const char text[] = "f = 2\nexact = x(1 - x)\nfrom = 0\nto = 1\nleft = y = 0\nright = y "
                               "= 0\nbasis = linear; sine\n";
    g_autoptr(RitzSource) source = ritz_source_read(text, strlen(text), NULL);
    g_autoptr(RitzRequest) request = ritz_request_new(source, 0, (RitzExtras){0});
    request->brief = TRUE;
    g_array_append_vals(request->sizes, (gsize[]){3, 600}, 2);
    ritz_request_solve(request);

    static const gsize solved_at[] = {3, 600, 3, 500};
    g_assert_cmpuint(request->scene->track_count, ==, G_N_ELEMENTS(solved_at));
    for (gsize i = 0; i < G_N_ELEMENTS(solved_at); i++) {
        const RitzResult *result = request->scene->tracks[i].result;
        g_assert_cmpuint(result->solution->n, ==, solved_at[i]);
        g_assert_cmpint(result->target->kind, ==, RITZ_TARGET_EXACT);
        g_assert_true(isnan(result->errors.of[RITZ_NORM_MAX]));
    }
}

/* Saved files hold a checksum over these, in this order. */
static void test_the_statement_keeps_its_keys(void)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (const RitzKey *key = ritz_keys; key->name; key++)
        if (key->roles & RITZ_KEY_STATEMENT)
            g_string_append_printf(names, "%s ", key->name);
    g_assert_cmpstr(names->str, ==, "p q f functional equation plus left right constraint ");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    ritz_setup();
    g_test_add_func("/engine/new-family", test_a_new_family_is_only_continuous);
    g_test_add_func("/engine/own-functions-along-y", test_own_functions_along_y);
    g_test_add_func("/engine/newton-in-the-plane", test_newton_in_the_plane);
    g_test_add_func("/engine/brief-request", test_a_brief_request_has_values_but_no_errors);
    g_test_add_func("/engine/statement-keys", test_the_statement_keeps_its_keys);
    return g_test_run();
}
