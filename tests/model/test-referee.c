/* The worker while the reference is slow: solutions first, and the errors when they come. */
#include "core/base/setup.h"
#include "core/file/gallery.h"
#include "tests/model/documents.h"
#include "tests/model/held-reference.h"
#include "tests/unit/near.h"
#include "ui/model/work/worker.h"
#include "ui/plot/figure.h"

#include <math.h>

/* y = f x(1 − x)/2. Hats are exact at the nodes, so their largest error is f h²/8. */
#define STRING                                                                                     \
    "[problem]\nequation = -y'' = f\nfrom = 0\nto = 1\nleft = y = 0\nright = y = 0\n"              \
    "[parameters]\nf = 8\n[method]\nbasis = linear\nn = 9\n"

typedef struct {
    RitzDocument *document;
    RitzWorker *worker;
} Fixture;

static const RitzScene *await(const Fixture *f, gboolean (*condition)(RitzWorker *worker))
{
    while (!condition(f->worker))
        g_main_context_iteration(NULL, TRUE);
    g_assert_no_error(ritz_worker_get_error(f->worker));
    return ritz_worker_get_scene(f->worker);
}

static double error_of(const RitzScene *scene)
{
    return scene->tracks[0].result->errors.of[RITZ_NORM_MAX];
}

static const RitzScene *await_unmeasured(const Fixture *f)
{
    const RitzScene *scene = await(f, ritz_worker_is_answered);
    g_assert_false(ritz_worker_is_settled(f->worker));
    g_assert_null(scene->target);
    g_assert_true(isnan(error_of(scene)));
    g_assert_null(scene->tracks[0].sweep);
    return scene;
}

static double release_for_error(const Fixture *f)
{
    hold_references(FALSE);
    return error_of(await(f, ritz_worker_is_settled));
}

static void set_up(Fixture *f, G_GNUC_UNUSED gconstpointer data)
{
    hold_references(FALSE);
    f->document = document_of(STRING);
    f->worker = ritz_worker_new(f->document);
    await(f, ritz_worker_is_swept);
    hold_references(TRUE);
}

static void tear_down(Fixture *f, G_GNUC_UNUSED gconstpointer data)
{
    g_object_unref(f->worker);
    g_object_unref(f->document);
    g_assert_cmpint(references_waiting(), ==, 0);
}

static void test_solution_first(Fixture *f, G_GNUC_UNUSED gconstpointer data)
{
    ritz_document_set(f->document, "parameters", "f", "16");
    assert_near(await_unmeasured(f)->tracks[0].result->solution->coefficients[4], 2, 1e-12);
    g_assert_false(ritz_worker_get_busy(f->worker));
    ritz_document_set_n(f->document, 19);
    g_assert_cmpuint(await_unmeasured(f)->n, ==, 19);

    const int solved = bases_solved();
    assert_near(release_for_error(f), 16 * 0.05 * 0.05 / 8, 1e-6);
    g_assert_cmpint(bases_solved(), ==, solved);
    assert_near(ritz_sweep_slope(await(f, ritz_worker_is_swept)->tracks[0].sweep, RITZ_NORM_L2), 2,
                0.05);
}

/* The first reference is ready, but not yet taken, when the problem changes again. */
static void test_old_reference_is_dropped(Fixture *f, G_GNUC_UNUSED gconstpointer data)
{
    const int found = references_found();
    ritz_document_set(f->document, "parameters", "f", "16");
    await_unmeasured(f);
    hold_references(FALSE);
    while (references_found() == found)
        g_usleep(1000);
    hold_references(TRUE);
    ritz_document_set(f->document, "parameters", "f", "24");
    await_unmeasured(f);
    assert_near(release_for_error(f), 24 * 0.1 * 0.1 / 8, 1e-6);
}

static void test_title_keeps_reference(Fixture *f, G_GNUC_UNUSED gconstpointer data)
{
    g_autoptr(RitzScene) before = ritz_scene_ref(ritz_worker_get_scene(f->worker));
    ritz_document_set(f->document, "problem", "notes", "Under its own weight.");
    await(f, ritz_worker_is_answered);
    ritz_document_set(f->document, "problem", "title", "A string");
    const RitzScene *scene = await(f, ritz_worker_is_answered);
    g_assert_cmpstr(scene->problem->title, ==, "A string");
    g_assert_true(ritz_target_reference(scene->target) == ritz_target_reference(before->target));
    g_assert_true(scene->tracks[0].sweep == before->tracks[0].sweep);
    assert_near(error_of(scene), 8 * 0.1 * 0.1 / 8, 1e-6);
}

static void test_mistake_meanwhile(Fixture *f, G_GNUC_UNUSED gconstpointer data)
{
    ritz_document_set(f->document, "parameters", "f", "16");
    await_unmeasured(f);
    ritz_document_set(f->document, "problem", "equation", "-y'' = ");
    while (!ritz_worker_is_settled(f->worker))
        g_main_context_iteration(NULL, TRUE);
    g_assert_error(ritz_worker_get_error(f->worker), RITZ_ERROR, RITZ_ERROR_INPUT);
    ritz_document_set(f->document, "problem", "equation", "-y'' = f");
    await_unmeasured(f);
    assert_near(release_for_error(f), 16 * 0.1 * 0.1 / 8, 1e-6);
}

static void draw_every_figure(const RitzScene *scene)
{
    const RitzSize size = {320, 200};
    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)size.width, (int)size.height);
    cairo_t *cr = cairo_create(image);
    for (RitzFigureKind kind = 0; kind < RITZ_FIGURE_COUNT; kind++) {
        if (!ritz_figure_applies(kind, scene))
            continue;
        g_autoptr(RitzPlot) plot = ritz_plot_new(kind, scene, &(RitzView){0},
                                                 (RitzStyle){RITZ_THEME_LIGHT, 1}, size, NULL);
        ritz_plot_draw(plot, cr, RITZ_LAYER_BACKDROP | RITZ_LAYER_DATA | RITZ_LAYER_OVERLAY);
        g_autofree char *summary = ritz_plot_summary(plot);
        if (kind == RITZ_FIGURE_ERROR)
            g_assert_true(g_str_has_prefix(summary, "The errors will follow"));
        if (kind == RITZ_FIGURE_SOLUTION)
            g_assert_cmpstr(plot->layout.notice, ==, "");
    }
    cairo_destroy(cr);
    cairo_surface_destroy(image);
}

static void test_examples_are_drawn_unmeasured(void)
{
    for (const RitzExample *example = ritz_examples; example < ritz_examples + ritz_example_count;
         example++) {
        g_autoptr(RitzSource) source = ritz_example_source(example);
        g_test_message("%s", example->name);
        g_autoptr(RitzRequest) request = ritz_request_new(source, 0, (RitzExtras){.systems = TRUE});
        g_cancellable_cancel(request->cancel_target);
        ritz_request_solve(request);
        g_assert_no_error(request->error);
        draw_every_figure(request->scene);
    }
}

int main(int argc, char **argv)
{
    static const struct {
        const char *path;
        void (*test)(Fixture *f, gconstpointer data);
    } tests[] = {
        {"/referee/solution-first", test_solution_first},
        {"/referee/old-reference-is-dropped", test_old_reference_is_dropped},
        {"/referee/title-keeps-reference", test_title_keeps_reference},
        {"/referee/mistake-meanwhile", test_mistake_meanwhile},
    };
    g_test_init(&argc, &argv, NULL);
    ritz_setup();
    for (gsize i = 0; i < G_N_ELEMENTS(tests); i++)
        g_test_add(tests[i].path, Fixture, NULL, set_up, tests[i].test, tear_down);
    g_test_add_func("/referee/examples-are-drawn-unmeasured", test_examples_are_drawn_unmeasured);
    return g_test_run();
}
