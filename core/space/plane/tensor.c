/* The product of two bases on a rectangle: φ(x, y) = Xᵢ(x) Yₘ(y) is unknown m·nₓ + i.
 * Every sum is taken along x for one row of points and then spread over the Yₘ, which keeps a
 * global basis as quick as a piecewise one. */
#include "core/base/vector.h"
#include "core/space/field.h"
#include "core/space/plane/axis.h"
#include "core/space/plane/plane.h"

enum {
    MOST_COLUMNS = 256,
    MOST_ROWS = 16
};

typedef struct {
    RitzPlaneSpace base;
    RitzLineSpace *along[2];
    GArray *breaks[2];
    RitzFormulaField lift; /* without slots for ψ = 0 */
    RitzPool *pool;        /* of the trial functions along y */
} Tensor;

/* The points from … to − 1 of an axis. */
typedef struct {
    const RitzAxisTable *table;
    gsize from, to;
} Run;

typedef struct {
    RitzBlock base;
    const Tensor *space;
    Run columns, rows;
    double *scratch; /* nₓ rows of a band matrix in x */
} TensorBlock;

/* A point this share of a side beyond it is still on it. */
static const double SIDE_SLACK = 1e-6;

/* How often the k-th slot is differentiated along an axis. */
static guint times(const Tensor *space, guint k, guint axis)
{
    return ritz_slot_count_along(space->base.base.problem->symbols.slots[k], axis);
}

/* Adds slot k of Σ cφ along one row to `values`. `line` has room for nₓ numbers. */
static void add_row(const Tensor *space, const double *c, guint k, Run columns, RitzAxisPoint y,
                    double *line, double *values)
{
    const gsize nx = space->along[0]->unknowns;
    const guint by_x = times(space, k, 0), by_y = times(space, k, 1);
    gsize low = nx, high = 0;
    for (gsize i = columns.from; i < columns.to; i++) {
        const RitzAxisPoint *x = &columns.table->points[i];
        low = MIN(low, x->first);
        high = MAX(high, x->first + x->count);
    }
    memset(line + low, 0, (high - low) * sizeof *line);
    for (gsize m = 0; m < y.count; m++)
        ritz_add_scaled(line + low, y.values[by_y][m], c + (y.first + m) * nx + low, high - low);
    for (gsize i = columns.from; i < columns.to; i++) {
        const RitzAxisPoint *x = &columns.table->points[i];
        double sum = 0;
        for (gsize j = 0; j < x->count; j++)
            sum += line[x->first + j] * x->values[by_x][j];
        values[i - columns.from] += sum;
    }
}

/* Starts each wanted slot as that of ψ, or as 0. */
static void start_slots(const Tensor *space, gboolean lifted, RitzSamples points)
{
    const double *at[RITZ_VAR_COUNT] = {[RITZ_VAR_X] = points.x, [RITZ_VAR_Y] = points.y};
    for (guint k = 0; k < RITZ_PLANE_SLOTS; k++) {
        if (points.slots[k] && lifted && space->lift.slots[k])
            ritz_program_run(space->lift.slots[k], at, points.count, &points.slots[k]);
        else if (points.slots[k])
            memset(points.slots[k], 0, points.count * sizeof(double));
    }
}

static void interpolate(RitzBlock *base, G_GNUC_UNUSED guint component, const double *c,
                        double *const *slots)
{
    const TensorBlock *block = (const TensorBlock *)base;
    const gsize length = block->columns.to - block->columns.from;
    start_slots(block->space, TRUE,
                (RitzSamples){base->x, base->y, base->count, {slots[0], slots[1], slots[2]}});
    for (gsize row = block->rows.from; c && row < block->rows.to; row++)
        for (guint k = 0; k < RITZ_PLANE_SLOTS; k++)
            if (slots[k])
                add_row(block->space, c, k, block->columns, block->rows.table->points[row],
                        block->scratch, slots[k] + (row - block->rows.from) * length);
}

/* The functions in x that live on the patch are *low … *high − 1. */
static void reach(const TensorBlock *block, gsize *low, gsize *high)
{
    const RitzAxisPoint *points = block->columns.table->points;
    *low = points[block->columns.from].first;
    *high = points[block->columns.to - 1].first + points[block->columns.to - 1].count;
}

static void add_residual(RitzBlock *base, G_GNUC_UNUSED guint component, double *const *r,
                         double *residual)
{
    const TensorBlock *block = (const TensorBlock *)base;
    const gsize nx = block->space->along[0]->unknowns;
    double *line = block->scratch;
    gsize low, high;
    reach(block, &low, &high);
    for (guint k = 0; k < RITZ_PLANE_SLOTS; k++) {
        const double *value = r[k];
        const guint by_x = times(block->space, k, 0), by_y = times(block->space, k, 1);
        for (gsize row = block->rows.from; value && row < block->rows.to; row++) {
            memset(line + low, 0, (high - low) * sizeof *line);
            for (gsize i = block->columns.from; i < block->columns.to; i++, value++) {
                const RitzAxisPoint *x = &block->columns.table->points[i];
                for (gsize j = 0; j < x->count; j++)
                    line[x->first + j] += *value * x->values[by_x][j];
            }
            const RitzAxisPoint *y = &block->rows.table->points[row];
            for (gsize m = 0; m < y->count; m++)
                ritz_add_scaled(residual + (y->first + m) * nx + low, y->values[by_y][m],
                                line + low, high - low);
        }
    }
}

/* Where the band matrix in x keeps column j; entry (i, j) is at [i]. */
static double *line_column(const TensorBlock *block, gsize j)
{
    const gsize half = block->space->along[0]->width - 1;
    return block->scratch + j * 2 * half + half;
}

/* The matrix in x of one term along one row; its functions are differentiated k and l times. */
static void line_matrix(const TensorBlock *block, const double *a, guint k, guint l)
{
    const gsize height = 2 * block->space->along[0]->width - 1;
    gsize low, high;
    reach(block, &low, &high);
    memset(block->scratch + low * height, 0, (high - low) * height * sizeof(double));
    for (gsize at = block->columns.from; at < block->columns.to; at++, a++) {
        const RitzAxisPoint *x = &block->columns.table->points[at];
        for (gsize j = 0; j < x->count; j++) {
            double *column = line_column(block, x->first + j) + x->first;
            const double factor = *a * x->values[l][j];
            for (gsize i = 0; i < x->count; i++)
                column[i] += factor * x->values[k][i];
        }
    }
}

/* Adds factor times the matrix in x to the block of Yₘ and Yₙ. */
static void add_product(const TensorBlock *block, double factor, gsize m, gsize n, RitzBand *band)
{
    const gsize nx = block->space->along[0]->unknowns, half = block->space->along[0]->width - 1;
    gsize low, high;
    reach(block, &low, &high);
    for (gsize j = low; j < high; j++) {
        const gsize top = band->symmetric && m == n ? j : MAX(low + half, j) - half;
        const gsize count = MIN(high, j + half + 1) - top;
        double *to = ritz_band_at(band, m * nx + top, n * nx + j);
        const double *from = line_column(block, j) + top;
#pragma omp simd
        for (gsize i = 0; i < count; i++)
            to[i] += factor * from[i];
    }
}

static void add_matrix(RitzBlock *base, G_GNUC_UNUSED guint test, G_GNUC_UNUSED guint trial,
                       const RitzCoupling *couplings, gsize count, RitzBand *band)
{
    const TensorBlock *block = (const TensorBlock *)base;
    const gsize length = block->columns.to - block->columns.from;
    for (const RitzCoupling *term = couplings; term < couplings + count; term++) {
        const guint k = term->test, l = term->trial;
        const guint k_by_y = times(block->space, k, 1), l_by_y = times(block->space, l, 1);
        for (gsize row = block->rows.from; row < block->rows.to; row++) {
            line_matrix(block, term->values + (row - block->rows.from) * length,
                        times(block->space, k, 0), times(block->space, l, 0));
            const RitzAxisPoint *y = &block->rows.table->points[row];
            for (gsize n = 0; n < y->count; n++)
                for (gsize m = band->symmetric ? n : 0; m < y->count; m++)
                    add_product(block, y->values[k_by_y][m] * y->values[l_by_y][n], y->first + m,
                                y->first + n, band);
        }
    }
}

static void place(TensorBlock *block)
{
    gsize at = 0;
    for (gsize row = block->rows.from; row < block->rows.to; row++) {
        const RitzAxisPoint *y = &block->rows.table->points[row];
        for (gsize i = block->columns.from; i < block->columns.to; i++, at++) {
            const RitzAxisPoint *x = &block->columns.table->points[i];
            block->base.x[at] = x->at;
            block->base.y[at] = y->at;
            block->base.weight[at] = x->weight * y->weight;
        }
    }
    block->base.count = at;
}

static gboolean walk(const RitzSpace *base, const RitzRule *rule, G_GNUC_UNUSED gsize chunk,
                     RitzVisitor visit, gpointer data)
{
    const Tensor *space = (const Tensor *)base;
    g_auto(RitzAxisTable) x = ritz_axis_quadrature(space->along[0], space->breaks[0], rule);
    g_auto(RitzAxisTable) y = ritz_axis_quadrature(space->along[1], space->breaks[1], rule);
    g_autofree double *scratch =
        g_new(double, space->along[0]->unknowns * 2 * space->along[0]->width);
    g_autofree TensorBlock *block = g_new(TensorBlock, 1);
    block->space = space;
    block->scratch = scratch;
    const gsize rows = MIN(MOST_ROWS, RITZ_BLOCK_POINTS / MIN(x.count, MOST_COLUMNS));
    for (gsize row = 0; row < y.count; row += rows) {
        for (gsize column = 0; column < x.count; column += MOST_COLUMNS) {
            block->rows = (Run){&y, row, MIN(row + rows, y.count)};
            block->columns = (Run){&x, column, MIN(column + MOST_COLUMNS, x.count)};
            place(block);
            if (!visit(&block->base, data))
                return FALSE;
        }
    }
    return TRUE;
}

static gboolean in_box(const RitzDomain *domain, double x, double y)
{
    const double dx = SIDE_SLACK * (domain->high.x - domain->low.x);
    const double dy = SIDE_SLACK * (domain->high.y - domain->low.y);
    return x >= domain->low.x - dx && x <= domain->high.x + dx && y >= domain->low.y - dy &&
           y <= domain->high.y + dy;
}

/* Points come in rows of one y. Rows with the same x, as on a grid, share their table. */
static void evaluate(const RitzSpace *base, G_GNUC_UNUSED guint component, const double *c,
                     gboolean lifted, RitzSamples points)
{
    const Tensor *space = (const Tensor *)base;
    start_slots(space, lifted, points);
    g_autofree double *line = g_new(double, space->along[0]->unknowns);
    g_auto(RitzAxisTable) columns = {0};
    const double *tabulated = NULL;
    for (gsize at = 0, length; at < points.count; at += length) {
        const gsize most = MIN(points.count - at, RITZ_BLOCK_POINTS);
        for (length = 1; length < most && points.y[at + length] == points.y[at];)
            length++;
        if (!tabulated || length != columns.count ||
            memcmp(tabulated, points.x + at, length * sizeof(double)) != 0) {
            ritz_axis_table_clear(&columns);
            tabulated = points.x + at;
            columns = ritz_axis_table(space->along[0], tabulated, length);
        }
        g_auto(RitzAxisTable) row = ritz_axis_table(space->along[1], points.y + at, 1);
        for (guint k = 0; k < RITZ_PLANE_SLOTS; k++)
            if (points.slots[k])
                add_row(space, c, k, (Run){&columns, 0, length}, row.points[0], line,
                        points.slots[k] + at);
    }
    for (gsize i = 0; i < points.count; i++)
        if (!in_box(base->problem->domain, points.x[i], points.y[i]))
            ritz_samples_undefine(points, i);
}

static RitzPoint anchor(const RitzSpace *base, gsize index)
{
    RitzLineSpace *const *along = ((const Tensor *)base)->along;
    return (RitzPoint){ritz_line_anchor(along[0], index % along[0]->unknowns),
                       ritz_line_anchor(along[1], index / along[0]->unknowns)};
}

static void support_along(const RitzLineSpace *space, gsize index, double *low, double *high)
{
    gsize first, last;
    ritz_line_support(space, index, &first, &last);
    *low = ritz_mesh_node(&space->mesh, first);
    *high = ritz_mesh_node(&space->mesh, last + 1);
}

static void support(const RitzSpace *base, gsize index, RitzPoint *low, RitzPoint *high)
{
    RitzLineSpace *const *along = ((const Tensor *)base)->along;
    support_along(along[0], index % along[0]->unknowns, &low->x, &high->x);
    support_along(along[1], index / along[0]->unknowns, &low->y, &high->y);
}

static double nearest_along(const RitzMesh *mesh, double x)
{
    const gsize element = ritz_mesh_locate(mesh, x);
    const double left = ritz_mesh_node(mesh, element), right = ritz_mesh_node(mesh, element + 1);
    return x - left < right - x ? left : right;
}

static RitzPoint nearest_node(const RitzSpace *base, RitzPoint point)
{
    RitzLineSpace *const *along = ((const Tensor *)base)->along;
    return (RitzPoint){nearest_along(&along[0]->mesh, point.x),
                       nearest_along(&along[1]->mesh, point.y)};
}

static void add_mesh_lines(const RitzSpace *base, GArray *ends)
{
    RitzLineSpace *const *along = ((const Tensor *)base)->along;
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
    RitzLineSpace *const *along = ((const Tensor *)space)->along;
    const RitzExpr *x = ritz_line_formula(along[0], index % along[0]->unknowns, pool);
    const RitzExpr *y = ritz_line_formula(along[1], index / along[0]->unknowns, pool);
    if (!x || !y)
        return NULL;
    return ritz_multiply(pool, x,
                         ritz_substitute(pool, y, RITZ_VAR_X, ritz_variable(pool, RITZ_VAR_Y)));
}

static const RitzExpr *lift_formula(const RitzSpace *space, G_GNUC_UNUSED guint component, RitzPool *pool)
{
    const RitzExpr *lift = ritz_axis_lift(space->problem, pool);
    return lift ? lift : ritz_number(pool, 0);
}

static void clear(RitzSpace *base)
{
    Tensor *space = (Tensor *)base;
    for (guint axis = 0; axis < 2; axis++) {
        ritz_line_free(space->along[axis]);
        g_array_unref(space->breaks[axis]);
    }
    ritz_formula_field_clear(&space->lift);
    ritz_pool_free(space->pool);
}

static const RitzSpaceKind tensor_kind = {
    .rules = &ritz_plane_rules,
    .walk = walk,
    .interpolate = interpolate,
    .add_residual = add_residual,
    .add_matrix = add_matrix,
    .evaluate = evaluate,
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

/* It takes the two spaces and the pool. */
static RitzSpace *product_of(const RitzProblem *problem, const RitzMethod *method,
                             RitzLineSpace *along_x, RitzLineSpace *along_y, RitzPool *pool)
{
    Tensor *space =
        ritz_space_alloc(sizeof *space, &tensor_kind, problem, method, along_x->basis, along_x->n);
    RitzSpace *base = &space->base.base;
    base->unknowns = along_x->unknowns * along_y->unknowns;
    base->bandwidth = MIN((along_x->width - 1) * (along_x->unknowns + 1), base->unknowns - 1);
    base->cells = along_x->mesh.elements * along_y->mesh.elements;
    space->base = (RitzPlaneSpace){*base, ritz_domain_region(problem->domain),
                                   ritz_axis_exact_points(along_x)};
    space->pool = pool;
    for (guint axis = 0; axis < 2; axis++) {
        base->axes[axis] = space->along[axis] = axis == 0 ? along_x : along_y;
        space->breaks[axis] = ritz_axis_breaks(problem, RITZ_VAR_X + axis);
    }
    const RitzExpr *lift = ritz_axis_lift(problem, pool);
    if (lift)
        space->lift =
            ritz_formula_field(&problem->symbols, (const RitzExpr *[RITZ_MAX_COMPONENTS]){lift});
    return base;
}

RitzSpace *ritz_tensor_of(const RitzProblem *problem, RitzLineSpace *along_x,
                          RitzLineSpace *along_y)
{
    return product_of(problem, NULL, along_x, along_y, ritz_pool_new());
}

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

RitzSpace *ritz_tensor_new(const RitzMethod *method, RitzBasis basis, gsize n, GError **error)
{
    const RitzDomain *domain = method->problem->domain;
    const gsize elements = basis.family->global ? 1 : n + 1;
    const RitzMesh across = ritz_mesh_even(domain->low.x, domain->high.x, elements);
    const RitzMesh up = ritz_mesh_even(domain->low.y, domain->high.y, elements);
    g_autoptr(RitzPool) pool = ritz_pool_new();
    const RitzTrialFunctions functions = stretch_along_y(pool, method->functions, domain);
    g_autoptr(RitzLineSpace) along_x = ritz_axis_space(basis, n, across, &method->functions, error);
    RitzLineSpace *along_y = along_x ? ritz_axis_space(basis, n, up, &functions, error) : NULL;
    return along_y ? product_of(method->problem, method, g_steal_pointer(&along_x), along_y,
                                g_steal_pointer(&pool))
                   : NULL;
}
