#include "ui/gallery/pictures.h"

#include "core/file/lecture.h"
#include "core/study/request.h"
#include "ui/model/work/work-queue.h"
#include "ui/plot/options.h"

#include <math.h>

enum {
    MARGIN = 8,
    OVERHANG = 5, /* of the marks at the ends of an interval */
};

struct RitzPictures {
    RitzWorkQueue *queue;
    GCancellable *cancel;
    RitzPictureDone done;
    gpointer owner;
};

typedef struct {
    const RitzExample *example;
    RitzTheme theme;
    int scale;
    GCancellable *cancel;
    cairo_surface_t *image; /* NULL until it is drawn */
} Order;

static gboolean is_colour_bar(const RitzFrame *frame)
{
    return (frame->flags & RITZ_FRAME_Y_ON_RIGHT) != 0;
}

/* Labels are too small to read here, so all that lies outside the frames is left out. */
static void clip_to_frames(const RitzLayout *layout, cairo_t *cr)
{
    for (gsize i = 0; i < layout->frame_count; i++) {
        const RitzRect area = layout->frames[i].area;
        if (!is_colour_bar(&layout->frames[i]))
            cairo_rectangle(cr, area.x - OVERHANG, area.y - 1, area.width + 2 * OVERHANG,
                            area.height + 2);
    }
    cairo_clip(cr);
}

static graphene_rect_t solution_area(const RitzLayout *layout)
{
    graphene_rect_t all = GRAPHENE_RECT_INIT(0, 0, (float)layout->width, (float)layout->height);
    for (gsize i = 0; i < layout->frame_count; i++) {
        const RitzRect area = layout->frames[i].area;
        const graphene_rect_t own =
            GRAPHENE_RECT_INIT((float)area.x, (float)area.y, (float)area.width, (float)area.height);
        if (i == 0)
            all = own;
        else if (!is_colour_bar(&layout->frames[i]))
            graphene_rect_union(&all, &own, &all);
    }
    return all;
}

static cairo_surface_t *draw(const RitzPlot *plot, int scale)
{
    const graphene_rect_t area = solution_area(&plot->layout);
    const double width = area.size.width, height = area.size.height;
    const double fit = fmin((RITZ_PICTURE_WIDTH - 2 * MARGIN) / width,
                            (RITZ_PICTURE_HEIGHT - 2 * MARGIN) / height);
    cairo_surface_t *image = cairo_image_surface_create(
        CAIRO_FORMAT_ARGB32, scale * RITZ_PICTURE_WIDTH, scale * RITZ_PICTURE_HEIGHT);
    cairo_t *cr = cairo_create(image);
    cairo_scale(cr, scale, scale);
    cairo_translate(cr, (RITZ_PICTURE_WIDTH - fit * width) / 2,
                    (RITZ_PICTURE_HEIGHT - fit * height) / 2);
    cairo_scale(cr, fit, fit);
    cairo_translate(cr, -area.origin.x, -area.origin.y);
    clip_to_frames(&plot->layout, cr);
    ritz_plot_draw(plot, cr, RITZ_LAYER_DATA);
    cairo_destroy(cr);
    cairo_surface_flush(image);
    return image;
}

static void make_picture(gpointer work)
{
    static const RitzSize plot_size = {290, 215}; /* its frame is a little larger than a picture */
    Order *order = work;
    if (g_cancellable_is_cancelled(order->cancel))
        return;
    g_autoptr(RitzSource) example = ritz_example_source(order->example);
    const RitzSource *source =
        ritz_source_is_lecture(example) ? ritz_lecture_slide(example, 0) : example;
    g_autoptr(RitzRequest) request = ritz_request_new(source, 0, (RitzExtras){0});
    request->brief = TRUE;
    g_set_object(&request->cancel, order->cancel);
    g_set_object(&request->cancel_target, order->cancel);
    ritz_request_solve(request);
    if (request->error)
        return;
    RitzView view = ritz_options_read(source, request->scene).view;
    view.still = TRUE;
    if (view.components == RITZ_COMPONENTS_ALL && ritz_is_parametric(request->scene->problem))
        view.components = RITZ_COMPONENTS_CURVE;
    view.all_modes &= request->scene->problem->modes > 1;
    view.node_handles = view.coefficient_handles = FALSE;
    g_autoptr(RitzPlot) plot = ritz_plot_new(RITZ_FIGURE_SOLUTION, request->scene, &view,
                                             (RitzStyle){order->theme, 1}, plot_size, NULL);
    order->image = draw(plot, order->scale);
}

static void free_order(gpointer work)
{
    Order *order = work;
    g_clear_pointer(&order->image, cairo_surface_destroy);
    g_object_unref(order->cancel);
    g_free(order);
}

static GdkTexture *texture_of(cairo_surface_t *image)
{
    const int height = cairo_image_surface_get_height(image);
    const gsize stride = (gsize)cairo_image_surface_get_stride(image);
    g_autoptr(GBytes) bytes =
        g_bytes_new(cairo_image_surface_get_data(image), stride * (gsize)height);
    return gdk_memory_texture_new(cairo_image_surface_get_width(image), height, GDK_MEMORY_DEFAULT,
                                  bytes, stride);
}

static void deliver(gpointer owner, gpointer work)
{
    const RitzPictures *pictures = owner;
    const Order *order = work;
    if (order->image && !g_cancellable_is_cancelled(order->cancel) &&
        cairo_surface_status(order->image) == CAIRO_STATUS_SUCCESS) {
        g_autoptr(GdkTexture) picture = texture_of(order->image);
        pictures->done(pictures->owner, order->example, picture);
    }
    free_order(work);
}

RitzPictures *ritz_pictures_new(RitzPictureDone done, gpointer owner)
{
    g_return_val_if_fail(done, NULL);
    static const RitzWorkQueueKind kind = {make_picture, deliver, free_order, .low_priority = TRUE};
    RitzPictures *pictures = g_new(RitzPictures, 1);
    *pictures =
        (RitzPictures){ritz_work_queue_new(&kind, pictures), g_cancellable_new(), done, owner};
    return pictures;
}

void ritz_pictures_free(RitzPictures *pictures)
{
    g_return_if_fail(pictures);
    g_cancellable_cancel(pictures->cancel);
    ritz_work_queue_free(pictures->queue);
    g_object_unref(pictures->cancel);
    g_free(pictures);
}

void ritz_pictures_ask(RitzPictures *pictures, const RitzExample *example, RitzTheme theme,
                       int scale)
{
    g_return_if_fail(pictures && example && scale > 0);
    Order *order = g_new(Order, 1);
    *order = (Order){example, theme, scale, g_object_ref(pictures->cancel), NULL};
    ritz_work_queue_push(pictures->queue, order);
}

void ritz_pictures_cancel(RitzPictures *pictures)
{
    g_return_if_fail(pictures);
    g_cancellable_cancel(pictures->cancel);
    g_object_unref(pictures->cancel);
    pictures->cancel = g_cancellable_new();
}
