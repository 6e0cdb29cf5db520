#include "core/base/progress.h"

#include <pthread.h>

/* Up to this fraction the count is taken at its word. */
static const double TRUSTED = 0.8;

typedef struct {
    double expected, done;
} Count;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static const char KEY[] = "ritz-progress";

static Count *count_of(GCancellable *cancel)
{
    return cancel ? g_object_get_data(G_OBJECT(cancel), KEY) : NULL;
}

void ritz_progress_begin(GCancellable *cancel, double expected)
{
    g_return_if_fail(expected > 0);
    if (!cancel)
        return;
    pthread_mutex_lock(&lock);
    g_object_set_data_full(G_OBJECT(cancel), KEY, g_memdup2(&(Count){expected, 0}, sizeof(Count)),
                           g_free);
    pthread_mutex_unlock(&lock);
}

void ritz_progress_add(GCancellable *cancel, double work)
{
    pthread_mutex_lock(&lock);
    Count *count = count_of(cancel);
    if (count)
        count->done += work;
    pthread_mutex_unlock(&lock);
}

double ritz_progress_get(GCancellable *cancel)
{
    pthread_mutex_lock(&lock);
    const Count *count = count_of(cancel);
    const double share = count ? count->done / count->expected : 0;
    pthread_mutex_unlock(&lock);
    const double rest = 1 - TRUSTED;
    return share <= TRUSTED ? share : 1 - rest * rest / (share - TRUSTED + rest);
}
