#include "core/base/limits.h"
#include "core/base/setup.h"
#include "tests/model/documents.h"
#include "tests/model/gate.h"
#include "tests/unit/near.h"
#include "ui/model/work/worker.h"

#include <math.h>

typedef struct {
    RitzDocument *document;
    RitzWorker *worker;
    guint changes;
} Fixture;

static RitzBasis hats(void)
{
    return (RitzBasis){&ritz_family_linear, ritz_family_linear.usual_degree};
}

static void settle(const Fixture *f)
{
    while (!ritz_worker_is_settled(f->worker))
        g_main_context_iteration(NULL, TRUE);
}

static RitzScene *settled_scene(const Fixture *f)
{
    settle(f);
    g_assert_no_error(ritz_worker_get_error(f->worker));
    return ritz_scene_ref(ritz_worker_get_scene(f->worker));
}

static void count_change(Fixture *f)
{
    f->changes++;
}

static void set_up(Fixture *f, G_GNUC_UNUSED gconstpointer data)
{
    f->document = rod_document();
    f->worker = ritz_worker_new(f->document);
    g_signal_connect_swapped(f->worker, "changed", G_CALLBACK(count_change), f);
    settle(f);
}

static void tear_down(Fixture *f, G_GNUC_UNUSED gconstpointer data)
{
    g_clear_object(&f->worker);
    g_object_unref(f->document);
    gate_open();
    gate_freeze_time(FALSE);
}

/* Starts a request that does not end until it is cancelled. */
static void start_endless_request(const Fixture *f)
{
    gate_close();
    ritz_document_set(f->document, "problem", "functional", "y'^2 + y^4 - y");
    gate_await(1);
}

static void test_newest_wins(Fixture *f, G_GNUC_UNUSED gconstpointer data)
{
    f->changes = 0;
    for (gsize n = 500; n >= 9; n--)
        ritz_document_set_n(f->document, n);
    g_autoptr(RitzScene) scene = settled_scene(f);
    g_assert_cmpuint(scene->n, ==, 9);
    g_assert_cmpuint(f->changes, <, 10);
    g_assert_cmpuint(ritz_worker_get_revision(f->worker), ==,
                     ritz_document_get_revision(f->document));
    /* Burden and Faires' table. */
    assert_near(scene->tracks[0].result->solution->coefficients[0], 0.3102866756, 1e-9);
}

/* Every request is superseded while it runs, and results still come. */
static void test_drag_shows_results(Fixture *f, G_GNUC_UNUSED gconstpointer data)
{
    gate_freeze_time(TRUE);
    gate_close();
    ritz_document_set_n(f->document, 200);
    for (gsize n = 200; n < 205; n++) {
        const gsize shown = ritz_worker_get_scene(f->worker)->n;
        ritz_document_set_n(f->document, n + 1);
        gate_admit_one();
        while (ritz_worker_get_scene(f->worker)->n == shown)
            g_main_context_iteration(NULL, TRUE);
        g_assert_cmpuint(ritz_worker_get_scene(f->worker)->n, ==, n);
    }
}

/* The main loop does not run here, as it does not within a frame. */
static void test_frame_catches_up(Fixture *f, G_GNUC_UNUSED gconstpointer data)
{
    ritz_document_set_n(f->document, 20);
    ritz_document_set_n(f->document, 21);
    while (!ritz_worker_is_answered(f->worker))
        ritz_worker_catch_up(f->worker);
    g_assert_cmpuint(ritz_worker_get_scene(f->worker)->n, ==, 21);

    start_endless_request(f);
    ritz_worker_catch_up(f->worker);
    g_assert_false(ritz_worker_is_answered(f->worker));
}

static void test_superseded_work_is_cancelled(Fixture *f, G_GNUC_UNUSED gconstpointer data)
{
    start_endless_request(f);
    ritz_document_undo(f->document);
    while (gate_cancellations() == 0)
        g_main_context_iteration(NULL, TRUE);
    gate_open();
    g_autoptr(RitzScene) scene = settled_scene(f);
    assert_near(scene->tracks[0].result->solution->coefficients[0], 0.3102866756, 1e-9);
}

static void test_what_is_kept(Fixture *f, G_GNUC_UNUSED gconstpointer data)
{
    ritz_document_set(f->document, "method", "functions", "x(1-x); x^2(1-x)");
    ritz_document_set(f->document, "method", "basis", "linear; custom");
    settle(f);
    while (!ritz_worker_is_swept(f->worker))
        g_main_context_iteration(NULL, TRUE);
    g_autoptr(RitzScene) first = settled_scene(f);
    assert_near(ritz_sweep_slope(first->tracks[0].sweep, RITZ_NORM_L2), 2, 0.05);
    g_assert_true(first->tracks[1].at_limit);

    ritz_document_set_n(f->document, 30);
    g_autoptr(RitzScene) second = settled_scene(f);
    g_assert_true(second->target == first->target);
    g_assert_true(second->tracks[0].sweep == first->tracks[0].sweep);
    g_assert_true(second->tracks[1].result == first->tracks[1].result);
    g_assert_cmpuint(second->tracks[0].result->solution->unknowns, ==, 30);

    ritz_document_set(f->document, "method", "basis", "linear");
    g_autoptr(RitzScene) third = settled_scene(f);
    g_assert_true(third->tracks[0].result == second->tracks[0].result);

    /* With nothing left to do, nothing is left to wake the main loop. */
    int priority = 0, timeout = 0;
    g_assert_true(g_main_context_acquire(NULL));
    g_assert_false(g_main_context_prepare(g_main_context_default(), &priority));
    g_main_context_query(g_main_context_default(), priority, &timeout, NULL, 0);
    g_main_context_release(NULL);
    g_assert_cmpint(timeout, ==, -1);

    ritz_document_set(f->document, "method", "nodes", "0.1; 0.2");
    g_autoptr(RitzScene) fourth = settled_scene(f);
    g_assert_true(fourth->target == first->target);
    g_assert_true(fourth->tracks[0].sweep != first->tracks[0].sweep);
    g_assert_cmpuint(fourth->n, ==, 2);
}

static void test_quick_reference_comes_along(Fixture *f, G_GNUC_UNUSED gconstpointer data)
{
    gate_freeze_time(TRUE);
    const RitzProblem *before = ritz_worker_get_scene(f->worker)->problem;
    ritz_document_set(f->document, "problem", "exact", NULL);
    while (ritz_worker_get_scene(f->worker)->problem == before)
        g_main_context_iteration(NULL, TRUE);
    g_assert_cmpint(ritz_worker_get_scene(f->worker)->target->kind, ==, RITZ_TARGET_REFERENCE);
}

static void test_mistake_keeps_the_scene(Fixture *f, G_GNUC_UNUSED gconstpointer data)
{
    g_autoptr(RitzScene) good = settled_scene(f);
    ritz_document_set(f->document, "problem", "exact", "sin(pi x) + foo");
    settle(f);
    const RitzPlace *place = ritz_error_place(ritz_worker_get_error(f->worker));
    g_assert_cmpstr(place->key, ==, "exact");
    g_assert_cmpuint(place->start, >=, strlen("sin(pi x) + "));
    g_assert_true(ritz_worker_get_scene(f->worker)->tracks[0].result == good->tracks[0].result);

    ritz_document_undo(f->document);
    ritz_document_set_n(f->document, RITZ_MAX_BANDED_UNKNOWNS * (gsize)10);
    settle(f);
    g_assert_error(ritz_worker_get_error(f->worker), RITZ_ERROR, RITZ_ERROR_INPUT);
}

/* Half a formula may be understood and yet have no solution. */
static void test_unread_problem_is_the_scenes(Fixture *f, G_GNUC_UNUSED gconstpointer data)
{
    g_autoptr(RitzScene) good = settled_scene(f);
    ritz_document_set(f->document, "method", "basis", "triangles");
    ritz_document_set(f->document, "problem", "exact", "1");
    settle(f);
    g_assert_true(ritz_worker_get_problem(f->worker) != good->problem);
    ritz_document_set(f->document, "problem", "exact", "1 +");
    settle(f);
    g_assert_true(ritz_worker_get_problem(f->worker) == good->problem);
}

static void test_extras(Fixture *f, G_GNUC_UNUSED gconstpointer data)
{
    g_assert_null(ritz_worker_get_scene(f->worker)->tracks[0].system);
    ritz_worker_want_systems(f->worker, TRUE);
    ritz_worker_perturb(f->worker, hats(), 4, 0.1);
    g_autoptr(RitzScene) scene = settled_scene(f);
    g_assert_nonnull(scene->tracks[1].system);
    /* ∫ φ′² + π²φ² = 2/h + 2π²h/3 */
    assert_near(scene->perturbed.energy, 0.01 * (20 + 0.2 * G_PI * G_PI / 3), 1e-12);

    ritz_document_set_n(f->document, 3);
    g_autoptr(RitzScene) next = settled_scene(f);
    g_assert_null(next->perturbed.result);
}

static void test_cancel(Fixture *f, G_GNUC_UNUSED gconstpointer data)
{
    start_endless_request(f);
    while (!ritz_worker_get_busy(f->worker))
        g_main_context_iteration(NULL, TRUE);
    ritz_worker_cancel(f->worker);
    g_assert_false(ritz_worker_get_busy(f->worker));
    g_assert_error(ritz_worker_get_error(f->worker), RITZ_ERROR, RITZ_ERROR_CANCELLED);
    while (gate_cancellations() == 0)
        g_main_context_iteration(NULL, TRUE);

    gate_open();
    ritz_document_undo(f->document);
    g_autoptr(RitzScene) scene = settled_scene(f);
    g_assert_cmpuint(scene->n, ==, 9);
}

static void note_outcome(GObject *owner, G_GNUC_UNUSED gconstpointer job, const GError *error)
{
    g_object_set_data(owner, error ? "failed" : "done", owner);
}

static void note_required_n(GObject *owner, gconstpointer data, const GError *error)
{
    const RitzFindNJob *job = data;
    if (!error)
        g_assert_cmpuint(job->required[1].n, <, job->required[0].n);
    note_outcome(owner, job, error);
}

static void find_n(const Fixture *f, double tolerance)
{
    const RitzFindNJob job = {.tolerance = tolerance};
    ritz_worker_start_job(f->worker, &ritz_find_n_job, &job, note_required_n, f->document);
}

static void grade_mesh(const Fixture *f)
{
    const RitzGradeJob job = {.basis = hats()};
    ritz_worker_start_job(f->worker, &ritz_grade_job, &job, note_outcome, f->document);
}

static void restate_as(const Fixture *f, RitzStated to)
{
    const RitzRestateJob job = {.from = RITZ_STATED_FUNCTIONAL, .to = to};
    ritz_worker_start_job(f->worker, &ritz_restate_job, &job, note_outcome, f->document);
}

static void await_outcome(const Fixture *f, const char *outcome)
{
    while (!g_object_steal_data(G_OBJECT(f->document), outcome))
        g_main_context_iteration(NULL, TRUE);
}

static void test_restate(Fixture *f, G_GNUC_UNUSED gconstpointer data)
{
    gate_close();
    restate_as(f, RITZ_STATED_EQUATION);
    gate_await(1);
    while (!ritz_worker_get_busy(f->worker)) /* the main loop runs meanwhile */
        g_main_context_iteration(NULL, TRUE);
    g_assert_false(ritz_document_can_undo(f->document));

    gate_open();
    g_autoptr(RitzScene) scene = settled_scene(f);
    g_assert_nonnull(g_object_get_data(G_OBJECT(f->document), "done"));
    g_assert_cmpint(scene->problem->stated, ==, RITZ_STATED_EQUATION);
    assert_near(scene->tracks[0].result->solution->coefficients[0], 0.3102866756, 1e-9);

    ritz_document_undo(f->document);
    g_assert_false(ritz_document_can_undo(f->document));
    g_assert_false(ritz_document_get_modified(f->document));
}

static void test_edit_cancels_restating(Fixture *f, G_GNUC_UNUSED gconstpointer data)
{
    gate_close();
    restate_as(f, RITZ_STATED_EQUATION);
    ritz_document_set(f->document, "problem", "functional", "y'^2 - y");
    await_outcome(f, "failed");
    g_assert_null(ritz_document_get(f->document, "problem", "equation"));
    g_assert_cmpstr(ritz_document_get(f->document, "problem", "functional"), ==, "y'^2 - y");
}

static void test_switching_back_cancels_restating(Fixture *f, G_GNUC_UNUSED gconstpointer data)
{
    restate_as(f, RITZ_STATED_EQUATION);
    restate_as(f, RITZ_STATED_FUNCTIONAL);
    await_outcome(f, "failed");
    await_outcome(f, "done");
    g_assert_false(ritz_document_can_undo(f->document));
}

static void test_jobs(Fixture *f, G_GNUC_UNUSED gconstpointer data)
{
    GObject *owner = G_OBJECT(f->document);
    find_n(f, 1e-5);
    g_autoptr(RitzScene) found = settled_scene(f);
    g_assert_nonnull(g_object_steal_data(owner, "done"));
    g_assert_cmpfloat(found->tracks[0].result->errors.of[RITZ_NORM_L2], <, 2e-5);

    grade_mesh(f);
    ritz_document_set_n(f->document, 7);
    await_outcome(f, "failed");
    g_assert_null(ritz_document_get(f->document, "method", "nodes"));

    grade_mesh(f);
    g_autoptr(RitzScene) graded = settled_scene(f);
    g_assert_nonnull(g_object_get_data(owner, "done"));
    g_assert_cmpuint(graded->method->node_count, ==, 7 + 2);
}

static void test_close_while_solving(Fixture *f, G_GNUC_UNUSED gconstpointer data)
{
    start_endless_request(f);
    find_n(f, 1e-12);
    gate_await(2);
    while (!ritz_worker_get_busy(f->worker))
        g_main_context_iteration(NULL, TRUE);
    const guint changes = f->changes;
    g_clear_object(&f->worker);
    g_assert_cmpint(gate_cancellations(), ==, 2);
    ritz_document_undo(f->document);
    g_assert_false(g_main_context_pending(NULL));
    g_assert_cmpuint(f->changes, ==, changes);
}

/* Reads each scene as a figure would, while the threads make the next. */
static void read_scene(RitzWorker *worker)
{
    const RitzScene *scene = ritz_worker_get_scene(worker);
    for (gsize i = 0; i < scene->track_count; i++) {
        const RitzTrack *track = &scene->tracks[i];
        const double x = 0.3;
        double y = NAN;
        if (!track->result)
            continue;
        ritz_line_evaluate(track->result->solution->space->lines[0],
                           track->result->solution->coefficients, 0, &x, 1, &y);
        g_assert_true(isfinite(y));
        const RitzField field = ritz_target_field(scene->target, 0, NULL);
        if (scene->target)
            ritz_field_along_x(&field, 0, &x, 1, &y);
        g_assert_true(isfinite(y));
        if (track->sweep)
            g_assert_true(ritz_basis_equal(track->sweep->basis, track->basis));
    }
}

static void test_storm(Fixture *f, G_GNUC_UNUSED gconstpointer data)
{
    static const char *const edits[][3] = {
        {"method", "basis", "linear"},   {"method", "basis", "bspline:2; hermite"},
        {"method", "nodes", "0.2; 0.3"}, {"method", "nodes", ""},
        {"problem", "exact", "sin("},    {"problem", "exact", ""},
        {"problem", "left", "free"},     {"problem", "functional", "y'^2 + y^4 - y"},
    };
    g_autoptr(GRand) dice = g_rand_new_with_seed(3);
    g_signal_connect(f->worker, "changed", G_CALLBACK(read_scene), NULL);
    for (int step = 0; step < 300; step++) {
        const gint32 roll = g_rand_int_range(dice, 0, 24);
        if (roll < (gint32)G_N_ELEMENTS(edits))
            ritz_document_set(f->document, edits[roll][0], edits[roll][1], edits[roll][2]);
        else if (roll < 11)
            ritz_document_undo(f->document);
        else if (roll == 11)
            ritz_worker_cancel(f->worker);
        else if (roll == 12)
            ritz_worker_want_systems(f->worker, g_rand_boolean(dice));
        else if (roll == 13)
            grade_mesh(f);
        else
            ritz_document_set_n(f->document, (gsize)pow(10, g_rand_double_range(dice, 0, 5)));
        if (g_rand_boolean(dice) && !ritz_worker_is_settled(f->worker))
            g_main_context_iteration(NULL, TRUE);
    }
    g_autoptr(RitzDocument) rod = rod_document();
    ritz_document_replace(f->document, ritz_document_get_source(rod), NULL);
    g_autoptr(RitzScene) scene = settled_scene(f);
    assert_near(scene->tracks[0].result->solution->coefficients[0], 0.3102866756, 1e-9);
}

int main(int argc, char **argv)
{
    static const struct {
        const char *path;
        void (*test)(Fixture *f, gconstpointer data);
    } tests[] = {
        {"/worker/newest-wins", test_newest_wins},
        {"/worker/drag-shows-results", test_drag_shows_results},
        {"/worker/frame-catches-up", test_frame_catches_up},
        {"/worker/superseded-work-is-cancelled", test_superseded_work_is_cancelled},
        {"/worker/what-is-kept", test_what_is_kept},
        {"/worker/quick-reference-comes-along", test_quick_reference_comes_along},
        {"/worker/mistake-keeps-the-scene", test_mistake_keeps_the_scene},
        {"/worker/unread-problem", test_unread_problem_is_the_scenes},
        {"/worker/extras", test_extras},
        {"/worker/cancel", test_cancel},
        {"/worker/jobs", test_jobs},
        {"/worker/restate", test_restate},
        {"/worker/edit-cancels-restating", test_edit_cancels_restating},
        {"/worker/switching-back-cancels-restating", test_switching_back_cancels_restating},
        {"/worker/close-while-solving", test_close_while_solving},
        {"/worker/storm", test_storm},
    };
    g_test_init(&argc, &argv, NULL);
    ritz_setup();
    for (gsize i = 0; i < G_N_ELEMENTS(tests); i++)
        g_test_add(tests[i].path, Fixture, NULL, set_up, tests[i].test, tear_down);
    return g_test_run();
}
