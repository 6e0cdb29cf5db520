#include "ui/plot/paper/lecture-pdf.h"

#include "core/file/steps.h"
#include "core/space/size.h"
#include "ui/plot/options.h"
#include "ui/plot/paper/pdf.h"
#include "ui/plot/paper/slide-page.h"

#include <glib/gi18n-lib.h>

#define POINTS 0.6 /* to a pixel */

typedef struct {
    const RitzSource *lecture;
    GCancellable *cancel;
} Export;

/* The steps of one slide share their sweeps; `before` may be NULL. */
static void add_sweep(RitzScene *scene, gsize index, const RitzScene *before, GCancellable *cancel)
{
    RitzTrack *track = &scene->tracks[index];
    const gsize last_n = ritz_n_for(scene->method, track->basis, RITZ_EFFORT_SWEEP);
    const RitzSweep *known = before ? before->tracks[index].sweep : NULL;
    g_clear_pointer(&track->sweep, ritz_sweep_unref);
    track->sweep =
        known ? ritz_sweep_ref(known) : ritz_sweep_new(scene->method, track->basis, last_n);
    while (track->sweep && !ritz_sweep_complete(track->sweep)) {
        g_autoptr(RitzSweep) shorter = track->sweep;
        track->sweep = ritz_sweep_extend(shorter, scene->method, scene->target, cancel, NULL);
    }
}

static RitzRequest *solve_step(const RitzSource *slide, gsize step, const RitzRequest *before,
                               GCancellable *cancel)
{
    g_autoptr(RitzSource) source = ritz_slide_at_step(slide, step);
    const RitzPage page = ritz_options_read(source, NULL).page;
    RitzRequest *request = ritz_request_new(source, ritz_asked_n(source),
                                            (RitzExtras){.systems = page == RITZ_PAGE_SYSTEM});
    ritz_request_inherit(request, before);
    if (cancel) {
        g_set_object(&request->cancel, cancel);
        g_set_object(&request->cancel_target, cancel);
    }
    ritz_request_solve(request);
    for (gsize i = 0;
         page == RITZ_PAGE_CONVERGENCE && !request->error && i < request->scene->track_count; i++)
        add_sweep(request->scene, i, before ? before->scene : NULL, cancel);
    return request;
}

static gboolean draw_slide(const Export *export, gsize index, cairo_t *cr, GError **error)
{
    const RitzSource *slide = ritz_lecture_slide(export->lecture, index);
    g_autoptr(RitzRequest) request = NULL;
    for (gsize step = 0; step < ritz_slide_step_count(slide); step++) {
        g_autoptr(RitzRequest) before = request;
        request = solve_step(slide, step, before, export->cancel);
        if (ritz_cancelled(export->cancel, error))
            return FALSE;
        if (request->error && request->error->code != RITZ_ERROR_UNSOLVABLE) {
            g_propagate_prefixed_error(error, g_error_copy(request->error), _("Slide %zu: "),
                                       index + 1);
            ritz_source_place_error(slide, error ? *error : NULL);
            return FALSE;
        }
        g_autofree char *n =
            request->scene ? g_strdup_printf("n = %" G_GSIZE_FORMAT "  ·  ", request->scene->n)
                           : g_strdup("");
        g_autofree char *place = g_strdup_printf("%s%" G_GSIZE_FORMAT " / %" G_GSIZE_FORMAT, n,
                                                 index + 1, ritz_lecture_length(export->lecture));
        ritz_slide_page_draw(request, place, cr);
        cairo_show_page(cr);
    }
    return TRUE;
}

static gboolean draw_lecture(cairo_t *cr, gconstpointer data, GError **error)
{
    const Export *export = data;
    for (gsize i = 0; i < ritz_lecture_length(export->lecture); i++)
        if (!draw_slide(export, i, cr, error))
            return FALSE;
    return TRUE;
}

gboolean ritz_lecture_write_pdf(const RitzSource *lecture, GFile *file, GCancellable *cancel,
                                GError **error)
{
    g_return_val_if_fail(ritz_source_is_lecture(lecture) && G_IS_FILE(file), FALSE);
    if (ritz_lecture_length(lecture) == 0)
        return ritz_fail(error, RITZ_ERROR_INPUT, _("The lecture has no slides."));
    const Export export = {lecture, cancel};
    const RitzPdf pdf = {{RITZ_SLIDE_WIDTH, RITZ_SLIDE_HEIGHT}, POINTS, draw_lecture, &export};
    return ritz_pdf_write(&pdf, file, error);
}
