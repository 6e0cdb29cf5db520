/* Sampled curves. However fine the mesh, a curve has only a few points to a pixel. */
#pragma once

#include "core/quadrature/panels.h"
#include "core/space/line/line.h"
#include "ui/plot/drawing/layout.h"

/* x rises. A y that is NaN breaks the curve. */
typedef struct {
    gsize count;
    double *x, *y;
} RitzCurve;

/* A curve whose points are yet to be set. */
RitzCurve *ritz_curve_new(gsize count);
void ritz_curve_free(RitzCurve *curve);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RitzCurve, ritz_curve_free)

/* One after the other, with a break between them. */
RitzCurve *ritz_curve_join(const RitzCurve *left, const RitzCurve *right);

/* Multiplies y. */
void ritz_curve_scale(RitzCurve *curve, double factor);

/* These choose the x of a curve over `span`, which is `pixels` wide. The second follows a space:
 * it takes both sides of each node, and at least `detail` steps across an element. Of elements that
 * share a few pixels, one stands for all; but it never skips an element in which one of `panels`
 * ends, as at a jump or a point load. `panels` may be NULL. */
RitzCurve *ritz_curve_even(RitzRange span, double pixels);
RitzCurve *ritz_curve_over(const RitzLineSpace *space, const RitzPanels *panels, RitzRange span,
                           double pixels, gsize detail);

/* |y| as it is, with a point at each zero. */
RitzCurve *ritz_curve_absolute(const RitzCurve *curve);

/* |y| with a point for each column of a frame's pixels; it is 0 where y changes sign. A rapid
 * oscillation is replaced by its peaks, and there `*troughs` receives how low it goes; elsewhere
 * that is NaN. Free both. */
RitzCurve *ritz_curve_magnitude(const RitzCurve *curve, const RitzFrame *frame,
                                RitzCurve **troughs);

/* Draws a line, or where that would cross itself too often, the band that it would fill. */
void ritz_curve_stroke(const RitzCurve *curve, const RitzFrame *frame, RitzPen pen, cairo_t *cr);

/* Adds the line to the path, with as few points as the eye needs. */
void ritz_curve_trace(const RitzCurve *curve, const RitzFrame *frame, cairo_t *cr);

/* Fills between the curve and a level. */
void ritz_curve_fill(const RitzCurve *curve, const RitzFrame *frame, double level,
                     RitzColour colour, cairo_t *cr);
