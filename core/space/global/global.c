#include "core/space/global/global.h"

#include "core/base/vector.h"
#include "core/domain/probe.h"
#include "core/space/global/space.h"
#include "core/space/plane/supports.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    /* Gauss's points each way on a patch: for the user's functions to begin with, and if they have
     * roots; beyond the degree of a polynomial, on a straight patch and on a curved one; and so
     * many are never cut. */
    TYPED_POINTS = 10,
    GRADED_POINTS = 26,
    SPARE_POINTS = 2,
    SPARE_CURVED_POINTS = 7,
    AMPLE_POINTS = 20,
};

/* Points in all, past which a rule is cut short. The more patches there are, the less of a
 * polynomial's degree shows on each. */
static const double MOST_POINTS = 6400;

/* Against a function's size, a value that is 0 but for rounding. */
static const double ZERO = 1e-12;

gboolean ritz_global_takes(const RitzMethod *method, RitzBasis basis)
{
    const RitzRegion *region = ritz_domain_region(method->problem->domain);
    return region && basis.family->global &&
           (!region->rectangle || (basis.family->typed && method->functions.planar));
}

double ritz_global_unknowns(const RitzMethod *method, RitzBasis basis, gsize n)
{
    const double components = method->problem->symbols.components;
    if (basis.family->typed)
        return (double)n * (method->functions.parts ? 1 : components);
    return (double)ritz_polynomial_count(n) * components;
}

/* With ties, it is the sum of the component's own functions that have a part in it. */
static const RitzExpr *formula(const RitzSpace *space, gsize index, RitzPool *pool)
{
    const guint component = ritz_space_component(space, index);
    const RitzFunctionSet *set = &((const RitzGlobalSpace *)space)->sets[component];
    if (set->recurrence)
        return NULL;
    if (!space->numbering)
        return set->formulas[index];
    const RitzExpr *sum = ritz_number(pool, 0);
    for (gsize j = 0; j < set->count; j++) {
        const double share =
            ritz_numbering_weight(space->numbering, space->first_function[component] + j, index);
        sum = ritz_add(pool, sum, ritz_multiply(pool, ritz_number(pool, share), set->formulas[j]));
    }
    return sum;
}

static const RitzExpr *lift_formula(const RitzSpace *space, guint component,
                                    G_GNUC_UNUSED RitzPool *pool)
{
    const gboolean has_offsets = space->numbering && ritz_numbering_lift_size(space->numbering) > 0;
    return has_offsets ? NULL : ((const RitzGlobalSpace *)space)->lifts[component];
}

static RitzPoint anchor(G_GNUC_UNUSED const RitzSpace *space, G_GNUC_UNUSED gsize index)
{
    return (RitzPoint){NAN, NAN};
}

static void support(const RitzSpace *space, G_GNUC_UNUSED gsize index, RitzPoint *low,
                    RitzPoint *high)
{
    *low = space->problem->domain->low;
    *high = space->problem->domain->high;
}

/* The region is its one element, and the corners are its nodes. */
static RitzPoint nearest_node(const RitzSpace *space, RitzPoint point)
{
    const RitzRegion *region = ritz_plane_space(space)->region;
    RitzPoint nearest = region->corners[0];
    for (const RitzPoint *at = region->corners; at < region->corners + region->corner_count; at++)
        if (hypot(at->x - point.x, at->y - point.y) <
            hypot(nearest.x - point.x, nearest.y - point.y))
            nearest = *at;
    return nearest;
}

static void add_mesh_lines(G_GNUC_UNUSED const RitzSpace *space, G_GNUC_UNUSED GArray *ends)
{
}

static void clear(RitzSpace *base)
{
    RitzGlobalSpace *space = (RitzGlobalSpace *)base;
    for (guint c = 0; c < RITZ_MAX_COMPONENTS; c++)
        ritz_set_clear(&space->sets[c]);
    ritz_formula_field_clear(&space->lift);
    ritz_pool_free(space->pool);
}

static const RitzSpaceKind global_kind = {
    .rules = &ritz_plane_rules,
    .walk = ritz_global_walk,
    .walk_side = ritz_global_walk_side,
    .walk_point = ritz_global_walk_point,
    .interpolate = ritz_global_interpolate,
    .add_residual = ritz_global_add_residual,
    .add_matrix = ritz_global_add_matrix,
    .evaluate = ritz_global_evaluate,
    .formula = formula,
    .lift_formula = lift_formula,
    .anchor = anchor,
    .nodes = ritz_plane_nodes,
    .spacing = ritz_plane_spacing,
    .spread = ritz_plane_spread,
    .first_lobe = ritz_plane_first_lobe,
    .support = support,
    .nearest_node = nearest_node,
    .add_mesh_lines = add_mesh_lines,
    .clear = clear,
};

static gboolean is_root(const RitzExpr *node, G_GNUC_UNUSED gconstpointer data)
{
    const gboolean fractional = node->op == RITZ_OP_POWER && node->args[0]->uses &&
                                node->args[1]->value != round(node->args[1]->value);
    return fractional ||
           (node->uses && (ritz_is_call_of(node, "sqrt") || ritz_is_call_of(node, "ln")));
}

static void add_typed(RitzGlobalSpace *space, guint component)
{
    const RitzSpace *base = &space->base.base;
    const RitzTrialFunctions *functions = ritz_functions_of(&base->method->functions, component);
    const RitzExpr **formulas = ritz_pool_alloc(space->pool, base->n * sizeof *formulas);
    for (gsize j = 0; j < base->n; j++) {
        formulas[j] = ritz_trial_function(functions, j, space->pool);
        space->has_roots |= ritz_any_node(formulas[j], is_root, NULL);
    }
    space->has_roots |= functions->lift && ritz_any_node(functions->lift, is_root, NULL);
    space->sets[component] =
        ritz_set_of_formulas(formulas, base->n, base->problem->symbols.orders[component]);
    space->lifts[component] = functions->lift;
    space->base.exact_points = space->has_roots ? GRADED_POINTS : TYPED_POINTS;
}

static gboolean add_polynomials(RitzGlobalSpace *space, guint component, GError **error)
{
    const RitzSpace *base = &space->base.base;
    const RitzRegion *region = space->base.region;
    RitzPool *pool = space->pool;
    guint degree = 0;
    const RitzExpr *weight = ritz_side_product(base->problem, component, pool, &degree);
    const guint points =
        degree + (guint)base->n - 1 + (region->curved ? SPARE_CURVED_POINTS : SPARE_POINTS);
    const guint most = (guint)fmax(sqrt(MOST_POINTS / (double)base->cells), AMPLE_POINTS);
    space->base.exact_points = MAX(space->base.exact_points, MIN(points, most));

    const gboolean powers = base->basis.family->short_formulas;
    const gsize n = powers ? base->n : 1;
    const RitzExpr *const *formulas = ritz_weighted_powers(
        weight, ritz_variable(pool, RITZ_VAR_X), ritz_variable(pool, RITZ_VAR_Y), n, pool);
    space->sets[component] = ritz_set_of_formulas(formulas, ritz_polynomial_count(n),
                                                  base->problem->symbols.orders[component]);
    return powers || ritz_set_continue(&space->sets[component], region, base->n,
                                       space->base.exact_points, error);
}

static gboolean add_lift(RitzGlobalSpace *space, guint component, GError **error)
{
    const RitzProblem *problem = space->base.base.problem;
    const RitzExpr **lift = &space->lifts[component];
    if (*lift || (*lift = ritz_find_lift(problem, component, space->pool)))
        return TRUE;
    return ritz_fail(
        error, RITZ_ERROR_UNSOLVABLE,
        problem->symbols.order > 1
            ? _("No smooth formula was found that takes the boundary values of %s. Give a “trial” "
                "function that does.")
            : _("No smooth formula was found that takes the boundary values of %s. Use "
                "“triangles”, "
                "or give a “trial” function that takes them."),
        problem->symbols.unknowns[component]);
}

/* The user's own functions vanish at a support by themselves, and a whole trial function meets it.
 */
static gboolean hold(RitzGlobalSpace *space, const RitzSupport *at, GError **error)
{
    RitzSpace *base = &space->base.base;
    if (base->basis.family->typed)
        return base->typed_lift || ritz_hold_support(base, at, &space->lift, NULL, 0, error);
    const RitzFunctionSet *set = &space->sets[at->component];
    const RitzDomain *domain = base->problem->domain;
    g_autofree RitzSetRow *table = g_new(RitzSetRow, set->count);
    g_autofree RitzShare *shares = g_new(RitzShare, set->count);
    RitzSetRow x, y;
    memcpy(x, domain->probe_x, sizeof x);
    memcpy(y, domain->probe_y, sizeof y);
    x[0] = at->point.x;
    y[0] = at->point.y;
    ritz_set_tabulate(set, 1, x, y, RITZ_SET_POINTS, table);
    gsize count = 0;
    for (gsize j = 0; j < set->count; j++)
        if (fabs(table[j][0]) > ZERO * ritz_largest(table[j], RITZ_SET_POINTS))
            shares[count++] = (RitzShare){base->first_function[at->component] + j, table[j][0]};
    return ritz_hold_support(base, at, &space->lift, shares, count, error);
}

/* The components take turns. */
static gboolean number(RitzGlobalSpace *space, GError **error)
{
    RitzSpace *base = &space->base.base;
    const RitzProblem *problem = base->problem;
    const guint components = problem->symbols.components;
    const gsize each = space->sets[0].count;
    base->unknowns = components * each;
    if (components == 1 && problem->support_count == 0)
        return TRUE;
    if (!(base->numbering = ritz_numbering_new(base->unknowns, error)))
        return FALSE;
    for (guint c = 0; c < components; c++)
        base->first_function[c] = c * each;
    for (gsize i = 0; i < problem->support_count; i++)
        if (!hold(space, &problem->supports[i], error))
            return FALSE;
    if (base->basis.family->typed)
        ritz_tie_parts(&base->method->functions, each, base->first_function, base->numbering);
    for (gsize i = 0; i < components * each; i++) {
        const gsize function = i % components * each + i / components;
        if (base->numbering->unknown_of[function] >= 0)
            ritz_numbering_take(base->numbering, function, (gsize[]){0, 0});
    }
    base->unknowns = base->numbering->unknowns;
    return base->unknowns > 0 ||
           ritz_fail(error, RITZ_ERROR_UNSOLVABLE,
                     _("At this n the boundary conditions leave no unknowns. Raise n."));
}

RitzSpace *ritz_global_new(const RitzProblem *problem, const RitzMethod *method, RitzBasis basis,
                           gsize n, GError **error)
{
    g_return_val_if_fail(basis.family->global && (method || !basis.family->typed), NULL);
    RitzGlobalSpace *space =
        ritz_space_alloc(sizeof *space, &global_kind, problem, method, basis, n);
    g_autoptr(RitzSpace) base = &space->base.base;
    space->pool = ritz_pool_new();
    space->base.region = ritz_domain_region(problem->domain);
    base->cells = space->base.region->triangle_count;
    base->typed_lift = basis.family->typed ? method->functions.lift : NULL;
    for (guint c = 0; c < problem->symbols.components; c++) {
        if (basis.family->typed)
            add_typed(space, c);
        if (!(basis.family->typed || add_polynomials(space, c, error)) ||
            !add_lift(space, c, error))
            return NULL;
    }
    space->lift = ritz_formula_field(&problem->symbols, space->lifts);
    if (!number(space, error))
        return NULL;
    base->bandwidth = base->unknowns - 1;
    return g_steal_pointer(&base);
}
