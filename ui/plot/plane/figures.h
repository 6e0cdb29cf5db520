/* The figures that the plane draws in its own way. */
#pragma once

#include "ui/plot/figure.h"

extern const RitzFigure ritz_figure_plane_solution, ritz_figure_plane_error,
    ritz_figure_plane_basis, ritz_figure_plane_overlap;
