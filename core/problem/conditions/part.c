/* The conditions on each part of the boundary, gathered from its entry and from the placed ones. */
#include "core/problem/conditions/conditions.h"

#include "core/domain/probe.h"
#include "core/domain/region.h"
#include "core/formula/algebra/tidy.h"
#include "core/formula/print.h"

#include <glib/gi18n-lib.h>

/* Against another value, one that is 0 but for rounding. */
static const double ROUNDING = 1e-14;

/* An item of an end's entry is a word or an equation. Those that join the ends are read apart. */
static gboolean read_item(RitzConditions *conditions, RitzSpan item, GError **error)
{
    const RitzDraft *draft = conditions->draft;
    const char *key = conditions->part->key;
    const char *text = ritz_entry_text(&draft->entries, key);
    const int zeros = ritz_condition_word(text, item);
    if (zeros >= 0 || ritz_joining_word(text, item))
        return zeros < 0 || ritz_conditions_add_word(conditions, zeros, 0, error);

    RitzScope scope = {.variables = ritz_draft_variables(draft), .points = TRUE, .equation = TRUE};
    if (draft->problem->goal == RITZ_GOAL_MODES)
        scope.variables |= RITZ_USES(RITZ_VAR_LAMBDA);
    const RitzExpr *condition = ritz_entry_item(&draft->entries, key, item, scope, error);
    return condition &&
           (ritz_joins_ends(draft, condition) || ritz_conditions_add(conditions, condition, error));
}

static gboolean read_end_entry(RitzConditions *conditions, GError **error)
{
    const char *key = conditions->part->key;
    g_autoptr(GArray) items = ritz_entry_items(&conditions->draft->entries, key);
    for (guint i = 0; i < items->len; i++) {
        const RitzSpan item = g_array_index(items, RitzSpan, i);
        if (!read_item(conditions, item, error))
            return ritz_blame_item(error, "problem", key, item);
    }
    return TRUE;
}

/* Conditions are added in this order. */
typedef enum {
    HERE,
    ELSEWHERE,
    EVERYWHERE,
    NOT_HERE,
} Reach;

static Reach reach_of(const RitzDraft *draft, const RitzPlaced *placed, const RitzPart *part)
{
    if (placed->other || placed->joins || placed->point)
        return NOT_HERE;
    if (placed->side)
        return ritz_side_lies_on(draft, part, placed->side) ? HERE : NOT_HERE;
    if (placed->at)
        return ritz_domain_end_at(draft->domain, placed->at->value) == part ? HERE : NOT_HERE;
    return placed->elsewhere ? ELSEWHERE : EVERYWHERE;
}

/* Narrows a condition for the rest of the boundary to the components of which nothing was said.
 * FALSE if it is about none of them. */
static gboolean narrow_to_rest(const RitzConditions *said, RitzPlaced *placed)
{
    const RitzUses about = placed->equation ? placed->equation->uses : RITZ_USES_UNKNOWN;
    for (guint c = 0; c < said->draft->symbols->components; c++)
        placed->about |= said->stated[c] ? 0 : ritz_uses_of(about, c);
    return placed->about != 0;
}

/* Adds those that come from the part's own entry, or else the others. */
static gboolean add_placed(RitzConditions *conditions, gboolean own, GError **error)
{
    const RitzDraft *draft = conditions->draft;
    for (Reach reach = HERE; reach < NOT_HERE; reach++) {
        const RitzConditions said = *conditions;
        for (guint i = 0; i < draft->placed->len; i++) {
            RitzPlaced placed = g_array_index(draft->placed, RitzPlaced, i);
            if (own == g_str_equal(placed.clause.key, conditions->part->key) &&
                reach_of(draft, &placed, conditions->part) == reach &&
                (reach != ELSEWHERE || narrow_to_rest(&said, &placed)) &&
                !ritz_conditions_add_placed(conditions, &placed, error))
                return FALSE;
        }
    }
    return TRUE;
}

/* A natural condition that is left out is taken for one that is 0. */
static gboolean agree(const RitzConditions *a, const RitzConditions *b, guint component)
{
    const RitzDraft *draft = a->draft;
    const RitzExpr *zero = ritz_number(draft->pool, 0);
    for (guint k = 0; k < RITZ_MAX_DERIVATIVE; k++) {
        const RitzExpr *own = a->given[component][k], *other = b->given[component][k];
        const RitzExpr *gap = ritz_subtract(draft->pool, own ? own : zero, other ? other : zero);
        if ((k < draft->symbols->orders[component] && !own != !other) ||
            ritz_probe_size(draft->domain, RITZ_ANYWHERE, gap) >
                ROUNDING * ritz_probe_size(draft->domain, RITZ_ANYWHERE, own))
            return FALSE;
    }
    return TRUE;
}

/* Where both speak of a component, the printed conditions are kept. */
static gboolean read_conditions(RitzConditions *conditions, GError **error)
{
    const char *key = conditions->part->key;
    RitzConditions own = *conditions;
    if (!(conditions->part->at ? read_end_entry(&own, error) : add_placed(&own, TRUE, error)) ||
        !add_placed(conditions, FALSE, error))
        return FALSE;
    RitzUses taken = 0;
    for (guint c = 0; c < conditions->draft->symbols->components; c++) {
        if (own.stated[c] && conditions->stated[c] && !agree(&own, conditions, c)) {
            ritz_entry_fail(
                error, key,
                _("“%s” disagrees with the other conditions that are given there. Remove "
                  "or correct one of them."),
                key);
            return ritz_offer(error, (RitzRemedy){RITZ_REMEDY_SET, key, NULL});
        }
        if (conditions->stated[c])
            continue;
        memcpy(conditions->given[c], own.given[c], sizeof *own.given);
        conditions->stated[c] = own.stated[c];
        taken |= ritz_uses_of(RITZ_USES_UNKNOWN, c);
    }
    for (gsize i = 0; i < own.typed_count; i++)
        if ((own.typed[i]->uses & taken) && conditions->typed_count < G_N_ELEMENTS(own.typed))
            conditions->typed[conditions->typed_count++] = own.typed[i];
    return TRUE;
}

gboolean ritz_draft_fixes(const RitzDraft *draft, const RitzPart *end, guint component)
{
    RitzConditions conditions = {.draft = draft, .part = end};
    return read_conditions(&conditions, NULL) && conditions.given[component][0];
}

/* Books leave out what is free in a functional, and an end where the highest derivative drops out.
 */
static gboolean may_be_left_out(const RitzConditions *conditions, guint component)
{
    const RitzDraft *draft = conditions->draft;
    const RitzPart *part = conditions->part;
    const gboolean is_functional = draft->problem->stated != RITZ_STATED_EQUATION;
    if (!part->at)
        return is_functional && draft->placed->len > 0;
    if (!draft->outline->is_line)
        return is_functional && ritz_entry_text(&draft->entries, part->key);
    const guint top = draft->symbols->first_slot[component + 1] - 1;
    const RitzExpr *leading = ritz_draft_cells(draft)->jacobian[top][top];
    return is_functional || ritz_probe_size(draft->domain, part->site, leading) <=
                                ROUNDING * ritz_probe_size(draft->domain, RITZ_ANYWHERE, leading);
}

static gboolean refuse_bare_side(const RitzDraft *draft, const RitzPart *side, guint component,
                                 GError **error)
{
    const RitzSymbols *symbols = draft->symbols;
    const RitzArc *arc = ritz_region_side(ritz_domain_region(draft->domain), side);
    g_autofree char *name = ritz_print(arc->conic->equation, symbols);
    const char *typed = ritz_entry_text(&draft->entries, side->key);
    ritz_clause_fail(error, (RitzClause){side->key, {0, typed ? strlen(typed) : 0}},
                     ritz_in_letters_of(symbols, component,
                                        _("There is no condition on u along the side %s. Add one, "
                                          "such as “u_n = 0 elsewhere”.")),
                     name);
    for (guint k = 0; typed && k < RITZ_MAX_REMEDIES; k++) {
        g_autofree char *more = g_strdup_printf("%s; %s%s = 0 elsewhere", typed,
                                                symbols->unknowns[component], k ? "_n" : "");
        ritz_offer(error, (RitzRemedy){RITZ_REMEDY_REPLACE, .text = more});
    }
    return FALSE;
}

static gboolean refuse_unstated(const RitzConditions *conditions, guint component, GError **error)
{
    const RitzDraft *draft = conditions->draft;
    const RitzSymbols *symbols = draft->symbols;
    const RitzPart *part = conditions->part;
    if (!part->at && draft->placed->len > 0)
        return refuse_bare_side(draft, part, component, error);
    if (part->at && symbols->components > 1)
        return ritz_entry_fail(
            error, part->key,
            ritz_in_letters_of(symbols, component,
                               _("There is no condition on y at %s. Each unknown needs one at each "
                                 "end, such as y = 0 or y′ = 0.")),
            ritz_place_text(symbols, (RitzPoint){part->x, 0}).text);
    ritz_entry_fail(
        error, part->key,
        ritz_in_letters(
            symbols,
            part->at
                ? _("The condition “%s” is missing. Give one such as y = 0, y′ = 0 or “free”.")
                : _("The condition “%s” is missing. Give it as u = 0, or as u = any formula in x "
                    "and y.")),
        part->key);
    g_autofree char *fixed = symbols->components > 1
                                 ? g_strdup("fixed")
                                 : g_strconcat(symbols->unknowns[0], " = 0", NULL);
    ritz_offer(error, (RitzRemedy){RITZ_REMEDY_SET, part->key, fixed});
    return part->at &&
           ritz_offer(error, (RitzRemedy){RITZ_REMEDY_SET, part->key, (char[]){"free"}});
}

static gboolean take_essential(const RitzConditions *conditions, guint component, GError **error)
{
    const RitzDraft *draft = conditions->draft;
    const RitzPart *part = conditions->part;
    RitzEssential *essential = &draft->problem->essential[component][part - draft->domain->parts];
    if (essential->joined && conditions->stated[component])
        return ritz_entry_fail(error, part->key,
                               _("The ends of %s are joined, so it takes no other condition at %s. "
                                 "Remove that, or make neither end periodic."),
                               draft->symbols->unknowns[component],
                               ritz_place_text(draft->symbols, (RitzPoint){part->x, 0}).text);
    if (!essential->joined && !conditions->stated[component] &&
        !may_be_left_out(conditions, component))
        return refuse_unstated(conditions, component, error);
    for (guint k = 0; k < draft->symbols->orders[component]; k++) {
        essential->given[k] = conditions->given[component][k];
        essential->fixed[k] = essential->given[k] != NULL;
    }
    if (part->at)
        ritz_end_values(essential);
    return TRUE;
}

gboolean ritz_draft_state(const RitzDraft *draft, RitzCondition condition, GError **error)
{
    RitzStatement *statement = &draft->problem->statement;
    if (statement->condition_count == RITZ_MAX_CONDITIONS)
        return ritz_fail(error, RITZ_ERROR_INPUT, _("This has too many parts: the limit is %d."),
                         RITZ_MAX_CONDITIONS);
    statement->conditions[statement->condition_count++] = condition;
    return TRUE;
}

static gboolean has_constraint_on_slopes(const RitzProblem *problem, guint slot)
{
    for (gsize i = 0; i < problem->multiplier_count; i++)
        for (guint axis = 0; axis < problem->symbols.dimension; axis++)
            if (ritz_form_cells(&problem->multiplier_forms[i])
                    ->residual[ritz_symbols_index(
                        &problem->symbols,
                        ritz_slot_shifted(problem->symbols.slots[slot], axis, 1))])
                return TRUE;
    return FALSE;
}

gboolean ritz_draft_add_natural(const RitzDraft *draft, RitzIntegral integral,
                                const RitzExpr *const residual[RITZ_MAX_SLOTS], GError **error)
{
    RitzProblem *problem = draft->problem;
    gboolean needed = FALSE;
    for (guint k = 0; k < draft->symbols->slot_count; k++) {
        if (!residual[k])
            continue;
        if (has_constraint_on_slopes(problem, k))
            return ritz_fail(error, RITZ_ERROR_INPUT,
                             _("With a constraint on a derivative, an end is fixed or free."));
        if (residual[k]->uses & RITZ_USES_UNKNOWN & ~ritz_symbols_slots(draft->symbols))
            return ritz_fail(
                error, RITZ_ERROR_INPUT,
                _("This derivative is too high for a boundary condition of this problem."));
        needed |= !ritz_is_zero(residual[k]);
    }
    if (!needed)
        return TRUE;
    integral.terms = ritz_terms_from_residual(draft->pool, draft->symbols, residual);
    if (integral.at && ritz_draft_cells(draft)->density &&
        ritz_integral_symmetric(problem, &integral)) {
        integral.terms.density = ritz_point_density(draft, &integral.terms);
        const RitzExpr *shown =
            ritz_at_point(draft->pool, ritz_tidy(draft->pool, integral.terms.density), integral.at);
        const RitzExpr **plus = &problem->statement.plus;
        if (!ritz_is_zero(shown))
            *plus = *plus ? ritz_add(draft->pool, *plus, shown) : shown;
    }
    g_array_append_val(draft->integrals, integral);
    return TRUE;
}

static gboolean add_part(const RitzDraft *draft, const RitzPart *part, GError **error)
{
    RitzConditions conditions = {.draft = draft, .part = part};
    if (!read_conditions(&conditions, error) || !ritz_conditions_settle(&conditions, error))
        return FALSE;
    for (guint c = 0; c < draft->symbols->components; c++)
        if (!take_essential(&conditions, c, error))
            return FALSE;
    for (gsize i = 0; i < conditions.typed_count; i++)
        if (!ritz_draft_state(draft, (RitzCondition){.equation = conditions.typed[i]}, error))
            return FALSE;
    return (part->at ? ritz_add_end : ritz_add_side)(&conditions, error);
}

gboolean ritz_draft_conditions(RitzDraft *draft, GError **error)
{
    const RitzDomain *domain = draft->domain;
    const gboolean has_ends = domain->parts[0].at != NULL;
    for (guint c = 0; c < draft->symbols->components; c++)
        draft->problem->essential[c] =
            ritz_pool_alloc(draft->pool, domain->part_count * sizeof(RitzEssential));
    if (!(has_ends ? ritz_draft_joins : ritz_draft_read_sides)(draft, error))
        return FALSE;
    for (gsize i = 0; !has_ends && draft->symbols->order > 1 && i < domain->part_count; i++) {
        RitzConditions conditions = {.draft = draft, .part = &domain->parts[i]};
        if (read_conditions(&conditions, NULL))
            ritz_fit_poisson_ratio(draft, &conditions);
    }
    for (const RitzPart *part = domain->parts; part < domain->parts + domain->part_count; part++)
        if (!add_part(draft, part, error) ||
            (has_ends && part == domain->parts && !ritz_draft_supports(draft, error)))
            return ritz_blame(error, "problem", part->key);
    if (has_ends)
        return TRUE;
    ritz_trace_corners(draft->problem);
    return ritz_draft_point_supports(draft, error);
}
