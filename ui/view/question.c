#include "ui/view/question.h"

/* libadwaita 1.5 has a new dialog with the old one's functions, and deprecates the old one soon
 * after. It is newer than our floor, which the compiler would warn of. */
G_GNUC_BEGIN_IGNORE_DEPRECATIONS
#if ADW_CHECK_VERSION(1, 5, 0)
typedef AdwAlertDialog Dialog;
#define DIALOG(function) adw_alert_dialog_##function
#define DIALOG_TYPE ADW_TYPE_ALERT_DIALOG
#else
typedef AdwMessageDialog Dialog;
#define DIALOG(function) adw_message_dialog_##function
#define DIALOG_TYPE ADW_TYPE_MESSAGE_DIALOG
#endif

/* The answer may close the window, or ask another question. */
static void detach(GtkWindow *own)
{
    gtk_window_set_transient_for(own, NULL);
}

static void attach(GtkWindow *parent, G_GNUC_UNUSED GParamSpec *spec, GtkWidget *dialog)
{
    GtkRoot *own = gtk_widget_get_root(dialog);
    if (!own)
        return;
    g_object_set(own, "name", RITZ_QUESTION_NAME, "transient-for", parent, "modal", TRUE,
                 "destroy-with-parent", TRUE, NULL);
    ritz_connect(dialog, "response", G_CALLBACK(detach), own);
}

/* libadwaita 1.7 measures its large heading at widths that it cannot have, and GTK warns. It shows
 * that heading only where it fits, so nothing is ever cut. */
static void loosen_heading(Dialog *dialog)
{
    GObject *label =
        gtk_widget_get_template_child(GTK_WIDGET(dialog), DIALOG_TYPE, "heading_label");
    if (GTK_IS_LABEL(label) && !gtk_label_get_wrap(GTK_LABEL(label)))
        gtk_label_set_ellipsize(GTK_LABEL(label), PANGO_ELLIPSIZE_END);
}

/* In a window of its own: inside its parent, the parent's shortcuts would go on working. */
static void present(Dialog *dialog, GtkWindow *parent)
{
#if ADW_CHECK_VERSION(1, 5, 0)
    ritz_connect(dialog, "notify::root", G_CALLBACK(attach), parent);
    adw_dialog_present(ADW_DIALOG(dialog), NULL);
#else
    attach(parent, NULL, GTK_WIDGET(dialog));
    gtk_window_present(GTK_WINDOW(dialog));
#endif
}

static void add_answer(Dialog *dialog, const char *id, RitzAnswer answer,
                       AdwResponseAppearance appearance, gpointer asker)
{
    if (!answer.label)
        return;
    g_autofree char *signal = g_strconcat("response::", id, NULL);
    DIALOG(add_response)(dialog, id, answer.label);
    DIALOG(set_response_appearance)(dialog, id, appearance);
    g_signal_connect_object(dialog, signal, answer.chosen, asker,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}

void ritz_ask(GtkWidget *widget, gpointer asker, const RitzQuestion *question)
{
    g_return_if_fail(GTK_IS_WIDGET(widget) && G_IS_OBJECT(asker) && question);
    g_return_if_fail(question->heading && question->cancel.label);
    Dialog *dialog = g_object_new(DIALOG_TYPE, "heading", question->heading, "body",
                                  question->body ? question->body : "", NULL);
    add_answer(dialog, "cancel", question->cancel, ADW_RESPONSE_DEFAULT, asker);
    add_answer(dialog, "destructive", question->destructive, ADW_RESPONSE_DESTRUCTIVE, asker);
    add_answer(dialog, "suggested", question->suggested, ADW_RESPONSE_SUGGESTED, asker);
    DIALOG(set_default_response)(dialog, question->suggested.label ? "suggested" : "cancel");
    DIALOG(set_close_response)(dialog, "cancel");
    loosen_heading(dialog);
    present(dialog, GTK_WINDOW(gtk_widget_get_root(widget)));
}
G_GNUC_END_IGNORE_DEPRECATIONS

gboolean ritz_question_is_open(GtkWindow *window)
{
    g_return_val_if_fail(GTK_IS_WINDOW(window), FALSE);
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    for (const GList *link = windows; link; link = link->next)
        if (g_str_equal(gtk_widget_get_name(link->data), RITZ_QUESTION_NAME) &&
            gtk_window_get_transient_for(link->data) == window)
            return TRUE;
    return FALSE;
}
