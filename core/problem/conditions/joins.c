/* Periodic and antiperiodic ends. The space joins the continuous derivatives, and the weak form
 * then makes the fluxes agree by itself. */
#include "core/problem/conditions/conditions.h"

#include "core/domain/probe.h"
#include "core/formula/algebra/calculus.h"
#include "core/formula/print.h"
#include "core/formula/walk.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Against its size, a coefficient that differs by this much between the ends is not periodic. */
static const double DIFFERENT = 1e-9;

/* What has been said of one component. */
typedef struct {
    int sign;
    guint derivatives; /* as bits, those that equations join */
    gboolean by_word;
    RitzClause clause; /* the last that spoke of it */
} Join;

/* The values at the two ends that a condition holds, if it holds just those; else NULL. */
static void find_ends(const RitzDraft *draft, const RitzExpr *condition, const RitzExpr *values[2])
{
    g_auto(RitzWalk) walk = ritz_walk(&condition, 1, (RitzReach){.ops = RITZ_HAS(RITZ_OP_POINT)});
    values[RITZ_LEFT] = values[RITZ_RIGHT] = NULL;
    for (guint i = 0; i < walk.nodes->len; i++) {
        const RitzExpr *node = walk.nodes->pdata[i];
        const RitzPart *end = node->op == RITZ_OP_POINT
                                  ? ritz_domain_end_at(draft->domain, node->args[0]->value)
                                  : NULL;
        if (end)
            values[end - draft->domain->parts] = node;
    }
}

gboolean ritz_joins_ends(const RitzDraft *draft, const RitzExpr *condition)
{
    const RitzExpr *values[2];
    find_ends(draft, condition, values);
    return values[RITZ_LEFT] && values[RITZ_RIGHT];
}

static gboolean set_sign(const RitzDraft *draft, Join *joins, guint component, int sign,
                         RitzClause clause, GError **error)
{
    Join *join = &joins[component];
    if (join->sign == -sign)
        return ritz_clause_fail(error, clause,
                                _("The ends of %s cannot be both periodic and antiperiodic. Give "
                                  "all its conditions the same sign."),
                                draft->symbols->unknowns[component]);
    join->sign = sign;
    join->clause = clause;
    return TRUE;
}

static gboolean add_word(const RitzDraft *draft, Join *joins, int sign, RitzClause clause,
                         GError **error)
{
    for (guint c = 0; c < draft->symbols->components; c++) {
        joins[c].by_word = TRUE;
        if (!set_sign(draft, joins, c, sign, clause, error))
            return FALSE;
    }
    return TRUE;
}

/* The s of a condition that amounts to right = s · left; 0 for any other. */
static int sign_of(RitzPool *pool, const RitzExpr *condition, const RitzExpr *const values[2])
{
    if (!values[RITZ_LEFT] || !values[RITZ_RIGHT] ||
        values[RITZ_LEFT]->variable != values[RITZ_RIGHT]->variable)
        return 0;
    const RitzExpr *expr = ritz_subtract(pool, condition->args[0], condition->args[1]);
    expr = ritz_replace(pool, expr, values[RITZ_LEFT], ritz_variable(pool, RITZ_VAR_K));
    expr = ritz_replace(pool, expr, values[RITZ_RIGHT], ritz_variable(pool, RITZ_VAR_Y));
    const RitzExpr *left = ritz_partial(pool, expr, RITZ_VAR_K),
                   *right = ritz_partial(pool, expr, RITZ_VAR_Y);
    const RitzExpr *zero = ritz_number(pool, 0);
    const RitzExpr *rest =
        ritz_substitute(pool, ritz_substitute(pool, expr, RITZ_VAR_K, zero), RITZ_VAR_Y, zero);
    if (left->uses || right->uses || !ritz_has_value(rest, 0) || left->value == 0 ||
        !ritz_same_place(fabs(left->value), fabs(right->value)))
        return 0;
    return left->value * right->value < 0 ? 1 : -1;
}

static gboolean add_equation(const RitzDraft *draft, Join *joins, const RitzExpr *condition,
                             RitzClause clause, GError **error)
{
    const RitzExpr *values[2];
    find_ends(draft, condition, values);
    const int sign = sign_of(draft->pool, condition, values);
    if (sign == 0 || !values[RITZ_LEFT])
        return ritz_clause_fail(
            error, clause, "%s",
            ritz_in_letters(
                draft->symbols,
                _("This condition joins the values at two points. It can only make the two ends "
                  "periodic, as y(0) = y(1), or antiperiodic, as y(0) = −y(1).")));
    const RitzVariable slot = values[RITZ_LEFT]->variable;
    joins[ritz_slot_component(slot)].derivatives |= 1U << ritz_slot_order(slot);
    return set_sign(draft, joins, ritz_slot_component(slot), sign, clause, error);
}

/* Mistakes in the entry are left for when it is read as the end's own. */
static gboolean read_entry(const RitzDraft *draft, Join *joins, const char *key, GError **error)
{
    const char *text = ritz_entry_text(&draft->entries, key);
    const RitzScope scope = {
        .variables = ritz_draft_variables(draft), .points = TRUE, .equation = TRUE};
    g_autoptr(GArray) items = ritz_entry_items(&draft->entries, key);
    for (guint i = 0; i < items->len; i++) {
        const RitzClause clause = {key, g_array_index(items, RitzSpan, i)};
        const int sign = ritz_joining_word(text, clause.span);
        const RitzExpr *condition =
            sign ? NULL : ritz_entry_item(&draft->entries, key, clause.span, scope, NULL);
        if ((sign && !add_word(draft, joins, sign, clause, error)) ||
            (condition && ritz_joins_ends(draft, condition) &&
             !add_equation(draft, joins, condition, clause, error)))
            return FALSE;
    }
    return TRUE;
}

/* Whether equal derivatives at the two ends give equal fluxes. */
static gboolean fluxes_agree(const RitzDraft *draft, const Join *joins, guint component)
{
    RitzPool *pool = draft->pool;
    const RitzSymbols *symbols = draft->symbols;
    const RitzConditions left = {.draft = draft, .part = &draft->domain->parts[RITZ_LEFT]},
                         right = {.draft = draft, .part = &draft->domain->parts[RITZ_RIGHT]};
    for (guint k = 0; k < symbols->orders[component]; k++) {
        const RitzExpr *flux =
            ritz_terms_flux(pool, symbols, ritz_draft_cells(draft),
                            symbols->slots[symbols->first_slot[component] + k], 0);
        const RitzExpr *there = ritz_conditions_restrict(&right, flux);
        for (RitzUses rest = there->uses & RITZ_USES_UNKNOWN; rest; rest &= rest - 1) {
            const RitzVariable slot = ritz_first_of(rest);
            const RitzExpr *sign = ritz_number(pool, joins[ritz_slot_component(slot)].sign);
            there = ritz_substitute(pool, there, slot,
                                    ritz_multiply(pool, sign, ritz_variable(pool, slot)));
        }
        const RitzExpr *gap =
            ritz_subtract(pool, there,
                          ritz_multiply(pool, ritz_number(pool, joins[component].sign),
                                        ritz_conditions_restrict(&left, flux)));
        if (ritz_probe_size(draft->domain, RITZ_ANYWHERE, gap) >
            DIFFERENT * ritz_probe_size(draft->domain, RITZ_ANYWHERE, flux))
            return FALSE;
    }
    return TRUE;
}

static const RitzExpr *join_formula(const RitzDraft *draft, guint component, guint k, int sign)
{
    RitzPool *pool = draft->pool;
    const RitzVariable slot = ritz_slot_for(ritz_slot(k, 0), component);
    const RitzExpr *right = ritz_point(pool, slot, draft->domain->parts[RITZ_RIGHT].at);
    return ritz_equal(pool, ritz_point(pool, slot, draft->domain->parts[RITZ_LEFT].at),
                      sign < 0 ? ritz_negate(pool, right) : right);
}

static gboolean take_join(RitzDraft *draft, const Join *joins, guint component, GError **error)
{
    const Join *join = &joins[component];
    const RitzSymbols *symbols = draft->symbols;
    const guint order = symbols->orders[component];
    const gboolean agree = fluxes_agree(draft, joins, component);
    if (join->derivatives >> 2 * order)
        return ritz_clause_fail(
            error, join->clause,
            _("This derivative is too high for a boundary condition of this problem."));
    if (!agree && draft->problem->eigen.factor)
        return ritz_clause_fail(error, join->clause,
                                _("With these ends the eigenproblem is not symmetric, so "
                                  "Rayleigh-Ritz does not apply."));
    if (!agree && (join->derivatives >> order || !draft->has_written_flux))
        return ritz_clause_fail(
            error, join->clause,
            _("A coefficient differs at the two ends, so the slope and the flux of %s cannot both "
              "be periodic. For a periodic flux, write the term as %s and the ends as “periodic”."),
            symbols->unknowns[component],
            ritz_in_letters_of(symbols, component, draft->kind->flux_term));

    const guint needed =
        draft->problem->stated == RITZ_STATED_EQUATION && agree ? 2 * order : order;
    for (guint k = 0; k < 2 * order; k++) {
        const RitzExpr *formula = join_formula(draft, component, k, join->sign);
        const gboolean said = (join->derivatives >> k & 1) != 0;
        if (k < needed && !said && !join->by_word) {
            g_autofree char *text = ritz_print(formula, symbols);
            return ritz_clause_fail(error, join->clause,
                                    _("There are too few conditions on %s. Add %s."),
                                    symbols->unknowns[component], text);
        }
        if ((k < needed || said) &&
            !ritz_draft_state(draft, (RitzCondition){.equation = formula}, error))
            return FALSE;
    }
    for (RitzSide side = RITZ_LEFT; side <= RITZ_RIGHT; side++)
        draft->problem->essential[component][side].joined = join->sign;
    return TRUE;
}

gboolean ritz_draft_joins(RitzDraft *draft, GError **error)
{
    Join joins[RITZ_MAX_COMPONENTS] = {0};
    for (RitzSide side = RITZ_LEFT; side <= RITZ_RIGHT; side++)
        if (!read_entry(draft, joins, draft->domain->parts[side].key, error))
            return FALSE;
    for (guint i = 0; i < draft->placed->len; i++) {
        const RitzPlaced *placed = &g_array_index(draft->placed, RitzPlaced, i);
        if ((placed->joins && !add_word(draft, joins, placed->joins, placed->clause, error)) ||
            (placed->other && !add_equation(draft, joins, placed->equation, placed->clause, error)))
            return FALSE;
    }
    for (guint c = 0; c < draft->symbols->components; c++)
        if (joins[c].sign && !take_join(draft, joins, c, error))
            return FALSE;
    return TRUE;
}
