/* A field: anything that can be evaluated on the domain. It is a solution, a mode, a mixture of the
 * modes of one eigenvalue, or a formula. A field is a value, and borrows what it points to. */
#pragma once

#include "core/formula/program/program.h"
#include "core/space/space.h"

enum {
    RITZ_MAX_MULTIPLICITY = 8
};

/* Σ weights[i] · (the i-th of `count` functions). With none it is not known, and is NaN. */
typedef struct {
    gsize count;
    double weights[RITZ_MAX_MULTIPLICITY];

    const RitzSpace *space;     /* functions of this space, */
    const double *coefficients; /* one after the other; */
    RitzProgram *const *slots;  /* or else one formula */
} RitzField;

/* ψ + Σ cᵢφᵢ */
RitzField ritz_field_in(const RitzSpace *space, const double *c);

/* The slots of a formula in the coordinates, compiled. */
typedef struct {
    RitzProgram *slots[RITZ_MAX_SLOTS];
} RitzFormulaField;

/* It takes a formula for each component; a NULL one is 0. Their pool need not outlive the field. */
RitzFormulaField ritz_formula_field(const RitzSymbols *symbols,
                                    const RitzExpr *const formulas[RITZ_MAX_COMPONENTS]);
void ritz_formula_field_clear(RitzFormulaField *formula);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RitzFormulaField, ritz_formula_field_clear)

/* Fills in the wanted slots of one component, counted from its first. A field that is NULL, or all
 * zeros, is 0. */
void ritz_formula_field_component(const RitzFormulaField *formula, const RitzSymbols *symbols,
                                  guint component, RitzSamples samples);

RitzField ritz_field_of(const RitzFormulaField *formula, double factor);

void ritz_field_evaluate(const RitzField *field, RitzSamples samples);

/* The values of one component after the other, `count` of each. */
void ritz_field_values(const RitzField *field, const RitzSymbols *symbols, const double *x,
                       const double *y, gsize count, double *values);

/* One slot at points along x, as figures on an interval ask for it. */
void ritz_field_along_x(const RitzField *field, guint slot, const double *x, gsize count,
                        double *values);

/* Takes the field from the slots that `samples` holds, which are at most a block's. Unless it is
 * NULL, `own` receives the field's. */
void ritz_field_subtract(const RitzField *field, RitzSamples samples,
                         double own[RITZ_MAX_SLOTS][RITZ_BLOCK_POINTS]);
