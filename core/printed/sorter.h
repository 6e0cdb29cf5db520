/* The phrases after the formula: further equations, conditions and their places, constraints and
 * definitions. */
#pragma once

#include "core/printed/outline.h"

/* The J[y] = before a functional. */
#define RITZ_FUNCTIONAL_NAME "^(?:[A-ZΠΦ]|Pi|Phi)\\w* *(?:[\\[(][^=]*[\\])])? *="

/* Adds the phrases from `first` on to an outline that has its letters. */
gboolean ritz_sort_phrases(RitzOutline *outline, const RitzEntries *entries, const GArray *phrases,
                           guint first, GError **error);
