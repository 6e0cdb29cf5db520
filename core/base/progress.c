#include "core/base/progress.h"

/* Up to this fraction the count is taken at its word. */
static const double TRUSTED = 0.8;

typedef struct {
    double expected, done;
} Count;

G_LOCK_DEFINE_STATIC(counts);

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
    G_LOCK(counts);
    g_object_set_data_full(G_OBJECT(cancel), KEY, g_memdup2(&(Count){expected, 0}, sizeof(Count)),
                           g_free);
    G_UNLOCK(counts);
}

void ritz_progress_add(GCancellable *cancel, double work)
{
    G_LOCK(counts);
    Count *count = count_of(cancel);
    if (count)
        count->done += work;
    G_UNLOCK(counts);
}

double ritz_progress_get(GCancellable *cancel)
{
    G_LOCK(counts);
    const Count *count = count_of(cancel);
    const double share = count ? count->done / count->expected : 0;
    G_UNLOCK(counts);
    const double rest = 1 - TRUSTED;
    return share <= TRUSTED ? share : 1 - rest * rest / (share - TRUSTED + rest);
}
