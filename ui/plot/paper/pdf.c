#include "ui/plot/paper/pdf.h"

#include "core/base/error.h"
#include "core/base/saving/replace.h"

#include <cairo-pdf.h>
#include <glib/gi18n-lib.h>

typedef struct {
    GOutputStream *stream;
    GError *error;
} Sink;

static cairo_status_t pass_on(void *closure, const unsigned char *data, unsigned int length)
{
    Sink *sink = closure;
    return !sink->error &&
                   g_output_stream_write_all(sink->stream, data, length, NULL, NULL, &sink->error)
               ? CAIRO_STATUS_SUCCESS
               : CAIRO_STATUS_WRITE_ERROR;
}

static gboolean produce(GOutputStream *stream, gpointer data, GError **error)
{
    const RitzPdf *pdf = data;
    Sink sink = {.stream = stream};
    cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(
        pass_on, &sink, pdf->points * pdf->page.width, pdf->points * pdf->page.height);
    cairo_t *cr = cairo_create(surface);
    cairo_scale(cr, pdf->points, pdf->points);
    const gboolean whole = pdf->draw(cr, pdf->data, error);
    const cairo_status_t drawn = cairo_status(cr);
    cairo_destroy(cr);
    cairo_surface_finish(surface);
    const cairo_status_t status = drawn ? drawn : cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    if (sink.error) {
        g_propagate_error(whole ? error : NULL, sink.error);
        return FALSE;
    }
    return whole && (status == CAIRO_STATUS_SUCCESS ||
                     ritz_fail(error, RITZ_ERROR_MEMORY, _("The picture could not be drawn: %s."),
                               cairo_status_to_string(status)));
}

gboolean ritz_pdf_write(const RitzPdf *pdf, GFile *file, GError **error)
{
    g_return_val_if_fail(pdf && pdf->draw && G_IS_FILE(file), FALSE);
    return ritz_file_write(file, produce, (gpointer)pdf, error);
}
