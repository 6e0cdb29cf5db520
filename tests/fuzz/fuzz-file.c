/* The input is a problem file. It is read, written and read again, and understood as a problem. */
#include "core/base/setup.h"
#include "core/solve/method.h"
#include "tests/fuzz/target.h"

static void check_same_entries(const RitzSource *a, const RitzSource *b)
{
    static const char *const sections[] = {"problem", "parameters", "method", "view"};
    for (gsize i = 0; i < G_N_ELEMENTS(sections); i++) {
        g_auto(GStrv) keys = ritz_source_keys(a, sections[i]);
        g_auto(GStrv) others = ritz_source_keys(b, sections[i]);
        g_assert_cmpstrv(keys, others);
        for (char **key = keys; *key; key++)
            g_assert_cmpstr(ritz_source_get(a, sections[i], *key), ==,
                            ritz_source_get(b, sections[i], *key));
    }
}

/* What is saved opens again, and says the same. */
static void check_round_trip(const RitzSource *source)
{
    g_autofree char *text = ritz_source_text(source);
    g_assert_true(g_utf8_validate(text, -1, NULL));
    g_autoptr(GError) error = NULL;
    g_autoptr(RitzSource) again = ritz_source_read(text, strlen(text), &error);
    g_assert_no_error(error);
    check_same_entries(source, again);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    ritz_setup();
    g_autoptr(GError) error = NULL;
    g_autoptr(RitzSource) source = ritz_source_read((const char *)data, size, &error);
    g_autoptr(RitzProblem) problem = source ? ritz_problem_new(source, &error) : NULL;
    g_autoptr(RitzMethod) method = problem ? ritz_method_new(problem, source, &error) : NULL;
    if (!method)
        check_refusal(error, source);
    if (source)
        check_round_trip(source);
    if (problem) {
        g_autoptr(RitzPool) pool = ritz_pool_new();
        ritz_problem_derive(problem, pool);
    }
    return 0;
}
