/* Switching between the ways to state a problem, and between the interval and the plane. What a
 * switch takes away is kept in [view], and comes back with the opposite switch. */
#pragma once

#include "core/problem/problem.h"
#include "ui/model/document.h"

/* How the document states its problem; `otherwise` if it does not yet. */
RitzStated ritz_stated_in(RitzDocument *document, RitzStated otherwise);

/* Whether the problem, unedited since, is kept as it was typed in that way. For any thread. */
gboolean ritz_statement_is_kept(const RitzSource *source, RitzStated way);

/* One step of undo, which solves nothing: to the kept statement, or else to `rewritten`, which is
 * what ritz_rewrite_statement made of the document and may be NULL. Returns FALSE if there is
 * neither; the entries are then those last typed in that way, or empty. */
gboolean ritz_restate(RitzDocument *document, RitzStated from, RitzStated to,
                      const RitzSource *rewritten);

/* One step of undo, to the problem last seen on the other kind of domain, or to a simple one. */
void ritz_change_domain(RitzDocument *document, gboolean to_plane);
