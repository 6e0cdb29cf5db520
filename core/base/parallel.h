#pragma once

#include <glib.h>

/* Calls task(i, data) for each i below `count`, and returns when all are done. They are
 * shared among the processors; RITZ_THREADS in the environment sets how many. */
void ritz_parallel(gsize count, void (*task)(gsize index, gpointer data), gpointer data);
