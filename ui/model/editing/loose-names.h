/* What the names that a problem leaves undefined may stand for. These functions read the problem,
 * which is quick only while it is short: they find nothing in a long one. */
#pragma once

#include "core/problem/problem.h"

/* Whether the statement and the parameters are short enough to be read between two keystrokes. */
gboolean ritz_is_short(const RitzSource *source);

/* As ritz_undefined_names. */
GStrv ritz_loose_names(const RitzSource *source);

/* A copy in which each of the `names` is a parameter of value 1, but for `except`, which may be
 * NULL. */
RitzSource *ritz_with_parameters(const RitzSource *source, char *const *names, const char *except);

/* Those of the loose `names` that are the eigenvalue once the others are parameters, the likeliest
 * first. Free it with g_strfreev. */
GStrv ritz_possible_eigenvalues(const RitzSource *source, char *const *names);

/* Whether the problem that was read from `source` has its variable only because that letter is not
 * defined. */
gboolean ritz_variable_is_guessed(const RitzSource *source, const RitzProblem *problem);
