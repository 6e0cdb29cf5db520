#include "ui/plot/drawing/axes.h"

#include "core/base/number.h"

#include <math.h>
#include <string.h>

/* Ranges stay within these, so that their lengths and logarithms are finite. */
#define LARGEST 1e300
#define SMALLEST 1e-290
/* The least length of a range, relative to its ends. */
#define FINEST 1e-13
/* Cairo's fixed-point numbers end at 2²³. */
#define FARTHEST_PIXEL 1e6
/* Keeps rounding from carrying a round number past a floor, a ceiling or the end of an axis. */
#define SLACK 1e-9
/* A tick may lie this share of a step outside the range. */
#define TICK_SLACK 1e-6
/* Labels between these are written without a power of ten. */
#define MIN_FIXED 0.002
#define MAX_FIXED 1e5
/* Ticks more steps than this from 0 are labelled relative to an offset. */
#define MAX_STEPS 3e5
/* Numbers that differ by this, relatively, have the same digits. */
#define SAME_DIGITS 1e-15

gboolean ritz_range_valid(RitzRange range)
{
    return range.low < range.high && isfinite(range.high - range.low);
}

RitzRange ritz_range_empty(void)
{
    return (RitzRange){INFINITY, -INFINITY};
}

void ritz_range_include(RitzRange *range, const double *values, gsize count)
{
    for (gsize i = 0; i < count; i++) {
        if (!isfinite(values[i]))
            continue;
        range->low = MIN(range->low, values[i]);
        range->high = MAX(range->high, values[i]);
    }
}

RitzRange ritz_range_pad(RitzRange range, double margin)
{
    if (!(range.low <= range.high))
        return (RitzRange){-1, 1};
    range = (RitzRange){CLAMP(range.low, -LARGEST, LARGEST), CLAMP(range.high, -LARGEST, LARGEST)};
    const double size = fmax(fabs(range.low), fabs(range.high)), length = range.high - range.low;
    if (size < SMALLEST)
        return (RitzRange){-1, 1};
    const double spare = length > FINEST * size ? margin * length : size / 2;
    return (RitzRange){range.low - spare, range.high + spare};
}

RitzRange ritz_range_decades(RitzRange range)
{
    if (!(range.low <= range.high && range.high > 0))
        return (RitzRange){0.1, 10};
    const double low = floor(log10(CLAMP(range.low, SMALLEST, LARGEST)));
    const double high = ceil(log10(CLAMP(range.high, SMALLEST, LARGEST)));
    return (RitzRange){pow(10, low), pow(10, fmax(high, low + 1))};
}

/* How far along the axis a value lies: 0 at `low` and 1 at `high`. */
static double fraction_of(const RitzAxis *axis, double value)
{
    const RitzRange range = axis->range;
    if (!axis->logarithmic)
        return (value - range.low) / (range.high - range.low);
    return value <= 0 ? -INFINITY : log(value / range.low) / log(range.high / range.low);
}

static double value_at(const RitzAxis *axis, double fraction)
{
    const RitzRange range = axis->range;
    return axis->logarithmic ? range.low * pow(range.high / range.low, fraction)
                             : range.low + fraction * (range.high - range.low);
}

double ritz_axis_pixel(const RitzAxis *axis, double value)
{
    const double pixel = axis->from + fraction_of(axis, value) * (axis->to - axis->from);
    return CLAMP(pixel, -FARTHEST_PIXEL, FARTHEST_PIXEL);
}

double ritz_axis_value(const RitzAxis *axis, double pixel)
{
    return value_at(axis, (pixel - axis->from) / (axis->to - axis->from));
}

double ritz_axis_length(const RitzAxis *axis)
{
    return fabs(axis->to - axis->from);
}

/* The part of the axis between two fractions, or all of it if that part cannot be drawn. */
static RitzRange part(const RitzAxis *axis, double from, double to)
{
    const RitzRange range = {value_at(axis, from), value_at(axis, to)};
    const double size = fmax(fabs(range.low), fabs(range.high));
    const gboolean drawable =
        ritz_range_valid(range) && size < LARGEST &&
        range.high - range.low > fmax(10 * FINEST * size, SMALLEST) &&
        (!axis->logarithmic || (range.low > SMALLEST && range.high / range.low < LARGEST));
    return drawable ? range : axis->range;
}

RitzRange ritz_axis_zoom(const RitzAxis *axis, double pixel, double factor)
{
    const double fixed = (pixel - axis->from) / (axis->to - axis->from);
    return part(axis, fixed - fixed / factor, fixed + (1 - fixed) / factor);
}

RitzRange ritz_axis_pan(const RitzAxis *axis, double pixels)
{
    const double shift = pixels / (axis->to - axis->from);
    return part(axis, -shift, 1 - shift);
}

/* The least of 1, 2 and 5 times a power of ten that reaches `least`. */
static double round_step(double least)
{
    const double power = pow(10, floor(log10(least)));
    const double ratio = least / power * (1 - SLACK);
    return power * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
}

static void write_fixed(char *label, double value, int decimals)
{
    char format[16], digits[RITZ_TICK_BYTES - 8];
    g_snprintf(format, sizeof format, "%%.%df", decimals);
    g_ascii_formatd(digits, sizeof digits, format, fabs(value));
    g_snprintf(label, RITZ_TICK_BYTES, "%s%s", value < 0 ? "−" : "", digits);
}

static void write_power(char *label, int exponent)
{
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    char digits[16];
    g_snprintf(digits, sizeof digits, "%d", exponent);
    g_strlcat(label, "10", RITZ_TICK_BYTES);
    for (const char *digit = digits; *digit; digit++)
        g_strlcat(label, *digit == '-' ? "⁻" : raised[*digit - '0'], RITZ_TICK_BYTES);
}

/* One of a row of numbers that are `step` apart and reach `size`. */
static void write_label(char *label, double value, double step, double size)
{
    const int place = (int)floor(log10(step) + SLACK);
    if (value == 0) {
        g_strlcpy(label, "0", RITZ_TICK_BYTES);
    } else if (size < MAX_FIXED && size >= MIN_FIXED) {
        write_fixed(label, value, MAX(-place, 0));
    } else {
        const int exponent = (int)floor(log10(size) + SLACK);
        write_fixed(label, value / pow(10, exponent), MAX(exponent - place, 0));
        g_strlcat(label, "·", RITZ_TICK_BYTES);
        write_power(label, exponent);
    }
}

/* Where ticks would need too many digits, they are labelled relative to this round number. */
static double origin_of(RitzRange range, double step)
{
    if (fmax(fabs(range.low), fabs(range.high)) < MAX_STEPS * step)
        return 0;
    const double unit = pow(10, ceil(log10(range.high - range.low)) + 1);
    return unit * round((range.low + range.high) / 2 / unit);
}

/* 10⁶ rather than 1000000. */
static RitzNumberText shortest(double value)
{
    int digits = 1;
    while (digits < 15 &&
           fabs(remainder(value, pow(10, floor(log10(value)) + 1 - digits))) > SAME_DIGITS * value)
        digits++;
    return ritz_number_short(value, digits);
}

static void linear_ticks(const RitzAxis *axis, double most, RitzTicks *ticks)
{
    const RitzRange range = axis->range;
    double step = round_step((range.high - range.low) / most);
    if (axis->integer)
        step = fmax(step, 1);
    const double origin = axis->integer ? 0 : origin_of(range, step);
    if (origin != 0)
        g_snprintf(ticks->offset, sizeof ticks->offset, "%s %s", origin > 0 ? "−" : "+",
                   shortest(fabs(origin)).text);

    const double first = ceil((range.low - origin) / step - TICK_SLACK);
    const double last = floor((range.high - origin) / step + TICK_SLACK);
    const double size =
        axis->integer && step < MAX_FIXED ? 1 : fmax(fabs(first), fabs(last)) * step;
    for (gsize i = 0; i < RITZ_MAX_TICKS && first + (double)i <= last; i++) {
        const double relative = (first + (double)i) * step;
        ticks->values[i] = origin + relative;
        write_label(ticks->labels[i], relative, step, size);
        ticks->count++;
    }
}

static void add_power_tick(const RitzAxis *axis, int multiple, int exponent, RitzTicks *ticks)
{
    const double value = multiple * pow(10, exponent);
    if (ticks->count == RITZ_MAX_TICKS || fabs(fraction_of(axis, value) - 0.5) > 0.5 + SLACK ||
        (axis->integer && exponent < 0))
        return;
    ticks->values[ticks->count] = value;
    char *label = ticks->labels[ticks->count++];
    if (exponent == 0 || (axis->integer && exponent < 5)) {
        write_fixed(label, value, 0);
        return;
    }
    if (multiple > 1)
        g_snprintf(label, RITZ_TICK_BYTES, "%d·", multiple);
    write_power(label, exponent);
}

static void logarithmic_ticks(const RitzAxis *axis, double most, RitzTicks *ticks)
{
    const double low = log10(axis->range.low), high = log10(axis->range.high);
    const gboolean between = high - low < 2.6 && (high - low) / log10(2) <= most;
    int stride = (int)ceil((high - low) / most);
    if (stride > 5)
        stride = (int)round_step(stride);
    for (int exponent = (int)floor(low); exponent <= (int)ceil(high); exponent++) {
        if (exponent % stride == 0)
            add_power_tick(axis, 1, exponent, ticks);
        if (between) {
            add_power_tick(axis, 2, exponent, ticks);
            add_power_tick(axis, 5, exponent, ticks);
        }
    }
}

void ritz_axis_ticks(const RitzAxis *axis, double spacing, RitzTicks *ticks)
{
    memset(ticks, 0, sizeof *ticks);
    if (!ritz_range_valid(axis->range))
        return;
    const double most = CLAMP(ritz_axis_length(axis) / spacing, 0.5, RITZ_MAX_TICKS - 1);
    if (axis->logarithmic && axis->range.high > 5 * axis->range.low)
        logarithmic_ticks(axis, most, ticks);
    else
        linear_ticks(axis, axis->logarithmic ? most / 2 : most, ticks);
}
