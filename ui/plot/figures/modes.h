/* The solution figure's view of several modes at once: evenly one above another, or at their
 * levels over the potential. */
#pragma once

#include "ui/plot/figure.h"

/* Whether the plot is to show that. */
gboolean ritz_modes_stacked(const RitzPlot *plot);

void ritz_modes_arrange(RitzPlot *plot);
void ritz_modes_draw(const RitzPlot *plot, cairo_t *cr);

/* The mode whose level is nearest to a pixel row. */
gsize ritz_modes_nearest(const RitzPlot *plot, double y);
