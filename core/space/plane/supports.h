/* Supports at points of a plate. */
#pragma once

#include "core/space/field.h"

/* Ties one function of a space that is being numbered, so that it meets a support. The shares are
 * the values of its functions there. */
gboolean ritz_hold_support(RitzSpace *space, const RitzSupport *at, const RitzFormulaField *lift,
                           const RitzShare *shares, gsize count, GError **error);
