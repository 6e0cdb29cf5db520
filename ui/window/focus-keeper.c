#include "ui/window/focus-keeper.h"

#include "ui/view/support.h"

#define RITZ_TYPE_FOCUS_KEEPER (ritz_focus_keeper_get_type())
G_DECLARE_FINAL_TYPE(RitzFocusKeeper, ritz_focus_keeper, RITZ, FOCUS_KEEPER, GObject)

struct _RitzFocusKeeper {
    GObject parent_instance;
    GtkRoot *window;       /* owns the keeper */
    GtkWidget *before;     /* weak: the latest focus outside any popover */
    GSignalGroup *popover; /* follows the one that has the focus */
    gboolean on_button;    /* a closing menu has left the focus on its button */
    guint check_source;
};

G_DEFINE_FINAL_TYPE(RitzFocusKeeper, ritz_focus_keeper, G_TYPE_OBJECT)

static GtkWidget *focused_popover(RitzFocusKeeper *self)
{
    GtkWidget *focus = gtk_root_get_focus(self->window);
    return focus ? gtk_widget_get_ancestor(focus, GTK_TYPE_POPOVER) : NULL;
}

static gboolean check_focus(gpointer data)
{
    RitzFocusKeeper *self = data;
    self->check_source = 0;
    GtkWidget *popover = focused_popover(self);
    const gboolean usable = self->before && gtk_widget_get_mapped(self->before) &&
                            gtk_widget_is_sensitive(self->before);
    /* Unlike grabbing the focus, this leaves an entry's selection alone. */
    if (popover ? !gtk_widget_get_mapped(popover) : self->on_button && usable)
        gtk_root_set_focus(self->window, usable ? self->before : NULL);
    return G_SOURCE_REMOVE;
}

/* After GTK has finished moving the focus, but ahead of the next key. */
static void check_soon(RitzFocusKeeper *self)
{
    if (!self->check_source)
        self->check_source = g_idle_add_full(G_PRIORITY_HIGH, check_focus, self, NULL);
}

static void focus_moved(RitzFocusKeeper *self)
{
    GtkWidget *focus = gtk_root_get_focus(self->window);
    GtkWidget *popover = focused_popover(self);
    GtkWidget *button = focus ? gtk_widget_get_ancestor(focus, GTK_TYPE_MENU_BUTTON) : NULL;
    g_autoptr(GtkWidget) left = g_signal_group_dup_target(self->popover);
    self->on_button = !popover && left && button && gtk_widget_is_ancestor(left, button);
    g_signal_group_set_target(self->popover, popover);
    if (popover || self->on_button)
        check_soon(self);
    else if (focus)
        g_set_weak_pointer(&self->before, focus);
}

void ritz_keep_focus(GtkWindow *window)
{
    g_return_if_fail(GTK_IS_WINDOW(window));
    RitzFocusKeeper *self = g_object_new(RITZ_TYPE_FOCUS_KEEPER, NULL);
    self->window = GTK_ROOT(window);
    ritz_connect(window, "notify::focus-widget", G_CALLBACK(focus_moved), self);
    g_object_set_data_full(G_OBJECT(window), "ritz-focus-keeper", self, g_object_unref);
}

static void finalize(GObject *object)
{
    RitzFocusKeeper *self = RITZ_FOCUS_KEEPER(object);
    g_clear_handle_id(&self->check_source, g_source_remove);
    g_clear_weak_pointer(&self->before);
    g_object_unref(self->popover);
    G_OBJECT_CLASS(ritz_focus_keeper_parent_class)->finalize(object);
}

static void ritz_focus_keeper_class_init(RitzFocusKeeperClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = finalize;
}

static void ritz_focus_keeper_init(RitzFocusKeeper *self)
{
    self->popover = g_signal_group_new(GTK_TYPE_WIDGET);
    g_signal_group_connect_swapped(self->popover, "unmap", G_CALLBACK(check_soon), self);
}
