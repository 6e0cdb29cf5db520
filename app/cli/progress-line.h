/* Tells a person at a terminal how far a slow solve has come. */
#pragma once

#include "core/study/request.h"

/* Solves the request. Meanwhile, if the standard error is a terminal, a line there counts the
 * percent, and is wiped at the end. */
void ritz_solve_with_progress(RitzRequest *request);
