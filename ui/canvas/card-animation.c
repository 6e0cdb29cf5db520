/* Exporting Play as an animated figure, off the main loop. */
#include "core/base/saving/replace.h"
#include "ui/canvas/card.h"
#include "ui/plot/paper/animation.h"
#include "ui/view/save-dialog.h"

#include <glib/gi18n-lib.h>

typedef struct {
    RitzExport figure;
    RitzPlay play;
    GFile *file;
    GBytes *bytes; /* result */
} AnimationJob;

static void run(gpointer data, RitzRequest *request)
{
    AnimationJob *job = data;
    if (ritz_request_prepare(request))
        job->bytes = ritz_animation_bytes(&job->figure, request, job->play, &request->error);
}

static void clear(gpointer data)
{
    AnimationJob *job = data;
    g_object_unref(job->file);
    g_clear_pointer(&job->bytes, g_bytes_unref);
}

static void start(GtkWidget *card, GFile *file, const char *ending);

static const RitzSaveKind animation_files = {
    .title = N_("Export the Animation"), .endings = {".svg"}, .chosen = start};

static void done(GObject *card, gconstpointer data, const GError *failure)
{
    const AnimationJob *job = data;
    g_autoptr(GError) error = NULL;
    if (failure || ritz_file_replace(job->file, g_bytes_get_data(job->bytes, NULL),
                                     g_bytes_get_size(job->bytes), &error))
        ritz_view_model_notify_saved(ritz_view_model_of(card), job->file, failure);
    else
        ritz_save_dialog_retry(GTK_WIDGET(card), &animation_files, job->file, ".svg", error);
}

static void start(GtkWidget *card, GFile *file, G_GNUC_UNUSED const char *ending)
{
    static const RitzJobKind kind = {sizeof(AnimationJob), run, NULL, clear};
    RitzViewModel *model = ritz_view_model_of(card);
    RitzCanvas *canvas = ritz_card_get_canvas(RITZ_CARD(card));
    ritz_view_model_set_dragging(model, FALSE); /* Play's next step would cancel the job */
    const AnimationJob job = {
        .figure = {.kind = ritz_canvas_get_kind(canvas), .view = ritz_canvas_get_view(canvas)},
        .play = model->options.play,
        .file = g_object_ref(file)};
    ritz_worker_start_job(model->worker, &kind, &job, done, card);
}

void ritz_card_export_animation(RitzCard *self)
{
    g_return_if_fail(RITZ_IS_CARD(self));
    const RitzFigureKind kind = ritz_canvas_get_kind(ritz_card_get_canvas(self));
    g_autofree char *name = g_strconcat(ritz_figure_name(kind), "-play.svg", NULL);
    ritz_save_dialog_show(GTK_WIDGET(self), &animation_files, NULL, name);
}
