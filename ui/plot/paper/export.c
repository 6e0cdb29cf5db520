#include "ui/plot/paper/export.h"

#include "core/base/error.h"
#include "core/base/saving/replace.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n-lib.h>
#include <string.h>

/* Pixels of an image to a point. */
#define RESOLUTION 3.0

gboolean ritz_image_format_for(const char *filename, RitzImageFormat *format, GError **error)
{
    static const char *const endings[] = {
        [RITZ_IMAGE_SVG] = ".svg", [RITZ_IMAGE_PDF] = ".pdf", [RITZ_IMAGE_PNG] = ".png"};
    const char *ending = strrchr(filename, '.');
    for (gsize i = 0; ending && i < G_N_ELEMENTS(endings); i++) {
        if (g_ascii_strcasecmp(ending, endings[i]) == 0) {
            *format = (RitzImageFormat)i;
            return TRUE;
        }
    }
    g_autofree char *shown = g_filename_display_basename(filename);
    return ritz_fail(error, RITZ_ERROR_INPUT,
                     _("The name “%s” does not say what kind of picture to make. End it with "
                       ".svg, .pdf or .png."),
                     shown);
}

static RitzPlot *new_plot(const RitzExport *figure)
{
    RitzView view = figure->view;
    view.still = TRUE;
    view.corner = (RitzSize){0};
    view.dragging = view.node_handles = view.coefficient_handles = FALSE;
    RitzSize size = figure->size;
    if (!(size.width > 0 && size.height > 0))
        size = (RitzSize){600, 400};
    return ritz_plot_new(figure->kind, figure->scene, &view, (RitzStyle){RITZ_THEME_PRINT, 1}, size,
                         NULL);
}

static void draw_on(const RitzPlot *plot, cairo_surface_t *surface, double scale)
{
    cairo_t *cr = cairo_create(surface);
    cairo_scale(cr, scale, scale);
    ritz_plot_draw(plot, cr, RITZ_LAYER_BACKDROP | RITZ_LAYER_DATA);
    cairo_destroy(cr);
}

static cairo_surface_t *new_image(const RitzPlot *plot)
{
    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)(RESOLUTION * plot->layout.width),
                                   (int)(RESOLUTION * plot->layout.height));
    draw_on(plot, image, RESOLUTION);
    cairo_surface_flush(image);
    return image;
}

cairo_surface_t *ritz_export_image(const RitzExport *figure)
{
    g_autoptr(RitzPlot) plot = new_plot(figure);
    return new_image(plot);
}

static cairo_status_t collect(void *closure, const unsigned char *data, unsigned int length)
{
    g_string_append_len(closure, (const char *)data, length);
    return CAIRO_STATUS_SUCCESS;
}

/* The name of the document, without the control characters that XML forbids. */
static char *title_of(const RitzPlot *plot)
{
    GString *title = g_string_new(NULL);
    const char *text = *plot->layout.heading ? plot->layout.heading : plot->layout.title;
    for (; *text; text = g_utf8_next_char(text)) {
        const gunichar c = g_utf8_get_char(text);
        g_string_append_unichar(title, g_unichar_iscntrl(c) || (c & 0xfffe) == 0xfffe ? ' ' : c);
    }
    return g_string_free(title, FALSE);
}

/* Cairo turns letters into outlines, so the words are given once more for search and for readers.
 */
static void describe_svg(GString *svg, const RitzPlot *plot, const char *title)
{
    const char *root = strstr(svg->str, "<svg");
    const char *end = root ? strchr(root, '>') : NULL;
    if (!end)
        return;
    g_autofree char *summary = ritz_plot_summary(plot);
    g_autofree char *words =
        g_markup_printf_escaped("\n<title>%s</title>\n<desc>%s</desc>", title, summary);
    g_string_insert(svg, end + 1 - svg->str, words);
}

static cairo_status_t write_plot(const RitzPlot *plot, RitzImageFormat format, GString *out)
{
    if (format == RITZ_IMAGE_PNG) {
        cairo_surface_t *image = new_image(plot);
        const cairo_status_t status = cairo_surface_write_to_png_stream(image, collect, out);
        cairo_surface_destroy(image);
        return status;
    }
    const double width = plot->layout.width, height = plot->layout.height;
    g_autofree char *title = title_of(plot);
    cairo_surface_t *surface =
        format == RITZ_IMAGE_PDF ? cairo_pdf_surface_create_for_stream(collect, out, width, height)
                                 : cairo_svg_surface_create_for_stream(collect, out, width, height);
    if (format == RITZ_IMAGE_PDF)
        cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, title);
    else
        cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PT);
    draw_on(plot, surface, 1);
    cairo_surface_finish(surface);
    const cairo_status_t status = cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    if (format == RITZ_IMAGE_SVG)
        describe_svg(out, plot, title);
    return status;
}

GBytes *ritz_export_bytes(const RitzExport *figure, RitzImageFormat format, GError **error)
{
    g_return_val_if_fail(format <= RITZ_IMAGE_PNG, NULL);
    g_autoptr(RitzPlot) plot = new_plot(figure);
    if (*plot->layout.notice) {
        ritz_fail(error, RITZ_ERROR_UNSOLVABLE, "%s", plot->layout.notice);
        return NULL;
    }
    g_autoptr(GString) out = g_string_new(NULL);
    const cairo_status_t status = write_plot(plot, format, out);
    if (status != CAIRO_STATUS_SUCCESS) {
        ritz_fail(error, RITZ_ERROR_MEMORY, _("The picture could not be drawn: %s."),
                  cairo_status_to_string(status));
        return NULL;
    }
    return g_string_free_to_bytes(g_steal_pointer(&out));
}

gboolean ritz_export_file(const RitzExport *figure, GFile *file, GError **error)
{
    g_autofree char *name = g_file_get_basename(file);
    RitzImageFormat format = RITZ_IMAGE_SVG;
    if (!ritz_image_format_for(name, &format, error))
        return FALSE;
    g_autoptr(GBytes) bytes = ritz_export_bytes(figure, format, error);
    if (!bytes)
        return FALSE;
    gsize size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    g_autoptr(GError) cause = NULL;
    return ritz_file_replace(file, data, size, &cause) ||
           ritz_fail(error, RITZ_ERROR_INPUT, _("The picture could not be saved (%s)."),
                     cause->message);
}
