/* How far a solve has come. The count rides on the solve's GCancellable, which reaches every long
 * loop already. Any thread may call these, and `cancel` may be NULL. */
#pragma once

#include <gio/gio.h>

/* Work is counted in assemblies. */
enum {
    RITZ_WORK_ASSEMBLY = 1,
    RITZ_WORK_FACTOR = 6,
};

/* Starts the count anew, for a solve that should take about so much work. */
void ritz_progress_begin(GCancellable *cancel, double expected);

void ritz_progress_add(GCancellable *cancel, double work);

/* The fraction of the latest solve that is done. It rises from 0, and stays below 1 however much
 * work comes unexpected. */
double ritz_progress_get(GCancellable *cancel);
