/* Arrays of doubles whose size grows with n. */
#pragma once

#include <glib.h>

/* Compiles a function once for each width of vector unit; the loader picks one. The clones are
 * chosen before a sanitizer's runtime is up, so sanitized builds go without. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && !defined(RITZ_SANITIZED)
#define RITZ_VECTORISED __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define RITZ_VECTORISED
#endif

/* `count` zeros, to be released with g_free; or NULL and RITZ_ERROR_MEMORY. */
double *ritz_vector_new(gsize count, GError **error);

/* The same for elements of any size. */
gpointer ritz_array_new(gsize count, gsize element_size, GError **error);

double ritz_sum(const double *values, gsize count);
double ritz_dot(const double *a, const double *b, gsize count);

/* to += factor · from */
void ritz_add_scaled(double *to, double factor, const double *from, gsize count);

void ritz_scale(double *values, double factor, gsize count);

/* A GCompareFunc that sorts doubles into rising order. */
int ritz_compare_doubles(gconstpointer a, gconstpointer b);

/* max |valuesᵢ|, or NaN if one of them is not finite. */
double ritz_largest(const double *values, gsize count);
