/* What the method asks of the user's own functions. */
#pragma once

#include "core/space/trial/functions.h"

/* That a whole trial function meets the essential conditions whatever its coefficients are. */
gboolean ritz_check_trial(const RitzProblem *problem, const RitzTrialFunctions *functions,
                          GError **error);

/* That the first n functions are defined, smooth enough and independent; and that those of a list
 * in x and y meet the essential conditions with zeros. A list in x meets them on its line. */
gboolean ritz_check_functions(const RitzProblem *problem, const RitzTrialFunctions *functions,
                              gsize n, GError **error);
