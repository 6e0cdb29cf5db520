/* A strip for each basis and unknown: its functions φᵢ, or the terms cᵢφᵢ with their sum. */
#include "ui/plot/interval/basis.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Pixels to a function. With fewer, dashes are dropped; with fewer still, the functions merge into
 * a band, on which a sample of them is drawn. */
#define DASHED_SPACING 26.0
#define LEAST_SPACING 9.0
#define SAMPLE_SPACING 24.0

/* In pixels. With less for each unknown, only the basis in focus is shown. */
#define LEAST_COLUMN 110.0

RitzStrip ritz_strip_of(const RitzPlot *plot, const RitzFrame *frame)
{
    const RitzTrack *track = &plot->scene->tracks[frame->track];
    RitzStrip strip = {plot, frame, track,
                       .space = track->result->solution->space->lines[frame->component]};
    if (plot->view.weighted)
        strip.sum = ritz_result_field(track->result, ritz_plot_mode(plot, track->result));
    return strip;
}

double ritz_strip_weight(const RitzStrip *strip, gsize index)
{
    return strip->sum.coefficients ? strip->sum.weights[0] * strip->sum.coefficients[index] : 1;
}

RitzCurve *ritz_strip_function(const RitzStrip *strip, gsize index)
{
    return ritz_function_curve(strip->space, index, ritz_strip_weight(strip, index),
                               &strip->frame->x);
}

static RitzCurve *sum_of(const RitzStrip *strip)
{
    return ritz_field_curve(
        strip->sum, ritz_plot_symbols(strip->plot)->first_slot[strip->frame->component],
        ritz_plot_span(strip->plot, strip->frame), ritz_axis_length(&strip->frame->x));
}

/* A function that reaches across joined ends is met twice. */
static void choose(GArray *chosen, gsize index)
{
    for (guint i = 0; i < chosen->len; i++)
        if (g_array_index(chosen, gsize, i) == index)
            return;
    g_array_append_val(chosen, index);
}

/* The functions to draw, as gsize. `spacing` receives how many pixels each of all would have. */
static GArray *choose_functions(const RitzStrip *strip, double *spacing)
{
    const RitzLineSpace *space = strip->space;
    const RitzAxis *axis = &strip->frame->x;
    gsize first, end;
    ritz_functions_on(space, axis->range, &first, &end);
    *spacing = ritz_axis_length(axis) / strip->plot->layout.style.scale / (double)(end - first + 1);

    GArray *chosen = g_array_new(FALSE, FALSE, sizeof(gsize));
    const gboolean global = space->basis.family->global;
    /* A step prime to the stride meets every kind of function that an element has. */
    gsize step = global || *spacing >= LEAST_SPACING ? 1 : (gsize)ceil(SAMPLE_SPACING / *spacing);
    if (step > 1 && space->stride > 1)
        step += (space->stride + 1 - step % space->stride) % space->stride;
    for (gsize i = first + step / 2; i < end; i += step) {
        const gssize index = ritz_function_index(space, i, TRUE);
        if (index >= 0 && (!global || chosen->len < RITZ_MOST_GLOBAL_DRAWN ||
                           (i + 1 == end && end <= 8 * (gsize)RITZ_MOST_GLOBAL_DRAWN)))
            choose(chosen, (gsize)index);
    }
    return chosen;
}

static RitzRange needed_range(const RitzStrip *strip)
{
    RitzRange range = {0, 0};
    if (strip->plot->view.weighted) {
        g_autoptr(RitzCurve) sum = sum_of(strip);
        ritz_range_include(&range, sum->y, sum->count);
    } else if (!strip->space->basis.family->global) {
        range.high = 1;
    }
    double spacing;
    g_autoptr(GArray) chosen = choose_functions(strip, &spacing);
    for (guint i = 0; i < chosen->len; i++) {
        g_autoptr(RitzCurve) curve = ritz_strip_function(strip, g_array_index(chosen, gsize, i));
        ritz_range_include(&range, curve->y, curve->count);
    }
    return range;
}

static void add_strip(RitzPlot *plot, const RitzTrack *track, guint component,
                      const RitzPlot *previous)
{
    RitzFrame *frame = ritz_plot_add_frame(plot, (RitzRange){0});
    if (!frame)
        return;
    frame->track = (gsize)(track - plot->scene->tracks);
    frame->component = component;
    /* Pixels enough to judge the range. The functions at a support are unlike the rest. */
    frame->x.to = plot->scene->problem->support_count > 0 ? plot->layout.width : 100;
    const RitzStrip strip = ritz_strip_of(plot, frame);
    const RitzRange needed = needed_range(&strip);
    RitzRange held = {0};
    for (gsize k = 0; previous && k < previous->layout.frame_count; k++) {
        const RitzFrame *before = &previous->layout.frames[k];
        if (before->track == frame->track && before->component == component)
            held = before->y.range;
    }
    frame->y.range = ritz_hold_range(plot, held, needed, ritz_range_pad(needed, 0.12));
    if (ritz_plot_symbols(plot)->components > 1)
        RITZ_LABEL_SET(frame->y_label, ritz_plot_symbols(plot)->unknowns[component]);
}

/* The bases stand one above another, and each unknown has a column. */
static void arrange(RitzPlot *plot, const RitzPlot *previous)
{
    RitzLayout *layout = &plot->layout;
    const RitzShown shown = ritz_plot_shown(plot);
    const RitzTrack *focus = ritz_scene_focus(plot->scene, plot->view.focus);
    const gsize columns = shown.end - shown.first, rows = ritz_scene_solved(plot->scene);
    const gboolean all_bases = columns == 1 || (rows > 1 && rows * columns <= RITZ_MAX_FRAMES &&
                                                layout->width >= LEAST_COLUMN * (double)columns);
    for (guint c = shown.first; c < shown.end; c++) {
        for (const RitzTrack *track = NULL; ritz_next_track(plot, 0, &track);) {
            if (!all_bases && track != focus)
                continue;
            add_strip(plot, track, c, previous);
            if (c == shown.first)
                ritz_plot_add_key(plot, track);
        }
    }
    const RitzRect room = ritz_layout_head(layout, plot->view.weighted ? _("Terms and their sum")
                                                                       : _("Basis functions"));
    ritz_layout_fill(layout, room, all_bases ? columns : ritz_layout_best_columns(layout, room));
}

/* Fills `width` pixels from `left` on, between two values of y. */
static void fill_columns(const RitzFrame *frame, double left, double width, RitzRange heights,
                         RitzColour colour, cairo_t *cr)
{
    const double top = round(ritz_axis_pixel(&frame->y, heights.high));
    const double bottom = round(ritz_axis_pixel(&frame->y, heights.low));
    ritz_rect_fill((RitzRect){left, top, width, bottom - top}, colour, cr);
}

/* What the functions would cover if they were all drawn. */
static void draw_band(const RitzStrip *strip, const RitzCurve *sum, RitzColour colour, cairo_t *cr)
{
    if (sum) {
        ritz_curve_fill(sum, strip->frame, 0, colour, cr);
        return;
    }
    RitzRange heights = {0, 0};
    for (gsize i = 0; i < strip->space->stride; i++) {
        /* A support is seldom just there, though often in the middle. */
        const gssize index = ritz_function_index(
            strip->space, MIN(strip->space->count * 3 / 7 + i, strip->space->count - 1), FALSE);
        if (index < 0)
            continue;
        const RitzAxis close = {ritz_function_support(strip->space, (gsize)index).pieces[0],
                                .to = 60};
        g_autoptr(RitzCurve) curve = ritz_function_curve(strip->space, (gsize)index, 1, &close);
        ritz_range_include(&heights, curve->y, curve->count);
    }
    const RitzFrame *frame = strip->frame;
    const RitzRange span = ritz_plot_span(strip->plot, frame);
    const double left = round(ritz_axis_pixel(&frame->x, span.low));
    fill_columns(frame, left, round(ritz_axis_pixel(&frame->x, span.high)) - left, heights, colour,
                 cr);
}

/* A function narrower than its line is an upright stroke. */
void ritz_strip_draw_function(const RitzStrip *strip, const RitzCurve *curve, const RitzPen *pen,
                              cairo_t *cr)
{
    const RitzFrame *frame = strip->frame;
    if (curve->count == 0)
        return;
    const double left = ritz_axis_pixel(&frame->x, curve->x[0]);
    const double right = ritz_axis_pixel(&frame->x, curve->x[curve->count - 1]);
    if (right - left > 2) {
        ritz_curve_stroke(curve, frame, *pen, cr);
        return;
    }
    RitzRange heights = {0, 0};
    ritz_range_include(&heights, curve->y, curve->count);
    fill_columns(frame, round((left + right - pen->width) / 2), round(pen->width), heights,
                 pen->colour, cr);
}

static void draw_count(const RitzStrip *strip, guint drawn, gsize all, cairo_t *cr)
{
    const RitzStyle style = strip->plot->layout.style;
    const RitzRect area = strip->frame->area;
    const RitzLettering lettering = {RITZ_FONT_SMALL, ritz_palette(style)->muted, .anchor_x = 1};
    /* Translators: so many of all the basis functions are drawn. */
    g_autofree char *text = g_strdup_printf(_("%u of %u drawn"), drawn, (guint)all);
    const double right = area.x + area.width, pad = 4 * style.scale;
    const RitzRect room = ritz_text_draw(NULL, style, lettering, text, right - pad, area.y);
    const double share = strip->space->basis.family->global ? 0.2 : 0.4;
    if (room.height > share * area.height || room.width > area.width / 2)
        return;
    ritz_draw_remark(cr, style, lettering, text, right - pad, area.y);
}

static void draw_strip(const RitzStrip *strip, cairo_t *cr)
{
    const gssize newest = ritz_function_index(strip->space, strip->space->count - 1, TRUE);
    const gsize all = ritz_functions_free(strip->space);
    const RitzStyle style = strip->plot->layout.style;
    const RitzPen own = ritz_track_pen(strip->plot, strip->track);
    const gboolean global = strip->space->basis.family->global;
    double spacing;
    g_autoptr(GArray) chosen = choose_functions(strip, &spacing);
    g_autoptr(RitzCurve) sum = strip->plot->view.weighted ? sum_of(strip) : NULL;
    if (!global && spacing < LEAST_SPACING)
        draw_band(strip, sum, ritz_colour_fade(own.colour, 0.22), cr);

    for (guint i = 0; i < chosen->len; i++) {
        const gsize index = g_array_index(chosen, gsize, i);
        RitzPen pen = {.colour = own.colour, .width = 1.2 * style.scale};
        if (spacing >= DASHED_SPACING && !sum && (!global || chosen->len < 5))
            pen = (RitzPen){own.colour, 1.5 * style.scale, own.dash, RITZ_MARK_NONE};
        /* Of a global basis, the newest function stands out. */
        if (sum || (global && (gssize)index != newest))
            pen.colour = ritz_colour_mix(own.colour, ritz_palette(style)->paper, 0.35);
        g_autoptr(RitzCurve) curve = ritz_strip_function(strip, index);
        ritz_strip_draw_function(strip, curve, &pen, cr);
    }
    if (sum)
        ritz_curve_stroke(sum, strip->frame, own, cr);
    if (global ? chosen->len < all : spacing < LEAST_SPACING)
        draw_count(strip, chosen->len, all, cr);
}

static void draw_frame(const RitzPlot *plot, const RitzFrame *frame, cairo_t *cr)
{
    const RitzStrip strip = ritz_strip_of(plot, frame);
    ritz_frame_draw_supports(plot, frame, FALSE, cr);
    draw_strip(&strip, cr);
}

static void draw(const RitzPlot *plot, cairo_t *cr)
{
    ritz_plot_draw_frames(plot, cr, draw_frame);
}

static char *summary(const RitzPlot *plot)
{
    g_autoptr(GString) list = g_string_new(NULL);
    for (gsize i = 0; i < plot->layout.frame_count; i++) {
        const RitzStrip strip = ritz_strip_of(plot, &plot->layout.frames[i]);
        if (strip.frame->component != plot->layout.frames[0].component)
            break;
        g_autofree char *label = ritz_basis_label(strip.track->basis);
        g_string_append_printf(list, "%s%s: %" G_GSIZE_FORMAT, i > 0 ? "; " : "", label,
                               strip.space->unknowns);
    }
    return g_strdup_printf(_("The basis functions at n = %u, and how many there are (%s)."),
                           (guint)plot->scene->n, list->str);
}

const RitzFigure ritz_figure_basis = {N_("Basis functions"), arrange,         draw,
                                      ritz_strips_overlay,   ritz_strips_hit, summary};
