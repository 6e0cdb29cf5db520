/* The parts of the figure of the basis functions on an interval. */
#pragma once

#include "ui/plot/interval/frames.h"
#include "ui/plot/interval/functions.h"

enum {
    RITZ_MOST_GLOBAL_DRAWN = 9 /* of a global basis, the first few are drawn, and the last */
};

/* One basis of one unknown, in its frame. */
typedef struct {
    const RitzPlot *plot;
    const RitzFrame *frame;
    const RitzTrack *track;
    const RitzLineSpace *space;
    RitzField sum; /* of the terms cᵢφᵢ; all zeros when the φᵢ are shown */
} RitzStrip;

RitzStrip ritz_strip_of(const RitzPlot *plot, const RitzFrame *frame);

/* The factor of φ_index in the strip, and their product as a curve. */
double ritz_strip_weight(const RitzStrip *strip, gsize index);
RitzCurve *ritz_strip_function(const RitzStrip *strip, gsize index);
void ritz_strip_draw_function(const RitzStrip *strip, const RitzCurve *curve, const RitzPen *pen,
                              cairo_t *cr);

void ritz_strips_overlay(const RitzPlot *plot, cairo_t *cr);
RitzHit ritz_strips_hit(const RitzPlot *plot, double x, double y);
