#include "ui/plot/figures/readout.h"

#include "ui/plot/figures/common.h"

#include <math.h>

gboolean ritz_readout_start(RitzReadout *readout, const RitzPlot *plot)
{
    const RitzView *view = &plot->view;
    readout->plot = plot;
    readout->count = 0;
    readout->frame = ritz_layout_frame_at(&plot->layout, view->pointer_x, view->pointer_y);
    if (!view->crosshair || !view->pointing || !readout->frame)
        return FALSE;
    readout->x = ritz_axis_value(&readout->frame->x, view->pointer_x);
    return TRUE;
}

gboolean ritz_readout_start_at_x(RitzReadout *readout, const RitzPlot *plot)
{
    if (!ritz_readout_start(readout, plot))
        return FALSE;
    /* The values are those at the round x that is shown, so that they can be checked by hand. */
    const RitzAxis *axis = &readout->frame->x;
    const double pixel = (axis->range.high - axis->range.low) / ritz_axis_length(axis);
    const double unit = pow(10, floor(log10(2 * pixel)));
    readout->x = unit * round(readout->x / unit);

    const RitzDomain *domain = plot->scene->problem->domain;
    const RitzRange all = {domain->low.x, domain->high.x};
    if (readout->x < all.low - unit || readout->x > all.high + unit)
        return FALSE;
    readout->x = CLAMP(readout->x, all.low, all.high);
    ritz_readout_add(readout, NULL, ritz_plot_symbols(plot)->coordinates[0], readout->x, 14, NAN);
    return TRUE;
}

void ritz_readout_add(RitzReadout *readout, const RitzPen *pen, const char *label, double value,
                      int digits, double height)
{
    if (readout->count == RITZ_MAX_KEYS)
        return;
    const gsize i = readout->count++;
    g_snprintf(readout->lines[i], sizeof readout->lines[i], "%s%s%s", label, pen ? ": " : " = ",
               isnan(value) ? "—" : ritz_number_short(value, digits).text);
    readout->pens[i] = pen ? *pen : (RitzPen){0};
    readout->heights[i] = height;
}

void ritz_readout_add_track(RitzReadout *readout, const RitzTrack *track, double value, int digits,
                            double height)
{
    g_autofree char *label = ritz_track_label(readout->plot, track);
    const RitzPen pen = ritz_track_pen(readout->plot, track);
    const RitzDomain *domain = track->result->solution->problem->domain;
    if (!ritz_track_is_pinned(readout->plot, track) ||
        (domain->low.x <= readout->x && readout->x <= domain->high.x))
        ritz_readout_add(readout, &pen, label, value, digits, height);
}

static RitzRect card_bounds(const RitzLayout *layout)
{
    const double top = layout->corner.height + 2;
    return (RitzRect){2, top, layout->width - 4, layout->height - top - 2};
}

void ritz_readout_draw(const RitzReadout *readout, cairo_t *cr)
{
    const RitzPlot *plot = readout->plot;
    const RitzStyle style = plot->layout.style;
    const RitzRect area = readout->frame->area;
    const double x = ritz_axis_pixel(&readout->frame->x, readout->x);
    cairo_rectangle(cr, floor(x), area.y, 1, area.height);
    cairo_rectangle(cr, area.x, floor(plot->view.pointer_y), area.width, 1);
    ritz_fill_path(cr, ritz_colour_fade(ritz_palette(style)->ink, 0.35));

    const char *lines[RITZ_MAX_KEYS];
    for (gsize i = 0; i < readout->count; i++) {
        lines[i] = readout->lines[i];
        const double y = ritz_axis_pixel(&readout->frame->y, readout->heights[i]);
        if (ritz_rect_contains(area, x, y))
            ritz_draw_outlined_mark(cr, style, &readout->pens[i], x, y, 3.5 * style.scale);
    }
    ritz_text_card(cr, style, lines, readout->pens, readout->count, x, plot->view.pointer_y,
                   card_bounds(&plot->layout));
}

void ritz_plot_card(const RitzPlot *plot, const char *const *lines, gsize count, double x, double y,
                    cairo_t *cr)
{
    const RitzView *view = &plot->view;
    ritz_text_card(cr, plot->layout.style, lines, NULL, count, view->pointing ? view->pointer_x : x,
                   view->pointing ? view->pointer_y : y, card_bounds(&plot->layout));
}
