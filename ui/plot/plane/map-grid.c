#include "ui/plot/plane/map-grid.h"

#include "core/domain/region.h"
#include "ui/plot/figures/common.h"

#include <math.h>

/* In pixels at scale 1. */
static const double GAP = 10, BAR_GAP = 18, BAR_WIDTH = 12, LEAST_LABELLED = 84;
/* A surface is no wider or higher than this against what it can fill. */
static const double RELIEF_SLACK = 1.45;
/* Of the region's diagonal: the floor that is left around it for the marks. */
static const double FLOOR_MARGIN = 0.035;

/* How the maps are set out. Each has a cell of its own: the caption, the map, and any own bar. */
typedef struct {
    gsize columns, rows;
    gboolean labelled;
    double left, bottom, right; /* for the labels of the axes */
    double caption, bar;        /* the height of the one, the width of the other */
    RitzSize map;
    double size; /* to compare tilings by */
} Tiling;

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
    *map = (RitzMap){track, &plot->layout.frames[grid->count++], .index = index};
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

static RitzFrame bar_frame(const RitzMapGrid *grid, gsize map)
{
    const RitzBands *bands = &grid->maps[map].bands;
    const RitzRange range = {bands->low, bands->low + bands->count * bands->step};
    RitzFrame bar = {.x = {.range = {0, 1}},
                     .y = {.range = range, .logarithmic = grid->powers},
                     .flags = RITZ_FRAME_NO_X_LABELS | RITZ_FRAME_NO_GRID | RITZ_FRAME_Y_ON_RIGHT |
                              RITZ_FRAME_NO_ZOOM};
    if (grid->powers)
        bar.y.range = (RitzRange){pow(10, range.low), pow(10, range.high)};
    return bar;
}

/* Bars of their own change with n, so they get room for a long label and the maps hold still. */
static double bar_room(const RitzPlot *plot, RitzRect room)
{
    const RitzMapGrid *grid = plot->data;
    const RitzStyle style = plot->layout.style;
    if (grid->bars == RITZ_BARS_NONE)
        return 0;
    const gboolean own = grid->bars == RITZ_BARS_OWN;
    double labels =
        own && !plot->view.still
            ? ritz_text_size(style, RITZ_FONT_SMALL, "−2.5·10⁻¹⁰").width + 5 * style.scale
            : 0;
    for (gsize i = 0; i < (own ? grid->count : 1); i++) {
        RitzFrame bar = bar_frame(grid, i);
        ritz_frame_fit(&bar, style, room);
        labels = fmax(labels, room.width - bar.area.width);
    }
    return labels + (BAR_GAP + BAR_WIDTH) * style.scale;
}

/* Sets the size of the maps in so many columns. A very long region gets some room around it. */
static Tiling with_columns(const RitzPlot *plot, Tiling tiling, gsize columns, RitzRect room)
{
    const RitzMapGrid *grid = plot->data;
    const double gap = GAP * plot->layout.style.scale;
    const gboolean own = grid->bars == RITZ_BARS_OWN;
    tiling.columns = columns;
    tiling.rows = (grid->count + columns - 1) / columns;
    const double across =
        room.width - tiling.left - (own ? 0 : tiling.bar) - (tiling.bar > 0 ? 0 : tiling.right);
    const double width = (across + 2 * gap) / (double)columns - 2 * gap - (own ? tiling.bar : 0);
    const double height =
        (room.height - tiling.bottom + gap / 2) / (double)tiling.rows - gap / 2 - tiling.caption;
    if (grid->relief) {
        const double shape = ritz_camera_shape(ritz_view_angles(&(RitzView){0}));
        tiling.map.width = floor(fmax(fmin(width, RELIEF_SLACK * height / shape), 1));
        tiling.map.height = floor(fmax(fmin(height, RELIEF_SLACK * width * shape), 1));
        tiling.size = fmin(width, height / shape);
        return tiling;
    }
    const double shape = CLAMP((grid->high.y - grid->low.y) / (grid->high.x - grid->low.x), 0.2, 5);
    tiling.size = tiling.map.width = floor(fmax(fmin(width, height / shape), 1));
    tiling.map.height = fmax(round(tiling.map.width * shape), 1);
    return tiling;
}

static Tiling best_grid(const RitzPlot *plot, Tiling margins, RitzRect room)
{
    const RitzMapGrid *grid = plot->data;
    if (grid->columns)
        return with_columns(plot, margins, grid->columns, room);
    Tiling best = with_columns(plot, margins, grid->count, room);
    for (gsize columns = grid->count - 1; columns > 0; columns--) {
        const Tiling tiling = with_columns(plot, margins, columns, room);
        if (tiling.size > best.size || (tiling.size == best.size && tiling.rows == best.rows))
            best = tiling;
    }
    return best;
}

static Tiling choose_grid(const RitzPlot *plot, RitzFrame model, RitzRect room)
{
    const RitzMapGrid *grid = plot->data;
    const RitzStyle style = plot->layout.style;
    Tiling bare = {.left = 1, .bottom = 4 * style.scale, .right = 1, .bar = bar_room(plot, room)};
    bare.caption =
        *grid->maps[0].caption ? ritz_text_height(style, RITZ_FONT_LABEL) + 3 * style.scale : 0;
    bare = best_grid(plot, bare, room);
    if (grid->relief)
        return bare;

    const RitzRect cell = {0, 0, bare.map.width, bare.map.height};
    ritz_frame_fit(&model, style, cell);
    Tiling labelled = bare;
    labelled.labelled = TRUE;
    labelled.left = model.area.x;
    labelled.right = cell.width - model.area.x - model.area.width;
    labelled.bottom = ritz_text_height(style, RITZ_FONT_SMALL) + GAP / 2 * style.scale;
    labelled = best_grid(plot, labelled, room);
    return fmax(labelled.map.width, labelled.map.height) >= LEAST_LABELLED * style.scale ? labelled
                                                                                         : bare;
}

/* Widens the ranges about their middles, so that a unit is as long in x as in y, and some pixels
 * are to spare all round. */
static void equalise(RitzFrame *frame, double spare)
{
    RitzRange *x = &frame->x.range, *y = &frame->y.range;
    const double unit =
        fmax((x->high - x->low) / fmax(frame->area.width - 2 * spare, frame->area.width / 2),
             (y->high - y->low) / fmax(frame->area.height - 2 * spare, frame->area.height / 2));
    const double wider = (unit * frame->area.width - (x->high - x->low)) / 2;
    const double taller = (unit * frame->area.height - (y->high - y->low)) / 2;
    *x = (RitzRange){x->low - wider, x->high + wider};
    *y = (RitzRange){y->low - taller, y->high + taller};
}

static RitzFrame map_frame(const RitzPlot *plot)
{
    const RitzMapGrid *grid = plot->data;
    RitzFrame frame = {.x = {.range = {grid->low.x, grid->high.x}},
                       .y = {.range = {grid->low.y, grid->high.y}},
                       .flags = RITZ_FRAME_NO_GRID | (grid->fixed ? RITZ_FRAME_NO_ZOOM : 0)};
    RITZ_LABEL_SET(frame.x_label, ritz_plot_symbols(plot)->coordinates[0]);
    RITZ_LABEL_SET(frame.y_label, ritz_plot_symbols(plot)->coordinates[1]);
    if (grid->relief) {
        frame.flags |= RITZ_FRAME_NO_ZOOM | RITZ_FRAME_TURNS;
    } else if (!grid->fixed) {
        frame.x.range = ritz_zoomed(plot->view.zoom_x, frame.x.range);
        frame.y.range = ritz_zoomed(plot->view.zoom_y, frame.y.range);
    }
    return frame;
}

static void add_frame(RitzLayout *layout, RitzFrame frame, RitzRect area)
{
    ritz_frame_place(&frame, area);
    layout->frames[layout->frame_count++] = frame;
}

/* A zoomed frame has just the ranges that were asked for. */
static double room_for_marks(const RitzPlot *plot, const RitzFrame *frame)
{
    const RitzMapGrid *grid = plot->data;
    if (ritz_border_is_plain(&grid->border) ||
        (!grid->fixed && ritz_range_valid(plot->view.zoom_x)))
        return 0;
    return ritz_border_reach(&grid->border, ritz_map_mark_style(plot->layout.style, frame->area));
}

static RitzCuboid box_of(const RitzMapGrid *grid, const RitzBands *bands)
{
    const double margin =
        ritz_border_is_plain(&grid->border) || !grid->keyed
            ? 0
            : FLOOR_MARGIN * hypot(grid->high.x - grid->low.x, grid->high.y - grid->low.y);
    return (RitzCuboid){
        {grid->low.x - margin, grid->low.y - margin, bands->low},
        {grid->high.x + margin, grid->high.y + margin, bands->low + bands->count * bands->step}};
}

/* Draws the legend and the remark from the top of `room`, or with a NULL `cr` only measures them.
 */
static double draw_foot(const RitzPlot *plot, RitzRect room, cairo_t *cr)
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

static void add_bars(RitzPlot *plot, Tiling tiling, RitzRect block)
{
    const RitzMapGrid *grid = plot->data;
    RitzLayout *layout = &plot->layout;
    const double gap = BAR_GAP * layout->style.scale, width = BAR_WIDTH * layout->style.scale;
    for (gsize i = 0; grid->bars == RITZ_BARS_OWN && i < grid->count; i++) {
        const RitzRect area = layout->frames[i].area;
        add_frame(layout, bar_frame(grid, i),
                  (RitzRect){area.x + area.width + gap, area.y, width, area.height});
    }
    if (grid->bars == RITZ_BARS_SHARED)
        add_frame(
            layout, bar_frame(grid, 0),
            (RitzRect){block.x + block.width + gap, block.y, width, block.height - tiling.caption});
}

void ritz_map_grid_arrange(RitzPlot *plot, const char *title)
{
    RitzMapGrid *grid = plot->data;
    g_return_if_fail(grid->count > 0);
    grid->bars = grid->relief ? RITZ_BARS_NONE : grid->bars;
    RitzLayout *layout = &plot->layout;
    RitzRect room = ritz_layout_head(layout, title);
    const double wanted = draw_foot(plot, room, NULL), foot = wanted < room.height / 3 ? wanted : 0;
    room.height -= foot;
    const Tiling tiling = choose_grid(plot, map_frame(plot), room);
    const gboolean own = grid->bars == RITZ_BARS_OWN;
    const double gap = GAP * layout->style.scale;
    const RitzSize pitch = {tiling.map.width + 2 * gap + (own ? tiling.bar : 0),
                            tiling.caption + tiling.map.height + gap / 2};
    const double width = tiling.left + (double)tiling.columns * pitch.width - 2 * gap +
                         (own              ? 0
                          : tiling.bar > 0 ? tiling.bar
                                           : tiling.right);
    const double height = (double)tiling.rows * pitch.height - gap / 2;
    const double left = room.x + (room.width - width) / 2 + tiling.left;
    const double top = room.y + (room.height - tiling.bottom - height) / 2 + tiling.caption;

    for (gsize i = 0; i < grid->count; i++) {
        const gsize column = i % tiling.columns, row = i / tiling.columns;
        RitzFrame frame = map_frame(plot);
        frame.track = (gsize)(grid->maps[i].track - plot->scene->tracks);
        frame.flags |= tiling.labelled && column == 0 ? 0 : RITZ_FRAME_NO_Y_LABELS;
        frame.flags |= tiling.labelled && row + 1 == tiling.rows ? 0 : RITZ_FRAME_NO_X_LABELS;
        frame.flags |= tiling.labelled ? 0 : RITZ_FRAME_NO_BORDER;
        if (column + 1 < tiling.columns && i + 1 < grid->count)
            *frame.x_label = 0;
        add_frame(layout, frame,
                  (RitzRect){left + (double)column * pitch.width, top + (double)row * pitch.height,
                             tiling.map.width, tiling.map.height});
        equalise(&layout->frames[i], room_for_marks(plot, &layout->frames[i]));
        if (grid->relief && !(grid->maps[i].box.high.z > grid->maps[i].box.low.z))
            grid->maps[i].box = box_of(grid, &grid->maps[i].bands);
    }
    add_bars(plot, tiling,
             (RitzRect){left, top, (double)tiling.columns * pitch.width - 2 * gap, height});
    grid->foot =
        (RitzRect){room.x, top - tiling.caption + height + tiling.bottom, room.width, foot};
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

void ritz_map_grid_draw(const RitzPlot *plot, cairo_t *cr)
{
    const RitzMapGrid *grid = plot->data;
    const RitzLayout *layout = &plot->layout;
    for (gsize i = 0; i < grid->count; i++) {
        const RitzRect area = layout->frames[i].area;
        const double room =
            grid->count == 1 ? 0.8 * layout->width : area.width + 1.8 * GAP * layout->style.scale;
        const RitzLettering lettering = {RITZ_FONT_LABEL, ritz_palette(layout->style)->ink, 0.5, 1,
                                         .max_width = room};
        ritz_text_draw(cr, layout->style, lettering, grid->maps[i].caption, area.x + area.width / 2,
                       area.y - 3 * layout->style.scale);
        cairo_save(cr);
        ritz_frame_clip(&layout->frames[i], cr, (grid->relief ? GAP : 1) * layout->style.scale);
        grid->draw_map(plot, &grid->maps[i], cr);
        cairo_restore(cr);
    }
    for (gsize i = grid->count; i < layout->frame_count; i++)
        draw_bar(&grid->maps[i - grid->count].bands, layout->frames[i].area, cr);
    if (grid->foot.height > 0)
        draw_foot(plot, grid->foot, cr);
}
