#include "tests/model/gate.h"

#include "ui/model/work/job.h"

#include <stdatomic.h>

enum {
    POLL_MICROSECONDS = 500,
    OPEN = -1,
};

/* Relaxed, so that the gate orders nothing and hides no race from ThreadSanitizer. */
#define LOAD(counter) atomic_load_explicit(&(counter), memory_order_relaxed)
#define STORE(counter, value) atomic_store_explicit(&(counter), value, memory_order_relaxed)
#define ADD(counter, value) atomic_fetch_add_explicit(&(counter), value, memory_order_relaxed)

static atomic_int permits = OPEN, waiters, cancellations;
static gboolean time_frozen;

void gate_open(void)
{
    STORE(permits, OPEN);
}

void gate_close(void)
{
    STORE(cancellations, 0);
    STORE(permits, 0);
}

void gate_admit_one(void)
{
    ADD(permits, 1);
}

void gate_await(int waiting)
{
    while (LOAD(waiters) < waiting)
        g_usleep(POLL_MICROSECONDS);
}

int gate_cancellations(void)
{
    return LOAD(cancellations);
}

void gate_freeze_time(gboolean frozen)
{
    time_frozen = frozen;
}

static gboolean take_permit(void)
{
    int left = LOAD(permits);
    return left == OPEN ||
           (left > 0 && atomic_compare_exchange_strong_explicit(
                            &permits, &left, left - 1, memory_order_relaxed, memory_order_relaxed));
}

static void pass(GCancellable *cancel)
{
    ADD(waiters, 1);
    while (!take_permit()) {
        if (g_cancellable_is_cancelled(cancel)) {
            ADD(cancellations, 1);
            break;
        }
        g_usleep(POLL_MICROSECONDS);
    }
    ADD(waiters, -1);
}

void __real_ritz_request_solve(RitzRequest *request);
void __wrap_ritz_request_solve(RitzRequest *request);
void __wrap_ritz_request_solve(RitzRequest *request)
{
    pass(request->cancel);
    __real_ritz_request_solve(request);
}

void __real_ritz_job_run(RitzJob *job);
void __wrap_ritz_job_run(RitzJob *job);
void __wrap_ritz_job_run(RitzJob *job)
{
    pass(job->request->cancel);
    __real_ritz_job_run(job);
}

guint __real_g_timeout_add(guint interval, GSourceFunc function, gpointer data);
guint __wrap_g_timeout_add(guint interval, GSourceFunc function, gpointer data);
guint __wrap_g_timeout_add(guint interval, GSourceFunc function, gpointer data)
{
    return __real_g_timeout_add(time_frozen ? G_MAXINT : interval, function, data);
}
