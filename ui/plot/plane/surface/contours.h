/* Filled contours of a function that is linear on each triangle of a lattice. */
#pragma once

#include "ui/plot/drawing/layout.h"
#include "ui/plot/plane/surface/surface.h"

enum {
    RITZ_MAX_BANDS = 32
};

/* Band i holds the values from low + i·step up to the next; the outer ones go on for ever. */
typedef struct {
    double low, step;
    guint count;
    gboolean skip_first; /* the first band is not drawn */
    RitzColour colours[RITZ_MAX_BANDS];
} RitzBands;

/* About `most` bands between round levels that cover the range. With `diverging` they reach as far
 * below 0 as above. */
RitzBands ritz_bands_over(RitzRange range, guint most, gboolean diverging, RitzStyle style);

/* As outlines, for print: they stay sharp at any size. */
void ritz_contours_trace(const RitzSurface *surface, const RitzBands *bands, const RitzFrame *frame,
                         cairo_t *cr);

/* So in print, and on the screen as pixels, whose time does not grow with the number of contours.
 */
void ritz_contours_draw(const RitzSurface *surface, const RitzBands *bands, const RitzFrame *frame,
                        RitzStyle style, cairo_t *cr);
