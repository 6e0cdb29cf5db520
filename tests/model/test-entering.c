/* Typing a problem over another one. */
#include "core/base/setup.h"
#include "core/file/gallery.h"
#include "core/study/result.h"
#include "tests/model/documents.h"
#include "tests/model/restating.h"
#include "tests/unit/near.h"
#include "ui/model/editing/editor.h"
#include "ui/model/editing/loose-names.h"
#include "ui/model/editing/restate.h"
#include "ui/model/work/job-kinds.h"

/* Every entry of this one would clash with one of the lines below. */
#define CLUTTERED                                                                                  \
    "[problem]\ntitle = Mine\nfunctional = z'^2 - w t E z\nfrom = 3\nto = 5\nleft = z(3) = 7\n"    \
    "conditions = z(5) = 2\nplus = z(4)\nconstraint = z = 9\nunknown = z\nvariable = s\n"          \
    "guess = s\n[parameters]\nw = 1\nt = 2\nE = 3\nk = 4\nlambda = 5\n"                            \
    "[method]\nbasis = legendre\nn = 10\n"

/* With the solution's value at ½, or the lowest eigenvalue. */
static const struct {
    const char *text, *key;
    double answer;
} lines[] = {
    {"-w'' = 8, w(0) = w(1) = 0", "equation", 1},
    {"J[y] = ∫_0^1 (y'^2 - 4y) dx → min, y(0) = 0", "functional", 0.75},
    {"1/2 ∫_0^1 u'^2 dx - 3u(1), u(0) = 0", "functional", 1.5},
    {"\\int_0^1 \\dot{x}^2\\,dt, \\quad x(0) = 0,\nx(1) = 4", "functional", 2},
    {"∫_0^1 y'^2 dx, ∫_0^1 y dx = 1, y(0) = y(1) = 0", "functional", 1.5},
    {"-y'' = k, y(0) = 0, y(L) = 0, where k = 1, L = 2", "equation", 0.375},
    {"∫_0^1 (y'^2 - 2f(x) y) dx, y(0) = y(1) = 0, f(x) = 6x", "functional", 0.375},
    {"∫_0^1 y'^2 dx, y(0) = 0, y'(1) + y(1) = 2", "functional", 0.5},
    {"d^2T/dq^2 = 0, 0 < q < 1, T = 2 at q = 0, T = 4 at q = 1", "equation", 3},
    {"w'''' = 384, w(0) = w'(0) = 0, w(1) = w'(1) = 0", "equation", 1},
    {"-ψ'' = E ψ, ψ(0) = ψ(pi) = 0", "equation", 1},
    {"-y'' = lambda y, y(0) = y'(pi) = 0", "equation", 0.25},
    {"∫_0^pi y'^2 dx / ∫_0^pi y^2 dx, y(0) = y(pi) = 0", "functional", 1},
};

static const char *entry(RitzDocument *document, const char *key)
{
    return ritz_document_get(document, "problem", key);
}

static double answer_of(RitzDocument *document)
{
    const RitzSource *source = ritz_document_get_source(document);
    g_autoptr(GError) error = NULL;
    g_autoptr(RitzProblem) problem = ritz_problem_new(source, &error);
    g_assert_no_error(error);
    g_autoptr(RitzMethod) method = ritz_method_new(problem, source, &error);
    g_assert_no_error(error);
    g_autoptr(RitzResult) result =
        ritz_result_new(method, method->bases[0], method->n, NULL, NULL, &error);
    g_assert_no_error(error);
    const RitzSolution *solution = result->solution;
    if (problem->goal == RITZ_GOAL_MODES)
        return solution->eigenvalues[0];
    double y = 0;
    ritz_line_evaluate(solution->space->lines[0], solution->coefficients, 0, &(double){0.5}, 1, &y);
    return y;
}

static void paste(RitzDocument *document, const char *text, gboolean afresh)
{
    ritz_editor_type(ritz_editor_of(document), "problem",
                     entry(document, "equation") ? "equation" : "functional", text, afresh);
}

static void type_over(RitzDocument *document, const char *text)
{
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        g_autofree char *start = g_strndup(text, (gsize)(g_utf8_next_char(at) - text));
        paste(document, start, at == text);
    }
}

static RitzDocument *example_document(const char *name)
{
    g_autoptr(RitzSource) source = ritz_example_source(ritz_example_find(name));
    RitzDocument *document = ritz_document_new();
    ritz_document_replace(document, source, NULL);
    return document;
}

static void test_line_replaces_all(void)
{
    for (gsize i = 0; i < 2 * G_N_ELEMENTS(lines); i++) {
        g_test_message("%s", lines[i / 2].text);
        g_autoptr(RitzDocument) document = document_of(CLUTTERED);
        if (i % 2)
            type_over(document, lines[i / 2].text);
        else
            paste(document, lines[i / 2].text, TRUE);
        g_assert_cmpstr(entry(document, lines[i / 2].key), ==, lines[i / 2].text);
        g_assert_cmpstr(entry(document, "title"), ==, "Mine");
        assert_near(answer_of(document), lines[i / 2].answer, 1e-7);
        ritz_document_undo(document);
        g_assert_false(ritz_document_get_modified(document));
        g_assert_false(ritz_document_can_undo(document));
    }
}

/* Writing From anew, switching and changing the domain all leave the problem what it was. */
static void test_line_comes_apart(void)
{
    for (gsize i = 0; i < G_N_ELEMENTS(lines); i++) {
        g_test_message("%s", lines[i].text);
        g_autoptr(RitzDocument) document = document_of(CLUTTERED);
        RitzEditor *editor = ritz_editor_of(document);
        paste(document, lines[i].text, TRUE);
        g_assert_cmpstr(ritz_editor_get(editor, "problem", "from"), ==, "0");
        ritz_change_domain(document, TRUE);
        ritz_change_domain(document, FALSE);

        ritz_editor_type(editor, "problem", "from", "1 - 1", TRUE);
        g_assert_nonnull(entry(document, "right"));
        assert_near(answer_of(document), lines[i].answer, 1e-7);
        ritz_document_undo(document);
        g_assert_cmpstr(entry(document, lines[i].key), ==, lines[i].text);

        const RitzStated own = ritz_stated_in(document, RITZ_STATED_PQF);
        const RitzStated other =
            own == RITZ_STATED_EQUATION ? RITZ_STATED_FUNCTIONAL : RITZ_STATED_EQUATION;
        if (restate(document, own, other))
            assert_near(answer_of(document), lines[i].answer, 1e-7);
        g_assert_true(restate(document, other, own));
        assert_near(answer_of(document), lines[i].answer, 1e-7);
    }
}

static void test_names_outlast_the_line(void)
{
    g_autoptr(RitzDocument) document = document_of(CLUTTERED);
    paste(document, "∫_0^1 (y'^2 - 2f(x) y) dx, y(0) = y(1) = 0, f(x) = 6x", TRUE);
    ritz_editor_type(ritz_editor_of(document), "problem", "to", "2", TRUE);
    ritz_document_set(document, "parameters", "f(x)", "2");
    assert_near(answer_of(document), 0.75, 1e-9);

    paste(document, "-y'' = 4f(x), y(0) = y(1) = 0", TRUE);
    assert_near(answer_of(document), 1, 1e-9);
    paste(document, "-y'' = 16", TRUE); /* between the ends that the rows showed */
    assert_near(answer_of(document), 2, 1e-9);
}

static void test_variable_gives_way(void)
{
    g_autoptr(RitzDocument) document =
        document_of("[problem]\nequation = -y'' = q\nvariable = q\nfrom = 0\nto = 1\nleft = y = "
                    "0\nright = y = 0\n"
                    "[method]\nbasis = legendre\n");
    paste(document, "-y'' = 12q", TRUE);
    assert_near(answer_of(document), 0.75, 1e-9);
    paste(document, "-y'' = 6x", TRUE);
    assert_near(answer_of(document), 0.375, 1e-9);
}

static void test_mending_keeps_conditions(void)
{
    g_autoptr(RitzDocument) document =
        document_of("[problem]\nequation = -y'' = 2, 0 < x < 1\nconditions = y(0) = y(1) = 0\n");
    paste(document, "-y'' = 8, 0 < x < 1", FALSE);
    assert_near(answer_of(document), 1, 1e-9);
    ritz_editor_choose(ritz_editor_of(document), "problem", "right", "free");
    assert_near(answer_of(document), 3, 1e-9);
}

static void test_usual_bases_suit_a_beam(void)
{
    g_autoptr(RitzDocument) document = rod_document();
    paste(document, "w'''' = 384, w(0) = w'(0) = w(1) = w'(1) = 0", TRUE);
    assert_near(answer_of(document), 1, 1e-9);
}

static void test_line_leaves_the_plane(void)
{
    g_autoptr(RitzDocument) document = example_document("plane-torsion");
    type_over(document, "-y'' = 8, y(0) = y(1) = 0");
    assert_near(answer_of(document), 1, 1e-9);
}

static void test_ends_follow_the_letter(void)
{
    g_autoptr(RitzDocument) document =
        document_of("[problem]\nequation = -y'' = 0\nfrom = 0\nto = 1\nleft = simply supported\n"
                    "right = dy/dx + hy = 2\nexact = y = x\n[parameters]\nh = 1\n");
    paste(document, "-w'' = 0", FALSE);
    g_assert_cmpstr(entry(document, "right"), ==, "dw/dx + hw = 2");
    assert_near(answer_of(document), 0.5, 1e-9);
    type_over(document, "theta'' = 0");
    g_assert_cmpstr(entry(document, "exact"), ==, "θ = x");
    assert_near(answer_of(document), 0.5, 1e-9);
}

static void test_example_steps_aside(void)
{
    g_autoptr(RitzDocument) document = example_document("boundary-layer");
    RitzEditor *editor = ritz_editor_of(document);
    ritz_editor_type(editor, "parameters", "eps", "0.1", TRUE);
    g_assert_true(restate(document, RITZ_STATED_EQUATION, RITZ_STATED_FUNCTIONAL));
    g_assert_true(entry(document, "title") && entry(document, "notes") && entry(document, "exact"));

    ritz_editor_type(editor, "problem", "title", "Mine", TRUE);
    ritz_editor_type(editor, "problem", "to", "2", TRUE);
    g_assert_cmpstr(entry(document, "title"), ==, "Mine");
    g_assert_true(!entry(document, "notes") && !entry(document, "exact"));
    ritz_document_undo(document);
    g_assert_true(entry(document, "notes") && entry(document, "exact"));

    g_autoptr(RitzDocument) own = rod_document(); /* the same problem as an example */
    paste(own, "y'^2", TRUE);
    g_assert_cmpstr(entry(own, "exact"), ==, "sin(pi x)");
}

static void test_possible_eigenvalues(void)
{
    static const char *const cases[][2] = {
        {"EI w'''' + P w'' = 0, w(0) = w(1) = 0, w''(0) = w''(1) = 0", "P"},
        {"-T y'' = omega^2 m y, y(0) = y(1) = 0", "omega m"},
        {"-a y'' = b, y(0) = y(1) = 0", ""},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RitzSource) source = ritz_source_new();
        ritz_source_set(source, "problem", "equation", cases[i][0]);
        g_auto(GStrv) names = ritz_loose_names(source);
        g_auto(GStrv) found = ritz_possible_eigenvalues(source, names);
        g_autofree char *list = g_strjoinv(" ", found);
        g_assert_cmpstr(list, ==, cases[i][1]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    ritz_setup();
    g_test_add_func("/entering/line-replaces-all", test_line_replaces_all);
    g_test_add_func("/entering/line-comes-apart", test_line_comes_apart);
    g_test_add_func("/entering/names-outlast-the-line", test_names_outlast_the_line);
    g_test_add_func("/entering/variable-gives-way", test_variable_gives_way);
    g_test_add_func("/entering/mending-keeps-conditions", test_mending_keeps_conditions);
    g_test_add_func("/entering/usual-bases-suit-a-beam", test_usual_bases_suit_a_beam);
    g_test_add_func("/entering/line-leaves-the-plane", test_line_leaves_the_plane);
    g_test_add_func("/entering/ends-follow-the-letter", test_ends_follow_the_letter);
    g_test_add_func("/entering/example-steps-aside", test_example_steps_aside);
    g_test_add_func("/entering/possible-eigenvalues", test_possible_eigenvalues);
    return g_test_run();
}
