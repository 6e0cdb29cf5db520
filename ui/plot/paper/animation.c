#include "ui/plot/paper/animation.h"

#include "core/study/stops.h"

#include <cairo-svg.h>
#include <glib/gi18n-lib.h>

enum {
    LAST_FRAME_STEPS = 3 /* it stays this much longer than the others */
};

gboolean ritz_figure_plays(RitzFigureKind kind)
{
    return kind == RITZ_FIGURE_SOLUTION || kind == RITZ_FIGURE_BASIS || kind == RITZ_FIGURE_ERROR;
}

/* The scene of each stop that has one. At the smallest n there may be no solution yet. */
static GPtrArray *solve_stops(const RitzRequest *request, RitzPlay play, GError **error)
{
    g_autoptr(GPtrArray) scenes = g_ptr_array_new_with_free_func((GDestroyNotify)ritz_scene_unref);
    g_autoptr(RitzRequest) latest = NULL;
    gsize end = ritz_play_end(play, NULL);
    for (gsize n = 1; !latest || latest->n < end; n = MIN(ritz_stop_after(n), end)) {
        g_autoptr(RitzRequest) previous = latest;
        latest = ritz_request_at(previous ? previous : request, n);
        ritz_request_solve(latest);
        if (ritz_cancelled(request->cancel, error))
            return NULL;
        if (latest->error)
            continue;
        g_ptr_array_add(scenes, ritz_scene_ref(latest->scene));
        end = ritz_play_end(play, latest->scene);
        gboolean growing = FALSE;
        for (gsize i = 0; i < latest->scene->track_count; i++)
            growing |= latest->scene->tracks[i].result && !latest->scene->tracks[i].at_limit;
        if (!growing && scenes->len > 1) {
            g_ptr_array_set_size(scenes, (int)scenes->len - 1);
            break;
        }
    }
    if (scenes->len > 0)
        return g_steal_pointer(&scenes);
    g_propagate_error(error, g_error_copy(latest->error));
    return NULL;
}

/* Replaces `*plot` by that of the next scene. As in a drag, no range shrinks. */
static void advance(RitzPlot **plot, const RitzExport *figure, const RitzScene *scene)
{
    RitzView view = figure->view;
    view.still = view.dragging = TRUE;
    view.node_handles = view.coefficient_handles = FALSE;
    view.corner = (RitzSize){0};
    const RitzSize size = figure->size.width > 0 ? figure->size : (RitzSize){600, 400};
    g_autoptr(RitzPlot) previous = *plot;
    *plot =
        ritz_plot_new(figure->kind, scene, &view, (RitzStyle){RITZ_THEME_PRINT, 1}, size, previous);
}

static cairo_status_t collect(void *text, const unsigned char *data, unsigned int length)
{
    g_string_append_len(text, (const char *)data, length);
    return CAIRO_STATUS_SUCCESS;
}

/* Appends what cairo writes within <svg>. It names the letters and clips of every drawing alike, so
 * each frame's names get its number. */
static gboolean append_drawing(GString *out, const RitzPlot *plot, guint frame, GError **error)
{
    g_autoptr(GString) svg = g_string_new(NULL);
    cairo_surface_t *surface =
        cairo_svg_surface_create_for_stream(collect, svg, plot->layout.width, plot->layout.height);
    cairo_t *cr = cairo_create(surface);
    ritz_plot_draw(plot, cr, RITZ_LAYER_BACKDROP | RITZ_LAYER_DATA);
    cairo_destroy(cr);
    cairo_surface_finish(surface);
    const cairo_status_t status = cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    const char *root = strstr(svg->str, "<svg");
    const char *start = root ? strchr(root, '>') : NULL;
    char *end = g_strrstr(svg->str, "</svg>");
    if (status != CAIRO_STATUS_SUCCESS || !start || !end)
        return ritz_fail(error, RITZ_ERROR_MEMORY, _("The picture could not be drawn: %s."),
                         cairo_status_to_string(status));
    *end = '\0';
    g_autoptr(GRegex) names = g_regex_new(" id=\"|href=\"#|url\\(#", G_REGEX_RAW, 0, NULL);
    g_autofree char *prefix = g_strdup_printf("\\g<0>f%u-", frame);
    g_autofree char *drawing = g_regex_replace(names, start + 1, -1, 0, prefix, 0, error);
    if (drawing)
        g_string_append(out, drawing);
    return drawing != NULL;
}

/* Opens a group that is displayed during its own steps of the loop. */
static void open_frame(GString *out, const RitzPlot *plot, guint frame, guint count, RitzPlay play)
{
    const guint steps = count - 1 + LAST_FRAME_STEPS;
    const gboolean last = frame + 1 == count;
    g_string_append_printf(out, "<g display=\"%s\">\n<animate attributeName=\"display\" values=\"",
                           last ? "inline" : "none");
    for (guint step = 0; step < steps; step++)
        g_string_append_printf(out, "%s%s", step > 0 ? ";" : "",
                               MIN(step, count - 1) == frame ? "inline" : "none");
    g_autofree char *summary = ritz_plot_summary(plot);
    g_autofree char *words = g_markup_escape_text(summary, -1);
    g_string_append_printf(
        out, "\" dur=\"%ums\" calcMode=\"discrete\" repeatCount=\"indefinite\"/>\n<desc>%s</desc>",
        steps * ritz_play_step_ms(play), words);
}

GBytes *ritz_animation_bytes(const RitzExport *figure, const RitzRequest *request, RitzPlay play,
                             GError **error)
{
    g_return_val_if_fail(figure && ritz_figure_plays(figure->kind) && request, NULL);
    g_autoptr(GPtrArray) scenes = solve_stops(request, play, error);
    if (!scenes)
        return NULL;
    g_autoptr(RitzPlot) plot = NULL;
    advance(&plot, figure, scenes->pdata[0]);
    for (guint i = 1; i < scenes->len; i++) /* a rehearsal, which finds the ranges */
        advance(&plot, figure, scenes->pdata[i]);
    if (*plot->layout.notice) {
        ritz_fail(error, RITZ_ERROR_UNSOLVABLE, "%s", plot->layout.notice);
        return NULL;
    }

    const int width = (int)plot->layout.width, height = (int)plot->layout.height;
    g_autoptr(GString) out = g_string_new("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    g_string_append_printf(out,
                           "<svg xmlns=\"http://www.w3.org/2000/svg\" "
                           "xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"%dpt\" "
                           "height=\"%dpt\" viewBox=\"0 0 %d %d\">\n",
                           width, height, width, height);
    for (guint i = 0; i < scenes->len; i++) {
        advance(&plot, figure, scenes->pdata[i]);
        open_frame(out, plot, i, scenes->len, play);
        if (ritz_cancelled(request->cancel, error) || !append_drawing(out, plot, i, error))
            return NULL;
        g_string_append(out, "</g>\n");
    }
    g_string_append(out, "</svg>\n");
    return g_string_free_to_bytes(g_steal_pointer(&out));
}
