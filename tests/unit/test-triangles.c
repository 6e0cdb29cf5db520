/* The triangles' spaces with mixed sides and several unknowns. */
#include "core/base/limits.h"
#include "core/base/setup.h"
#include "core/space/size.h"
#include "core/study/reference.h"
#include "tests/unit/near.h"
#include "tests/unit/plane-support.h"

#define SHEET                                                                                      \
    "functional = (u_x^2 + v_y^2 + 0.6 u_x v_y + 0.35 (u_y + v_x)^2)/1.82\n"                       \
    "boundary = u = 0 on x = 0; v = 0 on y = 0; (u_x + 0.3 v_y)/0.91 = 1 on x = 1\n"

/* σxx at the top of the hole, under a pull of 1. */
static double stress_at_hole(const char *radius, const char *basis, gsize n)
{
    g_autofree char *text =
        g_strdup_printf(SHEET "region = 0 < x < 1, 0 < y < 1, x^2 + y^2 > %s^2\n", radius);
    g_autoptr(RitzSolution) solution = plane_solve(text, basis, n);
    g_assert_true(solution->problem->form.symmetric);
    const RitzSymbols *symbols = &solution->problem->symbols;
    double x = 0, y = g_ascii_strtod(radius, NULL), u_x = NAN, v_y = NAN;
    RitzSamples samples = {&x, &y, 1, {NULL}};
    samples.slots[ritz_symbols_index(symbols, RITZ_VAR_UX)] = &u_x;
    samples.slots[ritz_symbols_index(symbols, ritz_slot_for(RITZ_VAR_UY, 1))] = &v_y;
    const RitzField field = ritz_solution_field(solution, 0);
    ritz_field_evaluate(&field, samples);
    return (u_x + 0.3 * v_y) / 0.91;
}

/* Kirsch's factor, and for the finite sheet Kolosov and Muskhelishvili's series. */
static void test_stress_at_a_hole(void)
{
    assert_near(stress_at_hole("0.1", "triangles:3", 2), 3.0861, 1e-2);
    assert_near(stress_at_hole("0.005", "triangles:3", 2), 3, 3e-2);
}

static const char *const mixed[] = {
    SHEET "region = 0 < x < 1, 0 < y < 1, x^2 + y^2 > 1/4\n",
    "equation = -Δu = 1\nregion = 1 < x^2 + y^2 < 4\n"
    "boundary = u = 0 on x^2 + y^2 = 1; u_n = 0 elsewhere\n",
    "equation = -Δu + u = 1\nboundary = u_n = 0\n" L_SHAPE,
    "equation = -Δu = 1\nregion = x^2 + y^2 < 4, (x - 1)^2 + y^2 > 1\n" HELD,
    "equation = -Δu = 1\nboundary = u = 0 on x = 0; u_n = 0 elsewhere\n" UNIT_SQUARE,
};

static void test_sizes_are_foreseen(void)
{
    for (gsize i = 0; i < 3 * G_N_ELEMENTS(mixed); i++) {
        g_autoptr(RitzMethod) method = plane_method(mixed[i / 3]);
        const RitzBasis basis = {&ritz_family_triangles, 1 + (guint)i % 3};
        g_autoptr(RitzSpace) space = ritz_space_new(method, basis, 4, NULL, NULL);
        g_assert_cmpfloat(ritz_unknowns_at(method, basis, 4), ==, (double)space->unknowns);
    }
}

/* Each function belongs to one component, and is 1 at its own node. */
static void test_components_are_interleaved(void)
{
    g_autoptr(RitzMethod) method = plane_method(mixed[0]);
    g_autoptr(RitzSpace) space = ritz_space_new(method, plane_basis("triangles:2"), 3, NULL, NULL);
    g_assert_cmpuint(space->bandwidth, <, space->unknowns / 4);
    for (gsize i = 0; i < space->unknowns; i++) {
        const RitzPoint node = ritz_space_anchor(space, i);
        double values[2];
        RitzSamples samples = {&node.x, &node.y, 1, {NULL}};
        for (guint c = 0; c < 2; c++)
            samples.slots[space->problem->symbols.first_slot[c]] = &values[c];
        ritz_space_function(space, i, samples);
        for (guint c = 0; c < 2; c++)
            assert_near(values[c], c == ritz_space_component(space, i), 1e-12);
    }
}

/* Isoparametric elements hold every linear function, however they are bent. */
static void test_patch(void)
{
    for (guint degree = 1; degree <= 3; degree++) {
        g_autofree char *basis = g_strdup_printf("triangles:%u", degree);
        g_autoptr(RitzResult) result =
            plane_result("equation = Δu = 0\nboundary = u = 2x - y\nexact = 2x - y\n"
                         "region = x^2 + x y + y^2 < 4, (x - 0.5)^2 + y^2 > 1/4, y > -1\n",
                         basis, 2);
        assert_near(result->errors.of[RITZ_NORM_H1], 0, 1e-11);
    }
}

/* On curves, and where the kind of condition changes, it is as good as it says. */
static void test_reference(void)
{
    static const struct {
        const char *text;
        double accuracy;
    } cases[] = {
        {"region = x^2/4 + y^2 < 1\nequation = -Δu = 2\nexact = 0.8 - 0.2x^2 - 0.8y^2\n" HELD,
         1e-7},
        {"region = 1 < x^2 + y^2 < 4\nequation = Δu = 0\nexact = ln(x^2 + y^2)\n"
         "boundary = u = 0 on x^2 + y^2 = 1; u_n = 1 elsewhere\n",
         1e-5},
        {"region = x^2 + y^2 < 1, y > 0, y > -x/10\nequation = Δu = 0\n"
         "exact = (x^2 + y^2)^(a/2) sin(a atan2(|y|, x))\n"
         "boundary = u = 0 on y = 0; u = sin(a atan2(y, x)) on x^2 + y^2 = 1; u_n = 0 elsewhere\n"
         "[parameters]\na = pi/(2(pi - atan(0.1)))\n",
         1e-2},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RitzMethod) method = plane_method(cases[i].text);
        const RitzProblem *problem = method->problem;
        g_autoptr(RitzRefiner) refiner = ritz_refiner_new(problem, NULL);
        RitzReference reference = ritz_reference(problem, refiner, NULL);
        g_auto(RitzFormulaField) formula = ritz_formula_field(&problem->symbols, problem->exact);
        const RitzField exact = ritz_field_of(&formula, 1);
        const double error = ritz_norm_of(
            ritz_difference(reference.solution, &exact, &(RitzRule){0}, NULL), RITZ_NORM_MAX);
        g_test_message("error %g, said to be %g", error, reference.accuracy);
        g_assert_cmpfloat(error, <, reference.accuracy);
        g_assert_cmpfloat(reference.accuracy, <, cases[i].accuracy);
        ritz_reference_clear(&reference);
    }
}

int main(int argc, char **argv)
{
    ritz_setup();
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/triangles/stress", test_stress_at_a_hole);
    g_test_add_func("/triangles/sizes", test_sizes_are_foreseen);
    g_test_add_func("/triangles/components", test_components_are_interleaved);
    g_test_add_func("/triangles/patch", test_patch);
    g_test_add_func("/triangles/reference", test_reference);
    return g_test_run();
}
