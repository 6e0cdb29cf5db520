/* The pointer on a canvas: pointing, the wheel, dragging and double clicks. */
#include "ui/canvas/canvas-private.h"
#include "ui/canvas/handle-edits.h"
#include "ui/plot/figures/energy.h"

#include <math.h>

static const double zoom_per_notch = 1.25, pixels_per_notch = 30, drag_threshold = 3,
                    degrees_per_pixel = 0.4;

static gboolean is_handle(RitzHit hit)
{
    return hit.kind == RITZ_HIT_NODE || hit.kind == RITZ_HIT_COEFFICIENT ||
           hit.kind == RITZ_HIT_PARAMETER;
}

static void pointer_moved(RitzCanvas *self, double x, double y)
{
    const RitzPlot *plot = ritz_canvas_get_plot(self);
    if (!plot || self->moved)
        return;
    const RitzHit hit = ritz_plot_hit(plot, x, y);
    const char *cursor = hit.kind == RITZ_HIT_NODE || hit.kind == RITZ_HIT_PARAMETER ? "ew-resize"
                         : hit.kind == RITZ_HIT_COEFFICIENT                          ? "ns-resize"
                         : ritz_canvas_turns(self)                                   ? "grab"
                                                                                     : NULL;
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self), cursor);
    ritz_canvas_point(self, ritz_layout_frame_at(&plot->layout, x, y) != NULL, x, y);
    if (self->kind != RITZ_FIGURE_OVERLAP) /* which is lit from the matrix */
        ritz_canvas_set_lit(self, hit);
}

/* Keeps the pointer's place in the window, and tells whether it was there already. */
static gboolean stands_still(RitzCanvas *self, double x, double y)
{
    GtkWidget *window = GTK_WIDGET(gtk_widget_get_root(GTK_WIDGET(self)));
    double window_x = 0, window_y = 0;
    gtk_widget_translate_coordinates(GTK_WIDGET(self), window, x, y, &window_x, &window_y);
    const gboolean still = hypot(window_x - self->motion_x, window_y - self->motion_y) < 1;
    self->motion_x = window_x;
    self->motion_y = window_y;
    return still;
}

/* GTK repeats the last motion after a change of layout. That must not undo what keys or a drag have
 * lit, nor put a readout on a slide under a mouse that was merely left there. */
static void motion(RitzCanvas *self, double x, double y)
{
    const gboolean resting = ritz_view_model_of(self)->presenting && !self->pointing;
    if (stands_still(self, x, y) && (self->chosen || resting))
        return;
    self->chosen = FALSE;
    pointer_moved(self, x, y);
}

static void entered(RitzCanvas *self, double x, double y)
{
    if (ritz_view_model_of(self)->presenting)
        stands_still(self, x, y);
    else
        motion(self, x, y);
}

void ritz_canvas_forget_pointer(RitzCanvas *self)
{
    if (self->chosen)
        return;
    ritz_canvas_point(self, FALSE, 0, 0);
    if (!self->moved && self->kind != RITZ_FIGURE_OVERLAP)
        ritz_canvas_set_lit(self, (RitzHit){0});
}

static gboolean scrolled(RitzCanvas *self, G_GNUC_UNUSED double dx, double dy,
                         GtkEventControllerScroll *scroll)
{
    if (!self->pointing)
        return GDK_EVENT_PROPAGATE;
    const GdkModifierType keys =
        gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(scroll));
    const gboolean wheel = gtk_event_controller_scroll_get_unit(scroll) == GDK_SCROLL_UNIT_WHEEL;
    const double factor = pow(zoom_per_notch, wheel ? -dy : -dy / pixels_per_notch);
    ritz_canvas_zoom(self, self->pointer_x, self->pointer_y, keys & GDK_SHIFT_MASK ? 1 : factor,
                     keys & GDK_CONTROL_MASK ? 1 : factor);
    pointer_moved(self, self->pointer_x, self->pointer_y);
    return GDK_EVENT_STOP;
}

static void drag_begun(RitzCanvas *self, double x, double y)
{
    gtk_widget_grab_focus(GTK_WIDGET(self));
    const RitzPlot *plot = ritz_canvas_get_plot(self);
    if (!plot)
        return;
    const RitzHit hit = ritz_plot_hit(plot, x, y);
    const RitzFrame *frame = ritz_canvas_frame_at(self, x, y);
    if (is_handle(hit) && (ritz_energy_handle(plot, &self->held_x, &self->held_y) ||
                           ritz_plot_handle(plot, hit, &self->held_x, &self->held_y))) {
        self->held = hit;
        if (hit.kind == RITZ_HIT_NODE)
            self->held_nodes = ritz_nodes_copy(ritz_view_model_of(self));
    } else if (ritz_canvas_turns(self)) {
        self->taken = ritz_view_angles(&plot->view);
        self->turning = TRUE;
    } else if (frame && ritz_rect_contains(frame->area, x, y)) {
        self->panned = *frame;
        self->panning = TRUE;
    }
}

static void move_handle(RitzCanvas *self, double x, double y)
{
    RitzViewModel *model = ritz_view_model_of(self);
    const RitzPlot *plot = ritz_canvas_get_plot(self);
    const RitzFrame *frame = self->held.kind == RITZ_HIT_PARAMETER
                                 ? ritz_canvas_frame_at(self, x, y)
                             : plot ? ritz_plot_handle_frame(plot, self->held)
                                    : NULL;
    ritz_canvas_set_lit(self, self->held);
    if (!frame || !is_handle(ritz_canvas_get_lit(self)))
        return;
    ritz_view_model_set_dragging(model, TRUE);
    if (self->held.kind == RITZ_HIT_PARAMETER)
        ritz_parameter_move(model, self->plot, x);
    else if (self->held_nodes && self->plot->view.node_handles)
        ritz_nodes_move(model, self->held_nodes, self->held.index, &frame->x, x);
    else if (self->plot->view.coefficient_handles)
        ritz_coefficient_move(model, self->plot, self->held,
                              CLAMP(y, frame->area.y, frame->area.y + frame->area.height));
}

static void dragged(RitzCanvas *self, double dx, double dy)
{
    if (!self->moved && hypot(dx, dy) < drag_threshold)
        return;
    self->moved = TRUE;
    ritz_canvas_point(self, FALSE, 0, 0);
    if (self->panning) {
        gtk_widget_set_cursor_from_name(GTK_WIDGET(self), "move");
        ritz_canvas_pan(self, &self->panned, dx, dy);
    } else if (self->turning) {
        gtk_widget_set_cursor_from_name(GTK_WIDGET(self), "grabbing");
        ritz_canvas_turn(self, self->taken, degrees_per_pixel * dx, degrees_per_pixel * dy);
    } else if (is_handle(self->held)) {
        move_handle(self, self->held_x + dx, self->held_y + dy);
    }
}

static void drag_ended(RitzCanvas *self)
{
    self->chosen |= self->moved && is_handle(self->held);
    if (is_handle(self->held))
        ritz_view_model_set_dragging(ritz_view_model_of(self), FALSE);
    else
        gtk_widget_set_cursor(GTK_WIDGET(self), NULL);
    g_clear_pointer(&self->held_nodes, g_array_unref);
    self->held = (RitzHit){0};
    self->panning = self->turning = self->moved = FALSE;
}

static void double_clicked(RitzCanvas *self, int presses, double x, double y,
                           GtkEventController *click)
{
    const RitzFrame *frame = presses == 2 ? ritz_canvas_frame_at(self, x, y) : NULL;
    if (!(frame || (presses == 2 && ritz_canvas_turns(self))) || self->moved)
        return;
    RitzViewModel *model = ritz_view_model_of(self);
    const RitzHit hit = ritz_plot_hit(self->plot, x, y);
    if (hit.kind == RITZ_HIT_COEFFICIENT || hit.kind == RITZ_HIT_PARAMETER) {
        ritz_worker_clear_perturbation(model->worker);
    } else if (frame && self->plot->view.node_handles) {
        g_autoptr(GArray) nodes = ritz_nodes_copy(model);
        ritz_canvas_set_lit(self, (RitzHit){0});
        if (nodes && hit.kind == RITZ_HIT_NODE)
            ritz_nodes_remove(model, nodes, hit.index);
        else if (nodes)
            ritz_nodes_add(model, nodes, &frame->x, x);
    } else {
        ritz_canvas_reset_zoom(self);
    }
    gtk_event_controller_reset(click); /* or the next two clicks would be the third and fourth */
}

void ritz_canvas_add_pointer(RitzCanvas *self)
{
    gpointer pointer = ritz_add_controller(self, gtk_event_controller_motion_new());
    g_signal_connect_swapped(pointer, "enter", G_CALLBACK(entered), self);
    g_signal_connect_swapped(pointer, "motion", G_CALLBACK(motion), self);
    g_signal_connect_swapped(pointer, "leave", G_CALLBACK(ritz_canvas_forget_pointer), self);

    gpointer scroll = ritz_add_controller(
        self, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL));
    g_signal_connect_swapped(scroll, "scroll", G_CALLBACK(scrolled), self);

    gpointer drag = ritz_add_controller(self, gtk_gesture_drag_new());
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(drag_begun), self);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(dragged), self);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(drag_ended), self);

    gpointer click = ritz_add_controller(self, gtk_gesture_click_new());
    g_signal_connect_swapped(click, "released", G_CALLBACK(double_clicked), self);
}
