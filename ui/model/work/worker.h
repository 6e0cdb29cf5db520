/* Turns a document into scenes, off the main loop. It follows the document by itself: the newest
 * state wins, and stale work is cancelled. Its functions and signals belong to the main thread.
 *
 * Signals:
 *   changed ()   there is a new scene, a new error, or both.
 * Read-only property: busy. */
#pragma once

#include "ui/model/work/job-kinds.h"

#define RITZ_TYPE_WORKER (ritz_worker_get_type())
G_DECLARE_FINAL_TYPE(RitzWorker, ritz_worker, RITZ, WORKER, GObject)

/* Dropping the last reference cancels its work and waits for its threads. */
RitzWorker *ritz_worker_new(RitzDocument *document);

/* The last good scene; NULL before the first, or if a newly opened problem has none. Take a
 * reference to keep it past `changed`. */
RitzScene *ritz_worker_get_scene(RitzWorker *self);

/* Why the document has no scene of its own, with the place; NULL if it has. The scene is then an
 * older one, to be shown dimmed. RITZ_ERROR_CANCELLED follows ritz_worker_cancel. */
const GError *ritz_worker_get_error(RitzWorker *self);

/* The problem as it is understood, even if it cannot be solved. If it cannot be read, that of the
 * scene; or NULL. The worker owns it. */
const RitzProblem *ritz_worker_get_problem(RitzWorker *self);

/* What ritz_problem_derive makes of that problem; NULL if there is none. */
const RitzStatement *ritz_worker_get_derived(RitzWorker *self);

/* The revision of the document that the scene, or the error, answers. */
guint64 ritz_worker_get_revision(RitzWorker *self);

/* Whether that is the document's newest revision. */
gboolean ritz_worker_is_current(RitzWorker *self);

/* Whether all that was asked for has been answered. If the reference is slow, the scene has no
 * target yet, and so no errors. */
gboolean ritz_worker_is_answered(RitzWorker *self);

/* Whether the errors have come too. Sweeps may still be filling in. */
gboolean ritz_worker_is_settled(RitzWorker *self);

/* Call as a frame begins. A request gets half a frame from its start to make it into this one, so
 * that a quick answer is not shown a frame late. */
void ritz_worker_catch_up(RitzWorker *self);

/* Whether an answer or a job has been awaited for more than 200 ms. */
gboolean ritz_worker_get_busy(RitzWorker *self);

/* The fraction of the awaited answer that is done; 0 if that is not known. */
double ritz_worker_get_progress(RitzWorker *self);

/* Gives up the awaited answer and any job. The next change to the document starts afresh. */
void ritz_worker_cancel(RitzWorker *self);

/* Whether scenes are to hold their systems A c = b. At first they do not. */
void ritz_worker_want_systems(RitzWorker *self, gboolean wanted);

/* "Try to beat Ritz": scenes are to hold the result of `basis` with one coefficient moved by
 * `change`. It lasts until it is cleared or the document changes. */
void ritz_worker_perturb(RitzWorker *self, RitzBasis basis, gsize index, double change);
void ritz_worker_set_coefficient(RitzWorker *self, RitzBasis basis, gsize index, double value);
void ritz_worker_clear_perturbation(RitzWorker *self);

/* Whether the scene's sweeps have all run to their ends. */
gboolean ritz_worker_is_swept(RitzWorker *self);

/* Runs a job on a copy of `data`. It ends by changing the document, as one step of undo, and then
 * calls `done`, unless `owner` is gone. A change to the document, or a new job, ends it with
 * RITZ_ERROR_CANCELLED. */
void ritz_worker_start_job(RitzWorker *self, const RitzJobKind *kind, gconstpointer data,
                           RitzJobDone done, gpointer owner);
