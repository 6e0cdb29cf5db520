/* Ranges, the maps between data and pixels, and round ticks. */
#pragma once

#include <glib.h>

/* A range is empty unless low < high, so one of zeros means "none". */
typedef struct {
    double low, high;
} RitzRange;

typedef struct {
    RitzRange range;
    gboolean logarithmic;
    gboolean integer; /* it counts something, so its ticks are whole numbers */
    double from, to;  /* the pixels of `low` and `high` */
} RitzAxis;

enum {
    RITZ_MAX_TICKS = 24,
    RITZ_TICK_BYTES = 48,
};

typedef struct {
    gsize count;
    double values[RITZ_MAX_TICKS];
    char labels[RITZ_MAX_TICKS][RITZ_TICK_BYTES];
    char offset[RITZ_TICK_BYTES]; /* such as "− 10⁶", if the labels are those of x − 10⁶ */
} RitzTicks;

gboolean ritz_range_valid(RitzRange range);

/* A range to grow with ritz_range_include, which passes over values that are not finite. */
RitzRange ritz_range_empty(void);
void ritz_range_include(RitzRange *range, const double *values, gsize count);

/* A valid range around `range`, with `margin` of its length to spare at each end. */
RitzRange ritz_range_pad(RitzRange range, double margin);

/* The whole powers of ten around a range of positive numbers. */
RitzRange ritz_range_decades(RitzRange range);

/* The pixel is finite, and within what cairo can draw, for any value but NaN. */
double ritz_axis_pixel(const RitzAxis *axis, double value);
double ritz_axis_value(const RitzAxis *axis, double pixel);
double ritz_axis_length(const RitzAxis *axis);

/* The range after magnifying by `factor` about a pixel, or after dragging by some pixels. It stays
 * valid, and no narrower than rounding can show. */
RitzRange ritz_axis_zoom(const RitzAxis *axis, double pixel, double factor);
RitzRange ritz_axis_pan(const RitzAxis *axis, double pixels);

/* Round ticks at least `spacing` pixels apart. */
void ritz_axis_ticks(const RitzAxis *axis, double spacing, RitzTicks *ticks);
