/* The user's own functions, into a method that is being built. `text` may be NULL. */
#pragma once

#include "core/space/method.h"

/* `functions`: a list, or one formula with an index. */
gboolean ritz_read_functions(RitzMethod *method, const char *text, GError **error);

/* `trial`: a whole trial function, whose undefined names are its coefficients. */
gboolean ritz_read_trial(RitzMethod *method, const char *text, GError **error);

/* `guess` of [problem], if it gives coefficients and not a function. */
gboolean ritz_read_guess(RitzMethod *method, const char *text, GError **error);
