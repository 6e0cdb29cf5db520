/* Writes the working of one solution after another, off the main loop. The newest wins, and one
 * that it overtakes is cancelled. Its functions belong to the main thread. */
#pragma once

#include "core/working/working.h"

typedef struct RitzScribe RitzScribe;

/* `written` is called on the main thread with the working that was last asked for, or with the
 * error that stopped it. It borrows both. */
typedef void (*RitzWritten)(gpointer owner, const RitzWorking *working, const GError *error);
RitzScribe *ritz_scribe_new(RitzWritten written, gpointer owner);

/* Cancels its work, and waits for its thread. */
void ritz_scribe_free(RitzScribe *scribe);

/* A NULL solution asks for nothing. FALSE if this is what it was last asked for. */
gboolean ritz_scribe_ask(RitzScribe *scribe, const RitzSolution *solution,
                         RitzParameterStyle style);
