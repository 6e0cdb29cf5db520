/* The floor of start-up: an empty libadwaita window of our size. It prints a line once painted. */
#include <adwaita.h>

static void painted(GdkFrameClock *clock)
{
    g_signal_handlers_disconnect_by_func(clock, painted, NULL);
    g_print("painted\n");
}

static void activate(GtkApplication *application)
{
    GtkWidget *window = adw_application_window_new(application);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_append(GTK_BOX(box), adw_header_bar_new());
    adw_application_window_set_content(ADW_APPLICATION_WINDOW(window), box);
    gtk_window_set_default_size(GTK_WINDOW(window), 1280, 800);
    gtk_window_present(GTK_WINDOW(window));
    g_signal_connect_after(gtk_widget_get_frame_clock(window), "after-paint", G_CALLBACK(painted),
                           NULL);
}

int main(int argc, char **argv)
{
    g_autoptr(AdwApplication) application = adw_application_new(NULL, G_APPLICATION_NON_UNIQUE);
    g_signal_connect(application, "activate", G_CALLBACK(activate), NULL);
    return g_application_run(G_APPLICATION(application), argc, argv);
}
