#include "ui/model/editing/range.h"

#include "core/base/number.h"

#include <math.h>

static const double rounding_slack = 1e-9; /* so that 2.0000000001 still rounds up to 2 */
static const double least_size = 1e-300, most_size = 1e300; /* whose ranges stay finite */
static const double two_decades = 99.9;                     /* 100, but for rounding */

/* The least of 1, 2, 5, 10, 20 … (or 0.1, 0.2 …) that is not below x > 0. */
static double round_up(double x)
{
    const double decade = pow(10, floor(log10(x)));
    const double digit = x / decade - rounding_slack;
    return decade * (digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 5 ? 5 : 10);
}

RitzSliderRange ritz_slider_range_of(const RitzParameter *parameter)
{
    g_return_val_if_fail(parameter, (RitzSliderRange){0});
    const double size = fabs(parameter->value);
    if (parameter->low < parameter->high)
        return (RitzSliderRange){parameter->low, parameter->high};
    if (!(size > least_size && size < most_size))
        return (RitzSliderRange){-1, 1};
    const double extent = round_up(2 * size);
    return (RitzSliderRange){parameter->value < 0 ? -extent : 0, extent};
}

static gboolean is_logarithmic(RitzSliderRange range)
{
    return range.low > 0 && range.high >= two_decades * range.low;
}

double ritz_slider_range_position(RitzSliderRange range, double value)
{
    value = CLAMP(value, range.low, range.high);
    if (is_logarithmic(range))
        return (log(value) - log(range.low)) / (log(range.high) - log(range.low));
    return (value / 2 - range.low / 2) / (range.high / 2 - range.low / 2);
}

/* Rounds by way of decimal text, so that the result also prints short. */
static double round_to_step(double value, double step)
{
    if (!(fabs(value) >= step / 2))
        return 0;
    return ritz_to_digits(round(value / step) * step, 14);
}

double ritz_slider_range_value(RitzSliderRange range, double position)
{
    if (position <= 0 || position >= 1)
        return position <= 0 ? range.low : range.high;
    const gboolean logarithmic = is_logarithmic(range);
    const double value = logarithmic
                             ? exp((1 - position) * log(range.low) + position * log(range.high))
                             : (1 - position) * range.low + position * range.high;
    const double scale = logarithmic ? value : range.high / 2 - range.low / 2;
    const double rounded = round_to_step(value, pow(10, floor(log10(scale)) - 2));
    return CLAMP(rounded, range.low, range.high);
}
