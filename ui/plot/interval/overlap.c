/* Where an entry aᵢⱼ comes from: φᵢ, φⱼ, and the stretch on which neither is zero. */
#include "ui/plot/figures/common.h"
#include "ui/plot/interval/functions.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    FAR_REACH = 4,
    FEW_ELEMENTS = 24 /* a mesh of no more is shown whole */
};

typedef struct {
    const RitzTrack *track;
    const RitzLineSpace *lines[2];
    gsize indices[2];
    RitzRange hull;    /* of both supports */
    RitzPieces shared; /* none if they do not meet */
} Pair;

static void meet(Pair *pair)
{
    const RitzPieces a = ritz_function_support(pair->lines[0], pair->indices[0]);
    const RitzPieces b = ritz_function_support(pair->lines[1], pair->indices[1]);
    pair->hull = (RitzRange){fmin(a.pieces[0].low, b.pieces[0].low),
                             fmax(a.pieces[a.count - 1].high, b.pieces[b.count - 1].high)};
    for (gsize k = 0; k < a.count * b.count; k++) {
        const RitzRange p = a.pieces[k / b.count], q = b.pieces[k % b.count];
        const RitzRange both = {fmax(p.low, q.low), fmin(p.high, q.high)};
        if (ritz_range_valid(both) && pair->shared.count < G_N_ELEMENTS(pair->shared.pieces))
            pair->shared.pieces[pair->shared.count++] = both;
    }
}

/* The functions of the lit entry, or else two neighbours in the middle. */
static Pair pair_of(const RitzPlot *plot)
{
    const RitzHit lit = plot->view.lit;
    const gboolean entry = lit.kind == RITZ_HIT_ENTRY;
    Pair pair = {.track = ritz_scene_focus(plot->scene, entry ? lit.track : plot->view.focus)};
    const RitzSpace *space = pair.track->result->solution->space;
    RitzHit middle = {.track = (gsize)(pair.track - plot->scene->tracks)};
    middle.index = space->basis.family->global ? 0 : ritz_plot_next_function(plot, middle, 1);
    middle.kind = RITZ_HIT_FUNCTION;
    pair.indices[0] = entry ? lit.index : middle.index;
    pair.indices[1] = entry ? lit.column : ritz_plot_next_function(plot, middle, 1);
    for (gsize i = 0; i < 2; i++) {
        pair.indices[i] = MIN(pair.indices[i], space->unknowns - 1);
        pair.lines[i] = ritz_function_line(space, pair.indices[i]);
    }
    meet(&pair);
    return pair;
}

/* φᵢ, and with several unknowns whose it is. */
static char *name_of(const Pair *pair, gsize which)
{
    const RitzSolution *solution = pair->track->result->solution;
    const RitzSymbols *symbols = &solution->problem->symbols;
    g_autofree char *name = ritz_function_symbol(solution, pair->indices[which]);
    if (symbols->components == 1)
        return g_steal_pointer(&name);
    /* Translators: a basis function and the unknown that it belongs to, such as “φ₃ of y”. */
    return g_strdup_printf(
        C_("basis function", "%s of %s"), name,
        symbols->unknowns[ritz_space_component(solution->space, pair->indices[which])]);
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
    if (pair->lines[0]->mesh.elements <= FEW_ELEMENTS)
        return all;
    const RitzRange hull = pair->hull;
    if (hull.low >= all.high || hull.high <= all.low) {
        /* Far out on an infinite interval, where the last element has no end. */
        const double middle = (all.low + all.high) / 2;
        const double reach = FAR_REACH * fmin(fabs(hull.low - middle), fabs(hull.high - middle));
        return (RitzRange){fmax(hull.low, middle - reach), fmin(hull.high, middle + reach)};
    }
    const double spare = (hull.high - hull.low) / 2;
    return (RitzRange){fmax(all.low, hull.low - spare), fmin(all.high, hull.high + spare)};
}

static char *title_of(const Pair *pair)
{
    if (!pair->track->system)
        return g_strdup(_("Overlap"));
    g_autofree char *name =
        ritz_result_entry_symbol(pair->track->result, "a", pair->indices[0], pair->indices[1]);
    const double value =
        ritz_band_get(pair->track->system->matrix, pair->indices[0], pair->indices[1]);
    return g_strdup_printf(pair->shared.count > 0 ? _("Overlap: %s = %s")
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
        g_autoptr(RitzCurve) curve =
            ritz_function_curve(pair.lines[i], pair.indices[i], 1, &frame->x);
        ritz_range_include(&range, curve->y, curve->count);
        g_autofree char *name = name_of(&pair, i);
        ritz_layout_add_key(layout, name, pen_of(plot, &pair, i));
    }
    frame->y.range = ritz_range_pad(range, 0.1);
    g_autofree char *title = title_of(&pair);
    ritz_layout_stack(&plot->layout, title);
}

/* Shades what lies under both curves, on either side of the axis. */
static void shade(const RitzPlot *plot, const Pair *pair, RitzRange shared, cairo_t *cr)
{
    const RitzFrame *frame = &plot->layout.frames[0];
    const RitzColour colour = ritz_track_pen(plot, pair->track).colour;
    const double left = ritz_axis_pixel(&frame->x, shared.low);
    const double right = ritz_axis_pixel(&frame->x, shared.high);
    if (!pair->track->basis.family->global)
        ritz_rect_fill((RitzRect){left, frame->area.y, right - left, frame->area.height},
                       ritz_colour_fade(colour, 0.09), cr);
    g_autoptr(RitzCurve) curve = ritz_curve_over(pair->lines[0], NULL, shared, right - left, 2);
    g_autofree double *other = g_new(double, curve->count + 1);
    ritz_line_function(pair->lines[0], pair->indices[0], 0, curve->x, curve->count, curve->y);
    ritz_line_function(pair->lines[1], pair->indices[1], 0, curve->x, curve->count, other);
    for (gsize i = 0; i < curve->count; i++)
        curve->y[i] = fmax(0, fmin(curve->y[i], other[i])) + fmin(0, fmax(curve->y[i], other[i]));
    ritz_curve_fill(curve, frame, 0, ritz_colour_fade(colour, 0.3), cr);
}

static void draw(const RitzPlot *plot, cairo_t *cr)
{
    const Pair *pair = plot->data;
    const RitzFrame *frame = &plot->layout.frames[0];
    ritz_frame_clip(frame, cr, 0);
    for (gsize i = 0; i < pair->shared.count; i++)
        shade(plot, pair, pair->shared.pieces[i], cr);
    ritz_frame_draw_level(frame, 0, ritz_palette(plot->layout.style)->frame, cr);
    for (gsize i = 0; i < (pair->indices[0] == pair->indices[1] ? 1U : 2U); i++) {
        g_autoptr(RitzCurve) curve =
            ritz_function_curve(pair->lines[i], pair->indices[i], 1, &frame->x);
        ritz_curve_stroke(curve, frame, pen_of(plot, pair, i), cr);
    }
}

static char *summary(const RitzPlot *plot)
{
    const Pair *pair = plot->data;
    g_autofree char *first = name_of(pair, 0);
    g_autofree char *second = name_of(pair, 1);
    if (pair->shared.count == 0)
        return g_strdup_printf(_("%s and %s do not overlap."), first, second);
    /* Across joined ends, the stretch runs from the right piece on into the left. */
    const RitzRange shared = {pair->shared.pieces[pair->shared.count - 1].low,
                              pair->shared.pieces[0].high};
    return g_strdup_printf(
        ritz_in_letters(ritz_plot_symbols(plot), _("%s and %s overlap from x = %s to x = %s.")),
        first, second, ritz_number_short(shared.low, 7).text,
        ritz_number_short(shared.high, 7).text);
}

const RitzFigure ritz_figure_overlap = {N_("Overlap"), arrange, draw, NULL, NULL, summary};
