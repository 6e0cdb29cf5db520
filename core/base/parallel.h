#pragma once

#include <glib.h>

/* Calls task(i, data) for each i below `count`, and returns when all are done. They are
 * shared among the processors; RITZ_THREADS in the environment sets how many. */
void ritz_parallel(gsize count, void (*task)(gsize index, gpointer data), gpointer data);

/* Likewise calls task(from, to, data) for each strip of the indices below `count`, in which `from`
 * is a multiple of `length`. A few strips are not worth a thread. */
typedef void (*RitzStripTask)(gsize from, gsize to, gpointer data);
void ritz_parallel_strips(gsize count, gsize length, RitzStripTask task, gpointer data);
