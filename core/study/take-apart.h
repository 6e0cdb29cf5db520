/* From a problem on one printed line to the same problem in separate keys. */
#pragma once

#include "core/problem/problem.h"

/* A new file whose formula is followed by nothing and has no limits. `conditions` keeps only what
 * belongs to neither end. What the line defined is among its parameters. NULL if there is no line,
 * or a mistake hinders that. */
RitzSource *ritz_take_apart(const RitzSource *source);

/* Reads a file that was written in these letters, and adds the keys that name them if it needs
 * those. NULL if it has a mistake. */
RitzProblem *ritz_read_in_letters(RitzSource *draft, const RitzSymbols *letters);

/* Whether two problems seek the same unknowns, held in the same places by as many constraints. */
gboolean ritz_held_alike(const RitzProblem *a, const RitzProblem *b);

/* The text of `left` or `right`: the problem's essential conditions there, and the other ones of
 * `natural`, which may be NULL. NULL if there is nothing to say. Free it. */
char *ritz_end_entry(const RitzProblem *problem, const RitzPart *end, const RitzStatement *natural);
