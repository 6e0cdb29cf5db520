/* The terms of an integral, compiled to be evaluated on one block of points after another. */
#pragma once

#include "core/formula/program/program.h"
#include "core/space/space.h"

/* Which term a formula is: the density, residual[test], or jacobian[test][trial]. */
typedef struct {
    enum {
        RITZ_TERM_DENSITY,
        RITZ_TERM_RESIDUAL,
        RITZ_TERM_JACOBIAN,
    } kind;
    guint test, trial;
} RitzTermPlace;

typedef struct {
    const RitzSymbols *symbols;
    RitzProgram *program;
    RitzUses uses;
    gsize count;
    RitzTermPlace *places; /* of the program's formulas */
} RitzKernel;

/* Compiles those of the three kinds of term that are wanted. */
RitzKernel ritz_kernel(const RitzSymbols *symbols, const RitzTerms *terms, gboolean density,
                       gboolean residual, gboolean jacobian);
void ritz_kernel_clear(RitzKernel *kernel);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RitzKernel, ritz_kernel_clear)

/* A row for the values of one formula on a block. */
typedef double RitzBlockValues[RITZ_BLOCK_POINTS];

/* Evaluates the terms where u has these slots, into a row of `values` each. Slots that the kernel
 * does not use may be NULL. */
void ritz_kernel_run(const RitzKernel *kernel, const RitzBlock *block,
                     double *const slots[RITZ_MAX_SLOTS], RitzBlockValues *values);
