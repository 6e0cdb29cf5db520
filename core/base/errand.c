#include "core/base/errand.h"

#include "core/base/progress.h"

#include <math.h>

/* Seconds between two looks at the cancellable. A shorter call needs no thread. */
static const double GLANCE = 0.01;

typedef struct {
    RitzErrand errand;
    gpointer data;
    gboolean done, left;
} Call;

static GMutex lock;
static GCond ended;
static guint left_behind;

static gpointer run_call(gpointer data)
{
    Call *call = data;
    call->errand.run(call->data);
    g_mutex_lock(&lock);
    call->done = TRUE;
    if (call->left) {
        call->errand.discard(call->data);
        g_free(call);
        left_behind--;
    }
    g_cond_broadcast(&ended);
    g_mutex_unlock(&lock);
    return NULL;
}

/* Holds the lock. Returns the share of the work that it has reported, which goes by the clock. */
static double watch(Call *call, GCancellable *cancel)
{
    const gint64 start = g_get_monotonic_time();
    double reported = 0;
    for (gint64 now = start; !call->done && !g_cancellable_is_cancelled(cancel);) {
        g_cond_wait_until(&ended, &lock, now + (gint64)(GLANCE * G_USEC_PER_SEC));
        now = g_get_monotonic_time();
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

    g_mutex_lock(&lock);
    const double reported = watch(call, cancel);
    const gboolean done = call->done;
    if (!done) {
        if (errand.hurry)
            errand.hurry(data);
        left_behind++;
        g_steal_pointer(&call)->left = TRUE;
    }
    g_mutex_unlock(&lock);
    g_clear_pointer(&thread, g_thread_unref);
    ritz_progress_add(cancel, (1 - reported) * errand.work);
    if (!done)
        ritz_cancelled(cancel, error);
    return done;
}

void ritz_errands_wait(void)
{
    g_mutex_lock(&lock);
    while (left_behind > 0)
        g_cond_wait(&ended, &lock);
    g_mutex_unlock(&lock);
}
