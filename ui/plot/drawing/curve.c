#include "ui/plot/drawing/curve.h"

#include <math.h>

/* In pixels. */
#define PITCH 1.5 /* between samples */
#define CLOSE_PEAKS 12.0
#define CELL 3.0 /* elements narrower than this stand for their neighbours */

/* An element's last sample lies this share of it before the node, on its own side of a jump. */
#define NODE_INSET 1e-9

enum {
    MOST_PANELS = 400,
    BRIDGE = 5, /* dips up to twice this many pixels wide are bridged */
};

RitzCurve *ritz_curve_new(gsize count)
{
    RitzCurve *curve = g_new(RitzCurve, 1);
    curve->count = count;
    curve->x = g_new0(double, 2 * count + 1);
    curve->y = curve->x + count;
    return curve;
}

void ritz_curve_free(RitzCurve *curve)
{
    if (curve)
        g_free(curve->x);
    g_free(curve);
}

RitzCurve *ritz_curve_join(const RitzCurve *left, const RitzCurve *right)
{
    const gsize gap = left->count > 0 && right->count > 0 ? 1 : 0;
    RitzCurve *curve = ritz_curve_new(left->count + gap + right->count);
    for (gsize i = 0; i < curve->count; i++) {
        const gboolean second = i >= left->count + gap;
        const gsize own = second ? i - left->count - gap : MIN(i, left->count - 1);
        curve->x[i] = (second ? right : left)->x[own];
        curve->y[i] = second ? right->y[own] : i < left->count ? left->y[own] : NAN;
    }
    return curve;
}

void ritz_curve_scale(RitzCurve *curve, double factor)
{
    for (gsize i = 0; i < curve->count; i++)
        curve->y[i] *= factor;
}

static void spread(double *x, gsize steps, double from, double to)
{
    for (gsize i = 0; i < steps; i++)
        x[i] = from + (to - from) * (double)i / (double)steps;
    x[steps] = to;
}

RitzCurve *ritz_curve_even(RitzRange span, double pixels)
{
    if (!ritz_range_valid(span))
        return ritz_curve_new(0);
    const gsize steps = (gsize)fmax(pixels, 2);
    RitzCurve *curve = ritz_curve_new(steps + 1);
    spread(curve->x, steps, span.low, span.high);
    return curve;
}

/* The first x from a node on where a panel ends, if the panels are few enough to follow; else ∞. */
static double next_edge(const RitzPanels *panels, const RitzMesh *mesh, gsize node)
{
    if (!panels || !panels->list || panels->list->len == 0 || panels->list->len > MOST_PANELS)
        return INFINITY;
    const double after = ritz_mesh_s(mesh, node);
    const RitzPanel *panel =
        &g_array_index(panels->list, RitzPanel, ritz_panels_locate(panels, after));
    return ritz_mapping_x(&mesh->map, panel->from == after ? after : panel->to);
}

RitzCurve *ritz_curve_over(const RitzLineSpace *space, const RitzPanels *panels, RitzRange span,
                           double pixels, gsize detail)
{
    if (!ritz_range_valid(span))
        return ritz_curve_new(0);
    if (space->basis.family->global)
        return ritz_curve_even(span, CLAMP(4.0 * (double)space->n, pixels / PITCH, 2 * pixels));

    const RitzMesh *mesh = &space->mesh;
    const double density = pixels / (span.high - span.low);
    const gsize last = ritz_mesh_locate(mesh, span.high);
    g_autoptr(GArray) x = g_array_sized_new(FALSE, FALSE, sizeof(double), (guint)(2 * pixels));
    for (gsize element = ritz_mesh_locate(mesh, span.low); element <= last;) {
        const double from = fmax(ritz_mesh_node(mesh, element), span.low);
        double to = fmin(ritz_mesh_node(mesh, element + 1), span.high);
        if (element < last)
            to = fmin(to - NODE_INSET * (to - from), nextafter(to, from));
        if (from < to) {
            const gsize steps = MAX(detail, (gsize)ceil((to - from) * density / PITCH));
            const guint start = x->len;
            g_array_set_size(x, start + (guint)steps + 1);
            spread(&g_array_index(x, double, start), steps, from, to);
        }
        const double edge = next_edge(panels, mesh, element + 1);
        const gsize beyond = ritz_mesh_locate(mesh, fmin(from + CELL / density, edge));
        element = MAX(element + 1, MIN(beyond, last));
    }
    RitzCurve *curve = ritz_curve_new(x->len);
    for (gsize i = 0; i < curve->count; i++)
        curve->x[i] = g_array_index(x, double, i);
    return curve;
}

/* The least and the greatest |y| in each column of pixels. Columns between samples take the values
 * before them, and those where y is not known are NaN. */
static void column_extremes(const RitzCurve *curve, const RitzAxis *x, double left, gsize columns,
                            double *least, double *greatest)
{
    gsize filled = 0;
    for (gsize i = 0; i < curve->count; i++) {
        const double place = ritz_axis_pixel(x, curve->x[i]) - left + 0.5;
        const gsize column = (gsize)CLAMP(place, 0, (double)columns - 1);
        const double size = fabs(curve->y[i]), before = i > 0 ? fabs(curve->y[i - 1]) : size;
        for (const gsize start = filled; filled <= column; filled++) {
            const double along = (double)(filled - start + 1) / (double)(column - start + 1);
            least[filled] = greatest[filled] =
                filled == column ? size : before + along * (size - before);
        }
        const gboolean crossed = i > 0 && (curve->y[i] < 0) != (curve->y[i - 1] < 0);
        least[column] = crossed && !isnan(size) ? 0 : fmin(least[column], size);
        greatest[column] = fmax(greatest[column], size);
    }
}

/* Each value becomes the greatest, or the least, of those within BRIDGE of it. */
static void running_extreme(const double *values, gsize count, gboolean greatest, double *result)
{
    for (gsize i = 0; i < count; i++) {
        double best = values[i];
        for (gsize j = i - MIN(i, BRIDGE); j < MIN(count, i + BRIDGE + 1); j++)
            if (greatest ? values[j] > best : values[j] < best)
                best = values[j];
        result[i] = best;
    }
}

/* Whether a column holds the top of a lobe, or a whole lobe. */
static gboolean is_peak(const double *least, const double *greatest, const double *peaks, gsize i)
{
    const gboolean top = greatest[i] >= greatest[i - 1] && greatest[i] > greatest[i + 1];
    return greatest[i] >= 0.7 * peaks[i] && (top || least[i] < 0.5 * greatest[i]);
}

RitzCurve *ritz_curve_absolute(const RitzCurve *curve)
{
    RitzCurve *absolute = ritz_curve_new(2 * curve->count);
    absolute->count = 0;
    for (gsize i = 0; i < curve->count; i++) {
        if (i > 0 && curve->y[i - 1] * curve->y[i] < 0) {
            const double share = curve->y[i - 1] / (curve->y[i - 1] - curve->y[i]);
            absolute->x[absolute->count] =
                curve->x[i - 1] + share * (curve->x[i] - curve->x[i - 1]);
            absolute->y[absolute->count++] = 0;
        }
        absolute->x[absolute->count] = curve->x[i];
        absolute->y[absolute->count++] = fabs(curve->y[i]);
    }
    return absolute;
}

RitzCurve *ritz_curve_magnitude(const RitzCurve *curve, const RitzFrame *frame, RitzCurve **troughs)
{
    const RitzAxis *x = &frame->x;
    if (curve->count == 0) {
        *troughs = ritz_curve_new(0);
        return ritz_curve_new(0);
    }
    const double left = ritz_axis_pixel(x, curve->x[0]);
    const gsize columns = (gsize)(ritz_axis_pixel(x, curve->x[curve->count - 1]) - left + 0.5) + 1;
    g_autofree double *work = g_new0(double, 4 * columns);
    double *least = work, *greatest = least + columns, *dilated = greatest + columns;
    double *peaks = dilated + columns;
    column_extremes(curve, x, left, columns, least, greatest);
    running_extreme(greatest, columns, TRUE, dilated);
    running_extreme(dilated, columns, FALSE, peaks);

    /* From one peak to the next, the curve keeps to their chord if they are close. */
    RitzCurve *magnitude = ritz_curve_new(columns);
    *troughs = ritz_curve_new(columns);
    for (gsize start = 0, end = 0; start < columns; start = end) {
        double trough = INFINITY;
        do
            trough = fmin(trough, least[end++]);
        while (end < columns && (end + 1 == columns || !is_peak(least, greatest, peaks, end)));
        const double length = (double)(end - start);
        const double growth = peaks[MIN(end, columns - 1)] / peaks[start];
        const gboolean close = length <= CLOSE_PEAKS && growth > 0 && isfinite(growth);
        for (gsize i = start; i < end; i++) {
            const gboolean bridged = close && !isnan(peaks[i]);
            magnitude->x[i] = (*troughs)->x[i] = ritz_axis_value(x, left + (double)i);
            magnitude->y[i] =
                bridged ? peaks[start] * pow(growth, (double)(i - start) / length) : least[i];
            (*troughs)->y[i] = bridged ? trough : NAN;
        }
    }
    magnitude->y[0] = fabs(curve->y[0]);
    magnitude->y[columns - 1] = fabs(curve->y[curve->count - 1]);
    return magnitude;
}
