/* The floor: GSL's band LDLᵀ factor and solve alone, on the matrix of n hats for −y″ + π²y.
 * Prints the seconds that they took and the error at x = ½, as JSON. */
#include <glib.h>
#include <gsl/gsl_linalg.h>
#include <math.h>
#include <stdio.h>

#include "core/base/number.h"

int main(int argc, char **argv)
{
    guint64 n = 0;
    if (argc != 2 || !g_ascii_string_to_unsigned(argv[1], 10, 3, G_MAXINT, &n, NULL)) {
        g_printerr("Usage: gsl-floor N\n");
        return 2;
    }

    const double h = 1 / (double)(n + 1), q = G_PI * G_PI;
    gsl_matrix *band = gsl_matrix_alloc(n, 2);
    gsl_vector *c = gsl_vector_alloc(n);
    for (gsize i = 0; i < n; i++) {
        gsl_matrix_set(band, i, 0, 2 / h + 2 * q * h / 3);
        gsl_matrix_set(band, i, 1, -1 / h + q * h / 6);
        gsl_vector_set(c, i, 2 * q * h * sin(G_PI * (double)(i + 1) * h));
    }

    const gint64 start = g_get_monotonic_time();
    gsl_linalg_ldlt_band_decomp(band);
    gsl_linalg_ldlt_band_svx(band, c);
    const double seconds = (double)(g_get_monotonic_time() - start) / G_USEC_PER_SEC;

    printf("{\"seconds\": %s, \"error\": %s}\n", ritz_number_exact(seconds).text,
           ritz_number_exact(gsl_vector_get(c, n / 2) - 1).text);
    gsl_vector_free(c);
    gsl_matrix_free(band);
    return 0;
}
