/* The range of a parameter's slider, whose position runs from 0 to 1. */
#pragma once

#include "core/problem/problem.h"

typedef struct {
    double low, high;
} RitzSliderRange;

/* The range that the file gives, or else a round one about the value. */
RitzSliderRange ritz_slider_range_of(const RitzParameter *parameter);

/* A range of two decades or more above zero is logarithmic. */
double ritz_slider_range_position(RitzSliderRange range, double value);

/* The value at a position, with no more digits than a hand on the slider can tell apart. */
double ritz_slider_range_value(RitzSliderRange range, double position);
