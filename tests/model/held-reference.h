/* Makes the reference, or a solve, as slow as a test wishes. The linker sends them through here,
 * and while they are held they wait until they are released or cancelled. */
#pragma once

#include <glib.h>

void hold_references(gboolean held);

/* Holds the solves of all bases but the first. */
void hold_later_bases(gboolean held);

/* How many references have been found so far, and how many wait now. */
int references_found(void);
int references_waiting(void);

/* How many bases have been solved so far, apart from sweeps. */
int bases_solved(void);
