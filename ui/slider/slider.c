#include "ui/slider/slider.h"

#include "core/study/stops.h"
#include "ui/slider/ruler.h"

#include <glib/gi18n-lib.h>

struct _RitzSlider {
    RitzViewWidget parent_instance;
    GtkButton *play;
    GtkRange *scale;
    RitzRuler *ruler;
    GtkEditable *box;
    RitzNLimits limits;
    guint play_timer;
    gboolean playing;
};

G_DEFINE_FINAL_TYPE(RitzSlider, ritz_slider, RITZ_TYPE_VIEW_WIDGET)

static void show_n(RitzSlider *self)
{
    const gsize n = ritz_view_model_of(self)->n;
    g_autofree char *text = g_strdup_printf("%" G_GSIZE_FORMAT, n);
    g_autofree char *spoken = g_strconcat("n = ", text, NULL);
    gtk_range_set_value(self->scale, ritz_stop_position(n, self->limits.top));
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->scale), GTK_ACCESSIBLE_PROPERTY_VALUE_TEXT,
                                   spoken, -1);
    gtk_editable_set_text(self->box, text);
    gtk_widget_remove_css_class(GTK_WIDGET(self->box), "error");
}

static void ask_for(RitzSlider *self, gsize n)
{
    RitzViewModel *model = ritz_view_model_of(self);
    if (n != model->n)
        ritz_document_set_n(model->document, n);
}

void ritz_slider_step(RitzSlider *self, int direction)
{
    g_return_if_fail(RITZ_IS_SLIDER(self) && ABS(direction) == 1);
    const gsize n = ritz_view_model_of(self)->n;
    ritz_slider_set_playing(self, FALSE);
    ask_for(self,
            MIN(direction > 0 ? ritz_stop_after(n) : ritz_stop_before(n), self->limits.largest));
}

static gsize play_end(RitzSlider *self)
{
    const RitzViewModel *model = ritz_view_model_of(self);
    return ritz_play_end(model->options.play, model->scene);
}

static gboolean play_on(gpointer data)
{
    RitzSlider *self = data;
    const gsize n = ritz_view_model_of(self)->n;
    self->play_timer = 0;
    if (n < play_end(self))
        ask_for(self, MIN(ritz_stop_after(n), play_end(self)));
    else
        ritz_slider_set_playing(self, FALSE);
    return G_SOURCE_REMOVE;
}

static void play_when_solved(RitzSlider *self)
{
    RitzViewModel *model = ritz_view_model_of(self);
    if (!self->playing || self->play_timer || !ritz_worker_is_answered(model->worker))
        return;
    if (ritz_worker_get_error(model->worker))
        ritz_slider_set_playing(self, FALSE);
    else
        self->play_timer = g_timeout_add(ritz_play_step_ms(model->options.play), play_on, self);
}

gboolean ritz_slider_get_playing(RitzSlider *self)
{
    g_return_val_if_fail(RITZ_IS_SLIDER(self), FALSE);
    return self->playing;
}

void ritz_slider_set_playing(RitzSlider *self, gboolean playing)
{
    g_return_if_fail(RITZ_IS_SLIDER(self));
    if (self->playing == playing)
        return;
    RitzViewModel *model = ritz_view_model_of(self);
    self->playing = playing;
    g_clear_handle_id(&self->play_timer, g_source_remove);
    gtk_button_set_icon_name(self->play, playing ? "media-playback-pause-symbolic"
                                                 : "media-playback-start-symbolic");
    ritz_set_accessible_name(self->play,
                             playing ? C_("sweep of n", "Pause") : C_("sweep of n", "Play"));
    ritz_view_model_set_dragging(model, playing);
    if (playing) {
        const gsize n = model->n;
        ask_for(self, n < play_end(self) ? MIN(ritz_stop_after(n), play_end(self)) : 1);
        play_when_solved(self); /* if n had nowhere to go */
    }
}

/* The knob is not moved here: it follows the document, and so snaps to the stops. */
static gboolean scale_moved(RitzSlider *self, GtkScrollType how, double position, GtkRange *scale)
{
    const gboolean dragged =
        how == GTK_SCROLL_JUMP && !self->playing && ritz_view_model_of(self)->dragging;
    const gboolean up = how == GTK_SCROLL_JUMP ? position > gtk_range_get_value(scale)
                                               : position >= gtk_range_get_value(scale);
    if (dragged || how == GTK_SCROLL_START || how == GTK_SCROLL_END) {
        ritz_slider_set_playing(self, FALSE);
        ask_for(self, ritz_stop_at(position, self->limits.top));
    } else if (!up || gtk_range_get_value(scale) < 1) {
        ritz_slider_step(self, up ? 1 : -1);
    }
    return GDK_EVENT_STOP;
}

/* The scale claims its presses, so a gesture would not see them end. */
static gboolean scale_touched(RitzSlider *self, G_GNUC_UNUSED gpointer boxed,
                              GtkEventController *controller)
{
    const GdkEventType type =
        gdk_event_get_event_type(gtk_event_controller_get_current_event(controller));
    const gboolean down = type == GDK_BUTTON_PRESS || type == GDK_TOUCH_BEGIN;
    if (down || type == GDK_BUTTON_RELEASE || type == GDK_TOUCH_END || type == GDK_TOUCH_CANCEL) {
        ritz_slider_set_playing(self, FALSE);
        ritz_view_model_set_dragging(ritz_view_model_of(self), down);
    }
    return GDK_EVENT_PROPAGATE;
}

static gboolean take_box(RitzSlider *self)
{
    RitzViewModel *model = ritz_view_model_of(self);
    double n = 0;
    if (!ritz_count_read(gtk_editable_get_text(self->box), &n) || n < 1) {
        ritz_view_model_notify(model, _("n must be a whole number, 1 or more."));
        return FALSE;
    }
    if (n > (double)self->limits.largest && n != (double)model->n) {
        ritz_view_model_notify(model, _("n can be at most %s here."),
                               ritz_count_text(self->limits.largest).text);
        return FALSE;
    }
    ritz_document_checkpoint(model->document);
    ask_for(self, (gsize)n);
    ritz_document_checkpoint(model->document);
    return TRUE;
}

static void box_activated(RitzSlider *self)
{
    ritz_slider_set_playing(self, FALSE);
    if (take_box(self))
        show_n(self);
    else
        gtk_widget_add_css_class(GTK_WIDGET(self->box), "error");
    gtk_editable_select_region(self->box, 0, -1);
}

static void box_changed(RitzSlider *self)
{
    gtk_widget_remove_css_class(GTK_WIDGET(self->box), "error");
}

static void box_left(RitzSlider *self)
{
    if (!ritz_view_model_of(self) || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    if (!gtk_widget_has_css_class(GTK_WIDGET(self->box), "error"))
        take_box(self);
    show_n(self);
}

static gboolean box_key_pressed(RitzSlider *self, guint key)
{
    const gsize n = ritz_view_model_of(self)->n;
    if (key != GDK_KEY_Up && key != GDK_KEY_Down)
        return GDK_EVENT_PROPAGATE;
    ritz_slider_set_playing(self, FALSE);
    ask_for(self, CLAMP(key == GDK_KEY_Up ? n + 1 : n - 1, 1, self->limits.largest));
    return GDK_EVENT_STOP;
}

static void update(GtkWidget *widget, RitzChange change, RitzViewModel *model)
{
    RitzSlider *self = RITZ_SLIDER(widget);
    if (change & RITZ_CHANGE_TRACKS) {
        self->limits = ritz_n_limits_of(model->scene);
        ritz_ruler_set_top(self->ruler, self->limits.top);
        gtk_range_set_value(self->scale, ritz_stop_position(model->n, self->limits.top));
    }
    if (change & RITZ_CHANGE_ASKED_N)
        show_n(self);
    if (change & (RITZ_CHANGE_STATEMENT | RITZ_CHANGE_RELEASED))
        ritz_slider_set_playing(self, FALSE);
    if (change & RITZ_CHANGE_STATUS)
        play_when_solved(self);
}

static void dispose(GObject *object)
{
    g_clear_handle_id(&RITZ_SLIDER(object)->play_timer, g_source_remove);
    G_OBJECT_CLASS(ritz_slider_parent_class)->dispose(object);
}

static void ritz_slider_class_init(RitzSliderClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    RITZ_VIEW_WIDGET_CLASS(klass)->update = update;
    G_OBJECT_CLASS(klass)->dispose = dispose;
    g_type_ensure(RITZ_TYPE_RULER);
    ritz_view_widget_class_set_template(widget_class, RITZ_RESOURCE("slider/slider.ui"));
    gtk_widget_class_bind_template_child(widget_class, RitzSlider, play);
    gtk_widget_class_bind_template_child(widget_class, RitzSlider, scale);
    gtk_widget_class_bind_template_child(widget_class, RitzSlider, ruler);
    gtk_widget_class_bind_template_child(widget_class, RitzSlider, box);
    gtk_widget_class_bind_template_callback(widget_class, scale_moved);
    gtk_widget_class_bind_template_callback(widget_class, scale_touched);
    gtk_widget_class_bind_template_callback(widget_class, box_activated);
    gtk_widget_class_bind_template_callback(widget_class, box_changed);
    gtk_widget_class_bind_template_callback(widget_class, box_left);
    gtk_widget_class_bind_template_callback(widget_class, box_key_pressed);
}

static void ritz_slider_init(RitzSlider *self)
{
    self->limits = ritz_n_limits_of(NULL);
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_editable_set_enable_undo(self->box, FALSE); /* Ctrl+Z is the document's */
}
