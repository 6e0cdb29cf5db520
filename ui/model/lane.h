/* A thread that does one piece of work after another, and hands each back to the main loop.
 * This is the only place where the window's threads meet. */
#pragma once

#include <glib.h>

typedef struct RitzLane RitzLane;

typedef struct {
    void (*run)(gpointer work);                  /* on the lane's thread */
    void (*done)(gpointer owner, gpointer work); /* on the main thread; it takes the work */
    GDestroyNotify discard;                      /* for work that is left at the end */
    gboolean humble;                             /* the thread gives way to all others */
} RitzLaneKind;

/* The thread starts with the first piece of work. */
RitzLane *ritz_lane_new(const RitzLaneKind *kind, gpointer owner);

/* Waits for the piece that is running, so cancel that first. `done` is not called again. */
void ritz_lane_free(RitzLane *lane);

/* Takes the work, which the caller must not change until it is handed back. */
void ritz_lane_push(RitzLane *lane, gpointer work);
