/* The energy against a nonlinear coefficient, and dragging that coefficient. */
#include "core/solve/fit/member.h"
#include "tests/window/results-probe.h"

#include <math.h>

static const double BEST_ALPHA = 8 / (9 * G_PI), BEST_ENERGY = -4 / (3 * G_PI);

static double coefficient_shown(gsize index)
{
    return probe_solution("solution", 0)->space->method->values[index];
}

/* That of exp(−αr²) in hydrogen. */
static void assert_energy_follows(void)
{
    const double alpha = coefficient_shown(0);
    assert_near(ritz_member_energy(probe_solution("energy", 0)),
                1.5 * alpha - 2 * sqrt(2 * alpha / G_PI), 1e-10);
}

static void test_drag(RitzWindow *window)
{
    g_assert_null(harness_find("energy"));
    harness_load_example(window, "best-gaussian");
    assert_near(coefficient_shown(0), BEST_ALPHA, 1e-9);
    probe_point_at("energy", BEST_ALPHA, BEST_ENERGY);
    harness_press();
    probe_point_at("energy", 0.6, BEST_ENERGY);
    harness_settle(window);
    assert_near(coefficient_shown(0), 0.6, 0.01);
    assert_energy_follows();
    g_assert_nonnull(harness_shows("α is set by hand"));
    harness_screenshot(window, "energy-dragged");

    probe_point_at("energy", 0.1, BEST_ENERGY);
    harness_release();
    harness_settle(window);
    assert_near(coefficient_shown(0), 0.1, 0.01);
    assert_energy_follows();

    harness_xdotool("click --repeat 2 --delay 20 1");
    harness_settle(window);
    assert_near(coefficient_shown(0), BEST_ALPHA, 1e-9);
    g_assert_null(harness_shows("set by hand"));

    probe_keys(window, "Right");
    g_assert_cmpfloat(coefficient_shown(0), >, BEST_ALPHA + 0.005);
    assert_energy_follows();
    probe_keys(window, "Delete");
    assert_near(coefficient_shown(0), BEST_ALPHA, 1e-9);
}

static void test_choose_coefficient(RitzWindow *window)
{
    harness_load(window, "functional = ∫_0^1 (y'^2 + z'^2 + y^2 + 4z^2) dx, y(0) = z(0) = 0, "
                         "y(1) = z(1) = 1\n[method]\n"
                         "trial = y = sinh(p x)/sinh(p); z = sinh(q x)/sinh(q)\n");
    g_assert_cmpstr(probe_plot("energy")->layout.frames[0].x_label, ==, "p");
    probe_click(window, "q");
    g_assert_cmpstr(probe_plot("energy")->layout.frames[0].x_label, ==, "q");
    const double best = probe_solution("solution", 0)->functional;
    probe_point_at("energy", 2, best);
    harness_press();
    probe_point_at("energy", 3, best);
    harness_release();
    harness_settle(window);
    assert_near(coefficient_shown(0), 1, 1e-8);
    assert_near(coefficient_shown(1), 3, 0.05);
    g_assert_cmpfloat(probe_solution("solution", 0)->functional, >, best + 0.01);
    harness_screenshot(window, "energy-chosen");
}

int main(int argc, char **argv)
{
    harness_init(&argc, &argv);
    /* On a busy machine the two clicks of a double click may come far apart. */
    g_object_set(gtk_settings_get_default(), "gtk-double-click-time", 5000, NULL);
    harness_add("/energy/drag", test_drag);
    harness_add("/energy/choose-coefficient", test_choose_coefficient);
    return harness_run();
}
