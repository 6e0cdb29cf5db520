#include "ui/plot/drawing/layout.h"

#include <math.h>

/* In pixels at scale 1. */
#define MARGIN 8.0
#define SWATCH 28.0
#define SWATCH_GAP 5.0
#define KEY_GAP 14.0

void ritz_label_copy(char *label, gsize bytes, const char *text)
{
    g_strlcpy(label, text, bytes);
    const char *end = NULL;
    g_utf8_validate(label, -1, &end);
    label[end - label] = '\0';
}

RitzLegendKey *ritz_layout_add_key(RitzLayout *layout, const char *text, RitzPen pen)
{
    if (layout->key_count == RITZ_MAX_KEYS)
        return NULL;
    RitzLegendKey *key = &layout->keys[layout->key_count++];
    RITZ_LABEL_SET(key->text, text);
    key->pen = pen;
    return key;
}

RitzFrame *ritz_layout_add_frame(RitzLayout *layout, RitzRange x, RitzRange y)
{
    if (layout->frame_count == RITZ_MAX_FRAMES)
        return NULL;
    RitzFrame *frame = &layout->frames[layout->frame_count++];
    frame->x.range = x;
    frame->y.range = y;
    return frame;
}

static RitzStyle key_style(const RitzLayout *layout)
{
    return (RitzStyle){layout->style.theme, layout->style.scale * (layout->small_keys ? 0.85 : 1)};
}

static double swatch_width(const RitzLayout *layout)
{
    return SWATCH * layout->style.scale * (layout->small_keys ? 0.7 : 1);
}

static double key_indent(const RitzLayout *layout)
{
    return swatch_width(layout) + SWATCH_GAP * key_style(layout).scale;
}

/* Sets the keys in rows as high as `row`, the first of which begins `indent` later, with no text
 * wider than `widest`. Returns the number of rows. */
static int flow_keys(RitzLayout *layout, RitzRect row, double indent, double widest)
{
    const double gap = KEY_GAP * layout->style.scale * (layout->small_keys ? 0.6 : 1);
    double x = indent;
    int rows = 1;
    for (gsize i = 0; i < layout->key_count; i++) {
        RitzLegendKey *key = &layout->keys[i];
        const double text = ritz_text_size(key_style(layout), RITZ_FONT_LABEL, key->text).width;
        const double width = key_indent(layout) + fmin(text, widest);
        if (x > 0 && x + width > row.width - (rows == 1 ? layout->corner.width : 0)) {
            x = 0;
            rows++;
        }
        key->area = (RitzRect){row.x + x, row.y + (rows - 1) * row.height, width, row.height};
        x += width + gap;
    }
    return rows;
}

/* Rows go to the right; where they can, they keep a common left edge. */
static void align_keys(RitzLayout *layout, RitzRect row, double indent)
{
    double shift = 0, edge = INFINITY;
    for (gsize i = layout->key_count; i-- > 0;) {
        RitzRect *area = &layout->keys[i].area;
        const double right = row.x + row.width - (area->y == row.y ? layout->corner.width : 0);
        if (i + 1 == layout->key_count || layout->keys[i + 1].area.y > area->y)
            shift = floor(right - area->x - area->width);
        area->x += shift;
        edge = fmin(edge, area->x);
    }
    for (gsize i = 0; i < layout->key_count && edge >= row.x + indent; i++) {
        RitzRect *area = &layout->keys[i].area;
        if (i == 0 || layout->keys[i - 1].area.y < area->y)
            shift = edge - area->x;
        area->x += shift;
    }
}

/* Keys stand beside the title, or all below it if that takes no more rows. Where rows are short,
 * they become small, then brief, then their texts are cut, and at last some are dropped. Returns
 * the number of rows. */
static int place_keys(RitzLayout *layout, RitzRect row, int most_rows)
{
    const double scale = layout->style.scale;
    const double indent = layout->title_area.width + KEY_GAP * scale;
    double widest = row.width - key_indent(layout);
    layout->small_keys = flow_keys(layout, row, indent, widest) > most_rows;
    if (flow_keys(layout, row, indent, widest) > most_rows)
        for (gsize i = 0; i < layout->key_count; i++)
            if (*layout->keys[i].brief)
                RITZ_LABEL_SET(layout->keys[i].text, layout->keys[i].brief);
    int rows = flow_keys(layout, row, indent, widest);
    if (rows > 1 && rows <= most_rows && flow_keys(layout, row, row.width, widest) == rows)
        return rows;
    while ((rows = flow_keys(layout, row, indent, widest)) > most_rows && widest > 40 * scale)
        widest = floor(0.9 * widest);
    rows = MIN(rows, most_rows);
    while (layout->key_count > 0 &&
           layout->keys[layout->key_count - 1].area.y > row.y + (rows - 0.5) * row.height)
        layout->key_count--;
    align_keys(layout, row, indent);
    return rows;
}

static RitzLettering heading_lettering(const RitzLayout *layout)
{
    return (RitzLettering){RITZ_FONT_TITLE, ritz_palette(layout->style)->ink, .anchor_x = 0.5,
                           .max_width = layout->width - 2 * MARGIN * layout->style.scale,
                           .wrap = layout->height > 300 * layout->style.scale};
}

RitzRect ritz_layout_head(RitzLayout *layout, const char *title)
{
    const RitzStyle style = layout->style;
    const double margin = round(MARGIN * style.scale);
    RitzRect row = {margin, round(0.75 * margin), layout->width - 2 * margin,
                    ritz_text_height(style, RITZ_FONT_TITLE)};
    /* The first row ends where the corner does. */
    row.y = fmax(row.y, layout->corner.height - row.height);
    if (*layout->heading) {
        layout->heading_area = ritz_text_draw(NULL, style, heading_lettering(layout),
                                              layout->heading, layout->width / 2, row.y);
        row.y += layout->heading_area.height + margin / 2;
    }
    RITZ_LABEL_SET(layout->title, title);
    const RitzFont font = *layout->heading ? RITZ_FONT_MATH : RITZ_FONT_TITLE;
    const double room = fmax(row.width - layout->corner.width, 1);
    if (layout->short_title && ritz_text_size(style, font, title).width > room)
        RITZ_LABEL_SET(layout->title, layout->short_title);
    const double width = ritz_text_size(style, font, layout->title).width;
    layout->title_area = (RitzRect){row.x, row.y, fmin(width, room), row.height};

    const int rows = place_keys(layout, row, MAX(2, (int)(0.3 * layout->height / row.height)));
    const double top = row.y + rows * row.height + round(margin / 4);
    return (RitzRect){row.x, top, row.width, layout->height - top - round(margin / 2)};
}

const RitzFrame *ritz_layout_frame_at(const RitzLayout *layout, double x, double y)
{
    for (gsize i = 0; i < layout->frame_count; i++)
        if (ritz_rect_contains(layout->frames[i].area, x, y))
            return &layout->frames[i];
    return NULL;
}

static gboolean same_rect(RitzRect a, RitzRect b)
{
    return a.x == b.x && a.y == b.y && a.width == b.width && a.height == b.height;
}

static gboolean same_axis(const RitzAxis *a, const RitzAxis *b)
{
    return a->range.low == b->range.low && a->range.high == b->range.high &&
           a->logarithmic == b->logarithmic && a->integer == b->integer && a->from == b->from;
}

static gboolean same_frame(const RitzFrame *a, const RitzFrame *b)
{
    return same_rect(a->area, b->area) && same_axis(&a->x, &b->x) && same_axis(&a->y, &b->y) &&
           a->flags == b->flags && g_str_equal(a->x_label, b->x_label) &&
           g_str_equal(a->y_label, b->y_label);
}

static gboolean same_key(const RitzLegendKey *a, const RitzLegendKey *b)
{
    const RitzColour p = a->pen.colour, q = b->pen.colour;
    return g_str_equal(a->text, b->text) && same_rect(a->area, b->area) && p.red == q.red &&
           p.green == q.green && p.blue == q.blue && p.alpha == q.alpha &&
           a->pen.width == b->pen.width && a->pen.dash == b->pen.dash && a->pen.mark == b->pen.mark;
}

gboolean ritz_layout_equal(const RitzLayout *a, const RitzLayout *b)
{
    gboolean equal = a->style.theme == b->style.theme && a->style.scale == b->style.scale &&
                     a->width == b->width && a->height == b->height &&
                     g_str_equal(a->heading, b->heading) && g_str_equal(a->title, b->title) &&
                     g_str_equal(a->notice, b->notice) && a->key_count == b->key_count &&
                     same_rect(a->title_area, b->title_area) && a->frame_count == b->frame_count;
    for (gsize i = 0; equal && i < a->key_count; i++)
        equal = same_key(&a->keys[i], &b->keys[i]);
    for (gsize i = 0; equal && i < a->frame_count; i++)
        equal = same_frame(&a->frames[i], &b->frames[i]);
    return equal;
}

static void draw_head(const RitzLayout *layout, cairo_t *cr)
{
    const RitzStyle style = layout->style;
    if (*layout->heading)
        ritz_text_draw(cr, style, heading_lettering(layout), layout->heading, layout->width / 2,
                       layout->heading_area.y);
    RitzLettering lettering = {*layout->heading ? RITZ_FONT_MATH : RITZ_FONT_TITLE,
                               ritz_palette(style)->ink, .anchor_y = 0.5,
                               .max_width = layout->title_area.width};
    ritz_text_draw(cr, style, lettering, layout->title, layout->title_area.x,
                   layout->title_area.y + layout->title_area.height / 2);

    lettering.font = RITZ_FONT_LABEL;
    for (gsize i = 0; i < layout->key_count; i++) {
        const RitzLegendKey *key = &layout->keys[i];
        const double middle = round(key->area.y + key->area.height / 2);
        ritz_draw_swatch(cr, &key->pen, key->area.x, middle + 1, swatch_width(layout));
        lettering.max_width = key->area.width - key_indent(layout) + 0.5;
        ritz_text_draw(cr, key_style(layout), lettering, key->text,
                       key->area.x + key_indent(layout), middle);
    }
}

void ritz_layout_draw(const RitzLayout *layout, cairo_t *cr)
{
    const RitzPalette *palette = ritz_palette(layout->style);
    ritz_rect_fill((RitzRect){0, 0, layout->width, layout->height}, palette->paper, cr);
    draw_head(layout, cr);

    if (*layout->notice) {
        const RitzLettering lettering = {
            RITZ_FONT_LABEL, palette->muted, 0.5, 0.5, 0.9 * layout->width, TRUE};
        const double top = layout->title_area.y + layout->title_area.height;
        ritz_text_draw(cr, layout->style, lettering, layout->notice, layout->width / 2,
                       (top + layout->height) / 2);
        return;
    }
    for (gsize i = 0; i < layout->frame_count; i++)
        ritz_frame_draw(&layout->frames[i], layout->style, cr);
}
