#include "core/base/setup.h"
#include "core/domain/region.h"
#include "core/file/gallery.h"
#include "core/report/table.h"
#include "tests/unit/near.h"

#include <math.h>
#include <string.h>

typedef enum {
    FUNCTIONAL,
    MIDDLE, /* the value in the middle of the interval */
    FIRST_EIGENVALUE,
    LAST_EIGENVALUE,
} Quantity;

/* For the examples that state no exact solution. */
static const struct {
    const char *name;
    Quantity quantity;
    double value, tolerance;
} known[] = {
    {"brachistochrone", FUNCTIONAL, G_PI *G_SQRT2, 3e-3},
    {"catenoid", MIDDLE, 0.848337938095, 1e-8}, /* c cosh(1/2c) = 1 */
    {"bratu", MIDDLE, 0.1405392144005, 1e-8},
    {"bratu-upper", MIDDLE, 4.091467246189, 1e-6},
    {"dido", MIDDLE, 0.1339745962156, 1e-8},   /* 1 − √3/2 */
    {"chain", MIDDLE, -0.5430806348152, 1e-8}, /* 1 − cosh 1 */
    {"string", LAST_EIGENVALUE, 16 * G_PI *G_PI, 1e-6},
    {"rayleigh", FIRST_EIGENVALUE, G_PI *G_PI, 1e-8},
    {"drum", LAST_EIGENVALUE, 74.8870067907, 1e-6}, /* the third zero of J₀, squared */
    {"oscillator", LAST_EIGENVALUE, 9, 1e-6},
    {"hydrogen", FIRST_EIGENVALUE, -1, 1e-6},
    {"oscillator-line", LAST_EIGENVALUE, 9, 1e-6},
    {"hydrogen-half-line", LAST_EIGENVALUE, -1.0 / 9, 1e-6},
    {"square-well", FIRST_EIGENVALUE, -13.452853837016, 1e-5}, /* k tan k = κ */
    {"double-well", FIRST_EIGENVALUE, 10.33824209, 1e-6},      /* by Chebyshev collocation */
    {"beam-vibration", FIRST_EIGENVALUE, 12.36236336833, 1e-6},
    {"best-gaussian", FIRST_EIGENVALUE, -4 / (3 * G_PI), 1e-12},
    {"mathieu", LAST_EIGENVALUE, 4.371300982735, 1e-6}, /* a₂(1) */
    {"three-supports", FUNCTIONAL, -1.0 / 320, 1e-8},
    {"buckling", FIRST_EIGENVALUE, 4 * G_PI *G_PI, 1e-6},
    {"plane-membrane", LAST_EIGENVALUE, 10 * G_PI *G_PI, 1.5},
    {"plate-clamped", MIDDLE, 0.00126532, 1e-5},      /* Timoshenko's 0.00126 */
    {"plate-chladni", LAST_EIGENVALUE, 5130.9589, 1}, /* a dense solver of degree 29 */
    {"plane-torsion", MIDDLE, 0.5893708262521, 5e-4}, /* the series */
    {"plane-round-drum", FIRST_EIGENVALUE, 5.783185962947, 1e-4},
    {"plane-cooled", FUNCTIONAL, 0.457283699853, 1e-4},     /* by harmonic functions */
    {"plane-hole", FUNCTIONAL, -0.5529633, 1e-5},           /* by complex potentials */
    {"plane-l-shape", FUNCTIONAL, -0.2140758036 / 2, 6e-4}, /* −½∫u, the usual benchmark */
};

static double quantity_of(const RitzResult *result, Quantity quantity)
{
    const RitzSolution *solution = result->solution;
    if (quantity == FUNCTIONAL)
        return solution->functional;
    if (quantity != MIDDLE)
        return solution->eigenvalues[quantity == FIRST_EIGENVALUE ? 0 : solution->mode_count - 1];
    const RitzProblem *problem = solution->problem;
    const RitzDomain *domain = problem->domain;
    g_autoptr(GArray) middle = g_array_new(FALSE, FALSE, sizeof(RitzPoint));
    g_array_append_vals(
        middle,
        &(RitzPoint){(domain->low.x + domain->high.x) / 2, (domain->low.y + domain->high.y) / 2},
        1);
    g_autoptr(RitzTable) table = ritz_table_at_points(result, 0, middle);
    RitzRow row;
    ritz_table_read(table, 0, 1, &row);
    return row.cells[RITZ_COLUMN_APPROXIMATE];
}

static RitzResult *solve(const RitzMethod *method, RitzBasis basis, gsize n,
                         const RitzTarget *target)
{
    g_autoptr(GError) error = NULL;
    RitzResult *result = ritz_result_new(method, basis, n, target, NULL, &error);
    g_assert_no_error(error);
    return result;
}

/* A fine solution in the example's last basis meets the closed form or the known value. */
static void check_limit(const RitzExample *example, const RitzMethod *method,
                        const RitzTarget *target)
{
    const RitzBasis basis = method->bases[method->basis_count - 1];
    const gboolean sines = basis.family == &ritz_family_sine;
    const gboolean plane = ritz_domain_region(method->problem->domain) != NULL;
    const gsize terms = sines ? 199 : method->n <= 5 ? 7 : plane ? 17 : 27;
    const gsize n = basis.family->global                          ? terms
                    : !plane                                      ? 499
                    : basis.family->triangles && basis.degree > 1 ? 7
                                                                  : 31;
    g_autoptr(RitzResult) fine = solve(method, basis, method->trial ? method->n : n, target);
    for (gsize i = 0; i < G_N_ELEMENTS(known); i++) {
        if (g_str_equal(known[i].name, example->name)) {
            assert_near(quantity_of(fine, known[i].quantity), known[i].value, known[i].tolerance);
            return;
        }
    }
    g_assert_cmpint(target->kind, ==, RITZ_TARGET_EXACT);
    if (g_str_equal(example->name, "mania")) /* Lavrentiev's gap: J stays clear of its least, 0 */
        g_assert_cmpfloat(fine->solution->functional, >, 1e-3);
    else
        assert_near(fine->errors.of[RITZ_NORM_L2], 0, 3e-3 * target->size);
}

static void test_example(gconstpointer data)
{
    const RitzExample *example = data;
    g_autoptr(GError) error = NULL;
    g_autoptr(RitzSource) source = ritz_source_read(example->text, strlen(example->text), &error);
    g_assert_no_error(error);
    g_assert_cmpuint(ritz_source_warnings(source)->len, ==, 0);
    g_assert_cmpstr(ritz_source_get(source, "problem", "title"), ==, example->title);
    g_assert_cmpstr(ritz_source_get(source, "problem", "notes"), ==, example->notes);

    g_autoptr(RitzProblem) problem = ritz_problem_new(source, &error);
    g_assert_no_error(error);
    g_autoptr(RitzMethod) method = ritz_method_new(problem, source, &error);
    g_assert_no_error(error);
    g_autoptr(RitzTarget) target = ritz_target_new(problem, RITZ_CHECK_AND_REPLACE, NULL, NULL);
    for (gsize i = 0; i < method->basis_count; i++) {
        g_autoptr(RitzResult) result = solve(method, method->bases[i], method->n, target);
        for (guint k = 0; k < result->warnings->len; k++) {
            const RitzWarning *warning = &g_array_index(result->warnings, RitzWarning, k);
            if (warning->code != RITZ_WARNING_NOT_MINIMUM)
                g_error("It opens with a warning: %s", warning->message);
        }
    }
    check_limit(example, method, target);
}

static void test_menu(void)
{
    g_autoptr(GHashTable) groups = g_hash_table_new(g_str_hash, g_str_equal);
    for (gsize i = 0; i < ritz_example_count; i++) {
        const RitzExample *example = &ritz_examples[i];
        g_assert_true(ritz_example_find(example->name) == example);
        if (i == 0 || !g_str_equal(example->group, example[-1].group))
            g_assert_true(g_hash_table_add(groups, (char *)example->group));
    }
    g_assert_null(ritz_example_find("nothing"));

    g_autoptr(RitzSource) first = ritz_example_source(&ritz_examples[0]);
    g_assert_cmpstr(ritz_source_get(first, "problem", "exact"), ==, "sin(pi x)");
    g_assert_null(ritz_source_get(first, "view", "order"));
}

static void test_search(void)
{
    static const struct {
        const char *name, *query;
        gboolean found;
    } cases[] = {
        {"rod", "", TRUE},
        {"rod", "BED  elastic", TRUE},
        {"rod", "halving", TRUE},
        {"rod", "first steps", TRUE},
        {"rod", "elastic beam", FALSE},
        {"rod", "functional", FALSE}, /* a key of the file is not its text */
        {"oscillator", "-y''+x^2y", TRUE},
        {"oscillator", "−y″ + x^2 y", TRUE},
        {"oscillator", "y^7", FALSE},
        {"mania", "MANIÀ", TRUE},
        {"plane-torsion", "δu", TRUE},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_test_message("%s", cases[i].query);
        g_assert_cmpint(ritz_example_matches(ritz_example_find(cases[i].name), cases[i].query), ==,
                        cases[i].found);
    }
}

int main(int argc, char **argv)
{
    ritz_setup();
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/gallery/menu", test_menu);
    g_test_add_func("/gallery/search", test_search);
    for (gsize i = 0; i < ritz_example_count; i++) {
        g_autofree char *path = g_strconcat("/gallery/example/", ritz_examples[i].name, NULL);
        g_test_add_data_func(path, &ritz_examples[i], test_example);
    }
    return g_test_run();
}
