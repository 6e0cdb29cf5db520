#include "ui/view/support.h"

#include <glib/gi18n-lib.h>

GSimpleAction *ritz_add_action(gpointer map, const char *name, const GVariantType *type,
                               GCallback activate, gpointer self)
{
    g_autoptr(GSimpleAction) action = g_simple_action_new(name, type);
    ritz_connect(action, "activate", activate, self);
    g_action_map_add_action(map, G_ACTION(action));
    return action;
}

gpointer ritz_add_controller(gpointer widget, gpointer controller)
{
    gtk_widget_add_controller(widget, controller);
    return controller;
}

void ritz_label_show(GtkLabel *label, const char *text)
{
    gtk_label_set_text(label, text ? text : "");
    gtk_widget_set_visible(GTK_WIDGET(label), text && *text);
}

void ritz_drop_down_share_name(GtkDropDown *drop_down)
{
    GtkWidget *button = gtk_widget_get_first_child(GTK_WIDGET(drop_down));
    gtk_accessible_update_relation(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_RELATION_LABELLED_BY,
                                   drop_down, NULL, -1);
}

char *ritz_file_label(GFile *file)
{
    g_autofree char *name = g_file_get_basename(file);
    return g_filename_display_name(name ? name : "");
}

/* GTK 4.12 tells a fractional scale too, but renders at the next whole one. */
double ritz_widget_scale(GtkWidget *widget)
{
    g_return_val_if_fail(gtk_widget_get_realized(widget), 1);
    GdkSurface *surface = gtk_native_get_surface(gtk_widget_get_native(widget));
    double scale = gdk_surface_get_scale_factor(surface);
    if (!gtk_check_version(4, 14, 0))
        g_object_get(surface, "scale", &scale, NULL);
    return scale;
}

cairo_t *ritz_snapshot_cairo(GtkWidget *widget, GtkSnapshot *snapshot)
{
    return gtk_snapshot_append_cairo(snapshot,
                                     &GRAPHENE_RECT_INIT(0, 0, (float)gtk_widget_get_width(widget),
                                                         (float)gtk_widget_get_height(widget)));
}

void ritz_set_css_class(gpointer widget, const char *name, gboolean set)
{
    if (set)
        gtk_widget_add_css_class(widget, name);
    else
        gtk_widget_remove_css_class(widget, name);
}

void ritz_grid_place(gpointer widget, int column, int row, int columns, int rows)
{
    GtkLayoutManager *grid = gtk_widget_get_layout_manager(gtk_widget_get_parent(widget));
    g_object_set(gtk_layout_manager_get_layout_child(grid, widget), "column", column, "row", row,
                 "column-span", columns, "row-span", rows, NULL);
}

void ritz_set_accessible_name(gpointer widget, const char *name)
{
    gtk_accessible_update_property(widget, GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

/* Each time that a visible widget is given a tooltip, GTK asks the X server where the pointer is.
 */
void ritz_set_tooltip(gpointer widget, const char *text)
{
    if (g_strcmp0(gtk_widget_get_tooltip_text(widget), text) == 0)
        return;
    const gboolean hidden_meanwhile =
        gtk_widget_get_visible(widget) && !gtk_widget_get_root(widget);
    if (hidden_meanwhile)
        gtk_widget_set_visible(widget, FALSE);
    gtk_widget_set_tooltip_text(widget, text);
    if (hidden_meanwhile)
        gtk_widget_set_visible(widget, TRUE);
}
