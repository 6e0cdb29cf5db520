/* What the window shows while the reference, or a solve, is slow. */
#include "tests/model/held-reference.h"
#include "tests/window/dialogs.h"
#include "tests/window/results-probe.h"

static gboolean is_unmeasured_at(RitzWindow *window, gsize n)
{
    const RitzScene *scene = ritz_window_get_model(window)->scene;
    return ritz_worker_is_answered(ritz_window_get_model(window)->worker) && !scene->target &&
           scene->n == n;
}

static void test_errors_follow(RitzWindow *window)
{
    harness_load(window, STRING "[method]\nbasis = linear\nn = 9\n");
    g_assert_true(probe_summary_has("max error 0.01")); /* h², since y″ = −8 */
    const int height = gtk_widget_get_height(probe_canvas("solution"));

    hold_references(TRUE);
    harness_retype(harness_widget("problem-to"), "2");
    WAIT_UNTIL(g_strcmp0(harness_entry(window, "problem", "to"), "2") == 0 &&
               is_unmeasured_at(window, 9));
    g_assert_true(probe_summary_has("being checked"));
    g_assert_false(probe_summary_has("max error"));
    g_assert_nonnull(strstr(probe_plot("error")->layout.notice, "will follow"));
    assert_near(probe_solution("solution", 0)->coefficients[4], 4, 1e-12);

    for (const char *const *page = (const char *const[]){"alt+2", "alt+3", "alt+4", "alt+1", NULL};
         *page; page++) {
        const RitzPage before = ritz_window_get_model(window)->options.page;
        harness_key(*page);
        WAIT_UNTIL(ritz_window_get_model(window)->options.page != before);
    }
    harness_retype(harness_widget("box"), "3");
    harness_key("Return");
    WAIT_UNTIL(is_unmeasured_at(window, 3));
    g_assert_cmpuint(probe_solution("solution", 0)->unknowns, ==, 3);
    harness_screenshot(NULL, "unmeasured");

    hold_references(FALSE);
    harness_settle(window);
    g_assert_true(probe_summary_has("max error 0.25"));
    g_assert_cmpstr(probe_plot("error")->layout.notice, ==, "");
    g_assert_cmpint(gtk_widget_get_height(probe_canvas("solution")), ==, height);
}

static void test_progress(RitzWindow *window)
{
    harness_load(window, STRING "[method]\nbasis = linear; bspline\nn = 9\n");
    hold_later_bases(TRUE);
    harness_key("Page_Down");
    GtkWidget *bar = harness_widget("progress-bar");
    WAIT_UNTIL(gtk_progress_bar_get_fraction(GTK_PROGRESS_BAR(bar)) == 0.5);
    g_assert_cmpfloat(gtk_widget_get_opacity(bar), ==, 1);
    harness_screenshot(NULL, "progress");
    hold_later_bases(FALSE);
    g_assert_cmpuint(harness_scene(window)->n, ==, 10);
    g_assert_false(gtk_widget_get_mapped(bar));
}

int main(int argc, char **argv)
{
    harness_init(&argc, &argv);
    harness_add("/waiting/errors-follow", test_errors_follow);
    harness_add("/waiting/progress", test_progress);
    return harness_run();
}
