/* The side panel: the problem, its parameters and the bases, as rows to edit.
 * Signal: notice (const char *sentence), for the window's toasts. */
#pragma once

#include "ui/model/worker.h"

#include <adwaita.h>

#define RITZ_TYPE_SIDE_PANEL (ritz_side_panel_get_type())
G_DECLARE_FINAL_TYPE(RitzSidePanel, ritz_side_panel, RITZ, SIDE_PANEL, AdwBin)

/* Call once. The panel keeps a reference to both, edits the document and marks the mistakes that
 * the worker finds. */
void ritz_side_panel_attach(RitzSidePanel *self, RitzDocument *document, RitzWorker *worker);

/* Puts the cursor in the first formula. */
void ritz_side_panel_focus(RitzSidePanel *self);
