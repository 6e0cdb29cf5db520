/* Small things that several widgets need of GTK. */
#pragma once

#include <adwaita.h>

#define RITZ_RESOURCE(path) "/org/ritzlab/RitzLab/" path

/* Calls `handler` with `self` as its first argument, for as long as `self` lives. */
#define ritz_connect(emitter, signal, handler, self)                                               \
    g_signal_connect_object(emitter, signal, handler, self, G_CONNECT_SWAPPED)

/* Adds an action that calls `activate` with `self` and the parameter, whose `type` may be NULL. The
 * map owns the action. */
GSimpleAction *ritz_add_action(gpointer map, const char *name, const GVariantType *type,
                               GCallback activate, gpointer self);

/* Gives the controller to the widget, and returns it. */
gpointer ritz_add_controller(gpointer widget, gpointer controller);

/* Sets the text, and hides the label while that is NULL or empty. */
void ritz_label_show(GtkLabel *label, const char *text);

/* The focus goes to a button inside a drop-down, which GTK 4.8 leaves without a name. This gives
 * it the drop-down's own. */
void ritz_drop_down_share_name(GtkDropDown *drop_down);

/* The name by which people know a file. Free it. */
char *ritz_file_label(GFile *file);

/* A context to draw on the whole of a widget. Destroy it. */
cairo_t *ritz_snapshot_cairo(GtkWidget *widget, GtkSnapshot *snapshot);

void ritz_set_css_class(gpointer widget, const char *name, gboolean set);

/* Moves a child of a GtkGrid. */
void ritz_grid_place(gpointer widget, int column, int row, int columns, int rows);

/* What a screen reader calls the widget. */
void ritz_set_accessible_name(gpointer widget, const char *name);

/* The pixels of the screen to one of a realized widget's own, such as 1.25. */
double ritz_widget_scale(GtkWidget *widget);

/* `text` may be NULL. */
void ritz_set_tooltip(gpointer widget, const char *text);
