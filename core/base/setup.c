#include "core/base/setup.h"

#include <glib.h>
#include <gsl/gsl_errno.h>

void ritz_setup(void)
{
    gsl_set_error_handler_off();
    /* SuiteSparse and its BLAS read these when they are loaded. With threads of their own they
     * would start slowly, and their sums would depend on the number of processors. */
    g_setenv("OPENBLAS_NUM_THREADS", "1", TRUE);
    g_setenv("OMP_THREAD_LIMIT", "1", TRUE);
}
