/* Where an entry aᵢⱼ comes from: φᵢ, φⱼ, and the stretch on which neither is zero. */
#include "ui/plot/figures/common.h"
#include "ui/plot/interval/functions.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    FEW_ELEMENTS = 24 /* a mesh of no more is shown whole */
};

typedef struct {
    const RitzTrack *track;
    const RitzLineSpace *space;
    gsize indices[2];
    RitzRange hull;   /* of both supports */
    RitzRange shared; /* empty if they do not meet */
} Pair;

/* The functions of the lit entry, or else two neighbours in the middle. */
static Pair pair_of(const RitzPlot *plot)
{
    const RitzHit lit = plot->view.lit;
    const gboolean entry = lit.kind == RITZ_HIT_ENTRY;
    Pair pair = {.track = ritz_scene_focus(plot->scene, entry ? lit.track : plot->view.focus)};
    pair.space = pair.track->result->solution->space->lines[0];
    const gsize last = pair.space->unknowns - 1;
    const gsize middle = pair.space->basis.family->global ? 0 : last / 2;
    pair.indices[0] = MIN(entry ? lit.index : middle, last);
    pair.indices[1] = MIN(entry ? lit.column : middle + 1, last);
    const RitzRange a = ritz_function_support(pair.space, pair.indices[0]);
    const RitzRange b = ritz_function_support(pair.space, pair.indices[1]);
    pair.shared = (RitzRange){fmax(a.low, b.low), fmin(a.high, b.high)};
    pair.hull = (RitzRange){fmin(a.low, b.low), fmax(a.high, b.high)};
    return pair;
}

static RitzPen pen_of(const RitzPlot *plot, const Pair *pair, gsize which)
{
    RitzPen pen = ritz_track_pen(plot, pair->track);
    pen.mark = RITZ_MARK_NONE;
    if (which == 1)
        pen = (RitzPen){ritz_palette(plot->layout.style)->ink, 0.8 * pen.width, RITZ_DASH_SOLID,
                        RITZ_MARK_NONE};
    return pen;
}

static RitzRange shown_span(const RitzPlot *plot, const Pair *pair)
{
    const RitzRange all = ritz_plot_interval(plot);
    if (pair->space->mesh.elements <= FEW_ELEMENTS)
        return all;
    const double spare = (pair->hull.high - pair->hull.low) / 2;
    return (RitzRange){fmax(all.low, pair->hull.low - spare),
                       fmin(all.high, pair->hull.high + spare)};
}

static char *title_of(const Pair *pair)
{
    if (!pair->track->system)
        return g_strdup(_("Overlap"));
    g_autofree char *name =
        ritz_result_entry_symbol(pair->track->result, "a", pair->indices[0], pair->indices[1]);
    const double value =
        ritz_matrix_entry(pair->track->system->matrix, pair->indices[0], pair->indices[1]);
    return g_strdup_printf(ritz_range_valid(pair->shared) ? _("Overlap: %s = %s")
                                                          : _("No overlap: %s = %s"),
                           name, ritz_number_short(value, 5).text);
}

static void arrange(RitzPlot *plot, G_GNUC_UNUSED const RitzPlot *previous)
{
    RitzLayout *layout = &plot->layout;
    if (ritz_scene_focus(plot->scene, plot->view.focus)->result->solution->unknowns == 0) {
        RITZ_LABEL_SET(layout->notice, _("There are no unknowns at this n."));
        return;
    }
    const Pair pair = pair_of(plot);
    plot->data = g_memdup2(&pair, sizeof pair);

    RitzFrame *frame = ritz_plot_add_frame(plot, (RitzRange){0});
    frame->x.range = shown_span(plot, &pair);
    frame->x.to = layout->width;
    frame->flags = RITZ_FRAME_NO_ZOOM;
    RitzRange range = {0, 0};
    for (gsize i = 0; i < (pair.indices[0] == pair.indices[1] ? 1U : 2U); i++) {
        g_autoptr(RitzCurve) curve = ritz_function_curve(pair.space, pair.indices[i], 1, &frame->x);
        ritz_range_include(&range, curve->y, curve->count);
        g_autofree char *name = ritz_function_symbol(pair.track->result->solution, pair.indices[i]);
        ritz_layout_add_key(layout, name, pen_of(plot, &pair, i));
    }
    frame->y.range = ritz_range_pad(range, 0.1);
    g_autofree char *title = title_of(&pair);
    ritz_layout_stack(&plot->layout, title);
}

/* Shades what lies under both curves, on either side of the axis. */
static void shade(const RitzPlot *plot, const Pair *pair, cairo_t *cr)
{
    const RitzFrame *frame = &plot->layout.frames[0];
    const RitzColour colour = ritz_track_pen(plot, pair->track).colour;
    const double left = ritz_axis_pixel(&frame->x, pair->shared.low);
    const double right = ritz_axis_pixel(&frame->x, pair->shared.high);
    if (!pair->space->basis.family->global)
        ritz_rect_fill((RitzRect){left, frame->area.y, right - left, frame->area.height},
                       ritz_colour_fade(colour, 0.09), cr);
    g_autoptr(RitzCurve) curve = ritz_curve_over(pair->space, NULL, pair->shared, right - left, 2);
    g_autofree double *other = g_new(double, curve->count + 1);
    ritz_line_function(pair->space, pair->indices[0], 0, curve->x, curve->count, curve->y);
    ritz_line_function(pair->space, pair->indices[1], 0, curve->x, curve->count, other);
    for (gsize i = 0; i < curve->count; i++)
        curve->y[i] = fmax(0, fmin(curve->y[i], other[i])) + fmin(0, fmax(curve->y[i], other[i]));
    ritz_curve_fill(curve, frame, 0, ritz_colour_fade(colour, 0.3), cr);
}

static void draw(const RitzPlot *plot, cairo_t *cr)
{
    const Pair *pair = plot->data;
    const RitzFrame *frame = &plot->layout.frames[0];
    ritz_frame_clip(frame, cr, 0);
    if (ritz_range_valid(pair->shared))
        shade(plot, pair, cr);
    ritz_frame_draw_level(frame, 0, ritz_palette(plot->layout.style)->frame, cr);
    for (gsize i = 0; i < (pair->indices[0] == pair->indices[1] ? 1U : 2U); i++) {
        g_autoptr(RitzCurve) curve =
            ritz_function_curve(pair->space, pair->indices[i], 1, &frame->x);
        ritz_curve_stroke(curve, frame, pen_of(plot, pair, i), cr);
    }
}

static char *summary(const RitzPlot *plot)
{
    const Pair *pair = plot->data;
    g_autofree char *first = ritz_function_symbol(pair->track->result->solution, pair->indices[0]);
    g_autofree char *second = ritz_function_symbol(pair->track->result->solution, pair->indices[1]);
    if (!ritz_range_valid(pair->shared))
        return g_strdup_printf(_("%s and %s do not overlap."), first, second);
    return g_strdup_printf(
        ritz_in_letters(ritz_plot_symbols(plot), _("%s and %s overlap from x = %s to x = %s.")),
        first, second, ritz_number_short(pair->shared.low, 7).text,
        ritz_number_short(pair->shared.high, 7).text);
}

const RitzFigure ritz_figure_overlap = {N_("Overlap"), arrange, draw, NULL, NULL, summary};
