/* The usual conditions at an end or on a side, told from their text and written as text. */
#pragma once

#include "core/problem/problem.h"

typedef enum {
    RITZ_END_FIXED,
    RITZ_END_NEUMANN,
    RITZ_END_ROBIN,
    RITZ_END_CLAMPED,
    RITZ_END_PINNED,
    RITZ_END_SLIDING,
    RITZ_END_FREE,
    RITZ_END_PERIODIC,
    RITZ_END_ANTIPERIODIC,
    RITZ_END_DECAYING, /* at infinity, as is the next */
    RITZ_END_LIMIT,
    RITZ_END_TYPED, /* anything else */
} RitzEndKind;

/* The kind of `text`, in the letters and for the order of the one unknown of `symbols`. `open`
 * receives the part that the kind leaves open: the value of a Fixed or Neumann end, all of a Robin
 * or typed one, and else nothing. */
RitzEndKind ritz_end_kind(const char *text, const RitzSymbols *symbols, RitzSpan *open);

/* A condition of any kind but RITZ_END_TYPED. `value` is its right-hand side. Free it. */
char *ritz_end_text(RitzEndKind kind, RitzSide side, const char *letter, const char *value);

/* The same on a side, for all the unknowns, with the value 0. */
char *ritz_side_text(RitzEndKind kind, const RitzSymbols *symbols);

/* The symbols of a problem whose only unknown is this one. */
RitzSymbols ritz_symbols_of_component(const RitzSymbols *symbols, guint component);

/* Whether `from` or `to` with this text, which may be NULL, lies at infinity. */
gboolean ritz_is_infinite_limit(const char *text);
