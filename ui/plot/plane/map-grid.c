#include "ui/plot/plane/map-grid.h"

#include "ui/plot/figures/common.h"

#include <math.h>

static void free_grid(gpointer data)
{
    RitzMapGrid *grid = data;
    for (gsize i = 0; i < grid->count; i++)
        ritz_map_clear(&grid->maps[i]);
    ritz_border_clear(&grid->border);
    g_free(grid);
}

RitzMapGrid *ritz_map_grid_new(RitzPlot *plot, RitzDrawMap draw_map)
{
    RitzMapGrid *grid = plot->data = g_new0(RitzMapGrid, 1);
    plot->free_data = free_grid;
    grid->draw_map = draw_map;
    grid->relief = plot->view.map == RITZ_MAP_SURFACE;
    grid->border = ritz_border_of(plot->scene->problem);
    grid->low = plot->scene->problem->domain->low;
    grid->high = plot->scene->problem->domain->high;
    return grid;
}

RitzMap *ritz_map_grid_add(RitzPlot *plot, const RitzTrack *track, gsize index, const char *caption)
{
    g_return_val_if_fail(track->result != NULL, NULL);
    RitzMapGrid *grid = plot->data;
    if (grid->count == (grid->bars == RITZ_BARS_OWN ? RITZ_MAX_FRAMES / 2 : RITZ_MAX_MAPS))
        return NULL;
    RitzMap *map = &grid->maps[grid->count];
    *map = (RitzMap){track, &plot->layout.frames[grid->count++], .index = index,
                     .relief = grid->relief};
    g_autofree char *label = ritz_track_label(plot, track);
    RITZ_LABEL_SET(map->caption, caption ? caption : label);
    return map;
}

double ritz_map_grid_pixels(const RitzPlot *plot)
{
    const double relief_share = 0.7, most_in_relief = 480; /* lighting hides the cells */
    const RitzMapGrid *grid = plot->data;
    const RitzLayout *layout = &plot->layout;
    double pixels =
        fmin(layout->height, sqrt(layout->width * layout->height / (double)grid->count));
    if (grid->relief)
        pixels = fmin(relief_share * pixels, most_in_relief);
    /* Half the nodes, while n is dragged. An error keeps all, or its ripple would come and go. */
    if (plot->view.dragging && !plot->view.still && plot->figure == &ritz_figure_plane_solution)
        pixels /= G_SQRT2;
    const gboolean sharp = layout->style.theme == RITZ_THEME_PRINT ||
                           (!grid->relief && ritz_range_valid(plot->view.zoom_x));
    return sharp ? 2 * pixels : pixels;
}

gboolean ritz_map_grid_reuse(const RitzPlot *plot, const RitzPlot *previous, RitzMap *map)
{
    const RitzMapGrid *grid = plot->data, *before = previous ? previous->data : NULL;
    if (!before || before->count != grid->count || before->relief != grid->relief ||
        before->powers != grid->powers || previous->view.components != plot->view.components ||
        ritz_map_grid_pixels(previous) != ritz_map_grid_pixels(plot))
        return FALSE;
    const RitzMap *old = &before->maps[map - grid->maps];
    if (old->track->result != map->track->result || old->index != map->index ||
        old->component != map->component)
        return FALSE;
    ritz_map_copy_surface(map, old);
    return TRUE;
}

/* A surface is lit, so it is pale at 0 even in the dark. */
RitzBands ritz_map_grid_bands(const RitzPlot *plot, RitzRange range, guint most, gboolean diverging)
{
    const gboolean relief = ((const RitzMapGrid *)plot->data)->relief;
    return ritz_bands_over(range, most, diverging,
                           relief ? (RitzStyle){RITZ_THEME_LIGHT, 1} : plot->layout.style);
}

const RitzMap *ritz_map_grid_point(const RitzPlot *plot, double x, double y, RitzPoint *point)
{
    const RitzMapGrid *grid = plot->data;
    const RitzFrame *frame = ritz_layout_frame_at(&plot->layout, x, y);
    if (!frame || frame >= plot->layout.frames + grid->count)
        return NULL;
    const RitzMap *map = &grid->maps[frame - plot->layout.frames];
    return ritz_map_pick(plot, map, (RitzPoint){x, y}, point) ? map : NULL;
}

RitzHit ritz_map_grid_hit(const RitzPlot *plot, double x, double y)
{
    RitzPoint point;
    const RitzMap *map = ritz_map_grid_point(plot, x, y, &point);
    const gssize unknown =
        map ? ritz_plane_unknown_at(map->track->result->solution->space, point) : -1;
    return unknown < 0 ? (RitzHit){.kind = RITZ_HIT_NOTHING}
                       : (RitzHit){RITZ_HIT_FUNCTION, map->frame->track, (gsize)unknown, 0};
}

static void draw_bar(const RitzBands *bands, RitzRect area, cairo_t *cr)
{
    for (guint i = 0; i < bands->count; i++) {
        const double height = round(area.height * (bands->count - i) / bands->count);
        ritz_rect_fill((RitzRect){area.x, area.y, area.width, height}, bands->colours[i], cr);
    }
}

double ritz_map_grid_draw_foot(const RitzPlot *plot, RitzRect room, cairo_t *cr)
{
    const RitzMapGrid *grid = plot->data;
    const RitzStyle style = plot->layout.style;
    const gboolean marked = !ritz_border_is_plain(&grid->border) || grid->border.point_count > 0;
    double height = grid->keyed && marked ? ritz_border_legend(&grid->border, style, room, cr) : 0;
    const RitzLettering lettering = {RITZ_FONT_SMALL, ritz_palette(style)->ink, 0.5,
                                     .max_width = room.width};
    if (*grid->remark)
        height += ritz_text_draw(cr, style, lettering, grid->remark, room.x + room.width / 2,
                                 room.y + height)
                      .height;
    return height;
}

void ritz_map_grid_clip(const RitzPlot *plot, const RitzMap *map, cairo_t *cr)
{
    const double scale = plot->layout.style.scale;
    const RitzMapGrid *grid = plot->data;
    const RitzRect area = map->frame->area;
    if (!grid->relief) {
        ritz_frame_clip(map->frame, cr, ritz_border_is_plain(&grid->border) ? scale : 2 * scale);
        return;
    }
    /* The labels of a surface may stand a little to the sides of its cell, and below it. */
    const double spare = floor(RITZ_MAP_GAP * scale);
    cairo_rectangle(cr, area.x - spare, area.y, area.width + 2 * spare,
                    area.height + floor(spare / 2));
    cairo_clip(cr);
}

void ritz_map_grid_draw(const RitzPlot *plot, cairo_t *cr)
{
    const RitzMapGrid *grid = plot->data;
    const RitzLayout *layout = &plot->layout;
    for (gsize i = 0; i < grid->count; i++) {
        const RitzRect area = layout->frames[i].area;
        const RitzLettering lettering = {RITZ_FONT_LABEL, ritz_palette(layout->style)->ink, 0.5, 1,
                                         .max_width = grid->caption_width};
        const double half =
            ritz_text_draw(NULL, layout->style, lettering, grid->maps[i].caption, 0, 0).width / 2 +
            2;
        ritz_text_draw(cr, layout->style, lettering, grid->maps[i].caption,
                       CLAMP(area.x + area.width / 2, half, layout->width - half),
                       area.y - 3 * layout->style.scale);
        cairo_save(cr);
        ritz_map_grid_clip(plot, &grid->maps[i], cr);
        grid->draw_map(plot, &grid->maps[i], cr);
        cairo_restore(cr);
    }
    for (gsize i = grid->count; i < layout->frame_count; i++)
        draw_bar(&grid->maps[i - grid->count].bands, layout->frames[i].area, cr);
    if (grid->foot.height > 0)
        ritz_map_grid_draw_foot(plot, grid->foot, cr);
}
