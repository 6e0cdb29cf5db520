#include "tests/plot/canvas.h"

#include <math.h>
#include <string.h>

TestImage *test_render(const RitzPlot *plot, RitzLayers layers)
{
    TestImage *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)plot->layout.width,
                                                  (int)plot->layout.height);
    cairo_t *cr = cairo_create(image);
    ritz_plot_draw(plot, cr, layers);
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
    return image;
}

static gboolean matches(guint32 pixel, const RitzColour *colour)
{
    if (!colour)
        return pixel >> 24 > 0;
    const double wanted[] = {colour->blue, colour->green, colour->red, 1};
    for (guint i = 0; i < 4; i++)
        if (fabs((pixel >> 8 * i & 255) / 255.0 - wanted[i]) > 0.14)
            return FALSE;
    return TRUE;
}

static gsize count_pixels(TestImage *image, RitzRect area, const RitzColour *colour)
{
    cairo_surface_flush(image);
    const guint32 *pixels = (const guint32 *)cairo_image_surface_get_data(image);
    const int width = cairo_image_surface_get_width(image);
    const int height = cairo_image_surface_get_height(image);
    gsize count = 0;
    for (int y = MAX((int)area.y, 0); y < MIN(area.y + area.height, height); y++)
        for (int x = MAX((int)area.x, 0); x < MIN(area.x + area.width, width); x++)
            count += matches(pixels[y * width + x], colour) ? 1 : 0;
    return count;
}

gsize test_count_ink(TestImage *image, RitzRect area)
{
    return count_pixels(image, area, NULL);
}

gsize test_count_colour(TestImage *image, RitzRect area, RitzColour colour)
{
    return count_pixels(image, area, &colour);
}

RitzRect test_around(const RitzFrame *frame, double x, double y, double reach)
{
    return (RitzRect){ritz_axis_pixel(&frame->x, x) - reach, ritz_axis_pixel(&frame->y, y) - reach,
                      2 * reach, 2 * reach};
}

gboolean test_same_pixels(TestImage *a, TestImage *b)
{
    const gsize bytes =
        (gsize)cairo_image_surface_get_stride(a) * (gsize)cairo_image_surface_get_height(a);
    return memcmp(cairo_image_surface_get_data(a), cairo_image_surface_get_data(b), bytes) == 0;
}
