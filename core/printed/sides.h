/* The entry `boundary`, cut into conditions and the sides on which they hold. */
#pragma once

#include "core/file/entry.h"

typedef struct {
    RitzClause clause;  /* the u = 0 of “u = 0 on x = 1” */
    RitzClause side;    /* the x = 1; without a key for the whole boundary, or the rest of it */
    gboolean elsewhere; /* on the rest */
    gboolean placed;    /* it says where it holds, if only “on the boundary” */
} RitzSideCondition;

/* An array of RitzSideCondition. “u = 0, v = 0 on x = 0 and x = 1” gives four. */
GArray *ritz_side_conditions(const RitzEntries *entries);
