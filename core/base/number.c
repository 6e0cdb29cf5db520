#include "core/base/number.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum {
    MOST_FIVES = 32,       /* 5³² times a double's 53 bits fits in 128 */
    LEAST_PLAIN_POWER = -4 /* as for %g */
};

__extension__ typedef unsigned __int128 Wide;

/* size · 10^tens rounded as printf does it, exactly and with ties to even; or 0 if out of reach. */
static guint64 scaled_to_whole(double size, int tens)
{
    int twos;
    Wide product = (guint64)(frexp(size, &twos) * 0x1p53);
    const int shift = DBL_MANT_DIG - twos - tens;
    if (tens < 0 || tens > MOST_FIVES || shift < 1 || shift > 127)
        return 0;
    for (int i = 0; i < tens; i++)
        product *= 5;
    const Wide whole = product >> shift, rest = product - (whole << shift);
    const Wide half = (Wide)1 << (shift - 1);
    return (guint64)whole + (rest > half || (rest == half && whole % 2));
}

/* The `digits` digits of `whole`, of which the first counts 10^power. That is below 10^digits. */
static void lay_out(char *to, guint64 whole, int digits, int power)
{
    const gboolean plain = power >= LEAST_PLAIN_POWER;
    const int before_point = plain && power > 0 ? power + 1 : 1;
    int count = digits + (plain && power < 0 ? -power : 0); /* with the zeros in front */
    for (; count > before_point && whole % 10 == 0; count--)
        whole /= 10;
    for (int i = count - 1; i >= 0; i--, whole /= 10)
        to[i + (i >= before_point)] = (char)('0' + whole % 10);
    if (count > before_point) {
        to[before_point] = '.';
        count++;
    }
    if (!plain)
        memcpy(to + count, (char[]){'e', '-', (char)('0' - power / 10), (char)('0' - power % 10)},
               4);
}

/* printf would take most of the time of a long table, so it only gets the very large and small. */
RitzNumberText ritz_number_digits(double value, int digits)
{
    RitzNumberText number = {"0"};
    if (value == 0)
        return number;
    if (isfinite(value) && digits >= 1 && digits <= DBL_DECIMAL_DIG) {
        guint64 too_long = 1;
        for (int i = 0; i < digits; i++)
            too_long *= 10;
        int power = (int)floor(ilogb(value) * G_LN2 / G_LN10); /* right, or one short */
        guint64 whole = scaled_to_whole(fabs(value), digits - 1 - power);
        if (whole >= too_long)
            whole = scaled_to_whole(fabs(value), digits - 1 - ++power);
        if (whole > 0) {
            number.text[0] = '-';
            lay_out(number.text + (value < 0), whole, digits, power);
            return number;
        }
    }
    char format[16];
    g_snprintf(format, sizeof format, "%%.%dg", digits);
    g_ascii_formatd(number.text, sizeof number.text, format, value);
    return number;
}

double ritz_to_digits(double value, int digits)
{
    return g_ascii_strtod(ritz_number_digits(value, digits).text, NULL);
}

/* 17 digits always read back, but would show 0.1 as 0.10000000000000001. */
RitzNumberText ritz_number_exact(double value)
{
    for (int digits = DBL_DIG; digits < DBL_DECIMAL_DIG; digits++) {
        const RitzNumberText number = ritz_number_digits(value, digits);
        if (g_ascii_strtod(number.text, NULL) == value)
            return number;
    }
    return ritz_number_digits(value, DBL_DECIMAL_DIG);
}

static void append(RitzNumberText *number, const char *text)
{
    g_strlcat(number->text, text, sizeof number->text);
}

static void append_power_of_ten(RitzNumberText *number, const char *exponent)
{
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    append(number, *exponent == '-' ? "10⁻" : "10");
    for (const char *digit = exponent + strspn(exponent, "+-0"); *digit; digit++)
        append(number, raised[*digit - '0']);
}

RitzNumberText ritz_number_short(double value, int digits)
{
    RitzNumberText number = {""};
    if (value < 0)
        append(&number, "−");
    if (!isfinite(value)) {
        append(&number, isnan(value) ? "—" : "∞");
        return number;
    }

    RitzNumberText plain = ritz_number_digits(fabs(value), digits);
    const double rounded = g_ascii_strtod(plain.text, NULL);
    const int whole_digits = 5; /* up to these, write 120 and not 1.2·10² */
    if (rounded >= 1 && rounded < pow(10, whole_digits))
        plain = ritz_number_digits(rounded, MAX(digits, whole_digits));

    char *exponent = strchr(plain.text, 'e');
    if (exponent)
        *exponent++ = '\0';
    if (!exponent || !g_str_equal(plain.text, "1")) {
        append(&number, plain.text);
        append(&number, exponent ? "·" : "");
    }
    if (exponent)
        append_power_of_ten(&number, exponent);
    return number;
}
