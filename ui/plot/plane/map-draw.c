#include "ui/plot/plane/map-grid.h"

#include "core/domain/region.h"
#include "ui/plot/plane/surface/raster.h"
#include "ui/plot/plane/surface/relief.h"

#include <math.h>

/* In pixels at scale 1: the least element whose lines are drawn, and the least map whose marks have
 * their full size. */
static const double LEAST_ELEMENT = 3.5, FULL_MAP = 240, LEAST_MARK_SCALE = 0.6;

/* In pixels: the pieces of a line that bends with the surface. */
static const double LINE_STEP = 4;

typedef struct {
    const RitzPlot *plot;
    const RitzMap *map;
    double swing;
    RitzCamera camera; /* in relief */
} Drawing;

static const RitzMapGrid *grid_of(const RitzPlot *plot)
{
    return plot->data;
}

static gboolean has_axes(const RitzPlot *plot, const RitzMap *map)
{
    return ritz_cuboid_is_labelled((RitzSize){map->frame->area.width, map->frame->area.height},
                                   plot->layout.style);
}

/* How far the region reaches from its middle. */
static double radius_of(const RitzDomain *domain)
{
    const RitzPoint middle = ritz_between(domain->low, domain->high, 0.5);
    double radius = 0;
    for (const RitzPart *side = domain->parts; side < domain->parts + domain->part_count; side++)
        for (gsize i = 0; i < side->site.count; i++)
            radius = fmax(radius, ritz_apart(side->site.points[i], middle));
    return radius;
}

/* Without axes only the region has to fit, and not the corners of its box. */
RitzCamera ritz_map_camera(const RitzPlot *plot, const RitzMap *map)
{
    RitzCuboid box = map->box;
    if (!has_axes(plot, map) && !map->patch) {
        const RitzVector middle = ritz_vector_between(box.low, box.high, 0.5);
        const double half = radius_of(plot->scene->problem->domain) / G_SQRT2;
        box = (RitzCuboid){{middle.x - half, middle.y - half, box.low.z},
                           {middle.x + half, middle.y + half, box.high.z}};
    }
    return ritz_camera_new(box, ritz_view_angles(&plot->view),
                           ritz_cuboid_room(map->frame->area, plot->layout.style));
}

static Drawing drawing_of(const RitzPlot *plot, const RitzMap *map, double swing)
{
    return (Drawing){plot, map, swing,
                     map->relief ? ritz_map_camera(plot, map) : (RitzCamera){.unit = 0}};
}

gboolean ritz_map_is_marked(const RitzPlot *plot, RitzRect area)
{
    const double least = LEAST_MARK_SCALE * FULL_MAP * plot->layout.style.scale;
    return !ritz_border_is_plain(&grid_of(plot)->border) &&
           (grid_of(plot)->keyed || fmax(area.width, area.height) >= least);
}

RitzStyle ritz_map_mark_style(RitzStyle style, RitzRect area)
{
    style.scale *=
        CLAMP(fmax(area.width, area.height) / (FULL_MAP * style.scale), LEAST_MARK_SCALE, 1);
    return style;
}

/* Placings, whose data is a Drawing. In relief the first is on the floor. */
static RitzPoint at_rest(RitzPoint point, gconstpointer data)
{
    const Drawing *drawing = data;
    const RitzFrame *frame = drawing->map->frame;
    if (!drawing->map->relief)
        return (RitzPoint){ritz_axis_pixel(&frame->x, point.x),
                           ritz_axis_pixel(&frame->y, point.y)};
    const RitzVector pixel = ritz_camera_project(
        &drawing->camera, (RitzVector){point.x, point.y, drawing->map->box.low.z});
    return (RitzPoint){pixel.x, pixel.y};
}

static RitzPoint displaced(RitzPoint point, gconstpointer data)
{
    const Drawing *drawing = data;
    const RitzMap *map = drawing->map;
    if (map->shifts) {
        const RitzPoint shift = ritz_map_shift(map, point);
        point.x += drawing->swing * map->magnification * shift.x;
        point.y += drawing->swing * map->magnification * shift.y;
    }
    return at_rest(point, data);
}

static RitzPoint on_surface(RitzPoint point, gconstpointer data)
{
    const Drawing *drawing = data;
    if (!drawing->map->relief)
        return displaced(point, data);
    const double z = drawing->swing * ritz_surface_near(&drawing->map->surface, point);
    const RitzVector pixel =
        ritz_camera_project(&drawing->camera, (RitzVector){point.x, point.y, z});
    return (RitzPoint){pixel.x, pixel.y};
}

RitzPoint ritz_map_pixel(const RitzPlot *plot, const RitzMap *map, RitzPoint point)
{
    const Drawing drawing = drawing_of(plot, map, 1);
    return on_surface(point, &drawing);
}

/* The lines of the mesh that reach into a box, as pairs of RitzVector. Each is in `most` pieces, or
 * among triangles in fewer if those would be shorter than `step`. */
static GArray *mesh_lines(const RitzSpace *space, gsize most, double step, RitzVector low,
                          RitzVector high)
{
    g_autoptr(GArray) ends = g_array_new(FALSE, FALSE, sizeof(RitzPoint));
    GArray *lines = g_array_new(FALSE, FALSE, sizeof(RitzVector));
    if (!space->basis.family->global)
        space->kind->add_mesh_lines(space, ends);
    for (guint i = 0; i < ends->len; i += 2) {
        const RitzPoint a = g_array_index(ends, RitzPoint, i),
                        b = g_array_index(ends, RitzPoint, i + 1);
        if (MAX(a.x, b.x) < low.x || MIN(a.x, b.x) > high.x || MAX(a.y, b.y) < low.y ||
            MIN(a.y, b.y) > high.y)
            continue;
        const gsize cuts = space->basis.family == &ritz_family_triangles
                               ? MIN(1 + (gsize)(ritz_apart(a, b) / step), most)
                               : most;
        for (gsize k = 0; k < cuts; k++) {
            const RitzPoint from = ritz_between(a, b, (double)k / (double)cuts),
                            to = ritz_between(a, b, (double)(k + 1) / (double)cuts);
            g_array_append_vals(lines, (RitzVector[]){{from.x, from.y, 0}, {to.x, to.y, 0}}, 2);
        }
    }
    return lines;
}

/* Its width is 0 if the lines would merge. `unit` is the pixels to a unit of length. */
static RitzPen mesh_pen(const Drawing *drawing, RitzColour colour, double unit)
{
    const RitzSolution *solution = drawing->map->track->result->solution;
    const double scale = drawing->plot->layout.style.scale;
    const double area = ritz_domain_region(solution->problem->domain)->area;
    const double pixels = sqrt(area / (double)solution->space->cells) * unit / scale;
    const gboolean shown = colour.alpha > 0 && pixels >= LEAST_ELEMENT;
    return (RitzPen){colour, .width = shown ? fmin(0.3 + pixels / 30, 0.9) * scale : 0};
}

/* Draws lines on a flat map. They are pairs of RitzVector. */
static void stroke_lines(const Drawing *drawing, const GArray *lines, const RitzPen *pen,
                         cairo_t *cr)
{
    const gboolean print = drawing->plot->layout.style.theme == RITZ_THEME_PRINT;
    g_autoptr(RitzRaster) raster =
        print || lines->len == 0 ? NULL
                                 : ritz_raster_new(drawing->map->frame->area, NULL, FALSE, cr);
    RitzPoint last = {NAN, NAN}, to = last;
    for (guint i = 0; i < lines->len; i += 2) {
        const RitzVector a = g_array_index(lines, RitzVector, i),
                         b = g_array_index(lines, RitzVector, i + 1);
        const gboolean joined = a.x == last.x && a.y == last.y;
        const RitzPoint from = joined ? to : displaced((RitzPoint){a.x, a.y}, drawing);
        last = (RitzPoint){b.x, b.y};
        to = displaced(last, drawing);
        if (raster) {
            ritz_raster_line(raster, from, to, pen);
            continue;
        }
        if (!joined)
            cairo_move_to(cr, from.x, from.y);
        cairo_line_to(cr, to.x, to.y);
    }
    if (raster)
        ritz_raster_paint(raster, cr);
    ritz_use_pen(cr, pen);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    cairo_stroke(cr);
}

gboolean ritz_map_draw_mesh(const RitzPlot *plot, const RitzMap *map, RitzMapLook look, cairo_t *cr)
{
    const Drawing drawing = drawing_of(plot, map, look.swing);
    const RitzRange x = map->frame->x.range, y = map->frame->y.range;
    const double unit = map->frame->area.width / (x.high - x.low);
    const RitzPen pen = mesh_pen(&drawing, look.mesh, unit);
    if (pen.width == 0)
        return FALSE;
    const double spare = map->shifts ? INFINITY : 0;
    g_autoptr(GArray) lines =
        mesh_lines(map->track->result->solution->space, map->shifts ? map->line_cuts : 1,
                   2 * LINE_STEP / unit, (RitzVector){x.low - spare, y.low - spare, 0},
                   (RitzVector){x.high + spare, y.high + spare, 0});
    stroke_lines(&drawing, lines, &pen, cr);
    return TRUE;
}

void ritz_map_trace_region(const RitzPlot *plot, const RitzMap *map, cairo_t *cr)
{
    const Drawing drawing = drawing_of(plot, map, 1);
    ritz_border_trace(plot->scene->problem->domain, (RitzPlacing){at_rest, &drawing, NULL}, cr);
}

static RitzPen rim_pen(RitzStyle style)
{
    return (RitzPen){ritz_palette(style)->ink,
                     .width = style.theme == RITZ_THEME_PRINT ? 0.9 : 1.5 * style.scale};
}

void ritz_map_draw_border(const RitzPlot *plot, const RitzMap *map, double swing, cairo_t *cr)
{
    const Drawing drawing = drawing_of(plot, map, swing);
    const RitzBorder *border = &grid_of(plot)->border;
    const RitzStyle style = ritz_map_mark_style(plot->layout.style, map->frame->area);
    const RitzPlacing placing = {displaced, &drawing, at_rest};
    if (!ritz_map_is_marked(plot, map->frame->area)) {
        const RitzPen pen = rim_pen(plot->layout.style);
        ritz_use_pen(cr, &pen);
        cairo_set_line_join(cr, CAIRO_LINE_JOIN_MITER);
        ritz_border_trace(border->domain, placing, cr);
        cairo_stroke(cr);
    } else {
        ritz_border_draw(border, placing, style, cr);
    }
    ritz_border_draw_points(border, placing, style, cr);
}

/* Where the nodes of the map's surface are drawn, with their depths. Free them. */
static RitzVector *node_pixels(const Drawing *drawing)
{
    const RitzMap *map = drawing->map;
    RitzVector *pixels = g_new(RitzVector, map->surface.lattice->node_count);
    for (guint32 i = 0; i < map->surface.lattice->node_count; i++) {
        const RitzVector node = ritz_surface_node(&map->surface, i);
        if (!map->shifts) {
            pixels[i] = ritz_camera_project(&drawing->camera, node);
            continue;
        }
        const RitzPoint pixel = at_rest((RitzPoint){node.x + map->magnification * map->shifts[i].x,
                                                    node.y + map->magnification * map->shifts[i].y},
                                        drawing);
        pixels[i] = (RitzVector){pixel.x, pixel.y, 0};
    }
    return pixels;
}

gboolean ritz_map_pick(const RitzPlot *plot, const RitzMap *map, RitzPoint pixel, RitzPoint *point)
{
    if (!map->relief && !map->shifts) {
        *point = (RitzPoint){ritz_axis_value(&map->frame->x, pixel.x),
                             ritz_axis_value(&map->frame->y, pixel.y)};
        return ritz_region_contains(ritz_domain_region(plot->scene->problem->domain), *point);
    }
    if (!map->surface.values)
        return FALSE;
    const Drawing drawing = drawing_of(plot, map, 1);
    g_autofree RitzVector *pixels = node_pixels(&drawing);
    return ritz_surface_pick(&map->surface, pixels, pixel, point);
}

static RitzPen nodal_pen(const RitzPlot *plot, const RitzMap *map)
{
    const RitzStyle style = ritz_map_mark_style(plot->layout.style, map->frame->area);
    const RitzColour zero = map->bands.colours[map->bands.count / 2];
    const double ink = zero.red + zero.green + zero.blue > 1.5 ? 0.1 : 0.95;
    return (RitzPen){{ink, ink, ink, 1}, .width = 1.6 * style.scale};
}

/* The surface as it is at this moment of a vibration, and where a body has gone. */
static RitzSurface moved_surface(const RitzMap *map, double swing)
{
    const RitzSurface surface = ritz_surface_copy(&map->surface);
    for (gsize i = 0; i < surface.lattice->node_count; i++) {
        surface.values[i] *= map->shifts ? fabs(swing) : swing;
        if (map->shifts) {
            surface.lattice->x[i] += swing * map->magnification * map->shifts[i].x;
            surface.lattice->y[i] += swing * map->magnification * map->shifts[i].y;
        }
    }
    return surface;
}

/* The body as it was, dashed. It goes over the colours, or they would hide most of it. */
static void draw_rest(const Drawing *drawing, cairo_t *cr)
{
    const RitzStyle style = drawing->plot->layout.style;
    const RitzPalette *palette = ritz_palette(style);
    ritz_map_trace_region(drawing->plot, drawing->map, cr);
    ritz_use_pen(cr, &(RitzPen){ritz_colour_fade(palette->paper, 0.6), .width = style.scale});
    cairo_stroke_preserve(cr);
    ritz_stroke_path(cr, &(RitzPen){palette->ink, style.scale, .dash = RITZ_DASH_SHORT});
}

static void draw_flat(const Drawing *drawing, RitzMapLook look, cairo_t *cr)
{
    const RitzPlot *plot = drawing->plot;
    const RitzMap *map = drawing->map;
    g_auto(RitzSurface) moved =
        look.swing != 1 || map->shifts ? moved_surface(map, look.swing) : (RitzSurface){0};
    ritz_contours_draw(moved.values ? &moved : &map->surface, &map->bands, map->frame,
                       plot->layout.style, cr);
    ritz_map_draw_mesh(plot, map, look, cr);
    if (look.nodal) {
        g_autoptr(GArray) lines = ritz_surface_nodal_lines(&map->surface);
        const RitzPen pen = nodal_pen(plot, map);
        stroke_lines(drawing, lines, &pen, cr);
    }
    if (map->shifts)
        draw_rest(drawing, cr);
    ritz_map_draw_border(plot, map, look.swing, cr);
}

/* The axes, and on their floor the region with its marks. */
static void draw_stage(const Drawing *drawing, cairo_t *cr)
{
    const RitzPlot *plot = drawing->plot;
    const RitzMap *map = drawing->map;
    const RitzStyle style = plot->layout.style;
    const RitzBorder *border = &grid_of(plot)->border;
    const char *const *coordinates = plot->scene->problem->symbols.coordinates;
    const RitzCuboidAxes axes = {{coordinates[0], coordinates[1], map->name ? map->name : ""},
                                 grid_of(plot)->powers};
    if (has_axes(plot, map))
        ritz_cuboid_draw(&drawing->camera, &axes, style, cr);
    if (map->patch)
        return;
    ritz_map_trace_region(plot, map, cr);
    ritz_fill_path(cr, ritz_colour_fade(ritz_palette(style)->muted, 0.13));
    if (grid_of(plot)->keyed && !ritz_border_is_plain(border))
        ritz_border_draw(border, (RitzPlacing){at_rest, drawing, NULL},
                         ritz_map_mark_style(style, map->frame->area), cr);
}

static void draw_relief(const Drawing *drawing, RitzMapLook look, cairo_t *cr)
{
    const RitzPlot *plot = drawing->plot;
    const RitzMap *map = drawing->map;
    const RitzSpace *space = map->track->result->solution->space;
    const RitzStyle style = plot->layout.style;
    const RitzPen mesh = mesh_pen(drawing, look.mesh, drawing->camera.unit);
    /* The elements of such a patch are loose, so its rim is their mesh. */
    const gboolean loose = map->patch && space->basis.family == &ritz_family_triangles;
    g_autoptr(GArray) lines =
        mesh.width > 0 && !loose && !map->stepped
            ? mesh_lines(space, map->line_cuts, LINE_STEP / drawing->camera.unit, map->box.low,
                         map->box.high)
            : NULL;
    g_autoptr(GArray) lifted =
        lines ? ritz_surface_lift(&map->surface, ritz_domain_region(space->problem->domain), lines)
              : NULL;
    g_autoptr(GArray) nodal = look.nodal ? ritz_surface_nodal_lines(&map->surface) : NULL;
    RitzRelief relief = {&map->surface,
                         &map->bands,
                         look.swing,
                         map->faceted,
                         {lifted, mesh},
                         {nodal, nodal_pen(plot, map)},
                         map->patch ? mesh : rim_pen(ritz_map_mark_style(style, map->frame->area))};
    relief.rim.width *= 0.8;

    draw_stage(drawing, cr);
    ritz_relief_draw(&relief, &drawing->camera, map->frame->area, style, cr);
    if (grid_of(plot)->keyed)
        ritz_border_draw_points(&grid_of(plot)->border, (RitzPlacing){on_surface, drawing, NULL},
                                ritz_map_mark_style(style, map->frame->area), cr);
}

void ritz_map_draw(const RitzPlot *plot, const RitzMap *map, RitzMapLook look, cairo_t *cr)
{
    g_return_if_fail(plot && map && cr);
    const Drawing drawing = drawing_of(plot, map, look.swing);
    if (map->surface.values)
        (map->relief ? draw_relief : draw_flat)(&drawing, look, cr);
}
