/* The axes of a surface. The floor's two near edges carry x and y, and the leftmost upright z, so
 * the surface never hides a label. */
#include "ui/plot/plane/surface/camera.h"

#include <math.h>

/* In pixels at scale 1. */
static const double TICK = 4, GAP = 3, LEAST_LABELLED_WIDTH = 200, LEAST_LABELLED_HEIGHT = 110;

enum {
    Z = 2,
    AXES = 3,
};

/* A place in the box, by axis. */
typedef struct {
    double at[AXES];
} Place;

typedef struct {
    const RitzCamera *camera;
    RitzStyle style;
    cairo_t *cr;
    Place near, far; /* opposite corners: the far one is where the floor and the walls meet */
    GArray *labels;  /* RitzRect: the room that they have taken */
} Drawing;

gboolean ritz_cuboid_is_labelled(RitzSize size, RitzStyle style)
{
    return size.width >= LEAST_LABELLED_WIDTH * style.scale &&
           size.height >= LEAST_LABELLED_HEIGHT * style.scale;
}

RitzRect ritz_cuboid_room(RitzRect area, RitzStyle style)
{
    const double line = ritz_text_height(style, RITZ_FONT_SMALL), edge = 2 * style.scale;
    const double left = ritz_text_size(style, RITZ_FONT_SMALL, "−0.0025").width + 4 * edge;
    if (!ritz_cuboid_is_labelled((RitzSize){area.width, area.height}, style))
        return (RitzRect){area.x + edge, area.y + edge, fmax(area.width - 2 * edge, 1),
                          fmax(area.height - 2 * edge, 1)};
    return (RitzRect){area.x + left, area.y + edge, area.width - 1.6 * left,
                      area.height - edge - 1.5 * line};
}

static RitzPoint pixel_of(const Drawing *drawing, Place place)
{
    const RitzVector pixel =
        ritz_camera_project(drawing->camera, (RitzVector){place.at[0], place.at[1], place.at[Z]});
    return (RitzPoint){pixel.x, pixel.y};
}

static Place with(Place place, guint axis, double value)
{
    place.at[axis] = value;
    return place;
}

/* At the box's other end along an axis. */
static Place across(const Drawing *drawing, Place place, guint axis)
{
    const double near = drawing->near.at[axis];
    return with(place, axis, place.at[axis] == near ? drawing->far.at[axis] : near);
}

static void trace(const Drawing *drawing, const Place *places, gsize count)
{
    cairo_new_sub_path(drawing->cr);
    for (gsize i = 0; i < count; i++) {
        const RitzPoint pixel = pixel_of(drawing, places[i]);
        cairo_line_to(drawing->cr, pixel.x, pixel.y);
    }
}

static void stroke(const Drawing *drawing, RitzColour colour)
{
    const double width = drawing->style.theme == RITZ_THEME_PRINT ? 0.6 : 1;
    ritz_stroke_path(drawing->cr,
                     &(RitzPen){.colour = colour, .width = width * sqrt(drawing->style.scale)});
}

static RitzColour wall_line(const Drawing *drawing)
{
    const RitzPalette *palette = ritz_palette(drawing->style);
    return ritz_colour_mix(palette->grid, palette->frame, 0.12);
}

/* The one that faces along an axis. */
static void draw_wall(const Drawing *drawing, guint axis)
{
    const guint one = (axis + 1) % AXES, other = (axis + 2) % AXES;
    const Place start = drawing->far, next = across(drawing, start, one);
    trace(drawing,
          (Place[]){start, next, across(drawing, next, other), across(drawing, start, other)}, 4);
    cairo_close_path(drawing->cr);
    stroke(drawing, wall_line(drawing));
}

/* An edge of the box that carries ticks. */
typedef struct {
    guint axis;
    Place start;
    RitzPoint outward; /* in pixels, of length 1 */
    gboolean powers;
    RitzTicks ticks;
} Scale;

static Scale scale_of(const Drawing *drawing, guint axis)
{
    if (axis == Z) {
        const Place one = across(drawing, drawing->far, 0),
                    other = across(drawing, drawing->far, 1);
        return (Scale){axis, pixel_of(drawing, one).x < pixel_of(drawing, other).x ? one : other,
                       .outward = {-1, 0}};
    }
    const Place start = across(drawing, drawing->far, 1 - axis);
    const RitzPoint from = pixel_of(drawing, start),
                    to = pixel_of(drawing, across(drawing, start, axis)),
                    inner = pixel_of(drawing, drawing->far);
    const double length = fmax(hypot(to.x - from.x, to.y - from.y), G_MINFLOAT);
    const RitzPoint normal = {(from.y - to.y) / length, (to.x - from.x) / length};
    const double inward = normal.x * (inner.x - from.x) + normal.y * (inner.y - from.y);
    const double sign = fabs(inward) > 1 ? -copysign(1, inward) : copysign(1, normal.y);
    return (Scale){axis, start, .outward = {sign * normal.x, sign * normal.y}};
}

static double widest_label(const Scale *scale, RitzStyle style)
{
    double widest = 0;
    for (gsize i = 0; i < scale->ticks.count; i++)
        widest = fmax(widest, ritz_text_size(style, RITZ_FONT_SMALL, scale->ticks.labels[i]).width);
    return widest;
}

/* One tick alone would not tell the size. */
static void tick_the_ends(RitzRange range, RitzTicks *ticks)
{
    *ticks = (RitzTicks){2, .values = {range.low, range.high}};
    for (gsize i = 0; i < ticks->count; i++)
        g_strlcpy(ticks->labels[i], ritz_number_short(ticks->values[i], 3).text, RITZ_TICK_BYTES);
}

/* An edge that is seen nearly end on gets none. */
static void choose_ticks(const Drawing *drawing, Scale *scale)
{
    const double line = ritz_text_height(drawing->style, RITZ_FONT_SMALL);
    const double a = drawing->near.at[scale->axis], b = drawing->far.at[scale->axis];
    const RitzPoint from = pixel_of(drawing, scale->start),
                    to = pixel_of(drawing, across(drawing, scale->start, scale->axis));
    RitzAxis axis = {.range = {fmin(a, b), fmax(a, b)},
                     .logarithmic = scale->powers,
                     .to = hypot(to.x - from.x, to.y - from.y)};
    if (scale->powers)
        axis.range = (RitzRange){pow(10, axis.range.low), pow(10, axis.range.high)};
    if (axis.to < (scale->axis == Z ? 1 : 1.5) * line)
        return;
    ritz_axis_ticks(&axis, fmax(line, axis.to / 6), &scale->ticks);
    const double spacing = fabs(scale->outward.y) * (widest_label(scale, drawing->style) + line) +
                           fabs(scale->outward.x) * line;
    ritz_axis_ticks(&axis, fmax(spacing, axis.to / 6), &scale->ticks);
    if (scale->axis == Z && scale->ticks.count < 2)
        tick_the_ends(axis.range, &scale->ticks);
    for (gsize i = 0; scale->powers && i < scale->ticks.count; i++)
        scale->ticks.values[i] = log10(scale->ticks.values[i]);
}

static void draw_grid(const Drawing *drawing, const Scale *scale)
{
    for (gsize i = 0; i < scale->ticks.count; i++) {
        const Place bend = with(drawing->far, scale->axis, scale->ticks.values[i]);
        trace(drawing,
              (Place[]){across(drawing, bend, (scale->axis + 1) % AXES), bend,
                        across(drawing, bend, (scale->axis + 2) % AXES)},
              3);
        stroke(drawing, wall_line(drawing));
    }
}

/* A label whose nearest edge is `distance` out from a pixel of the scale. A number gives way to
 * one that is there already, as at a corner. */
static void draw_label(const Drawing *drawing, const Scale *scale, RitzFont font, const char *text,
                       RitzPoint at, double distance)
{
    const RitzPalette *palette = ritz_palette(drawing->style);
    const RitzPoint out = scale->outward;
    const RitzLettering lettering = {font, font == RITZ_FONT_MATH ? palette->ink : palette->muted,
                                     0.5 - CLAMP(out.x, -0.5, 0.5),
                                     .anchor_y = 0.5 - CLAMP(0.6 * out.y, -0.5, 0.5)};
    const RitzPoint place = {at.x + distance * out.x, at.y + distance * out.y};
    RitzRect room = ritz_text_draw(NULL, drawing->style, lettering, text, place.x, place.y);
    room = (RitzRect){room.x - GAP, room.y + room.height / 6, room.width + 2 * GAP,
                      room.height * 2 / 3};
    for (guint i = 0; font == RITZ_FONT_SMALL && i < drawing->labels->len; i++)
        if (ritz_rect_overlaps(room, g_array_index(drawing->labels, RitzRect, i)))
            return;
    g_array_append_val(drawing->labels, room);
    ritz_text_draw(drawing->cr, drawing->style, lettering, text, place.x, place.y);
}

static void draw_name(const Drawing *drawing, const Scale *scale, const char *name)
{
    const RitzStyle style = drawing->style;
    g_autofree char *text = g_strstrip(g_strconcat(name, " ", scale->ticks.offset, NULL));
    const RitzPoint from = pixel_of(drawing, scale->start),
                    to = pixel_of(drawing, across(drawing, scale->start, scale->axis));
    const double line = ritz_text_height(style, RITZ_FONT_SMALL);
    if (scale->axis == Z) {
        const Scale top = {.outward = {0, -1}};
        draw_label(drawing, &top, RITZ_FONT_MATH, text, to, line / 3);
        return;
    }
    const double labels =
        fabs(scale->outward.x) * widest_label(scale, style) + fabs(scale->outward.y) * 0.8 * line;
    draw_label(drawing, scale, RITZ_FONT_MATH, text, ritz_between(from, to, 0.5),
               (TICK + GAP) * style.scale + labels);
}

static void draw_scale(const Drawing *drawing, const Scale *scale, const char *name)
{
    const double tick = TICK * drawing->style.scale;
    if (scale->ticks.count == 0)
        return;
    trace(drawing, (Place[]){scale->start, across(drawing, scale->start, scale->axis)}, 2);
    stroke(drawing, ritz_palette(drawing->style)->frame);
    for (gsize i = 0; i < scale->ticks.count; i++) {
        const RitzPoint at =
            pixel_of(drawing, with(scale->start, scale->axis, scale->ticks.values[i]));
        cairo_move_to(drawing->cr, at.x, at.y);
        cairo_rel_line_to(drawing->cr, tick * scale->outward.x, tick * scale->outward.y);
        stroke(drawing, ritz_palette(drawing->style)->frame);
        draw_label(drawing, scale, RITZ_FONT_SMALL, scale->ticks.labels[i], at,
                   tick + GAP * drawing->style.scale);
    }
    draw_name(drawing, scale, name);
}

void ritz_cuboid_draw(const RitzCamera *camera, const RitzCuboidAxes *axes, RitzStyle style,
                      cairo_t *cr)
{
    g_return_if_fail(camera && axes && cr);
    const RitzVector low = camera->box.low, high = camera->box.high;
    const gboolean from_east = camera->right.y >= 0, from_south = camera->right.x >= 0;
    g_autoptr(GArray) labels = g_array_new(FALSE, FALSE, sizeof(RitzRect));
    const Drawing drawing = {
        camera,
        style,
        cr,
        .near = {{from_east ? high.x : low.x, from_south ? low.y : high.y, high.z}},
        .far = {{from_east ? low.x : high.x, from_south ? high.y : low.y, low.z}},
        .labels = labels};
    Scale scales[AXES];
    for (guint axis = 0; axis < AXES; axis++) {
        scales[axis] = scale_of(&drawing, axis);
        scales[axis].powers = axis == Z && axes->powers;
        choose_ticks(&drawing, &scales[axis]);
        draw_wall(&drawing, axis);
        draw_grid(&drawing, &scales[axis]);
    }
    for (guint axis = 0; axis < AXES; axis++)
        draw_scale(&drawing, &scales[axis], axes->names[axis]);
}
