/* What dragging a handle of a plot does to the mesh, or to a coefficient, of the basis in focus.
 * Nodes are numbered as in the mesh, where 0 is the left end. */
#pragma once

#include "ui/view/view-model.h"

/* A copy of the mesh's nodes with both ends, as doubles; or NULL, after saying why they cannot be
 * edited. */
GArray *ritz_nodes_copy(RitzViewModel *model);

/* Each changes `nodes` and puts them in the document. A node stays between its neighbours, and is
 * put at the roundest number that `axis` cannot tell from the pixel. */
void ritz_nodes_move(RitzViewModel *model, GArray *nodes, gsize index, const RitzAxis *axis,
                     double pixel);
void ritz_nodes_add(RitzViewModel *model, GArray *nodes, const RitzAxis *axis, double pixel);
void ritz_nodes_remove(RitzViewModel *model, GArray *nodes, gsize index);

/* Asks for the solution with a coefficient's handle at pixel y. */
void ritz_coefficient_move(RitzViewModel *model, const RitzPlot *plot, RitzHit handle, double y);

/* Sets the nonlinear coefficient of the energy's figure to the value at pixel x. */
void ritz_parameter_move(RitzViewModel *model, const RitzPlot *plot, double x);
