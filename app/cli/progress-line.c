#include "app/cli/progress-line.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>

enum {
    FIRST_MICROSECONDS = 700000, /* a quicker solve shows nothing */
    NEXT_MICROSECONDS = 200000,
};

typedef struct {
    const RitzRequest *request;
    GAsyncQueue *solved;
} Watch;

static gpointer watch_request(gpointer data)
{
    const Watch *watch = data;
    if (g_async_queue_timeout_pop(watch->solved, FIRST_MICROSECONDS))
        return NULL;
    do
        (void)fprintf(stderr, "\r%s %3d %%", _("Solving…"),
                      (int)(100 * ritz_request_progress(watch->request)));
    while (!g_async_queue_timeout_pop(watch->solved, NEXT_MICROSECONDS));
    (void)fputs("\r\033[K", stderr);
    return NULL;
}

void ritz_solve_with_progress(RitzRequest *request)
{
    g_autoptr(GAsyncQueue) solved = g_async_queue_new();
    Watch watch = {request, solved};
    GThread *watcher = g_log_writer_supports_color(fileno(stderr))
                           ? g_thread_try_new("ritz-progress", watch_request, &watch, NULL)
                           : NULL;
    ritz_request_solve(request);
    g_async_queue_push(solved, request);
    if (watcher)
        g_thread_join(watcher);
}
