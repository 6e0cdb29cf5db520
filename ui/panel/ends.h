/* The conditions at the ends of an interval: at each, a row for each unknown. */
#pragma once

#include "ui/panel/end-row.h"

#define RITZ_TYPE_ENDS (ritz_ends_get_type())
G_DECLARE_FINAL_TYPE(RitzEnds, ritz_ends, RITZ, ENDS, GtkBox)

/* Call once. The group lines up the rows' labels with those of other rows. */
void ritz_ends_attach(RitzEnds *self, RitzDocument *document, GtkSizeGroup *labels);

/* Offers the kinds that suit the problem. */
void ritz_ends_set_problem(RitzEnds *self, const RitzProblem *problem);

/* The field that shows this byte of the entry `key`; NULL if that is no end's. */
GtkWidget *ritz_ends_find_field(RitzEnds *self, const char *key, gsize offset);
