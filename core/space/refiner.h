/* A sequence of ever better spaces of high degree, in which the reference is computed. */
#pragma once

#include "core/space/space.h"

typedef struct RitzRefiner RitzRefiner;

/* Each kind of domain keeps its mesh behind these fields. */
struct RitzRefiner {
    /* The space on the mesh as it is now. */
    RitzSpace *(*space)(RitzRefiner *refiner, GCancellable *cancel, GError **error);

    /* Refines where `count` functions of the last space are roughest. FALSE if there is nothing to
     * gain. */
    gboolean (*adapt)(RitzRefiner *refiner, const RitzSpace *last, const double *c, gsize count);

    /* Refines the mesh of `last` everywhere; `c` and `count` are as above. Without `last`, which
     * then could not be solved in, it refines the present mesh, and most where layers are likely.
     */
    void (*refine)(RitzRefiner *refiner, const RitzSpace *last, const double *c, gsize count);

    /* Whether a further round of that is worth its work, after `rounds` of them have left an error
     * of this share of the solution. */
    gboolean (*affords)(const RitzRefiner *refiner, const RitzSpace *last, guint rounds,
                        double error);

    guint spare_modes;  /* enough to finish any eigenspace that the wanted modes begin */
    gboolean unsettled; /* it is known that no mesh settles everywhere, yet the rest is of use */
    gboolean costly;    /* a search by Newton's method that fails takes minutes on a finer mesh */
    gboolean futile;    /* its spaces cannot approach the solution, and only serve to measure in */

    GDestroyNotify free;
};

/* Fails where the problem is undefined. */
RitzRefiner *ritz_refiner_new(const RitzProblem *problem, GError **error);

static inline void ritz_refiner_free(RitzRefiner *refiner)
{
    refiner->free(refiner);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RitzRefiner, ritz_refiner_free)
