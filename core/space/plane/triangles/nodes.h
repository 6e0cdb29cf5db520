/* The functions of a problem on a lattice: one for each component at each node. Those on a fixed
 * side have the given value, and the others are the unknowns, interleaved node by node. */
#pragma once

#include "core/space/plane/lattice.h"
#include "core/space/space.h"

/* The function of component c at node v is c · node_count + v. */
typedef struct {
    gint32 *unknown_of;   /* by function; −1 if it is fixed */
    guint32 *function_of; /* by unknown */
    double *lift;         /* by function */
    gsize unknowns, bandwidth;
} RitzNodes;

/* Numbers the functions for a narrow band. Clear them also after a failure. */
gboolean ritz_nodes_number(RitzNodes *nodes, const RitzProblem *problem, const RitzLattice *lattice,
                           GCancellable *cancel, GError **error);
void ritz_nodes_clear(RitzNodes *nodes);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RitzNodes, ritz_nodes_clear)

/* Finds the lift. A corner between two fixed sides takes the mean of their values. */
gboolean ritz_nodes_lift(RitzNodes *nodes, const RitzProblem *problem, const RitzLattice *lattice,
                         GError **error);

/* Tells a space of several components which unknowns belong to each. */
gboolean ritz_nodes_publish(const RitzNodes *nodes, const RitzLattice *lattice, RitzSpace *space,
                            GError **error);

/* The unknowns there would be on a lattice whose cuts times its degree are `steps`. */
double ritz_nodes_count(const RitzProblem *problem, double steps);
