/* Regions given by inequalities: their shapes, meshes and refusals. */
#include "core/base/setup.h"
#include "core/formula/print.h"
#include "core/formula/program/program.h"
#include "tests/unit/meshes.h"
#include "tests/unit/near.h"
#include "tests/unit/plane-support.h"

#define POISSON "equation = -Δu = 1\n" HELD

static const RitzRegion *region_of(const char *text, RitzPool *pool)
{
    g_autoptr(GError) error = NULL;
    const RitzRegion *region = region_from("region", text, pool, &error);
    if (!region)
        g_error("%s: %s", text, error->message);
    return region;
}

static void check_meshes(const RitzRegion *region)
{
    check_triangulation(region);
    for (guint degree = 1; degree <= 3; degree++)
        check_lattice(region, 2, degree);
}

static void test_shapes(void)
{
    const struct {
        const char *text;
        double area;
        gsize sides, holes;
        gboolean convex;
    } cases[] = {
        {"0<x<2,0<y<1", 2, 4, 0, TRUE},
        {"0 < x < 1,5; 0 < y < 0,5", 0.75, 4, 0, TRUE},
        {"x ∈ [0, 2] and 1 ≥ y ≥ 0", 2, 4, 0, TRUE},
        {"|x| < 1, |y - 3| ≤ 2, x < 1, x + y < 50", 8, 4, 0, TRUE},
        {"|x| + |y| < 1", 2, 4, 0, TRUE},
        {"max(|x|, |y|) < 1", 4, 4, 0, TRUE},
        {"x > 0, y > 0, x + y < 1, x + 2y > 0", 0.5, 3, 0, TRUE},
        {"x^2/4 + y^2 < 1", 2 * G_PI, 1, 0, TRUE},
        {"x^2 + x y + y^2 < 1", 2 * G_PI / sqrt(3), 1, 0, TRUE},
        {"x^2 + y^2 < 2x", G_PI, 1, 0, TRUE},
        {"x^2/10000 + y^2 < 1", 100 * G_PI, 1, 0, TRUE},
        {"(x - 1000)^2 + y^2 < 0.01", G_PI / 100, 1, 0, TRUE},
        {"1 < sqrt(x^2 + y^2) < 2", 3 * G_PI, 2, 1, FALSE},
        {"1 < x^2 + 0,25 y^2 < 4", 6 * G_PI, 2, 1, FALSE},
        {"0.99^2 < x^2 + y^2 < 1", 0.0199 * G_PI, 2, 1, FALSE},
        {"1 < x^2 + y^2 < 4, y > 0", 1.5 * G_PI, 4, 0, FALSE},
        {"x^2 + y^2 < 1, 0 < y < x/10", atan(0.1) / 2, 3, 0, TRUE},
        {"x^2 + y^2 < 1, y > 0.99", acos(0.99) - 0.99 * sqrt(0.0199), 2, 0, TRUE},
        {"x^2 + y^2 < 1, (x - 1)^2 + y^2 < 1", 2 * G_PI / 3 - sqrt(0.75), 2, 0, TRUE},
        {"x^2/4 + y^2 < 1, x^2 + y^2/4 < 1", 8 * atan(0.5), 4, 0, TRUE},
        {"|x| < 3, |y| < 1, (x - 1)^2 + y^2 > 1/4, (x + 1)^2 + y^2 > 1/4", 12 - G_PI_2, 6, 2,
         FALSE},
        {"|x| < 1, |y| < 1, x^2 + y^2 > 0", 4, 4, 0, TRUE},
        {"|x| < 1, |y| < 1, x^2 + y^2 > 1e-8", 4 - 1e-8 * G_PI, 5, 1, FALSE},
        {"|x| < 1, |y| < 1, x^2 + 10000 y^2 > 1/4", 4 - G_PI / 400, 5, 1, FALSE},

        /* Curves that touch: from outside, in cusps, and where the boundary meets itself. */
        {"x^2 + y^2 < 1, |x| < 1, x + y < sqrt(2)", G_PI, 1, 0, TRUE},
        {"0 < x < 1, 0 < y < 1, x^2 + y^2 > 1", 1 - G_PI_4, 3, 0, FALSE},
        {"x^2 + y^2 < 4, (x - 1)^2 + y^2 > 1", 3 * G_PI, 2, 0, FALSE},
        {"|x| < 2, 0 < y < 3, x^2 + (y - 1)^2 > 1", 12 - G_PI, 6, 0, FALSE},
        {"x^2 + y^2 < 9, (x - 1)^2 + y^2 > 1, (x + 1)^2 + y^2 > 1", 7 * G_PI, 3, 1, FALSE},
        {"x^2/4 + y^2 < 1, x^2 + y^2 > 1, x > 0", G_PI_2, 2, 0, FALSE},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RitzPool) pool = ritz_pool_new();
        const RitzRegion *region = region_of(cases[i].text, pool);
        g_test_message("%s: %zu triangles", cases[i].text, region->triangle_count);
        assert_near(region->area, cases[i].area, 1e-11 * cases[i].area);
        g_assert_cmpuint(region->corner_count, ==, cases[i].sides);
        g_assert_cmpuint(region->hole_count, ==, cases[i].holes);
        g_assert_cmpint(region->convex, ==, cases[i].convex);
        check_meshes(region);
    }
}

static void test_refusals(void)
{
    static const struct {
        const char *text, *says;
    } cases[] = {
        {"x^2 + y^2 < 1, x > 2", "empty"},
        {"x^2 + y^2 < 1, x > 1", "empty"},
        {"1 < x < 0, 0 < y < 1", "empty"},
        {"0 < x < 0, 0 < y < 1", "empty"},
        {"4 < x^2 + y^2 < 1", "empty"},
        {"1 < x^2 + y^2 < 1", "empty"},
        {"x^2 + y^2 < -1", "empty"},
        {"0 < x < 1", "unbounded"},
        {"0 < x < 1, y > 0", "unbounded"},
        {"x > 0, y > 0", "unbounded"},
        {"x^2 + y^2 > 1", "unbounded"},
        {"0 < x < inf, 0 < y < 1", "unbounded"},
        {"|x| < 3, |y| < 1, x^2 + y^2 > 4", "pieces"},
        {"|x| < 1, |y| < 1, x^2 + y^2 > 1", "pieces"},
        {"x^2 < y < 1", "not a line"},
        {"x y < 1, x > 0, y > 0", "not a line"},
        {"x^4 + y^4 < 1", "not a line"},
        {"0 < x < 3, 0 < y < sin x", "not a line"},
        {"|x| < 1, |y| < 1, x > 0 or y > 0", "joins"},
        {"1 < |x| < 2, |y| < 1", "joins"},
        {"x^2 + y^2", "not an inequality"},
        {"x^2 + y^2 = 1", "inequality"},
        {"x^2 + y^2 < sqrt(-1)", "undefined"},
        {"0 < x < 1, 0 < y < 1e-9", "thin"},
        {"x^2 + y^2 < 1e80", "too large"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(RitzPool) pool = ritz_pool_new();
        g_autoptr(GError) error = NULL;
        if (region_from("region", cases[i].text, pool, &error) ||
            !strstr(error->message, cases[i].says))
            g_error("%s gave: %s", cases[i].text, error ? error->message : "no error");
        g_assert_cmpstr(ritz_error_place(error)->key, ==, "region");
    }
    g_autoptr(GError) twice = NULL;
    g_assert_null(plane_try_method(UNIT_SQUARE POISSON "region = x^2 + y^2 < 1\n", &twice));
    g_assert_nonnull(strstr(twice->message, "twice"));
}

static void assert_printed(const RitzProblem *problem, const RitzExpr *expr, const char *expected)
{
    g_autofree char *text = ritz_print(expr, &problem->symbols);
    g_assert_cmpstr(text, ==, expected);
}

static void test_letters_are_kept(void)
{
    g_autoptr(RitzMethod) method =
        plane_method(POISSON "region = |x| < a, 0 < 2y < b\n[parameters]\na = 2\nb = 3\n");
    const RitzProblem *problem = method->problem;
    const RitzRegion *region = ritz_domain_region(problem->domain);
    g_assert_true(region->rectangle);
    assert_printed(problem, problem->domain->limits[0][RITZ_LEFT], "-a");
    assert_printed(problem, problem->domain->limits[0][RITZ_RIGHT], "a");
    assert_printed(problem, problem->domain->limits[1][RITZ_LEFT], "0");
    assert_printed(problem, problem->domain->limits[1][RITZ_RIGHT], "b/2");
    assert_printed(problem, region->sides[1].conic->equation, "x = a");
    assert_printed(problem, region->sides[3].conic->equation, "x = -a");
}

static void test_a_rectangle_is_meshed_as_by_corners(void)
{
    g_autoptr(RitzSolution) typed = plane_solve(POISSON "region = 0 < x < 3, 0 < y < 1",
                                                "triangles", 4),
                            listed = plane_solve(POISSON "corners = (0, 0); (3, 0); (3, 1); (0, 1)",
                                                 "triangles", 4);
    g_assert_cmpuint(typed->unknowns, ==, listed->unknowns);
    for (gsize i = 0; i < typed->unknowns; i++)
        g_assert_cmpfloat(typed->coefficients[i], ==, listed->coefficients[i]);
}

static void test_a_small_hole_is_meshed_well(void)
{
    g_autoptr(RitzPool) pool = ritz_pool_new();
    const RitzRegion *region = region_of("|x| < 500, |y| < 300, (x - 70)^2 + y^2 > 1", pool);
    g_assert_cmpuint(region->triangle_count, <, 300);
    for (gsize k = 0; k < 3 * region->triangle_count; k++) {
        const int *vertex = region->triangles[k / 3].vertex;
        const RitzPoint *at = region->vertices;
        const double angle =
            ritz_angle(at[vertex[k % 3]], at[vertex[(k + 1) % 3]], at[vertex[(k + 2) % 3]]);
        assert_near(angle * 180 / G_PI, (20 + 125) / 2.0, (125 - 20) / 2.0);
    }
}

/* Halving on and on comes to edges that rounding cannot halve. */
static void test_refinement_stops_at_rounding(void)
{
    g_autoptr(RitzPool) pool = ritz_pool_new();
    const RitzRegion *region =
        region_from("corners", "(0, 0); (11, 0); (1, 1); (0, 1)", pool, NULL);
    for (int i = 0; i < 120; i++)
        region = ritz_region_refined(region, &region->corners[1], 1, 990, pool);
    double nearest = INFINITY;
    for (gsize v = region->corner_count; v < region->vertex_count; v++)
        nearest = fmin(nearest, ritz_apart(region->vertices[v], region->corners[1]));
    g_assert_cmpfloat(nearest, <, 1e-13);
    check_triangulation(region);
}

static char *random_region(GRand *random)
{
    GString *text = g_string_new(NULL);
    for (int i = 0, count = g_rand_int_range(random, 2, 6); i < count; i++) {
        double numbers[4];
        for (gsize k = 0; k < G_N_ELEMENTS(numbers); k++)
            numbers[k] = g_rand_double_range(random, 0.05, 1);
        append_inequality(text, i ? g_rand_int(random) : g_rand_int(random) % 2, numbers);
    }
    return g_string_free(text, FALSE);
}

/* The area by counting the points of a grid at which the inequalities, as typed, hold. */
static double counted_area(const RitzRegion *region)
{
    enum {
        ACROSS = 400
    };
    const double reach = 2.3, step = 2 * reach / ACROSS;
    g_autoptr(RitzPool) pool = ritz_pool_new();
    const RitzExpr *all = ritz_number(pool, 1);
    for (gsize i = 0; i < region->inequality_count; i++)
        all = ritz_multiply(pool, all, region->inequalities[i]);
    g_autoptr(RitzProgram) program = ritz_program_new(&all, 1);
    double x[ACROSS], y[ACROSS], holds[ACROSS], count = 0;
    for (int row = 0; row < ACROSS; row++) {
        for (int i = 0; i < ACROSS; i++) {
            x[i] = (i + fmod(row * 0.618034, 1)) * step - reach;
            y[i] = (row + fmod(i * 0.414214, 1)) * step - reach;
        }
        ritz_program_run(program, (const double *[RITZ_VAR_COUNT]){x, y}, ACROSS,
                         (double *[]){holds});
        for (int i = 0; i < ACROSS; i++)
            count += holds[i];
    }
    return count * step * step;
}

static void test_random_regions(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(17);
    const int tries = g_test_thorough() ? 20000 : 200;
    int meshed = 0;
    for (int i = 0; i < tries; i++) {
        g_autofree char *text = random_region(random);
        g_autoptr(RitzPool) pool = ritz_pool_new();
        g_autoptr(GError) error = NULL;
        g_test_message("%s", text);
        const RitzRegion *region = region_from("region", text, pool, &error);
        if (!region) {
            g_assert_true(strstr(error->message, "pieces") || strstr(error->message, "empty"));
            continue;
        }
        check_meshes(region);
        assert_near(region->area, counted_area(region), 0.006);
        meshed++;
    }
    g_assert_cmpint(meshed, >, tries / 2);
}

/* u = eˣ sin 2y, with its values given on all sides, or its flux. */
static void check_orders(const char *region, gboolean natural, guint degree)
{
    g_autofree char *text = g_strdup_printf(
        "region = %s\nexact = e^x sin(2y)\n%s\n", region,
        natural
            ? "functional = (u_x - e^x sin(2y))^2 + (u_y - 2e^x cos(2y))^2 + (u - e^x sin(2y))^2\n"
              "boundary = free"
            : "equation = -Δu = 3e^x sin(2y)\nboundary = u = e^x sin(2y)");
    g_autofree char *basis = g_strdup_printf("triangles:%u", degree);
    const gsize cuts = degree == 1 ? 4 : 2;
    g_autoptr(RitzResult) coarse = plane_result(text, basis, cuts - 1),
                          fine = plane_result(text, basis, 2 * cuts - 1);
    g_test_message("%s%s", text, basis);
    assert_near(log2(coarse->errors.of[RITZ_NORM_L2] / fine->errors.of[RITZ_NORM_L2]), degree + 1,
                0.3);
    assert_near(log2(coarse->errors.of[RITZ_NORM_H1] / fine->errors.of[RITZ_NORM_H1]), degree, 0.3);
}

static void test_orders_on_random_regions(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    for (guint done = 0; done < (g_test_thorough() ? 120U : 12U);) {
        g_autofree char *text = random_region(random);
        g_autoptr(RitzPool) pool = ritz_pool_new();
        const RitzRegion *region = region_from("region", text, pool, NULL);
        if (!region || !region->curved || region->triangle_count > 100)
            continue;
        check_orders(text, done % 2 == 1, 1 + done % 3);
        done++;
    }
}

int main(int argc, char **argv)
{
    ritz_setup();
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/regions/shapes", test_shapes);
    g_test_add_func("/regions/letters", test_letters_are_kept);
    g_test_add_func("/regions/rectangle", test_a_rectangle_is_meshed_as_by_corners);
    g_test_add_func("/regions/small-hole", test_a_small_hole_is_meshed_well);
    g_test_add_func("/regions/rounding", test_refinement_stops_at_rounding);
    g_test_add_func("/regions/random", test_random_regions);
    g_test_add_func("/regions/orders", test_orders_on_random_regions);
    g_test_add_func("/regions/refusals", test_refusals);
    return g_test_run();
}
