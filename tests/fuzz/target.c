#include "tests/fuzz/target.h"

void check_refusal(const GError *error, const RitzSource *source)
{
    g_assert_nonnull(error);
    g_assert_true(error->domain == RITZ_ERROR);
    g_assert_cmpstr(error->message, !=, "");
    g_autofree char *described = ritz_source_describe(source, "input.ritz", error);
    g_assert_true(g_utf8_validate(described, -1, NULL));
}
