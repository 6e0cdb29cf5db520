/* The triangles' quadrature points, and the sums over them. */
#include "core/space/plane/triangles/triangles.h"

/* A point of the standard triangle. */
typedef struct {
    double s, t, weight;
} RulePoint;

/* What the weights of a rule measure: the length along one of the three edges, or else this. */
enum {
    AREA = 3
};

/* The same points in each of some cells. */
typedef struct {
    RitzBlock base;
    const RitzTriangles *space;
    gsize cell_count, point_count;
    guint measure;
    guint32 cells[RITZ_BLOCK_POINTS];
    RulePoint rule_points[RITZ_BLOCK_POINTS];
    RitzGradients gradients[RITZ_BLOCK_POINTS];
    double shapes[RITZ_BLOCK_POINTS * RITZ_SHAPES];
} Block;

/* The index-th point of the rule: a square's rule collapsed onto each part of the triangle. */
static RulePoint rule_point(const RitzRule *rule, const double *points, const double *weights,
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
    return column + row < rule->parts ? (RulePoint){s, t, weight}
                                      : (RulePoint){1 - s, 1 - t, weight};
}

static Block *block_new(const RitzSpace *space, guint measure)
{
    Block *block = g_new(Block, 1);
    block->space = (const RitzTriangles *)space;
    block->base.count = block->cell_count = block->point_count = 0;
    block->measure = measure;
    return block;
}

static void add_point(Block *block, RulePoint point)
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

static void add_cell(Block *block, gsize cell)
{
    const RitzLattice *lattice = block->space->lattice;
    const gboolean curved = ritz_element_is_curved(lattice, cell);
    const RitzMapped flat = ritz_element_flat_map(lattice, cell, 0, 0);
    RitzGradients gradients = ritz_gradients_of(flat);
    double size = stretch(block->measure, flat);
    for (gsize k = 0; k < block->point_count; k++) {
        const RulePoint point = block->rule_points[k];
        RitzPoint at = ritz_moved(ritz_moved(flat.point, point.s, flat.by_s), point.t, flat.by_t);
        if (curved) {
            const RitzMapped mapped = ritz_element_map(
                lattice, cell, &block->shapes[k * RITZ_SHAPE_SLOTS * lattice->width]);
            at = mapped.point;
            gradients = ritz_gradients_of(mapped);
            size = stretch(block->measure, mapped);
        }
        const gsize index = block->base.count++;
        block->base.x[index] = at.x;
        block->base.y[index] = at.y;
        block->base.weight[index] = point.weight * size;
        block->gradients[index] = gradients;
    }
    block->cells[block->cell_count++] = (guint32)cell;
}

/* Visits the cells that have been added, and then forgets them. Unless they are the `last`, it
 * waits until there is no room for another. */
static gboolean pass_on(Block *block, gboolean last, RitzVisitor visit, gpointer data)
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
    g_autofree Block *block = block_new(space, AREA);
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
static gboolean walk_edges(Block *block, gsize side, RitzVisitor visit, gpointer data)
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
    g_autofree Block *block = block_new(space, 0);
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
                add_point(block, (RulePoint){at.x, at.y, weights[i] / rule->parts});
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
    g_autofree Block *block = block_new(space, AREA);
    RulePoint found = {0};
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

/* A component's unknowns, by node. */
static const gint32 *unknowns_of(const RitzTriangles *space, guint component)
{
    return space->nodes.unknown_of + component * space->lattice->node_count;
}

static void gather(const RitzTriangles *space, guint component, gsize cell, const double *c,
                   gboolean lifted, double values[RITZ_LATTICE_WIDTH])
{
    const RitzLattice *lattice = space->lattice;
    const double *lift = space->nodes.lift + component * lattice->node_count;
    for (guint j = 0; j < lattice->width; j++) {
        const guint32 node = lattice->cells[cell * lattice->width + j];
        const gint32 unknown = unknowns_of(space, component)[node];
        values[j] = unknown >= 0 ? (c ? c[unknown] : 0) : (lifted ? lift[node] : 0);
    }
}

static inline void combine(guint width, const double *values, const double *shapes,
                           const RitzGradients *of, double *const *slots, gsize at)
{
    double u = 0, by_s = 0, by_t = 0;
    for (guint j = 0; j < width; j++, shapes += RITZ_SHAPE_SLOTS) {
        u += values[j] * shapes[0];
        by_s += values[j] * shapes[1];
        by_t += values[j] * shapes[2];
    }
    if (slots[0])
        slots[0][at] = u;
    if (slots[1])
        slots[1][at] = by_s * of->s.x + by_t * of->t.x;
    if (slots[2])
        slots[2][at] = by_s * of->s.y + by_t * of->t.y;
}

void ritz_triangles_interpolate(RitzBlock *base, guint component, const double *c,
                                double *const *slots)
{
    const Block *block = (const Block *)base;
    const guint width = block->space->lattice->width;
    for (gsize e = 0, at = 0; e < block->cell_count; e++) {
        double values[RITZ_LATTICE_WIDTH];
        gather(block->space, component, block->cells[e], c, TRUE, values);
        for (gsize k = 0; k < block->point_count; k++, at++)
            combine(width, values, &block->shapes[k * RITZ_SHAPE_SLOTS * width],
                    &block->gradients[at], slots, at);
    }
}

static double entry(const double *values, gsize at)
{
    return values ? values[at] : 0;
}

void ritz_triangles_add_residual(RitzBlock *base, guint component, double *const *r,
                                 double *residual)
{
    const Block *block = (const Block *)base;
    const RitzLattice *lattice = block->space->lattice;
    const gint32 *unknown_of = unknowns_of(block->space, component);
    for (gsize e = 0, at = 0; e < block->cell_count; e++) {
        const double *shapes = block->shapes;
        double sums[RITZ_LATTICE_WIDTH] = {0};
        for (gsize k = 0; k < block->point_count; k++, at++) {
            const double plain = entry(r[0], at);
            const RitzPoint flux = {entry(r[1], at), entry(r[2], at)};
            const double s = ritz_inner(flux, block->gradients[at].s),
                         t = ritz_inner(flux, block->gradients[at].t);
            for (guint j = 0; j < lattice->width; j++, shapes += RITZ_SHAPE_SLOTS)
                sums[j] += plain * shapes[0] + s * shapes[1] + t * shapes[2];
        }
        const guint32 *nodes = &lattice->cells[(gsize)block->cells[e] * lattice->width];
        for (guint j = 0; j < lattice->width; j++)
            if (unknown_of[nodes[j]] >= 0)
                residual[unknown_of[nodes[j]]] += sums[j];
    }
}

static void element_matrix(const Block *block, gsize e, const RitzCoupling *couplings, gsize count,
                           double *matrix)
{
    const guint width = block->space->lattice->width;
    const double *shapes = block->shapes;
    for (gsize at = e * block->point_count; at < (e + 1) * block->point_count; at++) {
        const RitzGradients of = block->gradients[at];
        double slots[RITZ_SHAPE_SLOTS][RITZ_LATTICE_WIDTH];
        for (guint j = 0; j < width; j++, shapes += RITZ_SHAPE_SLOTS) {
            slots[0][j] = shapes[0];
            slots[1][j] = shapes[1] * of.s.x + shapes[2] * of.t.x;
            slots[2][j] = shapes[1] * of.s.y + shapes[2] * of.t.y;
        }
        for (const RitzCoupling *term = couplings; term < couplings + count; term++) {
            for (guint i = 0; i < width; i++) {
                const double factor = term->values[at] * slots[term->test][i];
                for (guint j = 0; j < width; j++)
                    matrix[i * width + j] += factor * slots[term->trial][j];
            }
        }
    }
}

void ritz_triangles_add_matrix(RitzBlock *base, guint test, guint trial,
                               const RitzCoupling *couplings, gsize count, RitzBand *band)
{
    const Block *block = (const Block *)base;
    const gsize width = block->space->lattice->width;
    const gint32 *rows = unknowns_of(block->space, test),
                 *columns = unknowns_of(block->space, trial);
    for (gsize e = 0; e < block->cell_count; e++) {
        double matrix[RITZ_LATTICE_WIDTH * RITZ_LATTICE_WIDTH];
        memset(matrix, 0, width * width * sizeof *matrix);
        element_matrix(block, e, couplings, count, matrix);
        const guint32 *nodes = &block->space->lattice->cells[block->cells[e] * width];
        for (gsize i = 0; i < width; i++) {
            for (gsize j = 0; j < width; j++) {
                const gint32 row = rows[nodes[i]], column = columns[nodes[j]];
                if (column >= 0 && row >= (band->symmetric ? column : 0))
                    *ritz_band_at(band, (gsize)row, (gsize)column) += matrix[i * width + j];
            }
        }
    }
}

void ritz_triangles_evaluate(const RitzSpace *base, guint component, const double *c,
                             gboolean lifted, RitzSamples points)
{
    const RitzTriangles *space = (const RitzTriangles *)base;
    const RitzLattice *lattice = space->lattice;
    const gboolean slopes = points.slots[1] || points.slots[2];
    double values[RITZ_LATTICE_WIDTH] = {0}, shapes[RITZ_SHAPES] = {0}, s, t;
    RitzGradients gradients = {0};
    gssize last = -1;
    for (gsize i = 0; i < points.count; i++) {
        const gssize cell =
            ritz_locate(space->locator, (RitzPoint){points.x[i], points.y[i]}, last, &s, &t);
        if (cell < 0) {
            ritz_samples_undefine(points, i);
            continue;
        }
        if (cell != last) {
            gradients = ritz_gradients_of(ritz_element_flat_map(lattice, (gsize)cell, 0, 0));
            gather(space, component, (gsize)cell, c, lifted, values);
            last = cell;
        }
        ritz_element_shapes(lattice->degree, s, t, shapes);
        if (slopes && ritz_element_is_curved(lattice, (gsize)cell))
            gradients = ritz_gradients_of(ritz_element_map(lattice, (gsize)cell, shapes));
        combine(lattice->width, values, shapes, &gradients, points.slots, i);
    }
}
