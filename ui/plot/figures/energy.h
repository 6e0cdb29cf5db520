/* The figure of the energy against a nonlinear coefficient, for those who drag its handle. */
#pragma once

#include "ui/plot/figure.h"

/* Where the handle is drawn. FALSE if it is not, or the plot is of another figure. */
gboolean ritz_energy_handle(const RitzPlot *plot, double *x, double *y);

/* The admissible value that is nearest to `value`, and the index of its coefficient. */
double ritz_energy_admit(const RitzPlot *plot, double value, gsize *index);

/* A sentence for a scene that has no such coefficient. */
const char *ritz_energy_why_absent(void);
