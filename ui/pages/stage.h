/* Everything right of the side panel: the problem as understood, the pages, and the slider. */
#pragma once

#include "ui/model/worker.h"

#include <adwaita.h>

#define RITZ_TYPE_STAGE (ritz_stage_get_type())
G_DECLARE_FINAL_TYPE(RitzStage, ritz_stage, RITZ, STAGE, AdwBin)

/* Call once, before all else. The stage keeps a reference to both, edits n, the nodes and [view] in
 * the document, and shows what the worker makes of it. */
void ritz_stage_attach(RitzStage *self, RitzDocument *document, RitzWorker *worker);

/* The pages, for the header's switcher: "solution", "convergence", "system" and "table". The stage
 * owns the stack. */
AdwViewStack *ritz_stage_get_stack(RitzStage *self);

/* Large type and thick lines. Going full screen and hiding the side panel are the window's part. */
void ritz_stage_set_presenting(RitzStage *self, gboolean presenting);

/* Undoes the innermost thing that Esc should: Play, slow work, a hands-on tool, an enlarged plot.
 * Returns FALSE if there was none, and Esc is the window's to use. */
gboolean ritz_stage_escape(RitzStage *self);

/* Adds the action group "stage" to `window`, with these shortcuts wherever the focus is:
 *
 *     Page Down, Page Up   stage.next, stage.previous   the next or previous n
 *     Ctrl+Space           stage.play                   sweep n
 *     Alt+1 … Alt+4        stage.page::solution …       the pages
 *     Ctrl+D               stage.show::derivative       y or y′
 *     Ctrl+M               stage.tool::nodes            move nodes
 *     Ctrl+B               stage.tool::beat             try to beat Ritz
 *     Ctrl+G, Ctrl+Shift+G stage.grade, stage.even      grade the mesh, or even it
 *
 * On the focused plot: + and − zoom, arrows pan, 0 resets, Enter enlarges, Ctrl+C copies, and
 * Ctrl+E exports. In the table, Ctrl+C copies and Ctrl+E saves.
 *
 * The stage reports with the signal "notice" (const char *sentence), for the window's toasts. */
void ritz_stage_add_actions(RitzStage *self, GtkWidget *window);
