/* The marks are those of a drawing in mechanics: hatching for a wall, wedges for hinges, wheels for
 * rollers, arrows for a load and a zigzag for springs. They stand outside the region. */
#include "ui/plot/plane/border.h"

#include "core/domain/region.h"
#include "core/formula/program/program.h"

#include <math.h>

/* In pixels at scale 1. */
static const double DEPTH = 6, ARROW = 15, SWATCH = 28, SWATCH_GAP = 5, KEY_GAP = 14;

enum {
    SIDE_STEPS = 96
};

/* A glyph is traced in a frame whose x runs along the side and whose y points out of the region.
 * Its unit is DEPTH. */
static void trace_hatch(cairo_t *cr)
{
    cairo_move_to(cr, -0.4, 0);
    cairo_line_to(cr, 0.4, 1);
}

static void trace_wedge(cairo_t *cr)
{
    cairo_move_to(cr, 0, 0.1);
    cairo_line_to(cr, 0.6, 1.1);
    cairo_line_to(cr, -0.6, 1.1);
    cairo_close_path(cr);
}

static void trace_wheel(cairo_t *cr)
{
    cairo_new_sub_path(cr);
    cairo_arc(cr, 0, 0.62, 0.45, 0, 2 * G_PI);
}

static void trace_guide(cairo_t *cr)
{
    cairo_move_to(cr, -0.6, 0.4);
    cairo_line_to(cr, -0.6, 1);
    cairo_line_to(cr, 0.6, 1);
    cairo_line_to(cr, 0.6, 0.4);
}

static void trace_tick(cairo_t *cr)
{
    cairo_move_to(cr, 0, 0);
    cairo_line_to(cr, 0, 0.9);
}

static void trace_zigzag(cairo_t *cr)
{
    cairo_move_to(cr, -0.6, 0.25);
    cairo_line_to(cr, 0, 1.05);
    cairo_line_to(cr, 0.6, 0.25);
}

typedef enum {
    INK,
    MUTED,
    COOL,
    WARM,
} Tint;

static const struct {
    double width; /* of the line, in pixels at scale 1 */
    RitzDash dash;
    Tint tint;
    void (*trace)(cairo_t *cr);
    double pitch; /* of the glyphs, in DEPTH */
} looks[RITZ_SIDE_KIND_COUNT] = {
    [RITZ_SIDE_NOT_KNOWN] = {1.5, RITZ_DASH_SHORT, MUTED, NULL, 0},
    [RITZ_SIDE_FIXED] = {3.5, RITZ_DASH_SOLID, INK, NULL, 0},
    [RITZ_SIDE_CLAMPED] = {2, RITZ_DASH_SOLID, INK, trace_hatch, 0.9},
    [RITZ_SIDE_PINNED] = {1.5, RITZ_DASH_SOLID, INK, trace_wedge, 2.6},
    [RITZ_SIDE_SLIDING] = {1.5, RITZ_DASH_SOLID, INK, trace_guide, 2.3},
    [RITZ_SIDE_ROLLER] = {1.5, RITZ_DASH_SOLID, INK, trace_wheel, 2.3},
    [RITZ_SIDE_NEUMANN] = {2, RITZ_DASH_SOLID, COOL, trace_tick, 1.5},
    [RITZ_SIDE_LOADED] = {2, RITZ_DASH_SOLID, COOL, trace_tick, 2.6},
    [RITZ_SIDE_ROBIN] = {2, RITZ_DASH_SOLID, WARM, trace_zigzag, 1.2},
    [RITZ_SIDE_FREE] = {1, RITZ_DASH_SOLID, MUTED, NULL, 0},
};

static RitzColour colour_of(RitzSideKind kind, RitzStyle style)
{
    const double strength = 0.72;
    switch (looks[kind].tint) {
    case INK:
        return ritz_palette(style)->ink;
    case MUTED:
        return ritz_palette(style)->muted;
    default:
        return ritz_colour_diverging(looks[kind].tint == WARM ? strength : -strength, style);
    }
}

static double line_scale(RitzStyle style)
{
    return style.theme == RITZ_THEME_PRINT ? 0.65 * style.scale : style.scale;
}

static RitzSideMark mark_at(const RitzBorder *border, gsize side)
{
    return border->marks ? border->marks[side] : (RitzSideMark){.kind = RITZ_SIDE_NOT_KNOWN};
}

static gboolean has_arrows(RitzSideMark mark)
{
    return mark.resistance[0] || mark.resistance[1];
}

/* A side, or a legend's swatch, in even steps. */
typedef struct {
    RitzPoint pixels[SIDE_STEPS + 1];
    RitzPoint forces[SIDE_STEPS + 1]; /* in pixels; none is longer than 1 */
} Track;

static void find_forces(Track *track, const RitzArc *side, RitzSideMark mark)
{
    double longest = G_MINDOUBLE;
    for (gsize i = 0; i <= SIDE_STEPS; i++) {
        const RitzPoint at = ritz_arc_point(side, (double)i / SIDE_STEPS);
        double force[RITZ_MAX_DIMENSION] = {0};
        for (guint axis = 0; axis < RITZ_MAX_DIMENSION; axis++)
            if (mark.resistance[axis])
                force[axis] = -ritz_evaluate(mark.resistance[axis],
                                             (const double[RITZ_VAR_COUNT]){at.x, at.y});
        const double length = hypot(force[0], force[1]);
        track->forces[i] = isfinite(length) ? (RitzPoint){force[0], -force[1]} : (RitzPoint){0, 0};
        longest = isfinite(length) ? fmax(longest, length) : longest;
    }
    for (gsize i = 0; i <= SIDE_STEPS; i++)
        track->forces[i] = (RitzPoint){track->forces[i].x / longest, track->forces[i].y / longest};
}

/* It ends at the side if it pushes, and else starts there. */
static void trace_arrow(RitzPoint at, RitzPoint outward, RitzPoint force, double scale, cairo_t *cr)
{
    const double length = ARROW * scale * hypot(force.x, force.y);
    const double head = fmin(4 * scale, length / 2), leaning = 0.3;
    const double pull = (force.x * outward.x + force.y * outward.y) / hypot(force.x, force.y);
    if (length < 2 * scale)
        return;
    const double aside = fabs(pull) < leaning ? 4 * scale : 0;
    cairo_save(cr);
    cairo_translate(cr, at.x + aside * outward.x, at.y + aside * outward.y);
    cairo_rotate(cr, atan2(force.y, force.x));
    cairo_translate(cr, pull >= leaning ? length : pull > -leaning ? length / 2 : 0, 0);
    cairo_move_to(cr, -length, 0);
    cairo_line_to(cr, 0, 0);
    cairo_move_to(cr, -head, -0.6 * head);
    cairo_line_to(cr, 0, 0);
    cairo_line_to(cr, -head, 0.6 * head);
    cairo_restore(cr);
}

static double step_length(const Track *track, gsize i)
{
    return hypot(track->pixels[i + 1].x - track->pixels[i].x,
                 track->pixels[i + 1].y - track->pixels[i].y);
}

static void trace_glyph(const Track *track, gsize step, double share, RitzSideMark mark,
                        double scale, cairo_t *cr)
{
    const RitzPoint from = track->pixels[step], to = track->pixels[step + 1];
    const RitzPoint at = ritz_between(from, to, share);
    const double angle = atan2(to.y - from.y, to.x - from.x);
    if (has_arrows(mark)) {
        trace_arrow(at, (RitzPoint){-sin(angle), cos(angle)}, track->forces[step], scale, cr);
        return;
    }
    cairo_save(cr);
    cairo_translate(cr, at.x, at.y);
    cairo_rotate(cr, angle);
    cairo_scale(cr, DEPTH * scale, DEPTH * scale);
    looks[mark.kind].trace(cr);
    cairo_restore(cr);
}

/* They are spread evenly, with half a pitch to spare at each end. */
static void trace_glyphs(const Track *track, RitzSideMark mark, double scale, cairo_t *cr)
{
    const double most = 2000; /* a side that is zoomed far into */
    double length = 0;
    for (gsize i = 0; i < SIDE_STEPS; i++)
        length += step_length(track, i);
    const double count = round(length / (looks[mark.kind].pitch * DEPTH * scale));
    const double pitch = length / CLAMP(count, 1, most);
    double next = pitch / 2;
    for (gsize i = 0; i < SIDE_STEPS && length > 0; i++) {
        for (; next < step_length(track, i); next += pitch)
            trace_glyph(track, i, next / step_length(track, i), mark, scale, cr);
        next -= step_length(track, i);
    }
}

/* Steps that go straight on are joined. */
static void trace_track(const Track *track, cairo_t *cr)
{
    const double least_turn = 1e-6;
    for (gsize i = 0; i <= SIDE_STEPS; i++)
        if (i == 0 || i == SIDE_STEPS ||
            fabs(ritz_turn(track->pixels[i - 1], track->pixels[i], track->pixels[i + 1])) >
                least_turn)
            cairo_line_to(cr, track->pixels[i].x, track->pixels[i].y);
}

static void draw_track(const Track *track, RitzSideMark mark, RitzStyle style, cairo_t *cr)
{
    RitzPen pen = {colour_of(mark.kind, style), looks[mark.kind].width * line_scale(style),
                   .dash = looks[mark.kind].dash};
    trace_track(track, cr);
    ritz_use_pen(cr, &pen);
    cairo_set_line_cap(cr, pen.dash ? CAIRO_LINE_CAP_BUTT : CAIRO_LINE_CAP_ROUND);
    cairo_stroke(cr);
    if (!looks[mark.kind].trace)
        return;
    trace_glyphs(track, mark, style.scale, cr);
    cairo_set_line_width(cr, 1.1 * line_scale(style));
    if (mark.kind == RITZ_SIDE_ROLLER && !(mark.held & 1)) /* to tell u's rollers from v's */
        cairo_fill_preserve(cr);
    cairo_stroke(cr);
}

static void place_side(Track *track, const RitzArc *side, RitzPlacing placing)
{
    for (gsize i = 0; i <= SIDE_STEPS; i++)
        track->pixels[i] =
            placing.pixel(ritz_arc_point(side, (double)i / SIDE_STEPS), placing.data);
}

void ritz_border_trace(const RitzDomain *domain, RitzPlacing placing, cairo_t *cr)
{
    g_return_if_fail(domain && ritz_domain_region(domain));
    const RitzRegion *region = ritz_domain_region(domain);
    cairo_new_sub_path(cr);
    for (gsize side = 0; side < domain->part_count; side++) {
        Track track;
        place_side(&track, &region->sides[side], placing);
        trace_track(&track, cr);
        if ((gsize)region->sides[side].next <= side) {
            cairo_close_path(cr);
            cairo_new_sub_path(cr);
        }
    }
}

double ritz_border_reach(const RitzBorder *border, RitzStyle style)
{
    g_return_val_if_fail(border, 0);
    double reach = 0;
    for (gsize side = 0; side < border->domain->part_count; side++) {
        const RitzSideMark mark = mark_at(border, side);
        reach = fmax(reach, has_arrows(mark) ? ARROW : looks[mark.kind].trace ? 1.1 * DEPTH : 1);
    }
    return (reach + 2) * style.scale;
}

void ritz_border_draw(const RitzBorder *border, RitzPlacing placing, RitzStyle style, cairo_t *cr)
{
    g_return_if_fail(border && ritz_domain_region(border->domain));
    cairo_save(cr);
    for (gsize side = 0; side < border->domain->part_count; side++) {
        const RitzSideMark mark = mark_at(border, side);
        Track track;
        place_side(&track, &ritz_domain_region(border->domain)->sides[side], placing);
        if (has_arrows(mark))
            find_forces(&track, &ritz_domain_region(border->domain)->sides[side], mark);
        draw_track(&track, mark, style, cr);
    }
    cairo_restore(cr);
}

/* A load is an arrow seen from behind, and a support a wedge. */
static void draw_point(RitzSideKind kind, RitzPoint at, RitzStyle style, cairo_t *cr)
{
    const gboolean load = kind == RITZ_SIDE_POINT_LOAD;
    const double radius = 0.8 * DEPTH * style.scale, arm = load ? radius * G_SQRT2 / 2 : 0;
    ritz_trace_mark(cr, load ? RITZ_MARK_CIRCLE : RITZ_MARK_TRIANGLE, at.x, at.y, radius);
    ritz_use_colour(cr, ritz_palette(style)->paper);
    cairo_fill_preserve(cr);
    for (int way = -1; way <= 1; way += 2) {
        cairo_move_to(cr, at.x - arm, at.y - way * arm);
        cairo_line_to(cr, at.x + arm, at.y + way * arm);
    }
    ritz_stroke_path(cr, &(RitzPen){ritz_palette(style)->ink, .width = 1.3 * line_scale(style)});
}

void ritz_border_draw_points(const RitzBorder *border, RitzPlacing placing, RitzStyle style,
                             cairo_t *cr)
{
    g_return_if_fail(border && cr);
    for (gsize i = 0; i < border->point_count; i++)
        draw_point(border->points[i].kind, placing.pixel(border->points[i].point, placing.data),
                   style, cr);
}

typedef struct {
    RitzSideMark mark;
    char label[RITZ_LABEL_BYTES];
    double width;
} Key;

/* Keys stand in the order of their kinds. */
static guint rank_of(RitzSideMark mark)
{
    return (guint)mark.kind << RITZ_MAX_COMPONENTS | mark.held;
}

static void add_key(GArray *keys, RitzSideMark mark, const RitzSymbols *symbols, RitzStyle style)
{
    guint at = 0;
    while (at < keys->len && rank_of(g_array_index(keys, Key, at).mark) < rank_of(mark))
        at++;
    if (at < keys->len && rank_of(g_array_index(keys, Key, at).mark) == rank_of(mark))
        return;
    g_autofree char *label = ritz_side_label(mark, symbols);
    Key key = {mark, .width = (SWATCH + SWATCH_GAP + KEY_GAP) * style.scale +
                              ritz_text_size(style, RITZ_FONT_SMALL, label).width};
    RITZ_LABEL_SET(key.label, label);
    g_array_insert_val(keys, at, key);
}

static GArray *keys_of(const RitzBorder *border, RitzStyle style)
{
    GArray *keys = g_array_new(FALSE, FALSE, sizeof(Key));
    for (gsize side = 0; side < border->domain->part_count; side++)
        add_key(keys, mark_at(border, side), border->symbols, style);
    for (gsize i = 0; i < border->point_count; i++)
        add_key(keys, (RitzSideMark){.kind = border->points[i].kind}, NULL, style);
    return keys;
}

static void draw_key(const Key *key, RitzStyle style, double x, double middle, cairo_t *cr)
{
    const double width = SWATCH * style.scale;
    const double y = round(middle - (looks[key->mark.kind].trace ? DEPTH / 2 * style.scale : 0));
    Track track;
    for (gsize i = 0; i <= SIDE_STEPS; i++) {
        track.pixels[i] = (RitzPoint){x + width * (double)i / SIDE_STEPS, y};
        track.forces[i] = (RitzPoint){0, 0.6};
    }
    cairo_save(cr);
    if (key->mark.kind >= RITZ_SIDE_POINT_LOAD)
        draw_point(key->mark.kind, (RitzPoint){x + width - DEPTH * style.scale, y}, style, cr);
    else
        draw_track(&track, key->mark, style, cr);
    cairo_restore(cr);
    ritz_text_draw(cr, style,
                   (RitzLettering){RITZ_FONT_SMALL, ritz_palette(style)->ink, .anchor_y = 0.5},
                   key->label, x + width + SWATCH_GAP * style.scale, middle);
}

double ritz_border_legend(const RitzBorder *border, RitzStyle style, RitzRect room, cairo_t *cr)
{
    g_return_val_if_fail(border, 0);
    g_autoptr(GArray) keys = keys_of(border, style);
    const Key *key = (const Key *)(gpointer)keys->data;
    const double pitch = ceil(1.15 * ritz_text_height(style, RITZ_FONT_SMALL));
    double height = 0;
    for (guint first = 0, end = 0; first < keys->len; height += pitch) {
        double width = key[end++].width - KEY_GAP * style.scale;
        while (end < keys->len && width + key[end].width <= room.width)
            width += key[end++].width;
        for (double x = round(room.x + (room.width - width) / 2); first < end;
             x += key[first++].width)
            if (cr)
                draw_key(&key[first], style, x, room.y + height + pitch / 2, cr);
    }
    return height;
}

static RitzPoint transformed(RitzPoint point, gconstpointer matrix)
{
    cairo_matrix_transform_point(matrix, &point.x, &point.y);
    return point;
}

void ritz_border_sketch(const RitzBorder *border, RitzStyle style, RitzRect room, cairo_t *cr)
{
    g_return_if_fail(border && cr);
    const RitzPoint low = border->domain->low, high = border->domain->high;
    const double reach = ritz_border_reach(border, style);
    room.height -= ritz_border_legend(border, style, room, NULL);
    ritz_border_legend(border, style, (RitzRect){room.x, room.y + room.height, room.width, 0}, cr);

    const double unit = fmin(fmax(room.width - 2 * reach, 1) / (high.x - low.x),
                             fmax(room.height - 2 * reach, 1) / (high.y - low.y));
    cairo_matrix_t matrix;
    cairo_matrix_init_translate(&matrix, room.x + room.width / 2, room.y + room.height / 2);
    cairo_matrix_scale(&matrix, unit, -unit);
    cairo_matrix_translate(&matrix, -(low.x + high.x) / 2, -(low.y + high.y) / 2);
    const RitzPlacing placing = {transformed, &matrix};
    ritz_border_trace(border->domain, placing, cr);
    ritz_fill_path(cr, ritz_colour_fade(ritz_palette(style)->muted, 0.14));
    ritz_border_draw(border, placing, style, cr);
    ritz_border_draw_points(border, placing, style, cr);
}
