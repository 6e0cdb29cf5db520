#include "core/space/line/block.h"

#include "core/base/vector.h"
#include "core/space/line/chain.h"

/* One component's share of a block. */
typedef struct {
    const RitzLineSpace *space;
    double *const *table;
    double *local;
    gsize first, elements, points;
} Part;

static Part part_of(RitzBlock *base, guint component)
{
    const RitzLineBlock *block = (const RitzLineBlock *)base;
    return (Part){block->space->lines[component],
                  block->table[component],
                  block->local,
                  block->first,
                  block->elements,
                  block->points};
}

RitzLineBlock *ritz_line_block_new(const RitzSpace *space, gsize points)
{
    const RitzSymbols *symbols = &space->problem->symbols;
    gsize width = 0;
    for (guint c = 0; c < symbols->components; c++)
        width = MAX(width, space->lines[c]->width);
    const gsize table = width * points, local = width * MIN(space->cells, RITZ_BLOCK_POINTS / 2);
    RitzLineBlock *block =
        g_try_malloc(sizeof *block + (symbols->slot_count * table + local) * sizeof(double));
    if (!block)
        return NULL;
    memset(block->base.y, 0, sizeof block->base.y);
    block->space = space;
    block->points = 0;
    block->bent = ritz_mapping_bends(&space->lines[0]->mesh.map) && !space->basis.family->typed;
    block->local = block->memory;
    for (guint k = 0; k < symbols->slot_count; k++)
        block->table[ritz_slot_component(symbols->slots[k])][ritz_slot_order(symbols->slots[k])] =
            block->memory + local + k * table;
    return block;
}

void ritz_line_block_tabulate(RitzLineBlock *block)
{
    for (guint c = 0; c < block->space->problem->symbols.components; c++) {
        const RitzLineSpace *line = block->space->lines[c];
        for (guint k = 0; k <= line->order; k++)
            line->basis.family->tabulate(line, block->first, k, block->t, block->points,
                                         block->table[c][k]);
    }
}

RITZ_VECTORISED(void, ritz_line_block_place, (RitzLineBlock * block), (block))
{
    const RitzMesh *mesh = &block->space->lines[0]->mesh;
    const double h = ritz_mesh_width(mesh, block->first);
    const double start = ritz_mesh_s(mesh, block->first);
    const int elements = (int)block->elements;
    block->base.count = block->points * block->elements;
    for (gsize q = 0; q < block->points; q++) {
        double *x = block->base.x + q * block->elements;
        const double t = block->t[q];
#pragma omp simd
        for (int e = 0; e < elements; e++)
            x[e] = start + h * (e + t);
    }
    if (!ritz_mapping_bends(&mesh->map))
        return;
    const RitzMapping map = mesh->map;
    memcpy(block->s, block->base.x, block->base.count * sizeof *block->s);
#pragma omp simd
    for (gsize i = 0; i < block->base.count; i++) {
        const RitzMappingAt bend = ritz_mapping_at(&map, block->s[i]);
        block->base.x[i] = bend.x;
        block->base.weight[i] /= block->slopes[0][i] = bend.first;
        block->slopes[1][i] = bend.second;
    }
}

/* The elements from … to − 1 of the block on which function j is one of the space's. */
static void live_range(const Part *part, gsize j, gsize *from, gsize *to)
{
    const RitzLineSpace *space = part->space;
    const gssize stride = (gssize)space->stride;
    const gssize index = ritz_line_first(space, part->first) + (gssize)j;
    *from = 0;
    *to = part->elements;
    while (*from < *to && index + (gssize)*from * stride < 0)
        ++*from;
    while (*from < *to && index + (gssize)(*to - 1) * stride >= (gssize)space->count)
        --*to;
}

static RITZ_VECTORISED(void, fetch_coefficients, (const Part *part, const double *c), (part, c))
{
    const gssize stride = (gssize)part->space->stride;
    const gssize first = ritz_line_first(part->space, part->first);
    for (gsize j = 0, from = 0, to = 0; j < part->space->width; j++) {
        double *local = part->local + j * part->elements;
        live_range(part, j, &from, &to);
        for (gsize e = 0; e < from; e++)
            local[e] = 0;
        if (part->space->numbering || !c)
            for (gsize e = from; e < to; e++)
                local[e] = ritz_line_coefficient(part->space,
                                                 first + (gssize)j + (gssize)e * stride, c, TRUE);
        else
            for (gsize e = from; e < to; e++)
                local[e] = c[first + (gssize)j + (gssize)e * stride];
        for (gsize e = to; e < part->elements; e++)
            local[e] = 0;
    }
}

/* values += Σⱼ localⱼ · (a derivative of φⱼ), from function `from` on */
static RITZ_VECTORISED(void, combine,
                       (const Part *part, guint derivative, gsize from, double *restrict values),
                       (part, derivative, from, values))
{
    const gsize elements = part->elements;
    for (gsize j = from; j < part->space->width; j++) {
        const double *restrict row = part->table[derivative] + j * part->points;
        const double *restrict local = part->local + j * elements;
        if (elements == 1)
            for (gsize q = 0; q < part->points; q++)
                values[q] += row[q] * local[0];
        else
            for (gsize q = 0; q < part->points; q++)
                for (gsize e = 0; e < elements; e++)
                    values[q * elements + e] += row[q] * local[e];
    }
}

/* How far apart the functions are that sum to a constant; 0 if none do. */
static gsize unit_step(const Part *part)
{
    return ritz_line_regular(part->space, part->first) ? part->space->unit_step : 0;
}

void ritz_line_interpolate(RitzBlock *base, guint component, const double *c, double *const *wanted)
{
    const RitzLineBlock *block = (const RitzLineBlock *)base;
    const Part part = part_of(base, component);
    double spare[RITZ_BLOCK_POINTS];
    double *slots[RITZ_LINE_SLOTS] = {wanted[0], wanted[1],
                                      part.space->order > 1 ? wanted[2] : NULL};
    slots[1] = !slots[1] && slots[2] && block->bent ? spare : slots[1];
    const gsize step = unit_step(&part);
    const gboolean summed = c || part.space->numbering;
    if (summed)
        fetch_coefficients(&part, c);
    for (guint k = 0; k < RITZ_LINE_SLOTS && k <= part.space->order; k++) {
        /* Derivatives come from differences of coefficients, which are exact; c/h is not. */
        for (gsize j = step; summed && k == 1 && step && j < part.space->width; j += step)
            ritz_add_scaled(part.local + j * part.elements, -1, part.local, part.elements);
        if (slots[k] && block->bent)
            ritz_line_lift_by_s(part.space, k, block->s, base->count, slots[k]);
        else if (slots[k])
            ritz_line_lift(part.space, k, base->x, base->count, slots[k]);
        if (slots[k] && summed)
            combine(&part, k, k > 0 && step ? 1 : 0, slots[k]);
    }
    if (block->bent)
        ritz_chain_unbend(block, slots[1], slots[2]);
}

/* Sets the local vector to 0 from function `from` on. */
static void reset_local(const Part *part, gsize from)
{
    memset(part->local + from * part->elements, 0,
           (part->space->width - from) * part->elements * sizeof(double));
}

/* localⱼ += Σ_q (a derivative of φⱼ) · values, from function `from` on */
static RITZ_VECTORISED(void, add_tested,
                       (const Part *part, guint derivative, gsize from, const double *values),
                       (part, derivative, from, values))
{
    const gsize elements = part->elements;
    for (gsize j = from; j < part->space->width; j++) {
        const double *restrict row = part->table[derivative] + j * part->points;
        double *restrict local = part->local + j * elements;
        if (elements == 1)
            local[0] += ritz_dot(row, values, part->points);
        else
            for (gsize q = 0; q < part->points; q++)
                for (gsize e = 0; e < elements; e++)
                    local[e] += row[q] * values[q * elements + e];
    }
}

/* Makes the entries of the functions that sum to a constant sum to exactly 0, as they must when
 * only derivatives have been tested. Left alone, the tables' rounding would act as a load. */
static void balance_local(const Part *part)
{
    const gsize step = unit_step(part);
    if (step)
        memset(part->local, 0, part->elements * sizeof(double));
    for (gsize j = step; step && j < part->space->width; j += step)
        ritz_add_scaled(part->local, -1, part->local + j * part->elements, part->elements);
}

static RITZ_VECTORISED(void, scatter, (double *to, gsize stride, const double *from, gsize count),
                       (to, stride, from, count))
{
    if (stride == 1)
        for (gsize e = 0; e < count; e++)
            to[e] += from[e];
    else
        for (gsize e = 0; e < count; e++)
            to[e * stride] += from[e];
}

/* The place of function j of an element in the numbering; without one, its unknown. */
static gsize place_of(const Part *part, gsize element, gsize j)
{
    return part->space->first_function +
           (gsize)(ritz_line_first(part->space, part->first + element) + (gssize)j);
}

void ritz_line_add_residual(RitzBlock *base, guint component, double *const *r, double *residual)
{
    const Part part = part_of(base, component);
    const RitzLineBlock *block = (const RitzLineBlock *)base;
    const RitzNumbering *numbering = part.space->numbering;
    double bent[RITZ_BLOCK_POINTS];
    reset_local(&part, 0);
    for (guint k = part.space->order + 1; k-- > 0;) {
        if (k == 0)
            balance_local(&part);
        for (guint by_s = ritz_chain_lowest(block, k); r[k] && by_s <= k; by_s++) {
            if (block->bent)
                ritz_chain_bend(block, k, by_s, r[k], bent);
            add_tested(&part, by_s, 0, block->bent ? bent : r[k]);
        }
    }
    for (gsize i = 0, from = 0, to = 0; i < part.space->width; i++) {
        const double *local = part.local + i * part.elements;
        live_range(&part, i, &from, &to);
        for (gsize e = from; numbering && e < to; e++)
            ritz_numbering_add(numbering, place_of(&part, e, i), local[e], residual);
        if (!numbering && from < to)
            scatter(residual + place_of(&part, from, i), part.space->stride, local + from,
                    to - from);
    }
}

/* Adds the local vector to row i, from column `first` on; a symmetric band keeps it as a column. */
static void add_row(const Part *test, const Part *trial, gsize i, gsize first, RitzBand *band)
{
    const RitzNumbering *numbering = test->space->numbering;
    gsize row_from = 0;
    gsize row_to = 0;
    live_range(test, i, &row_from, &row_to);
    for (gsize j = first, from = 0, to = 0; j < trial->space->width; j++) {
        const double *local = trial->local + j * trial->elements;
        live_range(trial, j, &from, &to);
        from = MAX(from, row_from);
        to = MIN(to, row_to);
        for (gsize e = from; numbering && e < to; e++)
            ritz_numbering_add_entry(numbering, place_of(test, e, i), place_of(trial, e, j),
                                     local[e], band);
        if (numbering || from >= to)
            continue;
        const gsize row = place_of(test, from, i), column = place_of(trial, from, j);
        scatter(band->symmetric ? ritz_band_at(band, column, row) : ritz_band_at(band, row, column),
                trial->space->stride * ritz_band_height(band), local + from, to - from);
    }
}

/* product = row · values, where `row` has a number for each q */
static RITZ_VECTORISED(void, multiply,
                       (const Part *part, const double *restrict row, const double *restrict values,
                        double *restrict product),
                       (part, row, values, product))
{
    const gsize elements = part->elements;
    if (elements == 1)
        for (gsize q = 0; q < part->points; q++)
            product[q] = row[q] * values[q];
    else
        for (gsize q = 0; q < part->points; q++)
            for (gsize e = 0; e < elements; e++)
                product[q * elements + e] = row[q] * values[q * elements + e];
}

void ritz_line_add_matrix(RitzBlock *base, guint test, guint trial, const RitzCoupling *couplings,
                          gsize count, RitzBand *matrix)
{
    const Part rows = part_of(base, test), columns = part_of(base, trial);
    const RitzLineBlock *block = (const RitzLineBlock *)base;
    double product[RITZ_BLOCK_POINTS], room[RITZ_MOST_BENT][RITZ_BLOCK_POINTS];
    RitzCoupling bent[RITZ_MOST_BENT];
    if (block->bent) {
        count = ritz_chain_couplings(block, couplings, count, bent, room);
        couplings = bent;
    }
    for (gsize i = 0; i < rows.space->width; i++) {
        const gsize first = matrix->symmetric && !rows.space->numbering ? i : 0;
        reset_local(&columns, first);
        for (const RitzCoupling *term = couplings; term < couplings + count; term++) {
            multiply(&rows, rows.table[term->test] + i * rows.points, term->values, product);
            add_tested(&columns, term->trial, first, product);
        }
        add_row(&rows, &columns, i, first, matrix);
    }
}
