/* The four pages of the results view, which registers the widgets that their templates share. */
#pragma once

#include "ui/plot/paper/handout.h"
#include "ui/widgets/table-view.h"

/* The solutions, the basis functions and the error. */
#define RITZ_TYPE_SOLUTION_PAGE (ritz_solution_page_get_type())
G_DECLARE_FINAL_TYPE(RitzSolutionPage, ritz_solution_page, RITZ, SOLUTION_PAGE, RitzViewWidget)

/* The error against n, beside the minimising sequence. */
#define RITZ_TYPE_CONVERGENCE_PAGE (ritz_convergence_page_get_type())
G_DECLARE_FINAL_TYPE(RitzConvergencePage, ritz_convergence_page, RITZ, CONVERGENCE_PAGE,
                     RitzViewWidget)

/* The working, or A c = b in numbers, beside the overlap and the integral behind an entry. */
#define RITZ_TYPE_SYSTEM_PAGE (ritz_system_page_get_type())
G_DECLARE_FINAL_TYPE(RitzSystemPage, ritz_system_page, RITZ, SYSTEM_PAGE, RitzViewWidget)

/* What the page shows, until the main loop runs again. Its working may be NULL. */
RitzHandout ritz_system_page_get_handout(RitzSystemPage *self);

/* Installs "working.copy" and "working.export", with their keys. */
void ritz_system_page_install_actions(GtkWidgetClass *widget_class);

/* The solution as numbers. */
#define RITZ_TYPE_TABLE_PAGE (ritz_table_page_get_type())
G_DECLARE_FINAL_TYPE(RitzTablePage, ritz_table_page, RITZ, TABLE_PAGE, RitzViewWidget)

/* NULL if the page shows none. */
const RitzTable *ritz_table_page_get_table(RitzTablePage *self);

/* The selected rows, or else the whole table. */
RitzTable *ritz_table_page_dup_selection(RitzTablePage *self);

/* Installs "table.copy" and "table.save", with their keys. */
void ritz_table_page_install_actions(GtkWidgetClass *widget_class);
