#include "core/base/errand.h"

#include "core/base/progress.h"
#include "core/base/wait.h"

#include <math.h>
#include <pthread.h>

/* Seconds between two looks at the cancellable. A shorter call needs no thread. */
static const double GLANCE = 0.01;

typedef struct {
    RitzErrand errand;
    gpointer data;
    gboolean done, left;
} Call;

/* ThreadSanitizer cannot see GLib's locks. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t ended = PTHREAD_COND_INITIALIZER;
static guint left_behind;

static gpointer run_call(gpointer data)
{
    Call *call = data;
    call->errand.run(call->data);
    pthread_mutex_lock(&lock);
    call->done = TRUE;
    if (call->left) {
        call->errand.discard(call->data);
        g_free(call);
        left_behind--;
    }
    pthread_cond_broadcast(&ended);
    pthread_mutex_unlock(&lock);
    return NULL;
}

/* Holds the lock. Returns the share of the work that it has reported, which goes by the clock. */
static double watch(Call *call, GCancellable *cancel)
{
    const gint64 start = g_get_monotonic_time();
    double reported = 0;
    while (!call->done && !g_cancellable_is_cancelled(cancel)) {
        ritz_wait_at_most(&ended, &lock, (gint64)(GLANCE * G_USEC_PER_SEC));
        const gint64 now = g_get_monotonic_time();
        const double share = tanh((double)(now - start) / G_USEC_PER_SEC / call->errand.seconds);
        ritz_progress_add(cancel, (share - reported) * call->errand.work);
        reported = share;
    }
    return reported;
}

gboolean ritz_errand_run(RitzErrand errand, gpointer data, GCancellable *cancel, GError **error)
{
    if (ritz_cancelled(cancel, error)) {
        errand.discard(data);
        return FALSE;
    }
    g_autofree Call *call = g_memdup2(&(Call){errand, .data = data}, sizeof(Call));
    GThread *thread = cancel && errand.seconds > GLANCE
                          ? g_thread_try_new("ritz-errand", run_call, call, NULL)
                          : NULL;
    if (!thread)
        run_call(call);

    pthread_mutex_lock(&lock);
    const double reported = watch(call, cancel);
    const gboolean done = call->done;
    if (!done) {
        if (errand.hurry)
            errand.hurry(data);
        left_behind++;
        g_steal_pointer(&call)->left = TRUE;
    }
    pthread_mutex_unlock(&lock);
    g_clear_pointer(&thread, g_thread_unref);
    ritz_progress_add(cancel, (1 - reported) * errand.work);
    if (!done)
        ritz_cancelled(cancel, error);
    return done;
}

void ritz_errands_wait(void)
{
    pthread_mutex_lock(&lock);
    while (left_behind > 0)
        pthread_cond_wait(&ended, &lock);
    pthread_mutex_unlock(&lock);
}
