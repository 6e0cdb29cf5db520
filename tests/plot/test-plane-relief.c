/* Surfaces: what is hidden, what is picked, and their angles. */
#include "core/base/setup.h"
#include "tests/plot/canvas.h"
#include "tests/plot/scenes.h"
#include "tests/unit/near.h"
#include "ui/plot/options.h"
#include "ui/plot/plane/map-grid.h"
#include "ui/plot/plane/surface/relief.h"

#include <math.h>

static const RitzStyle LIGHT = {RITZ_THEME_LIGHT, 1}, PRINT = {RITZ_THEME_PRINT, 1};
static const RitzSize SIZE = {640, 480};
static const RitzRect AREA = {0, 0, 400, 400};
static const RitzCuboid BOX = {{-2, -2, -1}, {2, 2, 1}};
static const RitzColour RED = {1, 0, 0, 1}, GREEN = {0, 1, 0, 1}, BLUE = {0, 0, 1, 1};

static double wave(double x, double y)
{
    return sin(2 * x + 0.3) * cos(1.5 * y);
}

static RitzSurface wave_over(const RitzRegion *region)
{
    const gsize cuts = (gsize)sqrt(20000 / (double)region->triangle_count);
    const RitzSurface surface =
        ritz_surface_new(ritz_lattice_new(region, cuts, 1, NULL, NULL, NULL));
    for (gsize i = 0; i < surface.lattice->node_count; i++)
        surface.values[i] = wave(surface.lattice->x[i], surface.lattice->y[i]);
    return surface;
}

/* Follows the line of sight down through the box, to where it first meets the wave. */
static gboolean first_meeting(const RitzCamera *camera, const RitzRegion *region, RitzPoint pixel,
                              RitzVector *found)
{
    const int steps = 1000;
    gboolean above = TRUE;
    for (int i = 0; i <= steps; i++) {
        const double z = 1.01 - 2.02 * i / steps;
        const RitzPoint at = ritz_camera_point(camera, pixel, z);
        const gboolean crosses = above != (z > wave(at.x, at.y));
        above ^= crosses;
        *found = (RitzVector){at.x, at.y, z};
        if (crosses && ritz_region_contains(region, at))
            return TRUE;
    }
    return FALSE;
}

static TestImage *draw(const RitzRelief *relief, const RitzCamera *camera, RitzStyle style)
{
    TestImage *image =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)AREA.width, (int)AREA.height);
    cairo_t *cr = cairo_create(image);
    ritz_relief_draw(relief, camera, AREA, style, cr);
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
    cairo_surface_flush(image);
    return image;
}

/* 1 for a red pixel, −1 for a blue one, and 0 for a clear one, however they are lit. */
static int sign_at(TestImage *image, RitzPoint pixel)
{
    guint32 value;
    memcpy(&value,
           cairo_image_surface_get_data(image) +
               (gssize)pixel.y * cairo_image_surface_get_stride(image) + 4 * (gssize)pixel.x,
           sizeof value);
    return value >> 24 < 128 ? 0 : (value >> 16 & 255) > (value & 255) ? 1 : -1;
}

/* Only pixels on an outline may differ from what a ray finds. */
static void check_against_rays(const RitzRegion *region, RitzAngles angles, GRand *random)
{
    const guint tries = 400;
    g_auto(RitzSurface) surface = wave_over(region);
    const RitzBands bands = {-1, 1, 2, .colours = {BLUE, RED}};
    const RitzCamera camera = ritz_camera_new(BOX, angles, AREA);
    g_autoptr(TestImage) image = draw(&(RitzRelief){&surface, &bands, .swing = 1}, &camera, LIGHT);
    g_autofree RitzVector *pixels = g_new(RitzVector, surface.lattice->node_count);
    for (guint32 i = 0; i < surface.lattice->node_count; i++)
        pixels[i] = ritz_camera_project(&camera, ritz_surface_node(&surface, i));

    guint met = 0, miscoloured = 0, mispicked = 0;
    for (guint i = 0; i < tries; i++) {
        const RitzPoint pixel = {g_rand_int_range(random, 60, 340) + 0.5,
                                 g_rand_int_range(random, 120, 280) + 0.5};
        RitzVector truth;
        RitzPoint picked;
        const gboolean meets = first_meeting(&camera, region, pixel, &truth);
        met += meets ? 1 : 0;
        miscoloured += sign_at(image, pixel) != (!meets ? 0 : truth.z > 0 ? 1 : -1);
        mispicked += meets != ritz_surface_pick(&surface, pixels, pixel, &picked) ||
                     (meets && hypot(picked.x - truth.x, picked.y - truth.y) > 0.05);
    }
    g_assert_cmpuint(met, >, tries / 5);
    g_assert_cmpuint(miscoloured, <=, tries / 50);
    g_assert_cmpuint(mispicked, <=, tries / 50);
}

static void test_hidden_surfaces(void)
{
    static const char *const regions[] = {
        "corners = (-2,-2); (2,-2); (2,2); (1,2); (1,-1); (-1,-1); (-1,2); (-2,2)",
        "region = 1 < x^2 + y^2 < 4"};
    g_autoptr(GRand) random = g_rand_new_with_seed(1909);
    for (gsize r = 0; r < G_N_ELEMENTS(regions); r++) {
        g_autofree char *text =
            g_strdup_printf("[problem]\n%s\nf = 1\nboundary = u = 0\n", regions[r]);
        g_autoptr(RitzMethod) method = test_method(text);
        for (int quarter = 0; quarter < 4; quarter++)
            check_against_rays(ritz_domain_region(method->problem->domain),
                               (RitzAngles){90 * quarter + g_rand_int_range(random, 0, 90),
                                            g_rand_int_range(random, 15, 50)},
                               random);
    }
}

static gsize green_near(TestImage *image, const RitzCamera *camera, RitzVector place)
{
    const RitzVector pixel = ritz_camera_project(camera, place);
    return test_count_colour(image, (RitzRect){pixel.x - 2, pixel.y - 2, 5, 5}, GREEN);
}

/* From the front, the edge of a pyramid that runs to the back is behind its faces. */
static void test_hidden_lines(void)
{
    g_auto(RitzSurface) surface =
        ritz_surface_new(ritz_lattice_grid((RitzPoint){-2, -2}, (RitzPoint){2, 2}, 2, 2, NULL));
    for (gsize i = 0; i < surface.lattice->node_count; i++)
        surface.values[i] = surface.lattice->on_boundary[i] ? -1 : 1;
    const RitzVector top = {0, 0, 1}, front = {2, -2, -1}, back = {-2, 2, -1};
    g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(RitzVector));
    g_array_append_vals(edges, (RitzVector[]){front, top, top, back}, 4);
    const RitzBands bands = {-1, 2, 1, .colours = {RED}};
    const RitzRelief relief = {&surface, &bands, 1, TRUE, .mesh = {edges, {GREEN, .width = 2}}};

    const RitzStyle styles[] = {LIGHT, PRINT};
    for (gsize s = 0; s < G_N_ELEMENTS(styles); s++) {
        const RitzCamera low = ritz_camera_new(BOX, (RitzAngles){20, 20}, AREA),
                         high = ritz_camera_new(BOX, (RitzAngles){20, 80}, AREA);
        g_autoptr(TestImage) from_low = draw(&relief, &low, styles[s]);
        g_autoptr(TestImage) from_high = draw(&relief, &high, styles[s]);
        for (int k = 2; k < 9; k++) {
            const double share = k / 10.0;
            g_assert_cmpuint(green_near(from_low, &low, ritz_vector_between(top, front, share)), >,
                             0);
            g_assert_cmpuint(green_near(from_low, &low, ritz_vector_between(top, back, share)), ==,
                             0);
            g_assert_cmpuint(green_near(from_high, &high, ritz_vector_between(top, back, share)), >,
                             0);
        }
    }
}

static void test_view_from_above_is_the_map(void)
{
    const RitzCamera camera = ritz_camera_new(BOX, (RitzAngles){0, 90}, AREA);
    const RitzVector east = ritz_camera_project(&camera, (RitzVector){1, 0, 1}),
                     north = ritz_camera_project(&camera, (RitzVector){0, 1, -1});
    const double unit = AREA.width / hypot(4, 4);
    assert_near(east.x, 200 + unit, 1e-9);
    assert_near(east.y, 200, 1e-9);
    assert_near(north.x, 200, 1e-9);
    assert_near(north.y, 200 - unit, 1e-9);
    g_assert_cmpfloat(east.z, <, north.z);
}

/* However fine the mesh, the hat stands 1 high on its node, and is not a needle. */
static void test_pyramid(void)
{
    for (gsize n = 1; n < 60; n = 2 * n + 1) {
        g_autoptr(RitzScene) scene = test_scene("plane-l-shape", "triangles", n);
        g_autoptr(RitzPlot) plot = ritz_plot_new(
            RITZ_FIGURE_BASIS, scene, &(RitzView){.map = RITZ_MAP_SURFACE}, LIGHT, SIZE, NULL);
        const RitzMap *map = ((const RitzMapGrid *)plot->data)->maps;
        const RitzPoint node = ritz_space_anchor(map->track->result->solution->space, map->index);
        g_assert_true(map->faceted);
        assert_near(ritz_surface_near(&map->surface, node), 1, 1e-12);
        assert_near(map->box.high.z, 1, 1e-12);
        g_assert_cmpfloat((map->box.high.x - map->box.low.x) * (double)(n + 1), <, 12);
    }
}

static void test_every_view_at_every_angle(void)
{
    static const char *const examples[] = {"plane-torsion", "plane-membrane", "plane-l-shape"};
    static const RitzAngles angles[] = {{0, 0}, {90, 90}, {-135, 10}, {180, 45}};
    static const RitzSize sizes[] = {{900, 330}, {140, 140}, {400, 700}};
    for (gsize e = 0; e < G_N_ELEMENTS(examples); e++) {
        g_autoptr(RitzScene) scene = test_scene(examples[e], NULL, 1 + 2 * e);
        for (RitzFigureKind kind = RITZ_FIGURE_SOLUTION; kind <= RITZ_FIGURE_ERROR; kind++) {
            for (guint a = 0; a < G_N_ELEMENTS(angles); a++) {
                RitzView view = {.map = RITZ_MAP_SURFACE,
                                 .mesh = a<2, .derivative = a % 2, .all_modes = a> 1,
                                 .vibrating = a == 2,
                                 .time = 0.5};
                ritz_view_set_angles(&view, angles[a]);
                g_autoptr(RitzPlot) plot = ritz_plot_new(
                    kind, scene, &view, LIGHT, sizes[(a + e) % G_N_ELEMENTS(sizes)], NULL);
                g_assert_cmpstr(plot->layout.notice, ==, "");
                g_assert_true(plot->layout.frames[0].flags & RITZ_FRAME_TURNS);
                g_autoptr(TestImage) image = test_render(plot, RITZ_LAYER_DATA);
                g_assert_cmpuint(test_count_ink(image, plot->layout.frames[0].area), >, 5);
            }
        }
    }
}

/* A turn takes over the values of the plot before it, which must not show. */
static void test_turning_changes_only_the_view(void)
{
    g_autoptr(RitzScene) scene = test_scene("plane-membrane", NULL, 4);
    const RitzView usual = {.map = RITZ_MAP_SURFACE},
                   turned = {.map = RITZ_MAP_SURFACE, .turned = {50, 10}};
    for (RitzFigureKind kind = RITZ_FIGURE_SOLUTION; kind <= RITZ_FIGURE_ERROR; kind++) {
        g_autoptr(RitzPlot) before = ritz_plot_new(kind, scene, &usual, LIGHT, SIZE, NULL);
        g_autoptr(RitzPlot) after = ritz_plot_new(kind, scene, &turned, LIGHT, SIZE, before);
        g_autoptr(RitzPlot) fresh = ritz_plot_new(kind, scene, &turned, LIGHT, SIZE, NULL);
        g_autoptr(TestImage) first = test_render(before, RITZ_LAYER_DATA);
        g_autoptr(TestImage) second = test_render(after, RITZ_LAYER_DATA);
        g_autoptr(TestImage) third = test_render(fresh, RITZ_LAYER_DATA);
        g_assert_false(test_same_pixels(first, second));
        g_assert_true(test_same_pixels(second, third));
    }
}

static void test_angles_as_text(void)
{
    RitzOptions options = {0};
    g_assert_true(ritz_view_read_angles(&options.view, "270, 45"));
    static const char *const bad[] = {NULL,     "",       "30",   "30, 91",
                                      "30, -1", "400, 5", "a, b", "1,2,3"};
    for (gsize i = 0; i < G_N_ELEMENTS(bad); i++)
        g_assert_false(ritz_view_read_angles(&options.view, bad[i]));
    g_autofree char *text = ritz_option_text(&options, RITZ_OPTION_ANGLES, NULL);
    g_assert_cmpstr(text, ==, "-90, 45");
    g_assert_false(ritz_options_equal(&options, &(RitzOptions){0}));
}

int main(int argc, char **argv)
{
    ritz_setup();
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/plane/relief/hidden-surfaces", test_hidden_surfaces);
    g_test_add_func("/plane/relief/hidden-lines", test_hidden_lines);
    g_test_add_func("/plane/relief/from-above", test_view_from_above_is_the_map);
    g_test_add_func("/plane/relief/pyramid", test_pyramid);
    g_test_add_func("/plane/relief/every-view", test_every_view_at_every_angle);
    g_test_add_func("/plane/relief/turning", test_turning_changes_only_the_view);
    g_test_add_func("/plane/relief/angles-as-text", test_angles_as_text);
    return g_test_run();
}
