/* A label and a text box that edit one entry of the document.
 *
 * Properties, for templates: section ("problem"), key, label, placeholder, and description, which
 * is the accessible name and the tooltip. The placeholder is shown in the problem's letters. The
 * widget is named `section-key`. A child added in a template goes between the label and the text.
 * Signal: edited (), after the user's typing has changed the document. */
#pragma once

#include "ui/model/editing/editor.h"
#include "ui/panel/text-box.h"
#include "ui/view/support.h"

#define RITZ_TYPE_KEY_ENTRY (ritz_key_entry_get_type())
G_DECLARE_FINAL_TYPE(RitzKeyEntry, ritz_key_entry, RITZ, KEY_ENTRY, GtkBox)

/* Picks the part of a value that is open to typing; the rest is kept as it is. It may first respell
 * the value. With `whole` the field is to hide as little as it can. */
typedef RitzSpan (*RitzKeyEntrySplit)(gpointer owner, GString *value, gboolean whole);

/* Call once, after the split is set if there is one. `labels` lines up labels, and may be NULL. */
void ritz_key_entry_attach(RitzKeyEntry *self, RitzDocument *document, GtkSizeGroup *labels);

void ritz_key_entry_set_split(RitzKeyEntry *self, RitzKeyEntrySplit split, gpointer owner);

/* Turns to another entry of the same section. Typing that has moved there goes on. */
void ritz_key_entry_set_key(RitzKeyEntry *self, const char *key);

/* Reads the document again, splitting the value or not. */
void ritz_key_entry_reload(RitzKeyEntry *self, gboolean whole);

/* Underlines a place in the value, or clears the mark for NULL. */
void ritz_key_entry_mark(RitzKeyEntry *self, const GError *mistake);

gboolean ritz_key_entry_has_focus(RitzKeyEntry *self);

/* "y = …; z = …" for several unknowns, to be freed; NULL for one. */
char *ritz_list_placeholder(const RitzSymbols *letters);

/* The field owns it. */
RitzTextBox *ritz_key_entry_get_box(RitzKeyEntry *self);
