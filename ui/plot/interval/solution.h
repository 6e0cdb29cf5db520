/* The parts of the solution figure on an interval. */
#pragma once

#include "ui/plot/interval/frames.h"

/* The solution with one coefficient moved by hand, which the scene must have; and its pen. */
RitzField ritz_perturbed_field(const RitzPlot *plot);
RitzPen ritz_perturbed_pen(const RitzPlot *plot);

/* Of the marks of nodes `spacing` pixels apart. Where tracks share their nodes, the marks of a
 * later rank are smaller, and lie within the earlier. */
double ritz_node_radius(const RitzPlot *plot, double spacing, gsize rank);

/* Whether the plot shows the curve that two unknowns trace: alone, or beside them. */
gboolean ritz_trace_alone(const RitzPlot *plot);
gboolean ritz_trace_beside(const RitzPlot *plot);

/* Its frame comes last. The second function lays out all frames. */
void ritz_trace_add_frame(RitzPlot *plot);
void ritz_trace_arrange(RitzPlot *plot, const RitzPlot *previous, const char *title);
void ritz_trace_draw(const RitzPlot *plot, const RitzFrame *frame, cairo_t *cr);
void ritz_trace_overlay(const RitzPlot *plot, const RitzFrame *frame, cairo_t *cr);

/* Whether the plot shows several modes at once: evenly one above another, or at their levels over
 * the potential. */
gboolean ritz_modes_stacked(const RitzPlot *plot);

void ritz_modes_arrange(RitzPlot *plot);
void ritz_modes_draw(const RitzPlot *plot, const RitzFrame *frame, cairo_t *cr);

/* The mode whose level is nearest to a pixel row. */
gsize ritz_modes_nearest(const RitzPlot *plot, const RitzFrame *frame, double y);

/* The handles by which nodes and coefficients are dragged. */
void ritz_handles_draw(const RitzPlot *plot, cairo_t *cr);

/* Highlights the handle that the view names. FALSE if it names none. */
gboolean ritz_handles_highlight(const RitzPlot *plot, cairo_t *cr);

RitzHit ritz_handles_hit(const RitzPlot *plot, double x, double y);
