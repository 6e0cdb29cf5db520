#include "ui/widgets/component-chooser.h"

#include <glib/gi18n-lib.h>

struct _RitzComponentChooser {
    RitzViewWidget parent_instance;
    GtkMenuButton *button;
    GMenu *choices;
};

G_DEFINE_FINAL_TYPE(RitzComponentChooser, ritz_component_chooser, RITZ_TYPE_VIEW_WIDGET)

static char *label_of(const RitzView *view, const RitzSymbols *symbols)
{
    if (view->components == RITZ_COMPONENTS_ALL)
        return g_strdup(C_("unknowns", "All"));
    if (view->components == RITZ_COMPONENTS_CURVE)
        return g_strdup(C_("traced by two unknowns", "Curve"));
    /* Translators: %s is the name of an unknown function, such as y. */
    return g_strdup_printf(_("Only %s"), symbols->unknowns[view->component]);
}

static void fill_menu(GtkMenuButton *button, gpointer data)
{
    RitzComponentChooser *self = data;
    const RitzViewModel *model = ritz_view_model_of(self);
    const RitzProblem *problem = model->scene->problem;
    const RitzComponentChoices choices = ritz_component_choices(problem);
    g_menu_remove_all(self->choices);
    for (const char *const *name = choices.names; *name; name++) {
        RitzView view = {0};
        ritz_view_choose_component(&view, problem, *name);
        if (view.components == RITZ_COMPONENTS_CURVE && !ritz_options_allow_curve(&model->options))
            continue;
        g_autofree char *label = label_of(&view, &problem->symbols);
        g_autoptr(GString) literal = g_string_new(label); /* a menu takes _ for a mnemonic */
        g_string_replace(literal, "_", "__", 0);
        g_autoptr(GMenuItem) item = g_menu_item_new(literal->str, NULL);
        g_menu_item_set_action_and_target(item, "results.component", "s", *name);
        g_menu_append_item(self->choices, item);
    }
    if (!gtk_menu_button_get_menu_model(button))
        gtk_menu_button_set_menu_model(button, G_MENU_MODEL(self->choices));
}

static void update(GtkWidget *widget, RitzChange change, RitzViewModel *model)
{
    RitzComponentChooser *self = RITZ_COMPONENT_CHOOSER(widget);
    if (!(change & (RITZ_CHANGE_TRACKS | RITZ_CHANGE_OPTIONS)))
        return;
    const gboolean several = model->scene && model->scene->problem->symbols.components > 1;
    gtk_widget_set_visible(widget, several);
    if (!several)
        return;
    g_autofree char *label = label_of(&model->options.view, &model->scene->problem->symbols);
    if (g_strcmp0(label, gtk_menu_button_get_label(self->button)) != 0)
        gtk_menu_button_set_label(self->button, label);
}

static void ritz_component_chooser_class_init(RitzComponentChooserClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    RITZ_VIEW_WIDGET_CLASS(klass)->update = update;
    ritz_view_widget_class_set_template(widget_class,
                                        RITZ_RESOURCE("widgets/component-chooser.ui"));
    gtk_widget_class_bind_template_child(widget_class, RitzComponentChooser, button);
    gtk_widget_class_bind_template_child(widget_class, RitzComponentChooser, choices);
}

static void ritz_component_chooser_init(RitzComponentChooser *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_menu_button_set_create_popup_func(self->button, fill_menu, self, NULL);
}
