/* Reading the entries of [problem] while a problem is being built. Errors name their entry. */
#pragma once

#include "core/problem/problem.h"

/* The formula under `key`, which may use what `scope` allows and the parameters. A missing entry
 * is an error. The problem's pool owns the result, and its letter is kept up to date. */
const RitzExpr *ritz_entry_formula(RitzProblem *problem, const RitzSource *source, const char *key,
                                   RitzScope scope, GError **error);

/* The same for one item of the entry's list. */
const RitzExpr *ritz_entry_item(RitzProblem *problem, const RitzSource *source, const char *key,
                                RitzSpan item, RitzScope scope, GError **error);

/* Sets a RITZ_ERROR_INPUT about an entry of [problem], and returns FALSE. */
gboolean ritz_entry_fail(GError **error, const char *key, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* As ritz_blame, and marks one item of the entry's list unless the error has a place in it. */
gboolean ritz_blame_item(GError **error, const char *section, const char *key, RitzSpan item);
