/* The side panel: the problem, its parameters and the bases, as rows to edit.
 * Signal: notice (const char *sentence), for the window's toasts. */
#pragma once

#include "ui/model/worker.h"

#include <adwaita.h>

#define RITZ_TYPE_PANEL (ritz_panel_get_type())
G_DECLARE_FINAL_TYPE(RitzPanel, ritz_panel, RITZ, PANEL, AdwBin)

/* Call once. The panel keeps a reference to both, edits the document and marks the mistakes that
 * the worker finds. */
void ritz_panel_attach(RitzPanel *self, RitzDocument *document, RitzWorker *worker);

/* Puts the cursor in the first formula. */
void ritz_panel_focus(RitzPanel *self);
