#pragma once

#include "core/formula/expr.h"

/* Text that reads back as the same formula, with `letter` for the unknown. Free it. */
char *ritz_print(const RitzExpr *expr, char letter);
