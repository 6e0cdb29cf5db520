/* What the maps of the basis functions share with that of their overlap. */
#pragma once

#include "ui/plot/plane/map-grid.h"

/* The function to show while none is pointed at: the newest of a global basis, else a central one.
 */
gsize ritz_usual_function(const RitzSolution *solution);

/* Adds a map that is captioned by the function's symbol. */
void ritz_function_add(RitzPlot *plot, const RitzTrack *track, gsize index);

/* Gives each map its surface. `previous` may be NULL. */
void ritz_functions_sample(RitzPlot *plot, const RitzPlot *previous);

/* A map like this one, of another function. */
RitzMap ritz_function_map(const RitzPlot *plot, const RitzMap *like, gsize index);

/* Draws the map's function flat. Where it is negative it is grey. */
void ritz_function_draw(const RitzPlot *plot, const RitzMap *map, RitzColour colour, cairo_t *cr);

/* The mesh and the boundary, over that. */
void ritz_function_draw_mesh(const RitzPlot *plot, const RitzMap *map, cairo_t *cr);
