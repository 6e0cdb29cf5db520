/* The input is a problem file. It is solved in each of its bases, with a small n. */
#include "core/base/setup.h"
#include "core/study/result.h"
#include "tests/fuzz/target.h"

#include <math.h>

enum {
    LARGEST_N = 6,
    MOST_BASES = 3
};

static void check_result(const RitzResult *result)
{
    for (guint i = 0; i < result->warnings->len; i++)
        g_assert_true(
            g_utf8_validate(g_array_index(result->warnings, RitzWarning, i).message, -1, NULL));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    ritz_setup();
    g_autoptr(RitzSource) source = ritz_source_read((const char *)data, size, NULL);
    g_autoptr(RitzProblem) problem = source ? ritz_problem_new(source, NULL) : NULL;
    g_autoptr(RitzMethod) method = problem ? ritz_method_new(problem, source, NULL) : NULL;
    if (!method)
        return 0;

    /* The reference solution costs far more than the rest, so only some inputs get one. */
    g_autoptr(RitzTruth) truth = ritz_truth_new(problem, size % 8 != 0, NULL, NULL);
    g_assert_nonnull(truth);
    gsize n = 1 + (method->n - 1) % LARGEST_N;
    for (gsize i = 0; i < MIN(method->basis_count, MOST_BASES); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(RitzResult) result =
            ritz_result_new(method, method->bases[i], n, truth, NULL, &error);
        if (result)
            check_result(result);
        else
            check_refusal(error, source);
    }
    return 0;
}
