/* A long call into a library that cannot be interrupted. It runs on a thread of its own, so that
 * its caller can report progress meanwhile, and can leave it behind when cancelled. */
#pragma once

#include "core/base/error.h"

typedef struct {
    void (*run)(gpointer data);
    void (*hurry)(gpointer data); /* asks a running call to give up; may be NULL */
    GDestroyNotify discard;
    double seconds; /* about how long it takes */
    double work;    /* that it adds to the progress */
} RitzErrand;

/* `data` must own all that the call touches. If cancelled, this returns FALSE at once, and `data`
 * is discarded when the call has ended. */
gboolean ritz_errand_run(RitzErrand errand, gpointer data, GCancellable *cancel, GError **error);

/* Waits until no call that was left behind is running. */
void ritz_errands_wait(void);
