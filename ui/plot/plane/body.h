/* The deformed body of plane elasticity. */
#pragma once

#include "ui/plot/plane/map-grid.h"

/* Whether the view asks for both displacements together, and so for the body and its stress. */
gboolean ritz_plot_shows_body(const RitzPlot *plot);

/* Displaces the grid's maps, which have their surfaces, by one round magnification; widens the
 * grid to hold them; and states the magnification. */
void ritz_body_deform(RitzPlot *plot, const RitzPlot *previous);

/* The first adds the largest stress to the caption, and the second rings its place. */
void ritz_body_state_peak(RitzMap *map);
void ritz_body_draw_peak(const RitzPlot *plot, const RitzMap *map, cairo_t *cr);

/* Appends the lines of a read-out at a point to an array that frees them. */
void ritz_body_read(const RitzMap *map, RitzPoint point, GPtrArray *lines);
