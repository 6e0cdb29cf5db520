/* No work is lost: files that change under the window, names without endings, saves that fail. */
#include "tests/window/dialogs.h"
#include "tests/window/results-probe.h"

#include <glib/gstdio.h>
#include <sys/resource.h>
#include <unistd.h>

#define THEIRS STRING "# their note\n"

static RitzWindow *open_instead(RitzWindow *first, const char *path)
{
    harness_close(first);
    return harness_open(path);
}

static void await_question(const char *heading, const char *picture)
{
    WAIT_UNTIL(active_question() && harness_shows(heading));
    harness_screenshot(RITZ_WINDOW(gtk_widget_get_root(harness_widget("results"))), picture);
}

static void edit_and_save(RitzWindow *window, const char *to)
{
    WAIT_UNTIL(gtk_window_is_active(GTK_WINDOW(window)));
    harness_retype(harness_widget("problem-to"), to);
    harness_key("ctrl+s");
}

static void test_changed_by_a_second_window(RitzWindow *first)
{
    g_autofree char *path = write_file("both.ritz", STRING);
    RitzWindow *window = open_instead(first, path), *second = harness_open(path);
    edit_and_save(second, "2");
    WAIT_UNTIL(file_has(path, "to = 2"));
    harness_close(second);

    edit_and_save(window, "3");
    await_question("Replace the Changed File?", "changed-on-save");
    answer("Cancel");
    g_assert_true(file_has(path, "to = 2"));
    press_keys(window, "ctrl+s");
    answer("Replace");
    WAIT_UNTIL(file_has(path, "to = 3"));

    /* Neither its own save nor the same text written anew is a change. */
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    g_free(write_file("both.ritz", text));
    edit_and_save(window, "4");
    WAIT_UNTIL(file_has(path, "to = 4"));
    harness_close(window);
}

static void test_closing_a_deleted_file(RitzWindow *first)
{
    g_autofree char *path = write_file("gone.ritz", STRING);
    RitzWindow *window = open_instead(first, path);
    g_object_add_weak_pointer(G_OBJECT(window), (gpointer *)&window);
    g_assert_no_errno(g_remove(path));
    press_keys(window, "ctrl+w");
    await_question("deleted or moved", "deleted-on-close");
    answer("Save");
    WAIT_UNTIL(!window);
    g_assert_true(file_has(path, "# my comment"));

    window = harness_open(path);
    g_object_add_weak_pointer(G_OBJECT(window), (gpointer *)&window);
    press_keys(window, "ctrl+w"); /* and now there is nothing to ask */
    WAIT_UNTIL(!window);
}

/* A folder in the portal's place stands in for it. */
static char *path_in_portal(const char *name)
{
    g_autofree char *folder = desktop_path("XDG_RUNTIME_DIR/doc/1234");
    g_assert_no_errno(g_mkdir_with_parents(folder, 0700));
    return g_build_filename(folder, name, NULL);
}

static void test_backup_in_the_portal(RitzWindow *first)
{
    g_autofree char *path = path_in_portal("old.ritz");
    g_assert_true(g_file_set_contents(path, STRING "[problem]\ntitle = Caf\xe9\n", -1, NULL));
    RitzWindow *window = open_instead(first, path);
    g_object_add_weak_pointer(G_OBJECT(window), (gpointer *)&window);
    harness_retype(harness_widget("problem-to"), "2");
    harness_key("ctrl+w");
    answer("Save");
    await_question("The Old File Was Kept", "backup");
    g_auto(GStrv) quoted =
        g_regex_split_simple("“|”", harness_text(harness_shows("old encoding")), 0, 0);
    g_assert_true(g_str_has_prefix(quoted[1], g_get_user_state_dir()));
    g_assert_true(file_has(quoted[1], "Caf\xe9\n") && file_has(path, "Café"));
    answer("OK");
    WAIT_UNTIL(!window);
}

/* GTK leaks its own file chooser, so leaks are judged before the tests that open one. */
static void test_closing_a_changed_file(RitzWindow *first)
{
    g_autofree char *path = write_file("changed.ritz", STRING);
    g_autofree char *mine = desktop_path("mine.ritz");
    RitzWindow *window = open_instead(first, path);
    probe_judge_leaks();
    g_object_add_weak_pointer(G_OBJECT(window), (gpointer *)&window);
    g_free(write_file("changed.ritz", THEIRS));
    press_keys(window, "ctrl+w");
    await_question("Save This Version?", "changed-on-close");
    answer("Save As…");
    pick_file(mine);
    WAIT_UNTIL(!window);
    g_assert_true(file_has(path, "their note") && file_has(mine, "# my comment"));
}

static void test_opening_again_reloads(RitzWindow *first)
{
    g_autofree char *path = write_file("again.ritz", STRING);
    RitzWindow *window = open_instead(first, path);
    g_free(write_file("again.ritz", STRING "[problem]\ntitle = Theirs\n"));
    press_keys(window, "ctrl+o");
    pick_file(path);
    WAIT_UNTIL(harness_entry(window, "problem", "title"));
    harness_close(window);
}

static void save_as(RitzWindow *window, const char *name)
{
    g_autofree char *path = desktop_path(name);
    press_keys(window, "ctrl+shift+s");
    pick_file(path);
}

static void test_ending_is_added(RitzWindow *window)
{
    g_autofree char *path = desktop_path("hw1.2.ritz"), *capitals = desktop_path("HW.RITZ");
    save_as(window, "hw1.2");
    WAIT_UNTIL(is_on(window, path));
    save_as(window, "HW.RITZ");
    WAIT_UNTIL(is_on(window, capitals));

    g_autofree char *taken = write_file("hw.ritz", THEIRS);
    save_as(window, "hw");
    await_question("“hw.ritz” already exists", "replace");
    answer("Cancel");
    g_assert_true(file_has(taken, "their note"));
    save_as(window, "hw");
    answer("Replace");
    WAIT_UNTIL(is_on(window, taken));
}

static void test_ending_in_the_portal(RitzWindow *window)
{
    g_autofree char *bare = path_in_portal("hw"), *full = path_in_portal("hw.ritz");
    press_keys(window, "ctrl+shift+s");
    pick_file(bare);
    WAIT_UNTIL(active_dialog(GTK_TYPE_FILE_CHOOSER_DIALOG));
    g_assert_cmpstr(harness_text(harness_widget("GtkFileChooserEntry")), ==, "hw.ritz");
    g_assert_false(g_file_test(full, G_FILE_TEST_EXISTS));
    pick_file(full);
    WAIT_UNTIL(is_on(window, full));
}

static void export_as(RitzWindow *window, const char *button, const char *item, const char *name)
{
    g_autofree char *path = desktop_path(name);
    WAIT_UNTIL(gtk_window_is_active(GTK_WINDOW(window)));
    harness_choose(harness_widget(button), item);
    pick_file(path);
}

static gboolean home_file_has(const char *name, const char *part)
{
    g_autofree char *path = desktop_path(name);
    return file_has(path, part);
}

static void test_endings_of_exports(RitzWindow *window)
{
    export_as(window, "menu", "Export as PNG…", "figure");
    WAIT_UNTIL(home_file_has("figure.png", "PNG"));
    export_as(window, "menu", "Export as PNG…", "figure.pdf");
    WAIT_UNTIL(home_file_has("figure.pdf", "%PDF"));

    press_keys(window, "alt+4");
    g_free(write_file("rows.tex", "theirs"));
    export_as(window, "save", "As LaTeX…", "rows");
    answer("Replace");
    WAIT_UNTIL(home_file_has("rows.tex", "tabular"));
}

static void test_failed_save_offers_another_place(RitzWindow *first)
{
    g_autofree char *folder = desktop_path("stick"), *other = desktop_path("rescued.ritz");
    g_mkdir(folder, 0700);
    g_autofree char *path = write_file("stick/a.ritz", STRING);
    RitzWindow *window = open_instead(first, path);
    g_object_add_weak_pointer(G_OBJECT(window), (gpointer *)&window);
    harness_retype(harness_widget("problem-to"), "2");
    g_assert_cmpint(g_remove(path) + g_rmdir(folder), ==, 0);
    harness_key("ctrl+w");
    answer("Save");
    await_question("“a.ritz” Was Not Saved", "failed-save");
    g_assert_nonnull(harness_shows("as it was (No such file or directory)."));
    answer("Save As…");
    pick_file(other);
    WAIT_UNTIL(!window);
    g_assert_true(file_has(other, "to = 2"));
}

/* A limit on the size of files stands in for a full disk. */
static void export_to_full_disk(RitzWindow *window, const char *button, const char *item,
                                const char *ending)
{
    g_autofree char *name = g_strconcat("link", ending, NULL);
    g_autofree char *link = desktop_path(name), *other = desktop_path("elsewhere");
    g_autofree char *saved = g_strconcat("“elsewhere", ending, "” was saved.", NULL);
    g_autofree char *target = write_file("target", "the old contents");
    g_assert_no_errno(symlink(target, link));
    export_as(window, button, item, "link");
    await_question("already exists", "replace-export");

    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){100, usual.rlim_max});
    answer("Replace");
    WAIT_UNTIL(harness_shows("Was Not Saved"));
    setrlimit(RLIMIT_FSIZE, &usual);
    g_assert_true(file_has(target, "the old contents"));
    answer("Save As…");
    pick_file(other);
    harness_label(saved);
}

static void test_failed_exports(RitzWindow *window)
{
    export_to_full_disk(window, "menu", "Export as SVG…", ".svg");
    press_keys(window, "alt+4");
    export_to_full_disk(window, "save", "As CSV…", ".csv");
}

int main(int argc, char **argv)
{
    harness_init(&argc, &argv);
    harness_add("/saving/changed-by-a-second-window", test_changed_by_a_second_window);
    harness_add("/saving/closing-a-deleted-file", test_closing_a_deleted_file);
    harness_add("/saving/backup-in-the-portal", test_backup_in_the_portal);
    harness_add("/saving/closing-a-changed-file", test_closing_a_changed_file);
    harness_add("/saving/opening-again-reloads", test_opening_again_reloads);
    harness_add("/saving/ending-is-added", test_ending_is_added);
    harness_add("/saving/ending-in-the-portal", test_ending_in_the_portal);
    harness_add("/saving/endings-of-exports", test_endings_of_exports);
    harness_add("/saving/failed-save-offers-another-place", test_failed_save_offers_another_place);
    harness_add("/saving/failed-exports", test_failed_exports);
    return harness_run();
}
