/* Multiple eigenvalues and the continuum, as figures show them. */
#pragma once

#include "core/solve/eigenspace.h"
#include "ui/plot/figure.h"

/* The modes from `mode` on, and below `end`, that share its true eigenvalue. */
RitzEigenspace ritz_plot_eigenspace(const RitzPlot *plot, gsize mode, gsize end);

/* "λ₂", "λ₂ = λ₃" or "λ₂ = … = λ₅". Free it. */
char *ritz_eigenspace_name(const RitzPlot *plot, RitzEigenspace space);

/* The true solution or mode. A multiple eigenvalue has many, and each curve gets the one that it
 * approximates, the focused track's first. There is none if it is not known, or in the continuum.
 */
typedef struct {
    gsize count;
    RitzField fields[RITZ_MAX_KEYS];
} RitzTargets;

RitzTargets ritz_plot_targets(const RitzPlot *plot, gsize mode);

/* Whether a solution, which may be NULL, has this Ritz value, and has it in the continuum. */
gboolean ritz_mode_in_continuum(const RitzSolution *solution, gsize mode);

/* Where the continuum begins, as the problem names its eigenvalue; NaN if there is none. */
double ritz_plot_continuum(const RitzPlot *plot);

/* Shades it in a frame whose heights are eigenvalues. It lies above `edge`, or with `below` under
 * it. */
void ritz_draw_continuum(const RitzPlot *plot, const RitzFrame *frame, double edge, gboolean below,
                         cairo_t *cr);
