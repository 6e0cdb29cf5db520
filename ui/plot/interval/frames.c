#include "ui/plot/interval/frames.h"

#include <math.h>

/* The height of a support's wedge, in pixels at scale 1. */
#define WEDGE 10.0

RitzShown ritz_plot_shown(const RitzPlot *plot)
{
    const RitzView *view = &plot->view;
    return view->components == RITZ_COMPONENTS_ONE
               ? (RitzShown){view->component, view->component + 1}
               : (RitzShown){0, ritz_plot_symbols(plot)->components};
}

void ritz_plot_add_frames(RitzPlot *plot)
{
    const RitzShown shown = ritz_plot_shown(plot);
    for (guint c = shown.first; c < shown.end; c++)
        ritz_plot_add_frame(plot, (RitzRange){0})->component = c;
}

const RitzFrame *ritz_plot_frame_of(const RitzPlot *plot, guint component)
{
    for (gsize i = 0; i < plot->layout.frame_count; i++) {
        const RitzFrame *frame = &plot->layout.frames[i];
        if (frame->component == component && !(frame->flags & RITZ_FRAME_TRACE))
            return frame;
    }
    return NULL;
}

guint ritz_plot_slot(const RitzPlot *plot, guint component)
{
    return ritz_plot_symbols(plot)->first_slot[component] + plot->view.derivative;
}

const char *ritz_plot_slot_name(const RitzPlot *plot, guint component, const char *index)
{
    return ritz_component_name(ritz_plot_symbols(plot), component, plot->view.derivative > 0,
                               index);
}

RitzCurve *ritz_target_curve(const RitzPlot *plot, const RitzField *target, guint component,
                             RitzRange span, double pixels)
{
    RitzCurve *curve = ritz_curve_even(span, pixels);
    ritz_field_along_x(target, ritz_plot_slot(plot, component), curve->x, curve->count, curve->y);
    return curve;
}

RitzRange ritz_frame_judged_span(const RitzPlot *plot, const RitzFrame *frame)
{
    const RitzRange span = ritz_plot_span(plot, frame);
    return plot->layout.frame_count > 1 && ritz_range_valid(span) ? span : ritz_plot_interval(plot);
}

RitzRange ritz_frame_held(const RitzPlot *plot, const RitzFrame *frame, const RitzPlot *previous)
{
    const RitzFrame *before = previous ? ritz_plot_frame_of(previous, frame->component) : NULL;
    if (!before)
        return (RitzRange){0};
    return plot->layout.frame_count > 1 ? before->y.range : previous->held;
}

void ritz_frame_set_heights(RitzPlot *plot, RitzFrame *frame, RitzRange heights)
{
    const RitzRange zoom = plot->view.zoom_y;
    const gboolean zoomable =
        plot->layout.frame_count == 1 && (!frame->y.logarithmic || zoom.low > 0);
    plot->held = heights;
    frame->y.range = zoomable ? ritz_zoomed(zoom, heights) : heights;
}

static void draw_wedge(const RitzPlot *plot, const RitzFrame *frame, double at, double value,
                       cairo_t *cr)
{
    const RitzStyle style = plot->layout.style;
    const double x = ritz_axis_pixel(&frame->x, at), y = ritz_axis_pixel(&frame->y, value);
    const double size = fmin(WEDGE * style.scale, frame->area.height / 6);
    if (!ritz_rect_contains(frame->area, x, y))
        return;
    cairo_move_to(cr, x, y);
    cairo_rel_line_to(cr, 0.6 * size, size);
    cairo_rel_line_to(cr, -1.2 * size, 0);
    cairo_close_path(cr);
    ritz_use_colour(cr, ritz_palette(style)->paper);
    cairo_fill_preserve(cr);
    ritz_stroke_path(cr, &(RitzPen){.colour = ritz_palette(style)->ink, .width = style.scale});
}

/* Beside supports inside, the ends that are held get their wedges too. */
void ritz_frame_draw_supports(const RitzPlot *plot, const RitzFrame *frame, gboolean on_curve,
                              cairo_t *cr)
{
    const RitzProblem *problem = plot->scene->problem;
    const RitzStyle style = plot->layout.style;
    const RitzPen pen = {ritz_palette(style)->muted, style.scale, RITZ_DASH_SHORT, RITZ_MARK_NONE};
    gboolean wedged = FALSE;
    for (gsize i = 0; i < problem->support_count; i++) {
        const RitzSupport *support = &problem->supports[i];
        const double x = floor(ritz_axis_pixel(&frame->x, support->point.x)) + 0.5;
        if (support->component != frame->component)
            continue;
        if (on_curve && support->essential.fixed[0]) {
            draw_wedge(plot, frame, support->point.x, support->essential.value[0], cr);
            wedged = TRUE;
        } else if (ritz_rect_contains(frame->area, x, frame->area.y)) {
            ritz_draw_line(cr, &pen, x, frame->area.y, x, frame->area.y + frame->area.height);
        }
    }
    const double ends[] = {problem->domain->low.x, problem->domain->high.x};
    for (RitzSide side = RITZ_LEFT; wedged && side <= RITZ_RIGHT; side++) {
        const RitzEssential *end = &problem->essential[frame->component][side];
        if (end->fixed[0])
            draw_wedge(plot, frame, ends[side], end->value[0], cr);
    }
}

void ritz_plot_draw_frames(const RitzPlot *plot, cairo_t *cr,
                           void (*draw)(const RitzPlot *plot, const RitzFrame *frame, cairo_t *cr))
{
    for (gsize i = 0; i < plot->layout.frame_count; i++) {
        const RitzFrame *frame = &plot->layout.frames[i];
        if (frame->flags & RITZ_FRAME_TRACE)
            continue;
        cairo_save(cr);
        ritz_frame_clip(frame, cr, 0);
        draw(plot, frame, cr);
        cairo_restore(cr);
    }
}
