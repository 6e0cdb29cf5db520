/* Formulas set as a book would print them. A typeset formula keeps no hold on its pool, and
 * belongs to the thread that made it. */
#pragma once

#include "core/problem/problem.h"
#include "ui/plot/drawing/text.h"
#include "ui/plot/typeset/box.h"

typedef struct RitzTypeset RitzTypeset;

/* In these, `size` is that of the type, in pixels. The formula is broken into lines, shrunk, and at
 * last cut short with an ellipsis, until it fits `room`; a width or height of 0 is no limit. */

RitzTypeset *ritz_typeset_expr(const RitzExpr *expr, const RitzSymbols *symbols, double size,
                               RitzSize room);

/* `caption`, which may be NULL, is words that go before the statement. */
RitzTypeset *ritz_typeset_statement(const char *caption, const RitzProblem *problem,
                                    const RitzStatement *statement, double size, RitzSize room);

/* The same for what ritz_problem_derive gives. A closed integrating factor ends the caption. */
RitzTypeset *ritz_typeset_derived(const char *caption, const RitzProblem *problem,
                                  const RitzStatement *derived, double size, RitzSize room);

/* Takes the box. */
RitzTypeset *ritz_typeset_box(RitzBox *box, double size, RitzSize room);

void ritz_typeset_free(RitzTypeset *typeset);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RitzTypeset, ritz_typeset_free)

RitzSize ritz_typeset_size(const RitzTypeset *typeset);

/* Draws with the top left corner at (x, y), in the context's current colour. */
void ritz_typeset_draw(const RitzTypeset *typeset, cairo_t *cr, double x, double y);

/* Where the cell with this number lies, from the top left corner; FALSE if there is none. */
gboolean ritz_typeset_cell(const RitzTypeset *typeset, guint cell, RitzRect *area);

/* The same in one line of plain text, for a screen reader. The formula owns it. */
const char *ritz_typeset_text(const RitzTypeset *typeset);
