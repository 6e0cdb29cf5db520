/* What the figures show, mostly of the rod, whose solution is sin πx. */
#include "core/base/setup.h"
#include "core/file/gallery.h"
#include "tests/plot/canvas.h"
#include "tests/plot/scenes.h"
#include "ui/plot/drawing/curve.h"

#include <math.h>
#include <string.h>

#define ROD "[problem]\np = 1\nq = pi^2\nf = 2 pi^2 sin(pi x)\nexact = sin(pi x)\n" FIXED
#define STRING "[problem]\nequation = -y'' = lambda y\n" FIXED
#define FIXED "from = 0\nto = 1\nleft = y = 0\nright = y = 0\n"

static const RitzStyle light = {RITZ_THEME_LIGHT, 1};

static RitzPlot *new_plot(RitzFigureKind kind, const RitzScene *scene, RitzView view,
                          const RitzPlot *previous)
{
    return ritz_plot_new(kind, scene, &view, light, (RitzSize){700, 400}, previous);
}

static RitzColour colour_of(const RitzScene *scene, gsize track)
{
    return ritz_basis_pen(scene->tracks[track].basis, light).colour;
}

/* One hat has the coefficient 8/(4 + π²/3). */
static void test_solution_pixels(void)
{
    g_autoptr(RitzScene) scene = test_scene(ROD, "linear", 1);
    g_autoptr(RitzPlot) plot = new_plot(RITZ_FIGURE_SOLUTION, scene, (RitzView){0}, NULL);
    g_autoptr(TestImage) image = test_render(plot, RITZ_LAYER_ALL);
    const RitzFrame *frame = &plot->layout.frames[0];
    const double peak = 8 / (4 + G_PI * G_PI / 3);
    const RitzRect on_hat = test_around(frame, 0.25, peak / 2, 3);
    const RitzRect on_sine = test_around(frame, 0.25, sqrt(0.5), 3);
    g_assert_cmpuint(test_count_colour(image, on_hat, colour_of(scene, 0)), >, 0);
    g_assert_cmpuint(test_count_colour(image, on_sine, colour_of(scene, 0)), ==, 0);
    g_assert_cmpuint(test_count_colour(image, on_sine, ritz_target_pen(light).colour), >, 10);
    /* The node's mark is a disc. */
    g_assert_cmpuint(
        test_count_colour(image, test_around(frame, 0.5, peak, 2), colour_of(scene, 0)), >=, 16);
    g_assert_cmpstr(plot->layout.keys[0].text, ==, "Exact");
}

static void test_reference_is_labelled(void)
{
    g_autoptr(RitzScene) scene = test_scene("[problem]\nequation = -y'' = e^x\n" FIXED, NULL, 3);
    g_autoptr(RitzPlot) plot = new_plot(RITZ_FIGURE_SOLUTION, scene, (RitzView){0}, NULL);
    g_assert_cmpstr(plot->layout.keys[0].text, ==, "Reference");
}

static void test_axes_hold_still(void)
{
    g_autoptr(RitzScene) first = test_scene(ROD, "linear;bspline", 9);
    test_scene_complete(first, 10000);
    for (RitzFigureKind kind = RITZ_FIGURE_SOLUTION; kind <= RITZ_FIGURE_SEQUENCE; kind++) {
        if (kind == RITZ_FIGURE_ERROR) /* which follows the error down, by whole decades */
            continue;
        g_autoptr(RitzPlot) before = new_plot(kind, first, (RitzView){0}, NULL);
        g_autoptr(TestImage) backdrop = test_render(before, RITZ_LAYER_BACKDROP);
        for (gsize n = 1; n <= 10000; n *= 10) {
            g_autoptr(RitzScene) scene = test_scene_at(first, n);
            g_autoptr(RitzPlot) plot = new_plot(kind, scene, (RitzView){.dragging = TRUE}, before);
            g_assert_true(ritz_layout_equal(&plot->layout, &before->layout));
            g_autoptr(TestImage) image = test_render(plot, RITZ_LAYER_BACKDROP);
            g_assert_true(test_same_pixels(image, backdrop));
        }
    }
}

static void test_signed_error_refits_after_a_drag(void)
{
    g_autoptr(RitzScene) coarse = test_scene(ROD, "linear", 9);
    g_autoptr(RitzScene) fine = test_scene_at(coarse, 999);
    g_autoptr(RitzPlot) start = new_plot(RITZ_FIGURE_ERROR, coarse, (RitzView){0}, NULL);
    g_autoptr(RitzPlot) held =
        new_plot(RITZ_FIGURE_ERROR, fine, (RitzView){.dragging = TRUE}, start);
    g_autoptr(RitzPlot) freed = new_plot(RITZ_FIGURE_ERROR, fine, (RitzView){0}, held);
    g_assert_false(start->layout.frames[0].y.logarithmic);
    g_assert_true(ritz_layout_equal(&held->layout, &start->layout));
    g_assert_false(ritz_layout_equal(&freed->layout, &start->layout));
    g_assert_cmpfloat_with_epsilon(freed->held.high / start->held.high, 1e-4, 1e-5);
}

/* Between nodes, hats fall short of sin πx by π²h²/8, less the π²h²/24 by which they overshoot at
 * the nodes. Where the lobes are many, only the line along their tips is drawn, over a shade
 * that goes down to their zeros. */
static void test_error_is_no_comb(void)
{
    g_autoptr(RitzScene) base = test_scene(ROD, "linear", 9);
    for (gsize n = 99; n < 100000; n = 10 * n + 9) {
        g_autoptr(RitzScene) scene = test_scene_at(base, n);
        const RitzView view = {.error_scale = RITZ_ERROR_SCALE_LOGARITHMIC};
        g_autoptr(RitzPlot) plot = new_plot(RITZ_FIGURE_ERROR, scene, view, NULL);
        g_autoptr(TestImage) image = test_render(plot, RITZ_LAYER_DATA);
        const RitzFrame *frame = &plot->layout.frames[0];
        const double tip = pow(G_PI / (double)(n + 1), 2) / 12;
        RitzRect area = test_around(frame, 0.5, tip, 20);
        const RitzColour pen = ritz_basis_pen(scene->tracks->basis, light).colour;
        const gsize on_line = test_count_colour(image, (RitzRect){area.x, area.y + 17, 40, 7}, pen);
        g_assert_cmpuint(on_line, >=, 20);
        g_assert_cmpuint(test_count_colour(image, (RitzRect){area.x, 0, 40, 400}, pen), ==,
                         on_line);
        g_assert_cmpuint(test_count_ink(image, (RitzRect){area.x, 0, 40, area.y + 17}), ==, 0);
        g_assert_cmpuint(test_count_ink(image, (RitzRect){area.x, frame->y.from - 2, 40, 1}), >=,
                         40);
    }
}

/* One hat has c = 1.0974, and its error changes sign where 2cx = sin πx, near x = 0.45. */
static void test_printed_error_reaches_its_zeros(void)
{
    g_autoptr(RitzScene) scene = test_scene(ROD, "linear", 1);
    const RitzView view = {.error_scale = RITZ_ERROR_SCALE_LOGARITHMIC, .still = TRUE};
    g_autoptr(RitzPlot) plot = new_plot(RITZ_FIGURE_ERROR, scene, view, NULL);
    g_autoptr(TestImage) image = test_render(plot, RITZ_LAYER_DATA);
    const RitzFrame *frame = &plot->layout.frames[0];
    g_assert_cmpuint(test_count_ink(image, test_around(frame, 0.45, 1.5 * frame->y.range.low, 4)),
                     >, 0);
}

/* Hats are exact but in the element under a unit load, where they fall short by h·t(1 − t). */
static void test_error_in_one_element_shows(void)
{
    g_autoptr(RitzScene) scene =
        test_scene("[problem]\nequation = -y'' = delta(x - 0.31415)\nexact = min(0.68585 x, "
                   "0.31415 (1 - x))\n" FIXED,
                   "linear", 9999);
    g_autoptr(RitzPlot) plot = new_plot(RITZ_FIGURE_ERROR, scene, (RitzView){0}, NULL);
    g_autofree char *summary = ritz_plot_summary(plot);
    g_assert_cmpstr(summary, ==, "The largest error shown at n = 9999 (Linear: 2.5·10⁻⁵).");
}

static void test_curves_stay_short(void)
{
    g_autoptr(RitzScene) scene = test_scene(ROD, "linear", 200000);
    const RitzLineSpace *space = scene->tracks[0].result->solution->space->lines[0];
    g_autoptr(RitzCurve) curve = ritz_curve_over(space, NULL, (RitzRange){0, 1}, 500, 4);
    g_assert_cmpuint(curve->count, <, 1000);
    g_assert_cmpfloat(curve->x[0], ==, 0);
    g_assert_cmpfloat(curve->x[curve->count - 1], ==, 1);
    for (gsize i = 1; i < curve->count; i++)
        g_assert_true(curve->x[i] > curve->x[i - 1] && curve->x[i] < curve->x[i - 1] + 0.01);
}

static void test_curve_with_gaps(void)
{
    double x[] = {0, 1, 2, 3, 4, 5, 6, 7}, y[] = {0, 0, NAN, 0, 0, INFINITY, -1e300, 0};
    RitzFrame frame = {.x.range = {0, 7}, .y.range = {-1, 1}};
    ritz_frame_place(&frame, (RitzRect){0, 0, 700, 100});
    g_autoptr(TestImage) image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 700, 100);
    cairo_t *cr = cairo_create(image);
    const RitzPen pen = ritz_target_pen(light);
    ritz_curve_stroke(&(RitzCurve){8, x, y}, &frame, pen, cr);
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
    g_assert_cmpuint(test_count_ink(image, test_around(&frame, 0.5, 0, 2)), >, 0);
    g_assert_cmpuint(test_count_ink(image, test_around(&frame, 3.5, 0, 2)), >, 0);
    g_assert_cmpuint(test_count_ink(image, (RitzRect){105, 0, 190, 100}), ==, 0);
}

static RitzHit hit_at(const RitzPlot *plot, gsize frame, double x, double y)
{
    const RitzRect point = test_around(&plot->layout.frames[frame], x, y, 0);
    return ritz_plot_hit(plot, point.x, point.y);
}

static void test_pointing_at_a_function(void)
{
    g_autoptr(RitzScene) scene = test_scene(ROD, "linear;bspline", 9);
    g_autoptr(RitzPlot) plot = new_plot(RITZ_FIGURE_BASIS, scene, (RitzView){0}, NULL);
    RitzHit hit = hit_at(plot, 1, 0.51, 0.6);
    g_assert_true(hit.kind == RITZ_HIT_FUNCTION && hit.track == 1 && hit.index == 5);
    hit = hit_at(plot, 0, 0.31, 0.5);
    g_assert_true(hit.kind == RITZ_HIT_FUNCTION && hit.track == 0 && hit.index == 2);
    g_assert_cmpint(ritz_plot_hit(plot, 1, 1).kind, ==, RITZ_HIT_NOTHING);

    g_autoptr(TestImage) dark = test_render(plot, RITZ_LAYER_OVERLAY);
    g_assert_cmpuint(test_count_ink(dark, (RitzRect){0, 0, 700, 400}), ==, 0);
    plot->view.lit = hit;
    g_autoptr(TestImage) lit = test_render(plot, RITZ_LAYER_OVERLAY);
    const RitzFrame *frame = &plot->layout.frames[0];
    g_assert_cmpuint(test_count_colour(lit, test_around(frame, 0.25, 0.5, 3), colour_of(scene, 0)),
                     >, 0);
    g_assert_cmpuint(test_count_colour(lit, test_around(frame, 0.75, 0.5, 3), colour_of(scene, 0)),
                     ==, 0);
}

static void test_node_handles(void)
{
    g_autoptr(RitzScene) scene = test_scene(ROD, "sine;linear", 4);
    g_autoptr(RitzPlot) plain = new_plot(RITZ_FIGURE_SOLUTION, scene, (RitzView){0}, NULL);
    g_assert_cmpint(hit_at(plain, 0, 0.4, 0.1).kind, ==, RITZ_HIT_NOTHING);
    g_autoptr(RitzPlot) plot =
        new_plot(RITZ_FIGURE_SOLUTION, scene, (RitzView){.node_handles = TRUE}, NULL);
    const RitzHit hit = hit_at(plot, 0, 0.403, 0.1);
    g_assert_true(hit.kind == RITZ_HIT_NODE && hit.track == 1 && hit.index == 2);
    g_assert_cmpint(hit_at(plot, 0, 0.5, 0.1).kind, ==, RITZ_HIT_NOTHING);
    g_assert_cmpint(hit_at(plot, 0, 0.001, 0.1).kind, ==, RITZ_HIT_NOTHING);
}

/* Every coefficient of every basis has a handle of its own, which follows the pointer. */
static void test_coefficient_handles(void)
{
    g_autoptr(RitzScene) scene = test_scene(
        "[problem]\nequation = -y'' + y = x\nfrom = 0\nto = 1\nleft = y = 0\nright = free\n",
        "linear;bspline;bspline:2;bspline:5;lagrange:3;hermite;polynomial;legendre;sine", 3);
    for (gsize track = 0; track < scene->track_count; track++) {
        const RitzView view = {.coefficient_handles = TRUE, .focus = track};
        const RitzResult *result = scene->tracks[track].result;
        g_autoptr(RitzPlot) plot = new_plot(RITZ_FIGURE_SOLUTION, scene, view, NULL);
        for (gsize i = 0; i < result->solution->unknowns; i++) {
            double x, y, moved_x, moved_y;
            g_assert_true(
                ritz_plot_handle(plot, (RitzHit){RITZ_HIT_COEFFICIENT, track, i, 0}, &x, &y));
            const RitzHit hit = ritz_plot_hit(plot, x, y);
            g_assert_true(hit.kind == RITZ_HIT_COEFFICIENT && hit.track == track && hit.index == i);

            g_autoptr(RitzScene) moved = ritz_scene_copy(scene);
            RitzPerturbation *own = &moved->perturbed;
            *own =
                (RitzPerturbation){NULL, track, i, ritz_plot_handle_change(plot, hit, y + 12), 0};
            own->result = ritz_result_perturb(result, i, own->change, &own->energy, NULL, NULL);
            g_autoptr(RitzPlot) next = new_plot(RITZ_FIGURE_SOLUTION, moved, view, plot);
            g_assert_true(ritz_plot_handle(next, hit, &moved_x, &moved_y));
            g_assert_cmpfloat_with_epsilon(moved_x, x, 1e-6);
            g_assert_cmpfloat_with_epsilon(moved_y, y + 12, 1e-6);
        }
    }
}

static void assert_key_holds(const RitzPlot *plot, gsize key, const char *part)
{
    if (!strstr(plot->layout.keys[key].text, part))
        g_assert_cmpstr(plot->layout.keys[key].text, ==, part);
}

static void test_orders_in_the_legend(void)
{
    g_autoptr(RitzScene) rod = test_scene(ROD, "linear;bspline", 9);
    test_scene_complete(rod, 1000);
    g_autoptr(RitzPlot) plot =
        new_plot(RITZ_FIGURE_CONVERGENCE, rod, (RitzView){.norm = RITZ_NORM_H1}, NULL);
    assert_key_holds(plot, 0, "order 1.00 (theory 1)");
    assert_key_holds(plot, 1, "order 3.00 (theory 3)");
    /* The marker stands at ‖e′‖ ≈ π²h/√24. */
    g_autoptr(TestImage) image = test_render(plot, RITZ_LAYER_DATA);
    const RitzRect marker = test_around(&plot->layout.frames[0], 9, G_PI * G_PI / 10 / sqrt(24), 3);
    g_assert_cmpuint(test_count_colour(image, marker, colour_of(rod, 0)), >=, 36);

    g_autoptr(RitzScene) string = test_scene(STRING, "linear", 9);
    test_scene_complete(string, 1000);
    g_autoptr(RitzPlot) modes =
        new_plot(RITZ_FIGURE_EIGENVALUES, string, (RitzView){.mode = 1}, NULL);
    assert_key_holds(modes, 0, "order 2.00 (theory 2)");
}

static void test_limits(void)
{
    g_autoptr(RitzScene) rod = test_scene(ROD, "linear", 9);
    test_scene_complete(rod, 50);
    g_autoptr(RitzPlot) falling = new_plot(RITZ_FIGURE_SEQUENCE, rod, (RitzView){0}, NULL);
    assert_key_holds(falling, 0, "−9.869604");

    g_autoptr(RitzScene) string = test_scene(STRING, "linear", 9);
    test_scene_complete(string, 50);
    g_autoptr(RitzPlot) ladder = new_plot(RITZ_FIGURE_SEQUENCE, string, (RitzView){0}, NULL);
    g_autoptr(TestImage) image = test_render(ladder, RITZ_LAYER_ALL);
    for (int k = 2; k <= 6; k++) {
        const RitzRect rung = test_around(&ladder->layout.frames[0], 1.1, pow(k * G_PI, 2), 1);
        g_assert_cmpuint(test_count_colour(image, rung, ritz_target_pen(light).colour), >=, 4);
    }
}

static void test_only_the_modes_asked_for(void)
{
    g_autoptr(RitzScene) scene = test_scene("modes = 2\n" STRING, "linear", 9);
    g_autoptr(RitzPlot) plot =
        new_plot(RITZ_FIGURE_SOLUTION, scene, (RitzView){.all_modes = TRUE}, NULL);
    g_assert_cmpfloat(plot->layout.frames[0].y.range.high, >, 2);
    g_assert_cmpfloat(plot->layout.frames[0].y.range.high, <, 3);
}

/* For hats, aᵢ,ᵢ₊₁ = −1/h + π²h/6. */
static void test_entries(void)
{
    g_autoptr(RitzScene) scene = test_scene(ROD, "linear", 4);
    test_scene_complete(scene, 1);
    g_autoptr(RitzPlot) plot = new_plot(RITZ_FIGURE_MATRIX, scene, (RitzView){0}, NULL);
    g_assert_cmpuint(plot->layout.frame_count, ==, 3);
    const RitzHit hit = hit_at(plot, 0, 3, 2);
    g_assert_true(hit.kind == RITZ_HIT_ENTRY && hit.index == 1 && hit.column == 2);

    g_autoptr(RitzPlot) near = new_plot(RITZ_FIGURE_OVERLAP, scene, (RitzView){.lit = hit}, NULL);
    g_autofree char *summary = ritz_plot_summary(near);
    g_assert_cmpstr(near->layout.title, ==, "Overlap: a₂,₃ = −4.671");
    g_assert_cmpstr(summary, ==, "φ₂ and φ₃ overlap from x = 0.4 to x = 0.6.");
    g_autoptr(RitzPlot) far =
        new_plot(RITZ_FIGURE_OVERLAP, scene, (RitzView){.lit = hit_at(plot, 0, 3, 1)}, NULL);
    g_assert_cmpstr(far->layout.title, ==, "No overlap: a₁,₃ = 0");
}

static void test_band_against_full(void)
{
    g_autoptr(RitzScene) band = test_scene(ROD, "linear", 100000);
    g_autoptr(RitzScene) full =
        test_scene("[problem]\np = 1\nq = 50/(x + 0.01)\nf = 1\n" FIXED, "sine", 60);
    const RitzScene *scenes[] = {band, full};
    test_scene_complete(band, 1);
    test_scene_complete(full, 1);
    for (gsize i = 0; i < 2; i++) {
        g_autoptr(RitzPlot) plot = new_plot(RITZ_FIGURE_MATRIX, scenes[i], (RitzView){0}, NULL);
        g_autoptr(TestImage) image = test_render(plot, RITZ_LAYER_DATA);
        const RitzFrame *frame = &plot->layout.frames[0];
        const double n = (double)scenes[i]->n;
        g_assert_cmpuint(test_count_ink(image, test_around(frame, 0.3 * n, 0.3 * n, 3)), >, 0);
        g_assert_cmpint(test_count_ink(image, test_around(frame, 0.3 * n, 0.7 * n, 3)) > 0, ==,
                        i == 1);
    }
}

static void test_rigid_first_mode(void)
{
    g_autoptr(RitzScene) scene =
        test_scene("[problem]\nequation = -y'' = lambda y\nfrom = 0\nto = 1\n"
                   "left = y' = 0\nright = y' = 0\n",
                   "legendre", 5);
    test_scene_complete(scene, 8);
    g_autoptr(RitzPlot) errors = new_plot(RITZ_FIGURE_CONVERGENCE, scene, (RitzView){0}, NULL);
    g_assert_nonnull(strstr(errors->layout.notice, "rigid motion"));
    g_autoptr(RitzPlot) matrix = new_plot(RITZ_FIGURE_MATRIX, scene, (RitzView){0}, NULL);
    g_autofree char *summary = ritz_plot_summary(matrix);
    g_assert_nonnull(strstr(summary, "singular"));
}

static void test_nothing_to_draw(void)
{
    g_autoptr(RitzScene) scene = test_scene("cantilever", "linear", 5);
    g_assert_nonnull(scene->tracks[0].error);
    g_autoptr(RitzPlot) plot = new_plot(RITZ_FIGURE_SOLUTION, scene, (RitzView){0}, NULL);
    g_assert_cmpstr(plot->layout.notice, ==,
                    "This basis has corners, and a beam needs a continuous slope. Use “Hermite” or "
                    "“B-spline”.");
}

static void assert_draws(const RitzScene *scene, RitzView view, RitzSize size)
{
    for (RitzFigureKind kind = 0; kind < RITZ_FIGURE_COUNT; kind++) {
        g_autoptr(RitzPlot) plot = ritz_plot_new(kind, scene, &view, light, size, NULL);
        plot->view.crosshair = plot->view.pointing = TRUE;
        plot->view.pointer_x = 0.55 * size.width;
        plot->view.pointer_y = 0.55 * size.height;
        plot->view.lit = ritz_plot_hit(plot, plot->view.pointer_x, plot->view.pointer_y);
        g_autoptr(TestImage) image = test_render(plot, RITZ_LAYER_DATA | RITZ_LAYER_OVERLAY);
        g_autofree char *summary = ritz_plot_summary(plot);
        g_assert_true(g_utf8_validate(summary, -1, NULL) && g_str_has_suffix(summary, "."));
        if (!*plot->layout.notice && size.height >= 140 && !ritz_range_valid(view.zoom_x))
            g_assert_cmpuint(test_count_ink(image, plot->layout.frames[0].area), >, 0);
    }
}

static void test_every_example(void)
{
    for (gsize i = 0; i < ritz_example_count; i++) {
        g_test_message("%s", ritz_examples[i].name);
        g_autoptr(RitzScene) scene = test_scene(ritz_examples[i].name, NULL, 0);
        test_scene_complete(scene, 6);
        assert_draws(scene, (RitzView){.levels = TRUE}, (RitzSize){300, 140});
    }
}

static void test_odd_problems_and_views(void)
{
    static const char *const problems[] = {
        "[problem]\nequation = -y'' = 0\n" FIXED,
        "[problem]\nequation = -y'' = 1\nfrom = 0\nto = 1e-9\nleft = y = 0\nright = y = 0\n",
        "[problem]\nequation = -y'' = 1\nfrom = 1e6\nto = 1e6 + 1\nleft = y = 0\nright = y = 0\n",
        "[problem]\nequation = -y'' = 1e200\n" FIXED,
        "[problem]\nequation = -y'' = 1\nexact = ln(x - 1/2)\n" FIXED,
        STRING,
    };
    static const RitzView views[] = {
        {.derivative = 1, .weighted = TRUE, .by_unknowns = TRUE, .mode = 50, .focus = 9},
        {.error_scale = RITZ_ERROR_SCALE_SIGNED, .all_modes = TRUE, .still = TRUE},
        {.zoom_x = {-5, -4}, .zoom_y = {-1e-200, 1e-200}, .node_handles = TRUE},
        {.zoom_x = {0.5, 0.5 + 1e-11}, .zoom_y = {1e100, 1e101}, .coefficient_handles = TRUE},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(problems); i++) {
        for (gsize n = 1; n <= 100; n *= 100) {
            g_test_message("n = %zu in %s", n, problems[i]);
            g_autoptr(RitzScene) scene = test_scene(problems[i], "linear;hermite;sine", n);
            test_scene_complete(scene, 6);
            for (gsize j = 0; j < G_N_ELEMENTS(views); j++)
                assert_draws(scene, views[j], (RitzSize){320, 200});
            assert_draws(scene, (RitzView){0}, (RitzSize){1, 1});
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    ritz_setup();
    g_test_add_func("/solution/pixels", test_solution_pixels);
    g_test_add_func("/solution/reference-is-labelled", test_reference_is_labelled);
    g_test_add_func("/solution/only-the-modes-asked-for", test_only_the_modes_asked_for);
    g_test_add_func("/solution/node-handles", test_node_handles);
    g_test_add_func("/solution/coefficient-handles", test_coefficient_handles);
    g_test_add_func("/error/refits-after-a-drag", test_signed_error_refits_after_a_drag);
    g_test_add_func("/error/printed-reaches-its-zeros", test_printed_error_reaches_its_zeros);
    g_test_add_func("/error/is-no-comb", test_error_is_no_comb);
    g_test_add_func("/error/in-one-element-shows", test_error_in_one_element_shows);
    g_test_add_func("/curve/stays-short", test_curves_stay_short);
    g_test_add_func("/curve/with-gaps", test_curve_with_gaps);
    g_test_add_func("/basis/pointing", test_pointing_at_a_function);
    g_test_add_func("/sweeps/orders", test_orders_in_the_legend);
    g_test_add_func("/sweeps/limits", test_limits);
    g_test_add_func("/system/entries", test_entries);
    g_test_add_func("/system/band-against-full", test_band_against_full);
    g_test_add_func("/all/axes-hold-still", test_axes_hold_still);
    g_test_add_func("/all/rigid-first-mode", test_rigid_first_mode);
    g_test_add_func("/all/nothing-to-draw", test_nothing_to_draw);
    g_test_add_func("/all/every-example", test_every_example);
    g_test_add_func("/all/odd-problems-and-views", test_odd_problems_and_views);
    return g_test_run();
}
