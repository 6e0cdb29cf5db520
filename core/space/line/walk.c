/* Quadrature over the mesh of an interval, handed out block by block. */
#include "core/space/line/block.h"

#include "core/quadrature/gauss.h"

#include <math.h>

enum {
    WAVES_A_CELL = 4, /* of a global basis, for the rule of WIDE_POINTS */
    WIDE_POINTS = 32, /* the most on one piece */
    NARROW_POINTS = 20,
    MOST_SPARE = 8,
    LEAST_RUN = 4,        /* fewer elements are quicker one by one */
    ELEMENT_POINTS = 128, /* in a block of one element of a piecewise basis */
    VECTOR_LENGTH = 8,
};

/* Terms of the data below this share of their size need no points. */
static const double NEGLIGIBLE = 2e-13;

typedef struct {
    const RitzLineSpace *space; /* the component with the most functions on an element */
    const RitzRule *rule;
    RitzVisitor visit;
    gpointer data;

    RitzLineBlock *block;
    RitzGauss points;
    gsize capacity;      /* points on one element of a block */
    gsize shared_points; /* the table is that of any regular element with so many; or 0 */
} Walker;

static gsize global_cells(const RitzLineSpace *space)
{
    return space->n / WAVES_A_CELL + 1;
}

static const RitzLineSpace *widest(const RitzSpace *space)
{
    const RitzLineSpace *line = space->lines[0];
    for (guint c = 1; c < space->problem->symbols.components; c++)
        line = space->lines[c]->width > line->width ? space->lines[c] : line;
    return line;
}

void ritz_line_fit_rule(const RitzSpace *whole, RitzRule *rule)
{
    const RitzLineSpace *space = widest(whole);
    if (!space->basis.family->global)
        return;
    if (rule->kind == RITZ_POINTS_SIMPSON)
        ritz_panels_divide(&rule->panels, space->n + 1, FALSE);
    else
        ritz_panels_divide(&rule->panels,
                           (rule->kind == RITZ_POINTS_EVEN ? 2 : 1) * global_cells(space), TRUE);
}

/* On a fraction ρ of its panel, the data's terms of degree m have shrunk to below (ρ/4)ᵐ, and each
 * spare point takes in two more degrees. */
static gsize points_for(const Walker *walker, double fraction)
{
    const double shrinkage = fraction * fraction / 16;
    gsize spare = 0;
    for (double left = shrinkage; left > NEGLIGIBLE && spare < MOST_SPARE; spare++)
        left *= shrinkage;
    return MIN(walker->space->width + MAX(spare, walker->rule->spare), NARROW_POINTS);
}

/* The waves of a global basis crowd towards the ends as the angle arccos(1 − 2ξ) does. */
static gsize global_points(const RitzLineSpace *space, double from, double to)
{
    const double length = space->mesh.to - space->mesh.from;
    const double angle = acos(1 - 2 * (to - space->mesh.from) / length) -
                         acos(1 - 2 * (from - space->mesh.from) / length);
    return angle * (double)global_cells(space) < G_PI / 4 ? NARROW_POINTS : WIDE_POINTS;
}

static const RitzGauss *rule_for(Walker *walker, double from, double to, const RitzPanel *panel)
{
    static const RitzGauss simpson = {3, {0, 0.5, 1}, {1 / 6.0, 4 / 6.0, 1 / 6.0}};
    RitzGauss *points = &walker->points;
    if (walker->rule->kind == RITZ_POINTS_SIMPSON)
        return &simpson;
    if (walker->rule->kind == RITZ_POINTS_EVEN) {
        for (; points->count < WIDE_POINTS; points->count++)
            points->t[points->count] = (double)points->count / (WIDE_POINTS - 1);
        return points;
    }
    const gsize count = walker->space->basis.family->global
                            ? global_points(walker->space, from, to)
                            : points_for(walker, (to - from) / (panel->to - panel->from));
    if (points->count != count)
        ritz_gauss(points, count);
    return points;
}

static gboolean visit_block(const Walker *walker)
{
    ritz_line_block_place(walker->block);
    return walker->visit(&walker->block->base, walker->data);
}

static gboolean is_regular(const RitzSpace *space, gsize element)
{
    for (guint c = 0; c < space->problem->symbols.components; c++)
        if (!ritz_line_regular(space->lines[c], element))
            return FALSE;
    return TRUE;
}

/* Whole elements inside one panel, and well inside an even stretch: they all have the same table.
 */
static gsize run_length(const Walker *walker, const RitzPanel *panel, gsize element, gsize to)
{
    const RitzLineSpace *space = walker->space;
    const gsize margin = space->mesh.nodes ? space->width : 0; /* a spline feels its neighbours */
    if (element < margin || !isnan(panel->tip) || !is_regular(walker->block->space, element))
        return 0;
    gsize end = panel->to >= space->mesh.to ? space->mesh.elements
                                            : ritz_mesh_locate_s(&space->mesh, panel->to);
    const gsize limit = MIN(MIN(end, to) + margin, space->mesh.elements);
    end =
        MAX(ritz_mesh_even_until(&space->mesh, element - margin, limit), element + margin) - margin;
    while (end > element && !is_regular(walker->block->space, end - 1))
        end--;
    return end - element;
}

static gboolean visit_run(Walker *walker, const RitzPanel *panel, gsize element, gsize length)
{
    RitzLineBlock *block = walker->block;
    const double h = ritz_mesh_width(&walker->space->mesh, element);
    const RitzGauss *rule = rule_for(walker, 0, h, panel);
    block->first = element;
    if (walker->shared_points != rule->count) {
        block->points = walker->shared_points = rule->count;
        memcpy(block->t, rule->t, rule->count * sizeof *rule->t);
        ritz_line_block_tabulate(block);
    }

    const gsize most = RITZ_BLOCK_POINTS / MAX(rule->count, 2) / VECTOR_LENGTH * VECTOR_LENGTH;
    for (gsize weighed = 0; block->first < element + length; block->first += block->elements) {
        block->elements = MIN(most, element + length - block->first);
        for (gsize q = 0; weighed != block->elements && q < rule->count; q++)
            for (gsize e = 0; e < block->elements; e++)
                block->base.weight[q * block->elements + e] = h * rule->weights[q];
        weighed = block->bent ? 0 : block->elements;
        if (!visit_block(walker))
            return FALSE;
    }
    return TRUE;
}

static gboolean flush(Walker *walker)
{
    RitzLineBlock *block = walker->block;
    if (block->points == 0)
        return TRUE;
    ritz_line_block_tabulate(block);
    const gboolean go_on = visit_block(walker);
    block->points = 0;
    return go_on;
}

/* One element, with a rule on each panel that it meets. */
static gboolean visit_element(Walker *walker, const RitzPanel *panel, gsize element)
{
    RitzLineBlock *block = walker->block;
    const RitzMesh *mesh = &walker->space->mesh;
    const double left = ritz_mesh_s(mesh, element);
    const double right = ritz_mesh_s(mesh, element + 1);
    const double h = ritz_mesh_width(mesh, element);
    block->first = element;
    block->elements = 1;
    block->points = walker->shared_points = 0;

    for (gboolean more = TRUE; more; more = panel++->to < right) {
        const double from = fmax(panel->from, left);
        const double to = fmin(panel->to, right);
        if (block->points + WIDE_POINTS > walker->capacity && !flush(walker))
            return FALSE;
        if (isnan(panel->tip)) {
            const RitzGauss *rule = rule_for(walker, from, to, panel);
            const double start = (from - left) / (right - left);
            const double share = (to - from) / (right - left);
            for (gsize q = 0; q < rule->count; q++) {
                block->t[block->points] = start + share * rule->t[q];
                block->base.weight[block->points++] = h * share * rule->weights[q];
            }
        } else if (panel->tip >= left && panel->tip < right) {
            block->t[block->points] = (panel->tip - left) / (right - left);
            block->base.weight[block->points++] = panel->to - panel->from;
        }
    }
    return flush(walker);
}

gboolean ritz_line_walk(const RitzSpace *space, const RitzRule *rule, gsize chunk,
                        RitzVisitor visit, gpointer data)
{
    const RitzLineSpace *line = widest(space);
    const gsize capacity = line->basis.family->global ? RITZ_BLOCK_POINTS / 2 : ELEMENT_POINTS;
    g_autofree RitzLineBlock *block = ritz_line_block_new(space, capacity);
    if (!block)
        return FALSE;

    Walker walker = {line, rule, visit, data, block, .capacity = capacity};
    const gsize to = chunk + 1 == space->chunks ? space->cells : (chunk + 1) * RITZ_CHUNK_ELEMENTS;
    for (gsize element = chunk * RITZ_CHUNK_ELEMENTS; element < to;) {
        const guint index = ritz_panels_locate(&rule->panels, ritz_mesh_s(&line->mesh, element));
        const RitzPanel *panel = &g_array_index(rule->panels.list, RitzPanel, index);
        const gsize run = run_length(&walker, panel, element, to);
        if (!(run >= LEAST_RUN ? visit_run(&walker, panel, element, run)
                               : visit_element(&walker, panel, element)))
            return FALSE;
        element += run >= LEAST_RUN ? run : 1;
    }
    return TRUE;
}

gboolean ritz_line_walk_point(const RitzSpace *space, RitzPoint point, RitzVisitor visit,
                              gpointer data)
{
    const RitzMesh *mesh = &space->lines[0]->mesh;
    g_autofree RitzLineBlock *block = ritz_line_block_new(space, 1);
    if (!block)
        return FALSE;
    const double s = ritz_mapping_s(&mesh->map, point.x);
    block->first = ritz_mesh_locate_s(mesh, s);
    const double left = ritz_mesh_s(mesh, block->first);
    block->t[0] = (s - left) / (ritz_mesh_s(mesh, block->first + 1) - left);
    block->base.count = block->elements = block->points = 1;
    const RitzMappingAt bend = ritz_mapping_slopes(&mesh->map, s);
    block->s[0] = s;
    block->slopes[0][0] = bend.first;
    block->slopes[1][0] = bend.second;
    block->base.x[0] = point.x;
    block->base.weight[0] = 1;
    ritz_line_block_tabulate(block);
    return visit(&block->base, data);
}
