/* Basis functions on their mesh: the first few, a central one, or the one under the pointer. */
#include "ui/plot/plane/functions.h"

#include "core/base/vector.h"
#include "core/domain/region.h"
#include "ui/plot/figures/common.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Values below this share of the peak count as 0. */
#define ZERO_LEVEL 1e-5
/* The middle of the region is preferred to a point that is not this much deeper inside. */
#define MIDDLE_BONUS 1.2

enum {
    SHADES = 7,
    GALLERY = 3, /* of a global basis alone, so many functions each way are shown */
};

/* Shades where sign · φ is positive, the deeper the higher. The first level is just above 0, so
 * that the whole support shows. */
static void draw_lobes(const RitzPlot *plot, const RitzFrame *frame, const RitzSurface *surface,
                       double size, RitzColour colour, cairo_t *cr)
{
    const RitzStyle style = plot->layout.style;
    RitzBands bands = {(ZERO_LEVEL - 1.0 / SHADES) * size, size / SHADES, SHADES + 1,
                       .skip_first = TRUE};
    for (guint i = 1; i <= SHADES; i++)
        bands.colours[i] =
            ritz_colour_mix(ritz_palette(style)->paper, colour, 0.1 + 0.9 * i / SHADES);
    ritz_contours_draw(surface, &bands, frame, style, cr);
}

void ritz_function_draw(const RitzPlot *plot, const RitzMap *map, RitzColour colour, cairo_t *cr)
{
    if (!map->surface.values)
        return;
    const gsize count = map->surface.lattice->node_count;
    RitzRange range = {0, 0};
    ritz_range_include(&range, map->surface.values, count);
    const double size = fmax(range.high, -range.low);
    if (size > 0)
        draw_lobes(plot, map->frame, &map->surface, size, colour, cr);
    if (-range.low > ZERO_LEVEL * size) {
        g_auto(RitzSurface) negated = ritz_surface_copy(&map->surface);
        ritz_scale(negated.values, -1, count);
        draw_lobes(plot, map->frame, &negated, size, ritz_palette(plot->layout.style)->muted, cr);
    }
}

/* In relief the function has its basis's colour where it is positive, and a paler one where it is
 * negative. It stands on the mesh, in a box that just holds it. */
static void prepare_relief(const RitzPlot *plot, RitzMap *map)
{
    const RitzLattice *lattice = map->surface.lattice;
    RitzRange x = ritz_range_empty(), y = x, z = {0, 0};
    ritz_range_include(&x, lattice->x, lattice->node_count);
    ritz_range_include(&y, lattice->y, lattice->node_count);
    ritz_range_include(&z, map->surface.values, lattice->node_count);
    const double size = ritz_range_valid(z) ? fmax(z.high, -z.low) : 1;
    map->box = (RitzCuboid){{x.low, y.low, z.low}, {x.high, y.high, fmax(z.high, z.low + size)}};

    const RitzStyle style = plot->layout.style;
    const RitzColour white = {1, 1, 1, 1}, own = ritz_track_pen(plot, map->track).colour;
    const RitzColour colour = ritz_colour_mix(own, white, style.theme == RITZ_THEME_DARK ? 0 : 0.3);
    const RitzColour ground =
        ritz_colour_mix(ritz_palette(style)->paper, ritz_palette(style)->muted,
                        style.theme == RITZ_THEME_DARK ? 0.45 : 0.08);
    const double zero = ZERO_LEVEL * size;
    map->bands = (RitzBands){-3 * zero, 2 * zero, 3,
                             .colours = {ritz_colour_mix(colour, white, 0.55), ground, colour}};
}

static void sample_function(const RitzPlot *plot, const RitzPlot *previous, RitzMap *map)
{
    if (!ritz_map_grid_reuse(plot, previous, map))
        ritz_map_sample_function(map, ritz_map_grid_pixels(plot));
    if (map->relief && map->surface.values)
        prepare_relief(plot, map);
}

RitzMap ritz_function_map(const RitzPlot *plot, const RitzMap *like, gsize index)
{
    RitzMap map = {like->track, like->frame, .index = index, .relief = like->relief};
    sample_function(plot, NULL, &map);
    return map;
}

void ritz_functions_sample(RitzPlot *plot, const RitzPlot *previous)
{
    RitzMapGrid *grid = plot->data;
    for (gsize i = 0; i < grid->count; i++)
        sample_function(plot, previous, &grid->maps[i]);
}

void ritz_function_draw_mesh(const RitzPlot *plot, const RitzMap *map, cairo_t *cr)
{
    const RitzColour line = ritz_palette(plot->layout.style)->muted;
    if (!ritz_map_draw_mesh(plot, map, (RitzMapLook){1, .mesh = ritz_colour_fade(line, 0.7)}, cr)) {
        ritz_map_trace_region(plot, map, cr);
        ritz_fill_path(cr, ritz_colour_fade(line, 0.16));
    }
    ritz_map_draw_border(plot, map, 1, cr);
}

/* A function too small to see is marked by a dot. */
static void draw_on_mesh(const RitzPlot *plot, const RitzMap *map, cairo_t *cr)
{
    if (map->relief) {
        ritz_map_draw(plot, map, (RitzMapLook){1, .mesh = {0.08, 0.1, 0.14, 0.8}}, cr);
        return;
    }
    const RitzFrame *frame = map->frame;
    const RitzSpace *space = map->track->result->solution->space;
    const RitzColour colour = ritz_track_pen(plot, map->track).colour;
    ritz_function_draw(plot, map, colour, cr);
    ritz_function_draw_mesh(plot, map, cr);
    if (map->index >= space->unknowns)
        return;
    RitzPoint low, high;
    space->kind->support(space, map->index, &low, &high);
    const double left = ritz_axis_pixel(&frame->x, low.x),
                 right = ritz_axis_pixel(&frame->x, high.x);
    if (right - left < 6)
        ritz_draw_outlined_mark(
            cr, plot->layout.style, &(RitzPen){.colour = colour}, (left + right) / 2,
            ritz_axis_pixel(&frame->y, (low.y + high.y) / 2), 3 * plot->layout.style.scale);
}

/* The middle of the region; or if that is in a hole or a notch, the probe that has the most others
 * close by. */
static RitzPoint inner_point(const RitzRegion *region)
{
    const RitzDomain *domain = &region->domain;
    const RitzPoint middle = ritz_between(domain->low, domain->high, 0.5);
    const double near = 0.3 * domain->length;
    RitzPoint best = middle;
    double most = 0;
    for (gssize i = -1; i < RITZ_PROBES; i++) {
        const RitzPoint at = i < 0 ? middle : (RitzPoint){domain->probe_x[i], domain->probe_y[i]};
        double crowd = 0;
        for (gsize k = 0; k < RITZ_PROBES; k++) {
            const double dx = domain->probe_x[k] - at.x, dy = domain->probe_y[k] - at.y;
            crowd += MAX(1 - (dx * dx + dy * dy) / (near * near), 0);
        }
        crowd *= i >= 0 ? 1 : ritz_region_contains(region, at) ? MIDDLE_BONUS : 0;
        if (crowd > most) {
            most = crowd;
            best = at;
        }
    }
    return best;
}

gsize ritz_usual_function(const RitzSolution *solution)
{
    const RitzRegion *region = ritz_domain_region(solution->problem->domain);
    if (solution->basis.family->global)
        return solution->unknowns - 1;
    const gssize central = ritz_plane_unknown_at(solution->space, inner_point(region));
    return central >= 0 ? (gsize)central : solution->unknowns / 2;
}

void ritz_function_add(RitzPlot *plot, const RitzTrack *track, gsize index)
{
    g_autofree char *name = ritz_function_symbol(track->result->solution, index);
    ritz_map_grid_add(plot, track, index, name);
}

/* The first few functions of a global basis: of a product, so many each way. */
static void add_gallery(RitzPlot *plot, const RitzTrack *track)
{
    const RitzSpace *space = track->result->solution->space;
    RitzMapGrid *grid = plot->data;
    const gboolean product =
        space->axes[0] && space->axes[0]->count * space->axes[1]->count == space->unknowns;
    const gsize row = product ? space->axes[0]->count : GALLERY, side = MIN(row, GALLERY);
    for (gsize i = 0; i < side * side && i / side * row + i % side < space->unknowns; i++)
        ritz_function_add(plot, track, i / side * row + i % side);
    if (grid->count == 0)
        ritz_map_grid_add(plot, track, 0, "");
    grid->columns = product ? MIN(side, grid->count) : 0;
    ritz_plot_add_key(plot, track);
}

static void arrange_basis(RitzPlot *plot, const RitzPlot *previous)
{
    const RitzTrack *focus = ritz_scene_focus(plot->scene, plot->view.focus);
    ritz_map_grid_new(plot, draw_on_mesh);
    if (ritz_scene_solved(plot->scene) == 1 && focus->basis.family->global) {
        add_gallery(plot, focus);
    } else {
        for (const RitzTrack *track = NULL; ritz_next_track(plot, 0, &track);)
            ritz_map_grid_add(plot, track, ritz_usual_function(track->result->solution), NULL);
    }
    ritz_functions_sample(plot, previous);
    ritz_map_grid_arrange(plot, _("Basis functions"));
}

static void draw_card(const RitzPlot *plot, const RitzMap *map, cairo_t *cr)
{
    const RitzFrame *frame = map->frame;
    const RitzResult *result = map->track->result;
    const RitzPoint anchor = ritz_space_anchor(result->solution->space, map->index);
    g_autofree char *phi = ritz_function_symbol(result->solution, map->index);
    g_autofree char *function =
        isnan(anchor.x) ? g_strdup(phi)
                        : g_strdup_printf(_("%s at %s"), phi, ritz_point_text(anchor).text);
    g_autofree char *coefficient =
        ritz_coefficient_text(result, ritz_plot_mode(plot, result), map->index);

    if (map->relief) {
        ritz_text_card(cr, plot->layout.style, (const char *[]){function, coefficient}, NULL, 2,
                       frame->area.x + frame->area.width, frame->area.y,
                       (RitzRect){2, 2, plot->layout.width - 4, plot->layout.height - 4});
        return;
    }
    /* The card stands clear of the function, above or below it. */
    RitzPoint low, high;
    result->solution->space->kind->support(result->solution->space, map->index, &low, &high);
    const double top = ritz_axis_pixel(&frame->y, high.y),
                 bottom = ritz_axis_pixel(&frame->y, low.y);
    const double height = plot->layout.height,
                 least = 3.5 * ritz_text_height(plot->layout.style, RITZ_FONT_LABEL);
    const gboolean above = top > height - bottom;
    const double room = fmax(above ? top : height - bottom, least);
    ritz_text_card(cr, plot->layout.style, (const char *[]){function, coefficient}, NULL, 2,
                   ritz_axis_pixel(&frame->x, low.x), above ? top : bottom,
                   (RitzRect){2, above ? 2 : height - room, plot->layout.width - 4, room - 2});
}

static void overlay_basis(const RitzPlot *plot, cairo_t *cr)
{
    const RitzMapGrid *grid = plot->data;
    const RitzHit lit = plot->view.lit;
    for (gsize i = 0; i < grid->count && lit.kind == RITZ_HIT_FUNCTION; i++) {
        const RitzMap *shown = &grid->maps[i];
        if (shown->frame->track != lit.track ||
            lit.index >= shown->track->result->solution->unknowns ||
            (shown->track->basis.family->global && lit.index != shown->index))
            continue;
        g_auto(RitzMap) map = ritz_function_map(plot, shown, lit.index);
        cairo_save(cr);
        if (grid->relief)
            ritz_map_grid_clip(plot, &map, cr);
        else
            ritz_frame_clip(map.frame, cr, 0);
        ritz_use_colour(cr, ritz_palette(plot->layout.style)->paper);
        cairo_paint(cr);
        draw_on_mesh(plot, &map, cr);
        cairo_restore(cr);
        draw_card(plot, &map, cr);
    }
}

/* In relief a function is picked on the floor, since pointing changes what stands on it. A patch
 * would run away from the pointer, and so picks nothing. */
static RitzHit hit_basis(const RitzPlot *plot, double x, double y)
{
    const RitzMapGrid *grid = plot->data;
    RitzPoint point;
    const RitzFrame *frame = ritz_layout_frame_at(&plot->layout, x, y);
    const RitzMap *map = frame ? &grid->maps[frame - plot->layout.frames] : NULL;
    if (map && map->track->basis.family->global && ritz_map_grid_point(plot, x, y, &point))
        return (RitzHit){RITZ_HIT_FUNCTION, frame->track, map->index, 0};
    if (!map || !grid->relief)
        return ritz_map_grid_hit(plot, x, y);
    const RitzCamera camera = ritz_map_camera(plot, map);
    point = ritz_camera_point(&camera, (RitzPoint){x, y}, 0);
    const gssize unknown = map->patch || !isfinite(point.x + point.y)
                               ? -1
                               : ritz_plane_unknown_at(map->track->result->solution->space, point);
    return unknown < 0 ? (RitzHit){.kind = RITZ_HIT_NOTHING}
                       : (RitzHit){RITZ_HIT_FUNCTION, frame->track, (gsize)unknown, 0};
}

static char *summarise_basis(const RitzPlot *plot)
{
    g_autofree char *bases = ritz_plot_list_bases(plot);
    return g_strdup_printf(_("The mesh and a basis function at n = %u (%s)."),
                           (guint)plot->scene->n, bases);
}

const RitzFigure ritz_figure_plane_basis = {
    N_("Basis functions"), arrange_basis, ritz_map_grid_draw,
    overlay_basis,         hit_basis,     summarise_basis};
