#include "ui/plot/plane/body.h"

#include "ui/plot/figures/common.h"
#include "ui/plot/plane/stress.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* The largest displacement is drawn at most this share of the region's longer side. */
static const double MOST_SHIFT = 0.16;
/* A stress that varies by less than this share has no peak worth a mark. */
static const double LEAST_PEAK = 1e-6;

gboolean ritz_plot_shows_body(const RitzPlot *plot)
{
    return plot->view.components == RITZ_COMPONENTS_ALL && plot->view.derivative == 0 &&
           ritz_problem_is_elastic(plot->scene->problem);
}

static void find_shifts(RitzMap *map)
{
    const RitzSolution *solution = map->track->result->solution;
    const RitzLattice *lattice = map->surface.lattice;
    const RitzField field = ritz_solution_field(solution, map->index);
    const gsize count = lattice->node_count;
    g_autofree double *values = g_new(double, 2 * count);
    ritz_field_values(&field, &solution->problem->symbols, lattice->x, lattice->y, count, values);
    ritz_surface_mend(&(RitzSurface){map->surface.lattice, values});
    ritz_surface_mend(&(RitzSurface){map->surface.lattice, values + count});
    map->shifts = g_new0(RitzPoint, count);
    for (gsize i = 0; i < count; i++)
        map->shifts[i] = (RitzPoint){values[i], values[count + i]};
}

static double largest_shift(const RitzMap *map)
{
    double largest = 0;
    for (gsize i = 0; map->shifts && i < map->surface.lattice->node_count; i++)
        largest = fmax(largest, hypot(map->shifts[i].x, map->shifts[i].y));
    return largest;
}

/* The largest of 1, 2 and 5 times a power of ten that is at most `most`. */
static double round_down(double most)
{
    const double decade = pow(10, floor(log10(most))), lead = most / decade;
    return decade * (lead >= 5 ? 5 : lead >= 2 ? 2 : 1);
}

/* It holds still while it serves, so that the body can be seen to change. */
static double magnification_for(const RitzPlot *plot, const RitzPlot *previous, double largest)
{
    const RitzDomain *domain = plot->scene->problem->domain;
    const double most =
        MOST_SHIFT * fmax(domain->high.x - domain->low.x, domain->high.y - domain->low.y) / largest;
    const RitzMapGrid *before = previous ? previous->data : NULL;
    const double held = before ? before->maps[0].magnification : 0;
    if (!isfinite(most))
        return 1;
    if (plot->scene->problem->goal == RITZ_GOAL_MODES)
        return most;
    return held > most / 5 && held < 1.5 * most ? held : round_down(most);
}

static void make_room(RitzMapGrid *grid, const RitzMap *map, double swing)
{
    const RitzLattice *lattice = map->surface.lattice;
    for (gsize i = 0; map->shifts && i < lattice->node_count; i++) {
        const RitzPoint at = {lattice->x[i] + swing * map->magnification * map->shifts[i].x,
                              lattice->y[i] + swing * map->magnification * map->shifts[i].y};
        grid->low = (RitzPoint){MIN(grid->low.x, at.x), MIN(grid->low.y, at.y)};
        grid->high = (RitzPoint){MAX(grid->high.x, at.x), MAX(grid->high.y, at.y)};
    }
}

void ritz_body_deform(RitzPlot *plot, const RitzPlot *previous)
{
    RitzMapGrid *grid = plot->data;
    double largest = 0;
    for (RitzMap *map = grid->maps; map < grid->maps + grid->count; map++) {
        if (map->surface.values)
            find_shifts(map);
        largest = fmax(largest, largest_shift(map));
    }
    if (previous && plot->view.dragging && previous->scene->problem == plot->scene->problem) {
        grid->low = ((const RitzMapGrid *)previous->data)->low;
        grid->high = ((const RitzMapGrid *)previous->data)->high;
    }
    const double magnification = magnification_for(plot, previous, largest);
    for (RitzMap *map = grid->maps; map < grid->maps + grid->count; map++) {
        map->magnification = magnification;
        make_room(grid, map, 1);
        make_room(grid, map, plot->view.vibrating ? -1 : 0);
    }
    if (plot->scene->problem->goal == RITZ_GOAL_MODES) /* whose size means nothing */
        RITZ_LABEL_SET(grid->remark, _("Largest principal stress |σ|"));
    else
        g_snprintf(grid->remark, sizeof grid->remark, _("Displacements × %s"),
                   ritz_number_short(magnification, 3).text);
}

/* FALSE if the stress is the same everywhere. */
static gboolean find_peak(const RitzMap *map, RitzVector *peak)
{
    const RitzSurface *surface = &map->surface;
    double least = INFINITY;
    *peak = (RitzVector){.z = -INFINITY};
    for (guint32 i = 0; surface->values && i < surface->lattice->node_count; i++) {
        const RitzPoint at = map->stepped && map->faceted ? ritz_map_step_middle(map, i)
                                                          : ritz_lattice_node(surface->lattice, i);
        if (surface->values[i] > peak->z)
            *peak = (RitzVector){at.x, at.y, surface->values[i]};
        least = MIN(least, surface->values[i]);
    }
    return peak->z - least > LEAST_PEAK * least;
}

void ritz_body_state_peak(RitzMap *map)
{
    RitzVector peak;
    find_peak(map, &peak);
    g_autofree char *caption =
        g_strdup_printf("%s:  max |σ| = %s", map->caption, ritz_number_short(peak.z, 4).text);
    if (map->surface.values)
        RITZ_LABEL_SET(map->caption, caption);
}

void ritz_body_draw_peak(const RitzPlot *plot, const RitzMap *map, cairo_t *cr)
{
    const RitzStyle style = plot->layout.style;
    const RitzColour red = {0.88, 0.11, 0.14, 1};
    RitzVector peak;
    if (!find_peak(map, &peak))
        return;
    const RitzPoint at = ritz_map_pixel(plot, map, (RitzPoint){peak.x, peak.y});
    ritz_trace_mark(cr, RITZ_MARK_CIRCLE, at.x, at.y, 5 * style.scale);
    ritz_stroke_path(cr, &(RitzPen){red, .width = 1.5 * style.scale});
}

void ritz_body_read(const RitzMap *map, RitzPoint point, GPtrArray *lines)
{
    const int digits = 4;
    const RitzSolution *solution = map->track->result->solution;
    const RitzSymbols *symbols = &solution->problem->symbols;
    const char *x = symbols->coordinates[0], *y = symbols->coordinates[1];
    const RitzField field = ritz_solution_field(solution, map->index);
    const RitzPoint shift = ritz_map_shift(map, point);
    RitzStress stress;
    ritz_stresses(solution->problem, &field, &point.x, &point.y, 1, &stress);
    g_ptr_array_add(lines,
                    g_strdup_printf("%s = %s,  %s = %s", symbols->unknowns[0],
                                    ritz_number_short(shift.x, digits).text, symbols->unknowns[1],
                                    ritz_number_short(shift.y, digits).text));
    g_ptr_array_add(
        lines,
        g_strdup_printf("|σ| = %s", ritz_number_short(ritz_stress_size(stress), digits).text));
    const struct {
        const char *first, *second;
        double value;
    } parts[] = {{x, x, stress.xx}, {y, y, stress.yy}, {x, y, stress.xy}};
    const double rounding = 1e-10 * ritz_stress_size(stress);
    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++)
        g_ptr_array_add(
            lines, g_strdup_printf("σ%s%s = %s", parts[i].first, parts[i].second,
                                   ritz_number_short(
                                       fabs(parts[i].value) < rounding ? 0 : parts[i].value, digits)
                                       .text));
}
