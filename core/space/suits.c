#include "core/space/suits.h"

#include "core/domain/region.h"
#include "core/space/global/global.h"

#include <glib/gi18n-lib.h>

static gboolean is_polynomial(const RitzFamily *family)
{
    return family == &ritz_family_polynomial || family == &ritz_family_legendre;
}

/* Why the family cannot serve on a region that is no rectangle, or NULL. */
static const char *refuse_shape(const RitzFamily *family, const RitzProblem *problem)
{
    const gboolean polynomials = ritz_global_polynomials_suit(problem);
    if (family->typed || (is_polynomial(family) && polynomials))
        return NULL;
    if (problem->symbols.order > 1)
        return polynomials
                   ? _("This basis cannot serve a plate on a region that is no rectangle. Use "
                       "“legendre” or “polynomial”.")
                   : _("No basis serves this plate. Polynomials need a region that is convex or "
                       "given by inequalities, with at most 16 sides, none of them sliding. Give "
                       "a “trial” function of your own.");
    if (family->triangles)
        return NULL;
    return is_polynomial(family)
               ? _("Polynomials need a convex region with at most 16 sides. On this one, use "
                   "“triangles”.")
               : _("This basis needs a rectangle with its edges along the axes. On any other "
                   "region, use “triangles”.");
}

/* Why the family cannot serve on the domain, or NULL. */
static const char *refuse_domain(const RitzFamily *family, const RitzProblem *problem)
{
    const RitzRegion *region = ritz_domain_region(problem->domain);
    if (region)
        return region->rectangle ? NULL : refuse_shape(family, problem);
    return family->triangles
               ? _("Triangles are for a problem in the plane. On an interval, use “linear”.")
               : NULL;
}

static const char *refuse_corners(const RitzFamily *family, const RitzProblem *problem)
{
    if (family->smoothness >= problem->symbols.order - 1)
        return NULL;
    return ritz_domain_region(problem->domain)
               ? _("This basis has creases, and a plate needs a continuous slope. Use “hermite” or "
                   "“bspline”.")
               : _("This basis has corners, and a beam needs a continuous slope. Use "
                   "“hermite” or “bspline”.");
}

/* A side of a plate is to the basis what an end of a beam is. */
static const char *refuse_conditions(const RitzFamily *family, const RitzProblem *problem)
{
    for (guint c = 0; family->refuse_beam_end && c < problem->symbols.components; c++) {
        for (gsize i = 0; problem->symbols.orders[c] > 1 && i < problem->domain->part_count; i++) {
            const RitzEssential *essential = &problem->essential[c][i];
            const char *refusal = family->refuse_beam_end(essential);
            if (!refusal)
                continue;
            if (problem->symbols.dimension == 1)
                return refusal;
            return essential->fixed[0] == essential->fixed[1]
                       ? _("Sines cannot follow a plate at a clamped or free side. Use “legendre”, "
                           "“hermite” or “bspline”.")
                       : _("These polynomials cannot fix the slope along a side and leave u free. "
                           "Use “legendre”, “hermite” or “bspline”.");
        }
    }
    return NULL;
}

gboolean ritz_basis_suits(RitzBasis basis, const RitzProblem *problem, GError **error)
{
    const RitzFamily *family = basis.family;
    if (problem->trace.jumps && problem->symbols.order > 1)
        return ritz_fail(error, RITZ_ERROR_INPUT,
                         _("The boundary values jump at %s, and no plate can take them."),
                         ritz_point_text(problem->trace.jump).text);
    if (problem->trace.jumps && !family->triangles)
        return ritz_fail(error, RITZ_ERROR_INPUT,
                         _("The boundary values jump at %s, and this basis cannot take them. Use "
                           "“triangles”, which spread the jump over one element."),
                         ritz_point_text(problem->trace.jump).text);
    const char *refusal = refuse_domain(family, problem);
    refusal = refusal ? refusal : refuse_corners(family, problem);
    refusal = refusal ? refusal : refuse_conditions(family, problem);
    return !refusal ||
           ritz_fail(error, RITZ_ERROR_INPUT, "%s", ritz_in_letters(&problem->symbols, refusal));
}

const char *ritz_usual_bases(const RitzMethod *method)
{
    const RitzProblem *problem = method->problem;
    const gboolean splines = ritz_basis_suits((RitzBasis){&ritz_family_bspline, 3}, problem, NULL);
    if (method->functions.count > 0 && (splines || method->functions.planar))
        return "custom";
    if (problem->symbols.order == 2)
        return splines ? "hermite; bspline" : "legendre";
    return splines ? "linear; bspline" : "triangles";
}
