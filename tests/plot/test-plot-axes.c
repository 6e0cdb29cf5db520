#include "ui/plot/drawing/axes.h"

#include <math.h>

static void assert_labels(RitzAxis axis, double spacing, const char *expected, const char *offset)
{
    RitzTicks ticks;
    ritz_axis_ticks(&axis, spacing, &ticks);
    g_autoptr(GString) labels = g_string_new(NULL);
    for (gsize i = 0; i < ticks.count; i++)
        g_string_append_printf(labels, "%s%s", i > 0 ? " " : "", ticks.labels[i]);
    g_assert_cmpstr(labels->str, ==, expected);
    g_assert_cmpstr(ticks.offset, ==, offset);
}

static void test_round_ticks(void)
{
    assert_labels((RitzAxis){{0, 1}, .to = 500}, 90, "0 0.2 0.4 0.6 0.8 1.0", "");
    assert_labels((RitzAxis){{-1.1, 1.1}, .to = 440}, 90, "−1.0 −0.5 0 0.5 1.0", "");
    assert_labels((RitzAxis){{0, 3000}, .to = 300}, 90, "0 1000 2000 3000", "");
    assert_labels((RitzAxis){{-2.2e-5, 2.2e-5}, .to = 220}, 90, "−2·10⁻⁵ 0 2·10⁻⁵", "");
    assert_labels((RitzAxis){{0.5, 3.5}, .integer = TRUE, .to = 900}, 30, "1 2 3", "");
}

static void test_awkward_intervals(void)
{
    assert_labels((RitzAxis){{0, 1e-9}, .to = 200}, 90, "0 0.5·10⁻⁹ 1.0·10⁻⁹", "");
    assert_labels((RitzAxis){{1e6, 1e6 + 1}, .to = 200}, 90, "0 0.5 1.0", "− 10⁶");
    assert_labels((RitzAxis){{-1e6, -1e6 + 1}, .to = 200}, 90, "0 0.5 1.0", "+ 10⁶");
}

static void test_powers(void)
{
    assert_labels((RitzAxis){{1e-6, 1}, TRUE, .to = 120}, 40, "10⁻⁶ 10⁻⁴ 10⁻² 1", "");
    assert_labels((RitzAxis){{1e-16, 1}, TRUE, .to = 120}, 25, "10⁻¹⁶ 10⁻¹² 10⁻⁸ 10⁻⁴ 1", "");
    assert_labels((RitzAxis){{1, 1e5}, TRUE, TRUE, .to = 500}, 50, "1 10 100 1000 10000 10⁵", "");
    assert_labels((RitzAxis){{1, 30}, TRUE, TRUE, .to = 500}, 50, "1 2 5 10 20", "");
}

/* Whatever the range, ticks lie in it, keep their distance and read differently. */
static void test_any_range(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    for (int trial = 0; trial < 5000; trial++) {
        const double size = pow(10, g_rand_double_range(random, -200, 200));
        const double low = size * g_rand_double_range(random, -1, 1);
        const double length = size * pow(10, g_rand_double_range(random, -12, 1));
        const RitzAxis axis = {{low, low + length}, .to = g_rand_double_range(random, 200, 2000)};
        RitzTicks ticks;
        ritz_axis_ticks(&axis, 40, &ticks);
        g_assert_cmpuint(ticks.count, >=, 2);
        g_assert_cmpfloat(ritz_axis_pixel(&axis, ticks.values[0]), >, -1);
        g_assert_cmpfloat(ritz_axis_pixel(&axis, ticks.values[ticks.count - 1]), <, axis.to + 1);
        for (gsize i = 1; i < ticks.count; i++) {
            g_assert_cmpfloat(ritz_axis_pixel(&axis, ticks.values[i]), >,
                              ritz_axis_pixel(&axis, ticks.values[i - 1]) + 39);
            g_assert_cmpstr(ticks.labels[i], !=, ticks.labels[i - 1]);
        }
    }
}

static void test_ranges_of_nothing(void)
{
    RitzRange range = ritz_range_empty();
    ritz_range_include(&range, (double[]){NAN, INFINITY, -INFINITY}, 3);
    g_assert_false(ritz_range_valid(range));
    g_assert_true(ritz_range_valid(ritz_range_pad(range, 0.1)));
    g_assert_true(ritz_range_valid(ritz_range_decades(range)));

    ritz_range_include(&range, (double[]){7, NAN}, 2);
    range = ritz_range_pad(range, 0.1);
    g_assert_true(range.low < 7 && 7 < range.high);
    g_assert_true(ritz_range_valid(ritz_range_pad((RitzRange){-1.7e308, 1.7e308}, 0.1)));
}

static void test_zoom_and_pan(void)
{
    RitzAxis axis = {{1e-8, 1}, TRUE, .from = 400, .to = 0};
    g_assert_cmpfloat_with_epsilon(ritz_axis_pixel(&axis, 1e-2), 100, 1e-9);
    RitzRange range = ritz_axis_zoom(&axis, 100, 2);
    g_assert_cmpfloat_with_epsilon(log10(range.low), -5, 1e-9);
    g_assert_cmpfloat_with_epsilon(log10(range.high), -1, 1e-9);
    range = ritz_axis_pan(&axis, 50);
    g_assert_cmpfloat_with_epsilon(log10(range.high), 1, 1e-9);

    for (int way = -1; way <= 1; way += 2) {
        axis = (RitzAxis){{1, 2}, .to = 100};
        for (int step = 0; step < 2000; step++)
            axis.range = ritz_axis_zoom(&axis, 30, pow(2, way));
        g_assert_true(ritz_range_valid(axis.range));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/axes/round-ticks", test_round_ticks);
    g_test_add_func("/axes/awkward-intervals", test_awkward_intervals);
    g_test_add_func("/axes/powers", test_powers);
    g_test_add_func("/axes/any-range", test_any_range);
    g_test_add_func("/axes/ranges-of-nothing", test_ranges_of_nothing);
    g_test_add_func("/axes/zoom-and-pan", test_zoom_and_pan);
    return g_test_run();
}
