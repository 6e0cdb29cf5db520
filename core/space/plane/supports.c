#include "core/space/plane/supports.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Against the boundary values, a miss that is rounding. */
static const double MET = 1e-11;

gboolean ritz_hold_support(RitzSpace *space, const RitzSupport *at, const RitzFormulaField *lift,
                           const RitzShare *shares, gsize count, GError **error)
{
    const RitzSymbols *symbols = &space->problem->symbols;
    const double wanted = at->essential.value[0];
    double lifted = 0;
    ritz_formula_field_component(lift, symbols, at->component,
                                 (RitzSamples){&at->point.x, &at->point.y, 1, {&lifted}});
    const double miss = ritz_numbering_tie(space->numbering, shares, count, wanted - lifted);
    space->lift_size = fmax(space->lift_size, fabs(wanted));
    return fabs(miss) <= MET * space->lift_size ||
           ritz_fail(error, RITZ_ERROR_UNSOLVABLE,
                     _("At this n the basis cannot meet the condition on %s at %s. Raise n."),
                     symbols->unknowns[at->component], ritz_point_text(at->point).text);
}
