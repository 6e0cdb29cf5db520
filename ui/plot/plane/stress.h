/* Plane elasticity: two unknowns that are the displacements along x and y. The stresses are the
 * weak form's own fluxes, so they hold for any material that the problem states. */
#pragma once

#include "core/space/field.h"

/* Whether a small rigid turn of (u, v) causes no flux, as in an elastic body. */
gboolean ritz_problem_is_elastic(const RitzProblem *problem);

typedef struct {
    double xx, yy, xy;
} RitzStress;

/* The size of the larger principal stress. */
double ritz_stress_size(RitzStress stress);

/* The stresses of a displacement of an elastic problem, at points. */
void ritz_stresses(const RitzProblem *problem, const RitzField *field, const double *x,
                   const double *y, gsize count, RitzStress *stresses);
