#include "core/study/stops.h"

#include "core/base/limits.h"

#include <math.h>

enum {
    SLIDER_TOP = 10000,
    SINGLE_STEPS = 20,
    LEAST_GROUPED = 10000, /* smaller counts are written without a space */
};

RitzNLimits ritz_n_limits_of(const RitzScene *scene)
{
    if (!scene || ritz_scene_solved(scene) == 0)
        return (RitzNLimits){SLIDER_TOP, SLIDER_TOP, RITZ_MAX_BANDED_UNKNOWNS};
    RitzNLimits limits = {2, 2, 2};
    for (gsize i = 0; i < scene->track_count; i++) {
        if (!scene->tracks[i].result)
            continue;
        const RitzBasis basis = scene->tracks[i].basis;
        const RitzNLimits own = {ritz_n_for(scene->method, basis, RITZ_EFFORT_SLIDER),
                                 ritz_n_for(scene->method, basis, RITZ_EFFORT_LIVE),
                                 ritz_n_for(scene->method, basis, RITZ_EFFORT_TYPED)};
        limits = (RitzNLimits){MAX(limits.top, own.top), MAX(limits.play_end, own.play_end),
                               MAX(limits.largest, own.largest)};
    }
    return limits;
}

double ritz_stop_position(gsize n, gsize top)
{
    g_return_val_if_fail(n > 0 && top > 1, 0);
    return MIN(1, log((double)n) / log((double)top));
}

gsize ritz_stop_at(double position, gsize top)
{
    if (position >= 1)
        return top;
    const double n = pow((double)top, MAX(position, 0));
    const double unit = n < 100 ? 1 : pow(10, floor(log10(n)) - 1);
    return MIN((gsize)(round(n / unit) * unit), top);
}

gsize ritz_stop_after(gsize n)
{
    static const gsize round_numbers[] = {12, 15, 20, 25, 30, 40, 50, 60, 80, 100};
    if (n < SINGLE_STEPS)
        return n + 1;
    for (gsize unit = 1;; unit *= 10)
        for (gsize i = 0; i < G_N_ELEMENTS(round_numbers); i++)
            if (round_numbers[i] * unit > n)
                return round_numbers[i] * unit;
}

gsize ritz_stop_before(gsize n)
{
    gsize before = 1;
    while (ritz_stop_after(before) < n)
        before = ritz_stop_after(before);
    return before;
}

RitzNumberText ritz_count_text(gsize count)
{
    const gboolean grouped = count >= LEAST_GROUPED;
    gsize unit = 1;
    while (grouped && count / unit >= 1000)
        unit *= 1000;
    RitzNumberText number;
    int length = g_snprintf(number.text, sizeof number.text, "%" G_GSIZE_FORMAT, count / unit);
    while (unit /= 1000)
        length += g_snprintf(number.text + length, (gulong)sizeof number.text - (gulong)length,
                             "\u202f%03u", (guint)(count / unit % 1000));
    return number;
}

gboolean ritz_count_read(const char *text, double *count)
{
    g_return_val_if_fail(text, FALSE);
    g_autofree char *plain = g_utf8_normalize(text, -1, G_NORMALIZE_ALL); /* any space or digit */
    if (!plain)
        return FALSE;
    g_strstrip(plain);
    const gboolean grouped =
        g_regex_match_simple("^[1-9][0-9]{0,2}([ ,][0-9]{3})+$", plain, G_REGEX_DEFAULT, 0);
    if (!grouped &&
        !g_regex_match_simple("^[0-9]+((\\.[0-9]+)?[eE]\\+?[0-9]+)?$", plain, G_REGEX_DEFAULT, 0))
        return FALSE;
    g_auto(GStrv) groups = g_strsplit_set(plain, " ,", -1);
    g_autofree char *digits = g_strjoinv("", groups);
    *count = g_ascii_strtod(digits, NULL);
    return *count == floor(*count);
}
