/* The figures of the plane. */
#include "core/base/setup.h"
#include "tests/plot/canvas.h"
#include "tests/plot/scenes.h"
#include "tests/unit/near.h"
#include "ui/plot/paper/export.h"
#include "ui/plot/plane/map-grid.h"

#include <math.h>

static const RitzStyle LIGHT = {RITZ_THEME_LIGHT, 1}, PRINT = {RITZ_THEME_PRINT, 1};
static const RitzSize SIZE = {640, 420};

#define CONE                                                                                       \
    "[problem]\ncorners = (-1,-1); (1,-1); (1,1); (-1,1)\nf = -4\nboundary = u = x^2 + y^2\n"

/* Neighbouring bands are too alike for test_count_colour. */
static double count_exactly(TestImage *image, RitzRect area, RitzColour colour)
{
    const double want[3] = {colour.blue, colour.green, colour.red};
    double count = 0;
    for (int y = (int)area.y; y < area.y + area.height; y++) {
        const guint32 *row = (const guint32 *)(cairo_image_surface_get_data(image) +
                                               (gssize)y * cairo_image_surface_get_stride(image));
        for (int x = (int)area.x; x < area.x + area.width; x++) {
            double off = 0;
            for (int k = 0; k < 3; k++)
                off = fmax(off, fabs((row[x] >> 8 * k & 255) - 255 * want[k]));
            count += off < 1.5;
        }
    }
    return count;
}

/* For u = r² each band up to 1 is a ring of the area π·step. */
static void test_bands_have_their_areas(void)
{
    g_autoptr(RitzScene) scene = test_scene(CONE, "bspline", 3);
    const RitzStyle styles[] = {LIGHT, PRINT};
    for (gsize s = 0; s < G_N_ELEMENTS(styles); s++) {
        g_autoptr(RitzPlot) plot =
            ritz_plot_new(RITZ_FIGURE_SOLUTION, scene, &(RitzView){0}, styles[s], SIZE, NULL);
        g_autoptr(TestImage) image = test_render(plot, RITZ_LAYER_DATA);
        const RitzFrame *frame = &plot->layout.frames[0], *bar = &plot->layout.frames[1];
        const RitzBands *bands = &((const RitzMapGrid *)plot->data)->maps[0].bands;
        assert_near(bar->y.range.low, 0, 1e-12);
        assert_near(bar->y.range.high, 2, 1e-12);
        const double unit = ritz_axis_pixel(&frame->x, 1) - ritz_axis_pixel(&frame->x, 0);
        const double ring = G_PI * bands->step * unit * unit;
        for (guint i = 0; (i + 1) * bands->step < 0.9; i++) {
            const RitzColour colour = bands->colours[i];
            const double level = (i + 0.5) * bands->step;
            assert_near(count_exactly(image, frame->area, colour), ring, 0.08 * ring);
            g_assert_cmpfloat(count_exactly(image, test_around(frame, 0, sqrt(level), 1), colour),
                              >, 0);
            g_assert_cmpfloat(count_exactly(image, test_around(bar, 0.5, level, 1), colour), >, 0);
        }
    }
}

static void check_frames(const RitzPlot *plot)
{
    const RitzLayout *layout = &plot->layout;
    for (gsize i = 0; i < layout->frame_count; i++) {
        const RitzFrame *frame = &layout->frames[i];
        const RitzRect area = frame->area;
        g_assert_true(area.x >= 0 && area.x + area.width <= layout->width);
        g_assert_true(area.y >= 0 && area.y + area.height <= layout->height);
        for (gsize j = 0; j < i; j++)
            g_assert_false(ritz_rect_overlaps(area, layout->frames[j].area));
        const double across = (frame->x.range.high - frame->x.range.low) / area.width;
        const double up = (frame->y.range.high - frame->y.range.low) / area.height;
        if (i < ((const RitzMapGrid *)plot->data)->count)
            assert_near(across, up, 1e-9 * up);
    }
}

static void test_every_view_has_equal_scales(void)
{
    static const char *const examples[] = {"plane-torsion", "plane-triangle", "plane-membrane",
                                           "plane-l-shape"};
    static const RitzFigureKind kinds[] = {RITZ_FIGURE_SOLUTION, RITZ_FIGURE_BASIS,
                                           RITZ_FIGURE_ERROR, RITZ_FIGURE_OVERLAP};
    static const RitzView views[] = {
        {.mesh = TRUE},
        {.derivative = 1, .all_modes = TRUE, .error_scale = RITZ_ERROR_SCALE_SIGNED},
        {.mode = 2, .zoom_x = {0.1, 0.2}, .zoom_y = {0, 0.5}}};
    static const RitzSize sizes[] = {{900, 330}, {380, 220}, {400, 700}};
    for (gsize e = 0; e < G_N_ELEMENTS(examples); e++) {
        g_autoptr(RitzScene) first = test_scene(examples[e], NULL, 1);
        g_autoptr(RitzScene) scene = test_scene_at(first, 6);
        for (gsize k = 0; k < G_N_ELEMENTS(kinds) * G_N_ELEMENTS(views); k++) {
            const gsize v = k % G_N_ELEMENTS(views);
            const RitzFigureKind kind = kinds[k / G_N_ELEMENTS(views)];
            g_autoptr(RitzPlot) before =
                ritz_plot_new(kind, first, &views[v], LIGHT, sizes[v], NULL);
            cairo_surface_destroy(test_render(before, RITZ_LAYER_ALL));
            g_autoptr(RitzPlot) plot =
                ritz_plot_new(kind, scene, &views[v], LIGHT, sizes[v], before);
            g_assert_cmpstr(plot->layout.notice, ==, "");
            check_frames(plot);
            g_autoptr(TestImage) image = test_render(plot, RITZ_LAYER_DATA);
            g_assert_cmpuint(test_count_ink(image, plot->layout.frames[0].area), >, 100);
            g_autofree char *summary = ritz_plot_summary(plot);
            g_assert_nonnull(summary);
        }
    }
}

static void test_function_under_pointer(void)
{
    g_autoptr(RitzScene) scene = test_scene("plane-l-shape", NULL, 3);
    g_autoptr(RitzPlot) plot =
        ritz_plot_new(RITZ_FIGURE_BASIS, scene, &(RitzView){0}, LIGHT, SIZE, NULL);
    const RitzFrame *frame = &plot->layout.frames[0];
    const RitzHit outside =
        ritz_plot_hit(plot, ritz_axis_pixel(&frame->x, 0.5), ritz_axis_pixel(&frame->y, -0.5));
    g_assert_cmpint(outside.kind, ==, RITZ_HIT_NOTHING);

    plot->view.lit =
        ritz_plot_hit(plot, ritz_axis_pixel(&frame->x, 0.52), ritz_axis_pixel(&frame->y, 0.47));
    g_assert_cmpint(plot->view.lit.kind, ==, RITZ_HIT_FUNCTION);
    const RitzPoint node =
        ritz_space_anchor(scene->tracks[0].result->solution->space, plot->view.lit.index);
    assert_near(node.x, 0.5, 1e-15);
    assert_near(node.y, 0.5, 1e-15);

    const RitzColour colour = ritz_basis_pen(scene->tracks[0].basis, LIGHT).colour;
    g_autoptr(TestImage) plain = test_render(plot, RITZ_LAYER_DATA);
    g_autoptr(TestImage) lit = test_render(plot, RITZ_LAYER_OVERLAY);
    g_assert_cmpuint(test_count_colour(plain, test_around(frame, 0.5, 0.5, 6), colour), ==, 0);
    g_assert_cmpuint(test_count_colour(lit, test_around(frame, 0.5, 0.5, 6), colour), >, 10);
}

static void test_export_is_outlines(void)
{
    g_autoptr(RitzScene) scene = test_scene("plane-triangle", NULL, 0);
    const RitzExport figure = {RITZ_FIGURE_ERROR, scene, .view = {.mesh = TRUE}};
    g_autoptr(GBytes) svg = ritz_export_bytes(&figure, RITZ_IMAGE_SVG, NULL);
    g_autofree char *text = g_strndup(g_bytes_get_data(svg, NULL), g_bytes_get_size(svg));
    g_assert_nonnull(strstr(text, "<path"));
    g_assert_null(strstr(text, "<image"));
}

int main(int argc, char **argv)
{
    ritz_setup();
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/plane/figures/bands-have-their-areas", test_bands_have_their_areas);
    g_test_add_func("/plane/figures/equal-scales", test_every_view_has_equal_scales);
    g_test_add_func("/plane/figures/function-under-pointer", test_function_under_pointer);
    g_test_add_func("/plane/figures/export-is-outlines", test_export_is_outlines);
    return g_test_run();
}
