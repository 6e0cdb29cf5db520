/* What a formula looks like on the page, and so which brackets and dots keep it from being misread.
 * This is not the precedence of typed text: a stacked fraction or a root needs fewer of them. */
#pragma once

#include "core/base/number.h"
#include "core/formula/expr.h"

/* How tightly a formula holds together as it is written. */
typedef enum {
    RITZ_RANK_RELATION,
    RITZ_RANK_SUM, /* or anything that starts with a minus */
    RITZ_RANK_PRODUCT,
    RITZ_RANK_POWER,
    RITZ_RANK_ATOM,
} RitzRank;

RitzRank ritz_rank_of(const RitzExpr *expr);

/* A call that is written with its name, unlike a root or an absolute value. */
gboolean ritz_is_named_call(const RitzExpr *expr);

gboolean ritz_is_letter(const RitzExpr *expr);

/* Whether a term starts with a minus. */
gboolean ritz_is_negative(const RitzExpr *expr);

/* Whether it is the product of two comparisons that a < x < b was read as. */
gboolean ritz_is_between(const RitzExpr *expr);

/* Whether it is the sum that Δu or Δ²u was read as; and of such a sum, the u and the power. */
gboolean ritz_is_laplacian(const RitzExpr *expr);
RitzVariable ritz_laplacian_of(const RitzExpr *expr, guint *power);

/* What stands between two factors. */
typedef enum {
    RITZ_TIMES_NOTHING,
    RITZ_TIMES_SPACE,
    RITZ_TIMES_DOT,
} RitzTimes;

RitzTimes ritz_times_between(const RitzExpr *before, const RitzExpr *after);

/* A number as it stands in a formula. A whole number keeps all its digits. */
RitzNumberText ritz_formula_number(double value);

/* A name such as c1, k_max, φ_i′(L) or J[y], as its stem, subscript, primes and argument. A name
 * that starts with a digit is a long number, and all stem. */
typedef struct {
    char *stem, *subscript, *primes, *argument; /* any may be empty */
} RitzNameParts;

RitzNameParts ritz_name_parts(const char *name);
void ritz_name_parts_clear(RitzNameParts *parts);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RitzNameParts, ritz_name_parts_clear)

/* About how many digits wide it is on the page, with its fractions stacked. */
gsize ritz_formula_width(const RitzExpr *expr);
