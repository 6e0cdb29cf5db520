/* The triangles' quadrature points. */
#include "core/space/plane/triangles/block.h"

/* What the weights of a rule measure: the length along one of the three edges, or else this. */
enum {
    AREA = 3
};

/* The index-th point of the rule: a square's rule collapsed onto each part of the triangle. */
static RitzRulePoint rule_point(const RitzRule *rule, const double *points, const double *weights,
                                gsize index)
{
    const gsize i = index % rule->points, j = index / rule->points % rule->points;
    const gsize part = index / rule->points / rule->points;
    const gsize column = part % rule->parts, row = part / rule->parts;
    const double parts = rule->parts;
    const double s = ((double)column + points[i] * (1 - points[j])) / parts;
    const double t = ((double)row + points[j]) / parts;
    const double weight = weights[i] * weights[j] * (1 - points[j]) / (parts * parts);
    /* Parts beyond the diagonal, turned round, fill the gaps between the others. */
    return column + row < rule->parts ? (RitzRulePoint){s, t, weight}
                                      : (RitzRulePoint){1 - s, 1 - t, weight};
}

static RitzCellBlock *block_new(const RitzSpace *space, guint measure)
{
    RitzCellBlock *block = g_new(RitzCellBlock, 1);
    block->space = (const RitzTriangles *)space;
    block->base.count = block->cell_count = block->point_count = 0;
    block->measure = measure;
    return block;
}

static void add_point(RitzCellBlock *block, RitzRulePoint point)
{
    const RitzLattice *lattice = block->space->lattice;
    ritz_element_shapes(lattice->degree, point.s, point.t,
                        &block->shapes[block->point_count * RITZ_SHAPE_SLOTS * lattice->width]);
    block->rule_points[block->point_count++] = point;
}

/* The area, or the length, that a unit of the standard triangle's becomes. */
static double stretch(guint measure, RitzMapped mapped)
{
    if (measure == AREA)
        return fabs(ritz_jacobian(mapped));
    return ritz_apart(measure == 2 ? (RitzPoint){0} : mapped.by_s,
                      measure == 0 ? (RitzPoint){0} : mapped.by_t);
}

static void place_flat(RitzCellBlock *block, gsize cell)
{
    const RitzMapped flat = ritz_element_flat_map(block->space->lattice, cell, 0, 0);
    const double size = stretch(block->measure, flat);
    const gsize first = block->base.count, count = block->point_count;
#pragma omp simd
    for (gsize k = 0; k < count; k++) {
        const RitzRulePoint *point = &block->rule_points[k];
        block->base.x[first + k] = flat.point.x + point->s * flat.by_s.x + point->t * flat.by_t.x;
        block->base.y[first + k] = flat.point.y + point->s * flat.by_s.y + point->t * flat.by_t.y;
        block->base.weight[first + k] = point->weight * size;
    }
    const RitzGradients gradients = ritz_gradients_of(flat);
    if (ritz_block_is_linear(block))
        block->gradients[block->cell_count] = gradients;
    else
        for (gsize k = 0; k < count; k++)
            block->gradients[first + k] = gradients;
}

static void place_curved(RitzCellBlock *block, gsize cell)
{
    const RitzLattice *lattice = block->space->lattice;
    for (gsize k = 0, at = block->base.count; k < block->point_count; k++, at++) {
        const RitzMapped mapped =
            ritz_element_map(lattice, cell, &block->shapes[k * RITZ_SHAPE_SLOTS * lattice->width]);
        block->base.x[at] = mapped.point.x;
        block->base.y[at] = mapped.point.y;
        block->base.weight[at] = block->rule_points[k].weight * stretch(block->measure, mapped);
        block->gradients[at] = ritz_gradients_of(mapped);
    }
}

static void add_cell(RitzCellBlock *block, gsize cell)
{
    (ritz_element_is_curved(block->space->lattice, cell) ? place_curved : place_flat)(block, cell);
    block->base.count += block->point_count;
    block->cells[block->cell_count++] = (guint32)cell;
}

/* Visits the cells that have been added, and then forgets them. Unless they are the `last`, it
 * waits until there is no room for another. */
static gboolean pass_on(RitzCellBlock *block, gboolean last, RitzVisitor visit, gpointer data)
{
    if (block->cell_count == 0 ||
        (!last && block->base.count + block->point_count <= RITZ_BLOCK_POINTS))
        return TRUE;
    const gboolean go_on = visit(&block->base, data);
    block->base.count = block->cell_count = 0;
    return go_on;
}

gboolean ritz_triangles_walk(const RitzSpace *space, const RitzRule *rule, gsize chunk,
                             RitzVisitor visit, gpointer data)
{
    g_autofree RitzCellBlock *block = block_new(space, AREA);
    g_autofree double *points = g_new(double, 2 * (gsize)rule->points);
    ritz_plane_rule_points(rule, points, points + rule->points);
    const guint32 *start = &block->space->chunk_start[chunk];
    const gsize across = (gsize)rule->points * rule->parts;
    for (gsize next = 0; next < across * across;) {
        for (block->point_count = 0;
             block->point_count < RITZ_BLOCK_POINTS && next < across * across; next++)
            add_point(block, rule_point(rule, points, points + rule->points, next));
        for (guint32 at = start[0]; at < start[1]; at++) {
            add_cell(block, block->space->chunk_cells[at]);
            if (!pass_on(block, at + 1 == start[1], visit, data))
                return FALSE;
        }
    }
    return TRUE;
}

/* Those edges of a side that are the block's kind of edge. */
static gboolean walk_edges(RitzCellBlock *block, gsize side, RitzVisitor visit, gpointer data)
{
    const RitzLattice *lattice = block->space->lattice;
    for (const RitzRimEdge *edge = lattice->rim; edge < lattice->rim + lattice->rim_count; edge++) {
        if (edge->side != side || edge->edge != block->measure)
            continue;
        add_cell(block, edge->cell);
        if (!pass_on(block, FALSE, visit, data))
            return FALSE;
    }
    return pass_on(block, TRUE, visit, data);
}

gboolean ritz_triangles_walk_side(const RitzSpace *space, const RitzRule *rule,
                                  const RitzPart *side, RitzVisitor visit, gpointer data)
{
    g_autofree RitzCellBlock *block = block_new(space, 0);
    g_autofree double *points = g_new(double, 2 * (gsize)rule->points);
    const double *weights = points + rule->points;
    ritz_plane_rule_points(rule, points, points + rule->points);
    const gsize along = (gsize)rule->points * rule->parts;
    for (; block->measure < AREA; block->measure++) {
        for (gsize next = 0; next < along;) {
            for (block->point_count = 0; block->point_count < RITZ_BLOCK_POINTS && next < along;
                 next++) {
                const gsize part = next / rule->points, i = next % rule->points;
                const RitzPoint at =
                    ritz_element_on_edge(block->measure, ((double)part + points[i]) / rule->parts);
                add_point(block, (RitzRulePoint){at.x, at.y, weights[i] / rule->parts});
            }
            if (!walk_edges(block, (gsize)(side - space->problem->domain->parts), visit, data))
                return FALSE;
        }
    }
    return TRUE;
}

gboolean ritz_triangles_walk_point(const RitzSpace *space, RitzPoint point, RitzVisitor visit,
                                   gpointer data)
{
    g_autofree RitzCellBlock *block = block_new(space, AREA);
    RitzRulePoint found = {0};
    const gssize cell = ritz_locate(block->space->locator, point, -1, &found.s, &found.t);
    if (cell < 0)
        return FALSE;
    add_point(block, found);
    add_cell(block, (gsize)cell);
    block->base.x[0] = point.x;
    block->base.y[0] = point.y;
    block->base.weight[0] = 1;
    return visit(&block->base, data);
}
