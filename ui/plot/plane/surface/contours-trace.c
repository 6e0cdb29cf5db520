/* Each band is painted over those below it as the set where the function reaches its level, so no
 * seam shows between them. The outline of that set is pieced together from the triangles. */
#include "ui/plot/plane/surface/contours.h"

#include <math.h>

/* Levels are raised by this share of a band, so that a plateau on one is not cut up by rounding. */
#define LEVEL_OFFSET 1e-9
/* Twice the area, in square pixels, that a point must add to an outline to be kept. */
#define MIN_TURN 0.05

/* A point of an outline is where the level crosses the edge from a node above it to one below, or
 * a node of the boundary, which is then named twice. */
typedef struct {
    const RitzSurface *surface;
    const RitzFrame *frame;
    double level;
    GHashTable *next; /* from each point of the outline to the one after it */
    GArray *starts;
} Outline;

static guint point_of(guint32 above, guint32 below)
{
    return GPOINTER_TO_UINT(ritz_edge_key(above, below));
}

static gboolean is_above(const Outline *outline, guint32 node)
{
    return outline->surface->values[node] >= outline->level;
}

static void join(Outline *outline, guint from, guint to)
{
    g_hash_table_insert(outline->next, GUINT_TO_POINTER(from), GUINT_TO_POINTER(to));
    g_array_append_val(outline->starts, from);
}

static void find_pieces(Outline *outline, const GArray *boundary)
{
    const RitzLattice *lattice = outline->surface->lattice;
    for (gsize cell = 0; cell < lattice->cell_count; cell++) {
        guint leaving = 0, entering = 0;
        for (gsize k = 0; k < 3; k++) {
            const guint32 a = lattice->cells[3 * cell + k],
                          b = lattice->cells[3 * cell + (k + 1) % 3];
            if (is_above(outline, a) && !is_above(outline, b))
                leaving = point_of(a, b);
            else if (is_above(outline, b) && !is_above(outline, a))
                entering = point_of(b, a);
        }
        if (leaving != entering)
            join(outline, leaving, entering);
    }
    for (guint i = 0; i < boundary->len; i += 2) {
        const guint32 a = g_array_index(boundary, guint32, i),
                      b = g_array_index(boundary, guint32, i + 1);
        if (is_above(outline, a))
            join(outline, point_of(a, a), is_above(outline, b) ? point_of(b, b) : point_of(a, b));
        else if (is_above(outline, b))
            join(outline, point_of(b, a), point_of(b, b));
    }
}

static RitzPoint pixel_of(const Outline *outline, guint point)
{
    const RitzLattice *lattice = outline->surface->lattice;
    const guint a = point >> 16, b = point & 0xffff;
    const double *values = outline->surface->values;
    const double t = (values[a] - outline->level) / (values[a] - values[b]);
    const RitzPoint at =
        ritz_between((RitzPoint){lattice->x[a], lattice->y[a]},
                     (RitzPoint){lattice->x[b], lattice->y[b]}, isfinite(t) ? t : 0);
    return (RitzPoint){ritz_axis_pixel(&outline->frame->x, at.x),
                       ritz_axis_pixel(&outline->frame->y, at.y)};
}

/* Points that add next to no area are left out, which keeps files small. */
static void trace_loop(Outline *outline, guint start, cairo_t *cr)
{
    RitzPoint drawn = pixel_of(outline, start), last = drawn;
    gpointer point = GUINT_TO_POINTER(start);
    if (!g_hash_table_contains(outline->next, point))
        return;
    cairo_move_to(cr, drawn.x, drawn.y);
    for (gpointer next; g_hash_table_steal_extended(outline->next, point, NULL, &next);
         point = next) {
        const RitzPoint here = pixel_of(outline, GPOINTER_TO_UINT(next));
        if (fabs(ritz_turn(drawn, last, here)) > MIN_TURN) {
            cairo_line_to(cr, last.x, last.y);
            drawn = last;
        }
        last = here;
    }
    cairo_close_path(cr);
}

void ritz_contours_trace(const RitzSurface *surface, const RitzBands *bands, const RitzFrame *frame,
                         cairo_t *cr)
{
    g_return_if_fail(surface->lattice->node_count <= G_MAXUINT16 + 1);
    g_autoptr(GArray) boundary = ritz_lattice_rim(surface->lattice);
    for (guint band = bands->skip_first ? 1 : 0; band < bands->count; band++) {
        g_autoptr(GHashTable) next = g_hash_table_new(NULL, NULL);
        g_autoptr(GArray) starts = g_array_new(FALSE, FALSE, sizeof(guint));
        const double level = band ? bands->low + (band + LEVEL_OFFSET) * bands->step : -INFINITY;
        Outline outline = {surface, frame, level, next, starts};
        find_pieces(&outline, boundary);
        for (guint i = 0; i < starts->len; i++)
            trace_loop(&outline, g_array_index(starts, guint, i), cr);
        ritz_fill_path(cr, bands->colours[band]);
    }
}
