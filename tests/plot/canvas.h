/* Drawn plots, and questions about their pixels. */
#pragma once

#include "ui/plot/figure.h"

typedef cairo_surface_t TestImage;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TestImage, cairo_surface_destroy)

/* Draws on a clear image of the plot's size, and asserts that cairo took no offence. */
TestImage *test_render(const RitzPlot *plot, RitzLayers layers);

/* How many pixels within `area` are not clear. */
gsize test_count_ink(TestImage *image, RitzRect area);

/* How many are of just about this colour. */
gsize test_count_colour(TestImage *image, RitzRect area, RitzColour colour);

/* A square of some pixels around a point of a frame, which is given in data. */
RitzRect test_around(const RitzFrame *frame, double x, double y, double reach);

gboolean test_same_pixels(TestImage *a, TestImage *b);
