#pragma once

#include "core/problem/problem.h"

/* Reads [parameters] into the problem's list and scope. They may use one another in any order. */
gboolean ritz_parameters_read(RitzProblem *problem, const RitzSource *source, GError **error);
