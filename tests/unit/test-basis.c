#include "core/base/setup.h"
#include "core/formula/program/program.h"
#include "tests/unit/near.h"
#include "tests/unit/solving.h"

#include <gsl/gsl_bspline.h>
#include <math.h>

static const RitzEssential free_ends[2];

static RitzMesh random_mesh(GRand *random, gsize elements)
{
    double nodes[32] = {1};
    for (gsize i = 1; i <= elements; i++)
        nodes[i] = nodes[i - 1] + g_rand_double_range(random, 0.05, 1);
    RitzMesh mesh;
    g_assert_true(ritz_mesh_graded(&mesh, nodes, elements + 1, elements, NULL));
    return mesh;
}

static double phi(const RitzLineSpace *space, gsize index, guint derivative, double x)
{
    double value = 0;
    ritz_line_function(space, index, derivative, &x, 1, &value);
    return value;
}

/* GSL repeats its knots at the ends, as the reference does. Away from them the user's splines are
 * the same too. */
static void test_splines_match_gsl(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    const gsize elements = 14;
    for (guint degree = 2; degree <= 9; degree++) {
        const gboolean clamped = degree > ritz_family_bspline.highest_degree;
        const RitzBasis basis = {clamped ? &ritz_family_clamped_bspline : &ritz_family_bspline,
                                 degree};
        g_autoptr(RitzLineSpace) space = ritz_line_new(
            basis, elements - 1, random_mesh(random, elements), free_ends, 1, NULL, NULL);
        gsl_bspline_workspace *oracle = gsl_bspline_alloc(degree + 1, elements + 1);
        const gsl_vector_view nodes = gsl_vector_view_array(space->mesh.nodes, elements + 1);
        gsl_bspline_knots(&nodes.vector, oracle);
        gsl_matrix *table = gsl_matrix_alloc(space->unknowns, 3);

        for (guint i = 0; i < 50; i++) {
            const double x = g_rand_double_range(random, space->mesh.from, space->mesh.to);
            gsl_bspline_deriv_eval(x, 2, table, oracle);
            for (gsize j = clamped ? 0 : degree; j < (clamped ? space->unknowns : elements); j++)
                for (guint d = 0; d < 3; d++)
                    assert_near(phi(space, j, d, x),
                                (degree == 3 ? 1.5 : 1) * gsl_matrix_get(table, j, d),
                                clamped ? 1e-10 : 1e-11);
        }
        gsl_matrix_free(table);
        gsl_bspline_free(oracle);
    }
}

static void test_textbook_cubics(void)
{
    const RitzEssential fixed[2] = {{.fixed = {TRUE}}, {.fixed = {TRUE}}};
    g_autoptr(RitzLineSpace) space =
        ritz_line_new(basis_named("bspline"), 9, ritz_mesh_even(0, 10, 10), fixed, 1, NULL, NULL);
    g_assert_cmpuint(space->unknowns, ==, 11);
    g_autoptr(RitzMethod) rod =
        method_from("f = 1 | from = 0 | to = 10 | left = y = 0 | right = y = 0");
    g_autoptr(RitzSpace) numbered = ritz_space_new(rod, basis_named("bspline"), 9, NULL, NULL);
    g_assert_cmpint(ritz_space_subscript(numbered, 0), ==, 0);
    assert_near(ritz_line_anchor(space, 5), 5, 0);
    assert_near(phi(space, 5, 0, 5), 1, 1e-15);
    assert_near(phi(space, 5, 0, 4), 0.25, 1e-15);
    /* S(½) = 23/32 and S(3/2) = 1/32 */
    assert_near(phi(space, 0, 0, 0.5), (23 - 4) / 32.0, 1e-15);
    assert_near(phi(space, 1, 0, 0.5), (23 - 1) / 32.0, 1e-15);
}

static void check_space(const RitzLineSpace *space, GRand *random)
{
    const double ends[] = {space->mesh.from, space->mesh.to};
    for (RitzSide side = RITZ_LEFT; side <= RITZ_RIGHT; side++) {
        for (guint d = 0; d < 2; d++) {
            double lift = 0;
            ritz_line_lift(space, d, &ends[side], 1, &lift);
            for (gsize j = 0; space->essential[side].fixed[d] && j < space->unknowns; j++)
                assert_near(lift + phi(space, j, d, ends[side]), space->essential[side].value[d],
                            1e-9);
        }
    }
    for (gsize j = 0; j < space->unknowns; j++) {
        gsize first = 0;
        gsize last = 0;
        ritz_line_support(space, j, &first, &last);
        const double x = g_rand_double_range(random, ends[0], ends[1]);
        const gsize element = ritz_mesh_locate(&space->mesh, x);
        g_assert_true((phi(space, j, 0, x) != 0) == (element >= first && element <= last));
        for (guint d = 0; d < 2; d++) {
            const double slope = (phi(space, j, d, x + 1e-6) - phi(space, j, d, x - 1e-6)) / 2e-6;
            assert_near(phi(space, j, d + 1, x), slope, 1e-5 * (1 + fabs(slope)));
        }
        for (guint d = 0; d < space->order && space->mesh.elements > 1; d++)
            assert_near(phi(space, j, d, space->mesh.nodes[1] - 1e-12),
                        phi(space, j, d, space->mesh.nodes[1]), 1e-7);
    }
}

/* Every function meets the essential conditions, is smooth enough, and has the slope it says. */
static void test_every_kind_of_end(void)
{
    static const char *const names[] = {"linear",   "lagrange:2", "lagrange:5", "bspline:2",
                                        "bspline",  "bspline:5",  "hermite",    "polynomial",
                                        "legendre", "sine"};
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (guint kind = 0; kind < 32 * G_N_ELEMENTS(names); kind++) {
        const RitzBasis basis = basis_named(names[kind / 32]);
        const RitzProblem problem = {
            .symbols = {.components = 1, .order = 1 + kind / 16 % 2, .orders = {1 + kind / 16 % 2}},
            .domain = &(RitzDomain){.kind = &ritz_interval_kind, .part_count = 2},
            .essential = {(RitzEssential[]){
                {.fixed = {(kind & 1) != 0, (kind & 2) != 0}, .value = {0.7, -0.4}},
                {.fixed = {(kind & 4) != 0, (kind & 8) != 0}, .value = {-1.1, 0.9}}}},
        };
        if ((problem.symbols.order == 1 && (kind & 10)) || !ritz_basis_suits(basis, &problem, NULL))
            continue;
        for (gsize n = 2; n <= 6; n += 4) {
            g_autoptr(RitzLineSpace) space =
                ritz_line_new(basis, n, random_mesh(random, basis.family->global ? 1 : n + 1),
                              problem.essential[0], problem.symbols.order, NULL, NULL);
            check_space(space, random);
        }
    }
}

static void test_formulas_are_the_functions(void)
{
    g_autoptr(RitzPool) pool = ritz_pool_new();
    for (guint kind = 0; kind < 16; kind++) {
        const RitzEssential ends[2] = {{.fixed = {(kind & 1) != 0}}, {.fixed = {(kind & 2) != 0}}};
        g_autoptr(RitzLineSpace) space =
            ritz_line_new(basis_named(kind & 4 ? "sine" : "polynomial"), 4,
                          ritz_mesh_even(kind & 8 ? 1 : 0, G_PI, 1), ends, 1, NULL, NULL);
        for (gsize j = 0; j < 4; j++)
            assert_near(ritz_evaluate(ritz_line_formula(space, j, pool),
                                      (const double[RITZ_VAR_COUNT]){1.3}),
                        phi(space, j, 0, 1.3), 1e-13);
    }
}

static void test_another_n_keeps_the_grading(void)
{
    RitzMesh mesh;
    g_assert_true(ritz_mesh_graded(&mesh, (const double[]){0, 0.2, 1}, 3, 4, NULL));
    const double want[] = {0, 0.1, 0.2, 0.6, 1};
    for (gsize i = 0; i < G_N_ELEMENTS(want); i++)
        assert_near(mesh.nodes[i], want[i], 1e-15);
    ritz_mesh_clear(&mesh);
}

static void test_nodes_begin_their_elements(void)
{
    const RitzMesh mesh = ritz_mesh_even(-0.3, 0.7, 997);
    for (gsize i = 1; i < mesh.elements; i++) {
        g_assert_cmpuint(ritz_mesh_locate(&mesh, ritz_mesh_node(&mesh, i)), ==, i);
        g_assert_cmpuint(ritz_mesh_locate(&mesh, nextafter(ritz_mesh_node(&mesh, i), -1)), ==,
                         i - 1);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    ritz_setup();
    g_test_add_func("/basis/splines-match-gsl", test_splines_match_gsl);
    g_test_add_func("/basis/textbook-cubics", test_textbook_cubics);
    g_test_add_func("/basis/every-kind-of-end", test_every_kind_of_end);
    g_test_add_func("/basis/formulas-are-the-functions", test_formulas_are_the_functions);
    g_test_add_func("/mesh/another-n-keeps-the-grading", test_another_n_keeps_the_grading);
    g_test_add_func("/mesh/nodes-begin-their-elements", test_nodes_begin_their_elements);
    return g_test_run();
}
