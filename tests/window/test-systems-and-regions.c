/* From New to a system, a periodic problem, supports, an ellipse and a plate, by keys and pointer.
 */
#include "core/space/field.h"
#include "tests/unit/near.h"
#include "tests/window/harness.h"

#include <math.h>

#define WAIT_FOR_ENTRY(window, key, text)                                                          \
    WAIT_UNTIL(g_strcmp0(harness_entry(window, "problem", key), text) == 0)

/* In the last of the bases. */
static double value_of(RitzWindow *window, guint component, double x, double y)
{
    const RitzScene *scene = harness_scene(window);
    g_assert_no_error(scene->tracks[scene->track_count - 1].error);
    const RitzSolution *solution = scene->tracks[scene->track_count - 1].result->solution;
    const RitzField field = ritz_field_in(solution->space, solution->coefficients);
    double values[RITZ_MAX_COMPONENTS];
    ritz_field_values(&field, &scene->problem->symbols, &x, &y, 1, values);
    return values[component];
}

static void start_with(RitzWindow *window, const char *key, const char *text)
{
    harness_key("ctrl+n");
    WAIT_UNTIL(!harness_find("shown-title"));
    harness_settle(window);
    harness_key("ctrl+l");
    harness_type(text);
    WAIT_FOR_ENTRY(window, key, text);
    harness_settle(window);
}

static void choose(RitzWindow *window, const char *list, const char *item)
{
    harness_choose(harness_widget(list), item);
    harness_settle(window);
}

static const char *chosen(const char *list)
{
    return gtk_string_object_get_string(
        gtk_drop_down_get_selected_item(GTK_DROP_DOWN(harness_widget(list))));
}

static void test_system(RitzWindow *window)
{
    g_assert_null(harness_find("left-kind-2"));
    start_with(window, "functional", "y'^2 + z'^2 - 4z");
    assert_near(value_of(window, 1, 0.5, 0), 0.25, 1e-10);
    harness_retype(harness_widget("problem-right"), "3");
    choose(window, "right-kind-2", "Free");
    assert_near(value_of(window, 0, 0.5, 0), 1.5, 1e-10);
    assert_near(value_of(window, 1, 1, 0), 1, 1e-10);
    harness_screenshot(window, "system");

    harness_retype(harness_widget("problem-left-2"), "1 +");
    WAIT_UNTIL(
        gtk_widget_has_css_class(harness_find_text(harness_widget("problem-left-2")), "mistaken"));
    harness_type(" 1");
    WAIT_FOR_ENTRY(window, "left", "y = 0; z = 1 + 1");
    harness_click(harness_label("Equation"));
    WAIT_UNTIL(harness_entry(window, "problem", "equation"));
    assert_near(value_of(window, 1, 1, 0), 3, 1e-10);
    harness_screenshot(window, "equations");

    harness_retype(harness_widget("problem-equation"), "-y'' = 0");
    WAIT_UNTIL(!harness_find("left-kind-2"));
    assert_near(value_of(window, 0, 0.5, 0), 1.5, 1e-10);
}

static void test_equations(RitzWindow *window)
{
    start_with(window, "equation", "-u'' = v; -v'' = 384");
    assert_near(value_of(window, 0, 0.5, 0), 5, 0.01);
    harness_retype(harness_widget("problem-exact"), "u = 16x (1 - 2x^2 + x^3); v = 192x (1 - x)");
    g_assert_nonnull(harness_scene(window)->problem->exact[1]);
    g_assert_null(harness_find("mistake"));
}

static void test_periodic(RitzWindow *window)
{
    start_with(window, "functional", "y'^2 + y^2 - 4y cos x");
    harness_retype(harness_widget("problem-to"), "2pi");
    choose(window, "left-kind", "Periodic");
    g_assert_cmpstr(chosen("right-kind"), ==, "Periodic");
    assert_near(value_of(window, 0, 0, 0), 1, 0.02);
    harness_screenshot(window, "periodic");
    choose(window, "right-kind", "Fixed");
    g_assert_cmpstr(chosen("left-kind"), ==, "Free");
    assert_near(value_of(window, 0, 2 * G_PI, 0), 0, 1e-12);
}

static void test_infinite(RitzWindow *window)
{
    start_with(window, "equation", "y'' = y - 2, y(0) = 0, y(inf) = 2");
    g_assert_cmpstr(chosen("right-kind"), ==, "Limit");
    assert_near(value_of(window, 0, 1, 0), 2 - 2 / G_E, 0.02);
    harness_screenshot(window, "infinite");
    choose(window, "right-kind", "Dies out");
    harness_retype(harness_widget("problem-equation"), "y'' = y - exp(-2x)");
    assert_near(value_of(window, 0, 1, 0), (exp(-1) - exp(-2)) / 3, 0.005);
    g_assert_cmpstr(chosen("right-kind"), ==, "Dies out");
}

static void test_supports(RitzWindow *window)
{
    start_with(window, "equation", "w'''' = 192, 0 < x < 2, w(0) = w(2) = 0");
    g_assert_cmpstr(chosen("right-kind"), ==, "Pinned");
    harness_click(harness_widget("more-label"));
    harness_retype(harness_widget("problem-conditions"), "w(1) = 0");
    WAIT_FOR_ENTRY(window, "conditions", "w(1) = 0");
    assert_near(value_of(window, 0, 0.5, 0), 1, 0.05);
    harness_screenshot(window, "supports");
    choose(window, "left-kind", "Clamped");
    assert_near(value_of(window, 0, 1, 0), 0, 1e-12);
}

static void test_ellipse(RitzWindow *window)
{
    g_assert_null(harness_find("region-sketch"));
    start_with(window, "equation", "-laplacian(u) = 2 in x^2/4 + y^2 < 1, u = 0 on the boundary");
    g_assert_cmpstr(harness_text(harness_widget("problem-region")), ==, "x^2/4 + y^2 < 1");
    g_assert_null(harness_find("left-kind"));
    assert_near(value_of(window, 0, 0, 0), 0.8, 0.06);
    harness_screenshot(window, "ellipse");

    /* The new side has no condition until it is picked and given one. */
    harness_retype(harness_widget("problem-boundary"), "u = 0 on x^2/4 + y^2 = 1");
    harness_retype(harness_widget("problem-region"), "x^2/4 + y^2 < 1, x > 0");
    GtkWidget *sketch = harness_widget("region-sketch");
    GListModel *names = gtk_drop_down_get_model(GTK_DROP_DOWN(harness_widget("side-name")));
    WAIT_UNTIL(g_list_model_get_n_items(names) == 3 && harness_shows("the side x = 0"));
    harness_screenshot(window, "unset-side");
    harness_settle(window);
    const int height = gtk_widget_get_height(sketch);
    harness_move(sketch, (gtk_widget_get_width(sketch) - 0.8 * height) / 2, 0.45 * height);
    harness_xdotool("click 1");
    WAIT_UNTIL(g_str_equal(chosen("side-name"), "x = 0"));
    choose(window, "side-kind", "Neumann");
    WAIT_UNTIL(strstr(harness_entry(window, "problem", "boundary"), "u_n = 0 on x = 0"));
    assert_near(value_of(window, 0, 0, 0), 0.8, 0.06);
    harness_screenshot(window, "half-ellipse");

    harness_key("ctrl+z");
    harness_click(harness_label("Write “u = 0 on x^2/4 + y^2 = 1; u = 0 elsewhere”"));
    assert_near(value_of(window, 0, 0, 0), 0, 1e-12);
}

static void test_trial_in_the_plane(RitzWindow *window)
{
    start_with(window, "equation", "-u_xx - u_yy = 4 in the unit disk, u = 0 on the boundary");
    harness_click(harness_widget("basis-custom"));
    harness_settle(window);
    harness_type("c (1 - x^2 - y^2)");
    WAIT_UNTIL(g_strcmp0(harness_entry(window, "method", "trial"), "c (1 - x^2 - y^2)") == 0);
    assert_near(value_of(window, 0, 0, 0), 1, 1e-9);
    harness_click(harness_widget("more-label"));
    harness_widget("problem-guess");
    g_assert_null(harness_find("method-nodes"));
    harness_screenshot(window, "trial-in-the-plane");
}

static void test_plate(RitzWindow *window)
{
    harness_choose(harness_widget("domain"), "in the plane");
    harness_retype(harness_widget("problem-equation"), "w_xxxx + 2w_xxyy + w_yyyy = 1000");
    WAIT_UNTIL(g_str_equal(chosen("side-kind"), "Pinned"));
    assert_near(value_of(window, 0, 0.5, 0.5), 4.062, 0.1); /* Timoshenko's tables */
    choose(window, "side-kind", "Clamped");
    WAIT_FOR_ENTRY(window, "boundary", "clamped");
    assert_near(value_of(window, 0, 0.5, 0.5), 1.265, 0.03);
    choose(window, "side-name", "y = 1");
    choose(window, "side-kind", "Pinned");
    WAIT_FOR_ENTRY(window, "boundary", "pinned on y = 1; clamped elsewhere");
    assert_near(value_of(window, 0, 0.5, 0.5), 1.57, 0.04);
    harness_screenshot(window, "plate");
}

int main(int argc, char **argv)
{
    harness_init(&argc, &argv);
    harness_add("/stating/system", test_system);
    harness_add("/stating/equations", test_equations);
    harness_add("/stating/trial-in-the-plane", test_trial_in_the_plane);
    harness_add("/stating/periodic", test_periodic);
    harness_add("/stating/infinite", test_infinite);
    harness_add("/stating/supports", test_supports);
    harness_add("/stating/ellipse", test_ellipse);
    harness_add("/stating/plate", test_plate);
    return harness_run();
}
