/* The application, its windows, and waiting. */
#include "tests/window/harness.h"

#include "core/base/platform.h"
#include "core/base/setup.h"
#include "core/file/gallery.h"
#include "ui/window/application.h"

static GApplication *application;
static gint64 patience_seconds = 120;

#ifdef __SANITIZE_ADDRESS__
/* GLib drops its first table of 2048 quarks on purpose when it outgrows it. The table is the first
 * block of that size in the process, and a pointer to it keeps LeakSanitizer quiet about it. */
void __sanitizer_malloc_hook(const volatile void *block, size_t size);
__attribute__((no_sanitize_address)) void __sanitizer_malloc_hook(const volatile void *block,
                                                                  size_t size)
{
    static const volatile void *volatile quark_table;
    if (!quark_table && size == 2048 * sizeof(char *))
        quark_table = block;
}
#endif

void harness_init(int *argc, char ***argv)
{
    desktop_start();
    g_test_init(argc, argv, NULL);
    const char *patience = g_getenv("RITZ_TEST_PATIENCE");
    if (patience)
        patience_seconds = g_ascii_strtoll(patience, NULL, 10);
    ritz_platform_start();
    ritz_setup();
    application = G_APPLICATION(ritz_application_new());
    g_assert_true(g_application_register(application, NULL, NULL));
    /* Without an age for recent files, since GTK 4.8 leaks when it checks one. */
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE,
                 "gtk-recent-files-max-age", -1, "gtk-cursor-blink", FALSE, NULL);
}

int harness_run(void)
{
    const int status = g_test_run();
    g_clear_object(&application);
    desktop_stop();
    return status;
}

void harness_turn(gint64 since, const char *awaited, const char *place)
{
    if (g_get_monotonic_time() - since > patience_seconds * G_USEC_PER_SEC) {
        harness_screenshot(NULL, "timeout");
        g_error("%s: waited in vain for %s", place, awaited);
    }
    if (!g_main_context_iteration(NULL, FALSE))
        g_usleep(2000);
}

static void raise_flag(gboolean *flag)
{
    *flag = TRUE;
}

static void await_paint(GtkWidget *window)
{
    g_autoptr(GdkFrameClock) clock = g_object_ref(gtk_widget_get_frame_clock(window));
    gboolean painted = FALSE;
    const gulong handler =
        g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(raise_flag), &painted);
    gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
    WAIT_UNTIL(painted);
    g_signal_handler_disconnect(clock, handler);
}

void harness_settle(RitzWindow *window)
{
    RitzWorker *worker = ritz_window_get_model(window)->worker;
    gdk_display_sync(gdk_display_get_default());
    await_paint(GTK_WIDGET(window));
    WAIT_UNTIL(ritz_worker_is_settled(worker));
    await_paint(GTK_WIDGET(window));
}

RitzWindow *harness_open(const char *path)
{
    g_autoptr(GFile) file = path ? g_file_new_for_path(path) : NULL;
    if (file)
        g_application_open(application, &file, 1, "");
    else
        g_application_activate(application);
    GtkWindow *window = gtk_application_get_windows(GTK_APPLICATION(application))->data;
    WAIT_UNTIL(gtk_widget_get_mapped(GTK_WIDGET(window)) &&
               gtk_widget_get_width(GTK_WIDGET(window)));
    harness_settle(RITZ_WINDOW(window));
    WAIT_UNTIL(gtk_window_is_active(window) || harness_find("heading_label"));
    return RITZ_WINDOW(window);
}

void harness_close(RitzWindow *window)
{
    gpointer worker = NULL;
    g_set_weak_pointer(&worker, ritz_window_get_model(window)->worker);
    gtk_window_destroy(GTK_WINDOW(window));
    WAIT_UNTIL(!worker);
}

typedef struct {
    void (*run)(RitzWindow *window);
} Test;

static void run_test(gconstpointer test)
{
    RitzWindow *window = harness_open(NULL);
    gpointer worker = NULL;
    g_set_weak_pointer(&worker, ritz_window_get_model(window)->worker);
    ((const Test *)test)->run(window);
    if (g_list_find(gtk_application_get_windows(GTK_APPLICATION(application)), window))
        harness_close(window);
    WAIT_UNTIL(!worker);
}

void harness_add(const char *path, void (*test)(RitzWindow *window))
{
    static Test tests[64];
    static gsize count;
    g_assert_cmpuint(count, <, G_N_ELEMENTS(tests));
    tests[count].run = test;
    g_test_add_data_func(path, &tests[count++], run_test);
}

void harness_load(RitzWindow *window, const char *text)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(RitzSource) source = ritz_source_read(text, strlen(text), &error);
    g_assert_no_error(error);
    ritz_document_replace(ritz_window_get_model(window)->document, source, NULL);
    harness_settle(window);
}

void harness_load_example(RitzWindow *window, const char *name)
{
    const RitzExample *example = ritz_example_find(name);
    g_assert_nonnull(example);
    harness_load(window, example->text);
}

void harness_screenshot(RitzWindow *window, const char *name)
{
    const char *folder = g_getenv("RITZ_SCREENSHOTS");
    if (!folder)
        return;
    if (window)
        harness_settle(window);
    gdk_display_sync(gdk_display_get_default());
    g_autofree char *path = g_strdup_printf("%s/%s.png", folder, name);
    g_autoptr(GSubprocess) camera = desktop_spawn(
        (const char *[]){"import", "-silent", "-window", "root", "-trim", path, NULL}, 0);
    g_assert_true(g_subprocess_wait_check(camera, NULL, NULL));
}

const char *harness_entry(RitzWindow *window, const char *section, const char *key)
{
    return ritz_document_get(ritz_window_get_model(window)->document, section, key);
}

const RitzScene *harness_scene(RitzWindow *window)
{
    harness_settle(window);
    g_assert_no_error(ritz_worker_get_error(ritz_window_get_model(window)->worker));
    return ritz_worker_get_scene(ritz_window_get_model(window)->worker);
}

double harness_value_at(RitzWindow *window, double x)
{
    const RitzSolution *solution = ritz_scene_focus(harness_scene(window), 0)->result->solution;
    double y = 0;
    ritz_line_evaluate(solution->space->lines[0], solution->coefficients, 0, &x, 1, &y);
    return y;
}
