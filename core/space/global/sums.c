/* Sums over a global space: every function is tabulated at every point. */
#include "core/space/global/space.h"

#include "core/base/vector.h"

#include <math.h>

enum {
    PIECES_PER_TURN = 8, /* of a curved side, each with a rule of its own */
    TILE = 4,            /* columns of the matrix that are summed in one pass over a table */
    LANES = 4,
};

typedef struct {
    RitzBlock base;
    const RitzGlobalSpace *space;
    RitzSetRow *tables[RITZ_MAX_COMPONENTS];
    guint tabulated[RITZ_MAX_COMPONENTS]; /* how many slots each table holds at these points */
} GlobalBlock;

static const RitzSetRow *table_of(GlobalBlock *block, guint component, guint slots)
{
    const RitzFunctionSet *set = &block->space->sets[component];
    if (!block->tables[component])
        block->tables[component] = g_new0(RitzSetRow, set->slots * set->count);
    if (block->tabulated[component] < slots)
        ritz_set_tabulate(set, block->tabulated[component] = slots, block->base.x, block->base.y,
                          block->base.count, block->tables[component]);
    return (const RitzSetRow *)block->tables[component];
}

/* How many slots, from the first on, take in all that are wanted. */
static guint slots_up_to(const RitzFunctionSet *set, double *const *wanted)
{
    guint slots = set->slots;
    while (slots > 0 && !wanted[slots - 1])
        slots--;
    return slots;
}

static void clear_block(GlobalBlock *block)
{
    for (guint c = 0; c < RITZ_MAX_COMPONENTS; c++)
        g_free(block->tables[c]);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GlobalBlock, clear_block)

static void move_block(GlobalBlock *block, const double *x, const double *y, gsize count)
{
    block->base.count = count;
    memcpy(block->base.x, x, count * sizeof *x);
    memcpy(block->base.y, y, count * sizeof *y);
    memset(block->tabulated, 0, sizeof block->tabulated);
}

/* `rule` has x, y and the weights, `count` of each. */
static gboolean walk_rule(const RitzSpace *space, const double *rule, gsize count,
                          RitzVisitor visit, gpointer data)
{
    g_auto(GlobalBlock) block = {.space = (const RitzGlobalSpace *)space};
    for (gsize at = 0; at < count; at += RITZ_SET_POINTS) {
        move_block(&block, rule + at, rule + count + at, MIN(count - at, RITZ_SET_POINTS));
        memcpy(block.base.weight, rule + 2 * count + at, block.base.count * sizeof *rule);
        if (!visit(&block.base, data))
            return FALSE;
    }
    return TRUE;
}

gboolean ritz_global_walk(const RitzSpace *space, const RitzRule *rule, G_GNUC_UNUSED gsize chunk,
                          RitzVisitor visit, gpointer data)
{
    gsize count = 0;
    const RitzGlobalSpace *own = (const RitzGlobalSpace *)space;
    const gboolean graded = own->has_roots && rule->kind == RITZ_POINTS_GAUSS;
    g_autofree double *points = ritz_region_rule(own->base.region, rule, graded, &count, NULL);
    return points && walk_rule(space, points, count, visit, data);
}

gboolean ritz_global_walk_side(const RitzSpace *space, const RitzRule *rule, const RitzPart *side,
                               RitzVisitor visit, gpointer data)
{
    const RitzArc *arc = ritz_region_side(ritz_plane_space(space)->region, side);
    const double turns = arc->conic->curved ? (arc->to - arc->from) / (2 * G_PI) : 0;
    const gsize q = rule->points, pieces = rule->parts * (2 + (gsize)(PIECES_PER_TURN * turns));
    const gsize count = q * pieces;
    g_autofree double *line = g_new(double, 2 * q);
    g_autofree double *points = g_new(double, 3 * count);
    ritz_plane_rule_points(rule, line, line + q);
    for (gsize i = 0; i < count; i++) {
        const gsize piece = i / q;
        const double share = ((double)piece + line[i % q]) / (double)pieces;
        const RitzPoint at = ritz_arc_point(arc, share), velocity = ritz_arc_velocity(arc, share);
        points[i] = at.x;
        points[count + i] = at.y;
        points[2 * count + i] = line[q + i % q] * hypot(velocity.x, velocity.y) / (double)pieces;
    }
    return walk_rule(space, points, count, visit, data);
}

gboolean ritz_global_walk_point(const RitzSpace *space, RitzPoint point, RitzVisitor visit,
                                gpointer data)
{
    return walk_rule(space, (const double[]){point.x, point.y, 1}, 1, visit, data);
}

/* The wanted slots of a component of Σ cᵢφᵢ at a block's points, with ψ if `lifted`. */
static void combine(GlobalBlock *block, guint component, const double *c, gboolean lifted,
                    double *const *slots)
{
    const RitzSpace *space = &block->space->base.base;
    const RitzFunctionSet *set = &block->space->sets[component];
    RitzSamples points = {block->base.x, block->base.y, block->base.count, {NULL}};
    memcpy(points.slots, slots, set->slots * sizeof *slots);
    ritz_formula_field_component(lifted ? &block->space->lift : NULL, &space->problem->symbols,
                                 component, points);
    const guint wanted = slots_up_to(set, slots);
    for (gsize j = 0; j < set->count; j++) {
        const gsize function = space->first_function[component] + j;
        const double factor = space->numbering
                                  ? ritz_numbering_get(space->numbering, function, c, lifted)
                              : c ? c[function]
                                  : 0;
        for (guint k = 0; factor != 0 && k < wanted; k++)
            if (slots[k])
                ritz_add_scaled(slots[k], factor,
                                table_of(block, component, wanted)[k * set->count + j],
                                points.count);
    }
}

void ritz_global_interpolate(RitzBlock *block, guint component, const double *c,
                             double *const *slots)
{
    combine((GlobalBlock *)block, component, c, TRUE, slots);
}

void ritz_global_evaluate(const RitzSpace *space, guint component, const double *c, gboolean lifted,
                          RitzSamples points)
{
    g_auto(GlobalBlock) block = {.space = (const RitzGlobalSpace *)space};
    for (gsize at = 0; at < points.count; at += RITZ_SET_POINTS) {
        double *slots[RITZ_COMPONENT_SLOTS];
        for (guint k = 0; k < RITZ_COMPONENT_SLOTS; k++)
            slots[k] = points.slots[k] ? points.slots[k] + at : NULL;
        move_block(&block, points.x + at, points.y + at, MIN(points.count - at, RITZ_SET_POINTS));
        combine(&block, component, c, lifted, slots);
    }
    for (gsize i = 0; i < points.count; i++)
        if (!ritz_region_contains(block.space->base.region, (RitzPoint){points.x[i], points.y[i]}))
            ritz_samples_undefine(points, i);
}

void ritz_global_add_residual(RitzBlock *base, guint component, double *const *r, double *residual)
{
    GlobalBlock *block = (GlobalBlock *)base;
    const RitzSpace *space = &block->space->base.base;
    const RitzFunctionSet *set = &block->space->sets[component];
    const RitzSetRow *table = table_of(block, component, slots_up_to(set, r));
    for (gsize i = 0; i < set->count; i++) {
        double sum = 0;
        for (guint k = 0; k < set->slots; k++)
            sum += r[k] ? ritz_dot(r[k], table[k * set->count + i], base->count) : 0;
        if (space->numbering)
            ritz_numbering_add(space->numbering, space->first_function[component] + i, sum,
                               residual);
        else
            residual[i] += sum;
    }
}

/* What the couplings make of some trial functions: the factors of each slot of the test functions.
 * Past the block's points, and past the last function, they are 0. */
typedef struct {
    gboolean used[RITZ_COMPONENT_SLOTS];
    RitzSetRow factors[RITZ_COMPONENT_SLOTS][TILE];
} Tile;

static void couple(const RitzCoupling *couplings, gsize count, const RitzFunctionSet *set,
                   const RitzSetRow *table, gsize first, gsize points, Tile *tile)
{
    memset(tile, 0, sizeof *tile);
    for (const RitzCoupling *term = couplings; term < couplings + count; term++) {
        tile->used[term->test] = TRUE;
        for (gsize j = first; j < MIN(first + TILE, set->count); j++) {
            double *factor = tile->factors[term->test][j - first];
            const double *slot = table[term->trial * set->count + j];
#pragma omp simd
            for (gsize i = 0; i < points; i++)
                factor[i] += term->values[i] * slot[i];
        }
    }
}

typedef double Lanes __attribute__((vector_size(LANES * sizeof(double)), aligned(8), may_alias));

/* The entries of a tile in the row of one function, whose slots are `stride` rows apart. Nearly all
 * the work of a solve is here, and a table is too large for the cache: hence the tiles. */
static RITZ_VECTORISED(void, sum_tile,
                       (const Tile *tile, const RitzSetRow *function, gsize stride, gsize points,
                        double entries[TILE]),
                       (tile, function, stride, points, entries))
{
    Lanes a = {0}, b = {0}, c = {0}, d = {0};
    for (guint k = 0; k < RITZ_COMPONENT_SLOTS; k++) {
        for (gsize i = 0; tile->used[k] && i < points; i += LANES) {
            const Lanes slot = *(const Lanes *)&function[k * stride][i];
            a += slot * *(const Lanes *)&tile->factors[k][0][i];
            b += slot * *(const Lanes *)&tile->factors[k][1][i];
            c += slot * *(const Lanes *)&tile->factors[k][2][i];
            d += slot * *(const Lanes *)&tile->factors[k][3][i];
        }
    }
    const Lanes sums[TILE] = {a, b, c, d};
    for (gsize j = 0; j < TILE; j++)
        entries[j] = (sums[j][0] + sums[j][1]) + (sums[j][2] + sums[j][3]);
}

static void add_entry(const RitzSpace *space, gsize row, gsize column, double value,
                      RitzBand *matrix)
{
    if (space->numbering)
        ritz_numbering_add_entry(space->numbering, row, column, value, matrix);
    else if (!matrix->symmetric || row >= column)
        *ritz_band_at(matrix, row, column) += value;
}

void ritz_global_add_matrix(RitzBlock *base, guint test, guint trial, const RitzCoupling *couplings,
                            gsize count, RitzBand *matrix)
{
    GlobalBlock *block = (GlobalBlock *)base;
    const RitzSpace *space = &block->space->base.base;
    const RitzFunctionSet *tests = &block->space->sets[test], *trials = &block->space->sets[trial];
    const RitzSetRow *rows = table_of(block, test, tests->slots);
    const RitzSetRow *columns = table_of(block, trial, trials->slots);
    Tile tile;
    for (gsize first = 0; first < trials->count; first += TILE) {
        couple(couplings, count, trials, columns, first, base->count, &tile);
        for (gsize i = matrix->symmetric && !space->numbering ? first : 0; i < tests->count; i++) {
            double entries[TILE];
            sum_tile(&tile, rows + i, tests->count, base->count, entries);
            for (gsize j = first; j < MIN(first + TILE, trials->count); j++)
                add_entry(space, space->first_function[test] + i, space->first_function[trial] + j,
                          entries[j - first], matrix);
        }
    }
}
