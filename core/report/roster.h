/* The coefficients of a space in the order in which people read them: one unknown function after
 * the other, each from left to right, however the system numbers them. Among those of elements on
 * an interval stand the ends and supports that no coefficient belongs to. */
#pragma once

#include "core/space/space.h"

typedef struct RitzRoster RitzRoster;

typedef struct {
    gssize unknown;   /* −1 for a place without a coefficient */
    double subscript; /* NaN if it has none */
    RitzPoint point;  /* NaN for a global basis */
} RitzRosterEntry;

/* It borrows the space. Immutable and reference-counted. */
RitzRoster *ritz_roster_new(const RitzSpace *space);
RITZ_DECLARE_REFCOUNTED(RitzRoster, ritz_roster)

gsize ritz_roster_length(const RitzRoster *roster, guint component);
RitzRosterEntry ritz_roster_entry(const RitzRoster *roster, guint component, gsize index);
