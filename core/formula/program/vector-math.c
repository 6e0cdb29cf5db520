/* libmvec may miss a value that a user knows exactly, such as lg 1000, ln e² or 2^20. So where an
 * argument is a round number, or a result nearly is, the scalar function is used, which rounds
 * correctly almost always. The choice depends on the arguments alone, and quadrature points hardly
 * ever take it. */
#include "core/formula/program/vector-math.h"

#include <math.h>

enum {
    LARGEST_ODD_ROOT = 15,
    LARGEST_UNROLLED_POWER = 16, /* each multiplication rounds, so higher powers are left to pow */
};

/* How far p/q, rounded and multiplied by q, may lie from p, for exponents of moderate size. */
static const double FRACTION_TOLERANCE = 1e-13;

gboolean ritz_is_unrolled_exponent(double exponent)
{
    return fabs(exponent) <= LARGEST_UNROLLED_POWER && 2 * exponent == (int)(2 * exponent);
}

/* The same operations, in the same order, as lower_power in compile.c. */
static double unrolled_power(double base, double exponent)
{
    const double size = fabs(exponent);
    double result = size == (int)size ? 1 : sqrt(base);
    for (guint bits = (guint)size; bits > 0; bits /= 2) {
        if (bits % 2)
            result *= base;
        base *= base;
    }
    return exponent < 0 ? 1 / result : result;
}

/* exp 2 must be e², and that must be x² at x = e. */
static double scalar_exp(double x)
{
    return ritz_is_unrolled_exponent(x) ? unrolled_power(G_E, x) : exp(x);
}

static double scalar_pow(double base, double exponent)
{
    if (ritz_is_unrolled_exponent(exponent))
        return unrolled_power(base, exponent);
    if (base == G_E)
        return ritz_math_exp(exponent);
    if (base < 0 && exponent != rint(exponent)) {
        for (int root = 3; root <= LARGEST_ODD_ROOT; root += 2) {
            double power = rint(exponent * root);
            if (fabs(exponent * root - power) < FRACTION_TOLERANCE)
                return (fmod(power, 2) == 0 ? 1 : -1) * ritz_math_pow(-base, exponent);
        }
    }
    return pow(base, exponent);
}

/* The scalar version of a function: folded to a direct call, since `function` is a constant. */
#define SCALAR(function, x) ((function) == exp ? scalar_exp(x) : function(x))

/* In a file that is not compiled for AVX as a whole, clang passes wide vectors on the stack, where
 * the library does not look for them. */
#if defined(RITZ_HAVE_LIBMVEC) && !defined(__clang__)

#include <immintrin.h>

/* The instructions for 4 lanes and for 8. */
#define TARGET4 __attribute__((target("avx2,fma")))
#define TARGET8 __attribute__((target("avx512f,avx512dq")))

/* On Windows too the library has the calling convention of Linux. */
#define LIBMVEC __attribute__((sysv_abi))

/* Spare lanes hold a number at which no function takes a slow path. */
static const double PADDING = 0.3;

/* A number is round if its mantissa has 16 bits at most, as that of 10⁶ has: these bits are 0. */
static const gint64 LOW_BITS = (G_GINT64_CONSTANT(1) << 37) - 1;

/* The most by which libmvec misses, in units in the last place. A power of 2. */
static const gint64 ERROR_ULPS = 4;

/* Adding this and taking it off again rounds a small number to a multiple of ½. */
static const double TO_HALVES = 0x1.8p51;

TARGET4 static __m256i lanes4(gsize left)
{
    return _mm256_cmpgt_epi64(_mm256_set1_epi64x((long long)left), _mm256_setr_epi64x(0, 1, 2, 3));
}

TARGET4 static __m256d load4(const double *from, gsize left)
{
    if (left >= 4)
        return _mm256_loadu_pd(from);
    return _mm256_blendv_pd(_mm256_set1_pd(PADDING), _mm256_maskload_pd(from, lanes4(left)),
                            _mm256_castsi256_pd(lanes4(left)));
}

TARGET4 static void store4(double *to, gsize left, __m256d values)
{
    if (left >= 4)
        _mm256_storeu_pd(to, values);
    else
        _mm256_maskstore_pd(to, lanes4(left), values);
}

TARGET8 static __m512d load8(const double *from, gsize left)
{
    if (left >= 8)
        return _mm512_loadu_pd(from);
    return _mm512_mask_loadu_pd(_mm512_set1_pd(PADDING), (__mmask8)((1U << left) - 1), from);
}

TARGET8 static void store8(double *to, gsize left, __m512d values)
{
    if (left >= 8)
        _mm512_storeu_pd(to, values);
    else
        _mm512_mask_storeu_pd(to, (__mmask8)((1U << left) - 1), values);
}

/* The lanes in which all of these bits are 0, as one bit for each lane. */
TARGET4 static guint clear_lanes4(__m256i x, gint64 bits)
{
    return (guint)_mm256_movemask_pd((__m256d)((x & bits) == 0));
}

TARGET8 static guint clear_lanes8(__m512i x, gint64 bits)
{
    return _mm512_testn_epi64_mask(x, _mm512_set1_epi64(bits));
}

/* A result that is round already is kept, or tanh would be slow wherever it is 1. */
#define ROUND(lanes, vector, x) clear_lanes##lanes((vector##i)(x), LOW_BITS)
#define NEARLY_ROUND(lanes, vector, x)                                                             \
    (clear_lanes##lanes((vector##i)(x) + ERROR_ULPS, LOW_BITS & -2 * ERROR_ULPS) &                 \
     ~ROUND(lanes, vector, x))

/* The library's symbols follow the x86-64 vector function ABI. */
#define DEFINE_LOOP(name, lanes, vector, prefix)                                                   \
    LIBMVEC TARGET##lanes vector##d libmvec_##name##lanes(vector##d) __asm__(prefix "v_" #name);   \
    TARGET##lanes static void name##_by##lanes(double *to, const double *a,                        \
                                               G_GNUC_UNUSED const double *b, gsize count)         \
    {                                                                                              \
        for (gsize i = 0; i < count; i += (lanes)) {                                               \
            const vector##d x = load##lanes(a + i, count - i);                                     \
            guint scalar = ROUND(lanes, vector, x);                                                \
            const vector##d value = libmvec_##name##lanes(x);                                      \
            store##lanes(to + i, count - i, value);                                                \
            scalar |= NEARLY_ROUND(lanes, vector, value);                                          \
            for (gsize j = i; scalar && j < count; j++, scalar >>= 1)                              \
                if (scalar & 1)                                                                    \
                    to[j] = SCALAR(name, a[j]);                                                    \
        }                                                                                          \
    }

/* The special cases of scalar_pow go to it as well. */
#define DEFINE_POWER_LOOP(lanes, vector, prefix)                                                   \
    LIBMVEC TARGET##lanes vector##d libmvec_pow##lanes(vector##d,                                  \
                                                       vector##d) __asm__(prefix "vv_pow");        \
    TARGET##lanes static void pow_by##lanes(double *to, const double *a, const double *b,          \
                                            gsize count)                                           \
    {                                                                                              \
        for (gsize i = 0; i < count; i += (lanes)) {                                               \
            const vector##d x = load##lanes(a + i, count - i), y = load##lanes(b + i, count - i);  \
            const vector##i unrolled =                                                             \
                (y + TO_HALVES - TO_HALVES == y) &                                                 \
                (y * y <= (double)(LARGEST_UNROLLED_POWER * LARGEST_UNROLLED_POWER));              \
            guint scalar = clear_lanes##lanes(~(unrolled | (x < 0) | (x == G_E)), 1) |             \
                           (ROUND(lanes, vector, x) & ROUND(lanes, vector, y));                    \
            const vector##d value = libmvec_pow##lanes(x, y);                                      \
            store##lanes(to + i, count - i, value);                                                \
            scalar |= NEARLY_ROUND(lanes, vector, value);                                          \
            for (gsize j = i; scalar && j < count; j++, scalar >>= 1)                              \
                if (scalar & 1)                                                                    \
                    to[j] = scalar_pow(a[j], b[j]);                                                \
        }                                                                                          \
    }

#define DEFINE_LOOPS(name)                                                                         \
    DEFINE_LOOP(name, 4, __m256, "_ZGVdN4")                                                        \
    DEFINE_LOOP(name, 8, __m512, "_ZGVeN8")

/* clang-format off */
RITZ_VECTOR_FUNCTIONS(DEFINE_LOOPS)
DEFINE_POWER_LOOP(4, __m256, "_ZGVdN4")
DEFINE_POWER_LOOP(8, __m512, "_ZGVeN8")
/* clang-format on */

static RitzVectorFunction widest(RitzVectorFunction by8, RitzVectorFunction by4,
                                 RitzVectorFunction by1)
{
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq"))
        return by8;
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") ? by4 : by1;
}

#define WIDEST(name) widest(name##_by8, name##_by4, name##_by1)

#else

#define WIDEST(name) name##_by1

#endif

#define DEFINE_FUNCTION(name)                                                                      \
    static void name##_by1(double *to, const double *a, G_GNUC_UNUSED const double *b,             \
                           gsize count)                                                            \
    {                                                                                              \
        for (gsize i = 0; i < count; i++)                                                          \
            to[i] = SCALAR(name, a[i]);                                                            \
    }                                                                                              \
    double ritz_math_##name(double x)                                                              \
    {                                                                                              \
        double value;                                                                              \
        WIDEST(name)(&value, &x, NULL, 1);                                                         \
        return value;                                                                              \
    }

RITZ_VECTOR_FUNCTIONS(DEFINE_FUNCTION)

static void pow_by1(double *to, const double *base, const double *exponent, gsize count)
{
    for (gsize i = 0; i < count; i++)
        to[i] = scalar_pow(base[i], exponent[i]);
}

void ritz_vector_pow(double *to, const double *base, const double *exponent, gsize count)
{
    WIDEST(pow)(to, base, exponent, count);
}

double ritz_math_pow(double base, double exponent)
{
    if (ritz_is_unrolled_exponent(exponent))
        return unrolled_power(base, exponent);
    double value;
    ritz_vector_pow(&value, &base, &exponent, 1);
    return value;
}

RitzVectorFunction ritz_vector_function_find(double (*function)(double))
{
#define RETURN_IF_FOUND(name)                                                                      \
    if (function == ritz_math_##name)                                                              \
        return WIDEST(name);

    RITZ_VECTOR_FUNCTIONS(RETURN_IF_FOUND)
    return NULL;
}
