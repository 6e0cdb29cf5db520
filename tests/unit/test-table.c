/* Tables, their text, and expansions. */
#include "core/base/setup.h"
#include "core/formula/program/program.h"
#include "core/report/expansion.h"
#include "core/report/table-text.h"
#include "tests/unit/near.h"

#include <math.h>
#include <string.h>

#define FIXED "from = 0\nto = 1\nleft = y = 0\nright = y = 0\n"

/* Hats are exact at the nodes of these, and every other basis is exact everywhere. */
static const char parabola[] = "equation = -y'' = 2\nexact = x(1 - x)\n" FIXED;
static const char lifted[] =
    "equation = y'' = 2\nexact = x^2\nfrom = 1\nto = 3\nleft = y = 1\nright = y' = 6\n";

static RitzResult *solve(const char *text, const char *basis_name, gsize n, gboolean measured)
{
    RitzBasis basis;
    g_assert_true(ritz_basis_read(basis_name, &basis, NULL));
    g_autoptr(RitzSource) source = ritz_source_read(text, strlen(text), NULL);
    g_autoptr(RitzProblem) problem = ritz_problem_new(source, NULL);
    g_autoptr(RitzMethod) method = ritz_method_new(problem, source, NULL);
    g_autoptr(RitzTarget) target =
        measured ? ritz_target_new(problem, RITZ_CHECK_AND_REPLACE, NULL, NULL) : NULL;
    RitzResult *result = ritz_result_new(method, basis, n, target, NULL, NULL);
    g_assert_nonnull(result);
    return result;
}

static double cell(const RitzTable *table, gsize index, RitzColumn column)
{
    RitzRow row;
    ritz_table_read(table, index, 1, &row);
    return row.cells[column];
}

static void assert_text(const RitzTable *table, RitzTableFormat format, const char *want)
{
    g_autoptr(GBytes) bytes = ritz_tables_text(&table, 1, format, NULL, NULL);
    g_autofree char *text = g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
    g_assert_cmpstr(text, ==, want);
}

static void test_every_coefficient_and_both_ends(void)
{
    static const char *const bases[] = {"linear",    "bspline:2",  "bspline", "bspline:4",
                                        "bspline:5", "lagrange:3", "hermite", "legendre"};
    for (gsize k = 0; k < 2 * G_N_ELEMENTS(bases); k++) {
        g_autoptr(RitzResult) result = solve(k % 2 ? lifted : parabola, bases[k / 2], 149, TRUE);
        const RitzDomain *domain = result->solution->problem->domain;
        const double ends[] = {domain->low.x, domain->high.x};
        g_autoptr(RitzTable) table = ritz_table_at_nodes(result, 0);
        const gsize length = ritz_table_length(table);
        g_autofree RitzRow *rows = g_new(RitzRow, length);
        ritz_table_read(table, 0, length, rows);

        gsize listed = 0;
        double last = -INFINITY;
        for (const RitzRow *row = rows; row < rows + length; row++) {
            const double x = row->cells[RITZ_COLUMN_X];
            if (!isnan(row->cells[RITZ_COLUMN_COEFFICIENT]))
                assert_near(row->cells[RITZ_COLUMN_COEFFICIENT],
                            result->solution->coefficients[listed++], 0);
            if (x >= ends[RITZ_LEFT] && x <= ends[RITZ_RIGHT])
                assert_near(row->cells[RITZ_COLUMN_APPROXIMATE], k % 2 ? x * x : x - x * x, 1e-10);
            else
                g_assert_true(isnan(row->cells[RITZ_COLUMN_ERROR]));
            g_assert_false(x < last);
            last = fmax(last, x);
        }
        g_assert_cmpuint(listed, ==, result->solution->unknowns);
        g_assert_true(rows[0].cells[RITZ_COLUMN_X] <= ends[RITZ_LEFT] && last >= ends[RITZ_RIGHT]);
    }
}

static void test_steps(void)
{
    g_autoptr(RitzResult) result = solve(parabola, "linear", 1, TRUE);
    g_autoptr(RitzTable) tenths = ritz_table_at_step(result, 0, 0.1, NULL);
    g_assert_cmpuint(ritz_table_length(tenths), ==, 11);

    g_autoptr(RitzTable) fine = ritz_table_at_step(result, 0, 1e-6, NULL);
    assert_near(cell(fine, 250000, RITZ_COLUMN_ERROR), 0.125 - 0.1875, 1e-14);
    g_autoptr(RitzTable) slice = ritz_table_slice(fine, 999999, 10);
    g_assert_cmpuint(ritz_table_length(slice), ==, 2);
    assert_near(cell(slice, 1, RITZ_COLUMN_X), 1, 0);

    static const double refused[] = {0, -1, NAN, INFINITY, 1e-7, 1e-320};
    for (gsize i = 0; i < G_N_ELEMENTS(refused); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(ritz_table_at_step(result, 0, refused[i], &error));
        g_assert_error(error, RITZ_ERROR, RITZ_ERROR_INPUT);
    }
}

static void test_modes(void)
{
    g_autoptr(RitzResult) result =
        solve("equation = -y'' = lambda y\n" FIXED, "polynomial", 2, TRUE);
    g_autoptr(RitzTable) values = ritz_table_of_eigenvalues(result);
    assert_near(cell(values, 1, RITZ_COLUMN_ERROR), 42 - 4 * G_PI * G_PI, 1e-7);

    g_autoptr(GArray) quarter = g_array_new(FALSE, FALSE, sizeof(RitzPoint));
    g_array_append_vals(quarter, &(RitzPoint){.x = 0.25}, 1);
    g_autoptr(RitzTable) second = ritz_table_at_points(result, 1, quarter);
    assert_near(cell(second, 0, RITZ_COLUMN_APPROXIMATE), sqrt(210) * 3 / 32, 1e-12);
    assert_near(cell(second, 0, RITZ_COLUMN_EXACT), G_SQRT2, 1e-7);
}

static void test_plane(void)
{
    g_autoptr(RitzResult) result = solve("corners = (0, 0); (1, 0); (0, 1)\nequation = Δu = 0\n"
                                         "boundary = u = x + 2y\nexact = x + 2y\n",
                                         "triangles", 3, TRUE);
    g_autoptr(RitzTable) nodes = ritz_table_at_nodes(result, 0);
    assert_near(cell(nodes, 2, RITZ_COLUMN_APPROXIMATE),
                cell(nodes, 2, RITZ_COLUMN_X) + 2 * cell(nodes, 2, RITZ_COLUMN_Y), 1e-12);
    g_autoptr(RitzTable) grid = ritz_table_at_step(result, 0, 0.5, NULL);
    assert_near(cell(grid, 4, RITZ_COLUMN_APPROXIMATE), 1.5, 1e-12);
    g_assert_true(isnan(cell(grid, 8, RITZ_COLUMN_EXACT)));
}

static void test_text(void)
{
    g_autofree char *titled = g_strconcat(parabola, "title = \" =A1\t\"\"ε\"\";=B1\"", NULL);
    g_autoptr(RitzResult) result = solve(titled, "linear", 1, FALSE);
    g_autoptr(RitzTable) table = ritz_table_at_nodes(result, 0);
    assert_text(table, RITZ_TABLE_TSV_DECIMAL_COMMA,
                "basis\tn\ti\tx\tc\tapproximate\ttitle\n"
                "linear\t1\t0\t0\t\t0\t\"'=A1 \"\"ε\"\"; =B1\"\n"
                "linear\t1\t1\t0,5\t0,25\t0,25\t\n"
                "linear\t1\t2\t1\t\t0\t\n");

    g_autoptr(GCancellable) cancel = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    const RitzTable *tables[] = {table};
    g_cancellable_cancel(cancel);
    g_assert_null(ritz_tables_text(tables, 1, RITZ_TABLE_CSV, cancel, &error));
    g_assert_error(error, RITZ_ERROR, RITZ_ERROR_CANCELLED);
}

static void test_expansions(void)
{
    g_autoptr(RitzPool) pool = ritz_pool_new();
    g_autoptr(RitzResult) terms = solve(lifted, "polynomial", 4, FALSE);
    const RitzExpr *formula = ritz_expansion_formula(terms->solution, 0, 0, 4, pool);
    assert_near(ritz_evaluate(formula, (double[RITZ_VAR_COUNT]){[RITZ_VAR_X] = 2.5}), 6.25, 1e-14);

    g_autoptr(RitzResult) sines = solve(parabola, "sine", 3, FALSE);
    g_autofree char *series = ritz_expansion_text(sines->solution, 0, 0, 3);
    g_assert_cmpstr(series, ==, "0.258 φ₁ + 0.00956 φ₃"); /* 8/(kπ)³ */

    g_autoptr(RitzResult) hats = solve(lifted, "linear", 1, FALSE);
    g_autofree char *sum = ritz_expansion_text(hats->solution, 0, 0, 4);
    g_assert_cmpstr(sum, ==, "ψ + 3 φ₁ + 8 φ₂");
    g_assert_null(ritz_expansion_formula(hats->solution, 0, 0, 4, pool));

    g_autoptr(RitzResult) bar = solve("corners = (-1, -1); (1, -1); (1, 1); (-1, 1)\n"
                                      "equation = -Δu = 2\nboundary = u = 0\n",
                                      "polynomial", 1, FALSE);
    const double point[RITZ_VAR_COUNT] = {[RITZ_VAR_X] = 0.5, [RITZ_VAR_Y] = 0.2};
    assert_near(ritz_evaluate(ritz_expansion_formula(bar->solution, 0, 0, 4, pool), point),
                0.625 * 0.75 * 0.96, 1e-14);

    g_autoptr(RitzResult) many = solve(parabola, "sine", 50, FALSE);
    g_assert_null(ritz_expansion_formula(many->solution, 0, 0, 4, pool));
    g_assert_null(ritz_expansion_text(many->solution, 0, 0, 4));
}

int main(int argc, char **argv)
{
    ritz_setup();
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/table/nodes", test_every_coefficient_and_both_ends);
    g_test_add_func("/table/steps", test_steps);
    g_test_add_func("/table/modes", test_modes);
    g_test_add_func("/table/plane", test_plane);
    g_test_add_func("/table/text", test_text);
    g_test_add_func("/table/expansions", test_expansions);
    return g_test_run();
}
