/* The product of two bases on a rectangle. Each axis meets the conditions of the sides that end it,
 * and the lift takes their values. */
#include "core/space/plane/tensor.h"

#include "core/space/plane/supports.h"

#include <glib/gi18n-lib.h>

/* The two factors of a basis function. */
typedef struct {
    RitzLineSpace *const *along;
    gsize index[2];
} Factors;

static Factors factors_of(const RitzSpace *space, gsize index)
{
    const guint component = ritz_space_component(space, index);
    RitzLineSpace *const *along = ((const RitzTensor *)space)->along[component];
    if (space->numbering)
        index = space->numbering->function_of[index] - space->first_function[component];
    return (Factors){along, {index % along[0]->count, index / along[0]->count}};
}

const RitzLineSpace *ritz_tensor_axis(const RitzSpace *space, guint component, guint axis)
{
    g_return_val_if_fail(space->axes[1] && axis < RITZ_MAX_DIMENSION, NULL);
    return ((const RitzTensor *)space)->along[component][axis];
}

static RitzPoint anchor(const RitzSpace *space, gsize index)
{
    const Factors factors = factors_of(space, index);
    return (RitzPoint){ritz_line_anchor(factors.along[0], factors.index[0]),
                       ritz_line_anchor(factors.along[1], factors.index[1])};
}

static void support_along(const RitzLineSpace *space, gsize index, double *low, double *high)
{
    gsize first, last;
    ritz_line_support(space, index, &first, &last);
    *low = ritz_mesh_node(&space->mesh, first);
    *high = ritz_mesh_node(&space->mesh, last + 1);
}

static void support(const RitzSpace *space, gsize index, RitzPoint *low, RitzPoint *high)
{
    const Factors factors = factors_of(space, index);
    support_along(factors.along[0], factors.index[0], &low->x, &high->x);
    support_along(factors.along[1], factors.index[1], &low->y, &high->y);
    if (space->problem->support_count > 0) { /* it may have taken in the functions at a support */
        *low = space->problem->domain->low;
        *high = space->problem->domain->high;
    }
}

static double nearest_along(const RitzMesh *mesh, double x)
{
    const gsize element = ritz_mesh_locate(mesh, x);
    const double left = ritz_mesh_node(mesh, element), right = ritz_mesh_node(mesh, element + 1);
    return x - left < right - x ? left : right;
}

static RitzPoint nearest_node(const RitzSpace *base, RitzPoint point)
{
    const RitzLineSpace *const *along = base->axes;
    return (RitzPoint){nearest_along(&along[0]->mesh, point.x),
                       nearest_along(&along[1]->mesh, point.y)};
}

static void add_mesh_lines(const RitzSpace *base, GArray *ends)
{
    const RitzLineSpace *const *along = base->axes;
    const RitzPoint low = base->problem->domain->low, high = base->problem->domain->high;
    for (gsize i = 1; i < along[0]->mesh.elements; i++) {
        const double x = ritz_mesh_node(&along[0]->mesh, i);
        g_array_append_vals(ends, (RitzPoint[]){{x, low.y}, {x, high.y}}, 2);
    }
    for (gsize i = 1; i < along[1]->mesh.elements; i++) {
        const double y = ritz_mesh_node(&along[1]->mesh, i);
        g_array_append_vals(ends, (RitzPoint[]){{low.x, y}, {high.x, y}}, 2);
    }
}

static const RitzExpr *formula(const RitzSpace *space, gsize index, RitzPool *pool)
{
    const Factors factors = factors_of(space, index);
    const RitzExpr *x = ritz_line_formula(factors.along[0], factors.index[0], pool);
    const RitzExpr *y = ritz_line_formula(factors.along[1], factors.index[1], pool);
    if (!x || !y || space->problem->support_count > 0)
        return NULL;
    return ritz_multiply(pool, x,
                         ritz_substitute(pool, y, RITZ_VAR_X, ritz_variable(pool, RITZ_VAR_Y)));
}

static const RitzExpr *lift_formula(const RitzSpace *space, guint component, RitzPool *pool)
{
    const RitzExpr *lift = ritz_axis_lift(space->problem, component, pool);
    return lift ? lift : ritz_number(pool, 0);
}

static void clear(RitzSpace *base)
{
    RitzTensor *space = (RitzTensor *)base;
    for (guint axis = 0; axis < 2; axis++) {
        for (guint c = 0; c < RITZ_MAX_COMPONENTS; c++)
            ritz_line_free(space->along[c][axis]);
        g_array_unref(space->breaks[axis]);
    }
    ritz_formula_field_clear(&space->lift);
    ritz_pool_free(space->pool);
}

static void list_function(const RitzNumbering *numbering, gsize function, GArray *unknowns)
{
    RitzShare own;
    gsize count = 0;
    const RitzShare *shares = ritz_numbering_shares(numbering, function, &own, &count);
    for (gsize k = 0; k < count; k++)
        g_array_append_val(unknowns, numbering->unknown_of[shares[k].function]);
}

/* The functions of an axis that live on an element are range[0] … range[1] − 1. */
static void living_on(const RitzLineSpace *line, gsize element, gsize range[2])
{
    const gsize first = element * line->stride, end = line->dropped + line->count;
    range[0] = CLAMP(first, line->dropped, end) - line->dropped;
    range[1] = CLAMP(first + line->width, line->dropped, end) - line->dropped;
}

static void list_cell(gconstpointer data, gsize cell, GArray *unknowns)
{
    const RitzSpace *base = data;
    const gsize across = base->axes[0]->mesh.elements;
    for (guint c = 0; c < base->problem->symbols.components; c++) {
        RitzLineSpace *const *along = ((const RitzTensor *)base)->along[c];
        gsize columns[2], rows[2];
        living_on(along[0], cell % across, columns);
        living_on(along[1], cell / across, rows);
        for (gsize m = rows[0]; m < rows[1]; m++) {
            for (gsize i = columns[0]; i < columns[1]; i++) {
                const gsize function = base->first_function[c] + m * along[0]->count + i;
                if (base->numbering)
                    list_function(base->numbering, function, unknowns);
                else
                    g_array_append_vals(unknowns, &(gint32){(gint32)function}, 1);
            }
        }
    }
}

static const RitzSpaceKind tensor_kind = {
    .rules = &ritz_plane_rules,
    .walk = ritz_tensor_walk,
    .walk_side = ritz_tensor_walk_side,
    .walk_point = ritz_tensor_walk_point,
    .interpolate = ritz_tensor_interpolate,
    .add_residual = ritz_tensor_add_residual,
    .add_matrix = ritz_tensor_add_matrix,
    .list_cell = list_cell,
    .evaluate = ritz_tensor_evaluate,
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

/* The user's functions are written for the side along x; these are the same along y. */
static RitzTrialFunctions stretch_along_y(RitzPool *pool, RitzTrialFunctions functions,
                                          const RitzDomain *domain)
{
    const RitzExpr *const *across = domain->limits[0], *const *up = domain->limits[1];
    const RitzExpr *width = ritz_subtract(pool, across[RITZ_RIGHT], across[RITZ_LEFT]);
    const RitzExpr *height = ritz_subtract(pool, up[RITZ_RIGHT], up[RITZ_LEFT]);
    const RitzExpr *stretch =
        width == height ? ritz_number(pool, 1) : ritz_divide(pool, width, height);
    const RitzExpr *rise = ritz_subtract(pool, ritz_variable(pool, RITZ_VAR_X), up[RITZ_LEFT]);
    const RitzExpr *x = ritz_add(pool, across[RITZ_LEFT], ritz_multiply(pool, stretch, rise));
    const RitzExpr **formulas = ritz_pool_alloc(pool, (functions.count + 1) * sizeof *formulas);
    for (gsize i = 0; i < functions.count; i++)
        formulas[i] = ritz_substitute(pool, functions.formulas[i], RITZ_VAR_X, x);
    return (RitzTrialFunctions){formulas, functions.count, .symbols = functions.symbols};
}

static gboolean add_axes(RitzTensor *space, const RitzMesh meshes[2], GError **error)
{
    RitzSpace *base = &space->base.base;
    const RitzProblem *problem = base->problem;
    RitzTrialFunctions functions[2] = {0};
    if (base->basis.family->typed) {
        functions[0] = base->method->functions;
        functions[1] = stretch_along_y(space->pool, functions[0], problem->domain);
    }
    for (guint i = 0; i < 2 * problem->symbols.components; i++) {
        const guint c = i / 2, axis = i % 2;
        RitzMesh own;
        if (!ritz_mesh_copy(&own, &meshes[axis], error) ||
            !(space->along[c][axis] = ritz_axis_space(problem, c, axis, base->basis, base->n, own,
                                                      &functions[axis], error)))
            return FALSE;
        base->axes[axis] = space->along[0][axis];
    }
    return TRUE;
}

/* The slopes of a plate's sides may agree at a corner and still twist it differently. */
static gboolean add_lift(RitzTensor *space, GError **error)
{
    const RitzProblem *problem = space->base.base.problem;
    const RitzExpr *lifts[RITZ_MAX_COMPONENTS] = {0};
    if (problem->trace.size == 0)
        return TRUE;
    for (guint c = 0; c < problem->symbols.components; c++) {
        lifts[c] = ritz_axis_lift(problem, c, space->pool);
        if (lifts[c] && problem->symbols.orders[c] > 1 && !ritz_sides_admit(problem, c, lifts[c]))
            return ritz_fail(error, RITZ_ERROR_UNSOLVABLE,
                             _("The values and slopes that are given along the sides do not fit "
                               "together at a corner, so no smooth plate can take them."));
    }
    space->lift = ritz_formula_field(&problem->symbols, lifts);
    return TRUE;
}

/* Ties one of the functions that live at a support. */
static gboolean hold(RitzTensor *space, const RitzSupport *at, GError **error)
{
    RitzSpace *base = &space->base.base;
    RitzLineSpace *const *along = space->along[at->component];
    g_auto(RitzAxisTable) columns = ritz_axis_table(along[0], 0, &at->point.x, 1);
    g_auto(RitzAxisTable) rows = ritz_axis_table(along[1], 0, &at->point.y, 1);
    const RitzAxisPoint *x = columns.points, *y = rows.points;
    g_autofree RitzShare *shares = g_new(RitzShare, x->count * y->count);
    for (gsize m = 0; m < y->count; m++)
        for (gsize i = 0; i < x->count; i++)
            shares[m * x->count + i] =
                (RitzShare){base->first_function[at->component] + (y->first + m) * along[0]->count +
                                x->first + i,
                            x->values[0][i] * y->values[0][m]};
    return ritz_hold_support(base, at, &space->lift, shares, x->count * y->count, error);
}

/* Takes the functions that are in a column and a row of the mesh, whatever the conditions dropped,
 * and widens the range of their unknowns. With `free_only` it passes over tied ones. */
static void take(RitzTensor *space, gsize column, gsize row, gboolean free_only, gsize range[2])
{
    RitzSpace *base = &space->base.base;
    for (guint c = 0; c < base->problem->symbols.components; c++) {
        const RitzLineSpace *x = space->along[c][0], *y = space->along[c][1];
        if (column < x->dropped || column >= x->dropped + x->count || row < y->dropped ||
            row >= y->dropped + y->count)
            continue;
        const gsize function =
            base->first_function[c] + (row - y->dropped) * x->count + column - x->dropped;
        if (!free_only || base->numbering->unknown_of[function] >= 0)
            ritz_numbering_take(base->numbering, function, range);
    }
}

/* Row by row, with the components in turn. */
static void number_all(RitzTensor *space)
{
    RitzSpace *base = &space->base.base;
    const gsize width = base->axes[0]->width, stride = base->axes[0]->stride;
    const gsize across = base->axes[0]->mesh.elements, up = base->axes[1]->mesh.elements;
    for (gsize row = 0; row < (up - 1) * stride + width; row++)
        for (gsize column = 0; column < (across - 1) * stride + width; column++)
            take(space, column, row, TRUE, (gsize[]){0, 0});
    base->unknowns = base->numbering->unknowns;
    base->bandwidth = 0;
    for (gsize cell = 0; cell < base->cells; cell++) {
        gsize range[2] = {G_MAXSIZE, 0};
        for (gsize j = 0; j < width * width; j++)
            take(space, cell % across * stride + j % width, cell / across * stride + j / width,
                 FALSE, range);
        base->bandwidth = MAX(base->bandwidth, range[1] - MIN(range[0], range[1]));
    }
}

static gboolean number(RitzTensor *space, GError **error)
{
    RitzSpace *base = &space->base.base;
    const RitzProblem *problem = base->problem;
    for (guint c = 0; c < problem->symbols.components; c++) {
        base->first_function[c] = base->unknowns;
        base->unknowns += space->along[c][0]->count * space->along[c][1]->count;
    }
    base->bandwidth =
        MIN((base->axes[0]->width - 1) * (base->axes[0]->count + 1), base->unknowns - 1);
    if (problem->symbols.components == 1 && problem->support_count == 0)
        return TRUE;
    if (!(base->numbering = ritz_numbering_new(base->unknowns, error)))
        return FALSE;
    for (gsize i = 0; i < problem->support_count; i++)
        if (!hold(space, &problem->supports[i], error))
            return FALSE;
    number_all(space);
    return base->unknowns > 0 ||
           ritz_fail(error, RITZ_ERROR_UNSOLVABLE,
                     _("At this n the boundary conditions leave no unknowns. Raise n."));
}

static RitzSpace *product_on(const RitzProblem *problem, const RitzMethod *method, RitzBasis basis,
                             gsize n, const RitzMesh meshes[2], GError **error)
{
    RitzTensor *space = ritz_space_alloc(sizeof *space, &tensor_kind, problem, method, basis, n);
    g_autoptr(RitzSpace) base = &space->base.base;
    base->cells = meshes[0].elements * meshes[1].elements;
    space->base.region = ritz_domain_region(problem->domain);
    space->pool = ritz_pool_new();
    for (guint axis = 0; axis < 2; axis++)
        space->breaks[axis] = ritz_axis_breaks(problem, RITZ_VAR_X + axis);
    if (!add_axes(space, meshes, error) || !add_lift(space, error) || !number(space, error))
        return NULL;
    /* A chunk is a run of rows of cells, taller than any function. Ties could reach further. */
    if (problem->support_count == 0)
        base->chunks = ritz_plane_chunks(base, meshes[1].elements / (base->axes[1]->width + 1));
    space->base.exact_points = ritz_axis_exact_points(base->axes[0]);
    return g_steal_pointer(&base);
}

RitzSpace *ritz_tensor_on(const RitzProblem *problem, RitzBasis basis, const RitzMesh meshes[2],
                          GError **error)
{
    g_return_val_if_fail(!basis.family->global, NULL);
    return product_on(problem, NULL, basis, meshes[0].elements - 1, meshes, error);
}

RitzSpace *ritz_tensor_new(const RitzMethod *method, RitzBasis basis, gsize n, GError **error)
{
    const RitzDomain *domain = method->problem->domain;
    const gsize elements = basis.family->global ? 1 : n + 1;
    const RitzMesh meshes[] = {ritz_mesh_even(domain->low.x, domain->high.x, elements),
                               ritz_mesh_even(domain->low.y, domain->high.y, elements)};
    return product_on(method->problem, method, basis, n, meshes, error);
}
