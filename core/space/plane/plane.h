/* The spaces in the plane: the product of a family with itself on a rectangle, with x running
 * fastest through the unknowns; and Lagrange elements on the triangles of any polygon. */
#pragma once

#include "core/space/line/line.h"
#include "core/space/plane/lattice.h"
#include "core/space/refiner.h"

/* What the two have in common. */
typedef struct {
    RitzSpace base;
    const RitzRegion *region;
    guint exact_points; /* so many each way integrate a product of two functions, unless typed */
} RitzPlaneSpace;

static inline const RitzPlaneSpace *ritz_plane_space(const RitzSpace *space)
{
    g_return_val_if_fail(ritz_domain_region(space->problem->domain), NULL);
    return (const RitzPlaneSpace *)space;
}

/* The unknown that belongs nearest to the point; −1 outside, or for a global basis. */
gssize ritz_plane_unknown_at(const RitzSpace *space, RitzPoint point);

/* tensor.c. The second is on a mesh along each axis. */
RitzSpace *ritz_tensor_new(const RitzMethod *method, RitzBasis basis, gsize n, GError **error);
RitzSpace *ritz_tensor_on(const RitzProblem *problem, RitzBasis basis, const RitzMesh meshes[2],
                          GError **error);

/* tensor.c: a component's functions along an axis of a product. */
const RitzLineSpace *ritz_tensor_axis(const RitzSpace *space, guint component, guint axis);

/* triangles.c. The second takes its lattice. */
RitzSpace *ritz_triangles_new(const RitzMethod *method, RitzBasis basis, gsize n,
                              GCancellable *cancel, GError **error);
RitzSpace *ritz_triangles_on(const RitzProblem *problem, RitzLattice *lattice, GCancellable *cancel,
                             GError **error);

/* refine.c: elements of high degree on meshes graded towards the corners. */
RitzRefiner *ritz_plane_refiner_new(const RitzProblem *problem);

/* rules.c: the rules, and one's points and weights on [0, 1], `rule->points` of each. */
extern const RitzRules ritz_plane_rules;
void ritz_plane_rule_points(const RitzRule *rule, double *points, double *weights);

/* rules.c: whether a coefficient or the load is other than constant. */
gboolean ritz_plane_data_vary(const RitzProblem *problem);

/* start.c: gives Newton's method its start, unless there is a guess, and its bump. */
void ritz_plane_start(const RitzProblem *problem, RitzIntegration *integration);

/* dissect.c: gives the pattern of a space an order of elimination, if its elements are linear. */
gboolean ritz_plane_dissect(const RitzSpace *space, RitzSparsity *pattern, GError **error);

/* plane.c: how many chunks to cut a space into, if it has room for `most`. */
gsize ritz_plane_chunks(const RitzSpace *space, gsize most);

/* plane.c: the parts of RitzSpaceKind that the two share. */
GArray *ritz_plane_nodes(const RitzSpace *space, gboolean even);
double ritz_plane_spacing(const RitzSpace *space, RitzPoint point);
void ritz_plane_spread(const RitzSpace *space, gsize mode, RitzSpread *spread);
double ritz_plane_first_lobe(const RitzSpace *space, gsize mode, const RitzSpread *spread,
                             const double *values);
