/* The figures of a problem on an interval, and those that serve the plane as well. */
#pragma once

#include "ui/plot/figure.h"

extern const RitzFigure ritz_figure_solution, ritz_figure_basis, ritz_figure_error,
    ritz_figure_convergence, ritz_figure_sequence, ritz_figure_eigenvalues, ritz_figure_matrix,
    ritz_figure_overlap;
