/* The solution figure's grips on the nodes of the mesh and on the coefficients. */
#pragma once

#include "ui/plot/figure.h"

void ritz_handles_draw(const RitzPlot *plot, cairo_t *cr);

/* Lights the handle that the view names. FALSE if it names none. */
gboolean ritz_handles_light(const RitzPlot *plot, cairo_t *cr);

RitzHit ritz_handles_hit(const RitzPlot *plot, double x, double y);
