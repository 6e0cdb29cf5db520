#include "ui/plot/drawing/palette.h"

#include <math.h>

#define RGB(hex)                                                                                   \
    {                                                                                              \
        ((hex) >> 16) / 255.0, (((hex) >> 8) & 255) / 255.0, ((hex)&255) / 255.0, 1                \
    }

static const RitzPalette palettes[] = {
    [RITZ_THEME_LIGHT] = {RGB(0xffffff), RGB(0x222226), RGB(0x5e5e64), RGB(0xa8a8ae), RGB(0xececef),
                          RGB(0x9141ac)},
    [RITZ_THEME_DARK] = {RGB(0x1e1e1e), RGB(0xf2f2f2), RGB(0xb4b4b8), RGB(0x68686c), RGB(0x303032),
                         RGB(0xf5d93c)},
    [RITZ_THEME_PRINT] = {RGB(0xffffff), RGB(0x000000), RGB(0x2a2a2a), RGB(0x505050), RGB(0xe9e9e9),
                          RGB(0x9141ac)},
};

static const RitzPalette projected_palettes[] = {
    [RITZ_THEME_LIGHT] = {RGB(0xffffff), RGB(0x111114), RGB(0x303036), RGB(0x8c8c92), RGB(0xe6e6ea),
                          RGB(0x9141ac)},
    [RITZ_THEME_DARK] = {RGB(0x1e1e1e), RGB(0xffffff), RGB(0xe0e0e4), RGB(0x86868a), RGB(0x363638),
                         RGB(0xf5d93c)},
};

typedef struct {
    const RitzFamily *family;
    RitzColour on_light, on_dark;
    RitzDash dash;
    RitzMark mark;
} FamilyStyle;

/* After Okabe and Ito's colours for colour-blind readers. Those that such readers may confuse
 * differ in dash and mark as well. The last row serves any other family. */
static const FamilyStyle family_styles[] = {
    {&ritz_family_linear, RGB(0x0068b0), RGB(0x5ab0f0), RITZ_DASH_SOLID, RITZ_MARK_CIRCLE},
    {&ritz_family_bspline, RGB(0xd55e00), RGB(0xff9440), RITZ_DASH_LONG, RITZ_MARK_SQUARE},
    {&ritz_family_polynomial, RGB(0x008f68), RGB(0x3fd0a0), RITZ_DASH_DOT_DASH, RITZ_MARK_TRIANGLE},
    {&ritz_family_sine, RGB(0xbb5593), RGB(0xf0a0d0), RITZ_DASH_SHORT, RITZ_MARK_DIAMOND},
    {&ritz_family_legendre, RGB(0x4b3a9e), RGB(0xb0a4ff), RITZ_DASH_DOTS, RITZ_MARK_DIAMOND},
    {&ritz_family_lagrange, RGB(0xb08400), RGB(0xe8d050), RITZ_DASH_SHORT, RITZ_MARK_TRIANGLE},
    {&ritz_family_hermite, RGB(0x882255), RGB(0xf07088), RITZ_DASH_DOT_DASH, RITZ_MARK_CIRCLE},
    {&ritz_family_triangles, RGB(0x1f94b8), RGB(0x80e0f0), RITZ_DASH_SOLID, RITZ_MARK_TRIANGLE},
    {NULL, RGB(0x5a5a20), RGB(0xc8c890), RITZ_DASH_SOLID, RITZ_MARK_SQUARE},
};

/* Degrees other than the usual keep the family's hue, paler or deeper. */
static const struct {
    const RitzFamily *family;
    guint degree;
    double shade;
    RitzDash dash;
    RitzMark mark;
} degrees[] = {
    {&ritz_family_bspline, 2, -0.22, RITZ_DASH_DOTS, RITZ_MARK_CIRCLE},
    {&ritz_family_bspline, 4, 0.25, RITZ_DASH_DOT_DASH, RITZ_MARK_DIAMOND},
    {&ritz_family_bspline, 5, 0.48, RITZ_DASH_SHORT, RITZ_MARK_CIRCLE},
    {&ritz_family_lagrange, 3, 0.2, RITZ_DASH_LONG, RITZ_MARK_DIAMOND},
    {&ritz_family_lagrange, 4, 0.4, RITZ_DASH_DOTS, RITZ_MARK_SQUARE},
    {&ritz_family_lagrange, 5, 0.6, RITZ_DASH_DOT_DASH, RITZ_MARK_SQUARE},
    {&ritz_family_triangles, 2, 0.25, RITZ_DASH_LONG, RITZ_MARK_TRIANGLE},
    {&ritz_family_triangles, 3, 0.5, RITZ_DASH_DOTS, RITZ_MARK_TRIANGLE},
};

gboolean ritz_style_is_projected(RitzStyle style)
{
    return style.scale > 1 && style.theme != RITZ_THEME_PRINT;
}

const RitzPalette *ritz_palette(RitzStyle style)
{
    return ritz_style_is_projected(style) ? &projected_palettes[style.theme]
                                          : &palettes[style.theme];
}

RitzPen ritz_basis_pen(RitzBasis basis, RitzStyle style)
{
    const FamilyStyle *row = family_styles;
    while (row->family && row->family != basis.family)
        row++;
    RitzPen pen = {style.theme == RITZ_THEME_DARK ? row->on_dark : row->on_light,
                   1.75 * style.scale, row->dash, row->mark};

    for (gsize i = 0; i < G_N_ELEMENTS(degrees); i++) {
        if (degrees[i].family != basis.family || degrees[i].degree != basis.degree)
            continue;
        const RitzPalette *palette = ritz_palette(style);
        const double shade = degrees[i].shade;
        pen.colour =
            ritz_colour_mix(pen.colour, shade < 0 ? palette->paper : palette->ink, fabs(shade));
        pen.dash = degrees[i].dash;
        pen.mark = degrees[i].mark;
    }
    return pen;
}

/* Broad and pale, so that it still shows when the approximations lie on it. */
RitzPen ritz_target_pen(RitzStyle style)
{
    const RitzPalette *palette = ritz_palette(style);
    const double strength = style.theme == RITZ_THEME_DARK ? 0.34 : 0.26;
    return (RitzPen){ritz_colour_mix(palette->paper, palette->ink, strength), 4.5 * style.scale,
                     RITZ_DASH_SOLID, RITZ_MARK_NONE};
}

RitzColour ritz_colour_mix(RitzColour a, RitzColour b, double amount)
{
    return (RitzColour){a.red + amount * (b.red - a.red), a.green + amount * (b.green - a.green),
                        a.blue + amount * (b.blue - a.blue),
                        a.alpha + amount * (b.alpha - a.alpha)};
}

RitzColour ritz_colour_fade(RitzColour colour, double alpha)
{
    colour.alpha *= alpha;
    return colour;
}

static RitzColour interpolate(const RitzColour *stops, gsize count, double t)
{
    const double place = fmin(fmax(t, 0), 1) * (double)(count - 1);
    const gsize i = MIN((gsize)place, count - 2);
    return ritz_colour_mix(stops[i], stops[i + 1], place - (double)i);
}

RitzColour ritz_colour_sequential(double t)
{
    static const RitzColour viridis[] = {RGB(0x440154), RGB(0x472d7b), RGB(0x3b528b),
                                         RGB(0x2c728e), RGB(0x21918c), RGB(0x28ae80),
                                         RGB(0x5ec962), RGB(0xaddc30), RGB(0xfde725)};
    return interpolate(viridis, G_N_ELEMENTS(viridis), t);
}

RitzColour ritz_colour_diverging(double t, RitzStyle style)
{
    static const RitzColour light[] = {RGB(0x1a4f96), RGB(0x4690c4), RGB(0xa5cde3), RGB(0xf5f4f2),
                                       RGB(0xf7b896), RGB(0xd8654c), RGB(0x9e1428)};
    static const RitzColour dark[] = {RGB(0xa8d8ff), RGB(0x4f9ce0), RGB(0x2f5a88), RGB(0x2c2c2e),
                                      RGB(0x884430), RGB(0xe07848), RGB(0xffc8a0)};
    return interpolate(style.theme == RITZ_THEME_DARK ? dark : light, G_N_ELEMENTS(light),
                       (t + 1) / 2);
}

void ritz_use_colour(cairo_t *cr, RitzColour colour)
{
    cairo_set_source_rgba(cr, colour.red, colour.green, colour.blue, colour.alpha);
}

/* `dash_offset` is how much of the first dash to skip. */
static void use_pen(cairo_t *cr, const RitzPen *pen, double dash_offset)
{
    static const struct {
        int count;
        double lengths[4]; /* in widths of the line */
    } patterns[] = {
        [RITZ_DASH_SOLID] = {0, {0}},
        [RITZ_DASH_LONG] = {2, {5.5, 2.5}},
        [RITZ_DASH_DOT_DASH] = {4, {5, 1.7, 1.2, 1.7}},
        [RITZ_DASH_SHORT] = {2, {2.8, 2}},
        [RITZ_DASH_DOTS] = {2, {1.2, 1.5}},
    };
    double lengths[4];
    for (gsize i = 0; i < G_N_ELEMENTS(lengths); i++)
        lengths[i] = patterns[pen->dash].lengths[i] * fmax(pen->width, 1.4);
    ritz_use_colour(cr, pen->colour);
    cairo_set_line_width(cr, pen->width);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_BUTT);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_BEVEL);
    cairo_set_dash(cr, lengths, patterns[pen->dash].count, dash_offset * lengths[0]);
}

void ritz_use_pen(cairo_t *cr, const RitzPen *pen)
{
    use_pen(cr, pen, 0);
}

void ritz_fill_path(cairo_t *cr, RitzColour colour)
{
    ritz_use_colour(cr, colour);
    cairo_fill(cr);
}

void ritz_stroke_path(cairo_t *cr, const RitzPen *pen)
{
    ritz_use_pen(cr, pen);
    cairo_stroke(cr);
}

void ritz_trace_mark(cairo_t *cr, RitzMark mark, double x, double y, double radius)
{
    /* Regular polygons of about the same weight. */
    static const struct {
        int corners;
        double size, turn;
    } shapes[] = {
        [RITZ_MARK_NONE] = {0, 0, 0},       [RITZ_MARK_CIRCLE] = {16, 1, 0},
        [RITZ_MARK_SQUARE] = {4, 1.2, 0.5}, [RITZ_MARK_TRIANGLE] = {3, 1.4, 0},
        [RITZ_MARK_DIAMOND] = {4, 1.28, 0},
    };
    cairo_new_sub_path(cr);
    for (int i = 0; i < shapes[mark].corners; i++) {
        const double angle = 2 * G_PI * (i + shapes[mark].turn) / shapes[mark].corners;
        const double reach = radius * shapes[mark].size;
        cairo_line_to(cr, x + reach * sin(angle), y - reach * cos(angle));
    }
    cairo_close_path(cr);
}

void ritz_draw_mark(cairo_t *cr, const RitzPen *pen, double x, double y, double radius)
{
    ritz_trace_mark(cr, pen->mark, x, y, radius);
    ritz_fill_path(cr, pen->colour);
}

void ritz_draw_swatch(cairo_t *cr, const RitzPen *pen, double x, double y, double width)
{
    cairo_save(cr);
    use_pen(cr, pen, pen->dash <= RITZ_DASH_DOT_DASH ? 0.38 : 0);
    /* From the middle outwards, so that the dashes are alike on both sides of the mark. */
    for (int side = 0; side < 2; side++) {
        cairo_move_to(cr, x + width / 2, y);
        cairo_line_to(cr, x + side * width, y);
    }
    cairo_stroke(cr);
    ritz_draw_mark(cr, pen, x + width / 2, y, 1.7 * pen->width);
    cairo_restore(cr);
}
