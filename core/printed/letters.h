/* Which letters are a problem's unknown and variable. docs/formulas.md gives the rules. */
#pragma once

#include "core/printed/outline.h"
#include "core/printed/phrases.h"

/* Sets the outline's symbols. It has its formula and its intervals by now, and `phrases` has all
 * but the latter. */
gboolean ritz_find_letters(RitzOutline *outline, const RitzEntries *entries, const GArray *phrases,
                           GError **error);

/* Whether a phrase follows an equation in its entry, and so may be another one. */
gboolean ritz_continues_equation(const RitzOutline *outline, const RitzPhrase *phrase);

/* Whether these bytes of plain text are the unknown, or a product or a derivative such as ku or
 * u_x. */
gboolean ritz_names_unknown(const RitzScope *scope, const char *text, RitzSpan span);
