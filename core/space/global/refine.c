/* The reference of a plate on a region that is no rectangle. It converges quickly where the
 * solution is smooth up to the boundary, and else only as a power of the degree. */
#include "core/space/global/global.h"

#include "core/space/global/set.h"

enum {
    FIRST_N = 8,
    MOST_UNKNOWNS = 400,
    SPARE_MODES = 3,
};

typedef struct {
    RitzRefiner base;
    const RitzProblem *problem;
    gsize n;
} GlobalRefiner;

/* In proportion, so that a power of the degree shrinks by one factor each time. */
static gsize next_n(gsize n)
{
    return n + n / 2;
}

static RitzSpace *make_space(RitzRefiner *base, G_GNUC_UNUSED GCancellable *cancel, GError **error)
{
    const GlobalRefiner *refiner = (const GlobalRefiner *)base;
    return ritz_global_new(refiner->problem, NULL, (RitzBasis){&ritz_family_legendre, 0},
                           refiner->n, error);
}

static gboolean adapt(G_GNUC_UNUSED RitzRefiner *refiner, G_GNUC_UNUSED const RitzSpace *last,
                      G_GNUC_UNUSED const double *c, G_GNUC_UNUSED gsize count)
{
    return FALSE;
}

static void refine(RitzRefiner *base, G_GNUC_UNUSED const RitzSpace *last,
                   G_GNUC_UNUSED const double *c, G_GNUC_UNUSED gsize count)
{
    GlobalRefiner *refiner = (GlobalRefiner *)base;
    refiner->n = next_n(refiner->n);
}

static gboolean affords(const RitzRefiner *base, const RitzSpace *last, guint rounds,
                        G_GNUC_UNUSED double error)
{
    const GlobalRefiner *refiner = (const GlobalRefiner *)base;
    return rounds < 2 ||
           last->problem->symbols.components * ritz_polynomial_count(next_n(refiner->n)) <=
               MOST_UNKNOWNS;
}

RitzRefiner *ritz_global_refiner_new(const RitzProblem *problem)
{
    GlobalRefiner *refiner = g_new(GlobalRefiner, 1);
    *refiner = (GlobalRefiner){{make_space, adapt, refine, affords, SPARE_MODES,
                                .futile = !ritz_global_polynomials_suit(problem), .free = g_free},
                               problem,
                               FIRST_N};
    return &refiner->base;
}
