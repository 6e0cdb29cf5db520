/* Reading the entries of [problem] as formulas. Errors name their entry. */
#pragma once

#include "core/base/error.h"
#include "core/file/source.h"
#include "core/formula/reader/read.h"

typedef struct {
    const RitzSource *source;
    RitzPool *pool;  /* owns what is read */
    RitzScope scope; /* the parameters, the named functions and the letters */

    /* The interval, as far as the entry `limits_key` gives it beside `from` and `to`. */
    const RitzExpr *limits[2];
    const char *limits_key;
} RitzEntries;

/* A part of an entry. */
typedef struct {
    const char *key; /* static; NULL if there is no such part */
    RitzSpan span;
} RitzClause;

/* NULL if the entry is absent or empty. */
const char *ritz_entry_text(const RitzEntries *entries, const char *key);

/* The items of an entry's list, as RitzSpan; none if it is absent. */
GArray *ritz_entry_items(const RitzEntries *entries, const char *key);

/* The formula under `key`, which may use what `allowed` allows and the parameters. A missing entry
 * is an error. */
const RitzExpr *ritz_entry_formula(const RitzEntries *entries, const char *key, RitzScope allowed,
                                   GError **error);

/* The same for one item of the entry's list. */
const RitzExpr *ritz_entry_item(const RitzEntries *entries, const char *key, RitzSpan item,
                                RitzScope allowed, GError **error);

/* Whether a clause, which may be without a key, holds ± or ∓ and so is to be read twice. */
gboolean ritz_has_plus_minus(const RitzEntries *entries, RitzClause clause);

/* Sets a RITZ_ERROR_INPUT about an entry of [problem], and returns FALSE. */
gboolean ritz_entry_fail(GError **error, const char *key, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* The same about a part of one. */
gboolean ritz_clause_fail(GError **error, RitzClause clause, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* As ritz_blame, and marks one item of the entry's list unless the error has a place in it. */
gboolean ritz_blame_item(GError **error, const char *section, const char *key, RitzSpan item);

/* Reads a finite constant such as `pi/4` or `L/2` from part of a text: as typed, or its value. */
const RitzExpr *ritz_read_constant(RitzPool *pool, const char *text, RitzSpan span,
                                   const RitzScope *scope, GError **error);
gboolean ritz_read_number(const char *text, RitzSpan span, const RitzScope *scope, double *value,
                          GError **error);
