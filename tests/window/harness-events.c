/* Real pointer and key events, from xdotool. */
#include "tests/window/harness.h"

#include <gdk/x11/gdkx.h>
#include <math.h>

enum {
    DRAG_STEPS = 8
};

static void ended(GObject *process, GAsyncResult *result, gpointer done)
{
    g_assert_true(g_subprocess_wait_check_finish(G_SUBPROCESS(process), result, NULL));
    *(gboolean *)done = TRUE;
}

static void raise_flag(gpointer flag)
{
    *(gboolean *)flag = TRUE;
}

/* A frame that begins between a press and its release may ask the server for the buttons, find
 * that one up, and drop the click. No hand is so quick; ours gets no frame until it has let go. */
static gboolean lets_go(const char *const *argv)
{
    return g_strv_contains(argv, "click") || g_strv_contains(argv, "mouseup");
}

/* Comes back when the events have reached GTK. */
static void run(const char *const *argv)
{
    gboolean done = FALSE, handled = FALSE;
    g_autoptr(GSubprocess) process = desktop_spawn(argv, G_SUBPROCESS_FLAGS_NONE);
    if (lets_go(argv))
        g_assert_true(g_subprocess_wait(process, NULL, NULL));
    g_subprocess_wait_check_async(process, NULL, ended, &done);
    WAIT_UNTIL(done);
    gdk_display_sync(gdk_display_get_default());
    g_timeout_add_once(0, raise_flag, &handled);
    WAIT_UNTIL(handled && !XPending(gdk_x11_display_get_xdisplay(gdk_display_get_default())));
}

void harness_xdotool(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *command = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *line = g_strconcat("xdotool ", command, NULL);
    g_auto(GStrv) argv = g_strsplit(line, " ", -1);
    run((const char *const *)argv);
}

static gboolean count_frame(G_GNUC_UNUSED GtkWidget *widget, G_GNUC_UNUSED GdkFrameClock *clock,
                            gpointer frames)
{
    return ++*(int *)frames < 2;
}

/* Between two ticks lies a whole layout. */
static void await_layout(GtkWidget *widget)
{
    int frames = 0;
    gtk_widget_add_tick_callback(widget, count_frame, &frames, NULL);
    WAIT_UNTIL(frames == 2);
}

static char *move_command(GtkWidget *widget, double x, double y)
{
    GtkNative *native = gtk_widget_get_native(widget);
    double shadow_x = 0, shadow_y = 0;
    gtk_native_get_surface_transform(native, &shadow_x, &shadow_y);
    g_assert_true(gtk_widget_translate_coordinates(widget, GTK_WIDGET(native), x, y, &x, &y));

    Display *display = gdk_x11_display_get_xdisplay(gdk_display_get_default());
    const int scale = gtk_widget_get_scale_factor(widget);
    int root_x = 0, root_y = 0;
    Window child = None;
    XTranslateCoordinates(display, gdk_x11_surface_get_xid(gtk_native_get_surface(native)),
                          DefaultRootWindow(display), (int)lround((x + shadow_x) * scale),
                          (int)lround((y + shadow_y) * scale), &root_x, &root_y, &child);
    return g_strdup_printf("mousemove %d %d", MAX(root_x, 0), MAX(root_y, 0));
}

void harness_move(GtkWidget *widget, double x, double y)
{
    g_autofree char *command = move_command(widget, x, y);
    harness_xdotool("%s", command);
    await_layout(GTK_WIDGET(gtk_widget_get_native(widget))); /* motion waits for the next frame */
}

void harness_press(void)
{
    harness_xdotool("mousedown 1");
}

void harness_release(void)
{
    harness_xdotool("mouseup 1");
}

static void scroll_into_view(GtkWidget *widget)
{
    await_layout(widget);
    GtkWidget *viewport = gtk_widget_get_ancestor(widget, GTK_TYPE_VIEWPORT);
    graphene_rect_t bounds;
    if (!viewport || gtk_widget_get_native(viewport) != gtk_widget_get_native(widget) ||
        !gtk_widget_compute_bounds(widget, viewport, &bounds))
        return;
    GtkAdjustment *adjustment = gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(viewport));
    const double value = gtk_adjustment_get_value(adjustment), top = value + bounds.origin.y;
    gtk_adjustment_clamp_page(adjustment, top, top + bounds.size.height);
    if (gtk_adjustment_get_value(adjustment) != value)
        await_layout(widget);
}

void harness_click(GtkWidget *widget)
{
    g_assert_nonnull(widget);
    scroll_into_view(widget);
    /* The move comes first, to put away any tooltip that would take the click, and it is repeated
     * while the widget is still finding its place. */
    g_autofree char *aimed = NULL;
    while (TRUE) {
        const double x = gtk_widget_get_width(widget) / 2.0,
                     y = gtk_widget_get_height(widget) / 2.0;
        g_autofree char *command = move_command(widget, x, y);
        if (g_strcmp0(command, aimed) == 0)
            break;
        g_free(aimed);
        aimed = g_steal_pointer(&command);
        harness_move(widget, x, y);
    }
    /* A hand is never quite still, and after a popover GTK needs that to know where it is. */
    harness_xdotool("mousemove_relative 1 0 mousedown 1 mouseup 1");
}

void harness_drag(GtkWidget *widget, double from_x, double from_y, double to_x, double to_y)
{
    scroll_into_view(widget);
    harness_move(widget, from_x, from_y);
    harness_press();
    for (int step = 1; step <= DRAG_STEPS; step++)
        harness_move(widget, from_x + (to_x - from_x) * step / DRAG_STEPS,
                     from_y + (to_y - from_y) * step / DRAG_STEPS);
    harness_release();
}

void harness_key(const char *keys)
{
    harness_xdotool("key %s", keys);
}

void harness_type(const char *text)
{
    run((const char *[]){"xdotool", "type", "--delay", "4", "--", text, NULL});
}

void harness_retype(GtkWidget *widget, const char *text)
{
    GtkWidget *entry = harness_find_text(widget);
    harness_click(entry);
    WAIT_UNTIL(gtk_widget_is_focus(entry));
    harness_key(*text ? "ctrl+a" : "ctrl+a BackSpace");
    if (*text)
        harness_type(text);
    WAIT_UNTIL(g_str_equal(harness_text(entry), text));
}

void harness_choose(GtkWidget *button, const char *item)
{
    harness_click(button);
    WAIT_UNTIL(harness_find_type(button, GTK_TYPE_POPOVER));
    harness_click(harness_label(item));
    if (GTK_IS_DROP_DOWN(button))
        WAIT_UNTIL(!harness_find_type(button, GTK_TYPE_POPOVER));
}

void harness_resize(RitzWindow *window, int width, int height)
{
    GtkWidget *widget = GTK_WIDGET(window);
    GdkSurface *surface = gtk_native_get_surface(GTK_NATIVE(window));
    const int scale = gtk_widget_get_scale_factor(widget);
    harness_xdotool("windowsize %lu %d %d", gdk_x11_surface_get_xid(surface), width * scale,
                    height * scale);
    WAIT_UNTIL(gdk_surface_get_width(surface) == width &&
               gdk_surface_get_height(surface) == height);
    harness_settle(window);
}
