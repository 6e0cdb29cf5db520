/* The parts that a space's functions have in each component. A φᵢ has one, unless it belongs to a
 * coefficient that the user's trial function has in several unknowns. */
#pragma once

#include "core/space/space.h"

gboolean ritz_space_has_part(const RitzSpace *space, guint component, gsize index);

/* That part of a global basis as a formula built in `pool`; NULL if it has no short one. */
const RitzExpr *ritz_space_part(const RitzSpace *space, guint component, gsize index,
                                RitzPool *pool);

/* A component's ψ as the user's trial function gives it; or NULL. */
const RitzExpr *ritz_space_typed_lift(const RitzSpace *space, guint component);
