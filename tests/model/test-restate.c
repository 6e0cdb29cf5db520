#include "core/base/setup.h"
#include "core/domain/region.h"
#include "core/file/gallery.h"
#include "core/study/result.h"
#include "tests/model/documents.h"
#include "tests/model/restating.h"
#include "tests/unit/near.h"
#include "ui/model/editing/restate.h"
#include "ui/model/work/job-kinds.h"

#define UNIT_INTERVAL "from = 0\nto = 1\n"

static const char *entry(RitzDocument *document, const char *key)
{
    return ritz_document_get(document, "problem", key);
}

static RitzResult *solve(RitzDocument *document)
{
    const RitzSource *source = ritz_document_get_source(document);
    g_autoptr(GError) error = NULL;
    g_autoptr(RitzProblem) problem = ritz_problem_new(source, &error);
    g_assert_no_error(error);
    g_autoptr(RitzMethod) method = ritz_method_new(problem, source, &error);
    g_assert_no_error(error);
    RitzResult *result = ritz_result_new(method, method->bases[0], method->n, NULL, NULL, &error);
    g_assert_no_error(error);
    return result;
}

static double value_at(RitzDocument *document, double x)
{
    g_autoptr(RitzResult) result = solve(document);
    double y = 0;
    ritz_line_evaluate(result->solution->space->lines[0], result->solution->coefficients, 0, &x, 1,
                       &y);
    return y;
}

/* Each problem, in each other way, still has its closed-form value at x = ½. */
static void test_carried_over(void)
{
    static const struct {
        const char *text;
        double middle;
        gboolean quadratic;
    } cases[] = {
        {"functional = y'^2 - 4y\nleft = y = 0\nright = y = 1\n", 0.75, TRUE},
        {"p = 2\nq = 0\nf = 4\nleft = y = 0\nright = free\n", 0.75, TRUE},
        {"equation = -u'' = 0\nleft = u = 0\nright = u' + u = 2\n", 0.5, TRUE},
        {"functional = y'^2/2\nplus = y(1)^2/2 - 2y(1)\nleft = y = 0\nright = free\n", 0.5, TRUE},
        {"equation = -y'' = delta(x - 1/2)\nleft = y = 0\nright = y' = 1\n", 1, TRUE},
        {"functional = y'^2/2\nplus = -y(1/4)\nleft = y = 0\nright = y = 0\n", 0.125, TRUE},
        {"functional = y'^2/2\nplus = 2y(1/2)^2\nleft = y = 0\nright = y = 1\n", 0.25, TRUE},
        {"functional = y''^2/2 - 24y\nleft = y = 0; y' = 0\nright = free\n", 17.0 / 16, FALSE},
        {"functional = y'^4/4\nplus = -8y(1)\nguess = x\nleft = y = 0\nright = free\n", 1, FALSE},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases) * 3; i++) {
        const RitzStated to = (RitzStated)(i % 3);
        const gboolean beam = strstr(cases[i / 3].text, "y''^") != NULL;
        g_autofree char *text =
            g_strdup_printf("[problem]\n" UNIT_INTERVAL "%s[method]\nn = 3\nbasis = %s\n",
                            cases[i / 3].text, beam ? "hermite" : "lagrange:2");
        g_autoptr(RitzDocument) document = document_of(text);
        const RitzStated from = ritz_stated_in(document, RITZ_STATED_PQF);
        if (from == to)
            continue;
        g_test_message("problem %zu, way %d", i / 3, to);
        const gboolean carried = restate(document, from, to);
        if (cases[i / 3].quadratic || beam)
            g_assert_cmpint(carried, ==, cases[i / 3].quadratic || to != RITZ_STATED_PQF);
        if (carried)
            assert_near(value_at(document, 0.5), cases[i / 3].middle, 1e-9);
    }
}

static void test_own_words_come_back(void)
{
    g_autoptr(RitzDocument) document = rod_document();
    g_assert_true(restate(document, RITZ_STATED_FUNCTIONAL, RITZ_STATED_EQUATION));
    g_assert_null(entry(document, "functional"));
    g_assert_true(restate(document, RITZ_STATED_EQUATION, RITZ_STATED_PQF));
    g_assert_true(restate(document, RITZ_STATED_PQF, RITZ_STATED_FUNCTIONAL));
    g_assert_false(ritz_document_get_modified(document));
}

static void test_edits_are_not_undone_by_switching(void)
{
    g_autoptr(RitzDocument) document = rod_document();
    restate(document, RITZ_STATED_FUNCTIONAL, RITZ_STATED_EQUATION);
    ritz_document_set(document, "problem", "equation", "-y'' = 8");
    restate(document, RITZ_STATED_EQUATION, RITZ_STATED_PQF);
    restate(document, RITZ_STATED_PQF, RITZ_STATED_FUNCTIONAL);
    assert_near(value_at(document, 0.5), 1, 1e-12);
}

static void test_what_cannot_be_carried_is_kept(void)
{
    static const char *const equations[] = {"-y'' + 5y' = 1", "-y'' = sin(", "-y'' = lambda y"};
    for (gsize i = 0; i < G_N_ELEMENTS(equations); i++) {
        g_autofree char *text = g_strdup_printf("[problem]\n" UNIT_INTERVAL
                                                "left = y = 0\nright = y = 0\nequation = %s\n",
                                                equations[i]);
        g_autoptr(RitzDocument) document = document_of(text);
        g_assert_false(restate(document, RITZ_STATED_EQUATION, RITZ_STATED_FUNCTIONAL));
        g_assert_null(entry(document, "equation"));
        g_assert_false(restate(document, RITZ_STATED_FUNCTIONAL, RITZ_STATED_PQF));

        g_autofree char *saved = ritz_source_text(ritz_document_get_source(document));
        g_autoptr(RitzDocument) reopened = document_of(saved);
        g_assert_true(restate(reopened, RITZ_STATED_PQF, RITZ_STATED_EQUATION));
        g_assert_cmpstr(entry(reopened, "equation"), ==, equations[i]);
    }
}

/* Whenever an example is said to be carried over, it has the solution that it had. */
static void test_examples(void)
{
    guint carried = 0;
    for (gsize i = 0; i < ritz_example_count * 3; i++) {
        g_autoptr(RitzDocument) document = document_of(ritz_examples[i / 3].text);
        const RitzStated from = ritz_stated_in(document, RITZ_STATED_PQF), to = (RitzStated)(i % 3);
        g_autoptr(RitzDocument) original = document_of(ritz_examples[i / 3].text);
        if (from == to || !restate(document, from, to))
            continue;
        g_test_message("%s, way %d", ritz_examples[i / 3].name, to);
        g_autoptr(RitzResult) before = solve(original);
        g_autoptr(RitzResult) after = solve(document);
        const RitzSolution *a = before->solution, *b = after->solution;
        g_assert_cmpuint(a->unknowns, ==, b->unknowns);
        for (gsize k = 0; k < a->unknowns; k++)
            assert_near(b->coefficients[k], a->coefficients[k],
                        1e-6 * (1 + ABS(a->coefficients[k])));
        carried++;
    }
    g_assert_cmpuint(carried, >=, 30);
}

static void test_domains(void)
{
    g_autoptr(RitzDocument) document = rod_document();
    ritz_change_domain(document, TRUE);
    g_autoptr(RitzResult) result = solve(document);
    g_assert_nonnull(ritz_domain_region(result->solution->problem->domain));
    ritz_document_set(document, "problem", "boundary", "u = x");
    ritz_change_domain(document, FALSE);
    g_assert_false(ritz_document_get_modified(document));
    ritz_change_domain(document, TRUE);
    g_assert_cmpstr(entry(document, "boundary"), ==, "u = x");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    ritz_setup();
    g_test_add_func("/restate/carried-over", test_carried_over);
    g_test_add_func("/restate/own-words-come-back", test_own_words_come_back);
    g_test_add_func("/restate/edits-stay", test_edits_are_not_undone_by_switching);
    g_test_add_func("/restate/kept", test_what_cannot_be_carried_is_kept);
    g_test_add_func("/restate/examples", test_examples);
    g_test_add_func("/restate/domains", test_domains);
    return g_test_run();
}
