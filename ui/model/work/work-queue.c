#include "ui/model/work/work-queue.h"

#include "core/base/platform.h"
#include "core/base/wait.h"

#include <pthread.h>

/* POSIX locks rather than GLib's, which ThreadSanitizer cannot see. */
struct RitzWorkQueue {
    GSource source; /* ready while `finished` holds something */
    const RitzWorkQueueKind *kind;
    gpointer owner;
    pthread_t thread;
    gboolean started;

    pthread_mutex_t lock; /* over the rest */
    pthread_cond_t wake, returned;
    GQueue waiting, finished;
    gboolean closing;
};

static void return_to_main_loop(RitzWorkQueue *queue, gpointer work)
{
    g_queue_push_tail(&queue->finished, work);
    g_source_set_ready_time(&queue->source, 0);
    pthread_cond_signal(&queue->returned);
}

static void *run_thread(void *data)
{
    RitzWorkQueue *queue = data;
    if (queue->kind->low_priority)
        ritz_platform_lower_thread_priority();
    pthread_mutex_lock(&queue->lock);
    while (!queue->closing) {
        gpointer work = g_queue_pop_head(&queue->waiting);
        if (!work) {
            pthread_cond_wait(&queue->wake, &queue->lock);
            continue;
        }
        pthread_mutex_unlock(&queue->lock);
        queue->kind->run(work);
        pthread_mutex_lock(&queue->lock);
        return_to_main_loop(queue, work);
    }
    pthread_mutex_unlock(&queue->lock);
    return NULL;
}

gboolean ritz_work_queue_collect(RitzWorkQueue *queue, gint64 deadline)
{
    const gint64 patience = deadline - g_get_monotonic_time();
    pthread_mutex_lock(&queue->lock);
    if (patience > 0 && g_queue_is_empty(&queue->finished))
        ritz_wait_at_most(&queue->returned, &queue->lock, patience);
    gpointer work = g_queue_pop_head(&queue->finished);
    if (g_queue_is_empty(&queue->finished))
        g_source_set_ready_time(&queue->source, -1);
    pthread_mutex_unlock(&queue->lock);
    if (work)
        queue->kind->done(queue->owner, work);
    return work != NULL;
}

static gboolean dispatch(GSource *source, G_GNUC_UNUSED GSourceFunc callback,
                         G_GNUC_UNUSED gpointer data)
{
    ritz_work_queue_collect((RitzWorkQueue *)source, 0);
    return G_SOURCE_CONTINUE;
}

RitzWorkQueue *ritz_work_queue_new(const RitzWorkQueueKind *kind, gpointer owner)
{
    g_return_val_if_fail(kind, NULL);
    static GSourceFuncs functions = {.dispatch = dispatch};
    RitzWorkQueue *queue = (RitzWorkQueue *)g_source_new(&functions, sizeof(RitzWorkQueue));
    queue->kind = kind;
    queue->owner = owner;
    pthread_mutex_init(&queue->lock, NULL);
    pthread_cond_init(&queue->wake, NULL);
    pthread_cond_init(&queue->returned, NULL);
    g_source_attach(&queue->source, NULL);
    return queue;
}

void ritz_work_queue_free(RitzWorkQueue *queue)
{
    pthread_mutex_lock(&queue->lock);
    queue->closing = TRUE;
    pthread_cond_signal(&queue->wake);
    pthread_mutex_unlock(&queue->lock);
    if (queue->started)
        pthread_join(queue->thread, NULL);

    g_queue_clear_full(&queue->waiting, queue->kind->discard);
    g_queue_clear_full(&queue->finished, queue->kind->discard);
    pthread_cond_destroy(&queue->wake);
    pthread_cond_destroy(&queue->returned);
    pthread_mutex_destroy(&queue->lock);
    g_source_destroy(&queue->source);
    g_source_unref(&queue->source);
}

void ritz_work_queue_push(RitzWorkQueue *queue, gpointer work)
{
    g_return_if_fail(queue && work);
    if (!queue->started)
        queue->started = pthread_create(&queue->thread, NULL, run_thread, queue) == 0;
    if (!queue->started) {
        /* No memory is left for a thread. A slow window is better than one that never answers. */
        queue->kind->run(work);
        return_to_main_loop(queue, work);
        return;
    }
    pthread_mutex_lock(&queue->lock);
    g_queue_push_tail(&queue->waiting, work);
    pthread_cond_signal(&queue->wake);
    pthread_mutex_unlock(&queue->lock);
}
