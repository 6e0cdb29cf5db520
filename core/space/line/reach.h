/* The user's own functions know nothing of an infinite interval's horizon. */
#pragma once

#include "core/space/method.h"

/* Moves the infinite ends of a mesh out to where the method's first n functions have died out, or
 * can no longer be evaluated. Returns the end, ±∞, towards which their energy diverges; else 0. */
double ritz_reach_for_functions(const RitzMethod *method, gsize n, RitzMesh *mesh);

/* A lift for such functions, which tends to its limits exponentially. NULL if it is 0. */
const RitzExpr *ritz_decaying_lift(const RitzLineSpace *space, RitzPool *pool);
