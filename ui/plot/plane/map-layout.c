/* Where the maps, their bars and their legend go. */
#include "ui/plot/plane/map-grid.h"

#include "ui/plot/figures/common.h"

#include <math.h>

/* In pixels at scale 1. */
static const double BAR_GAP = 18, BAR_WIDTH = 12, LEAST_LABELLED = 84;
/* The cell of a surface is at most so much wider, or higher, than the surface at its usual angles.
 */
static const double RELIEF_WIDER = 1.45, RELIEF_HIGHER = 1.15;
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
    const double gap = RITZ_MAP_GAP * plot->layout.style.scale;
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
        tiling.map.width = floor(fmax(fmin(width, RELIEF_WIDER * height / shape), 1));
        tiling.map.height = floor(fmax(fmin(height, RELIEF_HIGHER * width * shape), 1));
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
    if (grid->relief || grid->bare)
        return bare;

    const RitzRect cell = {0, 0, bare.map.width, bare.map.height};
    ritz_frame_fit(&model, style, cell);
    Tiling labelled = bare;
    labelled.labelled = TRUE;
    labelled.left = model.area.x;
    labelled.right = cell.width - model.area.x - model.area.width;
    labelled.bottom = ritz_text_height(style, RITZ_FONT_SMALL) + RITZ_MAP_GAP / 2.0 * style.scale;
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
    if (!ritz_map_is_marked(plot, frame->area) ||
        (!grid->fixed && ritz_range_valid(plot->view.zoom_x)))
        return 0;
    return ritz_border_reach(&grid->border, ritz_map_mark_style(plot->layout.style, frame->area));
}

static RitzCuboid box_of(const RitzMapGrid *grid, const RitzBands *bands)
{
    const double margin =
        !grid->keyed || ritz_border_reach(&grid->border, (RitzStyle){.scale = 1}) == 0
            ? 0
            : FLOOR_MARGIN * hypot(grid->high.x - grid->low.x, grid->high.y - grid->low.y);
    return (RitzCuboid){
        {grid->low.x - margin, grid->low.y - margin, bands->low},
        {grid->high.x + margin, grid->high.y + margin, bands->low + bands->count * bands->step}};
}

/* The upright axis of a surface takes the place of its bar, if there is room to label it. Modes
 * need neither, since their size means nothing. */
static void drop_needless_bars(RitzPlot *plot, RitzRect room)
{
    RitzMapGrid *grid = plot->data;
    const RitzBars bars = grid->bars;
    const gboolean shapes =
        plot->scene->problem->goal == RITZ_GOAL_MODES && plot->figure != &ritz_figure_plane_error;
    grid->bars = RITZ_BARS_NONE;
    const RitzSize size = choose_grid(plot, map_frame(plot), room).map;
    if (!ritz_cuboid_is_labelled(size, plot->layout.style) && !shapes)
        grid->bars = bars;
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

/* From one map to the next. Where there is width to spare, they move apart for their captions,
 * and for the ticks at their ends. */
static double gap_between(const RitzPlot *plot, Tiling tiling, double spare)
{
    const RitzMapGrid *grid = plot->data;
    const RitzStyle style = plot->layout.style;
    const double least = 2 * RITZ_MAP_GAP * style.scale;
    double wanted = tiling.labelled ? tiling.map.width + 1.5 * least : 0;
    for (gsize i = 0; i < grid->count; i++)
        wanted = fmax(wanted, ritz_text_size(style, RITZ_FONT_LABEL, grid->maps[i].caption).width +
                                  least / 2);
    const double steps = least * ceil((wanted - tiling.map.width) / least); /* so they hold still */
    return fmax(least, floor(fmin(steps, least + spare / (double)tiling.columns)));
}

static void add_map_frame(RitzPlot *plot, Tiling tiling, gsize index, RitzRect area)
{
    RitzMapGrid *grid = plot->data;
    RitzMap *map = &grid->maps[index];
    const gsize column = index % tiling.columns, row = index / tiling.columns;
    RitzFrame frame = map_frame(plot);
    frame.track = (gsize)(map->track - plot->scene->tracks);
    frame.flags |= tiling.labelled && column == 0 ? 0 : RITZ_FRAME_NO_Y_LABELS;
    frame.flags |= tiling.labelled && row + 1 == tiling.rows ? 0 : RITZ_FRAME_NO_X_LABELS;
    frame.flags |= tiling.labelled ? 0 : RITZ_FRAME_NO_BORDER;
    if (frame.flags & RITZ_FRAME_NO_Y_LABELS)
        *frame.y_label = 0;
    if (column + 1 < tiling.columns && index + 1 < grid->count)
        *frame.x_label = 0;
    add_frame(&plot->layout, frame, area);
    equalise(&plot->layout.frames[index], room_for_marks(plot, map->frame));
    if (grid->relief && !(map->box.high.z > map->box.low.z))
        map->box = box_of(grid, &map->bands);
}

void ritz_map_grid_arrange(RitzPlot *plot, const char *title)
{
    RitzMapGrid *grid = plot->data;
    g_return_if_fail(grid->count > 0);
    RitzRect room = ritz_layout_head(&plot->layout, title);
    const double wanted = ritz_map_grid_draw_foot(plot, room, NULL),
                 foot = wanted < room.height / 3 ? wanted : 0;
    room.height -= foot;
    if (grid->relief)
        drop_needless_bars(plot, room);
    const Tiling tiling = choose_grid(plot, map_frame(plot), room);

    const gboolean own = grid->bars == RITZ_BARS_OWN;
    const double columns = (double)tiling.columns, usual = RITZ_MAP_GAP * plot->layout.style.scale;
    const double cell = tiling.map.width + (own ? tiling.bar : 0);
    const double margins = tiling.left + (own ? 0 : tiling.bar > 0 ? tiling.bar : tiling.right);
    const double gap = gap_between(
        plot, tiling, room.width - margins - columns * cell - (columns - 1) * 2 * usual);
    const RitzSize pitch = {cell + gap, tiling.caption + tiling.map.height + usual / 2};
    RitzRect block = {.width = columns * pitch.width - gap,
                      .height = (double)tiling.rows * pitch.height - usual / 2};
    block.x = room.x + (room.width - margins - block.width) / 2 + tiling.left;
    block.y = room.y + (room.height - tiling.bottom - block.height) / 2 + tiling.caption;

    for (gsize i = 0; i < grid->count; i++) {
        const gsize column = i % tiling.columns, row = i / tiling.columns;
        add_map_frame(plot, tiling, i,
                      (RitzRect){block.x + (double)column * pitch.width,
                                 block.y + (double)row * pitch.height, tiling.map.width,
                                 tiling.map.height});
    }
    add_bars(plot, tiling, block);
    grid->caption_width = tiling.columns == 1 ? room.width : pitch.width - usual / 4;
    grid->foot = (RitzRect){room.x, block.y - tiling.caption + block.height + tiling.bottom,
                            room.width, foot};
}
