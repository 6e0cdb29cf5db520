/* What the maps of the solution share with those of its error. */
#pragma once

#include "ui/plot/plane/map-grid.h"

enum {
    RITZ_USUAL_BANDS = 18
};

/* Adds a map for each basis, pin and unknown that is shown; or leaves a notice if there is none. */
void ritz_fields_add_bases(RitzPlot *plot);

/* Gives each map its surface. */
void ritz_fields_sample(RitzPlot *plot, const RitzPlot *previous);

void ritz_fields_draw_map(const RitzPlot *plot, const RitzMap *map, cairo_t *cr);
void ritz_fields_overlay(const RitzPlot *plot, cairo_t *cr);
