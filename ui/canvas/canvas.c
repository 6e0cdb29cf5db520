#include "ui/canvas/canvas-private.h"

#include <glib/gi18n-lib.h>
#include <math.h>

G_DEFINE_FINAL_TYPE(RitzCanvas, ritz_canvas, RITZ_TYPE_VIEW_WIDGET)

static guint lit_signal, zoomed_signal;

static void invalidate(RitzCanvas *self)
{
    self->stale = TRUE;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void ritz_canvas_set_kind(RitzCanvas *self, RitzFigureKind kind)
{
    g_return_if_fail(RITZ_IS_CANVAS(self) && kind < RITZ_FIGURE_COUNT);
    self->kind = kind;
}

RitzFigureKind ritz_canvas_get_kind(RitzCanvas *self)
{
    g_return_val_if_fail(RITZ_IS_CANVAS(self), RITZ_FIGURE_COUNT);
    return self->kind;
}

void ritz_canvas_set_corner(RitzCanvas *self, RitzSize corner)
{
    g_return_if_fail(RITZ_IS_CANVAS(self));
    if (corner.width == self->corner.width && corner.height == self->corner.height)
        return;
    self->corner = corner;
    invalidate(self);
}

/* Whether the scene still has what was lit in an earlier one. */
static gboolean exists(RitzHit hit, const RitzScene *scene)
{
    if (!scene || hit.track >= scene->track_count || !scene->tracks[hit.track].result)
        return FALSE;
    const RitzSolution *solution = scene->tracks[hit.track].result->solution;
    if (hit.kind == RITZ_HIT_NODE)
        return solution->space->lines[0] && hit.index < solution->space->cells;
    return MAX(hit.index, hit.column) < solution->unknowns;
}

static void add_pointer(RitzCanvas *self, RitzView *view)
{
    view->lit = ritz_canvas_get_lit(self);
    view->pointing = self->pointing;
    view->time = self->time;
    view->crosshair =
        self->pointing && !view->vibrating && !view->node_handles && !view->coefficient_handles;
    view->pointer_x = self->pointer_x;
    view->pointer_y = self->pointer_y;
}

RitzView ritz_canvas_get_view(RitzCanvas *self)
{
    g_return_val_if_fail(RITZ_IS_CANVAS(self), (RitzView){0});
    RitzViewModel *model = ritz_view_model_of(self);
    RitzView view =
        ritz_options_view(&model->options, ritz_document_get_source(model->document), self->kind);
    view.vibrating &= self->ticker != 0;
    view.dragging = model->dragging;
    add_pointer(self, &view);
    return view;
}

static RitzPlot *plot_of(RitzCanvas *self, RitzView view)
{
    RitzViewModel *model = ritz_view_model_of(self);
    const RitzSize size = {gtk_widget_get_width(GTK_WIDGET(self)),
                           gtk_widget_get_height(GTK_WIDGET(self))};
    view.corner = self->corner;
    return ritz_plot_new(self->kind, model->scene, &view, model->style, size, self->plot);
}

static void describe(RitzCanvas *self)
{
    g_autofree char *summary = ritz_plot_summary(self->plot);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _(self->plot->figure->title),
                                   GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, summary, -1);
}

/* Plots are made only when they are wanted, so a hidden page and a skipped n cost nothing. */
const RitzPlot *ritz_canvas_get_plot(RitzCanvas *self)
{
    g_return_val_if_fail(RITZ_IS_CANVAS(self), NULL);
    RitzViewModel *model = ritz_view_model_of(self);
    if (!model || !model->scene || gtk_widget_get_width(GTK_WIDGET(self)) == 0 ||
        gtk_widget_get_height(GTK_WIDGET(self)) == 0)
        return NULL;
    if (!self->stale)
        return self->plot;

    RitzPlot *plot = plot_of(self, ritz_canvas_get_view(self));
    g_autoptr(RitzPlot) old = self->plot;
    if (old && !ritz_layout_equal(&old->layout, &plot->layout))
        g_clear_pointer(&self->backdrop, cairo_surface_destroy);
    g_clear_pointer(&self->picture, gsk_render_node_unref);
    self->plot = plot;
    self->stale = FALSE;
    if (!plot->view.dragging)
        describe(self);
    return plot;
}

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

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    RitzCanvas *self = RITZ_CANVAS(widget);
    if (!ritz_canvas_get_plot(self))
        return;
    const graphene_rect_t bounds = GRAPHENE_RECT_INIT(0, 0, (float)gtk_widget_get_width(widget),
                                                      (float)gtk_widget_get_height(widget));
    add_pointer(self, &self->plot->view);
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

RitzHit ritz_canvas_get_lit(RitzCanvas *self)
{
    g_return_val_if_fail(RITZ_IS_CANVAS(self), (RitzHit){0});
    return exists(self->lit, ritz_view_model_of(self)->scene) ? self->lit : (RitzHit){0};
}

void ritz_canvas_set_lit(RitzCanvas *self, RitzHit lit)
{
    g_return_if_fail(RITZ_IS_CANVAS(self));
    if (lit.kind == self->lit.kind && lit.track == self->lit.track &&
        lit.index == self->lit.index && lit.column == self->lit.column)
        return;
    self->lit = lit;
    self->stale |= self->kind == RITZ_FIGURE_OVERLAP;
    gtk_widget_queue_draw(GTK_WIDGET(self));
    g_signal_emit(self, lit_signal, 0);
}

void ritz_canvas_point(RitzCanvas *self, gboolean pointing, double x, double y)
{
    if (pointing || self->pointing)
        gtk_widget_queue_draw(GTK_WIDGET(self));
    self->pointing = pointing;
    self->pointer_x = x;
    self->pointer_y = y;
}

const RitzFrame *ritz_canvas_frame_at(RitzCanvas *self, double x, double y)
{
    const RitzPlot *plot = ritz_canvas_get_plot(self);
    if (!plot || plot->layout.frame_count == 0)
        return NULL;
    const RitzFrame *frame = ritz_layout_frame_at(&plot->layout, x, y);
    frame = frame ? frame : &plot->layout.frames[0];
    return frame->flags & RITZ_FRAME_NO_ZOOM ? NULL : frame;
}

gboolean ritz_canvas_turns(RitzCanvas *self)
{
    const RitzPlot *plot = ritz_canvas_get_plot(self);
    return plot && plot->layout.frame_count > 0 && plot->layout.frames[0].flags & RITZ_FRAME_TURNS;
}

void ritz_canvas_turn(RitzCanvas *self, RitzAngles from, double right, double down)
{
    RitzViewModel *model = ritz_view_model_of(self);
    RitzOptions options = model->options;
    ritz_view_set_angles(&options.view, (RitzAngles){from.azimuth - (int)round(right),
                                                     from.elevation + (int)round(down)});
    g_autofree char *text = ritz_option_text(&options, RITZ_OPTION_ANGLES, model->scene);
    ritz_view_model_set_option(model, RITZ_OPTION_ANGLES, text);
}

static void set_zoom(RitzCanvas *self, RitzZoom zoom)
{
    ritz_view_model_set_zoom(ritz_view_model_of(self), self->kind, zoom);
    invalidate(self);
    g_signal_emit(self, zoomed_signal, 0);
}

gboolean ritz_canvas_is_zoomed(RitzCanvas *self)
{
    g_return_val_if_fail(RITZ_IS_CANVAS(self), FALSE);
    RitzViewModel *model = ritz_view_model_of(self);
    const RitzZoom zoom = model ? ritz_view_model_get_zoom(model, self->kind) : (RitzZoom){0};
    return ritz_range_valid(zoom.x) || ritz_range_valid(zoom.y);
}

void ritz_canvas_reset_zoom(RitzCanvas *self)
{
    g_return_if_fail(RITZ_IS_CANVAS(self));
    if (ritz_canvas_turns(self))
        ritz_view_model_set_option(ritz_view_model_of(self), RITZ_OPTION_ANGLES, NULL);
    set_zoom(self, (RitzZoom){0});
}

static gboolean is_as_wide(RitzRange range, const RitzAxis *axis)
{
    return fabs(ritz_axis_pixel(axis, range.high) - ritz_axis_pixel(axis, range.low)) >
           fabs(axis->to - axis->from) - 1;
}

/* Whether `zoom` shows as much as the frame does when it is not zoomed. */
static gboolean shows_all(RitzCanvas *self, gsize frame, RitzZoom zoom)
{
    RitzView view = ritz_canvas_get_view(self);
    view.zoom_x = view.zoom_y = (RitzRange){0};
    g_autoptr(RitzPlot) home = plot_of(self, view);
    return frame >= home->layout.frame_count ||
           (is_as_wide(zoom.x, &home->layout.frames[frame].x) &&
            is_as_wide(zoom.y, &home->layout.frames[frame].y));
}

void ritz_canvas_zoom(RitzCanvas *self, double x, double y, double x_factor, double y_factor)
{
    const RitzFrame *frame = ritz_canvas_frame_at(self, x, y);
    if (!frame)
        return;
    const RitzZoom zoom = {ritz_axis_zoom(&frame->x, x, x_factor),
                           ritz_axis_zoom(&frame->y, y, y_factor)};
    const gboolean out = x_factor * y_factor < 1;
    if (out && shows_all(self, (gsize)(frame - self->plot->layout.frames), zoom))
        ritz_canvas_reset_zoom(self);
    else
        set_zoom(self, zoom);
}

void ritz_canvas_pan(RitzCanvas *self, const RitzFrame *frame, double dx, double dy)
{
    set_zoom(self, (RitzZoom){ritz_axis_pan(&frame->x, dx), ritz_axis_pan(&frame->y, dy)});
}

static void update(GtkWidget *widget, RitzChange change, RitzViewModel *model)
{
    RitzCanvas *self = RITZ_CANVAS(widget);
    const RitzChange shown = RITZ_CHANGE_RESULTS | RITZ_CHANGE_OPTIONS | RITZ_CHANGE_STYLE |
                             RITZ_CHANGE_RELEASED |
                             (ritz_figure_needs_sweeps(self->kind) ? RITZ_CHANGE_SWEEPS : 0);
    if (change & RITZ_CHANGE_OPTIONS) {
        ritz_canvas_set_lit(self, (RitzHit){0});
        ritz_canvas_update_motion(self);
    }
    if (model->presenting && change & (RITZ_CHANGE_STYLE | RITZ_CHANGE_STATEMENT))
        ritz_canvas_forget_pointer(self);
    if (change & shown)
        invalidate(self);
}

/* A hidden canvas must not keep a scene of a million unknowns alive. */
static void drop_plot(RitzCanvas *self)
{
    g_clear_pointer(&self->plot, ritz_plot_free);
    g_clear_pointer(&self->backdrop, cairo_surface_destroy);
    g_clear_pointer(&self->picture, gsk_render_node_unref);
    invalidate(self);
}

static void unmap(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(ritz_canvas_parent_class)->unmap(widget);
    RITZ_CANVAS(widget)->pointing = FALSE;
    drop_plot(RITZ_CANVAS(widget));
}

static void follow_scale(RitzCanvas *self)
{
    const double scale = ritz_widget_scale(GTK_WIDGET(self));
    if (scale != self->scale)
        drop_plot(self);
    self->scale = scale;
}

static GdkSurface *surface_of(GtkWidget *widget)
{
    return gtk_native_get_surface(gtk_widget_get_native(widget));
}

static void realize(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(ritz_canvas_parent_class)->realize(widget);
    g_signal_connect_swapped(surface_of(widget), "notify", G_CALLBACK(follow_scale), widget);
    follow_scale(RITZ_CANVAS(widget));
}

static void unrealize(GtkWidget *widget)
{
    g_signal_handlers_disconnect_by_data(surface_of(widget), widget);
    GTK_WIDGET_CLASS(ritz_canvas_parent_class)->unrealize(widget);
}

static void size_allocate(GtkWidget *widget, int width, int height, G_GNUC_UNUSED int baseline)
{
    RitzCanvas *self = RITZ_CANVAS(widget);
    self->stale |=
        !self->plot || self->plot->layout.width != width || self->plot->layout.height != height;
}

static void dispose(GObject *object)
{
    drop_plot(RITZ_CANVAS(object));
    g_clear_pointer(&RITZ_CANVAS(object)->held_nodes, g_array_unref);
    G_OBJECT_CLASS(ritz_canvas_parent_class)->dispose(object);
}

static void ritz_canvas_class_init(RitzCanvasClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    RITZ_VIEW_WIDGET_CLASS(klass)->update = update;
    G_OBJECT_CLASS(klass)->dispose = dispose;
    widget_class->snapshot = snapshot;
    widget_class->size_allocate = size_allocate;
    widget_class->unmap = unmap;
    widget_class->realize = realize;
    widget_class->unrealize = unrealize;
    gtk_widget_class_set_css_name(widget_class, "canvas");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
    lit_signal = g_signal_new("lit", RITZ_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                              G_TYPE_NONE, 0);
    zoomed_signal = g_signal_new("zoomed", RITZ_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);
}

static void ritz_canvas_init(RitzCanvas *self)
{
    self->stale = TRUE;
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
    ritz_canvas_add_pointer(self);
    ritz_canvas_add_motion(self);
    ritz_canvas_add_keys(self);
}
