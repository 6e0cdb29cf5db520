/* The keyboard on a canvas: all that the pointer can do. */
#include "ui/canvas/canvas-private.h"
#include "ui/canvas/handle-edits.h"
#include "ui/plot/figures/energy.h"

static const double zoom_per_key = 1.5, pixels_per_key = 8, steps_across = 20, pans_across = 8,
                    degrees_per_key = 10;

/* The next of low … high in a direction; from nothing, the middle one. */
static gsize next_index(RitzHit lit, gsize index, int direction, gsize low, gsize high)
{
    if (lit.kind == RITZ_HIT_NOTHING)
        return (low + high) / 2;
    return (gsize)CLAMP((gssize)index + direction, (gssize)low, (gssize)high);
}

static void move_crosshair(RitzCanvas *self, const RitzRect *area, int dx, int dy)
{
    const double x = self->pointing ? self->pointer_x + dx * area->width / steps_across
                                    : area->x + area->width / 2;
    const double y = self->pointing ? self->pointer_y + dy * area->height / steps_across
                                    : area->y + area->height / 2;
    ritz_canvas_point(self, TRUE, CLAMP(x, area->x, area->x + area->width - 1),
                      CLAMP(y, area->y, area->y + area->height - 1));
    if (self->kind != RITZ_FIGURE_OVERLAP)
        ritz_canvas_set_lit(self, ritz_plot_hit(self->plot, self->pointer_x, self->pointer_y));
}

/* Lights the next thing of a kind: up and down go through rows of a matrix, or through bases. */
static void pick(RitzCanvas *self, RitzHitKind kind, int dx, int dy)
{
    const RitzScene *scene = self->plot->scene;
    const RitzHit lit = ritz_canvas_get_lit(self);
    RitzHit next = {kind, self->plot->view.focus, 0, 0};
    if (kind == RITZ_HIT_FUNCTION && lit.kind != RITZ_HIT_NOTHING)
        next.track = next_index(lit, lit.track, dy, 0, scene->track_count - 1);
    const RitzResult *result = scene->tracks[next.track].result;
    if (!result || result->solution->unknowns == 0)
        return;

    const gsize last = result->solution->unknowns - 1;
    if (kind == RITZ_HIT_NODE) {
        next.index = next_index(lit, lit.index, dx, 1, result->solution->space->cells - 1);
    } else if (kind == RITZ_HIT_ENTRY) {
        next.index = next_index(lit, lit.index, dy, 0, last);
        next.column = next_index(lit, lit.column, dx, 0, last);
    } else {
        next.index =
            ritz_plot_next_function(self->plot, (RitzHit){lit.kind, next.track, lit.index, 0}, dx);
    }
    ritz_canvas_point(self, FALSE, 0, 0);
    ritz_canvas_set_lit(self, next);
}

static void nudge_handle(RitzCanvas *self, int dx, int dy)
{
    RitzViewModel *model = ritz_view_model_of(self);
    const RitzHit lit = ritz_canvas_get_lit(self);
    double x, y;
    if (!ritz_plot_handle(self->plot, lit, &x, &y))
        return;
    if (lit.kind == RITZ_HIT_COEFFICIENT) {
        ritz_coefficient_move(model, self->plot, lit, y + dy * pixels_per_key);
        return;
    }
    g_autoptr(GArray) nodes = ritz_nodes_copy(model);
    if (nodes)
        ritz_nodes_move(model, nodes, lit.index, &self->plot->layout.frames[0].x,
                        x + dx * pixels_per_key);
}

static void arrow(RitzCanvas *self, int dx, int dy, gboolean shift)
{
    const RitzPlot *plot = self->plot;
    const RitzFrame *frame = &plot->layout.frames[0];
    self->chosen = TRUE;
    double x, y;
    if (dx != 0 && !ritz_canvas_is_zoomed(self) && ritz_energy_handle(plot, &x, &y)) {
        ritz_parameter_move(ritz_view_model_of(self), plot, x + dx * pixels_per_key);
    } else if (plot->view.node_handles && dx != 0) {
        shift ? nudge_handle(self, dx, 0) : pick(self, RITZ_HIT_NODE, dx, 0);
    } else if (plot->view.coefficient_handles) {
        dy != 0 ? nudge_handle(self, 0, dy) : pick(self, RITZ_HIT_COEFFICIENT, dx, 0);
    } else if (ritz_canvas_turns(self) && !shift) {
        ritz_canvas_turn(self, ritz_view_angles(&plot->view), dx * degrees_per_key,
                         dy * degrees_per_key);
    } else if (ritz_canvas_is_zoomed(self) && !shift) {
        ritz_canvas_pan(self, frame, -dx * frame->area.width / pans_across,
                        -dy * frame->area.height / pans_across);
    } else if (self->kind == RITZ_FIGURE_MATRIX) {
        pick(self, RITZ_HIT_ENTRY, dx, dy);
    } else if (self->kind == RITZ_FIGURE_BASIS) {
        pick(self, RITZ_HIT_FUNCTION, dx, dy);
    } else {
        move_crosshair(self, &frame->area, dx, dy);
    }
}

/* Removes the lit node or adds one to its right; or puts a coefficient back. */
static gboolean edit(RitzCanvas *self, gboolean add)
{
    RitzViewModel *model = ritz_view_model_of(self);
    const RitzHit lit = ritz_canvas_get_lit(self);
    if ((self->plot->view.coefficient_handles || self->kind == RITZ_FIGURE_ENERGY) && !add) {
        ritz_worker_clear_perturbation(model->worker);
        return GDK_EVENT_STOP;
    }
    g_autoptr(GArray) nodes = lit.kind == RITZ_HIT_NODE ? ritz_nodes_copy(model) : NULL;
    if (!nodes)
        return GDK_EVENT_PROPAGATE;
    const RitzAxis *axis = &self->plot->layout.frames[0].x;
    const double *node = &g_array_index(nodes, double, lit.index);
    if (add)
        ritz_nodes_add(model, nodes, axis, ritz_axis_pixel(axis, (node[0] + node[1]) / 2));
    else
        ritz_nodes_remove(model, nodes, lit.index);
    return GDK_EVENT_STOP;
}

static void zoom(RitzCanvas *self, double factor)
{
    const RitzRect area = self->plot->layout.frames[0].area;
    ritz_canvas_zoom(self, self->pointing ? self->pointer_x : area.x + area.width / 2,
                     self->pointing ? self->pointer_y : area.y + area.height / 2, factor, factor);
}

static gboolean key_pressed(RitzCanvas *self, guint key, G_GNUC_UNUSED guint code,
                            GdkModifierType state)
{
    const RitzPlot *plot = ritz_canvas_get_plot(self);
    if (!plot || plot->layout.frame_count == 0 || state & GDK_ALT_MASK)
        return GDK_EVENT_PROPAGATE;
    switch (key) {
    case GDK_KEY_Left:
    case GDK_KEY_Right:
        arrow(self, key == GDK_KEY_Left ? -1 : 1, 0, (state & GDK_SHIFT_MASK) != 0);
        return GDK_EVENT_STOP;
    case GDK_KEY_Up:
    case GDK_KEY_Down:
        arrow(self, 0, key == GDK_KEY_Up ? -1 : 1, (state & GDK_SHIFT_MASK) != 0);
        return GDK_EVENT_STOP;
    case GDK_KEY_plus:
    case GDK_KEY_equal:
    case GDK_KEY_KP_Add:
        zoom(self, zoom_per_key);
        return GDK_EVENT_STOP;
    case GDK_KEY_minus:
    case GDK_KEY_KP_Subtract:
        zoom(self, 1 / zoom_per_key);
        return GDK_EVENT_STOP;
    case GDK_KEY_0:
    case GDK_KEY_KP_0:
        ritz_canvas_reset_zoom(self);
        return GDK_EVENT_STOP;
    case GDK_KEY_Insert:
    case GDK_KEY_space:
    case GDK_KEY_Delete:
    case GDK_KEY_BackSpace:
        return edit(self, key == GDK_KEY_Insert || key == GDK_KEY_space);
    default:
        return GDK_EVENT_PROPAGATE;
    }
}

static void focus_left(RitzCanvas *self)
{
    if (!self->chosen)
        return;
    self->chosen = FALSE;
    ritz_canvas_point(self, FALSE, 0, 0);
    if (self->kind != RITZ_FIGURE_OVERLAP)
        ritz_canvas_set_lit(self, (RitzHit){0});
}

void ritz_canvas_add_keys(RitzCanvas *self)
{
    gpointer keys = ritz_add_controller(self, gtk_event_controller_key_new());
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(key_pressed), self);

    gpointer focus = ritz_add_controller(self, gtk_event_controller_focus_new());
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(focus_left), self);
}
