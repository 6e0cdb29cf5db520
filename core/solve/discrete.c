#include "core/solve/discrete.h"

RitzBand *ritz_discrete_jacobian(const RitzDiscrete *discrete, const RitzForm *form,
                                 const double *c, RitzSums sums, GError **error)
{
    g_autoptr(RitzBand) band =
        ritz_band_new(discrete->unknowns, discrete->bandwidth, form->symmetric, error);
    sums.jacobian = band;
    return band && discrete->assemble(discrete, form, c, sums, error) ? g_steal_pointer(&band)
                                                                      : NULL;
}
