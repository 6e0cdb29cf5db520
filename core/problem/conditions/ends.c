/* Conditions at the points of an interval: its two ends, and the supports between them. */
#include "core/problem/conditions/conditions.h"

#include "core/formula/program/program.h"

#include <glib/gi18n-lib.h>
#include <math.h>

void ritz_end_values(RitzEssential *essential)
{
    for (guint k = 0; k < G_N_ELEMENTS(essential->given); k++)
        essential->value[k] = essential->given[k] ? ritz_evaluate(essential->given[k], NULL) : 0;
}

/* A mode dies out whatever is said. Any other unknown finds its own limit if it is called free or
 * bounded, or if only its flux is given. */
static gboolean settle(RitzConditions *conditions, guint c, GError **error)
{
    const RitzDraft *draft = conditions->draft;
    const RitzExpr **given = conditions->given[c];
    const guint flux = 2 * draft->symbols->orders[c] - 1;
    gboolean has_any = FALSE;
    for (guint k = 0; k <= flux; k++) {
        if (given[k] && (given[k]->uses || (k > 0 && given[k]->value != 0)))
            return ritz_fail(error, RITZ_ERROR_INPUT, "%s",
                             ritz_in_letters_of(draft->symbols, c,
                                                _("At an infinite end y tends to a number, as in "
                                                  "y(∞) = 1, and its derivatives tend to 0.")));
        has_any |= given[k] != NULL;
    }
    if (draft->problem->essential[c][RITZ_LEFT].joined)
        return ritz_fail(error, RITZ_ERROR_INPUT,
                         _("Periodic ends need a finite interval: give one period."));
    const gboolean is_free = conditions->stated[c] && (given[flux] || !has_any);
    if (given[0] || (is_free && draft->problem->goal != RITZ_GOAL_MODES))
        return TRUE;
    given[flux] = NULL;
    return ritz_conditions_add_word(conditions, 1, ritz_uses_of(RITZ_USES_UNKNOWN, c), error);
}

gboolean ritz_conditions_settle(RitzConditions *conditions, GError **error)
{
    for (guint c = 0; c < conditions->draft->symbols->components; c++)
        if (isinf(conditions->part->x) && !settle(conditions, c, error))
            return FALSE;
    return TRUE;
}

/* What the conditions leave of the boundary term that multiplies a slot of v. They hold whatever
 * `plus` puts at this end, so that is taken back out. */
static const RitzExpr *boundary_residual(const RitzConditions *conditions, guint slot)
{
    const RitzDraft *draft = conditions->draft;
    const RitzPart *end = conditions->part;
    RitzPool *pool = draft->pool;
    const RitzExpr *flux = ritz_conditions_restrict(
        conditions, ritz_terms_flux(pool, draft->symbols, ritz_draft_cells(draft),
                                    draft->symbols->slots[slot], 0));
    const RitzExpr *others = ritz_point_residual(pool, (const RitzIntegral *)draft->integrals->data,
                                                 draft->integrals->len, end->x, slot);
    const RitzExpr *residual =
        ritz_subtract(pool, end->inward > 0 ? flux : ritz_negate(pool, flux), others);
    return ritz_without_cancelled(draft, end->site, ritz_conditions_apply(conditions, residual),
                                  residual);
}

gboolean ritz_add_end(const RitzConditions *conditions, GError **error)
{
    const RitzSymbols *symbols = conditions->draft->symbols;
    const RitzPart *end = conditions->part;
    const RitzExpr *residual[RITZ_MAX_SLOTS] = {0};
    for (guint c = 0; c < symbols->components && isfinite(end->x); c++)
        for (guint k = 0; k < symbols->orders[c]; k++)
            if (conditions->given[c][2 * symbols->orders[c] - 1 - k])
                residual[symbols->first_slot[c] + k] =
                    boundary_residual(conditions, symbols->first_slot[c] + k);
    return ritz_draft_add_natural(
        conditions->draft,
        (RitzIntegral){.over = RITZ_OVER_POINT, .point.x = end->x, .at = end->at}, residual, error);
}

static gboolean is_inside(const RitzDraft *draft, const RitzPlaced *placed)
{
    return placed->at && !placed->other && !ritz_domain_end_at(draft->domain, placed->at->value);
}

/* Inside, nothing but a value can be asked for: the forces there follow from it. */
static gboolean add_inner(RitzConditions *conditions, const RitzPlaced *placed, GError **error)
{
    const RitzSymbols *symbols = conditions->draft->symbols;
    if (!placed->equation
            ? placed->zeros == 0
            : (placed->equation->uses & RITZ_USES_UNKNOWN & ~ritz_symbols_continuous(symbols)) ||
                  ritz_find(placed->equation, RITZ_OP_DERIVATIVE))
        return ritz_clause_fail(
            error, placed->clause,
            ritz_in_letters(symbols,
                            _("This condition is at x = %s, inside the interval. A support there "
                              "gives y, and for a beam y′, but no higher derivative.")),
            ritz_number_short(placed->at->value, 8).text);
    return ritz_conditions_add_placed(conditions, placed, error);
}

static gboolean add_supports_at(RitzDraft *draft, const RitzExpr *at, GArray *supports,
                                GError **error)
{
    const RitzPoint point = {at->value, 0};
    const RitzPart place = {"conditions", at, point.x,
                            fmin(draft->domain->high.x - point.x, draft->domain->length),
                            .site = {1, &point}};
    RitzConditions conditions = {.draft = draft, .part = &place};
    for (guint i = 0; i < draft->placed->len; i++) {
        const RitzPlaced *placed = &g_array_index(draft->placed, RitzPlaced, i);
        if (is_inside(draft, placed) && ritz_same_place(placed->at->value, point.x) &&
            !add_inner(&conditions, placed, error))
            return FALSE;
    }
    for (guint c = 0; c < draft->symbols->components; c++) {
        const RitzExpr *const *given = conditions.given[c];
        RitzSupport support = {
            c, point, at,
            .essential = {{given[0] != NULL, given[1] != NULL}, .given = {given[0], given[1]}}};
        ritz_end_values(&support.essential);
        if (given[0] || given[1])
            g_array_append_val(supports, support);
    }
    for (gsize i = 0; i < conditions.typed_count; i++)
        if (!ritz_draft_state(draft, (RitzCondition){.equation = conditions.typed[i]}, error))
            return FALSE;
    return TRUE;
}

/* The nearest place to the right of x that has a condition inside the interval, or NULL. */
static const RitzExpr *next_place(const RitzDraft *draft, double x)
{
    const RitzExpr *next = NULL;
    for (guint i = 0; i < draft->placed->len; i++) {
        const RitzPlaced *placed = &g_array_index(draft->placed, RitzPlaced, i);
        if (is_inside(draft, placed) && placed->at->value > x &&
            !ritz_same_place(placed->at->value, x) && (!next || placed->at->value < next->value))
            next = placed->at;
    }
    return next;
}

gboolean ritz_draft_supports(RitzDraft *draft, GError **error)
{
    g_autoptr(GArray) supports = g_array_new(FALSE, FALSE, sizeof(RitzSupport));
    for (const RitzExpr *at = next_place(draft, draft->domain->low.x); at;
         at = next_place(draft, at->value))
        if (!add_supports_at(draft, at, supports, error))
            return FALSE;
    RitzProblem *problem = draft->problem;
    problem->supports = ritz_pool_alloc(draft->pool, supports->len * sizeof(RitzSupport));
    for (; problem->support_count < supports->len; problem->support_count++)
        problem->supports[problem->support_count] =
            g_array_index(supports, RitzSupport, problem->support_count);
    return TRUE;
}
