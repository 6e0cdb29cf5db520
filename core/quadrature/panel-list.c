/* What is done with panels once they have been found. */
#include "core/quadrature/panels.h"

#include <float.h>
#include <math.h>

enum {
    CUT_ULPS = 64, /* a cut nearer than this to a panel's end is that end */
};

RitzPanels ritz_panels_copy(const RitzPanels *panels)
{
    RitzPanels copy = *panels;
    copy.list = g_array_copy(panels->list);
    return copy;
}

void ritz_panels_clear(RitzPanels *panels)
{
    g_clear_pointer(&panels->list, g_array_unref);
}

void ritz_panels_cut(RitzPanels *panels, const double *cuts, gsize count)
{
    GArray *list = g_array_new(FALSE, FALSE, sizeof(RitzPanel));
    gsize next = 0;
    for (guint i = 0; i < panels->list->len; i++) {
        RitzPanel rest = g_array_index(panels->list, RitzPanel, i);
        for (; next < count && cuts[next] < rest.to; next++) {
            const double sliver = CUT_ULPS * DBL_EPSILON * fabs(cuts[next]);
            if (isnan(rest.tip) && cuts[next] > rest.from + sliver &&
                cuts[next] < rest.to - sliver) {
                g_array_append_vals(list, &((RitzPanel){rest.from, cuts[next], NAN}), 1);
                rest.from = cuts[next];
            }
        }
        g_array_append_val(list, rest);
    }
    g_array_unref(panels->list);
    panels->list = list;
}

void ritz_panels_extend(RitzPanels *panels, double from, double to)
{
    GArray *list = panels->list;
    for (double s; (s = g_array_index(list, RitzPanel, 0).from) > from;)
        g_array_prepend_vals(list, &((RitzPanel){fmax(s - (1 + s) / 3, from), s, NAN}), 1);
    for (double s; (s = g_array_index(list, RitzPanel, list->len - 1).to) < to;)
        g_array_append_vals(list, &((RitzPanel){s, fmin(s + (1 - s) / 3, to), NAN}), 1);
}

void ritz_panels_divide(RitzPanels *panels, gsize cells, gboolean crowded)
{
    g_return_if_fail(cells > 0);
    const double from = g_array_index(panels->list, RitzPanel, 0).from;
    const double to = g_array_index(panels->list, RitzPanel, panels->list->len - 1).to;
    g_autofree double *cuts = g_new(double, cells);
    for (gsize i = 0; i < cells; i++) {
        const double t = (double)i / (double)cells;
        cuts[i] = from + (to - from) * (crowded ? (1 - cos(G_PI * t)) / 2 : t);
    }
    ritz_panels_cut(panels, cuts, cells);
}

guint ritz_panels_locate(const RitzPanels *panels, double x)
{
    guint low = 0;
    for (guint high = panels->list->len; high - low > 1;) {
        const guint middle = (low + high) / 2;
        if (x < g_array_index(panels->list, RitzPanel, middle).from)
            high = middle;
        else
            low = middle;
    }
    return low;
}
