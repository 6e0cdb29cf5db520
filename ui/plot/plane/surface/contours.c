#include "ui/plot/plane/surface/contours.h"

#include "ui/plot/plane/surface/raster.h"

#include <math.h>

/* A function smaller than this is taken as 0. */
#define MIN_SIZE 1e-290
/* One that varies by less than this, relatively, is taken as constant. */
#define MIN_VARIATION 1e-10

static double round_step(double least)
{
    const double decade = pow(10, floor(log10(least))), lead = least / decade;
    return decade * (lead <= 1 ? 1 : lead <= 2 ? 2 : lead <= 2.5 ? 2.5 : lead <= 5 ? 5 : 10);
}

RitzBands ritz_bands_over(RitzRange range, guint most, gboolean diverging, RitzStyle style)
{
    g_return_val_if_fail(most > 0, (RitzBands){0});
    const double size = fmax(fabs(range.low), fabs(range.high));
    if (diverging)
        range = (RitzRange){-size, size};
    if (!isfinite(size) || size < MIN_SIZE)
        range = (RitzRange){-1, 1};
    else if (range.high - range.low < MIN_VARIATION * size)
        range = (RitzRange){range.low - 0.43 * size, range.high + 0.43 * size};

    /* A slight overshoot of the approximation does not get a band of its own. */
    const double step = round_step((range.high - range.low) / MIN(most, RITZ_MAX_BANDS - 2));
    const double first = floor(range.low / step + 0.1), last = ceil(range.high / step - 0.1);
    RitzBands bands = {first * step, step, (guint)fmax(last - first, 1), .skip_first = FALSE};
    for (guint i = 0; i < bands.count; i++) {
        const double t = bands.count > 1 ? (double)i / (bands.count - 1) : 0.5;
        bands.colours[i] =
            diverging ? ritz_colour_diverging(2 * t - 1, style) : ritz_colour_sequential(t);
    }
    return bands;
}

static void shade(const RitzSurface *surface, const RitzBands *bands, const RitzFrame *frame,
                  cairo_t *cr)
{
    const RitzLattice *lattice = surface->lattice;
    g_autoptr(RitzRaster) raster = ritz_raster_new(frame->area, bands, FALSE, cr);
    if (!raster)
        return;
    g_autofree RitzVertex *vertices = g_new(RitzVertex, lattice->node_count);
    for (gsize i = 0; i < lattice->node_count; i++)
        vertices[i] =
            (RitzVertex){(float)ritz_axis_pixel(&frame->x, lattice->x[i]),
                         (float)ritz_axis_pixel(&frame->y, lattice->y[i]),
                         .height = (float)((surface->values[i] - bands->low) / bands->step)};
    for (gsize k = 0; k < 3 * lattice->cell_count; k += 3)
        ritz_raster_fill(raster, vertices[lattice->cells[k]], vertices[lattice->cells[k + 1]],
                         vertices[lattice->cells[k + 2]]);
    ritz_raster_paint(raster, cr);
}

void ritz_contours_draw(const RitzSurface *surface, const RitzBands *bands, const RitzFrame *frame,
                        RitzStyle style, cairo_t *cr)
{
    if (surface->values && style.theme == RITZ_THEME_PRINT)
        ritz_contours_trace(surface, bands, frame, cr);
    else if (surface->values)
        shade(surface, bands, frame, cr);
}
