#include "core/base/number.h"

#include <float.h>
#include <math.h>

enum {
    SEED = 1908,
    SAMPLES = 20000,
};

static void assert_as_printf(double value)
{
    for (int digits = 1; digits <= DBL_DECIMAL_DIG; digits++) {
        char wanted[G_ASCII_DTOSTR_BUF_SIZE];
        g_snprintf(wanted, sizeof wanted, "%.*g", digits, value);
        const RitzNumberText number = ritz_number_digits(value, digits);
        g_assert_cmpstr(number.text, ==, wanted);
    }
}

static void assert_around(double value)
{
    assert_as_printf(value);
    assert_as_printf(-nextafter(value, 0));
    assert_as_printf(nextafter(value, INFINITY));
}

static void test_random_numbers(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
    for (int i = 0; i < SAMPLES; i++)
        assert_as_printf(g_rand_double_range(random, -1, 1) *
                         pow(10, g_rand_int_range(random, -40, 25)));
}

static void test_ties_and_carries(void)
{
    for (int sixtyfourths = 1; sixtyfourths < 2000; sixtyfourths++)
        assert_around(sixtyfourths / 64.0);
    for (int power = -120; power <= 70; power++)
        assert_around(ldexp(1, power));
    for (int power = -40; power <= 25; power++)
        for (int nines = 0; nines <= DBL_DECIMAL_DIG; nines++)
            assert_around(pow(10, power) * (1 - 0.5 * pow(10, -nines)));
}

static void test_extremes(void)
{
    assert_around(DBL_MAX);
    assert_around(DBL_MIN);
    assert_as_printf(DBL_TRUE_MIN);
    assert_as_printf(NAN);
    const RitzNumberText zero = ritz_number_digits(-0.0, 3);
    g_assert_cmpstr(zero.text, ==, "0");
}

static void test_rounding(void)
{
    g_assert_cmpfloat(ritz_to_digits(0.1 + 0.2, 14), ==, 0.3);
    g_assert_cmpfloat(ritz_to_digits(-G_PI * 1e20, 3), ==, -3.14e20);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/number/random", test_random_numbers);
    g_test_add_func("/number/ties-and-carries", test_ties_and_carries);
    g_test_add_func("/number/extremes", test_extremes);
    g_test_add_func("/number/rounding", test_rounding);
    return g_test_run();
}
