/* Moving nodes, grading the mesh, and trying to beat Ritz. */
#include "core/base/number.h"
#include "tests/window/results-probe.h"

#include <math.h>

static const RitzMesh *mesh_shown(void)
{
    return &probe_solution("solution", 0)->space->lines[0]->mesh;
}

static double error_shown(void)
{
    return probe_plot("error")->scene->tracks[0].result->errors.of[RITZ_NORM_MAX];
}

static const char *message(void)
{
    return gtk_inscription_get_text(GTK_INSCRIPTION(harness_widget("message")));
}

static void take_up(RitzWindow *window, const char *tool)
{
    harness_choose(harness_widget("hands_on"), tool);
    harness_settle(window);
}

static void point_at_handle(RitzHitKind kind, gsize index)
{
    double x = 0, y = 0;
    g_assert_true(ritz_plot_handle(probe_plot("solution"), (RitzHit){kind, 0, index, 0}, &x, &y));
    harness_move(probe_canvas("solution"), x, y);
}

static void double_click(RitzWindow *window)
{
    harness_xdotool("click --repeat 2 --delay 20 1");
    harness_settle(window);
}

static void test_nodes_by_pointer(RitzWindow *window)
{
    const double even_error = error_shown();
    take_up(window, "Move Nodes");
    g_assert_nonnull(strstr(message(), "Drag a node"));
    point_at_handle(RITZ_HIT_NODE, 5);
    harness_press();
    probe_point_at("solution", 0.55, 0.2);
    harness_settle(window);
    assert_near(ritz_mesh_node(mesh_shown(), 5), 0.55, 0.003);
    g_assert_cmpfloat(error_shown(), >, 1.5 * even_error);
    probe_point_at("solution", 0.9, 0.2);
    harness_release();
    harness_settle(window);
    g_assert_cmpfloat(ritz_mesh_node(mesh_shown(), 5), <, 0.6);
    g_assert_cmpfloat(ritz_mesh_node(mesh_shown(), 3), ==, 0.3);
    probe_keys(window, "ctrl+z");
    g_assert_null(mesh_shown()->nodes);

    probe_point_at("solution", 0.25, 0.2);
    double_click(window);
    g_assert_true(probe_summary_has("Linear, 10 unknowns"));
    g_assert_cmpstr(harness_text(harness_widget("slider")), ==, "10");
    assert_near(ritz_mesh_node(mesh_shown(), 3), 0.25, 0.003);

    point_at_handle(RITZ_HIT_NODE, 8);
    double_click(window);
    g_assert_cmpuint(mesh_shown()->elements, ==, 10);
    g_assert_cmpfloat(ritz_mesh_node(mesh_shown(), 8), ==, 0.8);

    probe_click(window, "Even");
    assert_near(error_shown(), even_error, 1e-12);
    probe_keys(window, "Escape");
    g_assert_null(harness_find("message"));
    g_assert_false(probe_plot("solution")->view.node_handles);
}

static void test_nodes_by_keys(RitzWindow *window)
{
    probe_keys(window, "alt+4 ctrl+m Right Left shift+Right shift+Right");
    const double moved = ritz_mesh_node(mesh_shown(), 4);
    g_assert_true(moved > 0.41 && moved < 0.44);
    probe_keys(window, "Insert");
    assert_near(ritz_mesh_node(mesh_shown(), 5), (moved + 0.5) / 2, 0.003);
    probe_keys(window, "Delete Delete");
    g_assert_cmpuint(mesh_shown()->elements, ==, 9);
    g_assert_cmpfloat(ritz_mesh_node(mesh_shown(), 4), ==, 0.5);

    probe_set_n(window, "1");
    probe_keys(window, "ctrl+m ctrl+m Right Delete");
    harness_label("The last node cannot be removed.");
}

static void test_grading(RitzWindow *window)
{
    harness_load_example(window, "boundary-layer");
    const double even_error = error_shown();
    take_up(window, "Grade the Mesh");
    g_assert_cmpuint(mesh_shown()->elements, ==, 10);
    g_assert_cmpfloat(ritz_mesh_node(mesh_shown(), 1), <, 0.04);
    g_assert_cmpfloat(error_shown(), <, even_error / 4);
    probe_keys(window, "ctrl+shift+g");
    assert_near(error_shown(), even_error, 1e-12);

    harness_load_example(window, "monomials");
    probe_keys(window, "ctrl+g");
    WAIT_UNTIL(harness_shows("The chosen bases have no mesh"));
}

static void test_beat_ritz(RitzWindow *window)
{
    take_up(window, "Try to Beat Ritz");
    const double best = probe_solution("solution", 0)->functional;
    point_at_handle(RITZ_HIT_COEFFICIENT, 4);
    g_assert_cmpuint(ritz_canvas_get_lit(RITZ_CANVAS(probe_canvas("basis"))).index, ==, 4);
    harness_press();
    probe_point_at("solution", 0.5, 0.7);
    harness_settle(window);

    /* A hat of height δ has the energy δ² (2/h + 2π²h/3). */
    const RitzPerturbation *moved = &probe_plot("solution")->scene->perturbed;
    const double energy = moved->change * moved->change * (20 + 0.2 * G_PI * G_PI / 3);
    assert_near(moved->result->solution->coefficients[4], 0.7, 0.015);
    assert_near(moved->result->solution->functional - best, energy, 1e-9);
    const RitzNumberText gap = ritz_number_short(energy, 4);
    g_autofree char *rise = g_strdup_printf("raises J by %s,", gap.text);
    g_autofree char *equal = g_strdup_printf("energy is %s.", gap.text);
    g_assert_true(g_str_has_prefix(message(), "Moving c₅"));
    g_assert_true(strstr(message(), rise) && strstr(message(), equal));
    harness_release();

    probe_click(window, "Put Back");
    g_assert_null(probe_plot("solution")->scene->perturbed.result);

    probe_keys(window, "ctrl+b ctrl+b Left Left Down Down");
    moved = &probe_plot("solution")->scene->perturbed;
    g_assert_cmpuint(moved->index, ==, 3);
    g_assert_cmpfloat(moved->change, <, -0.03);
    probe_keys(window, "Escape");
    g_assert_null(probe_plot("solution")->scene->perturbed.result);
}

static void test_beat_rayleigh(RitzWindow *window)
{
    harness_load_example(window, "string");
    probe_keys(window, "ctrl+b Right Down");
    g_assert_nonnull(strstr(message(), "raises the Rayleigh quotient"));
    g_assert_cmpfloat(probe_plot("solution")->scene->perturbed.result->solution->eigenvalues[0], >,
                      probe_solution("solution", 0)->eigenvalues[0]);

    harness_load_example(window, "convection");
    probe_keys(window, "ctrl+b");
    harness_label("This equation has no functional, so there is no J to beat.");
    g_assert_null(harness_find("message"));
}

int main(int argc, char **argv)
{
    harness_init(&argc, &argv);
    /* On a busy machine the two clicks of a double click may come far apart. */
    g_object_set(gtk_settings_get_default(), "gtk-double-click-time", 5000, NULL);
    harness_add("/hands-on/nodes-by-pointer", test_nodes_by_pointer);
    harness_add("/hands-on/nodes-by-keys", test_nodes_by_keys);
    harness_add("/hands-on/grading", test_grading);
    harness_add("/hands-on/beat-ritz", test_beat_ritz);
    harness_add("/hands-on/beat-rayleigh", test_beat_rayleigh);
    return harness_run();
}
