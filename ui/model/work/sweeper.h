/* Fills in the sweeps of a scene in the background, a short time slice at a time. They are kept for
 * as long as the spaces stay the same, whatever happens to n or to the choice of bases. */
#pragma once

#include "core/study/scene.h"

typedef struct RitzSweeper RitzSweeper;

/* `extended` is called on the main thread after each time slice. */
RitzSweeper *ritz_sweeper_new(void (*extended)(gpointer owner), gpointer owner);
void ritz_sweeper_free(RitzSweeper *sweeper);

/* Forgets all sweeps, unless they were made under the same key. */
void ritz_sweeper_set_key(RitzSweeper *sweeper, const char *space_key);

/* A copy of the scene with the sweeps as far as they have got. */
RitzScene *ritz_sweeper_fill_scene(const RitzSweeper *sweeper, const RitzScene *scene);

/* Starts a time slice, unless one is running or the scene's sweeps are complete. */
void ritz_sweeper_resume(RitzSweeper *sweeper, const RitzScene *scene);

/* Cancels the time slice that is running. */
void ritz_sweeper_interrupt(RitzSweeper *sweeper);

gboolean ritz_sweeper_is_finished(const RitzSweeper *sweeper, const RitzScene *scene);
