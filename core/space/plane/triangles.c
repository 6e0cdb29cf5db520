/* Lagrange elements on triangles. Users get the linear ones; the reference takes a higher degree.
 * ψ interpolates the boundary values at the nodes of the boundary, and is 0 at the others. */
#include "core/base/vector.h"
#include "core/formula/program/program.h"
#include "core/space/plane/plane.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef struct {
    RitzPlaneSpace base;
    RitzLattice *lattice;
    RitzLocator *locator;
    gint32 *unknown_of; /* for each node; −1 on the boundary */
    guint32 *node_of;
    double *lift; /* at each node */
} Triangles;

/* A point of the standard triangle; `shapes` has each function's value, ∂/∂s and ∂/∂t there. */
typedef struct {
    double s, t, weight;
} RulePoint;

/* The same points in each of some cells. */
typedef struct {
    RitzBlock base;
    const Triangles *space;
    gsize first_cell, cell_count, point_count;
    RulePoint rule_points[RITZ_BLOCK_POINTS];
    double shapes[RITZ_BLOCK_POINTS * RITZ_PLANE_SLOTS * RITZ_LATTICE_WIDTH];
} TriangleBlock;

/* The gradients of s and t in a cell. */
typedef struct {
    RitzPoint s, t;
} Frame;

/* A barycentric coordinate this small is 0 but for rounding. */
static const double ON_EDGE = 1e-14;

static Frame frame_of(const RitzLattice *lattice, gsize cell)
{
    const RitzPoint a = ritz_lattice_vertex(lattice, cell, 0),
                    b = ritz_lattice_vertex(lattice, cell, 1),
                    c = ritz_lattice_vertex(lattice, cell, 2);
    const double scale = 1 / ritz_turn(a, b, c);
    return (Frame){{(c.y - a.y) * scale, (a.x - c.x) * scale},
                   {(a.y - b.y) * scale, (b.x - a.x) * scale}};
}

/* Silvester's form: node (i, j, k) has Rᵢ(s) Rⱼ(t) Rₖ(1 − s − t), Rₘ(z) = (pz choose m). */
static void tabulate(guint p, double s, double t, double *shapes)
{
    static const double inverse[RITZ_LATTICE_DEGREE] = {1, 1 / 2.0, 1 / 3.0, 1 / 4.0, 1 / 5.0};
    double z[3] = {s, t, 1 - s - t};
    double r[3][RITZ_LATTICE_DEGREE + 1], slope[3][RITZ_LATTICE_DEGREE + 1];
    for (guint v = 0; v < 3; v++) {
        z[v] = fabs(z[v]) < ON_EDGE ? 0 : z[v];
        r[v][0] = 1;
        slope[v][0] = 0;
        for (guint m = 0; m < p; m++) {
            r[v][m + 1] = r[v][m] * (p * z[v] - m) * inverse[m];
            slope[v][m + 1] = (slope[v][m] * (p * z[v] - m) + p * r[v][m]) * inverse[m];
        }
    }
    for (guint j = 0; j <= p; j++) {
        for (guint i = 0; i + j <= p; i++, shapes += RITZ_PLANE_SLOTS) {
            const guint k = p - i - j;
            const double falling = r[0][i] * r[1][j] * slope[2][k];
            shapes[0] = r[0][i] * r[1][j] * r[2][k];
            shapes[1] = slope[0][i] * r[1][j] * r[2][k] - falling;
            shapes[2] = r[0][i] * slope[1][j] * r[2][k] - falling;
        }
    }
}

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

static void place(TriangleBlock *block)
{
    const RitzLattice *lattice = block->space->lattice;
    gsize at = 0;
    for (gsize cell = block->first_cell; cell < block->first_cell + block->cell_count; cell++) {
        const RitzPoint a = ritz_lattice_vertex(lattice, cell, 0),
                        b = ritz_lattice_vertex(lattice, cell, 1),
                        c = ritz_lattice_vertex(lattice, cell, 2);
        for (gsize k = 0; k < block->point_count; k++, at++) {
            const RulePoint point = block->rule_points[k];
            block->base.x[at] = a.x + point.s * (b.x - a.x) + point.t * (c.x - a.x);
            block->base.y[at] = a.y + point.s * (b.y - a.y) + point.t * (c.y - a.y);
            block->base.weight[at] = point.weight * ritz_turn(a, b, c);
        }
    }
    block->base.count = at;
}

static gboolean walk(const RitzSpace *base, const RitzRule *rule, G_GNUC_UNUSED gsize chunk,
                     RitzVisitor visit, gpointer data)
{
    g_autofree TriangleBlock *block = g_new(TriangleBlock, 1);
    g_autofree double *points = g_new(double, 2 * (gsize)rule->points);
    ritz_plane_rule_points(rule, points, points + rule->points);
    block->space = (const Triangles *)base;
    const RitzLattice *lattice = block->space->lattice;
    const gsize side = (gsize)rule->points * rule->parts, rule_points = side * side;
    const gsize most = RITZ_BLOCK_POINTS;

    for (gsize first = 0; first < rule_points; first += most) {
        block->point_count = MIN(rule_points - first, most);
        for (gsize k = 0; k < block->point_count; k++) {
            const RulePoint point = block->rule_points[k] =
                rule_point(rule, points, points + rule->points, first + k);
            tabulate(lattice->degree, point.s, point.t,
                     &block->shapes[k * RITZ_PLANE_SLOTS * lattice->width]);
        }
        for (gsize cell = 0; cell < lattice->cell_count; cell += block->cell_count) {
            block->first_cell = cell;
            block->cell_count = MIN(lattice->cell_count - cell, MAX(most / rule_points, 1));
            place(block);
            if (!visit(&block->base, data))
                return FALSE;
        }
    }
    return TRUE;
}

static void gather(const Triangles *space, gsize cell, const double *c, gboolean lifted,
                   double values[RITZ_LATTICE_WIDTH])
{
    const RitzLattice *lattice = space->lattice;
    for (guint j = 0; j < lattice->width; j++) {
        const guint32 node = lattice->cells[cell * lattice->width + j];
        const gint32 unknown = space->unknown_of[node];
        values[j] = unknown >= 0 ? (c ? c[unknown] : 0) : (lifted ? space->lift[node] : 0);
    }
}

static inline void combine(guint width, const double *values, const double *shapes,
                           const Frame *frame, double *const *slots, gsize at)
{
    double u = 0, by_s = 0, by_t = 0;
    for (guint j = 0; j < width; j++, shapes += RITZ_PLANE_SLOTS) {
        u += values[j] * shapes[0];
        by_s += values[j] * shapes[1];
        by_t += values[j] * shapes[2];
    }
    if (slots[0])
        slots[0][at] = u;
    if (slots[1])
        slots[1][at] = by_s * frame->s.x + by_t * frame->t.x;
    if (slots[2])
        slots[2][at] = by_s * frame->s.y + by_t * frame->t.y;
}

static void interpolate(RitzBlock *base, G_GNUC_UNUSED guint component, const double *c,
                        double *const *slots)
{
    const TriangleBlock *block = (const TriangleBlock *)base;
    const RitzLattice *lattice = block->space->lattice;
    const guint width = lattice->width;
    for (gsize e = 0, at = 0; e < block->cell_count; e++) {
        const Frame frame = frame_of(lattice, block->first_cell + e);
        double values[RITZ_LATTICE_WIDTH];
        gather(block->space, block->first_cell + e, c, TRUE, values);
        for (gsize k = 0; k < block->point_count; k++, at++)
            combine(width, values, &block->shapes[k * RITZ_PLANE_SLOTS * width], &frame, slots, at);
    }
}

static double entry(const double *values, gsize at)
{
    return values ? values[at] : 0;
}

static void add_residual(RitzBlock *base, G_GNUC_UNUSED guint component, double *const *r,
                         double *residual)
{
    const TriangleBlock *block = (const TriangleBlock *)base;
    const RitzLattice *lattice = block->space->lattice;
    for (gsize e = 0, at = 0; e < block->cell_count; e++) {
        const gsize cell = block->first_cell + e;
        const Frame frame = frame_of(lattice, cell);
        const double *shapes = block->shapes;
        double sums[RITZ_LATTICE_WIDTH] = {0};
        for (gsize k = 0; k < block->point_count; k++, at++) {
            const double plain = entry(r[0], at), x = entry(r[1], at), y = entry(r[2], at);
            const double s = x * frame.s.x + y * frame.s.y, t = x * frame.t.x + y * frame.t.y;
            for (guint j = 0; j < lattice->width; j++, shapes += RITZ_PLANE_SLOTS)
                sums[j] += plain * shapes[0] + s * shapes[1] + t * shapes[2];
        }
        for (guint j = 0; j < lattice->width; j++) {
            const gint32 unknown =
                block->space->unknown_of[lattice->cells[cell * lattice->width + j]];
            if (unknown >= 0)
                residual[unknown] += sums[j];
        }
    }
}

static void element_matrix(const TriangleBlock *block, gsize e, const RitzCoupling *couplings,
                           gsize count, double *matrix)
{
    const guint width = block->space->lattice->width;
    const Frame frame = frame_of(block->space->lattice, block->first_cell + e);
    const double *shapes = block->shapes;
    for (gsize at = e * block->point_count; at < (e + 1) * block->point_count; at++) {
        double slots[RITZ_PLANE_SLOTS][RITZ_LATTICE_WIDTH];
        for (guint j = 0; j < width; j++, shapes += RITZ_PLANE_SLOTS) {
            slots[0][j] = shapes[0];
            slots[1][j] = shapes[1] * frame.s.x + shapes[2] * frame.t.x;
            slots[2][j] = shapes[1] * frame.s.y + shapes[2] * frame.t.y;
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

static void add_matrix(RitzBlock *base, G_GNUC_UNUSED guint test, G_GNUC_UNUSED guint trial,
                       const RitzCoupling *couplings, gsize count, RitzBand *band)
{
    const TriangleBlock *block = (const TriangleBlock *)base;
    const gsize width = block->space->lattice->width;
    for (gsize e = 0; e < block->cell_count; e++) {
        double matrix[RITZ_LATTICE_WIDTH * RITZ_LATTICE_WIDTH];
        memset(matrix, 0, width * width * sizeof *matrix);
        element_matrix(block, e, couplings, count, matrix);
        const guint32 *nodes = &block->space->lattice->cells[(block->first_cell + e) * width];
        for (gsize i = 0; i < width; i++) {
            for (gsize j = 0; j < width; j++) {
                const gint32 row = block->space->unknown_of[nodes[i]];
                const gint32 column = block->space->unknown_of[nodes[j]];
                if (column >= 0 && row >= (band->symmetric ? column : 0))
                    *ritz_band_at(band, (gsize)row, (gsize)column) += matrix[i * width + j];
            }
        }
    }
}

static void evaluate(const RitzSpace *base, G_GNUC_UNUSED guint component, const double *c,
                     gboolean lifted, RitzSamples points)
{
    const Triangles *space = (const Triangles *)base;
    double values[RITZ_LATTICE_WIDTH] = {0}, shapes[RITZ_PLANE_SLOTS * RITZ_LATTICE_WIDTH] = {0}, s,
           t;
    Frame frame = {0};
    gssize last = -1;
    for (gsize i = 0; i < points.count; i++) {
        const gssize cell =
            ritz_locate(space->locator, (RitzPoint){points.x[i], points.y[i]}, last, &s, &t);
        if (cell < 0) {
            ritz_samples_undefine(points, i);
            continue;
        }
        if (cell != last) {
            frame = frame_of(space->lattice, (gsize)cell);
            gather(space, (gsize)cell, c, lifted, values);
            last = cell;
        }
        tabulate(space->lattice->degree, s, t, shapes);
        combine(space->lattice->width, values, shapes, &frame, points.slots, i);
    }
}

static RitzPoint anchor(const RitzSpace *base, gsize index)
{
    const Triangles *space = (const Triangles *)base;
    const guint32 node = space->node_of[index];
    return (RitzPoint){space->lattice->x[node], space->lattice->y[node]};
}

static void support(const RitzSpace *base, gsize index, RitzPoint *low, RitzPoint *high)
{
    const Triangles *space = (const Triangles *)base;
    const RitzLattice *lattice = space->lattice;
    *low = *high = anchor(base, index);
    for (gsize at = 0; at < lattice->cell_count * lattice->width; at++) {
        for (guint k = 0; k < 3 && lattice->cells[at] == space->node_of[index]; k++) {
            const RitzPoint vertex = ritz_lattice_vertex(lattice, at / lattice->width, k);
            *low = (RitzPoint){fmin(low->x, vertex.x), fmin(low->y, vertex.y)};
            *high = (RitzPoint){fmax(high->x, vertex.x), fmax(high->y, vertex.y)};
        }
    }
}

static RitzPoint nearest_node(const RitzSpace *base, RitzPoint point)
{
    const Triangles *space = (const Triangles *)base;
    double s, t;
    const gssize cell = ritz_locate(space->locator, point, -1, &s, &t);
    if (cell < 0)
        return point;
    return ritz_lattice_vertex(space->lattice, (gsize)cell,
                               1 - s - t > fmax(s, t) ? 0
                               : s > t                ? 1
                                                      : 2);
}

/* An inner edge belongs to two cells, which run along it in opposite ways. */
static void add_mesh_lines(const RitzSpace *base, GArray *ends)
{
    const RitzLattice *lattice = ((const Triangles *)base)->lattice;
    for (gsize cell = 0; cell < lattice->cell_count; cell++) {
        for (guint k = 0; k < 3; k++) {
            const RitzPoint edge[2] = {ritz_lattice_vertex(lattice, cell, k),
                                       ritz_lattice_vertex(lattice, cell, (k + 1) % 3)};
            if (edge[0].x < edge[1].x || (edge[0].x == edge[1].x && edge[0].y < edge[1].y))
                g_array_append_vals(ends, edge, 2);
        }
    }
}

static void clear(RitzSpace *base)
{
    Triangles *space = (Triangles *)base;
    ritz_lattice_free(space->lattice);
    ritz_locator_free(space->locator);
    g_free(space->unknown_of);
    g_free(space->node_of);
    g_free(space->lift);
}

static gboolean fill(Triangles *space, GCancellable *cancel, GError **error)
{
    const RitzLattice *lattice = space->lattice;
    RitzSpace *base = &space->base.base;
    const RitzExpr *values = ritz_boundary_values(base->problem);
    space->unknown_of = ritz_lattice_number(lattice, &base->bandwidth, cancel, error);
    space->locator =
        space->unknown_of ? ritz_locator_new(lattice, space->base.region, cancel, error) : NULL;
    space->lift = space->locator ? ritz_vector_new(lattice->node_count, error) : NULL;
    if (!space->lift)
        return FALSE;
    space->node_of = ritz_array_new(lattice->node_count, sizeof(guint32), error);
    if (!space->node_of)
        return FALSE;

    g_autoptr(RitzProgram) g = ritz_program_new(&values, 1);
    for (guint32 node = 0; node < lattice->node_count; node++) {
        const double *at[RITZ_VAR_COUNT] = {
            [RITZ_VAR_X] = &lattice->x[node], [RITZ_VAR_Y] = &lattice->y[node]};
        if (space->unknown_of[node] >= 0) {
            space->node_of[space->unknown_of[node]] = node;
            base->unknowns++;
        } else if (values) {
            ritz_program_run(g, at, 1, (double *[]){&space->lift[node]});
        }
        if (!isfinite(space->lift[node]))
            return ritz_fail(error, RITZ_ERROR_UNSOLVABLE,
                             _("The boundary values are undefined at %s. Give them a value "
                               "there, with if(…) if need be."),
                             ritz_point_text((RitzPoint){lattice->x[node], lattice->y[node]}).text);
    }
    return TRUE;
}

static const RitzSpaceKind triangles_kind = {
    .rules = &ritz_plane_rules,
    .walk = walk,
    .interpolate = interpolate,
    .add_residual = add_residual,
    .add_matrix = add_matrix,
    .evaluate = evaluate,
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

const RitzFamily ritz_family_triangles = {
    .name = "triangles",
    .label = N_("Triangles"),
    .lowest_degree = 1,
    .usual_degree = 1,
    .highest_degree = 1,
    .triangles = TRUE,
};

static RitzSpace *space_on(const RitzProblem *problem, const RitzMethod *method, gsize n,
                           RitzLattice *lattice, GCancellable *cancel, GError **error)
{
    const RitzBasis basis = {&ritz_family_triangles, lattice->degree};
    Triangles *space = ritz_space_alloc(sizeof *space, &triangles_kind, problem, method, basis, n);
    g_autoptr(RitzSpace) base = &space->base.base;
    base->cells = lattice->cell_count;
    space->base = (RitzPlaneSpace){*base, ritz_domain_region(problem->domain), lattice->degree + 1};
    space->lattice = lattice;
    return fill(space, cancel, error) ? g_steal_pointer(&base) : NULL;
}

RitzSpace *ritz_triangles_on(const RitzProblem *problem, RitzLattice *lattice, GCancellable *cancel,
                             GError **error)
{
    return space_on(problem, NULL, 0, lattice, cancel, error);
}

RitzSpace *ritz_triangles_new(const RitzMethod *method, RitzBasis basis, gsize n,
                              GCancellable *cancel, GError **error)
{
    const RitzRegion *region = ritz_domain_region(method->problem->domain);
    RitzLattice *lattice = ritz_lattice_new(region, n + 1, basis.degree, NULL, cancel, error);
    return lattice ? space_on(method->problem, method, n, lattice, cancel, error) : NULL;
}
