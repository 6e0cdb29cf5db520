/* What typing into one entry does to the rest of a problem file. Each function gives a new file
 * from the one that was there when the typing began, so a half-typed text leaves no trace. */
#pragma once

#include "core/printed/outline.h"

/* Whether `functional` or `equation` has an integral, an interval, a condition or a constraint. */
gboolean ritz_has_whole_line(const RitzSource *source);

/* As ritz_take_apart, but undefined names do not hinder it. */
RitzSource *ritz_in_keys(const RitzSource *source);

/* Whether the entry of [problem] is one that a whole line gives too. */
gboolean ritz_line_may_give(const char *key);

/* `text` takes the place of the formula under `key`, which is "functional" or "equation"; with
 * `afresh` none of the old text is left in it. A whole line goes under the key that suits it, and
 * removes what it supersedes. The ends follow a bare formula's unknowns. */
RitzSource *ritz_enter_formula(const RitzSource *before, const char *key, const char *text,
                               gboolean afresh);

/* Sets any other entry that states the problem, in a file that has been taken apart if it can be.
 */
RitzSource *ritz_enter_part(const RitzSource *before, const char *key, const char *text);

/* Sets `region` or `corners`, whichever `text` is, and removes the other. A text that might be
 * either goes under `key`. */
RitzSource *ritz_enter_region(const RitzSource *before, const char *key, const char *text);

/* Sets `functions` or `trial`, whichever `text` is, and removes the other. */
RitzSource *ritz_enter_trial(const RitzSource *before, const char *text);
