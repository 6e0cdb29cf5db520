/* What is marked on a map: nodal lines, the conditions of the sides, and an elastic body's stress.
 */
#include "core/base/setup.h"
#include "tests/plot/canvas.h"
#include "tests/plot/scenes.h"
#include "tests/unit/near.h"
#include "ui/plot/plane/body.h"
#include "ui/plot/plane/stress.h"

#include <math.h>

static const RitzStyle LIGHT = {RITZ_THEME_LIGHT, 1};
static const RitzSize SIZE = {640, 480};

#define SQUARE "[problem]\nregion = 0 < x < 1, 0 < y < 1\n"
#define SHEET                                                                                      \
    "[problem]\nfunctional = (u_x^2 + v_y^2 + 0.5 u_x v_y + 0.375 (u_y + v_x)^2)*40/0.9375/2\n"
/* Its modulus is 40, and Poisson's ratio 1/4. */
#define STRETCHED                                                                                  \
    SHEET "region = 0 < x < 2, 0 < y < 1\n"                                                        \
          "boundary = u = 0 on x = 0; v = 0 on y = 0; u = 0.02 on x = 2\n"

static RitzPlot *plot_of(const char *text, const char *basis, gsize n, RitzView view)
{
    g_autoptr(RitzScene) scene = test_scene(text, basis, n);
    return ritz_plot_new(RITZ_FIGURE_SOLUTION, scene, &view, LIGHT, SIZE, NULL);
}

static const RitzMapGrid *grid_of(const RitzPlot *plot)
{
    return plot->data;
}

static double nodal_length(const RitzMap *map)
{
    g_autoptr(GArray) lines = ritz_surface_nodal_lines(&map->surface);
    double length = 0;
    for (guint i = 0; i < lines->len; i += 2) {
        const RitzVector *ends = &g_array_index(lines, RitzVector, i);
        length += hypot(ends[1].x - ends[0].x, ends[1].y - ends[0].y);
    }
    return length;
}

/* The modes of a 3 × 2 rectangle are (1, 1), (2, 1), (1, 2), (3, 1), (2, 2). */
static void test_nodal_lines_of_a_rectangle(void)
{
    static const double lengths[] = {0, 2, 3, 4, 5};
    static const char *const bases[] = {"sine", "bspline"};
    for (gsize b = 0; b < G_N_ELEMENTS(bases); b++) {
        g_autoptr(RitzPlot) plot = plot_of("[problem]\nregion = 0 < x < 3, 0 < y < 2\nmodes = 5\n"
                                           "equation = -Δu = lambda u\nboundary = u = 0\n",
                                           bases[b], 6, (RitzView){.all_modes = TRUE});
        for (gsize mode = 0; mode < G_N_ELEMENTS(lengths); mode++)
            assert_near(nodal_length(&grid_of(plot)->maps[mode]), lengths[mode],
                        0.03 * lengths[mode] + 1e-12);
    }
}

/* The sixth mode of a drum has a circle at the ratio of J₀'s first two zeros. */
static void test_sand_on_a_drum(void)
{
    const double radius = 2.404825557696 / 5.520078110286;
    g_autoptr(RitzPlot) plot =
        plot_of("[problem]\nregion = x^2 + y^2 < 1\nmodes = 6\n"
                "equation = -Δu = lambda u\nboundary = u = 0\n",
                "triangles:3", 4, (RitzView){.mode = 5, .map = RITZ_MAP_SAND});
    const RitzMap *map = grid_of(plot)->maps;
    assert_near(nodal_length(map), 2 * G_PI * radius, 0.01);
    g_autoptr(TestImage) image = test_render(plot, RITZ_LAYER_DATA);
    const RitzColour plate = map->bands.colours[0];
    g_assert_cmpuint(test_count_colour(image, test_around(map->frame, 0, radius, 1), plate), ==, 0);
    g_assert_cmpuint(test_count_colour(image, test_around(map->frame, 0, 0.7, 1), plate), >, 0);
    g_assert_cmpuint(test_count_ink(image, test_around(map->frame, 0.8, 0.8, 3)), ==, 0);
}

/* The labels of the sides through the middles of the box's left, right, bottom and top. */
static void check_sides(const char *text, const char *expected)
{
    g_autoptr(RitzMethod) method = test_method(text);
    const RitzDomain *domain = method->problem->domain;
    const RitzPoint middle = ritz_between(domain->low, domain->high, 0.5);
    const RitzPoint places[] = {{domain->low.x, middle.y},
                                {domain->high.x, middle.y},
                                {middle.x, domain->low.y},
                                {middle.x, domain->high.y}};
    g_autofree RitzSideMark *marks = ritz_side_marks(method->problem);
    g_autoptr(GString) found = g_string_new(NULL);
    for (gsize p = 0; p < G_N_ELEMENTS(places); p++) {
        for (gsize side = 0; side < domain->part_count; side++) {
            const RitzPoint at = ritz_arc_point(&ritz_domain_region(domain)->sides[side], 0.5);
            g_autofree char *label = ritz_side_label(marks[side], &method->problem->symbols);
            if (hypot(at.x - places[p].x, at.y - places[p].y) < 1e-9)
                g_string_append_printf(found, "%s%s", p ? "; " : "", label);
        }
    }
    g_assert_cmpstr(found->str, ==, expected);
}

static void test_kinds_of_side(void)
{
    check_sides(SQUARE "equation = -Δu = 1\nboundary = u = y on x = 0; u_n + 2u = 1 on x = 1; "
                       "u_n = x on y = 0; u_n = 0 elsewhere\n",
                "Fixed; Robin; Neumann; Neumann");
    check_sides(SQUARE "functional = u_x^2 + u_y^2 - u\nboundary = u = 0 on y = 1\n",
                "Free; Free; Free; Fixed");
    check_sides(SQUARE "functional = w_xx^2 + w_yy^2 + 2 w_xy^2 - w\n"
                       "boundary = clamped on x = 0; pinned on x = 1; w_n = 0 on y = 0\n",
                "Clamped; Pinned; Sliding; Free");
    check_sides(STRETCHED, "u held; u held; v held; Free");
}

static void test_sketch_fits_its_room(void)
{
    g_autoptr(RitzMethod) method =
        test_method("[problem]\nregion = 1 < x^2 + y^2 < 4\nequation = -Δu = 1\n"
                    "boundary = u = 0 on x^2 + y^2 = 1; u_n + u = 0 elsewhere\n");
    RitzBorder border = ritz_border_of(method->problem);
    const RitzBorder unknown = {.domain = border.domain};
    const RitzRect room = {20, 20, 200, 150}, all = {0, 0, 240, 190};
    TestImage *images[2];
    for (gsize i = 0; i < G_N_ELEMENTS(images); i++) {
        images[i] =
            cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)all.width, (int)all.height);
        cairo_t *cr = cairo_create(images[i]);
        ritz_border_sketch(i ? &unknown : &border, LIGHT, room, cr);
        cairo_destroy(cr);
        g_assert_cmpuint(test_count_ink(images[i], room), >, 5000);
        g_assert_cmpuint(test_count_ink(images[i], room), ==, test_count_ink(images[i], all));
        g_assert_cmpuint(test_count_ink(images[i], (RitzRect){110, 76, 20, 20}), ==,
                         0); /* the hole */
    }
    g_assert_false(test_same_pixels(images[0], images[1]));
    cairo_surface_destroy(images[0]);
    cairo_surface_destroy(images[1]);
    ritz_border_clear(&border);
}

/* A strain of 1/100 takes a stress of 0.4, and the sheet narrows by a quarter of that strain. */
static void test_stretched_sheet(void)
{
    g_autoptr(RitzPlot) plot = plot_of(STRETCHED, "bspline", 2, (RitzView){0});
    const RitzMap *map = grid_of(plot)->maps;
    g_assert_cmpuint(grid_of(plot)->count, ==, 1);
    g_assert_cmpstr(grid_of(plot)->remark, ==, "Displacements × 10");
    const RitzPoint corner = ritz_map_pixel(plot, map, (RitzPoint){2, 1});
    assert_near(ritz_axis_value(&map->frame->x, corner.x), 2.2, 1e-9);
    assert_near(ritz_axis_value(&map->frame->y, corner.y), 0.975, 1e-9);
    g_assert_true(ritz_rect_contains(map->frame->area, corner.x, corner.y));

    RitzPoint at;
    g_assert_nonnull(ritz_map_grid_point(plot, ritz_axis_pixel(&map->frame->x, 2.09),
                                         ritz_axis_pixel(&map->frame->y, 0.39), &at));
    g_autoptr(GPtrArray) lines = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    ritz_body_read(map, at, lines);
    g_autofree char *text = g_strjoinv("; ", (char **)lines->pdata);
    g_assert_cmpstr(text, ==, "u = 0.019,  v = −0.001; |σ| = 0.4; σxx = 0.4; σyy = 0; σxy = 0");
}

static void test_other_systems_get_a_map_each(void)
{
    const char *text = SQUARE "functional = u_x^2 + u_y^2 + v_x^2 + v_y^2 + u_x v_y\n"
                              "boundary = u = x; v = 5 - y\n";
    g_autoptr(RitzPlot) both = plot_of(text, "bspline", 2, (RitzView){0});
    g_autoptr(RitzPlot) second =
        plot_of(text, "bspline", 2, (RitzView){.components = RITZ_COMPONENTS_ONE, .component = 1});
    g_assert_false(ritz_problem_is_elastic(both->scene->problem));
    g_assert_cmpuint(grid_of(both)->count, ==, 2);
    g_assert_cmpuint(grid_of(second)->count, ==, 1);
    const RitzPoint corner = {1, 1};
    assert_near(ritz_surface_near(&grid_of(both)->maps[0].surface, corner), 1, 1e-9);
    assert_near(ritz_surface_near(&grid_of(both)->maps[1].surface, corner), 4, 1e-9);
    assert_near(ritz_surface_near(&grid_of(second)->maps[0].surface, corner), 4, 1e-9);
}

/* Kirsch: at a small hole the stress is 3 times the pull across it, and −1 times along it. The
 * sheet is 20 radii wide each way, which adds less than 1 %. */
static void test_sheet_with_a_hole(void)
{
    g_autoptr(RitzPlot) plot = plot_of(SHEET "region = 0 < x < 20, 0 < y < 20, x^2 + y^2 > 1\n"
                                             "boundary = u = 0 on x = 0; v = 0 on y = 0; "
                                             "(u_x + v_y/4)*40/0.9375 = 1 on x = 20\n",
                                       "triangles:3", 4, (RitzView){0});
    const RitzMap *map = grid_of(plot)->maps;
    const RitzField field = ritz_solution_field(map->track->result->solution, 0);
    RitzStress stresses[2];
    ritz_stresses(plot->scene->problem, &field, (double[]){0, 1}, (double[]){1, 0}, 2, stresses);
    assert_near(stresses[0].xx, 3, 0.06);
    assert_near(stresses[1].yy, -1, 0.06);
    assert_near(ritz_map_size(map), 3, 0.06);
    g_assert_nonnull(strstr(map->caption, ritz_number_short(ritz_map_size(map), 4).text));
}

/* On paper as on the screen, a linear triangle has one colour. */
static void test_steps_keep_to_their_triangles(void)
{
    g_autoptr(RitzScene) scene = test_scene("plane-l-shape", "triangles", 2);
    for (RitzTheme theme = RITZ_THEME_LIGHT; theme <= RITZ_THEME_PRINT; theme++) {
        g_autoptr(RitzPlot) plot =
            ritz_plot_new(RITZ_FIGURE_SOLUTION, scene, &(RitzView){.derivative = 1},
                          (RitzStyle){theme, 1}, SIZE, NULL);
        g_autoptr(TestImage) image = test_render(plot, RITZ_LAYER_DATA);
        const RitzMap *map = grid_of(plot)->maps;
        for (gsize node = 0; node < map->surface.lattice->node_count; node++) {
            const RitzPoint at =
                ritz_between(ritz_lattice_node(map->surface.lattice, (guint32)node),
                             ritz_map_step_middle(map, node), 0.5);
            double slope;
            ritz_map_evaluate(map, RITZ_QUANTITY_SLOPE, FALSE, &at.x, &at.y, 1, &slope);
            const guint band = MIN((guint)(slope / map->bands.step), map->bands.count - 1);
            const RitzRect around = test_around(map->frame, at.x, at.y, 1);
            g_assert_cmpuint(test_count_colour(image, around, map->bands.colours[band]), ==,
                             test_count_ink(image, around));
        }
    }
}

int main(int argc, char **argv)
{
    ritz_setup();
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/plane/marks/nodal-lines", test_nodal_lines_of_a_rectangle);
    g_test_add_func("/plane/marks/kinds-of-side", test_kinds_of_side);
    g_test_add_func("/plane/marks/sketch", test_sketch_fits_its_room);
    g_test_add_func("/plane/marks/stretched-sheet", test_stretched_sheet);
    g_test_add_func("/plane/marks/other-systems", test_other_systems_get_a_map_each);
    g_test_add_func("/plane/marks/sand-on-a-drum", test_sand_on_a_drum);
    g_test_add_func("/plane/marks/sheet-with-a-hole", test_sheet_with_a_hole);
    g_test_add_func("/plane/marks/steps", test_steps_keep_to_their_triangles);
    return g_test_run();
}
