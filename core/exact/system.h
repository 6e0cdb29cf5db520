/* A problem's system in exact arithmetic, from its assembly to its solution. All lives in the ring.
 */
#pragma once

#include "core/exact/calculus/outline.h"

/* A function of the space in one cell. */
typedef struct {
    const RitzClosed *slots[RITZ_MAX_SLOTS];
    gssize unknown; /* −1 for one that is fixed */
} RitzMember;

/* The functions that live in one cell. The cell's own slots are those of ψ. */
typedef struct {
    RitzCell cell;
    gsize element[RITZ_MAX_DIMENSION];
    RitzMember *members;
    gsize count;
    const RitzRatio **matrix; /* its share of the matrix; a fixed function's entries may be NULL */
} RitzPiece;

/* As RitzExactConstraint, with the value that the integral is to have. */
typedef struct {
    const RitzRatio *at_zero, **slopes, *value, *multiplier;
} RitzConstraintSums;

typedef struct {
    RitzRing *ring;
    RitzCalculus *calculus;
    const RitzSpace *space;
    gsize size; /* the number of unknowns */

    const RitzRatio **nodes[RITZ_MAX_DIMENSION]; /* on an interval, y runs from 0 to 1 */
    RitzPartition partition;
    GArray *pieces;            /* RitzPiece, by rows */
    RitzExactOutline *outline; /* of a region that is no rectangle; it has one piece, its box */

    const RitzRatio **matrix, **mass, **load, *functional_at_zero;
    const RitzRatio **coefficients, *functional;

    RitzConstraintSums constraints[RITZ_MAX_CONSTRAINTS];
    gsize constraint_count;
    const RitzRatio **free_load;

    /* det(K − λM) is the product of these, in the atom of the eigenvalue's power. */
    GPtrArray *determinants;
    const RitzRatio **eigenvalues;
} RitzExactSystem;

/* pieces.c: finds the cells, and reads the space's functions in each. */
RitzExactSystem *ritz_exact_system_new(RitzRing *ring, const RitzSpace *space);
void ritz_exact_system_free(RitzExactSystem *system);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RitzExactSystem, ritz_exact_system_free)

/* pieces.c: the value at a point as a measure, and the piece that holds it. `y` may be NULL. */
RitzPiece *ritz_piece_at_point(const RitzExactSystem *system, const RitzExpr *x, const RitzExpr *y,
                               RitzMeasure *point);

/* ties.c: for a space with a numbering, whose pieces have its functions. Puts the φᵢ in their
 * place, and adds to ψ what the ties give it. */
void ritz_exact_tie(RitzExactSystem *system);

/* write.c: a component's ψ, if `lifted`, plus Σ cᵢφᵢ as a formula, in pieces if need be. `c` may be
 * NULL. */
const RitzExpr *ritz_exact_write_function(const RitzExactSystem *system, RitzPool *pool,
                                          guint component, gboolean lifted,
                                          const RitzRatio *const *c);

/* assemble.c: the matrix with the mass, or with the load, J at c = 0 and the constraints. */
void ritz_exact_assemble(RitzExactSystem *system, const RitzSolution *solution);

/* solve.c: the coefficients and J; or the determinant and the solution's eigenvalues. */
void ritz_exact_solve(RitzExactSystem *system);
void ritz_exact_find_modes(RitzExactSystem *system, const RitzSolution *solution, RitzPool *pool);

/* verify.c: whether the formulas have the values that the numerical engine finds. */
gboolean ritz_exact_agrees(const RitzExact *exact, const RitzSolution *solution,
                           GCancellable *cancel);

/* How far two eigenvalues, entries or sums may differ, as a share of their size. */
static const double RITZ_AGREEMENT = 1e-7;

/* An array of zeros. */
const RitzRatio **ritz_ratios_new(RitzRing *ring, gsize count);
