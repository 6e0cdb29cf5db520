/* A frame: its border, grid, ticks and labels, and the margins that they need. */
#include "ui/plot/drawing/layout.h"

#include <math.h>

/* Between a frame and its ticks' labels, and between those and the axis's name. */
#define GAP 5.0
/* In lines of type: a narrower column has no room for the labels of its heights. */
#define LEAST_LABELLED_WIDTH 8.0
/* Of a frame with its labels, width over height. */
#define BEST_ASPECT 2.6

/* Of the border, the grid and the ticks: whole pixels, so that they stay sharp. */
static double rule_width(RitzStyle style)
{
    return fmax(1, floor(style.scale));
}

static double widest_label(const RitzTicks *ticks, RitzStyle style)
{
    double widest = 0;
    for (gsize i = 0; i < ticks->count; i++)
        widest = fmax(widest, ritz_text_size(style, RITZ_FONT_SMALL, ticks->labels[i]).width);
    return widest;
}

static double least_distance(const RitzAxis *axis, const RitzTicks *ticks)
{
    double least = INFINITY;
    for (gsize i = 1; i < ticks->count; i++)
        least = fmin(least, fabs(ritz_axis_pixel(axis, ticks->values[i]) -
                                 ritz_axis_pixel(axis, ticks->values[i - 1])));
    return least;
}

static void choose_ticks(const RitzFrame *frame, RitzStyle style, RitzTicks *x, RitzTicks *y)
{
    const double line = ritz_text_height(style, RITZ_FONT_SMALL);
    double spacing = fmax(2.4 * line, frame->area.width / 12);
    for (int attempt = 0; attempt < 8; attempt++, spacing *= 1.3) {
        ritz_axis_ticks(&frame->x, spacing, x);
        if (widest_label(x, style) + 0.8 * line <= least_distance(&frame->x, x))
            break;
    }
    ritz_axis_ticks(&frame->y, fmax(1.5 * line, frame->area.height / 10), y);
    if (y->count < 3)
        ritz_axis_ticks(&frame->y, 0.9 * line, y);
}

/* The name of an axis. A symbol stands upright at the end of the x axis or beside the y axis; words
 * run along their axis. */
typedef struct {
    char text[RITZ_LABEL_BYTES + RITZ_TICK_BYTES];
    RitzSize size; /* zeros if there is no name */
    gboolean symbol;
} Name;

static Name name_of(const char *label, const RitzTicks *ticks, RitzStyle style)
{
    Name name = {0};
    g_snprintf(name.text, sizeof name.text, "%s %s", label, ticks->offset);
    if (*g_strstrip(name.text)) {
        name.size = ritz_text_size(style, RITZ_FONT_MATH, name.text);
        name.symbol = g_utf8_strlen(name.text, -1) <= 3 && name.size.width < 1.3 * name.size.height;
    }
    return name;
}

typedef struct {
    double left, right, top, bottom;
} Margins;

static Margins margins_of(const RitzFrame *frame, RitzStyle style)
{
    RitzTicks x, y;
    choose_ticks(frame, style, &x, &y);
    const double gap = GAP * style.scale, line = ritz_text_height(style, RITZ_FONT_SMALL);
    Margins margins = {0};
    if (!(frame->flags & RITZ_FRAME_NO_Y_LABELS)) {
        const Name name = name_of(frame->y_label, &y, style);
        double side = widest_label(&y, style) + gap;
        if (*name.text)
            side += gap + (name.symbol ? name.size.width : name.size.height);
        *(frame->flags & RITZ_FRAME_Y_ON_RIGHT ? &margins.right : &margins.left) = side;
        margins.top = margins.bottom = line / 4;
    }
    if (!(frame->flags & RITZ_FRAME_NO_X_LABELS)) {
        const Name name = name_of(frame->x_label, &x, style);
        const double overhang = widest_label(&x, style) / 2;
        margins.left = fmax(margins.left, overhang);
        margins.right =
            fmax(margins.right, fmax(overhang, name.symbol ? name.size.width + 1.5 * gap : 0));
        margins.bottom = line + gap + (name.symbol ? 0 : name.size.height);
    }
    return margins;
}

static RitzRect within(RitzRect room, Margins margins)
{
    return (RitzRect){room.x + margins.left, room.y + margins.top,
                      room.width - margins.left - margins.right,
                      room.height - margins.top - margins.bottom};
}

void ritz_frame_place(RitzFrame *frame, RitzRect area)
{
    area = (RitzRect){round(area.x), round(area.y), fmax(round(area.width), 1),
                      fmax(round(area.height), 1)};
    frame->area = area;
    frame->x.from = area.x;
    frame->x.to = area.x + area.width;
    frame->y.from = area.y + area.height;
    frame->y.to = area.y;
}

/* Ticks depend on the frame's size, and its size on their labels; margins that only grow settle. */
static void fit_column(RitzFrame *frames, gsize count, RitzStyle style, RitzRect room)
{
    const double gap = round(fmin(10 * style.scale, room.height / (double)count / 5));
    Margins margins = {0};
    for (int pass = 0; pass < 4; pass++) {
        const RitzRect all = within(room, margins);
        const double pitch = (all.height + gap) / (double)count;
        for (gsize i = 0; i < count; i++) {
            RitzFrame *frame = &frames[i];
            frame->rule_width = rule_width(style);
            ritz_frame_place(frame,
                             (RitzRect){all.x, all.y + (double)i * pitch, all.width, pitch - gap});
            if (pass == 3)
                continue;
            const Margins own = margins_of(frame, style);
            margins = (Margins){fmax(margins.left, own.left), fmax(margins.right, own.right),
                                fmax(margins.top, own.top), fmax(margins.bottom, own.bottom)};
        }
    }
}

void ritz_frame_fit(RitzFrame *frame, RitzStyle style, RitzRect room)
{
    fit_column(frame, 1, style, room);
}

void ritz_layout_fill(RitzLayout *layout, RitzRect room, gsize columns)
{
    g_return_if_fail(columns > 0);
    const gsize rows = (layout->frame_count + columns - 1) / columns;
    const double line = ritz_text_height(layout->style, RITZ_FONT_SMALL);
    const double gap = 2 * GAP * layout->style.scale, pitch = (room.width + gap) / (double)columns;
    room.width = pitch - gap;
    for (gsize first = 0; first < layout->frame_count; first += rows, room.x += pitch) {
        const gsize count = MIN(rows, layout->frame_count - first);
        const gboolean low = count > 1 && (room.height - line) / (double)count < 2 * line;
        const gboolean narrow = columns > 1 && room.width < LEAST_LABELLED_WIDTH * line;
        for (gsize i = 0; i < count; i++)
            layout->frames[first + i].flags |= (i + 1 < count ? RITZ_FRAME_NO_X_LABELS : 0) |
                                               (low || narrow ? RITZ_FRAME_NO_Y_LABELS : 0);
        fit_column(layout->frames + first, count, layout->style, room);
    }
}

gsize ritz_layout_best_columns(const RitzLayout *layout, RitzRect room)
{
    const gsize count = layout->frame_count;
    gsize best = 1;
    double least = INFINITY;
    for (gsize columns = 1; columns <= count; columns++) {
        const gsize rows = (count + columns - 1) / columns;
        const double aspect = room.width * (double)rows / (room.height * (double)columns);
        const double cost = fabs(log(aspect / BEST_ASPECT)) + (rows * columns > count ? 0.5 : 0);
        if (rows * (columns - 1) < count && cost < least) {
            least = cost;
            best = columns;
        }
    }
    return best;
}

void ritz_layout_stack(RitzLayout *layout, const char *title)
{
    const RitzRect room = ritz_layout_head(layout, title);
    ritz_layout_fill(layout, room, ritz_layout_best_columns(layout, room));
}

/* The first pixel row or column, of those from `start` on, of a tick's line. */
static double line_at(const RitzAxis *axis, double value, double start, double length, double rule)
{
    return CLAMP(floor(ritz_axis_pixel(axis, value) - (rule - 1) / 2), start - rule,
                 start + length);
}

static void draw_lines(const RitzFrame *frame, RitzStyle style, const RitzTicks *x,
                       const RitzTicks *y, cairo_t *cr)
{
    const RitzPalette *palette = ritz_palette(style);
    const RitzRect area = frame->area;
    const double rule = rule_width(style);
    if (!(frame->flags & RITZ_FRAME_NO_GRID)) {
        for (gsize i = 0; i < x->count; i++)
            cairo_rectangle(cr, line_at(&frame->x, x->values[i], area.x, area.width, rule), area.y,
                            rule, area.height);
        for (gsize i = 0; i < y->count; i++)
            cairo_rectangle(cr, area.x, line_at(&frame->y, y->values[i], area.y, area.height, rule),
                            area.width, rule);
        ritz_fill_path(cr, palette->grid);
    }
    if (frame->flags & RITZ_FRAME_NO_BORDER)
        return;

    const double tick = round(3 * style.scale);
    const double side =
        frame->flags & RITZ_FRAME_Y_ON_RIGHT ? area.x + area.width + rule : area.x - rule - tick;
    cairo_rectangle(cr, area.x - rule / 2, area.y - rule / 2, area.width + rule,
                    area.height + rule);
    ritz_stroke_path(cr, &(RitzPen){.colour = palette->frame, .width = rule});
    for (gsize i = 0; i < x->count && !(frame->flags & RITZ_FRAME_NO_X_LABELS); i++)
        cairo_rectangle(cr, line_at(&frame->x, x->values[i], area.x, area.width, rule),
                        area.y + area.height + rule, rule, tick);
    for (gsize i = 0; i < y->count && !(frame->flags & RITZ_FRAME_NO_Y_LABELS); i++)
        cairo_rectangle(cr, side, line_at(&frame->y, y->values[i], area.y, area.height, rule), tick,
                        rule);
    ritz_fill_path(cr, palette->frame);
}

static void draw_x_labels(const RitzFrame *frame, RitzStyle style, const RitzTicks *ticks,
                          cairo_t *cr)
{
    const RitzPalette *palette = ritz_palette(style);
    const RitzRect area = frame->area;
    const double gap = GAP * style.scale, bottom = area.y + area.height;
    RitzLettering lettering = {RITZ_FONT_SMALL, palette->muted, .anchor_x = 0.5};
    for (gsize i = 0; i < ticks->count; i++)
        ritz_text_draw(cr, style, lettering, ticks->labels[i],
                       ritz_axis_pixel(&frame->x, ticks->values[i]), bottom + gap);

    const Name name = name_of(frame->x_label, ticks, style);
    lettering = (RitzLettering){RITZ_FONT_MATH, palette->ink, .anchor_y = 0.75};
    if (name.symbol) {
        ritz_text_draw(cr, style, lettering, name.text, area.x + area.width + 1.5 * gap, bottom);
        return;
    }
    lettering = (RitzLettering){RITZ_FONT_MATH, palette->ink, 0.5, .max_width = area.width};
    ritz_text_draw(cr, style, lettering, name.text, area.x + area.width / 2,
                   bottom + gap + ritz_text_height(style, RITZ_FONT_SMALL));
}

static void draw_y_labels(const RitzFrame *frame, RitzStyle style, const RitzTicks *ticks,
                          cairo_t *cr)
{
    const RitzPalette *palette = ritz_palette(style);
    const RitzRect area = frame->area;
    const gboolean right = (frame->flags & RITZ_FRAME_Y_ON_RIGHT) != 0;
    const double gap = GAP * style.scale, outwards = right ? 1 : -1;
    const double inset = ritz_text_height(style, RITZ_FONT_SMALL) / 5;
    double x = (right ? area.x + area.width : area.x) + outwards * (gap + 1);
    RitzLettering lettering = {RITZ_FONT_SMALL, palette->muted, right ? 0 : 1, .anchor_y = 0.5};
    for (gsize i = 0; i < ticks->count; i++) {
        const double y = ritz_axis_pixel(&frame->y, ticks->values[i]);
        ritz_text_draw(cr, style, lettering, ticks->labels[i], x,
                       CLAMP(y, area.y + inset, area.y + area.height - inset));
    }

    const Name name = name_of(frame->y_label, ticks, style);
    x += outwards * (widest_label(ticks, style) + gap);
    cairo_save(cr);
    cairo_translate(cr, round(x), round(area.y + area.height / 2));
    lettering = (RitzLettering){RITZ_FONT_MATH, palette->ink, right ? 0 : 1, .anchor_y = 0.5};
    if (!name.symbol) {
        cairo_rotate(cr, -G_PI_2);
        lettering = (RitzLettering){RITZ_FONT_MATH, palette->ink, 0.5, right ? 0 : 1,
                                    .max_width = area.height + 4 * gap};
        style.scale *= CLAMP(0.95 * lettering.max_width / fmax(name.size.width, 1), 0.7, 1);
    }
    ritz_text_draw(cr, style, lettering, name.text, 0, 0);
    cairo_restore(cr);
}

void ritz_frame_draw(const RitzFrame *frame, RitzStyle style, cairo_t *cr)
{
    RitzTicks x, y;
    choose_ticks(frame, style, &x, &y);
    draw_lines(frame, style, &x, &y, cr);
    if (!(frame->flags & RITZ_FRAME_NO_X_LABELS))
        draw_x_labels(frame, style, &x, cr);
    if (!(frame->flags & RITZ_FRAME_NO_Y_LABELS))
        draw_y_labels(frame, style, &y, cr);
    else if (*frame->y_label && !(frame->flags & RITZ_FRAME_NO_BORDER))
        ritz_text_draw(cr, style,
                       (RitzLettering){RITZ_FONT_MATH, ritz_palette(style)->ink,
                                       .max_width = frame->area.width},
                       frame->y_label, frame->area.x + GAP * style.scale, frame->area.y);
}

void ritz_frame_draw_level(const RitzFrame *frame, double y, RitzColour colour, cairo_t *cr)
{
    const double rule = fmax(frame->rule_width, 1);
    const double row = floor(ritz_axis_pixel(&frame->y, y) - (rule - 1) / 2);
    ritz_rect_fill((RitzRect){frame->area.x, row, frame->area.width, rule}, colour, cr);
}

void ritz_frame_clip(const RitzFrame *frame, cairo_t *cr, double spare)
{
    const RitzRect area = frame->area;
    spare = ceil(spare);
    cairo_rectangle(cr, area.x - spare, area.y - spare, area.width + 2 * spare,
                    area.height + 2 * spare);
    cairo_clip(cr);
}
