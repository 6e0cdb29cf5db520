#include "core/exact/shapes.h"

#include "core/domain/region.h"
#include "core/space/parts.h"
#include "core/space/plane/plane.h"

#include <math.h>

/* A component's functions along an axis. */
static const RitzLineSpace *line_of(const RitzSpace *space, guint component, guint axis)
{
    return space->problem->symbols.dimension == 1 ? space->lines[component]
                                                  : ritz_tensor_axis(space, component, axis);
}

/* Whether its functions are a family's along each axis, and not given one by one. */
static gboolean is_product(const RitzSpace *space)
{
    return space->axes[0] && !(space->basis.family->typed && space->method->functions.parts);
}

gboolean ritz_has_shapes(const RitzSpace *space)
{
    const RitzFamily *family = space->basis.family;
    /* On an infinite interval a family's formulas are in another coordinate. */
    if (!space->method || !space->kind->lift_formula ||
        (ritz_domain_is_infinite(space->problem->domain) && !family->typed))
        return FALSE;
    g_autoptr(RitzPool) pool = ritz_pool_new();
    gboolean found = is_product(space) ? family->formula != NULL : family->global;
    for (guint c = 0; found && c < space->problem->symbols.components; c++) {
        found = space->kind->lift_formula(space, c, pool) != NULL;
        for (gsize i = 0; found && !is_product(space) && i < space->unknowns; i++)
            found = ritz_space_part(space, c, i, pool) != NULL;
    }
    return found;
}

static const RitzExpr *between(RitzPool *pool, const RitzExpr *from, const RitzExpr *to, gsize past,
                               gsize of)
{
    if (past == 0)
        return from;
    const RitzExpr *share =
        ritz_divide(pool, ritz_number(pool, (double)past), ritz_number(pool, (double)of));
    return ritz_add(pool, from, ritz_multiply(pool, share, ritz_subtract(pool, to, from)));
}

/* As ritz_mesh_graded places them. */
static void grade_nodes(const RitzMethod *method, gsize elements, RitzPool *pool,
                        const RitzExpr **nodes)
{
    const RitzExpr *const *typed = method->typed_nodes;
    const gsize gaps = method->node_count - 1;
    for (gsize i = 0; i <= elements; i++) {
        const gsize below = i * gaps / elements;
        nodes[i] =
            between(pool, typed[below], typed[MIN(below + 1, gaps)], i * gaps % elements, elements);
    }
}

/* A limit of the domain's box. Where it bounds no integral, a short number just outside will do. */
static const RitzExpr *limit_of(const RitzDomain *domain, guint axis, RitzSide side, RitzPool *pool)
{
    const RitzRegion *region = ritz_domain_region(domain);
    const RitzExpr *typed = domain->limits[axis][side];
    if (region ? region->rectangle : isfinite(typed->value))
        return typed;
    const RitzPoint corner = side == RITZ_LEFT ? domain->low : domain->high;
    const RitzExpr *unit =
        ritz_node(pool, RITZ_OP_POWER, ritz_number(pool, 10),
                  ritz_number(pool, floor(log10(domain->high.x - domain->low.x)) - 3), NULL);
    const double units = (axis == 0 ? corner.x : corner.y) / unit->value;
    return ritz_node(pool, RITZ_OP_MULTIPLY,
                     ritz_number(pool, side == RITZ_LEFT ? floor(units) : ceil(units)), unit, NULL);
}

/* Evenly between the ends, and between the supports that have a node. */
static void spread_nodes(const RitzProblem *problem, const RitzMesh *mesh, guint axis,
                         RitzPool *pool, const RitzExpr **nodes)
{
    nodes[0] = limit_of(problem->domain, axis, RITZ_LEFT, pool);
    nodes[mesh->elements] = limit_of(problem->domain, axis, RITZ_RIGHT, pool);
    for (gsize k = 0; problem->symbols.dimension == 1 && k < problem->support_count; k++)
        for (gsize i = 1; i < mesh->elements; i++)
            if (ritz_same_place(ritz_mesh_node(mesh, i), problem->supports[k].point.x))
                nodes[i] = problem->supports[k].at;
    for (gsize first = 0, last = 1; last <= mesh->elements; last++) {
        if (!nodes[last])
            continue;
        for (gsize i = first + 1; i < last; i++)
            nodes[i] = between(pool, nodes[first], nodes[last], i - first, last - first);
        first = last;
    }
}

static void find_nodes(RitzShapes *shapes, const RitzSpace *space, guint axis, RitzPool *pool)
{
    const RitzMesh whole = ritz_mesh_even(0, 1, 1);
    const RitzMesh *mesh = space->axes[axis] ? &space->axes[axis]->mesh : &whole;
    const RitzExpr **nodes = ritz_pool_alloc(pool, (mesh->elements + 1) * sizeof *nodes);
    shapes->elements[axis] = mesh->elements;
    shapes->nodes[axis] = nodes;
    if (axis >= space->problem->symbols.dimension) {
        nodes[0] = ritz_number(pool, 0);
        nodes[1] = ritz_number(pool, 1);
    } else if (mesh->nodes && space->method->nodes) {
        grade_nodes(space->method, mesh->elements, pool, nodes);
    } else {
        spread_nodes(space->problem, mesh, axis, pool, nodes);
    }
}

static gsize width_of(const RitzSpace *space, guint component)
{
    gsize width = 1;
    for (guint axis = 0; axis < space->problem->symbols.dimension; axis++)
        width *= line_of(space, component, axis)->width;
    return width;
}

/* The j-th function of a component on an element is a product, numbered along x first. */
static RitzShape product(const RitzShapes *shapes, const RitzSpace *space, guint component,
                         const gsize element[RITZ_MAX_DIMENSION], gsize j, RitzPool *pool)
{
    RitzShape shape = {.function = (gssize)space->first_function[component]};
    shape.parts[component] = ritz_number(pool, 1);
    gssize stride = 1;
    for (guint axis = 0; axis < MIN(space->problem->symbols.dimension, RITZ_MAX_DIMENSION);
         axis++) {
        const RitzLineSpace *line = line_of(space, component, axis);
        const gsize own = j % line->width;
        const gssize along = ritz_line_first(line, element[axis]) + (gssize)own;
        const RitzExpr *factor =
            line->basis.family->formula(line, shapes->nodes[axis], element[axis], own, pool);
        factor = ritz_substitute(pool, factor, RITZ_VAR_X, ritz_variable(pool, RITZ_VAR_X + axis));
        shape.parts[component] = ritz_multiply(pool, shape.parts[component], factor);
        shape.function = shape.function < 0 || along < 0 || along >= (gssize)line->count
                             ? -1
                             : shape.function + stride * along;
        stride *= (gssize)line->count;
        j /= line->width;
    }
    return shape;
}

static void find_products(RitzShapes *shapes, const RitzSpace *space, RitzPool *pool)
{
    const guint components = space->problem->symbols.components;
    const gsize across = shapes->elements[0], count = across * shapes->elements[1];
    for (guint c = 0; c < components; c++)
        shapes->width += width_of(space, c);
    shapes->untied = space->numbering != NULL;
    RitzShape *next = shapes->all = ritz_pool_alloc(pool, count * shapes->width * sizeof *next);
    for (gsize e = 0; e < count; e++)
        for (guint c = 0; c < components; c++)
            for (gsize j = 0; j < width_of(space, c); j++)
                *next++ = product(shapes, space, c, (gsize[]){e % across, e / across}, j, pool);
}

static void find_given(RitzShapes *shapes, const RitzSpace *space, RitzPool *pool)
{
    shapes->width = space->unknowns;
    shapes->all = ritz_pool_alloc(pool, shapes->width * sizeof *shapes->all);
    for (gsize i = 0; i < space->unknowns; i++) {
        shapes->all[i].function = (gssize)i;
        for (guint c = 0; c < space->problem->symbols.components; c++)
            shapes->all[i].parts[c] = ritz_space_part(space, c, i, pool);
    }
}

RitzShapes ritz_shapes_of(const RitzSpace *space, RitzPool *pool)
{
    RitzShapes shapes = {0};
    for (guint axis = 0; axis < RITZ_MAX_DIMENSION; axis++)
        find_nodes(&shapes, space, axis, pool);
    for (guint c = 0; c < space->problem->symbols.components; c++)
        shapes.lifts[c] = space->kind->lift_formula(space, c, pool);
    (is_product(space) ? find_products : find_given)(&shapes, space, pool);
    return shapes;
}

const RitzShape *ritz_shapes_on(const RitzShapes *shapes, const gsize element[RITZ_MAX_DIMENSION])
{
    return shapes->all + (element[1] * shapes->elements[0] + element[0]) * shapes->width;
}
