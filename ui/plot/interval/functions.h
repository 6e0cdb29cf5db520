/* Single basis functions as curves. An `index` counts the unknowns of the whole system, and a
 * `function` those of one line, from left to right. */
#pragma once

#include "core/space/space.h"
#include "ui/plot/drawing/curve.h"

/* The line of the component that φ_index belongs to. */
const RitzLineSpace *ritz_function_line(const RitzSpace *space, gsize index);

/* Where φ_index is not zero. One that reaches across joined ends has a piece at each. */
typedef struct {
    gsize count;
    RitzRange pieces[2];
} RitzPieces;

RitzPieces ritz_function_support(const RitzLineSpace *space, gsize index);

/* φ_index at x. */
double ritz_function_value(const RitzLineSpace *space, gsize index, double x);

/* weight · φ_index over the part of its support that the axis shows. */
RitzCurve *ritz_function_curve(const RitzLineSpace *space, gsize index, double weight,
                               const RitzAxis *axis);

/* The functions that live over a range of x: `first` up to, but without, `end`. */
void ritz_functions_on(const RitzLineSpace *space, RitzRange range, gsize *first, gsize *end);

/* The index of a function; −1 if a condition has tied it to others. With `wrapped`, one that is
 * just another's part beyond a joined end, or in another component, gives that one's. */
gssize ritz_function_index(const RitzLineSpace *space, gsize function, gboolean wrapped);

/* How many of the system's unknowns are the line's. */
gsize ritz_functions_free(const RitzLineSpace *space);
