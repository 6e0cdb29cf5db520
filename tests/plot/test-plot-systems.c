/* Figures of several unknowns, joined ends, supports and infinite intervals. */
#include "core/base/setup.h"
#include "tests/plot/canvas.h"
#include "tests/plot/scenes.h"
#include "tests/unit/near.h"
#include "ui/plot/figures/common.h"
#include "ui/plot/figures/spectrum.h"
#include "ui/plot/interval/functions.h"
#include "ui/plot/options.h"
#include "ui/plot/summary-line.h"
#include "ui/plot/typeset/expansion.h"

#include <math.h>
#include <string.h>

/* x = cos t and y = sin t, from t = 0 to 3. */
#define CIRCLE                                                                                     \
    "[problem]\nequation = y'' = -y; x'' = -x\nvariable = t\nfrom = 0\nto = 3\n"                   \
    "left = x = 1; y = 0\nright = x = cos(3); y = sin(3)\n"
/* y = x and z = 1000 x (1 − x). */
#define SCALES                                                                                     \
    "[problem]\nequation = y'' = 0; -z'' = 2000\nfrom = 0\nto = 1\n"                               \
    "left = y = 0; z = 0\nright = y = 1; z = 0\n"
#define RING                                                                                       \
    "[problem]\nequation = -y'' = lambda y\nfrom = 0\nto = 2pi\nleft = periodic\n"                 \
    "right = periodic\nmodes = 5\n"
#define SIX                                                                                        \
    "[problem]\nequation = -u'' = 1; -v'' = u; -w'' = v; -y'' = w; -z'' = y; -s'' = z\n"           \
    "from = 0\nto = 1\nleft = u = 0; v = 0; w = 0; y = 0; z = 0; s = 0\n"                          \
    "right = u = 0; v = 0; w = 0; y = 0; z = 0; s = 0\n"

static const RitzStyle light = {RITZ_THEME_LIGHT, 1};
static const RitzSize usual = {800, 400};

static RitzPlot *plot_of(RitzFigureKind kind, const RitzScene *scene, RitzView view)
{
    return ritz_plot_new(kind, scene, &view, light, usual, NULL);
}

static gboolean passes(const RitzPlot *plot, gsize frame, double x, double y)
{
    g_autoptr(TestImage) image = test_render(plot, RITZ_LAYER_DATA);
    const RitzColour colour = ritz_track_pen(plot, &plot->scene->tracks[0]).colour;
    return test_count_colour(image, test_around(&plot->layout.frames[frame], x, y, 4), colour) > 0;
}

static void test_each_has_its_scale(void)
{
    g_autoptr(RitzScene) scene = test_scene(SCALES, "linear", 9);
    g_autoptr(RitzPlot) all = plot_of(RITZ_FIGURE_SOLUTION, scene, (RitzView){0});
    g_assert_cmpuint(all->layout.frame_count, ==, 2);
    g_assert_cmpfloat(all->layout.frames[0].y.range.high, <, 1.5);
    g_assert_true(passes(all, 0, 0.3, 0.3));
    g_assert_true(passes(all, 1, 0.3, 210));
    g_assert_false(passes(all, 1, 0.3, 0.3));

    RitzView view = {.derivative = 1};
    g_assert_false(ritz_view_choose_component(&view, scene->problem, "w"));
    g_assert_true(ritz_view_choose_component(&view, scene->problem, "z"));
    g_autoptr(RitzPlot) alone = plot_of(RITZ_FIGURE_SOLUTION, scene, view);
    g_assert_cmpuint(alone->layout.frame_count, ==, 1);
    g_assert_cmpstr(alone->layout.frames[0].y_label, ==, "z′");
    g_assert_true(passes(alone, 0, 0.25, 500));

    /* Hats are exact at the nodes, and miss a parabola by h² z″/8 between them. */
    g_autoptr(RitzPlot) error = plot_of(RITZ_FIGURE_ERROR, scene, (RitzView){0});
    g_assert_true(passes(error, 1, 0.25, -2.5));
    g_assert_cmpfloat(error->layout.frames[0].y.range.high, <, 1e-9);
}

static void test_trace(void)
{
    g_autoptr(RitzScene) scene = test_scene(CIRCLE, "linear", 200);
    for (RitzComponents shown = RITZ_COMPONENTS_ALL; shown <= RITZ_COMPONENTS_CURVE; shown += 2) {
        g_autoptr(RitzPlot) plot =
            plot_of(RITZ_FIGURE_SOLUTION, scene, (RitzView){.components = shown});
        const gsize last = plot->layout.frame_count - 1;
        const RitzFrame *frame = &plot->layout.frames[last];
        g_assert_cmpuint(last, ==, shown == RITZ_COMPONENTS_ALL ? 2 : 0);
        g_assert_cmpstr(frame->x_label, ==, "x");
        assert_near(ritz_axis_pixel(&frame->x, 1) - ritz_axis_pixel(&frame->x, 0),
                    ritz_axis_pixel(&frame->y, 0) - ritz_axis_pixel(&frame->y, 1), 1e-6);
        for (int i = 1; i < 6; i++)
            g_assert_true(passes(plot, last, cos(0.5 * i), sin(0.5 * i)));
        g_assert_false(passes(plot, last, 0, 0.5));
    }
    g_autoptr(RitzScene) unlike = test_scene(SCALES, "linear", 9);
    g_autoptr(RitzPlot) stretched =
        plot_of(RITZ_FIGURE_SOLUTION, unlike, (RitzView){.components = RITZ_COMPONENTS_CURVE});
    g_assert_cmpfloat(stretched->layout.frames[0].x.range.high, <, 1.5);
    g_assert_true(passes(stretched, 0, 0.3, 210));
}

static void test_handles(void)
{
    g_autoptr(RitzScene) scene = test_scene(SCALES, "linear", 3);
    const RitzSpace *space = scene->tracks[0].result->solution->space;
    g_autoptr(RitzPlot) plot =
        plot_of(RITZ_FIGURE_SOLUTION, scene, (RitzView){.coefficient_handles = TRUE});
    g_assert_cmpuint(space->unknowns, ==, 6);
    for (gsize i = 0; i < space->unknowns; i++) {
        const RitzHit handle = {RITZ_HIT_COEFFICIENT, 0, i, 0};
        const RitzFrame *frame = &plot->layout.frames[i % 2];
        const double at = (double)(i - i % 2 + 2) / 8, value = i % 2 ? 1000 * at * (1 - at) : at;
        double x, y;
        g_assert_true(ritz_plot_handle(plot, handle, &x, &y));
        assert_near(x, ritz_axis_pixel(&frame->x, at), 1e-6);
        assert_near(y, ritz_axis_pixel(&frame->y, value), 1e-6);
        g_assert_cmpuint(ritz_plot_hit(plot, x + 1, y).index, ==, i);
        assert_near(ritz_plot_handle_change(plot, handle, ritz_axis_pixel(&frame->y, 0)), -value,
                    1e-6);
    }
}

/* On either side of the size at which the numbering is folded. */
static void test_wrapped_hat(void)
{
    const gsize sizes[] = {7, 99};
    for (gsize k = 0; k < G_N_ELEMENTS(sizes); k++) {
        g_autoptr(RitzScene) scene = test_scene(RING, "linear", sizes[k]);
        const RitzLineSpace *line = scene->tracks[0].result->solution->space->lines[0];
        const double h = 2 * G_PI / (double)line->mesh.elements;
        g_autoptr(RitzPlot) plot = plot_of(RITZ_FIGURE_BASIS, scene, (RitzView){0});
        const RitzFrame *frame = &plot->layout.frames[0];
        const double top = ritz_axis_pixel(&frame->y, 1);
        RitzHit hit = ritz_plot_hit(plot, frame->x.from + 0.1, top);
        g_assert_cmpint(hit.kind, ==, RITZ_HIT_FUNCTION);
        g_assert_cmpuint(ritz_plot_hit(plot, frame->x.to - 0.1, top).index, ==, hit.index);
        const RitzPieces support = ritz_function_support(line, hit.index);
        g_assert_cmpuint(support.count, ==, 2);
        assert_near(support.pieces[0].high, h, 1e-12);
        assert_near(support.pieces[1].low, 2 * G_PI - h, 1e-12);

        const gsize first = hit.index;
        for (gsize i = 1; i < line->unknowns; i++) {
            hit.index = ritz_plot_next_function(plot, hit, 1);
            assert_near(ritz_line_anchor(line, hit.index), (double)i * h, 1e-12);
        }
        g_autoptr(RitzPlot) overlap = plot_of(
            RITZ_FIGURE_OVERLAP, scene, (RitzView){.lit = {RITZ_HIT_ENTRY, 0, first, hit.index}});
        g_autofree char *summary = ritz_plot_summary(overlap);
        g_autofree char *stretch =
            g_strdup_printf("from x = %s to x = 6.283185", ritz_number_short(2 * G_PI - h, 7).text);
        g_assert_nonnull(strstr(summary, stretch));
    }
}

static void test_double_eigenvalues(void)
{
    g_autoptr(RitzScene) scene = test_scene(RING, "legendre", 14);
    g_autoptr(RitzPlot) plot = plot_of(RITZ_FIGURE_SOLUTION, scene, (RitzView){0});
    g_autofree char *lowest = ritz_eigenspace_name(plot, ritz_plot_eigenspace(plot, 0, 5));
    g_autofree char *pair = ritz_eigenspace_name(plot, ritz_plot_eigenspace(plot, 3, 5));
    g_assert_cmpstr(lowest, ==, "λ₁");
    g_assert_cmpstr(pair, ==, "λ₄ = λ₅");
    for (gsize mode = 1; mode < 5; mode++)
        assert_near(ritz_field_at(ritz_plot_targets(plot, mode).fields[0], 0, 1),
                    ritz_field_at(ritz_result_field(scene->tracks[0].result, mode), 0, 1), 0.01);
}

static void test_supports(void)
{
    g_autoptr(RitzScene) scene = test_scene("three-supports", "hermite", 3);
    g_autoptr(RitzPlot) plot = plot_of(RITZ_FIGURE_SOLUTION, scene, (RitzView){0});
    g_autoptr(TestImage) image = test_render(plot, RITZ_LAYER_DATA);
    for (int i = 0; i <= 4; i++) {
        RitzRect under = test_around(&plot->layout.frames[0], 0.5 * i, 0, 4);
        under.y += 10;
        g_assert_cmpint(test_count_ink(image, under) > 0, ==, i % 2 == 0);
    }
}

/* A coefficient that two unknowns share has a function in each. */
static void test_shared_coefficient(void)
{
    g_autoptr(RitzScene) scene =
        test_scene(SCALES "[method]\ntrial = y = x + a x(1 - x); z = a sin(pi x)\n", NULL, 0);
    g_autoptr(RitzPlot) plot = plot_of(RITZ_FIGURE_BASIS, scene, (RitzView){0});
    g_assert_true(passes(plot, 0, 0.5, 0.25));
    g_assert_true(passes(plot, 1, 0.5, 1));
}

/* The well holds just the levels −4 and −1, and the continuum begins at 0. */
static void test_continuum(void)
{
    g_autoptr(RitzScene) scene = test_scene(
        "[problem]\nequation = -y'' - 6y/cosh(x)^2 = lambda y, -inf < x < inf\nmodes = 4\n",
        "legendre", 30);
    g_autoptr(RitzPlot) levels =
        plot_of(RITZ_FIGURE_SOLUTION, scene, (RitzView){.all_modes = TRUE, .levels = TRUE});
    const RitzFrame *frame = &levels->layout.frames[0];
    const double far = 0.9 * frame->x.range.low;
    g_assert_true(far < -3 && far > -50);
    g_assert_true(passes(levels, 0, far, -4) && passes(levels, 0, far, -1));
    g_assert_cmpfloat(frame->y.range.high, >, 0);
    g_assert_false(passes(levels, 0, far, scene->tracks[0].result->solution->eigenvalues[2]));

    const RitzView third = {.mode = 2};
    g_autoptr(RitzPlot) alone = plot_of(RITZ_FIGURE_SOLUTION, scene, third);
    g_assert_cmpstr(alone->layout.title, ==, "Mode 3, in the continuum");
    g_autoptr(RitzPlot) error = plot_of(RITZ_FIGURE_ERROR, scene, third);
    g_assert_nonnull(strstr(error->layout.notice, "continuum"));
    const RitzSummaryLine line = ritz_summary_line_of(scene, 0, &third);
    g_assert_cmpstr(line.cells[RITZ_SUMMARY_EXTRA], ==, "in the continuum");
}

static void assert_frames_apart(const RitzLayout *layout)
{
    for (gsize i = 0; i < layout->frame_count; i++) {
        const RitzRect area = layout->frames[i].area;
        g_assert_true(area.x >= 0 && area.x + area.width <= layout->width);
        g_assert_true(area.y >= 0 && area.y + area.height <= layout->height);
        for (gsize k = 0; k < i; k++)
            g_assert_false(ritz_rect_overlaps(area, layout->frames[k].area));
    }
}

static void draw_at_random(const RitzScene *scene, GRand *random)
{
    const RitzComponentChoices choices = ritz_component_choices(scene->problem);
    const gint32 count = (gint32)g_strv_length((char **)choices.names);
    const RitzSize size = {g_rand_int_range(random, 260, 900), g_rand_int_range(random, 200, 500)};
    RitzView view = {.derivative = g_rand_boolean(random) ? 1 : 0,
                     .weighted = g_rand_boolean(random),
                     .all_modes = g_rand_boolean(random),
                     .vibrating = g_rand_boolean(random),
                     .coefficient_handles = g_rand_boolean(random),
                     .crosshair = TRUE,
                     .pointing = TRUE,
                     .pointer_x = g_rand_double(random) * size.width,
                     .pointer_y = g_rand_double(random) * size.height};
    ritz_view_choose_component(&view, scene->problem,
                               choices.names[g_rand_int_range(random, 0, count)]);
    const RitzFigureKind kinds[] = {RITZ_FIGURE_SOLUTION, RITZ_FIGURE_BASIS, RITZ_FIGURE_ERROR,
                                    RITZ_FIGURE_OVERLAP};
    for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++) {
        g_autoptr(RitzPlot) plot = ritz_plot_new(kinds[i], scene, &view, light, size, NULL);
        plot->view.lit = ritz_plot_hit(plot, view.pointer_x, view.pointer_y);
        g_autoptr(TestImage) image = test_render(plot, RITZ_LAYER_DATA | RITZ_LAYER_OVERLAY);
        g_autofree char *summary = ritz_plot_summary(plot);
        g_assert_cmpuint(strlen(summary), >, 10);
        assert_frames_apart(&plot->layout);
        for (gsize k = 0; k < plot->layout.frame_count; k++)
            g_assert_cmpuint(test_count_ink(image, plot->layout.frames[k].area), >, 0);
    }
}

static void test_any_view(void)
{
    const char *const problems[] = {"timoshenko", "geodesic", "mathieu", "three-supports", (SIX)};
    const gsize sizes[] = {1, 4, 300};
    g_autoptr(GRand) random = g_rand_new_with_seed(16);
    for (gsize i = 0; i < G_N_ELEMENTS(problems); i++) {
        g_autoptr(RitzScene) first = test_scene(problems[i], "bspline;hermite;legendre", 1);
        for (gsize k = 0; k < G_N_ELEMENTS(sizes); k++) {
            first->track_count = k + 1 < G_N_ELEMENTS(sizes) ? 3 : 2; /* Legendre's is slow there */
            g_autoptr(RitzScene) scene = test_scene_at(first, sizes[k]);
            first->track_count = 3;
            for (int round = 0; round < 3; round++)
                draw_at_random(scene, random);
        }
    }
}

static void assert_statement(const char *text, const char *part)
{
    g_autoptr(RitzMethod) method = test_method(text);
    const RitzProblem *problem = method->problem;
    g_autoptr(RitzTypeset) typeset =
        ritz_typeset_statement(NULL, problem, &problem->statement, 17, (RitzSize){0});
    g_autoptr(GString) bare = g_string_new(ritz_typeset_text(typeset));
    g_string_replace(bare, " ", "", 0);
    if (!strstr(bare->str, part))
        g_error("“%s” lacks “%s”", bare->str, part);
}

static void test_words(void)
{
    assert_statement("timoshenko", "J[w,θ]=");
    assert_statement("timoshenko", "w(0)=θ(0)=0");
    assert_statement(SCALES, "y″=0,−z″=2000,0<x<1");

    /* y = 60x(1 − x)(2x − 1) meets both, and −2y″ = λ₁ + λ₂x. */
    const char *two = "[problem]\nfunctional = y'^2\nconstraint = y = 0; x y = 1\nfrom = 0\n"
                      "to = 1\nleft = y = 0\nright = y = 0\n";
    assert_statement(two, "xydx=1");
    g_autoptr(RitzScene) scene = test_scene(two, "polynomial", 3);
    const RitzSummaryLine line = ritz_summary_line_of(scene, 0, &(RitzView){0});
    g_assert_cmpstr(line.cells[RITZ_SUMMARY_EXTRA], ==, "λ₁ = −720, λ₂ = 1440");

    g_autoptr(RitzScene) hats = test_scene(SCALES, "linear", 1);
    g_autofree char *sums = ritz_expansion_in_words(hats->tracks[0].result->solution, 0);
    g_assert_nonnull(strstr(sums, "z₁(x) = 250 φ₂"));
}

#define SHEET "region = 0 < x < 2, 0 < y < 1\n[method]\nbasis = bspline\n"

static void test_plane_words(void)
{
    const char *plate = "[problem]\nequation = 2Δ²w = 1\n"
                        "boundary = clamped on x = 0; clamped on x = 2; pinned elsewhere\n" SHEET;
    assert_statement(plate, "2Δ²w=1,Ω:0<x<2,0<y<1,");
    assert_statement(plate, "=0onx=0andx=2,");
    assert_statement(plate, "=0elsewhere");

    /* Varying ∬ |∇u|² gives 2 u_n along a side, which u_n + 3u = 1 turns into 2 − 6u. */
    const char *cooled =
        "[problem]\nfunctional = u_x^2 + u_y^2\nboundary = u_n + 3u = 1 on x = 2\n" SHEET;
    assert_statement(cooled, "(3u−2)ds");
    assert_statement(cooled, "+3u=1onx=2");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    ritz_setup();
    g_test_add_func("/systems/each-has-its-scale", test_each_has_its_scale);
    g_test_add_func("/systems/trace", test_trace);
    g_test_add_func("/systems/handles", test_handles);
    g_test_add_func("/systems/wrapped-hat", test_wrapped_hat);
    g_test_add_func("/systems/double-eigenvalues", test_double_eigenvalues);
    g_test_add_func("/systems/supports", test_supports);
    g_test_add_func("/systems/shared-coefficient", test_shared_coefficient);
    g_test_add_func("/systems/continuum", test_continuum);
    g_test_add_func("/systems/any-view", test_any_view);
    g_test_add_func("/systems/words", test_words);
    g_test_add_func("/systems/plane-words", test_plane_words);
    return g_test_run();
}
