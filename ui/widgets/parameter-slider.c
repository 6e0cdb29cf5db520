#include "ui/widgets/parameter-slider.h"

#include "core/base/number.h"
#include "ui/model/editing/range.h"

#include <glib/gi18n-lib.h>
#include <math.h>

struct _RitzParameterSlider {
    GtkBox parent_instance;
    GtkWidget *slider;
    GtkAdjustment *position;
    GtkLabel *low, *high;

    RitzDocument *document;
    char *key;
    RitzSliderRange range; /* empty until the problem has been read */
    double slid_to; /* the slider's own last value, which must not move the slider or its range */
    gboolean showing;
};

G_DEFINE_FINAL_TYPE(RitzParameterSlider, ritz_parameter_slider, GTK_TYPE_BOX)

static void slid(RitzParameterSlider *self)
{
    if (self->showing || !(self->range.low < self->range.high))
        return;
    self->slid_to = ritz_slider_range_value(self->range, gtk_adjustment_get_value(self->position));
    const char *old = ritz_document_get(self->document, "parameters", self->key);
    g_autofree char *text =
        g_strconcat(ritz_number_exact(self->slid_to).text, old ? strchr(old, ';') : NULL, NULL);
    ritz_document_set(self->document, "parameters", self->key, text);
}

/* A drag is one step of undo, and the next drag is another. */
static gboolean watch_slider(RitzParameterSlider *self, GdkEvent *event)
{
    const GdkEventType type = gdk_event_get_event_type(event);
    if (type == GDK_BUTTON_PRESS || type == GDK_TOUCH_BEGIN)
        ritz_document_checkpoint(self->document);
    return GDK_EVENT_PROPAGATE;
}

void ritz_parameter_slider_show(RitzParameterSlider *self, const RitzProblem *problem)
{
    g_return_if_fail(RITZ_IS_PARAMETER_SLIDER(self) && problem);
    for (gsize i = 0; i < problem->parameter_count; i++) {
        const RitzParameter *parameter = &problem->parameters[i];
        if (!g_str_equal(parameter->key, self->key))
            continue;
        const gboolean by_slider = parameter->value == self->slid_to;
        const RitzSliderRange old = self->range;
        if (!by_slider || parameter->low < parameter->high)
            self->range = ritz_slider_range_of(parameter);
        gtk_accessible_update_property(GTK_ACCESSIBLE(self->slider),
                                       GTK_ACCESSIBLE_PROPERTY_VALUE_TEXT,
                                       ritz_number_short(parameter->value, 6).text, -1);
        if (by_slider && old.low == self->range.low && old.high == self->range.high)
            return;
        self->slid_to = NAN;
        self->showing = TRUE;
        gtk_adjustment_set_value(self->position,
                                 ritz_slider_range_position(self->range, parameter->value));
        self->showing = FALSE;
        gtk_label_set_text(self->low, ritz_number_short(self->range.low, 3).text);
        gtk_label_set_text(self->high, ritz_number_short(self->range.high, 3).text);
    }
}

const char *ritz_parameter_slider_get_key(RitzParameterSlider *self)
{
    g_return_val_if_fail(RITZ_IS_PARAMETER_SLIDER(self), NULL);
    return self->key;
}

RitzParameterSlider *ritz_parameter_slider_new(RitzDocument *document, const char *key,
                                               gboolean shows_ends)
{
    g_return_val_if_fail(RITZ_IS_DOCUMENT(document) && key, NULL);
    RitzParameterSlider *self = g_object_new(RITZ_TYPE_PARAMETER_SLIDER, NULL);
    self->document = g_object_ref(document);
    self->key = g_strdup(key);

    g_autofree char *name = g_strconcat("slider-", key, NULL);
    g_autofree char *label = g_strdup_printf(_("Slider for %s"), key);
    gtk_widget_set_name(self->slider, name);
    ritz_set_accessible_name(self->slider, label);
    gtk_widget_set_visible(GTK_WIDGET(self->low), shows_ends);
    gtk_widget_set_visible(GTK_WIDGET(self->high), shows_ends);
    return self;
}

static void finalize(GObject *object)
{
    RitzParameterSlider *self = RITZ_PARAMETER_SLIDER(object);
    g_clear_object(&self->document);
    g_free(self->key);
    G_OBJECT_CLASS(ritz_parameter_slider_parent_class)->finalize(object);
}

static void ritz_parameter_slider_class_init(RitzParameterSliderClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = finalize;
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                RITZ_RESOURCE("widgets/parameter-slider.ui"));
    gtk_widget_class_bind_template_child(widget_class, RitzParameterSlider, slider);
    gtk_widget_class_bind_template_child(widget_class, RitzParameterSlider, position);
    gtk_widget_class_bind_template_child(widget_class, RitzParameterSlider, low);
    gtk_widget_class_bind_template_child(widget_class, RitzParameterSlider, high);
    gtk_widget_class_bind_template_callback(widget_class, slid);
    gtk_widget_class_bind_template_callback(widget_class, watch_slider);
}

static void ritz_parameter_slider_init(RitzParameterSlider *self)
{
    self->slid_to = NAN;
    gtk_widget_init_template(GTK_WIDGET(self));
}
