/* From a plot to the screen, keeping the layers that have not changed. */
#include "ui/canvas/canvas-private.h"

#include <math.h>

/* Pixel for pixel: at a fractional scale the widget may begin between two of them. */
static void copy_onto(cairo_t *cr, cairo_surface_t *image)
{
    cairo_save(cr);
    cairo_set_operator(cr, CAIRO_OPERATOR_SOURCE);
    cairo_set_source_surface(cr, image, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_NEAREST);
    cairo_paint(cr);
    cairo_restore(cr);
}

/* A new image of some layers, drawn over a copy of `under` if that is not NULL. */
static cairo_surface_t *paint(RitzCanvas *self, cairo_surface_t *under, RitzLayers layers)
{
    GtkWidget *widget = GTK_WIDGET(self);
    const double scale = self->scale;
    cairo_surface_t *image = cairo_image_surface_create(
        CAIRO_FORMAT_ARGB32, (int)ceil(scale * gtk_widget_get_width(widget)),
        (int)ceil(scale * gtk_widget_get_height(widget)));
    cairo_surface_set_device_scale(image, scale, scale);
    cairo_t *cr = cairo_create(image);
    if (under)
        copy_onto(cr, under);
    ritz_plot_draw(self->plot, cr, layers);
    cairo_destroy(cr);
    return image;
}

/* Not a texture: GTK 4.8's cairo renderer converts one pixel by pixel each time it is drawn, which
 * takes longer than all the rest of a frame. Curves that are drawn once go straight into the node,
 * which saves four passes over the pixels. Under a moving pointer they are kept as an image, and
 * so are maps, which have to know their resolution. */
static GskRenderNode *picture_of(RitzCanvas *self, const graphene_rect_t *bounds, gboolean whole)
{
    const RitzLayers layers = RITZ_LAYER_DATA | (whole ? RITZ_LAYER_OVERLAY : 0);
    const gboolean straight = whole && self->plot->scene->problem->symbols.dimension == 1;
    cairo_surface_t *image =
        straight ? cairo_surface_reference(self->backdrop) : paint(self, self->backdrop, layers);
    GskRenderNode *node = gsk_cairo_node_new(bounds);
    cairo_t *cr = gsk_cairo_node_get_draw_context(node);
    copy_onto(cr, image);
    if (straight)
        ritz_plot_draw(self->plot, cr, layers);
    cairo_destroy(cr);
    cairo_surface_destroy(image);
    return node;
}

void ritz_canvas_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    RitzCanvas *self = RITZ_CANVAS(widget);
    if (!ritz_canvas_get_plot(self))
        return;
    const graphene_rect_t bounds = GRAPHENE_RECT_INIT(0, 0, (float)gtk_widget_get_width(widget),
                                                      (float)gtk_widget_get_height(widget));
    ritz_canvas_view_pointer(self, &self->plot->view);
    const gboolean whole = !self->pointing && self->lit.kind == RITZ_HIT_NOTHING;
    if (!self->backdrop)
        self->backdrop = paint(self, NULL, RITZ_LAYER_BACKDROP);
    if (!self->picture || self->picture_whole != whole) {
        g_clear_pointer(&self->picture, gsk_render_node_unref);
        self->picture = picture_of(self, &bounds, whole);
        self->picture_whole = whole;
    }

    gtk_snapshot_append_node(snapshot, self->picture);
    if (!whole) {
        cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &bounds);
        ritz_plot_draw(self->plot, cr, RITZ_LAYER_OVERLAY);
        cairo_destroy(cr);
    }
}
