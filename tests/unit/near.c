#include "tests/unit/near.h"

#include <math.h>

void check_near(double got, double want, double tolerance, const char *what, const char *where)
{
    if (!(fabs(got - want) <= tolerance))
        g_error("%s: %s is %.17g, not %.17g within %g", where, what, got, want, tolerance);
}
