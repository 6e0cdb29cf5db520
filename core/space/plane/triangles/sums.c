/* Sums over the triangles' quadrature points. */
#include "core/space/plane/triangles/block.h"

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

/* A linear element's three functions: their values at the k-th point, and their slopes. */
static double linear_shape(const RitzCellBlock *block, gsize k, guint j)
{
    return block->shapes[(k * RITZ_LINEAR_WIDTH + j) * RITZ_SHAPE_SLOTS];
}

static RitzPoint linear_slope(const RitzCellBlock *block, gsize e, guint j)
{
    const double *shape = &block->shapes[(gsize)j * RITZ_SHAPE_SLOTS];
    const RitzGradients *of = &block->gradients[e];
    return (RitzPoint){shape[1] * of->s.x + shape[2] * of->t.x,
                       shape[1] * of->s.y + shape[2] * of->t.y};
}

static void interpolate_linear(const RitzCellBlock *block, gsize e, const double *values,
                               double *const *slots)
{
    const gsize count = block->point_count, first = e * count;
    double u, by_x, by_y;
    combine(RITZ_LINEAR_WIDTH, values, block->shapes, &block->gradients[e],
            (double *[]){&u, &by_x, &by_y}, 0);
    for (gsize k = 0; slots[0] && k < count; k++)
        slots[0][first + k] = values[0] * linear_shape(block, k, 0) +
                              values[1] * linear_shape(block, k, 1) +
                              values[2] * linear_shape(block, k, 2);
    for (gsize k = 0; slots[1] && k < count; k++)
        slots[1][first + k] = by_x;
    for (gsize k = 0; slots[2] && k < count; k++)
        slots[2][first + k] = by_y;
}

void ritz_triangles_interpolate(RitzBlock *base, guint component, const double *c,
                                double *const *slots)
{
    const RitzCellBlock *block = (const RitzCellBlock *)base;
    const guint width = block->space->lattice->width;
    if (!c && block->space->base.base.lift_size == 0) {
        for (guint k = 0; k < RITZ_SHAPE_SLOTS; k++)
            if (slots[k])
                memset(slots[k], 0, base->count * sizeof(double));
        return;
    }
    for (gsize e = 0, at = 0; e < block->cell_count; e++) {
        double values[RITZ_LATTICE_WIDTH];
        gather(block->space, component, block->cells[e], c, TRUE, values);
        if (ritz_block_is_linear(block))
            interpolate_linear(block, e, values, slots);
        for (gsize k = 0; !ritz_block_is_linear(block) && k < block->point_count; k++, at++)
            combine(width, values, &block->shapes[k * RITZ_SHAPE_SLOTS * width],
                    &block->gradients[at], slots, at);
    }
}

static double entry(const double *values, gsize at)
{
    return values ? values[at] : 0;
}

static void linear_residual(const RitzCellBlock *block, gsize e, double *const *r, double *sums)
{
    double own[RITZ_LINEAR_WIDTH] = {0};
    RitzPoint flux = {0};
    for (gsize k = 0, at = e * block->point_count; k < block->point_count; k++, at++) {
        for (guint j = 0; j < RITZ_LINEAR_WIDTH; j++)
            own[j] += entry(r[0], at) * linear_shape(block, k, j);
        flux.x += entry(r[1], at);
        flux.y += entry(r[2], at);
    }
    for (guint j = 0; j < RITZ_LINEAR_WIDTH; j++)
        sums[j] = own[j] + ritz_inner(flux, linear_slope(block, e, j));
}

static void element_residual(const RitzCellBlock *block, gsize e, double *const *r, double *sums)
{
    const guint width = block->space->lattice->width;
    const double *shapes = block->shapes;
    memset(sums, 0, width * sizeof *sums);
    for (gsize at = e * block->point_count; at < (e + 1) * block->point_count; at++) {
        const double plain = entry(r[0], at);
        const RitzPoint flux = {entry(r[1], at), entry(r[2], at)};
        const double s = ritz_inner(flux, block->gradients[at].s),
                     t = ritz_inner(flux, block->gradients[at].t);
        for (guint j = 0; j < width; j++, shapes += RITZ_SHAPE_SLOTS)
            sums[j] += plain * shapes[0] + s * shapes[1] + t * shapes[2];
    }
}

void ritz_triangles_add_residual(RitzBlock *base, guint component, double *const *r,
                                 double *residual)
{
    const RitzCellBlock *block = (const RitzCellBlock *)base;
    const RitzLattice *lattice = block->space->lattice;
    const gint32 *unknown_of = unknowns_of(block->space, component);
    for (gsize e = 0; e < block->cell_count; e++) {
        double sums[RITZ_LATTICE_WIDTH];
        (ritz_block_is_linear(block) ? linear_residual : element_residual)(block, e, r, sums);
        const guint32 *nodes = &lattice->cells[(gsize)block->cells[e] * lattice->width];
        for (guint j = 0; j < lattice->width; j++)
            if (unknown_of[nodes[j]] >= 0)
                residual[unknown_of[nodes[j]]] += sums[j];
    }
}

static double linear_slot(const RitzCellBlock *block, gsize e, gsize k, guint slot, guint j)
{
    return slot == 0   ? linear_shape(block, k, j)
           : slot == 1 ? linear_slope(block, e, j).x
                       : linear_slope(block, e, j).y;
}

/* Between two slopes, the points of a cell count as one. */
static void linear_matrix(const RitzCellBlock *block, gsize e, const RitzCoupling *couplings,
                          gsize count, double *restrict matrix)
{
    for (const RitzCoupling *term = couplings; term < couplings + count; term++) {
        const double *values = term->values + e * block->point_count;
        const gsize together = term->test > 0 && term->trial > 0 ? block->point_count : 1;
        for (gsize k = 0; k < block->point_count; k += together) {
            double value = 0;
            for (gsize l = 0; l < together; l++)
                value += values[k + l];
            for (guint i = 0; i < RITZ_LINEAR_WIDTH; i++)
                for (guint j = 0; j < RITZ_LINEAR_WIDTH; j++)
                    matrix[i * RITZ_LINEAR_WIDTH + j] += value *
                                                         linear_slot(block, e, k, term->test, i) *
                                                         linear_slot(block, e, k, term->trial, j);
        }
    }
}

static void element_matrix(const RitzCellBlock *block, gsize e, const RitzCoupling *couplings,
                           gsize count, double *matrix)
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
    const RitzCellBlock *block = (const RitzCellBlock *)base;
    const gsize width = block->space->lattice->width;
    const gint32 *rows = unknowns_of(block->space, test),
                 *columns = unknowns_of(block->space, trial);
    for (gsize e = 0; e < block->cell_count; e++) {
        double matrix[RITZ_LATTICE_WIDTH * RITZ_LATTICE_WIDTH];
        memset(matrix, 0, width * width * sizeof *matrix);
        (ritz_block_is_linear(block) ? linear_matrix : element_matrix)(block, e, couplings, count,
                                                                       matrix);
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
