/* From the functions of a space to the unknowns of its system, where the two differ.
 *
 * The functions of all components stand in one list. A function is free, and then its coefficient
 * is an unknown; or a linear condition has tied its coefficient to those of free ones. That joins
 * periodic ends, and holds a support. The free functions may be numbered in any order, which
 * interleaves the components, and keeps the band narrow across joined ends. */
#pragma once

#include "core/linalg/band.h"

typedef struct {
    gsize function;
    double weight;
} RitzShare;

/* The coefficient offset + Σ weight · (that of a free function). The offset belongs to the lift. */
typedef struct {
    double offset;
    GArray *shares; /* RitzShare */
} RitzTie;

typedef struct {
    gsize functions, unknowns;
    gint32 *unknown_of;   /* by function; −1 − k for the k-th tie */
    guint32 *function_of; /* by unknown */
    GArray *ties;         /* RitzTie */
} RitzNumbering;

/* All functions are free, and none has a number yet. */
RitzNumbering *ritz_numbering_new(gsize functions, GError **error);
void ritz_numbering_free(RitzNumbering *numbering);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RitzNumbering, ritz_numbering_free)

/* Imposes Σ weight · coefficient = value by tying one function: the first whose weight is not small
 * against the others. If earlier conditions leave none to tie, it returns by how much they miss
 * this one; else 0. All conditions come before the first number. */
double ritz_numbering_tie(RitzNumbering *numbering, const RitzShare *shares, gsize count,
                          double value);

/* Gives the next numbers to the free functions behind this one that have none yet, and widens
 * range[0] … range[1] to take in their unknowns. */
void ritz_numbering_take(RitzNumbering *numbering, gsize function, gsize range[2]);

/* The largest absolute offset. */
double ritz_numbering_lift_size(const RitzNumbering *numbering);

/* A function as the free ones behind it. `own` is room for a free function's one share. */
const RitzShare *ritz_numbering_shares(const RitzNumbering *numbering, gsize function,
                                       RitzShare *own, gsize *count);

/* The part that a function has in φ_unknown. */
double ritz_numbering_weight(const RitzNumbering *numbering, gsize function, gsize unknown);

/* A function's coefficient for the unknowns c, which may be NULL for zeros. */
double ritz_numbering_get(const RitzNumbering *numbering, gsize function, const double *c,
                          gboolean lifted);

/* Add what was summed for a function, or for a pair of them. A symmetric matrix is to be given both
 * orders of each pair, and keeps what falls in its half. */
void ritz_numbering_add(const RitzNumbering *numbering, gsize function, double value,
                        double *vector);
void ritz_numbering_add_entry(const RitzNumbering *numbering, gsize row, gsize column, double value,
                              RitzBand *matrix);
