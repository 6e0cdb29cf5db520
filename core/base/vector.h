/* Arrays of doubles whose size grows with n. */
#pragma once

#include <glib.h>

/* Heads a function that is compiled once for each width of vector unit. A call goes to the widest
 * that the processor has. GCC's target_clones would need ifunc, which Windows lacks.
 *
 *     static RITZ_VECTORISED(void, clear, (double *to, gsize count), (to, count))
 *     { …
 */
#ifdef __x86_64__
/* clang-format off */
/* NOLINTBEGIN(bugprone-macro-parentheses): these are types, names and lists */
#define RITZ_VECTORISED(type, name, parameters, arguments)                                         \
    type name parameters;                                                                          \
    __attribute__((always_inline)) static inline type name##_body parameters;                      \
    RITZ_CLONE(type, name, parameters, arguments, avx512f)                                         \
    RITZ_CLONE(type, name, parameters, arguments, avx2)                                            \
    RITZ_CLONE(type, name, parameters, arguments, sse2)                                            \
    type name parameters                                                                           \
    {                                                                                              \
        return __builtin_cpu_supports("avx512f") ? name##_avx512f arguments                        \
               : __builtin_cpu_supports("avx2")  ? name##_avx2 arguments                           \
                                                 : name##_sse2 arguments;                          \
    }                                                                                              \
    static inline type name##_body parameters

#define RITZ_CLONE(type, name, parameters, arguments, unit)                                        \
    __attribute__((target(#unit), noinline)) static type name##_##unit parameters                  \
    {                                                                                              \
        return name##_body arguments;                                                              \
    }
/* NOLINTEND(bugprone-macro-parentheses) */
/* clang-format on */
#else
#define RITZ_VECTORISED(type, name, parameters, arguments) type name parameters
#endif

/* `count` zeros, to be released with g_free; or NULL and RITZ_ERROR_MEMORY. */
double *ritz_vector_new(gsize count, GError **error);

/* The same for elements of any size. */
gpointer ritz_array_new(gsize count, gsize element_size, GError **error);

/* Room for `count` numbers that are yet to be written. What is never written takes no memory. */
double *ritz_vector_reserve(gsize count, GError **error);

double ritz_sum(const double *values, gsize count);
double ritz_dot(const double *a, const double *b, gsize count);

/* to += factor · from */
void ritz_add_scaled(double *to, double factor, const double *from, gsize count);

void ritz_scale(double *values, double factor, gsize count);
void ritz_clear(double *values, gsize count);

/* A GCompareFunc that sorts doubles into rising order. */
int ritz_compare_doubles(gconstpointer a, gconstpointer b);

/* max |valuesᵢ|, or NaN if one of them is not finite. */
double ritz_largest(const double *values, gsize count);
