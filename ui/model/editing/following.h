/* The rest of a problem follows the letters of its formula. */
#pragma once

#include "core/file/source.h"
#include "core/formula/symbols.h"

/* Rewrites the conditions, `exact` and the like of `draft`, which were typed for the unknowns of
 * `old` with the parameters of `before`. An unknown that takes another's place inherits what was
 * said of it, one that comes beside them starts fixed at 0, and one that goes takes its own along.
 */
void ritz_follow_unknowns(RitzSource *draft, const RitzSource *before, const RitzSymbols *old,
                          const RitzSymbols *now);
