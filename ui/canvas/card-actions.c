#include "core/base/saving/replace.h"
#include "ui/canvas/card.h"
#include "ui/plot/paper/export.h"
#include "ui/view/save-dialog.h"

#include <glib/gi18n-lib.h>

static RitzCanvas *canvas_of(GtkWidget *card)
{
    return ritz_card_get_canvas(RITZ_CARD(card));
}

static RitzExport figure_of(GtkWidget *card)
{
    RitzExport figure = {.kind = ritz_canvas_get_kind(canvas_of(card)),
                         .scene = ritz_view_model_of(card)->scene,
                         .view = ritz_canvas_get_view(canvas_of(card))};
    figure.view.node_handles = figure.view.coefficient_handles = FALSE;
    return figure;
}

static void enlarge(GtkWidget *card, G_GNUC_UNUSED const char *action,
                    G_GNUC_UNUSED GVariant *parameter)
{
    gtk_widget_grab_focus(GTK_WIDGET(canvas_of(card)));
    gtk_widget_activate_action(card, "results.enlarged", "s",
                               ritz_figure_name(ritz_canvas_get_kind(canvas_of(card))));
}

static void reset(GtkWidget *card, G_GNUC_UNUSED const char *action,
                  G_GNUC_UNUSED GVariant *parameter)
{
    gtk_widget_grab_focus(GTK_WIDGET(canvas_of(card)));
    ritz_canvas_reset_zoom(canvas_of(card));
}

/* Takes an ARGB32 image; NULL if the image is in error. */
static GdkTexture *texture_from(cairo_surface_t *image)
{
    if (cairo_surface_status(image) != CAIRO_STATUS_SUCCESS) {
        cairo_surface_destroy(image);
        return NULL;
    }
    cairo_surface_flush(image);
    const int height = cairo_image_surface_get_height(image);
    const gsize stride = (gsize)cairo_image_surface_get_stride(image);
    g_autoptr(GBytes) pixels =
        g_bytes_new_with_free_func(cairo_image_surface_get_data(image), stride * (gsize)height,
                                   (GDestroyNotify)cairo_surface_destroy, image);
    return gdk_memory_texture_new(cairo_image_surface_get_width(image), height, GDK_MEMORY_DEFAULT,
                                  pixels, stride);
}

static void copy(GtkWidget *card, G_GNUC_UNUSED const char *action,
                 G_GNUC_UNUSED GVariant *parameter)
{
    const RitzExport figure = figure_of(card);
    g_autoptr(GdkTexture) texture = texture_from(ritz_export_image(&figure));
    if (texture)
        gdk_clipboard_set_texture(gtk_widget_get_clipboard(card), texture);
    ritz_view_model_notify(ritz_view_model_of(card), "%s",
                           texture ? _("The figure was copied.")
                                   : _("The figure could not be copied."));
}

static void save(GtkWidget *card, GFile *file, const char *ending);

static const RitzSaveKind figure_files = {
    .title = N_("Export the Figure"), .endings = {".svg", ".pdf", ".png"}, .chosen = save};

static void save(GtkWidget *card, GFile *file, const char *ending)
{
    const RitzExport figure = figure_of(card);
    g_autoptr(GError) error = NULL;
    RitzImageFormat format = RITZ_IMAGE_SVG;
    ritz_image_format_for(ending, &format, NULL);
    g_autoptr(GBytes) bytes = ritz_export_bytes(&figure, format, &error);
    /* A figure that cannot be drawn is no better off under another name. */
    if (!bytes ||
        ritz_file_replace(file, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), &error))
        ritz_view_model_notify_saved(ritz_view_model_of(card), file, error);
    else
        ritz_save_dialog_retry(card, &figure_files, file, ending, error);
}

static void export(GtkWidget *card, G_GNUC_UNUSED const char *action, GVariant *ending)
{
    g_autofree char *name = g_strconcat(ritz_figure_name(ritz_canvas_get_kind(canvas_of(card))),
                                        ".", g_variant_get_string(ending, NULL), NULL);
    ritz_save_dialog_show(card, &figure_files, NULL, name);
}

static void animate(GtkWidget *card, G_GNUC_UNUSED const char *action,
                    G_GNUC_UNUSED GVariant *parameter)
{
    ritz_card_export_animation(RITZ_CARD(card));
}

void ritz_card_install_actions(GtkWidgetClass *widget_class)
{
    gtk_widget_class_install_action(widget_class, "figure.enlarge", NULL, enlarge);
    gtk_widget_class_install_action(widget_class, "figure.reset", NULL, reset);
    gtk_widget_class_install_action(widget_class, "figure.copy", NULL, copy);
    gtk_widget_class_install_action(widget_class, "figure.export", "s", export);
    gtk_widget_class_install_action(widget_class, "figure.animate", NULL, animate);
    /* A menu names the key that was bound last. */
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_KP_Enter, 0, "figure.enlarge", NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Return, 0, "figure.enlarge", NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_c, GDK_CONTROL_MASK, "figure.copy",
                                        NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_e, GDK_CONTROL_MASK, "figure.export",
                                        "s", "svg");
}
