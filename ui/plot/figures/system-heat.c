/* A large system as a heat map, which shows a band against a full matrix. */
#include "ui/plot/figures/common.h"
#include "ui/plot/figures/system.h"

#include <math.h>

/* In pixels at scale 1. */
#define LEAST_CELL 3.0
#define BAR_WIDTH 12.0
#define BAR_ROOM 78.0

enum {
    SHADES = 24,  /* on each side of 0 */
    DECADES = 3,  /* that the colours span; twice as many if smaller entries occur */
    PROBES = 500, /* columns that judge the largest entry */
};

static gsize first_in_band(const RitzBand *band, gsize j)
{
    return j - MIN(j, band->bandwidth);
}

static gsize end_of_band(const RitzBand *band, gsize j)
{
    return MIN(j + band->bandwidth + 1, band->size);
}

/* On each side of 0, the colours run over some powers of ten up to `full`. */
typedef struct {
    double full, decades;
} Scale;

static Scale scale_of(const RitzBand *band)
{
    double largest = 0, least = INFINITY;
    const gsize probes = MIN(band->size, band->bandwidth > 100 ? PROBES / 10 : PROBES);
    for (gsize k = 0; k < probes; k++) {
        const gsize j = k * (band->size - 1) / MAX(probes - 1, 1);
        for (gsize i = first_in_band(band, j); i < end_of_band(band, j); i++) {
            const double size = fabs(ritz_band_get(band, i, j));
            largest = fmax(largest, size);
            least = size > 0 ? fmin(least, size) : least;
        }
    }
    const double full = largest > 0 && isfinite(largest) ? pow(10, ceil(log10(largest))) : 1;
    return (Scale){full, least > pow(10, -DECADES) * full ? DECADES : 2 * DECADES};
}

static int shade_of(double value, Scale scale)
{
    if (!(fabs(value) > 0))
        return 0;
    const double strength = 1 + log10(fabs(value) / scale.full) / scale.decades;
    const int shade = (int)CLAMP(round(strength * SHADES), 2, SHADES);
    return value < 0 ? -shade : shade;
}

void ritz_heat_arrange(RitzPlot *plot, const RitzSystemPlot *system, RitzRect room)
{
    RitzLayout *layout = &plot->layout;
    const RitzRange all = {system->first - 0.5, system->first + (double)system->size - 0.5};
    const double count = (double)system->matrix_count, bar = BAR_ROOM * layout->style.scale;
    const double head = ritz_text_height(layout->style, RITZ_FONT_MATH);
    const gboolean tall = room.height > 1.2 * room.width;
    RitzRect cell = {room.x, room.y, room.width / (tall ? 1 : count),
                     room.height / (tall ? count : 1)};
    for (gsize k = 0; k < system->matrix_count; k++) {
        RitzFrame *frame = ritz_layout_add_frame(layout, ritz_zoomed(plot->view.zoom_x, all),
                                                 ritz_zoomed(plot->view.zoom_y, all));
        frame->x.integer = frame->y.integer = TRUE;
        frame->flags = RITZ_FRAME_NO_GRID;
        const double top = system->matrix_count > 1 ? head : 0;
        ritz_frame_fit(frame, layout->style,
                       (RitzRect){cell.x, cell.y + top, cell.width - bar, cell.height - top});
        const RitzRect most = frame->area;
        const double side = fmin(most.width, most.height);
        ritz_system_place(frame, (RitzRect){most.x + (most.width - side) / 2,
                                            most.y + (most.height - side) / 2, side, side});
        *(tall ? &cell.y : &cell.x) += tall ? cell.height : cell.width;
    }
}

/* The rows or columns that an axis shows, in runs of `step` that share a cell. */
typedef struct {
    gsize first, end, step;
} Runs;

static Runs runs_of(const RitzSystemPlot *system, const RitzAxis *axis, double least_cell)
{
    const double size = (double)system->size, length = axis->range.high - axis->range.low;
    const double low = floor(axis->range.low - system->first + 0.5);
    const double high = ceil(axis->range.high - system->first + 0.5);
    return (Runs){(gsize)CLAMP(low, 0, size), (gsize)CLAMP(high, 0, size),
                  (gsize)CLAMP(ceil(least_cell * length / ritz_axis_length(axis)), 1, size)};
}

static double edge_of(const RitzSystemPlot *system, const RitzAxis *axis, gsize index)
{
    return round(ritz_axis_pixel(axis, system->first + (double)index - 0.5));
}

typedef struct {
    RitzRect area;
    int shade;
} Cell;

/* A cell takes the largest entry in the middle column of its run. */
static GArray *list_cells(const RitzSystemPlot *system, const RitzBand *band,
                          const RitzFrame *frame, Scale scale, double least_cell)
{
    GArray *cells = g_array_new(FALSE, FALSE, sizeof(Cell));
    const Runs columns = runs_of(system, &frame->x, least_cell);
    const Runs rows = runs_of(system, &frame->y, least_cell);
    for (gsize left = columns.first; left < columns.end; left += columns.step) {
        const gsize right = MIN(left + columns.step, columns.end), j = (left + right) / 2;
        const gsize first = MAX(first_in_band(band, j), rows.first);
        const gsize end = MIN(end_of_band(band, j), rows.end);
        const double x = edge_of(system, &frame->x, left);
        const double width = edge_of(system, &frame->x, right) - x;
        for (gsize top = first - (first - rows.first) % rows.step; top < end; top += rows.step) {
            double largest = 0;
            for (gsize i = MAX(top, first); i < MIN(top + rows.step, end); i++) {
                const double value = ritz_band_get(band, i, j);
                largest = fabs(value) > fabs(largest) ? value : largest;
            }
            const double y = edge_of(system, &frame->y, top);
            const double bottom = edge_of(system, &frame->y, MIN(top + rows.step, rows.end));
            const Cell cell = {{x, y, width, bottom - y}, shade_of(largest, scale)};
            Cell *above = cells->len > 0 ? &g_array_index(cells, Cell, cells->len - 1) : NULL;
            if (above && above->shade == cell.shade && above->area.x == x &&
                above->area.y + above->area.height == y)
                above->area.height += cell.area.height;
            else if (cell.shade != 0)
                g_array_append_val(cells, cell);
        }
    }
    return cells;
}

static void fill_cells(const GArray *cells, RitzStyle style, cairo_t *cr)
{
    for (int shade = -SHADES; shade <= SHADES; shade++) {
        for (guint i = 0; i < cells->len; i++) {
            const Cell *cell = &g_array_index(cells, Cell, i);
            if (cell->shade == shade)
                cairo_rectangle(cr, cell->area.x, cell->area.y, cell->area.width,
                                cell->area.height);
        }
        ritz_fill_path(cr, ritz_colour_diverging((double)shade / SHADES, style));
    }
}

static void draw_bar(RitzRect beside, Scale scale, RitzStyle style, cairo_t *cr)
{
    const RitzPalette *palette = ritz_palette(style);
    const double width = round(BAR_WIDTH * style.scale), x = beside.x + beside.width + width;
    const double step = beside.height / (2 * SHADES + 1);
    for (int i = 0; i <= 2 * SHADES; i++) {
        const double y = round(beside.y + i * step);
        ritz_rect_fill((RitzRect){x, y, width, round(beside.y + (i + 1) * step) - y},
                       ritz_colour_diverging(1 - (double)i / SHADES, style), cr);
    }
    const double line = ritz_text_height(style, RITZ_FONT_SMALL);
    const int parts = beside.height > 9 * line ? 3 : 1;
    for (int k = -parts; k <= parts; k++) {
        const double value =
            k == 0 ? 0
                   : copysign(scale.full, k) * pow(10, scale.decades * (abs(k) - parts) / parts);
        const double y = beside.y + beside.height * (parts - k) / (2 * parts);
        ritz_text_draw(cr, style, (RitzLettering){RITZ_FONT_SMALL, palette->muted, .anchor_y = 0.5},
                       ritz_number_short(value, 5).text, x + 1.4 * width,
                       CLAMP(y, beside.y + line / 3, beside.y + beside.height - line / 3));
    }
}

void ritz_heat_draw(const RitzLayout *layout, const RitzSystemPlot *system, cairo_t *cr)
{
    const RitzStyle style = layout->style;
    for (gsize k = 0; k < system->matrix_count; k++) {
        const RitzFrame *frame = &layout->frames[k];
        const Scale scale = scale_of(system->matrices[k]);
        g_autoptr(GArray) cells =
            list_cells(system, system->matrices[k], frame, scale, LEAST_CELL * style.scale);
        cairo_save(cr);
        ritz_frame_clip(frame, cr, 0);
        fill_cells(cells, style, cr);
        cairo_restore(cr);
        draw_bar(frame->area, scale, style, cr);
        if (system->matrix_count > 1)
            ritz_text_draw(
                cr, style,
                (RitzLettering){RITZ_FONT_MATH, ritz_palette(style)->ink, 0.5, .anchor_y = 1},
                k == 0 ? "A" : "M", frame->area.x + frame->area.width / 2, frame->area.y - 2);
    }
}
