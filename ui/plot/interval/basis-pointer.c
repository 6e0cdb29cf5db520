/* The basis function under the pointer, and its card. */
#include "ui/plot/interval/basis.h"
#include "ui/plot/typeset/typeset.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* φᵢ with its formula or its point. */
static char *describe_function(const RitzStrip *strip, gsize index)
{
    g_autofree char *name = ritz_function_symbol(strip->track->result->solution, index);
    const double anchor = ritz_line_anchor(strip->space, index);
    if (!isnan(anchor))
        return g_strdup_printf(ritz_in_letters(ritz_plot_symbols(strip->plot), _("%s at x = %s")),
                               name, ritz_number_short(anchor, 7).text);
    g_autoptr(RitzPool) pool = ritz_pool_new();
    const RitzExpr *formula = ritz_line_formula(strip->space, index, pool);
    if (!formula)
        return g_steal_pointer(&name);
    g_autoptr(RitzTypeset) typeset =
        ritz_typeset_expr(formula, &strip->plot->scene->problem->symbols, 1, (RitzSize){0});
    return g_strdup_printf("%s = %s", name, ritz_typeset_text(typeset));
}

static void highlight(const RitzStrip *strip, gsize index, cairo_t *cr)
{
    const RitzPlot *plot = strip->plot;
    const RitzFrame *frame = strip->frame;
    const RitzPen own = ritz_track_pen(plot, strip->track);
    const RitzPen pen = {.colour = own.colour, .width = 1.5 * own.width};
    g_autoptr(RitzCurve) curve = ritz_strip_function(strip, index);
    cairo_save(cr);
    ritz_frame_clip(frame, cr, 0);
    ritz_use_colour(cr, ritz_colour_fade(ritz_palette(plot->layout.style)->paper, 0.55));
    cairo_paint(cr);
    ritz_curve_fill(curve, frame, 0, ritz_colour_fade(pen.colour, 0.25), cr);
    ritz_strip_draw_function(strip, curve, &pen, cr);
    cairo_restore(cr);

    const RitzResult *result = strip->track->result;
    g_autofree char *function = describe_function(strip, index);
    g_autofree char *coefficient =
        ritz_coefficient_text(result, ritz_plot_mode(plot, result), index);

    /* The card stands clear of a narrow function, on the side with more room. */
    const RitzPieces support = ritz_function_support(strip->space, index);
    const double left = ritz_axis_pixel(&frame->x, support.pieces[0].low);
    const double right = ritz_axis_pixel(&frame->x, support.pieces[support.count - 1].high);
    RitzRect room = {2, frame->area.y, plot->layout.width - 4, plot->layout.height - frame->area.y};
    double x = plot->view.pointing ? plot->view.pointer_x : (left + right) / 2;
    if (right - left < frame->area.width / 2) {
        const gboolean before = left > plot->layout.width - right;
        x = before ? left : right;
        room.width = before ? fmax(left, plot->layout.width / 2) : room.width;
    }
    ritz_text_card(cr, plot->layout.style, (const char *[]){function, coefficient}, NULL, 2, x,
                   frame->area.y + frame->area.height / 2, room);
}

void ritz_strips_overlay(const RitzPlot *plot, cairo_t *cr)
{
    const RitzHit lit = plot->view.lit;
    if (lit.kind != RITZ_HIT_FUNCTION && lit.kind != RITZ_HIT_COEFFICIENT)
        return;
    for (gsize i = 0; i < plot->layout.frame_count; i++) {
        const RitzStrip strip = ritz_strip_of(plot, &plot->layout.frames[i]);
        if (strip.frame->track == lit.track && lit.index < strip.space->unknowns &&
            (strip.space->basis.family->typed ||
             ritz_line_function_of(strip.space, lit.index) >= 0))
            highlight(&strip, lit.index, cr);
    }
}

/* Of a piecewise basis, the function that is largest at x, unless the pointer is right on another.
 * Of a global one, the nearest that is drawn. */
RitzHit ritz_strips_hit(const RitzPlot *plot, double x, double y)
{
    RitzHit best = {.kind = RITZ_HIT_NOTHING};
    const RitzFrame *frame = ritz_layout_frame_at(&plot->layout, x, y);
    if (!frame)
        return best;
    const RitzStrip strip = ritz_strip_of(plot, frame);
    const double at = ritz_axis_value(&frame->x, x);
    if (at < plot->scene->problem->domain->low.x || at > plot->scene->problem->domain->high.x)
        return best;

    const gboolean global = strip.space->basis.family->global;
    gsize first, end;
    ritz_functions_on(strip.space, (RitzRange){at, at}, &first, &end);
    double least = INFINITY;
    for (gsize function = first, rank = 0; function < end; function++) {
        const gssize index = ritz_function_index(strip.space, function, TRUE);
        if (index < 0 || (global && rank++ >= RITZ_MOST_GLOBAL_DRAWN && function + 1 < end))
            continue;
        const gsize i = (gsize)index;
        const double value = ritz_function_value(strip.space, i, at);
        const double away =
            fabs(ritz_axis_pixel(&frame->y, ritz_strip_weight(&strip, i) * value) - y);
        const double cost = global || away < 3 ? away : 4 + 1 / (1 + fabs(value));
        if (cost < least) {
            least = cost;
            best = (RitzHit){RITZ_HIT_FUNCTION, frame->track, i, 0};
        }
    }
    return best;
}
