/* The numbering of a space on an interval. */
#pragma once

#include "core/space/space.h"

/* Whether the problem's spaces need one. */
gboolean ritz_line_needs_numbering(const RitzProblem *problem);

/* How many functions of a component the numbering is going to tie. `width` less `stride` functions
 * of a piecewise basis reach across a node. */
gsize ritz_line_tie_count(const RitzProblem *problem, const RitzFamily *family, guint component,
                          gsize across);

/* Joins the periodic ends, holds the supports and interleaves the components. It sets the
 * numbering, the unknowns and the bandwidth of `space`, whose `lines` these are. */
gboolean ritz_line_number(RitzSpace *space, RitzLineSpace *const *lines, GError **error);
