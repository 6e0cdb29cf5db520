/* The document as the side panel's rows show and edit it. A printed line stays as it was typed,
 * while the rows show its parts; typing in one of those first takes the line apart. */
#pragma once

#include "core/formula/symbols.h"
#include "ui/model/document.h"

typedef struct RitzEditor RitzEditor;

/* The document's one editor, which it owns. */
RitzEditor *ritz_editor_of(RitzDocument *document);

/* What the row for an entry shows, valid until the next change; or NULL. */
const char *ritz_editor_get(RitzEditor *self, const char *section, const char *key);

/* The problem's letters, even if it has a mistake. They say nothing of its order. */
const RitzSymbols *ritz_editor_get_letters(RitzEditor *self);

/* Whether the formula is a whole line. */
gboolean ritz_editor_has_line(RitzEditor *self);

/* As ritz_document_set, with all that follows from it in the same step of undo: see entering.h.
 * `afresh` says that `text` has replaced all that the row held. */
void ritz_editor_type(RitzEditor *self, const char *section, const char *name, const char *text,
                      gboolean afresh);

/* The same as a step of its own, for a click. */
void ritz_editor_choose(RitzEditor *self, const char *section, const char *key, const char *text);
