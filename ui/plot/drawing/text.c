#include "ui/plot/drawing/text.h"

#include "ui/plot/drawing/shaping.h"
#include "ui/plot/typeset/box.h"

#include <math.h>

static RitzFontSpec font_spec(RitzStyle style, RitzFont font)
{
    static const double sizes[] = {[RITZ_FONT_SMALL] = 12,
                                   [RITZ_FONT_LABEL] = 13,
                                   [RITZ_FONT_TITLE] = 14,
                                   [RITZ_FONT_MATH] = 15};
    const gboolean print = style.theme == RITZ_THEME_PRINT;
    const double least = ritz_style_is_projected(style) ? sizes[RITZ_FONT_LABEL] : 0;
    RitzFontSpec spec = {.face = RITZ_FACE_SANS,
                         .bold = font == RITZ_FONT_TITLE,
                         .hinted = !print,
                         .size = round(fmax(sizes[font], least) * style.scale)};
    if (font == RITZ_FONT_MATH || (print && font != RITZ_FONT_TITLE))
        spec.face = RITZ_FACE_MATH;
    else if (print)
        spec.face = RITZ_FACE_SERIF;
    return spec;
}

double ritz_text_height(RitzStyle style, RitzFont font)
{
    return round(1.3 * font_spec(style, font).size);
}

RitzSize ritz_text_size(RitzStyle style, RitzFont font, const char *text)
{
    const RitzRect room = ritz_text_draw(NULL, style, (RitzLettering){.font = font}, text, 0, 0);
    return (RitzSize){room.width, room.height};
}

/* A line is as high as its type says, whatever scripts and fallback fonts it holds, so that labels
 * side by side share a baseline. */
RitzRect ritz_text_draw(cairo_t *cr, RitzStyle style, RitzLettering lettering, const char *text,
                        double x, double y)
{
    RitzFontSpec spec = font_spec(style, lettering.font);
    PangoLayout *layout = ritz_shape(spec, text);
    PangoRectangle extents;
    pango_layout_get_pixel_extents(layout, NULL, &extents);
    if (lettering.max_width > 0 && extents.width > lettering.max_width) {
        spec.max_width = fmax(lettering.max_width, 1);
        spec.wrap = lettering.wrap;
        layout = ritz_shape(spec, text);
        pango_layout_get_pixel_extents(layout, NULL, &extents);
    }

    const double height = pango_layout_get_line_count(layout) > 1
                              ? extents.height
                              : ritz_text_height(style, lettering.font);
    const RitzRect room = {round(x - lettering.anchor_x * extents.width),
                           round(y - lettering.anchor_y * height), extents.width, height};
    if (cr) {
        const double baseline = pango_units_to_double(pango_layout_get_baseline(layout));
        ritz_use_colour(cr, lettering.colour);
        cairo_move_to(cr, room.x - extents.x, room.y + spec.size - baseline);
        pango_cairo_show_layout(cr, layout);
        cairo_new_path(cr);
    }
    return room;
}

static void rehearse(void)
{
    static const char sample[] = "Solution, errors: −0.123456789·10⁻⁵ yₙ(x) = cᵢφᵢ";
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 400, 20);
    cairo_t *cr = cairo_create(surface);
    for (RitzFont font = 0; font <= RITZ_FONT_MATH; font++)
        ritz_text_draw(cr, (RitzStyle){.scale = 1}, (RitzLettering){font, .colour.alpha = 1},
                       sample, 0, 0);
    const RitzFontSpec formulas = {RITZ_FACE_MATH, .size = RITZ_SHAPED_EM};
    pango_cairo_show_layout(cr, ritz_shape(formulas, "y = 0"));
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
}

void ritz_text_preload(void)
{
    ritz_shaping_rehearse(rehearse);
}

static void trace_rounded(cairo_t *cr, RitzRect box, double radius)
{
    cairo_new_sub_path(cr);
    for (int corner = 0; corner < 4; corner++) {
        const double x = corner == 0 || corner == 3 ? box.x + box.width - radius : box.x + radius;
        const double y = corner < 2 ? box.y + box.height - radius : box.y + radius;
        cairo_arc(cr, x, y, radius, corner * G_PI_2, (corner + 1) * G_PI_2);
    }
    cairo_close_path(cr);
}

void ritz_text_card(cairo_t *cr, RitzStyle style, const char *const *lines, const RitzPen *pens,
                    gsize count, double x, double y, RitzRect bounds)
{
    const RitzPalette *palette = ritz_palette(style);
    const double pad = round(6 * style.scale), gap = 2 * pad, swatch = 24 * style.scale;
    const double pitch = ritz_text_height(style, RITZ_FONT_LABEL);
    count = MIN(count, (gsize)fmax(1, (bounds.height - pad) / pitch));

    RitzRect box = {.height = (double)count * pitch + pad};
    for (gsize i = 0; i < count; i++) {
        const double indent = pens && pens[i].width > 0 ? swatch + pad : 0;
        const double width = ritz_text_size(style, RITZ_FONT_LABEL, lines[i]).width;
        box.width = fmin(fmax(box.width, ceil(indent + width + 2 * pad)), bounds.width - 1);
    }
    const double right = bounds.x + bounds.width - 1, bottom = bounds.y + bounds.height - 1;
    box.x = x + gap + box.width <= right ? x + gap : x - gap - box.width;
    box.x = floor(fmax(bounds.x, fmin(box.x, right - box.width))) + 0.5;
    box.y = floor(fmax(bounds.y, fmin(y - box.height / 2, bottom - box.height))) + 0.5;

    trace_rounded(cr, box, 0.8 * pad);
    ritz_use_colour(cr, ritz_colour_fade(palette->paper, 0.94));
    cairo_fill_preserve(cr);
    ritz_stroke_path(cr, &(RitzPen){.colour = palette->frame, .width = 1});

    for (gsize i = 0; i < count; i++) {
        const double middle = box.y + pad / 2 + ((double)i + 0.5) * pitch;
        double indent = pad;
        if (pens && pens[i].width > 0) {
            ritz_draw_swatch(cr, &pens[i], box.x + pad, middle, swatch);
            indent += swatch + pad;
        }
        const RitzLettering lettering = {RITZ_FONT_LABEL, palette->ink, .anchor_y = 0.5,
                                         .max_width = box.width - indent - pad + 1};
        ritz_text_draw(cr, style, lettering, lines[i], box.x + indent, middle);
    }
}

void ritz_rect_fill(RitzRect rect, RitzColour colour, cairo_t *cr)
{
    cairo_rectangle(cr, rect.x, rect.y, rect.width, rect.height);
    ritz_fill_path(cr, colour);
}

gboolean ritz_rect_contains(RitzRect rect, double x, double y)
{
    return x >= rect.x && x <= rect.x + rect.width && y >= rect.y && y <= rect.y + rect.height;
}

gboolean ritz_rect_overlaps(RitzRect a, RitzRect b)
{
    return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height &&
           b.y < a.y + a.height;
}
