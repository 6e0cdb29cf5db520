#include "core/study/norms.h"

#include <math.h>

RitzNorms ritz_norms_unknown(void)
{
    return (RitzNorms){{NAN, NAN, NAN, NAN}};
}

const char *ritz_norm_name(RitzNorm norm)
{
    static const char *const names[RITZ_NORM_COUNT] = {"max", "l2", "h1", "energy"};
    return names[norm];
}
