#include "core/base/setup.h"

#include <gsl/gsl_errno.h>

void ritz_setup(void)
{
    gsl_set_error_handler_off();
}
