#include "ui/widgets/coefficient-chooser.h"

#include <glib/gi18n-lib.h>

struct _RitzCoefficientChooser {
    RitzViewWidget parent_instance;
    GtkWidget *buttons[RITZ_MAX_NONLINEAR];
};

G_DEFINE_FINAL_TYPE(RitzCoefficientChooser, ritz_coefficient_chooser, RITZ_TYPE_VIEW_WIDGET)

/* The buttons are made when they are first needed. */
static GtkWidget *button_new(RitzCoefficientChooser *self)
{
    GtkWidget *button = gtk_toggle_button_new();
    gtk_widget_add_css_class(button, "math");
    gtk_widget_set_tooltip_text(button, _("Draw the energy against this coefficient"));
    gtk_widget_set_parent(button, GTK_WIDGET(self));
    return button;
}

static void update(GtkWidget *widget, RitzChange change, RitzViewModel *model)
{
    RitzCoefficientChooser *self = RITZ_COEFFICIENT_CHOOSER(widget);
    if (!(change & RITZ_CHANGE_TRACKS))
        return;
    const RitzTrack *track = ritz_scene_fitted(model->scene);
    gsize count = 0;
    for (gsize j = 0; track && j < RITZ_MAX_NONLINEAR; j++) {
        if (!ritz_track_best(track)->solution->fit->sought[j])
            continue;
        const RitzCoefficient *coefficient = model->scene->method->trial->nonlinear[j];
        if (!self->buttons[count])
            self->buttons[count] = button_new(self);
        GtkWidget *button = self->buttons[count++];
        gtk_button_set_label(GTK_BUTTON(button), coefficient->letter->name);
        gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "s", coefficient->name);
        gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "results.coefficient");
    }
    for (gsize j = 0; j < RITZ_MAX_NONLINEAR && self->buttons[j]; j++)
        gtk_widget_set_visible(self->buttons[j], j < count);
    gtk_widget_set_visible(widget, count > 1);
}

static void ritz_coefficient_chooser_class_init(RitzCoefficientChooserClass *klass)
{
    RITZ_VIEW_WIDGET_CLASS(klass)->update = update;
    gtk_widget_class_set_layout_manager_type(GTK_WIDGET_CLASS(klass), GTK_TYPE_BOX_LAYOUT);
}

static void ritz_coefficient_chooser_init(RitzCoefficientChooser *self)
{
    gtk_widget_add_css_class(GTK_WIDGET(self), "linked");
}
