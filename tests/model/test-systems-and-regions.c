/* Systems, joined ends, supports and regions, as they are typed, taken apart and restated. */
#include "core/base/setup.h"
#include "core/problem/conditions/sketch.h"
#include "core/solve/solve.h"
#include "core/space/field.h"
#include "tests/model/documents.h"
#include "tests/model/restating.h"
#include "tests/unit/near.h"
#include "ui/model/editing/editor.h"
#include "ui/model/editing/restate.h"

#include <math.h>

#define STRING                                                                                     \
    "[problem]\nfunctional = y'^2\nfrom = 0\nto = 1\nleft = y = 0\nright = y = 1\n"                \
    "[method]\nnodes = 0.2; 0.7\n"
#define TRIANGLE                                                                                   \
    "[problem]\nequation = -Δu = 1\ncorners = (0, 0); (1, 0); (0, 1)\nboundary = u = 0\n"
#define SQUARE "[problem]\nregion = 0 < x < 1, 0 < y < 2\n"

/* With the last unknown's value at a point, from the closed form. */
static const struct {
    const char *text;
    RitzPoint at;
    double answer;
    gboolean restates;
} lines[] = {
    {"-u'' = v; -v'' = 8; u(0) = u(1) = v(0) = v(1) = 0", {0.5, 0}, 1, FALSE},
    {"\\begin{cases} -u'' = 2v'' \\\\ -v'' = 8 \\end{cases} \\quad u(0) = u(1) = v(0) = v(1) = 0",
     {0.5, 0},
     1,
     FALSE},
    {"∫_0^1 (ẋ^2 + ẏ^2 - 4y) dt, x(0) = y(0) = 0, x(1) = 1", {1, 0}, 1, TRUE},
    {"∫_0^1 (θ'^2 + (w' - θ)^2) dx - 6w(1), w(0) = θ(0) = 0", {1, 0}, 1.5, TRUE},
    {"-u'' + u = 2 cos x, u(0) = u(2π), u'(0) = u'(2π)", {0, 0}, 1, TRUE},
    {"-u'' + u = 2 cos x, u(x + π) = -u(x)", {0, 0}, 1, TRUE},
    {"∫_0^{2π} (u'^2 + u^2 + v'^2 + v^2 - 4v cos x) dx, u(0) = 0, v(0) = v(2π)", {0, 0}, 1, FALSE},
    {"w'''' = 192, w(0) = w(1) = w(2) = 0, w''(0) = w''(2) = 0", {0.5, 0}, 1, TRUE},
    {"∫_0^1 y'^2 dx, ∫_0^1 y dx = 0, ∫_0^1 x y dx = 1, y(0) = y(1) = 0", {0.25, 0}, -5.625, FALSE},
    {"y'' = y, y(0) = 1, y(∞) = 0", {1, 0}, 1 / G_E, TRUE},
    {"-Δu = 2 in x^2/4 + y^2 < 1, u = 0 on the boundary", {0, 0}, 0.8, TRUE},
    {"Δu = 0, 0 < x, y < 1, u(0, y) = 0, u(x, 1) = x, u_y(x, 0) = 0, u = 1 on x = 1",
     {0.25, 0.5},
     0.25,
     TRUE},
    {"∫_0^2∫_0^1 (u_x^2 + u_y^2 - 4u) dx dy, u|_{x=0} = 0", {1, 2}, 1, TRUE},
};

static const char *entry(RitzDocument *document, const char *key)
{
    return ritz_document_get(document, "problem", key);
}

static double answer_of(RitzDocument *document, RitzPoint at)
{
    const RitzSource *source = ritz_document_get_source(document);
    g_autoptr(GError) error = NULL;
    g_autoptr(RitzProblem) problem = ritz_problem_new(source, &error);
    g_assert_no_error(error);
    g_autoptr(RitzMethod) method = ritz_method_new(problem, source, &error);
    g_assert_no_error(error);
    const gboolean plane = problem->symbols.dimension > 1;
    RitzBasis basis;
    g_assert_true(ritz_basis_read(plane ? "triangles:3" : "bspline", &basis, NULL));
    g_autoptr(RitzSolution) solution = ritz_solve(method, basis, plane ? 7 : 99, NULL, &error);
    g_assert_no_error(error);
    const RitzField field = ritz_field_in(solution->space, solution->coefficients);
    double values[RITZ_MAX_COMPONENTS];
    ritz_field_values(&field, &problem->symbols, &at.x, &at.y, 1, values);
    return values[problem->symbols.components - 1];
}

static void type_over(RitzDocument *document, const char *key, const char *text)
{
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        g_autofree char *start = g_strndup(text, (gsize)(g_utf8_next_char(at) - text));
        const char *formula = entry(document, "equation") ? "equation" : "functional";
        ritz_editor_type(ritz_editor_of(document), "problem", key ? key : formula, start,
                         at == text);
    }
}

static void test_lines(void)
{
    for (gsize i = 0; i < 2 * G_N_ELEMENTS(lines); i++) {
        g_test_message("%s", lines[i / 2].text);
        const RitzPoint at = lines[i / 2].at;
        g_autoptr(RitzDocument) document = document_of(i % 2 ? TRIANGLE : STRING);
        type_over(document, NULL, lines[i / 2].text);
        assert_near(answer_of(document, at), lines[i / 2].answer, 1e-4);
        if (i % 2)
            continue;

        const RitzStated stated = ritz_stated_in(document, RITZ_STATED_PQF);
        const RitzStated other =
            stated == RITZ_STATED_EQUATION ? RITZ_STATED_FUNCTIONAL : RITZ_STATED_EQUATION;
        const gboolean carried = restate(document, stated, other);
        g_assert_true(carried || !lines[i / 2].restates);
        if (carried)
            assert_near(answer_of(document, at), lines[i / 2].answer, 1e-4);
        g_assert_true(restate(document, other, stated));
        g_assert_false(ritz_editor_has_line(ritz_editor_of(document)));
        assert_near(answer_of(document, at), lines[i / 2].answer, 1e-4);
    }
}

static void test_ends_follow_the_unknowns(void)
{
    static const struct {
        const char *formula, *left, *right;
    } steps[] = {
        {"y'^2 + z'^2", "y = 0; z = 0", "y = 1; z = 0"},
        {"y'^2 + w'^2", "y = 0; w = 0", "y = 1; w = 0"},
        {"r'^2 + r^2 θ'^2 + w'^2", "r = 0; w = 0; θ = 0", "r = 1; w = 0; θ = 0"},
        {"θ'^2", "θ = 0", "θ = 0"},
    };
    g_autoptr(RitzDocument) document = document_of(STRING);
    for (gsize i = 0; i < G_N_ELEMENTS(steps); i++) {
        ritz_editor_choose(ritz_editor_of(document), "problem", "functional", steps[i].formula);
        g_assert_cmpstr(entry(document, "left"), ==, steps[i].left);
        g_assert_cmpstr(entry(document, "right"), ==, steps[i].right);
    }
}

static void test_ends_join_together(void)
{
    g_autoptr(RitzDocument) document = document_of(STRING);
    RitzEditor *editor = ritz_editor_of(document);
    ritz_editor_choose(editor, "problem", "right", "antiperiodic");
    g_assert_cmpstr(entry(document, "left"), ==, "antiperiodic");
    ritz_editor_choose(editor, "problem", "left", "y = 2");
    g_assert_cmpstr(entry(document, "right"), ==, "free");
    ritz_document_undo(document);
    ritz_document_undo(document);
    g_assert_false(ritz_document_get_modified(document));

    ritz_editor_choose(editor, "problem", "left", "y(0) = y(1)");
    ritz_editor_choose(editor, "problem", "from", "-1");
    g_assert_cmpstr(entry(document, "left"), ==, "y(0) = y(1)");
}

static void test_trial_of_a_system(void)
{
    g_autoptr(RitzDocument) document = document_of(STRING);
    RitzEditor *editor = ritz_editor_of(document);
    ritz_editor_choose(editor, "problem", "functional", "y'^2 + z'^2");
    ritz_editor_choose(editor, "method", "functions", "y = x + a x(1 - x); z = b x(1 - x)");
    g_assert_nonnull(ritz_document_get(document, "method", "trial"));
    ritz_editor_choose(editor, "problem", "functional", "y'^2 + w'^2");
    g_assert_cmpstr(ritz_document_get(document, "method", "trial"), ==,
                    "y = x + a x(1 - x); w = b x(1 - x)");
}

static void test_one_row_for_the_region(void)
{
    g_autoptr(RitzDocument) document = document_of(TRIANGLE);
    type_over(document, "corners", "(x - 1)^2 + y^2 < 4");
    g_assert_null(entry(document, "corners"));
    assert_near(answer_of(document, (RitzPoint){1, 0}), 1, 1e-4);
    ritz_document_checkpoint(document);
    type_over(document, "region", "(0, 0); (2, 0); (0, 1)");
    g_assert_null(entry(document, "region"));
    g_assert_nonnull(entry(document, "corners"));
}

static RitzSketch *sketch_of(const char *text)
{
    g_autoptr(RitzDocument) document = document_of(text);
    return ritz_sketch_new(ritz_document_get_source(document));
}

static RitzEndKind kind_on(const RitzSketch *sketch, const char *name)
{
    const RitzSketchSide *side = sketch->sides;
    while (!g_str_equal(side->name, name))
        g_assert_true(++side < sketch->sides + sketch->problem->domain->part_count);
    return side->kind;
}

static void test_sketch_of_a_mistake(void)
{
    g_autoptr(RitzSketch) sketch =
        sketch_of(SQUARE "equation = -ΔT = (\n"
                         "boundary = T = c on x = 0; T_n + T = 0 on x = 1; ∂T/∂n = 1 on y = 2; "
                         "T = 7 on x = 3\n");
    g_assert_false(sketch->is_sound);
    g_assert_cmpint(kind_on(sketch, "x = 0"), ==, RITZ_END_FIXED);
    g_assert_cmpint(kind_on(sketch, "x = 1"), ==, RITZ_END_ROBIN);
    g_assert_cmpint(kind_on(sketch, "y = 2"), ==, RITZ_END_NEUMANN);
    g_assert_cmpint(kind_on(sketch, "y = 0"), ==, RITZ_END_TYPED);
    g_autofree char *text = ritz_sketch_with_kind(sketch, "y = 0", RITZ_END_FREE);
    g_assert_nonnull(strstr(text, "T = c on x = 0"));
    g_assert_nonnull(strstr(text, "T = 7 on x = 3"));
    g_assert_null(sketch_of("[problem]\nequation = -Δu = 1\nregion = x > 0\n"));
}

/* Whatever kinds are chosen one after another, the problem is read with just those. */
static void test_chosen_sides(void)
{
    static const char *const names[] = {"x = 0", "x = 1", "y = 0", "y = 2"};
    static const RitzEndKind kinds[] = {RITZ_END_FIXED, RITZ_END_NEUMANN, RITZ_END_ROBIN,
                                        RITZ_END_FREE};
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    g_autoptr(RitzDocument) document =
        document_of(SQUARE "equation = u - Δu = 1\nboundary = x y\n");
    RitzEndKind chosen[G_N_ELEMENTS(names)] = {RITZ_END_FIXED};
    for (int step = 0; step < 60; step++) {
        g_autoptr(RitzSketch) sketch = ritz_sketch_new(ritz_document_get_source(document));
        g_assert_true(sketch->is_sound);
        for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
            gsize side = 0;
            while (!g_str_equal(names[side], sketch->sides[i].name))
                side++;
            g_assert_cmpint(sketch->sides[i].kind, ==, chosen[side]);
            g_assert_cmpint(sketch->problem->essential[0][i].fixed[0], ==,
                            chosen[side] == RITZ_END_FIXED);
        }
        const int side = g_rand_int_range(random, 0, G_N_ELEMENTS(names));
        chosen[side] = kinds[g_rand_int_range(random, 0, G_N_ELEMENTS(kinds))];
        g_autofree char *text = ritz_sketch_with_kind(sketch, names[side], chosen[side]);
        ritz_editor_choose(ritz_editor_of(document), "problem", "boundary", text);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    ritz_setup();
    g_test_add_func("/entering/lines", test_lines);
    g_test_add_func("/entering/ends-follow-the-unknowns", test_ends_follow_the_unknowns);
    g_test_add_func("/entering/ends-join-together", test_ends_join_together);
    g_test_add_func("/entering/trial-of-a-system", test_trial_of_a_system);
    g_test_add_func("/entering/one-row-for-the-region", test_one_row_for_the_region);
    g_test_add_func("/entering/sketch-of-a-mistake", test_sketch_of_a_mistake);
    g_test_add_func("/entering/chosen-sides", test_chosen_sides);
    return g_test_run();
}
