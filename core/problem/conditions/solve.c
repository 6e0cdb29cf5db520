/* One condition, solved for the derivative that it gives. */
#include "core/problem/conditions/conditions.h"

#include "core/domain/probe.h"
#include "core/formula/algebra/calculus.h"
#include "core/formula/program/program.h"

#include <float.h>
#include <glib/gi18n-lib.h>
#include <math.h>

/* A value at an end that is this far from the one just inside belongs to another branch. */
static const double OTHER_BRANCH = 1e-6;

/* Against the largest coefficient, one that is 0 but for rounding. */
static const double CANCELLED = 1e-14;

/* At an end where a coefficient switches or is 0/0, it is taken just inside. */
const RitzExpr *ritz_conditions_restrict(const RitzConditions *conditions, const RitzExpr *expr)
{
    const RitzPart *end = conditions->part;
    RitzPool *pool = conditions->draft->pool;
    if (!end->at)
        return ritz_to_side_frame(conditions->draft, end, expr);
    if (isinf(end->x))
        return expr;

    /* Any values will do for the other variables, as long as no term vanishes by chance. */
    double at[RITZ_VAR_COUNT];
    for (gsize v = 0; v < RITZ_VAR_COUNT; v++)
        at[v] = (1 + ritz_scattered(v)) / 2;
    const double scale = fmax(fabs(end->x), pow(DBL_EPSILON, 2) * fabs(end->inward));
    const double x[] = {end->x, end->x + copysign(2 * DBL_EPSILON * scale, end->inward),
                        end->x + ritz_scattered(0) * end->inward};
    double values[G_N_ELEMENTS(x)];
    for (gsize i = 0; i < G_N_ELEMENTS(x); i++) {
        at[RITZ_VAR_X] = x[i];
        values[i] = ritz_evaluate(expr, at);
    }
    const double usual = fmax(fabs(values[1]), fabs(values[2]));
    const gboolean differs =
        isfinite(values[1]) && !(fabs(values[0] - values[1]) <= OTHER_BRANCH * usual);
    return ritz_substitute(pool, expr, RITZ_VAR_X,
                           differs ? ritz_rounded(pool, x[1], end->at) : end->at);
}

static RitzVariable across(guint component, guint k)
{
    return ritz_slot_for(ritz_slot(k, 0), component);
}

/* What is given may hold the derivatives of other components that were given after it. */
const RitzExpr *ritz_conditions_apply(const RitzConditions *conditions, const RitzExpr *expr)
{
    const guint components = conditions->draft->symbols->components;
    for (guint k = RITZ_MAX_DERIVATIVE; k-- > 0;)
        for (guint i = 0; i < components * components; i++)
            if (conditions->given[i % components][k])
                expr = ritz_substitute(conditions->draft->pool, expr, across(i % components, k),
                                       conditions->given[i % components][k]);
    return expr;
}

static double coefficient_size(const RitzDraft *draft, RitzSite site, const RitzExpr *expr,
                               RitzVariable slot)
{
    return ritz_probe_size(draft->domain, site, ritz_partial(draft->pool, expr, slot)) /
           pow(draft->domain->length, ritz_slot_order(slot));
}

const RitzExpr *ritz_without_cancelled(const RitzDraft *draft, RitzSite site, const RitzExpr *expr,
                                       const RitzExpr *before)
{
    const RitzUses derivatives =
        expr->uses & RITZ_USES_UNKNOWN & ~ritz_symbols_derivatives(draft->symbols, 0);
    double sizes[RITZ_VAR_COUNT] = {0}, largest = 0;
    for (RitzUses left = derivatives ? expr->uses & RITZ_USES_UNKNOWN : 0; left; left &= left - 1) {
        const RitzVariable slot = ritz_first_of(left);
        sizes[slot] = coefficient_size(draft, site, expr, slot);
        largest = fmax(largest, fmax(sizes[slot], coefficient_size(draft, site, before, slot)));
    }
    for (RitzUses left = derivatives; left; left &= left - 1)
        if (sizes[ritz_first_of(left)] <= CANCELLED * largest)
            expr = ritz_substitute(draft->pool, expr, ritz_first_of(left),
                                   ritz_number(draft->pool, 0));
    return expr;
}

gboolean ritz_refuse_initial_values(GError **error)
{
    return ritz_fail(
        error, RITZ_ERROR_INPUT,
        _("With all its conditions at one point this is an initial-value problem, which "
          "the Ritz method does not solve. Give conditions at both ends."));
}

static gboolean refuse_another(const RitzConditions *conditions, guint component, guint k,
                               GError **error)
{
    const RitzSymbols *symbols = conditions->draft->symbols;
    const RitzPart *part = conditions->part;
    const gboolean beam = symbols->orders[component] > 1;
    if (!part->at)
        return ritz_fail(
            error, RITZ_ERROR_INPUT,
            ritz_in_letters_of(symbols, component,
                               beam ? _("A side of a plate takes one condition on u, and one on "
                                        "u_n or u_nn. The side through %s has another.")
                                    : _("A side takes one condition on u, but the one through %s "
                                        "has two. Say where each holds, as in “u = 0 on x = 1”.")),
            ritz_point_text(part->site.points[1]).text);
    if (!beam && symbols->components > 1)
        return ritz_fail(
            error, RITZ_ERROR_INPUT,
            _("There are two conditions on %s at %s. Each unknown takes one at each end."),
            symbols->unknowns[component], ritz_place_text(symbols, (RitzPoint){part->x, 0}).text);
    if (!beam && !conditions->given[component][k])
        return ritz_refuse_initial_values(error);
    return ritz_fail(
        error, RITZ_ERROR_INPUT, "%s",
        beam ? ritz_in_letters_of(symbols, component,
                                  _("An end of a beam takes one condition on y or y‴, and one "
                                    "on y′ or y″."))
             : _("This problem takes one condition at each end."));
}

static gboolean give(RitzConditions *conditions, RitzVariable slot, const RitzExpr *value,
                     GError **error)
{
    const RitzSymbols *symbols = conditions->draft->symbols;
    const guint component = ritz_slot_component(slot), k = ritz_slot_order(slot);
    const guint order = symbols->orders[component];
    const RitzExpr **given = conditions->given[component];
    if (k >= 2 * order)
        return ritz_fail(
            error, RITZ_ERROR_INPUT,
            _("This derivative is too high for a boundary condition of this problem."));
    if (given[k] || given[2 * order - 1 - k])
        return refuse_another(conditions, component, k, error);
    if (k < order && (value->uses & ~RITZ_USES_COORDINATES))
        return ritz_fail(
            error, RITZ_ERROR_INPUT, "%s",
            ritz_in_letters_of(
                symbols, component,
                conditions->part->at
                    ? _("An essential condition gives one value, as in y = 1 or y′ = 0.")
                    : _("A condition on a side gives u itself, or holds the outward derivative "
                        "u_n.")));
    if (!value->uses && !isfinite(ritz_evaluate(value, NULL)))
        return ritz_fail(error, RITZ_ERROR_INPUT, _("This is not a finite number."));
    given[k] = value;
    conditions->stated[component] = TRUE;
    return TRUE;
}

/* The highest derivative across the part. Of several, it is the first of a component of which
 * nothing has been said. RITZ_VAR_COUNT if there is none. */
static RitzVariable highest_across(const RitzConditions *conditions, RitzUses uses)
{
    for (guint k = RITZ_MAX_DERIVATIVE + 1; k-- > 0;) {
        RitzVariable found = RITZ_VAR_COUNT;
        for (guint c = 0; c < conditions->draft->symbols->components; c++) {
            if (!(uses & RITZ_USES(across(c, k))))
                continue;
            if (!conditions->stated[c])
                return across(c, k);
            found = MIN(found, across(c, k));
        }
        if (found < RITZ_VAR_COUNT)
            return found;
    }
    return RITZ_VAR_COUNT;
}

/* A condition that couples components is about what the earlier ones have left open. */
static const RitzExpr *without_given(const RitzConditions *conditions, const RitzExpr *expr)
{
    const RitzUses unknowns = expr->uses & RITZ_USES_UNKNOWN;
    const gboolean couples =
        unknowns &&
        ritz_uses_of(unknowns, ritz_slot_component(ritz_first_of(unknowns))) != unknowns;
    return couples ? ritz_conditions_apply(conditions, expr) : expr;
}

/* Solves `expr = 0` for its highest derivative. */
static gboolean solve(RitzConditions *conditions, const RitzExpr *expr, GError **error)
{
    RitzPool *pool = conditions->draft->pool;
    const RitzSymbols *symbols = conditions->draft->symbols;
    expr = without_given(conditions, expr);
    for (RitzVariable slot; (slot = highest_across(conditions, expr->uses)) < RITZ_VAR_COUNT;) {
        const RitzExpr *coefficient = ritz_partial(pool, expr, slot);
        if ((coefficient->uses & RITZ_USES(slot)) ||
            (!ritz_is_derivative(slot) && !ritz_is_linear(pool, expr)))
            return ritz_fail(
                error, RITZ_ERROR_INPUT, "%s",
                ritz_in_letters_of(
                    symbols, ritz_slot_component(slot),
                    _("Solve this condition for its highest derivative, as in y′ = −y^4.")));
        expr = ritz_substitute(pool, expr, slot, ritz_number(pool, 0));
        if (coefficient->uses || ritz_evaluate(coefficient, NULL) != 0)
            return give(conditions, slot, ritz_divide(pool, ritz_negate(pool, expr), coefficient),
                        error);
    }
    if (expr->uses & RITZ_USES_UNKNOWN)
        return ritz_fail(
            error, RITZ_ERROR_INPUT, "%s",
            ritz_in_letters(
                symbols,
                _("A condition on a side gives u itself, or holds the outward derivative u_n.")));
    /* What is left of x y′ = 0 at x = 0 asks nothing. */
    conditions->stated[0] |= symbols->components == 1;
    return (!expr->uses && ritz_evaluate(expr, NULL) == 0) ||
           ritz_fail(error, RITZ_ERROR_INPUT, _("No function can meet this condition."));
}

/* The condition with y(0) written y; NULL if a point is not the part's own. */
static const RitzExpr *drop_points(const RitzConditions *conditions, const RitzExpr *condition,
                                   GError **error)
{
    RitzPool *pool = conditions->draft->pool;
    for (const RitzExpr *point; (point = ritz_find(condition, RITZ_OP_POINT));) {
        const double x = ritz_evaluate(point->args[0], NULL);
        const RitzPart *end = ritz_domain_end_at(conditions->draft->domain, x);
        if (end ? end == conditions->part : ritz_same_place(x, conditions->part->x)) {
            condition = ritz_replace(pool, condition, point, ritz_variable(pool, point->variable));
            continue;
        }
        if (end)
            ritz_fail(
                error, RITZ_ERROR_INPUT,
                ritz_in_letters(conditions->draft->symbols,
                                _("This condition holds a value at the other end, x = %s. Give it "
                                  "there.")),
                ritz_number_short(x, 12).text);
        else
            ritz_fail(
                error, RITZ_ERROR_INPUT,
                ritz_in_letters(conditions->draft->symbols,
                                _("This condition is at x = %s, but this end is at x = %s. Correct "
                                  "the point, or leave it out.")),
                ritz_number_short(x, 12).text, ritz_number_short(conditions->part->x, 12).text);
        return NULL;
    }
    return condition;
}

gboolean ritz_conditions_add(RitzConditions *conditions, const RitzExpr *typed, GError **error)
{
    RitzPool *pool = conditions->draft->pool;
    typed = drop_points(conditions, typed, error);
    if (!typed)
        return FALSE;
    const RitzExpr *condition = ritz_expand_derivatives(pool, typed);
    if (!condition || !(condition->uses & RITZ_USES_UNKNOWN))
        return ritz_fail(
            error, RITZ_ERROR_INPUT, "%s",
            ritz_in_letters(
                conditions->draft->symbols,
                _("Write a condition on the unknown, such as y = 0 or y′ = 0, or “free”.")));

    const RitzExpr *expr = ritz_subtract(pool, condition->args[0], condition->args[1]);
    if (!solve(conditions, ritz_conditions_restrict(conditions, expr), error))
        return FALSE;
    if (conditions->part->at && conditions->typed_count < G_N_ELEMENTS(conditions->typed))
        conditions->typed[conditions->typed_count++] =
            ritz_at_point(pool, condition, conditions->part->at);
    return TRUE;
}

gboolean ritz_conditions_add_word(RitzConditions *conditions, int zeros, RitzUses about,
                                  GError **error)
{
    RitzPool *pool = conditions->draft->pool;
    const RitzSymbols *symbols = conditions->draft->symbols;
    if ((zeros & RITZ_WORD_HINGED) && symbols->components > 1 && symbols->order == 1)
        return ritz_fail(
            error, RITZ_ERROR_INPUT,
            _("It is unclear which of the unknowns %s this holds at 0. Write the condition out."),
            ritz_symbols_list_unknowns(symbols));
    for (guint c = 0; c < symbols->components; c++) {
        if (about && !ritz_uses_of(about, c))
            continue;
        for (guint k = 0; k < symbols->orders[c]; k++) {
            const RitzVariable slot =
                k == 1 && !conditions->part->at ? RITZ_VAR_UN + c : across(c, k);
            if ((zeros >> k & 1) &&
                !ritz_conditions_add(
                    conditions, ritz_equal(pool, ritz_variable(pool, slot), ritz_number(pool, 0)),
                    error))
                return FALSE;
        }
        conditions->stated[c] = TRUE;
    }
    return TRUE;
}

gboolean ritz_conditions_add_placed(RitzConditions *conditions, const RitzPlaced *placed,
                                    GError **error)
{
    return (placed->equation
                ? ritz_conditions_add(conditions, placed->equation, error)
                : ritz_conditions_add_word(conditions, placed->zeros, placed->about, error)) ||
           ritz_blame_item(error, "problem", placed->clause.key, placed->clause.span);
}
