#include "ui/canvas/handle-edits.h"

#include "core/base/number.h"
#include "ui/plot/figures/energy.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    MOST_NODES = 10000, /* their list must fit in a file */
    TIDY_DIGITS = 15,   /* 0.3 rather than 0.30000000000000004 */
    NODE_GAP = 2,       /* pixels */
};

static double roundest_at(const RitzAxis *axis, double pixel)
{
    const double value = ritz_axis_value(axis, pixel);
    for (int digits = 1; digits < TIDY_DIGITS; digits++)
        if (fabs(ritz_axis_pixel(axis, ritz_to_digits(value, digits)) - pixel) <= 1)
            return ritz_to_digits(value, digits);
    return value;
}

GArray *ritz_nodes_copy(RitzViewModel *model)
{
    g_return_val_if_fail(RITZ_IS_VIEW_MODEL(model), NULL);
    const RitzMesh *mesh = &model->focus->result->solution->space->lines[0]->mesh;
    if (mesh->elements > MOST_NODES + 1) {
        ritz_view_model_notify(model, _("Nodes can be placed by hand up to n = %d."), MOST_NODES);
        return NULL;
    }
    GArray *nodes = g_array_new(FALSE, FALSE, sizeof(double));
    for (gsize i = 0; i <= mesh->elements; i++) {
        const double exact = ritz_mesh_node(mesh, i);
        const double x = mesh->nodes ? exact : ritz_to_digits(exact, TIDY_DIGITS);
        g_array_append_val(nodes, x);
    }
    return nodes;
}

static void store(RitzViewModel *model, GArray *nodes)
{
    RitzDocument *document = model->document;
    ritz_document_set_nodes(document, &g_array_index(nodes, double, 1), nodes->len - 2);
}

static void store_as_one_step(RitzViewModel *model, GArray *nodes)
{
    ritz_document_begin(model->document);
    store(model, nodes);
    ritz_document_end(model->document);
}

/* The value at the pixel, kept clear of two nodes; NaN if there is no room between them. */
static double place_between(double left, double right, const RitzAxis *axis, double pixel)
{
    const double low = ritz_axis_pixel(axis, left) + NODE_GAP,
                 high = ritz_axis_pixel(axis, right) - NODE_GAP;
    const double x = roundest_at(axis, CLAMP(pixel, low, high));
    return low <= high && left < x && x < right ? x : NAN;
}

void ritz_nodes_move(RitzViewModel *model, GArray *nodes, gsize index, const RitzAxis *axis,
                     double pixel)
{
    g_return_if_fail(RITZ_IS_VIEW_MODEL(model) && nodes && axis);
    if (index == 0 || index + 1 >= nodes->len)
        return;
    double *node = &g_array_index(nodes, double, index);
    const double x = place_between(node[-1], node[1], axis, pixel);
    if (isnan(x))
        return;
    *node = x;
    store(model, nodes);
}

void ritz_nodes_add(RitzViewModel *model, GArray *nodes, const RitzAxis *axis, double pixel)
{
    g_return_if_fail(RITZ_IS_VIEW_MODEL(model) && nodes && axis);
    const double *node = &g_array_index(nodes, double, 0);
    const double wanted = ritz_axis_value(axis, pixel);
    guint next = 1;
    while (next + 1 < nodes->len && node[next] < wanted)
        next++;
    const double x = place_between(node[next - 1], node[next], axis, pixel);
    if (isnan(x)) {
        ritz_view_model_notify(model, _("There is no room for a node here. Zoom in first."));
        return;
    }
    g_array_insert_val(nodes, next, x);
    store_as_one_step(model, nodes);
}

void ritz_nodes_remove(RitzViewModel *model, GArray *nodes, gsize index)
{
    g_return_if_fail(RITZ_IS_VIEW_MODEL(model) && nodes && index < nodes->len);
    if (nodes->len <= 3) {
        ritz_view_model_notify(model, _("The last node cannot be removed."));
        return;
    }
    g_array_remove_index(nodes, (guint)index);
    store_as_one_step(model, nodes);
}

void ritz_coefficient_move(RitzViewModel *model, const RitzPlot *plot, RitzHit handle, double y)
{
    g_return_if_fail(RITZ_IS_VIEW_MODEL(model) && plot && handle.track < plot->scene->track_count);
    const double change = ritz_plot_handle_change(plot, handle, y);
    if (isfinite(change))
        ritz_worker_perturb(model->worker, plot->scene->tracks[handle.track].basis, handle.index,
                            change);
}

void ritz_parameter_move(RitzViewModel *model, const RitzPlot *plot, double x)
{
    g_return_if_fail(RITZ_IS_VIEW_MODEL(model) && plot && plot->layout.frame_count > 0);
    const RitzAxis *axis = &plot->layout.frames[0].x;
    gsize index = 0;
    const double value = ritz_energy_admit(plot, roundest_at(axis, x), &index);
    ritz_worker_set_coefficient(model->worker, ritz_scene_fitted(plot->scene)->basis, index, value);
}
