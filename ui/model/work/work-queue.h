/* A thread that does one piece of work after another, and hands each back to the main loop.
 * This is the only place where the window's threads meet. */
#pragma once

#include <glib.h>

typedef struct RitzWorkQueue RitzWorkQueue;

typedef void (*RitzWorkFunc)(gpointer work);

typedef struct {
    RitzWorkFunc run;                            /* on the work queue's thread */
    void (*done)(gpointer owner, gpointer work); /* on the main thread; it takes the work */
    RitzWorkFunc discard;                        /* for work that is left at the end */
    gboolean low_priority;                       /* the thread gives way to all others */
} RitzWorkQueueKind;

/* The thread starts with the first piece of work. */
RitzWorkQueue *ritz_work_queue_new(const RitzWorkQueueKind *kind, gpointer owner);

/* Waits for the piece that is running, so cancel that first. `done` is not called again. */
void ritz_work_queue_free(RitzWorkQueue *queue);

/* Takes the work, which the caller must not change until it is handed back. */
void ritz_work_queue_push(RitzWorkQueue *queue, gpointer work);

/* Hands back a piece of work now, without the main loop, if one is done by `deadline` of GLib's
 * monotonic clock. Returns whether it did. */
gboolean ritz_work_queue_collect(RitzWorkQueue *queue, gint64 deadline);
