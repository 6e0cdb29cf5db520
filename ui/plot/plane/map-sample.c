/* The lattices of the maps, and the values on them. */
#include "ui/plot/plane/map.h"

#include "core/domain/region.h"
#include "ui/plot/plane/stress.h"

#include <math.h>

/* In pixels: the size of a lattice's cells, for a smooth function and for one that ripples. */
static const double SMOOTH_CELL = 4, RIPPLED_CELL = 2.5;
/* A basis function whose support is less than this share of the region gets a patch, which reaches
 * this share of the support beyond it. */
static const double SMALL_SUPPORT = 0.2, PATCH_MARGIN = 0.55;

/* A node of an element is moved this share of the way to its middle, to have that one's slope. */
static const double INSIDE = 1e-5;

enum {
    LEAST_CUTS = 24,
    PATCH_CUTS = 12, /* of an element on which the function is curved */
};

void ritz_map_clear(RitzMap *map)
{
    ritz_surface_clear(&map->surface);
    g_clear_pointer(&map->shifts, g_free);
}

static void evaluate_stress(const RitzProblem *problem, const RitzField *field, const double *x,
                            const double *y, gsize count, double *values)
{
    g_autofree RitzStress *stresses = g_new(RitzStress, count);
    ritz_stresses(problem, field, x, y, count, stresses);
    for (gsize i = 0; i < count; i++)
        values[i] = ritz_stress_size(stresses[i]);
}

void ritz_map_evaluate(const RitzMap *map, RitzQuantity quantity, gboolean error, const double *x,
                       const double *y, gsize count, double *values)
{
    g_return_if_fail(map && !(error && quantity == RITZ_QUANTITY_STRESS));
    const RitzResult *result = map->track->result;
    const RitzProblem *problem = result->solution->problem;
    const RitzField field = ritz_solution_field(result->solution, map->index);
    if (quantity == RITZ_QUANTITY_STRESS) {
        evaluate_stress(problem, &field, x, y, count, values);
        return;
    }
    const RitzField target =
        error ? ritz_target_field(result->target, map->index, result->solution) : (RitzField){0};
    const gboolean slope = quantity == RITZ_QUANTITY_SLOPE;
    double by_x[RITZ_BLOCK_POINTS] = {0}, by_y[RITZ_BLOCK_POINTS] = {0};
    for (gsize at = 0; at < count; at += RITZ_BLOCK_POINTS) {
        RitzSamples block = {x + at, y + at, MIN(count - at, RITZ_BLOCK_POINTS), {NULL}};
        double **own = block.slots + problem->symbols.first_slot[map->component];
        own[0] = slope ? NULL : values + at;
        own[1] = slope ? by_x : NULL;
        own[2] = slope ? by_y : NULL;
        ritz_field_evaluate(&field, block);
        if (error)
            ritz_field_subtract(&target, block, NULL);
        for (gsize i = 0; slope && i < block.count; i++)
            values[at + i] = hypot(by_x[i], by_y[i]);
    }
}

static const RitzSolution *solution_of(const RitzMap *map)
{
    return map->track->result->solution;
}

RitzPoint ritz_map_shift(const RitzMap *map, RitzPoint point)
{
    g_return_val_if_fail(map && solution_of(map)->problem->symbols.components == 2, point);
    const RitzField field = ritz_solution_field(solution_of(map), map->index);
    double shift[2];
    ritz_field_values(&field, &solution_of(map)->problem->symbols, &point.x, &point.y, 1, shift);
    return isfinite(shift[0] + shift[1]) ? (RitzPoint){shift[0], shift[1]} : (RitzPoint){0, 0};
}

static const RitzRegion *region_of(const RitzMap *map)
{
    return ritz_domain_region(solution_of(map)->problem->domain);
}

static gboolean has_triangles(const RitzMap *map)
{
    return solution_of(map)->basis.family == &ritz_family_triangles;
}

static gboolean has_pyramids(const RitzMap *map)
{
    return has_triangles(map) && solution_of(map)->basis.degree <= 1;
}

/* The pieces that the solution's mesh cuts a coarse edge into. */
static gsize own_cuts(const RitzMap *map)
{
    return solution_of(map)->basis.family->global ? 1 : solution_of(map)->n + 1;
}

static RitzLattice *elements_of(const RitzMap *map)
{
    return ritz_lattice_new(region_of(map), own_cuts(map), MAX(solution_of(map)->basis.degree, 1),
                            NULL, NULL, NULL);
}

/* While it can, the lattice cuts each element evenly, so that kinks are sharp and the ripple of an
 * error is caught in phase; else FALSE is returned. */
static gboolean cover_region(RitzMap *map, double pixels, gboolean ripples)
{
    const RitzRegion *region = region_of(map);
    const gboolean grid = region->rectangle && !has_triangles(map);
    const double cells = grid ? 1 : (double)region->triangle_count / 2;
    const double most = floor(sqrt(0.8 * RITZ_MAX_SURFACE_NODES / cells));
    const double across = fmax(pixels / (ripples ? RIPPLED_CELL : SMOOTH_CELL), LEAST_CUTS);
    const double wanted = fmin(across / sqrt(cells), most), own = (double)own_cuts(map);
    const double least = ripples ? 2.0 * MAX(solution_of(map)->basis.degree - 1, 1) : 1;
    double each = has_pyramids(map) && !ripples ? 1 : fmax(round(wanted / own), 1);
    if (ripples)
        each = fmin(fmax(2 * ceil(each / 2), fmin(least, 4)), 2 * floor(most / own / 2));
    else
        each = fmin(each, floor(most / own));
    const gboolean resolved = each >= 1 && own * each <= most && own <= 2 * wanted;
    const gsize cuts = (gsize)fmax(resolved ? own * each : wanted, 1);

    map->faceted = resolved && has_pyramids(map) && !ripples;
    map->line_cuts = grid ? cuts : (gsize)fmax(each, 1);
    map->surface = ritz_surface_new(
        grid ? ritz_lattice_grid(region->domain.low, region->domain.high, cuts, cuts, NULL)
             : ritz_lattice_new(region, cuts, 1, NULL, NULL, NULL));
    return resolved;
}

/* Slopes jump from one triangle to the next, so each gets nodes of its own, if they are not many.
 */
static gboolean cover_with_steps(RitzMap *map, double pixels)
{
    const RitzDomain *domain = &region_of(map)->domain;
    const gsize cells = solution_of(map)->space->cells;
    const guint32 least = MAX(solution_of(map)->basis.degree, 1);
    if (!has_triangles(map) || cells * ritz_split_width(least) > RITZ_MAX_SURFACE_NODES)
        return FALSE;
    const double wanted = pixels / SMOOTH_CELL / sqrt((double)cells / 2);
    guint32 cuts = least;
    while (least > 1 && cuts < wanted &&
           cells * ritz_split_width(cuts + 1) <= RITZ_MAX_SURFACE_NODES)
        cuts++;
    g_autoptr(RitzLattice) elements = elements_of(map);
    RitzLattice *split =
        elements ? ritz_lattice_split(elements, ritz_between(domain->low, domain->high, -1),
                                      ritz_between(domain->low, domain->high, 2), cuts)
                 : NULL;
    if (split && map->relief)
        ritz_lattice_add_risers(split, elements, cuts);
    map->surface = ritz_surface_new(split);
    map->faceted = has_pyramids(map);
    map->stepped = TRUE;
    map->line_cuts = cuts;
    return TRUE;
}

RitzPoint ritz_map_step_middle(const RitzMap *map, gsize node)
{
    g_return_val_if_fail(map && map->stepped, ((RitzPoint){0, 0}));
    const guint32 cuts = (guint32)map->line_cuts, width = ritz_split_width(cuts);
    const guint32 first = (guint32)node / width * width;
    const RitzLattice *lattice = map->surface.lattice;
    const RitzPoint half = ritz_between(ritz_lattice_node(lattice, first),
                                        ritz_lattice_node(lattice, first + cuts), 0.5);
    return ritz_between(half, ritz_lattice_node(lattice, first + width - 1), 1.0 / 3);
}

void ritz_map_sample(RitzMap *map, RitzQuantity quantity, gboolean error, double pixels)
{
    g_return_if_fail(map && !map->surface.lattice);
    const RitzSpace *space = solution_of(map)->space;
    const gboolean derived = quantity != RITZ_QUANTITY_VALUE;
    const gboolean steps = derived && !error && cover_with_steps(map, pixels);
    map->at_nodes = !steps && !cover_region(map, pixels, error || derived) && error;
    if (!map->surface.values)
        return;

    const RitzLattice *lattice = map->surface.lattice;
    const gsize count = lattice->node_count;
    g_autofree double *x = g_new(double, count);
    g_autofree double *y = g_new(double, count);
    for (gsize i = 0; i < count; i++) {
        RitzPoint at = {lattice->x[i], lattice->y[i]};
        if (map->at_nodes)
            at = space->kind->nearest_node(space, at);
        else if (steps)
            at = ritz_between(at, ritz_map_step_middle(map, i), INSIDE);
        x[i] = at.x;
        y[i] = at.y;
    }
    ritz_map_evaluate(map, quantity, error, x, y, count, map->surface.values);
    ritz_surface_mend(&map->surface);
}

/* Whole elements of a rectangle around a box, which it widens to them. */
static RitzLattice *grid_patch(RitzMap *map, RitzPoint low, RitzPoint high)
{
    const RitzPoint from = region_of(map)->domain.low, to = region_of(map)->domain.high;
    const double cuts = (double)own_cuts(map);
    const RitzPoint size = {(to.x - from.x) / cuts, (to.y - from.y) / cuts};
    const RitzPoint first = {fmax(round((low.x - from.x) / size.x), 0),
                             fmax(round((low.y - from.y) / size.y), 0)};
    const RitzPoint end = {fmin(round((high.x - from.x) / size.x), cuts),
                           fmin(round((high.y - from.y) / size.y), cuts)};
    map->line_cuts = own_cuts(map) * PATCH_CUTS;
    return ritz_lattice_grid((RitzPoint){from.x + first.x * size.x, from.y + first.y * size.y},
                             (RitzPoint){from.x + end.x * size.x, from.y + end.y * size.y},
                             (gsize)(end.x - first.x) * PATCH_CUTS,
                             (gsize)(end.y - first.y) * PATCH_CUTS, NULL);
}

static RitzLattice *triangle_patch(RitzMap *map, RitzPoint low, RitzPoint high)
{
    g_autoptr(RitzLattice) elements = elements_of(map);
    map->faceted = has_pyramids(map);
    map->line_cuts = map->faceted ? 1 : PATCH_CUTS;
    return elements ? ritz_lattice_split(elements, low, high, (guint32)map->line_cuts) : NULL;
}

static void cover_support(RitzMap *map, double pixels)
{
    const RitzSpace *space = solution_of(map)->space;
    const RitzDomain *domain = &region_of(map)->domain;
    RitzPoint low, high;
    space->kind->support(space, map->index, &low, &high);
    map->patch = high.x - low.x < SMALL_SUPPORT * (domain->high.x - domain->low.x) ||
                 high.y - low.y < SMALL_SUPPORT * (domain->high.y - domain->low.y);
    if (!map->patch) {
        cover_region(map, pixels, FALSE);
        return;
    }
    const RitzPoint from = ritz_between(low, high, -PATCH_MARGIN),
                    to = ritz_between(low, high, 1 + PATCH_MARGIN);
    map->surface =
        ritz_surface_new((has_triangles(map) ? triangle_patch : grid_patch)(map, from, to));
}

void ritz_map_sample_function(RitzMap *map, double pixels)
{
    g_return_if_fail(map && !map->surface.lattice);
    const RitzSpace *space = solution_of(map)->space;
    if (map->index >= space->unknowns) {
        cover_region(map, pixels, FALSE);
        if (map->surface.values)
            memset(map->surface.values, 0, map->surface.lattice->node_count * sizeof(double));
        return;
    }
    cover_support(map, pixels);
    if (!map->surface.values)
        return;
    const RitzLattice *lattice = map->surface.lattice;
    RitzSamples samples = {lattice->x, lattice->y, lattice->node_count, {NULL}};
    map->component = ritz_space_component(space, map->index);
    samples.slots[space->problem->symbols.first_slot[map->component]] = map->surface.values;
    ritz_space_function(space, map->index, samples);
    ritz_surface_mend(&map->surface);
}

void ritz_map_copy_surface(RitzMap *map, const RitzMap *from)
{
    g_return_if_fail(map && !map->surface.lattice && from);
    map->surface = ritz_surface_copy(&from->surface);
    map->line_cuts = from->line_cuts;
    map->faceted = from->faceted;
    map->stepped = from->stepped;
    map->at_nodes = from->at_nodes;
    map->powers = from->powers;
    map->patch = from->patch;
}

RitzRange ritz_maps_range(const RitzMap *maps, gsize count)
{
    RitzRange range = ritz_range_empty();
    for (const RitzMap *map = maps; map < maps + count; map++)
        if (map->surface.values)
            ritz_range_include(&range, map->surface.values, map->surface.lattice->node_count);
    return range;
}

double ritz_map_size(const RitzMap *map)
{
    const RitzRange range = ritz_maps_range(map, 1);
    return fmax(-range.low, range.high);
}
