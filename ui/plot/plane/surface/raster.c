/* Scan conversion of the triangles. The slope in a triangle tells how much of a pixel lies on each
 * side of a level, so the edges of the bands come out smooth. */
#include "ui/plot/plane/surface/raster.h"

#include <math.h>

/* In bands to a pixel. It keeps the sharpness finite in a flat triangle. */
#define MIN_SLOPE 1e-6F
/* In pixels of the figure: a line in a valley lies this much deeper than the pixels beside it. */
#define DEPTH_SLACK 1.5
/* Pixels of the image to a point on paper, and the most that an image may have. */
#define PAPER_RESOLUTION 4.0
#define MOST_PIXELS 16e6

enum {
    BLENDS = 16, /* shades from one band to the next */
    WHOLE = 256, /* the weight of a colour that is not mixed */
};

struct RitzRaster {
    RitzRect area;
    double scale;
    cairo_surface_t *image;
    guint32 *pixels;
    float *depths; /* may be NULL; set where a pixel is not clear */
    int width, height, stride;
    float top; /* the highest level between two bands */
    guint32 shades[RITZ_MAX_BANDS * BLENDS + 1];
};

static guint32 packed(RitzColour colour, double opacity)
{
    const double alpha = 255 * opacity;
    return (guint32)(alpha + 0.5) << 24 | (guint32)(alpha * colour.red + 0.5) << 16 |
           (guint32)(alpha * colour.green + 0.5) << 8 | (guint32)(alpha * colour.blue + 0.5);
}

static void mix_shades(RitzRaster *raster, const RitzBands *bands)
{
    raster->top = (float)MAX(bands->count - 1, 1);
    for (guint i = 0; i <= bands->count * BLENDS; i++) {
        const guint band = MIN(i / BLENDS, bands->count - 1),
                    above = MIN(band + 1, bands->count - 1);
        const double t = (double)(i % BLENDS) / BLENDS;
        const gboolean fading = bands->skip_first && band == 0;
        raster->shades[i] =
            packed(ritz_colour_mix(bands->colours[fading ? above : band], bands->colours[above], t),
                   fading ? t : 1);
    }
}

/* Pixels of the device to one of the figure. */
static double resolution_of(cairo_t *cr)
{
    const cairo_surface_type_t type = cairo_surface_get_type(cairo_get_target(cr));
    if (type == CAIRO_SURFACE_TYPE_PDF || type == CAIRO_SURFACE_TYPE_SVG)
        return PAPER_RESOLUTION;
    double x = 1, y = 0, device, unused;
    cairo_user_to_device_distance(cr, &x, &y);
    cairo_surface_get_device_scale(cairo_get_target(cr), &device, &unused);
    return CLAMP(hypot(x, y) * device, 1, PAPER_RESOLUTION);
}

RitzRaster *ritz_raster_new(RitzRect area, const RitzBands *bands, gboolean depths, cairo_t *cr)
{
    g_return_val_if_fail((!bands || bands->count > 0) && cr, NULL);
    g_autoptr(RitzRaster) raster = g_new0(RitzRaster, 1);
    raster->area = area;
    raster->scale = fmin(resolution_of(cr), sqrt(MOST_PIXELS / (area.width * area.height)));
    raster->width = (int)ceil(area.width * raster->scale);
    raster->height = (int)ceil(area.height * raster->scale);

    raster->image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, raster->width, raster->height);
    cairo_surface_flush(raster->image);
    raster->pixels = (guint32 *)cairo_image_surface_get_data(raster->image);
    raster->stride = cairo_image_surface_get_stride(raster->image) / (int)sizeof(guint32);
    if (depths)
        raster->depths = g_try_new(float, (gsize)raster->stride *(gsize)raster->height);
    if (bands)
        mix_shades(raster, bands);
    return raster->pixels && (raster->depths || !depths) ? g_steal_pointer(&raster) : NULL;
}

void ritz_raster_free(RitzRaster *raster)
{
    if (!raster)
        return;
    cairo_surface_destroy(raster->image);
    g_free(raster->depths);
    g_free(raster);
}

static inline guint32 shade(const RitzRaster *raster, float height, float sharpness)
{
    const int level = (int)(CLAMP(height, 1, raster->top) + 0.5F);
    const float share = (height - (float)level) * sharpness + 0.5F;
    return raster->shades[(level - 1) * BLENDS + (int)(CLAMP(share, 0, 1) * BLENDS + 0.5F)];
}

/* `weight` / WHOLE of the way from one pixel to another, two channels at a time. */
static inline guint32 mixed(guint32 from, guint32 to, guint32 weight)
{
    const guint32 mask = 0x00ff00ff, rest = WHOLE - weight;
    return (((from & mask) * rest + (to & mask) * weight) >> 8 & mask) |
           (((from >> 8 & mask) * rest + (to >> 8 & mask) * weight) & ~mask);
}

static inline guint32 lit(guint32 pixel, float light)
{
    const guint32 black = 0xff000000, white = 0xffffffff;
    const float strength = fabsf(light);
    return mixed(pixel, light < 0 ? black : white, (guint32)(MIN(strength, 1) * WHOLE));
}

/* The first pixel whose centre is at or past the position. */
static inline int pixel_from(float position, int count)
{
    const float within = CLAMP(position - 0.5F, 0, (float)count);
    return (int)within + ((float)(int)within < within);
}

static inline float crossing(const RitzVertex *a, const RitzVertex *b, float y)
{
    return a->x + (b->x - a->x) * (y - a->y) / (b->y - a->y);
}

static inline void order(RitzVertex *a, RitzVertex *b)
{
    if (a->y > b->y) {
        const RitzVertex swapped = *a;
        *a = *b;
        *b = swapped;
    }
}

static inline RitzVertex in_image(const RitzRaster *raster, RitzVertex vertex)
{
    vertex.x = (vertex.x - (float)raster->area.x) * (float)raster->scale;
    vertex.y = (vertex.y - (float)raster->area.y) * (float)raster->scale;
    return vertex;
}

/* from + t · step, of what varies over a triangle. */
static inline RitzVertex advanced(RitzVertex from, RitzVertex step, float t)
{
    return (RitzVertex){.height = from.height + t * step.height,
                        .depth = from.depth + t * step.depth,
                        .light = from.light + t * step.light};
}

/* A row of a triangle's pixels: what the first has, and what each adds. */
typedef struct {
    gssize first, end;
    RitzVertex start, step;
    float sharpness;
} Span;

static inline void fill_span(RitzRaster *raster, Span span)
{
    guint32 *pixels = raster->pixels;
    float *depths = raster->depths;
    for (gssize i = span.first; i < span.end; i++) {
        const RitzVertex here = advanced(span.start, span.step, (float)(i - span.first));
        if (!depths) {
            pixels[i] = shade(raster, here.height, span.sharpness);
        } else if (!pixels[i] || here.depth < depths[i]) {
            depths[i] = here.depth;
            pixels[i] = lit(shade(raster, here.height, span.sharpness), here.light);
        }
    }
}

void ritz_raster_fill(RitzRaster *raster, RitzVertex a, RitzVertex b, RitzVertex c)
{
    a = in_image(raster, a);
    b = in_image(raster, b);
    c = in_image(raster, c);
    order(&a, &b);
    order(&b, &c);
    order(&a, &b);
    const int first = pixel_from(a.y, raster->height), end = pixel_from(c.y, raster->height);
    const float inverse = 1 / ((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x));
    const RitzVertex zero = {0}, to_b = advanced(b, a, -1), to_c = advanced(c, a, -1);
    const RitzVertex by_x =
        advanced(advanced(zero, to_b, (c.y - a.y) * inverse), to_c, (a.y - b.y) * inverse);
    const RitzVertex by_y =
        advanced(advanced(zero, to_c, (b.x - a.x) * inverse), to_b, (a.x - c.x) * inverse);
    const float slope = sqrtf(by_x.height * by_x.height + by_y.height * by_y.height);
    if (!isfinite(slope))
        return;
    const float sharpness = 1 / CLAMP(slope, MIN_SLOPE, 1);

    for (int row = first; row < end; row++) {
        const float y = (float)row + 0.5F;
        const float one = crossing(&a, &c, y),
                    other = y < b.y ? crossing(&a, &b, y) : crossing(&b, &c, y);
        const int left = pixel_from(MIN(one, other), raster->width);
        const gssize line = (gssize)row * raster->stride;
        fill_span(raster,
                  (Span){line + left, line + pixel_from(MAX(one, other), raster->width),
                         advanced(advanced(a, by_y, y - a.y), by_x, (float)left + 0.5F - a.x), by_x,
                         sharpness});
    }
}

/* It is enough that one of the four pixels around the point shows nothing nearer. */
gboolean ritz_raster_shows(const RitzRaster *raster, double x, double y, double depth)
{
    const double column = (x - raster->area.x) * raster->scale - 0.5,
                 row = (y - raster->area.y) * raster->scale - 0.5;
    if (!(column >= 0 && row >= 0 && column < raster->width - 1 && row < raster->height - 1))
        return TRUE;
    const gssize first = (gssize)row * raster->stride + (gssize)column;
    const gssize around[] = {first, first + 1, first + raster->stride, first + raster->stride + 1};
    for (gsize k = 0; k < G_N_ELEMENTS(around); k++)
        if (!raster->pixels[around[k]] ||
            depth <= (double)raster->depths[around[k]] + DEPTH_SLACK / raster->scale)
            return TRUE;
    return FALSE;
}

/* It steps along the axis that the line follows more closely, and shares the line's width among
 * the pixels across. So two lines that meet cover no pixel twice. */
void ritz_raster_line(RitzRaster *raster, RitzPoint from, RitzPoint to, const RitzPen *pen)
{
    const RitzVertex ends[] = {
        in_image(raster, (RitzVertex){.x = (float)from.x, .y = (float)from.y}),
        in_image(raster, (RitzVertex){.x = (float)to.x, .y = (float)to.y})};
    const gboolean steep = fabs(to.y - from.y) > fabs(to.x - from.x);
    const float a[] = {steep ? ends[0].y : ends[0].x, steep ? ends[0].x : ends[0].y};
    const float b[] = {steep ? ends[1].y : ends[1].x, steep ? ends[1].x : ends[1].y};
    const int length = steep ? raster->height : raster->width,
              breadth = steep ? raster->width : raster->height;
    const gssize along = steep ? raster->stride : 1, across = steep ? 1 : raster->stride;
    const float slope = (b[1] - a[1]) / (b[0] - a[0]);
    const float half = (float)(pen->width * raster->scale / 2) * sqrtf(1 + slope * slope);
    const guint32 ink = packed(pen->colour, 1);
    const float strength = (float)pen->colour.alpha * WHOLE;

    const int end = isfinite(half) ? pixel_from(MAX(a[0], b[0]), length) : 0;
    for (int i = pixel_from(MIN(a[0], b[0]), length); i < end; i++) {
        const float middle = a[1] + slope * ((float)i + 0.5F - a[0]);
        const float low = CLAMP(middle - half, 0, (float)breadth),
                    high = CLAMP(middle + half, 0, (float)breadth);
        for (int k = (int)low; (float)k < high; k++) {
            const float cover = MIN(high, (float)k + 1) - MAX(low, (float)k);
            const gssize at = i * along + k * across;
            if (!raster->pixels[at] && raster->depths)
                raster->depths[at] = INFINITY;
            raster->pixels[at] = mixed(raster->pixels[at], ink, (guint32)(cover * strength));
        }
    }
}

void ritz_raster_paint(const RitzRaster *raster, cairo_t *cr)
{
    cairo_surface_mark_dirty(raster->image);
    cairo_save(cr);
    cairo_translate(cr, raster->area.x, raster->area.y);
    cairo_scale(cr, 1 / raster->scale, 1 / raster->scale);
    cairo_set_source_surface(cr, raster->image, 0, 0);
    cairo_paint(cr);
    cairo_restore(cr);
}
