#include "tests/window/dialogs.h"

#include "ui/gallery/gallery-window.h"
#include "ui/view/question.h"

char *write_file(const char *name, const char *text)
{
    char *path = desktop_path(name);
    g_assert_true(g_file_set_contents(path, text, -1, NULL));
    return path;
}

gboolean file_has(const char *path, const char *part)
{
    g_autofree char *text = NULL;
    return g_file_get_contents(path, &text, NULL, NULL) && strstr(text, part);
}

gboolean is_on(RitzWindow *window, const char *path)
{
    GFile *file = ritz_document_get_file(ritz_window_get_model(window)->document);
    return file && g_str_equal(g_file_peek_path(file), path);
}

static gboolean is_active(GtkWindow *window)
{
    return gtk_window_is_active(window) && gtk_widget_get_visible(GTK_WIDGET(window));
}

GtkWindow *active_dialog(GType type)
{
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    for (const GList *link = windows; link; link = link->next)
        if (G_TYPE_CHECK_INSTANCE_TYPE(link->data, type) && is_active(link->data))
            return link->data;
    return NULL;
}

GtkWindow *active_question(void)
{
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    for (const GList *link = windows; link; link = link->next)
        if (g_str_equal(gtk_widget_get_name(link->data), RITZ_QUESTION_NAME) &&
            is_active(link->data))
            return link->data;
    return NULL;
}

void pick_file(const char *path)
{
    WAIT_UNTIL(active_dialog(GTK_TYPE_FILE_CHOOSER_DIALOG));
    g_autoptr(GtkWindow) dialog = g_object_ref(active_dialog(GTK_TYPE_FILE_CHOOSER_DIALOG));
    if (gtk_file_chooser_get_action(GTK_FILE_CHOOSER(dialog)) == GTK_FILE_CHOOSER_ACTION_OPEN)
        harness_key("ctrl+l");
    WAIT_UNTIL(GTK_IS_TEXT(gtk_window_get_focus(dialog)));
    harness_key("ctrl+a");
    /* In one piece, or the dialog's completion would race with the typing. */
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(dialog)), path);
    harness_key("ctrl+v");
    WAIT_UNTIL(g_str_equal(harness_text(gtk_window_get_focus(dialog)), path));
    WAIT_UNTIL(gtk_widget_is_sensitive(gtk_window_get_default_widget(dialog)));
    harness_key("Return");
    WAIT_UNTIL(!gtk_widget_get_visible(GTK_WIDGET(dialog)));
}

void pick_example(const char *name)
{
    harness_click(harness_widget("examples_button"));
    WAIT_UNTIL(active_dialog(RITZ_TYPE_GALLERY_WINDOW));
    GtkWidget *gallery = GTK_WIDGET(active_dialog(RITZ_TYPE_GALLERY_WINDOW));
    harness_click(harness_find_in(gallery, name));
    WAIT_UNTIL(!gtk_widget_get_mapped(gallery));
}

void press_keys(RitzWindow *window, const char *keys)
{
    WAIT_UNTIL(gtk_window_is_active(GTK_WINDOW(window)));
    harness_key(keys);
}

void answer(const char *button)
{
    WAIT_UNTIL(active_question());
    g_autoptr(GtkWindow) dialog = g_object_ref(active_question());
    harness_click(harness_label(button));
    WAIT_UNTIL(!gtk_widget_get_mapped(GTK_WIDGET(dialog)));
}
