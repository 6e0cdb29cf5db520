/* The difference e between a solution, or its first mode, and another function. */
#pragma once

#include "core/plane/plane.h"

typedef struct {
    void (*evaluate)(gconstpointer data, RitzSamples samples);
    gconstpointer data;
} RitzField;

/* ∫ e², ∫ |∇e|² and a(e, e), where a is the Jacobian of the problem's form. */
typedef struct {
    double values, slopes, energy;
} RitzSquares;

/* The first mode of a solution, or the solution, which must outlive the field. */
RitzField ritz_solution_field(const RitzSolution *solution);

/* With `slopes` false only the values are summed. Where the field is undefined they are NaN. */
gboolean ritz_plane_squares(const RitzSolution *solution, RitzField field, gboolean slopes,
                            RitzSquares *squares, GCancellable *cancel, GError **error);

/* max |e| over the points where the field is defined. A field without `evaluate` is 0. */
gboolean ritz_plane_peak(const RitzSolution *solution, RitzField field, double *peak,
                         GCancellable *cancel, GError **error);
