#pragma once

#include <glib.h>
#include <pthread.h>

/* pthread_cond_wait, for at most so long. */
static inline void ritz_wait_at_most(pthread_cond_t *condition, pthread_mutex_t *lock,
                                     gint64 microseconds)
{
    const gint64 until = g_get_real_time() + microseconds;
    pthread_cond_timedwait(
        condition, lock,
        &(struct timespec){until / G_USEC_PER_SEC, (long)(until % G_USEC_PER_SEC) * 1000});
}
