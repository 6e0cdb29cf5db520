/* The steps of undo and redo, as the entries that each one changed. */
#pragma once

#include <glib.h>

typedef struct {
    char *section, *key;
    char *before, *after; /* NULL where the entry is absent */
} RitzEdit;

typedef struct RitzHistory RitzHistory;

RitzHistory *ritz_history_new(void);
void ritz_history_free(RitzHistory *history);

/* Notes a change, and forgets what could be redone. It joins the latest step if that is still
 * open and holds the same entry, or if `join` is set. */
void ritz_history_record(RitzHistory *history, const char *section, const char *key,
                         const char *before, const char *after, gboolean join);

/* Closes the latest step. */
void ritz_history_seal(RitzHistory *history);

gboolean ritz_history_can_undo(const RitzHistory *history);
gboolean ritz_history_can_redo(const RitzHistory *history);

/* Moves one step back or forward, and returns its RitzEdits, to be unreferenced; or NULL. */
GArray *ritz_history_undo(RitzHistory *history);
GArray *ritz_history_redo(RitzHistory *history);
