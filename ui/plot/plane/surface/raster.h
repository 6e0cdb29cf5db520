/* An image of triangles in the colours of their bands. With depths it keeps what is nearest to the
 * eye, and lights it. All places are in pixels of the figure. */
#pragma once

#include "ui/plot/plane/surface/contours.h"

typedef struct {
    float x, y;
    float height; /* in bands */
    float depth;  /* away from the eye */
    float light;  /* from −1 for black, through 0 for the band's own colour, to 1 for white */
} RitzVertex;

typedef struct RitzRaster RitzRaster;

/* A clear image of `area`, as fine as `cr` can show; NULL if memory is short. Without `bands` it
 * takes lines only. */
RitzRaster *ritz_raster_new(RitzRect area, const RitzBands *bands, gboolean depths, cairo_t *cr);
void ritz_raster_free(RitzRaster *raster);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RitzRaster, ritz_raster_free)

void ritz_raster_fill(RitzRaster *raster, RitzVertex a, RitzVertex b, RitzVertex c);

/* Whether no triangle hides a point that lies on one of them. It needs the depths. */
gboolean ritz_raster_shows(const RitzRaster *raster, double x, double y, double depth);

/* A smooth, solid line over the triangles: cairo is slow to stroke thousands. */
void ritz_raster_line(RitzRaster *raster, RitzPoint from, RitzPoint to, const RitzPen *pen);

void ritz_raster_paint(const RitzRaster *raster, cairo_t *cr);
