/* The second stage of reading: plain text becomes tokens, with names looked up and brackets
 * matched. */
#pragma once

#include "core/formula/reader/plain.h"

typedef enum {
    /* These start a factor. */
    RITZ_TOKEN_NUMBER,
    RITZ_TOKEN_NAME,    /* a constant, a parameter, a coordinate, k or λ */
    RITZ_TOKEN_DEFINED, /* a function with a name of its own */
    RITZ_TOKEN_OPEN,
    RITZ_TOKEN_FRACTION,
    RITZ_TOKEN_UNKNOWN,
    RITZ_TOKEN_D,    /* d or ∂; `leaf` is the parameter d, if there is one */
    RITZ_TOKEN_ROOT, /* of the degree `count`, or, if that is 0, of the one in brackets */
    RITZ_TOKEN_FUNCTION,
    RITZ_TOKEN_IF,
    RITZ_TOKEN_POW,
    RITZ_TOKEN_DIFF,
    RITZ_TOKEN_DIRAC,
    RITZ_TOKEN_NABLA,
    RITZ_TOKEN_GRAD,
    RITZ_TOKEN_DIV,
    RITZ_TOKEN_LAPLACE,
    RITZ_TOKEN_INTEGRAL,
    RITZ_TOKEN_INTEGRATE, /* Integrate[f, {x, a, b}] */
    RITZ_TOKEN_BAR,
    /* These do not. */
    RITZ_TOKEN_PLUS,
    RITZ_TOKEN_MINUS,
    RITZ_TOKEN_TIMES,
    RITZ_TOKEN_DIVIDE,
    RITZ_TOKEN_POWER,
    RITZ_TOKEN_PRIME,     /* `count` of them */
    RITZ_TOKEN_SUBSCRIPT, /* `count` x's and `count_y` y's; or a number, the `leaf` */
    RITZ_TOKEN_FACTORIAL,
    RITZ_TOKEN_LESS,
    RITZ_TOKEN_LESS_EQUAL,
    RITZ_TOKEN_GREATER,
    RITZ_TOKEN_GREATER_EQUAL,
    RITZ_TOKEN_EQUAL,
    RITZ_TOKEN_UNEQUAL,
    RITZ_TOKEN_IN,
    RITZ_TOKEN_LOWER,  /* before an integral's lower limit */
    RITZ_TOKEN_NORMAL, /* the n of ∂u/∂n */
    RITZ_TOKEN_AREA,   /* dA */
    RITZ_TOKEN_AT,     /* the |_ of y|_{x = 0} */
    RITZ_TOKEN_FOR,
    RITZ_TOKEN_OTHERWISE,
    RITZ_TOKEN_AND,
    RITZ_TOKEN_OR,
    RITZ_TOKEN_COMMA,
    RITZ_TOKEN_CLOSE,
    RITZ_TOKEN_END,
} RitzTokenKind;

typedef struct {
    RitzTokenKind kind;
    RitzSpan span;   /* of the typed text */
    gboolean spaced; /* a space comes before it */
    char sign;       /* its first byte in plain text: which bracket, which letter */
    const RitzExpr *leaf;
    const RitzFunction *function;
    const RitzDefinition *definition;
    guint component; /* of RITZ_TOKEN_UNKNOWN */
    guint count, count_y, count_n;
    guint length; /* from an opening bracket to its closing one, in tokens */
} RitzToken;

/* The RitzTokens of `plain`, the last one RITZ_TOKEN_END; or NULL. In a `pair`, the outermost
 * commas separate the two coordinates. */
GArray *ritz_tokens_new(RitzPool *pool, const RitzPlain *plain, const RitzScope *scope,
                        gboolean pair, GError **error);

/* The scope's symbols, or the usual ones. */
RitzSymbols ritz_scope_symbols(const RitzScope *scope);

/* Reports that the limit on nesting is passed here, and returns FALSE. */
gboolean ritz_fail_too_deep(GError **error, RitzSpan span);
