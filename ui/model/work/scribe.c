#include "ui/model/work/scribe.h"

#include "ui/model/work/work-queue.h"

typedef struct {
    RitzSolution *solution;
    RitzParameterStyle style;
    GCancellable *cancel;
    RitzWorking *working;
    GError *error;
} Task;

struct RitzScribe {
    RitzWritten written;
    gpointer owner;
    RitzWorkQueue *queue;
    RitzSolution *solution; /* that was last asked for */
    RitzParameterStyle style;
    const Task *running; /* the work queue's */
};

static void run_task(gpointer work)
{
    Task *task = work;
    task->working = ritz_working_new(task->solution, task->style, task->cancel, &task->error);
}

static void free_task(gpointer work)
{
    Task *task = work;
    ritz_working_unref(task->working);
    ritz_solution_unref(task->solution);
    g_object_unref(task->cancel);
    g_clear_error(&task->error);
    g_free(task);
}

static void start(RitzScribe *scribe)
{
    if (!scribe->solution)
        return;
    Task *task = g_new(Task, 1);
    *task =
        (Task){ritz_solution_ref(scribe->solution), scribe->style, .cancel = g_cancellable_new()};
    scribe->running = task;
    ritz_work_queue_push(scribe->queue, task);
}

static void task_done(gpointer owner, gpointer work)
{
    RitzScribe *scribe = owner;
    const Task *task = work;
    scribe->running = NULL;
    if (g_cancellable_is_cancelled(task->cancel))
        start(scribe);
    else
        scribe->written(scribe->owner, task->working, task->error);
    free_task(work);
}

RitzScribe *ritz_scribe_new(RitzWritten written, gpointer owner)
{
    g_return_val_if_fail(written, NULL);
    static const RitzWorkQueueKind kind = {
        .run = run_task, .done = task_done, .discard = free_task};
    RitzScribe *scribe = g_new(RitzScribe, 1);
    *scribe = (RitzScribe){written, owner, .queue = ritz_work_queue_new(&kind, scribe)};
    return scribe;
}

void ritz_scribe_free(RitzScribe *scribe)
{
    ritz_scribe_ask(scribe, NULL, scribe->style);
    ritz_work_queue_free(scribe->queue);
    g_free(scribe);
}

gboolean ritz_scribe_ask(RitzScribe *scribe, const RitzSolution *solution, RitzParameterStyle style)
{
    g_return_val_if_fail(scribe, FALSE);
    if (solution == scribe->solution && style == scribe->style)
        return FALSE;
    RitzSolution *before = scribe->solution;
    scribe->solution = ritz_solution_ref(solution);
    ritz_solution_unref(before);
    scribe->style = style;
    if (scribe->running)
        g_cancellable_cancel(scribe->running->cancel);
    else
        start(scribe);
    return TRUE;
}
