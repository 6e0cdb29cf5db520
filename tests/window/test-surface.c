/* Surfaces in the plane: turning them, and keeping their angles. */
#include "tests/window/results-probe.h"

static void assert_angles(const char *figure, int azimuth, int elevation)
{
    const RitzAngles angles = ritz_view_angles(&probe_plot(figure)->view);
    g_assert_cmpint(angles.azimuth, ==, azimuth);
    g_assert_cmpint(angles.elevation, ==, elevation);
}

static void show_surfaces(RitzWindow *window, const char *example)
{
    g_assert_null(harness_shows("3D"));
    harness_load_example(window, example);
    probe_click(window, "3D");
    g_assert_true(probe_plot("solution")->layout.frames[0].flags & RITZ_FRAME_TURNS);
}

static void test_turn_by_pointer(RitzWindow *window)
{
    show_surfaces(window, "plane-l-shape");
    const double before = probe_brightness(probe_canvas("error"));
    harness_drag(probe_canvas("solution"), 150, 150, 250, 200);
    harness_settle(window);
    assert_angles("solution", -10, 50);
    assert_angles("basis", -10, 50);
    g_assert_cmpfloat(probe_brightness(probe_canvas("error")), !=, before);
    g_assert_null(harness_shows("Reset Zoom"));

    probe_keys(window, "Page_Down");
    assert_angles("solution", -10, 50);
    harness_drag(probe_canvas("solution"), 150, 250, 150, 60);
    harness_settle(window);
    assert_angles("solution", -10, 0);

    harness_move(probe_canvas("solution"), 100, 100);
    harness_xdotool("click --repeat 2 --delay 20 1");
    WAIT_UNTIL(!harness_entry(window, "view", "angles"));
    harness_settle(window);
    assert_angles("error", 30, 30);
}

static void test_turn_by_keys_and_reopen(RitzWindow *window)
{
    show_surfaces(window, "plane-triangle");
    harness_move(probe_canvas("basis"), 4, 4);
    harness_xdotool("click 1");
    probe_keys(window, "Right 0 Left Left Down");
    assert_angles("solution", 50, 40);
    RitzDocument *document = ritz_window_get_model(window)->document;
    g_assert_false(ritz_document_get_modified(document));
    g_autofree char *text = ritz_source_text(ritz_document_get_source(document));

    probe_click(window, "3D");
    g_assert_false(probe_plot("solution")->layout.frames[0].flags & RITZ_FRAME_TURNS);
    harness_load_example(window, "rod");
    harness_load(window, text);
    g_assert_true(probe_plot("solution")->layout.frames[0].flags & RITZ_FRAME_TURNS);
    assert_angles("solution", 50, 40);
}

static void test_turn_in_present(RitzWindow *window)
{
    show_surfaces(window, "plane-torsion");
    probe_keys(window, "F5");
    WAIT_UNTIL(gtk_window_is_fullscreen(GTK_WINDOW(window)));
    harness_settle(window);
    harness_drag(probe_canvas("solution"), 250, 200, 150, 200);
    harness_settle(window);
    assert_angles("solution", 70, 30);
}

static void test_sand(RitzWindow *window)
{
    harness_load_example(window, "plane-membrane");
    const double before = probe_brightness(probe_canvas("solution"));
    harness_choose(harness_find_in(gtk_widget_get_parent(probe_canvas("solution")), "menu"),
                   "Sand on the Nodal Lines");
    harness_settle(window);
    g_assert_cmpstr(probe_plot("solution")->layout.title, ==, "Nodal lines");
    g_assert_cmpfloat(probe_brightness(probe_canvas("solution")), <, before - 0.05);
}

int main(int argc, char **argv)
{
    harness_init(&argc, &argv);
    /* On a busy machine the two clicks of a double click may come far apart. */
    g_object_set(gtk_settings_get_default(), "gtk-double-click-time", 5000, NULL);
    harness_add("/surface/turn-by-pointer", test_turn_by_pointer);
    harness_add("/surface/turn-by-keys-and-reopen", test_turn_by_keys_and_reopen);
    harness_add("/surface/turn-in-present", test_turn_in_present);
    harness_add("/surface/sand", test_sand);
    return harness_run();
}
