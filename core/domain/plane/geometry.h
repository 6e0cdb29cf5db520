/* Points of the plane, which also serve as vectors. */
#pragma once

#include "core/domain/domain.h"

#include <math.h>

/* Twice the area of the triangle, positive if it runs counterclockwise. */
static inline double ritz_turn(RitzPoint a, RitzPoint b, RitzPoint c)
{
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/* a + t (b − a): a coordinate that a and b share is kept to the last bit. */
static inline RitzPoint ritz_between(RitzPoint a, RitzPoint b, double t)
{
    return (RitzPoint){a.x + t * (b.x - a.x), a.y + t * (b.y - a.y)};
}

/* point + t · step */
static inline RitzPoint ritz_moved(RitzPoint point, double t, RitzPoint step)
{
    return (RitzPoint){point.x + t * step.x, point.y + t * step.y};
}

/* s a + t b */
static inline RitzPoint ritz_combined(double s, RitzPoint a, double t, RitzPoint b)
{
    return (RitzPoint){s * a.x + t * b.x, s * a.y + t * b.y};
}

static inline double ritz_inner(RitzPoint a, RitzPoint b)
{
    return a.x * b.x + a.y * b.y;
}

static inline double ritz_wedge(RitzPoint a, RitzPoint b)
{
    return a.x * b.y - a.y * b.x;
}

static inline double ritz_apart(RitzPoint a, RitzPoint b)
{
    return hypot(b.x - a.x, b.y - a.y);
}

/* The angle at `at` from the direction of `from` counterclockwise to that of `to`, in [0, 2π). */
static inline double ritz_angle(RitzPoint at, RitzPoint from, RitzPoint to)
{
    const double along = (from.x - at.x) * (to.x - at.x) + (from.y - at.y) * (to.y - at.y);
    const double angle = atan2(ritz_turn(at, from, to), along);
    return angle < 0 ? angle + 2 * G_PI : angle;
}

static inline double ritz_distance_to_segment(RitzPoint point, RitzPoint a, RitzPoint b)
{
    const double dx = b.x - a.x, dy = b.y - a.y, square = dx * dx + dy * dy;
    const double t = square > 0 ? ((point.x - a.x) * dx + (point.y - a.y) * dy) / square : 0;
    return ritz_apart(ritz_between(a, b, CLAMP(t, 0, 1)), point);
}

/* Whether each of the segments ab and cd has its ends on the two sides of the other. */
static inline gboolean ritz_segments_cross(RitzPoint a, RitzPoint b, RitzPoint c, RitzPoint d)
{
    return ritz_turn(a, b, c) * ritz_turn(a, b, d) < 0 &&
           ritz_turn(c, d, a) * ritz_turn(c, d, b) < 0;
}

/* Widens a box to take in the point. */
static inline void ritz_box_take(RitzPoint *low, RitzPoint *high, RitzPoint point)
{
    *low = (RitzPoint){fmin(low->x, point.x), fmin(low->y, point.y)};
    *high = (RitzPoint){fmax(high->x, point.x), fmax(high->y, point.y)};
}
