#include "ui/model/work/sketcher.h"

#include "ui/model/work/work-queue.h"

typedef struct {
    RitzSource *source;
    RitzSketch *sketch;
} Task;

struct RitzSketcher {
    RitzDocument *document;
    RitzSketched sketched;
    gpointer owner;
    RitzWorkQueue *queue;
    gboolean busy, overtaken;
};

static void run_task(gpointer work)
{
    Task *task = work;
    task->sketch = ritz_sketch_new(task->source);
}

static void free_task(gpointer work)
{
    Task *task = work;
    ritz_source_free(task->source);
    ritz_sketch_free(task->sketch);
    g_free(task);
}

static void task_done(gpointer owner, gpointer work)
{
    RitzSketcher *sketcher = owner;
    sketcher->busy = FALSE;
    if (sketcher->overtaken)
        ritz_sketcher_ask(sketcher);
    else
        sketcher->sketched(sketcher->owner, g_steal_pointer(&((Task *)work)->sketch));
    free_task(work);
}

RitzSketcher *ritz_sketcher_new(RitzDocument *document, RitzSketched sketched, gpointer owner)
{
    g_return_val_if_fail(RITZ_IS_DOCUMENT(document) && sketched, NULL);
    static const RitzWorkQueueKind kind = {
        .run = run_task, .done = task_done, .discard = free_task};
    RitzSketcher *sketcher = g_new(RitzSketcher, 1);
    *sketcher =
        (RitzSketcher){document, sketched, owner, .queue = ritz_work_queue_new(&kind, sketcher)};
    return sketcher;
}

void ritz_sketcher_free(RitzSketcher *sketcher)
{
    ritz_work_queue_free(sketcher->queue);
    g_free(sketcher);
}

void ritz_sketcher_ask(RitzSketcher *sketcher)
{
    g_return_if_fail(sketcher);
    sketcher->overtaken = sketcher->busy;
    if (sketcher->busy)
        return;
    Task *task = g_new0(Task, 1);
    task->source = ritz_source_copy(ritz_document_get_source(sketcher->document));
    sketcher->busy = TRUE;
    ritz_work_queue_push(sketcher->queue, task);
}

gboolean ritz_sketcher_is_busy(const RitzSketcher *sketcher)
{
    g_return_val_if_fail(sketcher, FALSE);
    return sketcher->busy;
}
