/* The interval and the conditions that a printed line gives, and where those conditions hold. */
#include "core/problem/conditions/conditions.h"

#include "core/formula/algebra/calculus.h"
#include "core/formula/program/program.h"
#include "core/formula/walk.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* An equation is singular where a coefficient, over the leading one, is so many times what it is in
 * the middle. */
static const double SINGULAR = 1e8;

gboolean ritz_draft_limit(RitzDraft *draft, const RitzExpr *const limits[2], RitzClause clause,
                          GError **error)
{
    RitzEntries *entries = &draft->entries;
    if (draft->symbols->dimension > 1)
        return ritz_clause_fail(error, clause,
                                _("In the plane, leave out the integral’s limits and give the "
                                  "region, as in 0 < x < 1, 0 < y < 2."));
    for (RitzSide side = RITZ_LEFT; side <= RITZ_RIGHT; side++) {
        const RitzExpr *known = entries->limits[side];
        if (known && !ritz_same_place(known->value, limits[side]->value))
            return ritz_clause_fail(error, clause,
                                    _("The interval is given twice, with the limits %s and %s. "
                                      "Correct one of them."),
                                    ritz_number_short(known->value, 8).text,
                                    ritz_number_short(limits[side]->value, 8).text);
        entries->limits[side] = known ? known : limits[side];
    }
    entries->limits_key = clause.key;
    return TRUE;
}

static const RitzExpr *read_constant(const RitzDraft *draft, RitzClause clause, int plus_minus,
                                     GError **error)
{
    return ritz_entry_item(&draft->entries, clause.key, clause.span,
                           (RitzScope){.plus_minus = plus_minus}, error);
}

static const RitzExpr *read_limit(const RitzDraft *draft, RitzClause clause, RitzSide side,
                                  GError **error)
{
    const RitzExpr *infinity = ritz_named(draft->pool, "∞", INFINITY);
    return clause.key          ? read_constant(draft, clause, 0, error)
           : side == RITZ_LEFT ? ritz_negate(draft->pool, infinity)
                               : infinity;
}

static gboolean read_interval(RitzDraft *draft, const RitzPrintedInterval *interval, GError **error)
{
    const char *variable = draft->symbols->coordinates[0];
    const RitzClause from = interval->from;
    const RitzExpr *limits[2] = {0};
    if (interval->letter && g_ascii_strcasecmp(interval->letter, variable) != 0)
        return ritz_clause_fail(error, interval->whole,
                                _("This interval is for %s, but the independent variable is %s."),
                                interval->letter, variable);
    if (interval->kind == RITZ_RANGE_PAIR) {
        if (!ritz_read_pair(draft->pool, ritz_entry_text(&draft->entries, from.key),
                            from.span.start, from.span.end, &draft->entries.scope, limits, error))
            return ritz_blame(error, "problem", from.key);
    } else if ((limits[0] = read_limit(draft, from, RITZ_LEFT, error))) {
        const gboolean symmetric = interval->kind == RITZ_RANGE_SYMMETRIC;
        limits[1] = symmetric ? limits[0] : read_limit(draft, interval->to, RITZ_RIGHT, error);
        limits[0] = symmetric ? ritz_negate(draft->pool, limits[0]) : limits[0];
    }
    return limits[1] && ritz_draft_limit(draft, limits, interval->whole, error);
}

/* Finds the one point of a condition, unless it has a place already, and lists it. */
static gboolean add_placed(RitzDraft *draft, RitzPlaced placed, const RitzExpr *with_points,
                           gboolean everywhere, GError **error)
{
    g_auto(RitzWalk) walk = ritz_walk(&with_points, 1, (RitzReach){.ops = RITZ_HAS(RITZ_OP_POINT)});
    for (guint i = 0; i < walk.nodes->len; i++) {
        const RitzExpr *node = walk.nodes->pdata[i];
        if (node->op == RITZ_OP_POINT && node->arity > 1)
            placed.point = node;
        if (node->op != RITZ_OP_POINT || placed.point)
            continue;
        const gboolean second =
            placed.at && !ritz_same_place(placed.at->value, node->args[0]->value);
        *(second && placed.equation ? &placed.other : &placed.at) = node->args[0];
    }
    if (!placed.at && !everywhere && !placed.joins && draft->symbols->dimension == 1)
        return ritz_clause_fail(
            error, placed.clause, "%s",
            ritz_in_letters(
                draft->symbols,
                _("Say where this condition holds, as in y(0) = 1 or “y = 1 at x = 0”.")));
    if (placed.at && draft->symbols->dimension > 1)
        return ritz_clause_fail(error, placed.clause,
                                _("In the plane a condition holds along a side, as in “u = 0 on "
                                  "x = 1”, and not at a point."));
    g_array_append_val(draft->placed, placed);
    return TRUE;
}

/* In a = b = c each side equals the one that holds no unknown, or else the last. */
gboolean ritz_draft_place_chain(RitzDraft *draft, RitzPlaced placed, const RitzExpr *chain,
                                gboolean everywhere, GError **error)
{
    g_autoptr(GPtrArray) sides = g_ptr_array_new();
    for (; chain->op == RITZ_OP_EQUAL; chain = chain->args[1])
        g_ptr_array_add(sides, (gpointer)chain->args[0]);
    g_ptr_array_add(sides, (gpointer)chain);
    guint known = sides->len - 1;
    for (guint i = 0; sides->len > 2 && i < sides->len; i++)
        if (!(((const RitzExpr *)sides->pdata[i])->uses & RITZ_USES_UNKNOWN))
            known = i;
    const RitzExpr *value = g_ptr_array_steal_index(sides, known);
    for (guint i = 0; i < sides->len; i++) {
        placed.equation = ritz_equal(draft->pool, sides->pdata[i], value);
        if (!add_placed(draft, placed, placed.equation, everywhere, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean read_condition(RitzDraft *draft, const RitzPrintedCondition *printed,
                               int plus_minus, GError **error)
{
    const RitzClause clause = printed->clause;
    const char *text = ritz_entry_text(&draft->entries, clause.key);
    RitzPlaced placed = {
        clause, .zeros = printed->is_free ? 0 : ritz_condition_word(text, clause.span),
        .joins = printed->joins ? printed->joins : ritz_joining_word(text, clause.span),
        .is_bounded = printed->is_bounded};
    if (placed.joins && draft->symbols->dimension > 1)
        return ritz_clause_fail(error, clause, _("Periodic conditions are for an interval only."));
    if (printed->place.key &&
        !(placed.at = read_constant(draft, printed->place, plus_minus, error)))
        return FALSE;
    if ((placed.zeros >= 0 || placed.joins) && !printed->is_free)
        return add_placed(draft, placed, NULL, printed->everywhere, error);

    const RitzScope scope = {
        .variables = ritz_draft_variables(draft) |
                     (draft->symbols->dimension > 1 ? RITZ_USES_NORMAL : 0) |
                     (draft->problem->goal == RITZ_GOAL_MODES ? RITZ_USES(RITZ_VAR_LAMBDA) : 0),
        .points = TRUE,
        .equation = !printed->is_free,
        .chain = TRUE,
        .plus_minus = plus_minus};
    const RitzExpr *typed = ritz_entry_item(&draft->entries, clause.key, clause.span, scope, error);
    placed.about = typed && printed->is_free ? typed->uses & RITZ_USES_UNKNOWN : 0;
    return typed && (printed->is_free ? add_placed(draft, placed, typed, FALSE, error)
                                      : ritz_draft_place_chain(draft, placed, typed,
                                                               printed->everywhere, error));
}

/* Without an interval, it runs from the first condition to the last. */
static gboolean limit_by_conditions(RitzDraft *draft, GError **error)
{
    const RitzExpr *ends[2] = {0};
    RitzClause first = {0};
    guint count = 0;
    for (guint i = 0; i < 2 * draft->placed->len; i++) {
        const RitzPlaced *placed = &g_array_index(draft->placed, RitzPlaced, i / 2);
        const RitzExpr *at = i % 2 ? placed->other : placed->at;
        if (!at)
            continue;
        count += placed->equation != NULL;
        first = ends[0] && ends[0]->value <= at->value ? first : placed->clause;
        ends[0] = ends[0] && ends[0]->value <= at->value ? ends[0] : at;
        ends[1] = ends[1] && ends[1]->value >= at->value ? ends[1] : at;
    }
    if (!ends[0] || !ends[1])
        return TRUE;
    const guint needed = 2 * (draft->symbols->slot_count - draft->symbols->components);
    const gboolean one_place = ritz_same_place(ends[0]->value, ends[1]->value);
    if (one_place && count >= needed && !ritz_entry_text(&draft->entries, "left") &&
        !ritz_entry_text(&draft->entries, "right"))
        return ritz_refuse_initial_values(error) ||
               ritz_blame_item(error, "problem", first.key, first.span);

    RitzEntries *entries = &draft->entries;
    const gboolean has_key[] = {ritz_entry_text(entries, "from") != NULL,
                                ritz_entry_text(entries, "to") != NULL};
    if (entries->limits[0] || (has_key[0] && has_key[1]))
        return TRUE;
    if (one_place && !has_key[0] && !has_key[1])
        return ritz_clause_fail(
            error, first, "%s",
            ritz_in_letters(draft->symbols,
                            _("The interval is missing. Add it, as in 0 < x < 1, or give a "
                              "condition at the other end.")));
    for (RitzSide side = RITZ_LEFT; side <= RITZ_RIGHT; side++)
        entries->limits[side] = has_key[side] ? NULL : ends[side];
    entries->limits_key = first.key;
    return TRUE;
}

/* A period gives an interval from 0, unless there is one already. */
static gboolean limit_by_period(RitzDraft *draft, RitzClause clause, GError **error)
{
    const RitzExpr *limits[] = {ritz_number(draft->pool, 0),
                                read_constant(draft, clause, 0, error)};
    return limits[1] && (draft->entries.limits[0] || ritz_entry_text(&draft->entries, "from") ||
                         ritz_draft_limit(draft, limits, clause, error));
}

static gboolean check_period(const RitzDraft *draft, RitzClause clause, GError **error)
{
    const RitzDomain *domain = draft->domain;
    const double period = read_constant(draft, clause, 0, NULL)->value;
    return ritz_domain_end_at(domain, domain->low.x + period) == &domain->parts[RITZ_RIGHT] ||
           ritz_clause_fail(error, clause,
                            _("The period is %s, but the interval has the length %s. Make the "
                              "interval one period long."),
                            ritz_number_short(period, 8).text,
                            ritz_number_short(domain->high.x - domain->low.x, 8).text);
}

static gboolean check_assumption(const RitzDraft *draft, RitzClause clause, GError **error)
{
    const RitzExpr *holds = read_constant(draft, clause, 0, error);
    return holds &&
           (holds->value != 0 ||
            ritz_clause_fail(error, clause, _("This does not hold for the parameters’ values.")));
}

gboolean ritz_draft_read_places(RitzDraft *draft, GError **error)
{
    const RitzOutline *outline = draft->outline;
    for (guint i = 0; i < outline->assumptions->len; i++)
        if (!check_assumption(draft, g_array_index(outline->assumptions, RitzClause, i), error))
            return FALSE;
    for (guint i = 0; i < outline->intervals->len; i++)
        if (!read_interval(draft, &g_array_index(outline->intervals, RitzPrintedInterval, i),
                           error))
            return FALSE;
    for (guint i = 0; i < outline->conditions->len; i++) {
        const RitzPrintedCondition *printed =
            &g_array_index(outline->conditions, RitzPrintedCondition, i);
        const gboolean twice = ritz_has_plus_minus(&draft->entries, printed->clause) ||
                               ritz_has_plus_minus(&draft->entries, printed->place);
        if ((twice && !read_condition(draft, printed, -1, error)) ||
            !read_condition(draft, printed, 1, error) ||
            (printed->period.key && !limit_by_period(draft, printed->period, error)))
            return FALSE;
    }
    return limit_by_conditions(draft, error);
}

static double coefficient_at(const RitzExpr *coefficient, double x)
{
    return fabs(
        ritz_evaluate(coefficient, (const double[RITZ_VAR_COUNT]){x, [RITZ_VAR_LAMBDA] = 1}));
}

static gboolean is_singular_at(const RitzDraft *draft, double x)
{
    RitzPool *pool = draft->pool;
    const RitzExpr *const *sides = draft->problem->statement.equations[0]->args;
    const RitzExpr *residual =
        ritz_expand_derivatives(pool, ritz_subtract(pool, sides[0], sides[1]));
    const guint order = 2 * draft->symbols->order;
    const double middle = (draft->domain->shown[RITZ_LEFT] + draft->domain->shown[RITZ_RIGHT]) / 2;
    const RitzExpr *leading = ritz_partial(pool, residual, ritz_slot(order, 0));
    for (guint k = 0; k < order; k++) {
        const RitzExpr *ratio =
            ritz_divide(pool, ritz_partial(pool, residual, ritz_slot(k, 0)), leading);
        if (!(coefficient_at(ratio, x) <= SINGULAR * (1 + coefficient_at(ratio, middle))))
            return TRUE;
    }
    return FALSE;
}

gboolean ritz_draft_check_places(const RitzDraft *draft, GError **error)
{
    const RitzDomain *domain = draft->domain;
    for (guint i = 0; i < draft->outline->conditions->len; i++) {
        const RitzClause period =
            g_array_index(draft->outline->conditions, RitzPrintedCondition, i).period;
        if (period.key && !check_period(draft, period, error))
            return FALSE;
    }
    for (guint i = 0; i < draft->placed->len; i++) {
        const RitzPlaced *placed = &g_array_index(draft->placed, RitzPlaced, i);
        if (placed->at && !domain->kind->contains(domain, (RitzPoint){placed->at->value, 0}))
            return ritz_clause_fail(
                error, placed->clause,
                ritz_in_letters(
                    draft->symbols,
                    _("This condition is at x = %s, outside the interval from %s to %s.")),
                ritz_number_short(placed->at->value, 8).text,
                ritz_number_short(domain->parts[RITZ_LEFT].x, 8).text,
                ritz_number_short(domain->parts[RITZ_RIGHT].x, 8).text);
        if (placed->at && placed->is_bounded && isfinite(placed->at->value) &&
            draft->problem->statement.equation_count == 1 &&
            !is_singular_at(draft, placed->at->value))
            ritz_warn(draft->problem->warnings, RITZ_WARNING_AMBIGUOUS,
                      _("Every solution is bounded at %s, so that is no condition. The end is "
                        "taken as free."),
                      ritz_number_short(placed->at->value, 8).text);
    }
    return TRUE;
}
