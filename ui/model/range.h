/* The range of a parameter's slider, whose position runs from 0 to 1. */
#pragma once

#include "core/problem/problem.h"

typedef struct {
    double low, high;
} RitzRange;

/* The range that the file gives, or else a round one about the value. */
RitzRange ritz_range_of(const RitzParameter *parameter);

/* A range of two decades or more above zero is logarithmic. */
double ritz_range_position(RitzRange range, double value);

/* The value at a position, with no more digits than a hand on the slider can tell apart. */
double ritz_range_value(RitzRange range, double position);
