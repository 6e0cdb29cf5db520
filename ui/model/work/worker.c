/* All decisions are taken here, on the main thread; the work queues only compute. */
#include "ui/model/work/worker.h"

#include "ui/model/work/referee.h"
#include "ui/model/work/sweeper.h"
#include "ui/model/work/work-queue.h"

#include <glib/gi18n-lib.h>

enum {
    BUSY_MS = 200,
    /* A reference that takes no longer comes with the solution, so that nothing flickers. A slower
     * one is left to the referee. */
    PATIENCE_MS = 100,
    /* A superseded request may run on until it is this old, or a drag would show nothing until it
     * ends. This grace period doubles each time that it proves too short. */
    LEAST_GRACE_MS = 60,
    MOST_GRACE_MS = 480,
    QUICK_MICROSECONDS = 8000, /* half a frame */
};

struct _RitzWorker {
    GObject parent_instance;
    RitzDocument *document;
    guint64 submitted_revision;
    RitzExtras extras;

    RitzWorkQueue *solver;
    RitzRequest *waiting;       /* the newest, until the work queue is free */
    const RitzRequest *running; /* the work queue's */
    RitzRequest *latest;        /* the last to come back, for the next to inherit from */
    gint64 started;
    guint grace_ms, grace_timer;
    guint patience_timer;
    gboolean hurried; /* the running request is to go without a target */
    RitzReferee *referee;

    RitzWorkQueue *jobs;
    RitzJob *job; /* the one that is wanted, if any; the work queue's */
    RitzSweeper *sweeper;

    RitzScene *scene;
    gboolean replaced; /* the document, since that scene */
    RitzReading *reading, *scene_reading;
    GError *error;
    guint64 revision;
    gboolean busy;
    guint busy_timer;
};

G_DEFINE_FINAL_TYPE(RitzWorker, ritz_worker, G_TYPE_OBJECT)

static GParamSpec *busy_property;
static guint changed_signal;

static RitzRequest *new_request(RitzWorker *self, RitzExtras extras)
{
    RitzRequest *request = ritz_request_new(ritz_document_get_source(self->document),
                                            ritz_document_get_n(self->document), extras);
    request->revision = ritz_document_get_revision(self->document);
    return request;
}

static gboolean is_wanted(const RitzRequest *request)
{
    return request && !g_cancellable_is_cancelled(request->cancel);
}

gboolean ritz_worker_is_answered(RitzWorker *self)
{
    g_return_val_if_fail(RITZ_IS_WORKER(self), FALSE);
    return !self->waiting && !is_wanted(self->running) && !self->job;
}

gboolean ritz_worker_is_settled(RitzWorker *self)
{
    return ritz_worker_is_answered(self) && !ritz_referee_is_seeking(self->referee);
}

static void set_busy(RitzWorker *self, gboolean busy)
{
    if (self->busy == busy)
        return;
    self->busy = busy;
    g_object_notify_by_pspec(G_OBJECT(self), busy_property);
}

static gboolean become_busy(gpointer data)
{
    RitzWorker *self = data;
    self->busy_timer = 0;
    set_busy(self, TRUE);
    return G_SOURCE_REMOVE;
}

static void update_busy(RitzWorker *self)
{
    if (ritz_worker_is_answered(self)) {
        g_clear_handle_id(&self->busy_timer, g_source_remove);
        set_busy(self, FALSE);
    } else if (!self->busy && !self->busy_timer) {
        self->busy_timer = g_timeout_add(BUSY_MS, become_busy, self);
    }
}

static gboolean hurry(gpointer data)
{
    RitzWorker *self = data;
    self->patience_timer = 0;
    self->hurried = TRUE;
    g_cancellable_cancel(self->running->cancel_target);
    return G_SOURCE_REMOVE;
}

static void start(RitzWorker *self, RitzRequest *request)
{
    ritz_request_inherit(request, self->latest);
    ritz_referee_supply(self->referee, request);
    self->running = request;
    self->started = g_get_monotonic_time();
    self->hurried = FALSE;
    /* While no errors are shown, as in the drag of a parameter, none can flicker. */
    const gboolean unmeasured = self->scene && !self->scene->target && !self->replaced;
    if (!request->target && (unmeasured || ritz_referee_is_seeking(self->referee)))
        hurry(self);
    else if (!request->target)
        self->patience_timer = g_timeout_add(PATIENCE_MS, hurry, self);
    ritz_work_queue_push(self->solver, request);
}

/* Starts the waiting request if the solver is free. Sweeps run only while it is idle. */
static void schedule(RitzWorker *self)
{
    if (self->waiting && !self->running)
        start(self, g_steal_pointer(&self->waiting));
    if (!self->running && self->scene && self->scene->target && !self->error)
        ritz_sweeper_resume(self->sweeper, self->scene);
    update_busy(self);
}

static void cancel_superseded(const RitzWorker *self)
{
    g_cancellable_cancel(self->running->cancel);
    if (!g_str_equal(self->running->target_key, self->waiting->target_key))
        ritz_request_abandon(self->running);
}

static gboolean grace_expired(gpointer data)
{
    RitzWorker *self = data;
    self->grace_timer = 0;
    self->grace_ms = MIN(2 * self->grace_ms, MOST_GRACE_MS);
    cancel_superseded(self);
    return G_SOURCE_REMOVE;
}

static void submit(RitzWorker *self)
{
    g_clear_pointer(&self->waiting, ritz_request_free);
    self->waiting = new_request(self, self->extras);
    ritz_referee_keep_only(self->referee, self->waiting->target_key);
    if (self->running && !is_wanted(self->running)) {
        cancel_superseded(self);
    } else if (self->running && !self->grace_timer) {
        const gint64 left = self->grace_ms - (g_get_monotonic_time() - self->started) / 1000;
        self->grace_timer = g_timeout_add((guint)MAX(left, 0), grace_expired, self);
    }
    schedule(self);
}

static void show_scene(RitzWorker *self, const RitzScene *scene)
{
    RitzScene *complete = ritz_sweeper_fill_scene(self->sweeper, scene);
    g_clear_pointer(&self->scene, ritz_scene_unref);
    self->scene = complete;
}

/* Dimmed curves help while typing, but another problem's would pass for this one's. */
static void drop_scene(RitzWorker *self)
{
    ritz_sweeper_set_key(self->sweeper, NULL);
    g_clear_pointer(&self->scene, ritz_scene_unref);
    g_clear_pointer(&self->scene_reading, ritz_reading_unref);
}

static void publish(RitzWorker *self, const RitzRequest *request)
{
    g_clear_error(&self->error);
    if (self->replaced && request->error)
        drop_scene(self);
    self->replaced = FALSE;
    if (request->error) {
        self->error = g_error_copy(request->error);
    } else {
        ritz_sweeper_set_key(self->sweeper, request->space_key);
        show_scene(self, request->scene);
        g_clear_pointer(&self->scene_reading, ritz_reading_unref);
        self->scene_reading = ritz_reading_ref(request->reading);
    }
    g_clear_pointer(&self->reading, ritz_reading_unref);
    self->reading = ritz_reading_ref(request->reading ? request->reading : self->scene_reading);
    self->revision = request->revision;
    if (!self->job)
        g_clear_handle_id(&self->busy_timer, g_source_remove);
}

/* Whether a request that has come back went without a target that is still needed. */
static gboolean leaves_target(const RitzWorker *self, const RitzRequest *request)
{
    if (!self->hurried || !request->method || request->target)
        return FALSE;
    return self->waiting ? g_str_equal(request->target_key, self->waiting->target_key)
                         : is_wanted(request) && !request->error;
}

/* A running request is left to finish, since the next has only to measure its solutions. */
static void target_found(gpointer owner)
{
    RitzWorker *self = owner;
    if (!self->waiting)
        self->waiting = new_request(self, self->extras);
    schedule(self);
}

static void request_done(gpointer owner, gpointer work)
{
    g_autoptr(RitzWorker) self = g_object_ref(owner);
    RitzRequest *request = work;
    self->running = NULL;
    g_clear_handle_id(&self->grace_timer, g_source_remove);
    g_clear_handle_id(&self->patience_timer, g_source_remove);
    g_clear_pointer(&self->latest, ritz_request_free);
    self->latest = request;
    if (leaves_target(self, request))
        ritz_referee_seek(self->referee, request);
    if (!self->waiting)
        self->grace_ms = LEAST_GRACE_MS;

    /* Drop the error if a newer request has replaced this one. Its scene is still worth showing,
     * as a step of the drag. */
    const gboolean shown = is_wanted(request) && (!request->error || !self->waiting);
    if (shown)
        publish(self, request);
    schedule(self);
    if (shown)
        g_signal_emit(self, changed_signal, 0);
}

void ritz_worker_catch_up(RitzWorker *self)
{
    g_return_if_fail(RITZ_IS_WORKER(self));
    const gint64 now = g_get_monotonic_time();
    while (self->running &&
           ritz_work_queue_collect(self->solver, MIN(now, self->started) + QUICK_MICROSECONDS))
        continue;
}

static void sweeps_extended(gpointer owner)
{
    g_autoptr(RitzWorker) self = g_object_ref(owner);
    if (self->scene)
        show_scene(self, self->scene);
    schedule(self);
    g_signal_emit(self, changed_signal, 0);
}

static void cancel_job(RitzWorker *self)
{
    if (self->job)
        ritz_request_abandon(self->job->request);
    self->job = NULL;
}

static void job_done(gpointer owner, gpointer work)
{
    g_autoptr(RitzWorker) self = g_object_ref(owner);
    if (self->job == work)
        self->job = NULL;
    ritz_job_finish(work, self->document);
    ritz_job_free(work);
    update_busy(self);
}

void ritz_worker_start_job(RitzWorker *self, const RitzJobKind *kind, gconstpointer data,
                           RitzJobDone done, gpointer owner)
{
    g_return_if_fail(RITZ_IS_WORKER(self) && kind && data && done && G_IS_OBJECT(owner));
    RitzRequest *request = new_request(self, (RitzExtras){0});
    ritz_request_inherit(request, self->latest);
    cancel_job(self);
    self->job = ritz_job_new(kind, data, request, done, owner);
    ritz_work_queue_push(self->jobs, self->job);
    update_busy(self);
}

static void follow_document(RitzWorker *self)
{
    const guint64 revision = ritz_document_get_revision(self->document);
    if (revision == self->submitted_revision)
        return;
    self->submitted_revision = revision;
    self->extras.perturbed = (RitzBasis){0};
    cancel_job(self);
    submit(self);
}

static void stop(RitzWorker *self)
{
    cancel_job(self);
    g_clear_pointer(&self->waiting, ritz_request_free);
    g_clear_handle_id(&self->grace_timer, g_source_remove);
    g_clear_handle_id(&self->patience_timer, g_source_remove);
    if (self->running)
        ritz_request_abandon(self->running);
}

static void restart(RitzWorker *self)
{
    stop(self);
    self->replaced = TRUE;
    follow_document(self);
}

void ritz_worker_cancel(RitzWorker *self)
{
    g_return_if_fail(RITZ_IS_WORKER(self));
    const gboolean unanswered = self->waiting || is_wanted(self->running);
    stop(self);
    update_busy(self);
    if (!unanswered)
        return;
    ritz_referee_keep_only(self->referee, NULL);
    ritz_sweeper_interrupt(self->sweeper);
    g_clear_error(&self->error);
    ritz_fail(&self->error, RITZ_ERROR_CANCELLED,
              _("Solving was stopped. Change n or the problem to solve again."));
    self->revision = self->submitted_revision;
    g_signal_emit(self, changed_signal, 0);
}

void ritz_worker_want_systems(RitzWorker *self, gboolean wanted)
{
    g_return_if_fail(RITZ_IS_WORKER(self));
    const gboolean missing = wanted && !self->extras.systems;
    self->extras.systems = wanted;
    if (missing && self->submitted_revision > 0)
        submit(self);
}

void ritz_worker_perturb(RitzWorker *self, RitzBasis basis, gsize index, double change)
{
    g_return_if_fail(RITZ_IS_WORKER(self));
    self->extras = (RitzExtras){self->extras.systems, basis, index, change, FALSE};
    submit(self);
}

void ritz_worker_set_coefficient(RitzWorker *self, RitzBasis basis, gsize index, double value)
{
    g_return_if_fail(RITZ_IS_WORKER(self));
    self->extras = (RitzExtras){self->extras.systems, basis, index, value, TRUE};
    submit(self);
}

void ritz_worker_clear_perturbation(RitzWorker *self)
{
    g_return_if_fail(RITZ_IS_WORKER(self));
    if (self->extras.perturbed.family)
        ritz_worker_perturb(self, (RitzBasis){0}, 0, 0);
}

RitzScene *ritz_worker_get_scene(RitzWorker *self)
{
    g_return_val_if_fail(RITZ_IS_WORKER(self), NULL);
    return self->scene;
}

const GError *ritz_worker_get_error(RitzWorker *self)
{
    g_return_val_if_fail(RITZ_IS_WORKER(self), NULL);
    return self->error;
}

const RitzProblem *ritz_worker_get_problem(RitzWorker *self)
{
    g_return_val_if_fail(RITZ_IS_WORKER(self), NULL);
    return self->reading ? self->reading->problem : NULL;
}

const RitzStatement *ritz_worker_get_derived(RitzWorker *self)
{
    g_return_val_if_fail(RITZ_IS_WORKER(self), NULL);
    return self->reading ? &self->reading->derived : NULL;
}

guint64 ritz_worker_get_revision(RitzWorker *self)
{
    g_return_val_if_fail(RITZ_IS_WORKER(self), 0);
    return self->revision;
}

gboolean ritz_worker_is_current(RitzWorker *self)
{
    g_return_val_if_fail(RITZ_IS_WORKER(self), FALSE);
    return self->revision == ritz_document_get_revision(self->document);
}

gboolean ritz_worker_get_busy(RitzWorker *self)
{
    g_return_val_if_fail(RITZ_IS_WORKER(self), FALSE);
    return self->busy;
}

double ritz_worker_get_progress(RitzWorker *self)
{
    g_return_val_if_fail(RITZ_IS_WORKER(self), 0);
    return is_wanted(self->running) ? ritz_request_progress(self->running) : 0;
}

gboolean ritz_worker_is_swept(RitzWorker *self)
{
    g_return_val_if_fail(RITZ_IS_WORKER(self), FALSE);
    return self->scene && ritz_sweeper_is_finished(self->sweeper, self->scene);
}

RitzWorker *ritz_worker_new(RitzDocument *document)
{
    g_return_val_if_fail(RITZ_IS_DOCUMENT(document), NULL);
    RitzWorker *self = g_object_new(RITZ_TYPE_WORKER, NULL);
    self->document = g_object_ref(document);
    g_signal_connect_swapped(document, "changed", G_CALLBACK(follow_document), self);
    g_signal_connect_swapped(document, "replaced", G_CALLBACK(restart), self);
    follow_document(self);
    return self;
}

static void get_property(GObject *object, G_GNUC_UNUSED guint id, GValue *value,
                         G_GNUC_UNUSED GParamSpec *spec)
{
    g_value_set_boolean(value, RITZ_WORKER(object)->busy);
}

static void finalize(GObject *object)
{
    RitzWorker *self = RITZ_WORKER(object);
    g_signal_handlers_disconnect_by_data(self->document, self);
    g_clear_handle_id(&self->busy_timer, g_source_remove);
    stop(self);
    ritz_referee_free(self->referee);
    ritz_sweeper_free(self->sweeper);
    ritz_work_queue_free(self->solver);
    ritz_work_queue_free(self->jobs);
    g_clear_pointer(&self->latest, ritz_request_free);
    g_clear_pointer(&self->scene, ritz_scene_unref);
    g_clear_pointer(&self->scene_reading, ritz_reading_unref);
    g_clear_pointer(&self->reading, ritz_reading_unref);
    g_clear_error(&self->error);
    g_object_unref(self->document);
    G_OBJECT_CLASS(ritz_worker_parent_class)->finalize(object);
}

static void ritz_worker_class_init(RitzWorkerClass *klass)
{
    GObjectClass *object_class = G_OBJECT_CLASS(klass);
    object_class->get_property = get_property;
    object_class->finalize = finalize;
    ritz_error_quark(); /* GLib registers the domain on first use, without a lock */
    busy_property =
        g_param_spec_boolean("busy", NULL, NULL, FALSE, G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
    g_object_class_install_property(object_class, 1, busy_property);
    changed_signal = g_signal_new("changed", RITZ_TYPE_WORKER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void ritz_worker_init(RitzWorker *self)
{
    static const RitzWorkQueueKind solving = {.run = (RitzWorkFunc)ritz_request_solve,
                                              .done = request_done,
                                              .discard = (RitzWorkFunc)ritz_request_free};
    static const RitzWorkQueueKind jobs = {.run = (RitzWorkFunc)ritz_job_run,
                                           .done = job_done,
                                           .discard = (RitzWorkFunc)ritz_job_free};
    self->solver = ritz_work_queue_new(&solving, self);
    self->jobs = ritz_work_queue_new(&jobs, self);
    self->referee = ritz_referee_new(target_found, self);
    self->sweeper = ritz_sweeper_new(sweeps_extended, self);
    self->grace_ms = LEAST_GRACE_MS;
}
