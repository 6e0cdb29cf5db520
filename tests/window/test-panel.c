/* The side panel, under a real pointer and keyboard. */
#include "core/domain/region.h"
#include "tests/unit/near.h"
#include "tests/window/harness.h"

#define ROD "y'^2 + pi^2 y^2 - 4 pi^2 y sin(pi x)"

/* Hats are exact at the nodes of this one. */
#define STRING                                                                                     \
    "[problem]\nequation = -y'' = 2\nfrom = 0\nto = 1\nleft = y(0) = 0\nright = y(1) = 0\n"        \
    "[method]\nbasis = linear\n"

static const char *text_of(const char *name)
{
    return harness_text(harness_widget(name));
}

/* The underlined part of a field, or NULL. */
static char *underlined(const char *name)
{
    GtkTextBuffer *buffer =
        gtk_text_view_get_buffer(GTK_TEXT_VIEW(harness_find_text(harness_widget(name))));
    GtkTextTag *tag = gtk_text_tag_table_lookup(gtk_text_buffer_get_tag_table(buffer), "mistaken");
    GtkTextIter start;
    gtk_text_buffer_get_start_iter(buffer, &start);
    if (!gtk_text_iter_has_tag(&start, tag) && !gtk_text_iter_forward_to_tag_toggle(&start, tag))
        return NULL;
    GtkTextIter end = start;
    gtk_text_iter_forward_to_tag_toggle(&end, tag);
    return gtk_text_iter_get_text(&start, &end);
}

static void assert_marked(RitzWindow *window, const char *name, const char *part)
{
    harness_settle(window);
    g_autofree char *marked = underlined(name);
    g_assert_cmpstr(marked, ==, part);
    g_assert_cmpint(harness_find("mistake") != NULL, ==, part != NULL);
}

static void test_opens_solved(RitzWindow *window)
{
    g_assert_cmpstr(text_of("problem-functional"), ==, ROD);
    g_assert_cmpuint(ritz_scene_solved(harness_scene(window)), ==, 2);
    assert_near(harness_value_at(window, 0.1), 0.3102866756, 1e-9);
    g_assert_nonnull(harness_find("shown-notes"));
    g_assert_null(harness_find("problem-guess"));
    harness_screenshot(window, "start");
}

static void test_bad_formula(RitzWindow *window)
{
    harness_retype(harness_widget("problem-functional"), "y'^2 - 16y ? 2");
    assert_marked(window, "problem-functional", "?");
    g_assert_cmpstr(text_of("mistake-message"), ==,
                    ritz_worker_get_error(ritz_window_get_model(window)->worker)->message);
    g_assert_cmpuint(
        ritz_scene_solved(ritz_worker_get_scene(ritz_window_get_model(window)->worker)), ==, 2);
    harness_screenshot(window, "mistake");

    harness_key("BackSpace BackSpace BackSpace BackSpace");
    assert_marked(window, "problem-functional", NULL);
    assert_near(harness_value_at(window, 0.5), 1, 1e-12);

    harness_key("ctrl+z");
    assert_near(harness_value_at(window, 0.1), 0.3102866756, 1e-9);
    g_assert_cmpstr(text_of("problem-functional"), ==, ROD);
    harness_key("ctrl+shift+z");
    assert_near(harness_value_at(window, 0.5), 1, 1e-12);
}

static void test_mistake_in_a_fold(RitzWindow *window)
{
    harness_resize(window, 1024, 600);
    harness_load(window, STRING "nodes = 0.2; 0.4 ? 1\n");
    assert_marked(window, "method-nodes", "?");
    graphene_rect_t bounds;
    WAIT_UNTIL(gtk_widget_compute_bounds(harness_widget("mistake"), GTK_WIDGET(window), &bounds) &&
               bounds.size.height > 0 && bounds.origin.y + bounds.size.height <= 600);
    harness_screenshot(window, "mistake-in-fold");
}

static void test_bases(RitzWindow *window)
{
    harness_click(harness_widget("basis-sine"));
    harness_click(harness_widget("basis-bspline-5"));
    harness_click(harness_widget("basis-linear"));
    const RitzScene *scene = harness_scene(window);
    g_assert_cmpstr(harness_entry(window, "method", "basis"), ==, "bspline; sine; bspline:5");
    g_assert_cmpuint(ritz_scene_solved(scene), ==, 3);
    assert_near(scene->tracks[1].result->solution->coefficients[0], 1, 1e-12);

    harness_click(harness_widget("basis-bspline"));
    harness_click(harness_widget("basis-sine")); /* the last one stays */
    g_assert_cmpuint(harness_scene(window)->track_count, ==, 1);
    g_assert_true(gtk_check_button_get_active(GTK_CHECK_BUTTON(harness_widget("basis-sine"))));
    g_assert_null(harness_find("basis-bspline-5"));
    g_assert_null(harness_find("basis-triangles"));
}

static void test_ends(RitzWindow *window)
{
    harness_load(window, STRING);
    harness_retype(harness_widget("problem-right"), "3");
    assert_near(harness_value_at(window, 0.5), 1.75, 1e-12);
    harness_choose(harness_widget("right-kind"), "Neumann"); /* y = 5x − x² */
    assert_near(harness_value_at(window, 1), 4, 1e-11);
    harness_choose(harness_widget("right-kind"), "Robin"); /* y = 3x − x² */
    assert_near(harness_value_at(window, 1), 2, 1e-11);
    g_assert_cmpstr(text_of("problem-right"), ==, "y' + y = 3");
    harness_choose(harness_widget("right-kind"), "Free");
    assert_near(harness_value_at(window, 1), 1, 1e-11);

    harness_retype(harness_widget("problem-from"), "-1"); /* y(0) = 0 moves along */
    assert_near(harness_value_at(window, 1), 4, 1e-11);
    harness_choose(harness_widget("left-kind"), "As typed");
    harness_retype(harness_widget("problem-left"), "2y = 1");
    assert_near(harness_value_at(window, -1), 0.5, 1e-12);
}

static void test_beam(RitzWindow *window)
{
    harness_load_example(window, "cantilever");
    GtkWidget *hats = harness_widget("basis-linear");
    g_assert_false(gtk_widget_is_sensitive(hats));
    g_assert_true(g_str_has_prefix(text_of("reasons"), "Linear"));
    g_assert_nonnull(strstr(text_of("reasons"), gtk_widget_get_tooltip_text(hats)));
    g_assert_nonnull(harness_shows("Clamped"));
    harness_screenshot(window, "beam");
    harness_choose(harness_widget("right-kind"), "Clamped");
    assert_near(harness_value_at(window, 0.5), 1.0 / 384, 1e-12);
    harness_choose(harness_widget("left-kind"), "Pinned");
    assert_near(harness_value_at(window, 0.5), 1.0 / 192, 1e-12);
    harness_choose(harness_widget("right-kind"), "Pinned");
    assert_near(harness_value_at(window, 0.5), 5.0 / 384, 1e-12);
}

static void test_ways(RitzWindow *window)
{
    harness_click(harness_widget("as_pqf"));
    assert_near(harness_value_at(window, 0.1), 0.3102866756, 1e-9);
    g_assert_cmpstr(text_of("problem-p"), ==, "1");
    g_assert_null(harness_find("problem-functional"));
    harness_screenshot(window, "pqf");
    harness_click(harness_widget("as_equation"));
    assert_near(harness_value_at(window, 0.1), 0.3102866756, 1e-9);

    harness_retype(harness_widget("problem-equation"), "-y'' + y' = 1");
    harness_click(harness_widget("as_functional"));
    WAIT_UNTIL(harness_shows("cannot be rewritten"));
    harness_screenshot(window, "not-rewritten");
    harness_click(harness_widget("as_equation"));
    harness_settle(window);
    g_assert_cmpstr(text_of("problem-equation"), ==, "-y'' + y' = 1");
}

static void test_parameters(RitzWindow *window)
{
    harness_load(window, STRING);
    harness_retype(harness_widget("problem-equation"), "-y'' = 8a");
    assert_marked(window, "problem-equation", "a");
    harness_screenshot(window, "offer");
    harness_click(harness_widget("mistake-offer"));
    assert_near(harness_value_at(window, 0.5), 1, 1e-12);

    GtkWidget *slider = harness_widget("slider-a");
    const double width = gtk_widget_get_width(slider), y = gtk_widget_get_height(slider) / 2.0;
    harness_drag(slider, width / 2, y, width + 20, y);
    assert_near(harness_value_at(window, 0.5), 2, 1e-12);
    g_assert_cmpstr(text_of("parameters-a"), ==, "2");
    harness_key("ctrl+z");
    assert_near(harness_value_at(window, 0.5), 1, 1e-12);

    harness_retype(harness_widget("parameters-a"), "1; 0.01; 100");
    harness_settle(window);
    harness_drag(slider, width / 2, y, -20, y);
    assert_near(harness_value_at(window, 0.5), 0.01, 1e-12);
    g_assert_cmpstr(harness_entry(window, "parameters", "a"), ==, "0.01; 0.01; 100");
    harness_screenshot(window, "parameter");

    harness_click(harness_widget("remove-a"));
    assert_marked(window, "problem-equation", "a");
    g_assert_null(harness_find("slider-a"));
}

static void test_more(RitzWindow *window)
{
    harness_click(harness_widget("more-label"));
    harness_retype(harness_widget("problem-title"), "<b>R&D");
    g_assert_cmpstr(text_of("shown-title"), ==, "<b>R&D");
    harness_choose(harness_widget("method-quadrature"), "Spline");
    g_assert_cmpint(harness_scene(window)->method->quadrature, ==, RITZ_QUADRATURE_SPLINE);
    harness_key("ctrl+z");

    harness_retype(harness_widget("tolerance"), "1e-5");
    harness_click(harness_widget("find-n"));
    WAIT_UNTIL(harness_shows(": n = "));
    const RitzScene *scene = harness_scene(window);
    g_assert_cmpuint(scene->n, >, 100);
    g_assert_cmpfloat(scene->tracks[0].result->errors.of[RITZ_NORM_L2], <, 2e-5);
    harness_screenshot(window, "more");

    harness_retype(harness_widget("method-nodes"), "0.1; 0.25; 0.7; 0.9");
    assert_near(harness_value_at(window, 0.25), 0.7592541918502, 1e-8);
}

static void test_plane(RitzWindow *window)
{
    harness_choose(harness_widget("domain"), "in the plane");
    g_assert_nonnull(ritz_domain_region(harness_scene(window)->problem->domain));
    g_assert_null(harness_find("problem-left"));
    harness_click(harness_widget("basis-triangles"));
    harness_retype(harness_widget("problem-region"), "(0,0); (1,0); (0,1)");
    g_assert_cmpuint(ritz_domain_region(harness_scene(window)->problem->domain)->corner_count, ==,
                     3);
    harness_screenshot(window, "plane");
    harness_choose(harness_widget("domain"), "on an interval");
    assert_near(harness_value_at(window, 0.1), 0.3102866756, 1e-9);
}

static void test_help(RitzWindow *window)
{
    harness_click(harness_widget("help"));
    WAIT_UNTIL(harness_shows("A point load"));
    harness_screenshot(window, "help");
    harness_key("Escape");
    WAIT_UNTIL(!harness_find("formula_help"));
}

int main(int argc, char **argv)
{
    harness_init(&argc, &argv);
    harness_add("/panel/opens-solved", test_opens_solved);
    harness_add("/panel/bad-formula", test_bad_formula);
    harness_add("/panel/mistake-in-a-fold", test_mistake_in_a_fold);
    harness_add("/panel/bases", test_bases);
    harness_add("/panel/ends", test_ends);
    harness_add("/panel/beam", test_beam);
    harness_add("/panel/ways", test_ways);
    harness_add("/panel/parameters", test_parameters);
    harness_add("/panel/more", test_more);
    harness_add("/panel/plane", test_plane);
    harness_add("/panel/help", test_help);
    return harness_run();
}
