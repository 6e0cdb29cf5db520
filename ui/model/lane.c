#include "ui/model/lane.h"

#include <pthread.h>
#include <sys/resource.h>

/* POSIX locks rather than GLib's, which ThreadSanitizer cannot see. */
struct RitzLane {
    GSource source; /* ready while `finished` holds something */
    const RitzLaneKind *kind;
    gpointer owner;
    pthread_t thread;
    gboolean started;

    pthread_mutex_t lock; /* over the rest */
    pthread_cond_t wake;
    GQueue waiting, finished;
    gboolean closing;
};

static void give_way(void)
{
#ifdef __linux__ /* where the priority is the calling thread's, not the whole process's */
    setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + 10);
#endif
}

static void hand_back(RitzLane *lane, gpointer work)
{
    g_queue_push_tail(&lane->finished, work);
    g_source_set_ready_time(&lane->source, 0);
}

static void *serve(void *data)
{
    RitzLane *lane = data;
    if (lane->kind->humble)
        give_way();
    pthread_mutex_lock(&lane->lock);
    while (!lane->closing) {
        gpointer work = g_queue_pop_head(&lane->waiting);
        if (!work) {
            pthread_cond_wait(&lane->wake, &lane->lock);
            continue;
        }
        pthread_mutex_unlock(&lane->lock);
        lane->kind->run(work);
        pthread_mutex_lock(&lane->lock);
        hand_back(lane, work);
    }
    pthread_mutex_unlock(&lane->lock);
    return NULL;
}

static gboolean dispatch(GSource *source, G_GNUC_UNUSED GSourceFunc callback,
                         G_GNUC_UNUSED gpointer data)
{
    RitzLane *lane = (RitzLane *)source;
    pthread_mutex_lock(&lane->lock);
    gpointer work = g_queue_pop_head(&lane->finished);
    if (g_queue_is_empty(&lane->finished))
        g_source_set_ready_time(source, -1);
    pthread_mutex_unlock(&lane->lock);
    if (work)
        lane->kind->done(lane->owner, work);
    return G_SOURCE_CONTINUE;
}

RitzLane *ritz_lane_new(const RitzLaneKind *kind, gpointer owner)
{
    static GSourceFuncs functions = {.dispatch = dispatch};
    RitzLane *lane = (RitzLane *)g_source_new(&functions, sizeof(RitzLane));
    lane->kind = kind;
    lane->owner = owner;
    pthread_mutex_init(&lane->lock, NULL);
    pthread_cond_init(&lane->wake, NULL);
    g_source_attach(&lane->source, NULL);
    return lane;
}

void ritz_lane_free(RitzLane *lane)
{
    pthread_mutex_lock(&lane->lock);
    lane->closing = TRUE;
    pthread_cond_signal(&lane->wake);
    pthread_mutex_unlock(&lane->lock);
    if (lane->started)
        pthread_join(lane->thread, NULL);

    g_queue_clear_full(&lane->waiting, lane->kind->discard);
    g_queue_clear_full(&lane->finished, lane->kind->discard);
    pthread_cond_destroy(&lane->wake);
    pthread_mutex_destroy(&lane->lock);
    g_source_destroy(&lane->source);
    g_source_unref(&lane->source);
}

void ritz_lane_push(RitzLane *lane, gpointer work)
{
    if (!lane->started)
        lane->started = pthread_create(&lane->thread, NULL, serve, lane) == 0;
    if (!lane->started) {
        /* No memory is left for a thread. A slow window is better than one that never answers. */
        lane->kind->run(work);
        hand_back(lane, work);
        return;
    }
    pthread_mutex_lock(&lane->lock);
    g_queue_push_tail(&lane->waiting, work);
    pthread_cond_signal(&lane->wake);
    pthread_mutex_unlock(&lane->lock);
}
