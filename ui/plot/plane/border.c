#include "ui/plot/plane/border.h"

#include "core/domain/region.h"
#include "core/formula/program/program.h"
#include "ui/plot/plane/border-glyphs.h"

#include <math.h>

/* In pixels at scale 1. */
static const double SWATCH = 28, SWATCH_ARROW = 9, SWATCH_GAP = 5, KEY_GAP = 14;

static RitzSideMark mark_at(const RitzBorder *border, gsize side)
{
    return border->marks ? border->marks[side] : (RitzSideMark){.kind = RITZ_SIDE_NOT_KNOWN};
}

static void find_forces(RitzSideLine *line, const RitzArc *side, RitzSideMark mark,
                        RitzPlacing placing)
{
    RitzPoint (*const pixel)(RitzPoint, gconstpointer) =
        placing.affine ? placing.affine : placing.pixel;
    const double reach =
        ritz_apart(ritz_arc_point(side, 0), ritz_arc_point(side, 1.0 / RITZ_SIDE_STEPS));
    double longest = G_MINDOUBLE;
    for (gsize i = 0; i <= RITZ_SIDE_STEPS; i++) {
        const RitzPoint at = ritz_arc_point(side, (double)i / RITZ_SIDE_STEPS);
        double force[RITZ_MAX_DIMENSION] = {0};
        for (guint axis = 0; axis < RITZ_MAX_DIMENSION; axis++)
            if (mark.resistance[axis])
                force[axis] = -ritz_evaluate(mark.resistance[axis],
                                             (const double[RITZ_VAR_COUNT]){at.x, at.y});
        const double size = hypot(force[0], force[1]);
        line->forces[i] = (RitzPoint){0, 0};
        if (!isnormal(size))
            continue;
        const double step = reach / size;
        const RitzPoint from = pixel(at, placing.data),
                        to = pixel((RitzPoint){at.x + step * force[0], at.y + step * force[1]},
                                   placing.data);
        line->forces[i] = (RitzPoint){size * (to.x - from.x), size * (to.y - from.y)};
        longest = fmax(longest, size * ritz_apart(from, to));
    }
    for (gsize i = 0; i <= RITZ_SIDE_STEPS; i++)
        line->forces[i] = (RitzPoint){line->forces[i].x / longest, line->forces[i].y / longest};
}

static void place_side(RitzSideLine *line, const RitzArc *side, RitzPlacing placing)
{
    for (gsize i = 0; i <= RITZ_SIDE_STEPS; i++)
        line->pixels[i] =
            placing.pixel(ritz_arc_point(side, (double)i / RITZ_SIDE_STEPS), placing.data);
}

void ritz_border_trace(const RitzDomain *domain, RitzPlacing placing, cairo_t *cr)
{
    g_return_if_fail(domain && ritz_domain_region(domain));
    const RitzRegion *region = ritz_domain_region(domain);
    cairo_new_sub_path(cr);
    for (gsize side = 0; side < domain->part_count; side++) {
        RitzSideLine line;
        place_side(&line, &region->sides[side], placing);
        ritz_side_line_trace(&line, cr);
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
    for (gsize side = 0; side < border->domain->part_count; side++)
        reach = fmax(reach, ritz_glyph_reach(mark_at(border, side)));
    return reach > 0 ? (reach + 2) * style.scale : 0;
}

void ritz_border_draw(const RitzBorder *border, RitzPlacing placing, RitzStyle style, cairo_t *cr)
{
    g_return_if_fail(border && ritz_domain_region(border->domain));
    cairo_save(cr);
    for (gsize side = 0; side < border->domain->part_count; side++) {
        const RitzSideMark mark = mark_at(border, side);
        RitzSideLine line;
        place_side(&line, &ritz_domain_region(border->domain)->sides[side], placing);
        find_forces(&line, &ritz_domain_region(border->domain)->sides[side], mark, placing);
        ritz_side_line_draw(&line, mark, style, cr);
    }
    cairo_restore(cr);
}

void ritz_border_draw_points(const RitzBorder *border, RitzPlacing placing, RitzStyle style,
                             cairo_t *cr)
{
    g_return_if_fail(border && cr);
    for (gsize i = 0; i < border->point_count; i++)
        ritz_glyph_draw_point(border->points[i].kind,
                              placing.pixel(border->points[i].point, placing.data), style, cr);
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
    const double y =
        round(middle - fmin(ritz_glyph_reach(key->mark), SWATCH_ARROW) / 2 * style.scale);
    RitzSideLine line;
    for (gsize i = 0; i <= RITZ_SIDE_STEPS; i++) {
        line.pixels[i] = (RitzPoint){x + width * (double)i / RITZ_SIDE_STEPS, y};
        line.forces[i] =
            (RitzPoint){0, SWATCH_ARROW / fmax(ritz_glyph_reach(key->mark), SWATCH_ARROW)};
    }
    cairo_save(cr);
    if (key->mark.kind >= RITZ_SIDE_POINT_LOAD)
        ritz_glyph_draw_point(key->mark.kind, (RitzPoint){x + width - SWATCH_GAP * style.scale, y},
                              style, cr);
    else
        ritz_side_line_draw(&line, key->mark, style, cr);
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

cairo_matrix_t ritz_border_sketch(const RitzBorder *border, RitzStyle style, RitzRect room,
                                  cairo_t *cr)
{
    g_return_val_if_fail(border && cr, (cairo_matrix_t){0});
    const RitzPoint low = border->domain->low, high = border->domain->high;
    const double reach = fmax(ritz_border_reach(border, style), 2 * style.scale);
    room.height -= ritz_border_legend(border, style, room, NULL);
    ritz_border_legend(border, style, (RitzRect){room.x, room.y + room.height, room.width, 0}, cr);

    const double unit = fmin(fmax(room.width - 2 * reach, 1) / (high.x - low.x),
                             fmax(room.height - 2 * reach, 1) / (high.y - low.y));
    cairo_matrix_t matrix;
    cairo_matrix_init_translate(&matrix, room.x + room.width / 2, room.y + room.height / 2);
    cairo_matrix_scale(&matrix, unit, -unit);
    cairo_matrix_translate(&matrix, -(low.x + high.x) / 2, -(low.y + high.y) / 2);
    const RitzPlacing placing = {transformed, &matrix, NULL};
    ritz_border_trace(border->domain, placing, cr);
    ritz_fill_path(cr, ritz_colour_fade(ritz_palette(style)->muted, 0.14));
    ritz_border_draw(border, placing, style, cr);
    ritz_border_draw_points(border, placing, style, cr);
    return matrix;
}
