#include "ui/window/window-private.h"

#include "core/base/platform.h"
#include "ui/window/focus-keeper.h"

#include <glib/gi18n-lib.h>

G_DEFINE_FINAL_TYPE(RitzWindow, ritz_window, ADW_TYPE_APPLICATION_WINDOW)

enum {
    LEAST_TOAST_SECONDS = 2,
    CHARACTERS_READ_PER_SECOND = 20,
    STARTUP_DELAY_MS = 200, /* after the first frame */
    ROOM_AROUND = 200,      /* pixels, for the shadow, a task bar and the offset of a new window */
};

static void forget_toast(RitzWindow *self)
{
    g_clear_weak_pointer(&self->toast);
}

void ritz_window_notify(RitzWindow *self, const char *sentence)
{
    if (self->toast)
        adw_toast_dismiss(self->toast);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", sentence, "wrap", TRUE, "wrap-mode",
                                    PANGO_WRAP_WORD_CHAR, "name", "notice", "margin-top", 4,
                                    "margin-bottom", 4, NULL);
    AdwToast *toast = g_object_new(ADW_TYPE_TOAST, "custom-title", label, "timeout",
                                   LEAST_TOAST_SECONDS + (guint)g_utf8_strlen(sentence, -1) /
                                                             CHARACTERS_READ_PER_SECOND,
                                   NULL);
    g_set_weak_pointer(&self->toast, toast);
    ritz_connect(toast, "dismissed", G_CALLBACK(forget_toast), self);
    adw_toast_overlay_add_toast(self->toasts, toast);
}

void ritz_window_report(RitzWindow *self, const char *text)
{
    gtk_label_set_text(self->failure_label, text ? text : "");
    gtk_widget_set_visible(self->failure, text != NULL);
}

RitzDocument *ritz_window_main_document(RitzWindow *self)
{
    return self->deck->on_slide && !ritz_document_get_file(self->document) ? self->deck->lecture
                                                                           : self->document;
}

static void show_name(RitzWindow *self)
{
    RitzDocument *document = ritz_window_main_document(self);
    GFile *file = ritz_document_get_file(document);
    const gboolean modified =
        ritz_document_get_modified(document) || ritz_document_get_modified(self->document);
    g_autofree char *name = file ? ritz_file_label(file) : g_strdup(modified ? _("Unsaved") : "");
    g_autofree char *marked = g_strconcat(modified ? "• " : "", name, NULL);
    g_autofree char *title = g_strconcat(marked, *marked ? " – " : "", _("Ritz Lab"), NULL);
    gtk_label_set_text(self->file_label, marked);
    gtk_window_set_title(GTK_WINDOW(self), title);
}

static void place_panel(RitzWindow *self)
{
    const gboolean hidden =
        g_strcmp0(ritz_document_get(self->document, "view", "panel"), "hidden") == 0;
    adw_flap_set_reveal_flap(self->flap, !hidden && !self->model->presenting);
}

void ritz_window_show_panel(RitzWindow *self, gboolean shown)
{
    if (!self->model->presenting)
        ritz_document_set(self->document, "view", "panel", shown ? NULL : "hidden");
    adw_flap_set_reveal_flap(self->flap, shown);
}

void ritz_window_edit(RitzWindow *self)
{
    ritz_window_show_panel(self, TRUE);
    ritz_side_panel_focus(self->panel);
}

void ritz_window_set_presenting(RitzWindow *self, gboolean presenting)
{
    if (presenting == self->model->presenting)
        return;
    ritz_view_model_set_presenting(self->model, presenting);
    gtk_widget_set_visible(self->header, !presenting);
    gtk_widget_set_visible(GTK_WIDGET(self->switcher_bar), !presenting);
    place_panel(self);
    ritz_window_place_slide_list(self);
    if (presenting) {
        gtk_window_set_focus(GTK_WINDOW(self), NULL); /* keys must not reach a hidden formula */
        gtk_window_fullscreen(GTK_WINDOW(self));
        ritz_window_notify(self, _("Press Esc to leave"));
    } else {
        gtk_window_unfullscreen(GTK_WINDOW(self));
        if (self->toast)
            adw_toast_dismiss(self->toast);
    }
}

/* Esc is caught on its way down, or a toast would take it. An open menu keeps its own. */
static gboolean key_pressed(RitzWindow *self, guint key)
{
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(self));
    if (key != GDK_KEY_Escape || (focus && gtk_widget_get_native(focus) != GTK_NATIVE(self)))
        return GDK_EVENT_PROPAGATE;
    if (gtk_widget_get_visible(self->failure)) {
        ritz_window_report(self, NULL);
        return GDK_EVENT_STOP;
    }
    if (ritz_results_view_escape(self->results))
        return GDK_EVENT_STOP;
    const gboolean presenting = self->model->presenting;
    ritz_window_set_presenting(self, FALSE);
    return presenting;
}

static gboolean dropped(RitzWindow *self, const GValue *value)
{
    const GSList *files = g_value_get_boxed(value);
    if (!files)
        return FALSE;
    ritz_window_open(self, files->data);
    if (files->next)
        ritz_window_notify(self, _("Only the first of the files is opened."));
    return TRUE;
}

static gboolean close_request(GtkWindow *window)
{
    ritz_window_proceed(RITZ_WINDOW(window), (RitzNextStep){.close = TRUE});
    return GDK_EVENT_STOP;
}

static gboolean place_switcher(RitzWindow *self)
{
    adw_view_switcher_bar_set_reveal(self->switcher_bar,
                                     adw_view_switcher_title_get_title_visible(self->switcher));
    return G_SOURCE_REMOVE;
}

/* The header bar tells this in the midst of a layout that has left the bar no room, so it waits. */
static void switcher_changed(RitzWindow *self)
{
    g_autoptr(GSource) idle = g_idle_source_new();
    g_source_set_closure(idle, g_cclosure_new_object(G_CALLBACK(place_switcher), G_OBJECT(self)));
    g_source_attach(idle, NULL);
}

/* What can wait until the first frame is drawn. */
static gboolean finish_startup(gpointer data)
{
    RitzWindow *self = data;
    self->startup_source = 0;
    gtk_window_set_default_icon_name(RITZ_APP_ID);
    adw_view_switcher_bar_set_stack(self->switcher_bar, ritz_results_view_get_stack(self->results));
    ritz_window_add_recent(self->document);
    ritz_window_add_recent(self->deck->lecture);
    ritz_window_offer_recovery(self);
    return G_SOURCE_REMOVE;
}

static gboolean first_frame(GtkWidget *widget, GdkFrameClock *clock, G_GNUC_UNUSED gpointer data)
{
    RitzWindow *self = RITZ_WINDOW(widget);
    g_signal_connect_object(clock, "before-paint", G_CALLBACK(ritz_worker_catch_up),
                            self->model->worker, G_CONNECT_SWAPPED);
    self->startup_source =
        g_timeout_add_full(G_PRIORITY_LOW, STARTUP_DELAY_MS, finish_startup, self, NULL);
    return G_SOURCE_REMOVE;
}

static void attach(RitzWindow *self, RitzDocument *document, RitzWorker *worker)
{
    self->model = ritz_view_model_new(document, worker);
    self->document = document;
    ritz_connect(self->model, "notice", G_CALLBACK(ritz_window_notify), self);
    self->recovery = ritz_recovery_new(document);
    self->deck = ritz_deck_new(document);
    self->lecture_recovery = ritz_recovery_new(self->deck->lecture);
    ritz_side_panel_attach(self->panel, self->model);
    ritz_divider_attach(self->divider, GTK_WIDGET(self->panel), document);
    g_object_set(self->results, "model", self->model, NULL);
    ritz_results_view_add_actions(self->results, GTK_WIDGET(self));
    adw_view_switcher_title_set_stack(self->switcher, ritz_results_view_get_stack(self->results));
    ritz_connect(self->switcher, "notify::title-visible", G_CALLBACK(switcher_changed), self);
    ritz_window_add_actions(self);
    ritz_window_add_lecture(self);
    ritz_window_add_menus(self);

    ritz_connect(document, "notify::file", G_CALLBACK(show_name), self);
    ritz_connect(document, "notify::modified", G_CALLBACK(show_name), self);
    ritz_connect(self->deck->lecture, "notify::file", G_CALLBACK(show_name), self);
    ritz_connect(self->deck->lecture, "notify::modified", G_CALLBACK(show_name), self);
    ritz_connect(self->deck, "changed", G_CALLBACK(show_name), self);
    ritz_connect(document, "replaced", G_CALLBACK(place_panel), self);
    show_name(self);
    place_panel(self);
    gtk_widget_add_tick_callback(GTK_WIDGET(self), first_frame, NULL, NULL);
}

static gboolean fits_screen(GtkWindow *window)
{
    GListModel *monitors = gdk_display_get_monitors(gtk_widget_get_display(GTK_WIDGET(window)));
    g_autoptr(GdkMonitor) monitor = g_list_model_get_item(monitors, 0);
    if (!monitor)
        return TRUE;
    GdkRectangle screen;
    int width = 0, height = 0;
    gdk_monitor_get_geometry(monitor, &screen);
    gtk_window_get_default_size(window, &width, &height);
    return width + ROOM_AROUND <= screen.width && height + ROOM_AROUND <= screen.height;
}

RitzWindow *ritz_window_new(GtkApplication *application, GFile *file)
{
    g_return_val_if_fail(GTK_IS_APPLICATION(application) && (!file || G_IS_FILE(file)), NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(RitzSource) source = file ? ritz_source_load(file, &error) : NULL;
    g_autoptr(RitzSource) lecture =
        source && ritz_source_is_lecture(source) ? g_steal_pointer(&source) : NULL;
    const RitzExample *example = source ? NULL : &ritz_examples[0];
    if (example)
        source = ritz_example_source(example);

    /* The worker comes first, and solves while the widgets are built. */
    g_autoptr(RitzDocument) document = ritz_document_new();
    ritz_document_replace(document, source, example ? NULL : file);
    g_autoptr(RitzWorker) worker = ritz_worker_new(document);

    RitzWindow *self = g_object_new(RITZ_TYPE_WINDOW, "application", application, NULL);
    if (!ritz_platform_keeps_windows_on_screen && !fits_screen(GTK_WINDOW(self)))
        gtk_window_maximize(GTK_WINDOW(self));
    attach(self, document, worker);
    self->example = example;
    if (lecture)
        ritz_window_show_lecture(self, lecture, file);
    if (error)
        ritz_window_report_unopened(self, file, error);
    return self;
}

RitzViewModel *ritz_window_get_model(RitzWindow *self)
{
    g_return_val_if_fail(RITZ_IS_WINDOW(self), NULL);
    return self->model;
}

RitzDeck *ritz_window_get_deck(RitzWindow *self)
{
    g_return_val_if_fail(RITZ_IS_WINDOW(self), NULL);
    return self->deck;
}

static void dispose(GObject *object)
{
    RitzWindow *self = RITZ_WINDOW(object);
    g_clear_handle_id(&self->startup_source, g_source_remove);
    ritz_window_stop_files(self);
    g_clear_weak_pointer(&self->toast);
    g_clear_pointer(&self->recovery, ritz_recovery_free);
    g_clear_pointer(&self->lecture_recovery, ritz_recovery_free);
    ritz_window_stop_export(self);
    g_clear_object(&self->recent);
    g_clear_pointer(&self->gallery, gtk_window_destroy);
    g_clear_pointer(&self->help, gtk_window_destroy);
    G_OBJECT_CLASS(ritz_window_parent_class)->dispose(object);
    self->document = NULL;
    g_clear_object(&self->deck);
    g_clear_object(&self->model);
}

static void ritz_window_class_init(RitzWindowClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = dispose;
    GTK_WINDOW_CLASS(klass)->close_request = close_request;

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    g_type_ensure(RITZ_TYPE_DIVIDER);
    g_type_ensure(RITZ_TYPE_STAGE);
    g_type_ensure(RITZ_TYPE_SIDE_PANEL);
    g_type_ensure(RITZ_TYPE_RESULTS_VIEW);
    gtk_widget_class_set_template_from_resource(widget_class, RITZ_RESOURCE("window/window.ui"));
    gtk_widget_class_bind_template_child(widget_class, RitzWindow, header);
    gtk_widget_class_bind_template_child(widget_class, RitzWindow, failure);
    gtk_widget_class_bind_template_child(widget_class, RitzWindow, file_label);
    gtk_widget_class_bind_template_child(widget_class, RitzWindow, failure_label);
    gtk_widget_class_bind_template_child(widget_class, RitzWindow, menu_button);
    gtk_widget_class_bind_template_child(widget_class, RitzWindow, switcher);
    gtk_widget_class_bind_template_child(widget_class, RitzWindow, switcher_bar);
    gtk_widget_class_bind_template_child(widget_class, RitzWindow, flap);
    gtk_widget_class_bind_template_child(widget_class, RitzWindow, toasts);
    gtk_widget_class_bind_template_child(widget_class, RitzWindow, panel);
    gtk_widget_class_bind_template_child(widget_class, RitzWindow, divider);
    gtk_widget_class_bind_template_child(widget_class, RitzWindow, results);
    gtk_widget_class_bind_template_child(widget_class, RitzWindow, stage);
    gtk_widget_class_bind_template_child(widget_class, RitzWindow, hall);
    gtk_widget_class_bind_template_child(widget_class, RitzWindow, drop_target);
    gtk_widget_class_bind_template_callback(widget_class, dropped);
    gtk_widget_class_bind_template_callback(widget_class, key_pressed);
}

static void ritz_window_init(RitzWindow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ritz_keep_focus(GTK_WINDOW(self));
    gtk_drop_target_set_gtypes(self->drop_target, (GType[]){GDK_TYPE_FILE_LIST}, 1);
}
