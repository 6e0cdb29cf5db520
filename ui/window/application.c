#include "ui/window/application.h"

#include "core/base/platform.h"
#include "ui/plot/drawing/fonts.h"
#include "ui/plot/drawing/text.h"
#include "ui/view/preferences.h"
#include "ui/window/window.h"

#include <glib/gi18n-lib.h>

struct _RitzApplication {
    AdwApplication parent_instance;
};

G_DEFINE_FINAL_TYPE(RitzApplication, ritz_application, ADW_TYPE_APPLICATION)

static void use_theme(GSimpleAction *action, const char *theme)
{
    const AdwColorScheme scheme = g_str_equal(theme, "light")    ? ADW_COLOR_SCHEME_FORCE_LIGHT
                                  : g_str_equal(theme, "dark")   ? ADW_COLOR_SCHEME_FORCE_DARK
                                  : ritz_platform_prefers_dark() ? ADW_COLOR_SCHEME_PREFER_DARK
                                                                 : ADW_COLOR_SCHEME_DEFAULT;
    adw_style_manager_set_color_scheme(adw_style_manager_get_default(), scheme);
    g_simple_action_set_state(action, g_variant_new_string(theme));
}

static void choose_theme(GSimpleAction *action, GVariant *value, G_GNUC_UNUSED gpointer data)
{
    const char *theme = g_variant_get_string(value, NULL);
    use_theme(action, theme);
    ritz_preference_set("theme", theme);
}

static void recall_theme(GSimpleAction *action)
{
    g_autofree char *theme = ritz_preference_get("theme");
    use_theme(action, theme ? theme : "system");
}

static void close_windows(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *value,
                          gpointer application)
{
    g_autoptr(GList) windows = g_list_copy(gtk_application_get_windows(application));
    for (const GList *link = windows; link; link = link->next)
        gtk_window_close(link->data);
}

static void index_icons(GTask *task, gpointer theme, G_GNUC_UNUSED gpointer data,
                        G_GNUC_UNUSED GCancellable *cancel)
{
    g_task_return_boolean(task, gtk_icon_theme_has_icon(theme, RITZ_APP_ID));
}

/* Our icons have made GTK drop its index of the theme. A look-up, which any thread may make,
 * builds it again while the widgets are made. */
static void preload_icons(void)
{
    GtkIconTheme *theme = gtk_icon_theme_get_for_display(gdk_display_get_default());
    g_autoptr(GTask) task = g_task_new(theme, NULL, NULL, NULL);
    g_task_run_in_thread(task, index_icons);
}

/* As GNOME has them. Without hinted metrics, GTK cuts off the tops of letters. */
static void use_own_fonts(void)
{
    g_object_set(gtk_settings_get_default(), "gtk-font-name", "Cantarell 11", "gtk-xft-hintstyle",
                 "hintslight", "gtk-hint-font-metrics", TRUE, NULL);
}

static void startup(GApplication *application)
{
    static const GActionEntry actions[] = {
        {"theme", .parameter_type = "s", .state = "'system'", .change_state = choose_theme},
        {"quit", .activate = close_windows},
    };
    static const struct {
        const char *action, *keys[3];
    } shortcuts[] = {
        {"win.new", {"<Control>n"}},
        {"win.add-slide", {"<Control><Shift>n"}},
        {"win.turn(1)", {"<Control>Page_Down"}},
        {"win.turn(-1)", {"<Control>Page_Up"}},
        {"win.examples", {"<Control><Shift>o"}},
        {"win.open", {"<Control>o"}},
        {"win.save", {"<Control>s"}},
        {"win.save-as", {"<Control><Shift>s"}},
        {"win.undo", {"<Control>z"}},
        {"win.redo", {"<Control><Shift>z", "<Control>y"}},
        {"win.edit", {"<Control>l"}},
        {"win.present", {"F5", "<Shift>F5"}},
        {"win.panel", {"F9"}},
        {"win.help", {"F1"}},
        {"win.shortcuts", {"<Control>question"}},
        {"window.close", {"<Control>w"}},
        {"app.quit", {"<Control>q"}},
    };
    /* On X11 this becomes the windows' class, by which a desktop finds their desktop file. It is
     * set only now, so that --help still names the command. */
    g_set_prgname(RITZ_APP_ID);
    const gboolean has_own_fonts = ritz_fonts_load();
    ritz_text_preload();
    G_APPLICATION_CLASS(ritz_application_parent_class)->startup(application);
    if (has_own_fonts)
        use_own_fonts();
    preload_icons();
    GActionMap *map = G_ACTION_MAP(application);
    g_action_map_add_action_entries(map, actions, G_N_ELEMENTS(actions), application);
    recall_theme(G_SIMPLE_ACTION(g_action_map_lookup_action(map, "theme")));
    for (gsize i = 0; i < G_N_ELEMENTS(shortcuts); i++)
        gtk_application_set_accels_for_action(GTK_APPLICATION(application), shortcuts[i].action,
                                              shortcuts[i].keys);
}

static void activate(GApplication *application)
{
    gtk_window_present(GTK_WINDOW(ritz_window_new(GTK_APPLICATION(application), NULL)));
}

static void open_files(GApplication *application, GFile **files, int count,
                       G_GNUC_UNUSED const char *hint)
{
    for (int i = 0; i < count; i++)
        gtk_window_present(GTK_WINDOW(ritz_window_new(GTK_APPLICATION(application), files[i])));
}

static int handle_local_options(G_GNUC_UNUSED GApplication *application, GVariantDict *options)
{
    if (!g_variant_dict_contains(options, "version"))
        return -1;
    g_print("ritzlab %s\n", RITZ_VERSION);
    return EXIT_SUCCESS;
}

RitzApplication *ritz_application_new(void)
{
    g_set_application_name(_("Ritz Lab"));
    /* Each start is a process of its own, so that a crash takes no other lecture with it. */
    return g_object_new(RITZ_TYPE_APPLICATION, "application-id", RITZ_APP_ID, "flags",
                        G_APPLICATION_HANDLES_OPEN | G_APPLICATION_NON_UNIQUE, NULL);
}

static void ritz_application_class_init(RitzApplicationClass *klass)
{
    GApplicationClass *application_class = G_APPLICATION_CLASS(klass);
    application_class->startup = startup;
    application_class->activate = activate;
    application_class->open = open_files;
    application_class->handle_local_options = handle_local_options;
}

static void ritz_application_init(RitzApplication *self)
{
    GApplication *application = G_APPLICATION(self);
    g_application_set_option_context_parameter_string(application, _("[FILE…]"));
    g_application_set_option_context_summary(application, _("Shows the Ritz method at work."));
    g_application_add_main_option(application, "version", 0, G_OPTION_FLAG_NONE, G_OPTION_ARG_NONE,
                                  _("Print the version"), NULL);
}
