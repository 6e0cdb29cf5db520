#include "core/space/suits.h"

#include "core/domain/region.h"

#include <glib/gi18n-lib.h>

/* Why the family cannot serve on the domain, or NULL. Free it. */
static char *refuse_domain(const RitzFamily *family, const RitzProblem *problem)
{
    const RitzRegion *region = ritz_domain_region(problem->domain);
    const RitzTrace *trace = &problem->trace;
    if (family->triangles)
        return region ? NULL
                      : g_strdup(_("Triangles are for a problem in the plane. On an interval, use "
                                   "“linear”."));
    if (trace->jumps)
        return g_strdup_printf(
            _("The boundary values jump at %s, and this basis cannot take them. Use "
              "“triangles”, which spread the jump over one element."),
            ritz_point_text(trace->jump).text);
    if (region && !region->rectangle)
        return g_strdup(
            _("This basis needs a rectangle with its edges along the axes. On any other "
              "polygon, use “triangles”."));
    return NULL;
}

gboolean ritz_basis_suits(RitzBasis basis, const RitzProblem *problem, GError **error)
{
    const RitzFamily *family = basis.family;
    g_autofree char *of_domain = refuse_domain(family, problem);
    const char *refusal = of_domain;
    if (!refusal && family->smoothness < problem->symbols.order - 1)
        refusal = _("This basis has corners, and a beam needs a continuous slope. Use "
                    "“hermite” or “bspline”.");
    for (guint c = 0; family->refuse_beam_end && c < problem->symbols.components; c++)
        for (gsize i = 0;
             !refusal && problem->symbols.orders[c] > 1 && i < problem->domain->part_count; i++)
            refusal = family->refuse_beam_end(&problem->essential[c][i]);
    return !refusal ||
           ritz_fail(error, RITZ_ERROR_INPUT, "%s", ritz_in_letters(&problem->symbols, refusal));
}

const char *ritz_usual_bases(const RitzMethod *method)
{
    const RitzProblem *problem = method->problem;
    if (!ritz_basis_suits((RitzBasis){&ritz_family_bspline, 3}, problem, NULL))
        return "triangles";
    if (method->functions.count > 0)
        return "custom";
    return problem->symbols.order == 2 ? "hermite; bspline" : "linear; bspline";
}
