/* The shortcuts work after every menu, popover, drop-down list and dialog. */
#include "core/file/gallery.h"
#include "tests/window/dialogs.h"
#include "tests/window/results-probe.h"

/* One of the results' shortcuts and one of the application's, which GTK finds in different ways. */
static void assert_keys_work(RitzWindow *window)
{
    const RitzViewModel *model = ritz_window_get_model(window);
    WAIT_UNTIL(!harness_find_type(GTK_WIDGET(window), GTK_TYPE_POPOVER));
    harness_settle(window);
    const gsize n = model->n;
    press_keys(window, "Page_Down F9");
    WAIT_UNTIL(model->n > n && harness_entry(window, "view", "panel"));
    press_keys(window, "Page_Up F9");
    WAIT_UNTIL(!harness_entry(window, "view", "panel"));
    harness_settle(window);
}

/* GTK 4.18 logs a critical if a file chooser is closed while its path bar is being filled. One that
 * opens begins at the recent files, with no path. */
static gboolean is_still_filling(GtkWindow *dialog)
{
    const GType type = g_type_from_name("GtkPathBar");
    GtkWidget *bar = type ? harness_find_type(GTK_WIDGET(dialog), type) : NULL;
    return bar &&
           gtk_file_chooser_get_action(GTK_FILE_CHOOSER(dialog)) == GTK_FILE_CHOOSER_ACTION_SAVE &&
           !harness_find_type(bar, GTK_TYPE_TOGGLE_BUTTON);
}

static void dismiss_dialog(RitzWindow *window)
{
    WAIT_UNTIL(active_dialog(GTK_TYPE_WINDOW) && !active_dialog(RITZ_TYPE_WINDOW) &&
               !is_still_filling(active_dialog(GTK_TYPE_WINDOW)));
    harness_key("Escape");
    assert_keys_work(window);
}

static gboolean is_item(GtkWidget *widget)
{
    return gtk_widget_is_sensitive(widget) &&
           (g_str_equal(G_OBJECT_TYPE_NAME(widget), "GtkModelButton") ||
            GTK_IS_LIST_VIEW(gtk_widget_get_parent(widget)));
}

static gboolean has_popover(GtkWidget *widget)
{
    return (GTK_IS_MENU_BUTTON(widget) || GTK_IS_DROP_DOWN(widget)) &&
           gtk_widget_is_sensitive(widget);
}

static void collect(GtkWidget *widget, gboolean (*match)(GtkWidget *), GPtrArray *found)
{
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child)) {
        if (gtk_widget_get_mapped(child) && match(child))
            g_ptr_array_add(found, child);
        else if (gtk_widget_get_mapped(child))
            collect(child, match, found);
    }
}

static GPtrArray *find_all(gpointer root, gboolean (*match)(GtkWidget *))
{
    GPtrArray *found = g_ptr_array_new();
    collect(root, match, found);
    return found;
}

/* Returns the items that it shows. */
static GPtrArray *open_popover(GtkWidget *button)
{
    harness_click(button);
    WAIT_UNTIL(harness_find_type(button, GTK_TYPE_POPOVER));
    return find_all(button, is_item);
}

static void test_after_an_example(RitzWindow *window)
{
    harness_click(harness_widget("examples_button"));
    dismiss_dialog(window);
    for (gsize i = 0; i < ritz_example_count; i++) {
        if (i > 0 && g_str_equal(ritz_examples[i].group, ritz_examples[i - 1].group))
            continue;
        pick_example(ritz_examples[i].name);
        g_assert_cmpstr(harness_entry(window, "problem", "title"), ==, ritz_examples[i].title);
        assert_keys_work(window);
    }
    harness_key("F5");
    WAIT_UNTIL(ritz_window_get_model(window)->presenting);
}

static void test_after_the_main_menu(RitzWindow *first)
{
    harness_close(first);
    g_autofree char *path = write_file("keys.ritz", STRING);
    RitzWindow *window = harness_open(path);
    GtkWidget *button = harness_widget("menu_button");
    harness_retype(harness_widget("problem-to"), "2");
    harness_choose(button, "Appearance");
    harness_click(harness_label("Light"));
    harness_key("ctrl+s");
    WAIT_UNTIL(file_has(path, "to = 2"));

    harness_choose(button, "Open Recent");
    harness_click(harness_label("keys.ritz"));
    assert_keys_work(window);
    harness_choose(button, "Appearance");
    harness_key("Escape");
    assert_keys_work(window);
    harness_choose(button, "Undo");
    assert_keys_work(window);
    harness_close(window);
}

static void select_by_keys(const char *label)
{
    GtkWidget *item = gtk_widget_get_parent(harness_label(label));
    for (int presses = 0; !gtk_widget_is_focus(item); presses++) {
        g_assert_cmpint(presses, <, 20);
        harness_key("Down");
    }
    harness_key("Return");
}

/* Without the pointer, the focus also comes back to where it was. */
static void test_menu_by_keyboard(RitzWindow *window)
{
    harness_key("ctrl+l");
    GtkWidget *entry = gtk_window_get_focus(GTK_WINDOW(window));
    harness_key("F10");
    select_by_keys("Appearance");
    select_by_keys("Light");
    WAIT_UNTIL(gtk_widget_has_focus(entry));
    assert_keys_work(window);
}

/* Leaves each by Esc, and by its first item. The widget tree is searched, so none is forgotten. */
static void try_popovers(RitzWindow *window, GtkWidget *root, GHashTable *tried)
{
    g_autoptr(GPtrArray) buttons = find_all(root, has_popover);
    for (guint i = 0; i < buttons->len; i++) {
        GtkWidget *button = buttons->pdata[i];
        if (!gtk_widget_get_mapped(button) || !g_hash_table_add(tried, button))
            continue;
        g_test_message("%s", gtk_buildable_get_buildable_id(GTK_BUILDABLE(button)));
        g_ptr_array_unref(open_popover(button));
        harness_key("Escape");
        assert_keys_work(window);

        g_autoptr(GPtrArray) items = open_popover(button);
        if (items->len == 0 || button == harness_find("save"))
            harness_key("Escape"); /* the table's items open dialogs, which are tried below */
        else
            harness_click(items->pdata[0]);
        assert_keys_work(window);
        ritz_view_model_set_option(ritz_window_get_model(window), RITZ_OPTION_ENLARGED, NULL);
        ritz_view_model_set_option(ritz_window_get_model(window), RITZ_OPTION_TOOL, NULL);
        harness_settle(window);
    }
}

static void test_after_each_popover(RitzWindow *window)
{
    static const char *const pages[] = {"alt+1", "alt+2", "alt+3", "alt+4"};
    g_autoptr(GHashTable) tried = g_hash_table_new(NULL, NULL);
    harness_load(window, "equation = -y'' = lambda y\nfrom = 0\nto = 1\nleft = y = 0\n"
                         "right = y = 0\nmodes = 2\n[view]\nmore = open\n");
    try_popovers(window, harness_widget("panel"), tried);
    for (gsize i = 0; i < G_N_ELEMENTS(pages); i++) {
        probe_keys(window, pages[i]);
        try_popovers(window, harness_widget("results"), tried);
    }
    g_assert_cmpuint(g_hash_table_size(tried), >=, 18);
}

static void test_after_context_menus(RitzWindow *window)
{
    harness_retype(harness_widget("problem-to"), "1");
    harness_xdotool("click 3");
    harness_click(harness_label("Select All"));
    assert_keys_work(window);

    probe_point_at("solution", 0.5, 0.5);
    harness_xdotool("click 3");
    harness_click(harness_label("Copy"));
    assert_keys_work(window);
}

static void test_after_a_question(RitzWindow *window)
{
    static const char *const answers[] = {"Cancel", "Discard"};
    harness_retype(harness_widget("problem-to"), "2");
    for (gsize i = 0; i < G_N_ELEMENTS(answers); i++) {
        pick_example("cantilever");
        answer(answers[i]);
        assert_keys_work(window);
    }
}

static void test_after_each_dialog(RitzWindow *window)
{
    static const char *const items[] = {
        "Help", "Keyboard Shortcuts", "About Ritz Lab", "Open…", "Save", "Save As…"};
    probe_judge_leaks();
    for (gsize i = 0; i < G_N_ELEMENTS(items); i++) {
        harness_choose(harness_widget("menu_button"), items[i]);
        dismiss_dialog(window);
    }
    harness_choose(harness_widget("menu"), "Export as PDF…");
    dismiss_dialog(window);
    probe_click(window, "Table");
    harness_choose(harness_widget("save"), "As CSV…");
    dismiss_dialog(window);
}

int main(int argc, char **argv)
{
    harness_init(&argc, &argv);
    harness_add("/keys/after-an-example", test_after_an_example);
    harness_add("/keys/after-the-main-menu", test_after_the_main_menu);
    harness_add("/keys/menu-by-keyboard", test_menu_by_keyboard);
    harness_add("/keys/after-each-popover", test_after_each_popover);
    harness_add("/keys/after-context-menus", test_after_context_menus);
    harness_add("/keys/after-a-question", test_after_a_question);
    harness_add("/keys/after-each-dialog", test_after_each_dialog);
    return harness_run();
}
