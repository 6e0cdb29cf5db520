#include "core/solve/fit/record.h"

gsize ritz_fit_choose(const RitzFit *fit, gsize wanted)
{
    if (wanted < RITZ_MAX_NONLINEAR && fit->sought[wanted])
        return wanted;
    gsize first = 0;
    while (first < RITZ_MAX_NONLINEAR && !fit->sought[first])
        first++;
    return first;
}
