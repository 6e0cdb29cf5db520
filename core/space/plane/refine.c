/* The plane's meshes for the reference: elements of high degree, on a mesh that is first adapted to
 * the solution and then refined everywhere. */
#include "core/space/plane/refine.h"

#include "core/base/vector.h"

#include <math.h>

/* The work of a factorisation, unknowns × bandwidth², that a reference may take. It grows as the
 * fourth power of the fineness. */
static const double BUDGET = 4e8, GROWTH = 1.5;

/* Features may take this many times as much, until the error is down to this share. */
static const double RESERVE = 8, RESOLVED = 1e-6;

/* A reference that one difference leaves this crude gets a second, whatever its band. */
static const double CRUDE = 1e-3;

/* The part that a thrifty refiner takes otherwise. */
static const double THRIFT = 0.3;

/* Eigenvalues are good to the square of the modes' errors, and only the first mode is measured. */
static const double HIGHER_MODE_WEIGHT = 1e-2;

enum {
    SPARE_MODES = 3,
    FEW_UNKNOWNS = 8000, /* from which a crude reference goes on */
};

/* The p-th difference of p + 1 even points leaves only the term of degree p. */
double *ritz_roughness(const RitzSpace *space, const double *c, gsize count, const GArray *segments)
{
    const gsize degree = space->basis.degree, pairs = segments->len / 2,
                total = pairs * (degree + 1);
    const RitzPoint *ends = (const RitzPoint *)segments->data;
    const RitzSymbols *symbols = &space->problem->symbols;
    g_autofree double *memory = g_new(double, (2 + symbols->components) * total);
    double *x = memory, *y = memory + total, *values = memory + 2 * total;
    for (gsize i = 0; i < total; i++) {
        const RitzPoint *pair = ends + 2 * (i / (degree + 1));
        const RitzPoint at =
            ritz_between(pair[0], pair[1], (double)(i % (degree + 1)) / (double)degree);
        x[i] = at.x;
        y[i] = at.y;
    }

    double *roughness = g_new0(double, pairs);
    for (gsize mode = 0; mode < count; mode++) {
        RitzSamples samples = {x, y, total, {NULL}};
        for (guint k = 0; k < symbols->components; k++)
            samples.slots[symbols->first_slot[k]] = values + k * total;
        ritz_space_evaluate(space, c + mode * space->unknowns, TRUE, samples);
        const double weight = (mode == 0 ? 1 : HIGHER_MODE_WEIGHT) /
                              ritz_largest(values, symbols->components * total);
        for (gsize pair = 0; pair < symbols->components * pairs; pair++) {
            double *along = values + pair * (degree + 1);
            for (gsize left = degree; left > 0; left--)
                for (gsize i = 0; i < left; i++)
                    along[i] -= along[i + 1];
            roughness[pair % pairs] = fmax(roughness[pair % pairs], weight * fabs(along[0]));
        }
    }
    return roughness;
}

void ritz_plane_refine(RitzPlaneRefiner *refiner)
{
    refiner->fineness = ceil(refiner->fineness * GROWTH);
}

/* One difference alone judges a reference harshly. Curves and systems make even the first meshes
 * large, so they may draw on the reserve for a second. */
static gboolean affords(const RitzRefiner *base, const RitzSpace *last, guint rounds, double error)
{
    if (rounds < 2 && error > CRUDE && last->unknowns <= FEW_UNKNOWNS && !base->unsettled)
        return TRUE;
    const RitzPlaneRefiner *refiner = (const RitzPlaneRefiner *)base;
    const gboolean large =
        ritz_plane_space(last)->region->curved || last->problem->symbols.components > 1;
    const gboolean wanting = (refiner->has_features || (large && rounds < 2)) && error > RESOLVED;
    return (double)last->unknowns * pow((double)last->bandwidth, 2) * pow(GROWTH, 4) <=
           BUDGET * (wanting            ? RESERVE
                     : refiner->thrifty ? THRIFT
                                        : 1);
}

RitzRefiner *ritz_plane_refiner_new(const RitzProblem *problem)
{
    const gboolean jumps = problem->trace.jumps;
    RitzPlaneRefiner *refiner = ritz_domain_region(problem->domain)->rectangle && !jumps
                                    ? ritz_product_refiner_new(problem)
                                    : ritz_triangle_refiner_new(problem);
    refiner->problem = problem;

    refiner->base.affords = affords;
    refiner->base.spare_modes = SPARE_MODES;
    refiner->base.unsettled = jumps;
    refiner->base.costly = TRUE;
    return &refiner->base;
}
