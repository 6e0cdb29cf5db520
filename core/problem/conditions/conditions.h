/* Boundary conditions. One on the low derivatives is essential. One that holds a higher derivative
 * is solved for it and put into the flux, which makes it the natural condition of the weak form.
 *
 * On a side they are taken in its own frame: x points outwards, and y along the side. So there, as
 * at an end, a condition gives a derivative by x. */
#pragma once

#include "core/problem/draft.h"

/* The conditions in one place: on a part of the boundary, or at a support. */
typedef struct {
    const RitzDraft *draft;
    const RitzPart *part;

    /* A component's k-th derivative across the part, in lower ones; NULL if it is left free. */
    const RitzExpr *given[RITZ_MAX_COMPONENTS][RITZ_MAX_DERIVATIVE];
    gboolean stated[RITZ_MAX_COMPONENTS]; /* something was said of it, if only “free” */

    const RitzExpr
        *typed[2 * RITZ_MAX_COMPONENTS]; /* at a point, as the statement is to show them */
    gsize typed_count;
} RitzConditions;

/* solve.c: adds an equation, a word, or whichever of the two the placed condition is. */
gboolean ritz_conditions_add(RitzConditions *conditions, const RitzExpr *typed, GError **error);
gboolean ritz_conditions_add_word(RitzConditions *conditions, int zeros, RitzUses about,
                                  GError **error);
gboolean ritz_conditions_add_placed(RitzConditions *conditions, const RitzPlaced *placed,
                                    GError **error);

/* solve.c: `expr` on the part, in its frame; and with all that is given put in. */
const RitzExpr *ritz_conditions_restrict(const RitzConditions *conditions, const RitzExpr *expr);
const RitzExpr *ritz_conditions_apply(const RitzConditions *conditions, const RitzExpr *expr);

/* solve.c: `expr` without the derivatives whose coefficients cancel at the site, against its own
 * and those of the formula that it was made from. */
const RitzExpr *ritz_without_cancelled(const RitzDraft *draft, RitzSite site, const RitzExpr *expr,
                                       const RitzExpr *before);

/* solve.c: sets an error, and returns FALSE. */
gboolean ritz_refuse_initial_values(GError **error);

/* part.c: adds a condition to the problem's statement. */
gboolean ritz_draft_state(const RitzDraft *draft, RitzCondition condition, GError **error);

/* part.c: adds the terms that the natural conditions leave in one place, unless all are 0. */
gboolean ritz_draft_add_natural(const RitzDraft *draft, RitzIntegral integral,
                                const RitzExpr *const residual[RITZ_MAX_SLOTS], GError **error);

/* ends.c: at an infinite end, lets die out what has no limit, and refuses what cannot hold. */
gboolean ritz_conditions_settle(RitzConditions *conditions, GError **error);

/* ends.c: the values at an end; its natural conditions; and the supports between the ends. */
void ritz_end_values(RitzEssential *essential);
gboolean ritz_add_end(const RitzConditions *conditions, GError **error);
gboolean ritz_draft_supports(RitzDraft *draft, GError **error);

/* joins.c: whether a condition holds values at both ends; and the periodic ends of the problem. */
gboolean ritz_joins_ends(const RitzDraft *draft, const RitzExpr *condition);
gboolean ritz_draft_joins(RitzDraft *draft, GError **error);

/* places.c: adds each equation of a = b = c to the placed conditions. */
gboolean ritz_draft_place_chain(RitzDraft *draft, RitzPlaced placed, const RitzExpr *chain,
                                gboolean everywhere, GError **error);

/* sides.c: adds the entry `boundary` to the placed conditions, and all of those to the statement.
 */
gboolean ritz_draft_read_sides(RitzDraft *draft, GError **error);

/* sides.c: whether the side lies on the curve of an equation. */
gboolean ritz_side_lies_on(const RitzDraft *draft, const RitzPart *side, const RitzExpr *equation);

/* sides.c: `expr` in the frame of a side, without the slots that cancel there; and back. */
const RitzExpr *ritz_to_side_frame(const RitzDraft *draft, const RitzPart *side,
                                   const RitzExpr *expr);
const RitzExpr *ritz_from_side_frame(RitzPool *pool, const RitzPart *side, const RitzExpr *expr);

/* plates.c: takes Poisson's ratio for an equation from the moment on this side, if that gives it.
 */
void ritz_fit_poisson_ratio(RitzDraft *draft, const RitzConditions *conditions);

/* plates.c: what the natural conditions of a plate's side leave for each of its slots. */
gboolean ritz_plate_side(const RitzConditions *conditions, guint component,
                         const RitzExpr **residual, GError **error);

/* point-supports.c: the placed conditions that hold a plate at a point. */
gboolean ritz_draft_point_supports(RitzDraft *draft, GError **error);

/* sides.c: the values along a side, and its natural conditions; and the steps at the corners. */
gboolean ritz_add_side(const RitzConditions *conditions, GError **error);
void ritz_trace_corners(RitzProblem *problem);
