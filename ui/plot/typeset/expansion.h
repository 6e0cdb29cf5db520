/* A solution or a mode written out, for each of its unknowns. Just one of the two functions gives
 * something; the other gives NULL. */
#pragma once

#include "core/solve/solution.h"
#include "ui/plot/typeset/typeset.h"

/* As formulas. `size` and `room` are as for ritz_typeset_expr. */
RitzTypeset *ritz_typeset_expansion(const RitzSolution *solution, gsize mode, double size,
                                    RitzSize room);

/* What has no formula is a sum of the φᵢ: in full, or with a Σ. Free it. */
char *ritz_expansion_in_words(const RitzSolution *solution, gsize mode);
