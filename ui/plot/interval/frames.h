/* The frames of a figure on an interval: one for each unknown that the view shows. */
#pragma once

#include "ui/plot/figures/common.h"
#include "ui/plot/figures/spectrum.h"

/* The components `first` up to, but without, `end`. */
typedef struct {
    guint first, end;
} RitzShown;

RitzShown ritz_plot_shown(const RitzPlot *plot);

/* Adds a frame for each of them. Their heights are yet to be set. */
void ritz_plot_add_frames(RitzPlot *plot);

/* The frame over the interval that shows a component; NULL if there is none. */
const RitzFrame *ritz_plot_frame_of(const RitzPlot *plot, guint component);

/* The slot of a component that the view asks for: its value or its slope. */
guint ritz_plot_slot(const RitzPlot *plot, guint component);

/* The name of that slot. `index` is as for ritz_indexed_name. */
const char *ritz_plot_slot_name(const RitzPlot *plot, guint component, const char *index);

/* That slot of one of the targets, as ritz_curve_even samples it. */
RitzCurve *ritz_target_curve(const RitzPlot *plot, const RitzField *target, guint component,
                             RitzRange span, double pixels);

/* Where a frame's heights are judged. Several frames share no zoom of the heights, and instead each
 * fits the stretch that it shows. */
RitzRange ritz_frame_judged_span(const RitzPlot *plot, const RitzFrame *frame);

/* The heights, before zooming, of the same frame in the plot before; empty if there is none. */
RitzRange ritz_frame_held(const RitzPlot *plot, const RitzFrame *frame, const RitzPlot *previous);
void ritz_frame_set_heights(RitzPlot *plot, RitzFrame *frame, RitzRange heights);

/* Marks the supports of the frame's component: by a line, or with `on_curve` by a wedge under the
 * value that is held. */
void ritz_frame_draw_supports(const RitzPlot *plot, const RitzFrame *frame, gboolean on_curve,
                              cairo_t *cr);

/* Draws each frame over the interval, clipped. */
void ritz_plot_draw_frames(const RitzPlot *plot, cairo_t *cr,
                           void (*draw)(const RitzPlot *plot, const RitzFrame *frame, cairo_t *cr));
