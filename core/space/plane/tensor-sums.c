/* Sums over a product space. Each is taken along x for one row of points and then spread over the
 * Yₘ, which keeps a global basis as quick as a piecewise one. */
#include "core/space/plane/tensor.h"

#include "core/base/vector.h"

#include <math.h>

enum {
    MOST_COLUMNS = 256,
    MOST_ROWS = 16
};

/* A point this share of a side beyond it is still on it. */
static const double SIDE_SLACK = 1e-6;

/* Points next to one another along an axis. */
typedef struct {
    const RitzAxisPoint *points;
    gsize count;
} Run;

typedef struct {
    RitzBlock base;
    const RitzTensor *space;
    Run columns[RITZ_MAX_COMPONENTS], rows[RITZ_MAX_COMPONENTS];
    double *scratch; /* nₓ rows of a band matrix in x */
} TensorBlock;

/* The functions low … high − 1 of an axis. */
typedef struct {
    gsize low, high;
} Reach;

static const RitzSymbols *symbols_of(const RitzTensor *space)
{
    return &space->base.base.problem->symbols;
}

/* How often a component's k-th slot is differentiated along an axis. */
static guint times(const RitzTensor *space, guint component, guint k, guint axis)
{
    const RitzSymbols *symbols = symbols_of(space);
    return ritz_slot_count_along(symbols->slots[symbols->first_slot[component] + k], axis);
}

/* The first of a component's functions that have the factor Yₘ. */
static gsize row_start(const RitzTensor *space, guint component, gsize m)
{
    return space->base.base.first_function[component] + m * space->along[component][0]->count;
}

/* Of rising points. */
static Reach reach(Run run)
{
    const RitzAxisPoint *last = &run.points[run.count - 1];
    return (Reach){run.points->first, last->first + last->count};
}

/* ψ + Σ cᵢφᵢ of one component, or that without ψ. */
typedef struct {
    const RitzTensor *space;
    guint component;
    const double *c;
    gboolean lifted;
    double *line; /* room for nₓ numbers */
} Sum;

/* Adds slot k of the functions' part of a sum along one row to `values`. */
static void add_row(const Sum *sum, guint k, Run columns, const RitzAxisPoint *y, double *values)
{
    const RitzNumbering *numbering = sum->space->base.base.numbering;
    const guint by_x = times(sum->space, sum->component, k, 0),
                by_y = times(sum->space, sum->component, k, 1);
    if (!sum->c && !numbering)
        return;
    gsize low = G_MAXSIZE, high = 0;
    for (const RitzAxisPoint *x = columns.points; x < columns.points + columns.count; x++) {
        low = MIN(low, x->first);
        high = MAX(high, x->first + x->count);
    }
    double *line = sum->line;
    memset(line + low, 0, (high - low) * sizeof *line);
    for (gsize m = 0; m < y->count; m++) {
        const gsize start = row_start(sum->space, sum->component, y->first + m);
        if (!numbering)
            ritz_add_scaled(line + low, y->values[by_y][m], sum->c + start + low, high - low);
        for (gsize i = low; numbering && i < high; i++)
            line[i] +=
                y->values[by_y][m] * ritz_numbering_get(numbering, start + i, sum->c, sum->lifted);
    }
    for (gsize i = 0; i < columns.count; i++) {
        const RitzAxisPoint *x = &columns.points[i];
        double value = 0;
        for (gsize j = 0; j < x->count; j++)
            value += line[x->first + j] * x->values[by_x][j];
        values[i] += value;
    }
}

void ritz_tensor_interpolate(RitzBlock *base, guint component, const double *c,
                             double *const *slots)
{
    const TensorBlock *block = (const TensorBlock *)base;
    const RitzTensor *space = block->space;
    const Run columns = block->columns[component], rows = block->rows[component];
    const Sum sum = {space, component, c, TRUE, block->scratch};
    RitzSamples points = {base->x, base->y, base->count, {NULL}};
    memcpy(points.slots, slots, RITZ_COMPONENT_SLOTS * sizeof *slots);
    ritz_formula_field_component(&space->lift, symbols_of(space), component, points);
    for (gsize row = 0; row < rows.count; row++)
        for (guint k = 0; k < RITZ_COMPONENT_SLOTS; k++)
            if (slots[k])
                add_row(&sum, k, columns, &rows.points[row], slots[k] + row * columns.count);
}

/* residual += factor · (what the scratch line holds), for the functions with the factor Yₘ. */
static void spread_line(const TensorBlock *block, guint component, gsize m, double factor,
                        double *residual)
{
    const RitzNumbering *numbering = block->space->base.base.numbering;
    const Reach x = reach(block->columns[component]);
    const gsize start = row_start(block->space, component, m);
    if (!numbering)
        ritz_add_scaled(residual + start + x.low, factor, block->scratch + x.low, x.high - x.low);
    for (gsize i = x.low; numbering && i < x.high; i++)
        ritz_numbering_add(numbering, start + i, factor * block->scratch[i], residual);
}

void ritz_tensor_add_residual(RitzBlock *base, guint component, double *const *r, double *residual)
{
    const TensorBlock *block = (const TensorBlock *)base;
    const guint *first = &symbols_of(block->space)->first_slot[component];
    const Run columns = block->columns[component], rows = block->rows[component];
    const Reach living = reach(columns);
    double *line = block->scratch;
    for (guint k = 0; k < first[1] - first[0]; k++) {
        const double *value = r[k];
        const guint by_x = times(block->space, component, k, 0),
                    by_y = times(block->space, component, k, 1);
        for (const RitzAxisPoint *y = rows.points; value && y < rows.points + rows.count; y++) {
            memset(line + living.low, 0, (living.high - living.low) * sizeof *line);
            for (gsize i = 0; i < columns.count; i++, value++) {
                const RitzAxisPoint *x = &columns.points[i];
                for (gsize j = 0; j < x->count; j++)
                    line[x->first + j] += *value * x->values[by_x][j];
            }
            for (gsize m = 0; m < y->count; m++)
                spread_line(block, component, y->first + m, y->values[by_y][m], residual);
        }
    }
}

/* The band matrix in x between the functions of two components. Their conditions may have dropped
 * different numbers of functions, so that its diagonal is at i = j + shift. */
typedef struct {
    const TensorBlock *block;
    guint test, trial;
    gssize half, shift;
} LineMatrix;

/* Where it keeps column j; entry (i, j) is at [i]. */
static double *line_column(const LineMatrix *matrix, gsize j)
{
    return matrix->block->scratch + (gssize)(j + 1) * 2 * matrix->half - matrix->half -
           matrix->shift;
}

/* Sums one term along one row; its functions are differentiated k and l times. */
static void sum_line(const LineMatrix *matrix, const double *a, guint k, guint l)
{
    const Run tests = matrix->block->columns[matrix->test],
              trials = matrix->block->columns[matrix->trial];
    const gsize height = 2 * (gsize)matrix->half + 1;
    const Reach living = reach(trials);
    memset(matrix->block->scratch + living.low * height, 0,
           (living.high - living.low) * height * sizeof(double));
    for (gsize at = 0; at < trials.count; at++) {
        const RitzAxisPoint *test = &tests.points[at], *trial = &trials.points[at];
        for (gsize j = 0; j < trial->count; j++) {
            double *column = line_column(matrix, trial->first + j) + test->first;
            const double factor = a[at] * trial->values[l][j];
            for (gsize i = 0; i < test->count; i++)
                column[i] += factor * test->values[k][i];
        }
    }
}

/* Adds factor times the matrix in x to the block of Yₘ and Yₙ. */
static void add_product(const LineMatrix *matrix, double factor, gsize m, gsize n, RitzBand *band)
{
    const RitzTensor *space = matrix->block->space;
    const RitzNumbering *numbering = space->base.base.numbering;
    const Reach rows = reach(matrix->block->columns[matrix->test]),
                columns = reach(matrix->block->columns[matrix->trial]);
    const gsize top_left[] = {row_start(space, matrix->test, m),
                              row_start(space, matrix->trial, n)};
    const gssize above = band->symmetric && !numbering && m == n ? 0 : matrix->half;
    for (gsize j = columns.low; j < columns.high; j++) {
        const gssize diagonal = (gssize)j + matrix->shift;
        gsize top = (gsize)MAX((gssize)rows.low, diagonal - above);
        gsize end = (gsize)CLAMP(diagonal + matrix->half + 1, (gssize)top, (gssize)rows.high);
        const double *from = line_column(matrix, j);
        /* At a 0 the two functions may share no cell, and then the matrix has no place for it. */
        while (top < end && from[top] == 0)
            top++;
        while (top < end && from[end - 1] == 0)
            end--;
        for (gsize i = top; numbering && i < end; i++)
            ritz_numbering_add_entry(numbering, top_left[0] + i, top_left[1] + j, factor * from[i],
                                     band);
        if (numbering || top == end)
            continue;
        double *to = ritz_band_at(band, top_left[0] + top, top_left[1] + j);
#pragma omp simd
        for (gsize i = 0; i < end - top; i++)
            to[i] += factor * from[top + i];
    }
}

void ritz_tensor_add_matrix(RitzBlock *base, guint test, guint trial, const RitzCoupling *couplings,
                            gsize count, RitzBand *band)
{
    const TensorBlock *block = (const TensorBlock *)base;
    const RitzTensor *space = block->space;
    const RitzLineSpace *tests = space->along[test][0], *trials = space->along[trial][0];
    const LineMatrix matrix = {block, test, trial, (gssize)tests->width - 1,
                               (gssize)trials->dropped - (gssize)tests->dropped};
    const gboolean halved = band->symmetric && !space->base.base.numbering;
    for (const RitzCoupling *term = couplings; term < couplings + count; term++) {
        const guint k = times(space, test, term->test, 1), l = times(space, trial, term->trial, 1);
        for (gsize row = 0; row < block->rows[test].count; row++) {
            sum_line(&matrix, term->values + row * block->columns[test].count,
                     times(space, test, term->test, 0), times(space, trial, term->trial, 0));
            const RitzAxisPoint *v = &block->rows[test].points[row],
                                *u = &block->rows[trial].points[row];
            for (gsize n = 0; n < u->count; n++)
                for (gsize m = halved ? n : 0; m < v->count; m++)
                    add_product(&matrix, v->values[k][m] * u->values[l][n], v->first + m,
                                u->first + n, band);
        }
    }
}

static void place(TensorBlock *block)
{
    const Run columns = block->columns[0], rows = block->rows[0];
    gsize at = 0;
    for (const RitzAxisPoint *y = rows.points; y < rows.points + rows.count; y++) {
        for (const RitzAxisPoint *x = columns.points; x < columns.points + columns.count; x++) {
            block->base.x[at] = x->at;
            block->base.y[at] = y->at;
            block->base.weight[at++] = x->weight * y->weight;
        }
    }
    block->base.count = at;
}

/* Each component's tables along the two axes, at the same points. */
typedef struct {
    RitzAxisTable along[RITZ_MAX_COMPONENTS][2];
    gsize first_row, end_row; /* those to be walked */
} Grid;

/* The first row of points in a chunk. */
static gsize chunk_row(const RitzSpace *space, const RitzAxisTable *rows, gsize chunk)
{
    if (chunk == 0 || chunk == space->chunks)
        return chunk == 0 ? 0 : rows->count;
    const RitzMesh *mesh = &space->axes[1]->mesh;
    const double edge = ritz_mesh_node(mesh, chunk * mesh->elements / space->chunks);
    gsize row = 0;
    while (row < rows->count && rows->points[row].at < edge)
        row++;
    return row;
}

static gboolean walk_grid(const RitzTensor *space, const Grid *grid, RitzVisitor visit,
                          gpointer data)
{
    const guint components = symbols_of(space)->components;
    const gsize width = grid->along[0][0].count, height = grid->end_row;
    gsize functions = 1;
    for (guint c = 0; c < components; c++)
        functions = MAX(functions, space->along[c][0]->count);
    g_autofree double *scratch = g_new(double, functions * 2 * space->along[0][0]->width);
    g_autofree TensorBlock *block = g_new0(TensorBlock, 1);
    block->space = space;
    block->scratch = scratch;
    const gsize rows = MIN(MOST_ROWS, RITZ_BLOCK_POINTS / CLAMP(width, 1, MOST_COLUMNS));
    for (gsize row = grid->first_row; row < height; row += rows) {
        for (gsize column = 0; column < width; column += MOST_COLUMNS) {
            for (guint c = 0; c < components; c++) {
                block->rows[c] = (Run){grid->along[c][1].points + row, MIN(rows, height - row)};
                block->columns[c] =
                    (Run){grid->along[c][0].points + column, MIN(MOST_COLUMNS, width - column)};
            }
            place(block);
            if (!visit(&block->base, data))
                return FALSE;
        }
    }
    return TRUE;
}

/* Covers the points that have the coordinates `at`. One that is NaN runs through the rule; if both
 * are, then only within the chunk. */
static gboolean walk_where(const RitzSpace *base, const RitzRule *rule, RitzPoint at, gsize chunk,
                           RitzVisitor visit, gpointer data)
{
    const RitzTensor *space = (const RitzTensor *)base;
    const guint tables = 2 * symbols_of(space)->components;
    const double fixed[] = {at.x, at.y};
    Grid grid = {0};
    for (guint i = 0; i < tables; i++) {
        const RitzLineSpace *line = space->along[i / 2][i % 2];
        grid.along[i / 2][i % 2] = isnan(fixed[i % 2])
                                       ? ritz_axis_quadrature(line, space->breaks[i % 2], rule)
                                       : ritz_axis_table(line, line->order, &fixed[i % 2], 1);
    }
    const gboolean cells = isnan(at.x) && isnan(at.y);
    grid.first_row = chunk_row(base, &grid.along[0][1], chunk);
    grid.end_row = chunk_row(base, &grid.along[0][1], cells ? chunk + 1 : base->chunks);
    const gboolean done = walk_grid(space, &grid, visit, data);
    for (guint i = 0; i < tables; i++)
        ritz_axis_table_clear(&grid.along[i / 2][i % 2]);
    return done;
}

gboolean ritz_tensor_walk(const RitzSpace *space, const RitzRule *rule, gsize chunk,
                          RitzVisitor visit, gpointer data)
{
    return walk_where(space, rule, (RitzPoint){NAN, NAN}, chunk, visit, data);
}

gboolean ritz_tensor_walk_side(const RitzSpace *space, const RitzRule *rule, const RitzPart *side,
                               RitzVisitor visit, gpointer data)
{
    const RitzDomain *domain = space->problem->domain;
    RitzPoint at = {NAN, NAN};
    for (RitzSide end = RITZ_LEFT; end <= RITZ_RIGHT; end++) {
        const RitzPoint corner = end == RITZ_LEFT ? domain->low : domain->high;
        at.x = side == ritz_axis_side(domain, 0, end) ? corner.x : at.x;
        at.y = side == ritz_axis_side(domain, 1, end) ? corner.y : at.y;
    }
    return walk_where(space, rule, at, 0, visit, data);
}

gboolean ritz_tensor_walk_point(const RitzSpace *space, RitzPoint point, RitzVisitor visit,
                                gpointer data)
{
    return walk_where(space, NULL, point, 0, visit, data);
}

static gboolean in_box(const RitzDomain *domain, double x, double y)
{
    const double dx = SIDE_SLACK * (domain->high.x - domain->low.x);
    const double dy = SIDE_SLACK * (domain->high.y - domain->low.y);
    return x >= domain->low.x - dx && x <= domain->high.x + dx && y >= domain->low.y - dy &&
           y <= domain->high.y + dy;
}

/* Points come in rows of one y. Rows with the same x, as on a grid, share their table. */
void ritz_tensor_evaluate(const RitzSpace *base, guint component, const double *c, gboolean lifted,
                          RitzSamples points)
{
    const RitzTensor *space = (const RitzTensor *)base;
    RitzLineSpace *const *along = space->along[component];
    ritz_formula_field_component(lifted ? &space->lift : NULL, symbols_of(space), component,
                                 points);
    g_autofree double *line = g_new(double, along[0]->count);
    const Sum sum = {space, component, c, lifted, line};
    g_auto(RitzAxisTable) columns = {0};
    const double *tabulated = NULL;
    guint order = 0;
    for (guint k = 1; k < RITZ_COMPONENT_SLOTS; k++)
        order = points.slots[k] ? along[0]->order : order;
    for (gsize at = 0, length; at < points.count; at += length) {
        const gsize most = MIN(points.count - at, RITZ_BLOCK_POINTS);
        for (length = 1; length < most && points.y[at + length] == points.y[at];)
            length++;
        if (!tabulated || length != columns.count ||
            memcmp(tabulated, points.x + at, length * sizeof(double)) != 0) {
            ritz_axis_table_clear(&columns);
            tabulated = points.x + at;
            columns = ritz_axis_table(along[0], order, tabulated, length);
        }
        g_auto(RitzAxisTable) row = ritz_axis_table(along[1], order, points.y + at, 1);
        for (guint k = 0; k < RITZ_COMPONENT_SLOTS; k++)
            if (points.slots[k])
                add_row(&sum, k, (Run){columns.points, length}, row.points, points.slots[k] + at);
    }
    for (gsize i = 0; i < points.count; i++)
        if (!in_box(base->problem->domain, points.x[i], points.y[i]))
            ritz_samples_undefine(points, i);
}
