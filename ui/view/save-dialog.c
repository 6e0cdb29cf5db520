#include "ui/view/save-dialog.h"

#include "core/base/saving/replace.h"
#include "ui/view/question.h"

#include <glib/gi18n-lib.h>

#define RITZ_TYPE_SAVE_DIALOG (ritz_save_dialog_get_type())
G_DECLARE_FINAL_TYPE(RitzSaveDialog, ritz_save_dialog, RITZ, SAVE_DIALOG, GObject)

/* It owns itself, from the first question to the last answer. */
struct _RitzSaveDialog {
    GObject parent_instance;
    GtkWidget *widget;
    GtkWindow *window;
    const RitzSaveKind *kind;
    const char *ending; /* for a name that has none */
    GFile *file;        /* that a question is about */
    GtkFileChooserNative *chooser;
    gboolean asked_for_ending;
};

G_DEFINE_FINAL_TYPE(RitzSaveDialog, ritz_save_dialog, G_TYPE_OBJECT)

static GSList *open_dialogs;

/* The one of the kind's endings that the name has, or else `otherwise`. */
static const char *ending_of(const RitzSaveKind *kind, const char *name, const char *otherwise)
{
    const char *own = strrchr(name, '.');
    for (const char *const *ending = kind->endings; own && *ending; ending++)
        if (g_ascii_strcasecmp(own, *ending) == 0)
            return *ending;
    return otherwise;
}

static void finish(RitzSaveDialog *self)
{
    open_dialogs = g_slist_remove(open_dialogs, self);
    g_object_unref(self);
}

static void confirm(RitzSaveDialog *self)
{
    g_autofree char *name = g_file_get_basename(self->file);
    open_dialogs = g_slist_remove(open_dialogs, self);
    self->kind->chosen(self->widget, self->file, ending_of(self->kind, name, self->ending));
    finish(self);
}

static void decline(RitzSaveDialog *self)
{
    if (self->kind->declined)
        self->kind->declined(self->widget);
    finish(self);
}

static void chooser_answered(RitzSaveDialog *self, int response);

static void choose(RitzSaveDialog *self, const char *title, GFile *folder, const char *name)
{
    self->chooser =
        gtk_file_chooser_native_new(title, self->window, GTK_FILE_CHOOSER_ACTION_SAVE, NULL, NULL);
    GtkFileChooser *chooser = GTK_FILE_CHOOSER(self->chooser);
    g_autofree char *pattern = g_strconcat("*", self->ending, NULL);
    ritz_file_chooser_filter_by_ending(
        chooser, self->kind->filter_name ? _(self->kind->filter_name) : pattern,
        (const char *[]){self->ending, NULL});
    if (folder && g_file_query_exists(folder, NULL))
        gtk_file_chooser_set_current_folder(chooser, folder, NULL);
    gtk_file_chooser_set_current_name(chooser, name);
    ritz_connect(chooser, "response", G_CALLBACK(chooser_answered), self);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

static void choose_again(RitzSaveDialog *self)
{
    g_autoptr(GFile) folder = g_file_get_parent(self->file);
    g_autofree char *name = ritz_file_label(self->file);
    choose(self, _(self->kind->title), folder, name);
}

static void ask_to_replace(RitzSaveDialog *self)
{
    g_autofree char *name = ritz_file_label(self->file);
    g_autofree char *body = g_strdup_printf(
        _("“%s” already exists. If you replace it, its contents will be lost."), name);
    ritz_ask(self->widget, self,
             &(RitzQuestion){
                 .heading = _("Replace the File?"),
                 .body = body,
                 .cancel = {_("_Cancel"), G_CALLBACK(decline)},
                 .destructive = {_("_Replace"), G_CALLBACK(confirm)},
                 .suggested = {_("Save _As…"), G_CALLBACK(choose_again)},
             });
}

/* The chooser has asked about replacing the name as typed, and knows nothing of this one. */
static void add_ending(RitzSaveDialog *self, GFile *folder, const char *name)
{
    g_autofree char *full_name = g_strconcat(name, self->ending, NULL);
    g_autoptr(GFile) file = g_file_get_child(folder, full_name);
    g_set_object(&self->file, file);
    g_autoptr(GFileInfo) existing = g_file_query_info(
        file, G_FILE_ATTRIBUTE_STANDARD_TYPE, G_FILE_QUERY_INFO_NOFOLLOW_SYMLINKS, NULL, NULL);
    if (ritz_file_is_in_portal(file)) { /* which grants only a name that the user has accepted */
        g_autofree char *label = ritz_file_label(file);
        self->asked_for_ending = TRUE;
        choose(self, _("Confirm the Name with Its Ending"), folder, label);
    } else if (existing) {
        ask_to_replace(self);
    } else {
        confirm(self);
    }
}

static void chooser_answered(RitzSaveDialog *self, int response)
{
    g_autoptr(GObject) chooser = G_OBJECT(g_steal_pointer(&self->chooser));
    g_clear_object(&self->file);
    if (response == GTK_RESPONSE_ACCEPT)
        self->file = gtk_file_chooser_get_file(GTK_FILE_CHOOSER(chooser));
    if (!self->file) {
        decline(self);
        return;
    }
    g_autoptr(GFile) folder = g_file_get_parent(self->file);
    g_autofree char *name = g_file_get_basename(self->file);
    /* An existing file keeps its name: the user has just agreed to replace that very file. */
    if (!folder || ending_of(self->kind, name, NULL) || self->asked_for_ending ||
        g_file_query_exists(self->file, NULL))
        confirm(self);
    else
        add_ending(self, folder, name);
}

static RitzSaveDialog *start(GtkWidget *widget, const RitzSaveKind *kind, const char *name)
{
    RitzSaveDialog *self = g_object_new(RITZ_TYPE_SAVE_DIALOG, NULL);
    self->widget = widget;
    self->window = GTK_WINDOW(gtk_widget_get_root(widget));
    self->kind = kind;
    self->ending = ending_of(kind, name, kind->endings[0]);
    ritz_connect(widget, "unrealize", G_CALLBACK(finish), self);
    open_dialogs = g_slist_prepend(open_dialogs, self);
    return self;
}

void ritz_save_dialog_show(GtkWidget *widget, const RitzSaveKind *kind, GFile *folder,
                           const char *name)
{
    g_return_if_fail(GTK_IS_WIDGET(widget) && gtk_widget_get_realized(widget));
    g_return_if_fail(kind && (!folder || G_IS_FILE(folder)) && name);
    choose(start(widget, kind, name), _(kind->title), folder, name);
}

void ritz_save_dialog_retry(GtkWidget *widget, const RitzSaveKind *kind, GFile *file,
                            const char *ending, const GError *error)
{
    g_return_if_fail(GTK_IS_WIDGET(widget) && gtk_widget_get_realized(widget));
    g_return_if_fail(kind && G_IS_FILE(file) && ending && error);
    RitzSaveDialog *self = start(widget, kind, ending);
    self->file = g_object_ref(file);
    g_autofree char *name = ritz_file_label(file);
    g_autofree char *heading = g_strdup_printf(_("“%s” Was Not Saved"), name);
    ritz_ask(widget, self,
             &(RitzQuestion){
                 .heading = heading,
                 .body = error->message,
                 .cancel = {_("_Cancel"), G_CALLBACK(decline)},
                 .suggested = {_("Save _As…"), G_CALLBACK(choose_again)},
             });
}

gboolean ritz_save_dialog_is_open(GtkWindow *window)
{
    g_return_val_if_fail(GTK_IS_WINDOW(window), FALSE);
    for (const GSList *link = open_dialogs; link; link = link->next)
        if (RITZ_SAVE_DIALOG(link->data)->window == window)
            return TRUE;
    return FALSE;
}

void ritz_file_chooser_filter_by_ending(GtkFileChooser *chooser, const char *name,
                                        const char *const *endings)
{
    g_return_if_fail(GTK_IS_FILE_CHOOSER(chooser) && name && endings);
    g_autoptr(GtkFileFilter) own = gtk_file_filter_new();
    gtk_file_filter_set_name(own, name);
    for (; *endings; endings++)
        gtk_file_filter_add_suffix(own, *endings + 1);
    gtk_file_chooser_add_filter(chooser, own);

    g_autoptr(GtkFileFilter) all = gtk_file_filter_new();
    gtk_file_filter_set_name(all, _("All files"));
    gtk_file_filter_add_pattern(all, "*");
    gtk_file_chooser_add_filter(chooser, all);
}

static void finalize(GObject *object)
{
    RitzSaveDialog *self = RITZ_SAVE_DIALOG(object);
    g_clear_object(&self->file);
    g_clear_object(&self->chooser);
    G_OBJECT_CLASS(ritz_save_dialog_parent_class)->finalize(object);
}

static void ritz_save_dialog_class_init(RitzSaveDialogClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = finalize;
}

static void ritz_save_dialog_init(G_GNUC_UNUSED RitzSaveDialog *self)
{
}
