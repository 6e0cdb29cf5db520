/* The condition on one unknown at one end: its kind, and whatever the kind leaves to type. */
#pragma once

#include "core/problem/end-kind.h"
#include "ui/panel/key-entry.h"

#define RITZ_TYPE_END_ROW (ritz_end_row_get_type())
G_DECLARE_FINAL_TYPE(RitzEndRow, ritz_end_row, RITZ, END_ROW, GtkBox)

/* What the rest of the problem means for an end. */
typedef struct {
    RitzSymbols symbols;
    gboolean is_equation, is_infinite;
    int joins; /* as from ritz_list_joins */
} RitzEndSetting;

/* The groups line up the row's label and its list of kinds with those of other rows. */
RitzEndRow *ritz_end_row_new(RitzSide side, guint component, RitzDocument *document,
                             GtkSizeGroup *labels, GtkSizeGroup *kinds);

/* Offers the kinds that suit. */
void ritz_end_row_set(RitzEndRow *self, const RitzEndSetting *setting);

/* Whether a byte of the end's entry lies in this row's part; for G_MAXSIZE, whether that is empty.
 */
gboolean ritz_end_row_holds(RitzEndRow *self, gsize offset);

/* The row owns it. */
RitzKeyEntry *ritz_end_row_get_field(RitzEndRow *self);
