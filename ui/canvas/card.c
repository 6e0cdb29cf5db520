#include "ui/canvas/card.h"

#include "core/domain/region.h"
#include "ui/plot/paper/animation.h"

#include <glib/gi18n-lib.h>

struct _RitzCard {
    RitzViewWidget parent_instance;
    RitzCanvas *canvas;
    GtkWidget *corner, *reset, *restore;
    AdwBin *switches;
    GtkMenuButton *menu;
    GMenuModel *figure_menu, *pin_items, *play_items, *equal_items, *axis_items, *motion_items,
        *sand_items;
    GMenu *lecturing; /* the part of the menu that depends on the figure and the problem */
};

G_DEFINE_FINAL_TYPE(RitzCard, ritz_card, RITZ_TYPE_VIEW_WIDGET)

enum {
    PROP_FIGURE = 1,
    PROP_SWITCHES,
};

RitzCanvas *ritz_card_get_canvas(RitzCard *self)
{
    g_return_val_if_fail(RITZ_IS_CARD(self), NULL);
    return self->canvas;
}

static void show_zoom(RitzCard *self)
{
    const gboolean zoomed = ritz_canvas_is_zoomed(self->canvas);
    gtk_widget_set_visible(self->reset, zoomed);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "figure.reset", zoomed);
}

static gboolean place_corner(RitzCard *self, GtkWidget *child)
{
    if (child == self->corner) {
        GtkRequisition size;
        gtk_widget_get_preferred_size(child, NULL, &size);
        ritz_canvas_set_corner(self->canvas, (RitzSize){size.width, size.height});
    }
    return FALSE; /* the overlay places it as usual */
}

static void append_items(GMenu *menu, GMenuModel *items, gboolean wanted)
{
    for (int i = 0; wanted && i < g_menu_model_get_n_items(items); i++) {
        g_autoptr(GMenuItem) item = g_menu_item_new_from_model(items, i);
        g_menu_append_item(menu, item);
    }
}

static void fill_lecturing(RitzCard *self)
{
    const RitzScene *scene = ritz_view_model_of(self)->scene;
    const RitzFigureKind kind = ritz_canvas_get_kind(self->canvas);
    const gboolean solution = kind == RITZ_FIGURE_SOLUTION;
    g_menu_remove_all(self->lecturing);
    if (!scene)
        return;
    const gboolean modes = scene->problem->goal == RITZ_GOAL_MODES;
    append_items(self->lecturing, self->pin_items, solution || kind == RITZ_FIGURE_ERROR);
    append_items(self->lecturing, self->equal_items, scene->track_count > 1);
    append_items(self->lecturing, self->axis_items,
                 solution && !ritz_domain_region(scene->problem->domain) &&
                     !(modes && ritz_view_model_of(self)->options.view.all_modes));
    append_items(self->lecturing, self->motion_items,
                 solution && modes && ritz_widget_may_animate(GTK_WIDGET(self)));
    append_items(self->lecturing, self->sand_items,
                 solution && modes && ritz_domain_region(scene->problem->domain));
    append_items(self->lecturing, self->play_items, TRUE);
}

/* Only when it is first opened: there are eight, and they would hold up the first frame. */
static void build_menu(GtkMenuButton *button, gpointer card)
{
    fill_lecturing(card);
    if (!gtk_menu_button_get_menu_model(button))
        gtk_menu_button_set_menu_model(button, RITZ_CARD(card)->figure_menu);
}

static void open_menu(RitzCard *self)
{
    gtk_menu_button_popup(self->menu);
}

static void update(GtkWidget *widget, RitzChange change, RitzViewModel *model)
{
    RitzCard *self = RITZ_CARD(widget);
    if (!(change & (RITZ_CHANGE_OPTIONS | RITZ_CHANGE_TRACKS)))
        return;
    const RitzFigureKind kind = ritz_canvas_get_kind(self->canvas);
    const RitzFigureKind enlarged = model->options.enlarged;
    const gboolean applies = ritz_figure_applies(kind, model->scene);
    const gboolean solved = model->scene && ritz_scene_solved(model->scene) > 0;
    gtk_widget_set_visible(widget, applies && (enlarged == kind || enlarged == RITZ_FIGURE_COUNT));
    gtk_widget_set_visible(self->restore, enlarged == kind);
    gtk_widget_action_set_enabled(widget, "figure.copy", solved);
    gtk_widget_action_set_enabled(widget, "figure.export", solved);
    gtk_widget_action_set_enabled(widget, "figure.animate", solved && ritz_figure_plays(kind));
    show_zoom(self);

    g_autofree char *name =
        g_strdup_printf(_("Menu of the figure “%s”"),
                        model->scene ? _(ritz_figure_for(kind, model->scene->problem)->title) : "");
    ritz_set_accessible_name(self->menu, name);
}

static void set_property(GObject *object, guint id, const GValue *value,
                         G_GNUC_UNUSED GParamSpec *spec)
{
    RitzCard *self = RITZ_CARD(object);
    if (id == PROP_SWITCHES) {
        adw_bin_set_child(self->switches, g_value_get_object(value));
        return;
    }
    for (RitzFigureKind kind = 0; kind < RITZ_FIGURE_COUNT; kind++)
        if (g_str_equal(ritz_figure_name(kind), g_value_get_string(value)))
            ritz_canvas_set_kind(self->canvas, kind);
}

static void ritz_card_class_init(RitzCardClass *klass)
{
    GObjectClass *object_class = G_OBJECT_CLASS(klass);
    RITZ_VIEW_WIDGET_CLASS(klass)->update = update;
    const GParamFlags flags = G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS;
    object_class->set_property = set_property;
    g_object_class_install_property(object_class, PROP_FIGURE,
                                    g_param_spec_string("figure", NULL, NULL, "", flags));
    g_object_class_install_property(
        object_class, PROP_SWITCHES,
        g_param_spec_object("switches", NULL, NULL, GTK_TYPE_WIDGET, flags));

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    g_type_ensure(RITZ_TYPE_CANVAS);
    ritz_view_widget_class_set_template(widget_class, RITZ_RESOURCE("canvas/card.ui"));
    gtk_widget_class_bind_template_child(widget_class, RitzCard, canvas);
    gtk_widget_class_bind_template_child(widget_class, RitzCard, corner);
    gtk_widget_class_bind_template_child(widget_class, RitzCard, reset);
    gtk_widget_class_bind_template_child(widget_class, RitzCard, restore);
    gtk_widget_class_bind_template_child(widget_class, RitzCard, switches);
    gtk_widget_class_bind_template_child(widget_class, RitzCard, menu);
    gtk_widget_class_bind_template_child(widget_class, RitzCard, figure_menu);
    gtk_widget_class_bind_template_child(widget_class, RitzCard, lecturing);
    gtk_widget_class_bind_template_child(widget_class, RitzCard, pin_items);
    gtk_widget_class_bind_template_child(widget_class, RitzCard, play_items);
    gtk_widget_class_bind_template_child(widget_class, RitzCard, equal_items);
    gtk_widget_class_bind_template_child(widget_class, RitzCard, axis_items);
    gtk_widget_class_bind_template_child(widget_class, RitzCard, motion_items);
    gtk_widget_class_bind_template_child(widget_class, RitzCard, sand_items);
    gtk_widget_class_bind_template_callback(widget_class, show_zoom);
    gtk_widget_class_bind_template_callback(widget_class, place_corner);
    gtk_widget_class_bind_template_callback(widget_class, open_menu);
    ritz_card_install_actions(widget_class);
}

static void ritz_card_init(RitzCard *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_menu_button_set_create_popup_func(self->menu, build_menu, self, NULL);
}
