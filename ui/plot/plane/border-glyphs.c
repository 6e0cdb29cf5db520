#include "ui/plot/plane/border-glyphs.h"

#include "core/domain/region.h"

#include <math.h>

/* In pixels at scale 1. */
static const double DEPTH = 6, ARROW = 15;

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

static gboolean has_arrows(RitzSideMark mark)
{
    return mark.resistance[0] || mark.resistance[1];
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

static double step_length(const RitzSideLine *line, gsize i)
{
    return hypot(line->pixels[i + 1].x - line->pixels[i].x,
                 line->pixels[i + 1].y - line->pixels[i].y);
}

static void trace_glyph(const RitzSideLine *line, gsize step, double share, RitzSideMark mark,
                        double scale, cairo_t *cr)
{
    const RitzPoint from = line->pixels[step], to = line->pixels[step + 1];
    const RitzPoint at = ritz_between(from, to, share);
    const double angle = atan2(to.y - from.y, to.x - from.x);
    if (has_arrows(mark)) {
        trace_arrow(at, (RitzPoint){-sin(angle), cos(angle)}, line->forces[step], scale, cr);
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
static void trace_glyphs(const RitzSideLine *line, RitzSideMark mark, double scale, cairo_t *cr)
{
    const double most = 2000; /* a side that is zoomed far into */
    double length = 0;
    for (gsize i = 0; i < RITZ_SIDE_STEPS; i++)
        length += step_length(line, i);
    const double count = round(length / (looks[mark.kind].pitch * DEPTH * scale));
    const double pitch = length / CLAMP(count, 1, most);
    double next = pitch / 2;
    for (gsize i = 0; i < RITZ_SIDE_STEPS && length > 0; i++) {
        while (next < step_length(line, i)) {
            trace_glyph(line, i, next / step_length(line, i), mark, scale, cr);
            next += pitch;
        }
        next -= step_length(line, i);
    }
}

/* Steps that go straight on are joined. */
void ritz_side_line_trace(const RitzSideLine *line, cairo_t *cr)
{
    const double least_turn = 1e-6;
    for (gsize i = 0; i <= RITZ_SIDE_STEPS; i++)
        if (i == 0 || i == RITZ_SIDE_STEPS ||
            fabs(ritz_turn(line->pixels[i - 1], line->pixels[i], line->pixels[i + 1])) > least_turn)
            cairo_line_to(cr, line->pixels[i].x, line->pixels[i].y);
}

void ritz_side_line_draw(const RitzSideLine *line, RitzSideMark mark, RitzStyle style, cairo_t *cr)
{
    RitzPen pen = {colour_of(mark.kind, style), looks[mark.kind].width * line_scale(style),
                   .dash = looks[mark.kind].dash};
    ritz_side_line_trace(line, cr);
    ritz_use_pen(cr, &pen);
    cairo_set_line_cap(cr, pen.dash ? CAIRO_LINE_CAP_BUTT : CAIRO_LINE_CAP_ROUND);
    cairo_stroke(cr);
    if (!looks[mark.kind].trace)
        return;
    trace_glyphs(line, mark, style.scale, cr);
    cairo_set_line_width(cr, 1.1 * line_scale(style));
    if (mark.kind == RITZ_SIDE_ROLLER && !(mark.held & 1)) /* to tell u's rollers from v's */
        cairo_fill_preserve(cr);
    cairo_stroke(cr);
}

/* A load is an arrow seen from behind, and a support a wedge. */
void ritz_glyph_draw_point(RitzSideKind kind, RitzPoint at, RitzStyle style, cairo_t *cr)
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

double ritz_glyph_reach(RitzSideMark mark)
{
    return has_arrows(mark) ? ARROW : looks[mark.kind].trace ? 1.1 * DEPTH : 0;
}
