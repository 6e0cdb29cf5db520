/* A surface in relief: lit, in the colours of its bands, and with lines on it. A buffer of depths
 * decides what is hidden, so the region may have any shape. In print the lines are outlines over a
 * fine image of the shading. */
#pragma once

#include "ui/plot/plane/surface/camera.h"
#include "ui/plot/plane/surface/contours.h"

typedef struct {
    const GArray *ends; /* pairs of RitzVector on the surface; may be NULL */
    RitzPen pen;
} RitzLines;

typedef struct {
    const RitzSurface *surface;
    const RitzBands *bands;
    double swing;     /* multiplies the values, and the heights of the lines */
    gboolean faceted; /* its triangles are truly flat, and are not lit as if they were curved */
    RitzLines mesh, nodal;
    RitzPen rim; /* for the lattice's boundary */
} RitzRelief;

void ritz_relief_draw(const RitzRelief *relief, const RitzCamera *camera, RitzRect area,
                      RitzStyle style, cairo_t *cr);
