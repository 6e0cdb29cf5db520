/* A printed line in the plane. Its region and its conditions become the texts of the entries
 * `region` and `boundary`, so that one reader serves both ways of stating them. */
#pragma once

#include "core/printed/outline.h"

/* One of the items in brackets that commas set off. */
#define RITZ_ARGUMENT "(?:[^(),;]|\\([^()]*\\))+"

/* Whether the formula's line, or the entry `conditions`, bounds both x and y. */
gboolean ritz_line_gives_region(const RitzSource *source);

/* Adds a phrase to the region, if it describes one. Returns the coordinates that it bounds. */
RitzUses ritz_take_region(RitzGathered *region, const RitzEntries *entries,
                          const RitzPhrase *phrase);

/* Adds the limits of a double integral to the region. `typed`, unless it is NULL, is a copy of the
 * formula's entry, in which they are blanked. FALSE if there are none. */
gboolean ritz_take_limits(RitzGathered *region, const RitzSource *source, const RitzPhrase *formula,
                          char *typed);

/* Whether the region already has this inequality, as when a book repeats it beside a condition. */
gboolean ritz_region_repeats(const RitzOutline *outline, const RitzEntries *entries,
                             const char *inequality);

/* 0 < x, y < 1 bounds both letters on both sides, if nothing else does. */
void ritz_complete_region(RitzGathered *region);

/* Whether a condition says for itself where it holds, as u(0, y) = 0 does. */
gboolean ritz_has_marks(const RitzEntries *entries, RitzClause clause);

/* Whether a phrase names a side, or is a condition that does. */
gboolean ritz_is_on_side(const RitzPhrase *phrase);

/* Whether the entry `boundary` is written as on a line, and not just as conditions “on” sides. */
gboolean ritz_boundary_is_printed(const RitzEntries *entries);

/* Moves the outline's conditions into its `boundary`. */
gboolean ritz_gather_boundary(RitzOutline *outline, const RitzEntries *entries, GError **error);
