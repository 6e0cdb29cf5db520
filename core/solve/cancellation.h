/* Entries that cancel. ∫ φ′² − φ² can come out as 10⁻¹⁶, which no test on the matrix alone can tell
 * from a small entry in earnest. It has to be judged against the terms that were summed. */
#pragma once

#include "core/assembly/assemble.h"
#include "core/linalg/factor.h"

/* `doubt` receives how far rounding in those terms may move a solution, as a share of its size; 0
 * if the terms have one sign. `factor` is that of the form's Jacobian at `c`. */
gboolean ritz_cancellation(const RitzDiscrete *discrete, const RitzForm *form, const double *c,
                           const RitzFactor *factor, double *doubt, GError **error);

/* In the form's Jacobian at `c`, sets to 0 what rounding has left of such entries. It does not
 * depend on how the functions are scaled: on a long interval x⁵ dwarfs x. */
void ritz_clear_cancelled(RitzBand *matrix, const RitzDiscrete *discrete, const RitzForm *form,
                          const double *c);
