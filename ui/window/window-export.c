/* The lecture as a PDF, made off the main loop. */
#include "ui/plot/paper/lecture-pdf.h"
#include "ui/view/save-dialog.h"
#include "ui/window/window-private.h"

#include <glib/gi18n-lib.h>

typedef struct {
    RitzSource *lecture;
    GFile *file;
    GCancellable *cancel;
    GError *error;
} Export;

static void write_pdf(gpointer work)
{
    Export *export = work;
    ritz_lecture_write_pdf(export->lecture, export->file, export->cancel, &export->error);
}

static void free_export(gpointer work)
{
    Export *export = work;
    ritz_source_free(export->lecture);
    g_object_unref(export->file);
    g_object_unref(export->cancel);
    g_clear_error(&export->error);
    g_free(export);
}

static void written(gpointer window, gpointer work)
{
    const RitzWindow *self = window;
    const Export *export = work;
    ritz_view_model_notify_saved(self->model, export->file, export->error);
    free_export(work);
}

static void file_chosen(GtkWidget *window, GFile *file, G_GNUC_UNUSED const char *ending)
{
    static const RitzWorkQueueKind kind = {write_pdf, written, free_export, .low_priority = TRUE};
    RitzWindow *self = RITZ_WINDOW(window);
    if (!self->exports) {
        self->exports = ritz_work_queue_new(&kind, self);
        self->exporting = g_cancellable_new();
    }
    Export *export = g_new(Export, 1);
    *export = (Export){ritz_source_copy(ritz_deck_slides(self->deck)), g_object_ref(file),
                       g_object_ref(self->exporting), NULL};
    ritz_work_queue_push(self->exports, export);
    ritz_window_notify(self, _("Making the PDF…"));
}

void ritz_window_export_lecture(RitzWindow *self)
{
    static const RitzSaveKind kind = {
        .title = N_("Export the Lecture"), .endings = {".pdf"}, .chosen = file_chosen};
    if (ritz_window_is_asking(self))
        return;
    GFile *file = ritz_document_get_file(self->deck->lecture);
    g_autoptr(GFile) folder = file ? g_file_get_parent(file) : NULL;
    g_autofree char *stem = file ? ritz_file_label(file) : g_strdup(_("lecture.ritzlecture"));
    char *ending = strrchr(stem, '.');
    if (ending)
        *ending = '\0';
    g_autofree char *name = g_strconcat(stem, ".pdf", NULL);
    ritz_save_dialog_show(GTK_WIDGET(self), &kind, folder, name);
}

void ritz_window_stop_export(RitzWindow *self)
{
    g_cancellable_cancel(self->exporting);
    g_clear_pointer(&self->exports, ritz_work_queue_free);
    g_clear_object(&self->exporting);
}
