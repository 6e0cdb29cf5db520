/* What the tests of core/formula share. */
#pragma once

#include "core/formula/reader/read.h"

#define X_ONLY RITZ_USES(RITZ_VAR_X)
#define ON_INTERVAL                                                                                \
    (X_ONLY | RITZ_USES(RITZ_VAR_K) | RITZ_USES(RITZ_VAR_LAMBDA) | RITZ_USES(RITZ_VAR_U) |         \
     RITZ_USES(RITZ_VAR_UX) | RITZ_USES(RITZ_VAR_UXX) | RITZ_USES(RITZ_VAR_UXXX) |                 \
     RITZ_USES(RITZ_VAR_UXXXX))
#define IN_PLANE                                                                                   \
    (RITZ_USES_COORDINATES | RITZ_USES(RITZ_VAR_U) | RITZ_USES(RITZ_VAR_UX) |                      \
     RITZ_USES(RITZ_VAR_UY) | RITZ_USES(RITZ_VAR_UXX) | RITZ_USES(RITZ_VAR_UXY) |                  \
     RITZ_USES(RITZ_VAR_UYY))

/* ritz_print, for y(x). */
char *print_formula(const RitzExpr *expr);

/* Fails the test, with the reader's message, unless `text` is a formula. */
const RitzExpr *formula_in(RitzPool *pool, const char *text, RitzScope scope);

/* The same in x, k, λ and y with its derivatives. */
const RitzExpr *formula(RitzPool *pool, const char *text);

double value_at_x(const RitzExpr *expr, double x);

/* A formula in x, y and y′, at most `depth` operations deep. A smooth one is
 * also defined everywhere. */
const RitzExpr *random_formula(RitzPool *pool, GRand *random, int depth, gboolean smooth);

/* Values for all the variables, between −2 and 2. */
void random_point(GRand *random, double values[RITZ_VAR_COUNT]);

/* `piece` so many times, and then `last`. Free it. */
char *repeated(const char *piece, int count, const char *last);
