/* The natural conditions on a side of a plate.
 *
 * The twist w_xx w_yy − w_xy² adds nothing to the equation, but changes the moment and the shear
 * force on a side. Poisson's ratio is its factor in the energy. So a functional says that ratio,
 * and an equation does not. */
#include "core/problem/conditions/conditions.h"

#include "core/domain/probe.h"
#include "core/formula/algebra/calculus.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Against the plate's stiffness, a coefficient that is 0 but for rounding. */
static const double CANCELLED = 1e-12;

typedef enum {
    SHEAR,  /* it multiplies v, and a condition on the third derivative across gives it */
    MOMENT, /* it multiplies v_n, and one on the second gives it */
} Force;

static gboolean is_given(const RitzConditions *conditions, guint component, Force force)
{
    return conditions->given[component][3 - force] != NULL;
}

static double size_on(const RitzConditions *conditions, const RitzExpr *expr)
{
    return ritz_probe_size(conditions->draft->domain, conditions->part->site, expr);
}

/* Positive where the region is convex: n′ = κ t. */
static const RitzExpr *curvature(RitzPool *pool, const RitzPart *side)
{
    const RitzExpr *const *n = side->normal;
    return ritz_subtract(pool, ritz_multiply(pool, n[0], ritz_along_side(pool, side, n[1])),
                         ritz_multiply(pool, n[1], ritz_along_side(pool, side, n[0])));
}

/* In the side's frame, puts in what follows from the given value g and slope h along the side:
 * w_y = g′, w_yy = g″ + κ w_x, w_xy = h′ − κ w_y, and on a straight side w_xyy = h″. */
static const RitzExpr *apply_along(const RitzConditions *conditions, guint component,
                                   const RitzExpr *expr)
{
    RitzPool *pool = conditions->draft->pool;
    const RitzPart *side = conditions->part;
    const RitzExpr *kappa = curvature(pool, side);
    const RitzExpr *g = conditions->given[component][0], *h = conditions->given[component][1];
    if (h) {
        const RitzExpr *rate = ritz_along_side(pool, side, h);
        const RitzExpr *turn =
            ritz_multiply(pool, kappa, ritz_variable(pool, RITZ_VAR_UY + component));
        expr =
            ritz_substitute(pool, expr, RITZ_VAR_UXY + component, ritz_subtract(pool, rate, turn));
        if (ritz_is_zero(kappa))
            expr = ritz_substitute(pool, expr, ritz_slot(1, 2) + component,
                                   ritz_along_side(pool, side, rate));
    }
    if (g) {
        const RitzExpr *rate = ritz_along_side(pool, side, g);
        const RitzExpr *turn =
            ritz_multiply(pool, kappa, ritz_variable(pool, RITZ_VAR_UX + component));
        expr = ritz_substitute(pool, expr, RITZ_VAR_UYY + component,
                               ritz_add(pool, ritz_along_side(pool, side, rate), turn));
        expr = ritz_substitute(pool, expr, RITZ_VAR_UY + component, rate);
    }
    return ritz_conditions_apply(conditions, expr);
}

static const RitzExpr *force_in_frame(const RitzConditions *conditions, guint component,
                                      Force force)
{
    const RitzDraft *draft = conditions->draft;
    return ritz_to_side_frame(draft, conditions->part,
                              ritz_terms_side_force(draft->pool, draft->symbols,
                                                    ritz_draft_cells(draft), conditions->part,
                                                    component, force));
}

/* The force in the side's frame, with the conditions put in, and without what then cancels. */
static const RitzExpr *what_is_left(const RitzConditions *conditions, guint component, Force force)
{
    RitzPool *pool = conditions->draft->pool;
    const guint order = 3 - force;
    const RitzExpr *left = force_in_frame(conditions, component, force);
    const double stiffness =
        size_on(conditions, ritz_partial(pool, left, ritz_slot(order, 0) + component));
    left = apply_along(conditions, component, ritz_conditions_apply(conditions, left));
    for (RitzUses slots = left->uses & RITZ_USES_UNKNOWN; slots; slots &= slots - 1) {
        const RitzVariable slot = ritz_first_of(slots);
        const double unit =
            pow(conditions->draft->domain->length, (double)ritz_slot_order(slot) - order);
        if (ritz_slot_order(slot) > 0 &&
            size_on(conditions, ritz_partial(pool, left, slot)) <= CANCELLED * stiffness * unit)
            left = ritz_substitute(pool, left, slot, ritz_number(pool, 0));
    }
    return left;
}

/* Takes factor · (w_xx w_yy − w_xy²) from the energy, and so factor · w_tt from the moment. */
static void take_twist(RitzDraft *draft, guint component, const RitzExpr *factor)
{
    RitzPool *pool = draft->pool;
    const RitzExpr *xy = ritz_variable(pool, RITZ_VAR_UXY + component);
    const RitzExpr *twist =
        ritz_subtract(pool,
                      ritz_multiply(pool, ritz_variable(pool, RITZ_VAR_UXX + component),
                                    ritz_variable(pool, RITZ_VAR_UYY + component)),
                      ritz_multiply(pool, xy, xy));
    const RitzTerms taken =
        ritz_terms_from_density(pool, draft->symbols, ritz_multiply(pool, factor, twist), 1);
    RitzTerms *cells = ritz_draft_cells(draft);
    const RitzExpr *residual[RITZ_MAX_SLOTS], *zero = ritz_number(pool, 0);
    for (guint k = 0; k < RITZ_MAX_SLOTS; k++)
        residual[k] = ritz_subtract(pool, cells->residual[k] ? cells->residual[k] : zero,
                                    taken.residual[k] ? taken.residual[k] : zero);
    *cells = ritz_terms_from_residual(pool, draft->symbols, residual);
}

/* Only a constant factor leaves the equation as it is. */
void ritz_fit_poisson_ratio(RitzDraft *draft, const RitzConditions *conditions)
{
    for (guint c = 0; c < draft->symbols->components; c++) {
        if (draft->problem->stated != RITZ_STATED_EQUATION || draft->symbols->orders[c] < 2 ||
            draft->has_poisson_ratio[c] || conditions->given[c][0] ||
            !is_given(conditions, c, MOMENT))
            continue;
        const RitzExpr *excess =
            ritz_partial(draft->pool, what_is_left(conditions, c, MOMENT), RITZ_VAR_UYY + c);
        const RitzExtremes range =
            ritz_probe_extremes(draft->domain, conditions->part->site, excess);
        if (!(range.greatest - range.least <= CANCELLED * fabs(range.least)))
            continue;
        take_twist(draft, c, excess->uses ? ritz_number(draft->pool, range.least) : excess);
        draft->has_poisson_ratio[c] = TRUE;
    }
}

/* The twist adds w_tt to the moment, and the rate of w_nt along the side to the shear force, with
 * its steps at the corners. */
static gboolean feels_twist(const RitzConditions *conditions, guint component, Force force)
{
    const RitzDraft *draft = conditions->draft;
    const RitzVariable slot = (force == MOMENT ? RITZ_VAR_UYY : RITZ_VAR_UXY) + component;
    const RitzExpr *term = apply_along(conditions, component, ritz_variable(draft->pool, slot));
    const RitzExpr *given = conditions->given[component][force == MOMENT ? 0 : 1];
    const double usual = ritz_probe_size(draft->domain, RITZ_ANYWHERE, given) /
                         pow(draft->domain->length, force == MOMENT ? 2 : 1);
    return size_on(conditions, term) > CANCELLED * usual;
}

/* (Δw)² lets every harmonic function bend a free side for nothing. */
static gboolean lacks_twist(const RitzConditions *conditions, guint component)
{
    const RitzDraft *draft = conditions->draft;
    RitzPool *pool = draft->pool;
    const RitzTerms *terms = ritz_draft_cells(draft);
    const guint xx = ritz_symbols_index(draft->symbols, RITZ_VAR_UXX + component), yy = xx + 2;
    const RitzExpr *across = terms->jacobian[xx][xx], *coupling = terms->jacobian[xx][yy];
    return across && coupling &&
           size_on(conditions, terms->jacobian[xx + 1][xx + 1]) <=
               CANCELLED * size_on(conditions, across) &&
           size_on(conditions, ritz_subtract(pool, across, coupling)) <=
               CANCELLED * size_on(conditions, across);
}

/* The weak form of an equation may hold a twisting moment that the equation does not ask for. Under
 * a slope that varies along the side, that leaves forces at its corners. */
static gboolean twists_corners(const RitzConditions *conditions, guint component)
{
    const RitzDraft *draft = conditions->draft;
    const guint xy = ritz_symbols_index(draft->symbols, RITZ_VAR_UXY + component);
    const RitzExpr *slope = conditions->given[component][1];
    return draft->problem->stated == RITZ_STATED_EQUATION && slope && slope->uses &&
           is_given(conditions, component, SHEAR) && ritz_draft_cells(draft)->jacobian[xy][xy] &&
           feels_twist(conditions, component, SHEAR);
}

static gboolean check_side(const RitzConditions *conditions, guint component, GError **error)
{
    const RitzDraft *draft = conditions->draft;
    const RitzExpr *const *given = conditions->given[component];
    const RitzPointText place = ritz_point_text(conditions->part->site.points[1]);
    const gboolean knows_ratio =
        draft->problem->stated != RITZ_STATED_EQUATION || draft->has_poisson_ratio[component];
    for (Force force = SHEAR; !knows_ratio && force <= MOMENT; force++)
        if (!given[force] && !is_given(conditions, component, force) &&
            feels_twist(conditions, component, force))
            return ritz_fail(
                error, RITZ_ERROR_INPUT,
                ritz_in_letters_of(
                    draft->symbols, component,
                    _("The side through %s depends on Poisson’s ratio ν, which an equation does "
                      "not give. State the plate by its functional, (u_xx^2 + u_yy^2 + 2ν u_xx "
                      "u_yy + 2(1 − ν) u_xy^2)/2 − f u, or write out the moment on that side, as "
                      "in (1 − ν) u_nn + ν (u_xx + u_yy) = 0.")),
                place.text);
    if (twists_corners(conditions, component))
        return ritz_fail(
            error, RITZ_ERROR_INPUT,
            _("The slope varies along the sliding side through %s. For that, write the "
              "equation with Δ², or state the plate by its functional."),
            place.text);
    if (!given[0] && !given[1] && lacks_twist(conditions, component))
        return ritz_fail(
            error, RITZ_ERROR_INPUT,
            ritz_in_letters_of(draft->symbols, component,
                               _("The side through %s is free, and the square of the Laplacian "
                                 "alone cannot hold it. Add −2(1 − ν)(u_xx u_yy − u_xy^2) to that, "
                                 "with Poisson’s ratio ν below 1.")),
            place.text);
    return TRUE;
}

gboolean ritz_plate_side(const RitzConditions *conditions, guint component,
                         const RitzExpr **residual, GError **error)
{
    const RitzDraft *draft = conditions->draft;
    const RitzPart *side = conditions->part;
    RitzPool *pool = draft->pool;
    if (!check_side(conditions, component, error))
        return FALSE;
    for (Force force = SHEAR; force <= MOMENT; force++) {
        if (!is_given(conditions, component, force))
            continue;
        const RitzExpr *left = what_is_left(conditions, component, force);
        if (ritz_order_of(left->uses) > 1)
            return ritz_fail(
                error, RITZ_ERROR_INPUT,
                force == MOMENT
                    ? _("The condition on the side through %s does not give the bending moment of "
                        "this plate. Check Poisson’s ratio in it. For a free side of a functional, "
                        "write “free”.")
                    : _("The condition on the side through %s does not give the shear force of "
                        "this plate. Check Poisson’s ratio in it. For a free side of a functional, "
                        "write “free”."),
                ritz_point_text(side->site.points[1]).text);
        left = ritz_from_side_frame(pool, side, ritz_negate(pool, left));
        if (force == SHEAR)
            residual[0] = left;
        for (guint axis = 0; force == MOMENT && axis < RITZ_MAX_DIMENSION; axis++)
            residual[1 + axis] = ritz_multiply(pool, left, side->normal[axis]);
    }
    return TRUE;
}
