/* The zeros of a reduced formula in one letter. */
#pragma once

#include "core/formula/expr.h"

/* The zero that has about this value, if it is one of a factor that is linear or quadratic in a
 * power of the letter; else NULL. The letter's own value is no zero. */
const RitzExpr *ritz_exact_root(RitzPool *pool, const RitzExpr *formula, const RitzExpr *letter,
                                double value);

/* `formula` with `to` for a letter. It folds nothing, and so rounds nothing. */
const RitzExpr *ritz_put_for_letter(RitzPool *pool, const RitzExpr *formula, const RitzExpr *letter,
                                    const RitzExpr *to);
