/* The rows that state the problem: in which way, on what domain, with what conditions. */
#pragma once

#include "ui/view/view-model.h"

#define RITZ_TYPE_STATEMENT_FORM (ritz_statement_form_get_type())
G_DECLARE_FINAL_TYPE(RitzStatementForm, ritz_statement_form, RITZ, STATEMENT_FORM, GtkBox)

/* Call once. The form keeps a reference to the model. */
void ritz_statement_form_attach(RitzStatementForm *self, RitzViewModel *model);

/* Offers the kinds of end that suit the problem. */
void ritz_statement_form_set_problem(RitzStatementForm *self, const RitzProblem *problem);

/* Of several fields that share an entry, the one with this byte of it, or for G_MAXSIZE one that is
 * empty. NULL for any other entry. */
GtkWidget *ritz_statement_form_find_field(RitzStatementForm *self, const char *key, gsize offset);

/* Puts the cursor in the first formula. */
void ritz_statement_form_focus(RitzStatementForm *self);
