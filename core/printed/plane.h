/* A printed line in the plane. Its region and its conditions become the texts of the entries
 * `region` and `boundary`, so that one reader serves both ways of stating them. */
#pragma once

#include "core/printed/outline.h"

/* Whether the formula's line, or the entry `conditions`, bounds both x and y. */
gboolean ritz_line_gives_region(const RitzSource *source);

/* Adds a phrase to the region, if it describes one. Returns the coordinates that it bounds. */
RitzUses ritz_take_region(RitzGathered *region, const RitzEntries *entries,
                          const RitzPhrase *phrase);

/* Whether a condition says for itself where it holds, as u(0, y) = 0 does. */
gboolean ritz_has_marks(const RitzEntries *entries, RitzClause clause);

/* Moves the outline's conditions into its `boundary`. */
gboolean ritz_gather_boundary(RitzOutline *outline, const RitzEntries *entries, GError **error);
