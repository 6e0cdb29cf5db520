/* Polygons, their triangulations, and what is refused. */
#include "core/base/limits.h"
#include "core/base/setup.h"
#include "core/domain/region.h"
#include "core/space/plane/lattice.h"
#include "tests/unit/near.h"
#include "tests/unit/plane-support.h"

#include <math.h>

#define POISSON "equation = -Δu = 1\n" HELD

static void test_refusals(void)
{
    static const struct {
        const char *text, *key, *says;
    } cases[] = {
        {"corners = (0,0); (1,1); (1,0); (0,1)\n" POISSON, "corners", "crosses"},
        {"corners = (0,0); (2,0); (2,2); (1,0); (0,2)\n" POISSON, "corners", "touches"},
        {"corners = (0,0); (2,0); (1,0); (1,1)\n" POISSON, "corners", "touches"},
        {"corners = (0,0); (1,0); (1,1); (0,0); (-1,0); (-1,-1)\n" POISSON, "corners", "touches"},
        {"corners = (0,0); (1,1); (2,2)\n" POISSON, "corners", "three corners"},
        {"corners = (0,0); (1,0)\n" POISSON, "corners", "three corners"},
        {"corners = (0,0); (1/0,0); (0,1)\n" POISSON, "corners", "finite"},
        {"corners = (0,0); (1,0); (0,1e-9)\n" POISSON, "corners", "thin"},
        {"corners = (0,0); (1e200,0); (0,1e200)\n" POISSON, "corners", "too large"},
        {UNIT_SQUARE POISSON "from = 0\n", "from", "interval"},
        {UNIT_SQUARE POISSON "f = 1\n", "equation", "one way"},
        {UNIT_SQUARE "equation = -Δu = 1\n", "boundary", "missing"},
        {UNIT_SQUARE "equation = -Δu = 1\nboundary = u_x = 0\n", "boundary", "u itself"},
        {UNIT_SQUARE "equation = -Δu = 1\nboundary = u = ln x\n", "boundary", "undefined"},
        {UNIT_SQUARE HELD "equation = u_xx - u_yy = 1\n", "equation", "elliptic"},
        {UNIT_SQUARE HELD "equation = u_y = u_xx\n", "equation", "elliptic"},
        {UNIT_SQUARE HELD "equation = u_xx + 3u_xy + u_yy = 1\n", "equation", "elliptic"},
        {UNIT_SQUARE HELD "equation = u_x + u = 1\n", "equation", "second or fourth order"},
        {UNIT_SQUARE HELD "equation = -if(x<y, 1, 2) u_xx - u_yy = 1\n", "equation", "jumps"},
        {UNIT_SQUARE HELD "p = x - 1/2\n", "p", "elliptic"},
        {UNIT_SQUARE HELD "functional = u_xxx^2 + u_y^2\n", "functional", "higher"},
        {UNIT_SQUARE HELD "equation = -Δu = λu + 1\n", "equation", "no load"},
        {UNIT_SQUARE HELD "equation = -Δu + u_x = λu\n", "equation", "symmetric"},
        {UNIT_SQUARE HELD "equation = -Δu = (λ + λ^2) u\n", "equation", "λ w u"},
        {UNIT_SQUARE HELD "equation = Δu = λ (x - 0.5) u\n", "equation", "changes sign"},
        {UNIT_SQUARE "equation = -Δu = λu\nboundary = u = x\n", "boundary", "u = 0"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(RitzMethod) method = plane_try_method(cases[i].text, &error);
        if (method || !strstr(error->message, cases[i].says))
            g_error("%s gave: %s", cases[i].text, method ? "no error" : error->message);
        /* As on an interval, a faulty eigenproblem is well written but cannot be solved. */
        const int code = strstr(cases[i].text, "λ") ? RITZ_ERROR_UNSOLVABLE : RITZ_ERROR_INPUT;
        g_assert_error(error, RITZ_ERROR, code);
        g_assert_cmpstr(ritz_error_place(error)->key, ==, cases[i].key);
    }
}

static void test_corners_as_typed(void)
{
    static const char *const rectangles[] = {
        "corners = (0,0); (0,1); (2,1); (2,0)\n" POISSON,
        "corners = (0,0); (2,0); (2,0); (2,1); (0,1); (0,0)\n" POISSON,
        "corners = (1,0); (2,0); (2,1/2); (2,1); (cos(pi/2),1); (0,0)\n" POISSON,
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rectangles); i++) {
        g_autoptr(RitzMethod) method = plane_method(rectangles[i]);
        const RitzRegion *region = ritz_domain_region(method->problem->domain);
        g_assert_true(region->rectangle);
        assert_near(region->area, 2, 1e-15);
        for (gsize k = 0; k < 4; k++)
            assert_near(ritz_region_angle(region, k), G_PI_2, 1e-15);
    }
    g_autoptr(RitzMethod) diamond =
        plane_method("corners = (1,0); (0,1); (-1,0); (0,-1)\n" POISSON);
    g_assert_false(ritz_domain_region(diamond->problem->domain)->rectangle);
}

static void test_points(void)
{
    g_autoptr(RitzMethod) method = plane_method(L_SHAPE POISSON);
    RitzPoint point;
    g_assert_true(ritz_region_kind.read_point(method->problem->domain, "-0.3,0.6",
                                              &method->problem->scope, &point, NULL));
    assert_near(point.x, -0.3, 0);
    assert_near(point.y, 0.6, 0);
    g_assert_true(ritz_region_kind.read_point(method->problem->domain, "(1/2, 0)",
                                              &method->problem->scope, &point, NULL));
    g_assert_false(ritz_region_kind.read_point(method->problem->domain, "0.5,-0.5",
                                               &method->problem->scope, &point, NULL));
    g_autoptr(RitzSolution) solution = plane_solve(L_SHAPE POISSON, "triangles", 3);
    g_assert_true(isnan(plane_value(solution, 0, 0.5, -0.5)));
    assert_near(plane_value(solution, 0, 0.5, 0), 0, 1e-16);
}

static double angle_at(RitzPoint at, RitzPoint from, RitzPoint to)
{
    const double along = (from.x - at.x) * (to.x - at.x) + (from.y - at.y) * (to.y - at.y);
    return atan2(ritz_turn(at, from, to), along) * 180 / G_PI;
}

/* The triangles fill the region; none is flat, and none is thin unless a corner is sharp. */
static void check_shapes(const RitzRegion *region)
{
    double area = 0, sharpest = 180;
    for (gsize i = 0; i < region->corner_count; i++)
        sharpest = fmin(sharpest, ritz_region_angle(region, i) * 180 / G_PI);
    for (gsize t = 0; t < region->triangle_count; t++) {
        const int *v = region->triangles[t].vertex;
        const RitzPoint *at = region->vertices;
        area += ritz_turn(at[v[0]], at[v[1]], at[v[2]]) / 2;
        for (int k = 0; k < 3; k++) {
            const double angle = angle_at(at[v[k]], at[v[(k + 1) % 3]], at[v[(k + 2) % 3]]);
            g_assert_cmpfloat(angle, >, sharpest >= 40 ? 19.99 : 0);
            g_assert_cmpfloat(angle, <, 125.01);
        }
    }
    assert_near(area, region->area, 1e-12 * area);
}

/* Turns round the stretch between two edges that cross, if there are any. */
static gboolean untangle(RitzPoint *at, int count)
{
    for (int i = 0; i < count; i++) {
        for (int j = i + 2; j < count; j++) {
            const RitzPoint a = at[i], b = at[i + 1], c = at[j], d = at[(j + 1) % count];
            if (ritz_turn(a, b, c) * ritz_turn(a, b, d) >= 0 ||
                ritz_turn(c, d, a) * ritz_turn(c, d, b) >= 0)
                continue;
            for (int low = i + 1, high = j; low < high; low++, high--) {
                const RitzPoint swapped = at[low];
                at[low] = at[high];
                at[high] = swapped;
            }
            return TRUE;
        }
    }
    return FALSE;
}

/* A simple polygon through random points, with spikes and narrow bays. */
static char *random_corners(GRand *random)
{
    RitzPoint at[16];
    const int count = g_rand_int_range(random, 3, G_N_ELEMENTS(at) + 1);
    for (int i = 0; i < count; i++) {
        at[i].x = g_rand_double_range(random, -1, 2);
        at[i].y = g_rand_double_range(random, -1, 1);
    }
    while (untangle(at, count))
        continue;
    GString *text = g_string_new("corners = ");
    for (int i = 0; i < count; i++)
        g_string_append_printf(text, "(%s, %s); ", ritz_number_exact(at[i].x).text,
                               ritz_number_exact(at[i].y).text);
    return g_string_free(text, FALSE);
}

static void test_random_polygons(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(8);
    for (int trial = 0; trial < 60; trial++) {
        g_autofree char *corners = random_corners(random);
        g_autofree char *text = g_strconcat(
            corners, "\nequation = -div((2 + x^2) grad u) = -6x\nboundary = u = 1 + 3x - 2y\n",
            NULL);
        g_autoptr(RitzMethod) method = plane_method(text);
        const RitzRegion *region = ritz_domain_region(method->problem->domain);
        check_shapes(region);

        /* The patch test: a linear solution is in the space, and must come out exactly. */
        const gsize n = (gsize)g_rand_int_range(random, 1, 6);
        g_autoptr(RitzSolution) solution = plane_solve(text, "triangles", n);
        g_assert_cmpuint(solution->unknowns, ==,
                         (gsize)ritz_unknowns_at(method, solution->basis, n));
        for (gsize i = 0; i < RITZ_PROBES; i += 7) {
            const double x = region->domain.probe_x[i], y = region->domain.probe_y[i];
            g_assert_true(ritz_region_contains(region, (RitzPoint){x, y}));
            assert_near(plane_value(solution, 0, x, y), 1 + 3 * x - 2 * y, 1e-11);
        }
    }
}

/* Halving every edge gives a larger space. */
static void test_energy_falls(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(9);
    for (int trial = 0; trial < 10; trial++) {
        g_autofree char *corners = random_corners(random);
        g_autofree char *text = g_strconcat(corners, "\nq = 1\nf = 1 + x y\n" HELD, NULL);
        double before = 0;
        for (gsize n = 1; n < 8; n = 2 * n + 1) {
            g_autoptr(RitzSolution) solution = plane_solve(text, "triangles", n);
            g_assert_cmpfloat(solution->functional, <, before);
            before = solution->functional;
        }
    }
}

static void test_awkward_shapes(void)
{
    g_autoptr(GString) disc = g_string_new("corners = ");
    for (int i = 0; i < RITZ_MAX_CORNERS; i++)
        g_string_append_printf(disc, "(cos(%d pi/100), sin(%d pi/100)); ", i, i);
    const char *const shapes[] = {
        "corners = (0,0); (40,0); (40,1); (0,1)",
        "corners = (0,0); (1,0); (1/2, 0.02)",
        "corners = (0,0); (1,0); (1, 0.01)",
        "corners = 0,0; 5,0; 5,3; 4,3; 4,1; 3,1; 3,3; 2,3; 2,1; 1,1; 1,3; 0,3",
        "corners = (0,1); (2,4); (1,1); (3,3); (1,0)",
        "corners = (-1,-1); (1,-1); (1,-0.001); (0,0); (1,0.001); (1,1); (-1,1)",
        disc->str,
    };
    for (gsize i = 0; i < G_N_ELEMENTS(shapes); i++) {
        g_autofree char *text = g_strconcat(shapes[i], "\n" POISSON, NULL);
        g_autoptr(RitzMethod) method = plane_method(text);
        check_shapes(ritz_domain_region(method->problem->domain));
    }
    /* On the unit disc u = (1 − r²)/4. */
    g_string_append(disc, "\n" POISSON);
    g_autoptr(RitzSolution) solution = plane_solve(disc->str, "triangles", 2);
    assert_near(plane_value(solution, 0, 0, 0), 0.25, 0.005);
}

static gsize bandwidth_of(const RitzRegion *region, gsize n)
{
    g_autoptr(RitzLattice) lattice = ritz_lattice_new(region, n + 1, 1, NULL, NULL, NULL);
    gsize bandwidth;
    g_array_unref(ritz_lattice_order(lattice, lattice->on_boundary, &bandwidth, NULL, NULL));
    return bandwidth;
}

static void test_band_is_narrow(void)
{
    g_autoptr(RitzMethod) square = plane_method(UNIT_SQUARE POISSON);
    g_assert_cmpuint(bandwidth_of(ritz_domain_region(square->problem->domain), 30), <=, 31);
    /* A strip at a slant: the band is as wide as the strip, whatever its length. */
    g_autoptr(RitzMethod) strip =
        plane_method("corners = (0,0); (20,20); (19,21); (-1,1)\n" POISSON);
    g_assert_cmpuint(bandwidth_of(ritz_domain_region(strip->problem->domain), 9), <=, 25);
}

static void test_limits(void)
{
    static const struct {
        const char *basis;
        gsize largest; /* the greatest n with N ≤ 2·10⁶ unknowns and 5 N log₂N · degree² ≤ 2²⁹ */
    } cases[] = {{"sine", 22}, {"linear", 1414}, {"bspline", 785}};
    g_autoptr(RitzMethod) method = plane_method(UNIT_SQUARE POISSON);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const RitzBasis basis = plane_basis(cases[i].basis);
        g_assert_cmpuint(ritz_largest_n(method, basis), ==, cases[i].largest);
        g_autoptr(GError) error = NULL;
        g_assert_null(ritz_solve(method, basis, cases[i].largest + 1, NULL, &error));
        g_assert_error(error, RITZ_ERROR, RITZ_ERROR_INPUT);
    }
    g_assert_cmpuint(ritz_n_for(method, plane_basis("bspline"), RITZ_EFFORT_LIVE), ==, 29);
}

int main(int argc, char **argv)
{
    ritz_setup();
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/plane/region/refusals", test_refusals);
    g_test_add_func("/plane/region/corners-as-typed", test_corners_as_typed);
    g_test_add_func("/plane/region/points", test_points);
    g_test_add_func("/plane/region/random-polygons", test_random_polygons);
    g_test_add_func("/plane/region/energy-falls", test_energy_falls);
    g_test_add_func("/plane/region/awkward-shapes", test_awkward_shapes);
    g_test_add_func("/plane/region/band-is-narrow", test_band_is_narrow);
    g_test_add_func("/plane/region/limits", test_limits);
    return g_test_run();
}
