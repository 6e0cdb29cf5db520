/* Symmetric systems of a few unknowns, which need not be definite: one for each constraint. */
#pragma once

#include "core/base/limits.h"

#include <glib.h>

enum {
    RITZ_SMALL_SIZE = RITZ_MAX_CONSTRAINTS
};

/* D A D = V Λ Vᵀ, where the diagonal D scales the rows to a like size. */
typedef struct {
    gsize size, negatives;
    double scales[RITZ_SMALL_SIZE], values[RITZ_SMALL_SIZE];
    double vectors[RITZ_SMALL_SIZE * RITZ_SMALL_SIZE];
} RitzSmall;

/* Factors the matrix of the products aᵢ · bⱼ of `size` vectors of `length` numbers each, which
 * stand one after the other. FALSE if it is singular to within rounding. */
gboolean ritz_small_factor(RitzSmall *small, const double *a, const double *b, gsize size,
                           gsize length);

/* x ← A⁻¹x */
void ritz_small_solve(const RitzSmall *small, double *x);
