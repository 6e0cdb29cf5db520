#pragma once

#include "core/printed/outline.h"

/* Every name under [parameters] as a parameter. */
RitzScope ritz_parameter_scope(const RitzSource *source, const RitzSymbols *symbols,
                               RitzPool *pool);

/* Every declared name as a parameter, which is all that a look at the names needs. */
RitzScope ritz_declared_scope(const RitzOutline *outline, const RitzSource *source, RitzPool *pool);

/* Whether `guess` begins like `alpha = 2`, and so is about a trial function's coefficients. */
gboolean ritz_guesses_coefficients(const RitzSource *source, const RitzSymbols *symbols);
