/* The lines of a working are true: they are evaluated here, and held against the assembler. */
#include "core/base/setup.h"
#include "core/formula/program/program.h"
#include "core/formula/walk.h"
#include "core/quadrature/gauss.h"
#include "core/working/working.h"
#include "tests/unit/near.h"
#include "tests/unit/solving.h"

#include <math.h>

#define ENDS " | from = 0 | to = 1 | left = y = 0 | right = y = 0"

static const struct {
    const char *problem, *basis;
    gsize n;
    gboolean exact;
} cases[] = {
    {"functional = y'^2 - y^2 - 2x y" ENDS, "polynomial", 3, TRUE},
    {"functional = (1 + x) y'^2/2 + y^2 - y | from = 1 | to = 3 | left = y = 2 | right = y = -1",
     "linear", 3, TRUE},
    {"p = 2 | q = 3 | f = exp(x) | from = 0 | to = 2 | left = y = 1 | right = y = 0", "sine", 2,
     TRUE},
    {"equation = y'' + y = -x" ENDS, "polynomial", 2, TRUE},
    {"equation = -y'' + 3y' = 1" ENDS, "linear", 2, TRUE},
    {"functional = EI y''^2/2 - q y | from = 0 | to = L | left = y = 0; y' = 0 | right = free"
     " | [parameters] | EI = 3 | q = 2 | L = 5",
     "polynomial", 2, TRUE},
    {"equation = -y'' = lambda (1 + x) y" ENDS, "polynomial", 2, TRUE},
    {"functional = y'^2 + 2z'^2 + 2y z - x z | from = 0 | to = 1 | left = y = 0; z = 1"
     " | right = y = 2; z = 0",
     "linear", 2, TRUE},
    {"functional = y'^2 + y' z' + z'^2 - y exp(-x^2) | from = 0 | to = 1 | left = y = 0; z = 1"
     " | right = y = 2; z = 0",
     "polynomial", 2, FALSE},
    {"functional = y'^2 + 2z'^2 - 2y z - x z | from = 0 | to = 1 | left = y = 0; z = 0"
     " | right = y = 0; z = 1 | [method] | trial = y = a x(1 - x); z = x + (a + b x) x(1 - x)",
     "custom", 2, TRUE},
    {"equation = -y'' + y = x | from = 0 | to = 1 | left = periodic | right = periodic", "linear",
     2, TRUE},
    {"equation = -y'' = 1, y(0) = y(1) = 0, y(1/3) = 2", "polynomial", 2, TRUE},
    {"functional = y'^2 - 2y exp(-x^2) | from = 0 | to = 1 | left = y = 1 | right = y = 0",
     "polynomial", 2, FALSE},
};

static RitzWorking *working_of(const char *problem, const char *basis, gsize n)
{
    g_autoptr(RitzMethod) method = method_from("[problem] | %s", problem);
    g_autoptr(RitzResult) result = solved(method, basis, n);
    g_autoptr(GError) error = NULL;
    RitzWorking *working =
        ritz_working_new(result->solution, RITZ_PARAMETERS_AS_LETTERS, NULL, &error);
    g_assert_no_error(error);
    return working;
}

static const RitzStep *step_named(const RitzWorking *working, const char *title)
{
    for (guint i = 0; i < working->steps->len; i++)
        if (g_str_equal(g_array_index(working->steps, RitzStep, i).title, title))
            return &g_array_index(working->steps, RitzStep, i);
    return NULL;
}

static const RitzExpr *put_coefficient(RitzPool *pool, const RitzExpr *node,
                                       const RitzExpr *const *args, gconstpointer c)
{
    if (node->op == RITZ_OP_NAMED && g_str_has_prefix(node->name, "c_"))
        return ritz_number(pool, ((const double *)c)[node->name[2] - '1']);
    if (node->op == RITZ_OP_NAMED && (g_str_equal(node->name, "a") || g_str_equal(node->name, "b")))
        return ritz_number(pool, ((const double *)c)[node->name[0] - 'a']);
    return node->arity > 0 && args ? ritz_copy(pool, node, args) : node;
}

static double integral_of(const RitzLinePiece *sign)
{
    RitzGauss rule;
    ritz_gauss(&rule, 20);
    const double from = sign->lower->value, length = sign->upper->value - from;
    double sum = 0;
    for (gsize i = 0; i < rule.count; i++)
        sum +=
            rule.weights[i] *
            ritz_evaluate(sign[1].expr, (const double[RITZ_VAR_COUNT]){from + length * rule.t[i]});
    return length * sum;
}

/* The value of what stands after the first equals sign of a line, and before the next. */
static double second_side(const RitzLine *line, const double *c)
{
    g_autoptr(RitzPool) pool = ritz_pool_new();
    double sum = 0, sign = 1;
    for (guint i = 2; i < line->len; i++) {
        const RitzLinePiece *piece = &g_array_index(line, RitzLinePiece, i);
        if (piece->kind == RITZ_PIECE_INTEGRAL) {
            sum += sign * integral_of(piece);
            i += 2;
        } else if (piece->kind != RITZ_PIECE_SIGN) {
            sum += sign *
                   ritz_evaluate(
                       ritz_rewrite(pool, piece->expr, RITZ_REACH_ALL, put_coefficient, c), NULL);
        } else if (g_str_equal(piece->text, "+") || g_str_equal(piece->text, "−")) {
            sign = *piece->text == '+' ? 1 : -1;
        } else {
            break;
        }
    }
    return sum;
}

static void test_substituted_is_the_functional(void)
{
    guint checked = 0;
    g_autoptr(GRand) random = g_rand_new_with_seed(14);
    for (gsize k = 0; k < G_N_ELEMENTS(cases); k++) {
        g_autoptr(RitzWorking) working = working_of(cases[k].problem, cases[k].basis, cases[k].n);
        const RitzSolution *solution = working->solution;
        g_assert_cmpint(working->exact != NULL, ==, cases[k].exact);
        g_assert_cmpint(working->remark == NULL, ==, cases[k].exact);
        if (!isfinite(solution->functional))
            continue;
        double c[RITZ_WORKING_MOST_UNKNOWNS], functional = NAN;
        for (gsize i = 0; i < solution->unknowns; i++)
            c[i] = g_rand_double_range(random, -2, 2);
        const RitzDiscrete discrete = ritz_solution_discrete(solution, NULL);
        g_assert_true(ritz_assemble(&discrete, &solution->integration->form, c,
                                    (RitzSums){.functional = &functional}, NULL));
        assert_near(second_side(step_named(working, "Substituted")->lines->pdata[0], c), functional,
                    (cases[k].exact ? 1e-10 : 1e-3) * (1 + fabs(functional)));
        checked++;
    }
    g_assert_cmpuint(checked, ==, 11);
}

static void test_integrals_give_their_entries(void)
{
    for (gsize k = 0; k < G_N_ELEMENTS(cases); k++) {
        g_autoptr(RitzWorking) working = working_of(cases[k].problem, cases[k].basis, cases[k].n);
        const gsize size = working->solution->unknowns;
        g_assert_cmpuint(working->integrals->len, >=, size * size + size);
        for (guint i = 0; i < working->integrals->len; i++) {
            const RitzLine *line = working->integrals->pdata[i];
            const double value = g_array_index(line, RitzLinePiece, line->len - 1).expr->value;
            const gboolean apart = !working->solution->basis.family->global && value == 0;
            if (!apart)
                assert_near(second_side(line, NULL), value,
                            (cases[k].exact ? 1e-10 : 1e-4) * (1 + fabs(value)));
        }
    }
}

/* With y = c x(1 − x), J = c²/6 + c⁴/2520 − 10c/6. */
static void test_newtons_iterates(void)
{
    g_autoptr(RitzWorking) working =
        working_of("functional = y'^2/2 + y^4/4 - 10y" ENDS, "polynomial", 1);
    const RitzTrail *trail = working->solution->trail;
    g_assert_nonnull(step_named(working, "Newton’s steps"));
    g_assert_cmpuint(trail->count, >=, 4);
    double c = 0;
    for (guint k = 0; k < trail->count; k++) {
        const double residual = c / 3 + c * c * c / 630 - 10.0 / 6;
        g_assert_cmpuint(trail->points[k].number, ==, k);
        assert_near(trail->points[k].c[0], c, 1e-9);
        assert_near(trail->points[k].residual, fabs(residual), 1e-9);
        assert_near(trail->points[k].functional, c * c / 6 + pow(c, 4) / 2520 - 10 * c / 6, 1e-9);
        c -= residual / (1.0 / 3 + c * c / 210);
    }
}

/* Here several starts are tried, and the trail has to be that of the one that was kept. */
static void test_trail_ends_at_the_solution(void)
{
    const char *const problems[] = {
        "functional = y sqrt(1 + y'^2) | constraint = sqrt(1 + y'^2) = 1.2" ENDS,
        "functional = -y | constraint = sqrt(1 + y'^2) = 1.2" ENDS,
        "functional = ∫_0^1 y dx → max | constraint = sqrt(1 + y'^2) = 1.2" ENDS,
        "equation = y'' + exp(y) = 0 | guess = 16x(1 - x)" ENDS,
    };
    for (gsize k = 0; k < G_N_ELEMENTS(problems); k++) {
        g_autoptr(RitzWorking) working = working_of(problems[k], "linear", 3);
        const RitzSolution *solution = working->solution;
        const RitzTrailPoint *last = &solution->trail->points[solution->trail->count - 1];
        assert_near(last->c[1], solution->coefficients[1], 0);
        assert_near(last->functional, solution->functional, 0);
        g_assert_true(isnan(solution->multipliers[0]) ||
                      last->multipliers[0] == solution->multipliers[0]);
        assert_near(last[-1].c[1], last->c[1], 1e-4);
    }
}

static void test_cancelled(void)
{
    g_autoptr(RitzMethod) method = method_from("[problem] | %s", cases[0].problem);
    g_autoptr(RitzResult) result = solved(method, "polynomial", 3);
    g_autoptr(GCancellable) cancel = g_cancellable_new();
    g_cancellable_cancel(cancel);
    g_autoptr(GError) error = NULL;
    g_assert_null(ritz_working_new(result->solution, RITZ_PARAMETERS_AS_LETTERS, cancel, &error));
    g_assert_error(error, RITZ_ERROR, RITZ_ERROR_CANCELLED);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    ritz_setup();
    g_test_add_func("/working/substituted-is-the-functional", test_substituted_is_the_functional);
    g_test_add_func("/working/integrals-give-their-entries", test_integrals_give_their_entries);
    g_test_add_func("/working/newtons-iterates", test_newtons_iterates);
    g_test_add_func("/working/trail-ends-at-the-solution", test_trail_ends_at_the_solution);
    g_test_add_func("/working/cancelled", test_cancelled);
    return g_test_run();
}
