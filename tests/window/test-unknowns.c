/* The chooser of several unknowns; the tools in each one's frame, and on a half-line. */
#include "tests/window/results-probe.h"
#include "ui/widgets/component-chooser.h"
#include "ui/widgets/table-view.h"

static GtkWidget *chooser(void)
{
    return harness_find_type(harness_widget("results"), RITZ_TYPE_COMPONENT_CHOOSER);
}

static void choose(RitzWindow *window, const char *item)
{
    harness_choose(chooser(), item);
    harness_settle(window);
}

static const RitzLayout *layout_of(const char *figure)
{
    return &probe_plot(figure)->layout;
}

static void test_chooser(RitzWindow *window)
{
    g_assert_null(chooser());
    harness_load_example(window, "timoshenko");
    g_assert_true(probe_formula_has("statement", "θ]"));
    g_assert_cmpuint(layout_of("solution")->frame_count, ==, 2);
    g_assert_cmpuint(layout_of("basis")->frame_count, ==, 4);

    choose(window, "Only θ");
    g_assert_cmpstr(harness_entry(window, "view", "component"), ==, "θ");
    g_assert_cmpuint(layout_of("solution")->frame_count, ==, 1);
    g_assert_cmpstr(layout_of("error")->frames[0].y_label, ==, "|θₙ − θ|");
    probe_click(window, "θ′");
    g_assert_cmpstr(layout_of("solution")->frames[0].y_label, ==, "θ′");
    probe_keys(window, "ctrl+d");

    choose(window, "Curve");
    g_assert_cmpstr(layout_of("solution")->frames[0].x_label, ==, "w");
    g_assert_cmpuint(layout_of("error")->frame_count, ==, 2);
    probe_point_at("solution", 0.05, 0.1);
    harness_xdotool("click 4");
    harness_settle(window);
    g_assert_nonnull(harness_entry(window, "view", "zoom-solution"));
    choose(window, "All");
    g_assert_null(harness_entry(window, "view", "zoom-solution"));
    g_assert_cmpuint(layout_of("solution")->frame_count, ==, 2);

    harness_load_example(window, "rod");
    g_assert_null(chooser());
}

static gboolean table_has(const char *id, const char *part)
{
    g_autofree char *text = ritz_table_view_get_text(RITZ_TABLE_VIEW(harness_widget(id)));
    return strstr(text, part) != NULL;
}

/* y = 7x and z = 5x(1 − x). */
static void test_table(RitzWindow *window)
{
    harness_load(window, "[problem]\nequation = y'' = 0; -z'' = 10\nfrom = 0\nto = 1\n"
                         "left = y = 0; z = 0\nright = y = 7; z = 0\n"
                         "[method]\nbasis = polynomial\nn = 1\n");
    probe_keys(window, "alt+4");
    g_assert_true(table_has("table_view", "3.500") && table_has("table_view", "1.250"));
    choose(window, "Only z");
    g_assert_false(table_has("table_view", "3.500"));
    g_assert_true(table_has("table_view", "1.250"));
    g_assert_true(table_has("coefficient_view", "5"));
    choose(window, "Only y");
    g_assert_true(table_has("table_view", "3.500"));
    g_assert_false(table_has("coefficient_view", "5"));
}

static void test_nodes_on_half_line(RitzWindow *window)
{
    harness_load(window, "[problem]\nequation = y'' = y, y(0) = 1, y(inf) = 0\n"
                         "[method]\nbasis = linear\nn = 5\n");
    probe_keys(window, "ctrl+m");
    const RitzAxis axis = layout_of("solution")->frames[0].x;
    double x = 0, y = 0;
    g_assert_true(
        ritz_plot_handle(probe_plot("solution"), (RitzHit){RITZ_HIT_NODE, 0, 1, 0}, &x, &y));
    harness_drag(probe_canvas("solution"), x, y, ritz_axis_pixel(&axis, 0.25), y);
    harness_settle(window);
    assert_near(ritz_mesh_node(&probe_solution("solution", 0)->space->lines[0]->mesh, 1), 0.25,
                0.02);
}

/* The pointer strays into another frame, and the handle keeps to its own. */
static void test_beat_second_unknown(RitzWindow *window)
{
    harness_load_example(window, "geodesic");
    probe_keys(window, "ctrl+b");
    const RitzHit handle = {RITZ_HIT_COEFFICIENT, 0, 3, 0};
    const RitzFrame frame = layout_of("solution")->frames[1];
    double x = 0, y = 0;
    g_assert_true(ritz_plot_handle(probe_plot("solution"), handle, &x, &y));
    g_assert_true(ritz_rect_contains(frame.area, x, y));
    const double before = ritz_axis_value(&frame.y, y), after = 0.8;
    harness_drag(probe_canvas("solution"), x, y, frame.area.x - 100,
                 ritz_axis_pixel(&frame.y, after));
    const RitzPerturbation *moved = &harness_scene(window)->perturbed;
    g_assert_cmpuint(moved->index, ==, handle.index);
    assert_near(moved->change, after - before, 0.02);
    harness_screenshot(window, "beat-geodesic");

    /* After a change of layout GTK repeats the last motion, which must leave the handle lit. */
    harness_move(probe_canvas("solution"), frame.area.x - 100, ritz_axis_pixel(&frame.y, after));
    harness_settle(window);

    probe_keys(window, "Right");
    g_assert_cmpuint(ritz_canvas_get_lit(RITZ_CANVAS(probe_canvas("solution"))).index, ==, 5);
}

int main(int argc, char **argv)
{
    harness_init(&argc, &argv);
    harness_add("/unknowns/chooser", test_chooser);
    harness_add("/unknowns/table", test_table);
    harness_add("/unknowns/half-line", test_nodes_on_half_line);
    harness_add("/unknowns/beat", test_beat_second_unknown);
    return harness_run();
}
