/* The manual, in its window. */
#include "tests/window/dialogs.h"
#include "ui/help/help-window.h"
#include "ui/help/page-view.h"

static GtkWidget *open_help(RitzWindow *window)
{
    press_keys(window, "F1");
    WAIT_UNTIL(active_dialog(RITZ_TYPE_HELP_WINDOW));
    return GTK_WIDGET(active_dialog(RITZ_TYPE_HELP_WINDOW));
}

static GtkWidget *find_label(GtkWidget *widget, gboolean (*match)(GtkLabel *, const char *),
                             const char *wanted)
{
    GtkWidget *found = GTK_IS_LABEL(widget) && match(GTK_LABEL(widget), wanted) ? widget : NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child && !found;
         child = gtk_widget_get_next_sibling(child))
        found = find_label(child, match, wanted);
    return found;
}

static gboolean reads(GtkLabel *label, const char *text)
{
    return g_str_equal(gtk_label_get_text(label), text);
}

static GtkWidget *shown_page(GtkWidget *help)
{
    return harness_find_type(help, RITZ_TYPE_PAGE_VIEW);
}

static gboolean is_in_sight(GtkWidget *help, const char *text)
{
    GtkWidget *page = shown_page(help), *label = find_label(page, reads, text);
    graphene_rect_t box;
    return label && gtk_widget_get_height(label) > 0 &&
           gtk_widget_compute_bounds(label, page, &box) && box.origin.y >= 0 &&
           box.origin.y + box.size.height <= (float)gtk_widget_get_height(page);
}

/* Tab visits a label's links in turn. They are counted, since GTK 4.18 does not tell which has the
 * focus. */
static void tab_to_link(GtkWidget *help, const char *link)
{
    g_autofree char *ending = g_strconcat(link, "\"", NULL);
    const GtkWidget *before = NULL;
    for (guint presses = 0, place = 0;; presses++) {
        g_assert_cmpuint(presses, <, 60);
        harness_key("Tab");
        GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(help));
        place = focus == before ? place + 1 : 1;
        before = focus;
        g_auto(GStrv) links = g_strsplit(
            GTK_IS_LABEL(focus) ? gtk_label_get_label(GTK_LABEL(focus)) : "", "href=\"", -1);
        if (place < g_strv_length(links) && g_str_has_prefix(links[place], ending))
            return;
    }
}

static char *read_page(const char *file)
{
    g_autofree char *path = g_build_filename(RITZ_TEST_DIR, "..", "..", "docs", file, NULL);
    char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    return text;
}

/* The heading that a link names, found in the Markdown itself. */
static char *heading_of(const char *file, const char *link)
{
    g_auto(GStrv) parts = g_strsplit(link, "#", 2);
    g_autofree char *text = read_page(*parts[0] ? parts[0] : file);
    g_autoptr(GString) pattern = g_string_new(parts[1] ? parts[1] : ".*");
    g_string_replace(pattern, "-", "[^\\w\\n]+", 0);
    g_string_prepend(pattern, "(?im)^#+ ([^\\w\\n]*");
    g_string_append(pattern, "[^\\w\\n]*)$");
    g_auto(GStrv) pieces = g_regex_split_simple(pattern->str, text, 0, 0);
    g_assert_cmpuint(g_strv_length(pieces), >, 1);
    GString *heading = g_string_new(pieces[1]);
    g_string_replace(heading, "`", "", 0);
    return g_string_free(heading, FALSE);
}

static void choose_page(GtkWidget *help, const char *file)
{
    g_autofree char *title = heading_of(file, file);
    harness_click(find_label(harness_find_in(help, "list"), reads, title));
    harness_key("Home"); /* a click that soon follows another is a double one, and does nothing */
    WAIT_UNTIL(is_in_sight(help, title));
}

static void follow(GtkWidget *help, const char *file, const char *link)
{
    g_test_message("%s: %s", file, link);
    choose_page(help, file);
    tab_to_link(help, link);
    GtkWidget *origin = shown_page(help);
    harness_key("Return");
    g_autofree char *heading = heading_of(file, link);
    WAIT_UNTIL(is_in_sight(help, heading));
    harness_key("alt+Left");
    WAIT_UNTIL(shown_page(help) == origin);
}

static void test_every_link(RitzWindow *window)
{
    GtkWidget *help = open_help(window);
    g_autoptr(RitzManual) manual = ritz_manual_new();
    guint count = 0;
    for (guint i = 0; i < manual->page_count; i++) {
        const char *file = manual->pages[i].file;
        g_autofree char *text = read_page(file);
        g_auto(GStrv) pieces =
            g_regex_split_simple("\\]\\(([^)\\s]*(?:\\.md|#|://)[^)\\s]*)\\)", text, 0, 0);
        choose_page(help, file);
        for (guint k = 1; k < g_strv_length(pieces); k += 2, count++) {
            RitzManualPlace place;
            if (!ritz_manual_resolve(manual, i, pieces[k], &place))
                g_error("%s: the link to %s leads out of the manual", file, pieces[k]);
            follow(help, file, pieces[k]);
        }
    }
    g_assert_cmpuint(count, >=, 10);

    RitzManualPlace place;
    g_assert_false(ritz_manual_resolve(manual, 0, "architecture.md", &place));
    g_assert_false(ritz_manual_resolve(manual, 0, "files.md#no-such-heading", &place));
    g_assert_false(ritz_manual_resolve(manual, 0, "", &place));
}

static void test_clicking_a_link(RitzWindow *window)
{
    GtkWidget *help = open_help(window);
    choose_page(help, "mathematics.md");
    GtkLabel *label = GTK_LABEL(harness_shows("The plane and Plates say what differs"));
    const char *text = gtk_label_get_text(label);
    PangoRectangle letter;
    pango_layout_index_to_pos(gtk_label_get_layout(label), (int)(strstr(text, "plane") - text),
                              &letter);
    harness_move(GTK_WIDGET(label), PANGO_PIXELS(letter.x),
                 PANGO_PIXELS(letter.y + letter.height / 2));
    harness_xdotool("click 1");
    WAIT_UNTIL(is_in_sight(help, "Problems in the plane"));
    harness_key("Page_Down");
    WAIT_UNTIL(!is_in_sight(help, "Problems in the plane"));
    harness_click(harness_widget("back"));
    WAIT_UNTIL(is_in_sight(help, text));
}

static void test_search(RitzWindow *window)
{
    GtkWidget *help = open_help(window);
    harness_key("ctrl+f");
    harness_type("ENCODINGS");
    harness_key("Return");
    WAIT_UNTIL(is_in_sight(help, "Encodings"));
    harness_type(" <b>&(\\");
    harness_label("Nothing Found");
    harness_key("Return Escape");
    harness_label("The command line");
    g_assert_true(is_in_sight(help, "Encodings"));

    harness_key("Home");
    WAIT_UNTIL(is_in_sight(help, "Problem files"));
    harness_key("Down Down Down");
    WAIT_UNTIL(!is_in_sight(help, "Problem files"));
    harness_key("Escape");
    WAIT_UNTIL(!gtk_widget_get_mapped(help));
    g_assert_true(open_help(window) == help);
}

static void test_built_late_and_closed_with_the_window(RitzWindow *window)
{
    GListModel *windows = gtk_window_get_toplevels();
    g_assert_cmpuint(g_list_model_get_n_items(windows), ==, 1);
    open_help(window);
    harness_close(window);
    g_assert_cmpuint(g_list_model_get_n_items(windows), ==, 0);
}

static void test_markdown(void)
{
    static const char text[] = "# A *b*\n\n3. x < y\n   & z\n   - in\n4. [to](a.md#b)\n\n"
                               "| p | q |\n| --- | --- |\n| | **r** |\n\n```\n<i>\n```\n";
    static const struct {
        RitzPassageKind kind;
        guint level, cells;
        const char *marker, *last_cell;
    } expected[] = {
        {RITZ_PASSAGE_HEADING, 1, 1, NULL, "A <span style='italic'>b</span>"},
        {RITZ_PASSAGE_TEXT, 1, 1, "3.", "x &lt; y &amp; z"},
        {RITZ_PASSAGE_TEXT, 2, 1, "•", "in"},
        {RITZ_PASSAGE_TEXT, 1, 1, "4.", "<a href=\"a.md#b\">to</a>"},
        {RITZ_PASSAGE_TABLE_HEAD, 0, 2, NULL, "q"},
        {RITZ_PASSAGE_TABLE_ROW, 0, 2, NULL, "<span weight='bold'>r</span>"},
        {RITZ_PASSAGE_CODE, 0, 1, NULL, "&lt;i&gt;"},
    };
    g_autoptr(GPtrArray) passages = ritz_markdown_read(text, strlen(text));
    g_assert_cmpuint(passages->len, ==, G_N_ELEMENTS(expected));
    for (guint i = 0; i < passages->len; i++) {
        const RitzPassage *passage = passages->pdata[i];
        g_assert_cmpint(passage->kind, ==, expected[i].kind);
        g_assert_cmpuint(passage->level, ==, expected[i].level);
        g_assert_cmpstr(passage->marker, ==, expected[i].marker);
        g_assert_cmpuint(passage->cells->len, ==, expected[i].cells);
        const GString *cell = passage->cells->pdata[passage->cells->len - 1];
        g_assert_cmpstr(cell->str, ==, expected[i].last_cell);
    }
}

int main(int argc, char **argv)
{
    harness_init(&argc, &argv);
    g_test_add_func("/help/markdown", test_markdown);
    harness_add("/help/lifetime", test_built_late_and_closed_with_the_window);
    harness_add("/help/search", test_search);
    harness_add("/help/clicking-a-link", test_clicking_a_link);
    harness_add("/help/every-link", test_every_link);
    return harness_run();
}
