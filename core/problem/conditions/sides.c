/* Conditions on the sides of a region. */
#include "core/problem/conditions/conditions.h"

#include "core/domain/probe.h"
#include "core/formula/algebra/calculus.h"
#include "core/formula/program/program.h"
#include "core/formula/walk.h"
#include "core/printed/phrases.h"
#include "core/printed/sides.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Against a formula's values inside: boundary values that are 0 but for rounding, as sin πx sin πy
 * is on the unit square; and how near a side must come to the curve that names it. */
static const double ROUNDING = 1e-14, ON_CURVE = 1e-9, SAME_RESIDUAL = 1e-13;

gboolean ritz_side_lies_on(const RitzDraft *draft, const RitzPart *side, const RitzExpr *equation)
{
    const RitzExpr *level = ritz_subtract(draft->pool, equation->args[0], equation->args[1]);
    const double slack = ON_CURVE * ritz_probe_size(draft->domain, RITZ_ANYWHERE, level);
    for (const RitzPoint *at = side->site.points; at < side->site.points + side->site.count; at++)
        if (!(fabs(ritz_evaluate(level, (const double[RITZ_VAR_COUNT]){at->x, at->y})) <= slack))
            return FALSE;
    return slack > 0;
}

/* A slot whose axes are turned: ∂x = a ∂x′ − b ∂y′ and ∂y = b ∂x′ + a ∂y′. */
static const RitzExpr *turn_slot(RitzPool *pool, const RitzExpr *node, const RitzExpr *const *args,
                                 gconstpointer data)
{
    const RitzExpr *const *normal = data;
    if (node->op != RITZ_OP_VARIABLE || !ritz_is_derivative(node->variable))
        return args && node->arity > 0 ? ritz_rebuild(pool, node, args) : node;
    const guint order = ritz_slot_order(node->variable),
                component = ritz_slot_component(node->variable);
    if (node->variable >= RITZ_VAR_UN)
        return ritz_variable(pool, ritz_slot_for(ritz_slot(order, 0), component));

    const RitzExpr *sum = ritz_number(pool, 0);
    for (guint choice = 0; choice < 1U << order; choice++) {
        const RitzExpr *factor = ritz_number(pool, 1);
        guint along = 0;
        for (guint i = 0; i < order; i++) {
            const gboolean by_x = i < ritz_slot_count_along(node->variable, 0),
                           to_y = (choice >> i & 1) != 0;
            const RitzExpr *entry = normal[by_x == to_y];
            factor = ritz_multiply(pool, factor, by_x && to_y ? ritz_negate(pool, entry) : entry);
            along += to_y ? 1 : 0;
        }
        sum = ritz_add(
            pool, sum,
            ritz_multiply(
                pool, factor,
                ritz_variable(pool, ritz_slot_for(ritz_slot(order - along, along), component))));
    }
    return sum;
}

static const RitzExpr *turned(RitzPool *pool, const RitzExpr *expr, const RitzExpr *a,
                              const RitzExpr *b)
{
    return ritz_rewrite(pool, expr, (RitzReach){.uses = RITZ_USES_UNKNOWN}, turn_slot,
                        (const RitzExpr *[]){a, b});
}

const RitzExpr *ritz_to_side_frame(const RitzDraft *draft, const RitzPart *side,
                                   const RitzExpr *expr)
{
    return ritz_without_cancelled(
        draft, side->site, turned(draft->pool, expr, side->normal[0], side->normal[1]), expr);
}

const RitzExpr *ritz_from_side_frame(RitzPool *pool, const RitzPart *side, const RitzExpr *expr)
{
    return turned(pool, expr, side->normal[0], ritz_negate(pool, side->normal[1]));
}

static gboolean read_side(const RitzDraft *draft, RitzClause clause, int plus_minus,
                          const RitzExpr **side, GError **error)
{
    const RitzScope scope = {
        .variables = RITZ_USES_COORDINATES, .equation = TRUE, .plus_minus = plus_minus};
    *side = ritz_entry_item(&draft->entries, clause.key, clause.span, scope, error);
    for (gsize i = 0; *side && i < draft->domain->part_count; i++)
        if (ritz_side_lies_on(draft, &draft->domain->parts[i], *side))
            return TRUE;
    const char *text = ritz_entry_text(&draft->entries, clause.key);
    g_autofree char *typed =
        g_strndup(text + clause.span.start, clause.span.end - clause.span.start);
    return *side && ritz_clause_fail(error, clause, _("The region has no side on %s."), typed);
}

/* A condition is a word, an equation, or just the unknown's values. */
static gboolean place_condition(RitzDraft *draft, RitzSideCondition typed, int plus_minus,
                                GError **error)
{
    const RitzClause clause = typed.clause;
    RitzPlaced placed = {
        clause, .elsewhere = typed.elsewhere,
        .zeros = ritz_condition_word(ritz_entry_text(&draft->entries, clause.key), clause.span)};
    if (ritz_joining_word(ritz_entry_text(&draft->entries, clause.key), clause.span))
        return ritz_clause_fail(error, clause, _("Periodic conditions are for an interval only."));
    if (typed.side.key && !read_side(draft, typed.side, plus_minus, &placed.side, error))
        return FALSE;
    if (placed.zeros >= 0) {
        g_array_append_val(draft->placed, placed);
        return TRUE;
    }

    RitzScope scope = {.variables = RITZ_USES_COORDINATES, .plus_minus = plus_minus};
    const RitzExpr *values =
        draft->symbols->components == 1
            ? ritz_entry_item(&draft->entries, clause.key, clause.span, scope, NULL)
            : NULL;
    scope.variables = ritz_draft_variables(draft) | RITZ_USES_NORMAL |
                      (draft->problem->goal == RITZ_GOAL_MODES ? RITZ_USES(RITZ_VAR_LAMBDA) : 0);
    scope.equation = scope.chain = scope.points = TRUE;
    const RitzExpr *chain =
        values ? ritz_equal(draft->pool, ritz_variable(draft->pool, RITZ_VAR_U), values)
               : ritz_entry_item(&draft->entries, clause.key, clause.span, scope, error);
    return chain && ritz_draft_place_chain(draft, placed, chain, TRUE, error);
}

/* In “w = 0; w_n = 0 on x = 0” the place may have been meant for both. */
static void warn_of_scope(const RitzDraft *draft, const GArray *list, guint index)
{
    const RitzSideCondition *own = &g_array_index(list, RitzSideCondition, index);
    if (own->placed || index + 1 == list->len || !own[1].side.key)
        return;
    const RitzSpan span = own->clause.span;
    g_autofree char *typed = g_strndup(
        ritz_entry_text(&draft->entries, own->clause.key) + span.start, span.end - span.start);
    ritz_warn(draft->problem->warnings, RITZ_WARNING_AMBIGUOUS,
              _("“%s” is taken to hold on the whole boundary. Add “on the boundary” to say so, or "
                "join it to the next condition with a comma to share its side."),
              typed);
}

static gboolean state(const RitzDraft *draft, const RitzPlaced *placed, GError **error)
{
    RitzPool *pool = draft->pool;
    RitzCondition condition = {placed->equation, placed->side, placed->elsewhere};
    if (placed->equation) {
        const RitzExpr *const *sides = placed->equation->args;
        condition.equation = sides[0]->uses & RITZ_USES_UNKNOWN
                                 ? placed->equation
                                 : ritz_equal(pool, sides[1], sides[0]);
        return ritz_draft_state(draft, condition, error);
    }
    for (guint c = 0; c < draft->symbols->components; c++) {
        for (guint k = 0; k < draft->symbols->orders[c]; k++) {
            condition.equation =
                ritz_equal(pool, ritz_variable(pool, (k ? RITZ_VAR_UN : RITZ_VAR_U) + c),
                           ritz_number(pool, 0));
            if ((placed->zeros >> k & 1) && !ritz_draft_state(draft, condition, error))
                return FALSE;
        }
    }
    return TRUE;
}

gboolean ritz_draft_read_sides(RitzDraft *draft, GError **error)
{
    const guint printed = draft->placed->len;
    gboolean repeats = FALSE; /* the entry says again what was printed */
    for (guint i = 0; i < printed; i++)
        repeats |= !g_array_index(draft->placed, RitzPlaced, i).point;
    g_autoptr(GArray) list = ritz_side_conditions(&draft->entries);
    if (list->len > RITZ_MAX_PHRASES)
        return ritz_entry_fail(error, "boundary", _("This has too many parts: the limit is %d."),
                               RITZ_MAX_PHRASES);
    for (guint i = 0; i < list->len; i++) {
        const RitzSideCondition typed = g_array_index(list, RitzSideCondition, i);
        const gboolean twice = ritz_has_plus_minus(&draft->entries, typed.side);
        warn_of_scope(draft, list, i);
        if ((twice && !place_condition(draft, typed, -1, error)) ||
            !place_condition(draft, typed, twice, error))
            return FALSE;
    }
    for (guint i = 0; i < (repeats ? printed : draft->placed->len); i++)
        if (!state(draft, &g_array_index(draft->placed, RitzPlaced, i), error))
            return ritz_blame(error, "problem", "boundary");
    return TRUE;
}

static gboolean take_values(const RitzConditions *conditions, guint component, GError **error)
{
    RitzProblem *problem = conditions->draft->problem;
    const RitzDomain *domain = problem->domain;
    RitzEssential *essential = &problem->essential[component][conditions->part - domain->parts];
    for (guint k = 0; k < G_N_ELEMENTS(essential->given); k++) {
        const RitzExpr *given = essential->given[k];
        RitzTrace trace = {0};
        if (!given || ritz_has_value(given, 0))
            continue;
        if (!domain->kind->trace(domain, conditions->part, given, &trace, error))
            return FALSE;
        if (!(trace.size > ROUNDING * ritz_probe_size(domain, RITZ_ANYWHERE, given)))
            continue;
        essential->value[k] = trace.size;
        ritz_trace_add(&problem->trace,
                       k == 0 ? trace : (RitzTrace){.size = trace.size * domain->length});
    }
    return TRUE;
}

/* A flux that is the same in every direction gives a residual in which the normal occurs only as
 * |n|² = 1. That of the normal (1, 0) is then the same, and can be read. */
static const RitzExpr *without_normal(const RitzConditions *conditions, guint component,
                                      const RitzExpr *residual)
{
    const RitzDraft *draft = conditions->draft;
    const RitzSite site = conditions->part->site;
    const RitzExpr *flux = ritz_terms_flux(draft->pool, draft->symbols, ritz_draft_cells(draft),
                                           RITZ_VAR_U + component, 0);
    const RitzExpr *plain = ritz_conditions_apply(conditions, ritz_negate(draft->pool, flux));
    const double miss =
        ritz_probe_size(draft->domain, site, ritz_subtract(draft->pool, plain, residual));
    return ritz_order_of(plain->uses) < 1 &&
                   miss < SAME_RESIDUAL * ritz_probe_size(draft->domain, site, residual)
               ? plain
               : residual;
}

/* −flux · n, with the conditions put in. */
static const RitzExpr *boundary_residual(const RitzConditions *conditions, guint component)
{
    const RitzDraft *draft = conditions->draft;
    const RitzPart *side = conditions->part;
    RitzPool *pool = draft->pool;
    const RitzExpr *sum =
        ritz_negate(pool, ritz_terms_side_force(pool, draft->symbols, ritz_draft_cells(draft), side,
                                                component, 0));
    sum = ritz_to_side_frame(draft, side, sum);
    return ritz_from_side_frame(
        pool, side,
        ritz_without_cancelled(draft, side->site, ritz_conditions_apply(conditions, sum), sum));
}

gboolean ritz_add_side(const RitzConditions *conditions, GError **error)
{
    const RitzSymbols *symbols = conditions->draft->symbols;
    const RitzExpr *residual[RITZ_MAX_SLOTS] = {0};
    for (guint c = 0; c < symbols->components; c++) {
        if (!take_values(conditions, c, error))
            return FALSE;
        if (symbols->orders[c] == 1 && conditions->given[c][1])
            residual[symbols->first_slot[c]] =
                without_normal(conditions, c, boundary_residual(conditions, c));
        if (symbols->orders[c] == 2 &&
            !ritz_plate_side(conditions, c, residual + symbols->first_slot[c], error))
            return FALSE;
    }
    return ritz_draft_add_natural(conditions->draft,
                                  (RitzIntegral){.over = RITZ_OVER_SIDE, .side = conditions->part},
                                  residual, error);
}

static double value_at(const RitzEssential *essential, RitzPoint at)
{
    return essential->value[0] == 0
               ? 0
               : ritz_evaluate(essential->given[0], (const double[RITZ_VAR_COUNT]){at.x, at.y});
}

/* Two fixed sides may give their common corner different values. */
void ritz_trace_corners(RitzProblem *problem)
{
    const RitzDomain *domain = problem->domain;
    for (gsize pair = 0; pair < domain->part_count * domain->part_count; pair++) {
        const gsize i = pair / domain->part_count, j = pair % domain->part_count;
        const RitzSite before = domain->parts[i].site;
        const RitzPoint corner = before.points[before.count - 1],
                        start = domain->parts[j].site.points[0];
        if (hypot(corner.x - start.x, corner.y - start.y) > ON_CURVE * domain->length)
            continue;
        for (guint c = 0; c < problem->symbols.components; c++) {
            const RitzEssential *essential = problem->essential[c];
            if (essential[i].fixed[0] && essential[j].fixed[0])
                ritz_trace_add(&problem->trace,
                               (RitzTrace){.step = fabs(value_at(&essential[i], corner) -
                                                        value_at(&essential[j], corner)),
                                           .jump = corner});
        }
    }
}
